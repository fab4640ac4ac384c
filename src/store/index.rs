//! The index file: named sections, mapped into memory.
//!
//! Sections come first, each aligned to 8 bytes. Then follow a JSON table of contents, its length
//! as 8 bytes, and the SHA-256 of all that, in hexadecimal. With the table at the end, a file
//! that was cut anywhere does not open.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bytemuck::Pod;
use bytes::Bytes;
use memmap2::Mmap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tempfile::TempPath;

use super::checksum::{Summing, checksum};
use super::error::Context;
use super::{Column, StoreError};

const CHECKSUM_LENGTH: usize = 64;

#[derive(Clone, Default, Serialize, Deserialize)]
struct Contents {
    /// Names the layout, rules and ontologies that the index was built with.
    recipe: String,
    /// The digest of the source that it was built from.
    source: String,
    sections: BTreeMap<String, Range<usize>>,
}

#[derive(Clone)]
pub struct Index {
    path: PathBuf,
    bytes: Bytes,
    contents: Contents,
    /// A file outside the store, which is deleted with the last of its readers.
    _temporary: Option<Arc<TempPath>>,
}

impl Index {
    /// Maps the file, reading nothing but its table of contents.
    pub(super) fn open(path: &Path, recipe: &str, source: &str) -> Result<Self, StoreError> {
        let bytes = map(path)?;
        let contents = read_contents(&bytes)
            .ok_or_else(|| StoreError::damaged(path, "it has no table of contents at its end"))?;
        if contents.recipe != recipe || contents.source != source {
            return Err(StoreError::StaleIndex(path.to_owned()));
        }
        Ok(Self {
            path: path.to_owned(),
            bytes,
            contents,
            _temporary: None,
        })
    }

    /// One that `fill` writes to a temporary file.
    pub(super) fn temporary(
        recipe: &str,
        source: &str,
        fill: impl FnOnce(&mut IndexWriter) -> Result<(), StoreError>,
    ) -> Result<Self, StoreError> {
        let file = tempfile::NamedTempFile::with_prefix("themata-index-");
        let path = file
            .on("create a file in", &std::env::temp_dir())?
            .into_temp_path();
        let mut writer = IndexWriter::create(path.to_path_buf())?;
        fill(&mut writer)?;
        writer.finish(recipe, source)?;
        let index = Self::open(&path, recipe, source)?;
        Ok(Self {
            _temporary: Some(Arc::new(path)),
            ..index
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Checks every byte against the file's own checksum.
    pub(super) fn verify(path: &Path) -> Result<(), StoreError> {
        let bytes = map(path)?;
        let (body, sum) = bytes.split_at(bytes.len().saturating_sub(CHECKSUM_LENGTH));
        if checksum(body).as_bytes() == sum {
            return Ok(());
        }
        let fault = "its checksum is wrong; delete it, and it is rebuilt from the source";
        Err(StoreError::damaged(path, fault))
    }

    pub fn column<T: Pod>(&self, name: &str) -> Result<Column<T>, StoreError> {
        let range = self.contents.sections.get(name);
        range
            .filter(|&range| self.bytes.get(range.clone()).is_some())
            .and_then(|range| Column::from_bytes(self.bytes.slice(range.clone())))
            .ok_or_else(|| self.damaged_section(name))
    }

    pub fn value<T: DeserializeOwned>(&self, name: &str) -> Result<T, StoreError> {
        serde_json::from_slice(&self.column(name)?).map_err(|_| self.damaged_section(name))
    }

    pub fn damaged_section(&self, name: &str) -> StoreError {
        StoreError::damaged(&self.path, format!("its section `{name}` cannot be read"))
    }
}

#[expect(unsafe_code, reason = "memory mapping has no safe interface")]
pub(super) fn map(path: &Path) -> Result<Bytes, StoreError> {
    let file = File::open(path).on("open", path)?;
    // SAFETY: an index or a cached file is complete before it gets its name, and from then on it is only ever
    // replaced by a rename or unlinked. Neither changes the bytes that are mapped.
    let mapped = unsafe { Mmap::map(&file) };
    Ok(Bytes::from_owner(mapped.on("map", path)?))
}

fn read_contents(bytes: &[u8]) -> Option<Contents> {
    let (rest, _) = bytes.split_last_chunk::<CHECKSUM_LENGTH>()?;
    let (rest, length) = rest.split_last_chunk()?;
    let start = rest
        .len()
        .checked_sub(u64::from_le_bytes(*length).try_into().ok()?)?;
    let contents: Contents = serde_json::from_slice(&rest[start..]).ok()?;
    let end = contents.sections.values().map(|range| range.end).max();
    (end == Some(start)).then_some(contents)
}

/// Writes an index, section by section.
pub struct IndexWriter {
    path: PathBuf,
    file: Summing<BufWriter<File>>,
    contents: Contents,
}

impl IndexWriter {
    pub(super) fn create(path: PathBuf) -> Result<Self, StoreError> {
        let file = File::create(&path).on("create", &path)?;
        Ok(Self {
            path,
            file: Summing::new(BufWriter::new(file)),
            contents: Contents::default(),
        })
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), StoreError> {
        self.file.write_all(bytes).on("write", &self.path)
    }

    pub fn column<T: Pod>(&mut self, name: &str, values: &[T]) -> Result<(), StoreError> {
        let end = self.file.length as usize;
        let start = end.next_multiple_of(8);
        self.write(&[0; 8][..start - end])?;
        self.write(bytemuck::cast_slice(values))?;
        let range = start..self.file.length as usize;
        self.contents.sections.insert(name.to_owned(), range);
        Ok(())
    }

    pub fn value(&mut self, name: &str, value: &impl Serialize) -> Result<(), StoreError> {
        let json = serde_json::to_vec(value).map_err(Into::into);
        self.column(name, &json.on("write", &self.path)?)
    }

    /// Waits until what is written so far is on the disk, which leaves less to wait for at the end.
    pub fn sync(&mut self) -> Result<(), StoreError> {
        self.file.flush().on("write", &self.path)?;
        self.file.inner.get_ref().sync_all().on("write", &self.path)
    }

    pub(super) fn finish(mut self, recipe: &str, source: &str) -> Result<(), StoreError> {
        recipe.clone_into(&mut self.contents.recipe);
        source.clone_into(&mut self.contents.source);
        let table = serde_json::to_vec(&self.contents).map_err(Into::into);
        let table = table.on("write", &self.path)?;
        self.write(&table)?;
        self.write(&(table.len() as u64).to_le_bytes())?;
        self.write(self.file.checksum().as_bytes())?;
        self.sync()
    }
}
