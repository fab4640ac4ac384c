//! The tree of a vocabulary or of one of its schemes.
//!
//! Real hierarchies have several parents, cycles, missing top concepts and parents that nobody
//! describes. The roots are chosen so that every current thema can still be reached.

use hashbrown::HashSet;

use super::Resource;
use crate::store::{Graph, TermId};

#[derive(Clone, Copy)]
pub struct Hierarchy<'a> {
    pub graph: &'a Graph,
    /// `None` for the whole vocabulary.
    pub scheme: Option<TermId>,
}

impl<'a> Hierarchy<'a> {
    /// Current themata of the scheme are in the tree. So are those that name no scheme at all,
    /// since many vocabularies state it for their top concepts only.
    pub fn holds(self, id: TermId) -> bool {
        let thema = Resource::new(self.graph, id);
        let in_scheme =
            |scheme| thema.schemes().next().is_none() || thema.schemes().any(|s| s == scheme);
        thema.is_thema() && !thema.is_deprecated() && self.scheme.is_none_or(in_scheme)
    }

    fn neighbours(self, id: TermId, link: TermId) -> impl Iterator<Item = TermId> + use<'a> {
        let linked = self.graph.objects(id, link);
        linked.filter(move |&other| other != id && self.holds(other))
    }

    pub fn parents(self, id: TermId) -> impl Iterator<Item = TermId> + use<'a> {
        self.neighbours(id, self.graph.known.broader)
    }

    pub fn children(self, id: TermId) -> impl Iterator<Item = TermId> + use<'a> {
        self.neighbours(id, self.graph.known.narrower)
    }

    /// Fetches ahead what showing these themata will read, which includes whether each has a child.
    pub fn warm(self, themata: &[TermId]) {
        let graph = self.graph;
        graph.warm_links(themata);
        let first_child = |&id: &TermId| graph.objects(id, graph.known.narrower).next();
        graph.warm_triples(&Vec::from_iter(themata.iter().filter_map(first_child)));
    }

    /// Whether it is declared a top concept, or has no parent.
    pub(super) fn is_top(self, id: TermId) -> bool {
        let mut schemes = self.graph.objects(id, self.graph.known.top_concept_of);
        schemes.any(|scheme| self.scheme.is_none_or(|ours| ours == scheme))
            || self.parents(id).next().is_none()
    }

    /// Declared top concepts, members without a parent, and one thema of each cycle that is under
    /// neither. Sorted by id.
    pub(super) fn roots(self, members: &[TermId]) -> Vec<TermId> {
        let members = members.iter().copied().filter(|&id| self.holds(id));
        let mut roots: Vec<TermId> = (members.clone()).filter(|&id| self.is_top(id)).collect();
        let mut reached = HashSet::new();
        self.descend(roots.clone(), &mut reached);
        for member in members {
            if !reached.contains(&member) {
                let root = self.climb(member);
                roots.push(root);
                self.descend(vec![root], &mut reached);
            }
        }
        roots.sort_unstable();
        roots
    }

    fn descend(self, mut pending: Vec<TermId>, reached: &mut HashSet<TermId>) {
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                pending.extend(self.children(id));
            }
        }
    }

    /// Follows first parents until there is none or one comes round again.
    fn climb(self, mut id: TermId) -> TermId {
        let mut passed = HashSet::new();
        while passed.insert(id)
            && let Some(parent) = self.parents(id).next()
        {
            id = parent;
        }
        id
    }
}

/// One thema from each cycle of `skos:broader` that a depth-first walk closes.
pub(super) fn cycles(graph: &Graph, themata: &[TermId]) -> Vec<TermId> {
    let parents = |id| graph.objects(id, graph.known.broader);
    let (mut seen, mut open) = (HashSet::new(), HashSet::new());
    let mut closers = Vec::new();
    for &start in themata {
        let mut path = Vec::new();
        let mut next = Some(start);
        loop {
            match next {
                Some(id) if seen.insert(id) => {
                    open.insert(id);
                    path.push((id, parents(id)));
                }
                Some(id) if open.contains(&id) => closers.push(id),
                Some(_) => {}
                None => drop(path.pop().map(|(id, _)| open.remove(&id))),
            }
            let Some((_, rest)) = path.last_mut() else {
                break;
            };
            next = rest.next();
        }
    }
    closers.sort_unstable();
    closers.dedup();
    closers
}
