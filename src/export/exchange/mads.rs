//! Authority records as [MADS](https://www.loc.gov/standards/mads/), and their headings as the subjects of MODS.

use std::io::{self, Write};

use super::{Job, authority, mods};
use crate::export::xml::Xml;
use crate::records::authority::{
    Heading, MADS_ELEMENTS, MADS_NOTES, classification, language_code,
};
use crate::records::marc::{Field, Record};

pub fn write(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut xml = Xml::document();
    xml.start(
        "madsCollection",
        &[
            ("xmlns", "http://www.loc.gov/mads/v2"),
            ("xmlns:xlink", "http://www.w3.org/1999/xlink"),
        ],
    );
    for &(vocabulary, thema) in &job.items {
        let record = authority::record(vocabulary, thema);
        xml.element("mads", &[("version", "2.0")], |xml| mads(xml, &record));
        xml.flush(out)?;
    }
    xml.finish(out)
}

/// One MODS record, with a subject for each preferred name, to paste into others.
pub fn write_subjects(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut xml = Xml::document();
    xml.start("mods", &[("xmlns", mods::NAMESPACE), ("version", "3.6")]);
    for &(vocabulary, thema) in &job.items {
        let (record, iri) = (
            authority::record(vocabulary, thema),
            vocabulary.resource(thema).iri(),
        );
        for field in record
            .fields
            .iter()
            .filter(|field| field.tag.starts_with('1') || is_translation(field))
        {
            let attributes = [
                ("authority", vocabulary.id().as_str()),
                ("valueURI", iri.unwrap_or_default()),
                ("xml:lang", &language(&record, field)),
            ];
            xml.element("subject", &attributes, |xml| parts(xml, field));
        }
        xml.flush(out)?;
    }
    xml.finish(out)
}

fn is_translation(field: &Field) -> bool {
    field.tag.starts_with('7') && field.get('0').or(field.get('2')).is_none()
}

fn language(record: &Record, field: &Field) -> String {
    language_code(field)
        .or(record.get("040", 'b'))
        .and_then(crate::records::language::tag)
        .unwrap_or_else(|| "und".to_owned())
}

fn parts(xml: &mut Xml, field: &Field) {
    for (code, text) in Heading::of(field).parts {
        let by_code = MADS_ELEMENTS
            .iter()
            .rfind(|&&(.., own)| own == code && "vxyz".contains(code));
        match by_code.or(MADS_ELEMENTS
            .iter()
            .find(|(ending, ..)| field.tag.ends_with(ending)))
        {
            Some(&(_, "name", kind, _)) => xml.element("name", &[("type", kind)], |xml| {
                xml.leaf("namePart", &[], &text)
            }),
            Some((_, "titleInfo", ..)) => {
                xml.element("titleInfo", &[], |xml| xml.leaf("title", &[], &text))
            }
            other => xml.leaf(other.map_or("topic", |(_, name, ..)| name), &[], &text),
        }
    }
}

fn mads(xml: &mut Xml, record: &Record) {
    let in_block = |block: char| {
        record
            .fields
            .iter()
            .filter(move |field| field.tag.starts_with(block))
    };
    let mut heading = |name, kind, field: &Field| {
        let attributes = [
            ("type", kind),
            ("otherType", field.get('4').unwrap_or_default()),
            (
                "xlink:href",
                field
                    .get('0')
                    .filter(|iri| crate::records::is_iri(iri))
                    .unwrap_or_default(),
            ),
            ("xml:lang", &language(record, field)),
        ];
        xml.element(name, &attributes, |xml| parts(xml, field));
    };
    in_block('1')
        .chain(in_block('7').filter(|field| is_translation(field)))
        .for_each(|field| heading("authority", "", field));
    for field in in_block('5') {
        let kinds = [
            ("g", "broader"),
            ("h", "narrower"),
            ("a", "earlier"),
            ("b", "later"),
        ];
        heading(
            "related",
            kinds
                .iter()
                .find(|(control, _)| field.get('w') == Some(control))
                .map_or("other", |(_, kind)| kind),
            field,
        );
    }
    in_block('7')
        .filter(|field| !is_translation(field))
        .for_each(|field| heading("related", "equivalent", field));
    in_block('4').for_each(|field| {
        heading(
            "variant",
            if field.get('w') == Some("d") {
                "acronym"
            } else {
                "other"
            },
            field,
        )
    });
    for field in in_block('6') {
        let kind = MADS_NOTES
            .iter()
            .find(|(tag, _)| *tag == field.tag)
            .map_or("", |(_, kind)| kind);
        xml.leaf(
            "note",
            &[("type", kind), ("xml:lang", &language(record, field))],
            &field.joined("aiu"),
        );
    }
    for (scheme, number) in record.fields.iter().filter_map(classification) {
        xml.leaf("classification", &[("authority", &scheme)], &number);
    }
    for field in record.tagged("024") {
        xml.leaf(
            "identifier",
            &[("type", field.get('2').unwrap_or_default())],
            field.get('a').unwrap_or_default(),
        );
    }
    xml.element("recordInfo", &[], |xml| {
        xml.leaf(
            "recordIdentifier",
            &[],
            record.get("001", ' ').unwrap_or_default(),
        )
    });
}
