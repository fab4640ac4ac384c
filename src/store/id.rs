//! The names of vocabularies and releases. Both are safe as folder names and in URLs.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::checksum::{SEAL_LENGTH, seal};

/// A vocabulary's short name, such as `stw`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct VocabularyId(String);

impl VocabularyId {
    pub const MAX_LENGTH: usize = 60;

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl TryFrom<String> for VocabularyId {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let letter = |c: char| c.is_alphanumeric() && !c.is_uppercase();
        let valid = text.starts_with(letter)
            && text.chars().all(|c| letter(c) || matches!(c, '-' | '_'))
            && text.chars().count() <= Self::MAX_LENGTH;
        if valid {
            return Ok(Self(text));
        }
        Err(format!(
            "an id is up to {} lower-case letters, digits, `-` and `_`, and begins with a letter or digit",
            Self::MAX_LENGTH
        ))
    }
}

impl FromStr for VocabularyId {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.to_owned().try_into()
    }
}

impl fmt::Display for VocabularyId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// A release's folder name, such as `3-9f86d081884c7d65`: its number and its manifest's checksum.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ReleaseName {
    pub number: u32,
    seal: String,
}

impl ReleaseName {
    pub(super) fn new(number: u32, manifest: &[u8]) -> Self {
        let seal = seal(manifest);
        Self { number, seal }
    }

    pub(super) fn parse(text: &str) -> Option<Self> {
        let (number, seal) = text.split_once('-')?;
        let name = Self {
            number: number.parse().ok()?,
            seal: seal.to_owned(),
        };
        let sealed = seal.len() == SEAL_LENGTH && seal.bytes().all(|b| b.is_ascii_hexdigit());
        (sealed && name.to_string() == text).then_some(name)
    }
}

impl fmt::Display for ReleaseName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.number, self.seal)
    }
}
