//! `load`, `list`, `remove`, `rollback` and `export`.

use crate::support::{Project, Run, turtle};

const DOG: &str =
    ":dog a skos:Concept ; skos:prefLabel 'Dog'@en, 'Hund'@de ; skos:note [ rdf:value 'n' ] .";

#[test]
fn a_load_ends_with_a_summary_and_reports_its_repairs() {
    let run = Project::new().load("v", &format!("{DOG}\n:dog skos:altLabel 'perro'@es-a ."));
    for expected in [
        "v: release 1",
        "1 thema,",
        "3 nomina",
        "3 languages (en, de, es-x-a)",
        "6 triples",
        "1 warning",
    ] {
        assert!(run.out.contains(expected), "no `{expected}` in {}", run.out);
    }
    assert!(
        run.err.contains("input.ttl") && run.err.contains("es-x-a"),
        "{}",
        run.err
    );
}

#[test]
fn the_same_triples_in_any_syntax_make_no_new_release() {
    let project = Project::with(&[("v", DOG)]);
    for file in ["v.nt", "v.rdf", "v.jsonld", "v.ttl.gz", "v.nq"] {
        project
            .run(&["export", "v", "--view", "source", "-o", file])
            .succeeds();
        let run = project.run(&["load", file]).succeeds();
        assert!(run.out.starts_with("v: unchanged"), "{file}: {}", run.out);
    }
    assert_eq!(project.stored("manifest.json").len(), 1);
}

#[test]
fn bad_input_names_its_place_and_leaves_the_current_release() {
    let project = Project::with(&[("v", DOG)]);
    let before = project.source("v");
    let broken = turtle(&format!(
        "{DOG}{}:cat skos:prefLabel Cat .",
        "\n".repeat(2062)
    ));
    let remote = r#"{"@context": "https://context.example/", "@id": "x:a", "name": "a"}"#;
    for (content, option, saying) in [
        (
            broken.as_str(),
            "--label=x",
            &["bad", "2063", ":cat skos:prefLabel Cat ."][..],
        ),
        ("", "--label=x", &["empty"]),
        (
            remote,
            "--label=x",
            &["https://context.example/", "--context"],
        ),
        ("<a> <x:p> 1 .", "--label=x", &["--base"]),
        ("<x:a> <x:p> 'x'@es-a .", "--strict", &["es-a"]),
    ] {
        project
            .write("bad", content)
            .run(&["load", "bad", "--id", "v", option])
            .fails(1, saying);
        assert_eq!(project.source("v"), before);
    }
}

#[test]
fn the_id_comes_from_the_name_unless_that_would_replace_a_stranger_or_a_route() {
    let project = Project::new();
    project
        .write("pets-1.0.ttl", turtle(DOG))
        .run(&["load", "pets-1.0.ttl"])
        .succeeds();
    project.write(
        "pets-1.1.ttl",
        turtle(&format!("{DOG} :cat a skos:Concept .")),
    );
    assert!(
        project
            .run(&["load", "pets-1.1.ttl"])
            .out
            .starts_with("pets: release 2")
    );

    project.write("other/pets.ttl", turtle(":rock a skos:Concept ."));
    project.run(&["load", "other/pets.ttl"]).fails(1, &["--id"]);
    project
        .run(&["load", "other/pets.ttl", "--id", "pets"])
        .succeeds();
    project
        .write("sparql.ttl", turtle(DOG))
        .run(&["load", "sparql.ttl"])
        .fails(2, &["--id"]);
    project
        .run(&["load", "sparql.ttl", "--id", "../up"])
        .fails(2, &["--id"]);
}

#[test]
fn each_path_is_a_vocabulary_and_an_id_joins_them() {
    let project = Project::new();
    project
        .write("a.ttl", turtle(":a skos:note [] ."))
        .write("b/in/b.ttl", turtle(":a skos:note [] ."));
    project.run(&["load", "a.ttl", "b"]).succeeds();
    project
        .run(&["load", "a.ttl", "b", "--id", "both"])
        .succeeds();
    assert_eq!(
        ["a", "b", "both"].map(|id| project.source(id).lines().count()),
        [1, 1, 2]
    );
}

#[test]
fn standard_input_needs_an_id() {
    let project = Project::new();
    project.run(&["load", "-"]).fails(2, &["--id"]);
    Run::of(
        &mut project.command(&["load", "-", "--id", "v"]),
        &turtle(DOG),
    )
    .succeeds();
    assert_eq!(project.source("v").lines().count(), 5);
}

#[test]
fn graph_names_are_kept_in_the_source_and_merged_for_publishing() {
    let project = Project::with(&[("v", ":g { :a :p 1 } :h { :a :p 1, 2 }")]);
    assert_eq!(
        project.source("v").matches("<http://ex.org/v/h> .").count(),
        2
    );
    assert_eq!(
        project
            .run(&["export", "v", "--format", "nt"])
            .out
            .lines()
            .count(),
        2
    );
}

#[test]
fn rollback_returns_to_any_release_and_remove_deletes_all() {
    let project = Project::with(&[("v", ":a :p 1 ."), ("v", ":a :p 2 ."), ("w", ":b :p 3 .")]);
    let [first, second] = ["v@1", "v@2"].map(|release| project.source(release));
    assert_ne!(first, second);
    project.run(&["rollback", "v"]).succeeds();
    assert_eq!(project.source("v"), first);
    assert!(project.run(&["list", "v"]).out.contains("1 (current)"));
    project
        .run(&["rollback", "v"])
        .fails(1, &["no release before"]);
    project
        .run(&["rollback", "v", "7"])
        .fails(1, &["no release 7"]);
    project.run(&["rollback", "v", "2"]).succeeds();
    assert_eq!(project.source("v"), second);

    project.run(&["remove", "v"]).succeeds();
    project
        .run(&["remove", "v"])
        .fails(1, &["no vocabulary `v`"]);
    assert_eq!(project.run(&["list"]).out.lines().count(), 2);
    assert_eq!(project.stored("manifest.json").len(), 1);
}

#[test]
fn loading_one_vocabulary_leaves_the_others_alone() {
    let project = Project::with(&[("a", DOG)]);
    let modified = || {
        project.stored("index.bin")[0]
            .metadata()
            .unwrap()
            .modified()
            .unwrap()
    };
    let before = modified();
    project.load("b", DOG);
    assert_eq!(modified(), before);
}

#[test]
fn a_load_warns_of_cycles_repeated_schemes_and_iris_under_routes() {
    let scheme = ":S a skos:ConceptScheme . :a a skos:Concept ; skos:inScheme :S .";
    let project = Project::with(&[("first", scheme)]);
    let run = project.load("v", &format!("{scheme} :tree skos:broader :tree ."));
    for expected in [
        "1 cycle",
        "already hosted as `first`",
        "the route /v/tree wins",
    ] {
        assert!(run.err.contains(expected), "no `{expected}` in {}", run.err);
    }
}

#[test]
fn options_come_from_flags_then_the_environment_then_the_configuration() {
    let project = Project::new();
    project
        .write("v.ttl", turtle(DOG))
        .write("themata.toml", "store = 'configured'");
    project.run(&["load", "v.ttl"]).succeeds();
    Run::of(
        project
            .command(&["load", "v.ttl"])
            .env("THEMATA_STORE", "variable"),
        "",
    )
    .succeeds();
    Run::of(
        project
            .command(&["load", "v.ttl", "--store", "flag"])
            .env("THEMATA_STORE", "no"),
        "",
    )
    .succeeds();
    let made = ["configured", "variable", "flag", "no"].map(|store| project.path(store).exists());
    assert_eq!(made, [true, true, true, false]);

    project.write("themata.toml", "[sparql]\ntimeot_seconds = 3");
    project
        .run(&["list"])
        .fails(1, &["themata.toml", "line 2", "timeout_seconds"]);
}

#[test]
fn a_failed_export_keeps_the_file_that_was_there() {
    let project = Project::with(&[("v", ":a <http://ex.org/1> 1 .")]);
    project
        .write("out.rdf", "before")
        .run(&["export", "v", "-o", "out.rdf"])
        .fails(1, &["<http://ex.org/1>"]);
    assert_eq!(
        std::fs::read_to_string(project.path("out.rdf")).unwrap(),
        "before"
    );
}

#[test]
fn a_reader_that_leaves_changes_neither_the_work_nor_the_status() {
    let project = Project::new();
    for (name, label) in [("a.ttl", "'A'@en_GB"), ("b.ttl", "'B'")] {
        project.write(
            name,
            crate::support::turtle(&format!(":{} skos:prefLabel {label} .", &name[..1])),
        );
    }
    let status = |arguments: &[&str]| {
        let (_, closed) = std::io::pipe().unwrap();
        let mut command = project.command(arguments);
        command
            .stderr(closed.try_clone().unwrap())
            .stdout(closed)
            .status()
            .unwrap()
            .code()
    };
    assert_eq!(status(&["load", "a.ttl", "b.ttl"]), Some(0));
    assert!(project.source("b").contains("\"B\""));
    assert_eq!(status(&["diff", "a.ttl", "b.ttl", "--exit-code"]), Some(1));
}
