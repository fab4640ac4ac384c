//! FRSAD's rules: every thema has a nomen, and within a scheme a nomen names one thema.

use super::Check;
use super::survey::{Survey, grouped};

pub(super) fn check(survey: &mut Survey<'_>) {
    let (graph, known) = (survey.graph, &survey.graph.known);
    for thema in survey.themata() {
        // Thesauri take the nomina from a thema that they retire, and leave it a caption.
        let is_retired = thema.is_deprecated() && thema.has(known.label);
        if thema.links(known.has_appellation).next().is_none() && !is_retired {
            survey.note(Check::NoNomen, &[thema.id], &[], "");
        }
    }

    let by_value = |(thema, value)| (value, thema);
    for (nomen, named) in grouped(survey.links("frsad:P2003").map(by_value)) {
        for mut resources in survey.sharing_a_scheme(named) {
            resources.insert(0, nomen);
            survey.note(Check::SharedNomen, &resources, &[], "");
        }
    }

    let by_text = |property| {
        let pairs = graph.pairs(property).map(by_value);
        pairs.filter(|&(id, _)| graph.is_literal(id) && !graph.term(id).text.trim().is_empty())
    };
    for (check, property) in [
        (Check::SamePreferredLabel, known.pref_label),
        (Check::DuplicateNotation, known.notation),
    ] {
        for (text, named) in grouped(by_text(property)) {
            for themata in survey.sharing_a_scheme(named) {
                survey.note(check, &themata, &[text], "");
            }
        }
    }
    for (text, mut named) in grouped(by_text(known.alt_label)) {
        named.extend(graph.subjects(known.pref_label, text));
        for themata in survey.sharing_a_scheme(named) {
            if (themata.iter()).any(|&thema| graph.contains([thema, known.alt_label, text])) {
                survey.note(Check::AmbiguousLabel, &themata, &[text], "");
            }
        }
    }
}
