//! A fixed set of triples: a dictionary, three permutations, and a mark on those of the source.

use rayon::slice::ParallelSliceMut;

use super::dictionary::Dictionary;
use super::permutation::{Matches, Order, Pattern, Permutation};
use super::{Column, Index, IndexWriter, StoreError, Triple};

#[derive(Clone)]
pub(super) struct Tables {
    pub dictionary: Dictionary,
    permutations: [Permutation; 3],
    /// One bit for each position in subject order, set where the triple was derived.
    derived: Column<u64>,
}

impl Tables {
    pub fn build(dictionary: Dictionary, mut triples: Vec<Triple>) -> Result<Self, StoreError> {
        triples.par_sort_unstable();
        triples.dedup();
        if u32::try_from(triples.len()).is_err() {
            return Err(StoreError::TooLarge);
        }
        let terms = dictionary.len();
        let spo = Permutation::build(Order::Spo, terms, triples.iter().copied());
        drop(triples);
        let osp = Permutation::build(Order::Osp, terms, spo.matching([None; 3]));
        let pos = Permutation::build(Order::Pos, terms, osp.matching([None; 3]));
        Ok(Self {
            dictionary,
            permutations: [spo, pos, osp],
            derived: Vec::new().into(),
        })
    }

    fn serving(&self, pattern: Pattern) -> &Permutation {
        &self.permutations[Order::serving(pattern) as usize]
    }

    pub fn matching(&self, pattern: Pattern) -> Matches<'_> {
        self.serving(pattern).matching(pattern)
    }

    pub fn count(&self, pattern: Pattern) -> usize {
        self.serving(pattern).positions(pattern).len()
    }

    fn position(&self, triple: Triple) -> Option<usize> {
        let pattern = triple.map(Some);
        self.serving(pattern).positions(pattern).next()
    }

    pub fn mark_derived(&mut self, triples: impl Iterator<Item = Triple>) {
        let mut bits = vec![0u64; self.count([None; 3]).div_ceil(64)];
        for position in triples.filter_map(|triple| self.position(triple)) {
            bits[position / 64] |= 1 << (position % 64);
        }
        self.derived = bits.into();
    }

    pub fn is_stated(&self, triple: Triple) -> bool {
        self.position(triple).is_some_and(|position| {
            let word = self.derived.get(position / 64).unwrap_or(&0);
            word & (1 << (position % 64)) == 0
        })
    }

    pub fn save(&self, index: &mut IndexWriter) -> Result<(), StoreError> {
        self.dictionary.save(index)?;
        for permutation in &self.permutations {
            permutation.save(index)?;
        }
        index.column("spo.derived", &self.derived)
    }

    pub fn open(index: &Index) -> Result<Self, StoreError> {
        Ok(Self {
            dictionary: Dictionary::open(index)?,
            permutations: [
                Permutation::open(Order::Spo, index)?,
                Permutation::open(Order::Pos, index)?,
                Permutation::open(Order::Osp, index)?,
            ],
            derived: index.column("spo.derived")?,
        })
    }
}
