//! Bibliographic records in and out, and the linking of their headings.

use std::collections::BTreeSet;

use crate::support::{Project, Server, iso_2709, sample};

const SUBJECTS: &str = ":cats a skos:Concept ; skos:prefLabel 'Cats'@en .
    :art a skos:Concept ; skos:prefLabel 'Art'@en .
    :metal a skos:Concept ; skos:prefLabel 'Quicksilver'@en ; skos:altLabel 'Mercury'@en .
    :planet a skos:Concept ; skos:prefLabel 'Mercury'@en .";

fn load(project: &Project, name: &str) -> crate::support::Run {
    project
        .run(&["load", &sample(name), "--id", "w"])
        .succeeds()
}

fn postings(server: &Server, thema: &str) -> serde_json::Value {
    let list = server.get(&format!(
        "/v/works?format=json&about=http://ex.org/v/{thema}"
    ));
    list.json()["total"].take()
}

#[test]
fn editions_of_one_author_and_title_are_one_work() {
    let project = Project::new();
    let summary = load(&project, "books.marcxml").out;
    assert!(
        summary.contains("4 records, 2 works, 4 publications"),
        "{summary}"
    );
    let page = project.serve(&[]).entity("urn:x-themata:w:publication/b3");
    assert_eq!(
        page.texts(".chain .trait").join(" "),
        "work expression manifestation manifestation expression manifestation"
    );
    assert_eq!(page.texts(".authors a"), ["Example Müller"]);
}

#[test]
fn headings_are_linked_only_when_certain_in_either_order_of_loading() {
    for works_first in [false, true] {
        let project = Project::new();
        if works_first {
            load(&project, "books.marcxml");
        }
        project.load("v", SUBJECTS);
        if !works_first {
            let warnings = load(&project, "books.marcxml").err;
            assert!(
                warnings
                    .contains("several hosted themata and are kept as text, such as \"Mercury\"")
            );
            assert!(
                warnings.contains("no hosted thema and are kept as text, such as \"Basketry\"")
            );
        }
        let server = project.serve(&[]);
        let counts = ["cats", "art", "metal", "planet"].map(|thema| postings(&server, thema));
        assert_eq!(counts, [1, 1, 0, 0]);
        let open = server.page("/w/headings");
        assert_eq!(
            open.texts("td:first-child"),
            ["Mercury lcsh", "Basketry lcsh"]
        );
        assert_eq!(open.texts("td li").len(), 2);
    }
}

#[test]
fn link_to_confines_names_to_a_vocabulary() {
    let other = "<http://ex.org/o/1> a skos:Concept ; skos:prefLabel 'cats'@en .";
    let project = Project::with(&[("v", SUBJECTS), ("other", other)]);
    load(&project, "papers.ris");
    assert_eq!(postings(&project.serve(&[]), "cats"), 0);
    project
        .run(&["load", &sample("papers.ris"), "--id", "w", "--link-to", "v"])
        .succeeds();
    assert_eq!(postings(&project.serve(&[]), "cats"), 1);
}

#[test]
fn each_format_gives_the_same_paper() {
    for name in ["papers.bib", "papers.ris", "titles.csv"] {
        let project = Project::with(&[("v", SUBJECTS)]);
        assert!(
            load(&project, name).out.contains("2 records, 2 works"),
            "{name}"
        );
        let list = project
            .serve(&[])
            .get("/v/works?format=json&about=http://ex.org/v/cats")
            .json();
        let paper = &list["results"][0];
        assert_eq!(paper["title"], "Cats & DNA: 100% of <them>", "{name}");
        assert_eq!(paper["year"], 2020);
        assert_eq!(paper["creators"][0], "Example Müller");
        assert_eq!(paper["creators"][1], "Example van Second");
    }
}

#[test]
fn iris_do_not_depend_on_the_order_of_records() {
    let project = Project::new();
    load(&project, "papers.ris");
    let text = std::fs::read_to_string(sample("papers.ris")).unwrap();
    project.write(
        "turned.ris",
        Vec::from_iter(text.rsplit("\n\n")).join("\n\n"),
    );
    let again = project.run(&["load", "turned.ris", "--id", "w"]).succeeds();
    assert!(again.out.contains("unchanged"), "{again:?}");
}

#[test]
fn publications_come_back_from_each_export() {
    let facts = |project: &Project, id: &str| {
        let query = format!(
            "SELECT ?title ?page ?order ?name ?subject FROM <urn:x-themata:{id}> {{
               ?p a pub:Publication ; dct:title ?title ; dct:issued ?date . OPTIONAL {{ ?p bibo:pageEnd ?page }}
               OPTIONAL {{ ?l pub:from ?p ; pub:role role:author ; pub:order ?order ; pub:to/foaf:name ?name }}
               OPTIONAL {{ ?w frbroo:R3/frbroo:R4 ?p ; dct:subject ?subject }} }}"
        );
        let rows = project
            .run(&["query", &query, "--format", "tsv"])
            .succeeds()
            .out;
        BTreeSet::from_iter(rows.lines().map(str::to_owned))
    };
    let project = Project::with(&[("v", SUBJECTS)]);
    load(&project, "papers.bib");
    assert_eq!(facts(&project, "w").len(), 5);
    for format in ["bibtex", "mods", "cerif"] {
        project
            .run(&["export", "w", "--format", format, "-o", format])
            .succeeds();
        project.run(&["load", format, "--id", format]).succeeds();
        assert_eq!(facts(&project, format), facts(&project, "w"), "{format}");
    }
    let server = project.serve(&[]);
    assert_eq!(
        server.get("/w/dump.bib").body,
        std::fs::read(project.path("bibtex")).unwrap()
    );
    let one = server.get("/entity?uri=urn:x-themata:w:publication/second&format=bibtex");
    assert!(one.text().starts_with("@book{second,") && !one.text().contains("@article"));
}

#[test]
fn binary_marc_is_read_in_each_of_its_encodings() {
    let title = b"\xca\xee\xf8\xea\xe8 \xe8 \xe8\xf1\xea\xf3\xf1\xf1\xf2\xe2\xee";
    let rusmarc = [&b"1 \x1fa"[..], title].concat();
    for (record, expected) in [
        (
            iso_2709("nam a", &[("245", "10\x1faCafé".as_bytes())]),
            "Café",
        ),
        (
            iso_2709("nam  ", &[("245", b"10\x1faCaf\xe2e \x1b(NkO[KI\x1b(B")]),
            "Café Кошки",
        ),
        (iso_2709("nam0 ", &[("200", &rusmarc)]), "Кошки и искусство"),
    ] {
        let project = Project::new();
        project
            .write("w.mrc", record)
            .run(&["load", "w.mrc"])
            .succeeds();
        assert!(
            project
                .source("w")
                .contains(&format!("title> \"{expected}\"")),
            "{expected}"
        );
    }
}

#[test]
fn a_broken_record_is_reported_with_its_position_and_the_rest_are_kept() {
    let sound = |title: &str| iso_2709("nam a", &[("245", format!("10\x1fa{title}").as_bytes())]);
    let mut damaged = sound("Two");
    damaged[28] = b'?';
    let bibtex = "@book{a, title={One}}\n@book{b, title={Two}\n@book{c, title={Three}}";
    for (name, content, place) in [
        (
            "w.mrc",
            [sound("One"), damaged, sound("Three")].concat(),
            "record 2",
        ),
        ("w.bib", bibtex.into(), "line 2"),
    ] {
        let project = Project::new();
        let run = project.write(name, content).run(&["load", name]).succeeds();
        assert!(
            run.out.contains("2 records") && run.err.contains(place),
            "{run:?}"
        );
        project.run(&["load", name, "--strict"]).fails(1, &[place]);
    }
}

#[test]
fn imports_use_only_terms_that_the_ontologies_define() {
    let project = Project::new();
    for name in std::fs::read_dir(sample("")).unwrap() {
        let path = name.unwrap().path();
        let id = path
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .replace('.', "-");
        project
            .run(&["load", path.to_str().unwrap(), "--id", &id])
            .succeeds();
    }
    let undefined = project.serve(&["--demo"]).select(
        "SELECT DISTINCT ?term { { ?s ?term ?o } UNION { ?s ?p ?term }
           FILTER STRSTARTS(STR(?term), 'https://w3id.org/themata/')
           FILTER NOT EXISTS { GRAPH ?g { ?term a ?kind } } }",
    );
    assert_eq!(undefined, [""; 0]);
}
