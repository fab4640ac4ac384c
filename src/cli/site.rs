//! `themata site`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use indicatif::DecimalBytes;

use super::{CliError, Context};
use crate::model::Language;
use crate::web::static_site::{self, ExportError, Written};
use crate::web::{self, BaseUrl, Branding};

#[derive(Args)]
pub(super) struct Site {
    /// The folder to write to: a new one, an empty one, or an earlier export
    #[arg(long, value_name = "DIR", env = "THEMATA_OUT")]
    out: PathBuf,
    /// The URL at which the folder will be published, which may have a path
    #[arg(long, value_name = "URL", env = "THEMATA_BASE_URL")]
    base_url: Option<BaseUrl>,
    /// Write pages in these content languages only; the first is the default [default: all]
    #[arg(
        long,
        value_name = "TAGS",
        value_delimiter = ',',
        env = "THEMATA_LANGUAGES"
    )]
    languages: Vec<Language>,
}

impl Site {
    pub fn run(self, context: Context) -> Result<(), CliError> {
        let Some(base) = self.base_url.or_else(|| context.config.base_url.clone()) else {
            let advice =
                "say where the site will be published, as in --base-url https://example.org/vocab/";
            return Err(CliError::Usage(advice.to_owned()));
        };
        let shelf = context.shelf()?;
        let mut config = context.config;
        config.base_url = Some(base.clone());
        let options = web::Options {
            branding: Branding::read(&config.site).map_err(CliError::Failed)?,
            config,
            local: base.clone(),
            log_requests: false,
        };
        let Written { files, bytes } =
            static_site::export(shelf, options, &self.languages, &self.out).map_err(|error| {
                match error {
                    ExportError::BaseUrl | ExportError::Language(_) => {
                        CliError::Usage(error.to_string())
                    }
                    _ => CliError::Failed(error.to_string()),
                }
            })?;
        let (size, out) = (DecimalBytes(bytes), self.out.display());
        Ok(writeln!(
            io::stdout(),
            "Wrote {files} files ({size}) to {out}, for {base}"
        )?)
    }
}
