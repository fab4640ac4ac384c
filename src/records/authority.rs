//! The conventions of MARC 21 authority records, and the IRIs that the large files give theirs.

use super::marc::Field;

const LC_SUBJECTS: &str = "http://id.loc.gov/authorities/subjects/";
const GND: &str = "http://d-nb.info/gnd/";

/// The fields of notes. An export takes the first for each property.
pub const NOTES: [(&str, &str); 11] = [
    ("667", "skos:editorialNote"),
    ("670", "dct:source"),
    ("677", "skos:definition"),
    ("678", "skos:note"),
    ("680", "skos:scopeNote"),
    ("681", "skos:example"),
    ("682", "skos:changeNote"),
    ("688", "skos:historyNote"),
    ("675", "skos:editorialNote"),
    ("260", "skos:note"),
    ("360", "skos:note"),
];

/// Each relation with the property for a target that is only a text, and its `$w`.
pub const HEADING_LINKS: [(&str, &str, &str); 5] = [
    ("skos:broader", "term:broaderHeading", "g"),
    ("skos:narrower", "term:narrowerHeading", "h"),
    ("skos:related", "term:relatedHeading", ""),
    ("dct:replaces", "dct:replaces", "a"),
    ("dct:isReplacedBy", "dct:isReplacedBy", "b"),
];

/// The `$4` of a 7XX, after ISO 25964.
pub const MAPPING_CODES: [(&str, &str); 5] = [
    ("=EQ", "skos:exactMatch"),
    ("~EQ", "skos:closeMatch"),
    ("BM", "skos:broadMatch"),
    ("NM", "skos:narrowMatch"),
    ("RM", "skos:relatedMatch"),
];

/// The last two digits of a tag, with the class in MADS/RDF. An export takes the first for each class.
pub const CLASSES: [(&str, &str); 9] = [
    ("00", "PersonalName"),
    ("10", "CorporateName"),
    ("11", "ConferenceName"),
    ("30", "Title"),
    ("48", "Temporal"),
    ("50", "Topic"),
    ("51", "Geographic"),
    ("55", "GenreForm"),
    ("62", "Medium"),
];

/// The same digits with the element and its type in MADS and MODS, and the subfield of such a subdivision.
pub const MADS_ELEMENTS: [(&str, &str, &str, char); 8] = [
    ("00", "name", "personal", 'x'),
    ("10", "name", "corporate", 'x'),
    ("11", "name", "conference", 'x'),
    ("30", "titleInfo", "", 't'),
    ("48", "temporal", "", 'y'),
    ("50", "topic", "", 'x'),
    ("51", "geographic", "", 'z'),
    ("55", "genre", "", 'v'),
];

/// The tag of a note, with its type in MADS.
pub const MADS_NOTES: [(&str, &str); 7] = [
    ("667", "nonpublic"),
    ("670", "source"),
    ("677", "definition"),
    ("680", "scope"),
    ("681", "subject example"),
    ("682", "deleted heading information"),
    ("688", "application history"),
];

/// The lists that the second indicator of a 7XX names.
const LISTS: [&str; 7] = ["lcsh", "lcshac", "mesh", "nal", "", "cash", "rvm"];

/// The text of a 1XX, 4XX, 5XX or 7XX.
pub struct Heading<'a> {
    pub field: &'a Field,
    /// The main heading and its subdivisions, each with the code of its first subfield.
    pub parts: Vec<(char, String)>,
}

impl<'a> Heading<'a> {
    pub fn of(field: &'a Field) -> Self {
        // The role of an agent is in `$e`, but for a meeting in `$j`.
        let skipped = if field.tag.ends_with("11") {
            "iwj"
        } else {
            "iwe"
        };
        Self {
            field,
            parts: field.heading("vxyz", skipped),
        }
    }

    pub fn text(&self) -> String {
        Vec::from_iter(self.parts.iter().map(|(_, part)| part.as_str())).join("--")
    }

    /// Equal for a tracing and the heading that it means.
    pub fn key(&self) -> String {
        format!(
            "{} {}",
            self.field.tag.get(1..).unwrap_or_default(),
            self.text().trim_end_matches('.').to_lowercase()
        )
    }

    /// Whether its text says all: it is a topic, a place or a genre in one subfield.
    pub fn is_plain(&self) -> bool {
        let codes = self.field.subfields.iter().map(|(code, _)| *code);
        codes
            .filter(|code| code.is_ascii_lowercase() && !"iw".contains(*code))
            .eq(['a'])
            && matches!(self.field.tag.get(1..), Some("50" | "51" | "55"))
    }
}

pub fn class(tag: &str) -> Option<&'static str> {
    CLASSES
        .iter()
        .find(|(ending, _)| tag.ends_with(ending))
        .map(|(_, class)| *class)
}

/// From the data provenance in `$7`, or the GND's `$9`.
pub fn language_code(field: &Field) -> Option<&str> {
    field
        .all("79")
        .find_map(|text| text.strip_prefix("(dpeloe)").or(text.strip_prefix("L:")))
}

/// The list that a 7XX is from.
pub fn scheme_code(field: &Field) -> Option<&str> {
    let indicated = field.indicators[1]
        .to_digit(10)
        .and_then(|digit| LISTS.get(digit as usize).copied());
    indicated.filter(|code| !code.is_empty()).or(field.get('2'))
}

/// The code of a classification, and a number or a span in it.
pub fn classification(field: &Field) -> Option<(String, String)> {
    let (scheme, is_span) = match field.tag.as_str() {
        "053" => ("lcc", true),
        "065" => (field.get('2').unwrap_or("unspecified"), true),
        "080" => ("udc", false),
        "082" => ("ddc", false),
        "083" => ("ddc", true),
        _ => return None,
    };
    let table = field
        .get('z')
        .filter(|_| scheme == "ddc")
        .map(|table| format!("T{table}--"));
    let end = field
        .get('b')
        .filter(|_| is_span)
        .map(|end| format!("-{}", end.trim()));
    Some((
        scheme.to_owned(),
        table.unwrap_or_default() + &String::from_iter(field.all("ax")) + &end.unwrap_or_default(),
    ))
}

pub fn class_iri(scheme: &str, number: &str, edition: Option<&str>) -> Option<String> {
    let edition = String::from_iter(
        edition
            .unwrap_or_default()
            .chars()
            .take_while(char::is_ascii_digit),
    );
    match scheme {
        _ if number.is_empty() => None,
        "lcc" => Some(format!(
            "http://id.loc.gov/authorities/classification/{number}"
        )),
        "ddc" if edition.is_empty() => None,
        "ddc" => Some(format!(
            "http://dewey.info/class/{}/e{edition}/",
            number.trim_start_matches('T')
        )),
        _ => None,
    }
}

/// The scheme of a record in one of the large files.
pub fn scheme(iri: &str) -> Option<String> {
    let (namespace, last) = iri.trim_end_matches('/').rsplit_once('/')?;
    match namespace.split('/').nth(2)? {
        "id.loc.gov" => Some(namespace.to_owned()),
        "dewey.info" => Some(format!("http://dewey.info/scheme/edition/{last}/")),
        "d-nb.info" | "lod.nal.usda.gov" | "id.worldcat.org" | "id.nlm.nih.gov" => {
            Some(format!("{namespace}/"))
        }
        _ => None,
    }
}

/// What a field's `$0` or `$1` leads to. An IRI that it states comes first.
pub fn iri_in(field: &Field) -> Option<String> {
    let stated = field
        .all("01")
        .map(|text| text.trim_start_matches("(uri)").trim())
        .find(|text| super::is_iri(text));
    stated
        .map(str::to_owned)
        .or_else(|| field.all("0").filter_map(iri_of).last())
}

/// The IRI for a number in the file that a code or an agency names.
pub fn iri(source: &str, number: &str) -> Option<String> {
    let number = number.replace(' ', "");
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '-';
    let (letters, digits) = number.split_at(
        number
            .find(|c: char| c.is_ascii_digit())
            .filter(|_| number.chars().all(is_plain))?,
    );
    let namespace = match (source.to_lowercase().as_str(), letters) {
        ("dlc" | "lccn" | "lcsh", "sh") => LC_SUBJECTS,
        ("dlc" | "lccn", "sj") => "http://id.loc.gov/authorities/childrensSubjects/",
        ("dlc" | "lccn" | "lcgft", "gf") => "http://id.loc.gov/authorities/genreForms/",
        ("dlc" | "lccn" | "naf", "n" | "nb" | "no" | "nr" | "ns") => {
            "http://id.loc.gov/authorities/names/"
        }
        ("de-588" | "de-101" | "gnd", "") => GND,
        ("dnal" | "nalt", "nalt") => {
            return Some(format!(
                "http://lod.nal.usda.gov/nalt/{}",
                digits.trim_start_matches('0')
            ));
        }
        ("ocolc" | "fast", "fst") => {
            return Some(format!(
                "http://id.worldcat.org/fast/{}",
                digits.trim_start_matches('0')
            ));
        }
        ("dnlm" | "mesh", "D") => "http://id.nlm.nih.gov/mesh/",
        ("viaf", "") => "http://viaf.org/viaf/",
        ("wikidata", "Q") => "http://www.wikidata.org/entity/",
        ("orcid", "") => "https://orcid.org/",
        ("isni", "") => "https://isni.org/isni/",
        _ => return None,
    };
    Some(format!("{namespace}{number}"))
}

/// `(DE-588)4075739-0` as its agency and its number.
pub fn split(identifier: &str) -> Option<(&str, &str)> {
    let (agency, number) = identifier.strip_prefix('(')?.split_once(')')?;
    Some((agency, number.trim()))
}

/// The IRI that MARC's `$0` gives or implies.
pub fn iri_of(identifier: &str) -> Option<String> {
    let (agency, number) = split(identifier).unwrap_or(("", identifier));
    if super::is_web_address(number) {
        Some(number.to_owned())
    } else {
        iri(agency, number)
    }
}
