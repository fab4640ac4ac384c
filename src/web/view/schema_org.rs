//! [schema.org](https://schema.org/) markup, for search engines.

use serde_json::{Value, json};

use super::Lens;
use crate::export::{Locator, Syntax};
use crate::model::{Resource, Vocabulary};
use crate::web::Visit;

/// As the content of a `script` element. The context is inline, so that a reader needs no network.
fn script(mut node: Value) -> String {
    if let Some(members) = node.as_object_mut() {
        members.retain(|_, value| {
            !value.is_null() && value.as_array().is_none_or(|values| !values.is_empty())
        });
        members.insert(
            "@context".to_owned(),
            json!({ "@vocab": "https://schema.org/" }),
        );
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
        let mut node = json!({
            "@type": "DefinedTerm",
            "@id": thema.iri(),
            "name": thema.caption(preference).text,
            "termCode": thema.notation(),
            "description": thema.text(&[known.definition, known.scope_note], preference).map(|text| text.text),
        });
        // A path and not a URL, so that the page is the same under any host name.
        let home = self.visit.urls.within(self.reader.vocabulary, "").done();
        node["inDefinedTermSet"] = json!({ "@id": self.visit.site.base_url().map_or_else(String::new, |base| base.origin.clone()) + &home + "#dataset" });
        script(node)
    }
}
