//! What every command starts from: the configuration and the store.

use std::path::{Path, PathBuf};

use clap::Args;

use super::CliError;
use crate::config::Config;
use crate::pipeline::Shelf;
use crate::store::{Release, Store, StoreError, VocabularyId};

#[derive(Args)]
pub(super) struct Locations {
    /// The folder that holds the releases [default: themata-store]
    #[arg(long, global = true, value_name = "DIR", env = "THEMATA_STORE")]
    store: Option<PathBuf>,
    /// The configuration file [default: themata.toml, if there is one]
    #[arg(long, global = true, value_name = "FILE", env = "THEMATA_CONFIG")]
    config: Option<PathBuf>,
}

pub(super) struct Context {
    pub config: Config,
    /// The store that the command line or the environment names.
    pub store: Option<PathBuf>,
}

impl Context {
    pub fn new(Locations { store, config }: Locations) -> Result<Self, CliError> {
        let config = Config::read(config.as_deref())?;
        Ok(Self { config, store })
    }

    fn root(&self) -> &Path {
        let named = self.store.as_deref().or(self.config.store.as_deref());
        named.unwrap_or(Path::new("themata-store"))
    }

    fn shelve(&self, store: Store) -> Shelf {
        let settings = self.config.vocabularies.clone();
        Shelf {
            store,
            settings,
            is_read_only: false,
        }
    }

    /// The store, which must exist.
    pub fn shelf(&self) -> Result<Shelf, StoreError> {
        Ok(self.shelve(Store::open(self.root())?))
    }

    /// The store, which the first load will make if need be.
    pub fn new_shelf(&self) -> Result<Shelf, StoreError> {
        Ok(self.shelve(Store::at(self.root())?))
    }
}

/// A vocabulary's current release, or with `ID@RELEASE` that one.
#[derive(Clone)]
pub(super) struct ReleaseRef {
    id: VocabularyId,
    number: Option<u32>,
}

impl std::str::FromStr for ReleaseRef {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (id, number) = text
            .split_once('@')
            .map_or((text, None), |(id, n)| (id, Some(n)));
        let number = number.map(|n| n.parse().map_err(|_| format!("`{n}` is no release number")));
        Ok(Self {
            id: id.parse()?,
            number: number.transpose()?,
        })
    }
}

impl ReleaseRef {
    pub fn find(&self, store: &Store) -> Result<Release, StoreError> {
        match self.number {
            Some(number) => store.numbered(&self.id, number),
            None => store.current(&self.id),
        }
    }
}
