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

use crate::store::{Changes, Graph, TermId};
use facts::Facts;
pub use labels::is_minted;

/// The rules, set up for one source.
struct Rules<'a> {
    facts: Facts<'a>,
    changes: Changes,
}

impl Rules<'_> {
    fn derive(&mut self, resource: TermId) {
        links::derive(&self.facts, resource, &mut self.changes);
        let names = labels::derive(&self.facts, resource, &mut self.changes);
        frsad::derive(&self.facts, resource, &names, &mut self.changes);
    }
}

/// The source with an overlay of all that follows from it and from the ontologies' axioms.
pub fn published(source: &Graph) -> Graph {
    let mut changes = source.change();
    let facts = Facts::new(source, &mut changes);
    let mut rules = Rules { facts, changes };
    for resource in source.ids().filter(|&id| !source.is_literal(id)) {
        rules.derive(resource);
    }
    rules.changes.apply()
}
