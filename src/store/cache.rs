//! Files that are made from releases once and then only read, such as dumps. Any can be deleted.

use std::collections::HashMap;
use std::fs::{self, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use bytes::Bytes;

use super::checksum::{Summing, checksum};
use super::error::Context;
use super::folder::entry_names;
use super::index::map;
use super::{Release, Store, StoreError};

pub(super) const FOLDER: &str = "cache";
const SUM: &str = ".sha256";

#[derive(Clone)]
pub struct Cached {
    pub bytes: Bytes,
    pub sha256: String,
}

/// The cached files of one release, or of the site as a whole.
pub struct Cache {
    parent: PathBuf,
    /// Names all that the files depend on. Those of any other edition are outdated.
    edition: String,
}

impl Release {
    pub fn cache(&self, edition: String) -> Cache {
        Cache {
            parent: self.folder.join(FOLDER),
            edition,
        }
    }
}

impl Store {
    pub fn cache(&self, edition: String) -> Cache {
        Cache {
            parent: self.root().join(FOLDER),
            edition,
        }
    }
}

impl Cache {
    /// The same cache under another folder, for a store that cannot be written.
    pub fn moved_to(&self, folder: &Path) -> Self {
        let parent = folder.join(super::checksum::seal(
            self.parent.as_os_str().as_encoded_bytes(),
        ));
        Self {
            parent,
            edition: self.edition.clone(),
        }
    }

    pub fn get(&self, name: &str) -> Option<Cached> {
        let folder = self.parent.join(&self.edition);
        let record = fs::read_to_string(folder.join(format!("{name}{SUM}"))).ok()?;
        let (sha256, length) = record.trim_end().split_once(' ')?;
        let bytes = map(&folder.join(name)).ok()?;
        (bytes.len().to_string() == length).then(|| Cached {
            bytes,
            sha256: sha256.to_owned(),
        })
    }

    /// However many ask at once, one makes the file and the others wait for it.
    pub fn get_or_make(
        &self,
        name: &str,
        make: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Cached, StoreError> {
        static MAKERS: LazyLock<Mutex<HashMap<PathBuf, Arc<Mutex<()>>>>> =
            LazyLock::new(Mutex::default);
        if let Some(cached) = self.get(name) {
            return Ok(cached);
        }
        let turn = Arc::clone(
            MAKERS
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .entry(self.parent.clone())
                .or_default(),
        );
        let _turn = turn.lock().unwrap_or_else(PoisonError::into_inner);
        if self.get(name).is_none() {
            self.make(name, make)?;
        }
        self.get(name)
            .ok_or_else(|| StoreError::damaged(&self.parent, "a file was deleted as it was made"))
    }

    fn make(
        &self,
        name: &str,
        make: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), StoreError> {
        for outdated in entry_names(&self.parent)?
            .iter()
            .filter(|&other| *other != self.edition)
        {
            fs::remove_dir_all(self.parent.join(outdated)).ok();
        }
        let folder = self.parent.join(&self.edition);
        // Not `create_dir_all`, which would bring back the folder of a release that was just removed.
        for step in [&self.parent, &folder] {
            fs::create_dir(step)
                .or_else(|error| if step.is_dir() { Ok(()) } else { Err(error) })
                .on("create", step)?;
        }
        let path = folder.join(name);
        let (sha256, length) = write_whole(&path, make).on("write", &path)?;
        let path = folder.join(format!("{name}{SUM}"));
        write_whole(&path, |out| writeln!(out, "{sha256} {length}")).on("write", &path)?;
        Ok(())
    }
}

/// Gives the file its name only once it is complete. Returns its checksum and its length.
fn write_whole(
    path: &Path,
    make: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<(String, u64)> {
    let folder = path.parent().unwrap_or(path);
    let file = tempfile::Builder::new()
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(folder)?;
    let mut out = Summing::new(BufWriter::new(file.as_file()));
    make(&mut out)?;
    out.flush()?;
    let written = (out.checksum(), out.length);
    drop(out);
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(written)
}

/// The cached files under a folder that are not as they were made.
pub(super) fn faults(owner: &Path) -> Vec<StoreError> {
    let entries = walkdir::WalkDir::new(owner.join(FOLDER))
        .sort_by_file_name()
        .into_iter()
        .flatten();
    let fault = |entry: walkdir::DirEntry| {
        let file = PathBuf::from(entry.path().to_str()?.strip_suffix(SUM)?);
        let actual = map(&file)
            .map(|bytes| format!("{} {}\n", checksum(&bytes), bytes.len()))
            .ok()?;
        let recorded = fs::read(entry.path()).ok()?;
        (recorded != actual.as_bytes()).then(|| {
            StoreError::damaged(
                &file,
                "its checksum is wrong; delete it, and it is made again",
            )
        })
    };
    entries.filter_map(fault).collect()
}
