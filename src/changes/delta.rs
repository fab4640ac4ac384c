//! Which subjects have other triples in one graph than in another.

use rayon::prelude::*;

use crate::store::{Graph, TermId};

/// One graph, seen from another.
pub(super) struct Side<'a> {
    pub graph: &'a Graph,
    other: &'a Graph,
    /// For each id here, that of the same term there.
    there: Vec<TermId>,
}

impl<'a> Side<'a> {
    pub fn new(graph: &'a Graph, other: &'a Graph) -> Self {
        let ids = (0..graph.term_count()).into_par_iter().map(TermId::at);
        let find = |id| {
            other
                .find_hashed(graph.term(id), graph.content_hash(id))
                .unwrap_or(TermId::ABSENT)
        };
        Self {
            graph,
            other,
            there: ids.map(find).collect(),
        }
    }

    pub fn there(&self, id: TermId) -> TermId {
        self.there
            .get(id.index())
            .copied()
            .unwrap_or(TermId::ABSENT)
    }

    /// The properties and values of a subject that the other graph lacks.
    pub fn only_here(&self, subject: TermId) -> impl Iterator<Item = (TermId, TermId)> {
        let triples = self
            .graph
            .about(subject)
            .filter(|triple| !self.other.contains(triple.map(|id| self.there(id))));
        triples.map(|[_, property, value]| (property, value))
    }

    /// Marks, by the ids here, each subject whose triples differ in either direction.
    pub fn touched(&self) -> Vec<bool> {
        let size = |graph: &Graph, id| graph.count([Some(id), None, None]);
        let differs = |id| {
            size(self.graph, id) != size(self.other, self.there(id))
                || self.only_here(id).next().is_some()
        };
        (0..self.graph.term_count())
            .into_par_iter()
            .map(TermId::at)
            .map(differs)
            .collect()
    }
}
