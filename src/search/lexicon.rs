//! Sorted strings, each with the entries that it occurs in.
//!
//! Strings with one prefix are one range, and so are their entries.

use std::ops::Range;

use levenshtein_automata::{DFA, Distance, SINK_STATE};

use crate::store::{Column, Index, IndexWriter, Lists, StoreError, order_of_texts};

const STRINGS_A_SIGNPOST: usize = 16;

/// The first bytes of a string, as a number that never sorts it after a later one.
fn signpost(string: &[u8]) -> u64 {
    let (mut bytes, length) = ([0; 8], string.len().min(8));
    bytes[..length].copy_from_slice(&string[..length]);
    u64::from_be_bytes(bytes)
}

pub(super) struct Lexicon {
    /// Few enough to stay in the processor's cache, so that a look-up waits for only a few strings.
    signposts: Column<u64>,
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
        let posted = distinct.iter().step_by(STRINGS_A_SIGNPOST);
        Ok(Self {
            signposts: Vec::from_iter(posted.map(|same| signpost(string(&same[0]).as_bytes())))
                .into(),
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
        index.column(&format!("{name}.signposts"), &self.signposts)?;
        self.strings.save(&format!("{name}.strings"), index)?;
        self.entries.save(&format!("{name}.entries"), index)
    }

    pub fn open(name: &str, index: &Index) -> Result<Self, StoreError> {
        Ok(Self {
            signposts: index.column(&format!("{name}.signposts"))?,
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
        let (posts, own) = (&*self.signposts, signpost(text.as_bytes()));
        let before = posts.partition_point(|&post| post < own);
        let after = match posts.get(before) == Some(&own) {
            true => posts.partition_point(|&post| post <= own),
            false => before,
        };
        let [start, end] = [before.saturating_sub(1), after]
            .map(|post| (post * STRINGS_A_SIGNPOST).min(self.len()));
        self.bisect(start..end, |string| string.iter().lt(text.as_bytes()))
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

    /// The strings that are a beginning of a text and then this ending.
    pub fn prefixes_of(&self, text: &str, ending: &str) -> Vec<usize> {
        let (mut range, mut found) = (0..self.len(), Vec::new());
        for (depth, &byte) in text.as_bytes().iter().enumerate() {
            range.start = self.bisect(range.clone(), |string| {
                string.get(depth).is_none_or(|&own| own < byte)
            });
            range.end = self.bisect(range.clone(), |string| string.get(depth) == Some(&byte));
            if range.is_empty() {
                break;
            }
            let rest = |position| self.get(position).get(depth + 1..);
            let first = self.bisect(range.clone(), |string| {
                string.get(depth + 1..) < Some(ending.as_bytes())
            });
            found.extend(
                (first < range.end && rest(first) == Some(ending.as_bytes())).then_some(first),
            );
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_look_up_gives_the_strings_that_a_scan_does() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut text = |shared: usize| {
            let own = (0..random.usize(..6)).map(|_| ['\0', 'a', 'я'][random.usize(..3)]);
            "x".repeat(shared) + &own.collect::<String>()
        };
        for (count, shared) in [(0, 0), (17, 0), (300, 0), (300, 6), (300, 9)] {
            let strings = Vec::from_iter((0..count).map(|entry| (text(shared), [entry])));
            let lexicon = Lexicon::build(&strings).unwrap();
            for prefix in (0..200).map(|n| text(shared.saturating_sub(n % 3))) {
                let scanned =
                    (0..lexicon.len()).filter(|&at| lexicon.get(at).starts_with(prefix.as_bytes()));
                assert!(lexicon.starting_with(&prefix).eq(scanned), "{prefix:?}");
                for ending in ["", "a"] {
                    let fits = |&at: &usize| {
                        let start = lexicon.get(at).strip_suffix(ending.as_bytes());
                        start.is_some_and(|start| {
                            !start.is_empty() && prefix.as_bytes().starts_with(start)
                        })
                    };
                    let mut found = lexicon.prefixes_of(&prefix, ending);
                    found.sort_unstable();
                    assert_eq!(found, Vec::from_iter((0..lexicon.len()).filter(fits)));
                }
            }
        }
    }
}
