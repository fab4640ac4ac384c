//! The attributes of a nomen that follow when it does not state them.

use oxigraph::model::vocab::xsd;

use super::facts::Facts;
use super::script::script;
use crate::store::{Changes, Kind, Term, TermId};

/// With more schemes than this, a thema's say little of any one name, and would multiply its triples.
const MOST_SCHEMES: usize = 16;

/// Language and script come from the literal, the scheme from what the nomen names, and anything
/// else from a value that is stated for that scheme as a whole.
pub(super) fn derive(
    facts: &Facts<'_>,
    nomen: TermId,
    forms: &[TermId],
    owners: &[TermId],
    is_notation: bool,
    changes: &mut Changes,
) {
    let known = &facts.known;
    let mut own: Vec<(TermId, TermId)> = Vec::new();
    for form in forms.iter().map(|&form| facts.source.term(form)) {
        if let Some(tag) = form.language() {
            let tag = Term::new(Kind::Typed(xsd::LANGUAGE.as_str()), tag);
            own.push((known.language, changes.intern(tag)));
        }
        if !is_notation && let Some(code) = script(form.text, form.language()) {
            own.push((known.script, changes.intern(Term::new(Kind::Plain, &code))));
        }
    }
    if is_notation {
        own.push((known.nomen_type, known.identifier));
    }
    let schemes = schemes(facts, nomen, owners);
    own.extend(schemes.iter().map(|&scheme| (known.nomen_scheme, scheme)));

    for attribute in known.nomen_attributes() {
        if facts.has(nomen, attribute) {
            continue;
        }
        let own = own.iter().filter(|(property, _)| *property == attribute);
        let mut values: Vec<TermId> = own.map(|&(_, value)| value).collect();
        let wordless = is_notation && [known.language, known.script].contains(&attribute);
        if values.is_empty() && !wordless && !facts.has_stand_in(nomen, attribute) {
            values.extend(schemes.iter().flat_map(|&s| facts.objects(s, attribute)));
        }
        for value in values {
            changes.add([nomen, attribute, value]);
        }
    }
}

fn schemes(facts: &Facts<'_>, nomen: TermId, owners: &[TermId]) -> Vec<TermId> {
    let known = &facts.known;
    let mut schemes: Vec<TermId> = facts.objects(nomen, known.nomen_scheme).collect();
    if schemes.is_empty() {
        schemes.extend(facts.resources(nomen, known.in_scheme));
    }
    if schemes.is_empty() {
        for &owner in owners {
            schemes.extend(facts.resources(owner, known.in_scheme));
            schemes.extend(facts.resources(owner, known.top_concept_of));
        }
        schemes.sort_unstable();
        schemes.dedup();
        if schemes.len() > MOST_SCHEMES {
            schemes.clear();
        }
    }
    schemes
}
