//! Which hosted thema a subject heading stands for: by its identifier, or else by a name that only
//! one thema has. Nothing is guessed.

use crate::model::{Catalog, Hosted, Resource};
use crate::records::authority;
use crate::search::themata_named;
use crate::store::{Graph, Kind, Term};

/// A shorter number without its agency could be anyone's.
const SHORTEST_BARE_NUMBER: usize = 7;

#[derive(Clone, Copy)]
pub struct Heading<'a>(pub Resource<'a>);

#[derive(PartialEq)]
pub enum Verdict<'a> {
    /// At most one IRI for each vocabulary.
    Linked(Vec<&'a str>),
    Ambiguous(Vec<&'a str>),
    Unmatched,
}

type Thema<'a> = (&'a Hosted, Resource<'a>);

impl<'a> Heading<'a> {
    pub fn all(graph: &'a Graph) -> impl Iterator<Item = Self> {
        graph
            .subjects(graph.known.a, graph.named("pub:Heading"))
            .map(|id| Self(Resource::new(graph, id)))
    }

    pub fn get(self, property: &str) -> impl Iterator<Item = Term<'a>> + use<'a> {
        let graph = self.0.graph;
        self.0
            .values(graph.named(property))
            .map(|id| graph.term(id))
    }

    pub fn text(self) -> &'a str {
        self.get("rdfs:label").next().map_or("", |label| label.text)
    }

    /// Whether its import found a thema for it.
    pub fn is_linked(self) -> bool {
        self.get("pub:standsFor").next().is_some()
    }

    pub fn works(self) -> impl Iterator<Item = Resource<'a>> {
        let Self(heading) = self;
        heading
            .graph
            .subjects(heading.graph.named("pub:heading"), heading.id)
            .map(move |id| heading.at(id))
    }
}

pub struct Linker<'a> {
    catalog: &'a Catalog,
    /// Those whose names count.
    vocabularies: Vec<&'a Hosted>,
    /// Whether the operator chose them, and so wants a link into each.
    is_confined: bool,
}

impl<'a> Linker<'a> {
    /// For the headings of one set of works.
    pub fn new(catalog: &'a Catalog, works: &Graph) -> Self {
        let chosen: Vec<&str> = works
            .pairs(works.named("pub:linksTo"))
            .map(|(_, id)| works.term(id).text)
            .collect();
        let counts = |hosted: &&Hosted| match chosen.is_empty() {
            // A set of works repeats the themata that it cites, without being their vocabulary.
            true => {
                let graph = &hosted.graph;
                !hosted.works.is_a_set() || graph.pairs(graph.known.pref_label).next().is_some()
            }
            false => chosen.contains(&hosted.id().as_str()),
        };
        Self {
            catalog,
            vocabularies: catalog
                .vocabularies
                .iter()
                .filter(|hosted| hosted.summary.whole.themata > 0)
                .filter(counts)
                .collect(),
            is_confined: !chosen.is_empty(),
        }
    }

    pub fn link(&self, heading: Heading<'_>) -> Verdict<'a> {
        let identified = heading
            .get("dct:identifier")
            .map(|identifier| iris(&self.identified(identifier.text)));
        if let Some(themata) = { identified }.find(|themata| themata.len() == 1) {
            return Verdict::Linked(themata);
        }
        let list = heading.get("pub:headingScheme").next().and_then(|code| {
            self.vocabularies
                .iter()
                .find(|hosted| hosted.id().as_str().eq_ignore_ascii_case(code.text))
        });
        let vocabularies = list.map_or(&self.vocabularies[..], std::slice::from_ref);
        let named = |name: Term<'_>| -> Vec<Thema<'a>> {
            let each = vocabularies
                .iter()
                .map(|&hosted| (hosted, themata_named(hosted, name.text, name.language())));
            each.flat_map(|(hosted, ids)| {
                ids.into_iter().map(move |id| (hosted, hosted.resource(id)))
            })
            .collect()
        };
        let names = heading
            .get("rdfs:label")
            .chain(heading.get("pub:mainHeading"));
        names
            .map(named)
            .find(|found| !found.is_empty())
            .map_or(Verdict::Unmatched, |found| self.judge(&found))
    }

    fn judge(&self, found: &[Thema<'a>]) -> Verdict<'a> {
        let sole: Vec<Thema<'a>> = found
            .chunk_by(|a, b| a.0.id() == b.0.id())
            .filter(|own| own.len() == 1)
            .map(|own| own[0])
            .collect();
        let maps = |a: Resource<'_>, b: Resource<'_>| {
            a.graph.find(b.term()).is_some_and(|b| {
                a.graph
                    .contains([a.id, a.graph.named("skos:exactMatch"), b])
            })
        };
        let is_like_all = |&(_, a): &Thema<'a>| {
            found
                .iter()
                .all(|&(_, b)| a.term() == b.term() || maps(a, b) || maps(b, a))
        };
        match iris(&sole) {
            linked
                if !linked.is_empty()
                    && (self.is_confined
                        || (sole.len() == found.len() && found.iter().any(is_like_all))) =>
            {
                Verdict::Linked(linked)
            }
            _ => Verdict::Ambiguous(iris(found)),
        }
    }

    fn identified(&self, identifier: &str) -> Vec<Thema<'a>> {
        let iri = authority::iri_of(identifier).unwrap_or_default();
        let address = iri
            .split_once(':')
            .map(|(_, rest)| ["http:", "https:"].map(|scheme| [scheme, rest].concat()));
        let mut found: Vec<Thema<'a>> = address
            .iter()
            .flatten()
            .flat_map(|iri| self.catalog.mentioning(Term::iri(iri)))
            .collect();
        let bare = authority::split(identifier).map_or(identifier, |(_, number)| number);
        for number in [identifier, bare]
            .into_iter()
            .filter(|number| number.len() >= SHORTEST_BARE_NUMBER || number.starts_with('('))
        {
            for (hosted, literal) in self.catalog.mentioning(Term::new(Kind::Plain, number)) {
                found.extend(
                    hosted
                        .graph
                        .subjects(hosted.graph.named("dct:identifier"), literal.id)
                        .map(|id| (hosted, hosted.resource(id))),
                );
            }
        }
        found.retain(|(_, resource)| resource.is_thema());
        found
    }
}

fn iris<'a>(themata: &[Thema<'a>]) -> Vec<&'a str> {
    let mut iris: Vec<&str> = themata
        .iter()
        .filter_map(|(_, thema)| thema.iri())
        .collect();
    iris.sort_unstable();
    iris.dedup();
    iris
}
