//! Colours for the usual group: notes, lists and anything else that Turtle's brackets can write.
//! Exact, and linear in time at any depth.

use super::{Colour, Group, Numbering, Slot, mix, mix_quad, mix_unordered};

/// `None` unless each node but one is the object of exactly one other.
pub(super) fn colours(group: &Group) -> Option<Vec<Colour>> {
    let count = group.nodes.len();
    let mut facts: Vec<Vec<Colour>> = vec![Vec::new(); count];
    let mut children: Vec<Vec<usize>> = vec![Vec::new(); count];
    let mut link_from_parent: Vec<Option<Colour>> = vec![None; count];
    for quad in &group.quads {
        let shape = mix_quad(quad, |_| 1);
        match *quad {
            [Slot::Node(parent), _, Slot::Node(child), Slot::Fixed(_)] => {
                if link_from_parent[child].replace(shape).is_some() {
                    return None;
                }
                children[parent].push(child);
            }
            [Slot::Node(node), _, Slot::Fixed(_), Slot::Fixed(_)]
            | [Slot::Fixed(_), _, Slot::Node(node), Slot::Fixed(_)]
            | [Slot::Fixed(_), _, Slot::Fixed(_), Slot::Node(node)] => facts[node].push(shape),
            _ => return None,
        }
    }

    let mut parents_first = vec![link_from_parent.iter().position(Option::is_none)?];
    let mut next = 0;
    while let Some(&node) = parents_first.get(next) {
        parents_first.extend(&children[node]);
        next += 1;
    }

    let mut colours = vec![0; count];
    for &node in parents_first.iter().rev() {
        let mut parts = std::mem::take(&mut facts[node]);
        parts.extend(children[node].iter().map(|&child| colours[child]));
        colours[node] = mix([link_from_parent[node].unwrap_or(0), mix_unordered(parts)]);
    }
    // Siblings of one colour head identical subtrees, so it does not matter which comes first.
    let mut siblings = Numbering::default();
    for &node in &parents_first {
        for &child in &children[node] {
            colours[child] = siblings.next(mix([colours[node], colours[child]]));
        }
    }
    Some(colours)
}
