//! The inline context: plain names for the properties that a web developer reaches for.

use std::cell::Cell;
use std::sync::LazyLock;

use hashbrown::HashMap;

use crate::export::json::push_string;
use crate::export::prefixes::Shortener;
use crate::store::ns;

/// What a key's value looks like. It does not depend on how many values there happen to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// A string for each language.
    Text,
    /// An array of strings for each language.
    Texts,
    /// An array.
    Set,
}

pub(super) struct Key {
    pub name: &'static str,
    iri: String,
    pub shape: Shape,
    /// Its member of the context.
    definition: String,
    position: usize,
}

/// Namespace, local name, key, shape.
fn table() -> Vec<(&'static str, &'static str, &'static str, Shape)> {
    let mut table = vec![
        (ns::SKOS, "prefLabel", "prefLabel", Shape::Text),
        (ns::XL, "literalForm", "literalForm", Shape::Text),
        (ns::XL, "prefLabel", "prefNomen", Shape::Set),
        (ns::XL, "altLabel", "altNomen", Shape::Set),
        (ns::XL, "hiddenLabel", "hiddenNomen", Shape::Set),
        (ns::FRSAD, "P2003", "nomen", Shape::Set),
        (ns::FRSAD, "P2004", "thema", Shape::Set),
        (ns::FRSAD, "P3001", "themaType", Shape::Set),
        (ns::RDFS, "label", "label", Shape::Texts),
        (ns::DCT, "title", "title", Shape::Texts),
        (ns::DCT, "description", "description", Shape::Texts),
    ];
    let texts = "altLabel hiddenLabel definition scopeNote note example historyNote editorialNote changeNote";
    table.extend(
        texts
            .split(' ')
            .map(|name| (ns::SKOS, name, name, Shape::Texts)),
    );
    let sets = "notation broader narrower related inScheme topConceptOf hasTopConcept member \
                exactMatch closeMatch broadMatch narrowMatch relatedMatch";
    table.extend(
        sets.split(' ')
            .map(|name| (ns::SKOS, name, name, Shape::Set)),
    );
    let attributes = [
        ("P3003", "nomenType"),
        ("P3004", "nomenScheme"),
        ("P3005", "referenceSource"),
        ("P3006", "representation"),
        ("P3007", "language"),
        ("P3008", "script"),
        ("P3009", "scriptConversion"),
        ("P3010", "form"),
        ("P3011", "validity"),
        ("P3012", "audience"),
        ("P3013", "status"),
    ];
    table.extend(attributes.map(|(code, name)| (ns::FRSAD, code, name, Shape::Set)));
    table
}

static KEYS: LazyLock<Vec<Key>> = LazyLock::new(|| {
    let key = |(position, (namespace, local, name, shape))| Key {
        name,
        iri: format!("{namespace}{local}"),
        shape,
        definition: format!(
            r#","{name}":{{"@id":"{namespace}{local}","@container":"{}"}}"#,
            if shape == Shape::Set {
                "@set"
            } else {
                "@language"
            }
        ),
        position,
    };
    table().into_iter().enumerate().map(key).collect()
});

static BY_IRI: LazyLock<HashMap<&str, &Key>> =
    LazyLock::new(|| KEYS.iter().map(|key| (key.iri.as_str(), key)).collect());

/// Whether the context gives this name a meaning, so that it cannot also be a prefix.
pub fn is_key(name: &str) -> bool {
    matches!(name, "uri" | "type") || KEYS.iter().any(|key| key.name == name)
}

/// Hands out keys and prefixes, and writes the context that defines those handed out.
pub(super) struct Context<'a> {
    pub names: &'a Shortener,
    /// One bit for each key.
    used: Cell<u64>,
}

impl<'a> Context<'a> {
    pub fn new(names: &'a Shortener, streaming: bool) -> Self {
        let used = Cell::new(if streaming { u64::MAX } else { 0 });
        Self { names, used }
    }

    /// The key of a property, unless it takes only texts and these values are not.
    pub fn key(&self, property: &str, texts: bool) -> Option<&'static Key> {
        let key = *BY_IRI
            .get(property)
            .filter(|key| texts || key.shape == Shape::Set)?;
        self.used.set(self.used.get() | 1 << key.position);
        Some(key)
    }

    /// The start of a document, up to its second member, with room for `more` bytes.
    pub fn opening(&self, more: usize) -> String {
        let mut out = String::with_capacity(2048 + more);
        out.push_str(r#"{"@context":{"@version":1.1,"uri":"@id","type":"@type""#);
        for (name, iri) in self.names.used() {
            out.extend([",\"", name, "\":"]);
            push_string(iri, &mut out);
        }
        let is_used = |key: &&Key| self.used.get() >> key.position & 1 == 1;
        out.extend(
            KEYS.iter()
                .filter(is_used)
                .map(|key| key.definition.as_str()),
        );
        out + "},\n"
    }
}
