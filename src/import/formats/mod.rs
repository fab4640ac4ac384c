//! The formats that can be read.
//!
//! A new one is a module with a [`Reader`], and a line in the list below.

mod bibtex;
mod cerif;
mod jsonld;
mod marc;
mod mods;
pub mod rdfxml;
mod relators;
mod ris;
mod table;
mod tex;
mod turtle;
mod vdex;
mod zthes;

use std::str::FromStr;

pub use self::table::delimited;
use super::document::{Document, Head};
use super::error::Fault;
use super::output::Output;

/// All that the import needs to know about a format.
struct Reader {
    /// What `--format` may call it, the usual name first.
    names: &'static [&'static str],
    /// The extensions that promise it. A file that has one is never skipped.
    extensions: &'static [&'static str],
    /// Tells it from the start of a document.
    recognises: fn(&Head<'_>) -> bool,
    /// Gives the document's quads to the output.
    read: fn(Document<'_>, &mut Output<'_>) -> Result<(), Fault>,
}

macro_rules! formats {
    ($($format:ident => $reader:path,)+) => {
        /// A syntax that a document can be in.
        #[derive(Clone, Copy, Debug)]
        pub enum Format {
            $(#[doc = stringify!($format)] $format,)+
        }

        impl Format {
            const ALL: &[Self] = &[$(Self::$format),+];

            fn reader(self) -> &'static Reader {
                match self {
                    $(Self::$format => &$reader,)+
                }
            }
        }
    };
}

// The first to recognise a document reads it. The syntaxes of RDF come first.
formats! {
    RdfXml => rdfxml::READER,
    JsonLd => jsonld::READER,
    Turtle => turtle::TURTLE,
    TriG => turtle::TRIG,
    NTriples => turtle::N_TRIPLES,
    NQuads => turtle::N_QUADS,
    Marc => marc::ISO_2709,
    MarcXml => marc::XML,
    Mads => marc::MADS,
    Vdex => vdex::READER,
    Zthes => zthes::READER,
    Mods => mods::READER,
    Cerif => cerif::READER,
    Ris => ris::READER,
    BibTex => bibtex::READER,
    Workbook => table::WORKBOOK,
    Delimited => table::DELIMITED,
}

impl Format {
    pub(super) fn is_rdf(self) -> bool {
        self as usize <= Self::NQuads as usize
    }

    pub(super) fn from_content(head: &Head<'_>) -> Option<Self> {
        Self::find(|reader| (reader.recognises)(head))
    }

    pub(super) fn from_extension(extension: &str) -> Option<Self> {
        Self::find(|reader| reader.extensions.contains(&extension))
    }

    pub(super) fn read(self, document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
        (self.reader().read)(document, output)
    }

    fn find(test: impl Fn(&Reader) -> bool) -> Option<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|format| test(format.reader()))
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let plain = name.to_ascii_lowercase().replace(['-', '_', '/', '.'], "");
        let plain = plain.as_str();
        Self::find(|reader| reader.names.contains(&plain) || reader.extensions.contains(&plain))
            .ok_or_else(|| {
                let choices = Self::ALL.iter().map(|format| format.reader().names[0]);
                let choices = choices.collect::<Vec<_>>().join(", ");
                format!("unknown format \"{name}\"; choose one of {choices}")
            })
    }
}
