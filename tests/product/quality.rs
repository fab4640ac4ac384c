//! The quality report: each check, the command, the page, and `load --check`.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::{Project, many, serve, shared, turtle};

/// A sound vocabulary, to which each case adds: `:a` and `:b` under `:top`.
const SOUND: &str = "
    :S a skos:ConceptScheme .
    :top a skos:Concept ; skos:prefLabel 'Top'@en ; skos:topConceptOf :S .
    :a a skos:Concept ; skos:prefLabel 'A'@en ; skos:inScheme :S ; skos:broader :top .
    :b a skos:Concept ; skos:prefLabel 'B'@en ; skos:inScheme :S ; skos:broader :top .
";

/// A check, statements in which it finds one fault, and the like in which it finds none.
#[rustfmt::skip]
const CASES: &[(&str, &str, &str)] = &[
    ("concept-and-scheme", ":S a skos:Concept .", ":T a skos:ConceptScheme ."),
    ("concept-and-scheme", ":a skos:inScheme :b .", ":a skos:inScheme :T ."),
    ("collection-clash", ":g a skos:Collection . :a skos:narrower :g .", ":g skos:member :a ."),
    ("collection-clash", ":S a skos:OrderedCollection .", ":g a skos:Collection ; skos:inScheme :S ."),
    ("label-class-clash", ":a xl:altLabel :b .", ":a xl:altLabel [ xl:literalForm 'x'@en ] ."),
    ("label-role-clash", ":a skos:altLabel 'A'@en .", ":a skos:altLabel 'A'@de ."),
    ("label-role-clash", ":a xl:altLabel :n ; xl:hiddenLabel :n . :n xl:literalForm 'x'@en .", ":a xl:altLabel :n ."),
    ("label-role-clash", ":a xl:altLabel :n ; xl:hiddenLabel :n .", ":a xl:altLabel :n ; xl:hiddenLabel :m ."),
    ("two-preferred-labels", ":a xl:prefLabel [ xl:literalForm 'x'@en ] .", ":a skos:prefLabel 'x'@en-GB ."),
    ("literal-form-count", ":n a xl:Label .", ":n a xl:Label ; xl:literalForm 'x'@en ."),
    ("literal-form-count", ":n xl:literalForm 'x'@en, 'x'@de .", ":n xl:literalForm 'x'@en ."),
    ("not-text", ":a skos:altLabel :n .", ":a skos:note :n ."),
    ("not-text", ":a skos:altLabel 7 .", ":a skos:notation 7 ."),
    ("member-list", ":g skos:memberList (:a), (:b) .", ":g skos:memberList (:a :b) ."),
    ("member-list", ":g skos:memberList :l . :l rdf:first :a ; rdf:rest :l .", ":g skos:memberList () ."),
    ("related-in-hierarchy", ":a skos:narrower :c . :top skos:related :c .", ":a skos:related :b ."),
    ("related-in-hierarchy", ":top skos:broadMatch :x . :a skos:relatedMatch :x .", ":a skos:broadMatch :x . :b skos:relatedMatch :x ."),
    ("mapping-clash", ":a skos:exactMatch :x ; skos:narrowMatch :y . :y skos:exactMatch :x .", ":a skos:exactMatch :x ; skos:narrowMatch :y ."),
    ("no-nomen", ":c a skos:Concept .", ":c a skos:Concept ; skos:notation '1' ."),
    ("shared-nomen", ":a xl:altLabel :n . :b xl:altLabel :n .", ":a xl:altLabel :n . :c a skos:Concept ; skos:inScheme :T ; xl:altLabel :n ."),
    ("cycle", ":top skos:broader :a, :b .", ":a skos:broader :b ."),
    ("cycle", ":a skos:narrower :a .", ":a skos:narrower :b ."),
    ("literal-for-link", ":a skos:topConceptOf 'S' .", ":a skos:note 'S' ."),
    ("unknown-term", ":a skos:preflabel 'x' . :b skos:preflabel 'y' .", ":a skos:changeNote 'x' ."),
    ("unknown-term", ":a a <https://www.w3.org/2004/02/skos/core#Concept> .", ":S dct:conformsTo <http://www.w3.org/2004/02/skos/core> ."),
    ("no-preferred-label", ":c a skos:Concept ; skos:altLabel 'C'@en .", ":c a skos:Concept ; xl:prefLabel [ xl:literalForm 'C'@en ] ."),
    ("empty-label", ":a skos:altLabel ' '@en .", ":a skos:altLabel '-'@en ."),
    ("padded-label", ":a xl:altLabel [ xl:literalForm 'x '@en ] .", ":a skos:altLabel 'x y'@en ."),
    ("untagged-label", ":a skos:altLabel 'x' .", ":a skos:notation 'x' ."),
    ("same-preferred-label", ":c skos:broader :a ; skos:prefLabel 'B'@en .", ":c a skos:Concept ; skos:inScheme :T ; skos:prefLabel 'B'@en ."),
    ("duplicate-notation", ":a skos:notation '1' . :b skos:notation '1' .", ":a skos:notation '1' . :b skos:notation '1'^^:other ."),
    ("orphan", ":c a skos:Concept .", ":c skos:topConceptOf :S ."),
    ("redundant-broader", ":a skos:broader :b .", ":c skos:broader :a, :b ."),
    ("top-with-parent", ":a skos:topConceptOf :S .", ":a skos:topConceptOf :T ."),
    ("self-related", ":a skos:related :a .", ":a skos:related :b ."),
    ("dangling-target", ":a skos:broader :x . :b skos:related :x .", ":a skos:broadMatch :x ."),
    ("undeclared-scheme", ":a skos:inScheme :T .", ":a skos:inScheme :T . :T a skos:ConceptScheme ."),
    ("deprecated-in-use", ":a owl:deprecated true . :c skos:broader :a .", ":a owl:deprecated true ; dct:isReplacedBy :b ."),
    ("mapping-within-scheme", ":a skos:closeMatch :b .", ":a skos:closeMatch :c . :c a skos:Concept ; skos:inScheme :T ."),
    ("exact-match-chain", ":a skos:exactMatch :x . :b skos:exactMatch :x .", ":a skos:exactMatch :x . :b skos:closeMatch :x ."),
    ("ambiguous-label", ":a skos:altLabel 'B'@en .", ":a skos:hiddenLabel 'B'@en ."),
    ("language-gap", ":a skos:prefLabel 'a'@de . :b skos:prefLabel 'b'@de-AT .", ":a skos:prefLabel 'a'@de ."),
    ("disconnected-cluster", ":c skos:broader :d . :d a skos:Concept .", ":c skos:broader :d . :d skos:topConceptOf :S ."),
    ("undeclared-top", ":c skos:narrower :a .", ":c skos:narrower :a ; skos:topConceptOf :S ."),
    ("no-scheme", ":c skos:broader :a .", ":c skos:broader :a ; skos:inScheme :S ."),
    ("one-way-related", ":a skos:related :b, :c . :b skos:related :a .", ":a skos:related :b ."),
    ("one-way-hierarchy", ":top skos:narrower :a .", ":top skos:narrower :a, :b ."),
];

fn report(project: &Project, arguments: &[&str]) -> Value {
    let run = project.run(&[&["check", "--format", "json"], arguments].concat());
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"))
}

/// The number of findings of each check that has any.
struct Counts(BTreeMap<String, u64>);

impl Counts {
    fn of(report: &Value) -> Self {
        let count = |check: &Value| {
            let id = check["id"].as_str().unwrap();
            (id.to_owned(), check["count"].as_u64().unwrap())
        };
        Self(
            report["checks"]
                .as_array()
                .unwrap()
                .iter()
                .map(count)
                .collect(),
        )
    }

    fn about(statements: &str) -> Self {
        Self::of(&report(
            Project::new().write("v.ttl", turtle(statements)),
            &["v.ttl"],
        ))
    }

    fn get(&self, id: &str) -> u64 {
        self.0.get(id).copied().unwrap_or(0)
    }
}

#[test]
fn each_check_finds_its_fault_and_passes_what_is_sound() {
    assert_eq!(Counts::about(SOUND).0, BTreeMap::new());
    for (id, faulty, sound) in CASES {
        for (statements, expected) in [(faulty, 1), (sound, 0)] {
            let found = Counts::about(&format!("{SOUND}{statements}")).get(id);
            assert_eq!(found, expected, "{id} in {statements}");
        }
    }
}

#[test]
fn every_check_has_a_case_and_is_documented() {
    let run = Project::new().run(&["check", "v", "--skip", "nothing"]);
    assert_eq!(run.status, Some(2));
    let (_, ids) = run.err.split_once("the checks are ").unwrap();
    for id in ids.lines().next().unwrap().split(", ") {
        assert!(CASES.iter().any(|case| case.0 == id), "{id}");
        assert!(
            include_str!("../../docs/quality.md").contains(&format!("| `{id}` |")),
            "{id}"
        );
    }
}

#[test]
fn the_demo_has_no_findings() {
    for name in ["science", "classes", "headings"] {
        let path = format!("{}/data/{name}.ttl", env!("CARGO_MANIFEST_DIR"));
        let run = Project::new().run(&["check", &path, "--base", "http://ex.org/"]);
        assert_eq!(run.succeeds().out, "0 errors, 0 warnings, 0 notices\n");
    }
}

#[test]
fn a_misspelt_term_comes_with_a_suggestion() {
    let project = Project::new();
    project.write(
        "v.ttl",
        turtle(":a skos:borader :b ; xl:literalform 'x' ; skos:zzz 1 ."),
    );
    let out = project.run(&["check", "v.ttl"]).out;
    for words in [
        "mean skos:broader?",
        "mean skosxl:literalForm?",
        "#zzz> is not defined)",
    ] {
        assert!(out.contains(words), "{out}");
    }
}

#[test]
fn the_exit_status_follows_the_severity() {
    let project = Project::new();
    project.write(
        "warns.ttl",
        turtle(&format!("{SOUND} :a skos:altLabel 'x' .")),
    );
    project.write("errs.ttl", turtle(&format!("{SOUND} :a skos:broader :a .")));
    for (arguments, status) in [
        (&["check", "warns.ttl"][..], 0),
        (&["check", "warns.ttl", "--deny-warnings"], 1),
        (&["check", "errs.ttl"], 1),
        (&["check", "errs.ttl", "--skip", "cycle,orphan"], 0),
        (&["check", "missing.ttl"], 1),
        (&["check", "missing"], 1),
    ] {
        assert_eq!(project.run(arguments).status, Some(status), "{arguments:?}");
    }
    assert!(!project.path("themata-store").exists());
}

#[test]
fn the_text_shows_the_first_few_unless_all_are_asked_for() {
    let project = Project::with(&[("v", &many(20))]);
    let few = project.run(&["check", "v"]).succeeds().out;
    assert!(
        few.contains("notice[no-scheme]") && few.contains("and 16 more"),
        "{few}"
    );
    let all = project.run(&["check", "v@1", "--all"]).succeeds().out;
    assert_eq!(all.matches("<http://ex.org/v/c").count(), 20);
}

#[test]
fn a_file_its_release_and_the_server_give_one_report() {
    let statements: String = CASES.iter().map(|case| case.1).chain([SOUND]).collect();
    let project = Project::with(&[("v", &statements)]);
    let of_file = report(project.write("v.ttl", turtle(&statements)), &["v.ttl"]);
    assert_eq!(of_file, report(&project, &["v"]));
    let server = project.serve(&[]);
    assert_eq!(of_file, server.get("/v/quality?format=json").json());
    let sections = server.page("/v/quality").attributes("section.check", "id");
    assert_eq!(sections.len(), Counts::of(&of_file).0.len());
}

#[test]
fn a_refused_load_leaves_the_store_as_it_was() {
    let project = Project::new();
    let load = |more: &str| {
        project.write("v.ttl", turtle(&format!("{SOUND}{more}")));
        project.run(&["load", "v.ttl", "--check"])
    };
    load(":top skos:broader :a .").fails(1, &["error[cycle]", "<http://ex.org/v/a>"]);
    assert!(!project.path("themata-store").exists());
    load(":a skos:altLabel 'only a warning' .").succeeds();
    let before = project.source("v");
    load(":top skos:broader :a .").fails(1, &["nothing was loaded"]);
    assert_eq!(project.source("v"), before);
}

#[test]
fn the_page_leads_to_every_finding_of_a_check() {
    let server = serve(&many(120));
    let overview = server.page("/v/quality");
    assert_eq!(overview.texts("#no-scheme li").len(), 5);
    let first = server.page(&overview.link("116 more…"));
    assert_eq!(first.texts("#no-scheme li").len(), 100);
    assert_eq!(
        server
            .page(&first.link("Next"))
            .texts("#no-scheme li")
            .len(),
        21
    );
    let json = server
        .get("/v/quality?check=no-scheme&page=2&format=json")
        .json();
    assert_eq!(json["checks"][0]["count"], 121);
    assert_eq!(json["checks"][0]["findings"].as_array().unwrap().len(), 21);
    assert!(
        server
            .page("/v/quality?check=cycle")
            .text()
            .contains("No faults")
    );
    server.get("/v/quality?check=nothing").has_status(400);
}

#[test]
fn the_page_withholds_hidden_labels_and_escapes_the_others() {
    let server = serve(&format!(
        "{SOUND} :a skos:hiddenLabel ' secret' ; skos:altLabel '<b>x</b>' ; xl:hiddenLabel :n .
         :b xl:hiddenLabel :n, 'secret too' . :n xl:literalForm 'secret '@en, 'secrets'@de ."
    ));
    let page = server.page("/v/quality");
    assert!(!page.text().contains("secret"), "{}", page.text());
    assert!(
        page.texts("#untagged-label code")
            .contains(&"\"<b>x</b>\"".to_owned())
    );
}

#[test]
fn long_chains_are_followed_to_their_ends() {
    let link = |n: u32| {
        let above = n - 1;
        format!(
            ":c{n} skos:broader :c{above}, :c0 ; skos:related :c0 .
             :x{n} skos:exactMatch :x{above} ; skos:broadMatch :x0 .\n"
        )
    };
    let counts = Counts::about(&(1..=10_000).map(link).collect::<String>());
    assert_eq!(counts.get("redundant-broader"), 9_999);
    assert_eq!(counts.get("related-in-hierarchy"), 10_000);
    assert_eq!(counts.get("mapping-clash"), 10_000);
}

#[test]
fn a_billion_paths_are_not_walked() {
    let level = |n: u32| {
        let parents = format!("skos:broader :a{0}, :b{0}", n - 1);
        format!(":a{n} {parents} ; skos:related :b{n} . :b{n} {parents} .\n")
    };
    let diamond: String = (1..=30).map(level).collect();
    let counts = Counts::about(&(diamond + ":a30 skos:related :a0, :b0 ; skos:broader :b1 ."));
    assert_eq!(counts.get("related-in-hierarchy"), 2);
    assert_eq!(counts.get("redundant-broader"), 1);
}

/// Each of the manifest's quirks with the check that counts it.
const QUIRKS: [(&str, &str); 14] = [
    ("parentless concepts not declared top", "undeclared-top"),
    ("concepts with no inScheme or top-concept link", "no-scheme"),
    ("one-way related", "one-way-related"),
    ("without inverse", "one-way-hierarchy"),
    ("XL labels without literalForm", "literal-form-count"),
    ("dangling hierarchy targets", "dangling-target"),
    ("untagged labels", "untagged-label"),
    ("literals where a link belongs", "literal-for-link"),
    ("empty labels", "empty-label"),
    ("labels with leading or trailing space", "padded-label"),
    (
        "concepts with two prefLabels in one language",
        "two-preferred-labels",
    ),
    ("top concepts that have a parent", "top-with-parent"),
    ("concepts with no preferred label", "no-preferred-label"),
    ("schemes used but not declared", "undeclared-scheme"),
];

/// Where our count is meant to differ. The manifest counts only what is typed directly.
const DIFFERENCES: [(&str, &str, u64); 8] = [
    // 2,756 and 1,717 equivalences are labels through a subclass, and have no form.
    ("thesoz", "literal-form-count", 1 + 2756 + 1717),
    // These are themata through a subclass.
    ("thesoz", "undeclared-top", 7),
    ("stw", "no-preferred-label", 1150),
    ("geologic", "no-preferred-label", 132),
    ("geologic", "undeclared-top", 132),
    ("geologic", "no-scheme", 106 + 236),
    // All 97 are deprecated, and so need no place in the hierarchy.
    ("uat", "undeclared-top", 0),
    // Its target is a literal, and is reported as that.
    ("ykl", "one-way-related", 0),
];

#[test]
#[ignore = "needs the shared corpus"]
fn the_findings_agree_with_the_quirks_of_real_vocabularies() {
    let folder = shared("corpus/vocabularies");
    let manifest = std::fs::read_to_string(folder.join("MANIFEST.tsv")).unwrap();
    for line in manifest.lines().skip(1) {
        let (file, _) = line.split_once('\t').unwrap();
        let (_, quirks) = line.rsplit_once('\t').unwrap();
        // Sheets and records are no RDF vocabularies, and OpenActive lacks its context.
        if file.contains('/') || file.starts_with("openactive") {
            continue;
        }
        let path = folder.join(file);
        let counts = Counts::of(&report(&Project::new(), &[path.to_str().unwrap()]));
        for (quirk, id) in QUIRKS {
            let number = |rest: &str| rest.split([';', ',']).next()?.parse::<u64>().ok();
            let listed = quirks
                .split(&format!("{quirk}: "))
                .skip(1)
                .filter_map(number)
                .sum();
            let meant = DIFFERENCES
                .iter()
                .find(|d| file.starts_with(d.0) && d.1 == id);
            assert_eq!(
                counts.get(id),
                meant.map_or(listed, |d| d.2),
                "{id} in {file}"
            );
        }
        let unknown = quirks.split_once("SKOS does not define: ");
        let unknown = unknown.map_or(0, |(_, rest)| {
            rest.split(';').next().unwrap().split(',').count()
        });
        assert_eq!(counts.get("unknown-term"), unknown as u64, "{file}");
    }
}
