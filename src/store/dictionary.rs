//! The terms of one graph, sorted, so that comparing ids compares terms.

use std::ops::Range;

use hashbrown::HashMap;
use rayon::prelude::*;

use super::sorting::order_within_groups;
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

/// Takes terms in their final order.
struct Builder {
    kinds: Vec<(TermId, Kind<String>)>,
    text: Vec<u8>,
    ends: Vec<u32>,
    hashes: Vec<u32>,
}

impl Builder {
    fn new(terms: usize, length: usize) -> Result<Self, StoreError> {
        if length > MAX_TEXT {
            return Err(StoreError::TooLarge);
        }
        let mut ends = Vec::with_capacity(terms + 1);
        ends.push(0);
        Ok(Self {
            kinds: Vec::new(),
            text: Vec::with_capacity(length),
            ends,
            hashes: Vec::with_capacity(terms),
        })
    }

    fn push(&mut self, kind: Kind<&str>, text: &[u8], hash: u32) -> TermId {
        let id = TermId::at(self.hashes.len());
        if self.kinds.last().map(|(_, kind)| kind.map(|text| text)) != Some(kind) {
            self.kinds.push((id, kind.map(str::to_owned)));
        }
        self.text.extend_from_slice(text);
        self.ends.push(self.text.len() as u32);
        self.hashes.push(hash);
        id
    }

    fn finish(self) -> Dictionary {
        Dictionary {
            kinds: self.kinds,
            text: self.text.into(),
            offsets: self.ends.into(),
            slots: hash_table(&self.hashes).into(),
            hashes: self.hashes.into(),
        }
    }
}

fn sorted_places(terms: &[Term<'_>]) -> Vec<u32> {
    let mut ranks: HashMap<Kind<&str>, u64> = HashMap::new();
    for term in terms {
        ranks.insert(term.kind, 0);
    }
    let mut kinds: Vec<_> = ranks.keys().copied().collect();
    kinds.sort_unstable();
    ranks.extend(kinds.into_iter().zip(0..));
    order_within_groups(terms.iter().map(|term| ranks[&term.kind]), |place| {
        terms[place].text.as_bytes()
    })
}

impl Dictionary {
    /// Sorts distinct terms. Also gives the new id of each, in their order of arrival.
    pub fn build<'a>(
        terms: impl Iterator<Item = Term<'a>>,
    ) -> Result<(Self, Vec<TermId>), StoreError> {
        Builder::new(0, 0)?.finish().extended(terms)
    }

    /// Merges in terms that it lacks. Also gives the new id of each of its own, and then of those.
    pub fn extended<'a>(
        &self,
        terms: impl Iterator<Item = Term<'a>>,
    ) -> Result<(Self, Vec<TermId>), StoreError> {
        let terms: Vec<Term<'_>> = terms.collect();
        let length: usize = terms.iter().map(|term| term.text.len()).sum();
        let mut merged = Builder::new(self.len() + terms.len(), self.text.len() + length)?;
        let hashes: Vec<u32> = terms.par_iter().map(|term| term.content_hash()).collect();
        let mut new_ids = vec![TermId::ABSENT; self.len() + terms.len()];
        let (own_ids, other_ids) = new_ids.split_at_mut(self.len());
        let mut own = (0..self.len()).map(TermId::at).peekable();
        let places = sorted_places(&terms)
            .into_iter()
            .map(|place| Some(place as usize));
        for place in places.chain([None]) {
            let next = place.map(|place| (terms[place].kind, terms[place].text.as_bytes()));
            while let Some(id) =
                own.next_if(|&id| next.is_none_or(|next| (self.kind(id), self.bytes(id)) < next))
            {
                own_ids[id.index()] =
                    merged.push(self.kind(id), self.bytes(id), self.hashes[id.index()]);
            }
            if let Some((place, (kind, text))) = place.zip(next) {
                other_ids[place] = merged.push(kind, text, hashes[place]);
            }
        }
        Ok((merged.finish(), new_ids))
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub fn kind(&self, id: TermId) -> Kind<&str> {
        if self.kinds.get(1).is_some_and(|(second, _)| id < *second) {
            return self.kinds[0].1.map(|text| text);
        }
        let runs = self.kinds.partition_point(|(first, _)| *first <= id);
        let run = self.kinds.get(runs.wrapping_sub(1));
        run.map_or(Kind::Iri, |(_, kind)| kind.map(|text| text))
    }

    pub fn first_of(&self, kind: Kind<&str>) -> Option<TermId> {
        let run = self
            .kinds
            .binary_search_by(|(_, own)| own.map(|text| text).cmp(&kind));
        Some(self.kinds[run.ok()?].0)
    }

    pub fn of_same_kind(&self, id: TermId) -> Option<Range<usize>> {
        let next = self.kinds.partition_point(|(first, _)| *first <= id);
        let start = |run: usize| {
            self.kinds
                .get(run)
                .map_or(self.len(), |(first, _)| first.index())
        };
        Some(start(next.checked_sub(1)?)..start(next)).filter(|ids| ids.contains(&id.index()))
    }

    fn bytes(&self, id: TermId) -> &[u8] {
        let row = self.offsets.row(id.index());
        self.text.get(row).unwrap_or_default()
    }

    #[inline]
    pub fn term(&self, id: TermId) -> Term<'_> {
        Term::new(self.kind(id), text(self.bytes(id)))
    }

    pub fn warm(&self, ids: impl Iterator<Item = TermId>) {
        let (offsets, text) = (&*self.offsets, &*self.text);
        let first_byte = |id: TermId| text.get(*offsets.get(id.index())? as usize);
        std::hint::black_box(ids.filter_map(first_byte).fold(0, |all, byte| all ^ byte));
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
        self.bisect(0..self.len(), passes)
    }

    /// The same where those before `start` are known to pass. It gallops, so a short way costs little.
    fn count_on(&self, mut start: usize, passes: impl Fn(Term<'_>) -> bool) -> usize {
        let mut step = 1;
        while start + step <= self.len() && passes(self.term(TermId::at(start + step - 1))) {
            (start, step) = (start + step, step * 4);
        }
        self.bisect(start..(start + step - 1).min(self.len()), passes)
    }

    fn bisect(&self, mut range: Range<usize>, passes: impl Fn(Term<'_>) -> bool) -> usize {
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
        // The fragments of an IRI follow it closely.
        let whole = prefix.strip_suffix('#').map(Term::iri);
        let start = match whole.and_then(|whole| self.find(whole, whole.content_hash())) {
            Some(whole) => self.count_on(whole.index(), |term| term < first),
            None => self.count_while(|term| term < first),
        };
        start..self.count_on(start, within)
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
    if !crate::sift::any(bytes, |byte| !byte.is_ascii()) {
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
