//! The store's folder, as readers see it. Reading takes no lock.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::error::Context;
use super::history::FILE as HISTORY;
use super::{History, Release, ReleaseName, StoreError, VocabularyId};

/// The version of the layout, the history file, the manifest and the source.
pub(super) const FORMAT: u32 = 1;
pub(super) const MARKER: &str = "themata-store.json";
pub(super) const STAGING: &str = ".staging";
/// In the staging folder: names the release that is in place, but perhaps not yet in the history.
pub(super) const PENDING: &str = "pending";

pub(super) fn marker_text() -> String {
    format!("{{\"format\": {FORMAT}}}\n")
}

/// Refuses a JSON file whose `format` is later than ours.
pub(super) fn check_format(path: &Path, json: &[u8]) -> Result<(), StoreError> {
    #[derive(Deserialize)]
    struct Versioned {
        format: u32,
    }
    let versioned: Versioned =
        serde_json::from_slice(json).map_err(|error| StoreError::damaged(path, error))?;
    if versioned.format > FORMAT {
        return Err(StoreError::NewerFormat {
            path: path.to_owned(),
            found: versioned.format,
        });
    }
    Ok(())
}

#[derive(Clone, Debug)]
pub struct Store {
    root: PathBuf,
}

impl Store {
    /// A store that need not exist yet. Until something is loaded it reads as empty.
    pub fn at(root: &Path) -> Result<Self, StoreError> {
        let marker = root.join(MARKER);
        match fs::read(&marker).on("read", &marker) {
            Ok(json) => check_format(&marker, &json)?,
            Err(error) if error.is_not_found() => {}
            Err(error) => return Err(error),
        }
        Ok(Self {
            root: root.to_owned(),
        })
    }

    /// A store that exists.
    pub fn open(root: &Path) -> Result<Self, StoreError> {
        let store = Self::at(root)?;
        if !root.join(MARKER).exists() && !store.vocabularies_folder().exists() {
            return Err(StoreError::NoStore(root.to_owned()));
        }
        Ok(store)
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub(super) fn vocabularies_folder(&self) -> PathBuf {
        self.root.join("vocabularies")
    }

    pub(super) fn folder(&self, id: &VocabularyId) -> PathBuf {
        self.vocabularies_folder().join(id.as_str())
    }

    /// The ids of the vocabularies, sorted.
    pub fn ids(&self) -> Result<Vec<VocabularyId>, StoreError> {
        let names = entry_names(&self.vocabularies_folder())?;
        let mut ids: Vec<VocabularyId> = names.iter().flat_map(|name| name.parse()).collect();
        ids.retain(|id| self.holds(id));
        ids.sort();
        Ok(ids)
    }

    /// When a vocabulary was last added or removed.
    pub fn modified(&self) -> Option<jiff::Timestamp> {
        let modified = self
            .vocabularies_folder()
            .metadata()
            .and_then(|folder| folder.modified());
        jiff::Timestamp::from_second(jiff::Timestamp::try_from(modified.ok()?).ok()?.as_second())
            .ok()
    }

    pub fn holds(&self, id: &VocabularyId) -> bool {
        self.folder(id).join(HISTORY).exists()
    }

    pub fn history(&self, id: &VocabularyId) -> Result<History, StoreError> {
        History::read(&self.folder(id)).map_err(|error| match error {
            error if error.is_not_found() => StoreError::NoVocabulary(id.clone()),
            error => error,
        })
    }

    pub fn release(&self, id: &VocabularyId, name: &ReleaseName) -> Result<Release, StoreError> {
        Release::open(self.folder(id).join(name.to_string()), id, name)
    }

    pub fn current(&self, id: &VocabularyId) -> Result<Release, StoreError> {
        self.release(id, &self.history(id)?.current)
    }

    pub fn numbered(&self, id: &VocabularyId, number: u32) -> Result<Release, StoreError> {
        let history = self.history(id)?;
        let id = id.clone();
        match history
            .step_of(number)
            .map(|step| &history.steps[step].release)
        {
            Some(name) if history.keeps(name) => self.release(&id, name),
            Some(_) => Err(StoreError::Pruned { id, number }),
            None => Err(StoreError::NoRelease { id, number }),
        }
    }

    pub(super) fn pending(&self) -> Option<(VocabularyId, ReleaseName)> {
        let text = fs::read_to_string(self.root.join(STAGING).join(PENDING)).ok()?;
        let (id, name) = text.split_once('/')?;
        Some((id.parse().ok()?, ReleaseName::parse(name)?))
    }

    /// The releases on disk that their history has lost.
    fn unlisted(&self) -> Result<Vec<StoreError>, StoreError> {
        let mut faults = Vec::new();
        for id in entry_names(&self.vocabularies_folder())?
            .iter()
            .flat_map(|name| name.parse())
        {
            for name in entry_names(&self.folder(&id))?
                .iter()
                .flat_map(|name| ReleaseName::parse(name))
            {
                let pending = self.pending() == Some((id.clone(), name.clone()));
                if !pending
                    && !self
                        .history(&id)
                        .is_ok_and(|history| history.steps.iter().any(|step| step.release == name))
                {
                    let fault =
                        format!("it does not name the release {name}; restore it from a backup");
                    faults.push(StoreError::damaged(&self.folder(&id).join(HISTORY), fault));
                }
            }
        }
        Ok(faults)
    }

    /// Checks every byte of every release. Gives the number of releases and all that is wrong.
    pub fn verify(&self) -> Result<(usize, Vec<StoreError>), StoreError> {
        let mut faults = self.unlisted()?;
        let marker = self.root.join(MARKER);
        if fs::read(&marker).on("read", &marker)? != marker_text().as_bytes() {
            faults.push(StoreError::damaged(&marker, "it was altered"));
        }
        faults.extend(super::cache::faults(&self.root));
        let mut releases = 0;
        for id in self.ids()? {
            let history = self.history(&id).map_err(|fault| faults.push(fault));
            let journals = history
                .iter()
                .flat_map(|history| (0..history.steps.len()).map(|step| history.journal(step)));
            faults.extend(journals.filter_map(Result::err));
            for name in history.iter().flat_map(History::releases) {
                releases += 1;
                match self.release(&id, name) {
                    Ok(release) => faults.extend(release.faults()),
                    Err(fault) => faults.push(fault),
                }
            }
        }
        Ok((releases, faults))
    }
}

/// What a folder holds; nothing if it does not exist.
pub(super) fn entry_names(folder: &Path) -> Result<Vec<String>, StoreError> {
    let entries = match fs::read_dir(folder).on("list", folder) {
        Err(error) if error.is_not_found() => return Ok(Vec::new()),
        entries => entries?,
    };
    let name = |entry: fs::DirEntry| entry.file_name().to_string_lossy().into_owned();
    entries.map(|e| e.map(name).on("list", folder)).collect()
}
