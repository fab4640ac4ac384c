//! Tables: a thesaurus in any of several layouts, or titles with their subjects.

mod delimited;
mod grid;
mod titles;

use super::Reader;
use crate::import::document::Document;
use crate::import::error::Fault;
use crate::import::foreign;
use crate::import::output::Output;

pub(super) const DELIMITED: Reader = Reader {
    names: &["csv", "tsv"],
    extensions: &["csv", "tsv"],
    recognises: delimited::recognises,
    read: read_delimited,
};

fn read_delimited(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let options = document.options;
    let sheet = delimited::sheet(&document.into_text()?.whole()?)?;
    match titles::Layout::of(&sheet) {
        Some(layout) => layout.read(&sheet, output, options),
        None => Err(Fault::Foreign(foreign::TABLE)),
    }
}
