use std::collections::BTreeSet;

use oxigraph::io::{RdfFormat, RdfParser};

use crate::store::{Kind, Source, SourceBuilder};

fn labels(source: &Source) -> BTreeSet<String> {
    let terms = source.graph.ids().map(|id| source.graph.term(id));
    terms
        .filter(|term| term.kind == Kind::Blank)
        .map(|term| term.text.to_owned())
        .collect()
}

fn edges(pairs: impl IntoIterator<Item = (usize, usize)>) -> Vec<String> {
    let line = |(a, b)| format!("_:n{a} :p _:n{b} .");
    pairs.into_iter().map(line).collect()
}

#[test]
fn labels_do_not_depend_on_the_order_of_the_input() {
    let mut rng = fastrand::Rng::with_seed(1);
    let ring = |n: usize| edges((0..n).map(|i| (i, (i + 1) % n)));
    let clique = |n: usize| edges((0..n * n).map(|i| (i / n, i % n)));
    let mut shapes = vec![ring(2), ring(6), ring(40), clique(4), clique(20)];
    shapes.push(edges((1..200).map(|i| ((i - 1) / 3, i))));
    for _ in 0..200 {
        let nodes = rng.usize(1..14);
        let mut lines =
            edges((0..rng.usize(1..20)).map(|_| (rng.usize(..nodes), rng.usize(..nodes))));
        lines.push(format!(":a :q _:n{} .", rng.usize(..nodes)));
        lines.push(format!("_:n{} {{ :a :q _:n0 }}", rng.usize(..nodes)));
        shapes.push(lines);
    }
    for mut lines in shapes {
        let first = Source::parse(&lines.join("\n"));
        rng.shuffle(&mut lines);
        let second = Source::parse(&lines.join("\n").replace("_:n", "_:other"));
        assert_eq!(first.digest(), second.digest(), "{lines:?}");
    }
}

#[test]
fn indistinguishable_nodes_stay_distinct() {
    let big_ring = edges((0..3000).map(|i| (i, (i + 1) % 3000))).concat();
    let same_items = format!(":a :p ({}) .", ":b ".repeat(10_000));
    for (trig, nodes) in [
        (":a :p [ :q 1 ], [ :q 1 ] .", 2),
        (":a :p [ :q [], [] ], [ :q [], [] ] .", 6),
        ("_:a :p _:b . _:b :p _:a .", 2),
        (&big_ring, 3000),
        (&same_items, 10_000),
    ] {
        assert_eq!(labels(&Source::parse(trig)).len(), nodes);
    }
}

#[test]
fn an_unrelated_edit_renames_nothing() {
    let kept = ":a :note [ rdf:value 'x' ] ; :list (:b :c) . _:x :p _:y . _:y :p _:x .";
    let edited = format!(":A :note [ rdf:value 'x' ] ; :list (:a :c) . :a :label 'a' . {kept}");
    let (before, after) = (
        labels(&Source::parse(kept)),
        labels(&Source::parse(&edited)),
    );
    assert_eq!((before.len(), after.len()), (5, 8));
    assert!(before.is_subset(&after));
}

#[test]
fn two_vocabularies_share_no_label() {
    let in_scope = |scope| {
        let mut builder = SourceBuilder::default();
        for quad in RdfParser::from_format(RdfFormat::Turtle).for_slice("<x:a> <x:p> [] .") {
            builder.add(quad.unwrap().as_ref());
        }
        labels(&builder.finish(scope).unwrap())
    };
    assert_eq!(in_scope("one"), in_scope("one"));
    assert!(in_scope("one").is_disjoint(&in_scope("two")));
}
