//! An OpenDocument spreadsheet as the texts that its cells show. Calamine gives only their values,
//! in which `007` and `1.10` have lost their zeros.

use std::io::BufRead;

use quick_xml::events::{BytesStart, Event};

use super::grid::{Filler, Sheet};

#[derive(Default)]
struct Content {
    filler: Filler,
    row: usize,
    column: usize,
    /// How often the row and the cell in hand are repeated.
    rows: usize,
    columns: usize,
    cells: Vec<(usize, String)>,
    paragraphs: Vec<String>,
    date: Option<String>,
    in_paragraph: bool,
    in_comment: bool,
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = tag
        .attributes()
        .with_checks(false)
        .flatten()
        .find(|own| own.key.local_name().into_inner() == name)?;
    quick_xml::escape::unescape(&found.value)
        .ok()
        .map(String::from)
}

pub fn sheets(xml: impl BufRead) -> Result<Vec<Sheet>, String> {
    let (mut reader, mut buffer, mut content) = (
        quick_xml::Reader::from_reader(xml),
        Vec::new(),
        Content::default(),
    );
    reader.config_mut().expand_empty_elements = true;
    loop {
        buffer.clear();
        match reader
            .read_event_into(&mut buffer)
            .map_err(|error| error.to_string())?
        {
            Event::Eof => return Ok(content.filler.sheets),
            Event::Start(tag) => content.start(&tag),
            Event::End(tag) => content.end(tag.local_name().into_inner())?,
            Event::Text(text) => content.push(&text.xml10_content()),
            Event::GeneralRef(name) => content.push(
                &quick_xml::escape::unescape(&format!("&{};", &*name))
                    .map_err(|error| error.to_string())?,
            ),
            _ => {}
        }
    }
}

impl Content {
    fn push(&mut self, text: &str) {
        if let Some(last) = self.paragraphs.last_mut().filter(|_| self.in_paragraph) {
            last.push_str(text);
        }
    }

    fn start(&mut self, tag: &BytesStart<'_>) {
        let count = |name| {
            attribute(tag, name)
                .and_then(|count| count.parse::<u32>().ok())
                .map_or(1, |count| count as usize)
        };
        match tag.local_name().into_inner() {
            "table" => {
                self.filler
                    .begin(attribute(tag, "name").unwrap_or_default());
                self.row = 0;
            }
            "table-row" => (self.rows, self.column) = (count("number-rows-repeated"), 0),
            "table-cell" | "covered-table-cell" => {
                (self.columns, self.date) = (
                    count("number-columns-repeated"),
                    attribute(tag, "date-value"),
                );
                self.paragraphs = Vec::from_iter(attribute(tag, "string-value"));
            }
            "annotation" => self.in_comment = true,
            "p" if !self.in_comment => {
                self.in_paragraph = true;
                self.paragraphs.push(String::new());
            }
            "s" => self.push(&" ".repeat(count("c").min(200))),
            "tab" => self.push("\t"),
            "line-break" => self.push("\n"),
            _ => {}
        }
    }

    fn end(&mut self, name: &str) -> Result<(), String> {
        match name {
            "annotation" => self.in_comment = false,
            "p" => self.in_paragraph = false,
            "table-cell" | "covered-table-cell" => {
                self.paragraphs.dedup();
                let text = self
                    .date
                    .take()
                    .unwrap_or_else(|| self.paragraphs.join("\n"));
                for column in (self.column..).take(if text.trim().is_empty() {
                    0
                } else {
                    self.columns
                }) {
                    self.filler.spend(text.len())?;
                    self.cells.push((column, text.clone()));
                }
                self.column += self.columns;
            }
            "table-row" => {
                let cells = std::mem::take(&mut self.cells);
                for row in (self.row..).take(if cells.is_empty() { 0 } else { self.rows }) {
                    cells.iter().try_for_each(|(column, text)| {
                        self.filler.put(row, *column, text.clone())
                    })?;
                }
                self.row += self.rows;
            }
            _ => {}
        }
        Ok(())
    }
}
