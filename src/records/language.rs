//! Languages as records name them: `ger`, `deu`, `de` and `German` are all `de`.

use std::collections::HashMap;
use std::sync::LazyLock;

use icu_locale::names::LanguageIdentifierDisplayName;
use icu_locale::{Locale, LocaleCanonicalizer, locale};
use oxilangtag::LanguageTag;

/// The tag for a code or an English name, in lower case.
pub fn tag(text: &str) -> Option<String> {
    let text = text.trim().to_lowercase().replace('_', "-");
    let (primary, rest) = text.split_at(text.find('-').unwrap_or(text.len()));
    match primary.len() {
        2 | 3 if LanguageTag::parse(text.as_str()).is_ok() && primary != "und" => {
            Some(canonical(primary)? + rest)
        }
        _ => by_name(&text),
    }
}

fn canonical(code: &str) -> Option<String> {
    let mut locale = Locale::try_from_str(code).ok()?;
    if code.len() == 3 {
        LocaleCanonicalizer::new_common().canonicalize(&mut locale);
    }
    Some(locale.id.language.to_string())
}

fn codes(length: u32) -> impl Iterator<Item = String> {
    let letter =
        |number: u32, place: u32| char::from(b'a' + (number / 26u32.pow(place) % 26) as u8);
    (0..26u32.pow(length)).map(move |number| {
        (0..length)
            .rev()
            .map(|place| letter(number, place))
            .collect()
    })
}

fn by_name(name: &str) -> Option<String> {
    static NAMES: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
        let named = |code: String| {
            let name = LanguageIdentifierDisplayName::try_new_heavy(
                locale!("en").into(),
                code.parse().ok()?,
                Default::default(),
            );
            Some((name.ok()?.as_borrowed().to_string().to_lowercase(), code))
        };
        let mut names = HashMap::new();
        for (name, code) in codes(2).filter_map(named) {
            names.entry(name).or_insert(code);
        }
        names
    });
    NAMES.get(name).filter(|_| name.len() > 3).cloned()
}

/// MARC's three letters for a tag.
pub fn marc_code(tag: &str) -> Option<&str> {
    /// Where ISO 639-2 has two codes, libraries use these.
    const BIBLIOGRAPHIC: &str =
        "alb arm baq bur chi cze dut fre geo ger gre ice mac mao may per rum slo tib wel";
    static CODES: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
        let mut found = HashMap::new();
        let usual = BIBLIOGRAPHIC.split(' ').chain([
            "ara", "aze", "est", "lav", "mon", "nep", "nor", "srp", "hrv", "swa", "uzb", "yid",
        ]);
        for code in usual.map(str::to_owned).chain(codes(3)) {
            if let Some(tag) = canonical(&code).filter(|tag| tag.len() == 2) {
                found.entry(tag).or_insert(code);
            }
        }
        found
    });
    let primary = tag.split('-').next()?;
    CODES
        .get(primary)
        .map(String::as_str)
        .or((primary.len() == 3).then_some(primary))
}

#[cfg(test)]
mod tests {
    #[test]
    fn codes_and_names_lead_to_tags_and_back() {
        for (given, tag) in [
            ("ger", "de"),
            ("deu", "de"),
            ("RUS", "ru"),
            ("English", "en"),
            ("chi", "zh"),
            ("en_GB", "en-gb"),
            ("grc", "grc"),
        ] {
            assert_eq!(super::tag(given).as_deref(), Some(tag));
        }
        for nothing in ["|||", "", "und", "Englishish", "label"] {
            assert_eq!(super::tag(nothing), None, "{nothing}");
        }
        for (tag, code) in [
            ("de-at", "ger"),
            ("en", "eng"),
            ("uk", "ukr"),
            ("zh", "chi"),
            ("grc", "grc"),
        ] {
            assert_eq!(super::marc_code(tag), Some(code));
        }
    }
}
