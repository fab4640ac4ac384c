//! What a search finds, in which order, and how it can be narrowed.

use crate::support::{Project, Server, encode, many, serve};

/// One concept for each label, which is written as in Turtle.
fn labelled(labels: &[&str]) -> Server {
    let concept = |(n, label)| format!(":c{n} a skos:Concept ; skos:prefLabel {label} .\n");
    serve(&labels.iter().enumerate().map(concept).collect::<String>())
}

fn labels(server: &Server, path: &str) -> Vec<String> {
    let json = server
        .get_with(path, &[("accept", "application/json")])
        .has_status(200)
        .json();
    let hits = json["results"].as_array().unwrap().iter();
    hits.map(|hit| hit["prefLabel"].as_str().unwrap().to_owned())
        .collect()
}

fn found(server: &Server, query: &str) -> Vec<String> {
    labels(server, &format!("/v/search?q={}", encode(query)))
}

#[test]
fn a_name_is_found_and_highlighted_however_it_is_typed() {
    let server = labelled(&[
        "'déjà vu'@fr",
        "'academic fraud'@en",
        "'ёлка'@ru",
        "'библиотека'@ru",
        "'公共图书馆'@zh",
        "'C++'@en",
        "'R&D'@en",
        "'AND'@en",
        "\"children's books\"@en",
        "'Außenhandel'@de",
        "'universities'@en",
        "'مكتبة'@ar",
    ]);
    for (query, label, marks) in [
        ("deja vu", "déjà vu", "déjà vu"),
        ("DÉJÀ", "déjà vu", "déjà"),
        ("de\u{301}ja\u{300}", "déjà vu", "déjà"),
        ("fra", "academic fraud", "fra"),
        ("fraud  academic", "academic fraud", "academic|fraud"),
        ("demic", "academic fraud", "demic"),
        ("acadmic", "academic fraud", "academic"),
        ("acdemci", "academic fraud", "academic"),
        ("academicfraud", "academic fraud", "academic fraud"),
        ("елка", "ёлка", "ёлка"),
        ("библиотеки", "библиотека", "библиотека"),
        ("图书馆", "公共图书馆", "图书馆"),
        ("图书馆 公共", "公共图书馆", "公共图书馆"),
        ("c++", "C++", "C++"),
        ("R&D", "R&D", "R&D"),
        ("AND", "AND", "AND"),
        ("children’s", "children's books", "children's"),
        ("\"books", "children's books", "books"),
        ("aussen", "Außenhandel", "Außen"),
        ("university", "universities", "universities"),
        ("المكتبة", "مكتبة", "مكتبة"),
    ] {
        assert_eq!(
            found(&server, query).first().map(String::as_str),
            Some(label),
            "{query}"
        );
        let page = server.page(&format!("/v/search?q={}", encode(query)));
        assert_eq!(
            page.texts(".hits > li:first-child mark").join("|"),
            marks,
            "{query}"
        );
    }
}

#[test]
fn no_query_is_a_syntax_error() {
    let server = serve(":a a skos:Concept ; skos:prefLabel 'Latin' ; skos:notation '=18'^^:UDC .");
    assert_eq!(found(&server, "=18"), ["Latin"]);
    let mut rng = fastrand::Rng::with_seed(6);
    let pieces = [
        "'", "\"", "*", "(", "\\", " ", "<", "%", "\0", "\n", "\u{301}", "\u{200b}", "ß", "ﬃ",
        "图", "lat", "in", "=", "+", "İ",
    ];
    for _ in 0..150 {
        let query: String = (0..rng.usize(..6))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        server.page(&format!("/search?q={}", encode(&query)));
    }
    server
        .get(&format!("/search?q={}", "a".repeat(5000)))
        .has_status(400);
}

#[test]
fn exact_comes_before_prefix_before_word_and_preferred_before_alternative() {
    let server = serve(
        ":a a skos:Concept ; skos:prefLabel 'Riverbank'@en .
         :b a skos:Concept ; skos:prefLabel 'Central bank'@en .
         :c a skos:Concept ; skos:prefLabel 'Banking'@en ; skos:altLabel 'Bank business'@en, 'Banks'@en .
         :d a skos:Concept ; skos:prefLabel 'Shore'@en ; skos:altLabel 'bank'@en .
         :e a skos:Concept ; skos:prefLabel 'Bank'@en .
         :f a skos:Concept ; skos:prefLabel 'Loan'@en ; skos:definition 'Money that a bank lends.'@en .
         :g a skos:Concept ; skos:prefLabel 'Insolvency'@en ; skos:altLabel 'Bankruptcy'@en .
         :h a skos:Concept ; skos:prefLabel 'Tank'@en .",
    );
    let expected = [
        "Bank",
        "Shore",
        "Banking",
        "Insolvency",
        "Central bank",
        "Riverbank",
        "Loan",
    ];
    assert_eq!(found(&server, "bank"), expected);
    let page = server.page("/v/search?q=bank");
    assert_eq!(page.texts(".matched bdi"), ["bank", "Bankruptcy"]);
    assert_eq!(
        page.texts(".hits li:last-child p"),
        ["Money that a bank lends."]
    );
}

#[test]
fn the_exact_spelling_ranks_first() {
    let server = labelled(&["'pâte'@fr", "'pâté'@fr", "'pate'@fr"]);
    for spelling in ["pâte", "pâté", "pate"] {
        assert_eq!(found(&server, &spelling.to_uppercase())[0], spelling);
    }
}

#[test]
fn a_hit_says_what_matched_and_where_the_thema_stands() {
    let planet = ":p a skos:Concept ; skos:prefLabel 'Planets'@en . :m a skos:Concept ; skos:prefLabel 'Mercury'@en ; skos:broader :p .";
    let metal =
        "<x:hg> a skos:Concept ; skos:prefLabel 'Quecksilber'@de ; skos:altLabel 'mercury'@en .";
    let server = Project::with(&[("sky", planet), ("metals", metal)]).serve(&[]);
    let json = server.get("/search?q=mercury&format=json").json();
    let fields = ["uri", "prefLabel", "matched", "lang", "vocab"]
        .map(|field| json["results"][1][field].as_str().unwrap());
    assert_eq!(
        (&json["total"], fields),
        (
            &2.into(),
            ["x:hg", "Quecksilber", "mercury", "en", "metals"]
        )
    );
    let page = server.page("/search?q=mercury");
    assert_eq!(page.texts(".context"), ["sky › Planets", "metals"]);
    assert_eq!(
        server.page(&page.link("metals 1")).texts(".hits .name"),
        ["Quecksilber"]
    );
}

#[test]
fn each_filter_leaves_as_many_hits_as_its_count_says() {
    let server = serve(
        ":top a skos:Concept ; skos:prefLabel 'Top'@en . :mid a skos:Concept ; skos:prefLabel 'Middle'@en ; skos:broader :top .
         :a a skos:Concept, :Place ; skos:prefLabel 'river a'@en ; skos:inScheme :S ; skos:broader :mid, :top .
         :b a skos:Concept ; skos:prefLabel 'river b'@en, 'rivière b'@fr ; skos:inScheme :S, :T ; frsad:P3001 'body' ; skos:broader :top .
         :c a skos:Concept ; xl:prefLabel [ xl:literalForm 'river c'@en ; frsad:P3013 th:proposed ; frsad:P3012 'children' ] .
         :d a skos:Concept ; skos:prefLabel 'river d' .
         :group a skos:Collection ; skos:prefLabel 'Waters' ; skos:member :a, :c .",
    );
    let page = server.page("/v/search?q=riv");
    let filters = [
        "French 2",
        "S 2",
        "T 1",
        "body 1",
        "Place 1",
        "Waters 2",
        "Top 2",
        "proposed 1",
        "children 1",
    ];
    assert_eq!(page.texts(".facets a"), filters);
    for (filter, letters) in filters
        .into_iter()
        .zip(["bd", "ab", "b", "b", "a", "ac", "ab", "c", "c"])
    {
        let mut hits = labels(&server, &page.link(filter));
        hits.sort();
        assert_eq!(
            hits.iter().map(|hit| &hit[6..]).collect::<String>(),
            letters,
            "{filter}"
        );
    }
    let narrowed = server.page(&page.link("Top 2"));
    assert_eq!(labels(&server, &narrowed.link("Middle 1")), ["river a"]);
    assert_eq!(labels(&server, &narrowed.link("Under: Top ×")).len(), 4);
    assert_eq!(
        server.get("/v/search?q=riv&format=json&facets=true").json()["facets"]["group"][0]["count"],
        2
    );
}

#[test]
fn filters_work_without_a_query() {
    let server = Project::new().serve(&["--demo"]);
    let branch = server.page(
        &server
            .page("/science/page/medicine")
            .link("Search this branch"),
    );
    assert_eq!(
        labels(&server, &branch.link("condition 4")),
        [
            "cataract",
            "diseases",
            "mercury poisoning",
            "Minamata disease"
        ]
    );
    assert_eq!(labels(&server, "/science/search").len(), 0);
}

#[test]
fn results_are_paged() {
    let server = serve(&many(45));
    let pages =
        [1, 2, 3, 4].map(|page| labels(&server, &format!("/v/search?q=concept&page={page}")));
    assert_eq!(pages.each_ref().map(Vec::len), [20, 20, 5, 0]);
    assert_eq!(
        pages.concat(),
        labels(&server, "/v/search?q=concept&limit=100")
    );
    let second = server.page(&server.page("/v/search?q=concept").link("Next"));
    assert_eq!(
        (second.heading(), second.texts(".hits .name")),
        ("45 results".to_owned(), pages[1].clone())
    );
}

#[test]
fn a_pasted_iri_goes_to_its_page() {
    let server = labelled(&["'Dog'"]);
    for search in ["/search", "/v/search"] {
        assert_eq!(
            server
                .page(&format!("{search}?q={}", encode(" <http://ex.org/v/c0> ")))
                .path,
            "/v/page/c0"
        );
    }
    assert_eq!(found(&server, "http://ex.org/v/c0"), ["Dog"]);
}

#[test]
fn the_opensearch_description_leads_to_the_search() {
    let server = labelled(&["'Dog'"]);
    for (home, search) in [("/", "/search"), ("/v/", "/v/search")] {
        let description = server.get(&server.page(home).attributes("link[rel=search]", "href")[0]);
        assert_eq!(
            description.media_type(),
            "application/opensearchdescription+xml"
        );
        assert!(description.text().contains(&format!(
            "\"http://{}{search}?q={{searchTerms}}",
            server.address
        )));
    }
}

#[test]
fn the_same_name_in_another_form_comes_before_longer_ones() {
    let server = labelled(&[
        "'school buildings'@en",
        "'schools'@en",
        "'art history'@en",
        "'history'@en",
        "'art'@en",
        "'المكتبات العامة'@ar",
        "'مكتبات'@ar",
    ]);
    assert_eq!(found(&server, "school"), ["schools", "school buildings"]);
    assert_eq!(found(&server, "history of art"), ["art history"]);
    assert_eq!(found(&server, "المكتبات")[0], "مكتبات");
}

#[test]
fn a_translation_that_names_no_thema_leads_to_that_of_its_original() {
    let server = serve(
        ":c a skos:Concept ; skos:prefLabel 'Lohn'@de ; xl:altLabel :de .
        :de xl:literalForm 'Lohnkurve'@de ; xl:labelRelation :en . :en xl:literalForm 'wage curve'@en .",
    );
    assert_eq!(found(&server, "wage curve"), ["Lohn"]);
    assert_eq!(
        server.page("/v/search?q=https://ex.org/v/c").heading(),
        "Lohn"
    );
    assert!(
        server
            .get("/v/search?page=0")
            .has_status(400)
            .text()
            .contains("from 1 on")
    );
}

#[test]
fn a_text_search_in_a_subquery_gives_each_hit_once() {
    let server = Project::with(&[("v", &many(1)), ("w", ":x a skos:Concept .")]).serve(&[]);
    let rows = server.select("SELECT ?t { GRAPH ?g { SELECT ?t { ?t search:text 'top' } } }");
    assert_eq!(rows, ["<http://ex.org/v/top>"]);
}

#[test]
fn every_thema_is_of_the_type_concept() {
    let server = labelled(&["'cats'@en"]);
    for (class, hits) in [
        ("skos:Concept", 1),
        ("http://www.w3.org/2004/02/skos/core%23Concept", 1),
        ("skos:Other", 0),
    ] {
        let found = server.get(&format!("/v/search?q=cats&format=json&type={class}"));
        assert_eq!(found.json()["total"], hits, "{class}");
    }
}
