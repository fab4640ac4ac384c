//! A running server: new releases, watched files, the demo, the log, and shutting down.

use std::io::Read;
use std::sync::atomic::{AtomicBool, Ordering};

use rustix::process::{Pid, Signal, kill_process};

use crate::support::{Project, eventually, many, turtle};

fn edition(n: usize) -> String {
    format!(
        ":a a skos:Concept ; skos:prefLabel 'Thema {n}'@en ; skos:related :b .
         :b a skos:Concept ; skos:prefLabel 'Other {n}'@en ."
    )
}

#[test]
fn each_request_sees_one_whole_release_while_releases_change() {
    let project = Project::with(&[("v", &edition(0))]);
    let server = project.serve(&["--quiet"]);
    let done = AtomicBool::new(false);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            while !done.load(Ordering::Relaxed) {
                let page = server.page("/v/page/a");
                assert_eq!(
                    page.row("related"),
                    [page.heading().replace("Thema", "Other")]
                );
                let labels = server
                    .select("SELECT DISTINCT (STRAFTER(?l, ' ') AS ?n) { ?s skos:prefLabel ?l }");
                assert_eq!(labels.len(), 1);
            }
        });
        let changes = scope.spawn(|| {
            let shows = |n| {
                eventually("the page changed", || {
                    server.page("/v/page/a").heading() == format!("Thema {n}")
                })
            };
            for n in 1..=4 {
                project.load("v", &edition(n));
                shows(n);
            }
            project.run(&["rollback", "v"]).succeeds();
            shows(3);
        });
        let outcome = changes.join();
        done.store(true, Ordering::Relaxed);
        outcome.unwrap();
    });
    assert_eq!(
        server.select("SELECT ?l { v:a skos:prefLabel ?l }"),
        ["\"Thema 3\"@en"]
    );
}

#[test]
fn a_server_starts_empty_and_follows_loads_and_removals() {
    let project = Project::new();
    let server = project.serve(&[]);
    assert!(server.page("/").text().contains("themata load"));
    project.load("v", &edition(1));
    eventually("v appeared", || server.get("/v/page/a").status == 200);
    project.run(&["remove", "v"]).succeeds();
    server.select("SELECT * { ?s ?p ?o }");
    eventually("v went", || server.get("/v/page/a").status == 404);
    assert_eq!(server.select("SELECT * { ?s ?p ?o }").len(), 0);
}

#[test]
fn a_watched_file_is_loaded_again_unless_it_is_broken() {
    let project = Project::new();
    let server = project
        .write("v.ttl", turtle(&edition(1)))
        .serve(&["v.ttl", "--watch"]);
    project.write("v.ttl", "half a statem");
    eventually("the error was logged", || {
        server.log().contains("keeps its current release")
    });
    assert_eq!(server.page("/v/page/a").heading(), "Thema 1");
    project.write("v.ttl", turtle(&edition(22)));
    eventually("the edit was published", || {
        server.page("/v/page/a").heading() == "Thema 22"
    });
}

#[test]
fn the_demo_resolves_its_own_iris_and_leaves_nothing_behind() {
    let project = Project::new();
    let mut server = project.serve(&["--demo"]);
    let page = server.page("/id/science/mercury");
    assert_eq!(
        page.texts(".iri"),
        [format!("http://{}/id/science/mercury", server.address)]
    );
    assert!(!server.log().contains("warning:"), "{}", server.log());
    kill_process(Pid::from_child(&server.process), Signal::INT).unwrap();
    assert!(server.process.wait().unwrap().success());
    assert_eq!(
        std::fs::read_dir(project.path("")).unwrap().count(),
        1,
        "only the log stays"
    );
}

#[test]
fn shutting_down_lets_a_download_finish() {
    let mut server = Project::with(&[("v", &many(5000))]).serve(&[]);
    let mut download = server.connect("GET /v/dump.nt HTTP/1.1\r\nHost: x\r\n\r\n");
    download.read_exact(&mut [0; 100]).unwrap();
    kill_process(Pid::from_child(&server.process), Signal::TERM).unwrap();
    eventually("shutdown began", || server.log().contains("shutting down"));
    let mut rest = Vec::new();
    download.read_to_end(&mut rest).unwrap();
    let whole = server.project.run(&["export", "v", "--format", "nt"]).out;
    assert!(rest.ends_with(whole.as_bytes()));
    assert!(server.process.wait().unwrap().success());
    assert!(
        server.log().contains("127.0.0.1 GET /v/dump.nt 200"),
        "{}",
        server.log()
    );
}

#[test]
fn a_port_in_use_is_named() {
    let server = Project::new().serve(&[]);
    server
        .project
        .run(&["serve", "--listen", &server.address])
        .fails(1, &[&server.address, "--listen"]);
}
