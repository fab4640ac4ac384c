//! Signed-in browsers. A session is a file named by the hash of its cookie, so it outlasts a restart.

use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};

use super::{Accounts, Rights, User, random_hex};
use crate::store::{Private, Store, StoreError, checksum};

#[derive(Serialize, Deserialize)]
struct Stored {
    user: String,
    /// Of the user's password hash, so that a new password ends the session.
    checksum: String,
    ends: Timestamp,
}

pub struct Session {
    pub user: String,
    pub rights: Rights,
    /// What each of its forms must send back. Only who has the cookie can know it.
    pub form_token: String,
    file: Private,
}

fn file(store: &Store, secret: &str) -> Private {
    store.private(&format!("sessions/{}", checksum(secret.as_bytes())))
}

impl Session {
    const LENGTH: SignedDuration = SignedDuration::from_hours(7 * 24);

    /// Gives the value of the cookie.
    pub fn begin(store: &Store, name: &str, user: &User) -> Result<String, StoreError> {
        let now = Timestamp::now();
        for old in store.private("sessions").entries()? {
            if old
                .read()
                .ok()
                .flatten()
                .is_some_and(|stored: Stored| stored.ends < now)
            {
                old.delete()?;
            }
        }
        let secret = random_hex::<32>();
        file(store, &secret).replace(&Stored {
            user: name.to_owned(),
            checksum: checksum(user.hash.as_bytes()),
            ends: now + Self::LENGTH,
        })?;
        Ok(secret)
    }

    pub fn find(store: &Store, accounts: &Accounts, secret: &str) -> Option<Self> {
        let file = file(store, secret);
        let stored = file
            .read::<Stored>()
            .ok()?
            .filter(|stored| stored.ends > Timestamp::now())?;
        let user = accounts
            .users
            .get(&stored.user)
            .filter(|user| checksum(user.hash.as_bytes()) == stored.checksum)?;
        Some(Self {
            rights: user.rights.clone(),
            user: stored.user,
            form_token: checksum(format!("form {secret}").as_bytes()),
            file,
        })
    }

    pub fn end(&self) -> Result<(), StoreError> {
        self.file.delete()
    }
}
