//! Works, and the people and events around them.
//!
//! FRBRoo has a *chain*: a work is realised in expressions, which are published in manifestations,
//! of which items are the copies. Events bring each about. The publication model adds *links*,
//! which are resources with a role. `docs/works.md` describes both.

mod event;
mod link;
mod publication;
mod register;
mod terms;

pub use event::{Event, Happening};
pub use link::Tie;
pub use register::{Member, Register};
pub use terms::{Level, SUBJECT_PROPERTIES, Terms};
