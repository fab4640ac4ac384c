//! [schema.org](https://schema.org/) markup, for search engines.

use serde::Serialize;
use serde_json::{Value, json};

use super::Lens;
use crate::export::{Locator, Syntax};
use crate::model::{Resource, Vocabulary};
use crate::web::Visit;

const SCHEMA: &str = "https://schema.org/";

/// As the content of a `script` element. The context is inline, so that a reader needs no network.
fn script(mut node: Value) -> String {
    if let Some(members) = node.as_object_mut() {
        members.retain(|_, value| {
            !value.is_null() && value.as_array().is_none_or(|values| !values.is_empty())
        });
        members.insert("@context".to_owned(), json!(Vocab { vocab: SCHEMA }));
    }
    inert(serde_json::to_string(&node).unwrap_or_default())
}

/// JSON that cannot end the element that it stands in.
pub(in crate::web) fn inert(json: String) -> String {
    match memchr::memchr(b'<', json.as_bytes()) {
        Some(_) => json.replace('<', "\\u003c"),
        None => json,
    }
}

fn brief(visit: &Visit, vocabulary: &Vocabulary, kind: &str) -> Value {
    let home = visit.within(vocabulary, "");
    json!({ "@type": kind, "@id": format!("{home}#dataset"), "name": vocabulary.title(visit.language(vocabulary)).text, "url": home })
}

pub(in crate::web) fn catalog(visit: &Visit) -> String {
    let datasets = visit
        .catalog
        .vocabularies
        .iter()
        .map(|vocabulary| brief(visit, vocabulary, "Dataset"));
    script(
        json!({ "@type": "DataCatalog", "name": visit.site.name(), "url": visit.site("/"), "dataset": Value::from_iter(datasets) }),
    )
}

impl Lens<'_> {
    pub fn dataset_markup(&self) -> String {
        let (visit, vocabulary) = (self.visit, self.reader.vocabulary);
        let download = |syntax: Syntax| {
            let url = visit.within(vocabulary, &format!("dump.{}", syntax.extension()));
            json!({ "@type": "DataDownload", "encodingFormat": syntax.media_type(), "contentUrl": url })
        };
        let licences = vocabulary
            .licences()
            .into_iter()
            .filter_map(|id| vocabulary.resource(id).iri());
        let mut node = brief(visit, vocabulary, "Dataset");
        node["@type"] = json!(["Dataset", "DefinedTermSet"]);
        node["description"] = json!(
            vocabulary
                .description(self.reader.language())
                .map(|text| text.text)
        );
        node["license"] = Value::from_iter(licences);
        node["inLanguage"] = Value::from_iter(vocabulary.languages.iter().map(ToString::to_string));
        node["version"] = json!(vocabulary.release.name.number);
        node["dateModified"] = json!(vocabulary.since());
        node["distribution"] = Value::from_iter(Syntax::GRAPHS.map(download));
        script(node)
    }

    pub fn term_markup(&self, thema: Resource<'_>) -> String {
        let (known, preference) = (&thema.graph.known, &self.reader.preference);
        // A path and not a URL, so that the page is the same under any host name.
        let home = self.visit.urls.within(self.reader.vocabulary, "").done();
        let origin = self.visit.site.base_url().map_or("", |base| &base.origin);
        let term = DefinedTerm {
            context: Vocab { vocab: SCHEMA },
            id: thema.iri(),
            class: "DefinedTerm",
            description: thema
                .text(&[known.definition, known.scope_note], preference)
                .map(|text| text.text),
            in_defined_term_set: Reference {
                id: [origin, &home, "#dataset"].concat(),
            },
            name: thema.caption(preference).text,
            term_code: thema.notation(),
        };
        inert(serde_json::to_string(&term).unwrap_or_default())
    }
}

/// Every thema's page has one, so it is written without building a tree of values.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct DefinedTerm<'a> {
    #[serde(rename = "@context")]
    context: Vocab,
    #[serde(rename = "@id", skip_serializing_if = "Option::is_none")]
    id: Option<&'a str>,
    #[serde(rename = "@type")]
    class: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<&'a str>,
    in_defined_term_set: Reference,
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    term_code: Option<&'a str>,
}

#[derive(Serialize)]
struct Vocab {
    #[serde(rename = "@vocab")]
    vocab: &'static str,
}

#[derive(Serialize)]
struct Reference {
    #[serde(rename = "@id")]
    id: String,
}
