//! What is worked out about a vocabulary once, at its load.

mod amend;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::statistics::Statistics;
use super::{Hierarchy, Language, Resource, SortOrder, hierarchy, uri_space};
use crate::ontologies::StandIn;
use crate::store::{Column, Graph, Index, IndexWriter, StoreError, TermId};

/// Keeps the summary quick to read, even where every resource has a class of its own.
const MOST_CLASSES: usize = 500;

#[derive(Serialize, Deserialize)]
pub struct Summary {
    /// The resource that stands for the vocabulary as a whole, and gives its title.
    pub subject: Option<TermId>,
    pub uri_space: Option<String>,
    pub namespaces: Vec<String>,
    /// The whole vocabulary, taken as one scheme.
    pub whole: Scheme,
    /// Largest first.
    pub schemes: Vec<Scheme>,
    /// Most used first.
    pub languages: Vec<Coverage>,
    pub properties: Vec<TermId>,
    /// Each class with the number of its members, largest first.
    pub classes: Vec<(TermId, usize)>,
    pub statistics: Statistics,
    pub nomina: usize,
    /// The audiences that nomina are meant for, as many as a reader can choose from.
    pub audiences: Vec<TermId>,
    /// Whether any nomen has a time of validity.
    pub dated: bool,
    pub deprecated: usize,
    pub groups: usize,
    /// Whether any thema is deprecated, or says when it was made or changed.
    pub has_history: bool,
    /// One thema of each cycle in the hierarchy.
    pub cycles: Vec<TermId>,
    /// The roots of all schemes, end to end. There can be too many to parse at every start.
    #[serde(skip)]
    roots: Option<Column<TermId>>,
}

#[derive(Serialize, Deserialize)]
pub struct Scheme {
    pub id: Option<TermId>,
    pub themata: usize,
    pub order: SortOrder,
    roots: Range<usize>,
}

/// How far the themata are labelled in one language.
#[derive(Serialize, Deserialize)]
pub struct Coverage {
    pub language: Language,
    /// The number of themata that have a preferred label.
    pub preferred: usize,
    /// The number of alternative labels.
    pub alternative: usize,
}

impl Summary {
    pub fn of(graph: &Graph) -> Self {
        let known = &graph.known;
        let resource = |&id: &TermId| Resource::new(graph, id);
        let themata: Vec<TermId> = graph.subjects(known.a, known.thema).collect();
        let mut roots = Vec::new();
        let mut scheme = |id: Option<TermId>, members: &[TermId]| {
            let start = roots.len();
            roots.extend(Hierarchy { graph, scheme: id }.roots(members));
            Scheme {
                id,
                themata: members.len(),
                order: SortOrder::detect(members.iter().map(resource)),
                roots: start..roots.len(),
            }
        };
        let whole = scheme(None, &themata);
        let members = members(graph, &themata);
        let mut schemes: Vec<Scheme> = (members.iter())
            .map(|(&id, members)| scheme(Some(id), members))
            .collect();
        schemes.sort_by_key(|scheme| Reverse(scheme.themata));

        let described = || {
            graph
                .ids()
                .filter(|id| resource(id).is_described())
                .collect()
        };
        let own = if themata.is_empty() {
            &described()
        } else {
            &themata
        };
        let iris: Vec<&str> = own.iter().filter_map(|id| resource(id).iri()).collect();
        let uri_space = uri_space::detect(&iris);
        Self {
            subject: subject(graph, &schemes, uri_space.as_deref()),
            uri_space,
            namespaces: uri_space::namespaces(&iris),
            whole,
            schemes,
            languages: languages(graph, own),
            properties: graph.predicates().collect(),
            nomina: graph.count([None, Some(known.a), Some(known.nomen)]),
            classes: classes(graph),
            statistics: Statistics::of(graph),
            groups: graph.count([None, Some(known.a), Some(known.collection)]),
            has_history: themata.iter().any(|id| {
                resource(id).is_deprecated()
                    || [known.created, known.issued, known.modified]
                        .iter()
                        .any(|&date| resource(id).has(date))
            }),
            audiences: audiences(graph),
            dated: is_dated(graph),
            deprecated: themata
                .iter()
                .filter(|id| resource(id).is_deprecated())
                .count(),
            cycles: hierarchy::cycles(graph, &themata),
            roots: Some(roots.into()),
        }
    }

    pub fn scheme(&self, id: TermId) -> Option<&Scheme> {
        self.schemes.iter().find(|scheme| scheme.id == Some(id))
    }

    /// Sorted by id.
    pub fn roots(&self, scheme: &Scheme) -> &[TermId] {
        let all = self.roots.as_deref().unwrap_or_default();
        all.get(scheme.roots.clone()).unwrap_or_default()
    }

    pub fn save(&self, index: &mut IndexWriter) -> Result<(), StoreError> {
        index.value("summary", self)?;
        index.column("summary.roots", self.roots.as_deref().unwrap_or_default())
    }

    pub fn open(index: &Index) -> Result<Self, StoreError> {
        Ok(Self {
            roots: Some(index.column("summary.roots")?),
            ..index.value("summary")?
        })
    }
}

/// The themata of each scheme that is declared or merely referred to.
fn members(graph: &Graph, themata: &[TermId]) -> BTreeMap<TermId, Vec<TermId>> {
    let declared = graph.subjects(graph.known.a, graph.known.scheme);
    let mut members: BTreeMap<_, Vec<TermId>> = declared.map(|id| (id, Vec::new())).collect();
    for &thema in themata {
        for scheme in Resource::new(graph, thema).schemes() {
            let members = members.entry(scheme).or_default();
            if members.last() != Some(&thema) {
                members.push(thema);
            }
        }
    }
    members
}

/// A titled scheme that holds most themata; else a titled ontology or dataset at the head of the
/// URI space; else the largest titled scheme, unless it is one among many equals; else the only scheme.
fn subject(graph: &Graph, schemes: &[Scheme], uri_space: Option<&str>) -> Option<TermId> {
    let known = &graph.known;
    let titled = |id: &TermId| {
        let titles = known.titles();
        titles
            .iter()
            .any(|&title| Resource::new(graph, *id).has(title))
    };
    let placed: usize = schemes.iter().map(|scheme| scheme.themata).sum();
    let largest = schemes
        .iter()
        .find(|scheme| scheme.id.as_ref().is_some_and(titled));
    let holding = |share: usize| largest.filter(|s| s.themata * 10 >= placed * share)?.id;
    let wholes = [known.ontology, known.dataset, known.scheme].into_iter();
    let mut wholes = wholes
        .flat_map(|class| graph.subjects(known.a, class))
        .filter(titled);
    let heads = |id: &TermId| {
        let stem = graph.term(*id).text.trim_end_matches(['/', '#']);
        uri_space.is_some_and(|space| space.starts_with(stem))
    };
    holding(6)
        .or_else(|| wholes.clone().find(heads))
        .or_else(|| holding(3))
        .or_else(|| wholes.find(|&id| !Resource::new(graph, id).is_scheme()))
        .or(match schemes {
            [only] => only
                .id
                .filter(|&id| Resource::new(graph, id).is_described()),
            _ => None,
        })
}

fn classes(graph: &Graph) -> Vec<(TermId, usize)> {
    let iris = graph.ids().filter(|&id| graph.term(id).as_iri().is_some());
    let sized = iris.map(|class| (class, graph.count([None, Some(graph.known.a), Some(class)])));
    let mut classes: Vec<_> = sized.filter(|&(_, members)| members > 0).collect();
    classes.sort_by_key(|&(_, members)| Reverse(members));
    classes.truncate(MOST_CLASSES);
    classes
}

fn audiences(graph: &Graph) -> Vec<TermId> {
    let audiences: BTreeSet<TermId> = graph
        .pairs(graph.known.audience)
        .map(|(_, value)| value)
        .collect();
    audiences.into_iter().take(100).collect()
}

fn is_dated(graph: &Graph) -> bool {
    let mut properties = graph.predicates();
    let dates = |property| {
        property == graph.known.validity
            || matches!(
                StandIn::of(graph.term(property).text),
                Some(StandIn::Start | StandIn::End)
            )
    };
    let of_a_nomen = |(subject, _)| Resource::new(graph, subject).is_nomen();
    properties.any(|property| dates(property) && graph.pairs(property).any(of_a_nomen))
}

fn languages(graph: &Graph, resources: &[TermId]) -> Vec<Coverage> {
    let known = &graph.known;
    let tags =
        |id, property| (graph.objects(id, property)).filter_map(|v| graph.kind(v).language());
    let mut counts: BTreeMap<&str, [usize; 2]> = BTreeMap::new();
    for &id in resources {
        let names = [known.pref_label, known.label, known.title].into_iter();
        let name = names
            .clone()
            .find(|&name| Resource::new(graph, id).has(name));
        let mut preferred: Vec<&str> = name.into_iter().flat_map(|name| tags(id, name)).collect();
        preferred.dedup();
        for tag in preferred {
            counts.entry(tag).or_default()[0] += 1;
        }
        for tag in tags(id, known.alt_label) {
            counts.entry(tag).or_default()[1] += 1;
        }
    }
    let coverage = |(tag, [preferred, alternative]): (&str, [usize; 2])| Coverage {
        language: Language::of_term(tag),
        preferred,
        alternative,
    };
    let mut languages: Vec<Coverage> = counts.into_iter().map(coverage).collect();
    // A few labels more or less should not decide the default language.
    let most = languages.iter().map(|c| c.preferred).max().unwrap_or(0);
    languages.sort_by_key(|c| {
        let preferred = if c.preferred * 20 >= most * 19 {
            most
        } else {
            c.preferred
        };
        (
            Reverse(preferred),
            c.language.primary() != "en",
            Reverse(c.preferred + c.alternative),
        )
    });
    languages
}
