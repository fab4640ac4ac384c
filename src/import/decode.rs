//! Finds a document's encoding and converts it to UTF-8.
//!
//! A byte-order mark settles the matter. Otherwise the choice waits for the first byte outside
//! ASCII, however late it comes, since until then all the candidates agree.

use std::borrow::Cow;
use std::io::Read;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE};

use super::error::Fault;
use super::limits::MIB;
use super::place::Place;
use super::report::Log;

const CHUNK: usize = 64 << 10;
/// How much text the choice of an encoding is based on.
const EVIDENCE: usize = MIB;
const ADVICE: &str = "Save the whole file as UTF-8, or name its encoding with --encoding NAME.";

/// Decodes a document a chunk at a time.
pub struct Decoder<'a> {
    bytes: &'a mut dyn Read,
    log: &'a Log<'a>,
    pending: Vec<u8>,
    exhausted: bool,
    finished: bool,
    named: Option<&'static Encoding>,
    declared: Option<&'static Encoding>,
    chosen: Option<encoding_rs::Decoder>,
}

impl<'a> Decoder<'a> {
    /// Starts on `bytes`, whose encoding the operator may have `named`.
    ///
    /// # Errors
    ///
    /// Fails if the first bytes cannot be read.
    pub fn new(
        bytes: &'a mut dyn Read,
        named: Option<&'static Encoding>,
        log: &'a Log<'a>,
    ) -> Result<Self, Fault> {
        let mut decoder = Self {
            bytes,
            log,
            pending: Vec::new(),
            exhausted: false,
            finished: false,
            named,
            declared: None,
            chosen: None,
        };
        decoder.read_ahead(CHUNK)?;
        decoder.declared = xml_declaration(&decoder.pending);
        decoder.chosen = evident(&decoder.pending, named)
            .or(decoder.declared.filter(|&declared| declared == ISO_2022_JP))
            .map(Encoding::new_decoder_with_bom_removal);
        Ok(decoder)
    }

    /// Appends a chunk to `text`, or returns `false` at the end. `end_of` places its last byte.
    ///
    /// # Errors
    ///
    /// Fails on bytes that the encoding does not allow, and on a guess under `--strict`.
    pub fn decode(
        &mut self,
        text: &mut String,
        end_of: impl Fn(&str) -> Place,
    ) -> Result<bool, Fault> {
        if self.finished {
            return Ok(false);
        }
        self.read_ahead(CHUNK)?;
        let Some(decoder) = &mut self.chosen else {
            let (ascii, rest) = self
                .pending
                .split_at(Encoding::ascii_valid_up_to(&self.pending));
            text.push_str(&UTF_8.decode_without_bom_handling(ascii).0);
            self.finished = self.exhausted && rest.is_empty();
            self.pending.drain(..ascii.len());
            if !self.pending.is_empty() {
                self.read_ahead(EVIDENCE)?;
                let encoding = self.choose(text, || end_of(text))?;
                self.chosen = Some(encoding.new_decoder_without_bom_handling());
            }
            return Ok(true);
        };
        let room = decoder.max_utf8_buffer_length_without_replacement(self.pending.len());
        text.reserve(room.unwrap_or(CHUNK));
        let (result, read) =
            decoder.decode_to_string_without_replacement(&self.pending, text, self.exhausted);
        self.pending.drain(..read);
        if let DecoderResult::Malformed(..) = result {
            let name = decoder.encoding().name();
            let cause = format!("the text stops being valid {name} here");
            return Err(Fault::new(cause, ADVICE).at(end_of(text)));
        }
        self.finished = self.exhausted && result == DecoderResult::InputEmpty;
        Ok(true)
    }

    fn read_ahead(&mut self, length: usize) -> Result<(), Fault> {
        let wanted = length.saturating_sub(self.pending.len());
        if !self.exhausted {
            let mut next = (&mut self.bytes).take(wanted as u64);
            self.exhausted = next.read_to_end(&mut self.pending)? < wanted;
        }
        Ok(())
    }

    fn choose(&self, before: &str, place: impl Fn() -> Place) -> Result<&'static Encoding, Fault> {
        let is_utf8 = match str::from_utf8(&self.pending) {
            Ok(_) => true,
            Err(error) => error.error_len().is_none() && !self.exhausted,
        };
        if let Some(named) = self.named {
            if is_utf8 && named != UTF_8 {
                let name = named.name();
                let message =
                    format!("read as {name}, as --encoding says, but it looks like UTF-8");
                self.log.warn(&message, place);
            }
            return Ok(named);
        }
        match self.declared.filter(|&declared| declared != UTF_8) {
            // An editor that converts a file leaves its declaration as it was.
            Some(declared) if is_utf8 => {
                let flaw = format!("the text is UTF-8 but declared as {}", declared.name());
                self.log.repair(flaw, "UTF-8", place)?;
                Ok(UTF_8)
            }
            Some(declared) => Ok(declared),
            None if is_utf8 || is_partly_utf8(&self.pending) => Ok(UTF_8),
            None => {
                let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
                detector.feed(&before.as_bytes()[before.len().saturating_sub(16)..], false);
                detector.feed(&self.pending, self.exhausted);
                let guess = detector.guess(None, Utf8Detection::Deny);
                let reading = format!(
                    "{} (a guess, which --encoding NAME overrides)",
                    guess.name()
                );
                self.log.repair("the text is not UTF-8", reading, place)?;
                Ok(guess)
            }
        }
    }
}

/// The start of a document as text, good enough to tell its syntax.
pub fn preview<'a>(head: &'a [u8], named: Option<&'static Encoding>) -> Cow<'a, str> {
    let encoding = evident(head, named).unwrap_or(UTF_8);
    encoding.decode_with_bom_removal(head).0
}

/// The encoding, where it can or must be settled before any text is read.
fn evident(head: &[u8], named: Option<&'static Encoding>) -> Option<&'static Encoding> {
    let marked = Encoding::for_bom(head).map(|(encoding, _)| encoding);
    // Every syntax starts with an ASCII character, which UTF-16 pairs with a zero.
    let unmarked = match head {
        [1..=127, 0, 1..=255, _, ..] => Some(UTF_16LE),
        [0, 1..=127, _, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    };
    marked
        .or(unmarked)
        .or(named.filter(|named| !named.is_ascii_compatible()))
}

fn xml_declaration(head: &[u8]) -> Option<&'static Encoding> {
    let rest = head.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(rest.split(|&byte| byte == b'>').next()?).ok()?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding)
}

/// Whether so many lines are UTF-8 that any legacy encoding would garble them.
fn is_partly_utf8(bytes: &[u8]) -> bool {
    let (mut lines, mut valid) = (0_usize, 0);
    for line in bytes.split(|byte| matches!(byte, b'\n' | b'\r')) {
        if !line.is_ascii() {
            lines += 1;
            valid += usize::from(str::from_utf8(line).is_ok());
        }
    }
    valid * 4 >= lines
}
