//! Sorted strings, each with the entries that it occurs in.
//!
//! Strings with one prefix are one range, and so are their entries.

use std::ops::Range;

use levenshtein_automata::{DFA, Distance, SINK_STATE};

use crate::store::{Index, IndexWriter, Lists, StoreError, order_of_texts};

pub(super) struct Lexicon {
    strings: Lists<u8>,
    entries: Lists<u32>,
}

impl Lexicon {
    /// A string may be given several times.
    pub fn build<E: AsRef<[u32]> + Sync>(strings: &[(String, E)]) -> Result<Self, StoreError> {
        let order = order_of_texts(strings.len(), |place| strings[place].0.as_bytes());
        let string = |&place: &u32| &strings[place as usize].0;
        let distinct: Vec<&[u32]> = order.chunk_by(|a, b| string(a) == string(b)).collect();
        let mut own = Vec::new();
        Ok(Self {
            strings: Lists::of(&distinct, |same, all| {
                all.extend(string(&same[0]).as_bytes())
            })?,
            entries: Lists::of(distinct, |same, all| {
                own.extend(
                    same.iter()
                        .flat_map(|&place| strings[place as usize].1.as_ref()),
                );
                own.sort_unstable();
                own.dedup();
                all.append(&mut own);
            })?,
        })
    }

    pub fn save(&self, name: &str, index: &mut IndexWriter) -> Result<(), StoreError> {
        self.strings.save(&format!("{name}.strings"), index)?;
        self.entries.save(&format!("{name}.entries"), index)
    }

    pub fn open(name: &str, index: &Index) -> Result<Self, StoreError> {
        Ok(Self {
            strings: Lists::open(&format!("{name}.strings"), index)?,
            entries: Lists::open(&format!("{name}.entries"), index)?,
        })
    }

    pub fn len(&self) -> usize {
        self.strings.len()
    }

    pub fn get(&self, position: usize) -> &[u8] {
        self.strings.get(position)
    }

    pub fn entries(&self, position: usize) -> &[u32] {
        self.entries.get(position)
    }

    /// The first position from `start` on whose string fails a test that all before it pass. It
    /// gallops, so a short way costs little.
    fn skip_while(&self, start: usize, passes: impl Fn(&[u8]) -> bool) -> usize {
        let (mut low, mut step) = (start, 1);
        while low + step <= self.len() && passes(self.get(low + step - 1)) {
            (low, step) = (low + step, step * 4);
        }
        self.bisect(low..(low + step - 1).min(self.len()), passes)
    }

    fn first_from(&self, text: &str) -> usize {
        self.bisect(0..self.len(), |string| string.iter().lt(text.as_bytes()))
    }

    fn bisect(&self, range: Range<usize>, passes: impl Fn(&[u8]) -> bool) -> usize {
        let Range {
            start: mut low,
            end: mut high,
        } = range;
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
        let start = self.first_from(prefix);
        start..self.skip_while(start, |string| string.starts_with(prefix.as_bytes()))
    }

    /// The strings that a text begins with.
    pub fn prefixes_of(&self, text: &str) -> Vec<usize> {
        let (mut range, mut found) = (0..self.len(), Vec::new());
        for (depth, &byte) in text.as_bytes().iter().enumerate() {
            range.start = self.bisect(range.clone(), |string| {
                string.get(depth).is_none_or(|&own| own < byte)
            });
            range.end = self.bisect(range.clone(), |string| string.get(depth) == Some(&byte));
            if range.is_empty() {
                break;
            }
            found.extend((self.get(range.start).len() == depth + 1).then_some(range.start));
        }
        found
    }

    pub fn find(&self, text: &str) -> Option<usize> {
        let position = self.first_from(text);
        (self.get(position) == text.as_bytes()).then_some(position)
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
