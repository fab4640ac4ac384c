//! SPARQL Update and Graph Store writes.

use crate::support::{Answer, Project, Server, turtle};

const V: &str = ":a a skos:Concept ; skos:prefLabel 'a'@en ; skos:notation '01.50'^^xsd:decimal ; skos:note [ :n 1 ] . :b skos:broader :a .";

struct Script {
    server: Server,
    token: String,
}

impl Script {
    fn new(roles: &str, config: &str) -> Self {
        let project = Project::with(&[
            ("v", V),
            ("w", "<http://ex.org/w/1> skos:prefLabel 'a'@en ."),
        ]);
        project.user("robot", roles).write("themata.toml", config);
        Self {
            token: project.token(&["robot"]),
            server: project.serve(&[]),
        }
    }

    fn send(&self, method: &str, query: &str, media_type: &str, body: &str) -> Answer {
        self.server.send(
            method,
            &format!("/sparql{query}"),
            &[("authorization", &self.token), ("content-type", media_type)],
            body,
        )
    }

    fn update(&self, text: &str) -> Answer {
        self.send(
            "POST",
            "",
            "application/sparql-update",
            &format!("PREFIX : <http://ex.org/v/> {text}"),
        )
    }

    fn releases(&self) -> usize {
        self.server.project.stored("manifest.json").len() - 2
    }
}

#[test]
fn an_update_reads_and_writes_the_source_and_makes_one_release() {
    let script = Script::new("--publisher v", "");
    let text = "INSERT DATA { :c skos:broader :a } ;
        INSERT { ?x skos:note [ :copy ?n ] } WHERE { ?x skos:broader/skos:notation ?n } ;
        INSERT { ?x :derived true } WHERE { ?x skos:narrower ?y } ;
        DELETE { :a skos:prefLabel ?l } INSERT { :a skos:prefLabel ?l ; skos:exactMatch ?w } WHERE { :a skos:prefLabel ?l GRAPH <urn:x-themata:w> { ?w ?p ?l } } ;
        DELETE WHERE { :a skos:note ?b . ?b :n ?n }";
    script.update(text).has_status(204);
    assert_eq!(script.releases(), 1);
    let source = script.server.project.source("v");
    assert_eq!(
        ["\"01.50\"", "derived", "prefLabel", "exactMatch", "/n>"]
            .map(|word| source.matches(word).count()),
        [3, 0, 1, 1, 0]
    );
    assert_eq!(
        script
            .server
            .select("SELECT (COUNT(DISTINCT ?note) AS ?n) { ?a skos:narrower/skos:note ?note }"),
        ["2"]
    );
    assert!(
        script
            .server
            .page("/v/releases")
            .text()
            .contains("SPARQL Update (robot)")
    );
    script
        .update("INSERT DATA { :c skos:broader :a }")
        .has_status(204);
    assert_eq!(script.releases(), 1);
}

#[test]
fn an_update_that_runs_out_of_time_changes_nothing() {
    let script = Script::new("--publisher *", "[sparql]\ntimeout_seconds = 1");
    let many: String = (0..12).map(|n| format!("?s{n} ?p{n} ?o{n} .")).collect();
    let text = format!(
        "INSERT DATA {{ GRAPH <urn:x-themata:v> {{ :x :y :z }} }} ; WITH <urn:x-themata:v> INSERT {{ :x :y :z }} WHERE {{ {many} }}"
    );
    let answer = script.update(&text).has_status(503);
    assert!(answer.text().contains("time limit"), "{}", answer.text());
    assert_eq!(script.releases(), 0);
}

#[test]
fn a_failing_update_changes_nothing() {
    let script = Script::new("--publisher *", "[sparql]\nupload_mb = 1");
    for (rest, status, words) in [
        ("LOAD <http://127.0.0.1:1/x>", 403, "LOAD is refused"),
        (
            "INSERT DATA { GRAPH <urn:x-themata:w> { :x :y :z } }",
            400,
            "one vocabulary",
        ),
        ("INSERT DATA { :x :y :z }", 400, "name one with GRAPH"),
        ("DROP GRAPH <urn:x-themata:typo>", 400, "no graph"),
        ("CREATE GRAPH <urn:x-themata:w>", 400, "exists already"),
        (
            "COPY <urn:x-themata:typo> TO <urn:x-themata:v>",
            400,
            "no graph <urn:x-themata:typo>",
        ),
        ("DROP ALL", 400, "one vocabulary"),
        (
            "DELETE { ?s ?p ?o } WHERE { SERVICE <http://127.0.0.1:1/> { ?s ?p ?o } }",
            400,
            "SERVICE is refused",
        ),
        ("INSERT DATA {", 400, "syntax error at 1:"),
    ] {
        let answer = script
            .update(&format!(
                "INSERT DATA {{ GRAPH <urn:x-themata:v> {{ :x :y :z }} }} ; {rest}"
            ))
            .has_status(status);
        assert!(answer.text().contains(words), "{}", answer.text());
    }
    assert!(
        script
            .send(
                "PUT",
                "?graph=urn:x-themata:v",
                "text/turtle",
                &turtle(":x :y :z .\n:broken")
            )
            .has_status(400)
            .text()
            .contains("line 2")
    );
    script
        .send("PUT", "?graph=urn:x-themata:v", "image/png", "x")
        .has_status(415);
    for graph in [
        "urn:x-themata:ontology:skos",
        "urn:x-themata:sparql",
        "http://ex.org/other",
    ] {
        script
            .send(
                "PUT",
                &format!("?graph={graph}"),
                "text/turtle",
                &turtle(":x :y :z ."),
            )
            .has_status(400);
    }
    let head = format!(
        "PUT /sparql?graph=urn:x-themata:v HTTP/1.1\r\nHost: x\r\nAuthorization: {}\r\nContent-Type: text/turtle\r\nContent-Length: 2000000\r\n\r\n",
        script.token
    );
    let mut start = [0; 12];
    std::io::Read::read_exact(&mut script.server.connect(&head), &mut start).unwrap();
    assert_eq!((&start, script.releases()), (b"HTTP/1.1 413", 0));
}

#[test]
fn the_graph_store_makes_adds_to_replaces_and_empties_a_vocabulary() {
    let script = Script::new("--publisher *", "");
    let (graph, project) = ("?graph=urn:x-themata:new", &script.server.project);
    script
        .send("PUT", graph, "text/turtle; charset=utf-8", &turtle(V))
        .has_status(201);
    script
        .send("PUT", graph, "text/turtle", &turtle(V))
        .has_status(204);
    assert_eq!(script.releases(), 1);
    script
        .send(
            "POST",
            graph,
            "application/ld+json",
            r#"{"@id": "http://ex.org/v/x", "http://ex.org/v/y": "z"}"#,
        )
        .has_status(204);
    assert_eq!(project.source("new").lines().count(), 7);
    script
        .send(
            "PUT",
            graph,
            "application/n-triples",
            "<urn:a:1> <urn:a:2> <urn:a:3> .",
        )
        .has_status(204);
    assert_eq!(project.source("new"), "<urn:a:1> <urn:a:2> <urn:a:3> .\n");
    script.send("DELETE", graph, "", "").has_status(204);
    script.send("DELETE", graph, "", "").has_status(404);
    script
        .server
        .get(&format!("/sparql{graph}"))
        .has_status(404);
    for path in ["/", "/new/", "/new/tree", "/new/search?q=a", "/new/changes"] {
        script.server.page(path);
    }
    project.run(&["rollback", "new"]).succeeds();
    assert_eq!(project.source("new").lines().count(), 1);
}

#[test]
fn updates_at_once_all_take_effect() {
    let script = Script::new("--publisher v", "");
    std::thread::scope(|scope| {
        for _ in 0..5 {
            scope.spawn(|| script.update("DELETE { ?b :n ?n } INSERT { ?b :n ?next } WHERE { ?b :n ?n BIND(?n + 1 AS ?next) }").has_status(204));
        }
    });
    assert_eq!(
        script
            .server
            .select("SELECT ?n { ?b <http://ex.org/v/n> ?n }"),
        ["6"]
    );
}
