//! What is said of a resource, property by property, without saying anything twice.

use std::sync::Arc;

use hashbrown::HashSet;

use super::reader::List;
use super::{Hosted, Nomen, Reader, Resource, Role};
use crate::store::TermId;

/// Reading this many links to a resource is quicker than asking for those of each property.
const FEW_REFERENCES: usize = 100;

/// The values that a resource has for one property, sorted.
pub struct Statements {
    pub property: TermId,
    pub role: Role,
    pub values: Arc<[TermId]>,
}

/// A mapping that is stated at its other end only.
pub struct Mirrored<'a> {
    /// The property as it reads from this end.
    pub property: &'a str,
    pub vocabulary: &'a Hosted,
    pub other: Resource<'a>,
}

impl<'a> Reader<'a> {
    /// In the order of their roles. A value is given under its most specific property only, and
    /// hidden labels are left out.
    pub fn statements(&self, subject: TermId) -> Vec<Statements> {
        let properties = self.vocabulary.graph.properties_of(subject).into_iter();
        let mut all: Vec<_> = properties
            .filter_map(|property| self.statements_with(subject, property))
            .collect();
        all.sort_by_key(|statements| statements.role);
        all
    }

    /// The statements that link a nomen to others.
    pub fn nomen_relations(&self, nomen: Nomen<'_>) -> Vec<Statements> {
        let relating = self
            .vocabulary
            .nomen_relations
            .iter()
            .filter(|&&property| nomen.0.has(property));
        relating
            .filter_map(|&property| self.statements_with(nomen.0.id, property))
            .collect()
    }

    /// All the values of one property, sorted.
    pub fn values(&self, subject: TermId, property: TermId) -> Arc<[TermId]> {
        let graph = &self.vocabulary.graph;
        let length = graph.count([Some(subject), Some(property), None]);
        self.sorted(
            List::AllObjects { subject, property },
            length,
            graph.objects(subject, property),
        )
    }

    fn statements_with(&self, subject: TermId, property: TermId) -> Option<Statements> {
        let graph = &self.vocabulary.graph;
        let about = self.vocabulary.properties.get(&property);
        let role = Some(about.map_or(Role::Other, |about| about.role))
            .filter(|&role| role != Role::HiddenName)?;
        // What a list holds is also linked directly, but without its order.
        let k = &graph.known;
        let lists = [(k.member, k.member_list), (k.has_component, k.components)].into_iter();
        let heads = lists
            .filter(|&(direct, _)| direct == property)
            .flat_map(|(_, list)| graph.objects(subject, list));
        let listed: HashSet<TermId> = heads
            .flat_map(|head| graph.list(head).unwrap_or_default())
            .collect();
        let refinements = about
            .into_iter()
            .flat_map(|about| &about.refinements)
            .copied();
        let resource = self.vocabulary.resource(subject);
        let refinements: Vec<TermId> = refinements.filter(|&link| resource.has(link)).collect();
        let values = graph.objects(subject, property).filter(|&value| {
            let is_refined = |&link: &TermId| graph.contains([subject, link, value]);
            !self.is_among_nomina(property, value)
                && !refinements.iter().any(is_refined)
                && !listed.contains(&value)
                && !self
                    .vocabulary
                    .is_about_works(subject, [subject, property, value])
        });
        let length = graph.count([Some(subject), Some(property), None]);
        let values = self.sorted(List::Objects { subject, property }, length, values);
        (!values.is_empty()).then_some(Statements {
            property,
            role,
            values,
        })
    }

    /// Whether a statement is one that a table of nomina, or a nomen's own heading, conveys.
    fn is_among_nomina(&self, property: TermId, value: TermId) -> bool {
        let graph = &self.vocabulary.graph;
        let k = &graph.known;
        if [k.pref_label, k.alt_label].contains(&property) {
            return graph.is_literal(value);
        }
        let links = [
            k.xl_pref_label,
            k.xl_alt_label,
            k.has_appellation,
            k.is_appellation_of,
        ];
        links.contains(&property) && !graph.is_literal(value)
    }

    /// Links to a resource that have no inverse to show them, such as membership of a group.
    pub fn references(&self, object: TermId) -> Vec<Statements> {
        let graph = &self.vocabulary.graph;
        let k = &graph.known;
        let structural = [
            k.first,
            k.rest,
            k.in_scheme,
            k.top_concept_of,
            k.nomen_scheme,
        ];
        let candidates = self
            .vocabulary
            .properties
            .iter()
            .filter(|(property, about)| {
                matches!(
                    about.role,
                    Role::Member | Role::Other | Role::NomenAttribute
                ) && !structural.contains(property)
            });
        let incoming = [None, None, Some(object)];
        let used: Option<Vec<TermId>> = (graph.count(incoming) <= FEW_REFERENCES).then(|| {
            graph
                .matching(incoming)
                .map(|[_, property, _]| property)
                .collect()
        });
        let is_used = |property| used.as_ref().is_none_or(|used| used.contains(property));
        let mut all = Vec::new();
        for (&property, about) in candidates.filter(|(property, _)| is_used(property)) {
            let length = graph.count([None, Some(property), Some(object)]);
            let answered = |&subject: &TermId| graph.count([Some(object), None, Some(subject)]) > 0;
            let subjects = graph.subjects(property, object).filter(|s| {
                !answered(s)
                    && !self
                        .vocabulary
                        .is_about_works(object, [*s, property, object])
            });
            if length > 0 {
                let values = self.sorted(List::Subjects { property, object }, length, subjects);
                let role = about.role;
                all.extend((!values.is_empty()).then_some(Statements {
                    property,
                    role,
                    values,
                }));
            }
        }
        all.sort_by_key(|statements| (statements.role, statements.property));
        all
    }

    /// The mappings to a resource from any hosted vocabulary that it does not state itself.
    pub fn mirrored_mappings(&self, id: TermId) -> Vec<Mirrored<'a>> {
        let graph = &self.vocabulary.graph;
        let mut found = Vec::new();
        for (vocabulary, target) in self.catalog.mentioning(graph.term(id)) {
            for (&stated, about) in &vocabulary.properties {
                let Some(property) = about.mirror.as_deref() else {
                    continue;
                };
                for other in target
                    .graph
                    .subjects(stated, target.id)
                    .map(|id| target.at(id))
                {
                    let here = graph.find(other.term());
                    if here.is_none_or(|other| !graph.contains([id, graph.iri(property), other])) {
                        found.push(Mirrored {
                            property,
                            vocabulary,
                            other,
                        });
                    }
                }
            }
        }
        found.sort_by_key(|mapping| (mapping.property, mapping.other.term()));
        found.dedup_by_key(|mapping| (mapping.property, mapping.other.term()));
        found
    }
}
