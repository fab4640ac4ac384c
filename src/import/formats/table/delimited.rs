//! CSV and TSV, with whichever separator the file has.

use super::grid::Sheet;
use super::header::Column;
use super::relations;
use crate::import::document::Head;
use crate::import::error::Fault;
use crate::import::formats::Format;
use crate::import::place::{Place, lines};

const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];
const SAMPLE_ROWS: usize = 200;

/// By its name, its header or its indents, or by lines that all have the same number of some separator.
pub fn recognises(head: &Head<'_>) -> bool {
    match Format::from_extension(head.extension) {
        Some(Format::Delimited) => {
            return !head.text.starts_with("<!")
                && head.text.matches('\0').count() * 10 < head.text.len();
        }
        // Flawed lines of Turtle or BibTeX can pass for a table, but flawed XML cannot.
        None if is_outline(head) || is_listing(head) || has_header(head.text) => return true,
        None | Some(Format::RdfXml) => {}
        Some(_) => return false,
    }
    let rows: Vec<&str> = lines(head.text)
        .map(|(_, line)| line)
        .filter(|line| !line.trim().is_empty())
        .take(3)
        .collect();
    let separates = |separator: u8| {
        let count = |row: &&str| row.bytes().filter(|&byte| byte == separator).count();
        count(&rows[0]) > 0 && rows.iter().all(|row| count(row) == count(&rows[0]))
    };
    rows.len() > 1
        && !rows[0].starts_with('<')
        && !rows[0].ends_with([';', '.'])
        && SEPARATORS.into_iter().any(separates)
}

/// Whether an early row has several headers that we know.
fn has_header(text: &str) -> bool {
    has_header_with(text, separator(text))
}

fn has_header_with(text: &str, separator: u8) -> bool {
    let rows = reader(text, separator, true)
        .into_records()
        .take(10)
        .flatten();
    let known = |row: csv::StringRecord| {
        row.iter()
            .filter(|cell| {
                Column::parse(cell, &Default::default())
                    .is_some_and(|column| column.is_name() || !column.word.is_empty())
            })
            .count()
    };
    rows.map(known).any(|known| known > 1)
}

fn is_listing(head: &Head<'_>) -> bool {
    // The head may end inside a line.
    let text = head
        .text
        .rsplit_once(['\n', '\r'])
        .map_or(head.text, |(lines, _)| lines);
    matches!(head.extension, "txt" | "outline" | "")
        && relations::tagged(text)
            .or_else(|| relations::numbered(text))
            .is_some()
}

/// Short lines, of which some are indented and none ends as a sentence or a statement does.
fn is_outline(head: &Head<'_>) -> bool {
    let rows: Vec<&str> = lines(head.text)
        .map(|(_, line)| line.trim_end())
        .filter(|line| !line.is_empty())
        .take(SAMPLE_ROWS)
        .collect();
    let indented = rows
        .iter()
        .filter(|row| row.starts_with([' ', '\t', '.', '-']))
        .count();
    let is_term = |row: &&&str| {
        row.len() < 200
            && !row.ends_with(['.', ';', ':', ',', '>', '{', '}'])
            && !row.contains(['=', '<'])
    };
    matches!(head.extension, "txt" | "outline" | "")
        && indented > 0
        && rows.iter().filter(is_term).count() * 10 >= rows.len() * 9
}

fn reader(text: &str, separator: u8, quoting: bool) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .quoting(quoting)
        .from_reader(text.as_bytes())
}

/// The separator that gives most rows the same number of cells, and more than one.
fn separator(text: &str) -> u8 {
    let score = |&separator: &u8| {
        let records = reader(text, separator, true)
            .into_byte_records()
            .take(SAMPLE_ROWS)
            .flatten();
        let mut widths: Vec<usize> = records
            .map(|record| record.len())
            .filter(|&width| width > 1)
            .collect();
        let split = widths.len();
        widths.sort_unstable();
        let alike = widths
            .chunk_by(|a, b| a == b)
            .map(<[_]>::len)
            .max()
            .unwrap_or(0);
        // A tab is seldom part of a text, and an outline may have one on few of its lines.
        let indents = lines(text)
            .take(SAMPLE_ROWS)
            .any(|(_, line)| line.starts_with('\t'));
        (alike + split)
            * if separator == b'\t' && (split > 1 || indents) {
                3
            } else {
                1
            }
    };
    let first_line = lines(text).next().map_or("", |(_, line)| line);
    let best = SEPARATORS
        .into_iter()
        .rev()
        .max_by_key(|separator| {
            (
                score(separator),
                first_line.contains(char::from(*separator)),
            )
        })
        .unwrap_or(b',');
    if best != b'\t' && is_list(text, best) {
        b'\t'
    } else {
        best
    }
}

/// Whether the rows are single terms, in which a separator here and there is text. A table may
/// also begin with a row of one cell, as its title.
fn is_list(text: &str, separator: u8) -> bool {
    let rows = lines(text)
        .map(|(_, line)| line)
        .filter(|line| !line.trim().is_empty());
    let rows: Vec<&str> = rows.take(SAMPLE_ROWS).collect();
    let is_split = |row: &&&str| row.as_bytes().contains(&separator);
    let titles = rows.iter().take_while(|row| !is_split(row)).count();
    let is_headed = titles > 0
        && Column::parse(rows[0], &Default::default()).is_some_and(|column| column.is_name());
    let between_quotes = format!("\"{}\"", char::from(separator));
    let has_cells = |row: &&str| row.as_bytes()[0] == separator || row.contains(&between_quotes);
    let is_table = rows.iter().any(has_cells) || has_header_with(text, separator);
    titles > 0
        && !is_table
        && (is_headed
            || titles > 10
            || rows.iter().filter(is_split).count() * 5 < (rows.len() - titles) * 4
            || titles == rows.len())
}

/// Whether each quote that opens a cell also closes it. Tab-separated files often use none of that.
fn unclosed_quote(text: &str, separator: u8) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    let ends_cell =
        |byte: Option<&u8>| byte.is_none_or(|byte| [separator, b'\n', b'\r'].contains(byte));
    while let Some(start) = memchr::memchr(b'"', &bytes[at..]).map(|found| at + found) {
        at = start + 1;
        if ends_cell(start.checked_sub(1).map(|before| &bytes[before])) {
            loop {
                let Some(found) = memchr::memchr(b'"', &bytes[at..]) else {
                    return Some(start);
                };
                at += found + 1;
                if bytes.get(at) != Some(&b'"') {
                    break;
                }
                at += 1;
            }
            let spaces = bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
            if !ends_cell(bytes.get(at + spaces)) {
                return Some(start);
            }
        }
    }
    None
}

/// The separator, where the rows begin, and their reader.
pub fn open(whole: &str, is_one_column: bool) -> Result<(u8, usize, csv::Reader<&[u8]>), Fault> {
    // Excel's own hint.
    let hinted = whole.strip_prefix("sep=").and_then(|rest| {
        Some((
            *rest.as_bytes().first().filter(|b| b.is_ascii())?,
            rest[1..].trim_start_matches(['\r', '\n']),
        ))
    });
    let (separator, text) = hinted.unwrap_or_else(|| {
        (
            if is_one_column {
                b'\t'
            } else {
                separator(whole)
            },
            whole,
        )
    });
    let unclosed = unclosed_quote(text, separator);
    if let Some(offset) = unclosed.filter(|_| separator != b'\t') {
        let fault = Fault::new(
            "the quote that opens this cell does not close it",
            "Put the whole cell in quotes, and double each quote inside it.",
        );
        return Err(fault.at(Place::new(text, Default::default(), offset)));
    }
    Ok((
        separator,
        whole.len() - text.len(),
        reader(text, separator, unclosed.is_none()),
    ))
}

pub(super) fn sheet(text: &str) -> Result<Sheet, Fault> {
    // Markdown puts a fence around a table.
    let text = text
        .trim_end()
        .strip_suffix("```")
        .filter(|_| text.starts_with("```"))
        .unwrap_or(text);
    let (_, start, mut reader) = open(text, false)?;
    let (text, mut sheet, mut number) = (&text[start..], Sheet::default(), 0);
    for record in reader.records() {
        let record = record.map_err(Fault::syntax)?;
        // The reader passes over empty lines, which a spreadsheet counts as rows.
        let start = record
            .position()
            .map_or(0, |position| position.byte() as usize);
        let gap = &text[start..text.len() - text[start..].trim_start_matches(['\r', '\n']).len()];
        let gap = gap
            .strip_prefix('\n')
            .filter(|_| text[..start].ends_with('\r'))
            .unwrap_or(gap);
        number += 1 + crate::import::place::line_starts(gap).count();
        sheet.push(
            number,
            record
                .iter()
                .map(|cell| crate::records::unguarded(cell).to_owned())
                .collect(),
        );
    }
    Ok(sheet)
}
