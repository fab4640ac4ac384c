//! Finds the lines of Turtle, stepping over strings and IRIs without parsing them.
//!
//! A lenient parser lets a string that lacks its closing quote swallow the lines after it, and
//! has no bound on nesting. This scan catches both, and notes what the parser needs mended.

use std::ops::Range;

use memchr::{memchr2, memchr3};

use crate::import::error::Fault;
use crate::import::limits::{NESTING, TOKEN_BYTES};

/// Where a line that is no single statement is cut, so that it need not fit in memory.
const LONG_LINE: usize = 4096;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// What a line holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// So many N-Quads terms, and no dot yet. With none, the line is blank or a comment.
    Open(u8),
    /// So many N-Quads terms, and a dot.
    Closed(u8),
    /// Anything else.
    Free,
}

/// Text that the parser would stumble on.
pub enum Snag {
    /// Left between two statements by joining files.
    ByteOrderMark,
    /// A language tag outside Turtle's grammar, such as `en_GB`.
    Language,
    /// A backslash in an IRI that starts no escape.
    Backslash,
}

/// A line, which may hold line breaks inside long strings, or a stretch of a very long one.
pub struct Line {
    /// Its bytes, with the ending.
    pub length: usize,
    /// What it holds.
    pub shape: Shape,
    /// The brackets open at its end.
    pub depth: usize,
    /// Whether it has a long string.
    pub has_long_string: bool,
    /// Whether it declares a prefix.
    pub has_prefix: bool,
    /// What to mend, in order.
    pub snags: Vec<(Range<usize>, Snag)>,
}

/// A flaw and its offset.
type Flaw = (usize, Fault);

impl Line {
    /// Scans the line that `text` starts with. `None` asks for more text.
    ///
    /// # Errors
    ///
    /// Fails on a string or IRI that is not closed, and past the limits.
    pub fn scan(text: &[u8], depth: usize, is_last: bool) -> Result<Option<Self>, Flaw> {
        let mut line = Self {
            length: 0,
            shape: Shape::Open(0),
            depth,
            has_long_string: false,
            has_prefix: false,
            snags: Vec::new(),
        };
        loop {
            let start = line.length;
            match text[start..] {
                [] => return Ok(is_last.then_some(line)),
                [b'\r'] if !is_last => return Ok(None),
                // Empty lines go together, or a file of nothing else would be slow to refuse.
                [b'\r' | b'\n', b'\r' | b'\n', b'\r' | b'\n', ..]
                    if line.shape == Shape::Open(0) && start < LONG_LINE =>
                {
                    line.length += 1;
                    continue;
                }
                [b'\r', b'\n', ..] => line.length += 2,
                [b'\r' | b'\n', ..] => line.length += 1,
                _ if start > LONG_LINE && matches!(line.shape, Shape::Free | Shape::Open(0)) => {
                    return Ok(Some(line));
                }
                _ => {
                    let end = line.token(text, start).map_err(|fault| (start, fault))?;
                    line.length = end.unwrap_or(text.len());
                    if line.length > TOKEN_BYTES {
                        return Err((start, Fault::long_token()));
                    }
                    if end.is_none() && is_last {
                        let cause = "the file ends inside this string or IRI; it may be cut off";
                        return Err((start, Fault::syntax(cause)));
                    }
                    continue;
                }
            }
            return Ok(Some(line));
        }
    }

    /// Returns the end of the token at `start`, or `None` if the text ends before it closes.
    fn token(&mut self, text: &[u8], start: usize) -> Result<Option<usize>, Fault> {
        let span = |from: usize, test: fn(u8) -> bool| {
            from + text[from..].iter().take_while(|&&byte| test(byte)).count()
        };
        let end = match text[start..] {
            [b' ' | b'\t', ..] => span(start, |byte| matches!(byte, b' ' | b'\t')),
            [b'#', ..] => memchr2(b'\n', b'\r', &text[start..]).map_or(text.len(), |n| start + n),
            [b'<', b'<', ..] => {
                return Err(Fault::syntax("RDF 1.2 triple terms are not supported"));
            }
            [b'<', ..] => {
                self.count_term();
                return self.iri(text, start);
            }
            [quote @ (b'"' | b'\''), ..] => {
                self.count_term();
                return self.string(text, start, quote);
            }
            [b'^', b'^', b'<', ..] => return self.iri(text, start + 2),
            [b'_', b':', ..] => {
                self.count_term();
                let end = span(start + 2, is_name_byte);
                end - text[..end]
                    .iter()
                    .rev()
                    .take_while(|&&byte| byte == b'.')
                    .count()
            }
            [b'@', ..] => self.at_word(text, start + 1),
            [b'.', ..] => {
                self.shape = match self.shape {
                    Shape::Open(terms @ (3 | 4)) => Shape::Closed(terms),
                    _ => Shape::Free,
                };
                start + 1
            }
            _ if text[start..].starts_with(BYTE_ORDER_MARK) => {
                let end = start + BYTE_ORDER_MARK.len();
                self.snags.push((start..end, Snag::ByteOrderMark));
                end
            }
            _ => {
                self.shape = Shape::Free;
                self.other(text, start)?
            }
        };
        Ok(Some(end))
    }

    fn count_term(&mut self) {
        self.shape = match self.shape {
            Shape::Open(terms @ ..4) => Shape::Open(terms + 1),
            _ => Shape::Free,
        };
    }

    fn iri(&mut self, text: &[u8], start: usize) -> Result<Option<usize>, Fault> {
        let mut at = start + 1;
        let close = memchr3(b'>', b'\n', b'\r', &text[at..]);
        let Some(end) = close.map(|length| at + length) else {
            return Ok(None);
        };
        let unclosed = || Fault::syntax("this IRI lacks its closing \">\"");
        if text[end] != b'>' {
            return Err(unclosed());
        }
        while let Some(length) = memchr2(b'<', b'\\', &text[at..end]) {
            at += length + 1;
            let is_escape = |digits: usize| {
                let hex = text[..end].get(at + 1..=at + digits);
                hex.is_some_and(|hex| hex.iter().all(u8::is_ascii_hexdigit))
            };
            match text[at - 2..=at] {
                [b' ' | b'\t', b'<', _] => return Err(unclosed()),
                [_, b'\\', b'u'] if is_escape(4) => {}
                [_, b'\\', b'U'] if is_escape(8) => {}
                [_, b'\\', _] => self.snags.push((at - 1..at, Snag::Backslash)),
                _ => {}
            }
        }
        Ok(Some(end + 1))
    }

    fn string(&mut self, text: &[u8], start: usize, quote: u8) -> Result<Option<usize>, Fault> {
        let is_long = text[start..].starts_with(&[quote; 3]);
        let delimiter = &text[start..start + if is_long { 3 } else { 1 }];
        self.has_long_string |= is_long;
        if is_long || quote == b'\'' {
            self.shape = Shape::Free;
        }
        let mut at = start + delimiter.len();
        let end = loop {
            let Some(length) = text.get(at..).and_then(|rest| memchr2(quote, b'\\', rest)) else {
                break None;
            };
            at += length;
            if text[at..].starts_with(delimiter) {
                break Some(at + delimiter.len());
            }
            at += if text[at] == b'\\' { 2 } else { 1 };
        };
        if !is_long && memchr2(b'\n', b'\r', &text[start..end.unwrap_or(text.len())]).is_some() {
            return Err(Fault::syntax("this string is not closed on its line"));
        }
        Ok(end)
    }

    /// Steps over a directive or a language tag.
    fn at_word(&mut self, text: &[u8], start: usize) -> usize {
        let is_tag_byte = |at: &usize| match text[*at..] {
            [b'_', b':', ..] => false,
            [byte, ..] => byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'),
            [] => false,
        };
        let end = start + (start..).take_while(is_tag_byte).count();
        let word = &text[start..end];
        if self.shape != Shape::Open(3) {
            self.shape = Shape::Free;
            self.has_prefix |= word == b"prefix";
        }
        if word.contains(&b'_') || word.ends_with(b"-") {
            self.snags.push((start..end, Snag::Language));
        }
        end
    }

    /// Steps over a bracket, a name, a number or a punctuation mark.
    fn other(&mut self, text: &[u8], start: usize) -> Result<usize, Fault> {
        match text[start] {
            b'[' | b'(' if self.depth == NESTING => {
                let cause = format!("brackets are nested more than {NESTING} deep");
                return Err(Fault::limit(cause));
            }
            b'[' | b'(' => self.depth += 1,
            b']' | b')' => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        let mut end = start;
        loop {
            match text[end..] {
                [b'\\', b'!'..=b'~', ..] => end += 2,
                [b'.', 0xef, 0xbb, 0xbf, ..] => break,
                [byte, ..] if is_name_byte(byte) || byte == b':' => end += 1,
                _ => break,
            }
        }
        self.has_prefix |= text[start..end].eq_ignore_ascii_case(b"prefix");
        Ok(end.max(start + 1))
    }
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.' | 0x80..)
}
