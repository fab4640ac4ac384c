//! What the bundled schemes of roles and of publication types say.

use crate::store::{Graph, TermId, ns};

fn graph(name: &str) -> &'static Graph {
    let found = super::all().iter().find(|ontology| ontology.name == name);
    &found.expect("the scheme is bundled").graph
}

fn values(
    graph: &'static Graph,
    iri: &str,
    property: TermId,
) -> impl Iterator<Item = &'static str> + use<> {
    graph
        .objects(graph.iri(iri), property)
        .map(|id| graph.term(id).text)
}

/// The property that a role implies between the two ends of a link.
pub fn shortcut(role: &str) -> Option<&'static str> {
    let graph = graph("roles");
    values(graph, role, graph.named("pub:shortcut")).next()
}

/// The local name of the publication type for one of COAR's.
pub fn type_of_coar(iri: &str) -> Option<&'static str> {
    let graph = graph("publication-types");
    let ours = graph
        .subjects(graph.named("skos:closeMatch"), graph.iri(iri))
        .next()?;
    graph.term(ours).text.strip_prefix(ns::PUBLICATION_TYPES)
}

pub fn coar_of_type(local: &str) -> Option<&'static str> {
    let (graph, iri) = (
        graph("publication-types"),
        format!("{}{local}", ns::PUBLICATION_TYPES),
    );
    let mut matches = ["skos:closeMatch", "skos:broadMatch"]
        .into_iter()
        .flat_map(|mapping| values(graph, &iri, graph.named(mapping)));
    matches.find(|iri| iri.starts_with(ns::COAR))
}

/// A publication type, and then the broader ones.
pub fn type_and_broader(local: &str) -> impl Iterator<Item = &str> {
    let graph = graph("publication-types");
    std::iter::successors(Some(local), |local| {
        values(
            graph,
            &format!("{}{local}", ns::PUBLICATION_TYPES),
            graph.known.broader,
        )
        .next()?
        .strip_prefix(ns::PUBLICATION_TYPES)
    })
}
