//! Some works, as a bit for each place in the register of each set.

use std::cmp::Reverse;
use std::ops::Range;

use crate::model::{Catalog, Hosted, Member};

#[derive(Clone, Default)]
pub struct Selection {
    /// By the position of their set in the catalog, rising.
    pub(super) parts: Vec<(usize, Places)>,
}

#[derive(Clone)]
pub(super) struct Places(Vec<u64>);

#[derive(Clone, Copy)]
pub struct Work<'a> {
    pub set: &'a Hosted,
    pub place: usize,
    pub member: Member,
}

impl Places {
    pub fn none(set: &Hosted) -> Self {
        Self(vec![0; set.works.members.len().div_ceil(64)])
    }

    pub fn add(&mut self, place: usize) {
        self.0[place / 64] |= 1 << (place % 64);
    }

    pub fn has(&self, place: usize) -> bool {
        self.0[place / 64] & 1 << (place % 64) != 0
    }

    fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(word, &bits)| {
            let rest = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
            rest.take_while(|&bits| bits != 0)
                .map(move |bits| word * 64 + bits.trailing_zeros() as usize)
        })
    }
}

impl Selection {
    /// The members of one set that pass a test.
    pub fn within(catalog: &Catalog, set: &Hosted, wanted: impl Fn(Member) -> bool) -> Self {
        let mut places = Places::none(set);
        let members = set.works.members.iter().enumerate();
        members
            .filter(|&(_, &member)| wanted(member))
            .for_each(|(place, _)| places.add(place));
        let position = catalog
            .vocabularies
            .iter()
            .position(|hosted| hosted.id() == set.id());
        Self {
            parts: position
                .map(|position| (position, places))
                .into_iter()
                .collect(),
        }
    }

    pub fn len(&self) -> usize {
        let words = self.parts.iter().flat_map(|(_, places)| &places.0);
        words.map(|bits| bits.count_ones() as usize).sum()
    }

    /// Each set that has any, with their number.
    pub fn by_set<'a>(&self, catalog: &'a Catalog) -> Vec<(&'a Hosted, usize)> {
        let counts = self
            .parts
            .iter()
            .map(|(position, places)| (&catalog.vocabularies[*position], places.iter().count()));
        counts.filter(|&(_, count)| count > 0).collect()
    }

    pub(super) fn of_part<'a>(
        catalog: &'a Catalog,
        (position, places): &(usize, Places),
    ) -> impl Iterator<Item = Work<'a>> {
        let set = &catalog.vocabularies[*position];
        let members = &*set.works.members;
        places.iter().map(move |place| Work {
            set,
            place,
            member: members[place],
        })
    }

    /// A stretch of the list, which has the latest first.
    pub fn page<'a>(&self, catalog: &'a Catalog, range: Range<usize>) -> Vec<Work<'a>> {
        if let [only] = &self.parts[..] {
            return Self::of_part(catalog, only)
                .skip(range.start)
                .take(range.len())
                .collect();
        }
        let mut works: Vec<Work<'a>> = self
            .parts
            .iter()
            .flat_map(|part| Self::of_part(catalog, part).take(range.end))
            .collect();
        works.sort_by_key(|work| Reverse(work.member.year));
        works
            .into_iter()
            .skip(range.start)
            .take(range.len())
            .collect()
    }

    pub fn retain(&mut self, catalog: &Catalog, wanted: impl Fn(Work<'_>) -> bool) {
        for part in &mut self.parts {
            let mut kept = Places::none(&catalog.vocabularies[part.0]);
            Self::of_part(catalog, part)
                .filter(|&work| wanted(work))
                .for_each(|work| kept.add(work.place));
            part.1 = kept;
        }
    }

    /// Keeps the works that another selection has too, in whichever set.
    pub fn narrow(&mut self, catalog: &Catalog, other: &Self) {
        self.retain(catalog, |work| {
            other
                .parts
                .iter()
                .any(|part| Self::holds(catalog, part, work))
        });
    }

    /// Where several sets describe one work, keeps it in the first.
    pub(super) fn without_repeats(mut self, catalog: &Catalog) -> Self {
        for later in 1..self.parts.len() {
            let mut own = Self {
                parts: vec![self.parts[later].clone()],
            };
            let graph = |part: &(usize, Places)| &catalog.vocabularies[part.0].graph;
            let rivals: Vec<_> = self.parts[..later]
                .iter()
                .filter(|earlier| graph(earlier).may_share_subjects(graph(&own.parts[0])))
                .collect();
            if !rivals.is_empty() {
                own.retain(catalog, |work| {
                    !rivals.iter().any(|part| Self::holds(catalog, part, work))
                });
                self.parts[later] = own.parts.remove(0);
            }
        }
        self
    }

    fn holds(catalog: &Catalog, (position, places): &(usize, Places), work: Work<'_>) -> bool {
        let set = &catalog.vocabularies[*position];
        let place = match std::ptr::eq(set, work.set) {
            true => Some(work.place),
            false => set
                .graph
                .find(work.set.graph.term(work.member.id))
                .and_then(|id| set.works.place(id)),
        };
        place.is_some_and(|place| places.has(place))
    }
}
