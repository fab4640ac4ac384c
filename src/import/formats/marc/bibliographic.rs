//! [MARC 21 bibliographic](https://www.loc.gov/marc/bibliographic/) records.

use std::sync::LazyLock;

use regex::Regex;

use crate::import::emit::Emit;
use crate::import::formats::relators;
use crate::records::marc::{Field as Tagged, Record};
use crate::records::{
    Agent, Field, Heading, Publication, authority, language, unpunctuated, year_in,
};

/// Fields that are taken as they are: tags, subfields, and what they become.
const PLAIN: &[(&str, &str, Field)] = &[
    ("245", "b", Field::Subtitle),
    ("245", "c", Field::Responsibility),
    ("210", "a", Field::ShortTitle),
    ("242", "ab", Field::TranslatedTitle),
    ("246 222", "abnp", Field::OtherTitle),
    ("250", "ab", Field::Edition),
    ("300", "abce", Field::Extent),
    ("440 490", "av", Field::Series),
    ("773", "t", Field::Container),
    ("773", "x", Field::Issn),
    ("773", "z", Field::Isbn),
    ("022", "a", Field::Issn),
];
const NOTES: &str = "500 501 502 504 505 508 511 518 546";
const NAMES: &str = "100 110 111 700 710 711";
const SUBJECTS: &str = "600 610 611 630 647 648 650 651 653 689";
const OTHERS: &str =
    "001 003 005 008 010 020 024 035 040 041 050 080 082 084 130 240 260 264 520 856 880";

pub fn publication(record: &Record, emit: &mut Emit<'_, '_>) -> Publication {
    let uniform = record
        .tagged("130 240")
        .next()
        .map(|field| unpunctuated(&field.joined("amnprk")).to_owned());
    let mut publication = Publication {
        key: record.get("001", ' ').map(|number| {
            [
                record.get("003", ' ').unwrap_or_default().trim(),
                number.trim(),
            ]
            .join("-")
            .trim_start_matches('-')
            .to_owned()
        }),
        kind: kind(record).map(str::to_owned),
        uniform_title: uniform.filter(|title| !title.is_empty()),
        ..Publication::default()
    };
    for field in record.tagged("245") {
        publication.add(Field::Title, unpunctuated(&field.joined("anp")));
    }
    for &(tags, codes, to) in PLAIN {
        record
            .tagged(tags)
            .for_each(|field| publication.add(to, unpunctuated(&field.joined(codes))));
    }
    for field in record.tagged("880") {
        match field.get('6').and_then(|link| link.trim().get(..3)) {
            Some("245") => publication.add(Field::OtherTitle, unpunctuated(&field.joined("abnp"))),
            Some(tag) => emit.unread(&format!("880 for {tag}")),
            None => emit.unread("880"),
        }
    }
    for field in record.tagged("773") {
        add_place_in_host(&field.joined("g"), &mut publication);
    }
    record
        .tagged(NOTES)
        .for_each(|field| publication.add(Field::Note, &field.joined("agrt")));
    record
        .tagged("520")
        .for_each(|field| publication.add(Field::Abstract, &field.joined("ab")));
    record
        .tagged(NAMES)
        .for_each(|field| credit(field, &mut publication));
    imprint(record, &mut publication);
    identifiers(record, &mut publication);
    for field in record.tagged(SUBJECTS) {
        match field.tag == "653" && field.all("a").count() > 1 {
            true => field
                .all("a")
                .for_each(|term| publication.add_keyword(unpunctuated(term))),
            false => publication.headings.extend(heading(field)),
        }
    }
    report_unread(record, PLAIN, &[NOTES, NAMES, SUBJECTS, OTHERS], emit);
    publication
}

pub fn report_unread(
    record: &Record,
    plain: &[(&str, &str, Field)],
    others: &[&str],
    emit: &mut Emit<'_, '_>,
) {
    let is_read = |tag: &str| {
        plain
            .iter()
            .map(|row| &row.0)
            .chain(others)
            .any(|tags| tags.contains(tag))
    };
    record
        .fields
        .iter()
        .filter(|field| !is_read(&field.tag))
        .for_each(|field| emit.unread(&field.tag));
}

fn kind(record: &Record) -> Option<&'static str> {
    match (record.leader_at(6), record.leader_at(7)) {
        ('a' | 't', _) if record.tagged("502").next().is_some() => Some("thesis"),
        ('a', 'a') if record.get("773", 'x').is_none() => Some("book-chapter"),
        ('a', 'a' | 'b') => Some("journal-article"),
        ('a', 's' | 'i') => Some("journal"),
        ('t', _) => Some("manuscript"),
        ('m', _) => Some("computer-file"),
        (other, _) => material(other),
    }
}

/// The types of record that UNIMARC shares.
pub fn material(code: char) -> Option<&'static str> {
    Some(match code {
        'a' => "book",
        'c' | 'd' => "score",
        'e' | 'f' => "map",
        'g' => "film",
        'i' | 'j' => "sound-recording",
        'k' => "picture",
        _ => return None,
    })
}

fn credit(field: &Tagged, publication: &mut Publication) {
    // A name with a title is another work that this one contains.
    if field.get('t').is_some() && field.tag.starts_with('7') {
        return publication.add(Field::Note, &field.joined("abcdt"));
    }
    let mut agent = match field.tag.ends_with("00") {
        true => Agent {
            dates: unpunctuated(&field.joined("d"))
                .trim_matches(['(', ')'])
                .to_owned(),
            ..Agent::person(&field.joined("ab"))
        },
        false => Agent::organisation(&field.joined("abncd")),
    };
    agent.identifier = field.all("01").find_map(authority::iri_of);
    let stated = field
        .all(if field.tag.ends_with("11") {
            "4j"
        } else {
            "4e"
        })
        .filter_map(relators::role);
    let unstated = if field.tag.starts_with('1') {
        "author"
    } else {
        "contributor"
    };
    publication.credit_all(stated, unstated, &agent);
}

/// From a free text such as `Vol. 3, no. 2, p. 10-20`. One that has no pages is also kept as a note.
fn add_place_in_host(text: &str, publication: &mut Publication) {
    static PARTS: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r"(?i)\b(?:(vol|volume|v|bd|jg|т)|(no|nr|issue|h|heft|вып)|(pp?|pages?|s|seiten?|с))[.:]?\s*(\d+(?:\s*[-–]\s*\d+)?)";
        Regex::new(pattern).expect("the pattern is valid")
    });
    for found in PARTS.captures_iter(text) {
        match (found.get(1), found.get(2)) {
            (Some(_), _) => publication.add(Field::Volume, &found[4]),
            (_, Some(_)) => publication.add(Field::Issue, &found[4]),
            _ => publication.add_pages(&found[4]),
        }
    }
    if publication.get(Field::FirstPage).is_none() {
        publication.add(Field::Note, text);
    }
}

fn imprint(record: &Record, publication: &mut Publication) {
    let imprints = || {
        record
            .tagged("260 264")
            .filter(|field| field.tag == "260" || matches!(field.indicators[1], '1' | ' '))
    };
    let plain = |text: &str| unpunctuated(text).trim_matches(['[', ']']).to_owned();
    let is_known = |text: &String| {
        !["s.n.", "s.l.", "s.n", "s.l"].contains(&text.to_lowercase().as_str())
            && !text.contains("not identified")
    };
    for field in imprints() {
        field
            .all("a")
            .map(plain)
            .filter(is_known)
            .for_each(|place| publication.add(Field::Place, &place));
        field
            .all("b")
            .map(plain)
            .filter(is_known)
            .for_each(|name| publication.credit("publisher", Agent::organisation(&name)));
    }
    let coded = record.coded("008", ' ', 7..11);
    let mut dates = coded
        .as_deref()
        .into_iter()
        .chain(record.tagged("260 264").flat_map(|field| field.all("c")));
    publication.add(Field::Date, dates.find_map(year_in).unwrap_or_default());
    // Older records run several codes together.
    let listed = record
        .tagged("041")
        .flat_map(|field| field.all("ad"))
        .flat_map(|codes| codes.as_bytes().chunks(3).flat_map(str::from_utf8));
    let coded = record.coded("008", ' ', 35..38);
    for tag in coded
        .as_deref()
        .into_iter()
        .chain(listed)
        .filter(|code| code.len() == 3)
        .filter_map(language::tag)
    {
        publication.add(Field::Language, &tag);
    }
}

fn identifiers(record: &Record, publication: &mut Publication) {
    for field in record.tagged("010 020 024 035 050 080 082 084 856") {
        let (first, source) = (
            field.get('a').unwrap_or_default().trim(),
            field.get('2').unwrap_or_default().trim(),
        );
        let scheme = match field.tag.as_str() {
            "050" => "lcc",
            "080" => "udc",
            "082" => "ddc",
            _ => source,
        };
        match field.tag.as_str() {
            "856" => field
                .all("u")
                .for_each(|url| publication.add(Field::Url, url)),
            _ if first.is_empty() => {}
            "020" => publication.add(Field::Isbn, first.split([' ', '(']).next().unwrap_or(first)),
            "024" if source == "doi" => publication.add(Field::Doi, first),
            "010" => publication.add(Field::Identifier, &format!("(DLC){first}")),
            "024" | "035" => publication.add(Field::Identifier, first),
            _ => field.all("a").for_each(|number| {
                publication.add(Field::ClassNumber, &format!("{scheme} {number}"))
            }),
        }
    }
}

/// The list that a second indicator names.
pub fn heading_list(field: &Tagged) -> Option<&str> {
    let lists = [
        ('0', "lcsh"),
        ('1', "lcshac"),
        ('2', "mesh"),
        ('3', "nal"),
        ('5', "cash"),
        ('6', "rvm"),
    ];
    let coded = lists.into_iter().find(|(code, _)| {
        *code == field.indicators[1] && !["653", "689"].contains(&field.tag.as_str())
    });
    field
        .get('2')
        .map(str::trim)
        .or(coded.map(|(_, name)| name))
}

fn heading(field: &Tagged) -> Option<Heading> {
    let parts = field
        .heading("vxyz", "ew")
        .into_iter()
        .map(|(_, part)| unpunctuated(&part).to_owned());
    let identifiers: Vec<String> = field
        .all("01")
        .map(|identifier| identifier.trim_start_matches("(uri)").trim().to_owned())
        .collect();
    let is_gnd = identifiers
        .iter()
        .any(|identifier| identifier.starts_with("(DE-588)"));
    let heading = Heading {
        parts: parts.filter(|part| !part.is_empty()).collect(),
        scheme: heading_list(field)
            .or(is_gnd.then_some("gnd"))
            .map(str::to_owned),
        identifiers,
        language: None,
    };
    (!heading.parts.is_empty()).then_some(heading)
}
