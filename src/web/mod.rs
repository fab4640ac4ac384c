//! The site: pages for people, RDF for machines, the SPARQL endpoint and dumps.
//!
//! [`routes`] lists every URL. A handler takes a [`Visit`], which holds the request and one
//! catalog, asks the model, and builds a [`view`] for its template.

mod api;
mod archive;
mod assets;
mod at_hand;
mod base_url;
mod body;
mod branding;
mod connection;
mod crawling;
mod dumps;
mod edit;
mod entity;
mod error;
mod exchange;
mod files;
mod gate;
mod handling;
mod locale;
mod metrics;
mod negotiate;
mod oai;
mod pages;
mod reconcile;
mod reply;
mod rest;
mod routes;
mod server;
mod site;
mod sparql;
mod sru;
pub mod static_site;
mod unread;
mod urls;
mod view;
mod visit;

pub use base_url::BaseUrl;
pub use branding::{Branding, SiteSettings};
use error::WebError;
pub use routes::{is_reserved, shadowed_iris};
pub use server::{HttpLimits, serve};
pub use site::Options;
use site::Site;
use visit::Visit;

/// What a handler gives.
type Answer = Result<axum::response::Response, WebError>;
