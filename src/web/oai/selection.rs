//! Which items a list has, and how far a harvester has come in it.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::record::Metadata;
use crate::store::hex;

/// Items are listed by vocabulary and IRI, and a token names the last one sent. So it never
/// expires, and a new release cannot make a harvest skip an item or see one twice.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Selection {
    pub format: Metadata,
    pub set: Option<String>,
    pub from: Option<Timestamp>,
    pub until: Option<Timestamp>,
    /// The id of a vocabulary, and an IRI.
    pub after: Option<(String, String)>,
    pub cursor: usize,
    pub total: usize,
}

impl Selection {
    /// In hexadecimal, since some harvesters do not escape a token.
    pub fn token(&self) -> String {
        hex(&serde_json::to_vec(self).unwrap_or_default())
    }

    pub fn from_token(token: &str) -> Option<Self> {
        let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
        let bytes: Vec<u8> = token
            .as_bytes()
            .chunks(2)
            .map(byte)
            .collect::<Option<_>>()?;
        serde_json::from_slice(&bytes)
            .ok()
            .filter(|selection: &Self| u32::try_from(selection.cursor).is_ok())
    }

    pub fn covers(&self, time: Timestamp) -> bool {
        self.from.is_none_or(|from| from <= time) && self.until.is_none_or(|until| time <= until)
    }
}
