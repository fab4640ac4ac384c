//! Two published graphs compared, resource by resource.

use std::collections::BTreeMap;

use super::delta::Side;
use super::{Kind, nomina};
use crate::model::{Document, Resource, Role};
use crate::ontologies::PropertyAxioms;
use crate::store::{self, Graph, TermId};

pub struct Diff {
    pub old: Graph,
    pub new: Graph,
    /// Sorted by kind, and then by IRI.
    pub changes: Vec<Change>,
    /// The themata of `new` whose own description, with its nomina and notes, is new or differs.
    pub(super) altered: Vec<TermId>,
}

/// Ids are those of the old graph or of the new one, as their field says.
#[derive(Debug)]
pub struct Change {
    pub kind: Kind,
    /// In the old graph and in the new. Either may be absent.
    pub subject: (TermId, TermId),
    pub property: Option<String>,
    pub old: Vec<TermId>,
    pub new: Vec<TermId>,
}

pub(super) struct Comparison<'a> {
    pub old: Side<'a>,
    pub new: Side<'a>,
    /// By the ids of the new graph.
    pub touched: Vec<bool>,
    axioms: PropertyAxioms<'a>,
    pub changes: Vec<Change>,
}

impl Diff {
    pub fn between(old: &Graph, new: &Graph) -> Self {
        let (before, after) = (Side::new(old, new), Side::new(new, old));
        let touched = after.touched();
        let mut comparison = Comparison {
            old: before,
            new: after,
            touched,
            axioms: PropertyAxioms::new([old, new]),
            changes: Vec::new(),
        };
        let mut altered = Vec::new();
        for resource in new
            .ids()
            .filter(|&id| !new.is_literal(id))
            .map(|id| Resource::new(new, id))
        {
            let own_parts = || Document::keeping(new, vec![resource.id], |_| true).into_described();
            let is_touched = |id: &TermId| comparison.touched[id.index()];
            if resource.is_thema() && own_parts().iter().any(is_touched) {
                altered.push(resource.id);
            } else if !is_touched(&resource.id) {
                continue;
            }
            comparison.compare(comparison.new.there(resource.id), resource.id);
        }
        for gone in old.ids().filter(|&id| !old.is_literal(id)) {
            if comparison.old.there(gone) == TermId::ABSENT {
                comparison.compare(gone, TermId::ABSENT);
            }
        }
        let mut diff = Self {
            old: old.clone(),
            new: new.clone(),
            changes: Vec::new(),
            altered,
        };
        let mut changes = comparison.changes;
        changes.sort_by_key(|change| (change.kind, diff.subject(change).term()));
        diff.changes = changes;
        diff
    }

    /// What a change is about: as it is now, or else as it was.
    pub fn subject(&self, change: &Change) -> Resource<'_> {
        let now = Resource::new(&self.new, change.subject.1);
        if now.is_described() || change.subject.0 == TermId::ABSENT {
            now
        } else {
            Resource::new(&self.old, change.subject.0)
        }
    }

    pub fn counts(&self) -> BTreeMap<Kind, usize> {
        self.changes
            .chunk_by(|a, b| a.kind == b.kind)
            .map(|same| (same[0].kind, same.len()))
            .collect()
    }
}

impl Comparison<'_> {
    pub fn note(
        &mut self,
        kind: Kind,
        subject: (TermId, TermId),
        property: Option<&str>,
        old: Vec<TermId>,
        new: Vec<TermId>,
    ) {
        self.changes.push(Change {
            kind,
            subject,
            property: property.map(str::to_owned),
            old,
            new,
        });
    }

    fn compare(&mut self, old: TermId, new: TermId) {
        let (was, is) = (
            Resource::new(self.old.graph, old),
            Resource::new(self.new.graph, new),
        );
        let [parents_before, parents] =
            [was, is].map(|r| r.values(r.graph.known.broader).collect::<Vec<_>>());
        match (was.is_thema(), is.is_thema()) {
            (false, true) => {
                return self.note(Kind::ThemaAdded, (old, new), None, Vec::new(), parents);
            }
            (true, false) => {
                return self.note(
                    Kind::ThemaRemoved,
                    (old, new),
                    None,
                    parents_before,
                    Vec::new(),
                );
            }
            // These are parts of what they belong to, and are reported there.
            (false, false) if [was, is].into_iter().any(is_part) => return,
            _ => {}
        }
        if was.is_deprecated() != is.is_deprecated() {
            let kind = if is.is_deprecated() {
                Kind::ThemaDeprecated
            } else {
                Kind::ThemaRestored
            };
            self.note(
                kind,
                (old, new),
                None,
                Vec::new(),
                is.values(is.graph.known.replaced_by).collect(),
            );
        }
        let same_parents = parents.len() == parents_before.len()
            && parents
                .iter()
                .all(|&p| parents_before.contains(&self.new.there(p)));
        if !same_parents {
            self.note(Kind::ThemaMoved, (old, new), None, parents_before, parents);
        }
        nomina::compare(self, was, is);
        self.statements(was, is);
    }

    /// What is left once hierarchy and names are dealt with, property by property.
    fn statements(&mut self, was: Resource<'_>, is: Resource<'_>) {
        let mut by_property: BTreeMap<&str, [Vec<TermId>; 2]> = BTreeMap::new();
        for (at, (side, id)) in [(&self.old, was.id), (&self.new, is.id)]
            .into_iter()
            .enumerate()
        {
            let graph = side.graph;
            for (property, value) in side
                .only_here(id)
                .filter(|&(p, o)| graph.is_stated([id, p, o]))
            {
                by_property.entry(graph.term(property).text).or_default()[at].push(value);
            }
        }
        // A note that is a resource can change while the link to it stays.
        for [_, property, note] in self.new.graph.about(is.id) {
            let before = self.new.there(note);
            if self.touched[note.index()]
                && is.at(note).has(is.graph.known.value)
                && was.at(before).has(was.graph.known.value)
            {
                let [old, new] = by_property
                    .entry(self.new.graph.term(property).text)
                    .or_default();
                if !new.contains(&note) {
                    old.push(before);
                    new.push(note);
                }
            }
        }
        let flipped = was.is_deprecated() != is.is_deprecated();
        for (property, [old, new]) in by_property {
            let kind = match Role::through(property, &self.axioms) {
                Role::Definition | Role::Note => Kind::Note,
                Role::Other
                    if property.starts_with(store::ns::SKOS) && property.ends_with("Note") =>
                {
                    Kind::Note
                }
                _ if flipped
                    && (property.ends_with("#deprecated")
                        || property.ends_with("/isReplacedBy")) =>
                {
                    continue;
                }
                Role::Related | Role::Member => Kind::Relation,
                Role::Mapping => Kind::Mapping,
                Role::Name | Role::HiddenName => continue,
                Role::Broader | Role::Narrower
                    if is.is_thema() && self.is_a_move(was, is, &old, &new) =>
                {
                    continue;
                }
                _ => Kind::Other,
            };
            self.note(kind, (was.id, is.id), Some(property), old, new);
        }
    }

    /// Whether hierarchical links came or went altogether, and did not just change their kind.
    fn is_a_move(
        &self,
        was: Resource<'_>,
        is: Resource<'_>,
        old: &[TermId],
        new: &[TermId],
    ) -> bool {
        let linked = |from: Resource<'_>, to| {
            let known = &from.graph.known;
            [known.broader, known.narrower]
                .iter()
                .any(|&link| from.graph.contains([from.id, link, to]))
        };
        !old.iter().any(|&id| linked(is, self.old.there(id)))
            && !new.iter().any(|&id| linked(was, self.new.there(id)))
    }
}

fn is_part(resource: Resource<'_>) -> bool {
    let (graph, known) = (resource.graph, &resource.graph.known);
    let linked = || graph.count([None, None, Some(resource.id)]) > 0;
    let names_something =
        resource.is_nomen() && crate::model::Nomen(resource).named().next().is_some();
    let is_blank = resource.id != TermId::ABSENT && graph.kind(resource.id) == store::Kind::Blank;
    names_something || ((is_blank || resource.has(known.value)) && linked())
}
