//! What changed between two releases.
//!
//! A [`Diff`] says it in a keeper's terms, for as long as both releases are kept. A [`Journal`] is
//! the little of it that is written down at each step and kept for good. The [`Ledger`] sums the
//! journals up: when each thema last changed, and which IRIs are gone.

mod delta;
mod diff;
mod journal;
mod kind;
mod ledger;
mod nomina;
mod report;
#[cfg(test)]
mod tests;

pub use diff::{Change, Diff};
pub use journal::Journal;
pub use kind::Kind;
pub use ledger::Ledger;
