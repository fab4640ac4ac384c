//! Opens releases for reading, and rebuilds an index that is missing, cut or outdated.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::indexes::{rebuild, rebuild_elsewhere, recipe};
use crate::model::{Catalog, Settings, Vocabulary};
use crate::search::TextIndex;
use crate::store::{History, Index, Release, Store, StoreError, VocabularyId, Writer};

/// Each vocabulary with its history, or `None` if that cannot be read.
pub type State = Vec<(VocabularyId, Option<History>)>;

/// A store together with the configuration of its vocabularies.
#[derive(Clone)]
pub struct Shelf {
    pub store: Store,
    pub settings: BTreeMap<VocabularyId, Settings>,
    /// For a copy, whose files may arrive in any order.
    pub is_read_only: bool,
}

impl Shelf {
    /// Must not be called while this process holds the store's [`Writer`].
    pub fn open(&self, release: &Release) -> Result<Arc<Vocabulary>, StoreError> {
        let id = &release.vocabulary;
        let with = |index: Index| {
            let settings = self.settings.get(id).cloned().unwrap_or_default();
            TextIndex::open(&index)?;
            Vocabulary::open(release.clone(), index, settings)
        };
        let open = || with(release.index(recipe())?);
        if self.is_read_only {
            release.verify_whole()?;
            return open().or_else(|fault| match fault {
                StoreError::StaleIndex(_) => {
                    tracing::info!("building a temporary index of `{id}`: {fault}");
                    with(rebuild_elsewhere(release)?)
                }
                fault => Err(fault),
            });
        }
        open().or_else(|fault| {
            tracing::info!("rebuilding the index of `{id}` from its source: {fault}");
            let writer = Writer::lock(&self.store)?;
            // Whoever held the lock may have done the work.
            open().or_else(|_| rebuild(writer, release).and_then(|()| open()))
        })
    }

    pub fn open_current(&self, id: &VocabularyId) -> Result<Arc<Vocabulary>, StoreError> {
        self.open(&self.store.current(id)?)
    }

    /// Cheap enough to ask several times a second.
    pub fn state(&self) -> Result<State, StoreError> {
        let current = |id: VocabularyId| {
            let history = self.store.history(&id).ok();
            (id, history)
        };
        Ok(self.store.ids()?.into_iter().map(current).collect())
    }

    /// The current releases, and why any could not be opened. What `before` has open is kept if it
    /// is still current, and also if its successor is unusable.
    pub fn catalog(
        &self,
        before: Option<&Catalog>,
    ) -> Result<(Catalog, Vec<StoreError>), StoreError> {
        let (mut vocabularies, mut faults) = (Vec::new(), Vec::new());
        for (id, history) in self.state()? {
            let open = before.and_then(|catalog| catalog.get(id.as_str()));
            let open = open.map(|hosted| Arc::clone(&hosted.vocabulary));
            if open.as_ref().is_some_and(|open| {
                Some(&open.history) == history.as_ref() && open.history.current == open.release.name
            }) {
                vocabularies.extend(open);
                continue;
            }
            let opened = self.open_current(&id).map_err(|fault| faults.push(fault));
            vocabularies.extend(opened.ok().or(open));
        }
        Ok((Catalog::new(&vocabularies), faults))
    }
}
