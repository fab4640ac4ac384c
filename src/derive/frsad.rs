//! FRSAD's entities: each concept is a Thema, each label and notation a Nomen, and *has
//! appellation* joins them.

use super::attributes;
use super::facts::Facts;
use super::labels::{Names, mint};
use crate::store::{Changes, TermId};

pub(super) fn derive(facts: &Facts<'_>, resource: TermId, names: &Names, changes: &mut Changes) {
    let known = &facts.known;
    let thema = is_thema(facts, resource);
    let mut minted = names.minted.clone();
    if thema {
        changes.add([resource, known.a, known.thema]);
        for &label in &names.stated {
            changes.add([resource, known.has_appellation, label]);
        }
        minted.extend(mint_notations(facts, resource, changes));
    }
    for (position, &(nomen, form)) in minted.iter().enumerate() {
        changes.add([nomen, known.a, known.nomen]);
        if thema {
            changes.add([resource, known.has_appellation, nomen]);
            changes.add([nomen, known.is_appellation_of, resource]);
        }
        let is_notation = position >= names.minted.len();
        attributes::derive(facts, nomen, &[form], &[resource], is_notation, changes);
    }
    derive_stated_nomen(facts, resource, changes);
}

/// A concept, or a resource that the source describes and places in the hierarchy.
fn is_thema(facts: &Facts<'_>, resource: TermId) -> bool {
    let known = &facts.known;
    let is_one_of = |classes: [TermId; 2]| facts.types(resource).any(|c| classes.contains(&c));
    if is_one_of([known.concept, known.thema]) {
        return true;
    }
    let placed = [known.broader, known.narrower, known.top_concept_of];
    placed.iter().any(|&link| facts.has(resource, link))
        && facts.source.about(resource).next().is_some()
        && !is_one_of([known.scheme, known.collection])
}

/// A nomen for each notation that has none in the source.
fn mint_notations(
    facts: &Facts<'_>,
    thema: TermId,
    changes: &mut Changes,
) -> Vec<(TermId, TermId)> {
    let known = &facts.known;
    let mut stated: Vec<TermId> = (facts.objects(thema, known.has_appellation))
        .flat_map(|nomen| facts.literals(nomen, known.literal_form))
        .collect();
    stated.sort_unstable();
    (facts.literals(thema, known.notation))
        .filter(|form| stated.binary_search(form).is_err())
        .map(|form| (mint(facts, thema, form, changes), form))
        .collect()
}

fn derive_stated_nomen(facts: &Facts<'_>, resource: TermId, changes: &mut Changes) {
    let known = &facts.known;
    let roles = known.label_roles().into_iter();
    let mut owners: Vec<TermId> = roles
        .flat_map(|(_, xl)| facts.subjects(xl, resource))
        .collect();
    let forms: Vec<TermId> = facts.literals(resource, known.literal_form).collect();
    let typed =
        || (facts.types(resource)).any(|class| [known.xl_label, known.nomen].contains(&class));
    let named: Vec<TermId> = facts.subjects(known.has_appellation, resource).collect();
    if owners.is_empty() && named.is_empty() && forms.is_empty() && !typed() {
        return;
    }
    changes.add([resource, known.a, known.nomen]);
    for &thema in owners.iter().filter(|&&owner| is_thema(facts, owner)) {
        changes.add([resource, known.is_appellation_of, thema]);
    }
    owners.extend(named);
    attributes::derive(facts, resource, &forms, &owners, false, changes);
}
