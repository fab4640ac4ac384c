//! Super-classes, super-properties, inverse and symmetric links.

use super::facts::Facts;
use crate::store::{Changes, TermId, ns};

pub(super) fn derive(facts: &Facts<'_>, resource: TermId, changes: &mut Changes) {
    for [_, stated, object] in facts.source.about(resource) {
        for &(property, flipped) in facts.implications(stated) {
            if !flipped && property != stated {
                changes.add([resource, property, object]);
            }
        }
    }
    for [subject, stated, _] in facts.source.matching([None, None, Some(resource)]) {
        for &(property, flipped) in facts.implications(stated) {
            if flipped {
                changes.add([resource, property, subject]);
            }
        }
    }
    for (property, object) in facts.shortcuts(resource) {
        changes.add([resource, property, object]);
    }
    for class in facts.types(resource) {
        changes.add([resource, facts.known.a, class]);
    }
}

/// Direct links where the data has only a list or a compound equivalence.
pub(super) fn shortcuts(facts: &Facts<'_>) -> [(String, Vec<(TermId, TermId)>); 3] {
    let known = &facts.known;
    let linkable =
        |&(a, b): &(TermId, TermId)| !facts.source.is_literal(a) && !facts.source.is_literal(b);
    let listed = |property| {
        let items = facts.pairs(property).flat_map(|(whole, head)| {
            let parts = facts.source.list(head).unwrap_or_default();
            parts.into_iter().map(move |part| (whole, part))
        });
        items.filter(linkable).collect()
    };
    let compounds = facts.pairs(known.plus_uf).flat_map(|(equivalence, split)| {
        let parts = facts.objects(equivalence, known.plus_use);
        parts.map(move |part| (split, part))
    });
    [
        (format!("{}member", ns::SKOS), listed(known.member_list)),
        (
            format!("{}hasComponent", ns::THEMATA),
            listed(known.components),
        ),
        (
            format!("{}plusUseTerm", ns::ISOTHES),
            compounds.filter(linkable).collect(),
        ),
    ]
}
