//! `themata rollback`

use std::io::{self, Write};

use clap::Args;

use super::{CliError, Context};
use crate::changes::Journal;
use crate::store::{VocabularyId, Writer};

#[derive(Args)]
pub(super) struct Rollback {
    /// The vocabulary
    id: VocabularyId,
    /// The number of any of its releases [default: the one before the current]
    release: Option<u32>,
}

impl Rollback {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let (shelf, id) = (context.shelf()?, &self.id);
        let history = shelf.store.history(id)?;
        let earlier = history
            .releases()
            .into_iter()
            .rfind(|&name| *name < history.current);
        let number = self.release.or(earlier.map(|name| name.number));
        let first = || CliError::Failed(format!("`{id}` has no release before the current one"));
        let release = shelf.store.numbered(id, number.ok_or_else(first)?)?;
        // Only a release that opens may become current.
        let target = shelf.open(&release)?;
        let current = shelf.open_current(id).ok();
        let journal = Journal::between(
            current.as_ref().map(|current| &current.graph),
            &target.graph,
        );

        let writer = Writer::lock(&shelf.store)?;
        if shelf.store.history(id)? != history {
            return Err(CliError::Failed(format!(
                "`{id}` changed meanwhile; look at `themata list {id}`"
            )));
        }
        if release.name != history.current {
            writer.make_current(id, &release.name, &journal.to_bytes())?;
        }
        Ok(writeln!(
            io::stdout(),
            "{id}: release {} is current",
            release.name.number
        )?)
    }
}
