//! The optional configuration file. `docs/configuration.md` describes every key.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::{fs, io};

use oxiri::Iri;
use serde::Deserialize;

use crate::model::Settings;
use crate::sparql::Limits;
use crate::store::VocabularyId;
use crate::web::{BaseUrl, HttpLimits, SiteSettings};

const DEFAULT_FILE: &str = "themata.toml";

#[derive(Debug, thiserror::Error)]
pub enum ConfigError {
    /// The file is named but cannot be read.
    #[error("cannot read the configuration {}: {cause}", path.display())]
    Unreadable { path: PathBuf, cause: io::Error },
    /// It is no TOML, or has a key or a value that makes no sense.
    #[error("{}: {fault}", path.display())]
    Invalid { path: PathBuf, fault: String },
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    pub store: Option<PathBuf>,
    pub listen: Option<SocketAddr>,
    pub base_url: Option<BaseUrl>,
    pub keep_releases: Option<std::num::NonZeroUsize>,
    pub site: SiteSettings,
    pub http: HttpLimits,
    pub sparql: Limits,
    pub engine: crate::engine::Settings,
    pub z3950: crate::z3950::Settings,
    pub vocabularies: BTreeMap<VocabularyId, Settings>,
    /// The file as it was read, which is part of every ETag.
    #[serde(skip)]
    pub text: String,
}

impl Config {
    /// Reads the named file, or `themata.toml` if there is one.
    pub fn read(named: Option<&Path>) -> Result<Self, ConfigError> {
        let path = named.unwrap_or(Path::new(DEFAULT_FILE)).to_owned();
        let text = match fs::read_to_string(&path) {
            Ok(text) => text,
            Err(cause) if named.is_none() && cause.kind() == io::ErrorKind::NotFound => {
                String::new()
            }
            Err(cause) => return Err(ConfigError::Unreadable { path, cause }),
        };
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::parse(text, folder).map_err(|fault| ConfigError::Invalid { path, fault })
    }

    pub fn parse(text: String, folder: &Path) -> Result<Self, String> {
        let parsed = toml::from_str(text.trim_start_matches('\u{feff}'));
        let config: Self = parsed.map_err(|error| error.to_string().trim_end().to_owned())?;
        for (id, settings) in &config.vocabularies {
            let iris = settings.graph.iter().chain(&settings.uri_space);
            for iri in iris.chain(&settings.schemes) {
                Iri::parse(iri.as_str()).map_err(|error| {
                    format!("in [vocabularies.{id}], `{iri}` is no IRI: {error}")
                })?;
            }
        }
        Ok(Self {
            store: config.store.map(|store| folder.join(store)),
            site: config.site.relative_to(folder),
            engine: crate::engine::Settings {
                secret_file: config
                    .engine
                    .secret_file
                    .as_ref()
                    .map(|file| folder.join(file)),
                ..config.engine
            },
            text,
            ..config
        })
    }
}
