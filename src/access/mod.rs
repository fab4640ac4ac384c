//! Who may change what: accounts with roles, sessions for browsers, and tokens for scripts.
//!
//! A password is kept as its Argon2id hash. Sessions and tokens are 256 random bits, and so need no
//! more than SHA-256. All of it lies in the private part of the store, and is read for each request,
//! so a change takes effect at once.

mod accounts;
mod session;
mod throttle;

pub use accounts::{Accounts, EVERY, Rights, Role, Token, User};
pub use session::Session;
pub use throttle::Throttle;

use crate::store::StoreError;

#[derive(Debug, thiserror::Error)]
pub enum AccessError {
    /// The operator or the user asked for something that cannot be.
    #[error("{0}")]
    Refused(String),
    /// The accounts cannot be read or written.
    #[error(transparent)]
    Store(#[from] StoreError),
}

/// `N` bytes from the operating system.
pub fn random_hex<const N: usize>() -> String {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).expect("the operating system has random numbers");
    crate::store::hex(&bytes)
}

/// Takes as long wherever the two differ.
pub fn same(secret: &str, other: &str) -> bool {
    subtle::ConstantTimeEq::ct_eq(secret.as_bytes(), other.as_bytes()).into()
}
