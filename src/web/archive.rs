//! Earlier releases. Under `/{v}/releases/{n}/` every route of a vocabulary works as it does under
//! `/{v}/`, over a catalog that has that release in the place of the current one.

use std::sync::{Arc, Mutex, PoisonError};

use axum::http::Uri;
use percent_encoding::percent_decode_str;

use super::{Site, WebError};
use crate::model::{Catalog, Vocabulary};
use crate::store::{StoreError, VocabularyId};

const REMEMBERED: usize = 8;

/// The release that a request's path names.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Pin {
    pub vocabulary: VocabularyId,
    pub number: u32,
}

impl Pin {
    /// The pin, and the request as it would be for the current release.
    pub fn take(uri: &Uri) -> Option<(Self, Uri)> {
        let (id, rest) = uri.path().strip_prefix('/')?.split_once('/')?;
        let rest = rest.strip_prefix("releases/")?;
        let (number, rest) = rest.split_once('/').unwrap_or((rest, ""));
        let pin = Self {
            vocabulary: percent_decode_str(id).decode_utf8().ok()?.parse().ok()?,
            number: number.parse().ok()?,
        };
        let query = uri
            .query()
            .map(|query| format!("?{query}"))
            .unwrap_or_default();
        Some((pin, format!("/{id}/{rest}{query}").parse().ok()?))
    }
}

/// The catalogs that were asked for lately, each with the fingerprint of the one it was made from.
#[derive(Default)]
pub(super) struct Archive(Mutex<Vec<(u64, Pin, Arc<Catalog>)>>);

impl Site {
    /// May take long, if the release's index has to be rebuilt.
    pub fn catalog_at(&self, pin: &Pin) -> Result<Arc<Catalog>, WebError> {
        let current = self.catalog();
        let hosted = current
            .get(pin.vocabulary.as_str())
            .ok_or(WebError::NoPage)?;
        if hosted.release.name.number == pin.number {
            return Ok(current);
        }
        let recent = || {
            self.archive
                .0
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        if let Some((.., catalog)) = recent()
            .iter()
            .find(|(base, known, _)| (*base, known) == (current.fingerprint, pin))
        {
            return Ok(Arc::clone(catalog));
        }
        let release = self
            .shelf
            .store
            .numbered(&pin.vocabulary, pin.number)
            .map_err(|error| match error {
                StoreError::Pruned { .. } => WebError::Gone {
                    what: format!("release {}", pin.number),
                    last: None,
                },
                StoreError::NoRelease { .. } | StoreError::NoVocabulary(_) => WebError::NoPage,
                error => error.into(),
            })?;
        let others = current
            .vocabularies
            .iter()
            .filter(|other| *other.id() != pin.vocabulary);
        let all: Vec<Arc<Vocabulary>> = others
            .map(|other| Arc::clone(&other.vocabulary))
            .chain([self.shelf.open(&release)?])
            .collect();
        let catalog = Arc::new(Catalog::new(&all));
        let mut recent = recent();
        recent.retain(|(base, ..)| *base == current.fingerprint);
        recent.insert(0, (current.fingerprint, pin.clone(), Arc::clone(&catalog)));
        recent.truncate(REMEMBERED);
        Ok(catalog)
    }
}
