//! The graphs that a worker can query: any releases under any names, some of which make up the
//! default graph.

use std::cell::OnceCell;
use std::cmp::Reverse;

use crate::store::Graph;

#[derive(Default)]
pub(super) struct Graphs {
    /// Largest first, since the first graph of a union is read without looking for duplicates.
    pub members: Vec<Member>,
}

pub(super) struct Member {
    pub name: Option<String>,
    pub graph: Graph,
    pub in_default: bool,
    overlaps: OnceCell<Vec<usize>>,
}

impl Graphs {
    pub fn add(&mut self, name: Option<&str>, graph: Graph, in_default: bool) {
        self.members.push(Member {
            name: name.map(str::to_owned),
            graph,
            in_default,
            overlaps: OnceCell::new(),
        });
        self.members
            .sort_by_key(|m| (!m.in_default, Reverse(m.graph.count([None; 3]))));
    }

    /// The earlier members that may have a triple in common with the one at `position`.
    pub fn overlapping(&self, position: usize) -> &[usize] {
        let member = &self.members[position];
        member.overlaps.get_or_init(|| {
            let shares = |&earlier: &usize| {
                member
                    .graph
                    .may_share_subjects(&self.members[earlier].graph)
            };
            (0..position).filter(shares).collect()
        })
    }
}
