//! Thesauri as Zthes, MARC and VDEX, and round trips through every format.

use std::collections::BTreeSet;

use fastrand::Rng;
use quick_xml::events::Event;

use crate::support::{Project, sample};
use crate::tables::outline;

fn loaded(name: &str) -> Project {
    let project = Project::new();
    project
        .run(&[
            "load",
            &sample(name),
            "--id",
            "v",
            "--base",
            "http://ex.org/v/",
            "--strict",
        ])
        .succeeds();
    project
}

fn rows(project: &Project, query: &str) -> BTreeSet<String> {
    let table = project
        .run(&["query", query, "--format", "tsv"])
        .succeeds()
        .out;
    table.lines().skip(1).map(str::to_owned).collect()
}

#[track_caller]
fn assert_holds(project: &Project, patterns: &[&str]) {
    for pattern in patterns {
        let query = format!(
            "PREFIX : <http://ex.org/v/> PREFIX term: <https://w3id.org/themata/terms#> SELECT (1 AS ?x) {{ {pattern} }}"
        );
        assert_eq!(rows(project, &query).len(), 1, "{pattern}");
    }
}

/// Each element of each term, and each relation, as a line that begins with the term's id.
pub fn zthes_facts(xml: &str) -> BTreeSet<String> {
    let (mut reader, mut facts) = (quick_xml::Reader::from_str(xml), BTreeSet::new());
    let (mut id, mut relation) = (String::new(), None::<String>);
    loop {
        match reader.read_event().unwrap() {
            Event::Eof => return facts,
            Event::End(tag) if tag.name().into_inner() == "relation" => relation = None,
            Event::Start(tag) => {
                let name = tag.name().into_inner().to_lowercase().replace("scope", "");
                let attributes = tag
                    .attributes()
                    .flatten()
                    .map(|own| format!("{}={} ", own.key.into_inner(), own.value));
                let attributes: String = attributes.collect();
                if name == "relation" {
                    relation = Some(attributes);
                } else if name.len() > 4
                    && (name.starts_with("term")
                        || [
                            "relationtype",
                            "relationweight",
                            "sourcedb",
                            "hitcount",
                            "fieldname",
                        ]
                        .contains(&&*name))
                {
                    let text = quick_xml::escape::unescape(
                        &reader.read_text(tag.name()).unwrap().xml10_content(),
                    )
                    .unwrap()
                    .split_whitespace()
                    .collect::<Vec<_>>()
                    .join(" ");
                    match (&mut relation, &*name) {
                        (Some(relation), "termid") => {
                            facts.extend([format!("{id} {relation}{text}")])
                        }
                        (Some(relation), "relationweight") => {
                            relation.insert_str(0, &format!("weight={text} "))
                        }
                        (Some(relation), "relationtype" | "sourcedb") => {
                            *relation += &format!("{text} ")
                        }
                        (Some(_), _) => {}
                        (None, "termid") => id = text,
                        (None, _) => facts.extend(
                            (!text.is_empty()).then(|| format!("{id} {name} {attributes}{text}")),
                        ),
                    }
                }
            }
            _ => {}
        }
    }
}

#[track_caller]
pub fn assert_zthes_survives(xml: &str) {
    let project = Project::new();
    project
        .write("v.xml", xml)
        .run(&["load", "v.xml"])
        .succeeds();
    let (given, back) = (
        zthes_facts(xml),
        zthes_facts(
            &project
                .run(&["export", "v", "--format", "zthes"])
                .succeeds()
                .out,
        ),
    );
    assert!(given.len() > 5);
    assert_eq!(
        Vec::from_iter(given.difference(&back)),
        [""; 0],
        "{xml:.9000}"
    );
}

#[test]
fn zthes_terms_become_nomina_and_equivalent_terms_one_thema() {
    let project = loaded("animals.zthes.xml");
    assert_eq!(
        outline(&project, "v"),
        "Animals; Cats <Animals =Felines =Moggies =Коты; Jaguar (animal) <Animals; Wild cats <Cats"
    );
    assert_holds(
        &project,
        &[
            ":2 skos:prefLabel 'Кошки'@ru, '家猫'@zh ; skos:scopeNote 'Домашние и дикие.'@ru ; skos:note 'small'@en ; skos:related :5",
            ":4 a skos:Collection ; skos:member :2 ; isothes:superOrdinate :1 FILTER NOT EXISTS { :4 a skos:Concept }",
            ":2 skosxl:prefLabel [ term:id '2' ; term:approval 'approved' ; term:postings/term:hits 12 ]",
            "?n skosxl:literalForm 'Коты'@ru ; th:lexicalVariant/skosxl:literalForm 'Кошки'@ru",
        ],
    );
    assert_zthes_survives(&std::fs::read_to_string(sample("animals.zthes.xml")).unwrap());
}

#[test]
fn zthes_before_version_0_5_is_one_document_a_term() {
    let term = |id, name, rest| {
        format!(
            "<?xml version='1.0'?><Zthes><termId>{id}</termId><termName>{name}</termName>{rest}</Zthes>\n"
        )
    };
    let project = Project::new();
    let xml = term(1, "Animals", "")
        + &term(
            2,
            "Cats",
            "<relation><relationType>BT</relationType><termId>1</termId></relation>",
        );
    project
        .write("v.xml", xml)
        .run(&["load", "v.xml"])
        .succeeds();
    assert_eq!(outline(&project, "v"), "Animals; Cats <Animals");
}

#[test]
fn any_tangle_of_zthes_terms_survives() {
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        let mut term = |id| {
            let mut pick =
                |words: &'static str| rng.choice(Vec::from_iter(words.split(' '))).unwrap();
            let (kind, language, label) = (
                pick("PT PT PT ND ND NL TT"),
                pick("en en ru ger"),
                pick("Scope Definition Source Own"),
            );
            let relation = |_| {
                format!(
                    "<relation{}><relationType>{}</relationType><termId>{}</termId></relation>",
                    pick("    weight=\"7\"").replace("we", " we"),
                    pick("BT NT RT USE UF LE SYN X-OWN"),
                    pick("0 1 2 3 4 5 6 7 8 9 10 11")
                )
            };
            let relations: String = (0..3).map(relation).collect();
            format!(
                "<term><termId>{id}</termId><termName>Name {id}</termName><termType>{kind}</termType><termLanguage>{language}</termLanguage><termNote label=\"{label}\">On {id}</termNote>{relations}</term>\n"
            )
        };
        assert_zthes_survives(&format!(
            "<Zthes>{}</Zthes>",
            String::from_iter((0..12).map(&mut term))
        ));
    }
}

#[test]
fn zthes_has_the_postings_of_hosted_works() {
    let project = Project::with(&[
        ("v", ":a a skos:Concept ; skos:prefLabel 'A'@en ."),
        ("w", ":x dct:subject :a . :y dct:subject :a ."),
    ]);
    let facts = zthes_facts(project.serve(&[]).get("/v/page/a?format=zthes").text());
    assert!(
        facts.contains("a sourcedb w") && facts.contains("a hitcount 2"),
        "{facts:?}"
    );
}

#[test]
fn marc_headings_tracings_and_mappings_are_read() {
    let project = loaded("animals.marcxml");
    assert_eq!(
        outline(&project, "v"),
        "Animals; Cats <Animals =Felines; Cats--Egypt--History <Cats"
    );
    assert_holds(
        &project,
        &[
            ":a2 skos:exactMatch <http://example.org/chats> ; skos:closeMatch <http://dewey.info/class/636.8/e23/>",
            ":a2 skos:prefLabel 'Кошки'@ru ; term:broaderHeading 'Pets'@en ; dct:source 'An example (p. 1)'@en ; dct:created '1999-02-03'^^xsd:date",
            ":a2 skosxl:altLabel/frsad:P3013 th:obsolete",
            ":a3 skosxl:prefLabel/th:components/rdf:rest/rdf:first/skosxl:literalForm 'Egypt'@en",
        ],
    );
    let back = project.serve(&[]).get("/v/page/a3?format=marc");
    assert!(
        back.text().contains("\x1faCats\x1fzEgypt\x1fxHistory\x1e"),
        "{}",
        back.text()
    );
}

#[test]
fn vdex_is_read_nested_and_with_relationships() {
    let project = loaded("animals.vdex");
    assert_eq!(outline(&project, "v"), "Animals; Cats <Animals =Felines");
    assert_holds(
        &project,
        &[
            "<http://ex.org/v/1%3A%3A10%20a> skos:prefLabel 'Кошки'@ru ; skos:definition 'Small, and they purr.'@en",
        ],
    );
}

#[test]
fn no_xml_reader_opens_an_outside_entity() {
    for (root, content) in [
        (
            "Zthes",
            "<term><termId>1</termId><termName>&x;</termName></term>",
        ),
        ("vdex", "<term><caption>&x;</caption></term>"),
        ("record", "<leader>&x;</leader>"),
    ] {
        let project = Project::new();
        let xml = format!(
            "<!DOCTYPE {root} [<!ENTITY x SYSTEM 'secret.txt'>]><{root}>{content}</{root}>"
        );
        project
            .write("secret.txt", "secret")
            .write("v.xml", xml)
            .run(&["load", "v.xml"])
            .fails(1, &["&x;"]);
    }
}

fn random_vocabulary(rng: &mut Rng) -> String {
    const WORDS: [&str; 16] = [
        "007",
        "1.10",
        "=1+1",
        "'-x",
        "a|b",
        "||",
        "c; d",
        "e, f",
        "\\\"g\\\"",
        "<&>",
        "$a",
        "Кошки",
        "猫",
        "é (x)",
        "http://e.org/",
        "@h",
    ];
    let mut turtle = String::new();
    for n in 0..15 {
        let mut text = |mark| {
            format!(
                "\"{} {} {mark}{n}\"",
                rng.choice(WORDS).unwrap(),
                rng.choice(WORDS).unwrap()
            )
        };
        turtle += &format!(
            ":c{n} a skos:Concept ; skos:prefLabel {}@en, {}@pt-br ; skos:altLabel {}@en, {}@en, {}@ru ; skos:definition {}@en",
            text("p"),
            text("q"),
            text("a"),
            text("b"),
            text("c"),
            text("d")
        );
        for property in ["broader", "broader", "related"]
            .into_iter()
            .filter(|_| n > 0)
        {
            turtle += &format!(" ; skos:{property} :c{}", rng.usize(..n));
        }
        turtle += &format!(
            " ; skos:{}Match <http://other.org/{n},x> .\n",
            rng.choice(["exact", "close", "broad", "narrow", "related"])
                .unwrap()
        );
    }
    turtle
}

#[test]
fn random_vocabularies_come_back_from_every_format() {
    let query = |id: &str| {
        format!(
        "SELECT * FROM <urn:x-themata:{id}> {{ ?c a skos:Concept ; ?p ?o
           FILTER(STRSTARTS(STR(?p), STR(skos:)) && ?p NOT IN (skos:inScheme, skos:topConceptOf)) }}"
    )
    };
    for seed in 0..3 {
        let project = Project::with(&[("v", &random_vocabulary(&mut Rng::with_seed(seed)))]);
        let given = rows(&project, &query("v"));
        for format in [
            "csv",
            "xlsx",
            "zthes",
            "marcxml",
            "marc",
            "mads",
            "vdex",
            "vdex-nested",
        ] {
            project
                .run(&["export", "v", "--format", format, "-o", format])
                .succeeds();
            let base: &[&str] = if format == "zthes" {
                &["--base", "http://ex.org/v/"]
            } else {
                &[]
            };
            project
                .run(&[&["load", format, "--id", format, "--strict"], base].concat())
                .succeeds();
            assert_eq!(
                Vec::from_iter(given.symmetric_difference(&rows(&project, &query(format)))),
                [""; 0],
                "{format} {seed}"
            );
        }
    }
}
