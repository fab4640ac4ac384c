//! A CSV file as its text and its cells, for a command that adds to it and changes nothing else.

use std::cell::RefCell;
use std::path::Path;

use super::decode::Decoder;
use super::error::{Fault, ImportError};
use super::formats::delimited;
use super::report::{Log, Report};
use super::text::Text;

pub struct Table {
    pub text: String,
    pub separator: char,
    /// Each row's cells, and where they end in the text.
    pub rows: Vec<(usize, Vec<String>)>,
    /// Whether the file had a byte-order mark or was not in UTF-8, so that Excel will need one.
    pub needs_mark: bool,
}

impl Table {
    /// A file that has `header` alone as its first line, and nowhere else, has one column.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read or decoded, or has an open quote.
    pub fn read(path: &Path, encoding: Option<&str>, header: &str) -> Result<Self, ImportError> {
        let (name, report) = (path.display().to_string(), RefCell::new(Report::default()));
        let unknown = |name: &str| ImportError::BadOption {
            option: format!("--encoding {name}"),
            cause: "there is no such encoding".to_owned(),
        };
        let named = encoding
            .map(|name| {
                encoding_rs::Encoding::for_label(name.as_bytes()).ok_or_else(|| unknown(name))
            })
            .transpose()?;
        let read = || {
            let (bytes, log) = (std::fs::read(path)?, Log::new(&name, false, &report));
            if bytes.starts_with(b"PK\x03\x04") {
                return Err(Fault::new(
                    "this is a workbook or an archive",
                    "Save the sheet as CSV.",
                ));
            }
            let text = Text::new(Decoder::new(&mut &bytes[..], named, &log)?).whole()?;
            let is_header = |cell: &str| {
                cell.trim().trim_matches('"').to_lowercase() == header.trim().to_lowercase()
            };
            let mut lines = text.split(['\r', '\n']);
            let is_one_column = lines.next().is_some_and(is_header)
                && !lines
                    .take(40)
                    .flat_map(|line| line.split([',', ';', '\t']))
                    .any(is_header);
            let (separator, start, mut reader) = delimited::open(&text, is_one_column)?;
            let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
            while reader.read_record(&mut record).map_err(Fault::syntax)? {
                let end = text[..start + reader.position().byte() as usize]
                    .trim_end_matches(['\r', '\n'])
                    .len();
                rows.push((end, record.iter().map(str::to_owned).collect()));
            }
            Ok::<_, Fault>(Self {
                separator: separator.into(),
                rows,
                needs_mark: bytes != text.as_bytes(),
                text: text.clone(),
            })
        };
        let table = read().map_err(|fault| fault.in_file(&name))?;
        report
            .into_inner()
            .warnings
            .iter()
            .for_each(|warning| tracing::warn!("{warning}"));
        Ok(table)
    }
}
