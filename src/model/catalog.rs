//! All that is hosted at one moment. A request reads one catalog from start to end.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use hashbrown::HashMap;
use xxhash_rust::xxh3::xxh3_64;

use super::properties::{self, Property};
use super::reader::SortedLists;
use super::remembered::Remembered;
use super::{Resource, Role, Vocabulary};
use crate::ontologies::{self, Ontology, PropertyAxioms};
use crate::store::{Directory, Term, TermId};

/// A vocabulary with what depends on the others beside it.
pub struct Hosted {
    pub vocabulary: Arc<Vocabulary>,
    pub(super) properties: HashMap<TermId, Property>,
    /// The properties that relate one nomen to another, sorted.
    pub(super) nomen_relations: Vec<TermId>,
    /// Those that say what a work is about.
    pub subject_properties: Vec<TermId>,
    pub(super) sorted: SortedLists,
}

impl std::ops::Deref for Hosted {
    type Target = Vocabulary;

    fn deref(&self) -> &Vocabulary {
        &self.vocabulary
    }
}

/// Where a resource has its page.
#[derive(Clone, Copy)]
pub enum Home<'a> {
    Vocabulary(&'a Hosted),
    Ontology(&'static Ontology),
}

pub struct Catalog {
    /// Sorted by id.
    pub vocabularies: Vec<Hosted>,
    /// Changes whenever the set of releases does.
    pub fingerprint: u64,
    directory: OnceLock<Directory>,
    remembered: Remembered,
    has_works: bool,
}

impl Catalog {
    pub fn new(vocabularies: &[Arc<Vocabulary>]) -> Self {
        let axioms = PropertyAxioms::new(vocabularies.iter().map(|v| &v.graph));
        let host = |vocabulary: &Arc<Vocabulary>| {
            let properties = properties::of(vocabulary, &axioms);
            let relates = |id: &TermId| {
                properties
                    .get(id)
                    .is_some_and(|p| p.role == Role::NomenRelation)
            };
            Hosted {
                vocabulary: Arc::clone(vocabulary),
                nomen_relations: vocabulary
                    .summary
                    .properties
                    .iter()
                    .copied()
                    .filter(relates)
                    .collect(),
                subject_properties: properties::of_subjects(vocabulary, &axioms),
                properties,
                sorted: SortedLists::default(),
            }
        };
        let mut vocabularies: Vec<Hosted> = vocabularies.iter().map(host).collect();
        vocabularies.sort_by(|a, b| a.id().cmp(b.id()));
        let names = vocabularies.iter().map(|v| {
            format!(
                "{}@{} {} {} ",
                v.id(),
                v.release.name,
                v.history.steps.len(),
                v.history.releases().len()
            )
        });
        Self {
            fingerprint: xxh3_64(names.collect::<String>().as_bytes()),
            has_works: vocabularies
                .iter()
                .any(|hosted| hosted.works.is_a_set() || !hosted.subject_properties.is_empty()),
            vocabularies,
            directory: OnceLock::new(),
            remembered: Remembered::default(),
        }
    }

    /// Lets a higher layer keep one value of each type for as long as this catalog is served.
    pub fn remembered<T: std::any::Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        self.remembered.get(make)
    }

    pub fn has_works(&self) -> bool {
        self.has_works
    }

    pub fn get(&self, id: &str) -> Option<&Hosted> {
        let position = self
            .vocabularies
            .binary_search_by(|v| v.id().as_str().cmp(id));
        self.vocabularies.get(position.ok()?)
    }

    /// Each vocabulary in which a term occurs.
    pub fn mentioning(&self, term: Term<'_>) -> impl Iterator<Item = (&Hosted, Resource<'_>)> {
        let hash = term.content_hash();
        let directory = self
            .directory
            .get_or_init(|| Directory::of(self.vocabularies.iter().map(|hosted| &hosted.graph)));
        directory.holders(hash).filter_map(move |position| {
            let hosted = &self.vocabularies[position];
            let id = hosted.graph.find_hashed(term, hash)?;
            Some((hosted, hosted.resource(id)))
        })
    }

    pub fn describing(&self, term: Term<'_>) -> impl Iterator<Item = (&Hosted, Resource<'_>)> {
        self.mentioning(term)
            .filter(|(_, resource)| resource.is_described())
    }

    /// Of the vocabularies that describe a term, the one that states most about it, and among
    /// equals the first by id. A bundled ontology comes before it, unless the term is a thema there.
    pub fn home(&self, term: Term<'_>) -> Option<(Home<'_>, Resource<'_>)> {
        let mut found: Vec<_> = self.describing(term).collect();
        found.sort_by_cached_key(|(_, resource)| Reverse(resource.stated_triples().count()));
        let hosted = found
            .first()
            .map(|&(hosted, resource)| (Home::Vocabulary(hosted), resource));
        let thema = hosted.filter(|(_, resource)| resource.is_thema());
        thema.or_else(|| bundled(term)).or(hosted)
    }

    /// The first vocabulary that describes resources whose IRIs are `iri`, a `#` and a fragment.
    pub fn hash_namespace(&self, iri: &str) -> Option<&Hosted> {
        self.vocabularies
            .iter()
            .find(|hosted| hosted.sharing(iri).next().is_some())
    }
}

/// The bundled ontology that gives a term its name.
fn bundled(term: Term<'_>) -> Option<(Home<'static>, Resource<'static>)> {
    let hash = term.content_hash();
    ontologies::all().iter().find_map(|ontology| {
        let resource = Resource::new(&ontology.graph, ontology.graph.find_hashed(term, hash)?);
        let known = &ontology.graph.known;
        let named = [known.label, known.pref_label, known.title]
            .iter()
            .any(|&name| resource.has(name));
        named.then_some((Home::Ontology(ontology), resource))
    })
}
