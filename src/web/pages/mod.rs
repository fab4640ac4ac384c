//! The handlers of pages: one file a family, one struct a template.

pub mod changes;
pub mod classify;
pub mod groups;
pub mod home;
pub mod index;
pub mod ontology;
pub mod quality;
pub mod recent;
pub mod releases;
pub mod resource;
pub mod search;
pub mod tree;
pub mod vocabulary;
pub mod works;

use std::sync::Arc;

use super::negotiate::Format;
use super::reply::Reply;
use super::urls::Url;
use super::{Answer, Visit};
use crate::export::{Prefixes, Syntax};
use crate::model::Description;

/// Answers with a document in an RDF syntax.
fn rdf(
    visit: &Visit,
    url: &Url,
    format: Format,
    descriptions: &[Description<'_>],
    prefixes: &Arc<Prefixes>,
) -> Answer {
    let body = format
        .syntax()
        .unwrap_or(Syntax::Turtle)
        .document(descriptions, prefixes)?;
    Reply::new(visit, format.media_type())
        .alternates(url, format)
        .body(body)
}
