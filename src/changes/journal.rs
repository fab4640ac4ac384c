//! What one step of a vocabulary's history changed, in brief.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Diff, Kind};
use crate::model::Resource;
use crate::store::{Graph, History};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Journal {
    /// False for a first release, and after one that could not be read. Then everything is new.
    pub compared: bool,
    pub counts: BTreeMap<Kind, usize>,
    /// The themata that are new or whose description differs.
    pub altered: Vec<String>,
    /// Those that are no longer themata.
    pub removed: Vec<String>,
    /// Every IRI that is no longer described, those of minted nomina included.
    pub gone: Vec<String>,
}

impl Journal {
    pub fn between(old: Option<&Graph>, new: &Graph) -> Self {
        let Some(old) = old else {
            return Self::default();
        };
        let diff = Diff::between(old, new);
        let iri = |resource: Resource<'_>| resource.iri().map(str::to_owned);
        let now = |was: Resource<'_>| Resource::new(new, new.iri(was.term().text));
        let described = old
            .ids()
            .map(|id| Resource::new(old, id))
            .filter(|was| was.iri().is_some() && was.is_described());
        Self {
            compared: true,
            counts: diff.counts(),
            altered: diff
                .altered
                .iter()
                .filter_map(|&id| iri(Resource::new(new, id)))
                .collect(),
            removed: described
                .clone()
                .filter(|&was| was.is_thema() && !now(was).is_thema())
                .filter_map(iri)
                .collect(),
            gone: described
                .filter(|&was| !now(was).is_described())
                .filter_map(iri)
                .collect(),
        }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        serde_json::to_vec_pretty(self).unwrap_or_default()
    }

    /// A journal that is damaged reads as if everything had changed, which misleads no harvester.
    pub fn of(history: &History, step: usize) -> Self {
        let bytes = history
            .journal(step)
            .map_err(|fault| tracing::error!("{fault}"));
        bytes
            .ok()
            .and_then(|bytes| serde_json::from_slice(&bytes).ok())
            .unwrap_or_default()
    }
}
