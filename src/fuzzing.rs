//! Seeded mutation of sound inputs, for the tests of our own parsers.
//!
//! `FUZZ_SECONDS=300 cargo test --lib mutated` goes on for that long, in place of a few rounds.

use std::sync::Arc;
use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::import::{Input, Options};
use crate::model::Catalog;
use crate::pipeline::{Load, Shelf};
use crate::store::Store;

const TELLING_BYTES: &[u8] =
    b"\0\x1b\x1d\x1e\x1f\x7f\x80\x81\x84\xa0\xbf\xe2\xff09 \"$(),*/;<>?\\^|\n";

/// The sample thesaurus as the vocabulary `v`, and the folder of its store.
pub fn catalog() -> (Arc<Catalog>, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let shelf = Shelf {
        store: Store::at(folder.path()).unwrap(),
        settings: Default::default(),
        is_read_only: false,
    };
    let load = Load {
        id: "v".parse().unwrap(),
        chosen: true,
        check: false,
        edits: Default::default(),
        inputs: vec![Input::Embedded {
            name: "v.xml",
            bytes: include_bytes!("../tests/samples/animals.zthes.xml"),
        }],
        label: None,
        link_to: Vec::new(),
        keep: None,
        options: Options {
            vocabulary: "v".to_owned(),
            ..Options::default()
        },
    };
    (
        Catalog::new(&[load.run(&shelf, |_| ()).unwrap().vocabulary]).into(),
        folder,
    )
}

fn mutate(bytes: &mut Vec<u8>, other: &[u8], rng: &mut Rng) {
    let start = rng.usize(..=bytes.len());
    let end = bytes
        .len()
        .min(start + rng.usize(..24) * rng.usize(..2) + rng.usize(..2));
    let replacement = match rng.u8(..6) {
        0 => Vec::new(),
        1 => vec![rng.u8(..)],
        2 | 3 => vec![TELLING_BYTES[rng.usize(..TELLING_BYTES.len())]],
        4 => bytes[start..end].repeat(rng.usize(2..80)),
        _ => other[rng.usize(..other.len())..]
            .iter()
            .take(rng.usize(..60))
            .copied()
            .collect(),
    };
    bytes.splice(start..end, replacement);
}

/// Shows the input that a panic was about.
struct Witness<'a>(&'a [u8]);

impl Drop for Witness<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("the input was b\"{}\"", self.0.escape_ascii());
        }
    }
}

/// `test` tells whether it accepted an input. Some must be accepted, and some refused.
pub fn mutated(seeds: &[Vec<u8>], rounds: usize, mut test: impl FnMut(&[u8]) -> bool) {
    let time = std::env::var("FUZZ_SECONDS")
        .ok()
        .map(|seconds| Duration::from_secs(seconds.parse().unwrap()));
    let (mut rng, began, mut outcomes, mut slowest) =
        (Rng::with_seed(9), Instant::now(), [0; 2], Duration::ZERO);
    while time.map_or(outcomes[0] + outcomes[1] < rounds, |time| {
        began.elapsed() < time
    }) {
        let mut input = seeds[rng.usize(..seeds.len())].clone();
        for _ in 0..rng.usize(1..5) {
            mutate(&mut input, &seeds[rng.usize(..seeds.len())], &mut rng);
        }
        let (witness, start) = (Witness(&input), Instant::now());
        outcomes[usize::from(test(witness.0))] += 1;
        slowest = slowest.max(start.elapsed());
    }
    println!("refused and accepted: {outcomes:?}; the slowest took {slowest:?}");
    assert!(outcomes[0] > 0 && outcomes[1] > 0);
}
