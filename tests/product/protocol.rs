//! The W3C suite for the SPARQL 1.1 Protocol, run from its manifest against a server.

use std::collections::HashMap;
use std::fs::File;
use std::io::Read;

use flate2::read::GzDecoder;
use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::Term;
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput,
};
use oxigraph::sparql::{QueryResults, SparqlEvaluator};
use oxigraph::store::Store;

use crate::support::{Project, Server, shared};

/// These need an endpoint that takes updates, and ours is read-only.
const KNOWN_FAILURES: [&str; 7] = [
    "update_base_uri",
    "update_dataset_default_graph",
    "update_dataset_default_graphs",
    "update_dataset_full",
    "update_dataset_named_graphs",
    "update_post_direct",
    "update_post_form",
];

const PREFIXES: &str = "PREFIX mf: <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#>
    PREFIX ht: <http://www.w3.org/2011/http#> PREFIX cnt: <http://www.w3.org/2011/content#>
    PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX ut: <http://www.w3.org/2009/sparql/tests/test-update#>
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>";

const REQUESTS: &str = "SELECT ?test ?method ?path ?body ?boolean ?format
      (GROUP_CONCAT(DISTINCT STR(?status)) AS ?statuses) (GROUP_CONCAT(DISTINCT ?header; separator='|') AS ?headers) {
    ?test a mf:ProtocolTest ; mf:action/ht:requests/rdf:rest*/rdf:first ?request .
    ?request ht:methodName ?method ; ht:absolutePath ?path ; ht:resp ?response .
    ?response mf:expectedStatus ?status .
    OPTIONAL { ?request ht:body/cnt:chars ?body }
    OPTIONAL { ?request ht:headers/rdf:rest*/rdf:first [ ht:fieldName ?name ; ht:fieldValue ?value ] }
    BIND(COALESCE(CONCAT(?name, ': ', ?value), '') AS ?header)
    OPTIONAL { ?response mf:expectedBoolean ?boolean }
    OPTIONAL { ?response mf:expectedFormat ?format }
  } GROUP BY ?test ?request ?method ?path ?body ?boolean ?format ORDER BY ?test";

type Row = HashMap<String, String>;

fn rows(manifest: &Store, query: &str) -> Vec<Row> {
    let query = SparqlEvaluator::new()
        .parse_query(&format!("{PREFIXES} {query}"))
        .unwrap();
    let Ok(QueryResults::Solutions(solutions)) = query.on_store(manifest).execute() else {
        panic!("the manifest gave no solutions");
    };
    let text = |term: &Term| match term {
        Term::Literal(literal) => literal.value().to_owned(),
        other => other.to_string().trim_matches(['<', '>']).to_owned(),
    };
    let row = |solution: oxigraph::sparql::QuerySolution| {
        solution
            .iter()
            .map(|(v, term)| (v.as_str().to_owned(), text(term)))
            .collect()
    };
    solutions.flatten().map(row).collect()
}

fn passes(server: &Server, request: &Row) -> bool {
    let headers: Vec<(&str, &str)> = request["headers"]
        .split('|')
        .filter_map(|line| line.split_once(": "))
        .collect();
    let body = request.get("body").map_or("", String::as_str);
    let answer = server.send(
        &request["method"],
        &request["path"].replace("/sparql/", "/sparql"),
        &headers,
        body,
    );
    if !request["statuses"].contains(&format!("StatusCode{}xx", answer.status / 100)) {
        return false;
    }
    let parser = QueryResultsFormat::from_media_type(answer.media_type())
        .filter(|_| answer.status == 200)
        .map(QueryResultsParser::from_format);
    let (format, boolean) = match parser.map(|parser| parser.for_slice(&answer.body).unwrap()) {
        Some(SliceQueryResultsParserOutput::Boolean(value)) => ("boolean", Some(value.to_string())),
        Some(SliceQueryResultsParserOutput::Solutions(_)) => ("tabular", None),
        None => (
            if RdfFormat::from_media_type(answer.media_type()).is_some() {
                "RDF"
            } else {
                ""
            },
            None,
        ),
    };
    request
        .get("format")
        .is_none_or(|expected| expected == format)
        && request
            .get("boolean")
            .is_none_or(|expected| Some(expected) == boolean.as_ref())
}

#[test]
#[ignore = "needs the shared W3C suites"]
fn the_protocol_suite_fails_only_where_it_needs_updates() {
    let project = Project::new();
    let archive = File::open(shared("corpus/w3c/sparql-tests.tar.gz")).unwrap();
    for mut entry in tar::Archive::new(GzDecoder::new(archive))
        .entries()
        .unwrap()
        .flatten()
    {
        let path = entry.path().unwrap().display().to_string();
        if let Some((_, name)) = path
            .split_once("sparql11/protocol/")
            .filter(|(_, name)| !name.is_empty())
        {
            let mut bytes = Vec::new();
            entry.read_to_end(&mut bytes).unwrap();
            project.write(name, bytes);
        }
    }
    let manifest = Store::new().unwrap();
    let parser = RdfParser::from_format(RdfFormat::Turtle)
        .with_base_iri("http://suite.example/")
        .unwrap();
    manifest
        .load_from_reader(parser, File::open(project.path("manifest.ttl")).unwrap())
        .unwrap();

    let mut configuration = String::new();
    for graph in rows(
        &manifest,
        "SELECT DISTINCT ?file ?name { ?test ut:graphData [ ut:graph ?file ; rdfs:label ?name ] }",
    ) {
        let file = graph["file"].rsplit('/').next().unwrap();
        project.run(&["load", file]).succeeds();
        configuration += &format!(
            "[vocabularies.{}]\ngraph = '{}'\n",
            file.trim_end_matches(".nt"),
            graph["name"]
        );
    }
    let server = project.write("themata.toml", configuration).serve(&[]);
    let requests = rows(&manifest, REQUESTS);
    let tests: Vec<&[Row]> = requests.chunk_by(|a, b| a["test"] == b["test"]).collect();
    let failing = tests
        .iter()
        .filter(|requests| !requests.iter().all(|request| passes(&server, request)));
    let failing: Vec<&str> = failing
        .filter_map(|requests| requests[0]["test"].rsplit('#').next())
        .collect();
    assert_eq!((tests.len(), failing), (34, KNOWN_FAILURES.to_vec()));
}
