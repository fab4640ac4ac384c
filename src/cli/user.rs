//! `themata user`

use std::io::{self, IsTerminal, Write};

use clap::{Args, Subcommand};

use super::{CliError, Context};
use crate::access::{AccessError, Accounts, EVERY, Rights, Role, User};
use crate::store::VocabularyId;

#[derive(Subcommand)]
pub(super) enum UserCommand {
    /// Make an account. The password is asked for, or read from standard input
    Add {
        #[arg(value_parser = name)]
        name: String,
        #[command(flatten)]
        roles: Grants,
    },
    /// Show the accounts and their roles
    List,
    /// Delete an account with its sessions and tokens
    Remove { name: String },
    /// Set another password, which ends the user's sessions
    Passwd { name: String },
    /// Replace a user's roles
    Roles {
        name: String,
        #[command(flatten)]
        roles: Grants,
    },
}

#[derive(Args)]
#[group(required = true, multiple = true)]
pub(super) struct Grants {
    /// May change the draft of this vocabulary, or with '*' of all; may be repeated
    #[arg(long, value_name = "ID", value_delimiter = ',', value_parser = scope)]
    editor: Vec<String>,
    /// May also create and publish it; may be repeated
    #[arg(long, value_name = "ID", value_delimiter = ',', value_parser = scope)]
    publisher: Vec<String>,
}

fn name(text: &str) -> Result<String, &'static str> {
    let is_fit = (1..=100).contains(&text.chars().count())
        && text
            .chars()
            .all(|c| c.is_alphanumeric() || ".-_@+".contains(c));
    is_fit
        .then(|| text.to_owned())
        .ok_or("a name is up to 100 letters, digits and `.-_@+`")
}

fn scope(text: &str) -> Result<String, String> {
    if text == EVERY {
        Ok(text.to_owned())
    } else {
        text.parse::<VocabularyId>().map(|id| id.to_string())
    }
}

impl From<Grants> for Rights {
    fn from(Grants { editor, publisher }: Grants) -> Self {
        let editor = editor.into_iter().map(|id| (id, Role::Editor));
        Self(
            editor
                .chain(publisher.into_iter().map(|id| (id, Role::Publisher)))
                .collect(),
        )
    }
}

/// Never an argument, which other users of the machine could see.
fn password() -> Result<String, CliError> {
    if !io::stdin().is_terminal() {
        let line = io::stdin().lines().next().transpose()?;
        return line.ok_or_else(|| {
            CliError::Usage("give the password as a line on standard input".to_owned())
        });
    }
    let password = rpassword::prompt_password("Password: ")?;
    match rpassword::prompt_password("Again: ")? == password {
        true => Ok(password),
        false => Err(CliError::Failed("the two passwords differ".to_owned())),
    }
}

impl UserCommand {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let store = if matches!(self, Self::Add { .. }) {
            context.new_shelf()?.store
        } else {
            context.shelf()?.store
        };
        let report = match self {
            Self::Add { name, roles } => {
                let user = User::new(&password()?, roles.into())?;
                // This makes the store, if there is none yet.
                crate::store::Writer::lock(&store)?;
                Accounts::change(&store, |accounts| {
                    match accounts.users.insert(name.clone(), user) {
                        Some(_) => Err(AccessError::Refused(format!(
                            "there is a user `{name}` already; `themata user passwd` and `themata user roles` change one"
                        ))),
                        None => Ok(format!("{name}: added, and can sign in at /login\n")),
                    }
                })?
            }
            Self::List => {
                let line = |(name, user): (&String, &User)| {
                    let roles = user.rights.0.iter().map(|(id, role)| {
                        format!(
                            "{} of {id}",
                            if *role == Role::Editor {
                                "editor"
                            } else {
                                "publisher"
                            }
                        )
                    });
                    format!("{name}: {}\n", Vec::from_iter(roles).join(", "))
                };
                Accounts::read(&store)?.users.iter().map(line).collect()
            }
            Self::Remove { name } => Accounts::change(&store, |accounts| {
                accounts.user(&name)?;
                accounts.users.remove(&name);
                accounts.tokens.retain(|token| token.user != name);
                Ok(format!("{name}: removed\n"))
            })?,
            Self::Passwd { name } => {
                Accounts::read(&store)?.user(&name)?;
                let password = password()?;
                Accounts::change(&store, |accounts| accounts.set_password(&name, &password))?;
                format!("{name}: the password is changed\n")
            }
            Self::Roles { name, roles } => {
                Accounts::change(&store, |accounts| {
                    accounts.user(&name).map(|user| user.rights = roles.into())
                })?;
                format!("{name}: the roles are changed\n")
            }
        };
        Ok(io::stdout().write_all(report.as_bytes())?)
    }
}
