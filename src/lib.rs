//! Themata publishes SKOS vocabularies as linked data: a page for every concept, RDF by content
//! negotiation, a SPARQL endpoint, and dumps.
//!
//! The product is the `themata` command, and the library is that command as one function.
//! `docs/architecture.md` is the guide to the modules.

mod access;
mod changes;
mod cli;
mod config;
mod derive;
mod editing;
mod engine;
mod export;
#[cfg(test)]
mod fuzzing;
mod import;
mod model;
mod ontologies;
mod pipeline;
mod quality;
mod records;
mod retrieval;
mod search;
mod sift;
mod sparql;
mod store;
mod web;
mod works;
mod z3950;

pub use cli::run;
