//! MARC 21 [classification](https://www.loc.gov/marc/classification/) records as themata.

use super::file::{AuthorityFile, Link};
use crate::import::emit::{Emit, escaped};
use crate::import::error::Fault;
use crate::records::marc::{Field, Record};
use crate::records::{authority, tidy};

/// A number or a span, with its table, from the subfields with these two codes.
fn number(field: &Field, [first, last]: [char; 2]) -> Option<String> {
    let table = field.get('z').map(|table| format!("T{}--", table.trim()));
    let mut starts = field
        .subfields
        .iter()
        .filter(|(code, _)| *code == first)
        .map(|(_, text)| text.trim().to_owned())
        .collect::<Vec<_>>();
    starts.retain(|start| !start.is_empty());
    let end = field.get(last).map(|end| format!("-{}", end.trim()));
    // The entries of an add table give the table's own number first.
    Some(table.unwrap_or_default() + &starts.join(":") + &end.unwrap_or_default())
        .filter(|_| !starts.is_empty())
}

/// Some schemes list every number above a class, each with its caption.
fn parent(main: &Field) -> Option<String> {
    let subfields = &main.subfields;
    let last = subfields.iter().rposition(|(code, _)| *code == 'e')?;
    let since_first = subfields[..last]
        .iter()
        .skip_while(|(code, _)| *code != 'e');
    match { since_first }.any(|(code, _)| *code == 'h') {
        true => number(&Field::data("153", subfields[last..].to_vec()), ['e', 'f']),
        false => number(main, ['e', 'f']),
    }
}

fn path<'a>(captions: impl Iterator<Item = &'a str>) -> String {
    captions.map(tidy).collect::<Vec<_>>().join("\n")
}

fn prose(field: &Field) -> String {
    let mut text = String::new();
    for (code, part) in field
        .subfields
        .iter()
        .filter(|(code, _)| code.is_ascii_lowercase() && *code != 'w')
    {
        let joint = if *code == 'c' {
            "-"
        } else if part.starts_with([',', '.', ';']) {
            ""
        } else {
            " "
        };
        text.extend([joint, part.trim()]);
    }
    tidy(&text)
}

pub fn read(
    record: &Record,
    file: &mut AuthorityFile,
    emit: &mut Emit<'_, '_>,
) -> Result<(), Fault> {
    let Some((main, notation)) = record
        .tagged("153")
        .find_map(|field| Some((field, number(field, ['a', 'c'])?)))
    else {
        return emit.broken("it has no class number in field 153");
    };
    if let Some(scheme) = record.get("084", 'a') {
        file.classification = (
            scheme.trim().to_owned(),
            record.get("084", 'c').unwrap_or_default().to_owned(),
        );
    }
    let (scheme, edition) = file.classification.clone();
    let outside =
        |notation: &str| authority::class_iri(&scheme, &escaped(notation), Some(&edition));
    let whole = outside(&notation).as_deref().and_then(authority::scheme);
    let (iri, whole) = file.place(&notation, outside(&notation), whole, emit);
    let own = record
        .get("010", 'a')
        .or(record.get("001", ' '))
        .map(str::trim);
    let tag = file.begin(record, &iri, own, emit);
    let language = Some(tag.as_str()).filter(|tag| !tag.is_empty());
    emit.thema(&iri, &whole, false);
    if let Some((table, edition)) = main
        .get('z')
        .zip(whole.strip_prefix("http://dewey.info/scheme/edition/"))
    {
        emit.link(
            &iri,
            "skos:inScheme",
            &format!(
                "http://dewey.info/table/{}/{edition}",
                escaped(table.trim())
            ),
        );
    }
    emit.text(&iri, "skos:notation", &notation, None);
    emit.text(&iri, "skos:prefLabel", &main.joined("j"), language);
    file.name(AuthorityFile::number_key(&notation), &iri);
    file.name(path(main.all("hkj")), &iri);
    describe(record, &iri, language, emit);
    let mut link = |relation, target: Option<String>, captions: String, text: String| {
        file.links.push(Link {
            from: iri.clone(),
            relation,
            property: None,
            keys: vec![
                target
                    .as_deref()
                    .map_or(captions, AuthorityFile::number_key),
            ],
            outside: target
                .as_deref()
                .and_then(outside)
                .filter(|_| relation == "skos:broader"),
            text,
            language: language.map(str::to_owned),
        });
    };
    let (parent, above) = (parent(main), main.all("hk").last().map(tidy));
    if parent.is_some() || above.is_some() {
        link(
            "skos:broader",
            parent.clone(),
            path(main.all("hk")),
            above.or(parent).unwrap_or_default(),
        );
    }
    for field in record.tagged("453 553") {
        let target = number(field, ['a', 'c']);
        let text = format!(
            "{} {}",
            target.as_deref().unwrap_or_default(),
            field.joined("j")
        );
        link(
            if field.tag == "453" {
                "dct:replaces"
            } else {
                "skos:related"
            },
            target,
            String::new(),
            tidy(&text),
        );
    }
    emit.record_done()
}

/// Index terms and notes.
fn describe(record: &Record, iri: &str, language: Option<&str>, emit: &mut Emit<'_, '_>) {
    let caption = tidy(record.get("153", 'j').unwrap_or_default());
    for field in &record.fields {
        let property = match field.tag.as_str() {
            "001" | "003" | "005" | "008" | "010" | "035" | "040" | "084" | "153" | "453"
            | "553" => continue,
            "700" | "710" | "711" | "720" | "730" | "748" | "750" | "751" | "753" | "754" => {
                let text = field
                    .all("abcdvxyz")
                    .map(tidy)
                    .collect::<Vec<_>>()
                    .join("--");
                emit.text(
                    iri,
                    "skos:altLabel",
                    if text == caption { "" } else { &text },
                    language,
                );
                continue;
            }
            "680" => "skos:scopeNote",
            "681" => "skos:example",
            "685" => "skos:historyNote",
            "253" | "353" | "683" | "684" | "686" | "761" | "762" | "763" | "764" | "765"
            | "768" => "skos:editorialNote",
            other => {
                emit.unread(other);
                continue;
            }
        };
        emit.text(iri, property, &prose(field), language);
    }
}
