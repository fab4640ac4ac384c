//! SPARQL 1.1 queries and updates, answered by Oxigraph's engine over our releases.
//!
//! The engine cannot be stopped while it parses or computes, and a short query can overflow its
//! stack. So queries run in [`worker`] processes, which map the same files as the server. The
//! [`Pool`] hands them queries, and kills and replaces one that overruns or whose client left.

mod difference;
mod failure;
mod limits;
mod pool;
mod request;
mod screen;
mod wire;
pub mod worker;

pub use difference::Difference;
pub use failure::Failure;
pub use limits::Limits;
pub use pool::{Answer, Pool};
pub use request::{Request, Table, Write};
