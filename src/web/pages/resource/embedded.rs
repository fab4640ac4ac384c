//! A resource's JSON-LD, for a `script` element of its page.

use std::cell::Cell;

use hashbrown::HashSet;

use crate::export::{Inexpressible, Prefixes, Syntax};
use crate::model::{Document, Hosted, Resource, Standing};
use crate::store::{TermId, Triple};
use crate::web::view::schema_org::inert;

const MOST_SUBJECTS: usize = 1000;

/// It leaves out what the page does: hidden labels, and any list of more than `longest` values.
pub(super) fn json_ld(
    vocabulary: &Hosted,
    resource: Resource<'_>,
    longest: usize,
) -> Result<String, Inexpressible> {
    let graph = resource.graph;
    let hidden = resource
        .nomina()
        .filter(|&(standing, _)| standing == Standing::Hidden);
    let hidden: HashSet<TermId> = hidden.map(|(_, nomen)| nomen.0.id).collect();
    // Triples come subject by subject.
    let last = Cell::new((TermId::ABSENT, false));
    let keep = |[s, p, o]: Triple| {
        if last.get().0 != s {
            last.set((s, graph.count([Some(s), None, None]) > longest));
        }
        let long = last.get().1 && graph.count([Some(s), Some(p), None]) > longest;
        !long && p != graph.known.hidden_label && !hidden.contains(&o)
    };
    let document = Document::keeping(graph, vec![resource.id], keep);
    let small = document.subjects() <= MOST_SUBJECTS;
    let descriptions = document.descriptions(graph, |triple| {
        (small || triple[0] == resource.id) && keep(triple)
    });
    let json = Syntax::JsonLd.document(&descriptions, &Prefixes::of(vocabulary))?;
    Ok(inert(json))
}
