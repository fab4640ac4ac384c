//! Short names for namespaces: the usual ones, and those that the user's files declared.

use std::cell::Cell;
use std::sync::{Arc, LazyLock};

use hashbrown::HashMap;

use crate::model::Vocabulary;
use crate::store::{Graph, ns};

const COMMON: [(&str, &str); 20] = [
    ("rdf", ns::RDF),
    ("rdfs", ns::RDFS),
    ("owl", ns::OWL),
    ("xsd", ns::XSD),
    ("skos", ns::SKOS),
    ("skosxl", ns::XL),
    ("isothes", ns::ISOTHES),
    ("frsad", ns::FRSAD),
    ("th", ns::THEMATA),
    ("search", ns::SEARCH),
    ("sd", ns::SD),
    ("frbroo", ns::FRBROO),
    ("crm", ns::CRM),
    ("dct", ns::DCT),
    ("dc", ns::DC),
    ("dcat", ns::DCAT),
    ("void", ns::VOID),
    ("foaf", ns::FOAF),
    ("cc", ns::CC),
    ("prov", "http://www.w3.org/ns/prov#"),
];

/// Prefixes with distinct names and namespaces. The names are valid in Turtle and in XML.
#[derive(Clone, Default)]
pub struct Prefixes {
    entries: Vec<(String, String)>,
    by_namespace: HashMap<String, usize>,
}

impl Prefixes {
    /// The usual prefixes, then those of each vocabulary's files, then its id for its URI space, and last segments for the namespaces within that.
    /// One name may be repeated, and then the first holds.
    pub fn declared<'a>(
        vocabularies: impl Iterator<Item = &'a Vocabulary>,
    ) -> impl Iterator<Item = (&'a str, &'a str)> {
        let own = vocabularies.flat_map(|vocabulary| {
            let declared = vocabulary.release.manifest.prefixes.iter();
            let declared = declared.map(|(name, iri)| (name.as_str(), iri.as_str()));
            let inner = vocabulary.summary.namespaces.iter();
            let inner = inner.map(|space| (crate::model::local_name(space), space.as_str()));
            declared
                .chain(
                    vocabulary
                        .uri_space()
                        .map(|space| (vocabulary.id().as_str(), space)),
                )
                .chain(inner)
        });
        COMMON.into_iter().chain(own).chain(ns::PREFIXES)
    }

    pub fn common() -> &'static Arc<Self> {
        static PREFIXES: LazyLock<Arc<Prefixes>> =
            LazyLock::new(|| Arc::new(COMMON.into_iter().chain(ns::PREFIXES).collect()));
        &PREFIXES
    }

    /// The usual ones that are safe beside the terms of a graph.
    pub fn common_for(graph: &Graph) -> Arc<Self> {
        Arc::new(
            COMMON
                .into_iter()
                .filter(|(name, _)| is_safe(name, graph))
                .collect(),
        )
    }

    /// Those that a vocabulary has a use for.
    pub fn of(vocabulary: &Vocabulary) -> Arc<Self> {
        let graph = &vocabulary.graph;
        let used = Self::declared([vocabulary].into_iter())
            .filter(|(name, iri)| graph.uses_namespace(iri) && is_safe(name, graph));
        Arc::clone(vocabulary.remembered(|| Arc::new(used.collect())))
    }

    /// The prefix's position and the local name, if that needs no escapes in any syntax.
    fn split<'a>(&self, iri: &'a str) -> Option<(usize, &'a str)> {
        let plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
        let (namespace, local) =
            iri.split_at(iri.len() - iri.bytes().rev().take_while(|&b| plain(b)).count());
        let position = *self.by_namespace.get(namespace)?;
        (!local.starts_with(['-', '.']) && !local.ends_with('.')).then_some((position, local))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|(name, _)| name.as_str())
    }

    /// The IRI of a `prefix:local`.
    pub fn expand(&self, name: &str) -> Option<String> {
        let (prefix, local) = name.split_once(':')?;
        let (_, namespace) = self.entries.iter().find(|(name, _)| name == prefix)?;
        Some(format!("{namespace}{local}"))
    }

    /// An IRI as `prefix:local`, where that is possible.
    pub fn shorten(&self, iri: &str) -> Option<String> {
        let (position, local) = self.split(iri)?;
        Some(format!("{}:{local}", self.entries[position].0))
    }
}

/// JSON-LD would expand an IRI that has a prefix's name as its scheme, as the frequent slip
/// `<xsd:date>` has.
fn is_safe(name: &str, graph: &Graph) -> bool {
    !graph.uses_namespace(&format!("{name}:"))
}

impl<S: AsRef<str>> FromIterator<(S, S)> for Prefixes {
    fn from_iter<I: IntoIterator<Item = (S, S)>>(pairs: I) -> Self {
        let mut prefixes = Self::default();
        for (name, iri) in pairs {
            let (name, iri) = (name.as_ref(), iri.as_ref());
            let valid = name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-'))
                && !name.to_ascii_lowercase().starts_with("xml")
                && !super::json_ld::is_key(name)
                && (name != "rdf" || iri == ns::RDF)
                && iri.ends_with(['/', '#', ':'])
                && iri != "http://www.w3.org/2000/xmlns/";
            let taken = prefixes.entries.iter().any(|(n, i)| n == name || i == iri);
            if valid && !taken {
                prefixes
                    .by_namespace
                    .insert(iri.to_owned(), prefixes.entries.len());
                prefixes.entries.push((name.to_owned(), iri.to_owned()));
            }
        }
        prefixes
    }
}

/// Shortens IRIs for one output, and notes which prefixes that took.
pub(super) struct Shortener {
    prefixes: Arc<Prefixes>,
    used: Vec<Cell<bool>>,
}

impl Shortener {
    /// A stream declares its prefixes before it knows their use, so it counts all as used.
    pub fn new(prefixes: Arc<Prefixes>, streaming: bool) -> Self {
        let used = vec![Cell::new(streaming); prefixes.entries.len()];
        Self { prefixes, used }
    }

    pub fn split<'a>(&self, iri: &'a str) -> Option<(&str, &'a str)> {
        let (position, local) = self.prefixes.split(iri)?;
        self.used[position].set(true);
        Some((&self.prefixes.entries[position].0, local))
    }

    pub fn used(&self) -> impl Iterator<Item = &(String, String)> {
        let entries = self.prefixes.entries.iter().zip(&self.used);
        entries
            .filter(|(_, used)| used.get())
            .map(|(entry, _)| entry)
    }
}
