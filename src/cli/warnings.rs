//! What an operator should know about a vocabulary that has just been loaded.

use super::load::counted;
use crate::model::Vocabulary;
use crate::pipeline::{Outcome, Shelf};
use crate::web::{BaseUrl, shadowed_iris};

pub(super) fn about(
    outcome: &Outcome,
    shelf: &Shelf,
    base_url: Option<&BaseUrl>,
    is_first: bool,
) -> Vec<String> {
    let (vocabulary, id) = (&*outcome.vocabulary, outcome.vocabulary.id());
    let mut warnings = Vec::from_iter(dropped(outcome));
    if outcome.is_new {
        warnings.extend(open_draft(outcome, shelf));
    }
    let cycles = &vocabulary.summary.cycles;
    if !cycles.is_empty() {
        let some = cycles
            .iter()
            .take(5)
            .map(|&id| format!("<{}>", vocabulary.resource(id).name()));
        warnings.push(format!(
            "{id}: the hierarchy has {}, through {}",
            counted(cycles.len(), "cycle", "cycles"),
            some.collect::<Vec<_>>().join(", "),
        ));
    }
    let ids = shelf.store.ids().unwrap_or_default();
    for (iri, route) in shadowed_iris(vocabulary, &ids, base_url) {
        warnings.push(format!(
            "{id}: the route {route} wins over the IRI <{iri}>, whose document stays at /entity?uri=…"
        ));
    }
    if is_first {
        let others = ids.iter().filter(|&other| other != id);
        for other in others.filter_map(|other| shelf.open_current(other).ok()) {
            warnings.extend(repeated_scheme(vocabulary, &other));
        }
    }
    warnings
}

/// A minted nomen goes with every label that is respelled, which is no cause for alarm.
fn dropped(outcome: &Outcome) -> Option<String> {
    let gone: Vec<&String> = outcome
        .journal
        .gone
        .iter()
        .filter(|iri| !crate::derive::is_minted(iri))
        .collect();
    let some: Vec<String> = gone.iter().take(5).map(|iri| format!("<{iri}>")).collect();
    let (id, iris) = (outcome.vocabulary.id(), counted(gone.len(), "IRI", "IRIs"));
    (!gone.is_empty()).then(|| {
        format!("{id}: this release drops {iris}, which will answer 410 Gone: {}; to keep an IRI, deprecate its thema instead", some.join(", "))
    })
}

fn repeated_scheme(new: &Vocabulary, other: &Vocabulary) -> Option<String> {
    let schemes = new.summary.schemes.iter().filter_map(|scheme| scheme.id);
    let declared = schemes
        .map(|id| new.resource(id))
        .filter(|scheme| scheme.is_scheme());
    let mut iris = declared.filter_map(crate::model::Resource::iri);
    let iri = iris.find(|iri| other.resource(other.graph.iri(iri)).is_scheme())?;
    let (id, other) = (new.id(), other.id());
    Some(format!(
        "{id}: the scheme <{iri}> is already hosted as `{other}`; if this is its next release, \
         remove `{id}` and load with `--id {other}`"
    ))
}

fn open_draft(outcome: &Outcome, shelf: &Shelf) -> Option<String> {
    let id = outcome.vocabulary.id();
    match crate::editing::Draft::open(&shelf.store, &outcome.vocabulary) {
        Ok(draft) => (!draft.edits.is_empty()).then(|| {
            let (edits, conflicts) = (counted(draft.edits.len(), "edit", "edits"), counted(draft.conflicts.len(), "conflict", "conflicts"));
            format!("{id}: its draft of {edits} is carried over, with {conflicts}; see /edit/{id}/review")
        }),
        Err(error) => Some(error.to_string()),
    }
}
