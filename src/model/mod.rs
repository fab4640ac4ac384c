//! Typed views of a release, free of HTTP.
//!
//! In FRSAD a *thema* is anything that a work can be about, and a *nomen* is a sign by which it is
//! known. Here a thema is a `skos:Concept` and a nomen a `skosxl:Label`; both are a [`Resource`].
//! A [`Vocabulary`] is one release with what was worked out at its load, the [`Catalog`] is all
//! that are hosted at one moment, and a [`Reader`] looks at them in one language.

mod alphabet;
mod catalog;
mod document;
mod groups;
mod hierarchy;
mod initial;
mod language;
mod nomen;
mod occasion;
mod order;
mod paths;
mod period;
mod properties;
mod reader;
mod recent;
mod remembered;
mod resource;
mod statements;
mod statistics;
mod summary;
mod thesaurus;
mod uri_space;
mod vocabulary;
mod works;

pub use alphabet::{Alphabet, Heading};
pub use catalog::{Catalog, Home, Hosted};
pub use document::{Description, Document, View};
pub use hierarchy::Hierarchy;
pub use language::{Language, Preference};
pub use nomen::{Nomen, Standing, Status};
pub use occasion::Occasion;
pub use order::SortOrder;
pub use period::{Date, Period};
pub use properties::Role;
pub use reader::Reader;
pub use recent::Recent;
pub use resource::{Caption, Resource, local_name};
pub use statements::Statements;
pub use summary::{Coverage, Scheme, Summary};
pub use thesaurus::{TermKey, Thesaurus};
pub use vocabulary::{Settings, Vocabulary};
pub use works::{Event, Happening, Level, Member, Register, SUBJECT_PROPERTIES, Terms, Tie};
