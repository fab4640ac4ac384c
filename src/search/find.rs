//! A search over one vocabulary or several: one hit a thema, ranked.

use std::cell::OnceCell;
use std::ops::Range;

use super::entry::{Entry, Field};
use super::facets::{self, Count, Facet};
use super::index::Part;
use super::matching::{Match, Tier};
use super::{Query, TextIndex};
use crate::model::{Caption, Language, Resource, Vocabulary};

/// What may be a hit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Everything,
    Themata,
    /// Works, people, organisations and projects.
    Works,
}

pub struct Search<'a> {
    pub scope: Scope,
    pub query: &'a Query,
    /// Each with the language that it is read in.
    pub vocabularies: Vec<(&'a Vocabulary, &'a Language)>,
    /// All must hold. Each value is an IRI, a text or a language tag.
    pub filters: Vec<(Facet, &'a str)>,
}

/// An entry that matches.
#[derive(Clone, Copy)]
pub(super) struct Found {
    /// That of its thema, as in [`Entry::place`].
    pub place: u32,
    pub language: u32,
    /// Lower is better: tier, being no thema, deprecation, field, another language, a flaw and length, as the digits
    /// of one number.
    rank: u32,
    /// Entries are numbered in alphabetical order.
    entry: u32,
}

impl Found {
    const TIER_SHIFT: u32 = 16;

    fn new(matched: &Match, entry: Entry, foreign: bool, length: u8) -> Self {
        let flags = u8::from(!entry.is_thema()) << 6
            | u8::from(entry.is_deprecated()) << 5
            | (entry.field() as u8) << 2
            | u8::from(foreign) << 1
            | u8::from(matched.flawed);
        Self {
            place: entry.place,
            language: entry.language,
            rank: u32::from(matched.tier.number()) << Self::TIER_SHIFT
                | u32::from(flags) << 8
                | u32::from(length),
            entry: matched.entry,
        }
    }

    fn is_mistyped(self) -> bool {
        self.rank >> Self::TIER_SHIFT >= Tier::FIRST_MISTYPED.into()
    }
}

/// Many are sorted digit by digit, in time that grows only as their number does.
fn sort_by_place(found: &mut Vec<Found>) {
    const DIGIT: u32 = 9;
    if found.len() < 1 << DIGIT {
        return found.sort_unstable_by_key(|found| found.place);
    }
    let highest = found
        .iter()
        .map(|found| found.place)
        .max()
        .unwrap_or_default();
    let mut placed = found.clone();
    for shift in (0..u32::BITS - highest.leading_zeros()).step_by(DIGIT as usize) {
        let digit = |found: &Found| (found.place >> shift) as usize % (1 << DIGIT);
        let (mut next, mut start) = ([0; 1 << DIGIT], 0);
        found.iter().for_each(|found| next[digit(found)] += 1);
        for count in &mut next {
            start += std::mem::replace(count, start);
        }
        for found in &*found {
            placed[next[digit(found)]] = *found;
            next[digit(found)] += 1;
        }
        std::mem::swap(found, &mut placed);
    }
}

/// What matches in one vocabulary.
pub(super) struct Matches<'a> {
    pub vocabulary: &'a Vocabulary,
    pub index: &'a TextIndex,
    /// Sorted by thema.
    pub found: Vec<Found>,
    /// The place of each thema, once the filters are through.
    pub places: Vec<u32>,
    /// How many of those stand in each position of the [`Placement`](super::placement::Placement).
    pub positions: OnceCell<Vec<(u32, usize)>>,
}

impl Matches<'_> {
    pub fn entry(&self, found: Found) -> Entry {
        self.index.entries[found.entry as usize]
    }

    /// The matching entries of each thema.
    pub fn themata(&self) -> impl Iterator<Item = &[Found]> {
        self.found.chunk_by(|a, b| a.place == b.place)
    }

    fn add(
        &mut self,
        &Search { query, scope, .. }: &Search<'_>,
        (part, language): (Part<'_>, &Language),
        errors: u8,
    ) {
        let index = self.index;
        let wanted = index.language_number(language);
        let keep = |matched: Match, entry: Entry| {
            let excluding = if entry.is_thema() {
                Scope::Works
            } else {
                Scope::Themata
            };
            if scope != excluding && part.speaks_for(entry) {
                let foreign = (entry.language != Entry::NEUTRAL) & (Some(entry.language) != wanted);
                let length = if query.is_empty() { 0 } else { entry.length };
                self.found
                    .push(Found::new(&matched, entry, foreign, length));
            }
        };
        index.matches(&self.vocabulary.graph, query, errors, keep);
    }
}

pub struct Results<'a> {
    search: &'a Search<'a>,
    matches: Vec<Matches<'a>>,
    /// Each thema's best entry, with the position of its vocabulary.
    best: Vec<(Found, u32)>,
}

pub struct Hit<'a> {
    pub vocabulary: &'a Vocabulary,
    pub thema: Resource<'a>,
    pub field: Field,
    /// The name or the note that matched.
    pub matched: Caption<'a>,
    pub mistyped: bool,
}

impl<'a> Search<'a> {
    pub fn run(&'a self) -> Results<'a> {
        let open = |&(vocabulary, language): &(&'a Vocabulary, &'a Language)| {
            TextIndex::parts(vocabulary).map(move |part| {
                (
                    Matches {
                        vocabulary,
                        index: part.index,
                        found: Vec::new(),
                        places: Vec::new(),
                        positions: OnceCell::new(),
                    },
                    (part, language),
                )
            })
        };
        let (mut matches, readings): (Vec<_>, Vec<_>) =
            self.vocabularies.iter().flat_map(open).unzip();
        // Typing errors are looked for only when no name matches without, and two only if not one.
        let rounds = if self.query.is_empty() {
            usize::from(!self.filters.is_empty())
        } else {
            3
        };
        for errors in (0..3).take(rounds) {
            for (part, &reading) in matches.iter_mut().zip(&readings) {
                part.add(self, reading, errors);
            }
            let has_name = |part: &Matches<'_>| {
                part.found
                    .iter()
                    .any(|&found| part.entry(found).field() != Field::Note)
            };
            if matches.iter().any(has_name) {
                break;
            }
        }
        matches.retain(|part| !part.found.is_empty());
        let mut best = Vec::new();
        for (part, position) in matches.iter_mut().zip(0..) {
            sort_by_place(&mut part.found);
            facets::filter(part, &self.filters);
            let firsts = part
                .themata()
                .filter_map(|own| own.iter().min_by_key(|found| (found.rank, found.entry)));
            let earlier = best.len();
            best.reserve(part.found.len());
            best.extend(firsts.map(|&found| (found, position)));
            part.places = best[earlier..]
                .iter()
                .map(|(found, _)| found.place)
                .collect();
        }
        Results {
            search: self,
            matches,
            best,
        }
    }
}

impl<'a> Results<'a> {
    pub fn total(&self) -> usize {
        self.best.len()
    }

    /// The hits at these places of the ranking.
    pub fn hits(&mut self, places: Range<usize>) -> Vec<Hit<'a>> {
        let order = |&(found, position): &(Found, u32)| (found.rank, position, found.entry);
        let end = places.end.min(self.best.len());
        if end < self.best.len() {
            self.best.select_nth_unstable_by_key(end, order);
        }
        self.best[..end].sort_unstable_by_key(order);
        let hit = |&(found, position): &(Found, u32)| {
            let part = &self.matches[position as usize];
            let (vocabulary, entry) = (part.vocabulary, part.entry(found));
            Hit {
                vocabulary,
                thema: vocabulary.resource(entry.thema),
                field: entry.field(),
                matched: entry.caption(&vocabulary.graph),
                mistyped: found.is_mistyped(),
            }
        };
        self.best[places.start.min(end)..end]
            .iter()
            .map(hit)
            .collect()
    }

    /// How many hits each vocabulary has, if any.
    pub fn by_vocabulary(&self) -> Vec<(&'a Vocabulary, usize)> {
        let counts = self
            .matches
            .chunk_by(|a, b| std::ptr::eq(a.vocabulary, b.vocabulary))
            .map(|parts| {
                (
                    parts[0].vocabulary,
                    parts.iter().map(|part| part.places.len()).sum::<usize>(),
                )
            });
        counts.filter(|&(_, hits)| hits > 0).collect()
    }

    /// For each value of a facet, how many hits choosing it would leave. Most first.
    pub fn counts(&self, facet: Facet) -> Vec<Count<'a>> {
        facets::count(facet, &self.matches, &self.search.filters)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_matches_is_sorted_by_thema_and_none_is_lost() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (count, places) in [(5, 9), (600, 1), (600, 512), (600, 513), (3000, u32::MAX)] {
            let make = |entry| Found {
                place: rng.u32(..places),
                language: 0,
                rank: 0,
                entry,
            };
            let mut found: Vec<Found> = (0..count).map(make).collect();
            sort_by_place(&mut found);
            assert!(found.is_sorted_by_key(|found| found.place));
            found.sort_by_key(|found| found.entry);
            assert!(found.iter().map(|found| found.entry).eq(0..count));
        }
    }
}
