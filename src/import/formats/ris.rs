//! RIS, as reference managers and databases export it: a tag a line, from `TY` to `ER`.

use super::Reader;
use crate::import::document::Document;
use crate::import::emit::Emit;
use crate::import::error::Fault;
use crate::import::library::Library;
use crate::import::output::Output;
use crate::import::place::lines;
use crate::records::{Agent, Field, Publication, year_in};

pub(super) const READER: Reader = Reader {
    names: &["ris"],
    extensions: &["ris"],
    recognises: |head| {
        lines(head.text)
            .take(20)
            .filter_map(|(_, line)| tagged(line))
            .any(|(tag, _)| tag == "TY")
    },
    read,
};

/// Text that has passed through a web page or a word processor has other spaces and dashes.
fn tagged(line: &str) -> Option<(&str, &str)> {
    const SPACES: [char; 2] = [' ', '\u{a0}'];
    let (tag, rest) = line.trim_start_matches('\u{feff}').split_at_checked(2)?;
    let value = rest
        .strip_prefix(SPACES)?
        .trim_start_matches(SPACES)
        .strip_prefix(['-', '–'])?;
    let is_tag = tag.starts_with(|c: char| c.is_ascii_uppercase())
        && tag
            .bytes()
            .all(|b| b.is_ascii_uppercase() || b.is_ascii_digit());
    (is_tag && (value.is_empty() || value.starts_with(char::is_whitespace)))
        .then_some((tag, value.trim()))
}

fn read(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut library = Library::new(output, document.options);
    let text = document.into_text()?.whole()?;
    let mut record: Option<Vec<(&str, String)>> = None;
    for (place, line) in lines(&text) {
        match (tagged(line), &mut record) {
            (Some(("ER", _)), Some(tags)) => {
                let publication = publication(tags, &mut library.emit);
                library.add(&publication)?;
                record = None;
            }
            (Some(("TY", kind)), _) => {
                if record.replace(vec![("TY", kind.to_owned())]).is_some() {
                    library.emit.broken("it has no ER line")?;
                }
                library.emit.place = place();
            }
            (Some((tag, value)), Some(tags)) => tags.push((tag, value.to_owned())),
            (Some(("ER", _)), None) => {
                library.emit.place = place();
                library
                    .emit
                    .broken("the record that ends here has no TY line")?;
            }
            // A line of its own is another keyword, number or address. Anything else goes on.
            (None, Some(tags)) => match tags.last_mut() {
                Some(&mut (tag @ ("KW" | "SN" | "UR"), _)) => tags.push((tag, line.to_owned())),
                Some((_, value)) => value.extend([" ", line]),
                None => {}
            },
            (_, None) => {}
        }
    }
    if record.is_some() {
        library
            .emit
            .broken("it has no ER line; the file may be cut off")?;
    }
    library.emit.finish()
}

fn kind(code: &str) -> Option<&'static str> {
    Some(match code {
        "JOUR" | "EJOUR" | "MGZN" | "INPR" => "journal-article",
        "BOOK" | "EBOOK" => "book",
        "EDBOOK" => "collected-works",
        "CHAP" | "ECHAP" => "book-chapter",
        "CONF" | "CPAPER" => "proceedings-paper",
        "THES" => "thesis",
        "RPRT" => "report",
        "NEWS" => "news-item",
        "JFULL" | "SER" => "journal",
        "ABST" => "journal-article-abstract",
        "ENCYC" => "encyclopaedia",
        "STAND" => "standard",
        "UNPB" | "MANSCPT" => "manuscript",
        "MAP" => "map",
        "SOUND" => "sound-recording",
        "VIDEO" | "MPCT" => "film",
        "COMP" | "DATA" => "computer-file",
        _ => return None,
    })
}

fn publication(tags: &[(&str, String)], emit: &mut Emit<'_, '_>) -> Publication {
    let mut publication = Publication::default();
    let first = |names: &[&str]| {
        names
            .iter()
            .find_map(|name| {
                tags.iter()
                    .find(|(tag, value)| tag == name && !value.is_empty())
            })
            .map(|(_, value)| value.as_str())
    };
    let is_book = matches!(first(&["TY"]), Some("BOOK" | "EBOOK" | "EDBOOK"));
    publication.add(
        Field::Title,
        first(if is_book {
            &["TI", "T1", "BT"]
        } else {
            &["TI", "T1", "CT"]
        })
        .unwrap_or_default(),
    );
    let whole = if is_book {
        first(&["T2"])
    } else {
        first(&["JF", "T2", "BT", "JO", "JA", "J2"])
    };
    publication.add(
        if is_book {
            Field::Series
        } else {
            Field::Container
        },
        whole.unwrap_or_default(),
    );
    publication.add(
        Field::Date,
        first(&["PY", "Y1", "DA"])
            .and_then(year_in)
            .unwrap_or_default(),
    );
    for (tag, value) in tags {
        let field = match *tag {
            "TY" => {
                publication.kind = kind(value).map(str::to_owned);
                continue;
            }
            "AU" | "A1" | "A2" | "ED" | "A3" | "A4" | "PB" => {
                let role = match *tag {
                    "AU" | "A1" => "author",
                    "A2" | "ED" => "editor",
                    "PB" => "publisher",
                    _ => "contributor",
                };
                publication.credit(
                    role,
                    if *tag == "PB" {
                        Agent::organisation(value)
                    } else {
                        Agent::person(value)
                    },
                );
                continue;
            }
            "KW" => {
                value
                    .split(';')
                    .for_each(|keyword| publication.add_keyword(keyword.trim_start_matches('*')));
                continue;
            }
            "SP" => {
                publication.add_pages(value);
                continue;
            }
            "TI" | "T1" | "CT" | "BT" | "T2" | "JF" | "JO" | "JA" | "J2" | "PY" | "Y1" | "DA" => {
                continue;
            }
            "SN" => {
                value
                    .split(';')
                    .for_each(|number| add_standard_number(number, &mut publication));
                continue;
            }
            "UR" => {
                value
                    .split("; ")
                    .for_each(|url| publication.add(Field::Url, url));
                continue;
            }
            other if let Some(field) = plain(other) => field,
            other => {
                emit.unread(other);
                continue;
            }
        };
        publication.add(field, value);
    }
    publication
}

/// An ISSN has eight digits and an ISBN more. Some databases add which it is, in brackets.
fn add_standard_number(text: &str, publication: &mut Publication) {
    let number = text.split('(').next().unwrap_or(text);
    let digits = number.bytes().filter(u8::is_ascii_digit).count();
    let is_isbn = matches!(digits, 9 | 10 | 12 | 13);
    publication.add(if is_isbn { Field::Isbn } else { Field::Issn }, number);
}

fn plain(tag: &str) -> Option<Field> {
    Some(match tag {
        "AB" | "N2" => Field::Abstract,
        "N1" => Field::Note,
        "T3" => Field::Series,
        "ST" => Field::ShortTitle,
        "TT" => Field::TranslatedTitle,
        "VL" => Field::Volume,
        "IS" => Field::Issue,
        "ET" => Field::Edition,
        "EP" => Field::LastPage,
        "CY" | "PP" => Field::Place,
        "DO" => Field::Doi,
        "LA" => Field::Language,
        "ID" | "AN" => Field::Identifier,
        _ => return None,
    })
}
