//! The text index as plain sorted lists, for protocols that match and browse by rules of their own.

use super::{Field, TextIndex};
use crate::model::Vocabulary;
use crate::store::TermId;

#[derive(Clone, Copy)]
pub enum List {
    Names,
    WordsOfNames,
    WordsOfNotes,
}

/// A name or a note of a thema.
#[derive(Clone, Copy)]
pub struct Listed {
    pub thema: TermId,
    pub nomen: TermId,
    pub text: TermId,
    pub field: Field,
}

#[derive(Clone, Copy)]
pub struct Lookup<'a> {
    index: &'a TextIndex,
    list: List,
}

impl<'a> Lookup<'a> {
    pub fn new(vocabulary: &'a Vocabulary, list: List) -> Option<Self> {
        Some(Self {
            index: TextIndex::of(vocabulary)?,
            list,
        })
    }

    fn lexicon(self) -> &'a super::lexicon::Lexicon {
        match self.list {
            List::Names => &self.index.names,
            List::WordsOfNames => &self.index.name_words,
            List::WordsOfNotes => &self.index.note_words,
        }
    }

    pub fn len(self) -> usize {
        self.lexicon().len()
    }

    /// The places of the strings that begin with a folded text, or where they would be.
    pub fn starting_with(self, prefix: &str) -> std::ops::Range<usize> {
        self.lexicon().starting_with(prefix)
    }

    /// Each once, in the order of their texts.
    pub fn at(self, places: std::ops::Range<usize>) -> Vec<Listed> {
        let mut numbers: Vec<u32> = places
            .flat_map(|place| self.lexicon().entries(place))
            .copied()
            .collect();
        numbers.sort_unstable();
        numbers.dedup();
        let entries = numbers
            .into_iter()
            .filter_map(|number| self.index.entries.get(number as usize));
        let listed = entries
            .filter(|entry| entry.is_thema())
            .map(|entry| Listed {
                thema: entry.thema,
                nomen: entry.nomen,
                text: entry.text,
                field: entry.field(),
            });
        listed.collect()
    }
}
