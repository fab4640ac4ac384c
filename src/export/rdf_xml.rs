//! [RDF/XML](https://www.w3.org/TR/rdf-syntax-grammar/), the one syntax that cannot hold every
//! graph: a property must end in an XML name, and XML has no way to write most control characters.

use super::prefixes::Shortener;
use crate::model::{Description, Vocabulary};
use crate::store::{Kind, Term, ns};

#[derive(Clone, Debug, thiserror::Error)]
pub enum Inexpressible {
    /// The property cannot be an element's name.
    #[error("RDF/XML cannot express the property <{0}>; use Turtle, JSON-LD or N-Triples")]
    Property(String),
    /// The literal holds a character that XML forbids.
    #[error(
        "RDF/XML cannot express the character {0:?} in {1:?}; use Turtle, JSON-LD or N-Triples"
    )]
    Character(char, String),
}

/// Finds out beforehand whether a whole vocabulary can be written.
pub fn check_rdf_xml(vocabulary: &Vocabulary) -> Result<(), Inexpressible> {
    vocabulary.remembered(|| check_all(vocabulary)).clone()
}

fn check_all(vocabulary: &Vocabulary) -> Result<(), Inexpressible> {
    let graph = &vocabulary.graph;
    for &property in &vocabulary.summary.properties {
        split_property(graph.term(property).text)?;
    }
    let mut literals = graph.ids().filter(|&id| graph.is_literal(id));
    literals.try_for_each(|id| check_text(graph.term(id).text))
}

fn check_text(text: &str) -> Result<(), Inexpressible> {
    let forbidden = |c| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    match text.chars().find(|&c| forbidden(c)) {
        Some(c) => Err(Inexpressible::Character(c, text.chars().take(60).collect())),
        None => Ok(()),
    }
}

fn is_name_start(c: char) -> bool {
    matches!(c, 'A'..='Z' | '_' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}'
        | '\u{f8}'..='\u{2ff}' | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}'
        | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
}

fn split_property(iri: &str) -> Result<(&str, &str), Inexpressible> {
    const SYNTAX_TERMS: [&str; 12] = [
        "RDF",
        "Description",
        "ID",
        "about",
        "parseType",
        "resource",
        "li",
        "nodeID",
        "datatype",
        "bagID",
        "aboutEach",
        "aboutEachPrefix",
    ];
    let in_name = |c| {
        is_name_start(c) || matches!(c, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}')
    };
    let tail = &iri[iri.trim_end_matches(in_name).len()..];
    let local = tail.trim_start_matches(|c| !is_name_start(c));
    let namespace = &iri[..iri.len() - local.len()];
    if local.is_empty() || (namespace == ns::RDF && SYNTAX_TERMS.contains(&local)) {
        return Err(Inexpressible::Property(iri.to_owned()));
    }
    Ok((namespace, local))
}

fn escape(mut text: &str, out: &mut String) {
    while let Some(at) = text.find(['&', '<', '>', '"', '\r']) {
        let entity = match text.as_bytes()[at] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' => "&quot;",
            _ => "&#13;",
        };
        out.extend([&text[..at], entity]);
        text = &text[at + 1..];
    }
    out.push_str(text);
}

fn attribute(name: &str, value: &str, out: &mut String) {
    out.extend([" ", name, "=\""]);
    escape(value, out);
    out.push('"');
}

fn node(term: Term<'_>, iri_attribute: &str, out: &mut String) {
    match term.kind {
        // A label made by a query may begin with a digit, which an XML name may not.
        Kind::Blank if !term.text.starts_with(is_name_start) => {
            attribute("rdf:nodeID", &format!("_{}", term.text), out);
        }
        Kind::Blank => attribute("rdf:nodeID", term.text, out),
        _ => attribute(iri_attribute, term.text, out),
    }
}

pub(super) fn head(names: &Shortener) -> String {
    let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF");
    attribute("xmlns:rdf", ns::RDF, &mut out);
    for (name, iri) in names.used().filter(|(name, _)| name != "rdf") {
        out.push_str("\n   ");
        attribute(&format!("xmlns:{name}"), iri, &mut out);
    }
    out + ">\n"
}

pub(super) fn describe(
    about: &Description<'_>,
    names: &Shortener,
    out: &mut String,
) -> Result<(), Inexpressible> {
    out.push_str("  <rdf:Description");
    node(about.subject, "rdf:about", out);
    out.push_str(">\n");
    for &(property, value) in &about.statements {
        let (namespace, local) = split_property(property)?;
        let prefix = names.split(property).filter(|&(_, short)| short == local);
        let name = prefix.map_or(["", "", local], |(prefix, _)| [prefix, ":", local]);
        out.push_str("    <");
        out.extend(name);
        if prefix.is_none() {
            attribute("xmlns", namespace, out);
        }
        match value.kind {
            Kind::Iri | Kind::Blank => {
                node(value, "rdf:resource", out);
                out.push_str("/>\n");
                continue;
            }
            Kind::Language(tag) => attribute("xml:lang", tag, out),
            Kind::Typed(datatype) => attribute("rdf:datatype", datatype, out),
            Kind::Plain => {}
        }
        check_text(value.text)?;
        out.push('>');
        escape(value.text, out);
        out.push_str("</");
        out.extend(name);
        out.push_str(">\n");
    }
    out.push_str("  </rdf:Description>\n");
    Ok(())
}

/// A thema's own triples as one element, to stand in a protocol's envelope.
pub fn rdf_xml_of(
    vocabulary: &Vocabulary,
    thema: crate::store::TermId,
) -> Result<String, Inexpressible> {
    let graph = &vocabulary.graph;
    let document =
        crate::model::Document::keeping(graph, vec![thema], |_| true).without_neighbours();
    let xml = super::Syntax::RdfXml.document(
        &document.descriptions(graph, |_| true),
        &super::Prefixes::of(vocabulary),
    )?;
    Ok(xml[xml.find("<rdf:RDF").unwrap_or(0)..].to_owned())
}
