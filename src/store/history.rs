//! Which releases a vocabulary has had, and since when.
//!
//! The file has a line for each step, that is each time a release became current, and a line for
//! each release that was pruned. A line ends with its own checksum. Replacing this file is the
//! single act by which a load or a rollback takes effect.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::checksum::{checksum, seal};
use super::error::Context;
use super::{ReleaseName, StoreError};

pub(super) const FILE: &str = "history";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct History {
    folder: PathBuf,
    /// Oldest first, and never empty.
    pub steps: Vec<Step>,
    pruned: BTreeSet<ReleaseName>,
    pub current: ReleaseName,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub release: ReleaseName,
    pub time: Timestamp,
    /// The checksum of the file that says what this step changed.
    journal: String,
}

/// The content of a line that is as it was written.
pub(super) fn unsealed(line: &str) -> Option<&str> {
    let (content, _) = line.rsplit_once(' ')?;
    (sealed(content) == line).then_some(content)
}

pub(super) fn sealed(line: &str) -> String {
    format!("{line} {}\n", &checksum(line.as_bytes())[..8])
}

impl Step {
    pub(super) fn now(release: &ReleaseName, journal: &[u8]) -> Self {
        Self {
            release: release.clone(),
            time: super::release::now(),
            journal: seal(journal),
        }
    }
}

impl History {
    pub(super) fn read(folder: &Path) -> Result<Self, StoreError> {
        let path = folder.join(FILE);
        let bytes = fs::read(&path).on("read", &path)?;
        let (mut steps, mut pruned) = (Vec::new(), BTreeSet::new());
        for (line, number) in String::from_utf8_lossy(&bytes)
            .split_inclusive('\n')
            .zip(1..)
        {
            let mut read = || {
                match unsealed(line)?.split(' ').collect::<Vec<_>>()[..] {
                    [name, "pruned"] => drop(pruned.insert(ReleaseName::parse(name)?)),
                    [name, time, journal] => {
                        steps.push(Step {
                            release: ReleaseName::parse(name)?,
                            time: time.parse().ok()?,
                            journal: journal.to_owned(),
                        });
                    }
                    _ => return None,
                }
                Some(())
            };
            read()
                .ok_or_else(|| StoreError::damaged(&path, format!("line {number} was altered")))?;
        }
        let last = steps
            .last()
            .ok_or_else(|| StoreError::damaged(&path, "it is empty"))?;
        Ok(Self {
            folder: folder.to_owned(),
            current: last.release.clone(),
            steps,
            pruned,
        })
    }

    /// The text of the file with one more step, or with more releases pruned.
    pub(super) fn text(
        history: Option<&Self>,
        step: Option<&Step>,
        pruning: &[ReleaseName],
    ) -> String {
        let steps = history
            .iter()
            .flat_map(|history| &history.steps)
            .chain(step);
        let steps =
            steps.map(|step| sealed(&format!("{} {} {}", step.release, step.time, step.journal)));
        let pruned = history
            .iter()
            .flat_map(|history| &history.pruned)
            .chain(pruning);
        pruned
            .map(|name| sealed(&format!("{name} pruned")))
            .chain(steps)
            .collect()
    }

    /// Every release that is kept, oldest first.
    pub fn releases(&self) -> BTreeSet<&ReleaseName> {
        self.steps
            .iter()
            .map(|step| &step.release)
            .filter(|name| self.keeps(name))
            .collect()
    }

    pub fn keeps(&self, name: &ReleaseName) -> bool {
        !self.pruned.contains(name)
    }

    /// The place of the latest step that made this release current.
    pub fn step_of(&self, number: u32) -> Option<usize> {
        self.steps
            .iter()
            .rposition(|step| step.release.number == number)
    }

    pub(super) fn journal_path(folder: &Path, step: usize) -> PathBuf {
        folder.join(format!("step-{}.json", step + 1))
    }

    /// What a step changed, as it was written down at the time.
    pub fn journal(&self, step: usize) -> Result<Vec<u8>, StoreError> {
        let path = Self::journal_path(&self.folder, step);
        let bytes = fs::read(&path).on("read", &path)?;
        let intact = self
            .steps
            .get(step)
            .is_some_and(|step| step.journal == seal(&bytes));
        intact
            .then_some(bytes)
            .ok_or_else(|| StoreError::damaged(&path, "its checksum is not the one in the history"))
    }
}
