//! One immutable state of a vocabulary: a manifest, the source, and an index.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;
use jiff::Timestamp;
use oxigraph::io::{RdfFormat, RdfParser};
use serde::{Deserialize, Serialize};

use super::checksum::Summing;
use super::error::Context;
use super::folder::check_format;
use super::{
    History, Index, IndexWriter, ReleaseName, Source, SourceBuilder, StoreError, VocabularyId,
};

pub(super) const MANIFEST: &str = "manifest.json";
pub(super) const SOURCE: &str = "source.nq.gz";
pub(super) const LOADED: &str = "loaded.nq.gz";
/// Takes the place of `LOADED` once other files were loaded that made no new release.
pub(super) const RELOADED: &str = "reloaded.nq.gz";
pub(super) const INDEX: &str = "index.bin";

/// To the second, as harvesters count time.
pub(super) fn now() -> Timestamp {
    Timestamp::from_second(Timestamp::now().as_second()).unwrap_or_default()
}

/// What is known about a release without opening its index.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    pub format: u32,
    pub time: Timestamp,
    pub label: Option<String>,
    pub counts: Counts,
    pub source: Checksums,
    /// For a release that has edits: those of the triples that were last loaded from files.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub loaded: Option<Checksums>,
    /// The prefixes that the user's files declared.
    pub prefixes: BTreeMap<String, String>,
}

/// The size of a release at the time of its load.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Counts {
    pub themata: usize,
    pub nomina: usize,
    pub source_triples: usize,
    pub published_triples: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Checksums {
    /// The SHA-256 of the sorted N-Quads, which is the same for the same data.
    pub digest: String,
    /// The SHA-256 of the compressed file.
    pub sha256: String,
}

#[derive(Clone, Debug)]
pub struct Release {
    pub vocabulary: VocabularyId,
    pub name: ReleaseName,
    pub manifest: Manifest,
    pub(super) folder: PathBuf,
}

impl Release {
    pub(super) fn open(
        folder: PathBuf,
        vocabulary: &VocabularyId,
        name: &ReleaseName,
    ) -> Result<Self, StoreError> {
        let path = folder.join(MANIFEST);
        let bytes = fs::read(&path).on("read", &path)?;
        if ReleaseName::new(name.number, &bytes) != *name {
            let fault = "its checksum is not the one in its folder's name";
            return Err(StoreError::damaged(&path, fault));
        }
        check_format(&path, &bytes)?;
        Ok(Self {
            vocabulary: vocabulary.clone(),
            name: name.clone(),
            manifest: serde_json::from_slice(&bytes).map_err(|e| StoreError::damaged(&path, e))?,
            folder,
        })
    }

    /// Maps the index, if it is whole and was built by this recipe.
    pub fn index(&self, recipe: &str) -> Result<Index, StoreError> {
        self.index_at(&self.folder.join(INDEX), recipe)
    }

    /// The same for the file of an index that another process has open.
    pub fn index_at(&self, path: &Path, recipe: &str) -> Result<Index, StoreError> {
        Index::open(path, recipe, &self.manifest.source.digest)
    }

    /// An index outside the store, which lasts for as long as it is open.
    pub fn temporary_index(
        &self,
        recipe: &str,
        fill: impl FnOnce(&mut IndexWriter) -> Result<(), StoreError>,
    ) -> Result<Index, StoreError> {
        Index::temporary(recipe, &self.manifest.source.digest, fill)
    }

    /// The source as N-Quads, with its graph names.
    pub fn source_text(&self) -> Result<impl Read + use<>, StoreError> {
        self.text(SOURCE, &self.manifest.source)
    }

    fn text(&self, name: &str, sums: &Checksums) -> Result<impl Read + use<>, StoreError> {
        self.verify(name, sums)?;
        let path = self.folder.join(name);
        let file = File::open(&path).on("open", &path)?;
        Ok(MultiGzDecoder::new(BufReader::new(file)))
    }

    pub fn source(&self) -> Result<Source, StoreError> {
        let mut builder = SourceBuilder::default();
        self.read_source(&mut builder)?;
        builder.finish_labelled()
    }

    pub fn read_source(&self, builder: &mut SourceBuilder) -> Result<(), StoreError> {
        self.read(SOURCE, self.source_text()?, builder)
    }

    /// The file that has the triples as they were last loaded, before any edit.
    pub(super) fn loaded_file(&self) -> (&'static str, &Checksums) {
        self.manifest
            .loaded
            .as_ref()
            .map_or((SOURCE, &self.manifest.source), |sums| (LOADED, sums))
    }

    pub(super) fn is_reloaded(&self) -> bool {
        self.folder.join(RELOADED).exists()
    }

    pub fn as_loaded(&self) -> Result<Source, StoreError> {
        let ((name, sums), mut builder) = (self.loaded_file(), SourceBuilder::default());
        if self.is_reloaded() {
            // The manifest is older than this file, so gzip's own checksum must do.
            let path = self.folder.join(RELOADED);
            self.read(
                RELOADED,
                MultiGzDecoder::new(BufReader::new(File::open(&path).on("open", &path)?)),
                &mut builder,
            )?;
        } else {
            self.read(name, self.text(name, sums)?, &mut builder)?;
        }
        builder.finish_labelled()
    }

    fn read(
        &self,
        name: &str,
        text: impl Read,
        builder: &mut SourceBuilder,
    ) -> Result<(), StoreError> {
        for quad in RdfParser::from_format(RdfFormat::NQuads)
            .lenient()
            .for_reader(text)
        {
            builder.add(
                quad.map_err(|error| StoreError::damaged(&self.folder.join(name), error))?
                    .as_ref(),
            );
        }
        Ok(())
    }

    /// The history of its vocabulary, as it is now.
    pub fn history(&self) -> Result<History, StoreError> {
        History::read(self.folder.parent().unwrap_or(&self.folder))
    }

    pub fn verify_source(&self) -> Result<(), StoreError> {
        self.verify(SOURCE, &self.manifest.source)
    }

    fn verify(&self, name: &str, sums: &Checksums) -> Result<(), StoreError> {
        let path = self.folder.join(name);
        let mut sum = Summing::new(io::sink());
        io::copy(&mut File::open(&path).on("open", &path)?, &mut sum).on("read", &path)?;
        if sum.checksum() == sums.sha256 {
            return Ok(());
        }
        let fault = "its checksum is wrong; restore it from a backup, or load the vocabulary again";
        Err(StoreError::damaged(&path, fault))
    }

    /// Whether all of it, and all that its history names, has arrived.
    pub fn verify_whole(&self) -> Result<(), StoreError> {
        let history = self.history()?;
        (0..history.steps.len()).try_for_each(|step| history.journal(step).map(drop))?;
        self.verify_source()?;
        Index::verify(&self.folder.join(INDEX))
    }

    /// What is wrong with the source and the index, by their checksums.
    pub fn faults(&self) -> Vec<StoreError> {
        let results = [
            self.verify_source(),
            if self.is_reloaded() {
                self.as_loaded().map(drop)
            } else {
                Ok(())
            },
            self.manifest
                .loaded
                .as_ref()
                .map_or(Ok(()), |sums| self.verify(LOADED, sums)),
            Index::verify(&self.folder.join(INDEX)),
        ];
        results
            .into_iter()
            .filter_map(Result::err)
            .chain(super::cache::faults(&self.folder))
            .collect()
    }
}
