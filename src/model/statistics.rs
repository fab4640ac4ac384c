//! The figures of a vocabulary that its dataset description gives.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::uri_space::namespace;
use crate::store::{Graph, TermId, ns};

const MOST_LINK_SETS: usize = 50;

#[derive(Serialize, Deserialize)]
pub struct Statistics {
    pub subjects: usize,
    pub objects: usize,
    pub classes: usize,
    /// Largest first.
    pub link_sets: Vec<LinkSet>,
}

/// The mappings of one kind into one namespace.
#[derive(Serialize, Deserialize)]
pub struct LinkSet {
    pub property: TermId,
    pub namespace: String,
    pub links: usize,
}

impl Statistics {
    pub(super) fn of(graph: &Graph) -> Self {
        let distinct = |pattern: &dyn Fn(TermId) -> [Option<TermId>; 3]| {
            graph
                .ids()
                .filter(|&id| graph.count(pattern(id)) > 0)
                .count()
        };
        let mut classes: Vec<TermId> = graph.pairs(graph.known.a).map(|(_, class)| class).collect();
        classes.dedup();
        Self {
            subjects: distinct(&|id| [Some(id), None, None]),
            objects: distinct(&|id| [None, None, Some(id)]),
            classes: classes.len(),
            link_sets: link_sets(graph),
        }
    }
}

fn link_sets(graph: &Graph) -> Vec<LinkSet> {
    let mappings = ["exact", "close", "broad", "narrow", "related"]
        .map(|kind| format!("{}{kind}Match", ns::SKOS));
    let mut counts: BTreeMap<(TermId, &str), usize> = BTreeMap::new();
    for property in mappings
        .into_iter()
        .chain([format!("{}sameAs", ns::OWL)])
        .map(|iri| graph.iri(&iri))
    {
        for target in graph
            .pairs(property)
            .filter_map(|(_, target)| graph.term(target).as_iri())
        {
            *counts
                .entry((property, namespace(target, target).unwrap_or(target)))
                .or_default() += 1;
        }
    }
    let set = |((property, namespace), links): ((TermId, &str), usize)| LinkSet {
        property,
        namespace: namespace.to_owned(),
        links,
    };
    let mut sets: Vec<LinkSet> = counts.into_iter().map(set).collect();
    sets.sort_by_key(|set| Reverse(set.links));
    sets.truncate(MOST_LINK_SETS);
    sets
}
