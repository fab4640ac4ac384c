//! Random queries over vocabularies with triples and terms in common give what Oxigraph's store gives.

use oxigraph::sparql::SparqlEvaluator;

use super::outcome::Outcome;
use super::random_query::Generator;
use super::{Graphs, answer, oracle};
use crate::sparql::Table;
use crate::store::Source;

/// Blank node labels are the same on both sides, so results compare as text.
fn lines(outcome: Outcome, ordered: bool) -> Vec<String> {
    let mut lines: Vec<String> = match outcome {
        Outcome::Boolean(value) => vec![value.to_string()],
        Outcome::Graph(graph) => graph.iter().map(|triple| triple.to_string()).collect(),
        Outcome::Rows(rows) => rows
            .iter()
            .map(|row| {
                row.iter()
                    .map(|(name, term)| format!("?{name}={term} "))
                    .collect()
            })
            .collect(),
    };
    if !ordered {
        lines.sort();
    }
    lines
}

/// Seven graphs may each say something of any subject. Five have subjects of their own, but for one stray triple.
fn vocabularies(generator: &mut Generator, count: usize) -> Vec<String> {
    let mut all = Vec::from_iter((0..count).map(|_| generator.data()));
    if count == 5 {
        let whole = std::mem::replace(&mut all, vec![String::new(); count]).concat();
        for (line, number) in whole.split_inclusive('\n').zip(0..) {
            let subject = line.bytes().take_while(|&byte| byte != b' ');
            let owner = subject.map(usize::from).sum::<usize>() + usize::from(number == 0);
            all[owner % count] += line;
        }
    }
    all
}

fn compare(seeds: std::ops::Range<u64>) {
    let (mut asked, mut with_rows) = (0, 0);
    for seed in seeds {
        let mut generator = Generator::new(seed);
        let mut graphs = Graphs::default();
        let mut described = String::new();
        let count = [1, 2, 3, 1, 2, 5, 7][seed as usize % 7];
        for (number, data) in vocabularies(&mut generator, count).into_iter().enumerate() {
            graphs.add(
                Some(&format!("http://ex.org/g{number}")),
                Source::parse(&data).graph,
                true,
            );
            described += &format!(":g{number} {{ {data} }}");
        }
        let store = oracle(&graphs);
        for _ in 0..50 {
            let query = generator.query();
            let ordered = query.contains("ORDER BY");
            let expected = SparqlEvaluator::new()
                .parse_query(&query)
                .unwrap()
                .on_store(&store)
                .execute();
            let expected = lines(Outcome::of(expected.unwrap()).unwrap(), ordered);
            let ours = answer(&graphs, &query, None, Table::Json).unwrap();
            let ours = lines(Outcome::parse(&ours.media_type, &ours.bytes, "x:"), ordered);
            assert_eq!(ours, expected, "seed {seed}: {query}\n{described}");
            asked += 1;
            with_rows += usize::from(ours.len() > 1);
        }
    }
    assert!(
        with_rows * 4 > asked,
        "only {with_rows} of {asked} queries had several rows"
    );
}

#[test]
fn a_join_leaves_a_vocabulary_for_what_another_says() {
    let mut graphs = Graphs::default();
    for (name, data) in [
        ("x:own", ":a :to :b, :c . :b :n 1 ."),
        ("x:linked", ":c :n 2 . :d :to :c ."),
        ("x:shared", ":e :to :f . :f :n 4 ."),
        ("x:sharing", ":f :n 8 . :g :n 16, 32, 64 ."),
    ] {
        graphs.add(Some(name), Source::parse(data).graph, true);
    }
    let query = "PREFIX : <http://ex.org/> SELECT (COUNT(*) AS ?rows) { ?s :to ?o . ?o :n ?n }";
    let rows = answer(&graphs, query, None, Table::Csv).unwrap().bytes;
    assert_eq!(String::from_utf8_lossy(&rows), "rows\r\n5\r\n");
}

#[test]
fn random_queries_agree_with_oxigraph() {
    compare(0..30);
}

#[test]
#[ignore = "a longer run of the test above"]
fn many_more_random_queries_agree_with_oxigraph() {
    compare(30..400);
}
