//! A search over one vocabulary or several: one hit a thema, ranked.

use std::ops::Range;

use super::entry::{Entry, Field};
use super::facets::{self, Count, Facet};
use super::matching::{Match, Tier};
use super::{Query, TextIndex};
use crate::model::{Caption, Language, Resource, Vocabulary};

pub struct Search<'a> {
    pub query: &'a Query,
    /// Each with the language that it is read in.
    pub vocabularies: Vec<(&'a Vocabulary, &'a Language)>,
    /// All must hold. Each value is an IRI, a text or a language tag.
    pub filters: Vec<(Facet, &'a str)>,
}

/// Lower is better, field by field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    tier: Tier,
    deprecated: bool,
    field: Field,
    foreign: bool,
    flawed: bool,
    length: u8,
    /// In alphabetical order.
    entry: u32,
}

/// The matching entries of one vocabulary, sorted by thema and then by rank.
pub(super) type Matches = Vec<(Entry, Rank)>;

pub struct Results<'a> {
    search: &'a Search<'a>,
    matches: Vec<Matches>,
    /// Each thema's best rank, with its vocabulary and its entry.
    best: Vec<(Rank, usize, Entry)>,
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
        let mut matches: Vec<Matches> = self.vocabularies.iter().map(|_| Matches::new()).collect();
        // Typing errors are looked for only when no name matches without, and two only if not one.
        let rounds = if self.query.is_empty() {
            usize::from(!self.filters.is_empty())
        } else {
            3
        };
        for errors in (0..3).take(rounds) {
            for (found, &(vocabulary, language)) in matches.iter_mut().zip(&self.vocabularies) {
                found.extend(self.ranked(vocabulary, language, errors));
            }
            if matches
                .iter()
                .flatten()
                .any(|(entry, _)| entry.field() != Field::Note)
            {
                break;
            }
        }
        let mut best = Vec::new();
        for (position, (found, &(vocabulary, _))) in
            matches.iter_mut().zip(&self.vocabularies).enumerate()
        {
            found.sort_unstable_by_key(|&(entry, rank)| (entry.thema, rank));
            facets::filter(vocabulary, found, &self.filters);
            let themata = found.chunk_by(|a, b| a.0.thema == b.0.thema);
            best.extend(themata.map(|entries| (entries[0].1, position, entries[0].0)));
        }
        Results {
            search: self,
            matches,
            best,
        }
    }

    fn ranked(&self, vocabulary: &Vocabulary, language: &Language, errors: u8) -> Matches {
        let (graph, index) = (&vocabulary.graph, TextIndex::of(vocabulary));
        let Some(index) = &*index else {
            return Matches::new();
        };
        let listing = self.query.is_empty();
        let rank = |Match {
                        entry: number,
                        tier,
                        flawed,
                    }| {
            let entry = *index.entries.get(number as usize)?;
            let field = entry.field();
            let foreign = !language.covers(graph.kind(entry.text).language());
            let length = if listing { 0 } else { entry.length };
            Some((
                entry,
                Rank {
                    tier,
                    deprecated: entry.is_deprecated(),
                    field,
                    foreign,
                    flawed,
                    length,
                    entry: number,
                },
            ))
        };
        index
            .matches(graph, self.query, errors)
            .into_iter()
            .filter_map(rank)
            .collect()
    }
}

impl<'a> Results<'a> {
    pub fn total(&self) -> usize {
        self.best.len()
    }

    /// The hits at these places of the ranking.
    pub fn hits(&mut self, places: Range<usize>) -> Vec<Hit<'a>> {
        let order = |&(rank, position, _): &(Rank, usize, Entry)| {
            (Rank { entry: 0, ..rank }, position, rank.entry)
        };
        let end = places.end.min(self.best.len());
        if end < self.best.len() {
            self.best.select_nth_unstable_by_key(end, order);
        }
        self.best[..end].sort_unstable_by_key(order);
        let hit = |&(rank, position, entry): &(Rank, usize, Entry)| {
            let (vocabulary, _) = self.search.vocabularies[position];
            Hit {
                vocabulary,
                thema: vocabulary.resource(entry.thema),
                field: rank.field,
                matched: entry.caption(&vocabulary.graph),
                mistyped: rank.tier > Tier::Note,
            }
        };
        self.best[places.start.min(end)..end]
            .iter()
            .map(hit)
            .collect()
    }

    /// How many hits each vocabulary has, if any.
    pub fn by_vocabulary(&self) -> Vec<(&'a Vocabulary, usize)> {
        let count = |found: &Matches| found.chunk_by(|a, b| a.0.thema == b.0.thema).count();
        let counts = self.search.vocabularies.iter().zip(&self.matches);
        counts
            .map(|(&(vocabulary, _), found)| (vocabulary, count(found)))
            .filter(|&(_, n)| n > 0)
            .collect()
    }

    /// For each value of a facet, how many hits choosing it would leave. Most first.
    pub fn counts(&self, facet: Facet) -> Vec<Count<'a>> {
        let parts = self
            .search
            .vocabularies
            .iter()
            .map(|&(vocabulary, _)| vocabulary)
            .zip(&self.matches);
        facets::count(facet, parts, &self.search.filters)
    }
}
