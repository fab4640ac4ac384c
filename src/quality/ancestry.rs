//! Whether one resource is above another, without the transitive closure, which can be quadratic.
//!
//! Each cycle is first merged into one node. A few numbers a node then settle most questions at
//! once: a place in a spanning tree proves a yes, and depth and the range of what lies below prove
//! a no. What they leave open takes a walk upwards, which the same numbers prune.

use std::ops::Range;

use hashbrown::HashSet;

use crate::store::TermId;

pub(super) struct Ancestry {
    /// Sorted.
    ids: Vec<TermId>,
    /// The node of each id.
    node_of: Vec<usize>,
    /// Each comes after all that are below it.
    nodes: Vec<Node>,
}

#[derive(Default)]
struct Node {
    members: Vec<TermId>,
    is_cycle: bool,
    parents: Vec<usize>,
    /// The length of the longest path from a root.
    depth: usize,
    /// The first of the nodes below it, or itself.
    lowest: usize,
    /// Its subtree, in the tree that keeps only the deepest parent of each node.
    span: Range<usize>,
}

impl Ancestry {
    /// Takes links from a child to its parent.
    pub fn new(links: &[(TermId, TermId)]) -> Self {
        let mut ids: Vec<TermId> = links.iter().flat_map(|&(a, b)| [a, b]).collect();
        ids.sort_unstable();
        ids.dedup();
        let at = |id| ids.partition_point(|&other| other < id);
        let links: Vec<(usize, usize)> = links.iter().map(|&(a, b)| (at(a), at(b))).collect();
        let (node_of, count) = components(ids.len(), &links);
        let mut nodes = Vec::new();
        nodes.resize_with(count, Node::default);
        for (&id, &node) in ids.iter().zip(&node_of) {
            nodes[node].members.push(id);
        }
        for (child, parent) in links {
            match (node_of[child], node_of[parent]) {
                (child, parent) if child == parent => nodes[child].is_cycle = true,
                (child, parent) => nodes[child].parents.push(parent),
            }
        }
        number(&mut nodes);
        Self {
            ids,
            node_of,
            nodes,
        }
    }

    /// The members of each set in which all are above one another.
    pub fn cycles(&self) -> impl Iterator<Item = &[TermId]> {
        let cycles = self.nodes.iter().filter(|node| node.is_cycle);
        cycles.map(|node| node.members.as_slice())
    }

    fn node(&self, id: TermId) -> Option<usize> {
        Some(self.node_of[self.ids.binary_search(&id).ok()?])
    }

    /// The same for the members of a cycle, and otherwise greater for what is lower.
    pub fn depth(&self, id: TermId) -> usize {
        self.node(id).map_or(0, |node| self.nodes[node].depth)
    }

    pub fn is_above(&self, upper: TermId, lower: TermId) -> bool {
        let (Some(upper), Some(lower)) = (self.node(upper), self.node(lower)) else {
            return false;
        };
        let goal = &self.nodes[upper];
        if upper == lower {
            return goal.is_cycle;
        }
        let (mut pending, mut seen) = (Vec::new(), HashSet::new());
        let mut next = Some(lower);
        while let Some(at) = next {
            let node = &self.nodes[at];
            if goal.span.contains(&node.span.start) {
                return true;
            }
            if at < upper && node.lowest >= goal.lowest && node.depth > goal.depth {
                if node.parents.binary_search(&upper).is_ok() {
                    return true;
                }
                pending.extend(node.parents.iter().filter(|&&parent| seen.insert(parent)));
            }
            next = pending.pop();
        }
        false
    }
}

/// Tarjan's strongly connected components, downwards from the roots: the component of each vertex,
/// and their number.
fn components(size: usize, links: &[(usize, usize)]) -> (Vec<usize>, usize) {
    const NONE: usize = usize::MAX;
    let (mut children, mut is_root) = (vec![Vec::new(); size], vec![true; size]);
    for &(child, parent) in links {
        children[parent].push(child);
        is_root[child] = false;
    }
    let (mut entered, mut low, mut component) = (vec![NONE; size], vec![0; size], vec![NONE; size]);
    let (mut clock, mut count) = (0, 0);
    let (mut path, mut open) = (Vec::new(), Vec::new());
    for start in (0..size).filter(|&at| is_root[at]).chain(0..size) {
        if entered[start] == NONE {
            path.push(start);
        }
        while let Some(&at) = path.last() {
            if entered[at] == NONE {
                (entered[at], low[at]) = (clock, clock);
                clock += 1;
                open.push(at);
            }
            match children[at].pop() {
                Some(child) if entered[child] == NONE => path.push(child),
                Some(child) if component[child] == NONE => low[at] = low[at].min(entered[child]),
                Some(_) => {}
                None => {
                    path.pop();
                    if let Some(&parent) = path.last() {
                        low[parent] = low[parent].min(low[at]);
                    }
                    if low[at] == entered[at] {
                        while let Some(member) = open.pop_if(|top| entered[*top] >= entered[at]) {
                            component[member] = count;
                        }
                        count += 1;
                    }
                }
            }
        }
    }
    (component, count)
}

fn number(nodes: &mut [Node]) {
    let mut deepest = vec![None; nodes.len()];
    for at in (0..nodes.len()).rev() {
        nodes[at].parents.sort_unstable();
        nodes[at].parents.dedup();
        let parents = nodes[at].parents.iter().copied();
        deepest[at] = parents.max_by_key(|&parent| nodes[parent].depth);
        nodes[at].depth = deepest[at].map_or(0, |parent| nodes[parent].depth + 1);
    }
    let mut sizes = vec![1; nodes.len()];
    let mut lowest: Vec<usize> = (0..nodes.len()).collect();
    for (at, node) in nodes.iter_mut().enumerate() {
        node.lowest = lowest[at];
        for &parent in &node.parents {
            lowest[parent] = lowest[parent].min(node.lowest);
        }
        if let Some(parent) = deepest[at] {
            sizes[parent] += sizes[at];
        }
    }
    // The next free place under each node, and last among the roots.
    let mut free = vec![0; nodes.len() + 1];
    for at in (0..nodes.len()).rev() {
        let parent = deepest[at].unwrap_or(nodes.len());
        let start = free[parent];
        free[parent] += sizes[at];
        free[at] = start + 1;
        nodes[at].span = start..start + sizes[at];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn answers_agree_with_the_transitive_closure() {
        const SIZE: usize = 12;
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut above = [[false; SIZE]; SIZE];
            let mut links = Vec::new();
            for _ in 0..random.usize(..24) {
                let (child, parent) = (random.usize(..SIZE), random.usize(..SIZE));
                above[parent][child] = true;
                links.push((TermId::at(child), TermId::at(parent)));
            }
            let pairs = || (0..SIZE).flat_map(|a| (0..SIZE).map(move |b| (a, b)));
            for via in 0..SIZE {
                for (a, b) in pairs() {
                    above[a][b] |= above[a][via] && above[via][b];
                }
            }
            let ancestry = Ancestry::new(&links);
            for (a, b) in pairs() {
                let answer = ancestry.is_above(TermId::at(a), TermId::at(b));
                assert_eq!(answer, above[a][b], "{a} above {b} in {links:?}");
            }
        }
    }
}
