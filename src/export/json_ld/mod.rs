//! Compact [JSON-LD 1.1](https://www.w3.org/TR/json-ld11/) that also works as plain JSON.
//!
//! A document is one object, the resource itself, with its nomina and neighbours nested where they
//! are first mentioned: `doc.prefLabel.en`, `doc.broader[0].uri`. A dump is a flat `@graph`.

mod context;
mod node;

use serde::Serialize;

use super::prefixes::Shortener;
use crate::model::Description;
use context::Context;
pub(super) use context::is_key;
use node::{Node, Pending};

fn json(value: &impl Serialize) -> String {
    // Only a map whose keys are not strings could fail.
    serde_json::to_string(value).unwrap_or_default()
}

pub(super) fn head(names: &Shortener) -> String {
    format!(
        "{{\"@context\":{},\n\"@graph\":[",
        json(&Context::new(names, true))
    )
}

pub(super) fn describe(about: &Description<'_>, names: &Shortener, begun: bool, out: &mut String) {
    let (context, nothing) = (Context::new(names, true), Pending::new(&[]));
    let node = Node::top(about, &context, &nothing);
    out.extend([if begun { ",\n" } else { "\n" }, &json(&node)]);
}

pub(super) fn document(descriptions: &[Description<'_>], names: &Shortener) -> String {
    let context = Context::new(names, false);
    let pending = Pending::new(descriptions);
    let mut nodes = descriptions.iter().filter_map(|description| {
        let about = pending.take(description.subject)?;
        Some(json(&Node::top(about, &context, &pending)))
    });
    let first = nodes.next().unwrap_or_else(|| "{\"@graph\":[]}".to_owned());
    let rest: Vec<String> = nodes.collect();

    let members = &first[1..first.len() - 1];
    let mut out = ["{\"@context\":", &json(&context), ",\n", members].concat();
    if !rest.is_empty() {
        out.extend([",\n\"@included\":[", &rest.join(",\n"), "]"]);
    }
    out + "}\n"
}
