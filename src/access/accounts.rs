//! The users of a store, and their tokens.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use argon2::Argon2;
use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use serde::{Deserialize, Serialize};

use super::{AccessError, random_hex, same};
use crate::store::{Private, Store, StoreError, VocabularyId, checksum};

/// In place of an id: all vocabularies, those yet to be made included.
pub const EVERY: &str = "*";
const PASSWORD_LENGTHS: std::ops::RangeInclusive<usize> = 8..=1024;

/// A publisher can do all that an editor can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Editor,
    Publisher,
}

/// By the id of a vocabulary, or [`EVERY`].
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Rights(pub BTreeMap<String, Role>);

impl Rights {
    pub fn allow(&self, id: &VocabularyId, needed: Role) -> bool {
        [id.as_str(), EVERY]
            .iter()
            .any(|key| self.0.get(*key).is_some_and(|&role| role >= needed))
    }
}

#[derive(Serialize, Deserialize)]
pub struct User {
    /// In the PHC string format.
    pub(super) hash: String,
    pub rights: Rights,
}

/// It acts for its user, with whatever rights the user has at the time.
#[derive(Serialize, Deserialize)]
pub struct Token {
    /// The start of the token's hash, by which it is listed and removed.
    pub id: String,
    pub user: String,
    /// The only ones that it may change, if any are given.
    pub vocabularies: Vec<VocabularyId>,
    pub made: jiff::Timestamp,
    sha256: String,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Accounts {
    pub users: BTreeMap<String, User>,
    pub tokens: Vec<Token>,
}

fn file(store: &Store) -> Private {
    store.private("accounts.json")
}

/// A hash takes 19 MB, so a flood of logins gets them one at a time.
fn with_argon2<T>(work: impl FnOnce(Argon2<'_>) -> T) -> T {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    work(Argon2::default())
}

/// Keyboards differ in how they compose letters.
fn bytes(password: &str) -> Vec<u8> {
    crate::search::composed(password).as_bytes().to_vec()
}

impl User {
    pub fn new(password: &str, rights: Rights) -> Result<Self, AccessError> {
        if !PASSWORD_LENGTHS.contains(&password.chars().count()) {
            return Err(AccessError::Refused(format!(
                "a password has {} to {} characters",
                PASSWORD_LENGTHS.start(),
                PASSWORD_LENGTHS.end()
            )));
        }
        let hash =
            with_argon2(|argon2| argon2.hash_password(&bytes(password))).map_err(|error| {
                AccessError::Refused(format!("the password cannot be hashed: {error}"))
            })?;
        Ok(Self {
            hash: hash.to_string(),
            rights,
        })
    }
}

impl Accounts {
    pub fn read(store: &Store) -> Result<Self, StoreError> {
        Ok(file(store).read()?.unwrap_or_default())
    }

    /// Writes nothing if `change` fails.
    pub fn change<T>(
        store: &Store,
        change: impl FnOnce(&mut Self) -> Result<T, AccessError>,
    ) -> Result<T, AccessError> {
        let _lock = file(store).lock()?;
        let mut accounts = Self::read(store)?;
        let outcome = change(&mut accounts)?;
        file(store).replace(&accounts)?;
        Ok(outcome)
    }

    pub fn user(&mut self, name: &str) -> Result<&mut User, AccessError> {
        self.users.get_mut(name).ok_or_else(|| {
            AccessError::Refused(format!(
                "there is no user `{name}`; `themata user list` shows those there are"
            ))
        })
    }

    /// This ends the user's sessions.
    pub fn set_password(&mut self, name: &str, password: &str) -> Result<(), AccessError> {
        let user = self.user(name)?;
        user.hash = User::new(password, Rights::default())?.hash;
        Ok(())
    }

    /// Takes as long for a name that no user has.
    pub fn verify(&self, name: &str, password: &str) -> Option<&User> {
        static NOBODY: LazyLock<String> = LazyLock::new(|| {
            User::new(&random_hex::<16>(), Rights::default())
                .map(|user| user.hash)
                .unwrap_or_default()
        });
        let (user, nobody) = (self.users.get(name), &*NOBODY);
        let hash = PasswordHash::new(user.map_or(nobody, |user| &user.hash)).ok()?;
        with_argon2(|argon2| argon2.verify_password(&bytes(password), &hash))
            .ok()
            .and(user)
    }

    /// Gives the token, which is never seen again.
    pub fn issue(
        &mut self,
        user: &str,
        vocabularies: Vec<VocabularyId>,
    ) -> Result<String, AccessError> {
        let rights = &self.user(user)?.rights;
        if !rights.0.values().any(|&role| role == Role::Publisher)
            || vocabularies
                .iter()
                .any(|id| !rights.allow(id, Role::Publisher))
        {
            return Err(AccessError::Refused(format!(
                "a token makes releases, so `{user}` must be a publisher of what it is for; see `themata user roles`"
            )));
        }
        let secret = format!("themata_{}", random_hex::<32>());
        let sha256 = checksum(secret.as_bytes());
        self.tokens.push(Token {
            id: sha256[..8].to_owned(),
            user: user.to_owned(),
            vocabularies,
            made: jiff::Timestamp::now(),
            sha256,
        });
        Ok(secret)
    }

    /// The user whose token this is, and what the token may do.
    pub fn bearer(&self, secret: &str) -> Option<(&str, Rights)> {
        let sha256 = checksum(secret.as_bytes());
        let token = self
            .tokens
            .iter()
            .find(|token| same(&token.sha256, &sha256))?;
        let rights = &self.users.get(&token.user)?.rights;
        let allowed = token
            .vocabularies
            .iter()
            .filter(|id| rights.allow(id, Role::Publisher));
        Some((
            &token.user,
            match token.vocabularies.is_empty() {
                true => rights.clone(),
                false => Rights(
                    allowed
                        .map(|id| (id.to_string(), Role::Publisher))
                        .collect(),
                ),
            },
        ))
    }
}
