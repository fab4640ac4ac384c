//! A vocabulary's unpublished edits: the journal on disk, and what it comes to on a release.

use std::collections::{BTreeMap, BTreeSet};

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::statement::Delta;
use super::{Action, Value};
use crate::model::Vocabulary;
use crate::store::{Graph, Private, Store, StoreError, VocabularyId, checksum};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Edit {
    /// Random, so that no stale page can name another edit.
    pub id: String,
    pub author: String,
    pub time: Timestamp,
    pub action: Action,
    pub subject: Value,
    pub change: Delta,
    /// The resources that were described at the time, and that it makes no sense without.
    pub needs: BTreeSet<Value>,
    /// The plain labels that it gives a nomen to.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub twins: BTreeSet<super::Statement>,
    /// The resources that it removes, and to which it therefore must leave no link.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub forgets: BTreeSet<Value>,
    /// Those whose date of change it sets.
    pub dated: BTreeSet<Value>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Record {
    Edit(Box<Edit>),
    Undo {
        edit: String,
        author: String,
        time: Timestamp,
    },
    /// The edits so far are about to become this step of the history, with a source of this digest.
    Publishing {
        step: usize,
        digest: String,
    },
}

pub fn journal(store: &Store, id: &VocabularyId) -> Private {
    store.private(&format!("drafts/{id}.journal"))
}

pub struct Draft {
    /// Oldest first.
    pub edits: Vec<Edit>,
    /// The ids of those that do not fit the release, and are left out of `delta`.
    pub conflicts: BTreeSet<String>,
    pub delta: Delta,
    /// Changes with the edits and with the release.
    pub version: String,
}

impl Draft {
    pub fn open(store: &Store, base: &Vocabulary) -> Result<Self, StoreError> {
        let mut edits: Vec<Edit> = Vec::new();
        for record in journal(store, base.id()).records()? {
            match record {
                Record::Edit(edit) => edits.push(*edit),
                Record::Undo { edit, .. } => edits.retain(|kept| kept.id != edit),
                // The journal outlives its publication only if the server was killed just then.
                Record::Publishing { step, digest } => {
                    let made = base
                        .history
                        .steps
                        .get(step)
                        .and_then(|step| store.release(base.id(), &step.release).ok());
                    if made.is_some_and(|release| release.manifest.source.digest == digest) {
                        edits.clear();
                    }
                }
            }
        }
        Ok(Self::replay(base, edits))
    }

    pub(super) fn replay(base: &Vocabulary, edits: Vec<Edit>) -> Self {
        let (graph, mut delta, mut conflicts) = (&base.graph, Delta::default(), BTreeSet::new());
        let mut dates: BTreeMap<Value, Timestamp> = BTreeMap::new();
        for edit in &edits {
            let Delta { removed, added } = &edit.change;
            let found = removed
                .iter()
                .filter(|statement| delta.states(graph, statement))
                .count();
            if found == 0
                && !added.is_empty()
                && added.iter().all(|statement| delta.states(graph, statement))
            {
                continue;
            }
            let leaves_a_link = |gone| {
                delta
                    .links_to(graph, gone)
                    .any(|link| !removed.contains(&link))
            };
            if found < removed.len()
                || edit.forgets.iter().any(leaves_a_link)
                || edit.twins.iter().any(|twin| !delta.states(graph, twin))
                || edit
                    .needs
                    .iter()
                    .any(|needed| delta.about(graph, needed).next().is_none())
            {
                conflicts.insert(edit.id.clone());
                continue;
            }
            removed
                .iter()
                .for_each(|statement| delta.remove(graph, statement.clone()));
            added
                .iter()
                .for_each(|statement| delta.add(graph, statement.clone()));
            dates.extend(
                edit.dated
                    .iter()
                    .cloned()
                    .chain(base.subject().map(Value::from))
                    .map(|subject| (subject, edit.time)),
            );
        }
        for (subject, time) in dates {
            date(&mut delta, graph, &subject, time);
        }
        let ids: String = edits.iter().map(|edit| edit.id.as_str()).collect();
        Self {
            version: checksum(format!("{} {ids}", base.release.name).as_bytes()),
            edits,
            conflicts,
            delta,
        }
    }
}

/// A day, unless the value that it replaces has a time too.
pub(super) fn stamp(time: Timestamp, replaced: Option<&Value>) -> Value {
    match replaced.is_some_and(|old| old.text.contains('T')) {
        true => Value::typed(
            &time.strftime("%Y-%m-%dT%H:%M:%SZ").to_string(),
            "xsd:dateTime",
        ),
        false => Value::typed(&time.strftime("%Y-%m-%d").to_string(), "xsd:date"),
    }
}

/// Dates are no part of any edit, or each edit of a thema would depend on the one before.
fn date(delta: &mut Delta, graph: &Graph, subject: &Value, time: Timestamp) {
    let (modified, about) = (
        Value::named("dct:modified"),
        Vec::from_iter(delta.about(graph, subject)),
    );
    let is_gone = about.iter().all(|[_, property, _]| *property == modified);
    let old: Vec<_> = about
        .into_iter()
        .filter(|[_, property, value]| *property == modified && value.term().is_literal())
        .collect();
    let new = stamp(time, old.first().map(|[.., value]| value));
    old.into_iter()
        .for_each(|statement| delta.remove(graph, statement));
    if !is_gone {
        delta.add(graph, [subject.clone(), modified, new]);
    }
}
