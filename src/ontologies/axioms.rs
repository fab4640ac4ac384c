//! What RDFS and OWL axioms, bundled or in the data, imply for a class or a property.
//!
//! Inference stops at the first SKOS, SKOS-XL or FRSAD term. SKOS's own axioms would otherwise turn
//! a `broadMatch` into a `broader`, and show a hidden label as an `rdfs:label`.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use crate::store::{Graph, TermId, ns};

fn is_skos(iri: &str) -> bool {
    iri.starts_with(ns::SKOS) || iri.starts_with(ns::XL)
}

fn ends_inference(iri: &str) -> bool {
    is_skos(iri) || iri.starts_with(ns::FRSAD)
}

/// The other end of a mapping belongs to another vocabulary, which we do not speak for.
fn is_mapping(iri: &str) -> bool {
    is_skos(iri) && (iri.ends_with("Match") || iri.ends_with("mappingRelation"))
}

/// True of everything, so not worth a triple.
fn is_universal(iri: &str) -> bool {
    let top = |local: &str| local == "Thing" || local.starts_with("top");
    iri.strip_prefix(ns::OWL).is_some_and(top) || iri.strip_prefix(ns::RDFS) == Some("Resource")
}

/// The bundled ontologies and then the data, each with whether it is bundled.
fn graphs<'a>(
    data: impl IntoIterator<Item = &'a Graph>,
) -> impl Iterator<Item = (&'a Graph, bool)> {
    let bundled = super::all().iter().map(|ontology| (&ontology.graph, true));
    bundled.chain(data.into_iter().map(|graph| (graph, false)))
}

fn pairs(graph: &Graph, axiom: TermId) -> impl Iterator<Item = (&str, &str)> {
    let iri = |id| graph.term(id).as_iri();
    graph
        .pairs(axiom)
        .filter_map(move |(a, b)| iri(a).zip(iri(b)))
}

fn both_ways(graph: &Graph, axiom: TermId) -> impl Iterator<Item = (&str, &str)> {
    pairs(graph, axiom).flat_map(|(a, b)| [(a, b), (b, a)])
}

pub struct ClassAxioms<'a>(HashMap<&'a str, Vec<&'a str>>);

impl<'a> ClassAxioms<'a> {
    pub fn new(data: &'a Graph) -> Self {
        let mut steps: HashMap<&str, Vec<&str>> = HashMap::new();
        for (graph, bundled) in graphs([data]) {
            let known = &graph.known;
            let equivalents = both_ways(graph, known.equivalent_class);
            for (class, wider) in pairs(graph, known.sub_class_of).chain(equivalents) {
                let within_skos = bundled && is_skos(class) && is_skos(wider);
                if (within_skos || !ends_inference(class)) && !is_universal(wider) {
                    steps.entry(class).or_default().push(wider);
                }
            }
        }
        Self(steps)
    }

    /// The class itself, then all that its members belong to.
    pub fn implied(&self, class: &'a str) -> Vec<&'a str> {
        closure(class, usize::MAX, |class| {
            self.0
                .get(class)
                .into_iter()
                .flatten()
                .copied()
                .chain(super::canonical(class))
        })
    }
}

/// A property, and whether subject and object change places on the way to it.
type Implied<'a> = (&'a str, bool);

pub struct PropertyAxioms<'a>(HashMap<&'a str, Vec<Implied<'a>>>);

impl<'a> PropertyAxioms<'a> {
    pub fn new(data: impl IntoIterator<Item = &'a Graph>) -> Self {
        let mut steps: HashMap<&str, Vec<Implied<'_>>> = HashMap::new();
        for (graph, bundled) in graphs(data) {
            let known = &graph.known;
            let equivalents = both_ways(graph, known.equivalent_property);
            for (property, wider) in pairs(graph, known.sub_property_of).chain(equivalents) {
                if !ends_inference(property) && !is_universal(wider) {
                    steps.entry(property).or_default().push((wider, false));
                }
            }
            let symmetric = graph.subjects(known.a, known.symmetric);
            let symmetric = symmetric.filter_map(|id| graph.term(id).as_iri());
            let inverses = both_ways(graph, known.inverse_of).chain(symmetric.map(|p| (p, p)));
            for (property, inverse) in inverses {
                if !is_skos(property) || (bundled && is_skos(inverse) && !is_mapping(property)) {
                    steps.entry(property).or_default().push((inverse, true));
                }
            }
        }
        Self(steps)
    }

    /// The property itself, then all that a statement with it implies, nearest first. The search ends once it has `enough`.
    pub fn implied(&self, property: &'a str, enough: usize) -> Vec<Implied<'a>> {
        closure((property, false), enough, |(property, flipped)| {
            let steps = self.0.get(property).into_iter().flatten();
            let respelled = super::canonical(property).map(|canonical| (canonical, flipped));
            steps
                .map(move |&(next, flips)| (next, flipped != flips))
                .chain(respelled)
        })
    }
}

fn closure<T: Copy + Eq + Hash, I: Iterator<Item = T>>(
    start: T,
    enough: usize,
    step: impl Fn(T) -> I,
) -> Vec<T> {
    let mut found = vec![start];
    let mut seen = HashSet::from([start]);
    let mut next = 0;
    while found.len() < enough
        && let Some(&item) = found.get(next)
    {
        found.extend(step(item).filter(|&item| seen.insert(item)));
        next += 1;
    }
    found
}
