//! MARC 21, UNIMARC and RUSMARC, as ISO 2709 and as MARCXML.

mod bibliographic;
mod binary;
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

/// Takes the records of one file, of whichever kinds.
struct Intake<'o, 'a> {
    library: Library<'o, 'a>,
}

impl Intake<'_, '_> {
    fn take(&mut self, record: &Record) -> Result<(), Fault> {
        let emit = &mut self.library.emit;
        match record.leader_at(6) {
            'u' | 'v' | 'x' | 'y' | 'q' | 'z' | 'w' => emit.broken("it is no bibliographic record"),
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

    fn finish(self) -> Result<(), Fault> {
        self.library.emit.finish()
    }
}

fn read_binary(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut intake = Intake {
        library: Library::new(output, document.options),
    };
    let mut records = binary::Records::new(document);
    while let Some(record) = records.next(&mut intake.library.emit)? {
        intake.take(&record)?;
    }
    intake.finish()
}

fn read_xml(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut intake = Intake {
        library: Library::new(output, document.options),
    };
    // OAI-PMH and SRU call their wrappers `record` too.
    xml::read(document.into_text()?, &["record"], |outer| {
        let is_marc = |element: &&Element| {
            element
                .child("leader")
                .or(element.child("datafield"))
                .is_some()
        };
        outer.descendants().filter(is_marc).try_for_each(|element| {
            intake.library.emit.go_to(element);
            intake.take(&record(element))
        })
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
