//! Runs a parsed query and writes its result.

use std::io::Write;
use std::sync::{Arc, LazyLock};

use hashbrown::HashSet;
use oxigraph::model::{GraphName, NamedNode, TermRef, Triple};
use oxigraph::sparql::results::QueryResultsSerializer;
use spareval::{QueryEvaluationError, QueryEvaluator, QueryResults, QuerySolutionIter};
use spargebra::Query;
use spargebra::algebra::{GraphPattern, QueryDataset};

use super::algebra::{self, Node};
use super::dataset::Dataset;
use super::graphs::Graphs;
use super::lexical;
use super::output::Output;
use crate::export::{Prefixes, Serializer, Syntax};
use crate::model::{Description, Document};
use crate::sparql::{Failure, Request, Table};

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
    out: &mut Output,
) -> Result<(), Failure> {
    let from = protocol_dataset(request)?.or_else(|| query.dataset().cloned());
    let dataset = Dataset::new(graphs, from.as_ref().map(|from| &from.default[..]));
    if let Query::Describe {
        pattern, base_iri, ..
    } = query
    {
        let select = Query::Select {
            dataset: None,
            pattern,
            base_iri,
        };
        let graph = GraphOutput::begin(request, out)?;
        return match evaluate(&dataset, select, from)? {
            QueryResults::Solutions(solutions) => describe(&dataset, solutions, graph),
            _ => graph.finish(),
        };
    }
    match evaluate(&dataset, query, from)? {
        QueryResults::Boolean(value) => {
            begin_table(request, out)?.serialize_boolean_to_writer(out, value)?;
        }
        QueryResults::Solutions(solutions) => {
            let variables = solutions.variables().to_vec();
            let mut table =
                begin_table(request, out)?.serialize_solutions_to_writer(out, variables)?;
            for solution in solutions {
                table.serialize(&solution?)?;
            }
            table.finish()?;
        }
        QueryResults::Graph(triples) => construct(triples, GraphOutput::begin(request, out)?)?,
    }
    Ok(())
}

pub(super) fn evaluate<'a>(
    dataset: &Dataset<'a>,
    mut query: Query,
    from: Option<QueryDataset>,
) -> Result<QueryResults<'a>, QueryEvaluationError> {
    algebra::walk(algebra::pattern_of(&mut query), &mut |node| match node {
        Node::Expression(expression) => lexical::rewrite(expression),
        Node::Pattern(GraphPattern::Group { aggregates, .. }) => aggregates
            .iter_mut()
            .for_each(|(_, aggregate)| lexical::rewrite_aggregate(aggregate)),
        Node::Pattern(_) => {}
    });
    let mut prepared = EVALUATOR.prepare(&query);
    // The engine's own union of several FROM graphs would keep duplicates.
    prepared
        .dataset_mut()
        .set_default_graph(vec![GraphName::DefaultGraph]);
    if let Some(named) = from.and_then(|from| from.named) {
        let named: HashSet<NamedNode> = named.into_iter().collect();
        prepared
            .dataset_mut()
            .set_available_named_graphs(named.into_iter().map(Into::into).collect());
    }
    prepared.execute(dataset.clone())
}

fn protocol_dataset(request: &Request) -> Result<Option<QueryDataset>, Failure> {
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

fn begin_table(request: &Request, out: &mut Output) -> Result<QueryResultsSerializer, Failure> {
    let offer = || Failure::NoFormat(Table::ALL.map(Table::media_type).join(", "));
    let table = request.table.ok_or_else(offer)?;
    out.begin(table.media_type());
    Ok(QueryResultsSerializer::from_format(table.standard()))
}

struct GraphOutput<'a> {
    serializer: Serializer,
    text: String,
    out: &'a mut Output,
}

impl<'a> GraphOutput<'a> {
    fn begin(request: &Request, out: &'a mut Output) -> Result<Self, Failure> {
        let offer = || Failure::NoFormat(Syntax::GRAPHS.map(Syntax::media_type).join(", "));
        let syntax = request.graph.ok_or_else(offer)?;
        out.begin(syntax.media_type());
        // In JSON-LD a prefix would capture a computed IRI that has the prefix's name as its scheme.
        let prefixes = if syntax == Syntax::JsonLd {
            Arc::default()
        } else {
            Arc::clone(Prefixes::common())
        };
        let serializer = Serializer::new(syntax, prefixes);
        let text = serializer.head();
        Ok(Self {
            serializer,
            text,
            out,
        })
    }

    fn write(&mut self, about: &Description<'_>) -> Result<(), Failure> {
        let written = self.serializer.describe(about, &mut self.text);
        written.map_err(|inexpressible| Failure::Invalid(inexpressible.to_string()))?;
        self.out.write_all(self.text.as_bytes())?;
        self.text.clear();
        Ok(())
    }

    fn finish(self) -> Result<(), Failure> {
        Ok(self
            .out
            .write_all((self.text + self.serializer.foot()).as_bytes())?)
    }
}

fn construct(
    triples: impl Iterator<Item = Result<Triple, QueryEvaluationError>>,
    mut graph: GraphOutput<'_>,
) -> Result<(), Failure> {
    let mut triples = triples.peekable();
    while let Some(first) = triples.next().transpose()? {
        let mut run = vec![first];
        while run.len() < 1000
            && let Some(next) =
                triples.next_if(|t| t.as_ref().is_ok_and(|t| t.subject == run[0].subject))
        {
            run.push(next?);
        }
        run.sort_by(|a, b| a.predicate.cmp(&b.predicate));
        graph.write(&Description {
            subject: TermRef::from(run[0].subject.as_ref()).into(),
            statements: run
                .iter()
                .map(|t| (t.predicate.as_str(), t.object.as_ref().into()))
                .collect(),
        })?;
    }
    graph.finish()
}

/// Gives each resource's document, from every graph of the default graph that describes it.
fn describe(
    dataset: &Dataset<'_>,
    solutions: QuerySolutionIter<'_>,
    mut out: GraphOutput<'_>,
) -> Result<(), Failure> {
    let (mut described, mut written) = (HashSet::new(), HashSet::new());
    for solution in solutions {
        for (_, resource) in &solution? {
            if resource.is_literal() || !described.insert(resource.clone()) {
                continue;
            }
            let term = crate::store::Term::from(resource.as_ref());
            for graph in dataset.default_graphs() {
                let document = Document::of(graph, graph.find(term), term.as_iri());
                for mut about in document.descriptions(graph, |_| true) {
                    about
                        .statements
                        .retain(|&statement| written.insert((about.subject, statement)));
                    if !about.statements.is_empty() {
                        out.write(&about)?;
                    }
                }
            }
        }
    }
    out.finish()
}
