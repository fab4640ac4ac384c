//! Data extension: further columns for reconciled rows.

use serde::Deserialize;
use serde_json::{Value, json};

use super::{named, term, texts};
use crate::model::{Language, Resource};
use crate::web::WebError;
use crate::web::view::Lens;

const MOST_IDS: usize = 1000;
const MOST_PROPERTIES: usize = 50;
const MOST_VALUES: usize = 1000;

#[derive(Deserialize)]
pub(super) struct Request {
    ids: Vec<String>,
    properties: Vec<Wanted>,
}

#[derive(Deserialize)]
struct Wanted {
    id: String,
    #[serde(default)]
    settings: Value,
}

pub(super) fn rows(lens: &Lens<'_>, request: &Request) -> Result<Value, WebError> {
    if request.ids.len() > MOST_IDS || request.properties.len() > MOST_PROPERTIES {
        return Err(WebError::TooLong(format!(
            "ask for at most {MOST_IDS} ids and {MOST_PROPERTIES} properties"
        )));
    }
    let (vocabulary, graph) = (lens.reader.vocabulary, &lens.reader.vocabulary.graph);
    let cells = |resource: Resource<'_>, wanted: &Wanted| {
        let setting = |name: &str| texts(&wanted.settings[name]).concat();
        let language: Language = setting("language")
            .parse()
            .unwrap_or_else(|_| lens.reader.language().clone());
        let values = resource.values(term(vocabulary, &wanted.id)).map(|id| {
            resource
                .at(id)
                .values(graph.known.value)
                .next()
                .unwrap_or(id)
        });
        let values = values
            .filter(|&id| setting("language") == "*" || language.covers(graph.kind(id).language()));
        let cell = |id| {
            if vocabulary.resource(id).is_thema() {
                named(lens, id)
            } else {
                json!({ "str": graph.term(id).text })
            }
        };
        Vec::from_iter(
            values
                .take(
                    setting("limit")
                        .parse()
                        .ok()
                        .filter(|&limit| limit > 0)
                        .unwrap_or(MOST_VALUES),
                )
                .take(MOST_VALUES)
                .map(cell),
        )
    };
    let row = |id: &String| {
        let resource = vocabulary.by_key(id);
        let columns = request.properties.iter().map(|wanted| {
            (
                wanted.id.clone(),
                resource
                    .map(|resource| cells(resource, wanted))
                    .unwrap_or_default(),
            )
        });
        (id.clone(), Value::from_iter(columns))
    };
    let meta = |wanted: &Wanted| json!({ "id": wanted.id, "name": lens.term_name(crate::store::Term::iri(&crate::store::ns::expand(&wanted.id))).text.text });
    Ok(
        json!({ "meta": Value::from_iter(request.properties.iter().map(meta)), "rows": Value::from_iter(request.ids.iter().map(row)) }),
    )
}
