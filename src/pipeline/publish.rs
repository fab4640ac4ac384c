//! A source becomes the current release, whether it was loaded or edited.

use std::collections::BTreeMap;

use super::indexes::{beside, build, recipe};
use crate::changes::Journal;
use crate::store::{Checksums, Graph, Manifest, Release, Source, StoreError, VocabularyId, Writer};

pub(super) struct Publication<'a> {
    pub id: &'a VocabularyId,
    pub source: &'a Source,
    pub label: Option<String>,
    pub prefixes: BTreeMap<String, String>,
    /// Of what is staged as last loaded, if the source has edits.
    pub loaded: Option<Checksums>,
}

impl Publication<'_> {
    pub fn write(
        self,
        writer: Writer<'_>,
        before: Option<&Release>,
    ) -> Result<(Release, Journal), StoreError> {
        let mut index = writer.stage_index()?;
        let (checksums, built) = beside(
            || writer.stage_source(self.source),
            || build(&self.source.graph, &mut index),
        );
        let (published, counts) = built?;
        let before = before.and_then(|release| Graph::open(&release.index(recipe()).ok()?).ok());
        let journal = Journal::between(before.as_ref(), &published);
        let manifest = Manifest {
            loaded: self.loaded,
            ..Manifest::new(self.label, counts, checksums?, self.prefixes)
        };
        Ok((
            writer.publish(self.id, (index, recipe()), &manifest, &journal.to_bytes())?,
            journal,
        ))
    }
}

pub(super) fn holds(release: &Release, source: &Source) -> bool {
    let manifest = &release.manifest;
    manifest.counts.source_triples == source.graph.count([None; 3])
        && manifest.source.digest == source.digest()
        && release.verify_source().is_ok()
}

/// Publishes an edited source after `current`, unless it says the same. The release remembers what
/// was last loaded, so that the next load can tell the edits from it.
pub fn amend(
    writer: Writer<'_>,
    id: &VocabularyId,
    current: Option<&Release>,
    source: &Source,
    label: String,
) -> Result<Release, StoreError> {
    let loaded = match current {
        Some(current) if holds(current, source) => return Ok(current.clone()),
        Some(current) => writer.inherit_loaded(current)?,
        None => writer.stage_loaded(&Source::empty()?)?,
    };
    let prefixes = current
        .map(|current| current.manifest.prefixes.clone())
        .unwrap_or_default();
    let publication = Publication {
        id,
        source,
        label: Some(label),
        prefixes,
        loaded: Some(loaded),
    };
    Ok(publication.write(writer, current)?.0)
}
