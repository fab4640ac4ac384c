//! What can go wrong, in words for the operator: where, why, and what to do next.

use std::{fmt, io};

use oxigraph::io::RdfParseError;

use super::limits::{MIB, TOKEN_BYTES};
use super::place::{Place, printable};

/// Why nothing was loaded. Its `Display` is the whole message.
#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    /// An option's value cannot be used.
    #[error("{option}: {cause}")]
    BadOption {
        /// The option, with its value.
        option: String,
        /// What is wrong, and what would be right.
        cause: String,
    },
    /// A file, folder or stream cannot be read.
    #[error("{file}: cannot be read: {cause}\nCheck the name, and that you may read it.")]
    Unreadable {
        /// The input.
        file: String,
        /// The system's reason.
        cause: io::Error,
    },
    /// A URL gave no document.
    #[error("{url}: {cause}\nCheck the address, or download the file and load the copy.")]
    Fetch {
        /// The address that the operator named.
        url: String,
        /// What happened instead.
        cause: String,
    },
    /// A document is not RDF.
    #[error("{file}: this looks like {}, which cannot be loaded.\n{}", .kind.name, .kind.advice)]
    Unsupported {
        /// The document.
        file: String,
        /// What it seems to be.
        kind: Foreign,
    },
    /// A document is ill-formed, damaged or past a limit.
    #[error("{file}{problem}")]
    Invalid {
        /// The document.
        file: String,
        /// The place, the cause and the remedy.
        problem: Box<Problem>,
    },
    /// There is nothing to publish.
    #[error("{file}: no triples found: {cause}.\nCheck that this is the right file, and whole.")]
    NoTriples {
        /// The input.
        file: String,
        /// Why it gave none.
        cause: String,
    },
    /// The system refused the parser its thread.
    #[error("cannot start the parser: {0}")]
    Thread(io::Error),
}

/// A kind of file that is recognised but not read.
#[derive(Clone, Copy, Debug)]
pub struct Foreign {
    /// Completes "this looks like".
    pub name: &'static str,
    /// How to get RDF instead.
    pub advice: &'static str,
}

/// A flaw in a document. It is displayed straight after the document's name.
#[derive(Debug)]
pub struct Problem {
    place: Option<Place>,
    cause: String,
    advice: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cause, advice, .. } = self;
        match &self.place {
            Some(place) => write!(f, ", {place}: {cause}\n    {}\n{advice}", place.excerpt),
            None => write!(f, ": {cause}\n{advice}"),
        }
    }
}

/// An error that does not know its document's name yet.
///
/// It can travel through a parser inside an [`io::Error`].
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    /// The bytes did not arrive.
    #[error("{0}")]
    Io(io::Error),
    /// The document is not RDF, and has given no quad.
    #[error("not RDF")]
    Foreign(Foreign),
    /// The document is flawed.
    #[error("{}", .0.cause)]
    Invalid(Box<Problem>),
}

impl Fault {
    /// A flaw, with the sentence that says what to do about it.
    pub fn new(cause: impl fmt::Display, advice: impl Into<String>) -> Self {
        // Text pasted from a web page fails on characters that cannot be seen.
        let cause = printable(&cause.to_string(), 400)
            .replace('\u{a0}', "<no-break space>")
            .replace('\u{200b}', "<zero-width space>");
        Self::Invalid(Box::new(Problem {
            place: None,
            cause,
            advice: advice.into(),
        }))
    }

    /// A breach of the grammar.
    pub fn syntax(cause: impl fmt::Display) -> Self {
        Self::new(cause, "Correct the file and load it again.")
    }

    /// A breach of one of the limits.
    pub fn limit(cause: impl fmt::Display) -> Self {
        let advice = "This is past the limits on input. Check where the file came from.";
        Self::new(cause, advice)
    }

    /// A breach of the limit on one token.
    pub fn long_token() -> Self {
        let size = TOKEN_BYTES / MIB;
        Self::limit(format!(
            "a single literal, IRI, tag or comment is longer than {size} MiB"
        ))
    }

    /// Gives a flaw its place, unless it has one.
    pub fn at(mut self, place: Place) -> Self {
        if let Self::Invalid(problem) = &mut self {
            problem.place.get_or_insert(place);
        }
        self
    }

    /// Names the document.
    pub fn in_file(self, file: &str) -> ImportError {
        let file = file.to_owned();
        match self {
            Self::Io(cause) => ImportError::Unreadable { file, cause },
            Self::Foreign(kind) => ImportError::Unsupported { file, kind },
            Self::Invalid(problem) => ImportError::Invalid { file, problem },
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(Self::Io)
    }
}

impl From<Fault> for io::Error {
    fn from(fault: Fault) -> Self {
        Self::other(fault)
    }
}

impl From<RdfParseError> for Fault {
    fn from(error: RdfParseError) -> Self {
        match error {
            RdfParseError::Io(error) => error.into(),
            RdfParseError::Syntax(error) => {
                // The parser's own position is in the text it was fed, not in the file.
                let message = error.to_string();
                let unplaced = message
                    .strip_prefix("Parser error ")
                    .and_then(|rest| rest.split_once(": "));
                Self::syntax(unplaced.map_or(&*message, |(_, cause)| cause))
            }
        }
    }
}
