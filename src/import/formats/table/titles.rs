//! Works as a table: a title a row, with the IRIs or the names of its subjects.

use super::grid::{Row, Sheet, plain};
use crate::import::Options;
use crate::import::error::Fault;
use crate::import::library::Library;
use crate::import::output::Output;
use crate::records::{Agent, Field, Publication, is_web_address};

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Key,
    Field(Field),
    Authors,
    Subjects,
    Unknown,
}

pub struct Layout {
    columns: Vec<Column>,
    /// The first row of data.
    start: usize,
    has_header: bool,
}

fn column(header: &str) -> Column {
    match plain(header).as_str() {
        "id" | "identifier" | "key" => Column::Key,
        "title" | "text" => Column::Field(Field::Title),
        "abstract" | "abstractnote" => Column::Field(Field::Abstract),
        "journal" | "publicationtitle" | "sourcetitle" => Column::Field(Field::Container),
        "year" | "publicationyear" | "date" => Column::Field(Field::Date),
        "language" | "lang" => Column::Field(Field::Language),
        "doi" => Column::Field(Field::Doi),
        "isbn" => Column::Field(Field::Isbn),
        "url" | "uri" | "iri" => Column::Field(Field::Url),
        "author" | "authors" | "creator" => Column::Authors,
        "manualtags" | "automatictags" | "authorkeywords" | "indexkeywords" => Column::Subjects,
        name if name.starts_with("subject") || name.starts_with("keyword") => Column::Subjects,
        _ => Column::Unknown,
    }
}

/// The IRIs in a cell, if it holds nothing else.
fn iris(cell: &str) -> Option<Vec<&str>> {
    let words = cell
        .split([' ', '\t', '\n', '\r', '|', ';'])
        .map(|word| word.trim_end_matches(','))
        .filter(|word| !word.is_empty());
    let bracketed =
        |word: &'_ str| word.starts_with('<') && word.ends_with('>') && word.contains(':');
    words
        .map(|word| {
            (bracketed(word) || is_web_address(word)).then(|| word.trim_matches(['<', '>']))
        })
        .collect()
}

impl Layout {
    /// With a header that has a title and subjects, or else with IRIs after the first cell of each row.
    pub fn of(sheet: &Sheet) -> Option<Self> {
        let headed = sheet
            .rows
            .iter()
            .take(20)
            .enumerate()
            .find_map(|(at, row)| {
                let columns: Vec<Column> = row.cells.iter().map(|header| column(header)).collect();
                let has_both = columns.contains(&Column::Field(Field::Title))
                    && columns.contains(&Column::Subjects);
                has_both.then_some(Self {
                    columns,
                    start: at + 1,
                    has_header: true,
                })
            });
        let is_indexed = |row: &Row| {
            row.cells.len() > 1
                && iris(row.get(0)).is_none()
                && row.cells[1..].iter().all(|cell| iris(cell).is_some())
        };
        headed.or_else(|| {
            let start = sheet
                .rows
                .iter()
                .take(5)
                .position(|row| row.cells.len() > 1)
                .filter(|&start| is_indexed(&sheet.rows[start]))?;
            let width = sheet.rows.iter().map(|row| row.cells.len()).max()?;
            let columns = [Column::Field(Field::Title)]
                .into_iter()
                .chain([Column::Subjects].repeat(width - 1));
            Some(Self {
                columns: columns.collect(),
                has_header: false,
                start: if sheet.rows[..start]
                    .iter()
                    .any(|row| row.number + 1 < sheet.rows[start].number)
                {
                    start
                } else {
                    0
                },
            })
        })
    }

    pub fn has_header(&self) -> bool {
        self.has_header
    }

    pub fn read(
        &self,
        sheet: &Sheet,
        output: &mut Output<'_>,
        options: &Options,
    ) -> Result<(), Fault> {
        let mut library = Library::new(output, options);
        for row in &sheet.rows[self.start..] {
            library.emit.place = sheet.place(row, None);
            let mut publication = Publication::default();
            for (at, cell) in row.filled() {
                match self.columns.get(at).unwrap_or(&Column::Unknown) {
                    Column::Key => publication.key = Some(cell.to_owned()),
                    Column::Field(Field::Date) if publication.get(Field::Date).is_some() => {}
                    Column::Field(Field::Date) => {
                        publication.add(Field::Date, cell.trim_end_matches(".0"))
                    }
                    Column::Field(field) => publication.add(*field, cell),
                    Column::Authors => cell
                        .split([';', '|'])
                        .for_each(|name| publication.credit("author", Agent::person(name))),
                    Column::Subjects => match iris(cell) {
                        Some(iris) => publication.headings.extend(iris.into_iter().map(|iri| {
                            crate::records::Heading {
                                identifiers: vec![iri.to_owned()],
                                ..Default::default()
                            }
                        })),
                        None => cell
                            .split([';', '|', '\n'])
                            .for_each(|keyword| publication.add_keyword(keyword)),
                    },
                    Column::Unknown => library
                        .emit
                        .unread(&format!("column {}", super::grid::letters(at))),
                }
            }
            library.add(&publication)?;
        }
        library.emit.finish()
    }
}
