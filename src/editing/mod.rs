//! Keeping a vocabulary through forms.
//!
//! ```text
//! form ─ Proposal ─▶ Edit ─ journal ─▶ Draft ─ overlay ─▶ what editors read
//!                                        └─ publish ─▶ an ordinary release
//! ```
//!
//! An [`Edit`] removes and adds source triples. A [`Draft`] is the edits of a journal, replayed on
//! whichever release is current, so a load beneath it overwrites nothing. The [`Desk`] is the one
//! way to change a draft. `docs/editing.md` is the manual.

mod attributes;
mod desk;
mod draft;
mod form;
mod integrity;
mod lists;
mod names;
mod overlay;
mod proposal;
mod sections;
mod statement;
mod targets;
#[cfg(test)]
mod tests;
mod themata;
mod values;

pub use attributes::Attribute;
pub use desk::{Desk, EditError, Opened, found};
pub use draft::{Draft, Edit, journal};
pub use form::{Fields, Refusal};
pub use lists::List;
pub use names::{Name, ROLES};
pub use proposal::{Action, Setting};
pub use sections::Section;
pub use statement::{Statement, Value};
