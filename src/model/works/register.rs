//! All that a release describes apart from its SKOS, in the order of lists of works: the latest
//! first. A set of works is then a set of places in this register.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use bytemuck::{Pod, Zeroable};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Level, Terms};
use crate::model::{Caption, Preference, Resource, local_name};
use crate::records::{language, year_in};
use crate::store::{Column, Graph, Index, IndexWriter, Lists, StoreError, TermId, order_of_texts};

/// How much of its chain speaks for a work's year, type and language.
const MOST_RELATIVES: usize = 2000;
/// A longer note is no name.
const LONGEST_NAMING_NOTE: usize = 100;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Member {
    pub id: TermId,
    /// The resource and the property that give its name. A work may go by its expression's.
    pub named_by: [TermId; 2],
    /// 0 if it is not known.
    pub year: u16,
    level: u8,
    /// Whether it is a work of its set: a document, or the top of a chain.
    is_listed: u8,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Totals {
    pub works: usize,
    pub publications: usize,
    /// People, organisations, projects and the like.
    pub agents: usize,
    pub headings: usize,
    /// What the numbers in the lists of languages stand for.
    pub languages: Vec<String>,
}

pub struct Register {
    pub terms: Terms,
    pub totals: Totals,
    pub members: Column<Member>,
    /// For each term up to the last member, its place or `u32::MAX`.
    places: Column<u32>,
    pub types: Lists<TermId>,
    pub languages: Lists<u32>,
}

impl Member {
    pub fn level(self) -> Level {
        Level::ALL
            .get(usize::from(self.level))
            .copied()
            .unwrap_or(Level::Other)
    }

    pub fn is_listed(self) -> bool {
        self.is_listed != 0
    }
}

/// What is worked out about one member.
struct Facts {
    member: Member,
    types: Vec<TermId>,
    languages: Vec<String>,
}

impl Register {
    pub fn build(graph: &Graph, properties: &[TermId]) -> Result<Self, StoreError> {
        let (terms, known) = (Terms::of(graph, properties), &graph.known);
        let mut is_skos = vec![false; graph.term_count()];
        for class in [
            known.thema,
            known.nomen,
            known.scheme,
            known.collection,
            graph.named("pub:Link"),
        ] {
            graph
                .subjects(known.a, class)
                .for_each(|id| is_skos[id.index()] = true);
        }
        // A work or a person can be a thema too.
        let is_member = |&id: &TermId| {
            let resource = Resource::new(graph, id);
            match is_skos[id.index()] {
                true => {
                    resource.is_thema()
                        && !matches!(terms.level(resource), Level::Document | Level::Other)
                }
                false => graph.count([Some(id), None, None]) > 0,
            }
        };
        let ids: Vec<TermId> = graph
            .ids()
            .take_while(|&id| !graph.is_literal(id))
            .collect();
        let survey = Survey {
            terms: &terms,
            kind: graph.named("dct:type"),
            language: graph.named("dct:language"),
            publication: graph.named("schema:publication"),
        };
        let facts: Vec<Facts> = ids
            .into_par_iter()
            .filter(is_member)
            .map(|id| survey.facts(Resource::new(graph, id)))
            .collect();
        let name = |Member {
                        id,
                        named_by: [holder, property],
                        ..
                    }| {
            crate::search::fold(
                graph
                    .term(graph.objects(holder, property).next().unwrap_or(id))
                    .text,
            )
        };
        let names: Vec<String> = facts.par_iter().map(|facts| name(facts.member)).collect();
        let mut order = order_of_texts(names.len(), |place| names[place].as_bytes());
        order.sort_by_key(|&place| Reverse(facts[place as usize].member.year));
        let sorted = || order.iter().map(|&place| &facts[place as usize]);
        let mut places = vec![u32::MAX; facts.last().map_or(0, |last| last.member.id.index() + 1)];
        sorted()
            .zip(0..)
            .for_each(|(facts, place)| places[facts.member.id.index()] = place);
        let tags: BTreeMap<&String, ()> = facts
            .iter()
            .flat_map(|facts| &facts.languages)
            .map(|tag| (tag, ()))
            .collect();
        let tags: Vec<String> = tags.into_keys().cloned().collect();
        let count = |class: &str| graph.count([None, Some(known.a), Some(graph.named(class))]);
        Ok(Self {
            members: Vec::from_iter(sorted().map(|facts| facts.member)).into(),
            places: places.into(),
            types: Lists::of(sorted(), |facts, all| all.extend(&facts.types))?,
            languages: Lists::of(sorted(), |facts, all| {
                all.extend(
                    facts
                        .languages
                        .iter()
                        .flat_map(|tag| tags.binary_search(tag))
                        .map(|number| number as u32),
                )
            })?,
            totals: Totals {
                works: sorted().filter(|facts| facts.member.is_listed()).count(),
                publications: count("pub:Publication"),
                agents: count("crm:E39_Actor")
                    + sorted()
                        .filter(|facts| facts.member.level() == Level::Research)
                        .count(),
                headings: count("pub:Heading"),
                languages: tags,
            },
            terms,
        })
    }

    pub fn save(&self, index: &mut IndexWriter) -> Result<(), StoreError> {
        index.value("works", &self.totals)?;
        index.column("works.members", &self.members)?;
        index.column("works.places", &self.places)?;
        self.types.save("works.types", index)?;
        self.languages.save("works.languages", index)
    }

    pub fn open(index: &Index, graph: &Graph, properties: &[TermId]) -> Result<Self, StoreError> {
        Ok(Self {
            terms: Terms::of(graph, properties),
            totals: index.value("works")?,
            members: index.column("works.members")?,
            places: index.column("works.places")?,
            types: Lists::open("works.types", index)?,
            languages: Lists::open("works.languages", index)?,
        })
    }

    /// Whether the release is, at least in part, a set of works.
    pub fn is_a_set(&self) -> bool {
        self.totals.works + self.totals.agents > 0
    }

    pub fn place(&self, id: TermId) -> Option<usize> {
        self.places
            .get(id.index())
            .map(|&place| place as usize)
            .filter(|&place| place < self.members.len())
    }

    pub fn member(&self, id: TermId) -> Option<Member> {
        self.place(id).map(|place| self.members[place])
    }

    pub fn level(&self, id: TermId) -> Level {
        self.member(id).map_or(Level::Other, Member::level)
    }

    /// The name of a resource that has no label.
    pub fn name<'a>(
        &self,
        resource: Resource<'a>,
        preference: &Preference<'_>,
    ) -> Option<Caption<'a>> {
        let [holder, property] = self.member(resource.id)?.named_by;
        resource.at(holder).text(&[property], preference)
    }
}

struct Survey<'a> {
    terms: &'a Terms,
    kind: TermId,
    language: TermId,
    publication: TermId,
}

impl<'a> Survey<'a> {
    fn facts(&self, resource: Resource<'a>) -> Facts {
        let (terms, graph, level) = (self.terms, resource.graph, self.terms.level(resource));
        let family = match level.is_in_chain() {
            true => Terms::reach(resource, MOST_RELATIVES, |relative| terms.below(relative)),
            false => vec![resource],
        };
        let is_header = resource.is_a(graph.known.ontology) || resource.is_a(graph.known.dataset);
        let is_top = || terms.above(resource).next().is_none();
        let member = Member {
            id: resource.id,
            named_by: self
                .name(resource, level, &family)
                .unwrap_or([TermId::ABSENT; 2]),
            year: family
                .iter()
                .filter(|_| level != Level::Other)
                .filter_map(|&relative| self.year(relative))
                .min()
                .unwrap_or(0),
            level: level as u8,
            is_listed: (level <= Level::Document && level != Level::Item && !is_header && is_top())
                .into(),
        };
        let mut types: Vec<TermId> = family
            .iter()
            .flat_map(|relative| relative.values(self.kind))
            .collect();
        if types.is_empty() {
            types.extend(
                resource
                    .values(graph.known.a)
                    .filter(|&class| graph.is_stated([resource.id, graph.known.a, class]))
                    // Such as `prov:Entity` and `owl:Thing`, which set nothing apart.
                    .filter(|&class| !graph.term(class).text.starts_with("http://www.w3.org/")),
            );
        }
        // An edition is in the language of its expression.
        let speakers = family.iter().copied().chain(
            terms
                .above(resource)
                .filter(|_| level == Level::Manifestation),
        );
        let codes = speakers.flat_map(|relative| relative.values(self.language));
        let mut languages: Vec<String> = codes
            .filter_map(|code| language::tag(local_name(graph.term(code).text)))
            .collect();
        types.sort_unstable();
        types.dedup();
        languages.sort_unstable();
        languages.dedup();
        Facts {
            member,
            types,
            languages,
        }
    }

    fn year(&self, resource: Resource<'a>) -> Option<u16> {
        let dated = |resource: Resource<'a>| {
            let mut dates = self
                .terms
                .dates
                .iter()
                .flat_map(|&property| resource.values(property));
            dates.find_map(|date| {
                year_in(
                    Some(resource.graph.term(date))
                        .filter(|term| term.is_literal())?
                        .text,
                )?
                .parse()
                .ok()
            })
        };
        let events = self
            .terms
            .events_of(resource)
            .chain([self.terms.event(resource)]);
        let years = events.filter_map(|event| year_in(&event.time()?)?.parse().ok());
        years
            .chain(dated(resource))
            .chain(resource.links(self.publication).filter_map(dated))
            .min()
    }

    /// Its own, or else that of the nearest relative or, for an event, of what it made.
    fn name(
        &self,
        resource: Resource<'a>,
        level: Level,
        family: &[Resource<'a>],
    ) -> Option<[TermId; 2]> {
        let terms = self.terms;
        let kin = || {
            let outcomes = terms
                .event(resource)
                .outcomes()
                .filter(|_| level == Level::Event)
                .take(8);
            let starts = [resource]
                .into_iter()
                .filter(|_| level.is_in_chain())
                .chain(outcomes);
            starts.flat_map(|start| {
                Terms::reach(start, 16, |relative| {
                    terms.above(relative).chain(terms.below(relative))
                })
            })
        };
        let is_short = |&[holder, property]: &[TermId; 2]| {
            resource
                .at(holder)
                .values(property)
                .all(|note| resource.graph.term(note).text.len() <= LONGEST_NAMING_NOTE)
        };
        let above = || {
            terms
                .above(resource)
                .filter(|_| level > Level::Work)
                .take(8)
        };
        let mut relatives = [resource]
            .into_iter()
            .chain(above())
            .chain(family.iter().copied());
        relatives
            .find_map(|relative| self.own_name(relative))
            .or_else(|| kin().find_map(|relative| self.own_name(relative)))
            .or_else(|| literal(resource, &terms.notes).filter(is_short))
    }

    fn own_name(&self, resource: Resource<'a>) -> Option<[TermId; 2]> {
        let (names, titles) = (resource.graph.known.names(), &self.terms.titles);
        let mut nodes = titles.iter().flat_map(|&title| resource.links(title));
        let plain =
            |holder| literal(holder, &names).or_else(|| literal(holder, &self.terms.contents));
        plain(resource)
            .or_else(|| literal(resource, titles))
            .or_else(|| nodes.find_map(plain))
    }
}

/// A resource with the first of these properties for which it has a literal.
fn literal(holder: Resource<'_>, properties: &[TermId]) -> Option<[TermId; 2]> {
    let has_text = |&&property: &&TermId| {
        holder
            .values(property)
            .any(|value| holder.graph.is_literal(value))
    };
    properties
        .iter()
        .find(has_text)
        .map(|&property| [holder.id, property])
}
