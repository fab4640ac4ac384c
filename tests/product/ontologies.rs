//! The bundled ontologies: what they hold, and how they are published.

use std::collections::BTreeSet;

use crate::support::{Project, Server, shared};

const NAMES: [&str; 13] = [
    "skos",
    "skos-xl",
    "iso-thes",
    "frsad",
    "themata",
    "frbroo",
    "crm",
    "publications",
    "publication-types",
    "roles",
    "terms",
    "common",
    "alignment",
];

fn iris(server: &Server, pattern: &str) -> BTreeSet<String> {
    let rows = server.select(&format!(
        "SELECT DISTINCT ?x {{ GRAPH ?g {{ {pattern} }} FILTER isIRI(?x) }}"
    ));
    rows.iter()
        .map(|iri| iri.trim_matches(['<', '>']).to_owned())
        .collect()
}

#[test]
fn each_ontology_is_a_page_an_rdf_document_and_a_named_graph() {
    let server = Project::new().serve(&[]);
    assert_eq!(
        server.page("/ontology").texts(".entries h2").len(),
        NAMES.len()
    );
    for name in NAMES {
        assert!(
            server
                .page(&format!("/ontology/{name}"))
                .texts(".terms > li")
                .len()
                > 5,
            "{name}"
        );
        let graph = server.select(&format!(
            "SELECT * FROM <urn:x-themata:ontology:{name}> {{ ?s ?p ?o }}"
        ));
        for format in ["ttl", "jsonld", "rdf", "nt"] {
            assert_eq!(
                server
                    .get(&format!("/ontology/{name}?format={format}"))
                    .triples()
                    .len(),
                graph.len()
            );
        }
    }
    assert_eq!(
        server.select("SELECT * { ?s ?p ?o }").len(),
        0,
        "they are not in the default graph"
    );
}

#[test]
fn a_term_leads_to_its_entry_in_the_language_asked_for() {
    let server = Project::new().serve(&[]);
    let redirect = server.send(
        "GET",
        "/entity?uri=http://iflastandards.info/ns/fr/frsad/C1002&lang=ru",
        &[],
        "",
    );
    assert_eq!(
        redirect.header("location"),
        "/ontology/frsad?lang=ru#frsad:C1002"
    );
    assert_eq!(
        server
            .page("/ontology/frsad?lang=ru")
            .texts("[id='frsad:C1002'] h2"),
        ["номен"]
    );
}

#[test]
fn every_term_has_its_labels_and_a_definition() {
    let server = Project::new().serve(&[]);
    for (names, languages) in [
        ("skos skos-xl frsad themata", "'en' 'ru' 'zh'"),
        ("iso-thes frbroo crm", "'en'"),
    ] {
        for (name, path) in names.split(' ').flat_map(|n| {
            ["rdfs:label|skos:prefLabel", "rdfs:comment|skos:definition"].map(|p| (n, p))
        }) {
            let lacking = format!(
                "SELECT ?term FROM <urn:x-themata:ontology:{name}> {{
                   ?term a ?kind FILTER(isIRI(?term) && ?kind != owl:Ontology) VALUES ?language {{ {languages} }}
                   FILTER NOT EXISTS {{ ?term {path} ?text FILTER(LANG(?text) = ?language) }} }}"
            );
            assert_eq!(server.select(&lacking), [""; 0], "{name} {path}");
        }
    }
}

/// The rows of a shared term table, each cell split into its values.
fn table(name: &str) -> Vec<Vec<Vec<String>>> {
    let text = std::fs::read_to_string(shared(&format!("reference/terms/{name}.tsv"))).unwrap();
    let cell = |cell: &str| {
        cell.split([' ', ',', '(', ')'])
            .filter(|v| !v.is_empty())
            .map(str::to_owned)
            .collect()
    };
    text.lines()
        .skip(2)
        .map(|line| line.split('\t').map(cell).collect())
        .collect()
}

#[test]
#[ignore = "needs the shared term tables"]
fn no_official_iri_is_invented_and_none_of_frsad_or_frbroo_is_missing() {
    let server = Project::new().serve(&[]);
    let tables = [
        "frsad",
        "frbroo",
        "frbroo-forth",
        "crm",
        "iso-thes",
        "gvp",
        "lrmoo",
        "cito",
        "fabio-types",
        "coar-publication-types",
    ]
    .map(table);
    let official: BTreeSet<&String> = tables.iter().flatten().flatten().flatten().collect();
    let namespaces = [
        "http://iflastandards.info/",
        "http://www.cidoc-crm.org/",
        "http://purl.org/iso25964/",
        "http://vocab.getty.edu/",
        "http://purl.org/spar/",
        "http://purl.org/coar/",
    ];
    let headers = iris(&server, "?x a owl:Ontology");
    for iri in iris(
        &server,
        "{ ?x ?p ?o } UNION { ?s ?x ?o } UNION { ?s ?p ?x }",
    )
    .difference(&headers)
    {
        let is_term = namespaces
            .iter()
            .any(|namespace| iri.starts_with(namespace))
            && !iri.ends_with(['/', '#']);
        assert!(!is_term || official.contains(iri), "{iri} is in no table");
    }

    let defined = iris(&server, "?x a ?kind ; rdfs:label ?label");
    for row in tables[0].iter().chain(&tables[1]).chain(&tables[4]) {
        assert!(defined.contains(&row[0][0]), "{} is missing", row[0][0]);
    }
    for row in &tables[2] {
        let (long, code) = (&row[0][0], row[0][0].split('_').next().unwrap());
        assert!(
            defined.contains(long) || defined.contains(code),
            "{long} is missing"
        );
    }
}

#[test]
#[ignore = "needs the shared term tables"]
fn domains_ranges_and_inverses_are_those_of_the_tables() {
    let server = Project::new().serve(&[]);
    for (column, path) in [
        (3, "rdfs:domain"),
        (4, "rdfs:range"),
        (6, "owl:inverseOf|^owl:inverseOf"),
    ] {
        let ours = server.select(&format!(
            "SELECT ?term ?value {{ GRAPH ?g {{ ?term {path} ?value }} }}"
        ));
        for row in table("frsad").iter().chain(&table("frbroo")) {
            for value in row[column]
                .iter()
                .filter(|value| value.contains("iflastandards"))
            {
                assert!(
                    ours.contains(&format!("<{}>\t<{value}>", row[0][0])),
                    "{} {path} {value}",
                    row[0][0]
                );
            }
        }
    }
}
