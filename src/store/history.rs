//! Which releases a vocabulary has, and which one is current.
//!
//! The file has one line each time a release became current, so the last line is the current one.
//! Replacing this file is the single step by which a load or a rollback takes effect.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::error::Context;
use super::{ReleaseName, StoreError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct History {
    earlier: Vec<ReleaseName>,
    pub current: ReleaseName,
}

impl History {
    pub(super) fn read(path: &Path) -> Result<Self, StoreError> {
        let bytes = fs::read(path).on("read", path)?;
        let text = String::from_utf8_lossy(&bytes);
        let mut earlier = Vec::new();
        for (line, number) in text.split_inclusive('\n').zip(1..) {
            let name = line.strip_suffix('\n').and_then(ReleaseName::parse);
            let fault = || StoreError::damaged(path, format!("line {number} names no release"));
            earlier.push(name.ok_or_else(fault)?);
        }
        let current = earlier.pop();
        let current = current.ok_or_else(|| StoreError::damaged(path, "it is empty"))?;
        Ok(Self { earlier, current })
    }

    /// The text of the file once `next` is current.
    pub(super) fn continued(history: Option<&Self>, next: &ReleaseName) -> String {
        let names = history.into_iter().flat_map(Self::lines).chain([next]);
        names.map(|name| format!("{name}\n")).collect()
    }

    fn lines(&self) -> impl Iterator<Item = &ReleaseName> {
        self.earlier.iter().chain([&self.current])
    }

    /// Every release, oldest first.
    pub fn releases(&self) -> BTreeSet<&ReleaseName> {
        self.lines().collect()
    }
}
