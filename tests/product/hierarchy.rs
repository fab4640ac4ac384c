//! Hierarchies as they really are: every thema is reachable, and every page is small.

use std::collections::BTreeSet;

use crate::support::{Server, many, serve};

/// Makes concepts of these names, each labelled with its name, and adds statements about them.
fn concepts(names: &str, statements: &str) -> Server {
    let concept = |name| format!(":{name} a skos:Concept ; skos:prefLabel '{name}'@en .\n");
    serve(&(names.split(' ').map(concept).collect::<String>() + statements))
}

const NODES: &str = ".tree > li:not(.more) > a:not(.toggle)";

/// The labels that following the tree's links from a page comes to.
fn reachable(server: &Server, start: &str) -> String {
    let (mut pending, mut seen, mut labels) =
        (vec![start.to_owned()], BTreeSet::new(), BTreeSet::new());
    while let Some(path) = pending.pop() {
        if seen.insert(path.clone()) {
            let page = server.page(&path);
            labels.extend(page.texts(NODES));
            pending.extend(page.attributes(".toggle, [rel=next]", "href"));
        }
    }
    labels.into_iter().collect::<Vec<_>>().join(" ")
}

#[test]
fn broader_and_narrower_give_the_same_tree_and_a_mapping_is_no_child() {
    for links in [":b skos:broader :a .", ":a skos:narrower :b ."] {
        let server = concepts(
            "a b",
            &format!("{links} :a skos:narrowMatch <http://other.example/x> ."),
        );
        assert_eq!(server.page("/v/tree").texts(".tree .tree a"), ["b"]);
        let page = server.page("/v/page/a");
        assert_eq!(page.texts(NODES), ["a", "b"]);
        assert_eq!(page.row("narrower"), ["b"]);
        assert_eq!(page.row("narrower match"), ["http://other.example/x"]);
    }
}

#[test]
fn every_thema_is_reachable_whatever_the_shape() {
    for links in [
        "",
        ":a skos:broader :b . :b skos:broader :a .",
        ":a skos:broader :a .",
        ":b skos:broader :c . :c skos:broader :b . :a skos:broader :c . :d skos:topConceptOf :S .",
        ":a skos:topConceptOf :S ; skos:broader :b . :c skos:broader :a .",
        ":a skos:broader :undescribed . :b skos:broader :a .",
        ":a skos:broader :old . :old a skos:Concept ; owl:deprecated true .",
        ":a skos:broader :b, :c . :b skos:broader :a . :c skos:broader :d . :d skos:broader :c .",
    ] {
        let server = concepts("a b c d", links);
        assert_eq!(reachable(&server, "/v/tree"), "a b c d", "{links}");
        for name in ["a", "b", "c", "d"] {
            assert_eq!(
                server
                    .page(&format!("/v/page/{name}"))
                    .texts("[aria-current=page] > a:not(.toggle)"),
                [name]
            );
        }
    }
}

#[test]
fn a_cycle_is_reported_on_its_pages() {
    let server = concepts(
        "a b c d",
        ":a skos:broader :b . :b skos:broader :a . :c skos:broader :c . :d skos:broader :a .",
    );
    let notices = ["a", "b", "c", "d"].map(|name| {
        server
            .page(&format!("/v/page/{name}"))
            .texts(".notice")
            .len()
    });
    assert_eq!(notices, [1, 1, 1, 0]);
}

#[test]
fn both_paths_are_shown_with_all_children() {
    let server = concepts(
        "a b c p q x",
        ":c skos:broader :b . :b skos:broader :a . :x skos:broader :a . :a skos:broader :p, :q .",
    );
    assert_eq!(server.page("/v/page/c").texts(".crumbs ol"), ["pab", "qab"]);
    for top in ["p", "q"] {
        assert_eq!(
            reachable(&server, &format!("/v/tree?under=http://ex.org/v/{top}")),
            "a b c x"
        );
    }
}

#[test]
fn a_billion_paths_show_as_a_few() {
    let level = |n: usize| {
        format!(
            ":a{n} skos:broader :a{0}, :b{0} . :b{n} skos:broader :a{0}, :b{0} .",
            n - 1
        )
    };
    let page = concepts("a0 b0", &(1..=30).map(level).collect::<String>()).page("/v/page/a30");
    assert_eq!(page.texts(".crumbs ol").len(), 4);
    assert_eq!(
        page.texts(".crumbs p"),
        ["There are more paths than these."]
    );
}

#[test]
fn a_chain_ten_thousand_deep_overflows_nothing() {
    let chain: String = (1..=10_000)
        .map(|n| format!(":c{n} skos:broader :c{} .\n", n - 1))
        .collect();
    let server = concepts("c0", &chain);
    let page = server.page("/v/page/c10000");
    let steps = page.texts(".crumbs li");
    assert_eq!(
        [&steps[0], &steps[2], steps.last().unwrap()],
        ["c0", "…", "c9999"]
    );
    assert!(page.body.len() < 30_000);
    assert_eq!(
        server.select("SELECT (COUNT(*) AS ?n) { v:c10000 skos:broader+ ?above }"),
        ["10000"]
    );
}

#[test]
fn thousands_of_children_are_paged_while_the_document_stays_complete() {
    let server = serve(&many(5000));
    let first = server.page("/v/page/top");
    assert!(first.body.len() < 60_000, "{}", first.body.len());
    assert_eq!(
        first.row("narrower")[..3],
        ["Concept 0", "Concept 1", "Concept 2"]
    );
    assert_eq!(
        server.page(&first.link("Next")).row("narrower")[0],
        "Concept 200"
    );
    assert_eq!(
        server.page("/v/page/top?page=25").row("narrower")[199],
        "Concept 4999"
    );
    assert_eq!(
        server
            .get("/v/page/top?format=nt")
            .text()
            .matches("core#narrower>")
            .count(),
        5000
    );
    assert_eq!(
        server.page("/v/page/c2500").texts(".tree .more"),
        ["2,485 more…", "2,485 more…"]
    );
}

#[test]
fn thousands_of_roots_are_paged() {
    let server = serve(
        &(0..17_000)
            .map(|n| format!(":c{n} a skos:Concept .\n"))
            .collect::<String>(),
    );
    for path in ["/v/", "/v/tree", "/v/page/c9000"] {
        assert!(server.page(path).body.len() < 40_000, "{path}");
    }
    assert_eq!(server.page("/v/tree?page=85").texts(NODES)[199], "c16999");
}

#[test]
fn the_tree_of_a_scheme_leaves_out_the_themata_of_another() {
    let server = concepts(
        "a b c",
        ":a skos:inScheme :S, :T . :b skos:broader :a ; skos:inScheme :T . :c skos:broader :a .",
    );
    let tree = server.page("/v/tree");
    assert_eq!(reachable(&server, &tree.link("S")), "a c");
    assert_eq!(reachable(&server, &tree.link("T")), "a b c");
}

#[test]
fn a_deprecated_thema_resolves_points_to_its_successor_and_is_not_in_the_tree() {
    let server = concepts(
        "a b old",
        ":old owl:deprecated true ; dct:isReplacedBy :b ; skos:broader :a .",
    );
    assert_eq!(reachable(&server, "/v/tree"), "a b");
    let page = server.entity("http://ex.org/v/old");
    assert_eq!(page.attributes(".notice a", "href"), ["/v/page/b"]);
}
