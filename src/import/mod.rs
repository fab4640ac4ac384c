//! Turns bytes into source quads.
//!
//! Vocabularies come out of editors, spreadsheets and scripts on every system, so neither a
//! file's name nor its encoding can be trusted. Each input goes through four steps:
//!
//! 1. `unpack` opens folders and archives, down to single documents;
//! 2. `formats` finds each document's syntax from its content, and parses it;
//! 3. `decode` gives that parser UTF-8, whatever the document was saved in;
//! 4. `output` makes each quad valid [RDF 1.1], reporting what it had to repair.
//!
//! No lexical form changes, and nothing that a document says causes a request or opens a file.
//!
//! [RDF 1.1]: https://www.w3.org/TR/rdf11-concepts/

mod batch;
mod decode;
mod document;
mod emit;
mod entities;
mod error;
mod fetch;
mod folder;
mod foreign;
mod formats;
mod input;
mod library;
mod limits;
mod meter;
mod output;
mod place;
mod repair;
mod report;
mod run;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod unpack;
mod xml;

use std::path::PathBuf;
use std::sync::mpsc;
use std::{panic, thread};

use oxigraph::model::QuadRef;

pub use self::error::ImportError;
pub use self::folder::files;
pub use self::formats::Format;
pub use self::input::Input;
pub use self::report::Report;
pub use self::table::Table;

/// The JSON-LD parser recurses, so its stack must not depend on which thread calls [`read`].
const PARSER_STACK: usize = 256 << 20;
const BATCHES_IN_FLIGHT: usize = 8;

/// What the operator says about the inputs.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The syntax of every document, instead of the one found from its content.
    pub format: Option<Format>,
    /// The id of the vocabulary, from which IRIs are minted where there is no base.
    pub vocabulary: String,
    /// Refuses what would otherwise be repaired or guessed.
    pub strict: bool,
    /// The IRI that relative IRIs are resolved against, and that minted ones begin with.
    pub base: Option<String>,
    /// The encoding of documents that have no byte-order mark.
    pub encoding: Option<String>,
    /// Local copies of remote JSON-LD contexts, by URL.
    pub contexts: Vec<(String, PathBuf)>,
    /// Draws a progress bar on standard error, if that is a terminal.
    pub progress: bool,
}

impl Options {
    /// MARC-8 is no encoding of text files, so only the reader of MARC knows it.
    fn names_marc8(&self) -> bool {
        self.encoding
            .as_ref()
            .is_some_and(|name| name.replace(['-', '_'], "").eq_ignore_ascii_case("marc8"))
    }
}

/// Reads all the inputs and hands each quad to `sink`, which runs beside the parser.
///
/// # Errors
///
/// Stops at the first input that is unreadable, ill-formed or past a limit, and fails if there
/// is no triple at all. The sink may have had some quads by then, which must be discarded.
pub fn read(
    inputs: &[Input],
    options: &Options,
    sink: &mut (dyn FnMut(QuadRef<'_>) + Send),
) -> Result<Report, ImportError> {
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(BATCHES_IN_FLIGHT);
        let parser = thread::Builder::new()
            .name("import".into())
            .stack_size(PARSER_STACK)
            .spawn_scoped(scope, || run::read_all(inputs, options, sender))
            .map_err(ImportError::Thread)?;
        for batch in receiver {
            batch.quads().for_each(&mut *sink);
        }
        parser
            .join()
            .unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}
