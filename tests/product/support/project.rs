use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::Arc;

use tempfile::TempDir;

use super::Server;

pub const BINARY: &str = env!("CARGO_BIN_EXE_themata");

/// Declares `:` and the usual prefixes, all on the first line.
pub fn turtle(statements: &str) -> String {
    let prefixes = [
        ("", "http://ex.org/v/"),
        ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
        ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
        ("owl", "http://www.w3.org/2002/07/owl#"),
        ("xsd", "http://www.w3.org/2001/XMLSchema#"),
        ("skos", "http://www.w3.org/2004/02/skos/core#"),
        ("xl", "http://www.w3.org/2008/05/skos-xl#"),
        ("isothes", "http://purl.org/iso25964/skos-thes#"),
        ("frsad", "http://iflastandards.info/ns/fr/frsad/"),
        ("th", "https://w3id.org/themata/ns#"),
        ("dct", "http://purl.org/dc/terms/"),
    ];
    prefixes
        .map(|(name, iri)| format!("@prefix {name}: <{iri}> . "))
        .concat()
        + statements
}

/// A working folder, in which the store has its default place.
#[derive(Clone)]
pub struct Project(Arc<TempDir>);

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command, input: &str) -> Self {
        let command = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let output = child.wait_with_output().unwrap();
        Self {
            status: output.status.code(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.status, Some(0), "{self:?}");
        self
    }

    #[track_caller]
    pub fn fails(self, status: i32, saying: &[&str]) {
        assert_eq!(self.status, Some(status), "{self:?}");
        for words in saying {
            assert!(self.err.contains(words), "no `{words}` in {self:?}");
        }
    }
}

impl Project {
    pub fn new() -> Self {
        Self(Arc::new(tempfile::tempdir().unwrap()))
    }

    /// With these vocabularies loaded, each given by its id and its Turtle.
    pub fn with(vocabularies: &[(&str, &str)]) -> Self {
        let project = Self::new();
        for (id, statements) in vocabularies {
            project.load(id, statements);
        }
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn program(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.0.path())
            .args(arguments)
            .env_clear();
        command
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        self.program(BINARY, arguments)
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.command(arguments), "")
    }

    #[track_caller]
    pub fn load(&self, id: &str, statements: &str) -> Run {
        self.write("input.ttl", turtle(statements));
        self.run(&["load", "input.ttl", "--id", id]).succeeds()
    }

    /// The current source of a vocabulary, as sorted N-Quads.
    #[track_caller]
    pub fn source(&self, id: &str) -> String {
        self.run(&["export", id, "--view", "source", "--format", "nq"])
            .succeeds()
            .out
    }

    /// The files of the store that have this name.
    pub fn stored(&self, name: &str) -> Vec<PathBuf> {
        let entries = walkdir::WalkDir::new(self.path("themata-store"))
            .into_iter()
            .flatten();
        let mut files: Vec<_> = entries
            .filter(|e| e.file_name() == name)
            .map(|e| e.path().to_owned())
            .collect();
        files.sort();
        files
    }

    pub fn serve(&self, arguments: &[&str]) -> Server {
        Server::start(self, arguments)
    }
}
