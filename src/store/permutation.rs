//! All the triples of a graph in one sort order.
//!
//! The leading term is not stored: `rows` gives, for each term id, the range of the pairs that
//! follow it. A look-up is one array read and a binary search among that term's own triples.

use std::ops::Range;

use super::lists::bounds;
use super::{Column, Index, IndexWriter, StoreError, TermId, Triple};

/// Most patterns have fewer matches than this, and walking to their end beats a second search.
const SHORT_RUN: usize = 8;
/// How much of a row is worth fetching ahead.
const SHORT_ROW: usize = 48;

/// A triple pattern: `None` matches any term.
pub(super) type Pattern = [Option<TermId>; 3];

/// The three rotations of a triple. Every pattern is a prefix of one of them.
#[derive(Clone, Copy)]
pub(super) enum Order {
    Spo,
    Pos,
    Osp,
}

impl Order {
    pub fn serving(pattern: Pattern) -> Self {
        match pattern {
            [None, Some(_), _] => Self::Pos,
            [_, None, Some(_)] => Self::Osp,
            _ => Self::Spo,
        }
    }

    pub fn apply<T>(self, [s, p, o]: [T; 3]) -> [T; 3] {
        match self {
            Self::Spo => [s, p, o],
            Self::Pos => [p, o, s],
            Self::Osp => [o, s, p],
        }
    }

    pub fn undo<T>(self, [a, b, c]: [T; 3]) -> [T; 3] {
        match self {
            Self::Spo => [a, b, c],
            Self::Pos => [c, a, b],
            Self::Osp => [b, c, a],
        }
    }

    fn sections(self) -> [&'static str; 2] {
        match self {
            Self::Spo => ["spo.rows", "spo.pairs"],
            Self::Pos => ["pos.rows", "pos.pairs"],
            Self::Osp => ["osp.rows", "osp.pairs"],
        }
    }
}

#[derive(Clone)]
pub(super) struct Permutation {
    order: Order,
    rows: Column<u32>,
    pairs: Column<[TermId; 2]>,
}

impl Permutation {
    /// In subject order, of about `size` triples that come in it.
    pub fn of_sorted(terms: usize, size: usize, triples: impl Iterator<Item = Triple>) -> Self {
        let mut pairs = Vec::with_capacity(size);
        let rows = bounds(
            terms,
            triples.map(|[subject, predicate, object]| {
                pairs.push([predicate, object]);
                subject.index()
            }),
        );
        Self {
            order: Order::Spo,
            rows: rows.into(),
            pairs: pairs.into(),
        }
    }

    /// A counting sort on the leading term. Within each of them `triples` must be in order already.
    pub fn build(
        order: Order,
        terms: usize,
        triples: impl Iterator<Item = Triple> + Clone,
    ) -> Self {
        let triples = triples.map(|triple| order.apply(triple));
        let rows = bounds(terms, triples.clone().map(|[leading, ..]| leading.index()));
        let mut pairs = vec![[TermId::ABSENT; 2]; rows[terms] as usize];
        let mut next = rows.clone();
        for [leading, second, third] in triples {
            pairs[next[leading.index()] as usize] = [second, third];
            next[leading.index()] += 1;
        }
        Self {
            order,
            rows: rows.into(),
            pairs: pairs.into(),
        }
    }

    /// Where the matches lie. The pattern must be one that this order serves.
    #[inline]
    pub fn positions(&self, pattern: Pattern) -> Range<usize> {
        match self.order.apply(pattern) {
            [None, ..] => 0..self.pairs.len(),
            [Some(leading), None, _] => self.row(leading).0,
            [Some(leading), Some(second), None] => self.run(leading, second).0,
            [Some(leading), Some(second), Some(third)] => {
                let found = self.position([leading, second, third]);
                found.map_or(0..0, |position| position..position + 1)
            }
        }
    }

    /// The pairs that follow a term, and where they lie.
    #[inline]
    fn row(&self, leading: TermId) -> (Range<usize>, &[[TermId; 2]]) {
        let row = self.rows.row(leading.index());
        self.pairs
            .get(row.clone())
            .map_or((0..0, &[]), |pairs| (row, pairs))
    }

    /// Those of them that begin with `second`.
    #[inline(always)]
    fn run(&self, leading: TermId, second: TermId) -> (Range<usize>, &[[TermId; 2]]) {
        if second == TermId::ABSENT {
            return (0..0, &[]);
        }
        let (row, pairs) = self.row(leading);
        let start = pairs.partition_point(|pair| pair[0] < second);
        let (rest, fits) = (&pairs[start..], |pair: &[TermId; 2]| pair[0] == second);
        let length = match rest.get(SHORT_RUN) {
            Some(pair) if fits(pair) => rest.partition_point(fits),
            _ => rest.iter().take_while(|pair| fits(pair)).count(),
        };
        (
            row.start + start..row.start + start + length,
            &rest[..length],
        )
    }

    pub fn following(&self, leading: TermId, second: TermId) -> &[[TermId; 2]] {
        self.run(leading, second).1
    }

    /// Where a triple lies that is given in this order.
    #[inline]
    pub fn position(&self, [leading, second, third]: Triple) -> Option<usize> {
        // One number for a pair makes each step of the search a single comparison.
        let key = |&[a, b]: &[TermId; 2]| u64::from(a.0) << 32 | u64::from(b.0);
        let (row, pairs) = self.row(leading);
        Some(
            row.start
                + pairs
                    .binary_search_by_key(&key(&[second, third]), key)
                    .ok()?,
        )
    }

    /// Each term that leads a triple. It leaps over those that lead none.
    pub fn leaders(&self) -> impl Iterator<Item = TermId> + use<'_> {
        let (rows, mut next) = (&*self.rows, 0);
        std::iter::from_fn(move || {
            let (&start, ends) = rows.get(next..)?.split_first()?;
            next += ends.partition_point(|&end| end <= start) + 1;
            (next < rows.len()).then(|| TermId::at(next - 1))
        })
    }

    /// Reads a little of each cache line at the start of some rows.
    pub fn warm(&self, leading: &[TermId]) {
        let row = |id: &TermId| self.pairs.get(self.rows.row(id.index()));
        let lines = leading
            .iter()
            .filter_map(row)
            .flat_map(|pairs| pairs.iter().step_by(8).take(SHORT_ROW / 8));
        std::hint::black_box(lines.fold(0, |all, pair| all ^ pair[0].0));
    }

    #[inline]
    pub fn matching(&self, pattern: Pattern) -> Matches<'_> {
        let [leading, ..] = self.order.apply(pattern);
        Matches {
            order: self.order,
            rows: &self.rows,
            pairs: &self.pairs,
            leading: leading.map_or(0, TermId::index),
            positions: self.positions(pattern),
        }
    }

    pub fn save(&self, index: &mut IndexWriter) -> Result<(), StoreError> {
        let [rows, pairs] = self.order.sections();
        index.column(rows, &self.rows)?;
        index.column(pairs, &self.pairs)
    }

    pub fn open(order: Order, index: &Index) -> Result<Self, StoreError> {
        let [rows, pairs] = order.sections();
        Ok(Self {
            order,
            rows: index.column(rows)?,
            pairs: index.column(pairs)?,
        })
    }
}

#[derive(Clone)]
pub(super) struct Matches<'a> {
    order: Order,
    rows: &'a [u32],
    pairs: &'a [[TermId; 2]],
    leading: usize,
    positions: Range<usize>,
}

impl Iterator for Matches<'_> {
    type Item = Triple;

    #[inline]
    fn next(&mut self) -> Option<Triple> {
        let position = self.positions.next()?;
        while *self.rows.get(self.leading + 1)? as usize <= position {
            self.leading += 1;
        }
        let [second, third] = *self.pairs.get(position)?;
        Some(self.order.undo([TermId::at(self.leading), second, third]))
    }

    fn nth(&mut self, skipped: usize) -> Option<Triple> {
        self.positions.start = self.positions.start.saturating_add(skipped);
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}
