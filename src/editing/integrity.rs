//! What no edit and no undoing may bring about. A fault that the vocabulary has already is let be.

use hashbrown::HashSet;

use super::{Refusal, Value};
use crate::model::{Preference, Resource, Vocabulary};
use crate::search::themata_named;
use crate::store::{Term, TermId};

/// Whether a thema is another, or somewhere below it.
pub(super) fn is_under(thema: Resource<'_>, top: TermId) -> bool {
    lineage(thema).contains(&top)
}

/// A thema and all that are above it.
fn lineage(thema: Resource<'_>) -> HashSet<TermId> {
    let (mut pending, mut seen) = (vec![thema.id], HashSet::new());
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            pending.extend(thema.at(id).values(thema.graph.known.broader));
        }
    }
    seen
}

/// Two related themata of which one is now above the other, by a link that this thema has gained.
fn related_in_hierarchy<'a>(old: Resource<'_>, new: Resource<'a>) -> Option<[Resource<'a>; 2]> {
    let (earlier, known) = (old.graph, &new.graph.known);
    let formerly = |thema: Resource<'_>| old.at(earlier.id(thema.term()));
    let gained = |link: TermId| {
        let had = move |other| {
            earlier.contains([old.id, earlier.id(new.graph.term(link)), formerly(other).id])
        };
        new.links(link).filter(move |&other| !had(other))
    };
    let above = gained(known.broader).flat_map(lineage).map(|id| new.at(id));
    let across_it = above
        .flat_map(|upper| upper.links(known.related).map(move |lower| [upper, lower]))
        .filter(|[_, lower]| is_under(*lower, new.id));
    let beside_it = gained(known.related)
        .flat_map(|other| [[new, other], [other, new]])
        .filter(|[upper, lower]| is_under(*lower, upper.id));
    across_it.chain(beside_it).find(|pair| {
        let [upper, lower] = pair.map(formerly);
        !earlier.contains([upper.id, earlier.known.related, lower.id]) || !is_under(lower, upper.id)
    })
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
    let changed = std::collections::BTreeSet::from_iter(changed);
    for value in &changed {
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
    for value in changed {
        let (old, new) = (value.within(&before.graph), value.within(&after.graph));
        if let Some(pair) = related_in_hierarchy(old, new) {
            let names = pair.map(|thema| thema.caption(preference).text);
            return refuse("refused-related", &format!("({})", names.join("; ")));
        }
    }
    Ok(())
}
