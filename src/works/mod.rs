//! From themata to the works about them, across all that is hosted.
//!
//! A thema's *postings* are the works that have it as a subject. They are looked up at request
//! time, in each set of works, so it does not matter which was loaded first.

mod facets;
mod linking;
mod postings;
mod selection;

pub use facets::{Facet, Value};
pub use linking::{Heading, Linker, Verdict};
pub use postings::Postings;
pub use selection::{Selection, Work};
