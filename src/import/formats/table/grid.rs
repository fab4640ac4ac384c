//! A sheet as rows of texts, and the names of its cells.

use crate::import::limits::{MIB, WHOLE_TEXT_BYTES};
use crate::import::place::Place;

#[derive(Default)]
pub struct Sheet {
    /// `None` for a file that is one table.
    pub name: Option<String>,
    /// Only those that have some text.
    pub rows: Vec<Row>,
    /// If the columns are not the file's own, the one there that has all their values.
    pub value_column: Option<usize>,
}

pub struct Row {
    /// As a spreadsheet shows it, from 1.
    pub number: usize,
    /// With their spaces, which may be an indent.
    pub cells: Vec<String>,
}

/// Makes the sheets of a workbook from cells that come row by row, within a bound on their memory.
#[derive(Default)]
pub struct Filler {
    pub sheets: Vec<Sheet>,
    spent: usize,
}

impl Filler {
    pub fn begin(&mut self, name: String) {
        self.sheets.push(Sheet {
            name: Some(name),
            ..Sheet::default()
        });
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.spent = self.spent.saturating_add(bytes + size_of::<String>());
        match self.spent > WHOLE_TEXT_BYTES {
            true => Err(format!(
                "its cells take more than {} MiB",
                WHOLE_TEXT_BYTES / MIB
            )),
            false => Ok(()),
        }
    }

    /// Rows and columns count from 0.
    pub fn put(&mut self, row: usize, column: usize, text: String) -> Result<(), String> {
        if text.trim().is_empty() {
            return Ok(());
        }
        let last = self
            .sheets
            .last_mut()
            .and_then(|sheet| sheet.rows.pop_if(|last| last.number == row + 1));
        let mut cells = last.map(|last| last.cells).unwrap_or_default();
        self.spend(text.len() + column.saturating_sub(cells.len()) * size_of::<String>())?;
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text;
        self.sheets
            .last_mut()
            .into_iter()
            .zip([cells])
            .for_each(|(sheet, cells)| sheet.push(row + 1, cells));
        Ok(())
    }
}

impl Sheet {
    pub fn push(&mut self, number: usize, mut cells: Vec<String>) {
        while cells.pop_if(|cell| cell.trim().is_empty()).is_some() {}
        if !cells.is_empty() {
            self.rows.push(Row { number, cells });
        }
    }

    pub fn place(&self, row: &Row, column: Option<usize>) -> Place {
        let sheet = self
            .name
            .as_ref()
            .map(|name| format!("sheet \"{name}\", "))
            .unwrap_or_default();
        let letters = column
            .map(|column| self.value_column.filter(|_| column > 0).unwrap_or(column))
            .map(|column| format!(", column {}", letters(column)))
            .unwrap_or_default();
        Place::named(
            format!("{sheet}row {}{letters}", row.number),
            row.get(column.unwrap_or(0)),
        )
    }
}

impl Row {
    /// Trimmed, and empty past the end.
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    /// The cells that have text, each with its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells
            .iter()
            .map(|cell| cell.trim())
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }
}

/// `A` for the first column, and `AA` for the 27th.
pub fn letters(column: usize) -> String {
    let before = (column / 26)
        .checked_sub(1)
        .map(letters)
        .unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

/// A header without its case, spaces and punctuation.
pub fn plain(header: &str) -> String {
    header
        .to_lowercase()
        .chars()
        .filter(|c| c.is_alphanumeric())
        .collect()
}
