//! What the checks share: the graph, its themata and schemes, and the findings so far.

use std::collections::BTreeMap;

use super::{Check, Finding, Report};
use crate::model::Resource;
use crate::store::{Graph, TermId, ns};

pub(super) struct Survey<'a> {
    pub graph: &'a Graph,
    /// The scheme of the themata that name none: the only one, or else [`TermId::ABSENT`].
    default_scheme: TermId,
    found: BTreeMap<Check, Vec<Finding>>,
}

impl<'a> Survey<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let mut schemes = graph.subjects(graph.known.a, graph.known.scheme);
        let only = schemes.next().filter(|_| schemes.next().is_none());
        Self {
            graph,
            default_scheme: only.unwrap_or(TermId::ABSENT),
            found: BTreeMap::new(),
        }
    }

    pub fn finish(self) -> Report {
        Report::new(self.found)
    }

    /// Adds a finding. One that is added twice counts once.
    pub fn note(&mut self, check: Check, resources: &[TermId], values: &[TermId], detail: &str) {
        self.found.entry(check).or_default().push(Finding {
            resources: resources.to_vec(),
            values: values.to_vec(),
            detail: detail.to_owned(),
        });
    }

    pub fn resource(&self, id: TermId) -> Resource<'a> {
        Resource::new(self.graph, id)
    }

    pub fn themata(&self) -> impl Iterator<Item = Resource<'a>> + use<'a> {
        let graph = self.graph;
        let ids = graph.subjects(graph.known.a, graph.known.thema);
        ids.map(move |id| Resource::new(graph, id))
    }

    pub fn current_themata(&self) -> impl Iterator<Item = Resource<'a>> + use<'a> {
        self.themata().filter(|thema| !thema.is_deprecated())
    }

    /// The id of a term that is written `skos:broader` or `skosxl:Label`.
    pub fn term(&self, name: &str) -> TermId {
        let iri = match name.split_once(':') {
            Some(("skos", local)) => [ns::SKOS, local].concat(),
            Some(("skosxl", local)) => [ns::XL, local].concat(),
            Some(("dct", local)) => [ns::DCT, local].concat(),
            Some(("frsad", local)) => [ns::FRSAD, local].concat(),
            _ => return TermId::ABSENT,
        };
        self.graph.iri(&iri)
    }

    /// The pairs that a property joins, less those with a literal.
    pub fn links(&self, name: &str) -> impl Iterator<Item = (TermId, TermId)> + use<'a> {
        let graph = self.graph;
        let pairs = graph.pairs(self.term(name));
        pairs.filter(move |&(_, object)| !graph.is_literal(object))
    }

    /// Never empty, since many vocabularies state the scheme for their top concepts only.
    pub fn schemes(&self, thema: TermId) -> Vec<TermId> {
        let mut schemes: Vec<TermId> = self.resource(thema).schemes().collect();
        schemes.sort_unstable();
        schemes.dedup();
        if schemes.is_empty() {
            schemes.push(self.default_scheme);
        }
        schemes
    }

    /// For each scheme that holds several current themata among these resources, those themata.
    pub fn sharing_a_scheme(&self, ids: impl IntoIterator<Item = TermId>) -> Vec<Vec<TermId>> {
        let mut ids: Vec<TermId> = ids.into_iter().collect();
        ids.sort_unstable();
        ids.dedup();
        if ids.len() < 2 {
            return Vec::new();
        }
        ids.retain(|&id| self.resource(id).is_thema() && !self.resource(id).is_deprecated());
        let placed = |&id: &TermId| self.schemes(id).into_iter().map(move |scheme| (scheme, id));
        let groups = grouped(ids.iter().flat_map(placed)).map(|(_, members)| members);
        groups.filter(|members| members.len() > 1).collect()
    }
}

/// Each key with its distinct values, all in order.
pub(super) fn grouped<K: Ord + Copy, V: Ord + Copy>(
    pairs: impl Iterator<Item = (K, V)>,
) -> impl Iterator<Item = (K, Vec<V>)> {
    let mut pairs: Vec<(K, V)> = pairs.collect();
    pairs.sort_unstable();
    pairs.dedup();
    let mut pairs = pairs.into_iter().peekable();
    std::iter::from_fn(move || {
        let (key, first) = pairs.next()?;
        let mut values = vec![first];
        while let Some((_, value)) = pairs.next_if(|(next, _)| *next == key) {
            values.push(value);
        }
        Some((key, values))
    })
}
