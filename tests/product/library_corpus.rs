//! Real records, which are not part of the repository.

use std::collections::BTreeMap;

use oxigraph::io::RdfFormat;

use crate::support::{Project, Triples, encode, shared, triples};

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
    let kinds = [
        "marc-bib/",
        "mods/",
        "cerif/",
        "citations/",
        "zthes/",
        "marc-authority/",
        "vdex/",
        "mads/",
    ];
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
    assert_eq!(seen, 45);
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

#[test]
#[ignore = "needs the shared corpus"]
fn no_zthes_sample_loses_a_term_a_relation_or_a_note() {
    for entry in shared("corpus/library/zthes").read_dir().unwrap() {
        let xml = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        crate::thesauri::assert_zthes_survives(&xml);
    }
}

#[test]
#[ignore = "needs the shared corpus"]
fn the_spreadsheets_have_their_themata_and_the_levels_are_the_hierarchy_of_the_rdf() {
    let project = Project::new();
    for (id, file, themata) in [
        ("levels", "sheets/uat-levels.csv", "2,275"),
        ("voc4cat", "sheets/voc4cat-vocexcel.xlsx", "532"),
        ("soil", "sheets/soil-methods-skosplay.xlsx", "236"),
        ("uat", "uat.rdf.gz", "2,372"),
    ] {
        let run = project
            .run(&["load", &corpus(&format!("vocabularies/{file}")), "--id", id])
            .succeeds();
        assert!(run.out.contains(&format!(" {themata} themata")), "{run:?}");
    }
    let server = project.serve(&[]);
    let hierarchy = |id| {
        let pairs = server.select(&format!(
            "SELECT (STR(?a) AS ?x) (STR(?b) AS ?y) FROM <urn:x-themata:{id}> {{ [] skos:prefLabel ?a ; skos:broader/skos:prefLabel ?b
               FILTER(LANG(?a) != 'en-gb' && LANG(?b) != 'en-gb') }}"
        ));
        let tidy = |pair: &String| {
            pair.replace('"', " ")
                .split('\t')
                .map(|name| Vec::from_iter(name.split_whitespace()).join(" "))
                .collect::<Vec<_>>()
        };
        std::collections::BTreeSet::from_iter(pairs.iter().map(tidy))
    };
    assert!(hierarchy("uat").len() > 2600);
    assert_eq!(
        Vec::from_iter(hierarchy("levels").symmetric_difference(&hierarchy("uat"))),
        Vec::<&Vec<String>>::new()
    );
}

/// `docs/formats.md` gives the reasons.
fn is_explained(expected: &str, ours: &Triples) -> bool {
    let (subject, rest) = expected.split_once(' ').unwrap();
    let (property, value) = rest.split_once(' ').unwrap();
    let words = value
        .trim_start_matches('"')
        .trim_start_matches("Source: ")
        .split("\"@")
        .next()
        .unwrap();
    let has = |name: &str| {
        let same = ours
            .iter()
            .filter(|own| own.starts_with(subject) && own.contains(name));
        same.into_iter().any(|own| {
            words
                .split(' ')
                .all(|word| own.contains(word.trim_end_matches([',', '.'])))
        })
    };
    match property.rsplit(['#', '/']).next().unwrap() {
        "note>" => has("/source>") || has("#scopeNote>"),
        name @ ("editorialNote>" | "historyNote>") => has(name),
        "classHere>" | "including>" => true,
        "related>" => value.starts_with("<http://d-nb.info/gnd/"),
        "exactMatch>" => value.starts_with("<http://isni.org/"),
        _ => false,
    }
}

#[test]
#[ignore = "needs the shared corpus"]
fn authority_records_agree_with_mc2skos_or_differ_as_explained() {
    let folder = shared("corpus/library/marc-authority");
    let names = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path().display().to_string());
    let (mut same, mut all) = (0, 0);
    for expected in names.filter(|name| name.ends_with(".expected.ttl")) {
        let project = Project::new();
        project
            .run(&[
                "load",
                &expected.replace(".expected.ttl", ".xml"),
                "--id",
                "v",
            ])
            .succeeds();
        let ours = triples(
            RdfFormat::Turtle,
            project.run(&["export", "v"]).out.as_bytes(),
        );
        for triple in triples(RdfFormat::Turtle, &std::fs::read(&expected).unwrap()) {
            assert!(
                ours.contains(&triple) || is_explained(&triple, &ours),
                "{triple}"
            );
            (same, all) = (same + usize::from(ours.contains(&triple)), all + 1);
        }
    }
    assert_eq!((same, all), (71, 97));
}
