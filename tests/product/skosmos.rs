//! What the recorded answers and real clients in `tests/clients` leave untried of Skosmos's API.

use crate::support::{Project, Server};

const ANIMALS: &str = "
    :s a skos:ConceptScheme ; dct:title 'Animals'@en .
    :cats a skos:Concept ; skos:prefLabel 'cats'@en, 'kissat'@fi ; skos:altLabel 'Café cats'@en ; skos:hiddenLabel 'kats'@en ;
        skos:notation '7' ; skos:inScheme :s ; dct:created '2024-03-05T11:30:00+02:00' ; skos:exactMatch <http://o.org/1> .
    :kittens a skos:Concept ; skos:prefLabel 'pennut'@fi ; skos:broader :cats ; dct:created '2020' .
    :old a skos:Concept ; skos:prefLabel 'catamounts'@en ; owl:deprecated true .
    <http://ex.org/v/a&b> a skos:Concept ; xl:prefLabel [ xl:literalForm 'a & b'@en ] .
    :pets a skos:Collection ; skos:prefLabel 'pets'@en ; skos:member :cats .";

fn server() -> Server {
    Project::with(&[
        ("v", ANIMALS),
        (
            "o",
            "<http://o.org/1> a skos:Concept ; skos:prefLabel 'Katzen'@de .",
        ),
    ])
    .serve(&[])
}

#[test]
fn answers_have_the_values_that_skosmos_describes() {
    let server = server();
    for (path, pointer, expected) in [
        ("v/search?query=CAT*", "/results/0/prefLabel", "cats"),
        ("v/search?query=cat*", "/results/1", ""),
        (
            "v/search?query=c*f*cats",
            "/results/0/altLabel",
            "Café cats",
        ),
        ("v/search?query=cafe*", "/results/0", ""),
        ("v/search?query=*", "/results/0", ""),
        ("v/search?query=kats", "/results/0/hiddenLabel", "kats"),
        ("v/search?query=*ats&unique=True", "/results/1", ""),
        (
            "v/search?query=*ats&offset=1",
            "/results/0/prefLabel",
            "cats",
        ),
        (
            "v/search?query=kissat",
            "/results/0/matchedPrefLabel",
            "kissat",
        ),
        (
            "v/search?query=pets&type=",
            "/results/0/type/0",
            "skos:Collection",
        ),
        ("search?query=pets", "/results/0", ""),
        (
            "v/search?group=:pets&fields=prefLabel",
            "/results/0/prefLabels/fi",
            "kissat",
        ),
        (
            "v/search?parent=:cats&lang=fi",
            "/results/0/localname",
            "kittens",
        ),
        ("v/lookup?label=KISSAT", "/result/0/prefLabel", "kissat"),
        ("label?uri=:a%26b", "/prefLabel", "a & b"),
        (
            "v/hierarchy/?uri=:kittens",
            "/broaderTransitive/http:~1~1ex.org~1v~1cats/narrower/0/label",
            "pennut (fi)",
        ),
        ("v/children?uri=:cats", "/narrower/0/prefLabel", "pennut"),
        ("v/topConcepts", "/topconcepts/0/notation", "7"),
        ("v/groupMembers?uri=pets", "/members/0/prefLabel", "cats"),
        ("v/new", "/changeList/0/date", "2024-03-05T09:30:00+0000"),
        (
            "v/new?lang=fi",
            "/changeList/1/date",
            "2020-01-01T00:00:00+0000",
        ),
        (
            "v/mappings?uri=:cats",
            "/mappings/0/to/memberSet/0/prefLabel/de",
            "Katzen",
        ),
        ("v?lang=fi", "/@context/@language", "fi"),
    ] {
        let answer = server
            .get(&format!(
                "/rest/v1/{}",
                path.replace("=:", "=http://ex.org/v/")
            ))
            .has_status(200)
            .json();
        assert_eq!(
            answer
                .pointer(pointer)
                .map_or("", |value| value.as_str().unwrap_or("?")),
            expected,
            "{path}: {answer}"
        );
    }
}

#[test]
fn errors_have_their_status_and_words() {
    let server = server();
    for (path, expected) in [
        ("", "404 Not Found"),
        ("v/index", "404 Not Found"),
        ("vocabularies", "400 Bad Request : lang parameter missing"),
        (
            "search?query=a&maxhits=-1",
            "400 Bad Request : maxhits parameter is invalid",
        ),
        (
            "search?query=a&vocab=x",
            "404 Not Found : Vocabulary id 'x' not found.",
        ),
        ("v/broader", "404 Not Found : Could not find concept <>"),
        (
            "v/broaderTransitive?uri=x&limit=-1",
            "400 Bad Request : Invalid limit parameter",
        ),
        (
            "v/lookup?label=kats",
            "404 Not Found : Could not find label 'kats'",
        ),
    ] {
        let answer = server.get(&format!("/rest/v1/{path}"));
        assert_eq!(
            (answer.text(), answer.status.to_string()),
            (expected, expected[..3].to_owned())
        );
    }
    server
        .get("/rest/v1/v/data?uri=x&format=text/csv")
        .has_status(406);
    assert!(
        server
            .get("/rest/v1/v/?callback=f")
            .text()
            .starts_with("f({")
    );
    server.get("/rest/v1/v/?callback=alert(1)").has_status(400);
    assert_eq!(
        server.get("/rest/v1/v/data?format=text/turtle").body,
        server.get("/v/dump.ttl").body
    );
}

#[test]
fn its_pages_lead_to_ours() {
    let server = server();
    for (theirs, ours) in [
        ("/v/en/page/cats?clang=fi", "/v/page/cats?lang=fi&ui=en"),
        (
            "/v/de/page/?uri=http://ex.org/v/cats",
            "/v/page/?uri=http://ex.org/v/cats&lang=de&ui=de",
        ),
        ("/v/fi/", "/v/?lang=fi&ui=fi"),
        ("/v/en/index/C", "/v/index/C?lang=en&ui=en"),
        (
            "/en/search?q=cat*&vocabs=v",
            "/v/search?q=cat&lang=en&ui=en",
        ),
        ("/en/", "/?lang=en&ui=en"),
    ] {
        assert_eq!(
            server
                .send("GET", theirs, &[], "")
                .has_status(301)
                .header("location"),
            ours
        );
        server.page(ours);
    }
    server.get("/v/xx/").has_status(404);
}

#[test]
fn its_configuration_becomes_ours_and_what_is_left_out_is_listed() {
    let project = Project::with(&[("v", ANIMALS)]);
    let config = "@prefix s: <http://purl.org/net/skosmos#> . @prefix void: <http://rdfs.org/ns/void#> .
        <#config> a s:Configuration ; s:serviceName 'Our \"site\"' ; s:templateCache '/tmp' .
        <#V> a s:Vocabulary ; dct:title 'Eläimet'@fi ; s:language 'en', 'fi' ; s:defaultLanguage 'fi' ; void:uriSpace 'http://ex.org/v/' ;
            s:searchByNotation true ; s:showStatistics false .";
    let run = project
        .write("config.ttl", crate::support::turtle(config))
        .run(&["from-skosmos", "config.ttl", "-o", "themata.toml"])
        .succeeds();
    assert!(
        run.err.contains("the site: templateCache") && run.err.contains("`v`: showStatistics"),
        "{run:?}"
    );
    let server = project.serve(&[]);
    assert_eq!(
        server.page("/v/").texts(".brand, h1"),
        ["Our \"site\"", "Eläimet"]
    );
    assert_eq!(
        server.get("/rest/v1/v/search?query=7").json()["results"][0]["prefLabel"],
        "kissat"
    );
}

#[test]
fn the_first_language_stays_the_default_and_no_file_is_overwritten() {
    let (project, config) = (
        Project::new(),
        "@prefix s: <http://purl.org/net/skosmos#> . :YSO a s:Vocabulary ; s:language 'sv', 'fi', 'en' ; dct:title 'a'@fi, 'b'@sv .",
    );
    let run = project
        .write("config.ttl", crate::support::turtle(config))
        .run(&["from-skosmos", "config.ttl"])
        .succeeds();
    assert!(
        run.out.contains(r#"["sv","fi","en"]"#)
            && run.err.contains("further languages")
            && run.err.contains("becomes `yso`"),
        "{run:?}"
    );
    project
        .run(&["from-skosmos", "config.ttl", "-o", "config.ttl"])
        .fails(1, &["exists"]);
    project.load(
        "yso",
        ":a a skos:Concept ; skos:prefLabel 'cats'@en, 'kissat'@fi .",
    );
    assert_eq!(
        project.serve(&[]).page("/YSO/page/a?clang=fi").texts("h1"),
        ["kissat"]
    );
}

#[test]
fn a_vocabulary_may_have_the_name_of_a_method() {
    let server =
        Project::with(&[("data", ":a a skos:Concept ; skos:prefLabel 'A'@en .")]).serve(&[]);
    assert_eq!(server.get("/rest/v1/data/").json()["id"], "data");
    server
        .get("/rest/v1/data?uri=http://ex.org/v/a")
        .has_status(200);
}
