//! Hands the parser one line at a time, so that each quad is known to come from that line.

use std::io;
use std::mem;

use super::plain;
use super::scan::{Line, Shape, Snag};
use crate::import::error::Fault;
use crate::import::output::{Output, mend_language};
use crate::import::place::spellings;
use crate::import::report::Log;
use crate::import::text::Text;

/// The parser clears a buffer as large as the longest line on every read. Once a line is longer
/// than this, reads grow with it, or the rest of the document would take quadratic time.
const COSTLY_LINE: usize = 64 << 10;
const CLEARED_FOR_EACH_BYTE: usize = 256;

#[derive(PartialEq)]
enum Stage {
    /// Every line so far has been N-Triples.
    Undecided,
    /// The next line is for another parser.
    Paused,
    /// The parser keeps the rest of the document.
    Settled,
}

/// The text of a document, on its way to the parser.
pub struct Feed<'a> {
    /// The document, marked at the start of what the parser got last.
    pub text: Text<'a>,
    log: &'a Log<'a>,
    stage: Stage,
    ready: String,
    sent: usize,
    depth: usize,
    ending: &'static str,
    line_length: usize,
    longest_line: usize,
    declared: bool,
    /// Whether the parser last got one whole statement of N-Quads.
    is_closed: bool,
}

impl<'a> Feed<'a> {
    /// A feed that, if it `may_pause`, stops before the first line that N-Quads cannot hold.
    pub fn new(text: Text<'a>, log: &'a Log<'a>, may_pause: bool) -> Self {
        Self {
            text,
            log,
            stage: if may_pause {
                Stage::Undecided
            } else {
                Stage::Settled
            },
            ready: String::new(),
            sent: 0,
            depth: 0,
            ending: "\n",
            line_length: 0,
            longest_line: 0,
            declared: false,
            is_closed: false,
        }
    }

    /// Goes on after a pause, and returns whether there was one.
    pub fn resume(&mut self) -> bool {
        mem::replace(&mut self.stage, Stage::Settled) == Stage::Paused
    }

    /// Whether a prefix has been declared since the last call.
    pub fn take_declared(&mut self) -> bool {
        mem::take(&mut self.declared)
    }

    /// Takes the plain lines that come next past a parser of lines, which has just given a quad.
    /// Returns how many there were.
    ///
    /// # Errors
    ///
    /// Fails if the output does.
    pub fn pass_plain_lines(&mut self, output: &mut Output<'_>) -> Result<usize, Fault> {
        let mut lines = 0;
        while self.is_closed && self.sent == self.ready.len() {
            self.text.mark();
            let Some((quad, length)) = plain::first_line(self.text.ahead()) else {
                break;
            };
            output.quad(quad, &|term| {
                self.text.place_ahead(
                    spellings(&self.text.ahead()[..length], term)
                        .next()
                        .unwrap_or(0),
                )
            })?;
            self.text.advance(length);
            lines += 1;
        }
        Ok(lines)
    }

    /// Works as [`io::Read::read`] does.
    ///
    /// # Errors
    ///
    /// Carries a [`Fault`] of the text.
    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.sent == self.ready.len() {
            self.ready.clear();
            self.sent = 0;
            self.text.mark();
            let wanted = self.longest_line.saturating_sub(COSTLY_LINE) / CLEARED_FOR_EACH_BYTE;
            while self.ready.len() <= wanted && self.take_line()? {}
        }
        let length = io::Read::read(&mut &self.ready.as_bytes()[self.sent..], buffer)?;
        self.sent += length;
        Ok(length)
    }

    fn take_line(&mut self) -> Result<bool, Fault> {
        let line = self.scan()?;
        if self.stage == Stage::Undecided {
            self.stage = match line.shape {
                Shape::Open(0) | Shape::Closed(3) => Stage::Undecided,
                Shape::Closed(_) | Shape::Open(4) => Stage::Settled,
                Shape::Open(_) | Shape::Free => Stage::Paused,
            };
        }
        if line.length == 0 || self.stage == Stage::Paused {
            return Ok(false);
        }
        self.copy(&line)?;
        self.is_closed = matches!(line.shape, Shape::Closed(_)) && self.longest_line <= COSTLY_LINE;
        self.depth = line.depth;
        self.declared |= line.has_prefix;
        self.text.advance(line.length);
        Ok(true)
    }

    fn scan(&mut self) -> Result<Line, Fault> {
        let mut is_last = false;
        loop {
            match Line::scan(self.text.ahead().as_bytes(), self.depth, is_last) {
                Ok(Some(line)) => return Ok(line),
                Ok(None) => is_last = !self.text.fill()?,
                Err((offset, fault)) => return Err(fault.at(self.text.place_ahead(offset))),
            }
        }
    }

    fn copy(&mut self, line: &Line) -> Result<(), Fault> {
        let source = &self.text.ahead()[..line.length];
        let (start, mut copied) = (self.ready.len(), 0);
        for (range, snag) in &line.snags {
            self.ready.push_str(&source[copied..range.start]);
            copied = range.end;
            match snag {
                Snag::ByteOrderMark => self.ready.push(' '),
                Snag::Backslash => self.ready.push_str("\\u005C"),
                Snag::Language => {
                    let place = || self.text.place_ahead(range.start);
                    let tag = mend_language(&source[range.clone()], self.log, place)?;
                    self.ready.push_str(&tag);
                }
            }
        }
        self.ready.push_str(&source[copied..]);

        self.line_length += line.length;
        self.longest_line = self.longest_line.max(self.line_length);
        let mut endings = ["\r\n", "\n", "\r"].into_iter();
        if let Some(ending) = endings.find(|ending| source.ends_with(ending)) {
            self.ending = ending;
            self.line_length = 0;
        }
        // Only a break like the file's own is a line ending. In an LF file, a CR is content.
        if line.has_long_string && self.ending != "\n" {
            let converted = self.ready.split_off(start).replace(self.ending, "\n");
            self.ready.push_str(&converted);
        }
        Ok(())
    }
}
