//! Loading: inputs become the next release of one vocabulary, unless they say nothing new.

use std::num::NonZeroUsize;
use std::sync::Arc;

use super::carry::{self, Edits};
use super::publish::{Publication, holds};
use super::{Shelf, headings};
use crate::changes::Journal;
use crate::import::{self, ImportError, Input, Report};
use crate::model::Vocabulary;
use crate::quality::{self, Severity};
use crate::store::{Graph, Release, SourceBuilder, StoreError, VocabularyId, Writer};

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    /// The input cannot be read.
    #[error(transparent)]
    Import(#[from] ImportError),
    /// The release cannot be written.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// An id taken from a file's name would replace an unrelated vocabulary.
    #[error(
        "the id `{0}` is taken by a vocabulary that has no concept in common with this one; \
         choose another with --id, or give `--id {0}` to replace it"
    )]
    Taken(VocabularyId),
    /// The quality check found errors, of which this holds the first few.
    #[error(
        "`{0}` fails the check, so nothing was loaded\n\n{1}`themata check` gives the whole report"
    )]
    Unsound(VocabularyId, String),
    /// The files and the published edits cannot both hold.
    #[error(
        "`{0}` has published edits that these files contradict, so nothing was loaded:\n{1}\nExport it to see them. `--edits keep` lets the edits win, and `--edits discard` the files"
    )]
    Contradicted(VocabularyId, String),
}

#[derive(Clone)]
pub struct Load {
    pub id: VocabularyId,
    /// Whether the user chose the id, and so means whatever it names already.
    pub chosen: bool,
    /// Whether to refuse a vocabulary that has errors of quality.
    pub check: bool,
    pub edits: Edits,
    pub inputs: Vec<Input>,
    pub label: Option<String>,
    /// The only vocabularies whose names subject headings are linked to, if any are given.
    pub link_to: Vec<VocabularyId>,
    /// How many releases to keep, if not all.
    pub keep: Option<NonZeroUsize>,
    pub options: import::Options,
}

pub struct Outcome {
    pub vocabulary: Arc<Vocabulary>,
    /// False if the current release holds these very triples.
    pub is_new: bool,
    pub report: Report,
    pub journal: Journal,
}

impl Load {
    /// `stage` hears what is being done, once the input is read.
    pub fn run(&self, shelf: &Shelf, stage: impl Fn(&'static str)) -> Result<Outcome, LoadError> {
        let mut builder = SourceBuilder::default();
        let mut report = import::read(&self.inputs, &self.options, &mut |quad| builder.add(quad))?;
        stage("sorting");
        if report.records > 0 {
            headings::confine(&mut builder, &self.id, &self.link_to);
        }
        let source = headings::link(
            builder.finish(self.id.as_str())?,
            shelf,
            &self.id,
            &mut report,
        )?;
        // Opening may rebuild an index, which takes the lock, so it comes before we do.
        let hosted = self
            .current(shelf)?
            .and_then(|release| shelf.open(&release).ok());
        if let Some(hosted) = hosted.filter(|_| !self.chosen) {
            self.refuse_a_stranger(&hosted, &source.graph)?;
        }
        if self.check {
            stage("checking");
            self.refuse_errors(&source.graph)?;
        }

        let writer = Writer::lock(&shelf.store)?;
        let current = self.current(shelf)?;
        let edited = current
            .as_ref()
            .map(|current| carry::over(current, &source, self.edits, &mut report))
            .transpose()?
            .flatten();
        let next = edited.as_ref().unwrap_or(&source);
        let is_new = !current.as_ref().is_some_and(|current| holds(current, next));
        let (release, journal) = match current {
            Some(current) if !is_new => {
                if current.manifest.loaded.is_some() {
                    writer.reload(&current, &source)?;
                }
                drop(writer);
                (current, Journal::default())
            }
            current => {
                stage("deriving and indexing");
                let loaded = edited
                    .as_ref()
                    .map(|_| writer.stage_loaded(&source))
                    .transpose()?;
                let publication = Publication {
                    id: &self.id,
                    source: next,
                    label: self.label.clone(),
                    prefixes: report.prefixes.clone(),
                    loaded,
                };
                publication.write(writer, current.as_ref())?
            }
        };
        if let Some(keep) = self.keep {
            Writer::lock(&shelf.store)?.prune(&self.id, keep)?;
        }
        Ok(Outcome {
            vocabulary: shelf.open(&release)?,
            is_new,
            report,
            journal,
        })
    }

    /// The current release, if there is one and it is sound. A new load is how damage is mended.
    fn current(&self, shelf: &Shelf) -> Result<Option<Release>, StoreError> {
        let history = match shelf.store.history(&self.id) {
            Err(StoreError::NoVocabulary(_)) => return Ok(None),
            history => history?,
        };
        match shelf.store.release(&self.id, &history.current) {
            Err(newer @ StoreError::NewerFormat { .. }) => Err(newer),
            release => Ok(release.ok()),
        }
    }

    fn refuse_errors(&self, source: &Graph) -> Result<(), LoadError> {
        let (graph, mut report) = quality::check_source(source)?;
        report.retain(|check| check.about().severity == Severity::Error);
        match report.count(Severity::Error) {
            0 => Ok(()),
            _ => Err(LoadError::Unsound(self.id.clone(), report.text(&graph, 5))),
        }
    }

    fn refuse_a_stranger(&self, hosted: &Vocabulary, source: &Graph) -> Result<(), LoadError> {
        let graph = &hosted.graph;
        let related = match hosted.summary.whole.themata {
            0 => graph.may_share_subjects(source),
            _ => graph
                .subjects(graph.known.a, graph.known.thema)
                .any(|thema| {
                    let there = source.find(graph.term(thema));
                    there.is_some_and(|id| source.about(id).next().is_some())
                }),
        };
        related
            .then_some(())
            .ok_or_else(|| LoadError::Taken(self.id.clone()))
    }
}
