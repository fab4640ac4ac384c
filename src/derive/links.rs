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

/// Direct links where the data has only a list, a compound equivalence or a link with a role.
pub(super) fn shortcuts(facts: &Facts<'_>) -> Vec<(String, Vec<(TermId, TermId)>)> {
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
    let mut all = vec![
        (format!("{}member", ns::SKOS), listed(known.member_list)),
        (
            format!("{}hasComponent", ns::THEMATA),
            listed(known.components),
        ),
        (
            format!("{}plusUseTerm", ns::ISOTHES),
            compounds.filter(linkable).collect(),
        ),
    ];
    let source = facts.source;
    let [from, to, role, shortcut] =
        ["pub:from", "pub:to", "pub:role", "pub:shortcut"].map(|name| source.named(name));
    let mut links: Vec<(TermId, TermId)> =
        facts.pairs(role).map(|(link, role)| (role, link)).collect();
    links.sort_unstable();
    for same in links.chunk_by(|a, b| a.0 == b.0) {
        let role = same[0].0;
        // A link has one end on each side; with more, their product could be vast.
        let ends = same.iter().filter_map(|&(_, link)| {
            facts
                .objects(link, from)
                .next()
                .zip(facts.objects(link, to).next())
        });
        let own = facts
            .objects(role, shortcut)
            .filter_map(|property| source.term(property).as_iri());
        for property in own.chain(crate::ontologies::shortcut(source.term(role).text)) {
            all.push((property.to_owned(), ends.clone().filter(linkable).collect()));
        }
    }
    all
}
