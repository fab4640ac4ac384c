//! `themata check`

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::context::ReleaseRef;
use super::load::url_and_file;
use super::{CliError, Context};
use crate::import::{self, Format, Input};
use crate::pipeline::{LoadError, id_from_name};
use crate::quality::{self, Check, Report, Severity};
use crate::store::{Graph, SourceBuilder, VocabularyId};

/// How many findings of each check the text shows.
const FIRST_FEW: usize = 5;

#[derive(Args)]
pub(super) struct CheckCommand {
    /// A file, folder, archive, URL or -; or else a vocabulary in the store, or ID@RELEASE
    #[arg(value_name = "PATH|ID")]
    subject: OsString,
    /// How to write the report
    #[arg(long, value_name = "F", default_value = "text")]
    format: Output,
    /// Show every finding in the text, and not the first few of each check
    #[arg(long)]
    all: bool,
    /// Exit with status 1 for a warning too
    #[arg(long)]
    deny_warnings: bool,
    /// Leave out these checks; separate their ids with commas
    #[arg(long, value_name = "CHECK", value_delimiter = ',')]
    skip: Vec<Check>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum Output {
    Text,
    Json,
}

#[derive(Args)]
#[command(next_help_heading = "Reading a path")]
struct Reading {
    /// ttl, trig, nt, nq, rdf or jsonld [default: found from the content]
    #[arg(long, value_name = "F")]
    input_format: Option<Format>,
    /// What relative IRIs are resolved against
    #[arg(long, value_name = "IRI", env = "THEMATA_BASE")]
    base: Option<String>,
    /// The character encoding, such as windows-1251 [default: found from the content]
    #[arg(long, value_name = "NAME", env = "THEMATA_ENCODING")]
    encoding: Option<String>,
    /// A local file that stands for a remote JSON-LD context; may be repeated
    #[arg(long, value_name = "URL=FILE", env = "THEMATA_CONTEXT", value_parser = url_and_file)]
    context: Vec<(String, PathBuf)>,
}

impl CheckCommand {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let (graph, mut report) = self.examine(context)?;
        report.retain(|check| !self.skip.contains(&check));
        let written = self.write(&graph, &report);
        // The verdict comes first, so that a pipe that closes early cannot turn it into a pass.
        let denied = self.deny_warnings && report.count(Severity::Warning) > 0;
        if denied || report.count(Severity::Error) > 0 {
            return Err(CliError::Failed(
                "the vocabulary fails the check".to_owned(),
            ));
        }
        Ok(written?)
    }

    fn examine(&self, context: &Context) -> Result<(Graph, Report), CliError> {
        let input = Input::from_argument(&self.subject);
        let is_missing = matches!(&input, Input::Path(path) if !path.exists());
        let release = self
            .subject
            .to_str()
            .and_then(|text| text.parse::<ReleaseRef>().ok());
        let Some(release) = release.filter(|_| is_missing) else {
            return self.reading.examine(input);
        };
        let shelf = context.shelf()?;
        let graph = shelf.open(&release.find(&shelf.store)?)?.graph.clone();
        let report = quality::check(&graph);
        Ok((graph, report))
    }

    fn write(&self, graph: &Graph, report: &Report) -> io::Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        match self.format {
            Output::Text => {
                let most = if self.all { usize::MAX } else { FIRST_FEW };
                write!(out, "{}{}", report.text(graph, most), report.totals())?;
            }
            Output::Json => {
                let json = report.json(graph, None, &(0..usize::MAX));
                serde_json::to_writer_pretty(&mut out, &json)?;
            }
        }
        writeln!(out)?;
        out.flush()
    }
}

impl Reading {
    fn examine(&self, input: Input) -> Result<(Graph, Report), CliError> {
        let options = import::Options {
            format: self.input_format,
            base: self.base.clone(),
            encoding: self.encoding.clone(),
            contexts: self.context.clone(),
            progress: true,
            ..import::Options::default()
        };
        // Blank nodes get the labels that a load would give them.
        let id = input.name().and_then(|name| id_from_name(&name));
        let mut builder = SourceBuilder::default();
        let read = import::read(&[input], &options, &mut |quad| builder.add(quad));
        for warning in read.map_err(LoadError::from)?.warnings {
            tracing::warn!("{warning}");
        }
        let source = builder.finish(id.as_ref().map_or("", VocabularyId::as_str))?;
        Ok(quality::check_source(&source.graph)?)
    }
}
