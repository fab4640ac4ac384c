//! The names of one resource, before and after.

use std::collections::BTreeMap;

use super::Kind;
use super::diff::Comparison;
use crate::model::{Resource, Standing};
use crate::store::{Term, TermId, ns};

#[derive(Clone, Copy)]
struct Name {
    standing: Standing,
    nomen: TermId,
    form: TermId,
}

/// By their text and language, each in its highest standing.
fn names(resource: Resource<'_>) -> BTreeMap<Term<'_>, Name> {
    let mut names = BTreeMap::new();
    for (standing, nomen) in resource.nomina() {
        for form in nomen.0.values(resource.graph.known.literal_form) {
            names.entry(resource.graph.term(form)).or_insert(Name {
                standing,
                nomen: nomen.0.id,
                form,
            });
        }
    }
    names
}

fn role(standing: Standing) -> String {
    let local = ["prefLabel", "altLabel", "hiddenLabel", "notation"][standing as usize];
    format!("{}{local}", ns::SKOS)
}

pub(super) fn compare(comparison: &mut Comparison<'_>, was: Resource<'_>, is: Resource<'_>) {
    let (mut before, after, subject) = (names(was), names(is), (was.id, is.id));
    let mut added = Vec::new();
    for (text, name) in after {
        match before.remove(&text) {
            None => added.push((text, name)),
            Some(old)
                if old.standing != name.standing || has_other_attributes(comparison, old, name) =>
            {
                comparison.note(
                    Kind::NomenChanged,
                    subject,
                    Some(&role(name.standing)),
                    vec![old.form],
                    vec![name.form],
                );
            }
            Some(_) => {}
        }
    }
    // A new text takes the place of an old one if it is the same nomen, or the preferred name in its language.
    let mut by_nomen: BTreeMap<TermId, Term<'_>> = before
        .iter()
        .map(|(&text, old)| (old.nomen, text))
        .collect();
    let preferred = before
        .iter()
        .filter(|(_, old)| old.standing == Standing::Preferred);
    let mut by_language: BTreeMap<Option<&str>, Term<'_>> = preferred
        .map(|(&text, _)| (text.language(), text))
        .collect();
    for (text, name) in added {
        let same_nomen = by_nomen.remove(&comparison.new.there(name.nomen));
        let same_place = || by_language.remove(&text.language());
        let replaced = same_nomen.or_else(|| {
            (name.standing == Standing::Preferred)
                .then(same_place)
                .flatten()
        });
        let old: Vec<TermId> = replaced
            .and_then(|text| before.remove(&text))
            .map(|old| old.form)
            .into_iter()
            .collect();
        let kind = if old.is_empty() {
            Kind::NomenAdded
        } else {
            Kind::NomenChanged
        };
        comparison.note(
            kind,
            subject,
            Some(&role(name.standing)),
            old,
            vec![name.form],
        );
    }
    for old in before.into_values() {
        comparison.note(
            Kind::NomenRemoved,
            subject,
            Some(&role(old.standing)),
            vec![old.form],
            Vec::new(),
        );
    }
}

/// Whether the two nomina state different things of themselves, apart from their text and type.
fn has_other_attributes(comparison: &Comparison<'_>, old: Name, new: Name) -> bool {
    let [before, after] =
        [(comparison.old.graph, old), (comparison.new.graph, new)].map(|(graph, name)| {
            let stated = graph
                .about(name.nomen)
                .filter(|&triple| graph.is_stated(triple));
            let attributes = stated.filter(|[_, property, _]| {
                ![graph.known.a, graph.known.literal_form].contains(property)
            });
            attributes
                .map(|[_, property, value]| (graph.term(property), graph.term(value)))
                .collect::<Vec<_>>()
        });
    before != after
}
