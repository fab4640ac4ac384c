//! Where in a text the query is.

use std::ops::Range;

use levenshtein_automata::Distance;

use super::index::stemmer_of;
use super::query::Token;
use super::text::{fold_char, stem, words};
use super::{Hit, Query};

/// Folds a word. Also gives, for each byte of the result and its end, the place in the word.
pub(super) fn fold_with_places(word: &str) -> (String, Vec<usize>) {
    let (mut folded, mut places) = (
        String::with_capacity(word.len()),
        Vec::with_capacity(word.len() + 1),
    );
    for (at, c) in word.char_indices() {
        fold_char(c, &mut folded);
        places.resize(folded.len(), at);
    }
    places.push(word.len());
    (folded, places)
}

/// The stretch of a word that a stretch of its folded form comes from, in whole characters.
pub(super) fn unfold(places: &[usize], folded: Range<usize>) -> Range<usize> {
    let last = places[folded.end - 1];
    let end = places[folded.end..].iter().find(|&&place| place > last);
    places[folded.start]..end.copied().unwrap_or(last)
}

impl Query {
    /// The stretches of a hit's text to mark, in order.
    pub fn marks(&self, hit: &Hit<'_>) -> Vec<Range<usize>> {
        let text = hit.matched.text;
        let (folded, places) = fold_with_places(text);
        if !self.is_empty() && folded.starts_with(&self.whole.folded) {
            return vec![unfold(&places, 0..self.whole.folded.len())];
        }
        let algorithm = stemmer_of(hit.matched.language);
        let stem_of = |word: &str| algorithm.map(|algorithm| stem(algorithm, word));
        // Stemming is slow, so it is left to the words that are not there as typed.
        let absent = self
            .words
            .iter()
            .filter(|token| !folded.contains(&token.folded));
        let stems: Vec<_> = absent
            .filter_map(|token| Some(token.stem(algorithm?)))
            .collect();
        let mut marks = Vec::new();
        for word in words(text) {
            let (folded, places) = fold_with_places(&text[word.clone()]);
            let found = self.words.iter().filter_map(|token| {
                let at = folded
                    .find(&token.folded)
                    .filter(|&at| at == 0 || token.is_telling())?;
                Some(unfold(&places, at..at + token.folded.len()))
            });
            let before = marks.len();
            marks.extend(found.map(|part| word.start + part.start..word.start + part.end));
            let near = |token: &Token| {
                token
                    .automaton(2)
                    .is_some_and(|automaton| matches!(automaton.eval(&folded), Distance::Exact(_)))
            };
            let inflected = || {
                !stems.is_empty()
                    && stem_of(&text[word.clone()]).is_some_and(|stem| stems.contains(&stem.into()))
            };
            if marks.len() == before
                && (inflected() || (hit.mistyped && self.words.iter().any(near)))
            {
                marks.push(word);
            }
        }
        // A misplaced space leaves no word that is near.
        marks.extend((hit.mistyped && marks.is_empty()).then_some(0..text.len()));
        marks.sort_by_key(|mark| mark.start);
        marks.dedup_by(|next, kept| {
            let touching = next.start <= kept.end;
            if touching {
                kept.end = kept.end.max(next.end);
            }
            touching
        });
        marks
    }
}
