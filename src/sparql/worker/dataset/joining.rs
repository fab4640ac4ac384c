//! A whole join over the default graph, by nested look-ups that build no row of the engine's.

use super::super::scan::{FEW_GRAPHS, Within};
use super::super::value::Value;
use super::{Dataset, resolve};
use crate::store::TermId;

/// A row holds a value for each column that is bound so far.
pub type Row<'a> = [Option<Value<'a>>];

/// What one position of a triple pattern does.
pub enum Slot<'a> {
    Constant(Value<'a>),
    /// Must be the value of a column that an earlier step has bound.
    Read(usize),
    Bind(usize),
}

pub struct Step<'a> {
    pub slots: [Slot<'a>; 3],
    /// Two columns that are bound by now, and whether they are to be the same term.
    pub comparisons: Vec<(usize, usize, bool)>,
}

/// The members that have triples for a step, each with the ids of its constants. Sorted.
struct Sources {
    positions: Vec<usize>,
    patterns: Vec<[Option<TermId>; 3]>,
}

impl<'a> Dataset<'a> {
    /// Gives each row of the join, until `visit` gives `None`.
    pub fn join(
        &self,
        steps: &[Step<'a>],
        row: &mut Row<'a>,
        visit: &mut impl FnMut(&Row<'a>) -> Option<()>,
    ) -> Option<()> {
        let steps: Vec<_> = steps
            .iter()
            .map(|step| (step, self.sources(step)))
            .collect();
        self.extend(&steps, None, row, visit)
    }

    fn sources(&self, step: &Step<'a>) -> Sources {
        let constants = step.slots.each_ref().map(|slot| match slot {
            Slot::Constant(value) => Some(value.clone()),
            _ => None,
        });
        let source = |&position: &usize| {
            let graph = self.graph(position);
            let ids = resolve(&constants, graph).filter(|&ids| graph.count(ids) > 0)?;
            Some((position, ids))
        };
        let (positions, patterns) = self.default.iter().filter_map(source).unzip();
        Sources {
            positions,
            patterns,
        }
    }

    /// `latest` is the member that the step before found its triple in.
    fn extend(
        &self,
        steps: &[(&Step<'a>, Sources)],
        latest: Option<usize>,
        row: &mut Row<'a>,
        visit: &mut impl FnMut(&Row<'a>) -> Option<()>,
    ) -> Option<()> {
        let Some(((step, sources), later)) = steps.split_first() else {
            return visit(row);
        };
        let read = |slot: &Slot<'_>| match *slot {
            Slot::Read(column) => row[column].as_ref().map(Value::content_hash),
            _ => None,
        };
        let is_among_many = sources.positions.len() > FEW_GRAPHS;
        // Most links stay within one vocabulary, and then no other need be asked.
        let only = latest.filter(|&latest| match step.slots[0] {
            Slot::Read(column) if is_among_many => matches!(row[column], Some(Value::Stored(home, id))
                if std::ptr::eq(home, self.graph(latest)) && self.graphs.alone_describes(latest, id)),
            _ => false,
        });
        let hash = (is_among_many && only.is_none())
            .then(|| step.slots.iter().find_map(read))
            .flatten();
        let mut from = |source: usize| {
            let (position, mut ids) = (sources.positions[source], sources.patterns[source]);
            let graph = self.graph(position);
            for (slot, id) in step.slots.iter().zip(&mut ids) {
                if let Slot::Read(column) = *slot {
                    *id = row[column].as_ref().and_then(|value| value.id_in(graph));
                    if id.is_none() {
                        return Some(());
                    }
                }
            }
            let within = Within {
                graphs: self.graphs,
                position,
                active: &self.default,
            };
            for triple in self.triples(position, ids, Some(&self.default)) {
                if let Slot::Constant(Value::Scan(scan)) = &step.slots[1]
                    && !scan.admits(within, triple)
                {
                    continue;
                }
                for (slot, id) in step.slots.iter().zip(triple) {
                    if let Slot::Bind(column) = *slot {
                        row[column] = Some(Value::Stored(graph, id));
                    }
                }
                if step
                    .comparisons
                    .iter()
                    .all(|&(a, b, same)| (row[a] == row[b]) == same)
                {
                    self.extend(later, Some(position), row, visit)?;
                }
            }
            Some(())
        };
        match (only, hash) {
            (Some(position), _) => sources
                .positions
                .binary_search(&position)
                .map_or(Some(()), from),
            (_, Some(hash)) => (self.graphs.holders(hash, &sources.positions))
                .flat_map(|position| sources.positions.binary_search(&position))
                .try_for_each(from),
            _ => (0..sources.positions.len()).try_for_each(&mut from),
        }
    }
}
