//! From what was typed into a field to the resource that it means. Nothing is guessed.

use super::{Refusal, Setting, Value};
use crate::model::{Resource, Vocabulary};
use crate::search::themata_named;
use crate::store::Term;

/// A label that a field offers, and what it stands for.
pub type Choice = (String, Value);

const MOST_CHOICES: usize = 2000;

/// A web address or a URN, or any IRI in angle brackets at the end, as autocompletion writes it.
pub(super) fn iri(text: &str) -> Option<Value> {
    let bracketed = text
        .strip_suffix('>')
        .and_then(|rest| Some(rest.rsplit_once('<')?.1));
    let iri = bracketed
        .or((crate::records::is_web_address(text) || text.starts_with("urn:")).then_some(text))?;
    oxiri::Iri::parse(iri)
        .is_ok()
        .then(|| Term::iri(iri).into())
}

pub(super) fn chosen(choices: &[Choice], text: &str) -> Option<Value> {
    let exact = choices.iter().find(|(label, _)| label == text);
    let mut alike = choices
        .iter()
        .filter(|(label, _)| label.to_lowercase() == text.to_lowercase());
    exact
        .or_else(|| alike.next().filter(|_| alike.next().is_none()))
        .map(|(_, value)| value.clone())
}

impl Setting<'_> {
    /// Sorted. Those with the same name get their IRIs too.
    pub(super) fn choices<'r>(&self, resources: impl Iterator<Item = Resource<'r>>) -> Vec<Choice> {
        let label = |resource: Resource<'_>| match resource.term() {
            literal if literal.is_literal() => literal.text.trim().to_owned(),
            _ => resource.caption(&self.preference).text.to_owned(),
        };
        let mut choices: Vec<Choice> = resources
            .take(MOST_CHOICES)
            .map(|resource| (label(resource), resource.into()))
            .collect();
        choices.sort();
        choices.dedup();
        for same in choices
            .chunk_by_mut(|a, b| a.0 == b.0)
            .filter(|same| same.len() > 1)
        {
            same.iter_mut()
                .for_each(|(label, value)| *label += &format!(" {value}"));
        }
        choices
    }

    /// The one current thema among these vocabularies that has this name or notation.
    pub(super) fn thema_named<'v>(
        &self,
        vocabularies: impl Iterator<Item = &'v Vocabulary>,
        field: &str,
        text: &str,
    ) -> Result<Value, Refusal> {
        let of = |vocabulary: &'v Vocabulary| {
            let graph = &vocabulary.graph;
            let notations = graph.kinds().map(|kind| graph.id(Term::new(kind, text)));
            let notated =
                notations.flat_map(|notation| graph.subjects(graph.known.notation, notation));
            let all = themata_named(vocabulary, text, None)
                .into_iter()
                .chain(notated)
                .map(|id| vocabulary.resource(id));
            Vec::from_iter(all.filter(|thema| thema.is_thema() && !thema.is_deprecated()))
        };
        match &self.choices(vocabularies.flat_map(of))[..] {
            [] => Err(Refusal::at(field, "refused-unknown")),
            [(_, only)] => Ok(only.clone()),
            several => {
                let spelled = several.iter().take(8).map(|(label, value)| {
                    if label.ends_with('>') {
                        label.clone()
                    } else {
                        format!("{label} {value}")
                    }
                });
                Err(Refusal::at(field, "refused-ambiguous")
                    .about(Vec::from_iter(spelled).join("; ")))
            }
        }
    }

    /// A current thema of this vocabulary, by IRI, name or notation.
    pub(super) fn thema(&self, field: &str, text: &str) -> Result<Resource<'_>, Refusal> {
        let value = iri(text).map_or_else(
            || self.thema_named([self.vocabulary].into_iter(), field, text),
            Ok,
        )?;
        match value.within(&self.vocabulary.graph) {
            thema if thema.is_deprecated() => Err(Refusal::at(field, "refused-deprecated")),
            thema if thema.is_thema() => Ok(thema),
            _ => Err(Refusal::at(field, "refused-unknown")),
        }
    }
}
