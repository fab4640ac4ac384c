//! Lines and columns, counted as an editor does: LF, CRLF and a lone CR each end a line.

use std::fmt;

use memchr::{memchr2, memchr2_iter, memrchr2};

const EXCERPT_BEFORE: usize = 160;
const EXCERPT_LENGTH: usize = 240;
const LONGEST_SPELLING: usize = 2048;

/// A point in a document, with the text around it.
#[derive(Clone, Debug)]
pub struct Place {
    /// What it is called, in a file that has no lines.
    name: Option<String>,
    /// Where it is.
    pub position: Position,
    /// The line, or the nearby part of a long one.
    pub excerpt: String,
}

impl Place {
    /// A record or a cell.
    pub fn named(name: String, excerpt: &str) -> Self {
        Self {
            name: Some(name),
            position: Position::default(),
            excerpt: printable(excerpt, EXCERPT_LENGTH),
        }
    }

    /// The place of `offset` in a stretch of text that starts at `origin`.
    pub fn new(text: &str, origin: Position, offset: usize) -> Self {
        let (before, after) = text.split_at(char_start(text, offset));
        let start = memrchr2(b'\n', b'\r', before.as_bytes()).map_or(0, |at| at + 1);
        let end = before.len() + memchr2(b'\n', b'\r', after.as_bytes()).unwrap_or(after.len());
        let from = char_start(text, start.max(before.len().saturating_sub(EXCERPT_BEFORE)));
        let ellipsis = if from > start { "…" } else { "" };
        let line = printable(text[from..end].trim(), EXCERPT_LENGTH);
        Self {
            name: None,
            position: origin.after(before),
            excerpt: format!("{ellipsis}{line}"),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column } = self.position;
        match &self.name {
            Some(name) => f.write_str(&printable(name, EXCERPT_LENGTH)),
            None => write!(f, "line {}, column {}", line + 1, column + 1),
        }
    }
}

/// A line and a column in characters, both from zero.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    /// Lines before this one.
    pub line: usize,
    /// Characters before this one in its line.
    pub column: usize,
}

impl Position {
    /// The position reached by reading `text` from here.
    pub fn after(mut self, text: &str) -> Self {
        let mut line_start = 0;
        for start in line_starts(text) {
            self.line += 1;
            self.column = 0;
            line_start = start;
        }
        self.column += text[line_start..].chars().count();
        self
    }
}

/// The offset after each line ending.
pub fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    memchr2_iter(b'\n', b'\r', bytes)
        .filter(move |&at| !bytes[at..].starts_with(b"\r\n"))
        .map(|at| at + 1)
}

/// Each line without its ending, and a way to its place.
pub fn lines(text: &str) -> impl Iterator<Item = (impl Fn() -> Place, &str)> {
    let mut start = 0;
    line_starts(text)
        .chain([text.len()])
        .enumerate()
        .map(move |(line, end)| {
            let content =
                text[std::mem::replace(&mut start, end)..end].trim_end_matches(['\r', '\n']);
            (
                move || Place::new(content, Position { line, column: 0 }, 0),
                content,
            )
        })
}

/// The nearest character boundary at or before `offset`.
pub fn char_start(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len()))
        .rfind(|&at| text.is_char_boundary(at))
        .unwrap_or(0)
}

/// Where `text` spells an IRI or language tag: in full, or else by its last segment.
///
/// The parsers give terms without positions, and after expanding prefixes and folding case.
pub fn spellings<'a>(text: &'a str, term: &'a str) -> impl Iterator<Item = usize> {
    let last_segment = term.rsplit(['/', '#']).next().unwrap_or(term);
    [term, last_segment]
        .into_iter()
        .filter(|spelling| spelling.len() <= LONGEST_SPELLING)
        .flat_map(move |spelling| {
            let (text, spelling) = (text.as_bytes(), spelling.as_bytes());
            (1..text.len().saturating_sub(spelling.len())).filter(move |&at| {
                let end = at + spelling.len();
                matches!(
                    text[at - 1],
                    b'<' | b'"' | b'\'' | b'@' | b'/' | b'#' | b':' | b';'
                ) && !(text[end].is_ascii_alphanumeric() || b"-_/".contains(&text[end]))
                    && text[at..end].eq_ignore_ascii_case(spelling)
            })
        })
}

/// Shortens text from a document, and keeps its control characters away from the terminal.
pub fn printable(text: &str, length: usize) -> String {
    let mut characters = text.chars().map(|character| match character {
        '\t' | '\n' | '\r' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    });
    let mut shown: String = characters.by_ref().take(length).collect();
    shown.extend(characters.next().map(|_| '…'));
    shown
}
