//! Records as libraries exchange them, apart from any graph. Imports read them and exports write them.

pub mod authority;
pub mod language;
pub mod marc;
mod publication;
pub mod zthes;

pub use publication::{Agent, Contribution, Field, Heading, Publication, Text, year_in};

/// The local names of SKOS's mappings.
pub const MAPPINGS: [&str; 5] = [
    "exactMatch",
    "closeMatch",
    "broadMatch",
    "narrowMatch",
    "relatedMatch",
];

/// With single spaces, and composed accents.
pub fn tidy(text: &str) -> String {
    let words: Vec<&str> = text
        .split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect();
    icu_normalizer::ComposingNormalizerBorrowed::new_nfc()
        .normalize(&words.join(" "))
        .into_owned()
}

/// Less the punctuation that cataloguers put between the parts of a description.
pub fn unpunctuated(text: &str) -> &str {
    let text = text.trim().trim_end_matches([' ', '/', ':', ';', ',', '=']);
    let Some(rest) = text.strip_suffix('.') else {
        return text;
    };
    let last = rest.rsplit([' ', '.', '-']).next().unwrap_or(rest);
    let is_initial = last.chars().count() == 1 && last.starts_with(char::is_alphabetic);
    let is_short = [
        "etc", "ed", "Inc", "Co", "Ltd", "Jr", "Sr", "St", "др", "ил", "изд", "СПб",
    ]
    .contains(&last);
    if is_initial || is_short || rest.ends_with('.') {
        text
    } else {
        rest.trim_end()
    }
}

pub fn is_web_address(text: &str) -> bool {
    (text.starts_with("http://") || text.starts_with("https://"))
        && !text.contains(char::is_whitespace)
}

/// Whether an identifier is meant as an IRI. Many that are not have a colon.
pub fn is_iri(text: &str) -> bool {
    let scheme = text
        .split_once(':')
        .map(|(scheme, _)| scheme.to_ascii_lowercase());
    matches!(
        scheme.as_deref(),
        Some("http" | "https" | "urn" | "tag" | "info" | "ark")
    ) && !text.contains(char::is_whitespace)
}

/// Tidy, but with its line breaks.
pub fn paragraphs(text: &str) -> String {
    let lines: Vec<String> = text
        .trim()
        .replace("\r\n", "\n")
        .split(['\n', '\r'])
        .map(tidy)
        .collect();
    lines.join("\n")
}

/// What makes a spreadsheet take a cell for a formula.
const FORMULA: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// A cell of a CSV file that stays text, by an apostrophe before it.
pub fn guarded(cell: &str) -> String {
    let is_risky = cell.trim_start_matches('\'').starts_with(FORMULA);
    [if is_risky { "'" } else { "" }, cell].concat()
}

pub fn unguarded(cell: &str) -> &str {
    let rest = cell.strip_prefix('\'');
    rest.filter(|rest| rest.trim_start_matches('\'').starts_with(FORMULA))
        .unwrap_or(cell)
}
