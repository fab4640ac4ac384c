//! A search term with its masks, held against texts without regard to case or accents.

use super::Relation;
use crate::search::{fold, is_unspaced};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Piece {
    Letter(char),
    AnyOne,
    AnyRun,
}

#[derive(Clone, Debug, Default)]
pub struct Pattern {
    /// As it was given, less its masks and escapes.
    pub text: String,
    pieces: Vec<Piece>,
    /// Whether its first word must begin the text, and its last word end it.
    pub anchors: [bool; 2],
}

fn is_in_word(piece: &Piece) -> bool {
    !matches!(piece, Piece::Letter(c) if !c.is_alphanumeric())
}

/// Goes back only to the last run, so it takes at most the product of the lengths.
fn fits(pattern: &[Piece], text: &[char]) -> bool {
    let (mut at, mut read, mut run) = (0, 0, None);
    while read < text.len() {
        match (pattern.get(at), run) {
            (Some(Piece::AnyRun), _) => (at, run) = (at + 1, Some((at + 1, read))),
            (Some(&piece), _) if piece == Piece::AnyOne || piece == Piece::Letter(text[read]) => {
                (at, read) = (at + 1, read + 1)
            }
            (_, Some((after, taken))) => {
                (at, read, run) = (after, taken + 1, Some((after, taken + 1)))
            }
            (_, None) => return false,
        }
    }
    pattern[at..].iter().all(|&piece| piece == Piece::AnyRun)
}

fn prefix(pieces: &[Piece]) -> String {
    pieces
        .iter()
        .map_while(|piece| {
            if let Piece::Letter(c) = piece {
                Some(*c)
            } else {
                None
            }
        })
        .collect()
}

fn has_unspaced(word: &[Piece]) -> bool {
    word.iter()
        .any(|piece| matches!(piece, Piece::Letter(c) if is_unspaced(*c)))
}

impl Pattern {
    pub fn push_text(&mut self, text: &str) {
        self.text.push_str(text);
        // Folding trims, but a space beside a mask counts.
        let space = |holds: bool| holds.then_some(' ');
        let folded = fold(text);
        let before = space(text.starts_with(char::is_whitespace) && !self.pieces.is_empty());
        let after = space(text.ends_with(char::is_whitespace) && !folded.is_empty());
        self.pieces.extend(
            before
                .into_iter()
                .chain(folded.trim().chars())
                .chain(after)
                .map(Piece::Letter),
        );
    }

    pub fn push_mask(&mut self, is_run: bool) {
        self.pieces
            .push(if is_run { Piece::AnyRun } else { Piece::AnyOne });
    }

    pub fn is_masked(&self) -> bool {
        self.pieces
            .iter()
            .any(|piece| !matches!(piece, Piece::Letter(_)))
    }

    pub fn is_empty(&self) -> bool {
        self.whole().is_empty()
    }

    fn whole(&self) -> &[Piece] {
        self.pieces
            .strip_suffix(&[Piece::Letter(' ')])
            .unwrap_or(&self.pieces)
    }

    fn words(&self) -> impl Iterator<Item = &[Piece]> {
        self.pieces
            .split(|piece| !is_in_word(piece))
            .filter(|word| !word.is_empty())
    }

    /// What any text that it equals begins with.
    pub fn prefix(&self) -> String {
        prefix(self.whole()).trim_end().to_owned()
    }

    /// The same for each word. One in a script without spaces may be anywhere in a run.
    pub fn word_prefixes(&self) -> Vec<String> {
        self.words()
            .map(|word| {
                if has_unspaced(word) {
                    String::new()
                } else {
                    prefix(word)
                }
            })
            .collect()
    }

    pub fn matches(&self, relation: Relation, text: &str) -> bool {
        let folded: Vec<char> = fold(text).chars().collect();
        let own: Vec<&[char]> = folded
            .split(|c| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let fits_word = |word: &[Piece], own: &[char]| match has_unspaced(word) {
            true => fits(&[&[Piece::AnyRun], word, &[Piece::AnyRun]].concat(), own),
            false => fits(word, own),
        };
        let words: Vec<&[Piece]> = self.words().collect();
        let is_there = |word: &&[Piece]| own.iter().any(|own| fits_word(word, own));
        match relation {
            Relation::Order(wanted) => {
                wanted[(String::from_iter(&folded).cmp(&self.prefix()) as i8 + 1) as usize]
            }
            _ if relation == Relation::Exact || words.is_empty() => fits(self.whole(), &folded),
            Relation::AllWords => words.iter().all(is_there),
            Relation::AnyWord => words.iter().any(is_there),
            _ => own.windows(words.len()).enumerate().any(|(at, run)| {
                (!self.anchors[0] || at == 0)
                    && (!self.anchors[1] || at + run.len() == own.len())
                    && words
                        .iter()
                        .zip(run)
                        .all(|(word, own)| fits_word(word, own))
            }),
        }
    }
}
