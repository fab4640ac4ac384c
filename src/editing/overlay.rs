//! The published view of a draft, at a cost that does not grow with the vocabulary.
//!
//! The derivation rules look no further than a resource's own links, its nomina and its schemes.
//! So they run on an excerpt around the changed triples, before and after the change, and the
//! difference is laid over the view as it was.

use std::sync::Arc;

use hashbrown::HashSet;

use super::statement::{Delta, terms};
use crate::derive;
use crate::model::{Resource, Vocabulary};
use crate::store::{Graph, Source, SourceBuilder, StoreError, TermId, Triple};

/// Of the links to a resource from outside the excerpt, the rules only ask whether there is one.
const MOST_INCOMING: usize = 500;

fn excerpt(graph: &Graph, delta: &Delta) -> Result<Source, StoreError> {
    let (k, has_top) = (&graph.known, graph.named("skos:hasTopConcept"));
    let axioms = [
        k.sub_class_of,
        k.sub_property_of,
        k.equivalent_class,
        k.equivalent_property,
        k.inverse_of,
    ]
    .map(|axiom| [None, Some(axiom), None]);
    let axioms = axioms
        .into_iter()
        .chain([[None, Some(k.a), Some(k.symmetric)]]);
    let mut triples: Vec<Triple> = axioms.flat_map(|pattern| graph.stated(pattern)).collect();
    let mut pending: Vec<TermId> = delta
        .resources()
        .map(|value| graph.id(value.term()))
        .collect();
    let mut seen = HashSet::new();
    while let Some(id) = pending.pop() {
        if !seen.insert(id) {
            continue;
        }
        let resource = Resource::new(graph, id);
        let own = graph
            .about(id)
            .filter(|&[_, property, _]| property != has_top);
        let incoming = graph
            .matching([None, None, Some(id)])
            .take(if resource.is_scheme() {
                0
            } else {
                MOST_INCOMING
            });
        triples.extend(
            own.chain(incoming)
                .filter(|&triple| graph.is_stated(triple)),
        );
        let further = [
            k.member_list,
            k.components,
            k.rest,
            k.in_scheme,
            k.top_concept_of,
            k.nomen_scheme,
        ];
        pending.extend(
            further
                .iter()
                .flat_map(|&property| resource.values(property)),
        );
        // A cell of a list means something only with all before it, and with the list's owner.
        let before = [k.rest, k.member_list, k.components]
            .into_iter()
            .filter(|_| id != k.nil);
        pending.extend(before.flat_map(|link| graph.subjects(link, id)));
        pending.extend(resource.nomina().map(|(_, nomen)| nomen.0.id));
        pending.extend(
            crate::model::Nomen(resource)
                .named()
                .map(|(_, owner)| owner.id),
        );
    }
    let mut builder = SourceBuilder::default();
    triples
        .into_iter()
        .for_each(|triple| builder.add_triple(graph.spell(triple)));
    builder.finish_labelled()
}

/// The view of `base` that a further `delta` makes of an earlier one.
pub(super) fn view(
    base: &Vocabulary,
    earlier: &Vocabulary,
    delta: &Delta,
) -> Result<Arc<Vocabulary>, StoreError> {
    let before = excerpt(&earlier.graph, delta)?;
    let after = delta.applied_to(&before).finish_labelled()?;
    let [before, after] = [before, after].map(|source| derive::published(&source.graph));
    let (mut changes, mut touched) = (
        earlier.graph.change(),
        earlier.drafted.clone().unwrap_or_default(),
    );
    for triple in before.spelled().filter(|&triple| !after.holds(triple)) {
        let triple = triple.map(|term| changes.intern(term));
        changes.remove(triple);
        touched.push(triple[0]);
    }
    for triple in after.spelled().filter(|&triple| !before.holds(triple)) {
        let triple = triple.map(|term| changes.intern(term));
        changes.add(triple);
        touched.push(triple[0]);
    }
    for (statements, is_stated) in [(&delta.removed, false), (&delta.added, true)] {
        for statement in statements {
            let triple = terms(statement).map(|term| changes.intern(term));
            changes.set_stated(triple, is_stated);
        }
    }
    touched.extend(delta.resources().map(|value| changes.intern(value.term())));
    touched.sort_unstable();
    touched.dedup();
    base.draft(changes.apply(), touched)
}
