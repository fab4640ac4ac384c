//! `themata load`

use std::ffi::OsString;
use std::io::Write;
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use clap::Args;
use clap::builder::BoolishValueParser;
use indicatif::{HumanCount, ProgressBar, ProgressFinish};

use super::output::Stdout;
use super::reading::Reading;
use super::{CliError, Context, warnings};
use crate::import::{Format, Input};
use crate::pipeline::{Edits, Load, Outcome, Shelf, id_from_name};
use crate::store::VocabularyId;
use crate::web::{BaseUrl, is_reserved};

#[derive(Args)]
pub(super) struct LoadCommand {
    /// Files, folders, archives, URLs, or - for standard input. Each is one vocabulary
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<OsString>,
    #[command(flatten)]
    options: LoadOptions,
}

#[derive(Args)]
#[command(next_help_heading = "Loading")]
pub(super) struct LoadOptions {
    /// Join all the paths into the vocabulary of this id [default: from each file's name]
    #[arg(long, env = "THEMATA_ID")]
    id: Option<VocabularyId>,
    /// A note on the release, such as its version
    #[arg(long, value_name = "TEXT", env = "THEMATA_LABEL")]
    label: Option<String>,
    /// Keep this many releases, and delete the rest [default: as configured, or all]
    #[arg(long, value_name = "N", env = "THEMATA_KEEP")]
    pub keep: Option<NonZeroUsize>,
    /// Link subject headings by name to this vocabulary only; may be repeated [default: to any]
    #[arg(
        long,
        value_name = "ID",
        env = "THEMATA_LINK_TO",
        value_delimiter = ','
    )]
    link_to: Vec<VocabularyId>,
    /// The format, such as ttl, csv or marc [default: found from the content]
    #[arg(long, value_name = "F")]
    format: Option<Format>,
    /// Refuse a flaw or a broken record, instead of repairing it or leaving it out
    #[arg(long, env = "THEMATA_STRICT", value_parser = BoolishValueParser::new())]
    strict: bool,
    /// Refuse a vocabulary in which `themata check` finds an error
    #[arg(long, env = "THEMATA_CHECK", value_parser = BoolishValueParser::new())]
    check: bool,
    /// What becomes of edits that were published since the last load
    #[arg(
        long,
        value_name = "WHAT",
        env = "THEMATA_EDITS",
        default_value = "merge"
    )]
    edits: Edits,
    /// Take this graph from the outside engine whose Graph Store address PATH is
    #[arg(long, value_name = "IRI", value_parser = |iri: &str| oxigraph::model::NamedNode::new(iri))]
    graph: Option<oxigraph::model::NamedNode>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    engine: super::push::EngineOptions,
}

impl LoadCommand {
    pub fn run(mut self, context: &Context) -> Result<(), CliError> {
        self.options.keep = self.options.keep.or(context.config.keep_releases);
        let shelf = context.new_shelf()?;
        let base_url = context.config.base_url.as_ref();
        for load in self.options.plan(&self.paths, context)? {
            writeln!(Stdout, "{}", perform(&load, &shelf, base_url)?)?;
        }
        Ok(())
    }
}

impl LoadOptions {
    /// One load for each path, or one for all if an id is given.
    pub fn plan(&self, paths: &[OsString], context: &Context) -> Result<Vec<Load>, CliError> {
        let input = |path: &OsString| match &self.graph {
            Some(graph) => Ok(Input::Graph(
                self.engine
                    .engine(Some(&path.to_string_lossy()), &context.config.engine)?
                    .into(),
                graph.clone(),
            )),
            None => Ok(Input::from_argument(path)),
        };
        let inputs = paths
            .iter()
            .map(input)
            .collect::<Result<Vec<_>, CliError>>()?;
        let size = if self.id.is_some() {
            inputs.len().max(1)
        } else {
            1
        };
        inputs
            .chunks(size)
            .map(|inputs| self.load_of(inputs))
            .collect()
    }

    fn load_of(&self, inputs: &[Input]) -> Result<Load, CliError> {
        let id = self.id.clone().or_else(|| id_from_name(&inputs[0].name()?));
        let nameless = || {
            format!(
                "{} gives no name for the vocabulary; choose one with --id",
                inputs[0]
            )
        };
        let id = id.ok_or_else(|| CliError::Usage(nameless()))?;
        if is_reserved(id.as_str()) {
            let message =
                format!("`/{id}` is one of the server's own routes; choose another name with --id");
            return Err(CliError::Usage(message));
        }
        Ok(Load {
            options: self.reading.options(id.as_str(), self.format, self.strict),
            id,
            chosen: self.id.is_some(),
            check: self.check,
            edits: self.edits,
            inputs: inputs.to_vec(),
            label: self.label.clone(),
            keep: self.keep,
            link_to: self.link_to.clone(),
        })
    }
}

/// Runs a load, logs its warnings, and gives the closing summary.
pub(super) fn perform(
    load: &Load,
    shelf: &Shelf,
    base_url: Option<&BaseUrl>,
) -> Result<String, CliError> {
    let began = Instant::now();
    let is_first = !shelf.store.holds(&load.id);
    let spinner = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
    let outcome = load.run(shelf, |stage| {
        spinner.set_message(format!("{}: {stage}", load.id));
        spinner.enable_steady_tick(Duration::from_millis(120));
    });
    spinner.finish_and_clear();
    let outcome = outcome?;

    let report = &outcome.report;
    let found = warnings::about(&outcome, shelf, base_url, is_first);
    for warning in report.warnings.iter().chain(&found) {
        tracing::warn!("{warning}");
    }
    if report.warning_count > report.warnings.len() {
        tracing::warn!(
            "{} more are not shown",
            report.warning_count - report.warnings.len()
        );
    }
    Ok(summary(
        &outcome,
        report.warning_count + found.len(),
        began.elapsed(),
    ))
}

pub(super) fn counted(number: usize, one: &str, many: &str) -> String {
    format!(
        "{} {}",
        HumanCount(number as u64),
        if number == 1 { one } else { many }
    )
}

fn summary(outcome: &Outcome, warnings: usize, took: Duration) -> String {
    const SHOWN: usize = 12;
    let vocabulary = &outcome.vocabulary;
    let (id, release) = (vocabulary.id(), vocabulary.release.name.number);
    let headline = match outcome.is_new {
        true => format!(
            "{id}: release {release} loaded in {:.1} s",
            took.as_secs_f32()
        ),
        false => format!("{id}: unchanged; release {release} holds the same triples"),
    };
    let all = &vocabulary.summary.languages;
    let mut languages: Vec<String> = all
        .iter()
        .take(SHOWN)
        .map(|c| c.language.to_string())
        .collect();
    languages.extend((all.len() > SHOWN).then(|| "…".to_owned()));
    let languages = if all.is_empty() {
        String::new()
    } else {
        format!(" ({})", languages.join(", "))
    };
    let totals = &vocabulary.works.totals;
    let others = [
        (outcome.report.records, "record", "records"),
        (totals.works, "work", "works"),
        (totals.publications, "publication", "publications"),
    ];
    let others: Vec<String> = others
        .iter()
        .filter(|(number, ..)| *number > 0)
        .map(|&(number, one, many)| counted(number, one, many))
        .collect();
    let headline = if others.is_empty() {
        headline
    } else {
        format!("{headline}\n  {}", others.join(", "))
    };
    format!(
        "{headline}\n  {}, {}, {}{languages}\n  {} ({} published), {}",
        counted(vocabulary.summary.whole.themata, "thema", "themata"),
        counted(vocabulary.summary.nomina, "nomen", "nomina"),
        counted(all.len(), "language", "languages"),
        counted(
            vocabulary.release.manifest.counts.source_triples,
            "triple",
            "triples"
        ),
        HumanCount(vocabulary.graph.count([None; 3]) as u64),
        counted(warnings, "warning", "warnings"),
    )
}
