//! The properties and classes of one graph that works are read by.

use crate::model::{Resource, local_name};
use crate::ontologies::code;
use crate::store::{Graph, TermId, ns};

/// "Work has as subject thema". Their sub-properties count too.
pub const SUBJECT_PROPERTIES: [&str; 5] = [
    "dct:subject",
    "schema:about",
    "https://schema.org/about",
    "crm:P129_is_about",
    "frsad:P2001",
];

/// What sort of thing a resource is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Work,
    Expression,
    Manifestation,
    Item,
    /// Something that has subjects, or is called a document, but is in no chain.
    Document,
    Person,
    Organisation,
    /// A project, a conference, or an entity of the second level.
    Research,
    Event,
    Other,
}

const CLASSES: [(Level, &[&str]); 9] = [
    (Level::Work, &["frbroo:F1"]),
    (Level::Manifestation, &["frbroo:F3", "frbroo:F4"]),
    (Level::Expression, &["frbroo:F2"]),
    (Level::Item, &["frbroo:F5"]),
    (
        Level::Person,
        &["crm:E21_Person", "foaf:Person", "schema:Person"],
    ),
    (
        Level::Organisation,
        &["crm:E39_Actor", "foaf:Organization", "schema:Organization"],
    ),
    (Level::Research, &["pub:Project", "pub:Event", "pub:Entity"]),
    (Level::Event, &["crm:E5_Event"]),
    (
        Level::Document,
        &["dct:BibliographicResource", "bibo:Document"],
    ),
];

impl Level {
    pub const ALL: [Self; 10] = [
        Self::Work,
        Self::Expression,
        Self::Manifestation,
        Self::Item,
        Self::Document,
        Self::Person,
        Self::Organisation,
        Self::Research,
        Self::Event,
        Self::Other,
    ];

    pub fn is_in_chain(self) -> bool {
        self <= Self::Item
    }

    pub fn is_agent(self) -> bool {
        matches!(self, Self::Person | Self::Organisation)
    }
}

/// Each list has only the terms that the graph uses.
pub struct Terms {
    classes: Vec<(Level, TermId)>,
    /// From a work towards its copies.
    downward: Vec<TermId>,
    /// From what takes an expression in, to that expression.
    incorporating: Vec<TermId>,
    realised_in: TermId,
    /// From an event to what it made or used.
    pub(super) outcomes: Vec<TermId>,
    pub(super) actors: Vec<TermId>,
    pub(super) parts: Vec<TermId>,
    pub(super) titles: Vec<TermId>,
    pub(super) contents: Vec<TermId>,
    pub(super) notes: Vec<TermId>,
    pub(super) dates: Vec<TermId>,
    pub(super) time_spans: Vec<TermId>,
    pub subjects: Vec<TermId>,
    pub heading: TermId,
    pub(super) ends: [TermId; 2],
}

impl Terms {
    pub fn of(graph: &Graph, properties: &[TermId]) -> Self {
        let named = |names: &[&str]| -> Vec<TermId> {
            let ids = names.iter().map(|name| graph.named(name));
            ids.filter(|id| properties.binary_search(id).is_ok())
                .collect()
        };
        let fitting = |fits: &dyn Fn(&str) -> bool| -> Vec<TermId> {
            properties
                .iter()
                .copied()
                .filter(|&id| fits(graph.term(id).text))
                .collect()
        };
        // Derivation gives the bundled terms one spelling. The others may have any.
        let bundled = |codes: &str| {
            fitting(&|iri| {
                crate::ontologies::canonical(iri).is_none()
                    && code(iri).is_some_and(|own| codes.split(' ').any(|code| code == own))
            })
        };
        let classes = CLASSES
            .iter()
            .flat_map(|&(level, names)| names.iter().map(move |name| (level, graph.named(name))));
        Self {
            classes: classes
                .filter(|&(_, class)| class != TermId::ABSENT)
                .collect(),
            downward: bundled("R10 R3 R4 R14i CLR6i R7i R6i R42i P165i"),
            incorporating: bundled("P165"),
            realised_in: graph.named("frbroo:R3"),
            outcomes: bundled("R16 R17 R18 R19 R20 R25 R26 R27 R28 R65 R66"),
            actors: bundled("P14"),
            parts: bundled("P9"),
            // Extensions of the CRM, such as DOREMUS, have titles of their own.
            titles: fitting(&|iri| {
                local_name(iri).ends_with("_has_title")
                    || code(iri) == Some("P131")
                    || iri.strip_prefix(ns::PUBLICATIONS) == Some("acronym")
            }),
            contents: bundled("P190"),
            notes: bundled("P3"),
            dates: named(&[
                "dct:issued",
                "schema:datePublished",
                "https://schema.org/datePublished",
                "dct:date",
                "dc:date",
                "pub:start",
                "schema:startDate",
                "dct:created",
            ]),
            time_spans: bundled("P4"),
            subjects: named(&SUBJECT_PROPERTIES),
            heading: graph.named("pub:heading"),
            ends: ["pub:from", "pub:to"].map(|name| graph.named(name)),
        }
    }

    /// By its classes, or else by its links, since the ontology that says more is seldom loaded.
    pub(super) fn level(&self, resource: Resource<'_>) -> Level {
        let stated = self
            .classes
            .iter()
            .find(|&&(_, class)| resource.is_a(class));
        let has_any =
            |properties: &[TermId]| properties.iter().any(|&property| resource.has(property));
        match stated {
            Some(&(level, _)) => level,
            None if resource.has(self.realised_in) => Level::Work,
            None if resource
                .graph
                .subjects(self.realised_in, resource.id)
                .next()
                .is_some() =>
            {
                Level::Expression
            }
            None if has_any(&self.outcomes) || has_any(&self.actors) => Level::Event,
            None if has_any(&self.subjects) => Level::Document,
            None => Level::Other,
        }
    }

    /// The next steps of the chain towards the copies. May repeat one.
    pub fn below<'a>(&'a self, resource: Resource<'a>) -> impl Iterator<Item = Resource<'a>> {
        step(resource, &self.downward, &self.incorporating)
    }

    /// The next steps towards the work. May repeat one.
    pub fn above<'a>(&'a self, resource: Resource<'a>) -> impl Iterator<Item = Resource<'a>> {
        step(resource, &self.incorporating, &self.downward)
    }

    /// Whether the chain or an event leads from one resource to the other.
    pub(super) fn joins(&self, graph: &Graph, from: TermId, to: TermId) -> bool {
        let mut properties = [
            &self.downward,
            &self.incorporating,
            &self.outcomes,
            &self.actors,
        ]
        .into_iter()
        .flatten();
        properties.any(|&property| graph.contains([from, property, to]))
    }

    /// A resource and up to `most` in all that the steps lead to, nearest first.
    pub fn reach<'a, I: Iterator<Item = Resource<'a>>>(
        start: Resource<'a>,
        most: usize,
        steps: impl Fn(Resource<'a>) -> I,
    ) -> Vec<Resource<'a>> {
        let (mut found, mut seen, mut next) = (vec![start], hashbrown::HashSet::<TermId>::new(), 0);
        while let Some(&resource) = found.get(next) {
            let new = steps(resource).filter(|other| other.id != start.id && seen.insert(other.id));
            found.extend(new.take(most - found.len()));
            next += 1;
        }
        found
    }
}

fn step<'a>(
    resource: Resource<'a>,
    forward: &'a [TermId],
    backward: &'a [TermId],
) -> impl Iterator<Item = Resource<'a>> {
    let subjects = backward
        .iter()
        .flat_map(move |&property| resource.graph.subjects(property, resource.id));
    let objects = forward
        .iter()
        .flat_map(move |&property| resource.links(property));
    objects
        .chain(subjects.map(move |id| resource.at(id)))
        .filter(move |other| other.id != resource.id)
}
