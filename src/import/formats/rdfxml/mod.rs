//! [RDF/XML](https://www.w3.org/TR/rdf-syntax-grammar/).
//!
//! Oxigraph's parser knows the RDF grammar but only part of XML, so `tidy` stands in front of it.

mod tidy;

use std::cell::RefCell;

use oxigraph::io::RdfFormat;
use quick_xml::events::{BytesStart, Event};

use self::tidy::Tidy;
use super::Reader;
use crate::import::document::{Document, Head};
use crate::import::error::Fault;
use crate::import::meter::ReadWith;
use crate::import::output::Output;

const RDF_NAMESPACE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

pub(super) const READER: Reader = Reader {
    names: &["rdf", "rdfxml", "xml"],
    extensions: &["rdf", "rdfs", "owl", "skos"],
    recognises,
    read,
};

/// Whether a text starts with markup, rather than with an IRI in angle brackets.
pub fn is_xml(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('<') else {
        return false;
    };
    let is_name = |c: char| c.is_alphanumeric() || matches!(c, ':' | '_' | '-' | '.');
    let (name, rest) = rest.split_at(rest.find(|c| !is_name(c)).unwrap_or(rest.len()));
    let tag = rest.split('>').next().unwrap_or(rest);
    if name.is_empty() {
        rest.starts_with("?xml") || rest.starts_with('!')
    } else if tag.is_empty() {
        rest.contains(&format!("</{name}>"))
    } else {
        tag.starts_with(char::is_whitespace) && tag.contains('=')
    }
}

/// The first element of some XML, unless the text breaks down or ends before it.
pub fn root(text: &str) -> Option<BytesStart<'_>> {
    let mut reader = quick_xml::Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) | Event::Empty(element) => return Some(element),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// The `rdf:RDF` element is optional around a single resource.
fn recognises(head: &Head<'_>) -> bool {
    let is_rdf = |root: BytesStart<'_>| {
        let name = root.local_name().into_inner();
        let is_class = root.name().prefix().is_some() && name.starts_with(char::is_uppercase);
        let has_subject = root
            .attributes()
            .with_checks(false)
            .flatten()
            .any(|attribute| {
                matches!(
                    attribute.key.local_name().into_inner(),
                    "about" | "ID" | "nodeID"
                )
            });
        name == "RDF"
            || ((is_class || has_subject) && root.attributes_raw().contains(RDF_NAMESPACE))
    };
    is_xml(head.text)
        && root(head.text).map_or_else(|| !head.is_whole() || head.text.contains("RDF"), is_rdf)
}

fn read(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let parser = document.parser(RdfFormat::RdfXml)?;
    let (log, base) = (document.log, document.base);
    let tidy = RefCell::new(Tidy::new(document.into_text()?, log, base));
    for quad in parser.for_reader(ReadWith(|buffer: &mut [u8]| tidy.borrow_mut().read(buffer))) {
        let tidy = tidy.borrow();
        let quad = quad.map_err(|error| Fault::from(error).at(tidy.text().place_of_mark()))?;
        output.quad(quad.as_ref(), &|term| tidy.text().place_of(term))?;
    }
    Ok(())
}
