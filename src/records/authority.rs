//! The IRIs that the large authority files give their records.

const LC_SUBJECTS: &str = "http://id.loc.gov/authorities/subjects/";
const GND: &str = "http://d-nb.info/gnd/";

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
