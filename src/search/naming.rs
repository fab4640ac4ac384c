//! The themata that go by a name, spelled just so.

use super::TextIndex;
use super::text::{composed, fold};
use crate::model::{Language, Vocabulary};
use crate::search::Field;
use crate::store::TermId;

/// Without what differs between catalogues: case, a final full stop, and spaces around `--`.
fn comparable(name: &str) -> String {
    let parts: Vec<String> = name
        .split("--")
        .map(|part| part.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    composed(&parts.join("--"))
        .trim_end_matches('.')
        .to_lowercase()
}

/// The current themata with this name, in this language if one is given. Accents count, and
/// notations do not. Sorted.
pub fn themata_named(vocabulary: &Vocabulary, name: &str, language: Option<&str>) -> Vec<TermId> {
    let (wanted, language) = (comparable(name), language.map(Language::of_term));
    let spellings = [wanted.clone(), wanted.replace("--", " -- ")]
        .into_iter()
        .flat_map(|spelling| [fold(&spelling), fold(&spelling) + "."]);
    let entries = spellings.flat_map(|key| {
        TextIndex::parts(vocabulary).flat_map(move |part| {
            let names = &part.index.names;
            names
                .find(&key)
                .into_iter()
                .flat_map(|position| names.entries(position))
                .filter_map(move |&number| part.entry(number))
        })
    });
    let fitting = entries.filter(|entry| {
        let caption = entry.caption(&vocabulary.graph);
        entry.is_thema()
            && !entry.is_deprecated()
            && entry.field() != Field::Notation
            && comparable(caption.text) == wanted
            && language
                .as_ref()
                .is_none_or(|language| language.covers(caption.language))
    });
    let mut themata: Vec<TermId> = fitting.map(|entry| entry.thema).collect();
    themata.sort_unstable();
    themata.dedup();
    themata
}
