//! Whole graphs to and from the engine. Where it has an endpoint, its own count checks each transfer.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::{NamedNode, Term};
use oxigraph::sparql::QuerySolution;
use oxigraph::sparql::results::ReaderQueryResultsParserOutput as Results;
use ureq::http::Method;
use xxhash_rust::xxh3::xxh3_128;

use super::client::is_virtuoso;
use super::{Engine, EngineError};

const PAGE: usize = 10_000;

impl From<io::Error> for EngineError {
    fn from(error: io::Error) -> Self {
        Self(error.to_string())
    }
}

impl Engine {
    fn url(&self, graph: &NamedNode) -> Result<String, EngineError> {
        let store = self.graph_store.as_ref().ok_or_else(|| {
            EngineError(
                "give the engine's address with --graph-store, or as `graph_store` under [engine]"
                    .to_owned(),
            )
        })?;
        let parameter = form_urlencoded::Serializer::new(String::new())
            .append_pair("graph", graph.as_str())
            .finish();
        Ok(format!(
            "{store}{}{parameter}",
            if store.contains('?') { '&' } else { '?' }
        ))
    }

    fn select(&self, query: &str) -> Result<Vec<QuerySolution>, EngineError> {
        match self.query(query)?.results {
            Results::Solutions(rows) => rows
                .collect::<Result<_, _>>()
                .map_err(|error| EngineError(format!("the engine's result broke off: {error}"))),
            Results::Boolean(_) => Err(EngineError("the engine gave no rows".to_owned())),
        }
    }

    /// `None` without an endpoint.
    pub fn count(&self, graph: &NamedNode) -> Result<Option<usize>, EngineError> {
        if self.endpoint.is_none() {
            return Ok(None);
        }
        let rows = self.select(&format!(
            "SELECT (COUNT(*) AS ?n) WHERE {{ GRAPH {graph} {{ ?s ?p ?o }} }}"
        ))?;
        let count = rows.first().and_then(|row| {
            if let Term::Literal(count) = row.get("n")? {
                count.value().parse().ok()
            } else {
                None
            }
        });
        count
            .map(Some)
            .ok_or_else(|| EngineError("the engine gave no count".to_owned()))
    }

    /// Replaces a graph with a file of N-Triples, which every engine takes as Turtle.
    pub fn put(&self, graph: &NamedNode, triples: File) -> Result<(), EngineError> {
        self.call(
            &Method::PUT,
            &self.url(graph)?,
            &[("content-type", "text/turtle")],
            triples,
        )
        .map(drop)
    }

    /// The whole graph as N-Triples, in a temporary file.
    pub fn get(&self, graph: &NamedNode) -> Result<File, EngineError> {
        let url = self.url(graph)?;
        let response = self.call(
            &Method::GET,
            &url,
            &[("accept", "application/n-triples, text/turtle;q=0.9")],
            (),
        )?;
        let is_virtuoso = is_virtuoso(&response);
        let beside = url
            .split_once("/sparql-graph-crud")
            .filter(|_| is_virtuoso)
            .map(|(site, _)| format!("{site}/sparql"));
        let engine = Self {
            endpoint: self.endpoint.clone().or(beside),
            ..self.clone()
        };
        let (mut file, mut received) = (BufWriter::new(tempfile::tempfile()?), 0);
        for quad in RdfParser::from_format(RdfFormat::Turtle)
            .lenient()
            .for_reader(response.into_body().into_reader())
        {
            writeln!(
                file,
                "{} .",
                quad.map_err(|error| EngineError(format!("{url} gave no whole graph: {error}")))?
            )?;
            received += 1;
        }
        let mut file = match engine.count(graph)? {
            Some(count) if count > received => engine.page_through(graph, count)?,
            None if is_virtuoso => return Err(EngineError("Virtuoso cuts a large graph short without a word; give its SPARQL address with --endpoint".to_owned())),
            _ => file.into_inner().map_err(io::IntoInnerError::into_error)?,
        };
        file.rewind()?;
        Ok(file)
    }

    /// Sorting would be slow and has limits of its own, so the count tells whether the pages fitted together.
    fn page_through(&self, graph: &NamedNode, count: usize) -> Result<File, EngineError> {
        let (mut file, mut seen, mut offset) =
            (BufWriter::new(tempfile::tempfile()?), HashSet::new(), 0);
        while offset < count {
            let rows = self.select(&format!("SELECT ?s ?p ?o WHERE {{ GRAPH {graph} {{ ?s ?p ?o }} }} LIMIT {PAGE} OFFSET {offset}"))?;
            offset += if rows.is_empty() { count } else { rows.len() };
            for row in rows {
                let spell = |name| row.get(name).map(Term::to_string).unwrap_or_default();
                let line = format!("{} .\n", ["s", "p", "o"].map(spell).join(" "));
                seen.insert(xxh3_128(line.as_bytes()));
                file.write_all(line.as_bytes())?;
            }
        }
        match seen.len() == count {
            true => Ok(file.into_inner().map_err(io::IntoInnerError::into_error)?),
            false => Err(EngineError(format!(
                "the engine counts {count} triples in {graph}, but gave {}; export the graph to a file there",
                seen.len()
            ))),
        }
    }
}
