//! Themata that a reader cannot browse to: alone, or in a cluster without a top concept.

use std::cmp::Reverse;

use super::Check;
use super::partition::Partition;
use super::survey::{Survey, grouped};
use crate::store::TermId;

pub(super) fn check(survey: &mut Survey<'_>) {
    let (graph, known) = (survey.graph, &survey.graph.known);
    let links = survey
        .links("skos:broader")
        .chain(survey.links("skos:related"));
    let mut partition = Partition::new(graph, links);
    let placed = survey
        .current_themata()
        .map(|thema| (partition.set_of(thema.id), thema.id));
    let mut clusters: Vec<Vec<TermId>> = grouped(placed).map(|(_, members)| members).collect();
    clusters.sort_by_key(|members| Reverse(members.len()));
    for (rank, members) in clusters.iter().enumerate() {
        let is_top = |&id: &TermId| survey.resource(id).has(known.top_concept_of);
        let is_linked = |&id: &TermId| {
            let relations = [known.broader, known.narrower, known.related];
            let mut others = relations
                .iter()
                .flat_map(|&link| survey.resource(id).links(link));
            others.any(|other| other.id != id)
        };
        if members.iter().any(is_top) {
            continue;
        }
        if !members.iter().any(is_linked) {
            survey.note(Check::Orphan, members, &[], "");
        } else if rank > 0 {
            survey.note(Check::Cluster, members, &[], "");
        }
    }
}
