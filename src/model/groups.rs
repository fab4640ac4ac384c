//! Collections, ordered collections, and ISO 25964's groups and arrays, as they nest.

use hashbrown::HashSet;

use super::{Reader, Resource};
use crate::store::TermId;

impl<'a> Resource<'a> {
    pub fn is_group(self) -> bool {
        self.is_a(self.graph.known.collection)
    }

    /// The groups among its members, and its sub-groups. May repeat one.
    pub fn subgroups(self) -> impl Iterator<Item = Self> {
        let known = &self.graph.known;
        let inner = self.links(known.sub_group).chain(self.links(known.member));
        inner.filter(move |group| group.id != self.id && group.is_group())
    }
}

impl Reader<'_> {
    /// The groups that are in no other, and one of each cycle, so that all can be reached.
    pub fn top_groups(&self) -> Vec<TermId> {
        let graph = &self.vocabulary.graph;
        let all = graph
            .subjects(graph.known.a, graph.known.collection)
            .map(|id| Resource::new(graph, id));
        let inner: HashSet<TermId> = all
            .clone()
            .flat_map(Resource::subgroups)
            .map(|group| group.id)
            .collect();
        let outer_first = all
            .clone()
            .filter(|group| !inner.contains(&group.id))
            .chain(all);
        let mut reached = HashSet::new();
        let tops = outer_first.filter(|&top| {
            let is_new = !reached.contains(&top.id);
            let mut pending = vec![top];
            while let Some(group) = pending.pop() {
                if reached.insert(group.id) {
                    pending.extend(group.subgroups());
                }
            }
            is_new
        });
        self.sort(tops.map(|group| group.id))
    }
}
