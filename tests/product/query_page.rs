//! The query page, as it works without JavaScript.

use crate::support::{Answer, Project, Server, encode, many, serve};

fn submit(server: &Server, query: &str) -> Answer {
    let headers = [
        ("accept", "text/html"),
        ("content-type", "application/x-www-form-urlencoded"),
    ];
    server.send(
        "POST",
        "/sparql",
        &headers,
        &format!("query={}", encode(query)),
    )
}

#[test]
fn results_are_a_table_of_labelled_links_with_downloads_and_a_link_to_share() {
    let server = serve(
        ":a a skos:Concept ; skos:prefLabel '<b>Dog</b>'@en ; skos:exactMatch <javascript:x> .",
    );
    let page = submit(
        &server,
        "SELECT * { ?thema skos:prefLabel ?name ; skos:exactMatch ?match } # </textarea>",
    )
    .has_status(200);
    assert_eq!(
        page.texts(".scroller :is(th, td)"),
        [
            "thema",
            "name",
            "match",
            "<b>Dog</b>",
            "<b>Dog</b> en",
            "javascript:x"
        ]
    );
    assert_eq!(page.attributes(".scroller a", "href"), ["/v/page/a"]);
    assert!(
        page.texts("#summary")[0].starts_with("1 row ")
            && page.texts("#summary")[0].ends_with(" ms")
    );
    assert_eq!(
        page.attributes("button[name=format]", "value"),
        ["json", "xml", "csv", "tsv", "sheet"]
    );
    let shared = server.page(&page.link("Link to this query"));
    assert_eq!(
        (shared.texts("textarea"), shared.texts("td")),
        (page.texts("textarea"), page.texts("td"))
    );
    assert!(shared.texts("textarea")[0].ends_with("# </textarea>"));
}

#[test]
fn a_long_result_is_cut_and_says_so() {
    let server = serve(&many(200));
    for query in [
        "SELECT * { ?s ?p ?o }",
        "CONSTRUCT WHERE { ?s ?p ?o }",
        "DESCRIBE ?s { ?s a skos:Concept }",
    ] {
        let page = submit(&server, query);
        assert_eq!(page.texts("tbody tr").len(), 500, "{query}");
        assert!(page.texts("#summary")[0].starts_with("The first 500 rows"));
    }
    assert!(submit(&server, "ASK { ?s ?p 'none' }").texts("#summary")[0].starts_with("No"));
}

#[test]
fn an_error_is_shown_at_its_place_and_the_query_is_kept() {
    let page = submit(&serve(&many(1)), "SELECT * {\n  ?s ?p ?o ?x }").has_status(400);
    assert_eq!(page.texts("#fault mark"), ["?x }"]);
    assert_eq!(page.texts("textarea"), ["SELECT * { ?s ?p ?o ?x }"]);
}

#[test]
fn every_example_has_rows_on_the_demo_and_on_other_data() {
    let data = format!(
        "{} :c1 skos:prefLabel 'Eins $NAME'@de ; skos:related :c2 ; skos:narrower :c3 ; skos:closeMatch <x:y> .",
        many(4)
    );
    for (server, examples) in [(Project::new().serve(&["--demo"]), 16), (serve(&data), 15)] {
        let links = server
            .page("/sparql?lang=de")
            .attributes(".examples a", "href");
        assert_eq!(links.len(), examples);
        for link in links {
            let page = server.page(&link);
            // The demo has every translation.
            let query = page.texts("textarea").remove(0);
            assert!(
                !page.texts("tbody tr").is_empty()
                    || query.contains("NOT EXISTS { ?thema skos:prefLabel"),
                "{query}"
            );
        }
    }
}
