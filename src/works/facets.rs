//! Narrowing a list of works, and how many each way of narrowing it would leave.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::{Selection, Work};
use crate::model::{Catalog, Hosted};
use crate::store::TermId;

/// Counting subjects reads each work's triples, so a longer list is offered none.
const MOST_WORKS_FOR_SUBJECTS: usize = 20_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Facet {
    /// Another thema that the works are about.
    Subject,
    Year,
    Type,
    Language,
}

pub struct Value<'a> {
    /// What to filter by.
    pub value: String,
    /// For a subject or a type, the term in a set that has it.
    pub term: Option<(&'a Hosted, TermId)>,
    pub works: usize,
}

impl Facet {
    pub const ALL: [Self; 4] = [Self::Subject, Self::Year, Self::Type, Self::Language];

    /// The name of its parameter.
    pub fn name(self) -> &'static str {
        ["about", "year", "type", "language"][self as usize]
    }

    /// A work's values, as numbers that hold within its set.
    fn each(self, Work { set, place, member }: Work<'_>, mut take: impl FnMut(usize)) {
        match self {
            Self::Subject => set
                .subjects_of(member.id)
                .into_iter()
                .filter(|&id| set.graph.term(id).as_iri().is_some())
                .for_each(|id| take(id.index())),
            Self::Year if member.year == 0 => {}
            Self::Year => take(member.year.into()),
            Self::Type => set
                .works
                .types
                .get(place)
                .iter()
                .for_each(|id| take(id.index())),
            Self::Language => set
                .works
                .languages
                .get(place)
                .iter()
                .for_each(|&number| take(number as usize)),
        }
    }

    fn value(self, set: &Hosted, number: usize) -> Value<'_> {
        let (value, term) = match self {
            Self::Year => (number.to_string(), None),
            Self::Language => (
                set.works
                    .totals
                    .languages
                    .get(number)
                    .cloned()
                    .unwrap_or_default(),
                None,
            ),
            Self::Subject | Self::Type => (
                set.resource(TermId::at(number)).name(),
                Some((set, TermId::at(number))),
            ),
        };
        Value {
            value,
            term,
            works: 0,
        }
    }
}

impl Selection {
    /// A year may also be a range, such as `1990-1999`.
    pub fn filter(&mut self, catalog: &Catalog, facet: Facet, wanted: &str) {
        let (first, last) = wanted.split_once('-').unwrap_or((wanted, wanted));
        let years = first.parse().unwrap_or(usize::MAX)..=last.parse().unwrap_or(0);
        let text = wanted.strip_prefix("_:").unwrap_or(wanted);
        let language = (facet == Facet::Language)
            .then(|| crate::records::language::tag(wanted))
            .flatten();
        self.retain(catalog, |work| {
            let mut fits = false;
            facet.each(work, |number| {
                fits |= match facet {
                    Facet::Year => years.contains(&number),
                    Facet::Language => {
                        work.set
                            .works
                            .totals
                            .languages
                            .get(number)
                            .is_some_and(|tag| {
                                tag.eq_ignore_ascii_case(wanted) || Some(tag) == language.as_ref()
                            })
                    }
                    Facet::Subject | Facet::Type => {
                        work.set.graph.term(TermId::at(number)).text == text
                    }
                }
            });
            fits
        });
    }

    /// Years come latest first, and other values most used first.
    pub fn values<'a>(&self, catalog: &'a Catalog, facet: Facet) -> Vec<Value<'a>> {
        if facet == Facet::Subject && self.len() > MOST_WORKS_FOR_SUBJECTS {
            return Vec::new();
        }
        let mut values: HashMap<String, Value<'a>> = HashMap::new();
        for part in &self.parts {
            let (set, mut counts) = (
                &catalog.vocabularies[part.0],
                HashMap::<usize, usize>::new(),
            );
            Self::of_part(catalog, part).for_each(|work| {
                facet.each(work, |number| *counts.entry(number).or_default() += 1)
            });
            for (number, works) in counts {
                let value = facet.value(set, number);
                values.entry(value.value.clone()).or_insert(value).works += works;
            }
        }
        let mut values: Vec<Value<'a>> = values.into_values().collect();
        match facet {
            Facet::Year => values.sort_by_key(|year| Reverse(year.value.parse::<u16>().ok())),
            _ => values
                .sort_by(|a, b| (Reverse(a.works), &a.value).cmp(&(Reverse(b.works), &b.value))),
        }
        values
    }
}
