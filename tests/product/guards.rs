//! No query and no client can take the site down. Pages are requested throughout each test.

use std::io::{ErrorKind, Read};
use std::net::{TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};

use rustix::process::{Pid, Signal, kill_process};

use crate::support::{Project, Server, encode, eventually, many};

const CROSS: &str = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }";

/// Runs a test against a server with this configuration, while its pages must keep coming.
fn beside_pages(configuration: &str, test: impl FnOnce(&Server) + Send) -> Server {
    let server = Project::with(&[("v", &many(300))])
        .write("themata.toml", configuration)
        .serve(&["--quiet"]);
    let done = AtomicBool::new(false);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            while !done.load(Ordering::Relaxed) {
                assert_eq!(server.page("/v/page/c7").heading(), "Concept 7");
                std::thread::sleep(std::time::Duration::from_millis(30));
            }
        });
        let outcome = scope.spawn(|| test(&server)).join();
        done.store(true, Ordering::Relaxed);
        outcome.unwrap();
    });
    server
}

/// As [`beside_pages`], and afterwards a query must be answered. That takes a time limit within
/// which a new worker can start on a busy machine.
fn guarded(configuration: &str, test: impl FnOnce(&Server) + Send) {
    let server = beside_pages(configuration, test);
    assert_eq!(server.select("SELECT (1 AS ?one) {}"), ["1"]);
}

#[track_caller]
fn refuses(server: &Server, query: &str, status: u16, saying: &str) {
    let answer = server.query(query, "*/*").has_status(status);
    assert!(
        answer.text().contains(saying),
        "{query:.80}: {}",
        answer.text()
    );
}

/// Sends a query and does not wait for its answer.
fn begin(server: &Server, query: &str, client: &str) -> TcpStream {
    server.connect(&format!(
        "GET /sparql?query={} HTTP/1.1\r\nHost: x\r\nX-Forwarded-For: {client}\r\n\r\n",
        encode(query)
    ))
}

fn endless() -> String {
    format!("SELECT (COUNT(DISTINCT ?c) AS ?n) {{ {CROSS} FILTER(?c != ?f || ?f != ?i) }}")
}

/// Begins a query that does not end, and returns when a worker has it.
fn occupy(server: &Server) -> TcpStream {
    let stream = begin(server, &endless(), "");
    eventually("the query runs", || {
        let metrics = server.get("/metrics");
        metrics.text().contains("themata_sparql_running 1\n")
    });
    stream
}

/// The process id of each live child of the server.
fn workers(server: &Server) -> Vec<i32> {
    let stats = std::fs::read_dir("/proc")
        .unwrap()
        .flatten()
        .flat_map(|entry| std::fs::read_to_string(entry.path().join("stat")));
    let worker = |stat: String| {
        let (pid, rest) = (
            stat.split(' ').next()?.parse().ok()?,
            stat.rsplit_once(") ")?.1,
        );
        let (state, parent) = (rest.chars().next()?, rest.split(' ').nth(1)?);
        (parent == server.process.id().to_string() && state != 'Z').then_some(pid)
    };
    stats.filter_map(worker).collect()
}

fn is_gone(pid: i32) -> bool {
    // Its first thread is a zombie before the others have ended, and only then can it be waited for.
    let threads = std::fs::read_dir(format!("/proc/{pid}/task")).map_or(0, Iterator::count);
    threads <= 1
        && std::fs::read_to_string(format!("/proc/{pid}/stat"))
            .map_or(true, |stat| stat.contains(") Z "))
}

#[test]
fn cross_products_end_at_the_time_limit() {
    let numbers: String = (0..1000).map(|n| format!("{n} ")).collect();
    let values = ["?x", "?y", "?z"]
        .map(|variable| format!("VALUES {variable} {{ {numbers} }}"))
        .concat();
    beside_pages("[sparql]\ntimeout_seconds = 1", |server| {
        refuses(
            server,
            &format!("SELECT (COUNT(*) AS ?n) {CROSS}"),
            503,
            "limit of 1",
        );
        refuses(
            server,
            &format!("SELECT * {CROSS} ORDER BY ?c ?f ?i"),
            503,
            "limit of 1",
        );
        refuses(
            server,
            &format!("SELECT (SUM(?x + ?y + ?z) AS ?n) {{ {values} }}"),
            503,
            "limit of 1",
        );
    });
}

#[test]
fn what_outgrows_the_memory_limit_is_stopped() {
    let doublings: String = (1..=40)
        .map(|n| format!("BIND(CONCAT(?s{0}, ?s{0}) AS ?s{n}) ", n - 1))
        .collect();
    guarded("[sparql]\nmemory_mb = 64", |server| {
        refuses(
            server,
            &format!("SELECT (STRLEN(?s40) AS ?n) {{ BIND('ab' AS ?s0) {doublings} }}"),
            503,
            "memory limit of 64 MB",
        );
        refuses(
            server,
            &format!("SELECT * {CROSS} ORDER BY ?c"),
            503,
            "memory limit of 64 MB",
        );
    });
}

#[test]
fn what_would_overwhelm_the_parser_is_refused() {
    let brackets = format!(
        "ASK {{ FILTER({}1{}) }}",
        "(".repeat(20_000),
        ")".repeat(20_000)
    );
    let substrings = format!(
        "ASK {{ FILTER({}'a'{}) }}",
        "SUBSTR(".repeat(26),
        ", 1)".repeat(26)
    );
    guarded("[sparql]\nparse_seconds = 1\nquery_kb = 100", |server| {
        refuses(server, &brackets, 400, "limit of 64");
        refuses(server, &substrings, 400, "too complex");
        refuses(
            server,
            &format!("ASK {{}} #{}", "x".repeat(103_000)),
            413,
            "limit of 100 KB",
        );
    });
    let deeper = format!(
        "ASK {{ FILTER({}1{}) }}",
        "(".repeat(300_000),
        ")".repeat(300_000)
    );
    guarded("[sparql]\nnesting = 1000000", |server| {
        refuses(server, &deeper, 400, "too complex")
    });
}

#[test]
fn service_from_and_load_reach_no_listener() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let url = format!("<http://{}/>", listener.local_addr().unwrap());
    guarded("", |server| {
        refuses(
            server,
            &format!("SELECT * {{ SERVICE {url} {{ ?s ?p ?o }} }}"),
            400,
            "SERVICE",
        );
        refuses(server, &format!("LOAD {url}"), 403, "read-only");
        assert_eq!(server.select(&format!("SELECT * FROM {url} FROM NAMED {url} {{ {{ ?s ?p ?o }} UNION {{ GRAPH ?g {{ ?s ?p ?o }} }} }}")).len(), 0);
    });
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn a_result_that_is_cut_off_cannot_pass_for_a_whole_one() {
    guarded("[sparql]\nresult_mb = 2", |server| {
        for accept in ["text/csv", "application/sparql-results+json"] {
            let answer = server
                .query(&format!("SELECT * {CROSS}"), accept)
                .has_status(200);
            assert!(!answer.complete);
            assert!(answer.text().ends_with("INCOMPLETE RESULT: the result is larger than the limit of 2 MB; use LIMIT, or download a dump\n"));
        }
        assert!(
            server
                .query("SELECT * { ?a ?b ?c . ?d a ?f } LIMIT 7000", "text/csv")
                .complete
        );
    });
    guarded("[sparql]\nresult_mb = 1", |server| {
        refuses(server, &format!("SELECT * {CROSS}"), 503, "limit of 1 MB")
    });
}

#[test]
fn a_client_that_leaves_or_stops_reading_frees_its_worker() {
    guarded(
        "[http]\npatience_seconds = 1\n[sparql]\nworkers = 1\ntimeout_seconds = 600\nresult_mb = 100000",
        |server| {
            let replaced = |before: i32| {
                eventually("the worker was replaced", || {
                    is_gone(before) && workers(server).len() == 1
                })
            };
            server.select("ASK {}");
            let first = workers(server)[0];
            drop(occupy(server));
            replaced(first);

            let second = workers(server)[0];
            let _stalled = begin(server, &format!("SELECT * {CROSS}"), "");
            replaced(second);
        },
    );
}

#[test]
fn one_client_cannot_hold_every_worker_and_the_queue_is_bounded() {
    let limits = "[sparql]\nworkers = 2\nqueue = 0\ntimeout_seconds = 600\n";
    let ask = |server: &Server, client: &str| {
        server.send(
            "GET",
            "/sparql?query=ASK%7B%7D",
            &[("x-forwarded-for", client)],
            "",
        )
    };
    // A query is sent again until it is the one that holds the client's place.
    let hold = |server: &Server, client: &str, status: u16| {
        let mut held = Vec::new();
        eventually("the client is turned away", || {
            held.push(begin(server, &endless(), client));
            std::thread::sleep(std::time::Duration::from_millis(100));
            ask(server, client).status == status
        });
        held
    };
    let release = |server: &Server, held| {
        drop::<Vec<Vec<TcpStream>>>(held);
        eventually("the workers are free", || {
            ask(server, "192.0.2.1").status == 200
        });
    };
    guarded(
        &format!("{limits}trusted_proxies = ['127.0.0.1']"),
        |server| {
            let first = hold(server, "192.0.2.1", 429);
            ask(server, "192.0.2.2").has_status(200);
            ask(server, "192.0.2.2, 192.0.2.1").has_status(429);
            let second = hold(server, "192.0.2.2", 429);
            assert_eq!(
                ask(server, "192.0.2.3")
                    .has_status(503)
                    .header("retry-after"),
                "5"
            );
            release(server, vec![first, second]);
        },
    );
    guarded(limits, |server| {
        let held = hold(server, "192.0.2.1", 429);
        ask(server, "192.0.2.2").has_status(429);
        release(server, vec![held]);
    });
}

#[test]
fn a_crashed_worker_is_replaced() {
    guarded("[sparql]\nworkers = 1", |server| {
        let kill = |pid| kill_process(Pid::from_raw(pid).unwrap(), Signal::KILL).unwrap();
        let idle = workers(server)[0];
        kill(idle);
        eventually("it died", || is_gone(idle));
        server.query("ASK {}", "*/*").has_status(200);

        let mut running = occupy(server);
        kill(workers(server)[0]);
        let mut status = [0; 12];
        running.read_exact(&mut status).unwrap();
        assert_eq!(&status, b"HTTP/1.1 500");
    });
}

#[test]
fn no_worker_outlives_the_server() {
    let server = Project::with(&[("v", &many(300))])
        .write("themata.toml", "[sparql]\nworkers = 2")
        .serve(&[]);
    server.select("ASK {}");
    let _running = occupy(&server);
    let before = workers(&server);
    assert_eq!(before.len(), 2);
    drop(server);
    eventually("the workers ended", || {
        before.iter().all(|&pid| is_gone(pid))
    });
}

#[test]
fn slow_and_oversized_requests_are_bounded() {
    guarded(
        "[http]\npatience_seconds = 1\n[sparql]\nquery_kb = 1",
        |server| {
            let post =
                "POST /sparql HTTP/1.1\r\nHost: x\r\nContent-Type: application/sparql-query\r\n";
            for (request, beginning) in [
                ("GET / HTTP/1.1\r\nHost:".to_owned(), ""),
                (
                    format!("{post}Content-Length: 100\r\n\r\nASK"),
                    "HTTP/1.1 408",
                ),
                (
                    format!("{post}Content-Length: 1000000000\r\n\r\n"),
                    "HTTP/1.1 413",
                ),
                (
                    format!(
                        "{post}Transfer-Encoding: chunked\r\n\r\n2000\r\n{}\r\n",
                        "x".repeat(0x2000)
                    ),
                    "HTTP/1.1 413",
                ),
                (
                    format!("GET / HTTP/1.1\r\nCookie: {}", "x".repeat(99_000)),
                    "HTTP/1.1 431",
                ),
                (
                    "GET /health HTTP/1.1\r\nHost: x\r\nContent-Length: 1000000000\r\n\r\n"
                        .to_owned(),
                    "HTTP/1.1 200",
                ),
            ] {
                let mut answer = Vec::new();
                let closed = server.connect(&request).read_to_end(&mut answer);
                assert!(
                    !closed.is_err_and(|error| error.kind() == ErrorKind::WouldBlock),
                    "{request:.40} stays open"
                );
                assert!(
                    answer.starts_with(beginning.as_bytes()),
                    "{request:.40}: {}",
                    String::from_utf8_lossy(&answer)
                );
            }
        },
    );
}
