//! The output folder. Files are made in a fresh folder inside it, and take their places only when
//! all are there. A list of them lets the next export remove its own files and nobody else's.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

use super::crawl::lock;
use super::{ExportError, Result};

const LIST: &str = ".themata-site";
const HEADING: &str = "# Written by `themata site`, which will replace or remove these files.";
const STAGE: &str = ".themata-site-new";

pub struct Written {
    pub files: usize,
    pub bytes: u64,
}

pub(super) struct Folder {
    root: PathBuf,
    stage: PathBuf,
    earlier: BTreeSet<String>,
    /// The new files, and their size together.
    written: Mutex<(BTreeSet<String>, u64)>,
    _lock: File,
}

fn at<T>(path: &Path, outcome: io::Result<T>) -> Result<T> {
    outcome.map_err(|error| ExportError::Write(path.to_owned(), error))
}

fn listing<'a>(files: impl Iterator<Item = &'a String>) -> String {
    files.fold(format!("{HEADING}\n"), |list, file| list + file + "\n")
}

/// The files of the earlier export, if there was one.
fn read_list(path: &Path) -> Option<BTreeSet<String>> {
    path.symlink_metadata().ok().filter(fs::Metadata::is_file)?;
    let list = fs::read_to_string(path).ok()?;
    let inside = |file: &&str| {
        let mut parts = Path::new(file).components();
        !file.is_empty() && parts.all(|part| matches!(part, Component::Normal(_)))
    };
    Some(
        list.strip_prefix(HEADING)?
            .lines()
            .filter(inside)
            .map(str::to_owned)
            .collect(),
    )
}

impl Folder {
    pub fn open(root: &Path) -> Result<Self> {
        at(root, fs::create_dir_all(root))?;
        let held = at(root, File::open(root))?;
        if matches!(held.try_lock(), Err(TryLockError::WouldBlock)) {
            return Err(ExportError::Busy(root.to_owned()));
        }
        let (list, stage) = (root.join(LIST), root.join(STAGE));
        let earlier = read_list(&list);
        if earlier.is_none() {
            if at(root, fs::read_dir(root))?.next().is_some() {
                return Err(ExportError::Occupied(root.to_owned()));
            }
            // From now on, a run that is cut short leaves a folder that the next one accepts.
            at(
                &list,
                File::create_new(&list).and_then(|mut file| writeln!(file, "{HEADING}")),
            )?;
        }
        // This follows no link, and the next line fails if anything is left.
        fs::remove_dir_all(&stage).ok();
        at(&stage, fs::create_dir(&stage))?;
        Ok(Self {
            root: root.to_owned(),
            stage,
            earlier: earlier.unwrap_or_default(),
            written: Mutex::default(),
            _lock: held,
        })
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        self.write_with(name, |file| file.write_all(content.as_ref()))
    }

    /// Fails rather than write a file twice.
    pub fn write_with(
        &self,
        name: &str,
        fill: impl FnOnce(&mut File) -> io::Result<()>,
    ) -> Result<()> {
        let path = self.stage.join(name);
        let made = with_parent(&path, || File::create_new(&path));
        let size = made.and_then(|mut file| fill(&mut file).and_then(|()| file.metadata()));
        let size = at(&self.root.join(name), size)?.len();
        let mut written = lock(&self.written);
        written.0.insert(name.to_owned());
        written.1 += size;
        Ok(())
    }

    pub fn publish(self) -> Result<Written> {
        let (files, bytes) = std::mem::take(&mut *lock(&self.written));
        // Where case is ignored, a name may find the earlier export's file in another spelling.
        let ours: BTreeSet<String> = self
            .earlier
            .iter()
            .map(|file| file.to_lowercase())
            .collect();
        for name in &files {
            let path = self.root.join(name);
            let foreign =
                |found: fs::Metadata| found.is_dir() || !ours.contains(&name.to_lowercase());
            let taken = path.symlink_metadata().is_ok_and(foreign).then_some(path);
            if let Some(obstacle) = self.false_folder(name).or(taken) {
                return Err(ExportError::InTheWay(obstacle));
            }
        }
        self.list(self.earlier.union(&files))?;
        for stale in self.earlier.difference(&files) {
            self.remove(stale)?;
        }
        for name in &files {
            let path = self.root.join(name);
            at(
                &path,
                with_parent(&path, || fs::rename(self.stage.join(name), &path)),
            )?;
        }
        self.list(files.iter())?;
        Ok(Written {
            files: files.len(),
            bytes,
        })
    }

    /// A link or a file that has the place of one of a file's folders.
    fn false_folder(&self, name: &str) -> Option<PathBuf> {
        let mut folders = name
            .match_indices('/')
            .map(|(end, _)| self.root.join(&name[..end]));
        folders.find(|folder| folder.symlink_metadata().is_ok_and(|found| !found.is_dir()))
    }

    /// Removes a file, and the folders that this leaves empty.
    fn remove(&self, name: &str) -> Result<()> {
        let path = self.root.join(name);
        if self.false_folder(name).is_some() || !path.symlink_metadata().is_ok_and(|m| !m.is_dir())
        {
            return Ok(());
        }
        at(&path, fs::remove_file(&path))?;
        for (end, _) in name.rmatch_indices('/') {
            if fs::remove_dir(self.root.join(&name[..end])).is_err() {
                break;
            }
        }
        Ok(())
    }

    fn list<'a>(&self, files: impl Iterator<Item = &'a String>) -> Result<()> {
        let (new, path) = (self.stage.join(LIST), self.root.join(LIST));
        at(
            &path,
            fs::write(&new, listing(files)).and_then(|()| fs::rename(&new, &path)),
        )
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.stage).ok();
    }
}

/// Tries again after making the folder, if that was missing.
fn with_parent<T>(path: &Path, attempt: impl Fn() -> io::Result<T>) -> io::Result<T> {
    match (attempt(), path.parent()) {
        (Err(error), Some(parent)) if error.kind() == ErrorKind::NotFound => {
            fs::create_dir_all(parent).and_then(|()| attempt())
        }
        (outcome, _) => outcome,
    }
}
