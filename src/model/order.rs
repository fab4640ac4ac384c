//! The order of sibling themata: by label in a thesaurus, by notation in a classification.

use std::cmp::Ordering;
use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::Resource;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SortOrder {
    Label,
    /// By notation, each run of digits as a whole number: 1.2, 1.9, 1.10.
    Natural,
    /// By notation, with digits after a point as a fraction: 78.1, 78.89161, 78.9.
    Decimal,
}

/// With fewer links than this between notated themata, the hierarchy says nothing about them.
const TELLING_LINKS: usize = 20;

impl SortOrder {
    /// Finds the order that the notations of these themata call for.
    pub(super) fn detect<'a>(themata: impl Iterator<Item = Resource<'a>>) -> Self {
        let mut notations = HashSet::new();
        let (mut links, mut expressive) = (0, 0);
        for thema in themata {
            let Some(notation) = thema.notation() else {
                continue;
            };
            notations.insert(notation);
            for above in thema
                .links(thema.graph.known.broader)
                .filter_map(Resource::notation)
            {
                links += 1;
                expressive += usize::from(above.chars().next() == notation.chars().next());
            }
        }
        // Record numbers have nothing in common with those of their parents.
        if notations.is_empty() || (links >= TELLING_LINKS && expressive * 3 < links) {
            return Self::Label;
        }
        let counts_past_nine = |notation: &str| {
            let stem = notation.strip_suffix(".10");
            stem.is_some_and(|stem| notations.contains(format!("{stem}.9").as_str()))
        };
        let outlined = notations
            .iter()
            .filter(|n| n.matches('.').count() > 1)
            .count();
        if outlined * 10 > notations.len() || notations.iter().any(|n| counts_past_nine(n)) {
            Self::Natural
        } else {
            Self::Decimal
        }
    }

    pub fn compare_notations(self, a: &str, b: &str) -> Ordering {
        self.pieces(a).cmp(self.pieces(b)).then_with(|| a.cmp(b))
    }

    /// Runs of digits and of other characters. A whole number's length comes before its digits.
    fn pieces(self, notation: &str) -> impl Iterator<Item = (bool, usize, &[u8])> {
        let mut fraction = false;
        let runs = notation
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(move |run| {
            if !run[0].is_ascii_digit() {
                fraction = self == Self::Decimal && run.ends_with(b".");
                return (true, 0, run);
            }
            if fraction {
                return (false, 0, run);
            }
            let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            (false, digits.len(), digits)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::Source;

    #[test]
    fn each_classification_gets_its_own_natural_order() {
        for expected in [
            &["2", "10"][..],
            &["78", "78.1", "78.89161", "78.9", "100"],
            &["004.6", "004.60", "004.7", "020"],
            &["1.1", "1.2", "1.9", "1.10", "1.11"],
            &["1.2.3", "1.2.12", "1.11.1"],
            &["A", "A2", "A10", "B1"],
        ] {
            let turtle = expected.iter().map(|n| format!("[] skos:notation '{n}' ."));
            let graph = Source::parse(&turtle.collect::<String>()).graph;
            let order = SortOrder::detect(graph.ids().map(|id| Resource::new(&graph, id)));
            let mut sorted: Vec<&str> = expected.iter().rev().copied().collect();
            sorted.sort_by(|a, b| order.compare_notations(a, b));
            assert_eq!(sorted, expected);
        }
    }
}
