//! Colours for a group with cycles or shared nodes.
//!
//! Colour refinement tells the nodes of real data apart. Where it leaves a tie, a small group goes
//! to [RDFC-1.0](https://www.w3.org/TR/rdf-canon/), whose cost is exponential. In a larger one,
//! one tied node at a time is singled out, which is canonical whenever tied nodes are
//! interchangeable. When the budget is spent, the order of the input decides.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use sophia::api::quad::Spog;
use sophia::api::term::{BnodeId, IriRef, SimpleTerm};
use sophia::c14n::hash::Sha256;
use sophia::c14n::rdfc10::{DEFAULT_DEPTH_FACTOR, relabel_with};
use xxhash_rust::xxh3::xxh3_128;

use super::{Colour, Group, Numbering, Slot, mix, mix_quad, mix_unordered};

const RDFC_NODES: usize = 10;
const RDFC_PERMUTED_NODES: usize = 3;
/// How many passes over its quads one group may take.
const ROUNDS: usize = 128;

pub(super) fn colours(group: &Group) -> Vec<Colour> {
    let mut rounds = ROUNDS;
    let mut colours = refine(group, vec![0; group.nodes.len()], &mut rounds);
    if tied_node(&colours).is_some()
        && let Some(canonical) = rdfc(group)
    {
        return canonical;
    }
    while rounds > 0
        && let Some(node) = tied_node(&colours)
    {
        colours[node] = mix([colours[node]]);
        colours = refine(group, colours, &mut rounds);
    }
    let mut ties = Numbering::default();
    colours.into_iter().map(|c| ties.next(c)).collect()
}

/// Mixes each node's colour with its neighbours' until no more nodes are told apart.
fn refine(group: &Group, mut colours: Vec<Colour>, rounds: &mut usize) -> Vec<Colour> {
    let distinct = |colours: &[Colour]| colours.iter().collect::<HashSet<_>>().len();
    while *rounds > 0 {
        *rounds -= 1;
        let mut parts: Vec<Vec<Colour>> = colours.iter().map(|&colour| vec![colour]).collect();
        for quad in &group.quads {
            for slot in quad {
                if let Slot::Node(node) = *slot {
                    parts[node].push(mix_quad(quad, |n| if n == node { 1 } else { colours[n] }));
                }
            }
        }
        let before = distinct(&colours);
        colours = parts.into_iter().map(mix_unordered).collect();
        if [before, colours.len()].contains(&distinct(&colours)) {
            break;
        }
    }
    colours
}

/// The first node of the lowest colour that several have.
fn tied_node(colours: &[Colour]) -> Option<usize> {
    let mut nodes: BTreeMap<Colour, Vec<usize>> = BTreeMap::new();
    for (node, &colour) in colours.iter().enumerate() {
        nodes.entry(colour).or_default().push(node);
    }
    let tied = nodes.into_values().find(|nodes| nodes.len() > 1)?;
    Some(tied[0])
}

fn rdfc(group: &Group) -> Option<Vec<Colour>> {
    if group.nodes.len() > RDFC_NODES {
        return None;
    }
    let term = |slot: Slot| match slot {
        Slot::Fixed(colour) => SimpleTerm::Iri(IriRef::new_unchecked(format!("x:{colour}").into())),
        Slot::Node(node) => {
            SimpleTerm::BlankNode(BnodeId::new_unchecked(format!("n{node}").into()))
        }
    };
    let dataset: BTreeSet<Spog<SimpleTerm<'_>>> = (group.quads.iter())
        .map(|&[s, p, o, g]| ([s, p, o].map(term), Some(term(g))))
        .collect();
    let (_, labels) =
        relabel_with::<Sha256, _>(&dataset, DEFAULT_DEPTH_FACTOR, RDFC_PERMUTED_NODES).ok()?;
    (0..group.nodes.len())
        .map(|node| {
            Some(xxh3_128(
                labels.get(format!("n{node}").as_str())?.as_bytes(),
            ))
        })
        .collect()
}
