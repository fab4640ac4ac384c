//! The site as files, for a host that runs nothing.
//!
//! The server's own handlers answer each URL in this process. The [`Plan`] says which URLs become
//! files, and under what names; the [`Crawl`] follows the pages' links and rewrites them.

mod crawl;
mod description;
mod folder;
mod html;
mod names;
mod plan;
mod rules;
mod search;
mod section;
mod sitemap;
mod source;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use super::{Options, Site};
use crate::model::Language;
use crate::pipeline::Shelf;
use crawl::Crawl;
use folder::Folder;
pub use folder::Written;
use plan::Plan;

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    /// The base URL has a character that a web server's configuration would read as syntax.
    #[error(
        "the base URL of a static site may have only letters, digits and - . _ ~ in its host and path"
    )]
    BaseUrl,
    /// A language was asked for that nothing is written in.
    #[error("no vocabulary has the language `{0}`")]
    Language(Language),
    /// Some release would not open.
    #[error("the site would lack a vocabulary that cannot be opened; run `themata verify`")]
    Incomplete,
    /// The folder holds someone else's files.
    #[error("{} is neither empty nor an earlier export; choose another --out", .0.display())]
    Occupied(PathBuf),
    /// Something that no export wrote has the place of a file or folder of this one.
    #[error("{} is in the way, and no export wrote it; move it elsewhere", .0.display())]
    InTheWay(PathBuf),
    /// Another export holds the folder.
    #[error("another export is writing to {}; wait for it to end", .0.display())]
    Busy(PathBuf),
    /// The file system refused.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
    /// A handler failed.
    #[error("cannot render {0}: {1}")]
    Render(String, String),
    /// The store cannot be read.
    #[error(transparent)]
    Io(#[from] io::Error),
}

type Result<T> = std::result::Result<T, ExportError>;

/// Writes the site to `out`, in these content languages or, if none is given, in all.
pub fn export(
    shelf: Shelf,
    options: Options,
    languages: &[Language],
    out: &Path,
) -> Result<Written> {
    let base = options.local.clone();
    rules::check(&base)?;
    let site = Site::frozen(shelf, options)?;
    if site.faults.load(Ordering::Relaxed) > 0 {
        return Err(ExportError::Incomplete);
    }
    let catalog = site.catalog();
    let plan = Plan::new(&site, &catalog, base, languages)?;
    let folder = Folder::open(out)?;
    let crawl = Crawl::new(&site, &plan, &folder);
    crawl.run()?;
    search::write(&plan, &folder)?;
    sitemap::write(&plan.base, &crawl.listed(), &folder)?;
    rules::write(&plan, &folder)?;
    // GitHub Pages would otherwise run the files through Jekyll.
    folder.write(".nojekyll", "")?;
    folder.publish()
}
