//! The [Reconciliation Service API](https://www.w3.org/community/reports/reconciliation/CG-FINAL-specs-0.2-20230410/) 0.2,
//! which OpenRefine speaks. An entity's id is its IRI.

mod extend;
pub(super) mod suggest;

use std::collections::BTreeMap;

use axum::body::Body;
use axum::http::Method;
use axum::response::Response;
use serde::Deserialize;
use serde_json::{Value, json};

use super::handling::off_the_runtime;
use super::reply::Reply;
use super::view::Lens;
use super::{Answer, Visit, WebError, body};
use crate::export::Locator;
use crate::model::{Hosted, Resource};
use crate::search::{Keyword, types_of};
use crate::store::{Kind, Term, TermId, ns};

const BATCH: usize = 100;
const CANDIDATES: usize = 10;
const MOST_CANDIDATES: usize = 100;

#[derive(Deserialize)]
struct Query {
    #[serde(default)]
    query: Value,
    #[serde(default, rename = "type")]
    types: Value,
    type_strict: Option<String>,
    limit: Option<f64>,
    #[serde(default)]
    properties: Vec<Property>,
}

#[derive(Deserialize)]
struct Property {
    pid: String,
    v: Value,
}

/// `/{v}/reconcile`
pub(super) async fn handle(mut visit: Visit, body: Body) -> Response {
    let read = match visit.method == Method::POST {
        true => body::read_parameters(&mut visit, body, 1 << 20, "queries").await,
        false => Ok(()),
    };
    off_the_runtime(visit, |visit| read.and_then(|()| answer(visit))).await
}

fn parsed<T: for<'de> Deserialize<'de>>(name: &str, json: &str) -> Result<T, WebError> {
    serde_json::from_str(json)
        .map_err(|error| WebError::BadRequest(format!("the parameter `{name}` is wrong: {error}")))
}

fn answer(visit: &Visit) -> Answer {
    let lens = Lens::new(visit, visit.vocabulary()?);
    let body = match (visit.parameter("queries"), visit.parameter("extend")) {
        (Some(queries), _) => batch(&lens, parsed("queries", queries)?)?,
        (_, Some(request)) => extend::rows(&lens, &parsed("extend", request)?)?,
        _ if visit.method == Method::POST => {
            return Err(WebError::BadRequest(
                "POST the parameter `queries` or `extend`".to_owned(),
            ));
        }
        _ => manifest(&lens),
    };
    Reply::json_or_script(visit, "application/json", &body)
}

fn manifest(lens: &Lens<'_>) -> Value {
    let (visit, vocabulary) = (lens.visit, lens.reader.vocabulary);
    let service = |path: &str| json!({ "service_url": visit.within(vocabulary, "reconcile"), "service_path": path });
    // A client adds its own `?` to the other addresses, so only these can carry the language.
    let of_entity = |path: &str, name: &str| {
        let url = visit
            .urls
            .link(visit.urls.within(vocabulary, path))
            .with(name, "");
        visit.absolute(&url.done()) + "{{id}}"
    };
    json!({
        "versions": ["0.2"],
        "name": vocabulary.title(lens.reader.language()).text,
        "identifierSpace": vocabulary.uri_space().map_or_else(|| vocabulary.graph_name(), str::to_owned),
        "schemaSpace": ns::expand("skos:Concept"),
        "documentation": visit.site("/api"),
        "serviceVersion": env!("CARGO_PKG_VERSION"),
        "batchSize": BATCH,
        "defaultTypes": Value::from_iter(suggest::types(vocabulary).into_iter().take(20).map(|id| named(lens, id))),
        "view": { "url": of_entity("page/", "uri") },
        "preview": { "url": of_entity("reconcile/preview", "id"), "width": 420, "height": 240 },
        "suggest": { "entity": service("/suggest/entity"), "type": service("/suggest/type"), "property": service("/suggest/property") },
        "extend": {
            "propose_properties": service("/properties"),
            "property_settings": [
                { "name": "language", "label": "Language", "type": "text", "default": "", "help_text": "A tag such as de, or * for all" },
                { "name": "limit", "label": "Limit", "type": "number", "default": 0, "help_text": "The most values for a row; 0 for all" },
            ],
        },
    })
}

/// A type, or any other resource.
fn named(lens: &Lens<'_>, id: TermId) -> Value {
    let resource = lens.resource(id);
    let name = if resource.is_thema() {
        lens.plain_name(id)
    } else {
        lens.kind_name(id)
    };
    json!({ "id": resource.name(), "name": name.text })
}

/// By its IRI or its prefixed name. A type of thema may be a plain word.
fn term(vocabulary: &Hosted, name: &str) -> TermId {
    let graph = &vocabulary.graph;
    let word = || {
        graph
            .kinds()
            .filter(|&kind| kind != Kind::Blank)
            .find_map(|kind| graph.find(Term::new(kind, name)))
    };
    [
        name.to_owned(),
        ns::expand(name),
        format!("{}{name}", ns::SKOS),
    ]
    .iter()
    .find_map(|iri| graph.find(Term::iri(iri)))
    .or_else(word)
    .unwrap_or(TermId::ABSENT)
}

fn texts(value: &Value) -> Vec<String> {
    match value {
        Value::Null => Vec::new(),
        Value::Array(values) => values.iter().flat_map(texts).take(100).collect(),
        Value::Object(entity) => entity.get("id").map(texts).unwrap_or_default(),
        Value::String(text) => vec![text.clone()],
        other => vec![other.to_string()],
    }
}

/// Its definition, or else its parents.
fn description(lens: &Lens<'_>, thema: Resource<'_>) -> String {
    let known = &thema.graph.known;
    let parents = || {
        Vec::from_iter(
            thema
                .values(known.broader)
                .take(3)
                .map(|parent| lens.plain_name(parent).text),
        )
        .join("; ")
    };
    thema
        .text(
            &[known.definition, known.scope_note],
            &lens.reader.preference,
        )
        .map_or_else(parents, |note| note.text.chars().take(300).collect())
}

fn batch(lens: &Lens<'_>, queries: BTreeMap<String, Query>) -> Result<Value, WebError> {
    if queries.len() > BATCH || queries.values().any(|query| query.properties.len() > BATCH) {
        return Err(WebError::TooLong(format!(
            "a batch may have {BATCH} queries, and each as many properties"
        )));
    }
    let vocabulary = lens.reader.vocabulary;
    let results = |(key, query): (String, Query)| {
        let text = texts(&query.query).concat();
        let keyword = Keyword {
            text: &text,
            types: texts(&query.types)
                .iter()
                .filter(|name| !name.is_empty())
                .map(|name| term(vocabulary, name))
                .collect(),
            needs_all: query.type_strict.as_deref() == Some("all"),
            properties: query
                .properties
                .iter()
                .map(|property| (term(vocabulary, &property.pid), texts(&property.v)))
                // OpenRefine sends a row's empty cells too.
                .filter(|(_, values)| values.iter().any(|value| !value.trim().is_empty()))
                .collect(),
        };
        let limit = query
            .limit
            .map_or(CANDIDATES, |limit| limit as usize)
            .clamp(1, MOST_CANDIDATES);
        let candidates = keyword
            .candidates(vocabulary, lens.reader.language())
            .into_iter()
            .take(limit)
            .map(|candidate| {
                let mut json = named(lens, candidate.thema.id);
                json["description"] = description(lens, candidate.thema).into();
                json["type"] = types_of(candidate.thema)
                    .map(|id| named(lens, id))
                    .collect();
                json["score"] = ((f64::from(candidate.score) * 10.0).round() / 10.0).into();
                json["match"] = candidate.is_match.into();
                json
            });
        (key, json!({ "result": Value::from_iter(candidates) }))
    };
    Ok(queries.into_iter().map(results).collect())
}
