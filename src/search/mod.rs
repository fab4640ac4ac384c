//! Ranked search for themata by their nomina and notes.
//!
//! Each name or note is an *entry* of the [`TextIndex`], which is built with the release. A
//! [`Query`] matches entries in one of several tiers, from the exact spelling down to typing errors.
//! A thema's best entry is its hit. `docs/search.md` gives the ranking.

mod ancestry;
mod classify;
mod entry;
mod facets;
mod find;
mod grams;
mod highlight;
mod index;
mod lexicon;
mod lookup;
mod matching;
mod naming;
mod placement;
mod query;
mod reconcile;
mod text;

pub use classify::{LONGEST_TEXT, Suggestion, classify};
pub use entry::Field;
pub use facets::{Count, Facet};
pub use find::{Hit, Results, Scope, Search};
pub use index::TextIndex;
pub use lookup::{List, Listed, Lookup};
pub use naming::themata_named;
pub use query::Query;
pub use reconcile::{Candidate, Keyword, types_of};
pub use text::{composed, fold, is_unspaced};
