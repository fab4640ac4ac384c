//! Metrics, logs, completions and read-only serving.

use crate::support::{Project, eventually, many};

#[test]
fn metrics_count_requests_kills_and_releases() {
    let server = Project::with(&[("v", &many(300))]).serve(&["--query-timeout", "1"]);
    server.page("/v/page/top");
    server.get("/v/page/none").has_status(404);
    server.query("SELECT (MAX(CONCAT(STR(?c), STR(?f), STR(?i))) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }", "text/csv").has_status(503);
    let metrics = server.get("/metrics");
    for line in [
        "themata_http_requests_total{route=\"page\",status=\"4xx\"} 1",
        "themata_http_request_duration_seconds_bucket{route=\"page\",le=\"+Inf\"} 2",
        "themata_http_request_duration_seconds_bucket{route=\"sparql\",le=\"0.25\"} 0",
        "themata_sparql_kills_total 1",
        "themata_sparql_running 0",
        "themata_release{vocabulary=\"v\"} 1",
    ] {
        assert!(
            metrics.text().lines().any(|own| own == line),
            "no {line} in {}",
            metrics.text()
        );
    }
}

#[test]
fn a_json_log_has_an_object_a_line() {
    let project = Project::new();
    let server = project
        .write("themata.toml", "[vocabularies.tpyo]")
        .serve(&["--log-format", "json"]);
    server.get("/health?a=%22");
    eventually("the request was logged", || {
        server.log().contains("/health")
    });
    let lines: Vec<serde_json::Value> = server
        .log()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert!(lines[0]["level"] == "warn" && lines[0]["message"].as_str().unwrap().contains("tpyo"));
    assert!(lines[1]["status"] == 200 && lines[1]["target"] == "/health?a=%22");
    project
        .run(&["remove", "x", "--log-format", "json"])
        .fails(1, &["\"level\":\"error\""]);
}

#[test]
fn a_misspelt_key_is_named_with_those_that_exist() {
    for (config, saying) in [
        ("[engine]\nfoward = true", ["foward", "forward"]),
        (
            "[vocabularies.v]\nskosmos.show = true",
            ["line 2", "show_deprecated"],
        ),
    ] {
        Project::new()
            .write("themata.toml", config)
            .run(&["list"])
            .fails(1, &saying);
    }
}

#[test]
fn completions_know_the_commands_and_their_options() {
    let script = Project::new().run(&["completions", "bash"]).succeeds().out;
    assert!(script.contains("rollback") && script.contains("--read-only"));
}

#[test]
fn a_read_only_server_waits_for_a_release_to_be_whole_and_builds_nothing() {
    let project = Project::with(&[("v", &many(1))]);
    let index = project.stored("index.bin").remove(0);
    let whole = std::fs::read(&index).unwrap();
    let mut flawed = whole.clone();
    flawed[whole.len() / 2] ^= 1;
    std::fs::write(&index, &flawed).unwrap();
    let server = project.serve(&["--read-only"]);
    server.get("/v/").has_status(404);
    assert_eq!(std::fs::read(&index).unwrap(), flawed);
    std::fs::rename(project.write("arrived", whole).path("arrived"), &index).unwrap();
    eventually("the release is served", || server.get("/v/").status == 200);
}
