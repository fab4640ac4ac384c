//! The query and result-format suites, over releases on disk with derivation off.

use std::collections::{BTreeMap, HashMap};

use oxigraph::model::GraphNameRef;
use oxigraph::sparql::SparqlEvaluator;
use spargebra::SparqlParser;

use super::manifest::{BASE, Case, Suite};
use super::outcome::Outcome;
use super::{Graphs, answer, oracle};
use crate::sparql::Table;
use crate::store::{Graph, SourceBuilder, Store, publish_plainly};

const MANIFESTS: [&str; 3] = [
    "sparql/sparql10/manifest-evaluation.ttl",
    "sparql/sparql11/manifest-sparql11-query.ttl",
    "sparql/sparql11/manifest-sparql11-results.ttl",
];

/// Each line is a test and the reason that it fails.
const KNOWN_FAILURES: &str = include_str!("known_failures.txt");

struct Releases<'a> {
    suite: &'a Suite,
    store: Store,
    opened: HashMap<String, Graph>,
}

impl Releases<'_> {
    /// A file that is both the default graph and a named one is two releases, with blank nodes apart.
    fn open(&mut self, file: &str, named: bool) -> Graph {
        let scope = format!("{file} {named}");
        let release = || {
            let mut source = SourceBuilder::default();
            self.suite
                .graph(file)
                .iter()
                .for_each(|triple| source.add(triple.in_graph(GraphNameRef::DefaultGraph)));
            let release = publish_plainly(&self.store, &source.finish(&scope).unwrap());
            Graph::open(&release.index("recipe").unwrap()).unwrap()
        };
        self.opened
            .entry(scope.clone())
            .or_insert_with(release)
            .clone()
    }

    fn dataset(&mut self, case: &Case, query: &str) -> Graphs {
        let parsed = SparqlParser::new()
            .with_base_iri(&case.query)
            .unwrap()
            .parse_query(query);
        let from = parsed.ok().and_then(|query| query.dataset().cloned());
        let from = from.into_iter().flat_map(|from| {
            from.default
                .into_iter()
                .chain(from.named.unwrap_or_default())
        });
        let mut named: Vec<String> = from
            .map(oxigraph::model::NamedNode::into_string)
            .chain(case.named_graphs.clone())
            .collect();
        named.sort();
        named.dedup();
        let mut graphs = Graphs::default();
        case.data
            .iter()
            .for_each(|file| graphs.add(None, self.open(file, false), true));
        named
            .iter()
            .for_each(|file| graphs.add(Some(file), self.open(file, true), false));
        graphs
    }
}

/// CSV has no types and no fixed blank node labels, so its text is compared.
fn same_csv(ours: &[u8], expected: &[u8]) -> bool {
    let cells = |bytes: &[u8]| -> Vec<String> {
        let text = String::from_utf8_lossy(bytes).replace('\r', "");
        text.split_inclusive([',', '\n'])
            .map(|cell| if cell.starts_with("_:") { "_:" } else { cell }.to_owned())
            .collect()
    };
    cells(ours) == cells(expected)
}

/// Whether we pass, and whether Oxigraph's own store does.
fn run(case: &Case, releases: &mut Releases<'_>) -> (bool, bool) {
    let suite = releases.suite;
    let query = str::from_utf8(&suite.0[&case.query]).unwrap();
    let graphs = releases.dataset(case, query);
    let kind = case
        .result
        .as_deref()
        .and_then(|file| file.rsplit('.').next())
        .unwrap_or_default();
    let table = [
        ("csv", Table::Csv),
        ("tsv", Table::Tsv),
        ("srj", Table::Json),
    ]
    .into_iter()
    .find(|&(k, _)| k == kind);
    let ours = answer(
        &graphs,
        query,
        Some(&case.query),
        table.map_or(Table::Xml, |(_, table)| table),
    );
    let theirs = SparqlEvaluator::new()
        .with_base_iri(&case.query)
        .unwrap()
        .parse_query(query);
    let Some(result) = &case.result else {
        return (ours.is_err(), theirs.is_err());
    };
    // We must pass the tests of CSV, whatever Oxigraph's store does.
    if kind == "csv" {
        return (
            ours.is_ok_and(|ours| same_csv(&ours.bytes, &suite.0[result])),
            true,
        );
    }

    let ordered = query
        .to_uppercase()
        .rsplit('}')
        .next()
        .unwrap()
        .contains("ORDER BY");
    let canonical = |mut outcome: Outcome| {
        if let (Outcome::Rows(rows), true) = (&mut outcome, case.lax) {
            rows.sort_by_key(|row| format!("{row:?}"));
            rows.dedup();
        }
        outcome.canonical(ordered, true)
    };
    let expected = Some(canonical(Outcome::parse(kind, &suite.0[result], result)));
    let ours = ours
        .ok()
        .map(|ours| Outcome::parse(&ours.media_type, &ours.bytes, BASE));
    let store = oracle(&graphs);
    let theirs = theirs
        .ok()
        .and_then(|query| Outcome::of(query.on_store(&store).execute().ok()?));
    (
        ours.map(canonical) == expected,
        theirs.map(canonical) == expected,
    )
}

#[test]
#[ignore = "needs the shared W3C suites"]
fn we_pass_all_that_oxigraph_passes_and_fail_only_what_is_listed() {
    let (suite, folder) = (Suite::unpack(), tempfile::tempdir().unwrap());
    let mut releases = Releases {
        suite: &suite,
        store: Store::at(folder.path()).unwrap(),
        opened: HashMap::new(),
    };
    let cases: Vec<Case> = MANIFESTS
        .iter()
        .flat_map(|manifest| suite.cases(&format!("{BASE}{manifest}")))
        .collect();
    let verdicts: Vec<(&str, (bool, bool))> = cases
        .iter()
        .map(|case| (case.id.as_str(), run(case, &mut releases)))
        .collect();
    let passed =
        |by: fn(&(bool, bool)) -> bool| verdicts.iter().filter(|(_, verdict)| by(verdict)).count();
    println!(
        "{} tests: Themata passes {}, Oxigraph's store {}",
        cases.len(),
        passed(|v| v.0),
        passed(|v| v.1)
    );
    assert!(cases.len() > 500);

    let failing: BTreeMap<&str, bool> = verdicts
        .iter()
        .filter(|(_, (ours, _))| !ours)
        .map(|&(id, (_, theirs))| (id, theirs))
        .collect();
    let listed = KNOWN_FAILURES
        .lines()
        .map(|line| (line.split_once(": ").unwrap().0, false));
    assert_eq!(
        failing,
        listed.collect(),
        "`true` marks a test that Oxigraph's store passes"
    );
}
