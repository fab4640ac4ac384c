//! `themata check`

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};

use clap::{Args, ValueEnum};

use super::context::ReleaseRef;
use super::output::Stdout;
use super::reading::Reading;
use super::{CliError, Context};
use crate::import::{Format, Input};
use crate::pipeline::id_from_name;
use crate::quality::{self, Check, Report, Severity};
use crate::store::{Graph, VocabularyId};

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
    /// The format, such as ttl, csv or marc [default: found from the content]
    #[arg(long, value_name = "F")]
    input_format: Option<Format>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum Output {
    Text,
    Json,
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
            let id = input.name().and_then(|name| id_from_name(&name));
            let scope = id.as_ref().map_or("", VocabularyId::as_str);
            return Ok(quality::check_source(
                &self.reading.source(input, self.input_format, scope)?.graph,
            )?);
        };
        let shelf = context.shelf()?;
        let graph = shelf.open(&release.find(&shelf.store)?)?.graph.clone();
        let report = quality::check(&graph);
        Ok((graph, report))
    }

    fn write(&self, graph: &Graph, report: &Report) -> io::Result<()> {
        let mut out = BufWriter::new(Stdout);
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
