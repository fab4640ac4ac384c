//! What can go wrong with a store.

use std::io;
use std::path::{Path, PathBuf};

use super::VocabularyId;

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    /// The operating system refused, or the disk is full.
    #[error("cannot {action} {}: {cause}", path.display())]
    Io {
        action: &'static str,
        path: PathBuf,
        cause: io::Error,
    },
    /// A command that only reads was given a folder that holds no store.
    #[error("there is no store in {}; `themata load FILE` makes one, and --store names another", .0.display())]
    NoStore(PathBuf),
    /// A later version of the program wrote this.
    #[error("{} has format {found}, which is newer than this program; upgrade Themata", path.display())]
    NewerFormat { path: PathBuf, found: u32 },
    /// A file is not as it was written.
    #[error("{} is damaged: {fault}", path.display())]
    Damaged { path: PathBuf, fault: String },
    /// An index made under other rules or ontologies, which is rebuilt on opening.
    #[error("{} was built by another version", .0.display())]
    StaleIndex(PathBuf),
    /// The id is not in the store.
    #[error("the store has no vocabulary `{0}`; `themata list` shows those it has")]
    NoVocabulary(VocabularyId),
    /// The number is not in the vocabulary's history.
    #[error("`{id}` has no release {number}; `themata list {id}` shows those it has")]
    NoRelease { id: VocabularyId, number: u32 },
    /// The release was deleted to keep their number down.
    #[error("release {number} of `{id}` is no longer kept")]
    Pruned { id: VocabularyId, number: u32 },
    /// The 32-bit offsets of the index are used up.
    #[error(
        "a vocabulary may hold 4 GiB of distinct text and 4 billion triples; split this one into several"
    )]
    TooLarge,
}

impl StoreError {
    pub fn damaged(path: &Path, fault: impl std::fmt::Display) -> Self {
        Self::Damaged {
            path: path.to_owned(),
            fault: fault.to_string(),
        }
    }

    /// Such an index is built when its release is next opened.
    pub fn is_missing_index(&self) -> bool {
        self.is_not_found()
            && matches!(self, Self::Io { path, .. } if path.ends_with(super::release::INDEX))
    }

    pub(super) fn is_not_found(&self) -> bool {
        matches!(self, Self::Io { cause, .. } if cause.kind() == io::ErrorKind::NotFound)
    }
}

/// Names the action and the file in an I/O error.
pub(super) trait Context<T> {
    fn on(self, action: &'static str, path: &Path) -> Result<T, StoreError>;
}

impl<T> Context<T> for io::Result<T> {
    fn on(self, action: &'static str, path: &Path) -> Result<T, StoreError> {
        self.map_err(|cause| StoreError::Io {
            action,
            path: path.to_owned(),
            cause,
        })
    }
}
