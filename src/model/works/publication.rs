//! From the graph back to a bibliographic record, for export.

use super::{Level, Terms};
use crate::model::{Catalog, Hosted, Language, Resource, local_name};
use crate::records::{Agent, Contribution, Field, Heading, Publication, Text};
use crate::store::{Term, TermId, ns};

const MOST_EDITIONS: usize = 100_000;

/// A work that is not in our own model may have no type but its class, and no address but its IRI.
fn add_from_other_models(work: Resource<'_>, publication: &mut Publication) {
    let kinds = [
        ("bibo:Thesis", "thesis"),
        ("bibo:Report", "report"),
        ("bibo:Chapter", "book-chapter"),
        ("bibo:AcademicArticle", "journal-article"),
        ("bibo:Article", "journal-article"),
        ("schema:ScholarlyArticle", "journal-article"),
        ("bibo:Book", "book"),
        ("schema:Book", "book"),
    ];
    let kind = kinds
        .into_iter()
        .find(|(class, _)| work.is_a(work.graph.named(class)));
    publication.kind = publication
        .kind
        .take()
        .or(kind.map(|(_, kind)| kind.to_owned()));
    if let Some(iri) = work.iri() {
        let is_address = crate::records::is_web_address(iri);
        publication.add(
            if is_address {
                Field::Url
            } else {
                Field::Identifier
            },
            iri,
        );
    }
}

impl Hosted {
    /// The publications of a work or an expression, or the resource itself where it has none.
    pub fn publications_of(&self, id: TermId) -> Vec<TermId> {
        let terms = &self.works.terms;
        let below = Terms::reach(self.resource(id), MOST_EDITIONS, |relative| {
            terms.below(relative)
        })
        .into_iter()
        .map(|relative| relative.id);
        let mut found: Vec<TermId> = below
            .filter(|&id| self.works.level(id) == Level::Manifestation)
            .collect();
        found.extend((found.is_empty() && self.works.level(id) <= Level::Document).then_some(id));
        found
    }

    /// A resource, and the expressions and works that it is of.
    pub fn lineage(&self, id: TermId) -> Vec<Resource<'_>> {
        Terms::reach(self.resource(id), 64, |relative| {
            self.works.terms.above(relative)
        })
    }

    pub fn publication(&self, catalog: &Catalog, id: TermId) -> Publication {
        let (graph, resource, lineage) = (&self.graph, self.resource(id), self.lineage(id));
        let kinds = resource
            .values(graph.named("dct:type"))
            .map(|kind| graph.term(kind).text);
        let mut publication = Publication {
            key: Some(resource.name()),
            kind: { kinds }
                .find_map(|kind| kind.strip_prefix(ns::PUBLICATION_TYPES))
                .map(str::to_owned),
            ..Publication::default()
        };
        for &field in Field::ALL {
            let values = resource
                .values(graph.named(field.property()))
                .map(|value| graph.term(value));
            let text = |term: Term<'_>| Text {
                text: if field == Field::Language {
                    local_name(term.text)
                } else {
                    term.text
                }
                .to_owned(),
                language: term.language().map(str::to_owned),
            };
            publication
                .fields
                .extend(values.map(|value| (field, text(value))));
        }
        if !resource.is_a(graph.named("pub:Publication")) {
            add_from_other_models(resource, &mut publication);
        }
        if publication.get(Field::Title).is_none() {
            publication.add(
                Field::Title,
                self.plain_name(catalog, id).as_deref().unwrap_or_default(),
            );
        }
        if let (None, Some(year @ 1..)) = (
            publication.get(Field::Date),
            self.works.member(id).map(|member| member.year),
        ) {
            publication.add(Field::Date, &year.to_string());
        }
        let work = lineage
            .iter()
            .find(|relative| relative.id != id && self.works.level(relative.id) == Level::Work);
        publication.uniform_title = work
            .and_then(|work| self.plain_name(catalog, work.id))
            .filter(|title| publication.all(Field::Title).all(|own| own.text != *title));
        self.add_contributions(catalog, id, &mut publication);
        lineage
            .into_iter()
            .for_each(|relative| self.add_headings(catalog, relative, &mut publication));
        publication
    }

    /// In the default language of the vocabulary that describes it.
    pub fn plain_name(&self, catalog: &Catalog, id: TermId) -> Option<String> {
        let (term, english) = (self.graph.term(id), Language::of_term("en"));
        let name = |(hosted, resource): (&Self, Resource<'_>)| {
            let preference = hosted.preference(hosted.languages.first().unwrap_or(&english));
            Some(
                resource
                    .label(&preference)
                    .or_else(|| hosted.works.name(resource, &preference))?
                    .text
                    .to_owned(),
            )
        };
        let literal = term.is_literal().then(|| term.text.to_owned());
        literal
            .or_else(|| name((self, self.resource(id))))
            .or_else(|| catalog.describing(term).find_map(name))
    }

    fn agent(&self, catalog: &Catalog, id: TermId) -> Agent {
        let (graph, resource) = (&self.graph, self.resource(id));
        let text = |name: &str| {
            resource
                .values(graph.named(name))
                .next()
                .map(|value| graph.term(value).text.to_owned())
        };
        let family = text("foaf:familyName");
        Agent {
            is_person: self.works.level(id) != Level::Organisation,
            given: family
                .as_ref()
                .and(text("foaf:givenName"))
                .unwrap_or_default(),
            name: family
                .or_else(|| self.plain_name(catalog, id))
                .unwrap_or_else(|| resource.name()),
            dates: text("pub:dates").unwrap_or_default(),
            identifier: resource.iri().map(str::to_owned),
        }
    }

    fn add_contributions(&self, catalog: &Catalog, id: TermId, publication: &mut Publication) {
        for tie in self.ties(id, true) {
            let role = self
                .graph
                .term(tie.role)
                .text
                .strip_prefix(ns::ROLES)
                .unwrap_or("contributor");
            match (self.works.level(tie.other.id), role) {
                (_, "published-in" | "part-of") => publication.add(
                    Field::Container,
                    &self.plain_name(catalog, tie.other.id).unwrap_or_default(),
                ),
                (level, _) if level.is_agent() || Contribution::AUTHORS.contains(&role) => {
                    publication.contributions.push(Contribution {
                        role: role.to_owned(),
                        agent: self.agent(catalog, tie.other.id),
                        affiliations: tie
                            .affiliations()
                            .map(|body| Agent {
                                is_person: false,
                                ..self.agent(catalog, body)
                            })
                            .collect(),
                    })
                }
                _ => {}
            }
        }
        if publication.contributions.is_empty() {
            self.creators(id)
                .into_iter()
                .for_each(|creator| publication.credit("author", self.agent(catalog, creator)));
        }
    }

    /// Those who made a work: by its own links, its events, or those of its nearest relatives.
    pub fn creators(&self, id: TermId) -> Vec<TermId> {
        let (terms, resource) = (&self.works.terms, self.resource(id));
        let own = |relative: Resource<'_>| -> Vec<TermId> {
            let mut found: Vec<TermId> = self
                .authors(relative.id)
                .iter()
                .map(|tie| tie.other.id)
                .collect();
            for name in ["dct:creator", "dc:creator", "schema:author"] {
                found.extend(
                    found
                        .is_empty()
                        .then(|| relative.values(self.graph.named(name)))
                        .into_iter()
                        .flatten(),
                );
            }
            let events = terms
                .events_of(self.resource(relative.id))
                .filter(|event| event.happening() <= super::Happening::Creation);
            let first = events
                .filter(|_| found.is_empty())
                .min_by_key(|event| event.happening());
            found.extend(
                first
                    .into_iter()
                    .flat_map(super::Event::actors)
                    .map(|(actor, _)| actor),
            );
            found
        };
        let relatives = self
            .lineage(id)
            .into_iter()
            .chain(Terms::reach(resource, 6, |relative| terms.below(relative)));
        // A book's conception names only the first of the authors that its editions have.
        let found = relatives.map(own).filter(|found| !found.is_empty());
        found
            .reduce(|first, later| {
                if later.starts_with(&first) {
                    later
                } else {
                    first
                }
            })
            .unwrap_or_default()
    }

    fn add_headings(&self, catalog: &Catalog, work: Resource<'_>, publication: &mut Publication) {
        let (graph, mut given) = (&self.graph, Vec::new());
        let [stands_for, scheme] =
            ["pub:standsFor", "pub:headingScheme"].map(|name| graph.named(name));
        let iri = |id: TermId| graph.term(id).as_iri().map(str::to_owned);
        for heading in work.links(self.works.terms.heading) {
            let label = heading
                .values(graph.known.label)
                .next()
                .map(|label| graph.term(label));
            given.extend(heading.values(stands_for));
            publication.headings.push(Heading {
                parts: label
                    .iter()
                    .flat_map(|label| Heading::split(label.text))
                    .map(str::to_owned)
                    .collect(),
                language: label.and_then(Term::language).map(str::to_owned),
                scheme: heading
                    .values(scheme)
                    .next()
                    .map(|code| graph.term(code).text.to_owned()),
                identifiers: heading.values(stands_for).filter_map(iri).collect(),
            });
        }
        for subject in self
            .subjects_of(work.id)
            .into_iter()
            .filter(|subject| !given.contains(subject))
        {
            publication.headings.push(Heading {
                parts: Vec::from_iter(self.plain_name(catalog, subject)),
                identifiers: Vec::from_iter(iri(subject)),
                ..Heading::default()
            });
        }
    }

    /// What a work is about, each once.
    pub fn subjects_of(&self, work: TermId) -> Vec<TermId> {
        let mut subjects: Vec<TermId> = self
            .subject_properties
            .iter()
            .flat_map(|&property| self.graph.objects(work, property))
            .collect();
        subjects.sort_unstable();
        subjects.dedup();
        subjects
    }

    /// Whether a page shows a triple in its sections on works, and so not as a plain statement.
    pub(in crate::model) fn is_about_works(
        &self,
        page: TermId,
        triple @ [subject, property, object]: [TermId; 3],
    ) -> bool {
        let (works, terms, graph) = (&self.works, &self.works.terms, &self.graph);
        let is_subject_link = |work, thema| {
            works.member(work).is_some()
                && self
                    .subject_properties
                    .iter()
                    .any(|&link| graph.contains([work, link, thema]))
        };
        let is_coded = || {
            crate::ontologies::code(graph.term(property).text).is_some()
                || graph.term(property).text.starts_with(ns::LRMOO)
        };
        if works.member(subject).is_none() && works.member(object).is_none() {
            return false;
        }
        if terms.ends.contains(&property) || property == terms.heading {
            return page == object || property == terms.heading;
        }
        if (self.subject_properties.contains(&property) && works.member(subject).is_some())
            || (page == subject && property == graph.known.a)
                && works.level(subject) != Level::Other
        {
            return true;
        }
        let [here, there] = if page == subject {
            [subject, object]
        } else {
            [object, subject]
        };
        let is_derived = || {
            !graph.is_literal(object)
                && [[here, there], [there, here]].iter().all(|&[a, b]| {
                    graph
                        .matching([Some(a), None, Some(b)])
                        .all(|link| !graph.is_stated(link))
                })
        };
        let is_told = || {
            works.level(here) != Level::Event
                && [[here, there], [there, here]]
                    .iter()
                    .any(|&[a, b]| terms.joins(graph, a, b) || is_subject_link(a, b))
        };
        works.is_a_set()
            && ((!graph.is_stated(triple) && works.member(here).is_some() && is_derived())
                || (is_coded() && is_told()))
    }
}
