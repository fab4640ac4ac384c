//! Records as libraries exchange them, apart from any graph. Imports read them and exports write them.

pub mod authority;
pub mod language;
pub mod marc;
mod publication;

pub use publication::{Agent, Contribution, Field, Heading, Publication, Text, year_in};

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
