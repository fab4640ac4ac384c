//! Which thema a keyword means. One is a match only if nothing else could be meant.

use super::entry::unqualified;
use super::{Field, Query, Scope, Search, fold, themata_named};
use crate::model::{Hosted, Language, Resource};
use crate::store::{Kind, Term, TermId};

/// How many hits of a search are weighed.
const WEIGHED: usize = 200;

#[derive(Default)]
pub struct Keyword<'q> {
    pub text: &'q str,
    /// A thema must have one of these classes or types, or with `needs_all` each.
    pub types: Vec<TermId>,
    pub needs_all: bool,
    /// Each property with the values, as names or IRIs, of which a thema should have one.
    pub properties: Vec<(TermId, Vec<String>)>,
}

pub struct Candidate<'a> {
    pub thema: Resource<'a>,
    /// Up to 100.
    pub score: f32,
    pub is_match: bool,
}

/// Its classes and its types of thema.
pub fn types_of(thema: Resource<'_>) -> impl Iterator<Item = TermId> {
    let known = &thema.graph.known;
    thema
        .values(known.thema_type)
        .chain(thema.values(known.a))
        .filter(|&class| class != known.thema)
}

/// Dice's coefficient over pairs of letters.
fn likeness(a: &str, b: &str) -> f32 {
    let pairs = |text: &str| {
        let letters: Vec<char> = format!(" {} ", fold(text)).chars().take(300).collect();
        std::collections::BTreeSet::from_iter(letters.windows(2).map(|pair| (pair[0], pair[1])))
    };
    let (a, b) = (pairs(a), pairs(b));
    2.0 * a.intersection(&b).count() as f32 / (a.len() + b.len()) as f32
}

fn has_value(thema: Resource<'_>, property: TermId, wanted: &[String]) -> bool {
    let (graph, known) = (thema.graph, &thema.graph.known);
    let names = thema.values(property).flat_map(|value| {
        [value]
            .into_iter()
            .chain(thema.at(value).values(known.pref_label))
            .chain(thema.at(value).values(known.alt_label))
    });
    { names }.any(|name| {
        wanted
            .iter()
            .any(|wanted| fold(wanted) == fold(graph.term(name).text))
    })
}

impl Keyword<'_> {
    /// Each thema with its score, and whether it goes by exactly this text.
    fn named<'a>(
        &self,
        vocabulary: &'a Hosted,
        language: &'a Language,
    ) -> Vec<(TermId, f32, bool)> {
        let (graph, text) = (&vocabulary.graph, self.text.trim());
        let by_iri = Resource::find(graph, text).or(vocabulary
            .by_key(text)
            .filter(|_| text.contains(|c: char| c.is_ascii_digit())));
        let mut found = Vec::from_iter(
            by_iri
                .filter(|thema| thema.is_thema())
                .map(|thema| (thema.id, 100.0, true)),
        );
        found.extend(
            themata_named(vocabulary, text, None)
                .into_iter()
                .map(|id| (id, 95.0, true)),
        );
        let query = Query::new(if text.len() <= Query::LONGEST {
            text
        } else {
            ""
        });
        let search = Search {
            scope: Scope::Themata,
            query: &query,
            vocabularies: vec![(vocabulary, language)],
            filters: Vec::new(),
        };
        for hit in search.run().hits(0..WEIGHED) {
            let is_same = |name: &str| fold(name) == fold(text) && hit.field != Field::Note;
            let score = match hit.field {
                Field::Preferred if is_same(hit.matched.text) => 100.0,
                _ if is_same(hit.matched.text) => 95.0,
                // `Mercury` could mean `Mercury (planet)`.
                _ if is_same(unqualified(hit.matched.text)) => 90.0,
                Field::Note => 10.0,
                _ => 20.0 + 65.0 * likeness(hit.matched.text, text),
            };
            found.push((
                hit.thema.id,
                score,
                hit.field == Field::Notation && hit.matched.text == text,
            ));
        }
        found
    }

    /// Those that have a value of the first property.
    fn described(&self, vocabulary: &Hosted) -> Vec<(TermId, f32, bool)> {
        let graph = &vocabulary.graph;
        let Some((property, wanted)) = self.properties.first() else {
            return Vec::new();
        };
        let spelled = wanted.iter().flat_map(|text| {
            graph
                .kinds()
                .chain([Kind::Iri])
                .filter_map(|kind| graph.find(Term::new(kind, text)))
        });
        let values = spelled.chain(
            wanted
                .iter()
                .flat_map(|name| themata_named(vocabulary, name, None)),
        );
        values
            .flat_map(|value| graph.subjects(*property, value))
            .map(|id| (id, 100.0, true))
            .collect()
    }

    /// Best first.
    pub fn candidates<'a>(
        &self,
        vocabulary: &'a Hosted,
        language: &'a Language,
    ) -> Vec<Candidate<'a>> {
        let mut found = if self.text.trim().is_empty() {
            self.described(vocabulary)
        } else {
            self.named(vocabulary, language)
        };
        found.sort_by_key(|&(id, ..)| id);
        let weigh = |same: &[(TermId, f32, bool)]| {
            let thema = vocabulary.resource(same[0].0);
            let is_typed = |wanted: &TermId| types_of(thema).any(|own| own == *wanted);
            let fits = self.types.is_empty()
                || if self.needs_all {
                    self.types.iter().all(is_typed)
                } else {
                    self.types.iter().any(is_typed)
                };
            let flaws = self
                .properties
                .iter()
                .filter(|(property, wanted)| !has_value(thema, *property, wanted))
                .count()
                + usize::from(thema.is_deprecated());
            let score =
                same.iter().map(|own| own.1).fold(0.0, f32::max) * 0.7f32.powi(flaws as i32);
            (fits && thema.is_thema()).then(|| Candidate {
                thema,
                score,
                is_match: flaws == 0 && same.iter().any(|own| own.2),
            })
        };
        let mut candidates: Vec<_> = found
            .chunk_by(|a, b| a.0 == b.0)
            .filter_map(weigh)
            .collect();
        candidates.sort_by(|a, b| b.score.total_cmp(&a.score));
        if candidates.get(1).is_some_and(|second| second.score >= 90.0) {
            candidates
                .iter_mut()
                .for_each(|candidate| candidate.is_match = false);
        }
        candidates
    }
}
