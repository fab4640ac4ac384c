//! Changes to a store. Each is prepared in a staging folder, synced, and made real by a rename,
//! so a crash or a full disk leaves what was there before.

use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::error::Context;
use super::folder::{FORMAT, MARKER, PENDING, STAGING, entry_names, marker_text};
use super::history::{FILE as HISTORY, Step};
use super::release::{Checksums, INDEX, LOADED, MANIFEST, RELOADED, SOURCE};
use super::{
    Counts, History, IndexWriter, Manifest, Release, ReleaseName, Source, Store, StoreError,
    VocabularyId,
};

/// The right to change a store, which one process has at a time.
pub struct Writer<'a> {
    store: &'a Store,
    staging: PathBuf,
    _lock: File,
}

impl<'a> Writer<'a> {
    /// Waits for the store's lock, making the store if need be.
    pub fn lock(store: &'a Store) -> Result<Self, StoreError> {
        let root = store.root();
        let vocabularies = store.vocabularies_folder();
        fs::create_dir_all(&vocabularies).on("create", &vocabularies)?;
        let path = root.join("lock");
        let lock = File::options().create(true).append(true).open(&path);
        let lock = lock.on("open", &path)?;
        if matches!(lock.try_lock(), Err(TryLockError::WouldBlock)) {
            tracing::info!("waiting for another writer of {}", root.display());
        }
        lock.lock().on("lock", &path)?;

        let writer = Self {
            store,
            staging: root.join(STAGING),
            _lock: lock,
        };
        writer.clear_staging()?;
        fs::create_dir_all(writer.draft()).on("create", &writer.staging)?;
        if !root.join(MARKER).exists() {
            writer.replace(&root.join(MARKER), marker_text())?;
        }
        Ok(writer)
    }

    /// Deletes what an earlier change left unfinished.
    fn clear_staging(&self) -> Result<(), StoreError> {
        if let Some((id, name)) = self.store.pending() {
            let abandoned = match self.store.history(&id) {
                Ok(history) => !history.releases().contains(&name),
                Err(error) => matches!(error, StoreError::NoVocabulary(_)),
            };
            if abandoned {
                fs::rename(
                    self.store.folder(&id).join(name.to_string()),
                    self.staging.join("abandoned"),
                )
                .ok();
            }
        }
        match fs::remove_dir_all(&self.staging).on("remove", &self.staging) {
            Err(error) if error.is_not_found() => Ok(()),
            result => result,
        }
    }

    /// The folder of the release in the making.
    fn draft(&self) -> PathBuf {
        self.staging.join("release")
    }

    fn replace(&self, path: &Path, content: impl AsRef<[u8]>) -> Result<(), StoreError> {
        let staged = self.staging.join("file");
        write_synced(&staged, content.as_ref())?;
        rename_synced(&staged, path)
    }

    pub fn stage_source(&self, source: &Source) -> Result<Checksums, StoreError> {
        source.save(&self.draft().join(SOURCE))
    }

    pub fn stage_loaded(&self, loaded: &Source) -> Result<Checksums, StoreError> {
        loaded.save(&self.draft().join(LOADED))
    }

    /// Takes over what an earlier release has as last loaded. The two share the file where they can.
    pub fn inherit_loaded(&self, earlier: &Release) -> Result<Checksums, StoreError> {
        if earlier.is_reloaded() {
            return self.stage_loaded(&earlier.as_loaded()?);
        }
        let (name, sums) = earlier.loaded_file();
        let (from, to) = (earlier.folder.join(name), self.draft().join(LOADED));
        fs::hard_link(&from, &to)
            .or_else(|_| fs::copy(&from, &to).and_then(|_| File::open(&to)?.sync_all()))
            .on("copy", &from)?;
        Ok(sums.clone())
    }

    /// Notes what was last loaded, where that left an edited release as it is.
    pub fn reload(&self, release: &Release, loaded: &Source) -> Result<(), StoreError> {
        self.stage_loaded(loaded)?;
        rename_synced(&self.draft().join(LOADED), &release.folder.join(RELOADED))
    }

    pub fn stage_index(&self) -> Result<IndexWriter, StoreError> {
        IndexWriter::create(self.draft().join(INDEX))
    }

    /// Turns the staged source and index into a vocabulary's current release.
    pub fn publish(
        self,
        id: &VocabularyId,
        (index, recipe): (IndexWriter, &str),
        manifest: &Manifest,
        journal: &[u8],
    ) -> Result<Release, StoreError> {
        index.finish(recipe, &manifest.source.digest)?;
        let path = self.draft().join(MANIFEST);
        let json = serde_json::to_vec_pretty(manifest).map_err(Into::into);
        let json = json.on("write", &path)?;
        write_synced(&path, &json)?;
        sync_folder(&self.draft())?;

        let folder = self.store.folder(id);
        fs::create_dir_all(&folder).on("create", &folder)?;
        sync_folder(&self.store.vocabularies_folder())?;
        // Counting folders too never reuses a number, whatever became of the history.
        let names = entry_names(&folder)?;
        let steps = self
            .store
            .history(id)
            .into_iter()
            .flat_map(|history| history.steps);
        let last = names
            .iter()
            .flat_map(|name| ReleaseName::parse(name))
            .chain(steps.map(|step| step.release))
            .max();
        let name = ReleaseName::new(last.map_or(1, |last| last.number + 1), &json);
        self.replace(&self.staging.join(PENDING), format!("{id}/{name}"))?;
        rename_synced(&self.draft(), &folder.join(name.to_string()))?;
        self.make_current(id, &name, journal)?;
        self.store.release(id, &name)
    }

    /// Puts the staged index in the place of a release's own.
    pub fn replace_index(
        self,
        release: &Release,
        (index, recipe): (IndexWriter, &str),
    ) -> Result<(), StoreError> {
        index.finish(recipe, &release.manifest.source.digest)?;
        rename_synced(&self.draft().join(INDEX), &release.folder.join(INDEX))
    }

    /// `journal` says what changes with this step.
    pub fn make_current(
        &self,
        id: &VocabularyId,
        name: &ReleaseName,
        journal: &[u8],
    ) -> Result<(), StoreError> {
        let history = self
            .store
            .holds(id)
            .then(|| self.store.history(id))
            .transpose()?;
        let (folder, steps) = (
            self.store.folder(id),
            history.as_ref().map_or(0, |history| history.steps.len()),
        );
        self.replace(&History::journal_path(&folder, steps), journal)?;
        match self.replace(
            &folder.join(HISTORY),
            History::text(history.as_ref(), Some(&Step::now(name, journal)), &[]),
        ) {
            // Once the rename is done, the change has happened, and must not be reported as failed.
            Err(error)
                if self
                    .store
                    .history(id)
                    .is_ok_and(|history| history.current == *name) =>
            {
                tracing::warn!("`{id}` is changed, but that may not outlast a power cut: {error}");
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// Deletes the releases that were current longest ago, so that `keep` are left.
    pub fn prune(&self, id: &VocabularyId, keep: NonZeroUsize) -> Result<(), StoreError> {
        let (history, folder) = (self.store.history(id)?, self.store.folder(id));
        let mut surplus: Vec<ReleaseName> = history.releases().into_iter().cloned().collect();
        surplus.sort_by_key(|name| history.step_of(name.number));
        surplus.truncate(surplus.len().saturating_sub(keep.get()));
        if !surplus.is_empty() {
            self.replace(
                &folder.join(HISTORY),
                History::text(Some(&history), None, &surplus),
            )?;
        }
        let on_disk = entry_names(&folder)?
            .into_iter()
            .filter_map(|name| ReleaseName::parse(&name));
        for name in on_disk.filter(|name| surplus.contains(name) || !history.keeps(name)) {
            let path = folder.join(name.to_string());
            fs::remove_dir_all(&path).on("remove", &path)?;
        }
        Ok(())
    }

    /// Deletes a vocabulary with all its releases.
    pub fn remove(self, id: &VocabularyId) -> Result<(), StoreError> {
        if !self.store.holds(id) {
            return Err(StoreError::NoVocabulary(id.clone()));
        }
        let folder = self.store.folder(id);
        fs::rename(&folder, self.staging.join("removed")).on("remove", &folder)?;
        sync_folder(&self.store.vocabularies_folder())?;
        // The dump of the whole site holds it too.
        fs::remove_dir_all(self.store.root().join(super::cache::FOLDER)).ok();
        self.clear_staging()
    }
}

impl Drop for Writer<'_> {
    fn drop(&mut self) {
        // The next writer clears whatever stays behind.
        self.clear_staging().ok();
    }
}

impl Manifest {
    /// The manifest of a release that is made now.
    pub fn new(
        label: Option<String>,
        counts: Counts,
        source: Checksums,
        prefixes: BTreeMap<String, String>,
    ) -> Self {
        Self {
            format: FORMAT,
            time: super::release::now(),
            label,
            counts,
            source,
            loaded: None,
            prefixes,
        }
    }
}

fn write_synced(path: &Path, bytes: &[u8]) -> Result<(), StoreError> {
    let mut file = File::create(path).on("create", path)?;
    file.write_all(bytes).on("write", path)?;
    file.sync_all().on("write", path)
}

pub(super) fn rename_synced(from: &Path, to: &Path) -> Result<(), StoreError> {
    fs::rename(from, to).on("write", to)?;
    to.parent().map_or(Ok(()), sync_folder)
}

pub(super) fn sync_folder(folder: &Path) -> Result<(), StoreError> {
    if cfg!(unix) {
        let opened = File::open(folder).on("open", folder)?;
        opened.sync_all().on("write", folder)?;
    }
    Ok(())
}
