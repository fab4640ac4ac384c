//! The labels of one resource: their roles, their texts and their languages.

use std::collections::{BTreeMap, BTreeSet};

use super::Check;
use super::survey::{Survey, grouped};
use crate::model::{Language, Resource};
use crate::store::{Kind, TermId};

const ROLES: [&str; 3] = ["preferred", "alternative", "hidden"];

pub(super) fn check(survey: &mut Survey<'_>) {
    roles(survey);
    preferred(survey);
    texts(survey);
    gaps(survey);
}

/// S13, and with it S58, since each SKOS-XL label is published as a plain one too.
fn roles(survey: &mut Survey<'_>) {
    let graph = survey.graph;
    let roles = graph.known.label_roles();
    for (first, second) in [(0, 1), (0, 2), (1, 2)] {
        let detail = format!("both {} and {}", ROLES[first], ROLES[second]);
        let ((plain, xl), (other_plain, other_xl)) = (roles[first], roles[second]);
        for (owner, text) in graph.pairs(plain) {
            if graph.is_literal(text) && graph.contains([owner, other_plain, text]) {
                survey.note(Check::LabelRoleClash, &[owner], &[text], &detail);
            }
        }
        for (owner, label) in graph.pairs(xl) {
            let formless = || !survey.resource(label).has(graph.known.literal_form);
            if graph.contains([owner, other_xl, label]) && !graph.is_literal(label) && formless() {
                survey.note(Check::LabelRoleClash, &[owner, label], &[], &detail);
            }
        }
    }
}

fn preferred(survey: &mut Survey<'_>) {
    let graph = survey.graph;
    let texts = (graph.pairs(graph.known.pref_label)).filter(|&(_, text)| graph.is_literal(text));
    let by_language = texts.map(|(owner, text)| ((owner, graph.kind(text).language()), text));
    for ((owner, _), texts) in grouped(by_language).filter(|(_, texts)| texts.len() > 1) {
        survey.note(Check::TwoPreferredLabels, &[owner], &texts, "");
    }
    for thema in survey.themata() {
        if !thema.has(graph.known.pref_label) {
            let detail = if thema.is_deprecated() {
                "deprecated"
            } else {
                ""
            };
            survey.note(Check::NoPreferredLabel, &[thema.id], &[], detail);
        }
    }
}

/// Each text is reported where it was written, and not again in the form that is derived from it.
fn texts(survey: &mut Survey<'_>) {
    let (graph, known) = (survey.graph, &survey.graph.known);
    let roles = ["skos:prefLabel", "skos:altLabel", "skos:hiddenLabel"];
    for (name, (plain, xl)) in roles.into_iter().zip(known.label_roles()) {
        let written = grouped(
            graph
                .pairs(xl)
                .filter(|&(_, label)| !is_minted(survey, label)),
        );
        let forms = written.flat_map(|(owner, labels)| {
            let forms = move |label| graph.objects(label, known.literal_form);
            labels
                .into_iter()
                .flat_map(forms)
                .map(move |form| (owner, form))
        });
        let derived: BTreeSet<(TermId, TermId)> = forms.collect();
        for (owner, value) in graph.pairs(plain) {
            if graph.is_stated([owner, plain, value]) || !derived.contains(&(owner, value)) {
                text(survey, owner, name, value);
            }
        }
    }
    for (label, value) in graph.pairs(known.literal_form) {
        // A notation's nomen is in no language, and may have a datatype.
        let is_identifier = graph.contains([label, known.nomen_type, known.identifier]);
        if !is_minted(survey, label) && !is_identifier {
            text(survey, label, "skosxl:literalForm", value);
        }
    }
    for (owner, value) in survey.links("skos:notation") {
        survey.note(
            Check::NotText,
            &[owner, value],
            &[],
            "skos:notation links to a resource",
        );
    }
}

/// Whether publishing made a label. The name tells it from one whose form has a sub-property.
fn is_minted(survey: &Survey<'_>, label: TermId) -> bool {
    let graph = survey.graph;
    let form = graph.known.literal_form;
    let mut forms = graph.matching([Some(label), Some(form), None]);
    graph.term(label).text.contains("nomen-") && !forms.any(|triple| graph.is_stated(triple))
}

fn text(survey: &mut Survey<'_>, owner: TermId, property: &str, value: TermId) {
    let term = survey.graph.term(value);
    match term.kind {
        Kind::Iri | Kind::Blank => {
            let detail = format!("{property} links to a resource");
            return survey.note(Check::NotText, &[owner, value], &[], &detail);
        }
        Kind::Typed(_) => survey.note(Check::NotText, &[owner], &[value], property),
        Kind::Plain => survey.note(Check::UntaggedLabel, &[owner], &[value], property),
        Kind::Language(_) => {}
    }
    match term.text.trim() {
        "" => survey.note(Check::EmptyLabel, &[owner], &[value], property),
        trimmed if trimmed != term.text => {
            survey.note(Check::PaddedLabel, &[owner], &[value], property);
        }
        _ => {}
    }
}

/// The languages of a thema's preferred labels, without their subtags.
fn languages(thema: Resource<'_>) -> BTreeSet<&str> {
    let labels = thema.values(thema.graph.known.pref_label);
    let tags = labels.filter_map(|label| thema.graph.kind(label).language());
    tags.filter_map(|tag| tag.split('-').next()).collect()
}

fn gaps(survey: &mut Survey<'_>) {
    // A name in no particular language serves every reader, and no name at all is another fault.
    let translatable = |(_, tags): &(TermId, BTreeSet<&str>)| {
        !tags.is_empty() && !tags.iter().any(|tag| Language::is_neutral(tag))
    };
    let themata = survey
        .current_themata()
        .map(|thema| (thema.id, languages(thema)));
    let themata: Vec<_> = themata.filter(translatable).collect();
    let mut usual = BTreeMap::<&str, usize>::new();
    for &tag in themata.iter().flat_map(|(_, tags)| tags) {
        *usual.entry(tag).or_default() += 1;
    }
    usual.retain(|_, count| *count * 2 >= themata.len());
    for (thema, tags) in &themata {
        let missing: Vec<&str> = usual
            .keys()
            .copied()
            .filter(|tag| !tags.contains(tag))
            .collect();
        if !missing.is_empty() {
            let detail = format!("no preferred label in {}", missing.join(", "));
            survey.note(Check::LanguageGap, &[*thema], &[], &detail);
        }
    }
}
