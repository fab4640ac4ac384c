//! Order, the A–Z index, groups, recent themata, and the diagram.

use crate::support::{Server, serve};

fn children(labels: &[&str], property: &str) -> Server {
    let child = |(n, label)| {
        format!(":c{n} a skos:Concept ; skos:broader :top ; skos:{property} {label} .\n")
    };
    serve(
        &(labels.iter().enumerate().map(child).collect::<String>()
            + ":top a skos:Concept ; owl:versionInfo 1 ."),
    )
}

/// All that the index lists, letter after letter.
fn index(server: &Server, language: &str) -> Vec<String> {
    let letters = server
        .page(&format!("/v/index/?lang={language}"))
        .attributes(".chips a", "href");
    letters
        .iter()
        .flat_map(|letter| server.page(letter).texts(".index li"))
        .filter(|name| name != "top")
        .collect()
}

#[test]
fn tree_page_and_index_all_follow_the_collation_of_the_language() {
    let tagged = children(
        &[
            "'Zone'@fr, 'Zoo'@sv, 'Zoo'@en",
            "'École'@fr, 'Åland'@sv, 'Åland'@en",
            "'eau'@fr, 'bo'@sv, 'bo'@en",
        ],
        "prefLabel",
    );
    let untagged = children(&["'Zoo'", "'Åland'", "'bo'"], "prefLabel");
    for (server, language, expected) in [
        (&tagged, "fr", ["eau", "École", "Zone"]),
        (&tagged, "sv", ["bo", "Zoo", "Åland"]),
        (&tagged, "en", ["Åland", "bo", "Zoo"]),
        (&untagged, "sv", ["bo", "Zoo", "Åland"]),
    ] {
        let page = server.page(&format!("/v/page/top?lang={language}"));
        assert_eq!(page.row("narrower"), expected);
        assert_eq!(page.texts(".tree .tree a"), expected);
        assert_eq!(index(server, language), expected);
    }
}

#[test]
fn numbers_have_their_own_letter_and_other_names_are_cross_references() {
    let server = serve(
        ":a a skos:Concept ; skos:prefLabel '1804-1835'@en ; skos:altLabel 'Francis I'@en, 'Franz I.'@de .
         :b a skos:Concept ; skos:prefLabel '\"Fake\" news'@en .
         :old a skos:Concept ; skos:prefLabel 'Former'@en ; owl:deprecated true .",
    );
    assert_eq!(server.page("/v/index").texts(".chips a"), ["F", "0–9"]);
    assert_eq!(
        server.page("/v/index/0-9").texts(".index li"),
        ["1804-1835"]
    );
    assert_eq!(
        server.page("/v/index/F").texts(".index li"),
        ["\"Fake\" news", "Francis I see 1804-1835"]
    );
    assert_eq!(server.page("/v/index/Q").texts(".index li").len(), 0);
}

#[test]
fn chinese_is_indexed_by_pinyin() {
    let server = children(
        &[
            "'图书馆'@zh",
            "'汞'@zh",
            "'天文学'@zh",
            "'DNA测序'@zh",
            "'大学'@zh",
        ],
        "prefLabel",
    );
    assert_eq!(
        server.page("/v/index/?lang=zh").texts(".chips a"),
        ["D", "G", "T"]
    );
    assert_eq!(
        index(&server, "zh"),
        ["大学", "DNA测序", "汞", "天文学", "图书馆"]
    );
}

#[test]
fn a_classification_is_in_the_order_of_its_notations_unless_configured() {
    let server = children(
        &["'10'", "'78.9'", "'78.89161'", "'2'", "'78.1'"],
        "notation",
    );
    assert_eq!(
        server.page("/v/page/top").row("narrower"),
        ["2", "10", "78.1", "78.89161", "78.9"]
    );
    let server = server
        .project
        .write("themata.toml", "[vocabularies.v]\nsort = 'natural'")
        .serve(&[]);
    assert_eq!(
        server.page("/v/page/top").row("narrower"),
        ["2", "10", "78.1", "78.9", "78.89161"]
    );
}

#[test]
fn groups_and_arrays_nest_and_each_is_listed_once() {
    let server = serve(
        ":a a skos:Concept . :b a skos:Concept .
         :domain a isothes:ConceptGroup ; isothes:subGroup :field . :field a isothes:ConceptGroup ; skos:member :a, :b .
         :array a isothes:ThesaurusArray ; isothes:superOrdinate :a ; skos:member :b .
         :x a skos:Collection ; skos:member :y . :y a skos:OrderedCollection ; skos:memberList (:x :a) .",
    );
    let page = server.page("/v/groups");
    assert_eq!(page.texts(".outline > li > a"), ["array", "domain", "x"]);
    assert_eq!(
        page.texts(".outline ul li"),
        ["field 2 members", "y 1 member"]
    );
    assert_eq!(server.page(&page.link("field")).row("member"), ["a", "b"]);
}

#[test]
fn new_changed_and_deprecated_themata_are_listed_latest_first() {
    let server = serve(
        ":a a skos:Concept ; dct:created '2020-01-01'^^xsd:date ; dct:modified '2024-03-01T10:00:00Z'^^xsd:dateTime .
         :b a skos:Concept ; dct:created '2023-06-01' ; dct:modified '2023-06-01' .
         :old a skos:Concept ; dct:created '2025-01-01' ; owl:deprecated true ; dct:isReplacedBy :a .",
    );
    let listed = |list| {
        server
            .page(&format!("/v/recent?show={list}"))
            .texts("main h2, .index li")
    };
    assert_eq!(listed("new"), ["2023-06-01", "b", "2020-01-01", "a"]);
    assert_eq!(listed("changed"), ["2024-03-01", "a"]);
    assert_eq!(listed("deprecated"), ["old see a"]);
}

#[test]
fn the_diagram_links_to_the_neighbours_and_counts_the_rest() {
    let server = serve(&format!(
        "{} :top skos:related :side ; skos:broader :up . :side a skos:Concept . :up a skos:Concept .",
        crate::support::many(9)
    ));
    let page = server.page("/v/page/top");
    let names = [
        "up",
        "Concept 0",
        "Concept 1",
        "Concept 2",
        "Concept 3",
        "5 more…",
        "side",
        "Top",
    ];
    assert_eq!(page.texts(".diagram text"), names);
    assert_eq!(
        page.attributes(".diagram a", "href")[..2],
        ["/v/page/up", "/v/page/c0"]
    );
}
