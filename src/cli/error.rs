//! How a command fails, and the exit status that goes with it.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::config::ConfigError;
use crate::export::Inexpressible;
use crate::pipeline::LoadError;
use crate::sparql::Failure;
use crate::store::StoreError;

#[derive(Debug, thiserror::Error)]
pub(super) enum CliError {
    /// The arguments do not go together.
    #[error("{0}")]
    Usage(String),
    /// Anything else that needs no more than its message.
    #[error("{0}")]
    Failed(String),
    /// The configuration file is wrong.
    #[error(transparent)]
    Config(#[from] ConfigError),
    /// The store cannot be read or written.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// A load made no release.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// An account or a token cannot be changed.
    #[error(transparent)]
    Access(#[from] crate::access::AccessError),
    /// The outside engine failed.
    #[error(transparent)]
    Engine(#[from] crate::engine::EngineError),
    /// A query has no whole answer.
    #[error(transparent)]
    Query(#[from] Failure),
    /// The syntax asked for cannot hold the data.
    #[error(transparent)]
    Export(#[from] Inexpressible),
    /// Usually, standard output cannot be written.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl CliError {
    pub fn report(&self, format: super::log::Format) -> ExitCode {
        // The reader of a pipe, such as `head`, has seen enough.
        if matches!(self, Self::Io(error) if error.kind() == io::ErrorKind::BrokenPipe) {
            return ExitCode::SUCCESS;
        }
        let fields = serde_json::Map::from_iter([("message".to_owned(), self.to_string().into())]);
        writeln!(
            io::stderr(),
            "{}",
            format.line(tracing::Level::ERROR, fields, false)
        )
        .ok();
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}
