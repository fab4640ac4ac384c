//! The result of a query as a graph, so that any two can be compared whatever their blank nodes.

use std::collections::BTreeMap;

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::dataset::CanonicalizationAlgorithm;
use oxigraph::model::vocab::{rdf, xsd};
use oxigraph::model::{
    BlankNode, Graph, Literal, NamedNode, NamedOrBlankNodeRef, Term, TermRef, Triple,
};
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput,
};
use oxigraph::sparql::{QueryResults, QuerySolution};
use spareval::ExpressionTerm;

const RS: &str = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#";

pub type Row = BTreeMap<String, Term>;

#[derive(Debug)]
pub enum Outcome {
    Boolean(bool),
    Rows(Vec<Row>),
    Graph(Box<Graph>),
}

fn row(solution: &QuerySolution) -> Row {
    solution
        .iter()
        .map(|(variable, term)| (variable.as_str().to_owned(), term.clone()))
        .collect()
}

pub fn node(term: TermRef<'_>) -> NamedOrBlankNodeRef<'_> {
    match term {
        TermRef::NamedNode(iri) => iri.into(),
        TermRef::BlankNode(blank) => blank.into(),
        TermRef::Literal(literal) => panic!("{literal} is no resource"),
    }
}

pub fn text(term: TermRef<'_>) -> &str {
    crate::store::Term::from(term).text
}

pub fn parse_graph(format: RdfFormat, bytes: &[u8], base: &str) -> Graph {
    let quads = RdfParser::from_format(format)
        .with_base_iri(base)
        .unwrap()
        .for_slice(bytes);
    quads.map(|quad| Triple::from(quad.unwrap())).collect()
}

impl Outcome {
    pub fn of(results: QueryResults<'_>) -> Option<Self> {
        Some(match results {
            QueryResults::Boolean(value) => Self::Boolean(value),
            QueryResults::Solutions(rows) => {
                Self::Rows(rows.map(|s| Some(row(&s.ok()?))).collect::<Option<_>>()?)
            }
            QueryResults::Graph(triples) => {
                Self::Graph(Box::new(triples.collect::<Result<_, _>>().ok()?))
            }
        })
    }

    /// `kind` is a media type or a file's extension.
    pub fn parse(kind: &str, bytes: &[u8], base: &str) -> Self {
        let Some(format) =
            QueryResultsFormat::from_media_type(kind).or(QueryResultsFormat::from_extension(kind))
        else {
            let format = RdfFormat::from_media_type(kind).or(RdfFormat::from_extension(kind));
            return Self::from_graph(parse_graph(format.unwrap(), bytes, base));
        };
        match QueryResultsParser::from_format(format)
            .for_slice(bytes)
            .unwrap()
        {
            SliceQueryResultsParserOutput::Boolean(value) => Self::Boolean(value),
            SliceQueryResultsParserOutput::Solutions(rows) => {
                Self::Rows(rows.map(|s| row(&s.unwrap())).collect())
            }
        }
    }

    /// The older suites write their solutions in RDF.
    fn from_graph(graph: Graph) -> Self {
        let rs = |local: &str| NamedNode::new_unchecked(format!("{RS}{local}"));
        let Some(set) = graph.subject_for_predicate_object(rdf::TYPE, &rs("ResultSet")) else {
            return Self::Graph(Box::new(graph));
        };
        let one =
            |subject, property: &str| graph.object_for_subject_predicate(subject, &rs(property));
        let all = |subject, property: &str| -> Vec<_> {
            graph
                .objects_for_subject_predicate(subject, &rs(property))
                .map(node)
                .collect()
        };
        if let Some(value) = one(set, "boolean") {
            return Self::Boolean(text(value) == "true");
        }
        let mut solutions = all(set, "solution");
        solutions.sort_by_key(|&solution| {
            one(solution, "index").map(|index| text(index).parse::<u32>().unwrap())
        });
        let binding = |binding| {
            (
                text(one(binding, "variable").unwrap()).to_owned(),
                one(binding, "value").unwrap().into_owned(),
            )
        };
        Self::Rows(
            solutions
                .into_iter()
                .map(|s| all(s, "binding").into_iter().map(binding).collect())
                .collect(),
        )
    }

    /// With `by_value`, `1.0` and `1` of one numeric type count as the same.
    pub fn canonical(&self, ordered: bool, by_value: bool) -> Graph {
        let same = |term: &Term| {
            if by_value {
                ExpressionTerm::from(term.clone()).into()
            } else {
                term.clone()
            }
        };
        let name = |local: &str| NamedNode::new_unchecked(format!("x:{local}"));
        let mut graph: Graph = match self {
            Self::Boolean(value) => [Triple::new(
                name("answer"),
                rdf::VALUE,
                Literal::from(*value),
            )]
            .into_iter()
            .collect(),
            Self::Graph(graph) => graph
                .iter()
                .map(|t| Triple::new(t.subject, t.predicate, same(&t.object.into_owned())))
                .collect(),
            Self::Rows(rows) => {
                // Equal rows are counted, since canonicalizing many that are alike takes long.
                let mut counts: BTreeMap<String, (Row, u32)> = BTreeMap::new();
                for (place, row) in rows.iter().enumerate() {
                    let mut row: Row = row
                        .iter()
                        .map(|(variable, term)| (variable.clone(), same(term)))
                        .collect();
                    row.extend(ordered.then(|| {
                        (
                            "-place".to_owned(),
                            Literal::new_typed_literal(place.to_string(), xsd::INTEGER).into(),
                        )
                    }));
                    counts.entry(format!("{row:?}")).or_insert((row, 0)).1 += 1;
                }
                let triples = counts.into_values().flat_map(|(row, count)| {
                    let id = BlankNode::default();
                    let cells = row
                        .into_iter()
                        .chain([("-count".to_owned(), Literal::from(count).into())]);
                    cells
                        .map(move |(variable, term)| Triple::new(id.clone(), name(&variable), term))
                });
                triples.collect()
            }
        };
        graph.canonicalize(CanonicalizationAlgorithm::Unstable);
        graph
    }
}
