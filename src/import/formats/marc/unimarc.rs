//! UNIMARC bibliographic records, and so RUSMARC's.

use crate::import::emit::Emit;
use crate::import::formats::relators;
use crate::records::marc::{Field as Tagged, Record};
use crate::records::{Agent, Field, Heading, Publication, tidy, year_in};

/// Tags, subfields, and what each of those subfields becomes.
const PLAIN: &[(&str, &str, Field)] = &[
    ("010", "a", Field::Isbn),
    ("011", "a", Field::Issn),
    ("101", "a", Field::Language),
    ("200", "d", Field::OtherTitle),
    ("200", "e", Field::Subtitle),
    ("200", "fg", Field::Responsibility),
    ("200", "v", Field::Volume),
    ("205", "a", Field::Edition),
    ("210 214", "a", Field::Place),
    ("225", "a", Field::Series),
    ("300 304 305 320 327 328", "a", Field::Note),
    ("330", "a", Field::Abstract),
    ("510 517", "a", Field::OtherTitle),
    ("541", "a", Field::TranslatedTitle),
    ("856", "u", Field::Url),
];
const NAMES: &str = "700 701 702 710 711 712";
const SUBJECTS: &str = "600 601 602 604 605 606 607 610";
const OTHERS: &str = "001 005 100 215 454 461 463 500 675 676 680 686 801";

pub fn publication(record: &Record, emit: &mut Emit<'_, '_>) -> Publication {
    let mut publication = Publication {
        key: record.get("001", ' ').map(tidy),
        kind: kind(record).map(str::to_owned),
        uniform_title: record
            .get("500", 'a')
            .map(tidy)
            .or_else(|| record.tagged("454").find_map(linked_title)),
        ..Publication::default()
    };
    let (set, title) = (
        record.tagged("461").find_map(linked_title),
        record.tagged("200").next().map(title).unwrap_or_default(),
    );
    // A volume without a significant title of its own goes by that of its set.
    let is_significant = record.tagged("200").all(|field| field.indicators[0] != '0');
    match &set {
        Some(set) if !is_significant => publication.add(
            Field::Title,
            &format!("{}. {title}", set.trim_end_matches('.')),
        ),
        _ => publication.add(Field::Title, &title),
    }
    let host = record
        .tagged("463")
        .find_map(linked_title)
        .filter(|_| record.leader_at(7) == 'a');
    let whole = if record.leader_at(7) == 'a' {
        Field::Container
    } else {
        Field::Series
    };
    set.into_iter()
        .chain(host)
        .for_each(|title| publication.add(whole, &title));
    for &(tags, codes, to) in PLAIN {
        record
            .tagged(tags)
            .flat_map(|field| field.all(codes))
            .for_each(|text| publication.add(to, text));
    }
    for field in record.tagged("215") {
        publication.add(
            Field::Extent,
            &field.all("acd").collect::<Vec<_>>().join(" ; "),
        );
    }
    let coded = record.coded("100", 'a', 9..13);
    let mut dates = record
        .tagged("210 214")
        .flat_map(|field| field.all("d"))
        .chain(coded.as_deref());
    publication.add(Field::Date, dates.find_map(year_in).unwrap_or_default());
    record
        .tagged(NAMES)
        .for_each(|field| credit(field, &mut publication));
    for name in record.tagged("210 214").flat_map(|field| field.all("c")) {
        publication.credit("publisher", Agent::organisation(name));
    }
    for (tag, scheme) in [("675", "udc"), ("676", "ddc"), ("680", "lcc"), ("686", "")] {
        for field in record.tagged(tag).filter(|field| field.get('a').is_some()) {
            publication.add(
                Field::ClassNumber,
                &format!("{} {}", field.get('2').unwrap_or(scheme), field.joined("a")),
            );
        }
    }
    record
        .tagged(SUBJECTS)
        .for_each(|field| add_subject(field, &mut publication));
    super::bibliographic::report_unread(record, PLAIN, &[NAMES, SUBJECTS, OTHERS], emit);
    publication
}

/// UNIMARC leaves the punctuation between a title and the number and name of its part to the display.
fn title(field: &Tagged) -> String {
    let (mut title, mut previous) = (String::new(), ' ');
    for (code, text) in field
        .subfields
        .iter()
        .filter(|(code, _)| "ahi".contains(*code))
    {
        title += match (previous, code) {
            _ if title.is_empty() || title.ends_with(['.', ',', ';', ':', '?', '!']) => " ",
            (_, 'a') => " ; ",
            ('h', 'i') => ", ",
            _ => ". ",
        };
        title += text.trim();
        previous = *code;
    }
    tidy(&title)
}

fn kind(record: &Record) -> Option<&'static str> {
    match (record.leader_at(6), record.leader_at(7)) {
        ('a', 'a') => Some("journal-article"),
        ('a', 's') => Some("journal"),
        ('b', _) => Some("manuscript"),
        ('l', _) => Some("computer-file"),
        (other, _) => super::bibliographic::material(other),
    }
}

/// The title in a linking field: its own `$t`, or the `$a` of an embedded field 200.
fn linked_title(field: &Tagged) -> Option<String> {
    let mut embedded = field
        .subfields
        .iter()
        .skip_while(|(code, text)| *code != '1' || !text.starts_with("200"));
    field
        .get('t')
        .or_else(|| Some(&embedded.find(|(code, _)| *code == 'a')?.1))
        .map(tidy)
}

fn credit(field: &Tagged, publication: &mut Publication) {
    let mut agent = match field.tag.starts_with("70") {
        true => Agent {
            is_person: true,
            name: field.joined("a").trim_end_matches(',').to_owned(),
            given: field.joined(if field.get('g').is_some() { "g" } else { "b" }),
            dates: field.joined("f"),
            identifier: None,
        },
        false => Agent::organisation(&field.all("ab").collect::<Vec<_>>().join(". ")),
    };
    agent.identifier = field.get('3').map(tidy);
    let stated = field.all("4").filter_map(relators::role);
    let unstated = if field.tag.ends_with('2') {
        "contributor"
    } else {
        "author"
    };
    publication.credit_all(stated, unstated, &agent);
}

fn add_subject(field: &Tagged, publication: &mut Publication) {
    if field.tag == "610" {
        return field
            .all("a")
            .for_each(|keyword| publication.add_keyword(keyword));
    }
    publication.headings.push(Heading {
        parts: field
            .heading("jxyz", "")
            .into_iter()
            .map(|(_, part)| part)
            .collect(),
        scheme: field.get('2').map(tidy),
        identifiers: field.get('3').map(tidy).into_iter().collect(),
        language: None,
    });
    publication
        .headings
        .pop_if(|heading| heading.parts.is_empty());
}
