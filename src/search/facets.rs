//! Narrowing a search, and how many hits each way of narrowing it would leave.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::ancestry::Ancestry;
use super::entry::Entry;
use super::find::{Found, Matches};
use crate::model::{Nomen, Resource, Vocabulary};
use crate::store::TermId;

/// Where each branch costs a walk, those past these get no count.
const MOST_BRANCHES: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facet {
    /// Of the name or note that matches.
    Language,
    Scheme,
    /// FRSAD's type of thema, or a class.
    Type,
    Group,
    /// A thema and all that is under it.
    Under,
    /// Of the nomen that matches.
    Status,
    /// Of the nomen that matches.
    Audience,
}

pub struct Count<'a> {
    /// What to filter by.
    pub value: String,
    /// The value as a term, in a vocabulary that has it. `None` for a language.
    pub term: Option<(&'a Vocabulary, TermId)>,
    pub hits: usize,
}

impl Facet {
    pub const ALL: [Self; 7] = [
        Self::Language,
        Self::Scheme,
        Self::Type,
        Self::Group,
        Self::Under,
        Self::Status,
        Self::Audience,
    ];

    /// The name of its parameter. `lang` and `audience` choose how to read, and filter nothing.
    pub fn name(self) -> &'static str {
        [
            "language", "scheme", "type", "group", "under", "status", "for",
        ][self as usize]
    }

    /// Adds the values that a match has, for a facet whose values are terms.
    fn values(self, part: &Matches<'_>, found: Found, out: &mut Vec<TermId>) {
        let vocabulary = part.vocabulary;
        let nomen = || vocabulary.resource(part.entry(found).nomen);
        match self {
            Self::Status => out.extend(Nomen(nomen()).statuses(vocabulary)),
            Self::Audience => out.extend(nomen().values(vocabulary.graph.known.audience)),
            _ => {
                let placement = &part.index.placement;
                let position = placement.position(found.place) as usize;
                out.extend(
                    placement
                        .of(self)
                        .into_iter()
                        .flat_map(|lists| lists.get(position)),
                );
            }
        }
    }
}

fn themata(part: &Matches<'_>) -> impl Iterator<Item = TermId> {
    part.themata().map(|own| part.entry(own[0]).thema)
}

pub(super) fn filter(part: &mut Matches<'_>, filters: &[(Facet, &str)]) {
    let graph = &part.vocabulary.graph;
    let mut values = Vec::new();
    for &(facet, wanted) in filters {
        let all = part.found.iter().copied();
        part.found = match facet {
            Facet::Language => {
                let number = wanted
                    .parse()
                    .ok()
                    .map(|language| part.index.language_number(&language));
                all.filter(|found| {
                    number.is_some_and(|number| {
                        found.language == Entry::NEUTRAL || Some(found.language) == number
                    })
                })
                .collect()
            }
            // Every thema has these, so they are not stored.
            Facet::Type
                if [graph.known.concept, graph.known.thema].contains(&graph.named(wanted))
                    && graph.named(wanted) != TermId::ABSENT =>
            {
                all.filter(|&found| part.entry(found).is_thema()).collect()
            }
            Facet::Under => {
                let top = Resource::find(graph, wanted).map_or(TermId::ABSENT, |top| top.id);
                let branch = Ancestry::of(graph, themata(part)).branch(top);
                all.filter(|&found| branch.contains(&part.entry(found).thema))
                    .collect()
            }
            _ => all
                .filter(|&found| {
                    facet.values(part, found, &mut values);
                    let text = wanted.strip_prefix("_:").unwrap_or(wanted);
                    values.drain(..).any(|value| graph.term(value).text == text)
                })
                .collect(),
        };
    }
}

pub(super) fn count<'a>(
    facet: Facet,
    parts: &[Matches<'a>],
    filters: &[(Facet, &str)],
) -> Vec<Count<'a>> {
    let mut counts: HashMap<&str, Count<'a>> = HashMap::new();
    let mut in_any_language = 0;
    for part in parts {
        let vocabulary = part.vocabulary;
        let mut add = |key, term: Option<TermId>, hits| {
            let new = || Count {
                value: term.map_or_else(|| str::to_owned(key), |id| vocabulary.resource(id).name()),
                term: term.map(|id| (vocabulary, id)),
                hits: 0,
            };
            counts.entry(key).or_insert_with(new).hits += hits;
        };
        let found = match facet {
            Facet::Language => {
                let (own, neutral) = languages(part);
                in_any_language += neutral;
                own.for_each(|(tag, hits)| add(tag, None, hits));
                continue;
            }
            Facet::Under => branches(part, filters),
            _ => terms(facet, part),
        };
        for (id, hits) in found {
            add(vocabulary.graph.term(id).text, Some(id), hits);
        }
    }
    let mut counts: Vec<Count<'a>> = counts.into_values().collect();
    counts
        .iter_mut()
        .for_each(|count| count.hits += in_any_language);
    counts.sort_by(|a, b| (Reverse(a.hits), &a.value).cmp(&(Reverse(b.hits), &b.value)));
    counts
}

/// The hits in each language that occurs, and apart from them those that count in every language.
fn languages<'a>(part: &Matches<'a>) -> (impl Iterator<Item = (&'a str, usize)>, usize) {
    // For each language, the last thema that had it and the hits so far.
    let mut tallies: Vec<(Option<u32>, usize)> = vec![(None, 0); part.index.languages.len()];
    let mut neutral = 0;
    for own in part.themata() {
        let is_neutral = own.iter().any(|found| found.language == Entry::NEUTRAL);
        neutral += usize::from(is_neutral);
        for found in own {
            if let Some((last, hits)) = tallies.get_mut(found.language as usize) {
                *hits += usize::from(last.replace(found.place) != Some(found.place) && !is_neutral);
            }
        }
    }
    let all = part.index.languages.iter().zip(tallies);
    (
        all.filter_map(|(tag, (last, hits))| last.map(|_| (tag.as_str(), hits))),
        neutral,
    )
}

fn terms(facet: Facet, part: &Matches<'_>) -> HashMap<TermId, usize> {
    let (placement, mut counts) = (&part.index.placement, HashMap::new());
    let mut add = |values: &[TermId], hits| {
        values
            .iter()
            .for_each(|&value| *counts.entry(value).or_default() += hits)
    };
    match placement.of(facet) {
        Some(lists) if lists.is_blank() => {}
        Some(lists) => {
            for &(position, hits) in part.positions.get_or_init(|| placement.tally(&part.places)) {
                add(lists.get(position as usize), hits);
            }
        }
        None if facet == Facet::Status && !part.vocabulary.has_statuses() => {}
        None if facet == Facet::Audience && part.vocabulary.summary.audiences.is_empty() => {}
        None => {
            let mut values = Vec::new();
            for own in part.themata() {
                own.iter()
                    .for_each(|&found| facet.values(part, found, &mut values));
                values.sort_unstable();
                values.dedup();
                add(&values, 1);
                values.clear();
            }
        }
    }
    counts
}

/// The hits under each root, or under each child of the thema that the search is confined to.
fn branches(part: &Matches<'_>, filters: &[(Facet, &str)]) -> HashMap<TermId, usize> {
    let vocabulary = part.vocabulary;
    let is_hit = |id: &TermId| {
        part.found
            .binary_search_by_key(id, |&found| part.entry(found).thema)
            .is_ok()
    };
    let under = filters.iter().find(|(facet, _)| *facet == Facet::Under);
    let top = under.and_then(|(_, top)| Resource::find(&vocabulary.graph, top));
    if top.is_none()
        && vocabulary.drafted.is_none()
        && part.index.placement.of(Facet::Under).is_some()
    {
        let mut counts = terms(Facet::Under, part);
        counts
            .iter_mut()
            .for_each(|(root, hits)| *hits += usize::from(is_hit(root)));
        return counts;
    }
    let ancestry = Ancestry::of(&vocabulary.graph, themata(part));
    let tops = top.map_or(vocabulary.summary.roots(&vocabulary.summary.whole), |top| {
        ancestry.children(top.id)
    });
    let tops = tops
        .iter()
        .filter(|&&top| !ancestry.children(top).is_empty());
    let hits = |&top: &TermId| (top, ancestry.branch(top).into_iter().filter(is_hit).count());
    tops.take(MOST_BRANCHES).map(hits).collect()
}
