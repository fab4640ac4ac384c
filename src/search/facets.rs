//! Narrowing a search, and how many hits each way of narrowing it would leave.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::ancestry::Ancestry;
use super::entry::Entry;
use super::find::Matches;
use crate::model::{Language, Nomen, Resource, Vocabulary};
use crate::store::TermId;

/// Branches past these get no count, since each costs a walk.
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

    /// The values that an entry has, for a facet whose values are terms.
    fn values(self, vocabulary: &Vocabulary, entry: Entry, out: &mut Vec<TermId>) {
        let (thema, nomen) = (
            vocabulary.resource(entry.thema),
            vocabulary.resource(entry.nomen),
        );
        let known = &vocabulary.graph.known;
        match self {
            Self::Scheme => out.extend(thema.schemes()),
            Self::Type => {
                let classes = thema
                    .values(known.a)
                    .filter(|class| ![known.concept, known.thema].contains(class));
                out.extend(classes.chain(thema.values(known.thema_type)));
            }
            Self::Group => out.extend(vocabulary.graph.subjects(known.member, thema.id)),
            Self::Status => out.extend(Nomen(nomen).statuses(vocabulary)),
            Self::Audience => out.extend(nomen.values(known.audience)),
            Self::Language | Self::Under => {}
        }
    }

    fn is_of_nomina(self) -> bool {
        matches!(self, Self::Status | Self::Audience)
    }
}

fn themata(matches: &Matches) -> impl Iterator<Item = &[(Entry, super::find::Rank)]> {
    matches.chunk_by(|a, b| a.0.thema == b.0.thema)
}

fn ancestry(vocabulary: &Vocabulary, matches: &Matches) -> Ancestry {
    Ancestry::of(
        &vocabulary.graph,
        matches.iter().map(|(entry, _)| entry.thema),
    )
}

pub(super) fn filter(vocabulary: &Vocabulary, matches: &mut Matches, filters: &[(Facet, &str)]) {
    let graph = &vocabulary.graph;
    let mut values = Vec::new();
    for &(facet, wanted) in filters {
        match facet {
            Facet::Language => {
                let language: Option<Language> = wanted.parse().ok();
                let fits = |entry: &Entry| {
                    language
                        .as_ref()
                        .is_some_and(|l| l.covers(graph.kind(entry.text).language()))
                };
                matches.retain(|(entry, _)| fits(entry));
            }
            Facet::Under => {
                let top = Resource::find(graph, wanted).map_or(TermId::ABSENT, |top| top.id);
                let branch = ancestry(vocabulary, matches).branch(top);
                matches.retain(|(entry, _)| branch.contains(&entry.thema));
            }
            _ => matches.retain(|&(entry, _)| {
                facet.values(vocabulary, entry, &mut values);
                let text = wanted.strip_prefix("_:").unwrap_or(wanted);
                values.drain(..).any(|value| graph.term(value).text == text)
            }),
        }
    }
}

pub(super) fn count<'a, 'm>(
    facet: Facet,
    parts: impl Iterator<Item = (&'a Vocabulary, &'m Matches)>,
    filters: &[(Facet, &str)],
) -> Vec<Count<'a>> {
    let mut counts: HashMap<String, Count<'a>> = HashMap::new();
    let mut add = |value: String, term, hits| {
        counts
            .entry(value.clone())
            .or_insert(Count {
                value,
                term,
                hits: 0,
            })
            .hits += hits;
    };
    let parts: Vec<_> = parts.filter(|(_, matches)| !matches.is_empty()).collect();
    if facet == Facet::Language {
        languages(&parts)
            .into_iter()
            .for_each(|(tag, hits)| add(tag.to_owned(), None, hits));
    }
    for (vocabulary, matches) in parts {
        let found = match facet {
            Facet::Language => continue,
            Facet::Under => branches(vocabulary, matches, filters),
            _ => terms(facet, vocabulary, matches),
        };
        for (id, hits) in found {
            add(vocabulary.resource(id).name(), Some((vocabulary, id)), hits);
        }
    }
    let mut counts: Vec<Count<'a>> = counts.into_values().collect();
    counts.sort_by(|a, b| (Reverse(a.hits), &a.value).cmp(&(Reverse(b.hits), &b.value)));
    counts
}

/// A text without a language counts in each.
fn languages<'a>(parts: &[(&'a Vocabulary, &Matches)]) -> HashMap<&'a str, usize> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let mut in_any = 0;
    let mut tags = Vec::new();
    for (vocabulary, matches) in parts {
        for entries in themata(matches) {
            let tag = |entry: &Entry| {
                vocabulary
                    .graph
                    .kind(entry.text)
                    .language()
                    .filter(|tag| !Language::is_neutral(tag))
            };
            tags.extend(
                entries
                    .iter()
                    .map(|(entry, _)| tag(entry).and_then(|tag| tag.split('-').next())),
            );
            tags.sort_unstable();
            tags.dedup();
            let neutral = tags[0].is_none();
            in_any += usize::from(neutral);
            tags.drain(..)
                .flatten()
                .for_each(|tag| *counts.entry(tag).or_default() += usize::from(!neutral));
        }
    }
    counts.values_mut().for_each(|count| *count += in_any);
    counts
}

fn terms(facet: Facet, vocabulary: &Vocabulary, matches: &Matches) -> HashMap<TermId, usize> {
    let mut counts = HashMap::new();
    let mut values = Vec::new();
    for entries in themata(matches) {
        let asked = if facet.is_of_nomina() {
            entries
        } else {
            &entries[..1]
        };
        asked
            .iter()
            .for_each(|&(entry, _)| facet.values(vocabulary, entry, &mut values));
        values.sort_unstable();
        values.dedup();
        values
            .drain(..)
            .for_each(|value| *counts.entry(value).or_default() += 1);
    }
    counts
}

/// The hits under each root, or under each child of the thema that the search is confined to.
fn branches(
    vocabulary: &Vocabulary,
    matches: &Matches,
    filters: &[(Facet, &str)],
) -> HashMap<TermId, usize> {
    let ancestry = ancestry(vocabulary, matches);
    let under = filters.iter().find(|(facet, _)| *facet == Facet::Under);
    let tops = match under.and_then(|(_, top)| Resource::find(&vocabulary.graph, top)) {
        Some(top) => ancestry.children(top.id),
        None => vocabulary.summary.roots(&vocabulary.summary.whole),
    };
    let is_hit = |id: &&TermId| {
        matches
            .binary_search_by_key(*id, |(entry, _)| entry.thema)
            .is_ok()
    };
    let tops = tops
        .iter()
        .filter(|&&top| ancestry.contains(top) && !ancestry.children(top).is_empty());
    tops.take(MOST_BRANCHES)
        .map(|&top| (top, ancestry.branch(top).iter().filter(is_hit).count()))
        .collect()
}
