//! XML as small trees, one record at a time. Elements go by their local names, in any case, since
//! producers disagree on namespaces. No DTD or outside entity is ever loaded.

use std::sync::Arc;

use quick_xml::events::{BytesStart, Event};

use super::document::{Document, Head};
use super::entities::Entities;
use super::error::Fault;
use super::formats::rdfxml::is_xml;
use super::limits::{NESTING, TOKEN_BYTES, XML_ATTRIBUTES};
use super::place::Place;
use crate::records::tidy;

/// How OAI-PMH and SRU say that there are more records.
const CONTINUATIONS: [&str; 2] = ["resumptionToken", "nextRecordPosition"];
/// HTML and JATS that repositories leave in titles and abstracts. Its text is its parent's.
const INLINE: [&str; 12] = [
    "i", "b", "u", "em", "strong", "sub", "sup", "span", "a", "italic", "bold", "sc",
];
const BLOCKS: [&str; 3] = ["p", "br", "div"];

#[derive(Default)]
pub struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    /// Its own characters, as they stand.
    pub characters: String,
    pub children: Vec<Element>,
    /// Known for the elements that were asked for.
    pub place: Option<Box<Place>>,
}

impl Element {
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.is(name))
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.is(name))
    }

    /// With single spaces.
    pub fn text(&self) -> String {
        tidy(&self.characters)
    }

    pub fn paragraphs(&self) -> String {
        crate::records::paragraphs(&self.characters)
    }

    /// The text of the first such child that has any.
    pub fn get(&self, name: &str) -> Option<String> {
        self.all(name).map(Self::text).find(|text| !text.is_empty())
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        let found = self
            .attributes
            .iter()
            .find(|(own, _)| own.eq_ignore_ascii_case(name));
        found
            .map(|(_, value)| value.trim())
            .filter(|value| !value.is_empty())
    }

    /// Itself and all that is inside it, in the order of the document.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children.iter().rev());
            Some(next)
        })
    }

    fn open(tag: &BytesStart<'_>, entities: &Entities) -> Result<Self, Fault> {
        let mut element = Self {
            name: tag.local_name().into_inner().to_owned(),
            ..Self::default()
        };
        for (index, attribute) in tag.attributes().enumerate() {
            if index == XML_ATTRIBUTES {
                return Err(Fault::limit(format!(
                    "an element has more than {XML_ATTRIBUTES} attributes"
                )));
            }
            let (attribute, mut value) = (attribute.map_err(Fault::syntax)?, String::new());
            entities.expand(&attribute.value, &mut value, 0)?;
            element
                .attributes
                .push((attribute.key.local_name().into_inner().to_owned(), value));
        }
        Ok(element)
    }
}

/// Whether a document is XML that has one of these elements near its start.
pub fn has_element(head: &Head<'_>, names: &[&str]) -> bool {
    let mut reader = quick_xml::Reader::from_str(head.text);
    let events = std::iter::from_fn(|| {
        reader
            .read_event()
            .ok()
            .filter(|event| *event != Event::Eof)
    });
    let is_named = |event: Event<'_>| matches!(event, Event::Start(tag) if names.iter().any(|name| name.eq_ignore_ascii_case(tag.local_name().into_inner())));
    (is_xml(head.text) || head.text.starts_with('<')) && { events }.any(is_named)
}

/// Gives each outermost element that has one of these names.
///
/// # Errors
///
/// Fails on ill-formed XML, past the limits, and if `take` does.
pub fn read(
    document: Document<'_>,
    names: &[&str],
    take: impl FnMut(Element) -> Result<(), Fault>,
) -> Result<(), Fault> {
    read_nested(document, names, |_, _| false, take)
}

/// Also gives any element whose child, by their two names, shows it to be a record.
///
/// # Errors
///
/// Fails as [`read`] does.
pub fn read_nested(
    document: Document<'_>,
    names: &[&str],
    shows_record: fn(&str, &str) -> bool,
    mut take: impl FnMut(Element) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let log = document.log;
    let mut reader = quick_xml::Reader::from_reader(document.into_text()?);
    reader.config_mut().expand_empty_elements = true;
    let (mut tree, mut buffer) = (Tree::default(), Vec::new());
    loop {
        buffer.clear();
        reader.get_mut().mark();
        let event = reader.read_event_into(&mut buffer).map_err(fault);
        tree.entities.read = reader.buffer_position();
        let place = || reader.get_ref().place_of_mark();
        match event {
            Ok(Event::Eof) if tree.depth == 0 => return Ok(()),
            Ok(Event::Text(text))
                if tree.open.is_empty() && CONTINUATIONS.contains(&tree.outer.as_str()) =>
            {
                if !["", "0"].contains(&text.xml10_content().trim()) {
                    log.remark(&format!("by its {}, this is one page of a longer answer; load all the pages together", std::mem::take(&mut tree.outer)));
                }
            }
            event => {
                let done = event.and_then(|event| tree.step(event, names, shows_record, place));
                done.map_err(|fault| fault.at(place()))?
                    .map_or(Ok(()), &mut take)?;
            }
        }
    }
}

#[derive(Default)]
struct Tree {
    entities: Entities,
    depth: usize,
    /// The last that began outside those that were asked for.
    outer: String,
    /// From the outermost that was asked for.
    open: Vec<Element>,
}

impl Tree {
    fn step(
        &mut self,
        event: Event<'_>,
        names: &[&str],
        shows_record: fn(&str, &str) -> bool,
        place: impl Fn() -> Place,
    ) -> Result<Option<Element>, Fault> {
        let mut nowhere = String::new();
        let characters = self
            .open
            .last_mut()
            .map_or(&mut nowhere, |element| &mut element.characters);
        match event {
            Event::Text(text) => characters.push_str(&text.xml10_content()),
            Event::CData(text) => characters.push_str(&text.xml10_content()),
            Event::GeneralRef(name) => self.entities.reference(&name, characters, 0)?,
            Event::DocType(doctype) => self.entities.declare(&doctype.xml10_content()),
            Event::Eof => {
                return Err(Fault::syntax(
                    "the file ends before its elements are closed; it may be cut off",
                ));
            }
            Event::Start(_) if self.depth == NESTING => {
                return Err(Fault::limit(format!(
                    "elements are nested more than {NESTING} deep"
                )));
            }
            Event::Start(tag) => {
                self.depth += 1;
                let mut element = Element::open(&tag, &self.entities)?;
                element.place = names
                    .iter()
                    .any(|name| element.is(name))
                    .then(|| place().into());
                if self.open.is_empty() && shows_record(&element.name, &self.outer) {
                    self.open.push(Element {
                        name: self.outer.clone(),
                        place: Some(place().into()),
                        ..Element::default()
                    });
                }
                match element.place.is_some() || !self.open.is_empty() {
                    true => self.open.push(element),
                    false => self.outer = element.name,
                }
            }
            Event::End(_) => {
                self.depth = self.depth.saturating_sub(1);
                match (self.open.pop(), self.open.last_mut()) {
                    (Some(child), Some(parent)) if INLINE.contains(&child.name.as_str()) => {
                        parent.characters += &child.characters;
                    }
                    (Some(child), Some(parent)) if BLOCKS.contains(&child.name.as_str()) => {
                        parent.characters.extend(["\n", child.characters.trim()]);
                    }
                    (Some(mut child), Some(parent)) => {
                        // The indentation between children would add up.
                        if parent.characters.trim().is_empty() {
                            parent.characters.clear();
                        }
                        child.children.shrink_to_fit();
                        parent.children.push(child);
                    }
                    (done, _) => return Ok(done),
                }
            }
            _ => {}
        }
        match self
            .open
            .last()
            .is_some_and(|element| element.characters.len() > TOKEN_BYTES)
        {
            true => Err(Fault::long_token()),
            false => Ok(None),
        }
    }
}

/// The reader's error, or the one that it carries.
pub fn fault(error: quick_xml::Error) -> Fault {
    match error {
        quick_xml::Error::Io(error) => {
            Arc::try_unwrap(error).map_or_else(Fault::syntax, Fault::from)
        }
        other => Fault::syntax(other),
    }
}
