//! The shape of the hierarchy: cycles, short cuts, tops, and associations along it (S27).

use std::cmp::Reverse;

use super::Check;
use super::ancestry::Ancestry;
use super::survey::{Survey, grouped};
use crate::model::Hierarchy;
use crate::store::TermId;

pub(super) fn check(survey: &mut Survey<'_>) {
    let mut links: Vec<_> = survey.links("skos:broader").collect();
    let ancestry = Ancestry::new(&links);
    for cycle in ancestry.cycles() {
        let detail = if cycle.len() == 1 {
            "its own parent"
        } else {
            "each is above the others"
        };
        survey.note(Check::Cycle, cycle, &[], detail);
    }
    for (child, parents) in grouped(links.iter().copied()) {
        short_cuts(survey, &ancestry, child, &parents);
    }
    tops(survey);

    // In SKOS the mappings are sub-properties of the relations, and so fall under S27.
    let direct = links.len();
    for name in ["skos:broaderTransitive", "skos:broadMatch"] {
        links.extend(survey.links(name));
    }
    for name in ["skos:narrowerTransitive", "skos:narrowMatch"] {
        links.extend(survey.links(name).map(|(parent, child)| (child, parent)));
    }
    let ancestry = if links.len() > direct {
        Ancestry::new(&links)
    } else {
        ancestry
    };
    associations(survey, &ancestry);
}

fn short_cuts(survey: &mut Survey<'_>, ancestry: &Ancestry, child: TermId, parents: &[TermId]) {
    // A parent as deep as its child is in a cycle with it, which is reported as such.
    let own = ancestry.depth(child);
    let parents = parents.iter().map(|&id| (ancestry.depth(id), id));
    let mut parents: Vec<_> = parents.filter(|&(depth, _)| depth < own).collect();
    parents.sort_unstable_by_key(|&(depth, id)| (Reverse(depth), id));
    for &(depth, parent) in &parents {
        let mut deeper = parents.iter().take_while(|other| other.0 > depth);
        if let Some(&(_, via)) = deeper.find(|other| ancestry.is_above(parent, other.1)) {
            let detail = "the first is already under the second through the third";
            survey.note(Check::RedundantBroader, &[child, parent, via], &[], detail);
        }
    }
}

fn tops(survey: &mut Survey<'_>) {
    let (graph, known) = (survey.graph, &survey.graph.known);
    for (top, schemes) in grouped(survey.links("skos:topConceptOf")) {
        let within = |&id: &TermId| {
            Hierarchy {
                graph,
                scheme: Some(id),
            }
            .parents(top)
            .next()
        };
        if let Some(parent) = schemes.iter().find_map(within) {
            survey.note(
                Check::TopWithParent,
                &[top, parent],
                &[],
                "the first is under the second",
            );
        }
    }
    for thema in survey.themata() {
        let is_placed = thema.has(known.broader) || thema.has(known.top_concept_of);
        if !is_placed && !thema.is_deprecated() {
            survey.note(Check::UndeclaredTop, &[thema.id], &[], "");
        }
        if thema.schemes().next().is_none() {
            survey.note(Check::NoScheme, &[thema.id], &[], "");
        }
    }
}

fn associations(survey: &mut Survey<'_>, ancestry: &Ancestry) {
    for name in ["skos:related", "skos:relatedMatch"] {
        let detail = format!("{name}, yet the first is under the second");
        let pairs = survey.links(name).map(|(a, b)| (a.min(b), a.max(b)));
        for (a, others) in grouped(pairs) {
            for b in others {
                if ancestry.is_above(b, a) {
                    survey.note(Check::RelatedInHierarchy, &[a, b], &[], &detail);
                } else if ancestry.is_above(a, b) {
                    survey.note(Check::RelatedInHierarchy, &[b, a], &[], &detail);
                } else if a == b {
                    survey.note(Check::SelfRelated, &[a], &[], name);
                }
            }
        }
    }
}
