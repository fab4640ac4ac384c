//! The way from files to a release, and from a store to a catalog.
//!
//! ```text
//! files ─ import ─▶ source ─ derive ─▶ published triples ─ index ─▶ release ─ open ─▶ catalog
//! ```

mod carry;
mod headings;
mod indexes;
mod load;
mod naming;
mod open;
mod publish;

pub use carry::Edits;
pub use indexes::recipe;
pub use load::{Load, LoadError, Outcome};
pub use naming::id_from_name;
pub use open::{Shelf, State};
pub use publish::amend;
