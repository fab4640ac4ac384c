//! Authority records as MARCXML and as ISO 2709.

use std::io::{self, Write};

use super::{Job, authority};
use crate::export::xml::Xml;
use crate::records::marc::{Record, iso2709};

const NAMESPACE: &str = "http://www.loc.gov/MARC21/slim";

pub fn write_xml(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut xml = Xml::document();
    xml.start("collection", &[("xmlns", NAMESPACE)]);
    for &(vocabulary, thema) in &job.items {
        record(&mut xml, &authority::record(vocabulary, thema), false);
        xml.flush(out)?;
    }
    xml.finish(out)
}

pub fn record(xml: &mut Xml, record: &Record, is_root: bool) {
    xml.start(
        "record",
        &[
            ("xmlns", if is_root { NAMESPACE } else { "" }),
            ("type", "Authority"),
        ],
    );
    xml.leaf("leader", &[], &record.leader);
    for field in &record.fields {
        if field.is_control() {
            xml.leaf(
                "controlfield",
                &[("tag", &field.tag)],
                field.get(' ').unwrap_or_default(),
            );
            continue;
        }
        let [first, second] = field.indicators.map(String::from);
        xml.element(
            "datafield",
            &[("tag", &field.tag), ("ind1", &first), ("ind2", &second)],
            |xml| {
                field.subfields.iter().for_each(|(code, text)| {
                    xml.leaf("subfield", &[("code", &code.to_string())], text)
                });
            },
        );
    }
    xml.end();
}

/// A record that is too long does without its narrower terms, whose own records name it.
pub fn binary(mut record: Record) -> io::Result<Vec<u8>> {
    if let Ok(bytes) = iso2709::write(&record) {
        return Ok(bytes);
    }
    record
        .fields
        .retain(|field| !field.tag.starts_with('5') || field.get('w') != Some("h"));
    iso2709::write(&record).map_err(|length| {
        let number = record.get("001", ' ').unwrap_or_default();
        io::Error::new(
            io::ErrorKind::Unsupported,
            format!(
                "the record {number} has {length} bytes, and ISO 2709 allows 99,999; use MARCXML"
            ),
        )
    })
}

pub fn write_binary(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut records = job
        .items
        .iter()
        .map(|&(vocabulary, thema)| authority::record(vocabulary, thema));
    records.try_for_each(|record| out.write_all(&binary(record)?))
}
