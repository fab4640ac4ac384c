//! `themata list`

use std::io::{self, Write};

use clap::Args;

use super::{CliError, Context};
use crate::store::{Release, VocabularyId};

#[derive(Args)]
pub(super) struct List {
    /// Show every release of this vocabulary
    id: Option<VocabularyId>,
}

impl List {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let store = context.new_shelf()?.store;
        let mut rows = Vec::new();
        let mut faults = Vec::new();
        for id in self
            .id
            .clone()
            .map_or_else(|| store.ids(), |id| Ok(vec![id]))?
        {
            let history = store
                .history(&id)
                .map_err(|fault| faults.push(fault.to_string()));
            for (name, history) in history
                .iter()
                .flat_map(|h| h.releases().into_iter().map(move |n| (n, h)))
            {
                let is_current = *name == history.current;
                match (self.id.is_some() || is_current).then(|| store.release(&id, name)) {
                    Some(Ok(release)) => rows.push(row(&release, self.id.is_some() && is_current)),
                    Some(Err(fault)) => faults.push(fault.to_string()),
                    None => {}
                }
            }
        }
        if !rows.is_empty() {
            rows.insert(
                0,
                ["ID", "RELEASE", "LOADED", "THEMATA", "TRIPLES", "LABEL"].map(String::from),
            );
        } else if faults.is_empty() {
            tracing::info!(
                "{} holds no vocabulary; `themata load FILE` adds one",
                store.root().display()
            );
        }
        print_table(&rows)?;
        faults
            .is_empty()
            .then_some(())
            .ok_or_else(|| CliError::Failed(faults.join("\n")))
    }
}

fn row(release: &Release, marked: bool) -> [String; 6] {
    let manifest = &release.manifest;
    [
        release.vocabulary.to_string(),
        format!(
            "{}{}",
            release.name.number,
            if marked { " (current)" } else { "" }
        ),
        manifest.time.to_string(),
        manifest.counts.themata.to_string(),
        manifest.counts.source_triples.to_string(),
        manifest
            .label
            .clone()
            .unwrap_or_default()
            .replace(char::is_control, " "),
    ]
}

fn print_table(rows: &[[String; 6]]) -> io::Result<()> {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: [usize; 6] = std::array::from_fn(width);
    for row in rows {
        let cells: Vec<String> = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}"))
            .collect();
        writeln!(io::stdout(), "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}
