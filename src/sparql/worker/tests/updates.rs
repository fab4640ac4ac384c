//! An update leaves what it leaves in Oxigraph's store.

use std::collections::BTreeSet;

use oxigraph::model::{NamedNodeRef, Triple};

use super::super::parse::parse_update;
use super::super::update::Work;
use super::random_query::Generator;
use super::{Captured, Graphs, oracle};
use crate::sparql::{Failure, Request};
use crate::store::{Graph, Source};

const TARGET: &str = "http://ex.org/g0";

fn lines(graph: &Graph) -> BTreeSet<String> {
    let line = |triple: [crate::store::Term<'_>; 3]| {
        let terms = triple.map(|term| oxigraph::model::TermRef::from(term).to_string());
        terms.join(" ")
    };
    graph.spelled().map(line).collect()
}

/// The target, once the worker's difference is applied to it.
fn updated(graphs: &Graphs, target: &Graph, update: &str) -> Result<BTreeSet<String>, Failure> {
    let request = Request {
        query: update.to_owned(),
        ..Request::default()
    };
    let (mut work, mut out) = (Work::new(graphs, None), Captured::default());
    work.update(&parse_update(&request, &[])?, &request)?;
    work.finish(&mut out)?;
    let mut triples = lines(target);
    if let Some(difference) = crate::sparql::Difference::read(&out.bytes)? {
        triples = &triples - &lines(&difference.removed.graph);
        triples.extend(lines(&difference.added.graph));
    }
    Ok(triples)
}

fn hosted(generator: &mut Generator) -> (Graphs, Graph) {
    let [target, other] = [(); 2].map(|()| Source::parse(&generator.data()).graph);
    let mut graphs = Graphs::default();
    graphs.add(Some(TARGET), target.clone(), true);
    graphs.add(Some("http://ex.org/g1"), other, true);
    (graphs, target)
}

#[test]
fn random_updates_agree_with_oxigraph() {
    let mut changed = 0;
    for seed in 0..400 {
        let mut generator = Generator::new(seed);
        let ((graphs, target), update) = (hosted(&mut generator), generator.update());
        let store = oracle(&graphs);
        store.update(&update).unwrap();
        let name = NamedNodeRef::new_unchecked(TARGET);
        let quads = store.quads_for_pattern(None, None, None, Some(name.into()));
        let expected = quads.map(|quad| Triple::from(quad.unwrap()).to_string());
        let ours = updated(&graphs, &target, &update).unwrap();
        assert_eq!(ours, expected.collect(), "seed {seed}: {update}");
        changed += usize::from(ours != lines(&target));
    }
    assert!(changed > 200, "only {changed} changed anything");
}

#[test]
fn copying_from_a_missing_graph_leaves_the_target() {
    let (graphs, target) = hosted(&mut Generator::new(0));
    for verb in ["COPY", "MOVE"] {
        let [loud, silent] = ["", "SILENT"].map(|silent| {
            updated(
                &graphs,
                &target,
                &format!("{verb} {silent} <x:typo> TO <{TARGET}>"),
            )
        });
        assert!(loud.unwrap_err().to_string().contains("no graph <x:typo>"));
        assert_eq!(silent.unwrap(), lines(&target));
    }
}
