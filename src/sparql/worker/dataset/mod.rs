//! Our graphs as the dataset of one query.

mod joining;
mod planning;

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::rc::Rc;

use oxigraph::model::{NamedNode, TermRef};
use spareval::{ExpressionTerm, InternalQuad, QueryableDataset};
use spargebra::algebra::QueryDataset;

use super::graphs::Graphs;
use super::lexical;
use super::scan::{FEW_GRAPHS, Scan};
use super::value::Value;
use crate::model::Vocabulary;
use crate::store::{Graph, Kind, Term, TermId, Triple};

pub(super) use joining::{Row, Slot, Step};

/// Before its number, this names a scan in a planned query. No IRI can have a space.
const SCAN: &str = "scan ";

type Quad<'a> = InternalQuad<Value<'a>>;

#[derive(Clone)]
pub(super) struct Dataset<'a> {
    graphs: &'a Graphs,
    /// The members whose union, without duplicates, is the default graph. Sorted.
    default: Rc<[usize]>,
    /// The only named graphs, where the query lists them.
    pub from_named: Option<Rc<[NamedNode]>>,
    scans: Rc<Vec<Rc<Scan<'a>>>>,
}

impl<'a> Dataset<'a> {
    /// `from` takes the place of the usual default and named graphs.
    pub fn new(graphs: &'a Graphs, from: Option<&QueryDataset>) -> Self {
        let chosen = |&position: &usize| {
            let member = &graphs.members[position];
            let named = |name: &NamedNode| Some(name.as_str()) == member.name.as_deref();
            from.map_or(member.in_default, |from| from.default.iter().any(named))
        };
        let default = (0..graphs.members.len()).filter(chosen).collect();
        let named = from.and_then(|from| from.named.as_ref());
        let from_named = named.map(|named| {
            named
                .iter()
                .cloned()
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect()
        });
        Self {
            graphs,
            default,
            from_named,
            scans: Rc::default(),
        }
    }

    pub fn default_graphs(&self) -> impl Iterator<Item = &'a Graph> {
        self.default.iter().map(|&position| self.graph(position))
    }

    /// Those of the default graph, or all that GRAPH might name, each with its position.
    pub fn graphs(&self, named: bool) -> impl Iterator<Item = (usize, &'a Graph)> {
        let every = self.graphs.members.iter().map(|member| &member.graph);
        every
            .enumerate()
            .filter(move |(position, _)| named || self.default.binary_search(position).is_ok())
    }

    fn value(&self, term: oxigraph::model::Term) -> Value<'a> {
        let stored =
            |graph: &'a Graph| Some(Value::Stored(graph, graph.find(term.as_ref().into())?));
        let scan = || {
            let number = Term::from(term.as_ref())
                .as_iri()?
                .strip_prefix(SCAN)?
                .parse::<usize>()
                .ok()?;
            Some(Value::Scan(Rc::clone(self.scans.get(number)?)))
        };
        let found = scan().or_else(|| self.default_graphs().next().and_then(stored));
        found.unwrap_or_else(|| Value::computed(term))
    }

    pub fn default_vocabularies(&self) -> impl Iterator<Item = &'a Vocabulary> {
        self.default
            .iter()
            .filter_map(|&position| self.graphs.members[position].vocabulary.as_deref())
    }

    /// Those that GRAPH can name.
    pub fn vocabularies(&self) -> impl Iterator<Item = &'a Vocabulary> {
        let all = self
            .graphs
            .members
            .iter()
            .filter_map(|member| member.vocabulary.as_deref());
        all.filter(|v| {
            self.from_named
                .as_ref()
                .is_none_or(|named| named.iter().any(|name| name.as_str() == v.graph_name()))
        })
    }

    fn graph(&self, position: usize) -> &'a Graph {
        &self.graphs.members[position].graph
    }

    /// The members with that name, or with any.
    fn named(&self, name: Option<&Value<'_>>) -> Rc<[usize]> {
        let name = name.map(|name| name.term().as_iri());
        let fits = |&position: &usize| {
            let own = self.graphs.members[position].name.as_deref();
            own.is_some() && name.is_none_or(|name| name == own)
        };
        (0..self.graphs.members.len()).filter(fits).collect()
    }

    fn name(&self, position: usize) -> Option<Value<'a>> {
        let name = self.graphs.members[position].name.as_deref()?;
        Some(Value::computed(NamedNode::new_unchecked(name).into()))
    }

    /// The triples of one member of a union, less those that an earlier one has too.
    fn triples(
        &self,
        position: usize,
        pattern: [Option<TermId>; 3],
        union: Option<&Rc<[usize]>>,
    ) -> impl Iterator<Item = Triple> + use<'a> {
        let graph = self.graph(position);
        let graphs = self.graphs;
        let union = union
            .filter(|union| graphs.may_repeat(position, union))
            .cloned();
        graph.matching(pattern).filter(move |&[s, p, o]| {
            let Some(union) = &union else {
                return true;
            };
            let earlier = graphs
                .holders(graph.content_hash(s), union)
                .take_while(|&other| other < position);
            !earlier
                .map(|other| &graphs.members[other].graph)
                .any(|rival| {
                    let there = |id| Value::Stored(graph, id).id_in(rival);
                    let triple = || Some([there(s)?, there(p)?, there(o)?]);
                    triple().is_some_and(|triple| rival.contains(triple))
                })
        })
    }
}

fn quad<'a>(graph: &'a Graph, triple: Triple, graph_name: Option<Value<'a>>) -> Quad<'a> {
    let [subject, predicate, object] = triple.map(|id| Value::Stored(graph, id));
    Quad {
        subject,
        predicate,
        object,
        graph_name,
    }
}

/// `None` if the graph lacks one of the terms.
pub(super) fn resolve(
    [s, p, o]: &[Option<Value<'_>>; 3],
    graph: &Graph,
) -> Option<[Option<TermId>; 3]> {
    let slot = |value: &Option<Value<'_>>| {
        value
            .as_ref()
            .map_or(Some(None), |v| v.id_in(graph).map(Some))
    };
    Some([slot(s)?, slot(p)?, slot(o)?])
}

impl<'a> QueryableDataset<'a> for Dataset<'a> {
    type InternalTerm = Value<'a>;
    type Error = Infallible;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Value<'a>>,
        predicate: Option<&Value<'a>>,
        object: Option<&Value<'a>>,
        graph_name: Option<Option<&Value<'a>>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Value<'a>>, Infallible>> + use<'a> {
        let pattern = [subject, predicate, object].map(Option::<&Value<'_>>::cloned);
        let members = match graph_name {
            Some(None) => Rc::clone(&self.default),
            Some(name) => self.named(name),
            None => self.named(None),
        };
        let (is_default, is_union) = (matches!(graph_name, Some(None)), graph_name.is_some());
        let asked = match subject.or(object).filter(|_| members.len() > FEW_GRAPHS) {
            Some(term) => self.graphs.holders(term.content_hash(), &members).collect(),
            None => Rc::clone(&members),
        };
        let (dataset, count) = (self.clone(), asked.len());
        let matches = move |index: usize| {
            let position = asked[index];
            let graph = dataset.graph(position);
            let ids = resolve(&pattern, graph)?;
            let name = if is_default {
                None
            } else {
                dataset.name(position)
            };
            let admits = dataset.admission(position, pattern[1].as_ref(), name.as_ref());
            let triples = dataset.triples(position, ids, is_union.then_some(&members));
            Some(
                triples
                    .filter(move |&triple| admits(triple))
                    .map(move |triple| Ok(quad(graph, triple, name.clone()))),
            )
        };
        (0..count).filter_map(matches).flatten()
    }

    fn internal_named_graphs(
        &self,
    ) -> impl Iterator<Item = Result<Value<'a>, Infallible>> + use<'a> {
        let names = (0..self.graphs.members.len()).filter_map(|position| self.name(position));
        let distinct: hashbrown::HashSet<Value<'a>> = names.collect();
        distinct.into_iter().map(Ok)
    }

    fn contains_internal_graph_name(&self, name: &Value<'a>) -> Result<bool, Infallible> {
        Ok(!self.named(Some(name)).is_empty())
    }

    fn internalize_term(&self, term: oxigraph::model::Term) -> Result<Value<'a>, Infallible> {
        Ok(self.value(term))
    }

    fn internalize_expression_term(&self, term: ExpressionTerm) -> Result<Value<'a>, Infallible> {
        self.internalize_term(lexical::unwrap(term.into()))
    }

    fn externalize_term(&self, value: Value<'a>) -> Result<oxigraph::model::Term, Infallible> {
        Ok(TermRef::from(value.term()).into_owned())
    }

    fn externalize_expression_term(&self, value: Value<'a>) -> Result<ExpressionTerm, Infallible> {
        let term = value.term();
        lexical::note(match (term.kind, TermRef::from(term)) {
            (Kind::Typed(_), TermRef::Literal(literal)) => Some(literal.into_owned()),
            _ => None,
        });
        Ok(TermRef::from(term).into_owned().into())
    }
}
