//! `themata remove`

use std::io::{self, Write};

use clap::Args;

use super::{CliError, Context};
use crate::store::{VocabularyId, Writer};

#[derive(Args)]
pub(super) struct Remove {
    /// The vocabulary
    id: VocabularyId,
}

impl Remove {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let store = context.shelf()?.store;
        Writer::lock(&store)?.remove(&self.id)?;
        crate::editing::journal(&store, &self.id).delete()?;
        Ok(writeln!(io::stdout(), "{}: removed", self.id)?)
    }
}
