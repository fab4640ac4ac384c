//! FRSAD's eleven user tasks, as the queries in `data/tasks` answer them on the demo.

use std::fs;
use std::path::Path;

use crate::support::Project;

const ANSWERS: [&[&str]; 11] = [
    &[
        "cataract",
        "diseases",
        "mercury poisoning",
        "Minamata disease",
    ],
    &["595.733,Dewey Decimal Classification"],
    &[
        "clothing,\"Garments as things to wear. For the dress of a period, a people or a role, use costume.\"",
        "costume,\"The dress of a period, a people or a role. For garments as things to wear, use clothing.\"",
    ],
    &[
        "mercury,Science thesaurus,https://w3id.org/themata/ns#accepted,Nomenclature of Inorganic Chemistry: IUPAC Recommendations 2005",
        "Trade-unions,Subject headings,https://w3id.org/themata/ns#obsolete,",
    ],
    &["ball games,0", "volleyball,1", "beach volleyball,2"],
    &["Saint Petersburg,Ленинград", "ladybirds,кокцинеллиды"],
    &["digitisation", "information retrieval", "metadata"],
    &[
        "synonym,coccinellids",
        "synonym,ladybugs",
        "variant,ladybird beetles",
    ],
    &["urn:x-themata:headings,Cats"],
    &["WW 260,National Library of Medicine Classification"],
    &[
        "artificial intelligence,machine learning",
        "computer science,artificial intelligence",
        "computer science,computer security",
        "computer science,digital libraries",
        "computer science,digitisation",
        "computer science,information retrieval",
        "computer science,metadata",
        "computer security,antivirus software",
        "computer security,malware",
        "computer worms,Mydoom",
        "malware,computer worms",
    ],
];

fn queries() -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("data/tasks");
    let mut files: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    files.sort();
    assert_eq!(files.len(), ANSWERS.len());
    files
        .iter()
        .map(|file| fs::read_to_string(file).unwrap())
        .collect()
}

#[test]
fn each_task_has_its_exact_answer() {
    let server = Project::new().serve(&["--demo"]);
    for (query, expected) in queries().iter().zip(ANSWERS) {
        let answer = server.query(query, "text/csv").has_status(200);
        assert_eq!(
            answer.text().lines().skip(1).collect::<Vec<_>>(),
            expected,
            "{query}"
        );
    }
}

#[test]
fn the_tutorial_shows_the_tested_queries() {
    let tutorial = include_str!("../../docs/tasks.md");
    for query in queries() {
        let (title, body) = query.split_once('\n').unwrap();
        assert!(tutorial.contains(body), "{title}");
    }
}

#[test]
fn the_demo_is_trilingual_and_uses_every_attribute_and_relation() {
    let server = Project::new().serve(&["--demo"]);
    let unused = "SELECT ?term {
        VALUES ?ontology { <urn:x-themata:ontology:themata> <urn:x-themata:ontology:frsad> }
        GRAPH ?ontology { ?term a ?kind FILTER(STRENDS(STR(?kind), 'Property')) }
        FILTER(?term NOT IN (frsad:P2001, frsad:P2002, frsad:P3002))
        FILTER NOT EXISTS { ?s ?term ?o } }";
    assert_eq!(server.select(unused), [""; 0]);
    let unlabelled = "SELECT ?thema { ?thema a frsad:C1001 VALUES ?language { 'en' 'ru' 'zh' }
        FILTER NOT EXISTS { ?thema skos:prefLabel ?label FILTER(LANG(?label) = ?language) } }";
    assert_eq!(server.select(unlabelled), [""; 0]);
    assert_eq!(
        server
            .select("SELECT ?thema { ?thema a frsad:C1001 }")
            .len(),
        161
    );
}
