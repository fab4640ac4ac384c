//! [JSON-LD](https://www.w3.org/TR/json-ld11/).
//!
//! A context may come last in its object and still govern all of it, so the text is held in
//! memory. The parser holds many times that for each top-level object, which is why a large
//! `@graph` reaches it as a series of small ones.

mod context;
mod outline;

use std::io::Read;
use std::ops::Range;

use oxigraph::io::{JsonLdProfileSet, LoadedDocument, RdfFormat, RdfParser};
use serde::de::IgnoredAny;

use self::context::Contexts;
use self::outline::Outline;
use super::Reader;
use crate::import::document::{Document, Head};
use crate::import::error::Fault;
use crate::import::foreign;
use crate::import::limits::{JSON_BYTES, MIB};
use crate::import::output::{Locate, Output};
use crate::import::place::{Place, Position, spellings};
use crate::import::report::Log;
use crate::import::text::Text;

const FORMAT: RdfFormat = RdfFormat::JsonLd {
    profile: JsonLdProfileSet::empty(),
};

/// Stands in for a key that no context defines. JSON-LD passes over such a key with all that is
/// under it, but the lenient parser does so only if the key looks like a keyword.
const IGNORED_KEY: &str = "@ignored";

pub(super) const READER: Reader = Reader {
    names: &["jsonld", "json"],
    extensions: &["jsonld", "json-ld"],
    recognises,
    read,
};

/// Takes any JSON, since the first sign of JSON-LD can come late. Turtle has brackets too.
fn recognises(head: &Head<'_>) -> bool {
    let mut marks = head.text.bytes().filter(|byte| !byte.is_ascii_whitespace());
    matches!(
        [marks.next(), marks.next(), marks.next()],
        [Some(b'{'), Some(b'"'), _]
            | [Some(b'['), Some(b'{' | b'"'), _]
            | [Some(b'['), Some(b'['), Some(b'[' | b'{' | b'"')]
            | [Some(b'{'), Some(b'}'), None]
            | [Some(b'['), Some(b']'), None]
    )
}

fn read(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let parser = document.parser(FORMAT)?;
    let mut contexts = Contexts::new(document.options, document.base, output.log);
    let mut text = document.into_text()?;
    let json = whole(&mut text)?;
    let outline = outline(json)?;
    for range in &outline.contexts {
        let added = contexts.add(&json[range.clone()]);
        added.map_err(|fault| fault.at(place(json, range.start)))?;
    }
    // Within a JSON literal any key is data, and an escape can hide a keyword.
    let is_clear = |text: &str| !text.contains("\"@json\"") && !text.contains("\\u0040");
    let is_clear = is_clear(json) && contexts.copies().values().all(|copy| is_clear(copy));
    let ignored = outline.keys(|name, parent| is_clear && contexts.ignores(name, parent));
    for key in &ignored {
        warn_of_key(&json[key.clone()], output.log, || place(json, key.start));
    }
    let mut ignored = ignored.into_iter().peekable();
    for (mut part, range, closing) in outline.parts(json) {
        let mut copied = range.start;
        while let Some(key) = ignored.next_if(|key| key.start < range.end) {
            part.extend([&json[copied..key.start], IGNORED_KEY]);
            copied = key.end;
        }
        let rest = json.as_bytes()[copied..range.end].chain(closing.as_bytes());
        let locate = |term: &str| locate(json, range.clone(), term);
        parse(
            parser.clone(),
            part.as_bytes().chain(rest),
            &contexts,
            output,
            &locate,
        )?;
    }
    Ok(())
}

fn parse(
    parser: RdfParser,
    part: impl Read,
    contexts: &Contexts<'_>,
    output: &mut Output<'_>,
    locate: Locate<'_>,
) -> Result<(), Fault> {
    let copies = contexts.copies();
    let quads = parser.for_reader(part).with_document_loader(move |url| {
        let content = copies.get(url).ok_or("it has no local copy")?;
        Ok(LoadedDocument {
            url: url.to_owned(),
            content: content.clone().into_bytes(),
            format: FORMAT,
        })
    });
    for quad in quads {
        let quad = quad?;
        let key = quad.predicate.as_str();
        if key.contains(':') || contexts.has_relative_vocabulary {
            output.quad(quad.as_ref(), locate)?;
        } else {
            warn_of_key(key, output.log, || locate(key));
        }
    }
    Ok(())
}

fn warn_of_key(key: &str, log: &Log<'_>, place: impl FnOnce() -> Place) {
    let message = format!("the key \"{key}\" is not in the @context, so it gives no triples");
    log.warn(&message, place);
}

/// Looks for a term in the part being read and then anywhere, with and without JSON's escapes.
fn locate(json: &str, part: Range<usize>, term: &str) -> Place {
    let escaped = term.replace('\\', "\\\\").replace('"', "\\\"");
    let forms = [term, &escaped, &escaped.replace('/', "\\/")];
    let find = |text: &str| forms.iter().find_map(|form| spellings(text, form).next());
    let near = find(&json[part.clone()]).map(|offset| part.start + offset);
    place(json, near.or_else(|| find(json)).unwrap_or(part.start))
}

fn whole<'a>(text: &'a mut Text<'_>) -> Result<&'a str, Fault> {
    while text.fill()? {
        if text.ahead().len() > JSON_BYTES {
            return Err(Fault::new(
                format!("the JSON-LD is larger than {} MiB", JSON_BYTES / MIB),
                "Split it into several files, or give it as N-Triples or Turtle.",
            ));
        }
    }
    Ok(text.ahead().trim_start_matches('\u{feff}'))
}

/// Checks that a text is JSON-LD within the limits.
fn outline(json: &str) -> Result<Outline<'_>, Fault> {
    let outline = Outline::new(json).map_err(|(at, fault)| fault.at(place(json, at)))?;
    if !outline.has_linked_data {
        return Err(Fault::Foreign(foreign::JSON));
    }
    match serde_json::from_str::<IgnoredAny>(json) {
        Ok(_) => Ok(outline),
        Err(error) => {
            let lines = json
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            Err(json_fault(&error).at(place(json, offset.min(json.trim_end().len()))))
        }
    }
}

fn json_fault(error: &serde_json::Error) -> Fault {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);
    if error.is_eof() {
        Fault::syntax("the JSON ends too soon; it may be cut off")
    } else {
        Fault::syntax(format!("the JSON is ill-formed: {cause}"))
    }
}

fn place(json: &str, offset: usize) -> Place {
    Place::new(json, Position::default(), offset)
}
