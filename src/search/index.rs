//! The text index of one release.

use std::collections::BTreeSet;

use frostem::Algorithm;
use hashbrown::{HashMap, HashSet};
use rayon::prelude::*;

use super::entry::{Entry, Field};
use super::grams::Grams;
use super::lexicon::Lexicon;
use super::placement::Placement;
use super::text::{fold, is_unspaced, stem, stemmer, words};
use crate::model::{Caption, Language, Level, Register, Resource, Vocabulary};
use crate::store::{Column, Graph, Index, IndexWriter, StoreError, TermId, order_of_texts};

pub struct TextIndex {
    /// Names in the order of their folded texts, and then notes.
    pub(super) entries: Column<Entry>,
    /// Whole names, folded.
    pub(super) names: Lexicon,
    pub(super) name_words: Lexicon,
    pub(super) note_words: Lexicon,
    pub(super) stems: Lexicon,
    pub(super) stemmers: Vec<Algorithm>,
    pub(super) name_grams: Grams,
    /// Of the words in scripts without spaces.
    pub(super) note_grams: Grams,
    /// Sorted, and without their subtags.
    pub(super) languages: Vec<String>,
    pub(super) placement: Placement,
}

#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub index: &'a TextIndex,
    /// The themata that another part speaks for. Sorted.
    outdated: &'a [TermId],
}

impl Part<'_> {
    pub fn entry(self, number: u32) -> Option<Entry> {
        let entry = self.index.entries.get(number as usize).copied();
        entry.filter(|&entry| self.speaks_for(entry))
    }

    #[inline]
    pub fn speaks_for(self, entry: Entry) -> bool {
        self.outdated.binary_search(&entry.thema).is_err() || !entry.is_thema()
    }
}

/// A text without a language is stemmed as English, which does other languages little harm.
pub(super) fn stemmer_of(language: Option<&str>) -> Option<Algorithm> {
    stemmer(language.unwrap_or("en"))
}

impl TextIndex {
    pub fn build(graph: &Graph, roots: &[TermId], works: &Register) -> Result<Self, StoreError> {
        let sought = works.members.iter().filter(|member| {
            works.is_a_set()
                && (member.is_listed()
                    || member.level().is_agent()
                    || member.level() == Level::Research)
        });
        let mut themata: Vec<TermId> = graph
            .subjects(graph.known.a, graph.known.thema)
            .chain(sought.map(|member| member.id))
            .collect();
        themata.sort_unstable();
        themata.dedup();
        Self::of_these(graph, &themata, Some(roots), works)
    }

    fn of_these(
        graph: &Graph,
        themata: &[TermId],
        roots: Option<&[TermId]>,
        works: &Register,
    ) -> Result<Self, StoreError> {
        let languages: BTreeSet<&str> = graph
            .kinds()
            .filter_map(|kind| Language::primary_of(kind.language()?))
            .collect();
        let languages: Vec<String> = languages.into_iter().map(str::to_owned).collect();
        let all = themata
            .par_iter()
            .enumerate()
            .flat_map_iter(|(place, &thema)| {
                let resource = Resource::new(graph, thema);
                match resource.is_thema() {
                    true => Entry::all_of(resource, place as u32, &languages),
                    false => Entry::all_of_member(resource, works, place as u32, &languages),
                }
            });
        let (notes, names): (Vec<Entry>, Vec<Entry>) =
            all.partition(|entry| entry.field() == Field::Note);
        let ((names, lexicon), (in_notes, placement)) = rayon::join(
            || in_order(graph, &names),
            || {
                (
                    occurrences(graph, &notes, names.len() as u32),
                    Placement::build(graph, themata, roots),
                )
            },
        );
        let in_names = occurrences(graph, &names, 0);
        let words = |found: &[Occurrences<'_>], searched_inside: fn(&str) -> bool| {
            let words: Vec<_> = found
                .par_iter()
                .map(|(_, word, entries)| (fold(word), entries))
                .collect();
            let words = Lexicon::build(&words)?;
            Ok::<_, StoreError>((Grams::build(&words, searched_inside)?, words))
        };
        let stems = || {
            let all = in_names.par_iter().chain(&in_notes);
            let stems = all.filter_map(|(algorithm, word, entries)| {
                Some((stem((*algorithm)?, word), entries))
            });
            Lexicon::build(&stems.collect::<Vec<_>>())
        };
        let (stems, (of_names, of_notes)) = rayon::join(stems, || {
            rayon::join(
                || words(&in_names, |_| true),
                || words(&in_notes, |word| word.starts_with(is_unspaced)),
            )
        });
        let ((name_grams, name_words), (note_grams, note_words)) = (of_names?, of_notes?);
        let stemmers: HashSet<Algorithm> = in_names
            .iter()
            .chain(&in_notes)
            .filter_map(|(algorithm, ..)| *algorithm)
            .collect();
        Ok(Self {
            entries: [names, notes].concat().into(),
            names: lexicon?,
            name_words,
            note_words,
            stems: stems?,
            stemmers: stemmers.into_iter().collect(),
            name_grams,
            note_grams,
            languages,
            placement: placement?,
        })
    }

    pub fn save(&self, index: &mut IndexWriter) -> Result<(), StoreError> {
        index.column("search.entries", &self.entries)?;
        self.names.save("search.names", index)?;
        self.name_words.save("search.name-words", index)?;
        self.note_words.save("search.note-words", index)?;
        self.stems.save("search.stems", index)?;
        self.name_grams.save("search.name-grams", index)?;
        self.note_grams.save("search.note-grams", index)?;
        self.placement.save(index)?;
        index.value("search.languages", &self.languages)?;
        let stemmers: BTreeSet<&str> = self.stemmers.iter().map(|stemmer| stemmer.name()).collect();
        index.value("search.stemmers", &stemmers)
    }

    pub fn open(index: &Index) -> Result<Self, StoreError> {
        let stemmers: Vec<String> = index.value("search.stemmers")?;
        Ok(Self {
            entries: index.column("search.entries")?,
            names: Lexicon::open("search.names", index)?,
            name_words: Lexicon::open("search.name-words", index)?,
            note_words: Lexicon::open("search.note-words", index)?,
            stems: Lexicon::open("search.stems", index)?,
            name_grams: Grams::open("search.name-grams", index)?,
            note_grams: Grams::open("search.note-grams", index)?,
            languages: index.value("search.languages")?,
            placement: Placement::open(index)?,
            stemmers: stemmers
                .iter()
                .flat_map(|name| Algorithm::from_name(name))
                .collect(),
        })
    }

    /// `None` only if the index was altered after the release was opened.
    pub(super) fn of(vocabulary: &Vocabulary) -> Option<&Self> {
        vocabulary
            .remembered(|| Self::open(&vocabulary.index).ok())
            .as_ref()
    }

    /// That of the release, and for a draft a second one, of the themata that it touches.
    pub(super) fn parts(vocabulary: &Vocabulary) -> impl Iterator<Item = Part<'_>> {
        struct Drafted(Option<TextIndex>);
        let drafted = vocabulary.drafted.as_deref();
        let second = drafted.and_then(|touched| {
            let build = || {
                let themata: Vec<TermId> = touched
                    .iter()
                    .copied()
                    .filter(|&id| vocabulary.resource(id).is_thema())
                    .collect();
                Drafted(Self::of_these(&vocabulary.graph, &themata, None, &vocabulary.works).ok())
            };
            vocabulary.remembered(build).0.as_ref()
        });
        let parts = [
            (Self::of(vocabulary), drafted.unwrap_or_default()),
            (second, &[]),
        ];
        parts.into_iter().filter_map(|(index, outdated)| {
            Some(Part {
                index: index?,
                outdated,
            })
        })
    }

    pub(super) fn language_number(&self, language: &Language) -> Option<u32> {
        let position = self
            .languages
            .binary_search_by(|known| known.as_str().cmp(language.primary()));
        position.ok().map(|position| position as u32)
    }
}

fn captions<'a>(graph: &'a Graph, entries: &[Entry]) -> impl ParallelIterator<Item = Caption<'a>> {
    entries.par_chunks(256).flat_map_iter(|some| {
        graph.warm(some.iter().map(|entry| entry.text));
        some.iter().map(|entry| entry.caption(graph))
    })
}

/// Names sorted by their folded texts, and the lexicon of those.
fn in_order(graph: &Graph, names: &[Entry]) -> (Vec<Entry>, Result<Lexicon, StoreError>) {
    let mut folded: Vec<String> = captions(graph, names)
        .map(|caption| fold(caption.text))
        .collect();
    let order = order_of_texts(folded.len(), |place| folded[place].as_bytes());
    let numbered = order
        .iter()
        .zip(0..)
        .map(|(&place, number)| (std::mem::take(&mut folded[place as usize]), [number]));
    let lexicon = Lexicon::build(&numbered.collect::<Vec<_>>());
    (
        order
            .into_iter()
            .map(|place| names[place as usize])
            .collect(),
        lexicon,
    )
}

/// A word as it is spelled, with its stemmer and the entries that have it.
type Occurrences<'a> = (Option<Algorithm>, &'a str, Vec<u32>);

fn occurrences<'a>(graph: &'a Graph, entries: &[Entry], first: u32) -> Vec<Occurrences<'a>> {
    let mut stemmers = HashMap::new();
    let mut found: HashMap<(Option<Algorithm>, &str), Vec<u32>> = HashMap::new();
    let captions: Vec<_> = captions(graph, entries).collect();
    for ((entry, caption), number) in entries.iter().zip(captions).zip(first..) {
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
