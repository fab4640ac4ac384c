//! Tables: a thesaurus in any of several layouts, or titles with their subjects.

mod book;
pub mod delimited;
mod grid;
mod header;
mod ods;
mod outline;
mod register;
mod relations;
mod statements;
mod titles;
mod xlsx;

use std::io::Cursor;

use super::Reader;
use crate::import::Options;
use crate::import::document::Document;
use crate::import::emit::Emit;
use crate::import::error::Fault;
use crate::import::foreign;
use crate::import::output::Output;
use grid::Sheet;

pub(super) const DELIMITED: Reader = Reader {
    names: &["csv", "tsv", "outline"],
    extensions: &["csv", "tsv"],
    recognises: delimited::recognises,
    read: |document, output| {
        let options = document.options;
        let text = document.into_text()?.whole()?;
        let listed = relations::tagged(&text).or_else(|| relations::numbered(&text));
        read(
            vec![listed.map_or_else(|| delimited::sheet(&text), Ok)?],
            output,
            options,
        )
    },
};

/// Any other zip file has been opened before a format is looked for.
pub(super) const WORKBOOK: Reader = Reader {
    names: &["xlsx", "ods"],
    extensions: &["xlsx", "xlsm", "ods"],
    recognises: |head| head.bytes.starts_with(b"PK\x03\x04"),
    read: read_workbook,
};

fn read_workbook(
    Document {
        bytes: file,
        options,
        ..
    }: Document<'_>,
    output: &mut Output<'_>,
) -> Result<(), Fault> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    let damaged = |cause| {
        Fault::new(
            format_args!("the workbook cannot be read: {cause}"),
            "Open it, and save it again as xlsx, ods or CSV.",
        )
    };
    let mut archive =
        zip::ZipArchive::new(Cursor::new(&bytes)).map_err(|error| damaged(error.to_string()))?;
    let sheets = match archive.by_name("content.xml") {
        Ok(content) => ods::sheets(std::io::BufReader::new(content)),
        Err(_) => xlsx::sheets(&bytes),
    };
    read(sheets.map_err(damaged)?, output, options)
}

fn read(sheets: Vec<Sheet>, output: &mut Output<'_>, options: &Options) -> Result<(), Fault> {
    let sheets = sheets
        .into_iter()
        .map(|sheet| relations::in_rows(&sheet).unwrap_or(sheet));
    let sheets = &Vec::from_iter(sheets);
    let titles: Vec<_> = sheets
        .iter()
        .filter_map(|sheet| Some((sheet, titles::Layout::of(sheet)?)))
        .collect();
    let book = book::Book::of(sheets);
    if !titles.is_empty()
        && (!book.has_header() || titles.iter().any(|(_, layout)| layout.has_header()))
    {
        return titles
            .iter()
            .try_for_each(|(sheet, layout)| layout.read(sheet, output, options));
    }
    if book.tables.is_empty() {
        return Err(Fault::Foreign(foreign::TABLE));
    }
    let mut emit = Emit::new(output, options, &[]);
    let register = register::Register::of(&book, &mut emit)?;
    statements::state(&book, &register, &mut emit)?;
    emit.finish()
}
