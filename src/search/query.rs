//! What a reader typed. It has no syntax: every character is text to be found.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::LazyLock;

use frostem::Algorithm;
use hashbrown::HashMap;
use levenshtein_automata::{DFA, LevenshteinAutomatonBuilder};

use super::text::{composed, fold, is_unspaced, stem, words};

/// Words past these are left to the comparison of whole names.
const MOST_WORDS: usize = 12;
/// The longest text, in characters, that is searched for typing errors.
const LONGEST_CORRECTED: usize = 80;

pub struct Query {
    /// With its case and accents.
    pub(super) spelling: String,
    pub(super) whole: Token,
    pub(super) words: Vec<Token>,
    /// How many words it has, repeated ones included.
    pub(super) word_count: usize,
}

pub(super) struct Token {
    spelling: String,
    pub folded: String,
    /// Whether other words of the query narrow this one down.
    accompanied: bool,
    automata: [OnceCell<DFA>; 2],
    stems: RefCell<HashMap<Algorithm, Rc<str>>>,
}

impl Query {
    /// In bytes.
    pub const LONGEST: usize = 4000;

    pub fn new(text: &str) -> Self {
        let spelling = composed(text).into_owned();
        let all: Vec<&str> = words(&spelling).map(|word| &spelling[word]).collect();
        let mut words: Vec<Token> = Vec::new();
        for word in all.iter().map(|word| Token::new(word, all.len() > 1)) {
            if words.len() < MOST_WORDS && words.iter().all(|other| other.folded != word.folded) {
                words.push(word);
            }
        }
        Self {
            whole: Token::new(&spelling, false),
            word_count: all.len(),
            words,
            spelling,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.whole.folded.is_empty()
    }
}

impl Token {
    fn new(spelling: &str, accompanied: bool) -> Self {
        Self {
            spelling: spelling.to_owned(),
            folded: fold(spelling),
            accompanied,
            automata: Default::default(),
            stems: RefCell::default(),
        }
    }

    pub fn stem(&self, algorithm: Algorithm) -> Rc<str> {
        let mut stems = self.stems.borrow_mut();
        Rc::clone(
            stems
                .entry(algorithm)
                .or_insert_with(|| stem(algorithm, &self.spelling).into()),
        )
    }

    /// Whether it could be an article or a preposition.
    pub fn is_short(&self) -> bool {
        self.folded.chars().nth(3).is_none()
            && self
                .folded
                .chars()
                .all(|c| c.is_alphabetic() && !is_unspaced(c))
    }

    /// Whether it is long enough to be looked for inside words.
    pub fn is_telling(&self) -> bool {
        self.folded.chars().nth(2).is_some() || self.folded.starts_with(is_unspaced)
    }

    /// Accepts what is within `errors` typing errors, or as many as its length can bear. Swapping
    /// two letters is one. A number has no near misses.
    pub fn automaton(&self, errors: u8) -> Option<&DFA> {
        static ONE: LazyLock<LevenshteinAutomatonBuilder> =
            LazyLock::new(|| LevenshteinAutomatonBuilder::new(1, true));
        static TWO: LazyLock<LevenshteinAutomatonBuilder> =
            LazyLock::new(|| LevenshteinAutomatonBuilder::new(2, true));
        let length = self.folded.chars().count();
        if length > LONGEST_CORRECTED || !self.folded.contains(char::is_alphabetic) {
            return None;
        }
        match (length, errors) {
            (..3, _) if !self.accompanied => None,
            (6.., 2) => Some(self.automata[1].get_or_init(|| TWO.build_dfa(&self.folded))),
            _ => Some(self.automata[0].get_or_init(|| ONE.build_dfa(&self.folded))),
        }
    }
}
