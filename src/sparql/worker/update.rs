//! Works out what an [update](https://www.w3.org/TR/sparql11-update/) or an upload does to the source
//! of one vocabulary. Nothing is written here: the server gets the difference, and publishes it.

use std::collections::HashMap;
use std::sync::LazyLock;

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::{BlankNode, NamedNode, Term as Owned};
use regex::Regex;
use spareval::{QueryResults, QuerySolution};
use spargebra::algebra::{GraphPattern, GraphTarget, QueryDataset};
use spargebra::term::{
    GraphName, GraphNamePattern, GroundQuadPattern, NamedNodePattern, QuadPattern, TermPattern,
};
use spargebra::{GraphUpdateOperation as Operation, Query, Update};

use super::dataset::Dataset;
use super::graphs::Graphs;
use super::results::Sink;
use super::{evaluate, parse};
use crate::sparql::{Failure, Request};
use crate::store::{Changes, Graph, Source, StoreError, Term, Triple};

impl From<StoreError> for Failure {
    fn from(error: StoreError) -> Self {
        Self::Invalid(error.to_string())
    }
}

/// The source that is being changed.
struct Target {
    name: String,
    original: Graph,
    graph: Graph,
    changes: Changes,
    /// Whether each triple is to be there. Small operations in a row share one rebuilding.
    pending: HashMap<Triple, bool>,
}

impl Target {
    fn settle(&mut self) -> Result<Graph, Failure> {
        if !self.pending.is_empty() {
            let mut changes = self.changes.clone();
            for (triple, is_there) in self.pending.drain() {
                if is_there {
                    changes.add(triple)
                } else {
                    changes.remove(triple)
                }
            }
            self.graph = changes.apply().flatten()?;
            self.changes = self.graph.change();
        }
        Ok(self.graph.clone())
    }

    fn clear(&mut self) {
        self.pending = self
            .graph
            .matching([None; 3])
            .map(|triple| (triple, false))
            .collect();
    }
}

pub(super) struct Work<'a> {
    hosted: &'a Graphs,
    /// The graph that a change to the default graph goes to.
    default: Option<&'a str>,
    /// The sources that were needed so far.
    sources: HashMap<&'a str, Graph>,
    target: Option<Target>,
}

impl<'a> Work<'a> {
    pub fn new(hosted: &'a Graphs, default: Option<&'a str>) -> Self {
        Self {
            hosted,
            default,
            sources: HashMap::new(),
            target: None,
        }
    }

    fn vocabularies(&self) -> impl Iterator<Item = (&'a str, &'a Graph)> + use<'a> {
        let members = self
            .hosted
            .members
            .iter()
            .filter(|member| member.in_default);
        members.filter_map(|member| Some((member.name.as_deref()?, &member.graph)))
    }

    fn exists(&self, name: &str) -> bool {
        self.target
            .as_ref()
            .is_some_and(|target| target.name == name)
            || self
                .vocabularies()
                .any(|(own, graph)| own == name && graph.count([None; 3]) > 0)
    }

    fn target(&mut self, name: Option<&str>) -> Result<&mut Target, Failure> {
        let name = name.or(self.default).ok_or_else(|| {
            Failure::Invalid(
                "the default graph spans several vocabularies; name one with GRAPH or WITH"
                    .to_owned(),
            )
        })?;
        let target = match self.target.take() {
            Some(target) if target.name == name => target,
            Some(other) => {
                return Err(Failure::Invalid(format!(
                    "an update is one release of one vocabulary, and this changes both <{}> and <{name}>",
                    other.name
                )));
            }
            None => {
                let published = self.vocabularies().find(|(own, _)| *own == name);
                let graph = published.map_or_else(
                    || Source::empty().map(|empty| empty.graph),
                    |(_, graph)| graph.source(),
                )?;
                Target {
                    name: name.to_owned(),
                    original: graph.clone(),
                    changes: graph.change(),
                    graph,
                    pending: HashMap::new(),
                }
            }
        };
        Ok(self.target.insert(target))
    }

    /// The sources as the operations so far have left them.
    fn graphs(&mut self) -> Result<Graphs, Failure> {
        let (mut graphs, changed) = (
            Graphs::default(),
            self.target.as_ref().map(|target| target.name.clone()),
        );
        for (name, published) in self
            .vocabularies()
            .filter(|(name, _)| Some(*name) != changed.as_deref())
        {
            let source = self
                .sources
                .get(name)
                .cloned()
                .map_or_else(|| published.source(), Ok)?;
            self.sources.insert(name, source.clone());
            graphs.add(Some(name), source, true);
        }
        if let Some(target) = &mut self.target {
            graphs.add(changed.as_deref(), target.settle()?, true);
        }
        Ok(graphs)
    }

    /// All that is deleted goes before any insertion. A quad with an unbound or a misplaced term is left out.
    fn apply(
        &mut self,
        [delete, insert]: [&[QuadPattern]; 2],
        rows: impl Iterator<Item = Result<QuerySolution, Failure>>,
    ) -> Result<(), Failure> {
        let mut inserted = Vec::new();
        for row in rows {
            let (row, mut fresh) = (row?, HashMap::new());
            for (quad, is_insert) in delete
                .iter()
                .map(|quad| (quad, false))
                .chain(insert.iter().map(|quad| (quad, true)))
            {
                let Some((triple, graph)) = instance(quad, &row, &mut fresh) else {
                    continue;
                };
                let target = self.target(graph.as_deref())?;
                let triple = triple
                    .each_ref()
                    .map(|term| target.changes.intern(term.as_ref().into()));
                if is_insert {
                    inserted.push(triple);
                } else {
                    target.pending.insert(triple, false);
                }
            }
        }
        if let Some(target) = &mut self.target {
            target
                .pending
                .extend(inserted.into_iter().map(|triple| (triple, true)));
        }
        Ok(())
    }

    fn modify(
        &mut self,
        templates: [&[QuadPattern]; 2],
        pattern: GraphPattern,
        using: Option<&QueryDataset>,
        update: &Update,
    ) -> Result<(), Failure> {
        let mut variables = Vec::new();
        pattern.on_in_scope_variable(|variable| {
            variables.extend((!variables.contains(variable)).then(|| variable.clone()))
        });
        let pattern = GraphPattern::Project {
            inner: Box::new(pattern),
            variables,
        };
        let query = parse::refuse_service(Query::Select {
            dataset: None,
            pattern,
            base_iri: update.base_iri.clone(),
        })?;
        let graphs = self.graphs()?;
        match evaluate::evaluate(&Dataset::new(&graphs, using), query)? {
            QueryResults::Solutions(rows) => self.apply(templates, rows.map(|row| Ok(row?))),
            _ => Ok(()),
        }
    }

    pub fn update(&mut self, update: &Update, request: &Request) -> Result<(), Failure> {
        let (asked, once) = (evaluate::protocol_dataset(request)?, || {
            std::iter::once(Ok(QuerySolution::from((Vec::new(), Vec::new()))))
        });
        let in_graph = |graph: &GraphName| GraphNamePattern::from(graph.clone());
        let mut operations = update.operations.iter();
        while let Some(operation) = operations.next() {
            let source = operations
                .as_slice()
                .first()
                .and_then(|next| copied(operation, next));
            if let Some(source) = source.filter(|source| !self.exists(source.as_str())) {
                if !SILENT_COPY.is_match(&request.query) {
                    return Err(Failure::Invalid(format!("there is no graph {source}")));
                }
                operations.next();
                continue;
            }
            match operation {
                Operation::InsertData { data } => {
                    let quads = data.iter().map(|q| QuadPattern {
                        subject: q.subject.clone().into(),
                        predicate: q.predicate.clone().into(),
                        object: q.object.clone().into(),
                        graph_name: in_graph(&q.graph_name),
                    });
                    self.apply([&[], &Vec::from_iter(quads)], once())?;
                }
                Operation::DeleteData { data } => {
                    let quads = data.iter().map(|q| QuadPattern {
                        subject: q.subject.clone().into(),
                        predicate: q.predicate.clone().into(),
                        object: Owned::from(q.object.clone()).into(),
                        graph_name: in_graph(&q.graph_name),
                    });
                    self.apply([&Vec::from_iter(quads), &[]], once())?;
                }
                Operation::DeleteInsert { using: Some(_), .. } if asked.is_some() => {
                    return Err(Failure::Invalid(
                        "give USING or WITH, or `using-graph-uri`, and not both".to_owned(),
                    ));
                }
                Operation::DeleteInsert {
                    delete,
                    insert,
                    using,
                    pattern,
                } => {
                    let widen = |q: GroundQuadPattern| QuadPattern {
                        subject: q.subject.into(),
                        predicate: q.predicate,
                        object: q.object.into(),
                        graph_name: q.graph_name,
                    };
                    self.modify(
                        [&Vec::from_iter(delete.iter().cloned().map(widen)), insert],
                        (**pattern).clone(),
                        using.as_ref().or(asked.as_ref()),
                        update,
                    )?;
                }
                Operation::Load { .. } => return Err(Failure::Load),
                Operation::Create {
                    graph,
                    silent: false,
                } if self.exists(graph.as_str()) => {
                    return Err(Failure::Invalid(format!("{graph} exists already")));
                }
                // A vocabulary is made by its first triple.
                Operation::Create { .. } => {}
                Operation::Clear { graph, silent } | Operation::Drop { graph, silent } => {
                    match graph {
                        GraphTarget::NamedNode(name) if !self.exists(name.as_str()) => {
                            if !silent {
                                return Err(Failure::Invalid(format!("there is no graph {name}")));
                            }
                        }
                        GraphTarget::NamedNode(name) => self.target(Some(name.as_str()))?.clear(),
                        GraphTarget::DefaultGraph => self.target(None)?.clear(),
                        GraphTarget::NamedGraphs | GraphTarget::AllGraphs => {
                            self.vocabularies()
                                .try_for_each(|(name, _)| self.target(Some(name)).map(drop))?;
                            self.target.iter_mut().for_each(Target::clear);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    pub fn upload(
        &mut self,
        request: &Request,
        media_type: &str,
        replaces: bool,
    ) -> Result<(), Failure> {
        let unknown = || Failure::Invalid(format!("`{media_type}` is no syntax of RDF"));
        let mut parser =
            RdfParser::from_format(RdfFormat::from_media_type(media_type).ok_or_else(unknown)?)
                .rename_blank_nodes()
                .without_named_graphs();
        if let Some(base) = &request.base {
            parser = parser.clone().with_base_iri(base).unwrap_or(parser);
        }
        let target = self.target(None)?;
        if replaces {
            target.clear();
        }
        for quad in parser.for_slice(request.query.trim_start_matches('\u{feff}')) {
            let quad = quad.map_err(|error| {
                Failure::Invalid(format!("the body is not valid as {media_type}: {error}"))
            })?;
            let terms: [Term<'_>; 3] = [
                oxigraph::model::TermRef::from(quad.subject.as_ref()).into(),
                Term::iri(quad.predicate.as_str()),
                quad.object.as_ref().into(),
            ];
            let triple = terms.map(|term| target.changes.intern(term));
            target.pending.insert(triple, true);
        }
        Ok(())
    }

    /// Writes what [`crate::sparql::Difference`] reads, or nothing if no graph was named.
    pub fn finish(self, out: &mut dyn Sink) -> Result<(), Failure> {
        let Some(mut target) = self.target else {
            return Ok(());
        };
        let (after, mut line) = (target.settle()?, String::new());
        writeln!(out, "{}", target.name)?;
        for (graph, other) in [(&target.original, &after), (&after, &target.original)] {
            for triple in graph.spelled().filter(|&triple| !other.holds(triple)) {
                line.clear();
                for term in triple {
                    term.write(&mut line);
                    line.push(' ');
                }
                writeln!(out, "{line}.")?;
            }
            out.write_all(b"\0")?;
        }
        Ok(())
    }
}

/// The parser turns COPY and MOVE into a DROP and an insertion, and forgets their SILENT. A misspelt
/// source would then empty the target.
static SILENT_COPY: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?i)\b(COPY|MOVE)\s+SILENT\b").expect("the pattern is valid"));

/// The graph that two operations copy from, if that is all they do.
fn copied<'u>(first: &Operation, second: &'u Operation) -> Option<&'u NamedNode> {
    let (
        Operation::Drop { silent: true, .. },
        Operation::DeleteInsert {
            delete,
            pattern,
            using: None,
            ..
        },
    ) = (first, second)
    else {
        return None;
    };
    match &**pattern {
        GraphPattern::Graph {
            name: NamedNodePattern::NamedNode(name),
            inner,
        } if delete.is_empty() && inner.to_string() == "?s ?p ?o ." => Some(name),
        _ => None,
    }
}

/// The triple of a template for one row, and the name of its graph.
fn instance(
    quad: &QuadPattern,
    row: &QuerySolution,
    fresh: &mut HashMap<BlankNode, BlankNode>,
) -> Option<([Owned; 3], Option<String>)> {
    let mut term = |pattern: &TermPattern| match pattern {
        TermPattern::NamedNode(iri) => Some(iri.clone().into()),
        TermPattern::Literal(literal) => Some(literal.clone().into()),
        TermPattern::BlankNode(node) => Some(fresh.entry(node.clone()).or_default().clone().into()),
        TermPattern::Variable(variable) => row.get(variable).cloned(),
    };
    let predicate = NamedNodePattern::clone(&quad.predicate).into();
    let triple = [
        term(&quad.subject).filter(|subject| !subject.is_literal())?,
        term(&predicate).filter(Owned::is_named_node)?,
        term(&quad.object)?,
    ];
    let graph = match &quad.graph_name {
        GraphNamePattern::DefaultGraph => None,
        GraphNamePattern::NamedNode(name) => Some(name.as_str()),
        GraphNamePattern::Variable(variable) => {
            Some(Term::from(row.get(variable)?.as_ref()).as_iri()?)
        }
    };
    Some((triple, graph.map(str::to_owned)))
}
