//! What templates print: texts with their languages, links, rows of statements, and the frame
//! around a page. A template only loops over these.

mod frame;
mod lens;
mod names;
mod nomen;
mod pager;
mod rows;
pub(super) mod schema_org;
mod terms;
mod text;
mod tree;
mod workbar;
mod works;

pub use frame::{Choice, Frame};
pub use lens::Lens;
pub use names::Names;
pub use nomen::NomenView;
pub use pager::{Page, Pager};
pub use rows::{Row, Value};
pub(super) use terms::term_link;
pub use text::{Escaped, Group, Link, Text};
pub use tree::{Branch, Crumbs, TREE_PAGE};
pub use works::{WorkLine, WorksAbout};
