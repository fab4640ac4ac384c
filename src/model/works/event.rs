//! What brings works about: who did what, when and where.

use super::Terms;
use crate::model::{Resource, local_name};
use crate::ontologies::code;
use crate::store::TermId;

/// In the order in which they usually happen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Happening {
    Conception,
    Creation,
    Performance,
    Recording,
    Publication,
    Production,
    Other,
}

#[derive(Clone, Copy)]
pub struct Event<'a> {
    pub resource: Resource<'a>,
    terms: &'a Terms,
}

impl Terms {
    pub fn event<'a>(&'a self, resource: Resource<'a>) -> Event<'a> {
        Event {
            resource,
            terms: self,
        }
    }

    /// The events that made, performed or recorded something. May repeat one.
    pub fn events_of<'a>(&'a self, thing: Resource<'a>) -> impl Iterator<Item = Event<'a>> {
        self.pointing(&self.outcomes, thing)
            .map(|event| self.event(event))
    }

    /// The events that someone carried out, or carried out a part of. May repeat one.
    pub fn events_by<'a>(&'a self, actor: Resource<'a>) -> impl Iterator<Item = Event<'a>> {
        self.pointing(&self.actors, actor)
            .map(|event| self.event(self.pointing(&self.parts, event).next().unwrap_or(event)))
    }

    fn pointing<'a>(
        &self,
        properties: &'a [TermId],
        object: Resource<'a>,
    ) -> impl Iterator<Item = Resource<'a>> + use<'a> {
        properties
            .iter()
            .flat_map(move |&property| object.graph.subjects(property, object.id))
            .map(move |id| object.at(id))
    }
}

impl<'a> Event<'a> {
    fn values(self, properties: &'a [TermId]) -> impl Iterator<Item = Resource<'a>> {
        let event = self.resource;
        properties
            .iter()
            .flat_map(move |&property| event.values(property))
            .map(move |id| event.at(id))
    }

    /// By its class, or else by what it leads to.
    pub fn happening(self) -> Happening {
        let graph = self.resource.graph;
        let terms = graph.about(self.resource.id).map(|[_, property, object]| {
            if property == graph.known.a {
                object
            } else {
                property
            }
        });
        let codes: Vec<&str> = terms.filter_map(|id| code(graph.term(id).text)).collect();
        let signs: [(Happening, &[&str]); 6] = [
            (Happening::Conception, &["F27", "R16"]),
            (Happening::Recording, &["F29", "R20", "R21", "R65"]),
            (Happening::Performance, &["F31", "R25", "R66"]),
            (Happening::Publication, &["F30", "R24"]),
            (Happening::Production, &["F32", "F33", "R26", "R28"]),
            (Happening::Creation, &["F28", "R17", "R19"]),
        ];
        let found = signs
            .into_iter()
            .find(|(_, signs)| signs.iter().any(|sign| codes.contains(sign)));
        found.map_or(Happening::Other, |(happening, _)| happening)
    }

    pub fn outcomes(self) -> impl Iterator<Item = Resource<'a>> {
        self.values(&self.terms.outcomes)
            .filter(|outcome| !outcome.term().is_literal())
    }

    /// Each with its function, where a part of the event gives one.
    pub fn actors(self) -> Vec<(TermId, Option<TermId>)> {
        let mut found: Vec<_> = self
            .values(&self.terms.actors)
            .map(|actor| (actor.id, None))
            .collect();
        for part in self.values(&self.terms.parts) {
            let tells_function = |iri: &str| {
                code(iri) == Some("P2")
                    || local_name(iri).contains("function")
                    || local_name(iri).contains("medium")
            };
            let function = part
                .graph
                .about(part.id)
                .find(|&[_, property, _]| tells_function(part.graph.term(property).text));
            found.extend(
                self.terms
                    .event(part)
                    .values(&self.terms.actors)
                    .map(|actor| (actor.id, function.map(|[.., value]| value))),
            );
        }
        found.dedup();
        found
    }

    /// As the data words it, or else from its first day to its last.
    pub fn time(self) -> Option<String> {
        let span = self.values(&self.terms.time_spans).next()?;
        let (graph, term) = (span.graph, span.term());
        let coded = |codes: &[&str]| {
            let found = graph.about(span.id).find(|&[_, property, _]| {
                code(graph.term(property).text).is_some_and(|own| codes.contains(&own))
            });
            found.map(|[.., value]| graph.term(value).text)
        };
        let label = span
            .values(graph.known.label)
            .next()
            .map(|label| graph.term(label).text);
        let worded = term
            .is_literal()
            .then_some(term.text)
            .or(label)
            .or_else(|| coded(&["P82", "P81"]));
        match (
            worded,
            coded(&["P82a", "P81a", "P79"]),
            coded(&["P82b", "P81b", "P80"]),
        ) {
            (None, Some(start), Some(end)) if start != end => Some(format!("{start} – {end}")),
            (worded, start, end) => worded.or(start).or(end).map(str::to_owned),
        }
    }

    pub fn places(self) -> impl Iterator<Item = TermId> + use<'a> {
        self.resource
            .values(self.resource.graph.named("crm:P7_took_place_at"))
    }

    pub fn note(self) -> Option<TermId> {
        self.values(&self.terms.notes).next().map(|note| note.id)
    }
}
