//! `themata reconcile`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;

use super::{CliError, Context};
use crate::model::{Catalog, Hosted, Language};
use crate::records::guarded;
use crate::search::{Candidate, Keyword};
use crate::store::VocabularyId;

#[derive(Args)]
pub(super) struct Reconcile {
    /// A CSV or TSV file
    file: PathBuf,
    /// The header of the column of keywords
    #[arg(long, value_name = "NAME")]
    column: String,
    /// The vocabulary to look in [default: the only one]
    #[arg(long, value_name = "ID", visible_alias = "id")]
    vocabulary: Option<VocabularyId>,
    /// The language of the labels that are added [default: the vocabulary's]
    #[arg(long, value_name = "TAG")]
    lang: Option<Language>,
    /// The file's encoding [default: found from the content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn quoted(cell: &str, separator: char) -> String {
    if cell.contains([separator, '"', '\n', '\r']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell.to_owned()
    }
}

/// The IRI and the label of a match, or else the best candidates.
fn cells(vocabulary: &Hosted, language: &Language, keyword: &str) -> [String; 3] {
    let candidates = Keyword {
        text: keyword,
        ..Keyword::default()
    }
    .candidates(vocabulary, language);
    let label = |candidate: &Candidate<'_>| {
        candidate
            .thema
            .caption(&vocabulary.preference(language))
            .text
            .to_owned()
    };
    match candidates.iter().find(|candidate| candidate.is_match) {
        Some(found) => [found.thema.name(), label(found), String::new()],
        None => [
            String::new(),
            String::new(),
            Vec::from_iter(
                candidates
                    .iter()
                    .take(3)
                    .map(|other| format!("{} <{}>", label(other), other.thema.name())),
            )
            .join(" | "),
        ],
    }
}

impl Reconcile {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        if self
            .output
            .iter()
            .flat_map(|path| path.extension())
            .any(|ending| ending == "xlsx" || ending == "ods")
        {
            return Err(CliError::Usage(
                "the output is CSV, as the input is; give it a name that ends in .csv".to_owned(),
            ));
        }
        let shelf = context.shelf()?;
        let id = match (&self.vocabulary, &shelf.store.ids()?[..]) {
            (Some(id), _) | (None, [id]) => id.clone(),
            (None, ids) => {
                return Err(CliError::Usage(format!(
                    "choose one of the store's {} vocabularies with --vocabulary",
                    ids.len()
                )));
            }
        };
        let catalog = Catalog::new(&[shelf.open_current(&id)?]);
        let text = self.reconciled(&catalog.vocabularies[0])?;
        let Some(path) = &self.output else {
            return Ok(io::stdout().write_all(text.as_bytes())?);
        };
        super::export::replace_file(path, |out| Ok(out.write_all(text.as_bytes())?))
    }

    /// Each row stays as it is written, and gets three more cells.
    fn reconciled(&self, vocabulary: &Hosted) -> Result<String, CliError> {
        let table = crate::import::Table::read(&self.file, self.encoding.as_deref(), &self.column)
            .map_err(crate::pipeline::LoadError::from)?;
        let (language, rows) = (
            self.lang
                .clone()
                .unwrap_or_else(|| vocabulary.main_language()),
            &table.rows,
        );
        let column_of = |cells: &[String]| {
            cells
                .iter()
                .position(|cell| cell.trim().to_lowercase() == self.column.trim().to_lowercase())
        };
        let headers = rows
            .iter()
            .enumerate()
            .take(20)
            .filter_map(|(at, (_, cells))| Some((at, column_of(cells)?)));
        let Some((header, column)) = headers.rev().max_by_key(|&(at, _)| rows[at].1.len() > 1)
        else {
            let first = rows
                .first()
                .map(|(_, cells)| cells.join(", "))
                .unwrap_or_default();
            return Err(CliError::Failed(format!(
                "{} has no column `{}`; its first row is: {first:.300}",
                self.file.display(),
                self.column
            )));
        };
        let width = rows.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
        let is_list = width == 1
            && self
                .output
                .as_ref()
                .unwrap_or(&self.file)
                .extension()
                .is_none_or(|ending| ending != "tsv");
        let separator = if is_list { ',' } else { table.separator };
        let (mut text, mut copied, mut counts) = (
            String::from(if table.needs_mark { "\u{feff}" } else { "" }),
            0,
            [0; 3],
        );
        for (at, (end, own)) in rows.iter().enumerate().skip(header) {
            let keyword = own.get(column).map_or("", |cell| cell.trim());
            let added = if at == header {
                ["URI", "label", "candidates"].map(|name| format!("{keyword} {name}"))
            } else {
                cells(vocabulary, &language, keyword)
            };
            counts[added
                .iter()
                .position(|cell| !cell.is_empty())
                .map_or(2, |first| first / 2)] += usize::from(at > header && !keyword.is_empty());
            let written = &table.text[std::mem::replace(&mut copied, *end)..*end];
            // A file of one column may have commas outside quotes.
            match written.strip_suffix(own[0].as_str()).filter(|_| is_list) {
                Some(before) => text.extend([before, &quoted(&own[0], separator)]),
                None => text += written,
            }
            text.extend(std::iter::repeat_n(separator, width - own.len()));
            text.extend(
                added
                    .iter()
                    .map(|cell| format!("{separator}{}", quoted(&guarded(cell), separator))),
            );
        }
        tracing::info!(
            "{} matched, {} with candidates only, {} without any",
            counts[0],
            counts[1],
            counts[2]
        );
        Ok(text + &table.text[copied..])
    }
}
