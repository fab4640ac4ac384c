//! Compact [JSON-LD 1.1](https://www.w3.org/TR/json-ld11/) that also works as plain JSON.
//!
//! A document is one object, the resource itself, with its nomina and neighbours nested where they
//! are first mentioned: `doc.prefLabel.en`, `doc.broader[0].uri`. A dump is a flat `@graph`.

mod context;
mod node;

use super::prefixes::Shortener;
use crate::model::Description;
use context::Context;
pub(super) use context::is_key;
use node::Writer;

pub(super) fn head(names: &Shortener) -> String {
    Context::new(names, true).opening(0) + "\"@graph\":["
}

pub(super) fn describe(about: &Description<'_>, names: &Shortener, begun: bool, out: &mut String) {
    out.push_str(if begun { ",\n" } else { "\n" });
    Writer::new(Context::new(names, true), &[], out).node(about, 0);
}

pub(super) fn document(descriptions: &[Description<'_>], names: &Shortener) -> String {
    let mut body = String::with_capacity(8192);
    let mut writer = Writer::new(Context::new(names, false), descriptions, &mut body);
    let mut written = 0;
    for description in descriptions {
        match (writer.take(description.subject), written) {
            (None, _) => continue,
            (Some(about), 0) => writer.members(about, 0),
            (Some(about), _) => {
                let before = if written == 1 {
                    ",\n\"@included\":["
                } else {
                    ",\n"
                };
                writer.out.push_str(before);
                writer.node(about, 0);
            }
        }
        written += 1;
    }
    let ending = match written {
        0 => "\"@graph\":[]}\n",
        1 => "}\n",
        _ => "]}\n",
    };
    writer.context.opening(writer.out.len() + ending.len()) + &body + ending
}
