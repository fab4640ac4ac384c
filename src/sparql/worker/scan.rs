//! A property with conditions on its triples, which the dataset checks before the engine sees them.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::dataset::resolve;
use super::graphs::Graphs;
use super::value::Value;
use crate::store::{Graph, TermId, Triple};

/// Reading this many triples in a row costs about as much as looking one up.
const READS_PER_LOOK_UP: usize = 16;
/// Most queries make no more.
const FIRST_LOOK_UPS: usize = 2;
/// Up to this many graphs are asked one by one. Among more, the directory says which.
pub(super) const FEW_GRAPHS: usize = 2;

/// `None` is an error, which `!` does not turn into true.
pub(super) type Test = Rc<dyn Fn(&Graph, TermId) -> Option<bool>>;

#[derive(Clone)]
pub(super) enum Guard<'a> {
    Test(Test),
    /// With whether the link is wanted or its absence.
    Link(Rc<Link<'a>>, bool),
}

/// Whether some triple fits a pattern, with the guarded term at position `end`.
pub(super) struct Link<'a> {
    pattern: [Option<Value<'a>>; 3],
    end: usize,
    /// For each member, unless no triple of it fits.
    sources: OnceCell<Vec<Option<Source>>>,
    /// The positions of those that have one.
    possible: OnceCell<Vec<usize>>,
}

struct Source {
    ids: [Option<TermId>; 3],
    /// The look-ups that are left before it pays to mark every linked term.
    patience: Cell<usize>,
    /// A bit for each term.
    marks: OnceCell<Vec<u64>>,
}

#[derive(Clone)]
pub(super) struct Scan<'a> {
    pub property: Value<'a>,
    /// Each with the position in the triple that it guards.
    pub guards: Vec<(usize, Guard<'a>)>,
}

/// A member, and the sorted members in which to look for the links of its terms. It is among them.
#[derive(Clone, Copy)]
pub(super) struct Within<'w> {
    pub graphs: &'w Graphs,
    pub position: usize,
    pub active: &'w [usize],
}

impl<'w> Within<'w> {
    fn graph(self) -> &'w Graph {
        &self.graphs.members[self.position].graph
    }
}

impl Scan<'_> {
    pub fn admits(&self, within: Within<'_>, triple: Triple) -> bool {
        self.guards.iter().all(|(at, guard)| match guard {
            Guard::Test(test) => test(within.graph(), triple[*at]) == Some(true),
            Guard::Link(link, wanted) => link.exists(within, triple[*at]) == *wanted,
        })
    }
}

impl<'a> Guard<'a> {
    pub fn link(pattern: [Option<Value<'a>>; 3], end: usize, wanted: bool) -> Self {
        let link = Link {
            pattern,
            end,
            sources: OnceCell::new(),
            possible: OnceCell::new(),
        };
        Self::Link(link.into(), wanted)
    }
}

impl Link<'_> {
    fn scan(&self) -> Option<&Scan<'_>> {
        match &self.pattern[1] {
            Some(Value::Scan(scan)) => Some(scan),
            _ => None,
        }
    }

    fn source(&self, graph: &Graph) -> Option<Source> {
        let ids = resolve(&self.pattern, graph)?;
        let size = Some(graph.count(ids)).filter(|&size| size > 0)?;
        let is_link = |(_, guard): &(usize, Guard<'_>)| matches!(guard, Guard::Link(..));
        // Links of its own depend on which graphs are active, and marks would not.
        let patience = match self
            .scan()
            .is_some_and(|scan| scan.guards.iter().any(is_link))
        {
            true => usize::MAX,
            false => FIRST_LOOK_UPS + (size + graph.term_count() / 64) / READS_PER_LOOK_UP,
        };
        Some(Source {
            ids,
            patience: patience.into(),
            marks: OnceCell::new(),
        })
    }

    fn exists(&self, within: Within<'_>, id: TermId) -> bool {
        let Within { graphs, active, .. } = within;
        let sources = self.sources.get_or_init(|| {
            let members = graphs.members.iter();
            members.map(|member| self.source(&member.graph)).collect()
        });
        let own = sources[within.position].as_ref();
        if own.is_some_and(|source| self.is_in(source, within, id)) {
            return true;
        }
        let elsewhere = |position: usize| {
            let source = sources[position].as_ref();
            source
                .filter(|_| position != within.position)
                .is_some_and(|source| {
                    let there = Within { position, ..within };
                    let id = Value::Stored(within.graph(), id).id_in(there.graph());
                    id.is_some_and(|id| self.is_in(source, there, id))
                })
        };
        let possible = self.possible.get_or_init(|| {
            (0..sources.len())
                .filter(|&at| sources[at].is_some())
                .collect()
        });
        if possible.len() > FEW_GRAPHS {
            return graphs
                .holders(within.graph().content_hash(id), active)
                .any(elsewhere);
        }
        possible
            .iter()
            .any(|&at| active.contains(&at) && elsewhere(at))
    }

    fn is_in(&self, source: &Source, within: Within<'_>, id: TermId) -> bool {
        let graph = within.graph();
        let passes = |&triple: &Triple| self.scan().is_none_or(|scan| scan.admits(within, triple));
        if let Some(left) = source.patience.get().checked_sub(1) {
            source.patience.set(left);
            let mut ids = source.ids;
            ids[self.end] = Some(id);
            return graph.matching(ids).any(|triple| passes(&triple));
        }
        let marks = source.marks.get_or_init(|| {
            let mut marks = vec![0; graph.term_count().div_ceil(64)];
            for triple in graph.matching(source.ids).filter(passes) {
                let term = triple[self.end].index();
                if let Some(word) = marks.get_mut(term / 64) {
                    *word |= 1 << (term % 64);
                }
            }
            marks
        });
        marks
            .get(id.index() / 64)
            .is_some_and(|word| word >> (id.index() % 64) & 1 == 1)
    }
}
