//! How to read a file: the options that `load`, `check` and `diff` share.

use std::path::PathBuf;

use clap::Args;

use super::CliError;
use crate::import::{self, Format, Input};
use crate::pipeline::LoadError;
use crate::store::{Source, SourceBuilder};

#[derive(Args)]
pub(super) struct Reading {
    /// What relative IRIs are resolved against, and what IRIs for records and rows begin with
    #[arg(long, value_name = "IRI", env = "THEMATA_BASE")]
    base: Option<String>,
    /// The character encoding, such as windows-1251 [default: found from the content]
    #[arg(long, value_name = "NAME", env = "THEMATA_ENCODING")]
    encoding: Option<String>,
    /// A local file that stands for a remote JSON-LD context; may be repeated
    #[arg(long, value_name = "URL=FILE", env = "THEMATA_CONTEXT", value_parser = url_and_file)]
    context: Vec<(String, PathBuf)>,
}

fn url_and_file(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (url, file) = text
        .rsplit_once('=')
        .ok_or("write the URL, `=`, and the file")?;
    Ok((url.to_owned(), file.into()))
}

impl Reading {
    pub fn options(
        &self,
        vocabulary: &str,
        format: Option<Format>,
        strict: bool,
    ) -> import::Options {
        import::Options {
            vocabulary: vocabulary.to_owned(),
            format,
            strict,
            base: self.base.clone(),
            encoding: self.encoding.clone(),
            contexts: self.context.clone(),
            progress: true,
        }
    }

    /// Reads without storing. Blank nodes get the labels that a vocabulary with the id `scope` has.
    pub fn source(
        &self,
        input: Input,
        format: Option<Format>,
        scope: &str,
    ) -> Result<Source, CliError> {
        let mut builder = SourceBuilder::default();
        let read = import::read(&[input], &self.options(scope, format, false), &mut |quad| {
            builder.add(quad)
        });
        for warning in read.map_err(LoadError::from)?.warnings {
            tracing::warn!("{warning}");
        }
        Ok(builder.finish(scope)?)
    }
}
