//! Every kind of IRI leads to its document, wherever the site is served.

use crate::support::{Project, encode, serve};

#[test]
fn any_iri_has_a_page_and_links_between_them_work() {
    let locals = [
        "sub/1",
        "A:b",
        "11I62%28AARON%29",
        "11I62(AARON)",
        "ά",
        "004.6",
        "..",
        "a/../b",
        "a//b",
        "search",
        "a?b=c&d",
        "a+b",
    ];
    let foreign = [
        "http://ex.org/v#001",
        "http://ex.org/nace/01.1#id",
        "urn:x:1",
        "https://doi.org/10.29172/a-b",
    ];
    let iris: Vec<String> = locals
        .map(|local| format!("http://ex.org/v/{local}"))
        .into_iter()
        .chain(foreign.map(String::from))
        .collect();
    let line = |(n, iri)| {
        format!(
            "<{iri}> <{0}prefLabel> \"T{n}\" .\n<{iri}> <{0}broader> <http://ex.org/v/top> .\n",
            "http://www.w3.org/2004/02/skos/core#"
        )
    };
    let project = Project::new();
    project.write(
        "v.nt",
        iris.iter().enumerate().map(line).collect::<String>(),
    );
    project.write("top.ttl", crate::support::turtle(":top a skos:Concept ."));
    let server = project.serve(&["v.nt", "top.ttl", "--id", "v"]);
    let top = server.page("/v/page/top");
    for (n, iri) in iris.iter().enumerate() {
        let link = top.link(&format!("T{n}"));
        assert!(!link.split('?').next().unwrap().contains("/.."), "{link}");
        assert_eq!(server.page(&link).texts(".iri"), [iri.as_str()]);
        assert_eq!(server.entity(iri).path, link);
    }
}

#[test]
fn a_request_for_the_iri_itself_is_sent_to_its_document() {
    let server = serve(
        "<http://ex.org/v> a skos:ConceptScheme ; dct:title 'Scheme' .
         :1 skos:prefLabel 'One' ; skos:topConceptOf <http://ex.org/v> .
         :ά skos:prefLabel 'Alpha' ; skos:broader :1 .
         <http://ex.org/v/ά%28x%29> skos:prefLabel 'Escaped' ; skos:broader :1 .
         <https://secure.example/x/search> skos:prefLabel 'Secure' .
         <http://ex.org/show?id=7> skos:prefLabel 'Query' .",
    );
    for (host, path, heading) in [
        ("ex.org", "/v", "Scheme"),
        ("EX.org:8080", "/v/1", "One"),
        ("ex.org", "/v/%CE%AC", "Alpha"),
        ("ex.org", "/v/%ce%ac%28x%29", "Escaped"),
        ("secure.example", "/x/search", "Secure"),
        ("ex.org", "/show?id=7&lang=de", "Query"),
    ] {
        server
            .send("GET", path, &[("host", host)], "")
            .has_status(303);
        assert_eq!(server.get_with(path, &[("host", host)]).heading(), heading);
    }
    let kept = server.send(
        "GET",
        "/v/1?format=ttl&lang=de&ui=en",
        &[("host", "ex.org")],
        "",
    );
    assert_eq!(
        kept.header("location"),
        "/v/page/1?format=ttl&lang=de&ui=en"
    );
    assert_eq!(server.get("/v/1").status, 404);
    assert_eq!(server.get("/v").path, "/v/");
}

#[test]
fn the_document_of_a_hash_namespace_holds_all_its_resources() {
    let server = serve(
        "<http://ex.org/h#1> a skos:Concept ; skos:prefLabel 'One' .
         <http://ex.org/h#2> a skos:Concept ; skos:prefLabel 'Two' ; skos:note 'Second' .
         <http://ex.org/nace/01.1#id> a skos:Concept ; skos:prefLabel 'Crops' .",
    );
    let host = [("host", "ex.org")];
    assert!(
        server
            .get_with("/h?format=nt", &host)
            .text()
            .contains("Second")
    );
    assert_eq!(
        server.get_with("/h", &host).attributes("li[id]", "id"),
        ["1", "2"]
    );
    assert!(
        !server
            .get(&format!(
                "/entity?format=nt&uri={}",
                encode("http://ex.org/h#1")
            ))
            .text()
            .contains("Second")
    );
    assert_eq!(server.get_with("/nace/01.1", &host).heading(), "Crops");
}

#[test]
fn an_iri_in_two_vocabularies_has_two_pages_and_entity_takes_the_fuller() {
    let brief = ":a a skos:Concept ; skos:prefLabel 'Brief' .";
    let full = ":a a skos:Concept ; skos:prefLabel 'Full' ; skos:note 'More' .";
    let server = Project::with(&[("a", brief), ("b", full), ("c", full)]).serve(&[]);
    assert_eq!(server.entity("http://ex.org/v/a").path, "/b/page/a");
    assert_eq!(server.page("/a/page/a").link("Full"), "/b/page/a");
    assert_eq!(server.page("/b/page/a").link("Brief"), "/a/page/a");
}

const SMALL: &str = ":a a skos:Concept ; skos:prefLabel 'A'@en, 'A'@de ; skos:narrower :b . :b skos:prefLabel 'B'@en .
    <https://example.org/beta/vocab/id/c> skos:prefLabel 'C' .";

#[test]
fn every_link_asset_and_redirect_keeps_the_sub_path() {
    for base in [
        "https://example.org/beta/vocab",
        "https://example.org/beta/vocab/",
    ] {
        let server = Project::with(&[("v", SMALL)]).serve(&["--base-url", base]);
        for path in [
            "",
            "/",
            "/v",
            "/v/tree",
            "/v/page/b",
            "/ontology/skos-xl",
            "/id/c",
            "/entity?uri=http://ex.org/v/a",
        ] {
            let page = server.page(&format!("/beta/vocab{path}"));
            assert!(page.path.starts_with("/beta/vocab"), "{}", page.path);
            let urls = [
                ("[href]:not(.outward, .skip, dt a)", "href"),
                ("[src]", "src"),
                ("[action]", "action"),
            ];
            for url in urls
                .iter()
                .flat_map(|(selector, name)| page.attributes(selector, name))
            {
                assert!(url.starts_with("/beta/vocab/"), "{url} on {path}");
            }
        }
        server
            .get(
                &server
                    .page("/beta/vocab/")
                    .attributes("[rel=stylesheet]", "href")[0],
            )
            .has_status(200);
        // A proxy may take the sub-path off.
        let redirect = server.send("GET", "/id/c", &[], "");
        assert!(
            redirect
                .header("location")
                .starts_with("https://example.org/beta/vocab/v/page/")
        );
    }
}

#[test]
fn forged_headers_change_no_link_once_there_is_a_base_url() {
    let server = Project::with(&[("v", SMALL)]).serve(&["--base-url", "https://example.org/"]);
    let forged = [
        ("host", "evil.example"),
        ("x-forwarded-host", "evil.example"),
        ("x-forwarded-proto", "ftp"),
        ("x-forwarded-prefix", "/evil"),
    ];
    for path in [
        "/v/page/a",
        "/?format=ttl",
        "/v/?format=ttl",
        "/entity?uri=http://ex.org/v/a",
        "/v",
    ] {
        let (honest, lied) = (
            server.send("GET", path, &[], ""),
            server.send("GET", path, &forged, ""),
        );
        assert_eq!(
            (honest.text(), honest.header("location")),
            (lied.text(), lied.header("location"))
        );
    }
}
