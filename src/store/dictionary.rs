//! The terms of one graph, sorted, so that comparing ids compares terms.

use std::ops::Range;

use rayon::slice::ParallelSliceMut;

use super::{Column, Index, IndexWriter, Kind, StoreError, Term, TermId};

/// Offsets into the text are 32 bits wide.
pub(super) const MAX_TEXT: usize = u32::MAX as usize;

#[derive(Clone)]
pub(super) struct Dictionary {
    /// Each kind with its first id.
    kinds: Vec<(TermId, Kind<String>)>,
    text: Column<u8>,
    offsets: Column<u32>,
    hashes: Column<u32>,
    /// A hash table with linear probing, at most half full.
    slots: Column<TermId>,
}

impl Dictionary {
    /// Sorts distinct terms. Also gives the new id of each, in their order of arrival.
    pub fn build<'a>(
        terms: impl Iterator<Item = Term<'a>>,
    ) -> Result<(Self, Vec<TermId>), StoreError> {
        let mut sorted: Vec<(Term<'_>, u32)> = terms.zip(0..).collect();
        // A merge sort, since most of a published dictionary arrives sorted from its source.
        sorted.par_sort();
        let length: usize = sorted.iter().map(|(term, _)| term.text.len()).sum();
        if length > MAX_TEXT {
            return Err(StoreError::TooLarge);
        }

        let mut kinds: Vec<(TermId, Kind<String>)> = Vec::new();
        let mut text = Vec::with_capacity(length);
        let mut offsets = vec![0];
        let mut hashes = Vec::with_capacity(sorted.len());
        let mut new_ids = vec![TermId::ABSENT; sorted.len()];
        for (index, (term, arrival)) in sorted.into_iter().enumerate() {
            let id = TermId::at(index);
            if kinds.last().map(|(_, kind)| kind.map(|text| text)) != Some(term.kind) {
                kinds.push((id, term.kind.map(str::to_owned)));
            }
            text.extend_from_slice(term.text.as_bytes());
            offsets.push(text.len() as u32);
            hashes.push(term.content_hash());
            new_ids[arrival as usize] = id;
        }
        let dictionary = Self {
            kinds,
            text: text.into(),
            offsets: offsets.into(),
            slots: hash_table(&hashes).into(),
            hashes: hashes.into(),
        };
        Ok((dictionary, new_ids))
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn kind(&self, id: TermId) -> Kind<&str> {
        if self.kinds.get(1).is_some_and(|(second, _)| id < *second) {
            return self.kinds[0].1.map(|text| text);
        }
        let runs = self.kinds.partition_point(|(first, _)| *first <= id);
        let run = self.kinds.get(runs.wrapping_sub(1));
        run.map_or(Kind::Iri, |(_, kind)| kind.map(|text| text))
    }

    fn bytes(&self, id: TermId) -> &[u8] {
        let row = self.offsets.row(id.index());
        self.text.get(row).unwrap_or_default()
    }

    pub fn term(&self, id: TermId) -> Term<'_> {
        Term::new(self.kind(id), text(self.bytes(id)))
    }

    pub fn hash(&self, id: TermId) -> Option<u32> {
        self.hashes.get(id.index()).copied()
    }

    pub fn find(&self, term: Term<'_>, hash: u32) -> Option<TermId> {
        let slots = &*self.slots;
        probes(hash, slots.len())
            .map(|slot| slots[slot])
            .take_while(|&id| id != TermId::ABSENT)
            .find(|&id| {
                self.hash(id) == Some(hash)
                    && self.bytes(id) == term.text.as_bytes()
                    && self.kind(id) == term.kind
            })
    }

    /// How many terms, from the first on, pass a test that fails for all later ones.
    pub fn count_while(&self, passes: impl Fn(Term<'_>) -> bool) -> usize {
        let mut range = 0..self.len();
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            if passes(self.term(TermId::at(middle))) {
                range.start = middle + 1;
            } else {
                range.end = middle;
            }
        }
        range.start
    }

    pub fn iris_starting_with(&self, prefix: &str) -> Range<usize> {
        let first = Term::iri(prefix);
        let within = |term: Term<'_>| term.as_iri().is_some_and(|iri| iri.starts_with(prefix));
        self.count_while(|term| term < first)..self.count_while(|term| term < first || within(term))
    }

    pub fn kinds(&self) -> impl Iterator<Item = Kind<&str>> {
        self.kinds.iter().map(|(_, kind)| kind.map(|text| text))
    }

    /// The two ids of each IRI and blank node in both dictionaries. Each side leaps to the other's
    /// next term, so a namespace that only one of them has is passed in a single step.
    pub fn common_resources<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (TermId, TermId)> + 'a {
        let resource = |dictionary: &'a Self, index: usize| {
            let term = dictionary.term(TermId::at(index));
            (index < dictionary.len() && !term.is_literal()).then_some(term)
        };
        let mut next = 0;
        std::iter::from_fn(move || {
            loop {
                let (here, ours) = (next, resource(self, next)?);
                let there = other.count_while(|term| term < ours);
                let theirs = resource(other, there)?;
                if ours == theirs {
                    next += 1;
                    return Some((TermId::at(here), TermId::at(there)));
                }
                next = self.count_while(|term| term < theirs).max(here + 1);
            }
        })
    }

    pub fn save(&self, index: &mut IndexWriter) -> Result<(), StoreError> {
        index.value("terms.kinds", &self.kinds)?;
        index.column("terms.text", &self.text)?;
        index.column("terms.offsets", &self.offsets)?;
        index.column("terms.hashes", &self.hashes)?;
        index.column("terms.slots", &self.slots)
    }

    pub fn open(index: &Index) -> Result<Self, StoreError> {
        Ok(Self {
            kinds: index.value("terms.kinds")?,
            text: index.column("terms.text")?,
            offsets: index.column("terms.offsets")?,
            hashes: index.column("terms.hashes")?,
            slots: index.column("terms.slots")?,
        })
    }
}

/// Empty if a damaged file has no UTF-8 there. Full validation is slow on short texts.
#[expect(
    unsafe_code,
    reason = "the standard library has no stable way from ASCII to a string"
)]
fn text(bytes: &[u8]) -> &str {
    if bytes.is_ascii() {
        // SAFETY: ASCII is UTF-8.
        return unsafe { str::from_utf8_unchecked(bytes) };
    }
    str::from_utf8(bytes).unwrap_or_default()
}

fn hash_table(hashes: &[u32]) -> Vec<TermId> {
    let mut slots = vec![TermId::ABSENT; hashes.len() * 2];
    for (index, &hash) in hashes.iter().enumerate() {
        if let Some(free) = probes(hash, slots.len()).find(|&slot| slots[slot] == TermId::ABSENT) {
            slots[free] = TermId::at(index);
        }
    }
    slots
}

/// Every slot once, beginning where the hash falls.
fn probes(hash: u32, slots: usize) -> impl Iterator<Item = usize> {
    let home = ((u64::from(hash) * slots as u64) >> 32) as usize;
    (home..slots).chain(0..home)
}
