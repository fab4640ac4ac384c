//! MARC 21, UNIMARC and RUSMARC, as ISO 2709 and as MARCXML; and MADS.

mod authority;
mod bibliographic;
mod binary;
mod classification;
mod file;
mod mads;
mod unimarc;

use super::Reader;
use crate::import::document::Document;
use crate::import::error::Fault;
use crate::import::library::Library;
use crate::import::output::Output;
use crate::import::xml::{self, Element};
use crate::records::marc::{Field, Record, iso2709};

pub(super) const ISO_2709: Reader = Reader {
    names: &["marc", "iso2709", "marc21", "unimarc", "rusmarc"],
    extensions: &["mrc", "marc"],
    recognises: |head| iso2709::begins(binary::without_padding(head.bytes)),
    read: read_binary,
};

pub(super) const XML: Reader = Reader {
    names: &["marcxml"],
    extensions: &["marcxml", "mrcx"],
    recognises: |head| xml::has_element(head, &["leader", "datafield"]),
    read: read_xml,
};

pub(super) const MADS: Reader = Reader {
    names: &["mads"],
    extensions: &["mads"],
    recognises: |head| xml::has_element(head, &["mads", "madsCollection"]),
    read: read_mads,
};

/// Takes the records of one file, of whichever kinds.
struct Intake<'o, 'a> {
    library: Library<'o, 'a>,
    file: file::AuthorityFile,
}

impl<'o, 'a> Intake<'o, 'a> {
    fn new(output: &'o mut Output<'a>, document: &Document<'_>) -> Self {
        Self {
            library: Library::new(output, document.options),
            file: Default::default(),
        }
    }

    fn take(&mut self, mut record: Record) -> Result<(), Fault> {
        record.drop_filing_marks();
        let (record, emit) = (&record, &mut self.library.emit);
        match record.leader_at(6) {
            'z' => authority::read(record, &mut self.file, emit),
            'w' => classification::read(record, &mut self.file, emit),
            'u' | 'v' | 'x' | 'y' | 'q' => {
                emit.broken("it is a holdings record, a community record or a UNIMARC authority")
            }
            _ if record.leader_at(5) == 'd' => {
                emit.warn("the record is marked as deleted, and is not published");
                emit.record_done()
            }
            _ if record.is_unimarc() => {
                let publication = unimarc::publication(record, emit);
                self.library.add(&publication)
            }
            _ => {
                let publication = bibliographic::publication(record, emit);
                self.library.add(&publication)
            }
        }
    }

    fn finish(mut self) -> Result<(), Fault> {
        self.file.finish(&mut self.library.emit);
        self.library.emit.finish()
    }
}

fn read_binary(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut intake = Intake::new(output, &document);
    let mut records = binary::Records::new(document);
    while let Some(record) = records.next(&mut intake.library.emit)? {
        intake.take(record)?;
    }
    intake.finish()
}

fn read_xml(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut intake = Intake::new(output, &document);
    // OAI-PMH and SRU call their wrappers `record` too.
    xml::read(document, &["record"], |outer| {
        let is_marc = |element: &&Element| {
            element
                .child("leader")
                .or(element.child("datafield"))
                .is_some()
        };
        outer.descendants().filter(is_marc).try_for_each(|element| {
            intake.library.emit.go_to(element);
            intake.take(record(element))
        })
    })?;
    intake.finish()
}

fn read_mads(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut intake = Intake::new(output, &document);
    xml::read(document, &["mads"], |element| {
        let (record, unread) = mads::record(&element);
        intake.library.emit.go_to(&element);
        unread
            .iter()
            .for_each(|name| intake.library.emit.unread(name));
        intake.take(record)
    })?;
    intake.finish()
}

fn record(element: &Element) -> Record {
    let letter = |element: &Element, name| {
        element
            .attribute(name)
            .and_then(|text| text.chars().next())
            .filter(|&c| c != '#')
            .unwrap_or(' ')
    };
    let field = |field: &Element| {
        let tag = field.attribute("tag")?;
        Some(match field.is("controlfield") {
            true => Field::control(tag, field.characters.clone()),
            false => Field {
                tag: tag.to_owned(),
                indicators: [letter(field, "ind1"), letter(field, "ind2")],
                subfields: field
                    .all("subfield")
                    .map(|subfield| (letter(subfield, "code"), subfield.characters.clone()))
                    .collect(),
            },
        })
    };
    Record {
        leader: element
            .child("leader")
            .map(|leader| {
                leader
                    .characters
                    .trim_matches(['\n', '\r', '\t'])
                    .to_owned()
            })
            .unwrap_or_default(),
        fields: element.children.iter().filter_map(field).collect(),
    }
}
