//! What a page shows, in which language, and that data stays text.

use crate::support::{Project, serve};

#[test]
fn a_page_shows_every_statement_under_a_readable_name() {
    let page = serve(
        ":a a skos:Concept ; skos:prefLabel 'Dog'@en ; skos:definition 'Barks.'@en, 'Bellt.'@de ;
            skos:notation '004.60'^^xsd:decimal, '007'^^xsd:integer ; dct:created '2020-01-02'^^xsd:date ;
            :legs 4 ; :notLabelled 'x' ; :route (:c :b) ; skos:scopeNote [ rdf:value 'A note' ; dct:creator 'Staff' ] .
         :legs rdfs:label 'number of legs'@en . :b skos:prefLabel 'B' . :c skos:prefLabel 'C' .
         :group a skos:Collection ; skos:prefLabel 'Pets' ; skos:member :a .",
    )
    .page("/v/page/a");
    assert_eq!(page.texts(".lead"), ["Barks."]);
    assert_eq!(page.texts("dd details li"), ["Bellt. de"]);
    assert_eq!(page.texts(".names td a"), ["Dog", "004.60", "007"]);
    for (name, values) in [
        ("created", &["2020-01-02"][..]),
        ("number of legs", &["4"]),
        ("not labelled", &["x"]),
        ("route", &["C", "B"]),
        ("in group", &["Pets"]),
    ] {
        assert_eq!(page.row(name), values, "{name}");
    }
    assert_eq!(page.row("scope note"), ["A notecreatorStaff"]);
}

#[test]
fn the_content_language_comes_from_the_url_then_the_browser_then_the_data() {
    let server = serve(
        ":a a skos:Concept ; skos:prefLabel 'Koira'@fi, 'Hund'@sv ; skos:related :b .
         :b a skos:Concept ; skos:prefLabel 'Kissa'@fi .",
    );
    for (query, accepted, heading) in [
        ("", "", "Koira"),
        ("", "de, sv-FI;q=0.8, fi;q=0.5", "Hund"),
        ("?lang=fi", "sv", "Koira"),
        ("?lang=de", "sv", "Koira fi"),
    ] {
        let page = server.get_with(
            &format!("/v/page/a{query}"),
            &[("accept-language", accepted)],
        );
        assert_eq!(page.heading(), heading);
    }
    let swedish = server.page(&server.page("/v/page/a").link("Swedish"));
    assert_eq!(
        (
            swedish.heading().as_str(),
            swedish.link("Kissa fi").as_str()
        ),
        ("Hund", "/v/page/b?lang=sv")
    );
}

#[test]
fn text_from_the_data_stays_text() {
    let server = serve(
        r#":S a skos:ConceptScheme ; dct:title '</title><script>alert(1)</script>' .
           :a a skos:Concept ; skos:inScheme :S ; skos:prefLabel '</script><script>alert("x")</script>'@en ;
              skos:exactMatch <javascript:alert(1)>, <data:text/html,x>, <mailto:a@example.org> ; <javascript:p> 1 ;
              skos:note '<!--<img src=x onerror=alert(1)>'^^rdf:HTML ."#,
    );
    for path in ["/", "/v/", "/v/tree", "/v/page/a", "/v/page/S"] {
        let page = server.page(path);
        assert_eq!(
            page.texts("script:not([src], [type='application/ld+json']), img")
                .len(),
            0,
            "{path}"
        );
        let unsafe_link =
            |href: &String| href.starts_with("javascript:") || href.starts_with("data:");
        assert!(
            !page.attributes("a", "href").iter().any(unsafe_link),
            "{path}"
        );
        assert!(
            page.header("content-security-policy")
                .starts_with("default-src 'none'")
        );
    }
    let page = server.page("/v/page/a");
    assert_eq!(page.heading(), r#"</script><script>alert("x")</script>"#);
    assert_eq!(
        page.attributes("dd .outward", "href"),
        ["mailto:a@example.org"]
    );
}

#[test]
fn title_languages_and_uri_space_are_found_in_the_data_and_can_be_overridden() {
    let project = Project::with(&[(
        "v",
        ":S a skos:ConceptScheme ; dct:title 'Pets'@en ; dct:description 'About pets.'@en .
         :T a skos:ConceptScheme ; skos:prefLabel 'Small'@en .
         :a skos:topConceptOf :S ; skos:prefLabel 'Dog'@en, 'Hund'@de .",
    )]);
    let home = project.serve(&[]).page("/v/");
    assert_eq!(
        (home.heading().as_str(), home.link("Dog").as_str()),
        ("Pets", "/v/page/a")
    );
    assert_eq!(home.texts(".coverage tbody th"), ["English", "German"]);
    assert_eq!(home.link("Small"), "/v/page/T");

    let settings = "[vocabularies.v]\ntitle = 'Ours'\nlanguages = ['de']\nuri_space = 'http://ex.org/'\ngraph = 'x:g'";
    let server = project.write("themata.toml", settings).serve(&[]);
    let home = server.page("/v/");
    assert_eq!(
        (home.heading().as_str(), home.link("Hund").as_str()),
        ("Ours", "/v/page/v/a")
    );
    assert_eq!(
        server.select("SELECT ?g { GRAPH ?g { ?s skos:prefLabel 'Dog'@en } }"),
        ["<x:g>"]
    );
}

#[test]
fn blank_nodes_of_any_depth_and_blank_concepts_have_pages() {
    let chain: String = (0..5000)
        .map(|n| format!("_:n{n} :next _:n{} .\n", n + 1))
        .collect();
    let server = serve(&format!(
        ":a a skos:Concept ; :next _:n0 ; skos:narrower [ a skos:Concept ; skos:prefLabel 'Nameless' ] . {chain}"
    ));
    let page = server.page("/v/page/a");
    assert!(page.body.len() < 1_000_000);
    assert_eq!(server.page(&page.link("Nameless")).row("broader"), ["a"]);
    server.page(
        page.attributes(".nested a[href*='uri=_']", "href")
            .first()
            .unwrap(),
    );
    assert_eq!(
        server.get("/v/page/a?format=jsonld").triples(),
        server.get("/v/page/a?format=nt").triples()
    );
}
