//! RDF out, as documents and as dumps that stream, and the formats of libraries.
//!
//! The writers are our own, because Oxigraph's give no compact JSON-LD, escape local names in
//! Turtle, and write ill-formed XML for a property or a character that RDF/XML cannot hold.
//! Tests read every syntax back with Oxigraph and with Sophia.

mod dataset;
mod draft;
mod dump;
mod exchange;
pub mod json;
mod json_ld;
mod n_triples;
mod prefixes;
mod rdf_xml;
mod service;
mod syntax;
#[cfg(test)]
mod tests;
mod turtle;
mod xml;

pub use dataset::{Locator, describe_site, describe_vocabulary};
pub use draft::Draft;
pub use dump::{Dump, Part};
pub use exchange::{Exchange, Holds, authority, marc, zthes};
pub use prefixes::Prefixes;
pub use rdf_xml::{Inexpressible, check_rdf_xml, rdf_xml_of};
pub use service::describe_service;
pub use syntax::{Serializer, Syntax};
pub use xml::Xml;
