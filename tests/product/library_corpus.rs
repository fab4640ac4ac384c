//! Real records, which are not part of the repository.

use std::collections::BTreeMap;

use crate::support::{Project, encode, shared};

fn corpus(path: &str) -> String {
    shared("corpus").join(path).display().to_string()
}

#[test]
#[ignore = "needs the shared corpus"]
fn every_sample_has_the_records_of_its_manifest() {
    let manifest = std::fs::read_to_string(corpus("library/MANIFEST.tsv")).unwrap();
    let rows = manifest
        .lines()
        .map(|line| Vec::from_iter(line.split('\t')));
    let kinds = ["marc-bib/", "mods/", "cerif/", "citations/"];
    let mut seen = 0;
    for row in rows.filter(|row| kinds.iter().any(|kind| row[0].starts_with(kind))) {
        let Ok(count) = row[7].parse::<usize>() else {
            continue;
        };
        let run =
            Project::new().run(&["load", &corpus(&format!("library/{}", row[0])), "--id", "x"]);
        let summary = run.succeeds().out.replace(',', "");
        assert!(
            summary.contains(&format!("  {count} record")),
            "{}: {summary}",
            row[0]
        );
        seen += 1;
    }
    assert_eq!(seen, 19);
}

#[test]
#[ignore = "needs the shared corpus"]
fn postings_are_what_sparql_counts() {
    for (vocabulary, works, linked) in [
        ("stw-9.06.ttl.gz", "econstor-stw.nt.gz", 2863),
        ("nwbib.ttl.gz", "lobid-nwbib.trig.gz", 32),
    ] {
        let project = Project::new();
        for (id, file) in [
            ("w", format!("bibliographic/{works}")),
            ("v", vocabulary.to_owned()),
        ] {
            project
                .run(&["load", &corpus(&format!("vocabularies/{file}")), "--id", id])
                .succeeds();
        }
        let server = project.serve(&["--quiet"]);
        for (path, narrower) in [("dct:subject", 0), ("dct:subject/skos:broader*", 1)] {
            let rows = server.select(&format!(
                "SELECT ?t (COUNT(DISTINCT ?w) AS ?n) {{ ?w {path} ?t
                   FILTER EXISTS {{ GRAPH <urn:x-themata:v> {{ ?t a skos:Concept }} }} }} GROUP BY ?t"
            ));
            let counts: BTreeMap<_, _> =
                rows.iter().filter_map(|row| row.split_once('\t')).collect();
            assert!(counts.len() == linked || (narrower == 1 && counts.len() > linked));
            for (thema, count) in counts {
                let about = encode(thema.trim_matches(['<', '>']));
                let list = server.get(&format!(
                    "/v/works?format=json&limit=1&narrower={narrower}&about={about}"
                ));
                assert_eq!(list.json()["total"].to_string(), count, "{thema} {path}");
            }
        }
    }
}
