//! Vocabularies at rest: immutable releases, and the one interface that reads them.
//!
//! A [`Store`] is a folder of vocabularies, each with a history of [`Release`]s. A release holds
//! the source that the user gave and an [`Index`] that can be rebuilt from it. Everything above
//! this module reads triples through [`Graph`]. `docs/store.md` gives the file formats.

mod blank;
mod cache;
mod checksum;
mod column;
mod completions;
mod dictionary;
mod directory;
mod error;
mod folder;
mod graph;
mod history;
mod id;
mod index;
mod interner;
mod known;
mod lists;
mod overlay;
mod patch;
mod permutation;
mod private;
mod release;
mod sorting;
mod source;
mod tables;
mod term;
#[cfg(test)]
mod tests;
mod writer;

pub use cache::{Cache, Cached};
pub use checksum::{checksum, hex};
pub use column::Column;
pub use directory::Directory;
pub use error::StoreError;
pub use folder::Store;
pub use graph::Graph;
pub use history::History;
pub use id::{ReleaseName, VocabularyId};
pub use index::{Index, IndexWriter};
pub use known::{Known, ns};
pub use lists::Lists;
pub use overlay::Changes;
pub use private::Private;
pub use release::{Checksums, Counts, Manifest, Release};
pub use sorting::order_of_texts;
pub use source::{Source, SourceBuilder};
pub use term::{Kind, Term, TermId, Triple};
#[cfg(test)]
pub use tests::{publish_plainly, random_source};
pub use writer::Writer;
