//! [Turtle] and its family: TriG, N-Triples and N-Quads.
//!
//! N-Triples is a subset of all the others, so no amount of looking ahead tells them apart.
//! A document is read as N-Quads for as long as each line is a whole statement, and from the
//! first line that is not, as TriG, which includes Turtle.
//!
//! [Turtle]: https://www.w3.org/TR/turtle/

mod feed;
mod plain;
mod scan;

use std::cell::RefCell;

use oxigraph::io::{RdfFormat, RdfParseError, RdfParser};

use self::feed::Feed;
use super::{Format, Reader, rdfxml};
use crate::import::document::{Document, Head};
use crate::import::error::Fault;
use crate::import::limits::PREFIXES;
use crate::import::meter::ReadWith;
use crate::import::output::Output;
use crate::import::place::{Place, Position};

pub(super) const TURTLE: Reader = member(&["ttl", "turtle"], &["ttl", "turtle", "n3"]);
pub(super) const TRIG: Reader = member(&["trig"], &["trig"]);
pub(super) const N_TRIPLES: Reader = member(&["nt", "ntriples"], &["nt", "ntriples"]);
pub(super) const N_QUADS: Reader = member(&["nq", "nquads"], &["nq", "nquads"]);

const fn member(names: &'static [&str], extensions: &'static [&str]) -> Reader {
    Reader {
        names,
        extensions,
        recognises,
        read,
    }
}

/// Looks at two tokens, since a README can start with a bracket, a link or the word "Base".
fn recognises(head: &Head<'_>) -> bool {
    let text = skip_comments(head.text);
    let is_keyword = |keyword: &str| {
        let start = text.get(..keyword.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(keyword))
    };
    let after = |length: usize| skip_comments(&text[length..]);
    let is_verb =
        |rest: &str| rest.starts_with(['<', '{']) || rest.split_whitespace().next() == Some("a");
    match text.as_bytes() {
        [] | [b'_', b':', ..] => true,
        [b'@', ..] => is_keyword("@prefix") || is_keyword("@base"),
        [b'<', ..] => {
            !rdfxml::is_xml(text) && text.find('>').is_some_and(|end| is_verb(after(end + 1)))
        }
        [b'[', ..] => is_verb(after(1).strip_prefix(']').map_or(after(1), skip_comments)),
        [b'{' | b'(', ..] => after(1).starts_with(['<', '_', '[']),
        _ if is_keyword("prefix") => {
            let declaration = after(6).split_once(':');
            declaration.is_some_and(|(_, iri)| skip_comments(iri).starts_with('<'))
        }
        _ if is_keyword("base") => after(4).starts_with('<'),
        _ => is_keyword("graph") && after(5).starts_with(['<', '_']),
    }
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches([' ', '\t', '\n', '\r', '\u{feff}']);
        if !text.starts_with('#') {
            return text;
        }
        text = text.find(['\n', '\r']).map_or("", |end| &text[end..]);
    }
}

fn read(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let forced = document.options.format.map(|format| match format {
        Format::TriG => RdfFormat::TriG,
        Format::NTriples => RdfFormat::NTriples,
        Format::NQuads => RdfFormat::NQuads,
        _ => RdfFormat::Turtle,
    });
    let first = document.parser(forced.unwrap_or(RdfFormat::NQuads))?;
    let second = document.parser(RdfFormat::TriG)?;
    let log = document.log;
    let feed = RefCell::new(Feed::new(document.into_text()?, log, forced.is_none()));
    parse(
        first,
        !matches!(forced, Some(RdfFormat::Turtle | RdfFormat::TriG)),
        &feed,
        output,
    )?;
    if feed.borrow_mut().resume() {
        parse(second, false, &feed, output)?;
    }
    Ok(())
}

fn parse(
    parser: RdfParser,
    reads_lines: bool,
    feed: &RefCell<Feed<'_>>,
    output: &mut Output<'_>,
) -> Result<(), Fault> {
    let mut start = feed.borrow().text.place_ahead(0).position;
    let mut quads = parser.for_reader(ReadWith(|buffer: &mut [u8]| feed.borrow_mut().read(buffer)));
    loop {
        let quad = quads.next();
        // A prefix can be declared anew further on, so the end is too late to ask.
        if feed.borrow_mut().take_declared() || quad.is_none() {
            for (name, iri) in quads.prefixes().take(PREFIXES) {
                output.log.prefix(name, iri);
            }
        }
        let mut feed = feed.borrow_mut();
        let text = &feed.text;
        match quad {
            Some(Ok(quad)) => output.quad(quad.as_ref(), &|term| text.place_of(term))?,
            Some(Err(error)) => {
                let place = match position(&error, start) {
                    Some(position) => text.place_at(position),
                    None => text.place_of_mark(),
                };
                return Err(explain(error, &place).at(place));
            }
            None => return Ok(()),
        }
        if reads_lines {
            start.line += feed.pass_plain_lines(output)?;
        }
    }
}

/// Where an error is in the document, given where its parser started.
fn position(error: &RdfParseError, start: Position) -> Option<Position> {
    let RdfParseError::Syntax(error) = error else {
        return None;
    };
    let at = error.location()?.start;
    let indent = if at.line == 0 { start.column } else { 0 };
    Some(Position {
        line: start.line + usize::try_from(at.line).ok()?,
        column: indent + usize::try_from(at.column).ok()?,
    })
}

/// A missing dot is noticed only at the next statement, on a line that has nothing wrong.
fn explain(error: RdfParseError, place: &Place) -> Fault {
    let fault = Fault::from(error);
    let cause = fault.to_string();
    if matches!(fault, Fault::Invalid(_))
        && cause.contains("dot is expected")
        && place.position.line > 0
    {
        let previous = place.position.line;
        let advice = format!(
            "Look for a missing \".\", \";\" or \",\" here, or at the end of line {previous} or earlier."
        );
        return Fault::new(cause, advice);
    }
    fault
}
