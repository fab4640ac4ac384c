//! A fixed set of triples: a dictionary, three permutations, and a mark on those of the source.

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
    /// Both kinds of triple must be sorted, and none may be given twice.
    pub fn build(
        dictionary: Dictionary,
        stated: impl Iterator<Item = Triple>,
        derived: Vec<Triple>,
    ) -> Result<Self, StoreError> {
        let terms = dictionary.len();
        let most = stated.size_hint().1.unwrap_or_default() + derived.len();
        if u32::try_from(most).is_err() {
            return Err(StoreError::TooLarge);
        }
        let (mut stated, mut derived) = (stated.peekable(), derived.into_iter().peekable());
        let mut marks = Vec::new();
        let merged = (0..).map_while(|position: usize| {
            let Some(triple) =
                derived.next_if(|triple| stated.peek().is_none_or(|next| triple < next))
            else {
                return stated.next();
            };
            marks.resize(position / 64 + 1, 0u64);
            marks[position / 64] |= 1 << (position % 64);
            Some(triple)
        });
        let spo = Permutation::of_sorted(terms, most, merged);
        drop(derived);
        let osp = Permutation::build(Order::Osp, terms, spo.matching([None; 3]));
        let pos = Permutation::build(Order::Pos, terms, osp.matching([None; 3]));
        Ok(Self {
            dictionary,
            permutations: [spo, pos, osp],
            derived: marks.into(),
        })
    }

    fn serving(&self, pattern: Pattern) -> &Permutation {
        self.in_order(Order::serving(pattern))
    }

    #[inline]
    pub fn matching(&self, pattern: Pattern) -> Matches<'_> {
        self.serving(pattern).matching(pattern)
    }

    #[inline]
    pub fn count(&self, pattern: Pattern) -> usize {
        self.serving(pattern).positions(pattern).len()
    }

    #[inline]
    pub fn in_order(&self, order: Order) -> &Permutation {
        &self.permutations[order as usize]
    }

    #[inline]
    pub fn position(&self, triple: Triple) -> Option<usize> {
        self.in_order(Order::Spo).position(triple)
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
