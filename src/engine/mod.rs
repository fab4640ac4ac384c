//! An outside triple store, such as Virtuoso, Fuseki, GraphDB or QLever, reached by the
//! [Graph Store](https://www.w3.org/TR/sparql11-http-rdf-update/) and SPARQL protocols. Only the
//! operator ever names its address.

mod client;
mod transfer;

use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct EngineError(pub String);

/// The `[engine]` table.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub graph_store: Option<String>,
    pub endpoint: Option<String>,
    pub user: Option<String>,
    /// Has the user's password, or without a user a bearer token.
    pub secret_file: Option<PathBuf>,
    /// Whether `/sparql` asks the endpoint in place of answering itself.
    pub forward: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Engine {
    graph_store: Option<String>,
    endpoint: Option<String>,
    user: Option<String>,
    secret: Option<String>,
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine")
            .field("graph_store", &self.graph_store)
            .finish_non_exhaustive()
    }
}

impl Settings {
    /// The secret may also be in `THEMATA_ENGINE_SECRET`.
    pub fn engine(self) -> Result<Engine, EngineError> {
        for url in self.graph_store.iter().chain(&self.endpoint) {
            let host = url
                .split('/')
                .nth(2)
                .filter(|_| crate::records::is_web_address(url));
            if host.is_none_or(|host| host.contains('@')) {
                return Err(EngineError("the engine's addresses must be http or https URLs without a password; give `user`, and the password in THEMATA_ENGINE_SECRET".to_owned()));
            }
        }
        let read = |path: &PathBuf| {
            std::fs::read_to_string(path)
                .map_err(|error| EngineError(format!("cannot read {}: {error}", path.display())))
        };
        let secret = std::env::var("THEMATA_ENGINE_SECRET")
            .ok()
            .map(Ok)
            .or(self.secret_file.as_ref().map(read))
            .transpose()?;
        match (
            &self.user,
            secret.is_some(),
            self.forward && self.endpoint.is_none(),
        ) {
            (Some(user), false, _) => Err(EngineError(format!(
                "the engine's user `{user}` needs a password, in THEMATA_ENGINE_SECRET or in `secret_file`"
            ))),
            (.., true) => Err(EngineError(
                "`forward` needs the engine's `endpoint`".to_owned(),
            )),
            _ => Ok(Engine {
                graph_store: self.graph_store,
                endpoint: self.endpoint,
                user: self.user,
                secret: secret.map(|secret| secret.trim_end_matches(['\r', '\n']).to_owned()),
            }),
        }
    }
}
