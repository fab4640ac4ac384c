//! A property with conditions on its triples, which the dataset checks before the engine sees them.

use std::rc::Rc;

use super::dataset::resolve;
use super::value::Value;
use crate::store::{Graph, TermId, Triple};

/// `None` is an error, which `!` does not turn into true.
pub(super) type Test = Rc<dyn Fn(&Graph, TermId) -> Option<bool>>;

#[derive(Clone)]
pub(super) enum Guard<'a> {
    Test(Test),
    /// Whether some triple fits the pattern, with the guarded term at position `end`.
    Link {
        pattern: [Option<Value<'a>>; 3],
        end: usize,
        wanted: bool,
    },
}

#[derive(Clone)]
pub(super) struct Scan<'a> {
    pub property: Value<'a>,
    /// Each with the position in the triple that it guards.
    pub guards: Vec<(usize, Guard<'a>)>,
}

impl<'a> Scan<'a> {
    /// `active` gives the graphs in which to look for links of a term with some content hash.
    pub fn admits<G: Iterator<Item = &'a Graph>>(
        &self,
        graph: &'a Graph,
        triple: Triple,
        active: &impl Fn(u32) -> G,
    ) -> bool {
        self.guards.iter().all(|(at, guard)| match guard {
            Guard::Test(test) => test(graph, triple[*at]) == Some(true),
            Guard::Link {
                pattern,
                end,
                wanted,
            } => {
                let found_in = |other: &'a Graph| {
                    let id = Value::Stored(graph, triple[*at]).id_in(other)?;
                    let mut ids = resolve(pattern, other)?;
                    ids[*end] = Some(id);
                    Some(match &pattern[1] {
                        Some(Value::Scan(scan)) => other
                            .matching(ids)
                            .any(|link| scan.admits(other, link, active)),
                        _ => other.count(ids) > 0,
                    })
                };
                active(graph.content_hash(triple[*at])).any(|other| found_in(other) == Some(true))
                    == *wanted
            }
        })
    }
}
