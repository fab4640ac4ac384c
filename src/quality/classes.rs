//! The classes that SKOS keeps apart (S9, S37, S48), and the lists of ordered collections.
//!
//! The published view draws nothing from a domain or a range, but the conditions do: a collection
//! that is the target of `skos:narrower` is thereby a concept, and so inconsistent.

use hashbrown::HashMap;

use super::Check;
use super::survey::{Survey, grouped};
use crate::store::TermId;

const RELATIONS: &str = "skos:broader skos:narrower skos:related skos:broaderTransitive \
    skos:narrowerTransitive skos:semanticRelation skos:exactMatch skos:closeMatch skos:broadMatch \
    skos:narrowMatch skos:relatedMatch skos:mappingRelation";

/// The members of a class, each with the type or property that makes it one.
struct Class {
    name: &'static str,
    members: HashMap<TermId, &'static str>,
}

impl Class {
    /// `domain_of` and `range_of` each list properties, in any number of strings.
    fn of(
        survey: &Survey<'_>,
        name: &'static str,
        domain_of: &[&'static str],
        range_of: &[&'static str],
    ) -> Self {
        let typed = survey
            .graph
            .subjects(survey.graph.known.a, survey.term(name));
        let mut members: HashMap<_, _> = typed.map(|id| (id, "its type")).collect();
        for property in domain_of.iter().flat_map(|names| names.split(' ')) {
            for (subject, _) in survey.graph.pairs(survey.term(property)) {
                members.entry(subject).or_insert(property);
            }
        }
        for property in range_of.iter().flat_map(|names| names.split(' ')) {
            for (_, object) in survey.links(property) {
                members.entry(object).or_insert(property);
            }
        }
        Self { name, members }
    }
}

pub(super) fn check(survey: &mut Survey<'_>) {
    let concepts = Class::of(
        survey,
        "skos:Concept",
        &[RELATIONS, "skos:topConceptOf"],
        &[RELATIONS],
    );
    let schemes = Class::of(
        survey,
        "skos:ConceptScheme",
        &["skos:hasTopConcept"],
        &["skos:inScheme"],
    );
    let collections = Class::of(
        survey,
        "skos:Collection",
        &["skos:member skos:memberList"],
        &[],
    );
    let labels = Class::of(
        survey,
        "skosxl:Label",
        &["skosxl:literalForm skosxl:labelRelation"],
        &["skosxl:prefLabel skosxl:altLabel skosxl:hiddenLabel"],
    );
    for (check, one, other) in [
        (Check::ConceptAndScheme, &schemes, &concepts),
        (Check::CollectionClash, &collections, &concepts),
        (Check::CollectionClash, &collections, &schemes),
        (Check::LabelClassClash, &labels, &concepts),
        (Check::LabelClassClash, &labels, &schemes),
        (Check::LabelClassClash, &labels, &collections),
    ] {
        for (id, reason) in &one.members {
            if let Some(second) = other.members.get(id) {
                let detail = format!(
                    "a {} by {reason}, and a {} by {second}",
                    one.name, other.name
                );
                survey.note(check, &[*id], &[], &detail);
            }
        }
    }
    for &label in labels.members.keys() {
        literal_forms(survey, label);
    }
    member_lists(survey);
}

fn literal_forms(survey: &mut Survey<'_>, label: TermId) {
    let graph = survey.graph;
    let forms: Vec<TermId> = graph.objects(label, graph.known.literal_form).collect();
    match forms.len() {
        0 => survey.note(Check::LiteralFormCount, &[label], &[], "has none"),
        1 => {}
        count => {
            let texts: Vec<TermId> = forms
                .into_iter()
                .filter(|&id| graph.is_literal(id))
                .collect();
            survey.note(
                Check::LiteralFormCount,
                &[label],
                &texts,
                &format!("has {count}"),
            );
        }
    }
}

fn member_lists(survey: &mut Survey<'_>) {
    for (collection, heads) in grouped(survey.links("skos:memberList")) {
        let lists: Option<Vec<_>> = heads.iter().map(|&head| survey.graph.list(head)).collect();
        let detail = match lists {
            None => "its list is broken",
            Some(lists) if lists.windows(2).any(|two| two[0] != two[1]) => "its lists differ",
            Some(_) => continue,
        };
        survey.note(Check::MemberList, &[collection], &[], detail);
    }
}
