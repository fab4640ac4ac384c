//! What no edit and no undoing may bring about. A fault that the vocabulary has already is let be.

use hashbrown::HashSet;

use super::{Refusal, Value};
use crate::model::{Preference, Resource, Vocabulary};
use crate::search::themata_named;
use crate::store::{Term, TermId};

/// Whether a thema is another, or somewhere below it.
pub(super) fn is_under(thema: Resource<'_>, top: TermId) -> bool {
    let (mut pending, mut seen) = (vec![thema.id], HashSet::new());
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            pending.extend(thema.at(id).values(thema.graph.known.broader));
        }
    }
    seen.contains(&top)
}

fn texts<'a>(resource: Resource<'a>, properties: &[TermId]) -> Vec<Term<'a>> {
    let values = properties
        .iter()
        .flat_map(|&property| resource.values(property));
    values
        .map(|id| resource.graph.term(id))
        .filter(|term| term.is_literal())
        .collect()
}

fn preferred(resource: Resource<'_>) -> Vec<Term<'_>> {
    texts(resource, &[resource.graph.known.pref_label])
}

fn is_current(resource: Resource<'_>) -> bool {
    resource.is_thema() && !resource.is_deprecated()
}

/// Whether it is current, and all its parents are deprecated.
fn is_stranded(thema: Resource<'_>) -> bool {
    let parents = || thema.links(thema.graph.known.broader);
    is_current(thema) && parents().next().is_some() && parents().all(Resource::is_deprecated)
}

/// Each name of a current thema, with whether it is a notation.
fn names(thema: Resource<'_>) -> Vec<(Term<'_>, bool)> {
    let known = &thema.graph.known;
    let labels = texts(
        thema,
        &[known.pref_label, known.alt_label, known.hidden_label],
    )
    .into_iter()
    .map(|label| (label, false));
    let notations = texts(thema, &[known.notation])
        .into_iter()
        .map(|notation| (notation, true));
    labels
        .chain(notations)
        .filter(|_| is_current(thema))
        .collect()
}

/// The current themata with a name in its language, apart from case, or with a notation.
fn bearers(vocabulary: &Vocabulary, (name, is_notation): (Term<'_>, bool)) -> Vec<TermId> {
    let graph = &vocabulary.graph;
    match is_notation {
        true => graph
            .subjects(graph.known.notation, graph.id(name))
            .filter(|&id| is_current(vocabulary.resource(id)))
            .collect(),
        false => themata_named(vocabulary, name.text, name.language()),
    }
}

pub(super) fn check<'v>(
    before: &Vocabulary,
    after: &Vocabulary,
    changed: impl Iterator<Item = &'v Value>,
    field: &str,
    preference: &Preference<'_>,
) -> Result<(), Refusal> {
    let refuse = |message, detail: &str| Err(Refusal::at(field, message).about(detail));
    for value in std::collections::BTreeSet::from_iter(changed) {
        let (old, new) = (value.within(&before.graph), value.within(&after.graph));
        let (was, is) = (preferred(old), preferred(new));
        for label in is.iter().filter(|label| !was.contains(label)) {
            let rivals = |all: &[Term<'_>]| {
                all.iter()
                    .filter(|other| other.language() == label.language())
                    .count()
            };
            if rivals(&is) > rivals(&was).max(1) {
                return refuse(
                    "refused-second-preferred",
                    is.iter()
                        .find(|other| other.language() == label.language() && *other != label)
                        .map_or("", |other| other.text),
                );
            }
        }
        if is.is_empty() && !was.is_empty() && new.is_thema() {
            return refuse("refused-nameless", "");
        }
        if is_stranded(new) && !is_stranded(old) {
            return refuse(
                "refused-deprecated",
                new.links(after.graph.known.broader)
                    .next()
                    .map_or("", |parent| parent.caption(preference).text),
            );
        }
        let had = names(old);
        for name in names(new).into_iter().filter(|name| !had.contains(name)) {
            let now = bearers(after, name);
            if let Some(&other) = now
                .iter()
                .find(|&&other| other != new.id)
                .filter(|_| now.len() > bearers(before, name).len())
            {
                return refuse(
                    "refused-taken",
                    after.resource(other).caption(preference).text,
                );
            }
        }
        for parent in new.links(after.graph.known.broader) {
            if !before.graph.contains([
                old.id,
                before.graph.known.broader,
                before.graph.id(parent.term()),
            ]) && is_under(parent, new.id)
            {
                return refuse("refused-cycle", "");
            }
        }
    }
    Ok(())
}
