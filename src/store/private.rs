//! The part of a store that only its owner may read, and that replicas do not copy: accounts,
//! sessions and drafts.

use std::fs::{self, DirBuilder, File};
use std::io::Write;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::error::Context;
use super::folder::{check_format, entry_names};
use super::history::{sealed, unsealed};
use super::writer::{rename_synced, sync_folder};
use super::{Store, StoreError};

/// A file or a folder there, which need not exist.
#[derive(Clone)]
pub struct Private(PathBuf);

impl Store {
    pub fn private(&self, name: &str) -> Private {
        Private(self.root().join("private").join(name))
    }
}

fn unless_absent<T>(result: Result<T, StoreError>) -> Result<Option<T>, StoreError> {
    match result {
        Err(error) if error.is_not_found() => Ok(None),
        result => result.map(Some),
    }
}

fn make_folder(folder: &Path) -> Result<(), StoreError> {
    if !folder.exists() {
        DirBuilder::new()
            .recursive(true)
            .mode(0o700)
            .create(folder)
            .on("create", folder)?;
        [folder.join(".."), folder.join("../..")]
            .iter()
            .try_for_each(|above| sync_folder(above))?;
    }
    Ok(())
}

impl Private {
    fn folder(&self) -> &Path {
        self.0.parent().unwrap_or(&self.0)
    }

    fn open(&self, path: &Path) -> Result<File, StoreError> {
        make_folder(self.folder())?;
        File::options()
            .create(true)
            .append(true)
            .mode(0o600)
            .open(path)
            .on("open", path)
    }

    /// Waits until no other thread or process holds this file's lock. Dropping the result frees it.
    pub fn lock(&self) -> Result<File, StoreError> {
        let path = self.0.with_extension("lock");
        let file = self.open(&path)?;
        file.lock().on("lock", &path)?;
        Ok(file)
    }

    pub fn read<T: DeserializeOwned>(&self) -> Result<Option<T>, StoreError> {
        let parse = |json: Vec<u8>| {
            check_format(&self.0, &json)?;
            serde_json::from_slice(&json).map_err(|error| StoreError::damaged(&self.0, error))
        };
        unless_absent(fs::read(&self.0).on("read", &self.0))?
            .map(parse)
            .transpose()
    }

    /// Writes an object, with the store's format among its members, by one rename.
    pub fn replace(&self, value: &impl Serialize) -> Result<(), StoreError> {
        let staged = self.0.with_extension("new");
        let mut json = serde_json::to_value(value)
            .map_err(Into::into)
            .on("write", &staged)?;
        json["format"] = super::folder::FORMAT.into();
        let mut file = self.open(&staged)?;
        file.set_len(0)
            .and_then(|()| file.write_all(format!("{json:#}\n").as_bytes()))
            .and_then(|()| file.sync_all())
            .on("write", &staged)?;
        rename_synced(&staged, &self.0)
    }

    pub fn delete(&self) -> Result<(), StoreError> {
        unless_absent(fs::remove_file(&self.0).on("remove", &self.0))?
            .map_or(Ok(()), |()| sync_folder(self.folder()))
    }

    /// The files in it, if it is a folder.
    pub fn entries(&self) -> Result<Vec<Self>, StoreError> {
        Ok(entry_names(&self.0)?
            .iter()
            .map(|name| Self(self.0.join(name)))
            .collect())
    }

    /// Differs whenever the file does. `None` if there is no file.
    pub fn stamp(&self) -> Option<[i64; 3]> {
        let file = self.0.metadata().ok()?;
        Some([file.len().cast_signed(), file.mtime(), file.mtime_nsec()])
    }
}

/// As a journal: a file that only grows, by lines of JSON that each end with their checksum. What
/// follows the last line end was never acknowledged.
impl Private {
    fn whole_lines(&self) -> Result<Vec<u8>, StoreError> {
        let mut bytes = unless_absent(fs::read(&self.0).on("read", &self.0))?.unwrap_or_default();
        bytes.truncate(memchr::memrchr(b'\n', &bytes).map_or(0, |last| last + 1));
        Ok(bytes)
    }

    pub fn records<T: DeserializeOwned>(&self) -> Result<Vec<T>, StoreError> {
        let record = |(line, number): (&str, usize)| {
            let json = unsealed(line).ok_or_else(|| {
                StoreError::damaged(
                    &self.0,
                    format!("line {number} was altered; restore the file, or delete that line"),
                )
            })?;
            serde_json::from_str(json).map_err(|error| {
                StoreError::damaged(
                    &self.0,
                    format!("line {number} is of another version: {error}"),
                )
            })
        };
        String::from_utf8_lossy(&self.whole_lines()?)
            .split_inclusive('\n')
            .zip(1..)
            .map(record)
            .collect()
    }

    /// Returns once the record is on the disk. The caller holds the file's lock.
    pub fn append(&self, record: &impl Serialize) -> Result<(), StoreError> {
        let (path, length) = (&self.0, self.whole_lines()?.len());
        let line = sealed(
            &serde_json::to_string(record)
                .map_err(Into::into)
                .on("write", path)?,
        );
        let mut opened = self.open(path)?;
        opened
            .set_len(length as u64)
            .and_then(|()| opened.write_all(line.as_bytes()))
            .and_then(|()| opened.sync_all())
            .on("write", path)?;
        if length == 0 {
            sync_folder(self.folder())?;
        }
        Ok(())
    }
}
