//! Tests of the `themata` binary from outside: through its commands, and over HTTP on loopback.

#![expect(
    clippy::unwrap_used,
    reason = "a helper that fails should fail its test"
)]

mod access;
mod browsing;
mod changes;
mod connections;
mod corpus;
mod descriptions;
mod documents;
mod drafts;
mod dumps;
mod durability;
mod forms;
mod guards;
mod hierarchy;
mod iris;
mod labels;
mod library_corpus;
mod loading;
mod nomina;
mod oai;
mod ontologies;
mod operations;
mod pages;
mod producers;
mod protocol;
mod quality;
mod queries;
mod query_page;
mod reconciliation;
mod records;
mod reloading;
mod retrieval;
mod search;
mod site;
mod skosmos;
mod static_site;
mod support;
mod tables;
mod tasks;
mod thesauri;
mod updates;
mod works;
