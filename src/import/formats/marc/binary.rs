//! Reads ISO 2709 a record at a time, and finds each one's encoding. Leaders are often wrong about it.

use std::io::{BufRead, BufReader, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, IBM866, KOI8_R, UTF_8, WINDOWS_1251};

use crate::import::document::Document;
use crate::import::emit::Emit;
use crate::import::error::Fault;
use crate::import::limits::MARC_RECORD_BYTES;
use crate::import::place::Place;
use crate::records::marc::iso2709::{RECORD_END, Raw};
use crate::records::marc::{Record, marc8};

pub struct Records<'a> {
    bytes: BufReader<&'a mut dyn Read>,
    named: Option<&'static Encoding>,
    is_named_marc8: bool,
    /// Fed with each record that needs a guess, so that later guesses are better.
    detector: EncodingDetector,
    number: usize,
    offset: usize,
}

/// Some programs put a line break after each record, or a byte-order mark before the first.
pub fn without_padding(bytes: &[u8]) -> &[u8] {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    &bytes[bytes
        .iter()
        .take_while(|byte| matches!(byte, 0 | 0x1a | b'\r' | b'\n' | b' '))
        .count()..]
}

impl<'a> Records<'a> {
    pub fn new(
        Document {
            bytes,
            options,
            encoding,
            ..
        }: Document<'a>,
    ) -> Self {
        Self {
            named: encoding,
            is_named_marc8: options.names_marc8(),
            bytes: BufReader::with_capacity(1 << 18, bytes),
            detector: EncodingDetector::new(Iso2022JpDetection::Deny),
            number: 0,
            offset: 0,
        }
    }

    /// Reports broken records, and goes on after them.
    pub fn next(&mut self, emit: &mut Emit<'_, '_>) -> Result<Option<Record>, Fault> {
        loop {
            let mut read = Vec::new();
            (&mut self.bytes)
                .take(MARC_RECORD_BYTES as u64)
                .read_until(RECORD_END, &mut read)?;
            let bytes = without_padding(&read);
            if bytes.is_empty() && read.len() < MARC_RECORD_BYTES {
                return Ok(None);
            }
            self.number += 1;
            let name = format!(
                "record {}, at byte {}",
                self.number,
                self.offset + read.len() - bytes.len()
            );
            emit.place = Place::named(
                name,
                &String::from_utf8_lossy(&bytes[..bytes.len().min(24)]),
            );
            self.offset += read.len();
            if read.len() == MARC_RECORD_BYTES {
                return Err(
                    Fault::limit("the record has no end within 1 MiB").at(emit.place.clone())
                );
            }
            match Raw::parse(bytes) {
                Ok(raw) => return Ok(Some(self.decode(&raw, bytes, emit))),
                Err(cause) => emit.broken(cause)?,
            }
        }
    }

    fn decode(&mut self, raw: &Raw<'_>, bytes: &[u8], emit: &mut Emit<'_, '_>) -> Record {
        let with = |encoding: &'static Encoding| {
            raw.decode(|| |text: &[u8]| encoding.decode_without_bom_handling(text).0.into_owned())
        };
        let as_marc8 = || {
            raw.decode(|| {
                let mut decoder = marc8::Decoder::default();
                move |text: &[u8]| decoder.decode(text)
            })
        };
        let (as_utf8, is_marked) = (with(UTF_8), bytes.get(9) == Some(&b'a'));
        let has_escapes = || bytes.contains(&0x1b) || memchr::memmem::find(bytes, b"&#x").is_some();
        let is_utf8 =
            str::from_utf8(bytes).is_ok() && (is_marked || !bytes.is_ascii() || !has_escapes());
        // RUSMARC's codes for the second character set.
        let declared =
            as_utf8
                .is_unimarc()
                .then(|| match as_utf8.coded("100", 'a', 28..30)?.as_str() {
                    "89" => Some(WINDOWS_1251),
                    "79" => Some(IBM866),
                    "99" => Some(KOI8_R),
                    _ => None,
                });
        // No letter has four accents, whereas Cyrillic words are all high bytes.
        let is_code_page = bytes
            .windows(4)
            .any(|run| run.iter().all(|&byte| byte >= 0xe0))
            && !bytes.contains(&0x1b);
        let record = match (self.named, declared) {
            _ if self.is_named_marc8 => as_marc8(),
            (Some(named), _) => with(named),
            _ if is_utf8 => as_utf8,
            (_, Some(Some(declared))) => with(declared),
            (_, None)
                if !is_code_page
                    && is_marked
                    && bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) =>
            {
                as_utf8
            }
            (_, None) if !is_code_page => as_marc8(),
            _ => {
                self.detector.feed(bytes, false);
                let guess = self.detector.guess(None, Utf8Detection::Deny);
                emit.repair(
                    "the record is neither UTF-8 nor MARC-8",
                    format_args!(
                        "{} (a guess, which --encoding NAME overrides)",
                        guess.name()
                    ),
                );
                with(guess)
            }
        };
        let is_flawed = |field: &&crate::records::marc::Field| {
            field
                .subfields
                .iter()
                .any(|(_, text)| text.contains('\u{fffd}'))
        };
        if let Some(field) = record.fields.iter().find(is_flawed) {
            emit.repair(
                format_args!(
                    "field {} of record {} has bytes that its encoding lacks",
                    field.tag, self.number
                ),
                "U+FFFD",
            );
        }
        record
    }
}
