//! Why a query has no answer, or no whole one.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize, thiserror::Error)]
pub enum Failure {
    /// The text is no query. Lines and columns count characters, from 1.
    #[error("syntax error at line {line}, column {column}: {message}")]
    Syntax {
        line: usize,
        column: usize,
        message: String,
    },
    /// The query parses, but cannot be run as it stands.
    #[error("{0}")]
    Invalid(String),
    /// The text is an update.
    #[error("this endpoint is read-only: it answers queries and refuses updates")]
    Update,
    /// The update would make the server fetch a document.
    #[error("LOAD is refused: this endpoint makes no requests to other servers")]
    Load,
    /// The query would make the server call another.
    #[error("SERVICE is refused: this endpoint makes no requests to other servers")]
    Service,
    /// The client takes no format that this kind of result has.
    #[error("this result is available as {0}")]
    NoFormat(String),
    /// Past `query_kb`.
    #[error("the query is longer than the limit of {0} KB")]
    TooLong(u32),
    /// Past `nesting`.
    #[error("the query nests brackets deeper than the limit of {0}")]
    TooDeep(usize),
    /// Past `parse_seconds`, or past the worker's stack.
    #[error("the query is too complex to parse and plan; nest and chain less")]
    TooComplex,
    /// Past `timeout_seconds`.
    #[error("the query was stopped at the time limit of {0} s")]
    Timeout(u32),
    /// Past `memory_mb`.
    #[error("the query was stopped at the memory limit of {0} MB")]
    Memory(u32),
    /// Past `result_mb`.
    #[error("the result is larger than the limit of {0} MB; use LIMIT, or download a dump")]
    TooLarge(u32),
    /// This client has its share of the queue.
    #[error("you have too many queries waiting; send the next when one is answered")]
    TooMany,
    /// The queue is full, or no worker came free in time.
    #[error("the endpoint is busy; try again shortly")]
    Busy,
    /// The engine that queries are forwarded to failed.
    #[error("the outside engine failed: {0}")]
    Engine(String),
    /// It left rows out.
    #[error(
        "the engine behind this endpoint cut the result short ({0}); use LIMIT, or download a dump"
    )]
    Cut(String),
    /// The worker could not open a release.
    #[error("the query worker cannot read the store: {0}")]
    Store(String),
    /// The worker ended, or could not start.
    #[error("the query worker failed: {0}")]
    Worker(String),
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        error
            .downcast()
            .unwrap_or_else(|error| Self::Worker(error.to_string()))
    }
}
