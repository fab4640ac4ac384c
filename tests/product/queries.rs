//! The SPARQL endpoint and `themata query`.

use crate::support::{Project, encode, serve};

const DOG: &str = ":a a skos:Concept ; skos:prefLabel 'Dog'@en ; skos:notation '004.60'^^xsd:decimal, '5'^^xsd:int .";

#[test]
fn get_and_both_kinds_of_post_give_the_same_answer() {
    let server = serve(DOG);
    let query = "SELECT ?label { ?s skos:prefLabel ?label }";
    let form = format!("query={}", encode(query));
    for answer in [
        server.get(&format!("/sparql?{form}")),
        server.send(
            "POST",
            "/sparql",
            &[("content-type", "application/x-www-form-urlencoded")],
            &form,
        ),
        server.query(query, "*/*"),
    ] {
        assert_eq!(answer.media_type(), "application/sparql-results+json");
        assert_eq!(
            answer.json()["results"]["bindings"][0]["label"]["value"],
            "Dog"
        );
    }
}

#[test]
fn notations_are_kept_to_the_letter_also_by_str_and_datatype() {
    let rows = serve(DOG).select(
        "SELECT ?n (STR(?n) AS ?s) (STRAFTER(STR(DATATYPE(?n)), '#') AS ?t) (?n + 1 AS ?next)
         { ?c skos:notation ?n FILTER(STR(?n) IN ('004.60', '5')) } ORDER BY ?n",
    );
    let int = "\"5\"^^<http://www.w3.org/2001/XMLSchema#int>";
    assert_eq!(
        rows,
        [
            "004.60\t\"004.60\"\t\"decimal\"\t5.6".to_owned(),
            format!("{int}\t\"5\"\t\"int\"\t6")
        ]
    );
}

#[test]
fn a_sample_is_kept_to_the_letter() {
    let server = serve(":a skos:notation '004.60'^^xsd:decimal ; skos:prefLabel 'A'@en .");
    let query = "SELECT (SAMPLE(?n) AS ?x) (SAMPLE(?l) AS ?y) (SAMPLE(?n) + 1 AS ?z) { ?c skos:notation ?n ; skos:prefLabel ?l }";
    assert_eq!(server.select(query), ["004.60\t\"A\"@en\t5.6"]);
}

#[test]
fn the_default_graph_is_the_union_without_duplicates_and_joins_span_vocabularies() {
    let one = ":a skos:exactMatch :b ; :shared 1 ; skos:note [] .";
    let two = ":b rdfs:label 'B' . :a :shared 1 ; skos:note [] .";
    let server = Project::with(&[("one", one), ("two", two)]).serve(&[]);
    let select = |query: &str| server.select(&format!("PREFIX : <http://ex.org/v/> {query}"));
    assert_eq!(
        select("SELECT ?l { :a skos:exactMatch/rdfs:label ?l }"),
        ["\"B\""]
    );
    assert_eq!(select("SELECT ?o { ?s :shared ?o }"), ["1"]);
    assert_eq!(
        select("SELECT ?o FROM <urn:x-themata:one> FROM <urn:x-themata:two> { ?s :shared ?o }"),
        ["1"]
    );
    assert_eq!(
        select("SELECT DISTINCT ?s { GRAPH ?g { ?s :shared ?o } }").len(),
        1
    );
    assert_eq!(
        select("SELECT ?g { GRAPH ?g { :a :shared 1 } } ORDER BY ?g"),
        ["<urn:x-themata:one>", "<urn:x-themata:two>"]
    );
    assert_eq!(
        select("SELECT DISTINCT ?note { :a skos:note ?note }").len(),
        2
    );
    assert_eq!(
        select("SELECT ?l { BIND(IRI(CONCAT(STR(:), 'b')) AS ?s) ?s rdfs:label ?l }"),
        ["\"B\""]
    );
}

#[test]
fn updates_and_service_are_refused() {
    let server = serve(DOG);
    let update = "DELETE WHERE { ?s ?p ?o }";
    server.query(update, "*/*").has_status(403);
    server
        .get(&format!("/sparql?update={}", encode(update)))
        .has_status(403);
    server
        .send(
            "POST",
            "/sparql",
            &[("content-type", "application/sparql-update")],
            update,
        )
        .has_status(403);
    let service = format!(
        "ASK {{ FILTER EXISTS {{ SERVICE SILENT <http://{}/sparql> {{ ?s ?p ?o }} }} }}",
        server.address
    );
    assert!(
        server
            .query(&service, "*/*")
            .has_status(400)
            .text()
            .contains("SERVICE")
    );
    assert_eq!(server.select("SELECT * { ?s skos:prefLabel ?o }").len(), 1);
}

#[test]
fn a_query_past_its_deadline_is_stopped_and_the_next_is_answered() {
    // The next query has the same limit, within which a new worker must start on a busy machine.
    let server = Project::with(&[("v", DOG)]).serve(&["--query-timeout", "8"]);
    let endless = "SELECT (COUNT(*) AS ?n) { GRAPH ?x { ?a ?b ?c } GRAPH ?y { ?d ?e ?f } GRAPH ?z { ?g ?h ?i } }";
    assert!(
        server
            .query(endless, "*/*")
            .has_status(503)
            .text()
            .contains("time limit of 8 s")
    );
    assert_eq!(server.select("SELECT (1 AS ?one) {}"), ["1"]);
}

#[test]
fn the_command_answers_as_the_endpoint_does() {
    let project = Project::with(&[("v", DOG)]);
    let query = "SELECT ?l { ?s skos:prefLabel ?l }";
    assert_eq!(project.run(&["query", query]).out, "?l\n\"Dog\"@en\n");
    project.write("q.rq", format!("\u{feff}{query}"));
    assert_eq!(
        project.run(&["query", "-f", "q.rq", "--format", "csv"]).out,
        "l\r\nDog\r\n"
    );
    assert!(
        project
            .run(&["query", "DESCRIBE v:a"])
            .out
            .contains("skos:prefLabel \"Dog\"@en")
    );
    project
        .run(&["query", "SELECT *\nWHERE"])
        .fails(1, &["line 2"]);
    project
        .run(&["query", "CLEAR ALL"])
        .fails(1, &["read-only"]);
    project.run(&["query"]).fails(2, &["QUERY"]);
}

#[test]
fn every_result_format_is_negotiated() {
    let server = serve(DOG);
    let select = "SELECT ?l { ?s skos:prefLabel ?l }";
    for (accept, body) in [
        (
            "application/sparql-results+xml",
            "<literal xml:lang=\"en\">Dog</literal>",
        ),
        ("text/csv", "l\r\nDog\r\n"),
        ("text/tab-separated-values", "?l\n\"Dog\"@en\n"),
    ] {
        let answer = server.query(select, &format!("*/*;q=0.1, {accept}"));
        assert!(
            answer.media_type() == accept && answer.text().contains(body),
            "{accept}"
        );
        assert_eq!(answer.header("access-control-allow-origin"), "*");
    }
    assert!(
        server
            .query(select, "text/turtle")
            .has_status(406)
            .text()
            .contains("text/csv")
    );
    let document = server.get("/v/page/a?format=nt").triples();
    for accept in [
        "text/turtle",
        "application/ld+json",
        "application/rdf+xml",
        "application/n-triples",
    ] {
        let described = server.query("DESCRIBE v:a", accept);
        assert_eq!(
            (described.media_type(), &described.triples()),
            (accept, &document)
        );
    }
}

#[test]
fn csv_is_the_standards_and_a_sheet_runs_no_formula() {
    let server = serve(DOG);
    let query = encode("SELECT * { VALUES ?x { '=1+1' '@SUM(A1)'@en ' -2+3' -2 'a=b' } }");
    assert_eq!(
        server
            .get(&format!("/sparql?format=csv&query={query}"))
            .text(),
        "x\r\n=1+1\r\n@SUM(A1)\r\n -2+3\r\n-2\r\na=b\r\n"
    );
    let sheet = server.get_with(
        &format!("/sparql?format=sheet&query={query}"),
        &[("accept", "text/html")],
    );
    assert_eq!(
        sheet.text(),
        "\u{feff}x\r\n'=1+1\r\n'@SUM(A1)\r\n' -2+3\r\n-2\r\na=b\r\n"
    );
    assert_eq!(
        sheet.header("content-disposition"),
        "attachment; filename=\"result.csv\""
    );
}

#[test]
fn a_syntax_error_is_a_400_with_line_and_column() {
    let answer = serve(DOG)
        .query("SELECT * {\n  ?s ?p ?o ?x\n}", "*/*")
        .has_status(400);
    assert_eq!(
        answer.text(),
        "syntax error at line 2, column 12: `?x` is not expected here\n"
    );
}

#[test]
fn the_prefixes_of_a_file_are_predeclared_and_a_query_may_redeclare_them() {
    let server = serve("@prefix mine: <http://mine.example/> . :a mine:p 1 .");
    assert_eq!(server.select("SELECT ?o { ?s mine:p ?o }"), ["1"]);
    assert_eq!(
        server.select("PREFIX mine: <x:> SELECT (mine:p AS ?iri) {}"),
        ["<x:p>"]
    );
}

#[test]
fn the_service_describes_itself_and_serves_its_graphs() {
    let server = Project::with(&[("one", ":a :p 1 ."), ("two", ":a :p 2 .")]).serve(&[]);
    let description = server.get("/sparql").triples();
    let endpoint = format!("description#endpoint> <http://{}/sparql>", server.address);
    for ending in [endpoint.as_str(), "description#name> <urn:x-themata:two>"] {
        assert!(
            description.iter().any(|triple| triple.ends_with(ending)),
            "{ending}"
        );
    }
    assert_eq!(
        server.get("/sparql?graph=urn:x-themata:one").triples(),
        server.get("/one/dump.nt").triples()
    );
    assert_eq!(
        server
            .get_with("/sparql?default", &[("accept", "application/ld+json")])
            .triples()
            .len(),
        2
    );
    assert!(
        server
            .get("/sparql?graph=urn:x-themata:ontology:frsad")
            .triples()
            .len()
            > 19
    );
    server
        .get("/sparql?graph=urn:x-themata:none")
        .has_status(404);
    for (method, status) in [("PUT", 405), ("DELETE", 405), ("POST", 403)] {
        server
            .send(
                method,
                "/sparql?graph=urn:x-themata:one",
                &[("content-type", "text/turtle")],
                "",
            )
            .has_status(status);
    }
}

#[test]
fn the_search_index_answers_inside_queries() {
    let one = ":a a skos:Concept ; skos:prefLabel 'Exchange rate'@en, 'Wechselkurs'@de ; skos:broader :b .
               :b a skos:Concept ; skos:prefLabel 'Rates'@en .";
    let two = "<x:c> a skos:Concept ; skos:prefLabel 'Birth'@en ; skos:altLabel 'rate'@fr .";
    let server = Project::with(&[("v", one), ("w", two)]).serve(&[]);
    let ranked = server.select(
        "SELECT ?m { ?t search:text 'RATE' ; search:rank ?r ; search:matched ?m } ORDER BY ?r",
    );
    assert_eq!(
        ranked,
        ["\"rate\"@fr", "\"Rates\"@en", "\"Exchange rate\"@en"]
    );
    for (pattern, expected) in [
        ("{ ?t search:text 'rate'@fr }", "<x:c>"),
        (
            "{ ?hit search:text 'wechslkurs' ; skos:broader ?t }",
            "<http://ex.org/v/b>",
        ),
        ("FROM <urn:x-themata:w> { ?t search:text 'rate' }", "<x:c>"),
        (
            "{ GRAPH <urn:x-themata:w> { ?t search:text 'rate' } }",
            "<x:c>",
        ),
        (
            "{ GRAPH ?t { ?hit search:text 'birth' } }",
            "<urn:x-themata:w>",
        ),
    ] {
        assert_eq!(
            server.select(&format!("SELECT ?t {pattern}")),
            [expected],
            "{pattern}"
        );
    }
    assert!(
        server
            .query("SELECT * { ?t search:text ?words }", "*/*")
            .has_status(400)
            .text()
            .contains("constant")
    );
}

#[test]
fn typed_literals_are_ordered_and_compared_by_value() {
    let server = serve(
        ":a :n 10 ; :mixed 10 ; :day '2020-01-02'^^xsd:date . :b :n 9 ; :mixed 9.5 ; :day '1999-12-31'^^xsd:date .
        :c :n 09 ; :mixed 2e0 ; :day '-0044-03-15'^^xsd:date .",
    );
    for property in ["n", "mixed", "day"] {
        let query = format!(
            "SELECT ?s {{ ?s <http://ex.org/v/{property}> ?o }} ORDER BY DESC(?o) ?s LIMIT 2"
        );
        assert_eq!(
            server.select(&query),
            ["<http://ex.org/v/a>", "<http://ex.org/v/b>"],
            "{property}"
        );
    }
    let equal = server.select("SELECT ?s { ?s <http://ex.org/v/n> ?x . ?t <http://ex.org/v/n> ?y FILTER(?x = ?y && ?s != ?t) }");
    assert_eq!(equal.len(), 2);
}
