//! The journals of a vocabulary, summed up to the release at hand.

use std::collections::{BTreeMap, HashMap};

use jiff::Timestamp;

use super::{Journal, Kind};
use crate::model::Vocabulary;
use crate::store::ReleaseName;

#[derive(Default)]
pub struct Ledger {
    /// When everything was last new.
    pub since: Timestamp,
    altered: HashMap<String, Timestamp>,
    /// The IRIs that were themata and no longer are, each with the time.
    pub removed: BTreeMap<String, Timestamp>,
    /// The IRIs that were described and no longer are, each with the last release that had it.
    gone: HashMap<String, ReleaseName>,
    /// For each step, how many changes of each kind it made, if it was compared with the one before.
    pub counts: Vec<Option<BTreeMap<Kind, usize>>>,
}

impl Ledger {
    pub fn of(vocabulary: &Vocabulary) -> &Self {
        vocabulary.remembered(|| Self::read(vocabulary))
    }

    fn read(vocabulary: &Vocabulary) -> Self {
        let (history, graph) = (&vocabulary.history, &vocabulary.graph);
        let mut ledger = Self::default();
        for (place, step) in history.steps.iter().enumerate().take(vocabulary.step() + 1) {
            let journal = Journal::of(history, place);
            if !journal.compared {
                ledger.since = step.time;
                ledger.altered.clear();
            }
            ledger
                .counts
                .push(journal.compared.then_some(journal.counts));
            ledger
                .altered
                .extend(journal.altered.into_iter().map(|iri| (iri, step.time)));
            ledger
                .removed
                .extend(journal.removed.into_iter().map(|iri| (iri, step.time)));
            let before = &history.steps[place.saturating_sub(1)].release;
            ledger
                .gone
                .extend(journal.gone.into_iter().map(|iri| (iri, before.clone())));
        }
        ledger
            .removed
            .retain(|iri, _| !vocabulary.resource(graph.iri(iri)).is_thema());
        ledger
            .gone
            .retain(|iri, _| !vocabulary.resource(graph.iri(iri)).is_described());
        ledger
    }

    /// When the description of a thema last changed.
    pub fn datestamp(&self, iri: &str) -> Timestamp {
        self.altered.get(iri).copied().unwrap_or(self.since)
    }

    pub fn last_seen(&self, iri: &str) -> Option<&ReleaseName> {
        self.gone.get(iri)
    }
}
