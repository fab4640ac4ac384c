//! What a column's header says: a word such as `BT` or `prefLabel@en`, or a property as in SKOS Play.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::Regex;

use super::grid::plain;
use crate::records::{is_iri, language};
use crate::store::ns;

/// Each meaning with its headers, less their case, punctuation and plural.
const WORDS: [(&str, &str); 37] = [
    (
        "iri",
        "uri iri url concepturi conceptiri collectioniri collectionuri",
    ),
    (
        "id",
        "id identifier conceptid termid key tnr идентификатор ідентифікатор",
    ),
    (
        "depth",
        "level levelname levelterm levellabel depth indent lvl l tier ebene niveau nivel уровень рівень",
    ),
    ("use", "use useinstead usedinstead"),
    ("top", "tt topterm"),
    (
        "language",
        "language lang languagecode preflabellanguagecode sprache язык",
    ),
    ("note language", "deflanguagecode definitionlanguage"),
    (
        "skos:prefLabel",
        "preflabel preferredlabel preferredterm preferredname term label name title descriptor concept pt heading caption begriff benennung deskriptor terme término термин термін дескриптор название 术语 名称",
    ),
    (
        "skos:altLabel",
        "altlabel alternativelabel alternatelabel alternativeterm uf usedfor usefor synonym nonpreferredterm entryterm variant синоним синонимы 同义词",
    ),
    ("skos:hiddenLabel", "hiddenlabel"),
    ("skos:notation", "notation code classnumber код шифр"),
    (
        "skos:broader",
        "broader additionalbroaderconcept bt broaderterm broaderconcept broaderid broaderuri broaderiri broaderlabel broadercode parent parentid parenturi parentiri parentterm parentlabel parentcode oberbegriff вышестоящий 上位词",
    ),
    (
        "skos:narrower",
        "narrower nt narrowerterm narrowerconcept narrowerid child children childreniri childrenuri unterbegriff нижестоящий 下位词",
    ),
    (
        "skos:related",
        "related rt relatedterm relatedconcept relatedid seealso",
    ),
    (
        "skos:definition",
        "definition def description termdescription определение 定义",
    ),
    ("skos:scopeNote", "scopenote sn scope"),
    ("skos:note", "note comment примечание"),
    ("skos:example", "example"),
    ("skos:historyNote", "historynote hn"),
    ("skos:editorialNote", "editorialnote"),
    ("skos:changeNote", "changenote"),
    ("skos:exactMatch", "exactmatch exactmatche"),
    ("skos:closeMatch", "closematch closematche"),
    (
        "skos:broadMatch",
        "broadmatch broadmatche broadermatch broadermatche",
    ),
    (
        "skos:narrowMatch",
        "narrowmatch narrowmatche narrowermatch narrowermatche",
    ),
    ("skos:relatedMatch", "relatedmatch relatedmatche"),
    ("skos:member", "member memberiri memberuri"),
    ("skos:inScheme", "inscheme"),
    ("skos:topConceptOf", "topconceptof"),
    ("rdf:type", "type"),
    ("owl:deprecated", "deprecated"),
    ("dct:isReplacedBy", "replacedby isreplacedby"),
    (
        "dct:source",
        "source citation sourcevocaburi sourcevocabiri",
    ),
    ("rdfs:isDefinedBy", "definingvocabiri"),
    ("dct:provenance", "provenance"),
    ("dct:created", "created createddate"),
    ("dct:modified", "modified modifieddate"),
];

const OTHER_PREFIXES: [(&str, &str); 6] = [
    ("dcterms", ns::DCT),
    ("sdo", ns::SCHEMA_HTTPS),
    ("dcat", ns::DCAT),
    ("xl", ns::XL),
    ("prov", "http://www.w3.org/ns/prov#"),
    ("vann", "http://purl.org/vocab/vann/"),
];

#[derive(Default)]
pub struct Prefixes(pub HashMap<String, String>);

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Iri,
    Id,
    /// The name at one level of the hierarchy.
    Level(usize),
    /// The level of the row, as a number.
    Depth,
    /// The row is a non-preferred term, and this is the term to use.
    Use,
    /// The top term, which follows from the hierarchy.
    Top,
    Language,
    NoteLanguage,
    /// In full.
    Property(String),
}

#[derive(Clone, Debug)]
pub struct Column {
    pub meaning: Meaning,
    pub language: Option<String>,
    pub datatype: Option<String>,
    /// If there is one, nothing else splits a cell.
    pub separator: Option<String>,
    pub is_inverse: bool,
    /// Whether its cells name other rows, whatever the property.
    pub is_lookup: bool,
    /// The header without its language and number. Empty if it is a property's name.
    pub word: String,
}

impl Prefixes {
    /// The IRI that a text is, has in angle brackets, or abbreviates.
    pub fn expand(&self, text: &str) -> Option<String> {
        if let Some(iri) = text
            .strip_prefix('<')
            .and_then(|rest| rest.strip_suffix('>'))
        {
            return oxiri::Iri::parse(iri).is_ok().then(|| iri.to_owned());
        }
        let (prefix, local) = text
            .split_once(':')
            .filter(|_| !text.contains(char::is_whitespace))?;
        let usual = ns::PREFIXES
            .iter()
            .chain(&OTHER_PREFIXES)
            .find(|(own, _)| own.eq_ignore_ascii_case(prefix));
        let namespace = self
            .0
            .get(prefix)
            .map(String::as_str)
            .or(usual.map(|(_, namespace)| *namespace));
        is_iri(text)
            .then(|| text.to_owned())
            .or(namespace.map(|namespace| [namespace, local].concat()))
    }
}

/// Only a real language, since many words have two or three letters.
fn tag(text: &str) -> Option<String> {
    language::tag(text).filter(|tag| {
        tag.split('-')
            .next()
            .is_some_and(|primary| primary.len() == 2)
            && language::marc_code(tag).is_some()
    })
}

fn word(name: &str) -> Option<(Meaning, String)> {
    let name = plain(name);
    let stem = &match name.starts_with("level") {
        true => name.replace(|c: char| c.is_ascii_digit(), ""),
        false => name.trim_matches(|c: char| c.is_ascii_digit()).to_owned(),
    };
    let is_listed = |words: &str, stem: &str| {
        words
            .split(' ')
            .any(|word| word == stem || (word.len() > 2 && Some(word) == stem.strip_suffix('s')))
    };
    // `Exact Match IRIs` is `Exact Match`, but `Term IRI` is no term.
    let link = || {
        let stem = ["iri", "iris", "uri", "uris"]
            .iter()
            .find_map(|end| stem.strip_suffix(end))?;
        let is_link = |name: &str| {
            name.ends_with("Match")
                || [
                    "skos:broader",
                    "skos:narrower",
                    "skos:related",
                    "skos:member",
                ]
                .contains(&name)
        };
        WORDS
            .iter()
            .find(|(name, words)| is_link(name) && is_listed(words, stem))
    };
    let (meaning, _) = WORDS
        .iter()
        .find(|(_, words)| is_listed(words, stem))
        .or_else(link)?;
    let number = String::from_iter(name.chars().filter(char::is_ascii_digit))
        .parse()
        .ok();
    let meaning = match (*meaning, number) {
        ("depth", Some(level)) => Meaning::Level(level),
        ("depth", None) if stem == "l" || stem.starts_with("level") && stem.len() > 6 => {
            return None;
        }
        ("depth", None) => Meaning::Depth,
        ("iri", None) => Meaning::Iri,
        ("id", None) => Meaning::Id,
        ("iri" | "id", Some(_)) => return None,
        ("use", _) => Meaning::Use,
        ("top", _) => Meaning::Top,
        ("language", _) => Meaning::Language,
        ("note language", _) => Meaning::NoteLanguage,
        (property, _) => Meaning::Property(ns::expand(property)),
    };
    Some((meaning, stem.to_owned()))
}

/// `Term (de)`, `label_pt-BR`, or just `German`.
fn word_in_language(name: &str) -> Option<((Meaning, String), String)> {
    let mut splits = name
        .match_indices([' ', '_', '-', '.', '(', '[', ':'])
        .take(12);
    let split = splits.find_map(|(at, _)| {
        word(&name[..at]).zip(tag(name[at + 1..].trim_matches([' ', '(', ')', '[', ']'])))
    });
    let is_number = ["no", "nr"].contains(&&*name.to_lowercase());
    split.or_else(|| word("label").zip(tag(name).filter(|_| !is_number && name.len() != 3)))
}

/// A header, and SKOS Play's options after it. `None` if one would change what the cells mean.
fn options(header: &str) -> Option<(&str, Vec<(&str, &str)>)> {
    static OPTION: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"[(\s,](\w+)=(?:"([^"]*)"|([^\s,)]*))"#).expect("the pattern is valid")
    });
    let is_list = |&(at, _): &(usize, _)| {
        OPTION
            .find(&header[at..])
            .is_some_and(|first| first.start() == 0)
    };
    let Some((start, _)) = header.match_indices('(').find(is_list) else {
        return Some((header, Vec::new()));
    };
    let pairs = OPTION
        .captures_iter(&header[start..])
        .map(|found| found.extract().1);
    let known = |[name, value]: [_; 2]| {
        ["separator", "lookupColumn", "id"]
            .contains(&name)
            .then_some((name, value))
    };
    Some((&header[..start], pairs.map(known).collect::<Option<_>>()?))
}

impl Column {
    pub fn parse(header: &str, prefixes: &Prefixes) -> Option<Self> {
        let header = Some(header.trim_matches(|c: char| c.is_whitespace() || c == '*'))
            .filter(|header| header.len() < 500)?;
        let (header, options) = options(header)?;
        let option = |name: &str| {
            options
                .iter()
                .find(|(own, _)| *own == name)
                .map(|&(_, value)| value)
        };
        let separator = option("separator").filter(|separator| !separator.is_empty());
        let (header, datatype) = match header.rsplit_once("^^") {
            Some((header, datatype)) => (header, Some(prefixes.expand(datatype.trim())?)),
            None => (header, None),
        };
        let (name, mut language) = match header.rsplit_once('@').filter(|_| !header.ends_with('>'))
        {
            Some((name, tag)) => (
                name,
                Some(language::tag(tag).unwrap_or_else(|| tag.trim().to_lowercase())),
            ),
            None => (header, None),
        };
        let (is_inverse, name) = (name.starts_with('^'), name.trim_start_matches('^').trim());
        let in_skos = name
            .get(..5)
            .filter(|prefix| prefix.eq_ignore_ascii_case("skos:"))
            .and_then(|_| word(&name[5..]));
        let (meaning, word) = match (in_skos, prefixes.expand(name)) {
            (Some((meaning, _)), _) => (meaning, String::new()),
            (_, Some(iri)) => (Meaning::Property(iri), String::new()),
            _ => word(name).or_else(|| {
                let (found, tag) = word_in_language(name)?;
                language = Some(tag);
                Some(found)
            })?,
        };
        Some(Self {
            meaning,
            language,
            datatype,
            separator: separator.map(str::to_owned),
            is_inverse,
            is_lookup: option("lookupColumn").is_some(),
            word,
        })
    }

    pub fn of(property: &str) -> Self {
        Self {
            meaning: Meaning::Property(ns::expand(property)),
            language: None,
            datatype: None,
            separator: None,
            is_inverse: false,
            is_lookup: false,
            word: String::new(),
        }
    }

    /// The local name of its property, if that is in SKOS.
    pub fn in_skos(&self) -> &str {
        match &self.meaning {
            Meaning::Property(iri) => iri.strip_prefix(ns::SKOS).unwrap_or_default(),
            _ => "",
        }
    }

    pub fn is(&self, property: &str) -> bool {
        matches!(&self.meaning, Meaning::Property(iri) if *iri == ns::expand(property))
    }

    pub fn is_name(&self) -> bool {
        self.in_skos() == "prefLabel" || matches!(self.meaning, Meaning::Level(_))
    }
}
