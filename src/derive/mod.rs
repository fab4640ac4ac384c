//! From the source to the published view: what follows from the data, so that raw data just works.
//!
//! Every rule answers one question: which triples does *this* resource get? It reads the source
//! alone and writes only triples whose subject is that resource or a nomen minted for it. So the
//! rules can run for one resource as well as for all. `docs/model.md` lists them.

mod attributes;
mod facts;
mod frsad;
mod labels;
mod links;
mod script;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use crate::store::{Changes, Graph, TermId};
use facts::Facts;
pub use labels::{is_minted, minted_name};

/// The resources that one thread derives at a time.
const SHARE: usize = 16_384;

fn derive(facts: &Facts<'_>, resource: TermId, changes: &mut Changes) {
    links::derive(facts, resource, changes);
    let names = labels::derive(facts, resource, changes);
    frsad::derive(facts, resource, &names, changes);
}

/// The source with an overlay of all that follows from it and from the ontologies' axioms.
pub fn published(source: &Graph) -> Graph {
    let mut changes = source.change();
    let facts = Facts::new(source, &mut changes);
    let resources: Vec<TermId> = source.ids().filter(|&id| !source.is_literal(id)).collect();
    let start = changes.clone();
    for round in resources.chunks(16 * SHARE) {
        let shares = round.par_chunks(SHARE).map(|share| {
            let mut own = start.clone();
            share
                .iter()
                .for_each(|&resource| derive(&facts, resource, &mut own));
            own
        });
        for share in shares.collect::<Vec<_>>() {
            changes.absorb(&share);
        }
    }
    changes.apply()
}
