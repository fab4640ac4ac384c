//! Which entries a query matches, and how well.

use super::entry::{Entry, Field};
use super::lexicon::Lexicon;
use super::query::Token;
use super::text::composed;
use super::{Query, TextIndex};
use crate::store::Graph;

/// How well an entry matches, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tier {
    /// The whole name, with its accents.
    Exact,
    /// The whole name, apart from its accents.
    Folded,
    /// The name has the query's words and no others, in any order and perhaps inflected.
    SameWords,
    /// The name begins with the query.
    Prefix,
    /// It has each word whole.
    Words,
    /// Each word begins one of its words.
    WordStarts,
    /// Each word shares a stem with one of its words.
    Stems,
    /// Each word is somewhere inside it.
    Inner,
    /// The name has the query's words and no others, but for short ones such as `of`.
    MainWords,
    /// A note has each word, whole or inflected or as a beginning.
    Note,
    /// The whole name with one typing error, or two.
    Mistyped(u8),
    /// Its words, with up to this many typing errors in each.
    MistypedWords(u8),
}

impl Tier {
    /// The first of those that have a typing error.
    pub const FIRST_MISTYPED: u8 = 10;

    /// In the same order, and below 16.
    pub fn number(self) -> u8 {
        match self {
            Self::Exact => 0,
            Self::Folded => 1,
            Self::SameWords => 2,
            Self::Prefix => 3,
            Self::Words => 4,
            Self::WordStarts => 5,
            Self::Stems => 6,
            Self::Inner => 7,
            Self::MainWords => 8,
            Self::Note => 9,
            Self::Mistyped(errors) => Self::FIRST_MISTYPED + errors,
            Self::MistypedWords(errors) => Self::FIRST_MISTYPED + 3 + errors,
        }
    }
}

pub(super) struct Match {
    pub entry: u32,
    pub tier: Tier,
    /// Sets it back within its tier: another case, or a prefix that ends inside a word.
    pub flawed: bool,
}

/// For one word of the query: an entry that has it, with a tier, and whether one of the entry's
/// words is that word or an inflection of it.
type Posting = (u32, Tier, bool);
type Postings = Vec<Posting>;

/// A word's entries lie far apart. Read before any is ranked, the waits for them overlap.
const FETCHED_TOGETHER: usize = 128;

impl TextIndex {
    /// An entry may be matched more than once. `errors` is 0 for a search without typing errors.
    pub(super) fn matches(
        &self,
        graph: &Graph,
        query: &Query,
        errors: u8,
        mut found: impl FnMut(Match, Entry),
    ) {
        let mut offer = |matched: Match| {
            if let Some(&entry) = self.entries.get(matched.entry as usize) {
                found(matched, entry);
            }
        };
        if query.is_empty() {
            let names = self
                .entries
                .iter()
                .zip(0..)
                .filter(|(entry, _)| entry.field() != Field::Note);
            return names.for_each(|(_, entry)| {
                offer(Match {
                    entry,
                    tier: Tier::Exact,
                    flawed: false,
                })
            });
        }
        let whole = match errors {
            0 => self.whole_names(graph, query),
            _ => self.mistyped_names(query, errors),
        };
        whole.into_iter().for_each(&mut offer);
        let mut each: Vec<Postings> = Vec::new();
        for word in &query.words {
            let postings = self.postings(word, errors);
            if postings.is_empty() && !word.is_short() {
                return;
            }
            // A single word's entries are ranked one by one anyway.
            each.push(if query.words.len() > 1 {
                merged(postings)
            } else {
                postings
            });
        }
        if errors == 0 && each.len() > 2 {
            self.main_words(query, &each).into_iter().for_each(offer);
        }
        let common = each.into_iter().reduce(|a, b| intersect(&a, &b));
        for some in common.unwrap_or_default().chunks(FETCHED_TOGETHER) {
            self.rank_postings(query, some, &mut found);
        }
    }

    fn rank_postings(
        &self,
        query: &Query,
        postings: &[Posting],
        found: &mut impl FnMut(Match, Entry),
    ) {
        let entries = &*self.entries;
        let fetched = postings
            .iter()
            .filter_map(|&(number, ..)| entries.get(number as usize));
        std::hint::black_box(fetched.fold(0, |all, entry| {
            all ^ entry.thema.index() ^ usize::from(entry.words)
        }));
        for &(number, tier, whole_words) in postings {
            let Some(&entry) = entries.get(number as usize) else {
                continue;
            };
            let no_others = usize::from(entry.words) == query.word_count;
            let (tier, flawed) = match (entry.field(), tier) {
                (Field::Note, Tier::MistypedWords(_)) => continue,
                (Field::Note, tier) => (Tier::Note, tier != Tier::Words),
                (_, Tier::MistypedWords(_)) => (tier, !no_others),
                _ if whole_words && no_others => (Tier::SameWords, tier != Tier::Words),
                _ => (tier, false),
            };
            found(
                Match {
                    entry: number,
                    tier,
                    flawed,
                },
                entry,
            );
        }
    }

    /// Finds `art history` for `history of art`. No list of stop words serves every language.
    fn main_words(&self, query: &Query, each: &[Postings]) -> Vec<Match> {
        let has = |postings: &Postings, entry: u32| {
            let position = postings.binary_search_by_key(&entry, |posting| posting.0);
            position.is_ok_and(|position| postings[position].2)
        };
        let long = || {
            query
                .words
                .iter()
                .zip(each)
                .filter(|(word, _)| !word.is_short())
        };
        let candidates = long()
            .map(|(_, postings)| postings)
            .min_by_key(|postings| postings.len());
        let fits = |&number: &u32| {
            let shared = each.iter().filter(|postings| has(postings, number)).count();
            let entry = self.entries.get(number as usize);
            (2..each.len()).contains(&shared)
                && entry.is_some_and(|entry| {
                    entry.field() != Field::Note && usize::from(entry.words) == shared
                })
                && long().all(|(_, postings)| has(postings, number))
        };
        let candidates = candidates.into_iter().flatten();
        let found = candidates.map(|posting| posting.0).filter(fits);
        found
            .map(|entry| Match {
                entry,
                tier: Tier::MainWords,
                flawed: false,
            })
            .collect()
    }

    fn whole_names(&self, graph: &Graph, query: &Query) -> Vec<Match> {
        let key = &query.whole.folded;
        let mut found = Vec::new();
        for position in self.names.starting_with(key) {
            let rest = self
                .names
                .get(position)
                .get(key.len()..)
                .unwrap_or_default();
            for &entry in self.names.entries(position) {
                let (tier, flawed) = match (rest.first(), self.entries.get(entry as usize)) {
                    (None, Some(exact)) => {
                        let spelling = composed(exact.caption(graph).text);
                        let accented = spelling.to_lowercase() == query.spelling.to_lowercase();
                        (
                            if accented { Tier::Exact } else { Tier::Folded },
                            spelling != query.spelling,
                        )
                    }
                    (next, _) => (
                        Tier::Prefix,
                        next.is_some_and(|b| b.is_ascii_alphanumeric() || !b.is_ascii()),
                    ),
                };
                found.push(Match {
                    entry,
                    tier,
                    flawed,
                });
            }
        }
        found
    }

    /// Comparing whole names also catches a space that is missing or misplaced.
    fn mistyped_names(&self, query: &Query, errors: u8) -> Vec<Match> {
        let near = query
            .whole
            .automaton(errors)
            .map(|automaton| self.names.near(automaton));
        let found = near.into_iter().flatten().flat_map(|(position, distance)| {
            let tier = Tier::Mistyped(distance);
            self.names
                .entries(position)
                .iter()
                .map(move |&entry| Match {
                    entry,
                    tier,
                    flawed: false,
                })
        });
        found.collect()
    }

    fn postings(&self, word: &Token, errors: u8) -> Postings {
        let mut all = Postings::new();
        let mut add = |lexicon: &Lexicon, position: usize, tier: Tier| {
            let whole = matches!(tier, Tier::Words | Tier::Stems);
            all.extend(
                lexicon
                    .entries(position)
                    .iter()
                    .map(|&entry| (entry, tier, whole)),
            );
        };
        for (lexicon, by_start) in [
            (&self.name_words, true),
            (&self.note_words, word.is_telling()),
        ] {
            for position in lexicon.starting_with(&word.folded) {
                match lexicon.get(position).len() == word.folded.len() {
                    true => add(lexicon, position, Tier::Words),
                    false if by_start => add(lexicon, position, Tier::WordStarts),
                    false => break,
                }
            }
        }
        for position in self
            .stemmers
            .iter()
            .filter_map(|&s| self.stems.find(&word.stem(s)))
        {
            add(&self.stems, position, Tier::Stems);
        }
        if word.is_telling() {
            let unspaced = word
                .folded
                .starts_with(super::text::is_unspaced)
                .then_some((&self.note_words, &self.note_grams));
            for (lexicon, grams) in [(&self.name_words, &self.name_grams)]
                .into_iter()
                .chain(unspaced)
            {
                grams
                    .containing(lexicon, &word.folded)
                    .into_iter()
                    .for_each(|position| add(lexicon, position, Tier::Inner));
            }
        }
        if let Some(automaton) = (errors > 0).then(|| word.automaton(errors)).flatten() {
            for (position, distance) in self
                .name_words
                .near(automaton)
                .into_iter()
                .filter(|&(_, d)| d > 0)
            {
                add(&self.name_words, position, Tier::MistypedWords(distance));
            }
        }
        all
    }
}

/// Sorted, with each entry once.
fn merged(mut all: Postings) -> Postings {
    all.sort_unstable_by_key(|&(entry, ..)| entry);
    all.dedup_by(|other, kept| {
        let same = other.0 == kept.0;
        if same {
            *kept = (kept.0, kept.1.min(other.1), kept.2 || other.2);
        }
        same
    });
    all
}

/// An entry matches several words as well as it matches the worst.
fn intersect(a: &Postings, b: &Postings) -> Postings {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let both = short.iter().filter_map(|&(entry, tier, whole)| {
        let (_, other_tier, other_whole) = long[long
            .binary_search_by_key(&entry, |posting| posting.0)
            .ok()?];
        Some((entry, tier.max(other_tier), whole && other_whole))
    });
    both.collect()
}
