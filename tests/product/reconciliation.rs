//! Keywords to themata, over HTTP and in a file.

use serde_json::json;

use crate::support::{Project, encode};

const THEMATA: &str = "
    :metals a skos:Concept ; skos:prefLabel 'Metals'@en .
    :metal a skos:Concept ; skos:prefLabel 'Mercury'@en, 'Quecksilber'@de ; skos:altLabel '=Hg'@en ; skos:broader :metals ; skos:notation '80' .
    :planet a skos:Concept, :Place ; skos:prefLabel 'Mercury (planet)'@en ; skos:definition '<b>First</b>'@en .
    :old a skos:Concept ; skos:prefLabel 'Phlogiston'@en ; owl:deprecated true .";

#[test]
fn only_what_is_unambiguous_is_a_match() {
    let server = Project::with(&[("v", THEMATA)]).serve(&[]);
    for (query, best, is_match) in [
        (json!({ "query": "mercury" }), "metal", false),
        (json!({ "query": " QUECKSILBER " }), "metal", true),
        (json!({ "query": "Queksilber" }), "metal", false),
        (json!({ "query": 80 }), "metal", true),
        (json!({ "query": "http://ex.org/v/planet" }), "planet", true),
        (json!({ "query": "Phlogiston" }), "old", false),
        (
            json!({ "query": "mercury", "type": "http://ex.org/v/Place" }),
            "planet",
            false,
        ),
        (
            json!({ "query": "mercury", "properties": [{ "pid": "skos:broader", "v": "metals" }] }),
            "metal",
            true,
        ),
        (
            json!({ "query": "Quecksilber", "properties": [{ "pid": "notation", "v": [1, 2] }] }),
            "metal",
            false,
        ),
        (
            json!({ "properties": [{ "pid": "broader", "v": { "id": "http://ex.org/v/metals" } }] }),
            "metal",
            true,
        ),
    ] {
        let form = format!("queries={}", encode(&json!({ "q0": query }).to_string()));
        let answer = server
            .send(
                "POST",
                "/v/reconcile",
                &[("content-type", "application/x-www-form-urlencoded")],
                &form,
            )
            .json();
        let first = &answer["q0"]["result"][0];
        assert_eq!(
            (&first["id"], &first["match"]),
            (&json!(format!("http://ex.org/v/{best}")), &json!(is_match)),
            "{query}"
        );
    }
    server.get("/v/reconcile?queries=%5B").has_status(400);
    let extend = json!({ "ids": ["metal"], "properties": [{ "id": "prefLabel", "settings": { "language": "de" } }] });
    let rows = &server
        .get(&format!(
            "/v/reconcile?extend={}",
            encode(&extend.to_string())
        ))
        .json()["rows"];
    assert_eq!(
        rows["metal"]["prefLabel"],
        json!([{ "str": "Quecksilber" }])
    );
    let preview = server.page("/v/reconcile/preview?id=http://ex.org/v/planet");
    assert_eq!(preview.texts("p"), ["<b>First</b>"]);
    assert!(
        !preview
            .header("content-security-policy")
            .contains("frame-ancestors")
    );
}

#[test]
fn a_file_keeps_its_rows_as_they_are_written() {
    let project = Project::with(&[("v", THEMATA)]);
    project.write("k.csv", "\u{feff}My list\r\nno; Keyword ;note\r\n007;\"metals\";\"a;\r\nb\"\r\n\r\n1.10;Phlogiston\r\n2;;=x");
    assert_eq!(
        project
            .run(&["reconcile", "k.csv", "--column", "keyword"])
            .succeeds()
            .out,
        "\u{feff}My list\r\nno; Keyword ;note;Keyword URI;Keyword label;Keyword candidates\r\n\
         007;\"metals\";\"a;\r\nb\";http://ex.org/v/metals;Metals;\r\n\r\n1.10;Phlogiston;;;;Phlogiston <http://ex.org/v/old>\r\n2;;=x;;;"
    );
    project
        .run(&["reconcile", "k.csv", "--column", "term"])
        .fails(1, &["no column `term`"]);
}

#[test]
fn a_comma_in_a_list_of_one_column_is_text() {
    let project = crate::support::Project::new();
    project
        .write("v.csv", "Term\nCats, wild\nCats, domestic\nCats\n")
        .run(&["load", "v.csv", "--base", "http://ex.org/"])
        .succeeds();
    let run = project
        .write("k.csv", "Keyword\nCats, wild\n")
        .run(&["reconcile", "k.csv", "--column", "keyword"])
        .succeeds();
    assert_eq!(
        run.out,
        "Keyword,Keyword URI,Keyword label,Keyword candidates\n\"Cats, wild\",http://ex.org/cats-wild-662696ec27a2,\"Cats, wild\",\n"
    );
}
