//! The engine over our graphs, held against the W3C suites and against Oxigraph's own store.

mod differential;
mod manifest;
mod outcome;
mod random_query;
mod updates;
mod w3c;

use std::io::{self, Write};

use oxigraph::model::{GraphNameRef, NamedNodeRef, QuadRef, TermRef, TripleRef};
use oxigraph::store::Store;

use super::graphs::Graphs;
use super::results::Sink;
use super::{evaluate, parse};
use crate::export::Syntax;
use crate::sparql::{Failure, Request, Table};

#[derive(Default)]
struct Captured {
    media_type: String,
    bytes: Vec<u8>,
}

impl Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Sink for Captured {
    fn begin(&mut self, media_type: &str) {
        media_type.clone_into(&mut self.media_type);
    }
}

/// Answers a query as a worker does.
fn answer(
    graphs: &Graphs,
    query: &str,
    base: Option<&str>,
    table: Table,
) -> Result<Captured, Failure> {
    let request = Request {
        query: query.to_owned(),
        base: base.map(str::to_owned),
        table: Some(table),
        graph: Some(Syntax::Turtle),
        ..Request::default()
    };
    let mut captured = Captured::default();
    evaluate::answer(
        graphs,
        parse::parse(&request, &[])?,
        &request,
        &mut captured,
    )?;
    Ok(captured)
}

/// The same dataset in Oxigraph's store, with the default graph merged beforehand.
fn oracle(graphs: &Graphs) -> Store {
    let store = Store::new().unwrap();
    for member in &graphs.members {
        let named = member
            .name
            .as_deref()
            .map(|name| NamedNodeRef::new_unchecked(name).into());
        if let Some(GraphNameRef::NamedNode(name)) = named {
            store.insert_named_graph(name).unwrap();
        }
        for triple in member.graph.matching([None; 3]) {
            let [s, p, o] = triple.map(|id| TermRef::from(member.graph.term(id)).into_owned());
            let triple = oxigraph::model::Triple::from_terms(s, p, o).unwrap();
            for graph in named
                .into_iter()
                .chain(member.in_default.then_some(GraphNameRef::DefaultGraph))
            {
                let quad: QuadRef<'_> = TripleRef::from(&triple).in_graph(graph);
                store.insert(quad).unwrap();
            }
        }
    }
    store
}
