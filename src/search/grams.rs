//! Finds the words that have a text inside them, by its *grams*: any three characters in a row, or
//! one of a script without spaces.

use xxhash_rust::xxh3::xxh3_64;

use super::lexicon::Lexicon;
use super::text::is_unspaced;
use crate::store::{Index, IndexWriter, Lists, StoreError};

const MOST_BUCKETS: usize = 1 << 18;

/// For each hash of a gram, the words of a lexicon that have one after their first character.
pub(super) struct Grams(Lists<u32>);

/// Each with where it begins.
fn grams(word: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut ends = word.char_indices().map(|(at, c)| at + c.len_utf8()).skip(2);
    word.char_indices().filter_map(move |(at, first)| {
        let third = ends.next();
        let end = if is_unspaced(first) {
            at + first.len_utf8()
        } else {
            third?
        };
        Some((at, &word[at..end]))
    })
}

fn bucket(gram: &str, buckets: usize) -> usize {
    ((u64::from(xxh3_64(gram.as_bytes()) as u32) * buckets as u64) >> 32) as usize
}

impl Grams {
    /// Only the words that are `wanted` will be found.
    pub fn build(words: &Lexicon, wanted: impl Fn(&str) -> bool) -> Result<Self, StoreError> {
        let buckets = (words.len() / 2).clamp(1, MOST_BUCKETS);
        let mut found = Vec::new();
        for position in 0..words.len() {
            let word = str::from_utf8(words.get(position)).unwrap_or_default();
            let inner = wanted(word)
                .then(|| grams(word))
                .into_iter()
                .flatten()
                .filter(|&(at, _)| at > 0);
            found.extend(inner.map(|(_, gram)| (bucket(gram, buckets) as u32, position as u32)));
        }
        Lists::grouped(if found.is_empty() { 0 } else { buckets }, &found).map(Self)
    }

    /// The words that have this text somewhere after their start. May repeat one.
    pub fn containing(&self, words: &Lexicon, text: &str) -> Vec<usize> {
        let lists = grams(text).map(|(_, gram)| self.0.get(bucket(gram, self.0.len())));
        let candidates = lists.min_by_key(|list| list.len()).unwrap_or_default();
        let has = |&position: &usize| {
            let mut stretches = words.get(position).windows(text.len()).skip(1);
            stretches.any(|stretch| stretch.iter().eq(text.as_bytes()))
        };
        candidates
            .iter()
            .map(|&position| position as usize)
            .filter(has)
            .collect()
    }

    pub fn save(&self, name: &str, index: &mut IndexWriter) -> Result<(), StoreError> {
        self.0.save(name, index)
    }

    pub fn open(name: &str, index: &Index) -> Result<Self, StoreError> {
        Lists::open(name, index).map(Self)
    }
}
