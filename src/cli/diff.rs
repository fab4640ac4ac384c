//! `themata diff`

use std::ffi::OsString;
use std::io::{BufWriter, Write};
use std::path::Path;

use clap::{Args, ValueEnum};

use super::context::ReleaseRef;
use super::output::Stdout;
use super::reading::Reading;
use super::{CliError, Context};
use crate::changes::Diff;
use crate::derive;
use crate::import::Input;
use crate::model::{Language, Occasion, Preference};
use crate::store::{Release, Source, SourceBuilder};

#[derive(Args)]
pub(super) struct DiffCommand {
    /// A file or folder, or ID, or ID@RELEASE
    old: OsString,
    /// The same
    new: OsString,
    #[arg(long, value_enum, default_value = "text")]
    format: Output,
    /// The language to name themata in
    #[arg(long, value_name = "TAG", default_value = "en", env = "THEMATA_LANG")]
    lang: Language,
    #[command(flatten)]
    reading: Reading,
    /// Exit with 1 if the sources differ
    #[arg(long)]
    exit_code: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Output {
    /// In a keeper's terms
    Text,
    Json,
    /// The source triples, as RDF Patch
    Patch,
}

impl DiffCommand {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let (before, after) = (release(&self.old, context)?, release(&self.new, context)?);
        // Blank nodes are labelled within one scope, or they would all differ.
        let scope = before
            .as_ref()
            .or(after.as_ref())
            .map_or("diff", |release| release.vocabulary.as_str());
        let (old, new) = (
            self.source(&self.old, before.as_ref(), scope)?,
            self.source(&self.new, after.as_ref(), scope)?,
        );

        let mut out = BufWriter::new(Stdout);
        let preference = Preference {
            language: &self.lang,
            fallback: &[],
            occasion: Occasion::ANY,
        };
        let diff = || {
            let [old, new] = [&old, &new].map(|source| derive::published(&source.graph).flatten());
            Ok::<_, CliError>(Diff::between(&old?, &new?))
        };
        match self.format {
            Output::Text => diff()?.write_text(&preference, &mut out)?,
            Output::Json => diff().map(|diff| {
                writeln!(out, "{:#}", diff.to_json(diff.changes.iter(), &preference))
            })??,
            Output::Patch => old.write_patch(&new, &mut out)?,
        }
        out.flush()?;
        let differs = self.exit_code && old.digest() != new.digest();
        if differs {
            Err(CliError::Failed("the sources differ".to_owned()))
        } else {
            Ok(())
        }
    }

    fn source(
        &self,
        argument: &OsString,
        release: Option<&Release>,
        scope: &str,
    ) -> Result<Source, CliError> {
        let Some(release) = release else {
            return self
                .reading
                .source(Input::from_argument(argument), None, scope);
        };
        let mut builder = SourceBuilder::default();
        release.read_source(&mut builder)?;
        Ok(builder.finish(scope)?)
    }
}

/// The release that an argument names, unless it is a file.
fn release(argument: &OsString, context: &Context) -> Result<Option<Release>, CliError> {
    let named = argument.to_str().filter(|_| !Path::new(argument).exists());
    match named.and_then(|name| name.parse::<ReleaseRef>().ok()) {
        Some(named) => Ok(Some(named.find(&context.shelf()?.store)?)),
        None => Ok(None),
    }
}
