//! Runs a parsed query.

use std::sync::LazyLock;

use hashbrown::HashSet;
use oxigraph::model::{GraphName, NamedNode};
use spareval::{QueryEvaluationError, QueryEvaluator, QueryResults, QuerySolutionIter};
use spargebra::Query;
use spargebra::algebra::QueryDataset;

use super::dataset::Dataset;
use super::forward::{self, Found};
use super::graphs::Graphs;
use super::results::{self, GraphOutput, Sink};
use super::sorting::Sorting;
use super::{algebra, lexical, plan, text_search};
use crate::model::Document;
use crate::sparql::{Failure, Request};
use crate::store::Term;

static EVALUATOR: LazyLock<QueryEvaluator> =
    LazyLock::new(|| lexical::register(QueryEvaluator::new()));

impl From<QueryEvaluationError> for Failure {
    fn from(error: QueryEvaluationError) -> Self {
        Self::Invalid(error.to_string())
    }
}

pub(super) fn answer(
    graphs: &Graphs,
    query: Query,
    request: &Request,
    out: &mut dyn Sink,
) -> Result<(), Failure> {
    let from = protocol_dataset(request)?.or_else(|| query.dataset().cloned());
    let dataset = Dataset::new(graphs, from.as_ref());
    let (query, describing) = match query {
        Query::Describe {
            pattern, base_iri, ..
        } => (
            Query::Select {
                dataset: None,
                pattern,
                base_iri,
            },
            true,
        ),
        query => (query, false),
    };
    let found = match graphs
        .engine
        .as_ref()
        .map(|engine| forward::evaluate(engine, graphs, query.clone(), from.clone()))
        .transpose()?
    {
        Some(Found::Triples(triples)) => {
            return GraphOutput::begin(request, out)?.construct(triples.into_iter().map(Ok));
        }
        Some(Found::Results(results)) => results,
        None => evaluate(&dataset, query)?,
    };
    match found {
        QueryResults::Solutions(resources) if describing => {
            describe(&dataset, resources, GraphOutput::begin(request, out)?)
        }
        QueryResults::Solutions(solutions) => results::solutions(solutions, request, out),
        QueryResults::Boolean(value) => results::boolean(value, request, out),
        QueryResults::Graph(triples) => GraphOutput::begin(request, out)?.construct(triples),
    }
}

pub(super) fn evaluate<'a>(
    dataset: &Dataset<'a>,
    mut query: Query,
) -> Result<QueryResults<'a>, Failure> {
    let pattern = algebra::pattern_of(&mut query);
    text_search::expand(pattern, dataset)?;
    let mut dataset = dataset.clone();
    plan::improve(pattern, &mut dataset);
    algebra::walk(pattern, &mut lexical::rewrite);
    if let Query::Select {
        pattern, base_iri, ..
    } = &query
        && let Some(mut sorting) = Sorting::of(pattern)
    {
        let unsorted = Query::Select {
            dataset: None,
            pattern: std::mem::take(&mut sorting.unsorted),
            base_iri: base_iri.clone(),
        };
        if let QueryResults::Solutions(rows) = execute(&dataset, &unsorted)?
            && let Some(sorted) = sorting.apply(rows)?
        {
            return Ok(QueryResults::Solutions(sorted));
        }
    }
    execute(&dataset, &query)
}

fn execute<'a>(dataset: &Dataset<'a>, query: &Query) -> Result<QueryResults<'a>, Failure> {
    let mut prepared = EVALUATOR.prepare(query);
    // The engine's own union of several FROM graphs would keep duplicates.
    prepared
        .dataset_mut()
        .set_default_graph(vec![GraphName::DefaultGraph]);
    if let Some(named) = &dataset.from_named {
        prepared
            .dataset_mut()
            .set_available_named_graphs(named.iter().cloned().map(Into::into).collect());
    }
    Ok(prepared.execute(dataset.clone())?)
}

pub(super) fn protocol_dataset(request: &Request) -> Result<Option<QueryDataset>, Failure> {
    let names = |iris: &[String]| -> Result<Vec<NamedNode>, Failure> {
        let invalid =
            |iri, error| Failure::Invalid(format!("the graph name `{iri}` is no IRI: {error}"));
        (iris
            .iter()
            .map(|iri| NamedNode::new(iri).map_err(|error| invalid(iri, error))))
        .collect()
    };
    let (default, named) = (
        names(&request.default_graphs)?,
        names(&request.named_graphs)?,
    );
    let given = !default.is_empty() || !named.is_empty();
    Ok(given.then_some(QueryDataset {
        default,
        named: Some(named),
    }))
}

/// Gives each resource's document, from every graph of the default graph that describes it.
fn describe(
    dataset: &Dataset<'_>,
    resources: QuerySolutionIter<'_>,
    mut out: GraphOutput<'_>,
) -> Result<(), Failure> {
    let (mut described, mut written) = (HashSet::new(), HashSet::new());
    for solution in resources {
        for (_, resource) in &solution? {
            if resource.is_literal() || !described.insert(resource.clone()) {
                continue;
            }
            let term = Term::from(resource.as_ref());
            for graph in dataset.default_graphs() {
                let document = Document::of(graph, graph.find(term), term.as_iri());
                for mut about in document.descriptions(graph, |_| true) {
                    about
                        .statements
                        .retain(|&statement| written.insert((about.subject, statement)));
                    out.write(about)?;
                }
            }
        }
        if out.is_full() {
            break;
        }
    }
    out.finish()
}
