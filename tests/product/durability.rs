//! Kills, full disks, damaged files, and stores that earlier versions wrote.

use std::fs;
use std::process::Stdio;
use std::time::Instant;

use crate::support::{BINARY, Project, Run, many, turtle};

const FIRST: &str =
    ":c0 a skos:Concept ; skos:prefLabel 'First'@en ; skos:note [ rdf:value 'n' ] .";

#[track_caller]
fn assert_whole(project: &Project, sizes: &[usize]) {
    project.run(&["verify"]).succeeds();
    assert!(sizes.contains(&project.source("v").lines().count()));
}

#[test]
fn a_load_that_is_killed_at_any_moment_leaves_a_whole_release() {
    let project = Project::with(&[("v", FIRST)]);
    project.write("next.ttl", turtle(&many(500)));
    let began = Instant::now();
    project
        .run(&["load", "next.ttl", "--id", "rehearsal"])
        .succeeds();
    let whole_load = began.elapsed();
    let mut rng = fastrand::Rng::with_seed(5);
    for round in 0..20 {
        project.write(
            "next.ttl",
            turtle(&format!("{} :round :is {round} .", many(500))),
        );
        let mut load = project
            .command(&["load", "next.ttl", "--id", "v"])
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        std::thread::sleep(whole_load.mul_f32(rng.f32() * 1.1));
        load.kill().unwrap();
        load.wait().unwrap();
        assert_whole(&project, &[4, 1503]);
    }
    project.load("v", FIRST);
    assert!(!project.path("themata-store/.staging").exists());
}

/// A limit on the size of files makes writes fail part-way, as a full disk does. Where its signal
/// is not ignored, it kills the load at exactly that byte instead.
#[test]
fn a_full_disk_leaves_the_last_release_whole() {
    let project = Project::with(&[("v", FIRST)]);
    project.write("next.ttl", turtle(&many(300)));
    for blocks in [0, 1, 8, 64] {
        let load = format!("ulimit -c 0; ulimit -f {blocks}; exec \"$0\" load next.ttl --id v");
        let run =
            |script: &str| Run::of(&mut project.program("/bin/sh", &["-c", script, BINARY]), "");
        assert_eq!(run(&load).status, None);
        assert_whole(&project, &[4]);
        run(&format!("trap '' XFSZ; {load}")).fails(1, &["cannot write", "themata-store"]);
        assert_whole(&project, &[4]);
        assert!(!project.path("themata-store/.staging").exists());
    }
}

#[test]
fn writers_take_turns() {
    let project = Project::new();
    let start = |n: usize| {
        let file = format!("{n}.ttl");
        project.write(&file, turtle(&many(50 + n)));
        project
            .command(&["load", &file, "--id", "v"])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    };
    for mut load in [0, 1, 2, 3].map(start) {
        assert!(load.wait().unwrap().success());
    }
    assert!(
        project
            .run(&["verify"])
            .succeeds()
            .out
            .starts_with("4 releases")
    );
}

#[test]
fn a_missing_cut_or_outdated_index_is_rebuilt_on_opening() {
    let project = Project::with(&[("v", FIRST)]);
    let index = project.stored("index.bin").remove(0);
    let original = fs::read(&index).unwrap();
    let published = project.run(&["export", "v"]).out;
    let mut outdated = original.clone();
    outdated[memchr::memmem::rfind(&original, b"\"recipe\":\"").unwrap() + 10] = b'0';
    let cuts =
        [0, 1, original.len() / 2, original.len() - 1].map(|length| Some(&original[..length]));
    for damaged in cuts.into_iter().chain([None, Some(&outdated[..])]) {
        damaged
            .map_or_else(|| fs::remove_file(&index), |bytes| fs::write(&index, bytes))
            .unwrap();
        assert_eq!(
            project.run(&["verify"]).status,
            Some(damaged.is_some().into())
        );
        let run = project.run(&["export", "v"]).succeeds();
        assert!(run.err.contains("rebuilding"), "{}", run.err);
        assert_eq!(run.out, published);
        assert!(fs::read(&index).unwrap() == original);
    }
    fs::remove_file(&index).unwrap();
    assert_eq!(project.serve(&[]).page("/v/page/c0").heading(), "First");
}

#[test]
fn verify_names_a_damaged_source_and_a_new_load_mends_it() {
    let project = Project::with(&[("v", FIRST), ("w", FIRST)]);
    fs::write(&project.stored("source.nq.gz")[0], "x").unwrap();
    let run = project.run(&["verify"]);
    assert!(
        run.status == Some(1) && run.out.contains("source.nq.gz is damaged"),
        "{run:?}"
    );

    fs::remove_file(&project.stored("index.bin")[0]).unwrap();
    let server = project.serve(&[]);
    assert_eq!(server.get("/health").json()["status"], "degraded");
    server.page("/w/page/c0");
    assert!(project.load("v", FIRST).out.contains("release 2"));
}

#[test]
fn verify_finds_releases_that_the_history_has_lost() {
    let project = Project::with(&[("v", FIRST), ("v", ":a :p 1 .")]);
    let history = project.stored("history").remove(0);
    let whole = fs::read_to_string(&history).unwrap();
    fs::write(&history, whole.split_inclusive('\n').next().unwrap()).unwrap();
    assert!(
        project
            .run(&["verify"])
            .out
            .contains("does not name the release 2-")
    );
    fs::remove_file(&history).unwrap();
    project.run(&["verify"]).fails(1, &["2 faults"]);
    assert!(project.load("v", FIRST).out.contains("release 3"));
    assert_eq!(project.stored("source.nq.gz").len(), 3);
}

#[test]
fn deleting_an_index_under_a_server_fails_no_query() {
    let server = Project::with(&[("v", FIRST)]).serve(&[]);
    fs::remove_file(&server.project.stored("index.bin")[0]).unwrap();
    assert_eq!(
        server.select("SELECT ?l { ?s skos:prefLabel ?l }"),
        ["\"First\"@en"]
    );
}

#[test]
fn a_store_from_a_later_version_is_refused() {
    let project = Project::with(&[("v", FIRST)]);
    project.write("themata-store/themata-store.json", r#"{"format": 2}"#);
    project
        .run(&["load", "input.ttl", "--id", "v"])
        .fails(1, &["upgrade"]);
}

fn fixture(name: &str) -> Project {
    let project = Project::new();
    let root = format!("{}/tests/stores/{name}", env!("CARGO_MANIFEST_DIR"));
    for entry in walkdir::WalkDir::new(&root)
        .into_iter()
        .flatten()
        .filter(|e| e.file_type().is_file())
    {
        let path = entry.path().strip_prefix(&root).unwrap().display();
        project.write(
            &format!("themata-store/{path}"),
            fs::read(entry.path()).unwrap(),
        );
    }
    project
}

#[test]
fn a_store_of_format_1_opens_whole() {
    let project = fixture("format-1");
    assert!(
        project
            .run(&["verify"])
            .succeeds()
            .out
            .starts_with("2 releases")
    );
    assert!(
        project
            .run(&["list", "metals"])
            .out
            .contains("second edition")
    );
    assert_eq!(
        ["metals@1", "metals"].map(|release| project.source(release).lines().count()),
        [3, 13]
    );
    assert_eq!(
        project
            .serve(&[])
            .page("/metals/page/iron?lang=ru")
            .heading(),
        "004.60 железо"
    );
    project
        .run(&["export", "metals", "--view", "source", "-o", "metals.nq"])
        .succeeds();
    assert!(
        project
            .run(&["load", "metals.nq"])
            .out
            .contains("unchanged"),
        "blank node labels have changed"
    );
}

#[test]
fn a_read_only_server_opens_a_store_whose_indexes_are_of_another_version() {
    let project = fixture("format-1");
    let indexes = || {
        Vec::from_iter(
            project
                .stored("index.bin")
                .into_iter()
                .map(|path| fs::read(path).unwrap()),
        )
    };
    let before = indexes();
    let server = project.serve(&["--read-only"]);
    assert_eq!(
        server.page("/metals/page/iron?lang=ru").heading(),
        "004.60 железо"
    );
    server.page("/metals/releases/1/page/iron");
    assert_eq!(
        server
            .select("SELECT * { ?c skos:prefLabel 'железо'@ru }")
            .len(),
        1
    );
    assert_eq!(indexes(), before);
}

/// An index is trusted as long as its recipe is ours, so one recipe must always give the same bytes.
#[test]
fn a_change_to_the_index_comes_with_a_new_index_format() {
    let project = fixture("format-1");
    let index = project.stored("index.bin").remove(1);
    fs::remove_file(&index).unwrap();
    project.run(&["export", "metals"]).succeeds();
    let rebuilt = fs::read(&index).unwrap();
    let (sections, table) =
        rebuilt.split_at(memchr::memmem::rfind(&rebuilt, b"{\"recipe\":\"").unwrap());
    let format = String::from_utf8_lossy(table)
        .split(['"', '-'])
        .nth(3)
        .unwrap()
        .to_owned();
    assert_eq!(
        format!("{format} {:016x}", xxhash_rust::xxh3::xxh3_64(sections)),
        "4 11b9c534f604fb87",
        "raise INDEX_FORMAT, and then note the new pair here"
    );
}

#[test]
fn a_store_with_edits_opens_whole() {
    let project = fixture("format-1-edited");
    let server = project.serve(&[]);
    let editor = server.sign_in("keeper");
    assert_eq!(editor.get("/edit/v/review").texts("ins"), ["stannum en"]);
    editor.publish();
    project.load(
        "v",
        ":tin a skos:Concept ; skos:prefLabel 'tin'@en ; skos:notation 'Sn' .",
    );
    let source = project.source("v");
    assert!(
        ["Zinn", "stannum", "Sn"]
            .iter()
            .all(|word| source.contains(word))
            && !source.contains("slip")
    );
    assert!(project.run(&["token", "list"]).out.contains("keeper"));
    project.run(&["verify"]).succeeds();
}

#[test]
fn verify_passes_a_backup_that_left_out_the_indexes() {
    let project = Project::with(&[("v", FIRST), ("w", FIRST)]);
    project
        .stored("index.bin")
        .iter()
        .for_each(|index| fs::remove_file(index).unwrap());
    let run = project.run(&["verify"]).succeeds();
    assert!(run.out.contains("2 releases have no index yet"), "{run:?}");
}
