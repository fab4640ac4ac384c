//! Lasting labels for blank nodes.
//!
//! Blank nodes that share quads form a group. Each node of a group gets a colour that depends
//! only on the group's shape and on the IRIs and literals around it. The label is a hash of the
//! scope, the whole group and that colour. So the order and syntax of the input do not matter, and
//! an edit renames nothing outside the group it touches. Groups that are alike in every way are
//! numbered, which keeps them apart.

mod tangle;
#[cfg(test)]
mod tests;
mod tree;

use std::collections::HashMap;

use xxhash_rust::xxh3::{Xxh3Default, xxh3_128};

use super::interner::Interner;
use super::source::Quad;
use super::{Kind, TermId, hex};

/// A hash that stands for a term, a node or a whole group.
type Colour = u128;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    /// An IRI, a literal, or the default graph.
    Fixed(Colour),
    /// A blank node, by its number in the group.
    Node(usize),
}

/// Blank nodes that are connected, with every quad that they occur in.
#[derive(Default)]
struct Group {
    nodes: Vec<TermId>,
    quads: Vec<[Slot; 4]>,
}

fn mix(parts: impl IntoIterator<Item = Colour>) -> Colour {
    let mut hasher = Xxh3Default::new();
    for part in parts {
        hasher.update(&part.to_le_bytes());
    }
    hasher.digest128()
}

fn mix_unordered(mut parts: Vec<Colour>) -> Colour {
    parts.sort_unstable();
    mix(parts)
}

fn mix_quad(quad: &[Slot; 4], colour: impl Fn(usize) -> Colour) -> Colour {
    mix(quad.map(|slot| match slot {
        Slot::Fixed(fixed) => fixed,
        Slot::Node(node) => colour(node),
    }))
}

/// Makes equal colours differ, by numbering them in the order given.
#[derive(Default)]
struct Numbering(HashMap<Colour, Colour>);

impl Numbering {
    fn next(&mut self, colour: Colour) -> Colour {
        let seen = self.0.entry(colour).or_default();
        *seen += 1;
        mix([colour, *seen])
    }
}

pub(super) fn labels(quads: &[Quad], terms: &Interner, scope: &str) -> HashMap<TermId, String> {
    let scope = xxh3_128(scope.as_bytes());
    let mut twins = Numbering::default();
    let mut labels = HashMap::new();
    for group in groups(quads, terms) {
        let colours = tree::colours(&group).unwrap_or_else(|| tangle::colours(&group));
        let coloured = group.quads.iter().map(|q| mix_quad(q, |n| colours[n]));
        let whole = twins.next(mix_unordered(coloured.collect()));
        for (node, colour) in group.nodes.into_iter().zip(colours) {
            let hash = mix([scope, whole, colour]).to_be_bytes();
            labels.insert(node, format!("b{}", hex(&hash[..10])));
        }
    }
    labels
}

fn groups(quads: &[Quad], terms: &Interner) -> Vec<Group> {
    let blank: Vec<bool> = (0..terms.len())
        .map(|index| terms.term(TermId::at(index)).kind == Kind::Blank)
        .collect();
    let is_blank = |id: &TermId| blank.get(id.index()) == Some(&true);
    let touched = quads.iter().filter(|quad| quad.iter().any(is_blank));
    let mut touched: Vec<Quad> = touched.copied().collect();
    touched.sort_unstable();
    touched.dedup();

    let mut sets = DisjointSets::default();
    for quad in &touched {
        let mut nodes = quad.iter().copied().filter(is_blank);
        if let Some(first) = nodes.next() {
            nodes.for_each(|other| sets.join(first, other));
        }
    }
    let mut groups: HashMap<TermId, Group> = HashMap::new();
    let mut numbers: HashMap<TermId, usize> = HashMap::new();
    for quad in touched {
        let Some(node) = quad.into_iter().find(is_blank) else {
            continue;
        };
        let group = groups.entry(sets.leader(node)).or_default();
        let slots = quad.map(|id| match id {
            TermId::ABSENT => Slot::Fixed(0),
            id if is_blank(&id) => Slot::Node(*numbers.entry(id).or_insert_with(|| {
                group.nodes.push(id);
                group.nodes.len() - 1
            })),
            id => {
                let mut text = String::new();
                terms.term(id).write(&mut text);
                Slot::Fixed(xxh3_128(text.as_bytes()))
            }
        });
        group.quads.push(slots);
    }
    groups.into_values().collect()
}

/// Union-find with path halving. A node that is not a key leads its set.
#[derive(Default)]
struct DisjointSets(HashMap<TermId, TermId>);

impl DisjointSets {
    fn leader(&mut self, mut node: TermId) -> TermId {
        while let Some(&parent) = self.0.get(&node) {
            let further = self.0.get(&parent).copied().unwrap_or(parent);
            self.0.insert(node, further);
            node = further;
        }
        node
    }

    fn join(&mut self, a: TermId, b: TermId) {
        let (a, b) = (self.leader(a), self.leader(b));
        if a != b {
            self.0.insert(a.max(b), a.min(b));
        }
    }
}
