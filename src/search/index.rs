//! The text index of one release.

use std::collections::BTreeSet;
use std::sync::Arc;

use frostem::Algorithm;
use hashbrown::HashMap;
use rayon::prelude::*;

use super::entry::{Entry, Field};
use super::lexicon::Lexicon;
use super::text::{fold, stem, stemmer, words};
use crate::model::{Resource, Vocabulary};
use crate::store::{Column, Graph, Index, IndexWriter, StoreError, TermId};

pub struct TextIndex {
    /// Names in the order of their folded texts, and then notes.
    pub(super) entries: Column<Entry>,
    /// Whole names, folded.
    pub(super) names: Lexicon,
    pub(super) name_words: Lexicon,
    pub(super) note_words: Lexicon,
    pub(super) stems: Lexicon,
    pub(super) stemmers: Vec<Algorithm>,
}

/// A text without a language is stemmed as English, which does other languages little harm.
pub(super) fn stemmer_of(language: Option<&str>) -> Option<Algorithm> {
    stemmer(language.unwrap_or("en"))
}

impl TextIndex {
    pub fn write(graph: &Graph, index: &mut IndexWriter) -> Result<(), StoreError> {
        let themata: Vec<TermId> = graph.subjects(graph.known.a, graph.known.thema).collect();
        let all = themata
            .par_iter()
            .flat_map_iter(|&thema| Entry::all_of(Resource::new(graph, thema)));
        let (notes, names): (Vec<Entry>, Vec<Entry>) =
            all.partition(|entry| entry.field() == Field::Note);
        let mut names: Vec<(String, Entry)> = names
            .into_par_iter()
            .map(|e| (fold(e.caption(graph).text), e))
            .collect();
        names.par_sort_by(|a, b| a.0.cmp(&b.0));
        let entries: Vec<Entry> = names.iter().map(|&(_, entry)| entry).chain(notes).collect();
        index.column("search.entries", &entries)?;
        let first_note = names.len();
        Lexicon::write(
            "search.names",
            names
                .into_iter()
                .zip(0..)
                .map(|((key, _), n)| (key, [n]))
                .collect(),
            index,
        )?;

        let (in_names, in_notes) = rayon::join(
            || occurrences(graph, &entries[..first_note], 0),
            || occurrences(graph, &entries[first_note..], first_note as u32),
        );
        for (name, found) in [
            ("search.name-words", &in_names),
            ("search.note-words", &in_notes),
        ] {
            Lexicon::write(
                name,
                found
                    .par_iter()
                    .map(|(_, word, entries)| (fold(word), entries))
                    .collect(),
                index,
            )?;
        }
        let stems = in_names.par_iter().chain(&in_notes);
        let stems = stems
            .filter_map(|(algorithm, word, entries)| Some((stem((*algorithm)?, word), entries)));
        Lexicon::write("search.stems", stems.collect(), index)?;
        let stemmers = in_names
            .iter()
            .chain(&in_notes)
            .filter_map(|(algorithm, ..)| *algorithm);
        index.value(
            "search.stemmers",
            &stemmers.map(Algorithm::name).collect::<BTreeSet<_>>(),
        )
    }

    pub fn open(index: &Index) -> Result<Self, StoreError> {
        let stemmers: Vec<String> = index.value("search.stemmers")?;
        Ok(Self {
            entries: index.column("search.entries")?,
            names: Lexicon::open("search.names", index)?,
            name_words: Lexicon::open("search.name-words", index)?,
            note_words: Lexicon::open("search.note-words", index)?,
            stems: Lexicon::open("search.stems", index)?,
            stemmers: stemmers
                .iter()
                .flat_map(|name| Algorithm::from_name(name))
                .collect(),
        })
    }

    /// `None` only if the index was altered after the release was opened.
    pub(super) fn of(vocabulary: &Vocabulary) -> Arc<Option<Self>> {
        vocabulary.remembered(|| Self::open(&vocabulary.index).ok())
    }
}

/// Each word as it is spelled, with its stemmer and the entries that have it.
fn occurrences<'a>(
    graph: &'a Graph,
    entries: &[Entry],
    first: u32,
) -> Vec<(Option<Algorithm>, &'a str, Vec<u32>)> {
    let mut stemmers = HashMap::new();
    let mut found: HashMap<(Option<Algorithm>, &str), Vec<u32>> = HashMap::new();
    for (entry, number) in entries.iter().zip(first..) {
        let caption = entry.caption(graph);
        let algorithm = *stemmers
            .entry(caption.language)
            .or_insert_with(|| stemmer_of(caption.language));
        let algorithm = algorithm.filter(|_| entry.field() != Field::Notation);
        for word in words(caption.text) {
            found
                .entry((algorithm, &caption.text[word]))
                .or_default()
                .push(number);
        }
    }
    found
        .into_iter()
        .map(|((algorithm, word), entries)| (algorithm, word, entries))
        .collect()
}
