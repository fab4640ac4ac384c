//! How texts are compared: without case and accents, word by word, and by their stems.

use std::ops::Range;
use std::sync::LazyLock;

use frostem::{Algorithm, Stemmer};
use icu_casemap::CaseMapperBorrowed;
use icu_normalizer::{ComposingNormalizerBorrowed, DecomposingNormalizerBorrowed};
use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};

/// Marks that writers of Latin, Greek, Cyrillic, Hebrew and Arabic leave out at will. In Indic and
/// East Asian scripts a mark makes another syllable, and stays.
fn is_optional(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{5bf}' | '\u{5c1}'..='\u{5c2}'
        | '\u{640}' | '\u{64b}'..='\u{65f}' | '\u{670}' | '\u{1ab0}'..='\u{1aff}'
        | '\u{1dc0}'..='\u{1dff}' | '\u{fe00}'..='\u{fe2f}' | '\u{ad}' | '\u{200b}'..='\u{200f}')
}

fn fold_slowly(c: char) -> String {
    let decomposed: String = DecomposingNormalizerBorrowed::new_nfkd()
        .normalize_iter([c].into_iter())
        .collect();
    let mut folded = String::new();
    for c in CaseMapperBorrowed::new()
        .fold_string(&decomposed)
        .chars()
        .filter(|&c| !is_optional(c))
    {
        // Letters that Unicode does not decompose, and typographers' punctuation.
        match c {
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'þ' => folded.push_str("th"),
            'ø' => folded.push('o'),
            'đ' | 'ð' => folded.push('d'),
            'ł' => folded.push('l'),
            'ħ' => folded.push('h'),
            'ı' => folded.push('i'),
            '‘' | '’' | 'ʼ' => folded.push('\''),
            '“' | '”' | '„' | '«' | '»' => folded.push('"'),
            '\u{2010}'..='\u{2015}' => folded.push('-'),
            c => folded.push(c),
        }
    }
    folded
}

pub(super) fn fold_char(c: char, out: &mut String) {
    static EUROPEAN: LazyLock<Vec<String>> =
        LazyLock::new(|| ('\0'..'\u{530}').map(fold_slowly).collect());
    match c {
        '\0'..='\x7f' | '\u{4e00}'..='\u{9fff}' => out.push(c.to_ascii_lowercase()),
        _ => match EUROPEAN.get(c as usize) {
            Some(folded) => out.push_str(folded),
            None => out.push_str(&fold_slowly(c)),
        },
    }
}

/// Without case and accents, and with single spaces between words.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for piece in text
        .split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|piece| !piece.is_empty())
    {
        if !folded.is_empty() {
            folded.push(' ');
        }
        if piece.is_ascii() {
            let start = folded.len();
            folded.push_str(piece);
            folded[start..].make_ascii_lowercase();
        } else {
            piece.chars().for_each(|c| fold_char(c, &mut folded));
        }
    }
    folded
}

/// With its accents, in one normal form.
pub fn composed(text: &str) -> std::borrow::Cow<'_, str> {
    ComposingNormalizerBorrowed::new_nfc().normalize(text.trim())
}

/// Scripts that are written without spaces, or that join particles to their words.
pub fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{11ff}' | '\u{1780}'..='\u{17ff}' | '\u{3005}'..='\u{9fff}'
        | '\u{ac00}'..='\u{d7ff}' | '\u{f900}'..='\u{faff}' | '\u{ff66}'..='\u{ff9f}' | '\u{20000}'..)
        && !matches!(c, '\u{10a0}'..='\u{10ff}')
}

/// The standard library's test, which searches a table for all but ASCII.
fn is_alphanumeric(c: char) -> bool {
    matches!(c, 'à'..='ö' | 'ø'..='ʯ' | 'α'..='ω' | 'Ѐ'..='ҁ' | '\u{4e00}'..='\u{9fa5}')
        || c.is_alphanumeric()
}

fn is_mark(c: char) -> bool {
    !c.is_ascii()
        && (is_optional(c)
            || GeneralCategoryGroup::Mark
                .contains(CodePointMapData::<GeneralCategory>::new().get(c)))
}

/// Runs of letters and digits. A run in an unspaced script is one word, to be searched inside.
/// The signs of `C++` and `C#` belong to their word.
pub(super) fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut letters = text.char_indices().peekable();
    std::iter::from_fn(move || {
        let (start, first) = letters.find(|&(_, c)| is_alphanumeric(c) && !is_optional(c))?;
        let continues =
            |c: char| (is_alphanumeric(c) && is_unspaced(c) == is_unspaced(first)) || is_mark(c);
        while letters.next_if(|&(_, c)| continues(c)).is_some() {}
        let end = letters.peek().map_or(text.len(), |&(at, _)| at);
        let after = text[end..].trim_start_matches(['+', '#']);
        Some(
            start..if after.starts_with(char::is_alphanumeric) {
                end
            } else {
                text.len() - after.len()
            },
        )
    })
}

/// The Snowball stemmer for a language tag.
pub(super) fn stemmer(tag: &str) -> Option<Algorithm> {
    match tag.split('-').next()? {
        "nb" | "nn" => Some(Algorithm::Norwegian),
        primary => Algorithm::from_name(primary).ok(),
    }
}

/// A word's stem and then its language, so that its stems in all languages are filed close together.
/// Stemmers need the accents, so folding comes after.
pub(super) fn stem(algorithm: Algorithm, word: &str) -> String {
    let word = composed(word).to_lowercase();
    // With its article, an Arabic noun would lose other endings than without.
    let word = word
        .strip_prefix("ال")
        .filter(|rest| rest.chars().nth(2).is_some())
        .unwrap_or(&word);
    fold(&Stemmer::new(algorithm).stem(word)) + " " + algorithm.name()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_drops_case_and_optional_marks_only() {
        for (a, b, same) in [
            ("DÉJÀ  vu ", "de\u{301}ja\u{300} vu", true),
            ("Straße", "STRASSE", true),
            ("Ёлка", "елка", true),
            ("Łódź", "lodz", true),
            ("İstanbul", "istanbul", true),
            ("ΟΔΟΣ", "οδός", true),
            ("ＤＮＡ ﬁle", "dna file", true),
            ("أَحْمَد", "احمد", true),
            ("l’eau", "l'eau", true),
            ("ガス", "カス", false),
            ("कुल", "कल", false),
        ] {
            assert_eq!(fold(a) == fold(b), same, "{a} {b}");
        }
    }

    #[test]
    fn words_are_split_at_punctuation_and_between_scripts() {
        let text = "C++, R&D a+b de\u{301}ja DNA测序 (हिन्दी)";
        let found: Vec<&str> = words(text).map(|word| &text[word]).collect();
        assert_eq!(
            found,
            [
                "C++",
                "R",
                "D",
                "a",
                "b",
                "de\u{301}ja",
                "DNA",
                "测序",
                "हिन्दी"
            ]
        );
    }
}
