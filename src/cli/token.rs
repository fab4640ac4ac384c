//! `themata token`

use std::io::{self, Write};

use clap::Subcommand;

use super::{CliError, Context};
use crate::access::{AccessError, Accounts, Token};
use crate::store::VocabularyId;

#[derive(Subcommand)]
pub(super) enum TokenCommand {
    /// Print a new token that acts for a publisher. It cannot be shown again
    Add {
        user: String,
        /// Confine it to this vocabulary; may be repeated
        #[arg(long, value_name = "ID", value_delimiter = ',')]
        vocabulary: Vec<VocabularyId>,
    },
    /// Show each token's id, user, date and vocabularies
    List,
    /// Revoke the token with this id
    Remove { id: String },
}

impl TokenCommand {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let store = context.shelf()?.store;
        let report = match self {
            Self::Add { user, vocabulary } => {
                Accounts::change(&store, |accounts| accounts.issue(&user, vocabulary))? + "\n"
            }
            Self::List => {
                let line = |token: &Token| {
                    let confined: String = token
                        .vocabularies
                        .iter()
                        .map(|id| format!("  {id}"))
                        .collect();
                    format!(
                        "{}  {}  {}{confined}\n",
                        token.id,
                        token.user,
                        token.made.strftime("%F")
                    )
                };
                Accounts::read(&store)?.tokens.iter().map(line).collect()
            }
            Self::Remove { id } => Accounts::change(&store, |accounts| {
                let place = accounts.tokens.iter().position(|token| token.id == id);
                let place = place.ok_or_else(|| {
                    AccessError::Refused(
                        "no token has that id; `themata token list` shows the ids".to_owned(),
                    )
                })?;
                Ok(format!("{}: revoked\n", accounts.tokens.remove(place).id))
            })?,
        };
        Ok(io::stdout().write_all(report.as_bytes())?)
    }
}
