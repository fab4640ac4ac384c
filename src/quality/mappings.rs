//! Mappings that contradict one another (S46), or that do not leave their scheme.

use hashbrown::HashSet;

use super::Check;
use super::partition::Partition;
use super::survey::{Survey, grouped};
use crate::store::TermId;

const INEXACT: [&str; 3] = ["skos:broadMatch", "skos:narrowMatch", "skos:relatedMatch"];
const OTHERS: [&str; 3] = ["skos:exactMatch", "skos:closeMatch", "skos:mappingRelation"];

pub(super) fn check(survey: &mut Survey<'_>) {
    // `exactMatch` is symmetric and transitive (S44, S45), so it parts resources into sets.
    let mut equals = Partition::new(survey.graph, survey.links("skos:exactMatch"));
    let matched: HashSet<TermId> = survey
        .links("skos:exactMatch")
        .flat_map(|(a, b)| [a, b])
        .collect();
    for name in INEXACT {
        let detail = format!("{name}, and an exact match directly or through others");
        for (a, b) in survey.links(name) {
            if matched.contains(&a) && equals.set_of(a) == equals.set_of(b) {
                survey.note(Check::MappingClash, &[a, b], &[], &detail);
            }
        }
    }
    for (_, set) in grouped(matched.iter().map(|&id| (equals.set_of(id), id))) {
        // Two that only match each other are a mapping within the scheme.
        if set.len() > 2 {
            for themata in survey.sharing_a_scheme(set) {
                survey.note(Check::ExactMatchChain, &themata, &[], "");
            }
        }
    }
    for name in INEXACT.into_iter().chain(OTHERS) {
        for (a, b) in survey.links(name) {
            if a == b {
                survey.note(
                    Check::MappingWithinScheme,
                    &[a],
                    &[],
                    &format!("{name} to itself"),
                );
            } else if !survey.sharing_a_scheme([a, b]).is_empty() {
                survey.note(Check::MappingWithinScheme, &[a, b], &[], name);
            }
        }
    }
}
