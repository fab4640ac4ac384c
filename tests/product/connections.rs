//! What becomes of a connection after a request with a body.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;

use crate::support::{Project, eventually};

const ASK: &str = "POST /sparql HTTP/1.1\r\nHost: x\r\nContent-Type: application/sparql-query\r\n";
const CLOSE: &str = "connection: close";

fn head_of_answer(stream: &TcpStream) -> Vec<String> {
    let lines = BufReader::new(stream).lines().map(Result::unwrap);
    lines.take_while(|line| !line.is_empty()).collect()
}

#[test]
fn an_answer_that_comes_before_the_body_announces_the_end_of_the_connection() {
    let server = Project::new().serve(&[]);
    for (start, status) in [
        ("PUT /sparql", "405"),
        ("OPTIONS /sparql", "204"),
        ("GET /health", "200"),
    ] {
        for length in ["Content-Length: 1", "Transfer-Encoding: chunked"] {
            let request = format!("{start} HTTP/1.1\r\nHost: x\r\n{length}\r\n\r\n");
            let head = head_of_answer(&server.connect(&request));
            assert!(head[0].contains(status), "{request}: {head:?}");
            assert!(head.contains(&CLOSE.to_owned()), "{request}: {head:?}");
        }
    }
}

#[test]
fn a_connection_stays_open_after_a_body_that_was_read() {
    let server = Project::new().serve(&[]);
    for rest in [
        "Content-Length: 6\r\n\r\nASK {}",
        "Transfer-Encoding: chunked\r\n\r\n6\r\nASK {}\r\n0\r\n\r\n",
        "Content-Length: 0\r\n\r\n",
    ] {
        let head = head_of_answer(&server.connect(&format!("{ASK}{rest}")));
        assert!(
            head.len() > 1 && !head.contains(&CLOSE.to_owned()),
            "{head:?}"
        );
    }
}

#[test]
fn a_client_that_sends_a_large_body_before_it_reads_gets_the_refusal() {
    let server = Project::new().serve(&[]);
    let answer = server.query(&" ".repeat(32 << 20), "*/*").has_status(413);
    assert!(answer.text().contains("limit of"), "{}", answer.text());
}

#[test]
fn a_refused_client_cannot_send_for_ever() {
    let server = Project::new()
        .write("themata.toml", "[http]\npatience_seconds = 1")
        .serve(&[]);
    let mut stream = server.connect(&format!("{ASK}Content-Length: 1000000000\r\n\r\n"));
    assert!(head_of_answer(&stream)[0].contains("413"));
    eventually("it was cut off", || {
        stream.write_all(&[b' '; 1 << 20]).is_err()
    });
}
