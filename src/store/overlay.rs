//! Triples added to and removed from a graph, without touching its tables.

use std::sync::{Arc, OnceLock};

use hashbrown::{HashMap, HashSet};

use super::interner::Interner;
use super::permutation::{Order, Pattern};
use super::sorting::sort_statements;
use super::tables::Tables;
use super::{Graph, Term, TermId, Triple};

/// Collects an overlay. The ids of the graph beneath stay valid, and new terms follow them.
#[derive(Clone)]
pub struct Changes {
    tables: Arc<Tables>,
    terms: Interner,
    added: Vec<Triple>,
    removed: HashSet<Triple>,
    stated: HashMap<Triple, bool>,
}

impl Changes {
    pub(super) fn new(tables: Arc<Tables>, earlier: Option<&Overlay>) -> Self {
        let none = Overlay::default();
        let Overlay {
            terms,
            added,
            removed,
            stated,
            ..
        } = earlier.unwrap_or(&none);
        Self {
            tables,
            terms: terms.clone(),
            added: added.clone(),
            removed: removed.clone(),
            stated: stated.clone(),
        }
    }

    /// The id of a term, which need not occur in the graph yet.
    pub fn intern(&mut self, term: Term<'_>) -> TermId {
        let dictionary = &self.tables.dictionary;
        let known = dictionary.find(term, term.content_hash());
        known.unwrap_or_else(|| TermId::at(dictionary.len() + self.terms.intern(term).index()))
    }

    pub fn add(&mut self, triple: Triple) {
        if !self.removed.is_empty() {
            self.removed.remove(&triple);
        }
        if self.tables.count(triple.map(Some)) == 0 {
            self.added.push(triple);
        }
    }

    /// Adds what another overlay on the same tables adds.
    pub fn absorb(&mut self, other: &Self) {
        let old = self.tables.dictionary.len();
        let theirs = (0..other.terms.len()).map(|index| other.terms.term(TermId::at(index)));
        let ours: Vec<usize> = theirs.map(|term| self.terms.intern(term).index()).collect();
        let renumber = |id: TermId| {
            id.index()
                .checked_sub(old)
                .map_or(id, |new| TermId::at(old + ours[new]))
        };
        self.added
            .extend(other.added.iter().map(|triple| triple.map(renumber)));
    }

    /// Hides a triple of the graph beneath.
    pub fn remove(&mut self, triple: Triple) {
        self.removed.insert(triple);
    }

    /// Says whether a triple is in the source. Otherwise what is added counts as derived.
    pub fn set_stated(&mut self, triple: Triple, is_stated: bool) {
        self.stated.insert(triple, is_stated);
    }

    /// The graph as it reads with these changes.
    pub fn apply(mut self) -> Graph {
        if !self.removed.is_empty() {
            self.added.retain(|triple| !self.removed.contains(triple));
        }
        sort_statements(
            &mut self.added,
            self.tables.dictionary.len() + self.terms.len(),
        );
        let overlay = Overlay {
            terms: self.terms,
            added: self.added,
            rotated: Default::default(),
            removed: self.removed,
            stated: self.stated,
        };
        Graph::new(self.tables, Some(Arc::new(overlay)))
    }
}

#[derive(Default)]
pub(super) struct Overlay {
    pub terms: Interner,
    pub added: Vec<Triple>,
    /// The added triples in the two other orders, sorted when first needed.
    rotated: [OnceLock<Vec<Triple>>; 2],
    pub removed: HashSet<Triple>,
    pub stated: HashMap<Triple, bool>,
}

impl Overlay {
    /// The added triples that match, rotated into the order that serves the pattern.
    pub fn matching(&self, pattern: Pattern) -> &[Triple] {
        let order = Order::serving(pattern);
        let sorted = match (order as usize).checked_sub(1) {
            None => &self.added,
            Some(slot) => self.rotated[slot].get_or_init(|| {
                let mut rotated: Vec<Triple> = self.added.iter().map(|&t| order.apply(t)).collect();
                rotated.sort_unstable();
                rotated
            }),
        };
        let low = order.apply(pattern).map(|id| id.unwrap_or(TermId(0)));
        let high = order.apply(pattern).map(|id| id.unwrap_or(TermId::ABSENT));
        let rest = &sorted[sorted.partition_point(|triple| *triple < low)..];
        &rest[..rest.partition_point(|triple| *triple <= high)]
    }
}
