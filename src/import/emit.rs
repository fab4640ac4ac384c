//! Turns what a reader of records or tables has understood into quads, and mints their IRIs.

use std::collections::BTreeSet;
use std::fmt::Display;

use oxigraph::model::{
    BlankNodeRef, GraphNameRef, LiteralRef, NamedNodeRef, NamedOrBlankNodeRef, QuadRef, TermRef,
};
use percent_encoding::percent_encode_byte;
use xxhash_rust::xxh3::{xxh3_64, xxh3_128};

use super::Options;
use super::error::Fault;
use super::output::Output;
use super::place::Place;
use crate::model::Date;
use crate::store::ns;

/// The longest key that is spelled out in an IRI.
const LONGEST_KEY: usize = 60;

/// Properties and classes are given as `dct:title`, or in full.
pub struct Emit<'o, 'a> {
    output: &'o mut Output<'a>,
    /// The namespace of minted IRIs.
    pub base: String,
    /// Whether the operator gave it.
    pub has_base: bool,
    blanks: usize,
    /// That of the record in hand.
    pub place: Place,
    /// The first that a quad met with.
    fault: Option<Fault>,
    /// The names of fields that have no place in the model.
    unread: BTreeSet<String>,
}

/// A short, lasting stand-in for some texts.
pub fn digest(parts: &[&str]) -> String {
    format!("{:012x}", xxh3_64(parts.join("\u{1f}").as_bytes()) >> 16)
}

/// A key as a segment of an IRI. Different keys give different segments.
pub fn escaped(key: &str) -> String {
    let mut segment = String::new();
    for character in key.chars() {
        match character {
            '.' if key.bytes().all(|byte| byte == b'.') => segment.push_str("%2E"),
            '-' | '_' | '.' | '~' => segment.push(character),
            _ if character.is_alphanumeric() => segment.push(character),
            _ => segment.extend(
                character
                    .encode_utf8(&mut [0; 4])
                    .bytes()
                    .map(percent_encode_byte),
            ),
        }
    }
    segment
}

/// Lower-case words joined by hyphens. Different texts may give the same.
pub fn slug(text: &str) -> String {
    let folded = crate::search::fold(text);
    let words: Vec<&str> = folded
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    words.join("-")
}

/// A key that people can read and that stays unique: as it is if it is plain, or else with a digest.
pub fn readable(key: &str) -> String {
    let is_plain = key.len() <= LONGEST_KEY
        && key.starts_with(|c: char| c.is_ascii_alphanumeric())
        && key
            .bytes()
            .all(|b| b.is_ascii_alphanumeric() || b"-_.".contains(&b));
    if is_plain {
        return key.to_owned();
    }
    let start: String = slug(key).chars().take(LONGEST_KEY * 2 / 3).collect();
    format!("{}-{}", start.trim_end_matches('-'), digest(&[key]))
        .trim_start_matches('-')
        .to_owned()
}

fn node(name: &str) -> NamedOrBlankNodeRef<'_> {
    match name.strip_prefix("_:") {
        Some(label) => BlankNodeRef::new_unchecked(label).into(),
        None => NamedNodeRef::new_unchecked(name).into(),
    }
}

impl<'o, 'a> Emit<'o, 'a> {
    pub fn new(output: &'o mut Output<'a>, options: &Options, prefixes: &[&str]) -> Self {
        let mut base = options
            .base
            .clone()
            .unwrap_or_else(|| format!("urn:x-themata:{}:", options.vocabulary));
        if !base.ends_with(['/', '#', ':', '_', '-', '=']) {
            base.push('/');
        }
        for (name, namespace) in ns::PREFIXES
            .iter()
            .filter(|(name, _)| prefixes.contains(name))
        {
            output.log.prefix(name, namespace);
        }
        Self {
            output,
            base,
            has_base: options.base.is_some(),
            blanks: 0,
            place: Place::named("at its start".to_owned(), ""),
            fault: None,
            unread: BTreeSet::new(),
        }
    }

    /// The resource that stands for the vocabulary as a whole.
    pub fn whole(&self) -> String {
        self.base.trim_end_matches(['#', ':', '_', '-']).to_owned()
    }

    /// An identifier that is an IRI stays as it is.
    pub fn iri_for(&self, identifier: &str) -> String {
        match crate::records::is_iri(identifier) {
            true => identifier.to_owned(),
            false => format!("{}{}", self.base, escaped(identifier)),
        }
    }

    /// Makes an element the place of what follows.
    pub fn go_to(&mut self, element: &super::xml::Element) {
        if let Some(place) = &element.place {
            self.place = Place::clone(place);
        }
    }

    /// Whether this is the first time that the import asks about an IRI.
    pub fn is_new(&mut self, iri: &str) -> bool {
        self.output.minted.insert(xxh3_128(iri.as_bytes()))
    }

    pub fn quad(&mut self, subject: &str, property: &str, object: TermRef<'_>) {
        let property = ns::expand(property);
        let property = NamedNodeRef::new_unchecked(&property);
        let quad = QuadRef::new(node(subject), property, object, GraphNameRef::DefaultGraph);
        if self.fault.is_none() {
            self.fault = self.output.quad(quad, &|_| self.place.clone()).err();
        }
    }

    pub fn link(&mut self, subject: &str, property: &str, object: &str) {
        self.quad(subject, property, node(object).into());
    }

    pub fn is_a(&mut self, subject: &str, class: &str) {
        self.link(subject, "rdf:type", &ns::expand(class));
    }

    /// Links to a new blank node, and gives its name.
    pub fn blank(&mut self, subject: &str, property: &str) -> String {
        self.blanks += 1;
        let name = format!("_:minted{}", self.blanks);
        self.link(subject, property, &name);
        name
    }

    pub fn list(&mut self, subject: &str, property: &str, members: &[String]) {
        let (mut cell, mut link) = (subject.to_owned(), property);
        for member in members {
            (cell, link) = (self.blank(&cell, link), "rdf:rest");
            self.link(&cell, "rdf:first", member);
        }
        self.link(&cell, link, &ns::expand("rdf:nil"));
    }

    pub fn thema(&mut self, iri: &str, scheme: &str, is_top: bool) {
        self.is_a(iri, "skos:Concept");
        self.link(iri, "skos:inScheme", scheme);
        if is_top {
            self.link(iri, "skos:topConceptOf", scheme);
        }
        if self.is_new(&format!("scheme {scheme}")) {
            self.is_a(scheme, "skos:ConceptScheme");
        }
    }

    pub fn nomen(&mut self, iri: &str, text: &str, language: Option<&str>) {
        self.is_a(iri, "skosxl:Label");
        self.text(iri, "skosxl:literalForm", text, language);
    }

    pub fn deprecate(&mut self, iri: &str) {
        self.typed(iri, "owl:deprecated", "true", "xsd:boolean");
    }

    /// An empty text says nothing.
    pub fn text(&mut self, subject: &str, property: &str, text: &str, language: Option<&str>) {
        if !text.is_empty() {
            let literal = LiteralRef::new_language_tagged_literal_unchecked(
                text,
                language.unwrap_or_default(),
            );
            self.quad(subject, property, literal.into());
        }
    }

    pub fn typed(&mut self, subject: &str, property: &str, text: &str, datatype: &str) {
        let datatype = ns::expand(datatype);
        self.quad(
            subject,
            property,
            LiteralRef::new_typed_literal(text, NamedNodeRef::new_unchecked(&datatype)).into(),
        );
    }

    /// With the datatype that its form has, or as plain text.
    pub fn date(&mut self, subject: &str, property: &str, text: &str) {
        let shape: String = text
            .chars()
            .map(|c| if c.is_ascii_digit() { '0' } else { c })
            .collect();
        match (shape.as_str(), text.parse::<Date>()) {
            ("0000", Ok(_)) => self.typed(subject, property, text, "xsd:gYear"),
            ("0000-00", Ok(_)) => self.typed(subject, property, text, "xsd:gYearMonth"),
            ("0000-00-00", _) if text.parse::<jiff::civil::Date>().is_ok() => {
                self.typed(subject, property, text, "xsd:date")
            }
            _ => self.text(subject, property, text, None),
        }
    }

    /// A link if the text is a web address.
    pub fn link_or_text(&mut self, subject: &str, property: &str, text: &str) {
        match crate::records::is_web_address(text) {
            true => self.link(subject, property, text),
            false => self.text(subject, property, text, None),
        }
    }

    pub fn warn(&self, message: &str) {
        self.output.log.warn(message, || self.place.clone());
    }

    /// Warns of something in the document as a whole.
    pub fn remark(&self, message: &str) {
        self.output.log.remark(message);
    }

    /// Reports a flaw and how it is taken, or refuses under `--strict`.
    pub fn repair(&mut self, flaw: impl Display, reading: impl Display) {
        if self.fault.is_none() {
            self.fault = self
                .output
                .log
                .repair(flaw, reading, || self.place.clone())
                .err();
        }
    }

    /// Reports a record that is left out, or refuses under `--strict`.
    pub fn broken(&mut self, cause: impl Display) -> Result<(), Fault> {
        self.output.log.broken(cause, &self.place)
    }

    pub fn unread(&mut self, name: &str) {
        if self.unread.len() < 1000 && !self.unread.contains(name) {
            self.unread.insert(name.to_owned());
        }
    }

    /// Counts a record, and fails if one of its quads did.
    pub fn record_done(&mut self) -> Result<(), Fault> {
        self.output.log.count_record();
        self.fault.take().map_or(Ok(()), Err)
    }

    pub fn finish(self) -> Result<(), Fault> {
        if !self.unread.is_empty() {
            let names = Vec::from_iter(self.unread).join(", ");
            self.output.log.remark(&format!(
                "these fields have no place in the model and are not published: {names}"
            ));
        }
        self.fault.map_or(Ok(()), Err)
    }
}
