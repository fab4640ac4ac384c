//! What the server and a worker say to each other over the worker's standard input and output.
//!
//! A frame is one byte for its kind, four for its length, and its payload. The server sends a
//! query, after a catalog if that has changed. The worker sends the media type and any number of
//! data frames, and then either the end or a failure.

use std::io;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::store::{ReleaseName, VocabularyId};

pub(super) const CATALOG: u8 = b'C';
pub(super) const QUERY: u8 = b'Q';
pub(super) const MEDIA_TYPE: u8 = b'M';
pub(super) const DATA: u8 = b'D';
pub(super) const END: u8 = b'E';
pub(super) const FAILURE: u8 = b'F';

/// How a worker exits when parsing takes too long.
pub(super) const PARSE_OVERRUN: i32 = 3;

pub(super) type Header = [u8; 5];

pub(super) fn kind_and_length([kind, length @ ..]: Header) -> (u8, usize) {
    (kind, u32::from_le_bytes(length) as usize)
}

pub(super) fn put(kind: u8, payload: &[u8], out: &mut Vec<u8>) {
    out.push(kind);
    out.extend((payload.len() as u32).to_le_bytes());
    out.extend(payload);
}

pub(super) fn put_json(kind: u8, value: &impl Serialize, out: &mut Vec<u8>) -> io::Result<()> {
    put(kind, &serde_json::to_vec(value)?, out);
    Ok(())
}

/// The releases that a worker is to query.
#[derive(Serialize, Deserialize)]
pub(super) struct Listing {
    pub store: PathBuf,
    pub recipe: String,
    pub releases: Vec<Listed>,
    /// Declared for every query. Of two with one name, the first holds.
    pub prefixes: Vec<(String, String)>,
    pub engine: Option<crate::engine::Engine>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Listed {
    pub vocabulary: VocabularyId,
    pub release: ReleaseName,
    pub index: PathBuf,
    pub graph_name: String,
}
