//! Terms that look like those of SKOS and are not, with the term that was probably meant.

use super::Check;
use super::survey::Survey;
use crate::model::local_name;
use crate::ontologies;
use crate::store::{TermId, ns};

/// The starts of the two namespaces, of their usual misspellings, and of the one of a 2008 draft.
const STEMS: [&str; 2] = ["w3.org/2004/02/skos", "w3.org/2008/05/skos"];
const ORIGINS: [&str; 4] = ["http://www.", "https://www.", "http://", "https://"];

/// Terms of early drafts, with what took their place.
const WITHDRAWN: [(&str, &str); 3] = [
    ("subject", "dct:subject"),
    ("primarySubject", "dct:subject"),
    ("versionInfo", "owl:versionInfo"),
];

pub(super) fn check(survey: &mut Survey<'_>) {
    let (graph, known) = (survey.graph, &survey.graph.known);
    let defined = defined();
    let prefixes = ORIGINS
        .iter()
        .flat_map(|origin| STEMS.map(|stem| [origin, stem].concat()));
    for id in prefixes.flat_map(|prefix| graph.iris_starting_with(&prefix)) {
        let iri = graph.term(id).text;
        if defined.iter().any(|&(term, _)| term == iri) {
            continue;
        }
        let as_value = [known.a, known.sub_class_of, known.sub_property_of]
            .into_iter()
            .flat_map(|property| graph.matching([None, Some(property), Some(id)]));
        let uses = graph.matching([None, Some(id), None]).chain(as_value);
        let stated = uses.filter(|&triple| graph.is_stated(triple));
        let mut users: Vec<TermId> = stated.map(|[subject, ..]| subject).collect();
        users.sort_unstable();
        users.dedup();
        if !users.is_empty() {
            let hint = suggestion(iri, &defined).map(|term| format!("; did you mean {term}?"));
            let detail = format!("<{iri}> is not defined{}", hint.unwrap_or_default());
            survey.note(Check::UnknownTerm, &users, &[], &detail);
        }
    }
}

/// Each term of SKOS and SKOS-XL, with the prefix of its namespace.
fn defined() -> Vec<(&'static str, &'static str)> {
    let homes = [("skos", ns::SKOS, "skos"), ("skos-xl", ns::XL, "skosxl")];
    let mut terms = Vec::new();
    for (name, namespace, prefix) in homes {
        for ontology in ontologies::all()
            .iter()
            .filter(|ontology| ontology.name == name)
        {
            let iris = ontology.graph.iris_starting_with(namespace);
            let iris = iris.map(|id| ontology.graph.term(id).text);
            terms.extend(
                iris.filter(|&iri| iri != namespace)
                    .map(|iri| (iri, prefix)),
            );
        }
    }
    terms
}

fn suggestion(iri: &str, defined: &[(&str, &str)]) -> Option<String> {
    const LONGEST: usize = 40;
    let local = local_name(iri);
    if let Some((_, successor)) = WITHDRAWN.iter().find(|(name, _)| *name == local) {
        return Some((*successor).to_owned());
    }
    let written = Some(local.to_lowercase()).filter(|local| local.len() <= LONGEST)?;
    let own = if iri.contains("skos-xl") {
        "skosxl"
    } else {
        "skos"
    };
    let ranked = defined.iter().map(|&(term, prefix)| {
        let edits = distance(&written, &local_name(term).to_lowercase());
        (edits, prefix != own, prefix, term)
    });
    let (_, _, prefix, term) = ranked
        .min()
        .filter(|best| best.0 <= written.len().div_ceil(3))?;
    Some(match local_name(term) {
        // Only the namespace is wrong, which a prefix would hide.
        same if same == local => format!("<{term}>"),
        other => format!("{prefix}:{other}"),
    })
}

/// Levenshtein's.
fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for ours in a.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, theirs) in b.bytes().enumerate() {
            let replaced = diagonal + usize::from(ours != theirs);
            diagonal = row[at + 1];
            row[at + 1] = replaced.min(diagonal + 1).min(row[at] + 1);
        }
    }
    row[b.len()]
}
