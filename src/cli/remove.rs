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
        Writer::lock(&context.shelf()?.store)?.remove(&self.id)?;
        Ok(writeln!(io::stdout(), "{}: removed", self.id)?)
    }
}
