//! A plain SKOS label for each SKOS-XL label, and a SKOS-XL label for each plain one without.

use sha2::{Digest, Sha256};

use super::facts::Facts;
use crate::store::{Changes, Kind, Term, TermId, hex};

/// The SKOS-XL labels of one resource.
#[derive(Default)]
pub(super) struct Names {
    pub stated: Vec<TermId>,
    /// Each with its literal form.
    pub minted: Vec<(TermId, TermId)>,
}

pub(super) fn derive(facts: &Facts<'_>, resource: TermId, changes: &mut Changes) -> Names {
    let mut names = Names::default();
    for (plain, xl) in facts.known.label_roles() {
        let mut forms = Vec::new();
        for label in facts.resources(resource, xl) {
            names.stated.push(label);
            forms.extend(facts.literals(label, facts.known.literal_form));
        }
        forms.sort_unstable();
        for &form in &forms {
            changes.add([resource, plain, form]);
        }
        for form in facts.literals(resource, plain) {
            if forms.binary_search(&form).is_err() {
                let label = mint(facts, resource, form, changes);
                changes.add([resource, xl, label]);
                names.minted.push((label, form));
            }
        }
    }
    names
}

/// Makes a SKOS-XL label. Its name depends on its owner and its literal, and not on its role.
pub(super) fn mint(
    facts: &Facts<'_>,
    owner: TermId,
    form: TermId,
    changes: &mut Changes,
) -> TermId {
    let owner = facts.source.term(owner);
    let label = changes.intern(Term::new(
        owner.kind,
        &minted_name(owner, facts.source.term(form)),
    ));
    changes.add([label, facts.known.a, facts.known.xl_label]);
    changes.add([label, facts.known.literal_form, form]);
    label
}

pub fn minted_name(Term { kind, text }: Term<'_>, form: Term<'_>) -> String {
    let mut literal = String::new();
    form.write(&mut literal);
    let joint = if kind == Kind::Iri && !text.contains('#') {
        "#"
    } else {
        "-"
    };
    [text, joint, "nomen-", &hex(&Sha256::digest(literal)[..6])].concat()
}

/// Whether an IRI has the form that [`mint`] gives.
pub fn is_minted(iri: &str) -> bool {
    iri.rsplit_once("nomen-")
        .is_some_and(|(_, hash)| hash.len() == 12 && hash.bytes().all(|b| b.is_ascii_hexdigit()))
}
