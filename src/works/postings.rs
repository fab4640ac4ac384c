//! The works about a thema, with or without those about its narrower themata.

use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::{HashMap, HashSet};

use super::linking::{Heading, Linker, Verdict};
use super::selection::{Places, Selection};
use crate::model::{Catalog, Hosted};
use crate::store::{TermId, VocabularyId};

/// The works under a branch with this many themata or works are kept for the next request.
const LARGE: usize = 2000;
const REMEMBERED_BYTES: usize = 32 << 20;

#[derive(Clone, Copy)]
pub struct Postings<'a> {
    catalog: &'a Catalog,
    shared: &'a Shared,
}

/// What lasts as long as the catalog.
struct Shared {
    /// The positions of the vocabularies in which anything has a subject.
    sets: Vec<usize>,
    /// For a thema's IRI, the headings that name it but were imported before it was hosted.
    late: HashMap<String, Vec<(usize, TermId)>>,
    branches: Mutex<Branches>,
}

#[derive(Default)]
struct Branches {
    selections: HashMap<(VocabularyId, TermId), Arc<Selection>>,
    bytes: usize,
}

impl Shared {
    fn of(catalog: &Catalog) -> Self {
        let has_subjects = |hosted: &Hosted| {
            (!hosted.subject_properties.is_empty() && !hosted.works.members.is_empty())
                || hosted.works.totals.headings > 0
        };
        let sets: Vec<usize> = (0..catalog.vocabularies.len())
            .filter(|&position| has_subjects(&catalog.vocabularies[position]))
            .collect();
        let mut late: HashMap<String, Vec<_>> = HashMap::new();
        for &position in &sets {
            let graph = &catalog.vocabularies[position].graph;
            let linker = Linker::new(catalog, graph);
            for heading in Heading::all(graph).filter(|heading| !heading.is_linked()) {
                if let Verdict::Linked(themata) = linker.link(heading) {
                    themata.into_iter().for_each(|iri| {
                        late.entry_ref(iri)
                            .or_default()
                            .push((position, heading.0.id))
                    });
                }
            }
        }
        Self {
            sets,
            late,
            branches: Mutex::default(),
        }
    }
}

impl<'a> Postings<'a> {
    pub fn of(catalog: &'a Catalog) -> Self {
        Self {
            catalog,
            shared: catalog.remembered(|| Shared::of(catalog)),
        }
    }

    /// Whether any hosted work has a subject.
    pub fn exist(self) -> bool {
        !self.shared.sets.is_empty()
    }

    /// Whether some work may be about a thema of this vocabulary.
    pub fn reach(self, vocabulary: &Hosted) -> bool {
        let space = vocabulary.uri_space().unwrap_or_default();
        let mentions = |&position: &usize| {
            let set = &self.catalog.vocabularies[position];
            set.works.is_a_set() && set.graph.uses_namespace(space)
        };
        self.shared.sets.iter().any(mentions)
            || (!self.shared.late.is_empty() && vocabulary.summary.whole.themata > 0)
    }

    pub fn about(self, vocabulary: &Hosted, thema: TermId, with_narrower: bool) -> Arc<Selection> {
        let graph = &vocabulary.graph;
        if !self.exist() || !with_narrower || !vocabulary.resource(thema).has(graph.known.narrower)
        {
            return self.about_any(vocabulary, &[thema]).into();
        }
        let (key, branches) = ((vocabulary.id().clone(), thema), || {
            self.shared
                .branches
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        });
        if let Some(known) = branches().selections.get(&key) {
            return Arc::clone(known);
        }
        let (mut branch, mut seen, mut next) = (vec![thema], HashSet::<TermId>::from([thema]), 0);
        while let Some(&id) = branch.get(next) {
            branch.extend(
                graph
                    .objects(id, graph.known.narrower)
                    .filter(|&child| seen.insert(child)),
            );
            next += 1;
        }
        // In the order of their ids, the look-ups go through memory in one direction.
        branch.sort_unstable();
        let selection = Arc::new(self.about_any(vocabulary, &branch));
        if branch.len() + selection.len() >= LARGE {
            let mut kept = branches();
            if kept.bytes > REMEMBERED_BYTES {
                *kept = Branches::default();
            }
            kept.bytes += selection
                .parts
                .iter()
                .map(|(position, _)| {
                    self.catalog.vocabularies[*position].works.members.len() / 8 + 64
                })
                .sum::<usize>()
                + 64;
            kept.selections.insert(key, Arc::clone(&selection));
        }
        selection
    }

    /// The works about any of these resources, or with any of these headings.
    pub fn about_any(self, vocabulary: &Hosted, themata: &[TermId]) -> Selection {
        let own = &vocabulary.graph;
        let part = |&position: &usize| {
            let set = &self.catalog.vocabularies[position];
            let (graph, heading, mut places) = (&set.graph, set.works.terms.heading, None);
            let mut add = |property: TermId, object: TermId| {
                for place in graph
                    .subjects(property, object)
                    .filter_map(|work| set.works.place(work))
                {
                    places.get_or_insert_with(|| Places::none(set)).add(place);
                }
            };
            for &thema in themata {
                let term = own.term(thema);
                let id = if std::ptr::eq(set, vocabulary) {
                    Some(thema)
                } else {
                    graph.find_hashed(term, own.content_hash(thema))
                };
                set.subject_properties
                    .iter()
                    .chain([&heading])
                    .for_each(|&property| add(property, id.unwrap_or(TermId::ABSENT)));
                let late = self.shared.late.get(term.text).into_iter().flatten();
                late.filter(|(holder, _)| *holder == position)
                    .for_each(|&(_, id)| add(heading, id));
            }
            Some((position, places?))
        };
        Selection {
            parts: self.shared.sets.iter().filter_map(part).collect(),
        }
        .without_repeats(self.catalog)
    }
}
