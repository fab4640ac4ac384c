//! Who sees a draft, and that no kill, load or restart loses an edit.

use std::collections::BTreeSet;
use std::time::Duration;

use crate::support::{Editor, Project, eventually, turtle};

const TREES: &str = ":trees a skos:Concept ; skos:prefLabel 'trees'@en . :oaks skos:prefLabel 'oaks'@en ; skos:broader :trees .";
const REVIEW: &str = "/edit/v/review";

fn project() -> Project {
    Project::with(&[("v", TREES)])
        .user("keeper", "--publisher v")
        .clone()
}

#[test]
fn editors_browse_and_search_the_draft_and_the_public_the_release() {
    let server = project().user("other", "--editor w").serve(&[]);
    let (editor, other) = (server.sign_in("keeper"), server.sign_in("other"));
    let ferns = editor.save("/edit/v/", &["create-thema"], &[("text", "ferns")]);
    editor.save(
        &editor.name("oaks", "oaks"),
        &["change-name"],
        &[("text", "quercus")],
    );
    let page = format!("/entity?uri={ferns}");
    for (path, word) in [
        ("/v/tree", "ferns"),
        ("/v/", "ferns"),
        ("/v/index/F", "ferns"),
        ("/v/search?q=fern&format=json", "ferns"),
        ("/search?q=quercis", "quercus"),
        ("/v/page/trees", "quercus"),
        ("/v/page/oaks?format=ttl", "quercus"),
        (&page, "ferns"),
    ] {
        let drafted = editor.get(path).has_status(200);
        assert!(drafted.text().contains(word), "{path}");
        assert_eq!(
            [
                drafted.header("cache-control"),
                drafted.header("access-control-allow-origin"),
                drafted.header("etag")
            ],
            ["private, no-store", "", ""],
            "{path}"
        );
        assert!(
            !server.get(path).text().contains(word) && !other.get(path).text().contains(word),
            "{path}"
        );
        assert_eq!(server.get(path).header("access-control-allow-origin"), "*");
    }
    assert!(editor.get("/v/search?q=oaks").texts(".hits li").is_empty());
    assert!(!editor.get("/v/dump.ttl").text().contains("ferns"));
    editor.publish();
    assert!(
        server
            .page("/v/releases")
            .text()
            .contains("Edited (keeper)")
            && server.get("/v/changes.atom").text().contains("Edited")
    );
    server.project.run(&["verify"]).succeeds();
    server.project.run(&["rollback", "v"]).succeeds();
    eventually("the rollback shows", || server.get(&page).status == 410);
}

#[test]
fn review_shows_each_change_and_new_findings_and_undoes_one() {
    let server = project().serve(&[]);
    let editor = server.sign_in("keeper");
    let ferns = Editor::at(&editor.save("/edit/v/", &["create-thema"], &[("text", "ferns")]));
    editor.save(
        &editor.name("oaks", "oaks"),
        &["change-name"],
        &[("text", "quercus")],
    );
    editor.save(&ferns, &["add-name"], &[("text", "bracken")]);
    let (review, stale) = (
        editor.get(REVIEW),
        editor.form(REVIEW, &["publish"]).with(&[("note", "Seen")]),
    );
    assert_eq!(
        [review.texts("del"), review.texts("ins")[..2].into()],
        [vec!["oaks en"], vec!["bracken en", "quercus en"]]
    );
    assert!(
        review
            .texts(".check")
            .iter()
            .any(|finding| finding.contains("ferns"))
            && review.texts("h3")[0].contains("keeper")
    );
    let undos: Vec<_> = crate::support::Form::all(REVIEW, &review)
        .into_iter()
        .filter(|form| form.get("action") == "undo")
        .collect();
    assert!(
        editor
            .send(&undos[2])
            .has_status(422)
            .text()
            .contains("First undo number 3")
    );
    editor.send(&undos[1]).has_status(303);
    editor.send(&stale).has_status(409);
    editor.publish();
    let source = server.project.source("v");
    assert!(
        source.contains("bracken") && source.contains("\"oaks\"") && !source.contains("quercus")
    );
    editor.save(&ferns, &["add-name"], &[("text", "fronds")]);
    editor.save(REVIEW, &["discard"], &[("sure", "on")]);
    assert!(!editor.get(&ferns).text().contains("fronds"));
}

#[test]
fn a_load_carries_a_draft_over_and_shows_its_conflicts() {
    let server = project().serve(&[]);
    let editor = server.sign_in("keeper");
    editor.save(&Editor::at("trees"), &["add-name"], &[("text", "woods")]);
    editor.save(
        &editor.name("oaks", "oaks"),
        &["change-name"],
        &[("text", "quercus")],
    );
    let load = server
        .project
        .load("v", &TREES.replace("'oaks'", "'oak trees'"));
    assert!(
        load.err
            .contains("draft of 2 edits is carried over, with 1 conflict"),
        "{load:?}"
    );
    eventually("the conflict shows", || {
        editor.get(REVIEW).texts(".entry .notice").len() == 1
    });
    editor
        .submit(REVIEW, &["publish"], &[("note", "Too soon")])
        .has_status(422);
    editor.save(REVIEW, &["undo"], &[]);
    editor.publish();
    let source = server.project.source("v");
    assert!(
        source.contains("woods") && source.contains("oak trees") && !source.contains("quercus")
    );
}

#[test]
fn published_edits_outlast_a_restart_a_watched_change_and_a_load() {
    let project = project();
    let write = |statements: &str| project.write("v.ttl", turtle(statements));
    write(TREES);
    let server = project.serve(&["v.ttl"]);
    let editor = server.sign_in("keeper");
    editor.save(
        &editor.name("oaks", "oaks"),
        &["change-name"],
        &[("text", "quercus")],
    );
    editor.publish();
    drop(server);
    let server = project.serve(&["v.ttl", "--watch", "--keep", "1"]);
    assert!(
        server.log().contains("unchanged; release 2")
            && server.log().contains("published edits are kept")
    );
    let grown = format!("{TREES} :elms skos:prefLabel 'elms'@en ; skos:broader :trees .");
    write(&grown);
    eventually("the file's change shows", || {
        server.get("/v/page/elms").status == 200
    });
    assert!(project.source("v").contains("quercus") && !project.source("v").contains("\"oaks\""));
    drop(server);

    for (contradiction, words) in [
        (grown.replace("'oaks'", "'oak trees'"), "both change"),
        (
            ":trees a skos:Concept .".to_owned(),
            "drop <http://ex.org/v/oaks>",
        ),
    ] {
        write(&contradiction);
        project
            .run(&["load", "v.ttl"])
            .fails(1, &[words, "--edits keep"]);
        assert!(
            project
                .serve(&["v.ttl"])
                .page("/v/page/oaks")
                .text()
                .contains("quercus")
        );
    }
    write(
        &grown
            .replace("'oaks'", "'oak trees'")
            .replace("'elms'", "'elm trees'"),
    );
    for (choice, has, lacks) in [
        ("keep", "quercus", "oak trees"),
        ("discard", "oak trees", "quercus"),
    ] {
        project
            .run(&["load", "v.ttl", "--edits", choice])
            .succeeds();
        let source = project.source("v");
        assert!(
            source.contains(has) && source.contains("elm trees") && !source.contains(lacks),
            "{source}"
        );
        project.run(&["verify"]).succeeds();
    }
}

#[test]
fn a_torn_line_is_dropped_and_a_published_journal_is_not_replayed() {
    let project = project();
    let (server, path) = (
        project.serve(&[]),
        project.path("themata-store/private/drafts/v.journal"),
    );
    let editor = server.sign_in("keeper");
    editor.save(&Editor::at("oaks"), &["add-name"], &[("text", "first")]);
    let line = std::fs::read_to_string(&path).unwrap();
    std::fs::write(&path, format!("{line}{}", &line[..40])).unwrap();
    editor.save(&Editor::at("oaks"), &["add-name"], &[("text", "second")]);
    assert_eq!(editor.get(REVIEW).texts("ins"), ["second en", "first en"]);
    // As if the server were killed between making the release and deleting the journal.
    std::fs::hard_link(&path, project.path("kept")).unwrap();
    editor.publish();
    std::fs::rename(project.path("kept"), &path).unwrap();
    assert!(editor.get(REVIEW).text().contains("has no changes"));
    std::fs::write(&path, line.replace("first", "fir5t")).unwrap();
    editor.get(REVIEW).has_status(500);
    server.page("/v/page/oaks");
    eventually("the log names the line", || {
        server.log().contains("line 1 was altered")
    });
}

#[test]
fn random_edits_kills_and_restarts_lose_nothing_acknowledged() {
    let (project, mut random, oaks) = (project(), fastrand::Rng::with_seed(11), Editor::at("oaks"));
    let (mut cookie, mut names, mut open) = (None, BTreeSet::new(), BTreeSet::new());
    let mut acknowledged = 0;
    for round in 0..14 {
        let mut server = project.serve(&[]);
        let editor = Editor {
            cookie: cookie
                .get_or_insert_with(|| server.sign_in("keeper").cookie)
                .clone(),
            server: &server,
        };
        let shown = BTreeSet::from_iter(
            editor
                .get(&oaks)
                .texts("#nomina dd a")
                .into_iter()
                .filter(|name| name != "oaks"),
        );
        // Only what was under way at the kill may have gone either way.
        assert!(
            shown
                .symmetric_difference(&names)
                .all(|name| open.contains(name)),
            "round {round}: {shown:?} for {names:?}"
        );
        names = shown;
        for step in (0..random.u8(2..7)).rev() {
            let (new, old) = (
                format!("name {round} {step}"),
                random.choice(&names).cloned(),
            );
            let (form, gained, lost) = match (random.u8(..5), old) {
                (0, _) if !editor.get(REVIEW).texts(".entry").is_empty() => (
                    editor.form(REVIEW, &["publish"]).with(&[("note", &new)]),
                    None,
                    None,
                ),
                (1, Some(old)) => (
                    editor
                        .form(&editor.name("oaks", &old), &["change-name"])
                        .with(&[("text", &new)]),
                    Some(new),
                    Some(old),
                ),
                (2, Some(old)) => (
                    editor.form(
                        &oaks,
                        &[
                            "remove-name",
                            editor
                                .form(&editor.name("oaks", &old), &["change-name"])
                                .get("nomen"),
                        ],
                    ),
                    None,
                    Some(old),
                ),
                _ => (
                    editor.form(&oaks, &["add-name"]).with(&[("text", &new)]),
                    Some(new),
                    None,
                ),
            };
            if step == 0 {
                let head = format!(
                    "POST {} HTTP/1.1\r\nHost: x\r\nCookie: {}\r\nContent-Length: {}\r\n\r\n",
                    form.path,
                    editor.cookie,
                    form.body().len()
                );
                let _waiting = server.connect(&(head + &form.body()));
                std::thread::sleep(Duration::from_millis(random.u64(..60)));
                open = gained.into_iter().chain(lost).collect();
                server.process.kill().unwrap();
                break;
            }
            editor.send(&form).has_status(303);
            names.retain(|name| Some(name) != lost.as_ref());
            names.extend(gained);
            acknowledged += 1;
        }
    }
    assert!(acknowledged > 25 && project.stored("manifest.json").len() > 2);
    project.run(&["verify"]).succeeds();
}

#[test]
fn a_load_that_changes_nothing_still_tells_later_files_from_the_edits() {
    let server = project().serve(&[]);
    let (editor, project) = (server.sign_in("keeper"), &server.project);
    editor.save(&Editor::at("oaks"), &["add-name"], &[("text", "quercus")]);
    editor.publish();
    let exported = project.source("v");
    assert!(project.load("v", &exported).out.contains("unchanged"));
    project.run(&["verify"]).succeeds();
    project.load("v", &exported.replace("quercus", "robur"));
    assert_eq!(project.source("v"), exported.replace("quercus", "robur"));
}

#[test]
fn an_attribute_of_a_plain_label_depends_on_that_label() {
    let server = project().serve(&[]);
    let (editor, project) = (server.sign_in("keeper"), &server.project);
    let renamed = TREES.replace("'oaks'", "'oak trees'");
    editor.save(
        &editor.name("oaks", "oaks"),
        &["change-name"],
        &[("P3012", "foresters")],
    );
    assert!(project.load("v", &renamed).err.contains("1 conflict"));
    project.load("v", TREES);
    eventually("the conflict is gone", || {
        editor.get("/v/releases").text().contains("releases/3")
    });
    editor.publish();
    project
        .write("v.ttl", turtle(&renamed))
        .run(&["load", "v.ttl"])
        .fails(1, &["drop the name \"oaks\""]);
}
