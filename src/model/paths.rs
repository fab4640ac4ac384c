//! The ways from the top of a tree down to one thema. There may be billions, so only a few are
//! looked for.

use hashbrown::HashSet;

use super::Hierarchy;
use crate::store::TermId;

#[derive(Default)]
pub struct Paths {
    /// Each runs from a root to the thema itself.
    pub found: Vec<Vec<TermId>>,
    /// Whether there are others.
    pub more: bool,
    /// Whether the thema is above itself.
    pub in_cycle: bool,
}

impl Hierarchy<'_> {
    /// Walks upwards, depth first. Every walk ends at a root or where it would close a cycle, and
    /// each gives a path, so the cost is that of the paths returned.
    pub(super) fn paths(self, thema: TermId, roots: &[TermId], most: usize) -> Paths {
        let is_root = |id: TermId| roots.binary_search(&id).is_ok();
        let mut paths = Paths {
            in_cycle: self
                .graph
                .contains([thema, self.graph.known.broader, thema]),
            ..Paths::default()
        };
        let mut walk: Vec<(TermId, Vec<TermId>)> = Vec::new();
        let mut on_walk = HashSet::new();
        let mut next = Some(thema);
        while paths.found.len() <= most {
            if let Some(id) = next {
                on_walk.insert(id);
                let mut parents: Vec<TermId> = self.parents(id).collect();
                paths.in_cycle |= parents.contains(&thema);
                parents.retain(|parent| !on_walk.contains(parent));
                parents.reverse();
                let ends = parents.is_empty() || is_root(id);
                walk.push((id, parents));
                if ends {
                    paths
                        .found
                        .push(walk.iter().rev().map(|&(id, _)| id).collect());
                }
            } else if let Some((id, _)) = walk.pop() {
                on_walk.remove(&id);
            }
            let Some((_, parents)) = walk.last_mut() else {
                break;
            };
            next = parents.pop();
        }
        paths.more = paths.found.len() > most;
        paths.found.truncate(most);
        if paths.found.iter().any(|path| is_root(path[0])) {
            paths.found.retain(|path| is_root(path[0]));
        }
        paths
    }
}
