//! One import from start to end: checks the options, then opens each input in turn.

use std::cell::RefCell;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::mpsc::SyncSender;

use encoding_rs::Encoding;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use oxiri::Iri;

use super::batch::{Batch, Batcher};
use super::error::{Fault, ImportError};
use super::fetch::Download;
use super::meter::Meter;
use super::unpack::{Origin, unpack};
use super::{Input, Options, Report, folder};

/// The state that the documents of an import share.
pub struct Run<'a> {
    /// What the operator asked for.
    pub options: &'a Options,
    /// The encoding that `--encoding` names.
    pub encoding: Option<&'static Encoding>,
    /// Where the quads go.
    pub batcher: Batcher,
    /// Prefixes and warnings so far.
    pub report: RefCell<Report>,
    /// The first document that gave no quad, and why. It explains an import that gives none.
    pub fruitless: Option<(String, String)>,
    /// Hashes of the IRIs and keys that have been minted.
    pub minted: hashbrown::HashSet<u128>,
    others: Others,
    bar: ProgressBar,
}

/// What becomes of the records and tables in a folder or an archive. Beside RDF they are mostly
/// the same vocabulary again, or no vocabulary at all, so they are read only where there is none.
#[derive(PartialEq)]
enum Others {
    Unseen,
    PassedOver,
    Taken,
}

/// Sends the quads of all the inputs to `sender`.
///
/// # Errors
///
/// As for [`read`](super::read).
pub fn read_all(
    inputs: &[Input],
    options: &Options,
    sender: SyncSender<Batch>,
) -> Result<Report, ImportError> {
    options.base.as_deref().map(check_base).transpose()?;
    let mut run = Run {
        options,
        minted: hashbrown::HashSet::new(),
        others: Others::Unseen,
        encoding: options
            .encoding
            .as_deref()
            .filter(|_| !options.names_marc8())
            .map(encoding)
            .transpose()?,
        batcher: Batcher::new(sender),
        report: RefCell::default(),
        fruitless: None,
        bar: progress_bar(inputs, options),
    };
    for input in inputs {
        run.input(input)?;
    }
    if run.batcher.count() == 0 {
        let names: Vec<String> = inputs.iter().map(Input::to_string).collect();
        let file = names.join(", ");
        let cause = match run.fruitless {
            Some((name, cause)) if name == file => cause,
            Some((name, cause)) => format!("{name} was skipped because {cause}"),
            None => "it holds no files, other than hidden ones or a store".to_owned(),
        };
        return Err(ImportError::NoTriples { file, cause });
    }
    run.batcher.flush();
    Ok(run.report.into_inner())
}

impl Run<'_> {
    /// Notes that a document adds nothing. The cause starts with "it".
    pub fn skip(&mut self, file: &str, cause: &str) {
        let message = || format!("{file}: skipped because {cause}");
        self.report.get_mut().warn(message);
        self.fruitless
            .get_or_insert_with(|| (file.to_owned(), cause.to_owned()));
    }

    /// Whether to read a document that is not RDF.
    pub fn takes_other_formats(&mut self, origin: Origin<'_>) -> bool {
        if origin.is_member && self.others == Others::Unseen {
            self.others = Others::PassedOver;
        }
        !origin.is_member || self.others == Others::Taken
    }

    fn input(&mut self, input: &Input) -> Result<(), ImportError> {
        let (quads, report) = (self.batcher.count(), self.report.get_mut().clone());
        self.others = Others::Unseen;
        self.open(input)?;
        if self.others == Others::PassedOver
            && self.batcher.count() == quads
            && !matches!(input, Input::Stdin)
        {
            (*self.report.get_mut(), self.fruitless, self.others) = (report, None, Others::Taken);
            self.open(input)?;
        }
        Ok(())
    }

    fn open(&mut self, input: &Input) -> Result<(), ImportError> {
        let name = input.to_string();
        match input {
            Input::Path(path) if path.is_dir() => {
                folder::walk(path).try_for_each(|file| self.file(&file?, true))
            }
            Input::Path(path) => self.file(path, false),
            Input::Stdin => self.stream(&name, io::stdin().lock(), false, None),
            Input::Embedded { bytes, .. } => self.stream(&name, *bytes, false, None),
            Input::Graph(engine, graph) => {
                let triples = engine.get(graph).map_err(|error| ImportError::Fetch {
                    url: name.clone(),
                    cause: error.0,
                })?;
                self.stream(&name, triples, false, None)
            }
            Input::Url(url) => {
                let mut download = Download::start(url)?;
                let base = download.base.take();
                self.stream(&name, download, false, base.as_deref())
            }
        }
    }

    fn file(&mut self, path: &Path, is_member: bool) -> Result<(), ImportError> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Fault::Io(error).in_file(&name))?;
        self.stream(&name, file, is_member, None)
    }

    fn stream(
        &mut self,
        name: &str,
        bytes: impl Read,
        is_member: bool,
        base: Option<&str>,
    ) -> Result<(), ImportError> {
        let (meter, bar) = (Meter::default(), self.bar.clone());
        let origin = Origin {
            name,
            is_member,
            base: self.options.base.as_deref().or(base),
            depth: 0,
            meter: &meter,
        };
        unpack(self, origin, &mut meter.stored(bytes, &bar))
    }
}

fn check_base(base: &str) -> Result<(), ImportError> {
    let cause = match Iri::parse(base) {
        Ok(iri) if iri.scheme().eq_ignore_ascii_case("file") => {
            "a file: base would publish a local path".to_owned()
        }
        Ok(_) => return Ok(()),
        Err(error) => format!("not an absolute IRI ({error})"),
    };
    Err(ImportError::BadOption {
        option: format!("--base {base}"),
        cause: format!("{cause}. Give an address such as https://example.org/vocabulary/."),
    })
}

fn encoding(label: &str) -> Result<&'static Encoding, ImportError> {
    let spellings = [label.to_owned(), label.replace(['-', '_'], "")];
    spellings
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or_else(|| ImportError::BadOption {
            option: format!("--encoding {label}"),
            cause: "unknown encoding. Give a name such as utf-8, windows-1252 or shift_jis.".into(),
        })
}

fn progress_bar(inputs: &[Input], options: &Options) -> ProgressBar {
    if !options.progress || !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let size = |input: &Input| match input {
        Input::Path(path) => (folder::files(path).iter())
            .filter_map(|file| fs::metadata(file).ok())
            .map(|metadata| metadata.len())
            .sum(),
        Input::Embedded { bytes, .. } => bytes.len() as u64,
        Input::Stdin | Input::Url(_) | Input::Graph(..) => 0,
    };
    let template = if inputs.iter().all(|input| size(input) > 0) {
        "Reading {wide_bar} {bytes} of {total_bytes}, {eta} left"
    } else {
        "Reading {spinner} {bytes}"
    };
    let style = ProgressStyle::with_template(template);
    ProgressBar::new(inputs.iter().map(size).sum())
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}
