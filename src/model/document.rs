//! The triples of a resource's RDF document: its own, those of its nomina, notes and blank nodes,
//! and the preferred labels of its neighbours.

use std::str::FromStr;

use hashbrown::HashSet;

use super::Resource;
use crate::store::{Graph, Kind, Term, TermId, Triple};

/// The triples that the user gave, or those with all that follows from them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum View {
    #[default]
    Published,
    Source,
}

impl View {
    pub fn shows(self, graph: &Graph, triple: Triple) -> bool {
        self == Self::Published || graph.is_stated(triple)
    }
}

impl FromStr for View {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "published" => Ok(Self::Published),
            "source" => Ok(Self::Source),
            _ => Err(format!("`{text}` is no view; use `published` or `source`")),
        }
    }
}

/// A subject with some of its properties and their values, grouped by property.
pub struct Description<'a> {
    pub subject: Term<'a>,
    pub statements: Vec<(&'a str, Term<'a>)>,
}

impl<'a> Description<'a> {
    /// Every subject of a small graph.
    pub fn all(graph: &'a Graph) -> Vec<Self> {
        graph
            .ids()
            .filter_map(|id| Self::new(graph, &graph.about(id).collect::<Vec<_>>()))
            .collect()
    }

    /// Spells out triples that have one subject, putting what a reader looks for first.
    pub fn new(graph: &'a Graph, triples: &[Triple]) -> Option<Self> {
        let k = &graph.known;
        let leading = [
            k.a,
            k.notation,
            k.pref_label,
            k.literal_form,
            k.alt_label,
            k.definition,
            k.scope_note,
            k.broader,
            k.narrower,
            k.related,
        ];
        let subject = graph.term(triples.first()?[0]);
        let rank = |property| {
            leading
                .iter()
                .take_while(|&&first| first != property)
                .count()
        };
        let runs = triples.chunk_by(|a, b| a[1] == b[1]);
        let mut runs: Vec<_> = runs.map(|run| (rank(run[0][1]), run)).collect();
        runs.sort_by_key(|&(rank, run)| (rank, run[0][1]));
        let mut statements = Vec::with_capacity(triples.len());
        for (_, run) in runs {
            let property = graph.term(run[0][1]).text;
            statements.extend(
                run.iter()
                    .map(|&[.., object]| (property, graph.term(object))),
            );
        }
        Some(Self {
            subject,
            statements,
        })
    }
}

/// The subjects of a document, which are few even where its triples are many.
#[derive(Default)]
pub struct Document {
    /// Described in full. The resource itself is the first.
    described: Vec<TermId>,
    neighbours: Vec<TermId>,
}

impl Document {
    /// The document of a resource. That of a hash namespace holds all the resources in it.
    pub fn of(graph: &Graph, resource: Option<TermId>, iri: Option<&str>) -> Self {
        let sharing = iri
            .filter(|iri| !iri.contains('#'))
            .map(|iri| format!("{iri}#"));
        let sharing = sharing
            .iter()
            .flat_map(|prefix| graph.iris_starting_with(prefix));
        Self::keeping(graph, resource.into_iter().chain(sharing).collect(), |_| {
            true
        })
    }

    /// The document of some resources, following only the triples that pass a test.
    pub fn keeping(
        graph: &Graph,
        mut described: Vec<TermId>,
        keep: impl Fn(Triple) -> bool,
    ) -> Self {
        let mut seen: HashSet<TermId> = described.iter().copied().collect();
        let mut neighbours = Vec::new();
        let (mut next, asked) = (0, described.len());
        while let Some(&subject) = described.get(next) {
            for [_, property, object] in graph.about(subject).filter(|&triple| keep(triple)) {
                if property == graph.known.a || graph.is_literal(object) || seen.contains(&object) {
                    continue;
                }
                if is_part(property, Resource::new(graph, object), next < asked) {
                    seen.insert(object);
                    described.push(object);
                } else {
                    neighbours.push(object);
                }
            }
            next += 1;
        }
        neighbours.retain(|&neighbour| seen.insert(neighbour));
        Self {
            described,
            neighbours,
        }
    }

    pub fn without_neighbours(self) -> Self {
        Self {
            neighbours: Vec::new(),
            ..self
        }
    }

    /// The resources that are described in full.
    pub fn into_described(self) -> Vec<TermId> {
        self.described
    }

    pub fn subjects(&self) -> usize {
        self.described.len() + self.neighbours.len()
    }

    /// The triples of the subject at `position`, which is below [`Self::subjects`].
    pub fn triples<'a>(
        &self,
        graph: &'a Graph,
        position: usize,
    ) -> impl Iterator<Item = Triple> + use<'a> {
        let Some(position) = position.checked_sub(self.described.len()) else {
            return graph.matching([Some(self.described[position]), None, None]);
        };
        let neighbour = Resource::new(graph, self.neighbours[position]);
        let name = match neighbour.has(graph.known.pref_label) {
            true => graph.known.pref_label,
            false => graph.known.literal_form,
        };
        graph.matching([Some(neighbour.id), Some(name), None])
    }

    /// Those triples that pass a test, subject by subject.
    pub fn descriptions<'a>(
        &self,
        graph: &'a Graph,
        keep: impl Fn(Triple) -> bool,
    ) -> Vec<Description<'a>> {
        let mut triples = Vec::new();
        let describe = |position| {
            triples.clear();
            triples.extend(self.triples(graph, position).filter(|&triple| keep(triple)));
            Description::new(graph, &triples)
        };
        (0..self.subjects()).filter_map(describe).collect()
    }
}

/// Whether an object belongs to its subject's description, and is not just linked from it.
/// A blank thema does so only one step out, or a document would run through all of them.
fn is_part(property: TermId, object: Resource<'_>, first_step: bool) -> bool {
    let k = &object.graph.known;
    let naming = [
        k.xl_pref_label,
        k.xl_alt_label,
        k.xl_hidden_label,
        k.has_appellation,
    ];
    let dependent = || object.graph.kind(object.id) == Kind::Blank || object.has(k.value);
    naming.contains(&property) || (dependent() && (first_step || !object.is_thema()))
}
