//! `themata verify`

use std::io::Write;

use super::load::counted;
use super::output::Stdout;
use super::{CliError, Context};

pub(super) fn run(context: &Context) -> Result<(), CliError> {
    let (releases, mut faults) = context.shelf()?.store.verify()?;
    let unindexed = faults
        .extract_if(.., |fault| fault.is_missing_index())
        .count();
    if unindexed > 0 {
        let releases = counted(unindexed, "release has", "releases have");
        writeln!(
            Stdout,
            "{releases} no index yet; one is built from the source at first use"
        )?;
    }
    for fault in &faults {
        writeln!(Stdout, "{fault}")?;
    }
    if !faults.is_empty() {
        return Err(CliError::Failed(format!(
            "the store has {}",
            counted(faults.len(), "fault", "faults")
        )));
    }
    Ok(writeln!(
        Stdout,
        "{} checked; all is sound",
        counted(releases, "release", "releases")
    )?)
}
