//! The part of a hierarchy that lies above some hits. It is small where they are few, however
//! large the vocabulary is.

use hashbrown::{HashMap, HashSet};

use crate::store::{Graph, TermId};

pub(super) struct Ancestry {
    children: HashMap<TermId, Vec<TermId>>,
}

impl Ancestry {
    pub fn of(graph: &Graph, hits: impl Iterator<Item = TermId>) -> Self {
        let mut members: HashSet<TermId> = hits.collect();
        let mut pending: Vec<TermId> = members.iter().copied().collect();
        let mut children: HashMap<TermId, Vec<TermId>> = HashMap::new();
        while let Some(id) = pending.pop() {
            for parent in graph.objects(id, graph.known.broader) {
                children.entry(parent).or_default().push(id);
                pending.extend(members.insert(parent).then_some(parent));
            }
        }
        Self { children }
    }

    pub fn children(&self, id: TermId) -> &[TermId] {
        self.children.get(&id).map_or(&[], Vec::as_slice)
    }

    /// A thema and all that is under it.
    pub fn branch(&self, top: TermId) -> HashSet<TermId> {
        let (mut branch, mut pending) = (HashSet::new(), vec![top]);
        while let Some(id) = pending.pop() {
            if branch.insert(id) {
                pending.extend(self.children(id));
            }
        }
        branch
    }
}
