//! The graphs that a worker can query: any releases under any names, some of which make up the
//! default graph.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::sync::Arc;

use crate::model::Vocabulary;
use crate::store::{Directory, Graph, TermId};

#[derive(Default)]
pub(super) struct Graphs {
    /// Largest first, since the first graph of a union is read without looking for duplicates.
    pub members: Vec<Member>,
    /// One that holds the same graphs, and is to find the rows in our place.
    pub engine: Option<crate::engine::Engine>,
    directory: OnceCell<Directory>,
}

pub(super) struct Member {
    pub name: Option<String>,
    pub graph: Graph,
    pub in_default: bool,
    /// What the graph belongs to, for its text index.
    pub vocabulary: Option<Arc<Vocabulary>>,
    overlaps: OnceCell<bool>,
    /// Whether no other member has one of its subjects.
    stands_apart: OnceCell<bool>,
}

impl Member {
    fn new(name: Option<String>, graph: Graph, in_default: bool) -> Self {
        Self {
            name,
            graph,
            in_default,
            vocabulary: None,
            overlaps: OnceCell::new(),
            stands_apart: OnceCell::new(),
        }
    }
}

impl Graphs {
    pub fn add(&mut self, name: Option<&str>, graph: Graph, in_default: bool) {
        self.insert(Member::new(name.map(str::to_owned), graph, in_default));
    }

    pub fn host(&mut self, vocabulary: Arc<Vocabulary>) {
        let mut member = Member::new(
            Some(vocabulary.graph_name()),
            vocabulary.graph.clone(),
            true,
        );
        member.vocabulary = Some(vocabulary);
        self.insert(member);
    }

    fn insert(&mut self, member: Member) {
        self.members.push(member);
        self.members
            .sort_by_key(|m| (!m.in_default, Reverse(m.graph.count([None; 3]))));
    }

    /// Those of some sorted members that may have a term with this content hash.
    pub fn holders<'s>(
        &'s self,
        hash: u32,
        among: &'s [usize],
    ) -> impl Iterator<Item = usize> + 's {
        let several = (among.len() > 1).then(|| {
            let directory = self
                .directory
                .get_or_init(|| Directory::of(self.members.iter().map(|member| &member.graph)));
            directory
                .holders(hash)
                .filter(|position| among.binary_search(position).is_ok())
        });
        several
            .into_iter()
            .flatten()
            .chain(among.first().copied().filter(|_| among.len() == 1))
    }

    /// Whether no member but the one at `position` can have triples with this term of its own as their subject.
    pub fn alone_describes(&self, position: usize, id: TermId) -> bool {
        let member = &self.members[position];
        let is_apart = |other: &Member| {
            std::ptr::eq(member, other) || !member.graph.may_share_subjects(&other.graph)
        };
        *member
            .stands_apart
            .get_or_init(|| self.members.iter().all(is_apart))
            && member.graph.count([Some(id), None, None]) > 0
    }

    /// Whether, in a union of these members, the one at `position` may repeat an earlier one's triple.
    pub fn may_repeat(&self, position: usize, union: &[usize]) -> bool {
        let member = &self.members[position];
        let shares = |earlier: &Member| member.graph.may_share_subjects(&earlier.graph);
        union.len() > 1
            && *member
                .overlaps
                .get_or_init(|| self.members[..position].iter().any(shares))
    }
}
