//! The places that an operator can name as a source.

use std::ffi::OsStr;
use std::fmt;
use std::path::PathBuf;

use percent_encoding::percent_decode_str;

use super::fetch::without_password;

/// Somewhere to read a vocabulary from.
#[derive(Clone, Debug)]
pub enum Input {
    /// A file, folder or archive.
    Path(PathBuf),
    /// Standard input.
    Stdin,
    /// An http or https address.
    Url(String),
    /// A graph of an outside engine.
    Graph(Box<crate::engine::Engine>, oxigraph::model::NamedNode),
    /// A file compiled into the program.
    Embedded {
        /// Its file name.
        name: &'static str,
        /// Its content.
        bytes: &'static [u8],
    },
}

impl Input {
    /// Reads a command-line argument: `-`, an http or https URL, or else a path.
    pub fn from_argument(argument: &OsStr) -> Self {
        let is_url = |text: &str| {
            text.split_once("://").is_some_and(|(scheme, _)| {
                scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https")
            })
        };
        match argument.to_str() {
            Some("-") => Self::Stdin,
            Some(text) if is_url(text) => Self::Url(text.to_owned()),
            _ => Self::Path(argument.into()),
        }
    }

    /// The last segment of the path or URL, with its extensions. Standard input has none.
    pub fn name(&self) -> Option<String> {
        match self {
            Self::Path(path) => {
                let name = match path.file_name() {
                    Some(name) => name.to_owned(),
                    None => path.canonicalize().ok()?.file_name()?.to_owned(),
                };
                Some(name.to_string_lossy().into_owned())
            }
            Self::Stdin => None,
            Self::Graph(_, name) => Some(crate::model::local_name(name.as_str()).to_owned()),
            Self::Url(url) => {
                let url = without_password(url);
                let path = url.split(['?', '#']).next()?;
                let segment = path.rsplit('/').find(|segment| !segment.is_empty())?;
                Some(percent_decode_str(segment).decode_utf8_lossy().into_owned())
            }
            Self::Embedded { name, .. } => name.rsplit('/').next().map(str::to_owned),
        }
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => path.display().fmt(f),
            Self::Graph(_, name) => name.fmt(f),
            Self::Stdin => f.write_str("standard input"),
            Self::Url(url) => f.write_str(&without_password(url)),
            Self::Embedded { name, .. } => f.write_str(name),
        }
    }
}
