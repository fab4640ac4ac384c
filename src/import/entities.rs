//! XML [entities], which RDF/XML above all uses to shorten namespaces.
//!
//! They can refer to each other, so a few hundred bytes can stand for gigabytes, and they can
//! name outside files. Here expansion has a budget, and nothing outside is ever loaded.
//!
//! [entities]: https://www.w3.org/TR/xml/#sec-entity-decl

use std::cell::Cell;
use std::collections::HashMap;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::BytesRef;

use crate::import::error::Fault;
use crate::import::limits::{ENTITY_ALLOWANCE, ENTITY_DEPTH, ENTITY_RATIO, TOKEN_BYTES};

/// The entities of a document.
#[derive(Default)]
pub struct Entities {
    /// An entity that stands for an outside file has no value.
    values: HashMap<String, Option<String>>,
    expanded: Cell<u64>,
    /// The bytes of the document read so far, which set the budget.
    pub read: u64,
}

impl Entities {
    /// Takes the declarations of a document type, in place of any earlier ones.
    pub fn declare(&mut self, mut doctype: &str) {
        self.values.clear();
        while let Some(start) = doctype.find(['<', '"', '\'']) {
            let rest = &doctype[start..];
            doctype = if let Some(comment) = rest.strip_prefix("<!--") {
                comment.split_once("-->").map_or("", |(_, after)| after)
            } else if let Some(declaration) = rest.strip_prefix("<!ENTITY") {
                let declaration = declaration.trim_start();
                let (name, rest) = declaration
                    .split_once(char::is_whitespace)
                    .unwrap_or_default();
                let value = quoted(rest.trim_start()).map(|(value, _)| value.to_owned());
                self.values.entry(name.to_owned()).or_insert(value);
                rest
            } else {
                quoted(rest).map_or(&rest[1..], |(_, after)| after)
            };
        }
    }

    /// Appends `raw` to `text`, with its references expanded.
    ///
    /// # Errors
    ///
    /// Fails on an entity that is unknown, outside the file, or past the limits.
    pub fn expand(&self, mut raw: &str, text: &mut String, depth: usize) -> Result<(), Fault> {
        while let Some((before, rest)) = raw.split_once('&') {
            let name;
            (name, raw) = rest
                .split_once(';')
                .ok_or_else(|| Fault::syntax("a lone \"&\" must be written as \"&amp;\""))?;
            text.push_str(before);
            self.reference(name, text, depth)?;
        }
        text.push_str(raw);
        Ok(())
    }

    /// Appends what `&name;` stands for to `text`.
    ///
    /// # Errors
    ///
    /// As for [`expand`](Self::expand).
    pub fn reference(&self, name: &str, text: &mut String, depth: usize) -> Result<(), Fault> {
        if let Some(character) = BytesRef::new(name)
            .resolve_char_ref()
            .map_err(Fault::syntax)?
        {
            text.push(character);
            return Ok(());
        }
        if let Some(predefined) = resolve_xml_entity(name) {
            text.push_str(predefined);
            return Ok(());
        }
        let value = self.value(name)?;
        self.expanded.set(self.expanded.get() + value.len() as u64);
        if depth == ENTITY_DEPTH
            || text.len() > TOKEN_BYTES
            || self.expanded.get() > ENTITY_ALLOWANCE + ENTITY_RATIO * self.read
        {
            let cause = "XML entity expansion goes too deep or gives too much text";
            return Err(Fault::limit(cause));
        }
        self.expand(value, text, depth + 1)
    }

    fn value(&self, name: &str) -> Result<&str, Fault> {
        let flaw = match self.values.get(name) {
            Some(Some(value)) if !value.contains('<') => return Ok(value),
            Some(Some(_)) => "holds markup, which is not supported",
            Some(None) => "stands for an outside file, which is never loaded",
            None => "is not declared in the file, and no outside DTD is loaded",
        };
        let cause = format!("the entity &{name}; {flaw}");
        Err(Fault::new(cause, "Write its content in its place."))
    }
}

/// Splits a text that starts with a quoted string into that string's content and the rest.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    text[1..].split_once(quote)
}
