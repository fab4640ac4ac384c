//! A whole join over the default graph, by nested look-ups that build no row of the engine's.

use super::super::value::Value;
use super::{Dataset, resolve};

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

impl<'a> Dataset<'a> {
    /// Gives each row of the join, until `visit` gives `None`.
    pub fn join(
        &self,
        steps: &[Step<'a>],
        row: &mut Row<'a>,
        visit: &mut impl FnMut(&Row<'a>) -> Option<()>,
    ) -> Option<()> {
        let Some((step, later)) = steps.split_first() else {
            return visit(row);
        };
        let pattern = step.slots.each_ref().map(|slot| match slot {
            Slot::Constant(value) => Some(value.clone()),
            Slot::Read(column) => row[*column].clone(),
            Slot::Bind(_) => None,
        });
        let mut extend = |position: usize| {
            let graph = self.graph(position);
            let Some(ids) = resolve(&pattern, graph) else {
                return Some(());
            };
            let admits = self.admission(position, pattern[1].as_ref(), None);
            for triple in self
                .triples(position, ids, Some(&self.default))
                .filter(|&triple| admits(triple))
            {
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
                    self.join(later, row, visit)?;
                }
            }
            Some(())
        };
        match pattern[0]
            .as_ref()
            .or(pattern[2].as_ref())
            .filter(|_| self.default.len() > 2)
        {
            Some(term) => self
                .graphs
                .holders(term.content_hash(), &self.default)
                .try_for_each(extend),
            None => self
                .default
                .iter()
                .try_for_each(|&position| extend(position)),
        }
    }
}
