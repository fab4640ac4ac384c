//! Numbers terms in order of arrival, keeping each once.

use hashbrown::HashTable;

use super::{Kind, Term, TermId};

/// A growing set of terms. Their text lies end to end in one string.
#[derive(Clone, Default)]
pub(super) struct Interner {
    terms: Terms,
    kind_numbers: HashTable<u32>,
    /// Each with its hash, so that growing and most misses read no term.
    table: HashTable<(TermId, u32)>,
}

#[derive(Clone, Default)]
struct Terms {
    text: String,
    entries: Vec<Entry>,
    kinds: Vec<Kind<String>>,
}

#[derive(Clone)]
struct Entry {
    end: usize,
    kind: u32,
}

impl Terms {
    fn get(&self, id: TermId) -> Term<'_> {
        let entry = &self.entries[id.index()];
        let before = id.index().checked_sub(1);
        let start = before.map_or(0, |before| self.entries[before].end);
        let kind = self.kinds[entry.kind as usize].map(|text| text);
        Term::new(kind, &self.text[start..entry.end])
    }
}

/// The table takes its tags from the high bits.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Interner {
    pub fn len(&self) -> usize {
        self.terms.entries.len()
    }

    pub fn text_len(&self) -> usize {
        self.terms.text.len()
    }

    pub fn term(&self, id: TermId) -> Term<'_> {
        self.terms.get(id)
    }

    pub fn find(&self, term: Term<'_>, hash: u32) -> Option<TermId> {
        let found = self.table.find(widen(hash), |&(id, its)| {
            its == hash && self.term(id) == term
        });
        found.map(|&(id, _)| id)
    }

    pub fn intern(&mut self, term: Term<'_>) -> TermId {
        let hash = term.content_hash();
        if let Some(id) = self.find(term, hash) {
            return id;
        }
        let id = TermId::at(self.len());
        let terms = &mut self.terms;
        let hash_of = |kind: Kind<&str>| widen(Term::new(kind, "").content_hash());
        let kind_of = |&number: &u32| terms.kinds[number as usize].map(|text| text);
        let kind = self.kind_numbers.entry(
            hash_of(term.kind),
            |number| kind_of(number) == term.kind,
            |number| hash_of(kind_of(number)),
        );
        let kind = *kind
            .or_insert_with(|| {
                terms.kinds.push(term.kind.map(str::to_owned));
                terms.kinds.len() as u32 - 1
            })
            .get();
        terms.text.push_str(term.text);
        let end = terms.text.len();
        terms.entries.push(Entry { end, kind });
        self.table
            .insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
        id
    }
}
