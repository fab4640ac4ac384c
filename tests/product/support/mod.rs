//! A scratch folder to run commands in, a server, and its answers.

mod answer;
mod editor;
mod project;
mod server;

use std::path::PathBuf;
use std::time::{Duration, Instant};

pub use answer::{Answer, Triples, triples};
pub use editor::{Editor, Form, PASSWORD};
pub use project::{BINARY, Project, Run, turtle};
pub use server::{Server, encode};

/// A server for one vocabulary, `v`, written in Turtle with the usual prefixes.
pub fn serve(statements: &str) -> Server {
    Project::with(&[("v", statements)]).serve(&[])
}

/// Waits for something that another process does in its own time.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let began = Instant::now();
    while !holds() {
        assert!(
            began.elapsed() < Duration::from_secs(60),
            "never saw that {what}"
        );
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// A path in the folder of real vocabularies and reference tables that lies beside the repository.
pub fn shared(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR"))
        .join("../shared")
        .join(path)
}

/// `count` concepts under `:top`, named `:c0` and so on.
pub fn many(count: usize) -> String {
    let line = |n| {
        format!(":c{n} a skos:Concept ; skos:prefLabel 'Concept {n}'@en ; skos:broader :top .\n")
    };
    (0..count).map(line).collect::<String>() + ":top a skos:Concept ; skos:prefLabel 'Top'@en ."
}

/// The path of a file in `tests/samples`.
pub fn sample(name: &str) -> String {
    format!("{}/tests/samples/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// A binary MARC record, given positions 5 to 9 of its leader and the bytes of its fields.
pub fn iso_2709(leader: &str, fields: &[(&str, &[u8])]) -> Vec<u8> {
    let (mut directory, mut data) = (String::new(), Vec::new());
    for (tag, content) in fields {
        directory += &format!("{tag}{:04}{:05}", content.len() + 1, data.len());
        data.extend([content, &b"\x1e"[..]].concat());
    }
    let start = 25 + directory.len();
    let head = format!(
        "{:05}{leader}22{start:05}   4500{directory}\x1e",
        start + data.len() + 1
    );
    [head.as_bytes(), &data, b"\x1d"].concat()
}
