//! The JSON routes as an OpenAPI description and as a page. Both come from `templates/api.json`.
//!
//! A shape there is a type's name, `[shape]`, or an object of shapes. A key that ends in `?` may be
//! absent, `*` stands for any other key, and `#name` refers to a shared shape.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use askama::Template;
use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::reply::Reply;
use super::view::Frame;
use super::{Answer, Visit};
use crate::export::Locator;

#[derive(Deserialize)]
struct Api {
    /// Each with its type and its meaning.
    parameters: BTreeMap<String, (String, String)>,
    shapes: Map<String, Value>,
    sections: Vec<Section>,
}

#[derive(Deserialize)]
struct Section {
    title: String,
    routes: Vec<Route>,
}

#[derive(Deserialize)]
struct Route {
    path: String,
    summary: String,
    /// Separated by spaces. `!` marks one that is required.
    parameters: String,
    /// Whether the parameters can be posted as a form.
    #[serde(default)]
    post: bool,
    answer: Value,
}

static API: LazyLock<Api> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../templates/api.json")).expect("a test reads the file")
});

fn schema(shape: &Value) -> Value {
    match shape {
        Value::Array(item) => json!({ "type": "array", "items": schema(&item[0]) }),
        Value::Object(members) => {
            let named = members.iter().filter(|(key, _)| *key != "*");
            json!({
                "type": "object",
                "properties": Value::from_iter(named.clone().map(|(key, shape)| (key.trim_end_matches('?'), schema(shape)))),
                "required": Value::from_iter(named.map(|(key, _)| key.as_str()).filter(|key| !key.ends_with('?'))),
                "additionalProperties": members.get("*").map_or(false.into(), schema),
            })
        }
        name => match name.as_str().unwrap_or_default() {
            "any" => json!({}),
            names if names.contains('|') => {
                json!({ "anyOf": Value::from_iter(names.split('|').map(|name| schema(&name.into()))) })
            }
            name => name.strip_prefix('#').map_or_else(
                || json!({ "type": name }),
                |shared| json!({ "$ref": format!("#/components/schemas/{shared}") }),
            ),
        },
    }
}

impl Route {
    /// Each with whether it is required, its type and its meaning.
    fn parameters(&self) -> Vec<(&str, bool, &'static str, &'static str)> {
        let in_path = self
            .path
            .split(['{', '}'])
            .skip(1)
            .step_by(2)
            .map(|name| (name, true));
        let all = in_path.chain(
            self.parameters
                .split_whitespace()
                .map(|name| (name.trim_end_matches('!'), name.ends_with('!'))),
        );
        // What follows a dot tells apart the meanings of one name.
        all.map(|(key, is_required)| {
            (
                key.split('.').next().unwrap_or(key),
                is_required,
                &*API.parameters[key].0,
                &*API.parameters[key].1,
            )
        })
        .collect()
    }

    fn item(&self, tag: &str) -> Value {
        let place = |name: &str| {
            if self.path.contains(&format!("{{{name}}}")) {
                "path"
            } else {
                "query"
            }
        };
        let parameter = |&(name, required, kind, description): &(&str, bool, &str, &str)| json!({ "name": name, "in": place(name), "required": required, "description": description, "schema": { "type": kind } });
        let parameters = self.parameters();
        let operation = json!({
            "summary": self.summary,
            "tags": [tag],
            "parameters": Value::from_iter(parameters.iter().map(parameter)),
            "responses": {
                "200": { "description": "The answer", "content": { "application/json": { "schema": schema(&self.answer) } } },
                "default": { "description": "The cause of a failure", "content": { "text/plain": { "schema": { "type": "string" } } } },
            },
        });
        let mut item = json!({ "get": operation });
        if self.post {
            let (in_path, fields): (Vec<_>, Vec<_>) = parameters
                .into_iter()
                .partition(|(name, ..)| place(name) == "path");
            let fields =
                Value::from_iter(fields.into_iter().map(|(name, _, kind, description)| {
                    (name, json!({ "type": kind, "description": description }))
                }));
            item["post"] = operation;
            item["post"]["parameters"] = in_path.iter().map(parameter).collect();
            item["post"]["requestBody"] = json!({ "content": { "application/x-www-form-urlencoded": { "schema": { "type": "object", "properties": fields } } } });
        }
        item
    }
}

/// `/api/openapi.json`
pub(super) fn description(visit: &Visit) -> Answer {
    let paths = API.sections.iter().flat_map(|section| {
        section
            .routes
            .iter()
            .map(|route| (route.path.as_str(), route.item(&section.title)))
    });
    let body = json!({
        "openapi": "3.1.0",
        "info": { "title": visit.site.name(), "version": env!("CARGO_PKG_VERSION"), "description": "Ask for application/json." },
        "servers": [{ "url": visit.site("") }],
        "paths": Value::from_iter(paths),
        "components": { "schemas": Value::from_iter(API.shapes.iter().map(|(name, shape)| (name.as_str(), schema(shape)))) },
    });
    Reply::new(visit, "application/json").body(body.to_string())
}

#[derive(Template)]
#[template(path = "api.html")]
struct ApiPage<'a> {
    frame: Frame<'a>,
    api: &'static Api,
}

fn pretty(shape: &Value) -> String {
    format!("{shape:#}").replace('"', "")
}

/// `/api`
pub(super) fn page(visit: &Visit) -> Answer {
    Reply::html(visit).render(&ApiPage {
        frame: Frame::new(visit, "API"),
        api: &API,
    })
}
