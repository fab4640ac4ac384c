//! Rewrites XML, a tag at a time, into the plain form that Oxigraph's parser reads rightly.
//!
//! That parser accepts a document that is cut off, expands entities without bound, loses text
//! that a comment or CDATA section divides, and keeps carriage returns. What comes out of here
//! has only tags and whole runs of text, and is within the limits.

use std::io::{self, Read};
use std::ops::Range;

use oxiri::Iri;
use quick_xml::escape::{escape, partial_escape};
use quick_xml::events::{BytesStart, Event};

use super::RDF_NAMESPACE;
use crate::import::entities::Entities;
use crate::import::error::Fault;
use crate::import::limits::{NESTING, TOKEN_BYTES, XML_ATTRIBUTES};
use crate::import::report::Log;
use crate::import::text::Text;
use crate::import::xml::fault;

/// An XML document, on its way to the parser.
pub struct Tidy<'a> {
    reader: quick_xml::Reader<Text<'a>>,
    log: &'a Log<'a>,
    entities: Entities,
    /// The base in force, with the depth of the element that set each.
    bases: Vec<(usize, Iri<String>)>,
    depth: usize,
    /// The depth of the element whose content is an XML literal.
    literal: Option<usize>,
    /// Where `ready` has that element's `parseType`, while no content has followed.
    parse_type: Option<Range<usize>>,
    characters: String,
    ready: String,
    sent: usize,
    event: Vec<u8>,
}

impl<'a> Tidy<'a> {
    /// Starts on a document whose own address is `base`.
    pub fn new(text: Text<'a>, log: &'a Log<'a>, base: Option<&str>) -> Self {
        let mut reader = quick_xml::Reader::from_reader(text);
        reader.config_mut().expand_empty_elements = true;
        let base = base.map(|base| (0, Iri::parse_unchecked(base.to_owned())));
        Self {
            reader,
            log,
            entities: Entities::default(),
            bases: base.into_iter().collect(),
            depth: 0,
            literal: None,
            parse_type: None,
            characters: String::new(),
            ready: String::new(),
            sent: 0,
            event: Vec::new(),
        }
    }

    /// The document, marked at the start of the last tag.
    pub fn text(&self) -> &Text<'a> {
        self.reader.get_ref()
    }

    /// Works as [`Read::read`] does.
    ///
    /// # Errors
    ///
    /// Carries a [`Fault`] of the text or its markup.
    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.sent == self.ready.len() {
            self.ready.clear();
            self.sent = 0;
            let mut event = std::mem::take(&mut self.event);
            while (self.ready.is_empty() || self.parse_type.is_some()) && self.step(&mut event)? {}
            self.event = event;
        }
        let length = (&self.ready.as_bytes()[self.sent..]).read(buffer)?;
        self.sent += length;
        Ok(length)
    }

    fn step(&mut self, buffer: &mut Vec<u8>) -> Result<bool, Fault> {
        buffer.clear();
        self.reader.get_mut().mark();
        let event = self.reader.read_event_into(buffer).map_err(fault)?;
        self.entities.read = self.reader.buffer_position();
        match event {
            Event::Start(element) => self.start(&element)?,
            Event::End(element) => self.end(element.name().into_inner()),
            Event::Text(text) if self.depth == 0 => {
                let text = text.xml10_content().replace('\u{feff}', "");
                self.characters.push_str(text.trim());
            }
            Event::Text(text) => self.characters.push_str(&text.xml10_content()),
            Event::CData(text) => self.characters.push_str(&text.xml10_content()),
            Event::GeneralRef(name) => self.entities.reference(&name, &mut self.characters, 0)?,
            Event::DocType(doctype) => self.doctype(&doctype.xml10_content()),
            Event::Eof if self.depth > 0 => {
                let cause = "the file ends before its elements are closed; it may be cut off";
                return Err(Fault::syntax(cause));
            }
            Event::Eof => return Ok(false),
            Event::Empty(_) | Event::Comment(_) | Event::Decl(_) | Event::PI(_) => {}
        }
        if self.characters.len() > TOKEN_BYTES {
            return Err(Fault::long_token());
        }
        if self.depth == 0 && !self.characters.is_empty() {
            return Err(Fault::syntax("there is text outside the root element"));
        }
        Ok(true)
    }

    fn doctype(&mut self, doctype: &str) {
        self.entities.declare(doctype);
        if doctype.contains("<!ATTLIST") {
            let message = "the attribute defaults in the DOCTYPE are not applied";
            self.log.warn(message, || self.text().place_of_mark());
        }
    }

    fn start(&mut self, element: &BytesStart<'_>) -> Result<(), Fault> {
        self.depth += 1;
        if self.depth > NESTING {
            let cause = format!("elements are nested more than {NESTING} deep");
            return Err(Fault::limit(cause));
        }
        self.flush_characters();
        self.parse_type = None;
        self.ready.extend(["<", element.name().into_inner()]);
        let is_rdf = self.literal.is_none();
        for (index, attribute) in element.attributes().enumerate() {
            if index == XML_ATTRIBUTES {
                let cause = format!("an element has more than {XML_ATTRIBUTES} attributes");
                return Err(Fault::limit(cause));
            }
            let attribute = attribute.map_err(Fault::syntax)?;
            let mut raw = attribute.value;
            if raw.contains(['\t', '\n', '\r']) {
                raw = raw
                    .replace("\r\n", " ")
                    .replace(['\t', '\n', '\r'], " ")
                    .into();
            }
            let mut value = String::new();
            self.entities.expand(&raw, &mut value, 0)?;
            let name = attribute.key.into_inner();
            if is_rdf {
                self.rdf_attribute(name, value);
            } else {
                self.attribute(name, &value);
            }
        }
        self.ready.push('>');
        Ok(())
    }

    fn rdf_attribute(&mut self, name: &str, mut value: String) {
        match name.split_once(':') {
            Some(("xmlns", prefix)) => self.log.prefix(prefix, &value),
            // The parser does not resolve one base against another.
            Some(("xml", "base")) => {
                if let Some((_, outer)) = self.bases.last() {
                    value = outer.resolve_unchecked(&value).into_inner();
                }
                self.bases
                    .push((self.depth, Iri::parse_unchecked(value.clone())));
            }
            // Any other type means a literal, but the parser drops the triple.
            Some((_, "parseType")) if !matches!(&*value, "Resource" | "Collection") => {
                self.attribute(name, "Literal");
                let end = self.ready.len();
                self.parse_type = Some(end - "parseType=\"Literal\"".len()..end);
                self.literal = Some(self.depth);
                return;
            }
            _ => {}
        }
        self.attribute(name, &value);
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.ready.extend([" ", name, "=\"", &escape(value), "\""]);
    }

    fn end(&mut self, name: &str) {
        // The parser refuses an empty XML literal unless it is written with its datatype.
        if let Some(range) = self
            .parse_type
            .take()
            .filter(|_| self.characters.is_empty())
        {
            let datatype = format!("datatype=\"{RDF_NAMESPACE}XMLLiteral\"");
            self.ready.replace_range(range, &datatype);
        }
        self.flush_characters();
        self.ready.extend(["</", name, ">"]);
        self.literal.take_if(|depth| *depth == self.depth);
        self.bases.pop_if(|(depth, _)| *depth == self.depth);
        self.depth = self.depth.saturating_sub(1);
    }

    fn flush_characters(&mut self) {
        self.ready.push_str(&partial_escape(&self.characters));
        self.characters.clear();
    }
}
