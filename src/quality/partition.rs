//! The sets of terms that links join, in either direction and through any number of steps.

use crate::store::{Graph, TermId};

/// A union-find forest over the ids of one graph.
pub(super) struct Partition(Vec<TermId>);

impl Partition {
    pub fn new(graph: &Graph, links: impl Iterator<Item = (TermId, TermId)>) -> Self {
        let mut partition = Self(graph.ids().collect());
        for (a, b) in links {
            let (a, b) = (partition.set_of(a), partition.set_of(b));
            partition.0[a.max(b).index()] = a.min(b);
        }
        partition
    }

    /// The first member of the term's set.
    pub fn set_of(&mut self, mut id: TermId) -> TermId {
        while self.0[id.index()] != id {
            let grandparent = self.0[self.0[id.index()].index()];
            self.0[id.index()] = grandparent;
            id = grandparent;
        }
        id
    }
}
