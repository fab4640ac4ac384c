//! Has an outside engine find the rows of a query. It runs in the worker, and so under every limit.
//!
//! The engine gets what we parsed, written out anew and confined to the hosted graphs, so that no
//! update or extension of its own can ride along. It gets only SELECT and ASK, whose results
//! Virtuoso marks when it cuts them short.

use std::collections::HashMap;
use std::sync::Arc;

use oxigraph::model::{BlankNode, NamedNode, Term, Triple};
use oxigraph::sparql::QuerySolution;
use oxigraph::sparql::results::ReaderQueryResultsParserOutput as Results;
use spareval::{QueryEvaluationError, QueryResults, QuerySolutionIter};
use spargebra::Query;
use spargebra::algebra::{
    AggregateExpression, AggregateFunction, Expression, Function, GraphPattern, QueryDataset,
};
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use super::algebra::{self, Node};
use super::graphs::Graphs;
use crate::engine::Engine;
use crate::sparql::Failure;
use crate::store::ns;

fn refuse_extensions(pattern: &mut GraphPattern) -> Result<(), Failure> {
    let mut found = Vec::new();
    algebra::walk(pattern, &mut |node| match node {
        Node::Expression(Expression::FunctionCall(Function::Custom(name), _))
            if !name.as_str().starts_with(ns::XSD) =>
        {
            found.push(name.clone())
        }
        Node::Pattern(GraphPattern::Group { aggregates, .. }) => found.extend(
            aggregates
                .iter()
                .filter_map(|(_, aggregate)| match aggregate {
                    AggregateExpression::FunctionCall {
                        name: AggregateFunction::Custom(name),
                        ..
                    } => Some(name.clone()),
                    _ => None,
                }),
        ),
        Node::Pattern(GraphPattern::Bgp { patterns }) => {
            found.extend(patterns.iter().filter_map(|triple| {
                match &triple.predicate {
                    NamedNodePattern::NamedNode(name)
                        if [ns::SEARCH, "bif:", "sql:"]
                            .iter()
                            .any(|start| name.as_str().starts_with(start)) =>
                    {
                        Some(name.clone())
                    }
                    _ => None,
                }
            }))
        }
        _ => {}
    });
    found.first().map_or(Ok(()), |name| {
        Err(Failure::Invalid(format!(
            "{name} is an extension, and this endpoint forwards only standard SPARQL"
        )))
    })
}

fn dataset(graphs: &Graphs, asked: Option<QueryDataset>) -> QueryDataset {
    let hosted: Vec<NamedNode> = graphs
        .members
        .iter()
        .filter(|member| member.in_default)
        .filter_map(|member| member.name.clone())
        .map(NamedNode::new_unchecked)
        .collect();
    // With no graph at all, an engine would take every one that it has.
    let confined = |asked: Option<Vec<NamedNode>>| {
        let kept = Vec::from_iter(
            hosted
                .iter()
                .filter(|name| asked.as_ref().is_none_or(|asked| asked.contains(name)))
                .cloned(),
        );
        if kept.is_empty() {
            vec![NamedNode::new_unchecked("urn:x-themata:no:graph")]
        } else {
            kept
        }
    };
    let (default, named) = asked
        .map(|asked| (asked.default, asked.named.unwrap_or_default()))
        .unzip();
    QueryDataset {
        default: confined(default),
        named: Some(confined(named)),
    }
}

fn instantiate(template: &[TriplePattern], row: &QuerySolution) -> Vec<Triple> {
    let mut fresh: HashMap<BlankNode, BlankNode> = HashMap::new();
    let mut term = |pattern: TermPattern| match pattern {
        TermPattern::Variable(variable) => row.get(&variable).cloned(),
        TermPattern::BlankNode(node) => Some(fresh.entry(node).or_default().clone().into()),
        other => Term::try_from(other).ok(),
    };
    let triple = |pattern: &TriplePattern| {
        Triple::from_terms(
            term(pattern.subject.clone())?,
            term(pattern.predicate.clone().into())?,
            term(pattern.object.clone())?,
        )
        .ok()
    };
    template.iter().filter_map(triple).collect()
}

pub(super) enum Found {
    Results(QueryResults<'static>),
    Triples(Vec<Triple>),
}

pub(super) fn evaluate(
    engine: &Engine,
    graphs: &Graphs,
    mut query: Query,
    asked: Option<QueryDataset>,
) -> Result<Found, Failure> {
    refuse_extensions(algebra::pattern_of(&mut query))?;
    let (dataset, base_iri) = (Some(dataset(graphs, asked)), None);
    let (sent, template) = match query {
        Query::Ask { pattern, .. } => (
            Query::Ask {
                dataset,
                pattern,
                base_iri,
            },
            None,
        ),
        Query::Construct {
            template, pattern, ..
        } => (
            Query::Select {
                dataset,
                pattern,
                base_iri,
            },
            Some(template),
        ),
        Query::Select { pattern, .. } | Query::Describe { pattern, .. } => (
            Query::Select {
                dataset,
                pattern,
                base_iri,
            },
            None,
        ),
    };
    let limit = if let Query::Select {
        pattern: GraphPattern::Slice { length, .. },
        ..
    } = &sent
    {
        *length
    } else {
        None
    };
    let answer = engine
        .query(&sent.to_string())
        .map_err(|error| Failure::Engine(error.0))?;
    if let Some(words) = answer
        .shortfall
        .filter(|words| limit.is_none_or(|limit| *words != format!("x-sparql-maxrows: {limit}")))
    {
        return Err(Failure::Cut(words));
    }
    let rows = match answer.results {
        Results::Boolean(value) => return Ok(Found::Results(QueryResults::Boolean(value))),
        Results::Solutions(rows) => rows,
    };
    let variables: Arc<[_]> = rows.variables().into();
    let mut rows = rows.map(|row| row.map_err(|error| QueryEvaluationError::Service(error.into())));
    Ok(match template {
        // An old Virtuoso answers ASK with a table.
        None if matches!(sent, Query::Ask { .. }) => {
            Found::Results(QueryResults::Boolean(rows.next().transpose()?.is_some()))
        }
        None => Found::Results(QueryResults::Solutions(QuerySolutionIter::new(
            variables, rows,
        ))),
        Some(template) => {
            let (mut seen, mut triples) = (std::collections::HashSet::new(), Vec::new());
            for row in rows {
                triples.extend(
                    instantiate(&template, &row?)
                        .into_iter()
                        .filter(|triple| seen.insert(triple.clone())),
                );
            }
            Found::Triples(triples)
        }
    })
}
