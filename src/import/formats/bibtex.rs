//! BibTeX and BibLaTeX. Entries are parsed one by one, so that a broken one costs no other.
//!
//! Abbreviations and cross-references are resolved here, since the library would follow a cycle
//! of them until its stack ran out.

use std::collections::{BTreeMap, HashMap};

use biblatex::{Bibliography, Chunks, ChunksExt, Person, RawBibliography, RawChunk, Spanned, Type};

use super::{Reader, tex};
use crate::import::document::Document;
use crate::import::emit::Emit;
use crate::import::error::Fault;
use crate::import::library::Library;
use crate::import::limits::{BIBTEX_FIELD_BYTES, NESTING};
use crate::import::output::Output;
use crate::import::place::{Place, lines};
use crate::records::{Agent, Field, Publication, tidy, year_in};

pub(super) const READER: Reader = Reader {
    names: &["bibtex", "biblatex"],
    extensions: &["bib"],
    recognises: |head| {
        lines(head.text)
            .map(|(_, line)| line.trim())
            .filter(|line| !line.is_empty() && !line.starts_with('%'))
            .take(5)
            .any(begins_entry)
    },
    read,
};

const MONTHS: [&str; 12] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];

struct Entry {
    place: Place,
    kind: String,
    key: String,
    fields: BTreeMap<String, Chunks>,
}

fn begins_entry(line: &str) -> bool {
    let kind = line
        .trim_start()
        .strip_prefix('@')
        .and_then(|rest| rest.split_once(['{', '(']));
    kind.is_some_and(|(kind, _)| {
        !kind.trim().is_empty() && kind.trim().bytes().all(|b| b.is_ascii_alphabetic())
    })
}

fn read(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut library = Library::new(output, document.options);
    let text = document.into_text()?.whole()?;
    let mut pieces: Vec<(Place, String)> = Vec::new();
    for (place, line) in lines(&text) {
        pieces.extend(begins_entry(line).then(|| (place(), String::new())));
        pieces
            .last_mut()
            .into_iter()
            .for_each(|(_, piece)| piece.extend([line, "\n"]));
    }
    let mut abbreviations: HashMap<String, String> = MONTHS
        .iter()
        .map(|&month| (month.to_owned(), month.to_owned()))
        .collect();
    let mut entries = Vec::new();
    for (place, piece) in pieces {
        library.emit.place = place;
        match parse(&piece, &mut abbreviations, &mut library.emit) {
            Ok(parsed) => entries.extend(parsed),
            Err(cause) => library.emit.broken(cause)?,
        }
    }
    let by_key: HashMap<String, &Entry> = entries
        .iter()
        .map(|entry| (entry.key.to_lowercase(), entry))
        .collect();
    for entry in &entries {
        library.emit.place = entry.place.clone();
        let parent = entry
            .fields
            .get("crossref")
            .and_then(|key| by_key.get(&key.format_verbatim().to_lowercase()));
        let mut fields = entry.fields.clone();
        for (name, value) in parent.into_iter().flat_map(|parent| &parent.fields) {
            let name = if name == "title" { "booktitle" } else { name };
            if !["doi", "url", "abstract", "keywords"].contains(&name) {
                fields
                    .entry(name.to_owned())
                    .or_insert_with(|| value.clone());
            }
        }
        let publication = publication(entry, &fields, &mut library.emit);
        library.add(&publication)?;
    }
    library.emit.finish()
}

fn parse(
    piece: &str,
    abbreviations: &mut HashMap<String, String>,
    emit: &mut Emit<'_, '_>,
) -> Result<Vec<Entry>, String> {
    let (head, body) = piece.split_at(piece.find(['{', '(']).unwrap_or_default());
    if ["@comment", "@preamble"].contains(&head.trim().to_lowercase().as_str()) {
        return Ok(Vec::new());
    }
    let mut depths = piece.bytes().scan(0_usize, |depth, byte| {
        *depth = (*depth + usize::from(byte == b'{')).saturating_sub((byte == b'}').into());
        Some(*depth)
    });
    if depths.any(|depth| depth > NESTING) {
        return Err(format!("its braces are nested more than {NESTING} deep"));
    }
    let braced = body
        .strip_prefix('(')
        .and_then(|body| body.rsplit_once(')'))
        .map(|(body, _)| format!("{head}{{{body}}}"));
    let mut piece = braced.unwrap_or_else(|| piece.to_owned());
    // Scopus makes a key of a family name, spaces and all.
    let key = piece[head.len()..]
        .split(',')
        .next()
        .and_then(|key| key.strip_prefix('{'));
    if let Some(key) = key
        .map(str::trim)
        .filter(|key| key.contains(' ') && !key.contains(['=', '\n', '}']))
    {
        let joined = key.replace(' ', "");
        emit.repair(format_args!("the key \"{key}\" has a space"), &joined);
        piece = piece.replacen(key, &joined, 1);
    }
    let raw = RawBibliography::parse(&piece).map_err(|error| error.kind.to_string())?;
    let mut expand = |chunks: &[Spanned<RawChunk<'_>>], known: &HashMap<String, String>| {
        let mut text = String::new();
        for chunk in chunks {
            text += match chunk.v {
                RawChunk::Abbreviation(name)
                    if let Some(value) = known.get(&name.to_lowercase()) =>
                {
                    value
                }
                RawChunk::Abbreviation(name) => {
                    emit.repair(format_args!("no @string defines {name}"), "text");
                    name
                }
                RawChunk::Normal(own) => own,
            };
            if text.len() > BIBTEX_FIELD_BYTES {
                return Err("one of its fields is longer than 1 MiB".to_owned());
            }
        }
        Ok(text)
    };
    for pair in &raw.abbreviations {
        let text = expand(&pair.value.v, abbreviations)?;
        abbreviations.insert(pair.key.v.to_lowercase(), text);
    }
    let mut entries = Vec::new();
    for Spanned { v: entry, .. } in &raw.entries {
        let fields = entry.fields.iter().map(|pair| {
            let name = pair.key.v.to_lowercase();
            expand(&pair.value.v, abbreviations).map(|text| (name.clone(), chunks(&name, &text)))
        });
        entries.push((
            entry.kind.v.to_lowercase(),
            entry.key.v.to_owned(),
            fields.collect::<Result<_, _>>()?,
        ));
    }
    Ok(entries
        .into_iter()
        .map(|(kind, key, fields)| Entry {
            place: emit.place.clone(),
            kind,
            key,
            fields,
        })
        .collect())
}

/// A field with its LaTeX resolved, or as it stands if that is ill-formed.
fn chunks(name: &str, text: &str) -> Chunks {
    let verbatim = |text| vec![Spanned::detached(biblatex::Chunk::Normal(text))];
    let text = match name {
        "url" | "doi" => return verbatim(tex::address(text)),
        "author" | "editor" | "translator" => tex::names(&tex::plain(text)),
        _ => tex::plain(text),
    };
    let parsed = Bibliography::parse(&format!("@misc{{key, text = {{{text}}}}}")).ok();
    let resolved = parsed.and_then(|parsed| parsed.into_vec().pop()?.remove("text"));
    resolved.unwrap_or_else(|| verbatim(text))
}

fn kind(name: &str) -> Option<&'static str> {
    Some(match name {
        "article" => "journal-article",
        "book" | "mvbook" | "booklet" => "book",
        "collection" => "collected-works",
        "inbook" => "book-chapter",
        "incollection" => "collection-paper",
        "inproceedings" | "conference" => "proceedings-paper",
        "proceedings" => "proceedings",
        "phdthesis" => "doctoral-thesis",
        "mastersthesis" => "masters-thesis",
        "thesis" => "thesis",
        "techreport" | "report" => "report",
        "manual" => "manual",
        "periodical" => "journal",
        "standard" => "standard",
        "unpublished" => "manuscript",
        _ => return None,
    })
}

fn agents(names: &Chunks) -> impl Iterator<Item = Agent> {
    let people = Vec::<Person>::from_chunks(names)
        .unwrap_or_default()
        .into_iter();
    people
        .filter(|person| person.name != "others")
        .map(|person| {
            // DBLP tells namesakes apart as `Wei Wang 0001`.
            let is_number = person.name.len() == 4 && person.name.starts_with('0');
            if let Some((given, name)) = person.given_name.rsplit_once(' ').filter(|_| is_number) {
                return Agent {
                    identifier: Some(format!("{given} {name} {}", person.name)),
                    ..Agent::person(&format!("{name}, {given}"))
                };
            }
            let name = tidy(&[person.prefix, person.name, person.suffix].join(" "));
            // A name that is all in braces is that of a body.
            Agent {
                is_person: !person.given_name.is_empty() || !name.contains(' '),
                name,
                given: tidy(&person.given_name),
                ..Agent::default()
            }
        })
}

fn publication(
    entry: &Entry,
    fields: &BTreeMap<String, Chunks>,
    emit: &mut Emit<'_, '_>,
) -> Publication {
    let mut publication = Publication {
        key: Some(entry.key.clone()).filter(|key| !key.is_empty()),
        kind: kind(&entry.kind).map(str::to_owned),
        ..Publication::default()
    };
    publication.add(Field::CitationKey, &entry.key);
    let get = |name: &str| fields.get(name).map(|value| value.format_verbatim());
    let month = get("month").and_then(|month| {
        let month = month.trim().to_lowercase();
        MONTHS
            .iter()
            .position(|name| month.starts_with(name))
            .map(|at| at + 1)
            .or(month
                .parse()
                .ok()
                .filter(|number| (1..=12).contains(number)))
    });
    let year = get("year").map(|year| match (year_in(&year), month) {
        (Some(year), Some(month)) => format!("{year}-{month:02}"),
        _ => year,
    });
    publication.add(Field::Date, &get("date").or(year).unwrap_or_default());
    for (name, value) in fields {
        let text = value.format_verbatim();
        match name.as_str() {
            "author" | "editor" | "translator" => {
                agents(value).for_each(|agent| publication.credit(name, agent))
            }
            "publisher" => publication.credit(name, Agent::organisation(&text)),
            "institution" | "school" => {
                publication.credit("institution", Agent::organisation(&text))
            }
            "organization" => publication.credit("sponsor", Agent::organisation(&text)),
            "language" | "langid" => publication.add(Field::Language, babel(&text)),
            "keywords" | "keyword" | "author_keywords" => text
                .split(if text.contains(';') { ';' } else { ',' })
                .for_each(|keyword| publication.add_keyword(keyword)),
            "pages" => publication.add_pages(&text),
            "number" if entry.kind == "article" => publication.add(Field::Issue, &text),
            "year" | "month" | "date" | "crossref" => {}
            name => {
                plain(name).map_or_else(|| emit.unread(name), |field| publication.add(field, &text))
            }
        }
    }
    publication
}

/// The tag for those of Babel's names that are not a language's English one.
fn babel(name: &str) -> &str {
    match name.to_lowercase().as_str() {
        "ngerman" | "germanb" => "de",
        "austrian" | "naustrian" => "de-at",
        "american" | "usenglish" => "en-us",
        "british" | "ukenglish" => "en-gb",
        "brazil" | "brazilian" => "pt-br",
        "francais" | "frenchb" => "fr",
        _ => name,
    }
}

fn plain(name: &str) -> Option<Field> {
    Some(match name {
        "title" => Field::Title,
        "subtitle" => Field::Subtitle,
        "shorttitle" => Field::ShortTitle,
        "abstract" => Field::Abstract,
        "note" | "howpublished" | "annote" => Field::Note,
        "journal" | "journaltitle" | "booktitle" => Field::Container,
        "series" => Field::Series,
        "volume" => Field::Volume,
        "issue" => Field::Issue,
        "number" => Field::Number,
        "edition" => Field::Edition,
        "pagetotal" | "numpages" => Field::PageCount,
        "address" | "location" => Field::Place,
        "isbn" => Field::Isbn,
        "issn" => Field::Issn,
        "doi" => Field::Doi,
        "url" => Field::Url,
        _ => return None,
    })
}
