//! One vocabulary of the catalog, read in one language: where links lead, and how lists are sorted.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use hashbrown::HashMap;
use icu_collator::CollatorBorrowed;

use super::paths::Paths;
use super::{
    Caption, Catalog, Hierarchy, Home, Hosted, Language, Preference, Resource, Scheme, SortOrder,
};
use crate::store::{Kind, TermId};

pub struct Reader<'a> {
    pub catalog: &'a Catalog,
    pub vocabulary: &'a Hosted,
    pub preference: Preference<'a>,
    collator: OnceCell<CollatorBorrowed<'static>>,
    preference_key: OnceCell<Arc<str>>,
    /// The ids of the texts in the reader's very language, where a label among them is the best.
    own_texts: OnceCell<Range<usize>>,
}

/// Names a list of terms, so that its order can be remembered.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum List {
    Roots { scheme: Option<TermId> },
    Children { scheme: Option<TermId>, of: TermId },
    Objects { subject: TermId, property: TermId },
    AllObjects { subject: TermId, property: TermId },
    Subjects { property: TermId, object: TermId },
}

/// The lists that were sorted lately. Sorting them all at load would cost the number of
/// themata times the number of languages.
#[derive(Default)]
pub(super) struct SortedLists {
    remembered: Mutex<Remembered>,
    /// Those of the vocabulary's first languages.
    collators: [OnceLock<CollatorBorrowed<'static>>; 8],
}

#[derive(Default)]
struct Remembered {
    lists: HashMap<ListKey, Arc<[TermId]>>,
    terms: usize,
}

/// A list, and the preference that it was sorted by.
type ListKey = (List, Arc<str>);

const LONG_LIST: usize = 4;
/// What a list's place in the map costs, in terms.
const OVERHEAD: usize = 32;
const REMEMBERED_TERMS: usize = 2_000_000;

impl<'a> Reader<'a> {
    pub fn new(catalog: &'a Catalog, vocabulary: &'a Hosted, preference: Preference<'a>) -> Self {
        Self {
            catalog,
            vocabulary,
            preference,
            collator: OnceCell::new(),
            preference_key: OnceCell::new(),
            own_texts: OnceCell::new(),
        }
    }

    pub fn language(&self) -> &'a Language {
        self.preference.language
    }

    /// Where a link leads. A vocabulary keeps its own themata, even if another says more of them.
    pub fn follow(&self, id: TermId) -> Option<(Home<'a>, Resource<'a>)> {
        let resource = self.vocabulary.resource(id);
        let here = (Home::Vocabulary(self.vocabulary), resource);
        let known = &resource.graph.known;
        let own = resource.has(known.pref_label) && resource.is_thema();
        if own || resource.has(known.literal_form) || resource.graph.kind(id) == Kind::Blank {
            return Some(here);
        }
        self.catalog.home(resource.term())
    }

    /// [`Resource::label`] for a resource of any vocabulary. Most links are to a thema of this one
    /// with a preferred label in this language, which its id tells.
    pub fn label(&self, vocabulary: &'a Hosted, resource: Resource<'a>) -> Option<Caption<'a>> {
        let graph = &self.vocabulary.graph;
        let own_texts = self.own_texts.get_or_init(|| {
            let tag = self.language().as_str();
            let is_usual = !Language::is_neutral(tag) && !self.preference.occasion.is_set();
            let texts = is_usual.then(|| graph.all_of_kind(Kind::Language(tag)));
            texts.flatten().unwrap_or_default()
        });
        let usual = || {
            let mut labels = resource.values(graph.known.pref_label);
            let label = labels.find(|label| own_texts.contains(&label.index()))?;
            Some(Caption::from(graph.term(label))).filter(|label| !label.text.is_empty())
        };
        let preference = Preference {
            fallback: &vocabulary.languages,
            ..self.preference
        };
        let usual = std::ptr::eq(resource.graph, graph).then(usual).flatten();
        usual.or_else(|| resource.label(&preference))
    }

    pub fn compare(&self, a: &str, b: &str) -> Ordering {
        let mut offered = self
            .vocabulary
            .languages
            .iter()
            .zip(&self.vocabulary.sorted.collators);
        let kept = offered.find(|(language, _)| *language == self.language());
        let make = || self.language().collator();
        let collator = match kept {
            Some((_, collator)) => collator.get_or_init(make),
            None => self.collator.get_or_init(make),
        };
        collator.compare(a, b)
    }

    /// In a classification, those with a notation come first and in its order. The rest follow by
    /// label, in the collation of the language.
    pub fn sort(&self, terms: impl Iterator<Item = TermId>) -> Vec<TermId> {
        let terms: Vec<TermId> = terms.collect();
        if terms.len() < 2 {
            return terms;
        }
        let graph = &self.vocabulary.graph;
        let order = self.vocabulary.order_of(terms[0]);
        let key = |id: TermId| {
            let home = (!graph.is_literal(id)).then(|| self.follow(id)).flatten();
            let Some((home, resource)) = home else {
                return (None, graph.term(id).text.trim(), id);
            };
            let notated = order != SortOrder::Label || !resource.is_thema();
            let notation = notated.then(|| resource.notation()).flatten();
            let caption = match home {
                Home::Vocabulary(vocabulary) => vocabulary.caption(resource, &self.preference),
                Home::Ontology(_) => resource.caption(&self.preference),
            };
            (notation, caption.text, id)
        };
        let mut keyed: Vec<_> = terms.into_iter().map(key).collect();
        keyed.sort_by(|a, b| {
            let by_notation = match (a.0, b.0) {
                (Some(a), Some(b)) => order.compare_notations(a, b),
                (a, b) => a.is_none().cmp(&b.is_none()),
            };
            by_notation.then_with(|| self.compare(a.1, b.1))
        });
        keyed.into_iter().map(|(.., id)| id).collect()
    }

    /// [`Self::sort`] for a list of at most `length` terms, which is remembered if that is many.
    pub(super) fn sorted(
        &self,
        list: List,
        length: usize,
        terms: impl Iterator<Item = TermId>,
    ) -> Arc<[TermId]> {
        if length < LONG_LIST {
            return self.sort(terms).into();
        }
        let lists =
            || (self.vocabulary.sorted.remembered.lock()).unwrap_or_else(PoisonError::into_inner);
        let key = (
            list,
            Arc::clone(
                self.preference_key
                    .get_or_init(|| self.preference.key().into()),
            ),
        );
        if let Some(sorted) = lists().lists.get(&key) {
            return Arc::clone(sorted);
        }
        let sorted: Arc<[TermId]> = self.sort(terms).into();
        let mut remembered = lists();
        if remembered.terms > REMEMBERED_TERMS {
            *remembered = Remembered::default();
        }
        remembered.terms += sorted.len() + OVERHEAD;
        remembered.lists.insert(key, Arc::clone(&sorted));
        sorted
    }

    pub fn hierarchy(&self, scheme: &Scheme) -> Hierarchy<'a> {
        Hierarchy {
            graph: &self.vocabulary.graph,
            scheme: scheme.id,
        }
    }

    pub fn roots(&self, scheme: &Scheme) -> Arc<[TermId]> {
        let roots = self.vocabulary.summary.roots(scheme);
        let list = List::Roots { scheme: scheme.id };
        self.sorted(list, roots.len(), roots.iter().copied())
    }

    pub fn children(&self, scheme: &Scheme, of: TermId) -> Arc<[TermId]> {
        let graph = &self.vocabulary.graph;
        let length = graph.count([Some(of), Some(graph.known.narrower), None]);
        let list = List::Children {
            scheme: scheme.id,
            of,
        };
        self.sorted(list, length, self.hierarchy(scheme).children(of))
    }

    /// Up to `most` paths to a thema, the shortest first.
    pub fn paths(&self, scheme: &Scheme, thema: TermId, most: usize) -> Paths {
        let roots = self.vocabulary.summary.roots(scheme);
        let mut paths = self.hierarchy(scheme).paths(thema, roots, most);
        paths.found.sort_by_key(Vec::len);
        paths
    }
}
