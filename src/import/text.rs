//! A window that slides over a document's decoded text, and can say where any of it is.

use std::io::{self, BufRead, Read};

use super::decode::Decoder;
use super::error::Fault;
use super::limits::{MIB, TOKEN_BYTES, WHOLE_TEXT_BYTES};
use super::place::{Place, Position, char_start, line_starts, spellings};

/// Text kept behind the cursor, for messages about what a parser has just read.
const KEPT: usize = 4096;

/// The text of a document, with a cursor.
pub struct Text<'a> {
    decoder: Decoder<'a>,
    window: String,
    origin: Position,
    cursor: usize,
    mark: usize,
}

impl<'a> Text<'a> {
    /// An empty window at the start of the document.
    pub fn new(decoder: Decoder<'a>) -> Self {
        Self {
            decoder,
            window: String::new(),
            origin: Position::default(),
            cursor: 0,
            mark: 0,
        }
    }

    /// What has been decoded past the cursor.
    pub fn ahead(&self) -> &str {
        &self.window[self.cursor..]
    }

    /// Moves the cursor, to a character boundary.
    pub fn advance(&mut self, length: usize) {
        self.cursor += length;
    }

    /// Keeps the text from the cursor on in the window, until the next mark.
    pub fn mark(&mut self) {
        self.mark = self.cursor;
    }

    /// Decodes more, or returns `false` at the end of the document.
    ///
    /// What is ahead at least doubles, so that scanning it again each time stays linear.
    ///
    /// # Errors
    ///
    /// Fails if the document cannot be read or decoded.
    pub fn fill(&mut self) -> Result<bool, Fault> {
        let start = char_start(&self.window, self.mark.saturating_sub(KEPT));
        let passed = &self.window[..start];
        let passed = passed.strip_suffix('\r').unwrap_or(passed);
        let length = passed.len();
        self.origin = self.origin.after(passed);
        self.window.drain(..length);
        self.cursor -= length;
        self.mark -= length;

        let (origin, had) = (self.origin, self.ahead().len());
        let end_of = |window: &str| Place::new(window, origin, window.len());
        while self.ahead().len() <= 2 * had && self.decoder.decode(&mut self.window, end_of)? {}
        Ok(self.ahead().len() > had)
    }

    /// All the rest of the text.
    ///
    /// # Errors
    ///
    /// As for [`fill`](Self::fill), and past the limit on size.
    pub fn whole(mut self) -> Result<String, Fault> {
        let end_of = |window: &str| Place::new(window, self.origin, window.len());
        while self.decoder.decode(&mut self.window, end_of)? {
            if self.window.len() > WHOLE_TEXT_BYTES {
                return Err(Fault::limit(format!(
                    "the file is longer than {} MiB",
                    WHOLE_TEXT_BYTES / MIB
                )));
            }
        }
        self.window.drain(..self.cursor);
        Ok(self.window)
    }

    /// The place of an offset in what is [ahead](Self::ahead).
    pub fn place_ahead(&self, offset: usize) -> Place {
        Place::new(&self.window, self.origin, self.cursor + offset)
    }

    /// The place of the first text from the mark on.
    pub fn place_of_mark(&self) -> Place {
        let marked = &self.window[self.mark..self.cursor];
        let blank = marked.len() - marked.trim_start().len();
        Place::new(&self.window, self.origin, self.mark + blank)
    }

    /// The place of a term that was spelt since the mark or shortly before it.
    pub fn place_of(&self, term: &str) -> Place {
        let since = spellings(&self.window[self.mark..self.cursor], term).next();
        let before = || spellings(&self.window[..self.mark], term).max();
        match since.map(|offset| self.mark + offset).or_else(before) {
            Some(offset) => Place::new(&self.window, self.origin, offset),
            None => self.place_of_mark(),
        }
    }

    /// The place at a position, or the nearest one that is still in the window.
    pub fn place_at(&self, position: Position) -> Place {
        let (start, column) = match position.line.checked_sub(self.origin.line + 1) {
            Some(skipped) => (line_starts(&self.window).nth(skipped), position.column),
            None => (Some(0), position.column.saturating_sub(self.origin.column)),
        };
        let start = start.unwrap_or(self.window.len());
        let line = self.window[start..].split(['\n', '\r']).next();
        let before = line.unwrap_or_default().chars().take(column);
        let offset = start + before.map(char::len_utf8).sum::<usize>();
        // A document that ends too soon is best shown by its last line that has any text.
        let last = self.window.trim_end().len();
        Place::new(&self.window, self.origin, offset.min(last))
    }
}

/// Gives no more than one token's length past the mark, since readers gather a token in memory.
impl BufRead for Text<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.cursor - self.mark > TOKEN_BYTES {
            return Err(Fault::long_token().into());
        }
        if self.cursor == self.window.len() {
            self.fill()?;
        }
        Ok(&self.window.as_bytes()[self.cursor..])
    }

    fn consume(&mut self, length: usize) {
        self.advance(length);
    }
}

impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}
