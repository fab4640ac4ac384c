//! Decides what to do with one document: parse it, skip it or refuse it.
//!
//! Folders and archives hold READMEs, licences and pictures beside the data, and those are
//! skipped. A file that is named as RDF, or starts as RDF, must be RDF to its end.

use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};

use encoding_rs::Encoding;
use oxigraph::io::{RdfFormat, RdfParser};

use super::decode::{self, Decoder};
use super::error::{Fault, Foreign, ImportError};
use super::formats::Format;
use super::output::Output;
use super::report::Log;
use super::run::Run;
use super::text::Text;
use super::unpack::{HEAD_BYTES, Origin};
use super::{Options, foreign};

const PACKING_EXTENSIONS: [&str; 4] = ["gz", "bz2", "xz", "zst"];
const BACKUP_ENDINGS: [&str; 3] = ["~", ".bak", ".orig"];

/// The start of a document, from which its format is told.
pub struct Head<'a> {
    /// The first bytes.
    pub bytes: &'a [u8],
    /// The same as text, without leading space.
    pub text: &'a str,
    /// The file's extension in lower case, less that of any compression.
    pub extension: &'a str,
}

impl Head<'_> {
    /// Whether the document ends within its head.
    pub fn is_whole(&self) -> bool {
        self.bytes.len() < HEAD_BYTES
    }
}

/// A document as a format's reader gets it.
pub struct Document<'a> {
    /// Its content.
    pub bytes: &'a mut dyn Read,
    /// What the operator asked for.
    pub options: &'a Options,
    /// Where warnings and prefixes go.
    pub log: &'a Log<'a>,
    /// The IRI that relative IRIs are resolved against.
    pub base: Option<&'a str>,
    /// The encoding that the operator named.
    pub encoding: Option<&'static Encoding>,
}

impl<'a> Document<'a> {
    /// The content as text.
    ///
    /// # Errors
    ///
    /// Fails if the first bytes cannot be read.
    pub fn into_text(self) -> Result<Text<'a>, Fault> {
        Decoder::new(self.bytes, self.encoding, self.log).map(Text::new)
    }

    /// A parser that leaves the checking of terms to [`Output`].
    ///
    /// # Errors
    ///
    /// Fails if the base is not an IRI.
    pub fn parser(&self, format: RdfFormat) -> Result<RdfParser, Fault> {
        let parser = RdfParser::from_format(format).lenient();
        match self.base {
            Some(base) => parser.with_base_iri(base).map_err(Fault::syntax),
            None => Ok(parser),
        }
    }
}

/// Reads the document in `bytes`, which start with `head`.
///
/// # Errors
///
/// Fails if it is flawed, or is not RDF and cannot be skipped.
pub fn read(
    run: &mut Run<'_>,
    origin: Origin<'_>,
    head: &[u8],
    bytes: &mut dyn Read,
) -> Result<(), ImportError> {
    let preview = decode::preview(head, run.encoding);
    let head = Head {
        bytes: head,
        text: preview.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}'),
        extension: &extension(origin.name),
    };
    let is_backup = BACKUP_ENDINGS.iter().any(|end| origin.name.ends_with(end));
    if origin.is_member && is_backup {
        run.skip(origin.name, "it is a backup copy");
        return Ok(());
    }
    if head.text.is_empty() && head.is_whole() {
        let (file, cause) = (origin.name.to_owned(), "it is empty".to_owned());
        if !origin.is_member {
            return Err(ImportError::NoTriples { file, cause });
        }
        run.skip(&file, &cause);
        return Ok(());
    }
    let (before, warnings) = (run.batcher.count(), run.report.get_mut().warning_count);
    let outcome = choose(&head, run.options.format, origin.is_member)
        .map_err(Fault::Foreign)
        .and_then(
            |format| match format.is_rdf() || run.takes_other_formats(origin) {
                true => parse(run, origin, format, bytes),
                false => Err(Fault::Foreign(foreign::NOT_RDF)),
            },
        );
    match outcome {
        Err(Fault::Foreign(kind)) => return refuse(run, origin, kind),
        Err(fault) => return Err(fault.in_file(origin.name)),
        Ok(())
            if run.batcher.count() == before && run.report.get_mut().warning_count > warnings =>
        {
            let first = run
                .report
                .get_mut()
                .warnings
                .get(warnings)
                .cloned()
                .unwrap_or_default();
            run.skip(
                origin.name,
                &format!("it has no sound record or statement ({first})"),
            );
        }
        Ok(()) if run.batcher.count() == before => run.skip(
            origin.name,
            "it has no statements, only prefixes, comments or other declarations",
        ),
        Ok(()) => {}
    }
    Ok(())
}

/// Deals with a document that is not RDF.
///
/// # Errors
///
/// Fails unless it merely lies beside the data, in a folder or archive.
pub fn refuse(run: &mut Run<'_>, origin: Origin<'_>, kind: Foreign) -> Result<(), ImportError> {
    if origin.is_member
        && !Format::from_extension(&extension(origin.name)).is_some_and(Format::is_rdf)
    {
        run.skip(origin.name, &format!("it looks like {}", kind.name));
        return Ok(());
    }
    Err(Fault::Foreign(kind).in_file(origin.name))
}

fn choose(head: &Head<'_>, forced: Option<Format>, is_member: bool) -> Result<Format, Foreign> {
    if let Some(found) = Format::from_content(head) {
        return Ok(forced.unwrap_or(found));
    }
    if let Some(kind) = foreign::unmistakable(head) {
        return Err(kind);
    }
    let claimed = Format::from_extension(head.extension);
    match (forced, foreign::likely(head)) {
        (Some(forced), _) if claimed.is_some() || !is_member => Ok(forced),
        (_, Some(kind)) => Err(kind),
        // The parser can say where a file with a flawed start goes wrong.
        _ if is_member => claimed.ok_or(foreign::TEXT),
        _ => Ok(claimed.unwrap_or(Format::Turtle)),
    }
}

fn parse(
    run: &mut Run<'_>,
    origin: Origin<'_>,
    format: Format,
    bytes: &mut dyn Read,
) -> Result<(), Fault> {
    let log = Log::new(origin.name, run.options.strict, &run.report);
    let document = Document {
        bytes,
        options: run.options,
        log: &log,
        base: origin.base,
        encoding: run.encoding,
    };
    run.batcher.start_document();
    let mut output = Output {
        batcher: &mut run.batcher,
        minted: &mut run.minted,
        log: &log,
        meter: origin.meter,
        base: origin.base,
    };
    // The parsers assert things about their input, and a reload must not end the server.
    catch_unwind(AssertUnwindSafe(|| format.read(document, &mut output)))
        .unwrap_or_else(|_| Err(Fault::syntax("the parser cannot follow its structure")))
}

fn extension(name: &str) -> String {
    let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let file = file.split('?').next().unwrap_or(file).to_ascii_lowercase();
    let extensions = file.split('.').skip(1);
    let last = extensions.filter(|extension| !PACKING_EXTENSIONS.contains(extension));
    last.last().unwrap_or_default().to_owned()
}
