//! `themata verify`

use std::io::{self, Write};

use super::load::counted;
use super::{CliError, Context};

pub(super) fn run(context: &Context) -> Result<(), CliError> {
    let (releases, faults) = context.shelf()?.store.verify()?;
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
