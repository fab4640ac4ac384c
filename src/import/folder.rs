//! Finds the files of a vocabulary that is kept as a folder.

use std::io;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::error::ImportError;

/// Marks a store, whose releases would otherwise be loaded along with the files beside it.
const STORE_MARKER: &str = "themata-store.json";

/// The files that [`read`](super::read) looks at under a folder, sorted.
pub fn files(folder: &Path) -> Vec<PathBuf> {
    walk(folder).filter_map(Result::ok).collect()
}

/// The same files, with an error for each part of the folder that cannot be listed.
pub fn walk(folder: &Path) -> impl Iterator<Item = Result<PathBuf, ImportError>> {
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name();
    let wanted = entries.into_iter().filter_entry(is_wanted);
    wanted.filter_map(move |entry| match entry {
        Ok(entry) => entry.file_type().is_file().then(|| Ok(entry.into_path())),
        // A link to an enclosing folder leads only to files that are listed anyway.
        Err(error) if error.loop_ancestor().is_some() => None,
        Err(error) => {
            let path = error.path().unwrap_or(folder).to_owned();
            // Editors mark open files with hidden links that lead nowhere.
            let hidden = path != folder && is_hidden(&path.file_name()?.to_string_lossy());
            let cause = error.into_io_error();
            (!hidden).then(|| {
                Err(ImportError::Unreadable {
                    file: path.display().to_string(),
                    cause: cause.unwrap_or_else(|| io::ErrorKind::Other.into()),
                })
            })
        }
    })
}

/// Whether a file or folder of this name belongs to the system rather than to the user.
pub fn is_hidden(name: &str) -> bool {
    name == "__MACOSX" || (name.starts_with('.') && !matches!(name, "." | ".."))
}

fn is_wanted(entry: &DirEntry) -> bool {
    let hidden = entry.depth() > 0 && is_hidden(&entry.file_name().to_string_lossy());
    let store = entry.file_type().is_dir() && entry.path().join(STORE_MARKER).exists();
    !hidden && !store
}
