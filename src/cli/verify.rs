//! `themata verify`

use std::io::{self, Write};

use super::load::counted;
use super::{CliError, Context};

pub(super) fn run(context: &Context) -> Result<(), CliError> {
    let (releases, mut faults) = context.shelf()?.store.verify()?;
    let unindexed = faults
        .extract_if(.., |fault| fault.is_missing_index())
        .count();
    if unindexed > 0 {
        let releases = counted(unindexed, "release has", "releases have");
        writeln!(
            io::stdout(),
            "{releases} no index yet; one is built from the source at first use"
        )?;
    }
    for fault in &faults {
        writeln!(io::stdout(), "{fault}")?;
    }
    if !faults.is_empty() {
        return Err(CliError::Failed(format!(
            "the store has {}",
            counted(faults.len(), "fault", "faults")
        )));
    }
    Ok(writeln!(
        io::stdout(),
        "{} checked; all is sound",
        counted(releases, "release", "releases")
    )?)
}
