//! Sorted strings, each with the entries that it occurs in.
//!
//! Strings with one prefix are one range, and so are their entries. The strings lie end to end, so
//! one scan finds a text inside any of them.

use std::ops::Range;

use levenshtein_automata::{DFA, Distance, SINK_STATE};
use rayon::slice::ParallelSliceMut;

use crate::store::{Column, Index, IndexWriter, StoreError};

/// Ends each string. It is in none, since folding removes control characters.
const END: u8 = b'\n';

pub(super) struct Lexicon {
    text: Column<u8>,
    offsets: Column<u32>,
    rows: Column<u32>,
    entries: Column<u32>,
}

impl Lexicon {
    /// A string may be given several times.
    pub fn write<E: AsRef<[u32]> + Send>(
        name: &str,
        mut strings: Vec<(String, E)>,
        index: &mut IndexWriter,
    ) -> Result<(), StoreError> {
        strings.par_sort_by(|a, b| a.0.cmp(&b.0));
        let (mut text, mut entries) = (Vec::new(), Vec::new());
        let (mut offsets, mut rows) = (vec![0u32], vec![0u32]);
        let mut own = Vec::new();
        for same in strings.chunk_by(|a, b| a.0 == b.0) {
            text.extend(same[0].0.bytes().chain([END]));
            own.extend(same.iter().flat_map(|(_, entries)| entries.as_ref()));
            own.sort_unstable();
            own.dedup();
            entries.append(&mut own);
            offsets.push(text.len().try_into().map_err(|_| StoreError::TooLarge)?);
            rows.push(entries.len().try_into().map_err(|_| StoreError::TooLarge)?);
        }
        index.column(&format!("{name}.text"), &text)?;
        index.column(&format!("{name}.offsets"), &offsets)?;
        index.column(&format!("{name}.rows"), &rows)?;
        index.column::<u32>(&format!("{name}.entries"), &entries)
    }

    pub fn open(name: &str, index: &Index) -> Result<Self, StoreError> {
        Ok(Self {
            text: index.column(&format!("{name}.text"))?,
            offsets: index.column(&format!("{name}.offsets"))?,
            rows: index.column(&format!("{name}.rows"))?,
            entries: index.column(&format!("{name}.entries"))?,
        })
    }

    fn len(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    pub fn get(&self, position: usize) -> &[u8] {
        let ended = self
            .text
            .get(self.offsets.row(position))
            .unwrap_or_default();
        ended.strip_suffix(&[END]).unwrap_or(ended)
    }

    pub fn entries(&self, position: usize) -> &[u32] {
        self.entries
            .get(self.rows.row(position))
            .unwrap_or_default()
    }

    /// The first position from `start` on whose string fails a test that all before it pass. It
    /// gallops, so a short way costs little.
    fn skip_while(&self, start: usize, passes: impl Fn(&[u8]) -> bool) -> usize {
        let (mut low, mut step) = (start, 1);
        while low + step <= self.len() && passes(self.get(low + step - 1)) {
            (low, step) = (low + step, step * 4);
        }
        let mut high = (low + step - 1).min(self.len());
        while low < high {
            let middle = low.midpoint(high);
            if passes(self.get(middle)) {
                low = middle + 1
            } else {
                high = middle
            }
        }
        low
    }

    /// If the prefix is itself one of the strings, it comes first.
    pub fn starting_with(&self, prefix: &str) -> Range<usize> {
        let start = self.skip_while(0, |string| string < prefix.as_bytes());
        start..self.skip_while(start, |string| string.starts_with(prefix.as_bytes()))
    }

    pub fn find(&self, text: &str) -> Option<usize> {
        let position = self.skip_while(0, |string| string < text.as_bytes());
        (self.get(position) == text.as_bytes()).then_some(position)
    }

    /// The strings that have this text somewhere after their start. May repeat one.
    pub fn containing<'a>(&'a self, text: &'a str) -> impl Iterator<Item = usize> + 'a {
        memchr::memmem::find_iter(&self.text, text).filter_map(|at| {
            let position = self
                .offsets
                .partition_point(|&offset| offset as usize <= at)
                .checked_sub(1)?;
            (self.offsets[position] as usize != at).then_some(position)
        })
    }

    /// The strings that a Levenshtein automaton accepts, each with its distance. The sorted strings
    /// are walked as a trie: all that share a hopeless prefix are passed at once.
    pub fn near(&self, automaton: &DFA) -> Vec<(usize, u8)> {
        let mut found = Vec::new();
        let mut states = vec![automaton.initial_state()];
        let (mut position, mut previous) = (0, &[][..]);
        while position < self.len() {
            let string = self.get(position);
            let shared = string
                .iter()
                .zip(previous)
                .take_while(|(a, b)| a == b)
                .count();
            states.truncate(shared + 1);
            let mut state = states[states.len() - 1];
            while state != SINK_STATE
                && let Some(&byte) = string.get(states.len() - 1)
            {
                state = automaton.transition(state, byte);
                states.push(state);
            }
            previous = &string[..states.len() - 1];
            if let Distance::Exact(distance) = automaton.distance(state) {
                found.push((position, distance));
            }
            position = match state {
                SINK_STATE => self.skip_while(position + 1, |other| other.starts_with(previous)),
                _ => position + 1,
            };
        }
        found
    }
}
