//! The themata whose nomina occur in a text.
//!
//! A name occurs where its words follow each other, as they are or inflected. In languages that
//! join words, a name of one word also occurs inside a longer one.

use std::ops::Range;

use frostem::Algorithm;
use hashbrown::HashMap;

use super::TextIndex;
use super::entry::{Entry, Field, unqualified};
use super::highlight::{fold_with_places, unfold};
use super::index::stemmer_of;
use super::text::{fold, is_unspaced, stem, words};
use crate::model::{Caption, Language, Resource, Vocabulary};

/// In characters.
pub const LONGEST_TEXT: usize = 20_000;
const COMPOUNDING: [Algorithm; 8] = [
    Algorithm::Finnish,
    Algorithm::German,
    Algorithm::Dutch,
    Algorithm::Swedish,
    Algorithm::Norwegian,
    Algorithm::Danish,
    Algorithm::Hungarian,
    Algorithm::Estonian,
];
/// In bytes. A shorter stem is found inside too many words.
const SHORTEST_PART: usize = 5;
const LONGEST_COMPOUND: usize = 48;
/// The weights of an occurrence, against 1 for a name as it is written.
const INFLECTED: f32 = 0.8;
const PART_OF_A_WORD: f32 = 0.4;
const WITHOUT_QUALIFIER: f32 = 0.7;
const NOT_PREFERRED: f32 = 0.9;
const WITHIN_A_LONGER_NAME: f32 = 0.3;
const IN_ANOTHER_LANGUAGE: f32 = 0.3;

pub struct Suggestion<'a> {
    pub thema: Resource<'a>,
    pub score: f32,
    /// The name of its best occurrence. `None` for a hidden label.
    pub matched: Option<Caption<'a>>,
    /// In bytes, and in order.
    pub passages: Vec<Range<usize>>,
}

struct Occurrence {
    entry: Entry,
    passage: Range<usize>,
    weight: f32,
    is_exact: bool,
}

struct Word {
    span: Range<usize>,
    folded: String,
    /// By each of the index's stemmers.
    stems: Vec<String>,
}

struct Classifier<'a> {
    vocabulary: &'a Vocabulary,
    index: &'a TextIndex,
    text: &'a str,
    words: Vec<Word>,
    found: Vec<Occurrence>,
}

/// Best first. Without a `language`, the one that most names are found in counts most.
pub fn classify<'a>(
    vocabulary: &'a Vocabulary,
    text: &str,
    language: Option<&Language>,
) -> Vec<Suggestion<'a>> {
    let Some(index) = TextIndex::of(vocabulary) else {
        return Vec::new();
    };
    let word = |span: Range<usize>| Word {
        folded: fold(&text[span.clone()]),
        stems: index
            .stemmers
            .iter()
            .map(|&algorithm| stem(algorithm, &text[span.clone()]))
            .collect(),
        span,
    };
    let mut classifier = Classifier {
        vocabulary,
        index,
        text,
        words: words(text).map(word).collect(),
        found: Vec::new(),
    };
    classifier.find_phrases();
    (0..classifier.words.len()).for_each(|at| classifier.find_parts(at));
    let mut found = classifier.found;
    if let Some(language) = language {
        found.retain(|found| {
            [Some(Entry::NEUTRAL), index.language_number(language)]
                .contains(&Some(found.entry.language))
        });
    }
    weigh(&mut found);
    found.sort_by_key(|found| (found.entry.thema, found.passage.start, found.passage.end));
    let mut suggestions: Vec<_> = found
        .chunk_by(|a, b| a.entry.thema == b.entry.thema)
        .map(|own| suggestion(vocabulary, own))
        .collect();
    suggestions.sort_by(|a, b| b.score.total_cmp(&a.score));
    suggestions
}

impl Classifier<'_> {
    fn entry(&self, number: u32) -> Option<Entry> {
        let entry = self.index.entries.get(number as usize).copied();
        entry.filter(|entry| {
            entry.is_thema()
                && !entry.is_deprecated()
                && !matches!(entry.field(), Field::Note | Field::Notation)
        })
    }

    /// Only the names of which the text has enough words are read.
    fn find_phrases(&mut self) {
        let index = self.index;
        let mut places: HashMap<&str, Vec<usize>> = HashMap::new();
        for (at, word) in self.words.iter().enumerate() {
            [&word.folded]
                .into_iter()
                .chain(&word.stems)
                .for_each(|key| places.entry(key).or_default().push(at));
        }
        let mut tallies: HashMap<u32, usize> = HashMap::new();
        for (key, places) in &places {
            // A stem ends with a space and its language, which no word has.
            let lexicon = if key.contains(' ') {
                &index.stems
            } else {
                &index.name_words
            };
            for &number in lexicon
                .find(key)
                .map_or(&[][..], |position| lexicon.entries(position))
            {
                *tallies.entry(number).or_default() += places.len();
            }
        }
        let mut candidates: Vec<_> = tallies
            .into_iter()
            .filter_map(|(number, tally)| {
                Some((
                    number,
                    self.entry(number)
                        .filter(|entry| tally >= entry.main_words.into())?,
                ))
            })
            .collect();
        candidates.sort_unstable_by_key(|&(number, _)| number);
        let found: Vec<Occurrence> = candidates
            .into_iter()
            .flat_map(|(_, entry)| self.occurrences(entry, &places))
            .collect();
        self.found = found;
    }

    fn occurrences(&self, entry: Entry, places: &HashMap<&str, Vec<usize>>) -> Vec<Occurrence> {
        let caption = entry.caption(&self.vocabulary.graph);
        let (name, algorithm) = (unqualified(caption.text), stemmer_of(caption.language));
        let own: Vec<(String, Option<String>)> = words(name)
            .map(|word| {
                (
                    fold(&name[word.clone()]),
                    algorithm.map(|algorithm| stem(algorithm, &name[word])),
                )
            })
            .collect();
        // `IT` and `WHO` are not `it` and `who`.
        let is_acronym = name.chars().count() < 6
            && name.contains(char::is_uppercase)
            && !name.contains(char::is_lowercase);
        let at = |&start: &usize| {
            let run = self.words.get(start..start + own.len())?;
            let passage = run.first()?.span.start..run.last()?.span.end;
            let is_exact = run
                .iter()
                .zip(&own)
                .all(|(word, (folded, _))| word.folded == *folded);
            let is_inflected = || {
                name.len() > 3
                    && run.iter().zip(&own).all(|(word, (folded, stem))| {
                        word.folded == *folded
                            || stem.as_ref().is_some_and(|stem| word.stems.contains(stem))
                    })
            };
            let is_unbroken = run.windows(2).all(|pair| {
                self.text[pair[0].span.end..pair[1].span.start]
                    .chars()
                    .all(|c| c.is_whitespace() || c == '-' || name.contains(c))
            });
            let occurs = is_unbroken
                && if is_acronym {
                    self.text[passage.clone()] == *name
                } else {
                    is_exact || is_inflected()
                };
            let weight = if is_exact { 1.0 } else { INFLECTED }
                * if name.len() < caption.text.len() {
                    WITHOUT_QUALIFIER
                } else {
                    1.0
                };
            occurs.then_some(Occurrence {
                entry,
                passage,
                weight: weight * (own.len() as f32).sqrt(),
                is_exact,
            })
        };
        let keys = own
            .first()
            .into_iter()
            .flat_map(|(folded, stem)| [Some(folded), stem.as_ref()])
            .flatten();
        keys.filter_map(|key| places.get(key.as_str()))
            .flatten()
            .filter_map(at)
            .collect()
    }

    /// Names inside one word, or inside a run of a script without spaces.
    fn find_parts(&mut self, at: usize) {
        let (index, span) = (self.index, self.words[at].span.clone());
        let (folded, places) = fold_with_places(&self.text[span.clone()]);
        let is_run = folded.starts_with(is_unspaced);
        let stemmers = index
            .stemmers
            .iter()
            .filter(|stemmer| COMPOUNDING.contains(stemmer) && folded.len() <= LONGEST_COMPOUND);
        let endings: Vec<String> = if is_run {
            vec![String::new()]
        } else {
            stemmers
                .map(|stemmer| format!(" {}", stemmer.name()))
                .collect()
        };
        let lexicon = if is_run { &index.names } else { &index.stems };
        for ((start, _), ending) in folded
            .char_indices()
            .flat_map(|start| endings.iter().map(move |ending| (start, ending)))
        {
            let rest: String = folded[start..].chars().take(LONGEST_COMPOUND).collect();
            for position in lexicon.prefixes_of(&rest, ending) {
                let length = lexicon.get(position).len().saturating_sub(ending.len());
                let entries = lexicon
                    .entries(position)
                    .iter()
                    .filter_map(|&number| self.entry(number));
                let parts = entries
                    .filter(|entry| length >= SHORTEST_PART && (is_run || entry.words == 1))
                    .map(|entry| {
                        let inner = unfold(&places, start..start + length);
                        match is_run {
                            true => Occurrence {
                                entry,
                                passage: span.start + inner.start..span.start + inner.end,
                                weight: (length as f32 / 6.0).sqrt(),
                                is_exact: true,
                            },
                            false => Occurrence {
                                entry,
                                passage: span.clone(),
                                weight: PART_OF_A_WORD
                                    * (1.0 + length as f32 / folded.len() as f32)
                                    / 2.0,
                                is_exact: false,
                            },
                        }
                    });
                self.found.append(&mut parts.collect());
            }
        }
    }
}

/// Sets back what a longer name covers, and what is not in the language of the rest.
fn weigh(found: &mut Vec<Occurrence>) {
    let mut languages: HashMap<u32, f32> = HashMap::new();
    found
        .iter()
        .filter(|found| found.entry.language != Entry::NEUTRAL)
        .for_each(|found| *languages.entry(found.entry.language).or_default() += found.weight);
    let most = languages.values().copied().fold(0.0, f32::max);
    let is_foreign = |found: &Occurrence| {
        languages
            .get(&found.entry.language)
            .is_some_and(|&own| own * 2.0 < most)
    };
    // English `and` has the stem of German `Anden`.
    found.retain(|found| found.is_exact || !is_foreign(found));
    found.sort_by_key(|found| (found.passage.start, std::cmp::Reverse(found.passage.end)));
    let mut furthest = 0..0;
    for occurrence in found {
        if occurrence.passage.end > furthest.end {
            furthest = occurrence.passage.clone();
        }
        let factors = [
            (occurrence.passage != furthest, WITHIN_A_LONGER_NAME),
            (occurrence.entry.field() != Field::Preferred, NOT_PREFERRED),
            (is_foreign(occurrence), IN_ANOTHER_LANGUAGE),
        ];
        occurrence.weight *= factors
            .iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, factor)| factor)
            .product::<f32>();
    }
}

/// Each further passage adds less.
fn suggestion<'a>(vocabulary: &'a Vocabulary, own: &[Occurrence]) -> Suggestion<'a> {
    let heavier = |a: &'_ &Occurrence, b: &'_ &Occurrence| a.weight.total_cmp(&b.weight);
    let mut distinct: Vec<&Occurrence> = own
        .chunk_by(|a, b| a.passage.start == b.passage.start)
        .filter_map(|same| same.iter().max_by(heavier))
        .collect();
    let passages = distinct
        .iter()
        .map(|occurrence| occurrence.passage.clone())
        .collect();
    distinct.sort_by(|a, b| heavier(b, a));
    let best = distinct[0].entry;
    Suggestion {
        thema: vocabulary.resource(best.thema),
        score: distinct
            .iter()
            .zip(1..)
            .map(|(occurrence, rank): (_, u16)| occurrence.weight / f32::from(rank))
            .sum(),
        matched: (best.field() != Field::Hidden).then(|| best.caption(&vocabulary.graph)),
        passages,
    }
}
