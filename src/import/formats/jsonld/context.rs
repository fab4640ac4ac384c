//! Looks over a document's [contexts] before the parser applies them.
//!
//! A remote context is never fetched: the operator supplies a copy with `--context`.
//!
//! [contexts]: https://www.w3.org/TR/json-ld11/#the-context

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::iter;
use std::path::Path;
use std::sync::Arc;

use oxiri::Iri;
use serde_json::{Map, Value};

use super::{json_fault, whole};
use crate::import::Options;
use crate::import::decode::Decoder;
use crate::import::error::Fault;
use crate::import::limits::{CONTEXT_CHAIN, CONTEXT_IRI_BYTES, CONTEXT_TERMS};
use crate::import::report::Log;
use crate::import::text::Text;

/// What all the contexts of a document define, whatever their scope.
pub struct Contexts<'a> {
    options: &'a Options,
    base: Option<&'a str>,
    log: &'a Log<'a>,
    copies: Arc<HashMap<String, String>>,
    terms: HashSet<String>,
    /// Terms whose values have keys that are data, such as language maps.
    maps: HashSet<String>,
    has_vocabulary: bool,
    /// Whether an `@vocab` means nothing without a base.
    pub has_relative_vocabulary: bool,
}

impl<'a> Contexts<'a> {
    /// No contexts yet, for a document at `base`.
    pub fn new(options: &'a Options, base: Option<&'a str>, log: &'a Log<'a>) -> Self {
        Self {
            options,
            base,
            log,
            copies: Arc::default(),
            terms: HashSet::new(),
            maps: HashSet::new(),
            has_vocabulary: false,
            has_relative_vocabulary: false,
        }
    }

    /// Takes the value of an `@context`.
    ///
    /// # Errors
    ///
    /// Fails on a remote context without a usable copy, and past the limits.
    pub fn add(&mut self, json: &str) -> Result<(), Fault> {
        let context = serde_json::from_str(json).map_err(|error| json_fault(&error))?;
        self.visit(&context, self.base)
    }

    /// The text of each remote context in use, by URL.
    pub fn copies(&self) -> Arc<HashMap<String, String>> {
        Arc::clone(&self.copies)
    }

    /// Whether JSON-LD is sure to pass over a key, with all that is under it.
    pub fn ignores(&self, key: &str, parent: &str) -> bool {
        let is_reached =
            parent.is_empty() || parent.contains([':', '@']) || self.terms.contains(parent);
        let is_defined = self.terms.contains(key) || (self.has_vocabulary && !key.starts_with('@'));
        is_reached && !is_defined && !self.maps.contains(parent)
    }

    fn visit(&mut self, context: &Value, base: Option<&str>) -> Result<(), Fault> {
        match context {
            Value::Array(contexts) => contexts.iter().try_for_each(|one| self.visit(one, base)),
            Value::String(reference) => self.remote(reference, base),
            Value::Object(terms) if terms.len() > CONTEXT_TERMS => Err(Fault::limit(format!(
                "a context defines more than {CONTEXT_TERMS} terms"
            ))),
            Value::Object(terms) => terms.iter().try_for_each(|(term, definition)| {
                check_definition(terms, term)?;
                self.define(term, definition, base)
            }),
            _ => Ok(()),
        }
    }

    fn define(&mut self, term: &str, definition: &Value, base: Option<&str>) -> Result<(), Fault> {
        match (term, definition) {
            ("@import", _) => return self.visit(definition, base),
            ("@vocab", Value::String(iri)) => {
                self.has_vocabulary = true;
                self.has_relative_vocabulary |= base.is_none() && !iri.contains(':');
            }
            (_, Value::String(iri)) if iri.ends_with(['/', '#', ':']) => self.log.prefix(term, iri),
            _ => {}
        }
        if let (Some(iri), Some(true)) =
            (definition["@id"].as_str(), definition["@prefix"].as_bool())
        {
            self.log.prefix(term, iri);
        }
        let container = &definition["@container"];
        let is_map = !container.is_null() && container != "@set" && container != "@list";
        if is_map {
            self.maps.insert(term.to_owned());
        }
        self.terms.insert(term.to_owned());
        self.visit(&definition["@context"], base)
    }

    fn remote(&mut self, reference: &str, base: Option<&str>) -> Result<(), Fault> {
        let url = match base {
            Some(base) => Iri::parse_unchecked(base)
                .resolve_unchecked(reference)
                .into_inner(),
            None => reference.to_owned(),
        };
        if self.copies.contains_key(&url) {
            return Ok(());
        }
        if Iri::parse(url.as_str()).is_err() {
            return Err(Fault::new(
                format!("the context \"{url}\" is another document, and has no absolute URL"),
                "Give this document's address with --base IRI, and a copy with --context URL=FILE.",
            ));
        }
        let is_named = |named: &str| {
            named == reference || named.trim_end_matches('/') == url.trim_end_matches('/')
        };
        let Some((_, path)) = self
            .options
            .contexts
            .iter()
            .find(|(named, _)| is_named(named))
        else {
            return Err(Fault::new(
                format!("the context {url} is remote, and is never fetched"),
                format!(
                    "Download it, and name the copy with --context URL=FILE: --context {url}=FILE"
                ),
            ));
        };
        let (json, document) = self.load(path).map_err(|cause| {
            Fault::new(
                format!(
                    "{}, the copy of {url}, cannot be used: {cause}",
                    path.display()
                ),
                "Check the file given with --context.",
            )
        })?;
        Arc::make_mut(&mut self.copies).insert(url.clone(), json);
        self.visit(&document["@context"], Some(&url))
    }

    fn load(&self, path: &Path) -> Result<(String, Value), Fault> {
        let mut file = File::open(path)?;
        let mut text = Text::new(Decoder::new(&mut file, None, self.log)?);
        let json = whole(&mut text)?;
        let document: Value = serde_json::from_str(json).map_err(Fault::syntax)?;
        if document.get("@context").is_none() {
            return Err(Fault::syntax("it has no @context"));
        }
        Ok((json.to_owned(), document))
    }
}

/// Each link in a chain of prefixes lengthens every IRI that is written with the last one.
fn check_definition(terms: &Map<String, Value>, term: &str) -> Result<(), Fault> {
    let iri_of = |term: &str| {
        let definition = terms.get(term)?;
        let mut forms = [definition, &definition["@id"], &definition["@reverse"]].into_iter();
        forms.find_map(Value::as_str)
    };
    let chain = iter::successors(Some(term), |&term| {
        let next = iri_of(term)?.split(':').next()?;
        (next != term).then_some(next)
    });
    if chain.take(CONTEXT_CHAIN + 2).count() > CONTEXT_CHAIN + 1 {
        return Err(Fault::limit(format!(
            "the term \"{term}\" is defined through itself or more than {CONTEXT_CHAIN} others"
        )));
    }
    if iri_of(term).is_some_and(|iri| iri.len() > CONTEXT_IRI_BYTES) {
        return Err(Fault::limit(format!(
            "the IRI of the term \"{term}\" is longer than {CONTEXT_IRI_BYTES} bytes"
        )));
    }
    Ok(())
}
