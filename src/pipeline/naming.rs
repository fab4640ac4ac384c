//! A vocabulary's id, taken from the name of its file.

use icu_normalizer::{ComposingNormalizerBorrowed, DecomposingNormalizerBorrowed};

use crate::store::VocabularyId;

/// The name as a slug, less its extensions and a trailing version or date.
pub fn id_from_name(name: &str) -> Option<VocabularyId> {
    let name = without_accents(name).to_lowercase();
    let mut stem = name.as_str();
    while let Some((rest, extension)) = stem.rsplit_once('.')
        && is_extension(extension)
    {
        stem = rest;
    }
    while let Some(rest) = without_edition(stem) {
        stem = rest;
    }
    let words: Vec<&str> = stem
        .split(|c: char| !c.is_alphanumeric())
        .filter(|w| !w.is_empty())
        .collect();
    let slug: String = words
        .join("-")
        .chars()
        .take(VocabularyId::MAX_LENGTH)
        .collect();
    slug.trim_end_matches('-').parse().ok()
}

fn is_extension(text: &str) -> bool {
    const EXTENSIONS: &str = "ttl turtle trig nt ntriples nq nquads n3 rdf rdfs rdfxml xml owl skos \
                              jsonld json csv tsv xlsx xlsm xls ods mrc marc marcxml mods cerif bib ris zthes vdex txt gz gzip tgz tar zip";
    EXTENSIONS.split(' ').any(|extension| extension == text)
}

/// Drops the accents of Latin letters. In other scripts a mark may make a letter of its own.
fn without_accents(name: &str) -> String {
    let mut plain = String::new();
    for c in DecomposingNormalizerBorrowed::new_nfd()
        .normalize(name)
        .chars()
    {
        if !(('\u{300}'..='\u{36f}').contains(&c) && plain.ends_with(|c: char| c.is_ascii())) {
            plain.push(c);
        }
    }
    ComposingNormalizerBorrowed::new_nfc()
        .normalize(&plain)
        .into_owned()
}

/// Strips the longest ending that is a version or a date. A lone number, as in `iso-3166`, stays.
fn without_edition(stem: &str) -> Option<&str> {
    const SEPARATORS: [char; 4] = ['-', '_', '.', ' '];
    let mut cuts = stem.match_indices(SEPARATORS).filter(|&(at, _)| at > 0);
    let (at, _) = cuts.find(|&(at, _)| {
        let ending = &stem[at + 1..];
        let marked = ending.strip_prefix('v');
        let numbers: Vec<&str> = marked.unwrap_or(ending).split(SEPARATORS).collect();
        let numeric = |text: &&str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        let first = numbers[0];
        let dated = matches!(first.len(), 4 | 6 | 8)
            && (first.starts_with("19") || first.starts_with("20"));
        let versioned =
            numbers.len() > 1 && first.len() < 3 && !ending[first.len()..].starts_with(' ');
        // A browser calls a second download `name (1)`.
        let copy = ending
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        copy.as_ref().is_some_and(numeric)
            || (numbers.iter().all(numeric) && (marked.is_some() || dated || versioned))
    })?;
    Some(&stem[..at])
}

#[cfg(test)]
mod tests {
    #[test]
    fn editions_of_one_file_get_one_id() {
        for (name, id) in [
            ("stw-9.06.ttl.gz", Some("stw")),
            ("stw-9.08.TTL", Some("stw")),
            ("stw (1).ttl", Some("stw")),
            ("thesoz_0_93.zip", Some("thesoz")),
            ("ykl-skos-2021-12-01.ttl", Some("ykl-skos")),
            ("reegle-20130814.tar.gz", Some("reegle")),
            (
                "geologic-time-scale-2020.ttl.gz",
                Some("geologic-time-scale"),
            ),
            ("Mon Thésaurus v2.rdf", Some("mon-thesaurus")),
            ("iso-3166-1.nt", Some("iso-3166-1")),
            ("iso-639-2024.nt", Some("iso-639")),
            ("Мой тезаурус.ttl", Some("мой-тезаурус")),
            ("2020.ttl", Some("2020")),
            ("...", None),
        ] {
            let found = super::id_from_name(name);
            assert_eq!(
                found.as_ref().map(super::VocabularyId::as_str),
                id,
                "{name}"
            );
        }
    }
}
