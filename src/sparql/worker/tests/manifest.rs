//! The W3C test suites, read from their manifests.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;

use flate2::read::GzDecoder;
use oxigraph::io::RdfFormat;
use oxigraph::model::vocab::rdf;
use oxigraph::model::{Graph, NamedNode, TermRef};

use super::outcome::{node, parse_graph, text};

pub const BASE: &str = "https://w3c.github.io/rdf-tests/";
const MF: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
const QT: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";

/// Each file by its IRI.
pub struct Suite(pub BTreeMap<String, Vec<u8>>);

/// One test. Its files are given by their IRIs.
pub struct Case {
    /// Its folder and its name.
    pub id: String,
    pub query: String,
    pub data: Vec<String>,
    pub named_graphs: Vec<String>,
    /// `None` if the query must be refused.
    pub result: Option<String>,
    /// Whether REDUCED leaves the number of equal rows open.
    pub lax: bool,
}

impl Suite {
    pub fn unpack() -> Self {
        let path = concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/../shared/corpus/w3c/sparql-tests.tar.gz"
        );
        let mut archive = tar::Archive::new(GzDecoder::new(File::open(path).unwrap()));
        let files = archive.entries().unwrap().flatten().map(|mut entry| {
            let mut bytes = Vec::new();
            entry.read_to_end(&mut bytes).unwrap();
            (
                format!("{BASE}{}", entry.path().unwrap().display()).replace("/./", "/"),
                bytes,
            )
        });
        Self(files.collect())
    }

    pub fn graph(&self, iri: &str) -> Graph {
        let format = RdfFormat::from_extension(iri.rsplit('.').next().unwrap()).unwrap();
        parse_graph(format, &self.0[iri], iri)
    }

    /// The tests of a manifest and of those it includes. The archive leaves out the syntax suite.
    pub fn cases(&self, manifest: &str) -> Vec<Case> {
        if manifest.contains("/syntax-") {
            return Vec::new();
        }
        let graph = self.graph(manifest);
        let all = |subject: TermRef<'_>, namespace: &str, local: &str| -> Vec<TermRef<'_>> {
            let property = NamedNode::new_unchecked(format!("{namespace}{local}"));
            graph
                .objects_for_subject_predicate(node(subject), &property)
                .collect()
        };
        let listed = |local: &str| {
            let property = NamedNode::new_unchecked(format!("{MF}{local}"));
            let head = graph
                .triples_for_predicate(&property)
                .next()
                .map(|triple| triple.object);
            let cells = std::iter::successors(head, |&cell| {
                graph.object_for_subject_predicate(node(cell), rdf::REST)
            });
            cells
                .filter_map(|cell| graph.object_for_subject_predicate(node(cell), rdf::FIRST))
                .collect::<Vec<_>>()
        };
        let case = |test: TermRef<'_>| {
            let action = all(test, MF, "action")[0];
            let iris = |subject, namespace, local| -> Vec<String> {
                all(subject, namespace, local)
                    .into_iter()
                    .map(|t| text(t).to_owned())
                    .collect()
            };
            Case {
                id: format!(
                    "{}/{}",
                    manifest.rsplit('/').nth(1).unwrap(),
                    text(test).rsplit('#').next().unwrap()
                ),
                query: iris(action, QT, "query")
                    .pop()
                    .unwrap_or_else(|| text(action).to_owned()),
                data: iris(action, QT, "data"),
                named_graphs: iris(action, QT, "graphData"),
                result: iris(test, MF, "result").pop(),
                lax: !all(test, MF, "resultCardinality").is_empty(),
            }
        };
        let included = listed("include")
            .into_iter()
            .flat_map(|other| self.cases(text(other)));
        listed("entries")
            .into_iter()
            .map(case)
            .chain(included)
            .collect()
    }
}
