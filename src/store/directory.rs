//! Which of many graphs may have a term, so that a look-up need not ask them all.
//!
//! It is a Bloom filter for each graph, interleaved: one read gives the bits of 64 graphs.

use super::Graph;

const SLOTS: usize = 1 << 17;
/// It is quicker to ask each of fewer graphs.
const FEWEST_GRAPHS: usize = 6;

pub struct Directory {
    graphs: usize,
    /// For each 64 graphs, a word for each slot. Empty if there are few graphs.
    words: Vec<u64>,
}

fn slots(hash: u32) -> [usize; 2] {
    [
        hash as usize % SLOTS,
        (hash >> (32 - SLOTS.ilog2())) as usize,
    ]
}

impl Directory {
    pub fn of<'a>(graphs: impl ExactSizeIterator<Item = &'a Graph>) -> Self {
        let count = graphs.len();
        if count < FEWEST_GRAPHS {
            return Self {
                graphs: count,
                words: Vec::new(),
            };
        }
        let mut words = vec![0; count.div_ceil(64) * SLOTS];
        for (position, graph) in graphs.enumerate() {
            let (words, bit) = (
                &mut words[position / 64 * SLOTS..][..SLOTS],
                1 << (position % 64),
            );
            if graph.term_count() > SLOTS {
                // It would set nearly every bit anyway.
                words.iter_mut().for_each(|word| *word |= bit);
            } else {
                graph
                    .ids()
                    .flat_map(|id| slots(graph.content_hash(id)))
                    .for_each(|slot| words[slot] |= bit);
            }
        }
        Self {
            graphs: count,
            words,
        }
    }

    /// In order, the positions of all graphs that have a term with this content hash, and of a few others.
    pub fn holders(&self, hash: u32) -> impl Iterator<Item = usize> + use<'_> {
        let [first, second] = slots(hash);
        (0..self.graphs.div_ceil(64)).flat_map(move |block| {
            let mut bits = match self.words.get(block * SLOTS..(block + 1) * SLOTS) {
                Some(words) => words[first] & words[second],
                None => (1 << self.graphs) - 1,
            };
            std::iter::from_fn(move || {
                let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
                bits &= bits - 1;
                Some(block * 64 + lowest)
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::{Source, Term};

    #[test]
    fn it_names_every_graph_that_has_a_term() {
        let graphs: Vec<Graph> = (0..130)
            .map(|n| Source::parse(&format!(":own{n} :common :third{} .", n % 3)).graph)
            .collect();
        let directory = Directory::of(graphs.iter());
        let holders = |local: &str| {
            Vec::from_iter(
                directory.holders(Term::iri(&format!("http://ex.org/{local}")).content_hash()),
            )
        };
        assert_eq!(holders("own129"), [129]);
        assert_eq!(holders("common"), Vec::from_iter(0..130));
        assert_eq!(holders("third1"), Vec::from_iter((1..130).step_by(3)));
        assert!(holders("other").is_empty());
    }
}
