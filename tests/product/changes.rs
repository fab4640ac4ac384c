//! Earlier releases, and what changed between them.

use serde_json::{Value, json};

use crate::support::{Project, encode, eventually, many, turtle};

const FIRST: &str =
    ":metal a skos:Concept ; skos:prefLabel 'metal'@en ; skos:note [ rdf:value 'Shiny' ] .
    :alloy a skos:Concept ; skos:prefLabel 'alloy'@en .
    :brass a skos:Concept ; skos:prefLabel 'brass'@en ; skos:broader :metal .
    :tin a skos:Concept ; skos:prefLabel 'tin'@en ; skos:broader :metal .";
const SECOND: &str = ":alloy a skos:Concept ; skos:prefLabel 'alloys'@en .
    :brass a skos:Concept ; skos:prefLabel 'brass'@en ; skos:broader :alloy .
    :metal a skos:Concept ; skos:prefLabel 'metal'@en ; skos:note [ rdf:value 'Shiny' ] .
    :zinc a skos:Concept ; skos:prefLabel '<b>zinc</b>'@en ; skos:broader :metal .";

fn two_releases() -> Project {
    Project::with(&[("v", FIRST), ("v", SECOND)])
}

#[test]
fn files_releases_and_the_site_give_one_diff() {
    let project = two_releases();
    project
        .write("old.ttl", turtle(FIRST))
        .write("new.ttl", turtle(SECOND));
    let server = project.serve(&[]);
    let served = server.get("/v/changes?format=json").json();
    assert_eq!(
        served["counts"],
        json!({ "thema-added": 1, "thema-removed": 1, "thema-moved": 1, "nomen-changed": 1 })
    );
    for (old, new) in [("old.ttl", "new.ttl"), ("v@1", "v"), ("v@1", "new.ttl")] {
        let run = project
            .run(&["diff", old, new, "--format", "json"])
            .succeeds();
        assert_eq!(
            serde_json::from_str::<Value>(&run.out).unwrap()["changes"],
            served["changes"],
            "{old} {new}"
        );
    }
    let text = project.run(&["diff", "v@1", "v@2"]).succeeds().out;
    assert!(
        text.contains("brass <http://ex.org/v/brass>: from metal to alloy"),
        "{text}"
    );
    let patch = project
        .run(&["diff", "v@1", "v@2", "--format", "patch"])
        .out;
    assert_eq!(server.get("/v/changes?format=patch").text(), patch);
    assert_eq!(
        project
            .run(&["diff", "v", "new.ttl", "--exit-code"])
            .succeeds()
            .out,
        "No changes.\n"
    );
    project
        .run(&["diff", "v", "old.ttl", "--exit-code"])
        .fails(1, &["differ"]);
    project.run(&["diff", "v@7", "v"]).fails(1, &["7"]);
}

#[test]
fn the_changes_page_and_the_feed_lead_to_both_versions() {
    let server = two_releases().serve(&[]);
    let page = server.page("/v/changes");
    assert_eq!(server.page(&page.link("tin")).heading(), "tin");
    assert_eq!(
        server.page(&page.link("<b>zinc</b>")).heading(),
        "<b>zinc</b>"
    );
    let feed = server.get("/v/changes.atom").has_status(200);
    assert_eq!(feed.texts("entry > id").len(), 2);
    let patch = feed.attributes("link[rel=enclosure]", "href").remove(0);
    let patch = server.get(patch.split(&server.address).nth(1).unwrap());
    assert!(patch.text().contains("\nD <http://ex.org/v/tin> "));
}

#[test]
fn a_release_keeps_its_url_and_its_links_stay_inside_it() {
    let server = two_releases().serve(&[]);
    let then = server.page("/v/releases/1/page/brass");
    assert_eq!(then.link("metal"), "/v/releases/1/page/metal");
    assert_eq!(server.page("/v/releases/1/page/alloy").heading(), "alloy");
    assert_eq!(server.page("/v/releases/2/page/alloy").heading(), "alloys");
    assert_eq!(
        server.get("/v/releases/1/search?q=tin&format=json").json()["total"],
        1
    );
    server.get("/v/releases/1/page/zinc").has_status(404);
    server.get("/v/releases/3/").has_status(404);
}

#[test]
fn a_dropped_iri_is_warned_of_and_gone_until_it_returns() {
    let project = Project::with(&[("v", FIRST)]);
    let warning = project.load("v", SECOND).err;
    assert!(warning.contains("http://ex.org/v/tin"), "{warning}");
    let server = project.serve(&[]);
    let by_iri = format!("/entity?uri={}", encode("http://ex.org/v/tin"));
    for path in ["/v/page/tin", &by_iri, "/v/tin"] {
        let gone = server
            .get_with(path, &[("host", "ex.org"), ("accept", "text/html")])
            .has_status(410);
        let links = gone.attributes("main a", "href");
        let last = links
            .iter()
            .find(|link| link.contains("/releases/1/"))
            .unwrap();
        assert_eq!(
            server
                .page(last.trim_start_matches("http://ex.org"))
                .heading(),
            "tin"
        );
    }
    server.get("/v/page/never").has_status(404);
    project.run(&["rollback", "v"]).succeeds();
    eventually("tin is back", || server.get("/v/page/tin").status == 200);
    server.get("/v/page/zinc").has_status(410);
}

#[test]
fn only_so_many_releases_are_kept_but_what_is_gone_is_remembered() {
    let project = Project::new();
    project.write("themata.toml", "keep_releases = 2");
    for statements in [FIRST, SECOND, &many(1), &many(2)] {
        project.load("v", statements);
    }
    assert_eq!(project.stored("source.nq.gz").len(), 2);
    project.run(&["verify"]).succeeds();
    project.run(&["rollback", "v", "1"]).fails(1, &["1"]);
    let server = project.serve(&[]);
    server.get("/v/releases/3/").has_status(200);
    server.get("/v/releases/2/").has_status(410);
    server.get("/v/page/tin").has_status(410);
    let listed = server.get("/v/releases?format=json").json();
    assert_eq!(listed["total"], 4);
    assert_eq!(listed["releases"][2]["url"], Value::Null);
}
