//! Any vocabulary as a term-based thesaurus: each nomen is a term, with an id and relations.

mod record;
mod relations;

use xxhash_rust::xxh3::xxh3_64;

use super::{Hosted, Language, Nomen, Resource, Standing, Status};
use crate::store::{Graph, Kind, Term, TermId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermKey {
    /// A thema or an array. Absent for a non-preferred term that came with an id, and may have several.
    pub owner: TermId,
    /// Absent for a thema without a preferred name.
    pub nomen: TermId,
}

pub struct Thesaurus<'a> {
    pub vocabulary: &'a Hosted,
    pub graph: &'a Graph,
    id: TermId,
    array: TermId,
    language: Language,
}

impl Hosted {
    /// A resource's IRI less the URI space.
    pub fn key(&self, resource: Resource<'_>) -> String {
        let local = resource
            .iri()
            .zip(self.uri_space())
            .and_then(|(iri, space)| iri.strip_prefix(space));
        local
            .filter(|local| !local.is_empty())
            .map_or_else(|| resource.name(), str::to_owned)
    }

    pub fn by_key(&self, key: &str) -> Option<Resource<'_>> {
        let local = self
            .uri_space()
            .and_then(|space| Resource::find(&self.graph, &[space, key].concat()));
        local.or_else(|| Resource::find(&self.graph, key))
    }

    pub fn main_language(&self) -> Language {
        self.languages
            .first()
            .cloned()
            .unwrap_or_else(|| Language::of_term("und"))
    }
}

impl<'a> Thesaurus<'a> {
    pub fn new(vocabulary: &'a Hosted) -> Self {
        let graph = &vocabulary.graph;
        Self {
            vocabulary,
            graph,
            id: graph.named("term:id"),
            array: graph.named("isothes:ThesaurusArray"),
            language: vocabulary.main_language(),
        }
    }

    fn at(&self, id: TermId) -> Resource<'a> {
        Resource::new(self.graph, id)
    }

    fn is_owner(&self, id: TermId) -> bool {
        self.at(id).is_thema() || self.at(id).is_a(self.array)
    }

    fn stored(&self, subject: TermId, property: &str) -> &'a str {
        self.graph
            .objects(subject, self.graph.named(property))
            .next()
            .map_or("", |value| self.graph.term(value).text)
    }

    /// The term that a nomen is, as a name of this thema.
    pub fn term(&self, owner: TermId, nomen: TermId) -> TermKey {
        let key = TermKey { owner, nomen };
        match self.at(nomen).has(self.id) && !self.is_preferred(key) {
            true => self.of_stored(nomen),
            false => key,
        }
    }

    fn of_stored(&self, nomen: TermId) -> TermKey {
        let owner = self
            .graph
            .subjects(self.graph.known.xl_pref_label, nomen)
            .next();
        TermKey {
            owner: owner.unwrap_or(TermId::ABSENT),
            nomen,
        }
    }

    pub fn is_preferred(&self, TermKey { owner, nomen }: TermKey) -> bool {
        nomen == TermId::ABSENT
            || self
                .graph
                .contains([owner, self.graph.known.xl_pref_label, nomen])
    }

    /// The themata that a term names.
    pub fn owners(&self, key: TermKey) -> Vec<TermId> {
        match key.owner {
            TermId::ABSENT => Nomen(self.at(key.nomen))
                .named()
                .map(|(_, thema)| thema.id)
                .collect(),
            owner => vec![owner],
        }
    }

    /// With its qualifier.
    pub fn name(&self, key: TermKey) -> super::Caption<'a> {
        match Nomen(self.at(key.nomen)).forms().next() {
            Some(form) => form.into(),
            None if key.owner == TermId::ABSENT => super::Caption {
                text: "",
                language: None,
            },
            None => self
                .at(key.owner)
                .caption(&self.vocabulary.preference(&self.language)),
        }
    }

    /// A thema's preferred term in a language, or else its main one.
    pub fn preferred(&self, owner: TermId, language: Option<&str>) -> TermKey {
        let preference = self.vocabulary.preference(&self.language);
        let terms = self
            .at(owner)
            .links(self.graph.known.xl_pref_label)
            .map(|nomen| TermKey {
                owner,
                nomen: nomen.id,
            });
        let rank = |&key: &TermKey| {
            let own = self.name(key).language;
            (own != language, preference.rank(own), own)
        };
        terms.min_by_key(rank).unwrap_or(TermKey {
            owner,
            nomen: TermId::ABSENT,
        })
    }

    pub fn main(&self, owner: TermId) -> TermKey {
        self.preferred(owner, Some(self.language.as_str()))
    }

    /// The main term first.
    pub fn terms_of(&self, owner: TermId) -> Vec<TermKey> {
        let main = self.main(owner);
        let names = self
            .at(owner)
            .nomina()
            .filter(|(standing, nomen)| *standing != Standing::Other && nomen.0.id != main.nomen);
        [main]
            .into_iter()
            .chain(names.map(|(_, nomen)| self.term(owner, nomen.0.id)))
            .collect()
    }

    /// The terms that belong to no thema: node labels, and non-preferred terms that lead nowhere.
    pub fn strays(&self) -> &'a [TermKey] {
        struct Strays(Vec<TermKey>);
        let find = || {
            let arrays = self
                .graph
                .subjects(self.graph.known.a, self.array)
                .filter(|&id| !self.at(id).is_thema());
            let orphans = self
                .graph
                .pairs(self.id)
                .map(|(nomen, _)| nomen)
                .filter(|&nomen| Nomen(self.at(nomen)).named().next().is_none());
            Strays(
                arrays
                    .flat_map(|array| self.terms_of(array))
                    .chain(orphans.map(|nomen| self.of_stored(nomen)))
                    .collect(),
            )
        };
        &self.vocabulary.vocabulary.remembered(find).0
    }

    /// May repeat a term that names several themata.
    pub fn all(&self) -> impl Iterator<Item = TermKey> {
        let themata = self
            .graph
            .subjects(self.graph.known.a, self.graph.known.thema);
        themata
            .flat_map(|thema| self.terms_of(thema))
            .chain(self.strays().iter().copied())
    }

    /// The one that it came with; or its thema's key; or that key, `~` and a hash of the name.
    pub fn id(&self, key: TermKey) -> String {
        if let Some(stored) = self.at(key.nomen).values(self.id).next() {
            return self.graph.term(stored).text.to_owned();
        }
        let (own, name) = (self.vocabulary.key(self.at(key.owner)), self.name(key));
        match key == self.main(key.owner) {
            true => own,
            false => format!(
                "{own}~{:08x}",
                xxh3_64(format!("{}@{}", name.text, name.language.unwrap_or_default()).as_bytes())
                    as u32
            ),
        }
    }

    /// By its id, or by its thema's IRI.
    pub fn find(&self, id: &str) -> Option<TermKey> {
        let stored = self
            .graph
            .find(Term::new(Kind::Plain, id))
            .and_then(|text| self.graph.subjects(self.id, text).next());
        let owner = |key| {
            self.vocabulary
                .by_key(key)
                .map(|owner| owner.id)
                .filter(|&owner| self.is_owner(owner))
        };
        stored
            .map(|nomen| self.of_stored(nomen))
            .or_else(|| Some(self.main(owner(id)?)))
            .or_else(|| {
                let terms = self.terms_of(owner(id.rsplit_once('~')?.0)?);
                terms.into_iter().find(|&term| self.id(term) == id)
            })
    }

    pub fn is_active(&self, key: TermKey) -> bool {
        let statuses = Nomen(self.at(key.nomen)).statuses(self.vocabulary);
        !self.at(key.owner).is_deprecated()
            && statuses
                .into_iter()
                .all(|status| Status::of(self.at(status)) != Status::Obsolete)
    }
}
