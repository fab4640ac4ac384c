//! Saving, undoing and publishing. Each holds the journal's lock, and is on the disk when it returns.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::draft::{Record, stamp};
use super::proposal::{Proposal, now};
use super::{Action, Draft, Edit, Fields, Refusal, Setting, Value, integrity, journal, overlay};
use crate::model::{Catalog, Preference, Vocabulary};
use crate::pipeline::amend;
use crate::quality::{Novelty, Severity, novelties};
use crate::store::{Release, SourceBuilder, Store, StoreError, VocabularyId, Writer};

const REMEMBERED_CATALOGS: usize = 4;

#[derive(Debug, thiserror::Error)]
pub enum EditError {
    /// Nothing was changed, for a reason that the editor can mend.
    #[error("{}", .0.message)]
    Refused(Refusal),
    /// The store cannot be read or written.
    #[error(transparent)]
    Store(#[from] StoreError),
}

impl From<Refusal> for EditError {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

/// A draft on one release.
pub struct Opened {
    pub base: Arc<Vocabulary>,
    pub draft: Draft,
    /// The release as it reads with the draft.
    pub view: Arc<Vocabulary>,
    findings: OnceLock<Vec<Novelty>>,
}

impl Opened {
    fn new(
        base: &Arc<Vocabulary>,
        earlier: Option<&Self>,
        draft: Draft,
    ) -> Result<Arc<Self>, StoreError> {
        let view = match earlier {
            _ if draft.delta.is_empty() => Arc::clone(base),
            Some(earlier) => overlay::view(
                base,
                &earlier.view,
                &draft.delta.since(&earlier.draft.delta),
            )?,
            None => overlay::view(base, base, &draft.delta)?,
        };
        Ok(Arc::new(Self {
            base: Arc::clone(base),
            view,
            draft,
            findings: OnceLock::new(),
        }))
    }

    /// The quality findings that the release lacks. This reads the whole vocabulary.
    pub fn findings(&self) -> Result<&[Novelty], StoreError> {
        if self.findings.get().is_none() && !self.draft.delta.is_empty() {
            let before = self.base.release.source()?;
            let after = self.draft.delta.applied_to(&before).finish_labelled()?;
            self.findings
                .set(novelties(&after.graph, &[&before.graph])?)
                .ok();
        }
        Ok(self.findings.get().map_or(&[], Vec::as_slice))
    }

    pub fn has_errors(&self) -> Result<bool, StoreError> {
        Ok(self
            .findings()?
            .iter()
            .any(|novelty| novelty.check.about().severity == Severity::Error))
    }
}

/// With the stamp that its journal had.
type Kept = (Option<[i64; 3]>, Arc<Opened>);

pub struct Desk {
    store: Store,
    opened: Mutex<HashMap<VocabularyId, Kept>>,
    catalogs: Mutex<Vec<Arc<Catalog>>>,
}

impl Desk {
    pub fn new(store: Store) -> Self {
        Self {
            store,
            opened: Mutex::default(),
            catalogs: Mutex::default(),
        }
    }

    fn keep(&self, kept: Kept) {
        self.opened
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(kept.1.base.id().clone(), kept);
    }

    pub fn open(&self, base: &Arc<Vocabulary>) -> Result<Arc<Opened>, StoreError> {
        let stamp = journal(&self.store, base.id()).stamp();
        let kept = self
            .opened
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .get(base.id())
            .cloned();
        if let Some((_, opened)) =
            kept.filter(|(seen, opened)| *seen == stamp && Arc::ptr_eq(&opened.base, base))
        {
            return Ok(opened);
        }
        let opened = Opened::new(base, None, Draft::open(&self.store, base)?)?;
        self.keep((stamp, Arc::clone(&opened)));
        Ok(opened)
    }

    /// The catalog with some vocabularies as their drafts have them.
    pub fn catalog(
        &self,
        public: &Arc<Catalog>,
        shows: impl Fn(&VocabularyId) -> bool,
    ) -> Result<Arc<Catalog>, StoreError> {
        let view = |base: &Arc<Vocabulary>| {
            Ok(if shows(base.id()) {
                Arc::clone(&self.open(base)?.view)
            } else {
                Arc::clone(base)
            })
        };
        let views = public
            .vocabularies
            .iter()
            .map(|hosted| view(&hosted.vocabulary))
            .collect::<Result<Vec<_>, StoreError>>()?;
        let has_them = |catalog: &&Arc<Catalog>| {
            catalog
                .vocabularies
                .iter()
                .map(|hosted| Arc::as_ptr(&hosted.vocabulary))
                .eq(views.iter().map(Arc::as_ptr))
        };
        let mut recent = self.catalogs.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = recent.iter().chain([public]).find(has_them) {
            return Ok(Arc::clone(known));
        }
        recent.truncate(REMEMBERED_CATALOGS - 1);
        recent.insert(0, Arc::new(Catalog::new(&views)));
        Ok(Arc::clone(&recent[0]))
    }

    fn commit(&self, record: &Record, after: Arc<Opened>) -> Result<(), StoreError> {
        let file = journal(&self.store, after.base.id());
        file.append(record)?;
        self.keep((file.stamp(), after));
        Ok(())
    }

    /// Does what a form on the page of `subject` asks, and gives the resource that it made or changed.
    pub fn save(
        &self,
        base: &Arc<Vocabulary>,
        (catalog, preference): (&Catalog, Preference<'_>),
        subject: Option<&str>,
        fields: &Fields,
        author: &str,
    ) -> Result<Value, EditError> {
        let action =
            Action::named(fields.get("action")).ok_or(Refusal::at("action", "refused-empty"))?;
        let _lock = journal(&self.store, base.id()).lock()?;
        let before = self.open(base)?;
        let setting = Setting::new(&before.view, catalog, preference);
        let edit = Proposal::new(&setting, &base.graph, fields).make(action, subject, author)?;
        let subject = edit.subject.clone();
        if !edit.change.is_empty() {
            let edits = before.draft.edits.iter().chain([&edit]).cloned().collect();
            let after = Opened::new(base, Some(&before), Draft::replay(base, edits))?;
            if after.draft.conflicts.contains(&edit.id) {
                return Err(Refusal::CONFLICT.into());
            }
            integrity::check(
                &before.view,
                &after.view,
                edit.dated.iter(),
                action.main_field(),
                &setting.preference,
            )?;
            self.commit(&Record::Edit(Box::new(edit)), after)?;
        }
        Ok(subject)
    }

    pub fn undo(
        &self,
        base: &Arc<Vocabulary>,
        preference: &Preference<'_>,
        id: &str,
        author: &str,
    ) -> Result<(), EditError> {
        let _lock = journal(&self.store, base.id()).lock()?;
        let before = self.open(base)?;
        let (undone, kept): (Vec<Edit>, Vec<Edit>) = before
            .draft
            .edits
            .iter()
            .cloned()
            .partition(|edit| edit.id == id);
        let undone = undone.first().ok_or(Refusal::CONFLICT)?;
        let after = Opened::new(base, Some(&before), Draft::replay(base, kept))?;
        let is_broken = |edit: &Edit| {
            after.draft.conflicts.contains(&edit.id) && !before.draft.conflicts.contains(&edit.id)
        };
        if let Some(place) = before.draft.edits.iter().rposition(is_broken) {
            return Err(Refusal::at("edit", "refused-needed")
                .about((place + 1).to_string())
                .into());
        }
        // Going back to the release is always allowed, whatever its faults.
        let check = |from: &Vocabulary| {
            integrity::check(from, &after.view, undone.dated.iter(), "edit", preference)
        };
        check(base).or_else(|_| check(&before.view))?;
        Ok(self.commit(
            &Record::Undo {
                edit: id.to_owned(),
                author: author.to_owned(),
                time: now(),
            },
            after,
        )?)
    }

    /// The draft, if it is the version that the publisher reviewed.
    fn reviewed(&self, base: &Arc<Vocabulary>, fields: &Fields) -> Result<Arc<Opened>, EditError> {
        Ok(Some(self.open(base)?)
            .filter(|opened| opened.draft.version == fields.get("seen"))
            .ok_or(Refusal::CONFLICT)?)
    }

    pub fn discard(&self, base: &Arc<Vocabulary>, fields: &Fields) -> Result<(), EditError> {
        let file = journal(&self.store, base.id());
        let _lock = file.lock()?;
        self.reviewed(base, fields)?;
        Ok(file.delete()?)
    }

    pub fn publish(
        &self,
        base: &Arc<Vocabulary>,
        fields: &Fields,
        author: &str,
    ) -> Result<Release, EditError> {
        let (id, file) = (base.id(), journal(&self.store, base.id()));
        let _lock = file.lock()?;
        let (opened, note) = (self.reviewed(base, fields)?, fields.line("note")?);
        if !opened.draft.conflicts.is_empty() {
            return Err(Refusal::at("note", "refused-conflicts").into());
        }
        if fields.get("anyway").is_empty() && opened.has_errors()? {
            return Err(Refusal::at("anyway", "refused-errors").into());
        }
        let source = opened
            .draft
            .delta
            .applied_to(&base.release.source()?)
            .finish(id.as_str())?;
        let writer = Writer::lock(&self.store)?;
        let history = self.store.history(id)?;
        if history.current != base.release.name {
            return Err(Refusal::CONFLICT.into());
        }
        file.append(&Record::Publishing {
            step: history.steps.len(),
            digest: source.digest(),
        })?;
        let release = amend(
            writer,
            id,
            Some(&base.release),
            &source,
            format!("{note} ({author})"),
        )?;
        file.delete()?;
        Ok(release)
    }
}

/// Makes a vocabulary, whose first release has nothing but a titled scheme in the namespace.
pub fn found(
    store: &Store,
    id: &VocabularyId,
    namespace: &str,
    fields: &Fields,
    author: &str,
) -> Result<Release, EditError> {
    let scheme = super::targets::iri(&format!("{namespace}scheme"))
        .filter(|_| namespace.ends_with(['/', '#', ':']));
    let scheme = scheme.ok_or(Refusal::at("namespace", "refused-namespace"))?;
    let mut builder = SourceBuilder::default();
    for (property, value) in [
        ("rdf:type", Value::named("skos:ConceptScheme")),
        ("dct:title", fields.literal(fields.line("text")?)?),
        ("dct:created", stamp(now(), None)),
    ] {
        builder.add_triple([scheme.term(), Value::named(property).term(), value.term()]);
    }
    let writer = Writer::lock(store)?;
    if store.holds(id) {
        return Err(Refusal::at("id", "refused-already").into());
    }
    Ok(amend(
        writer,
        id,
        None,
        &builder.finish(id.as_str())?,
        format!("Created ({author})"),
    )?)
}
