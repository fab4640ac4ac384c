//! A sheet as rows of texts, and the names of its cells.

use crate::import::place::Place;

#[derive(Default)]
pub struct Sheet {
    /// `None` for a file that is one table.
    pub name: Option<String>,
    /// Only those that have some text.
    pub rows: Vec<Row>,
}

pub struct Row {
    /// As a spreadsheet shows it, from 1.
    pub number: usize,
    /// With their spaces, which may be an indent.
    pub cells: Vec<String>,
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
