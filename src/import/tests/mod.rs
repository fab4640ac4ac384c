//! Tests of the import as a whole, through [`read`].

mod containers;
mod encodings;
mod fuzzed;
mod limits;
mod messages;
mod repairs;
mod syntaxes;

use std::fs;

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::Quad;

use super::{Input, Options, Report, read};

const TRIPLE: &str = "<http://e.org/a> <http://e.org/p> \"x\" .\n";

/// Sorted N-Quads lines and the report, or else the error's message.
type Outcome = Result<(Vec<String>, Report), String>;

/// Reads the inputs, and checks that a strict parser reads each quad back unchanged.
fn load_inputs(inputs: &[Input], options: &Options) -> Outcome {
    let mut quads: Vec<Quad> = Vec::new();
    let report = read(inputs, options, &mut |quad| quads.push(quad.into_owned()));
    let report = report.map_err(|error| error.to_string())?;
    let mut lines: Vec<String> = quads.iter().map(|quad| format!("{quad} .\n")).collect();
    let text = lines.concat();
    let parsed = RdfParser::from_format(RdfFormat::NQuads).for_slice(&text);
    assert_eq!(parsed.collect::<Result<Vec<_>, _>>().unwrap(), quads);
    lines.sort();
    Ok((lines, report))
}

fn load_with(name: &str, bytes: impl AsRef<[u8]>, options: &Options) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, bytes).unwrap();
    load_inputs(&[Input::Path(path)], options)
}

fn load(bytes: impl AsRef<[u8]>) -> Outcome {
    load_with("data", bytes, &Options::default())
}

fn quads(bytes: impl AsRef<[u8]>) -> String {
    load(bytes).unwrap().0.concat()
}

fn strict() -> Options {
    Options {
        strict: true,
        ..Options::default()
    }
}

/// RDF/XML whose second line holds the given properties of `<http://e.org/a>`.
fn xml(properties: &str) -> String {
    format!(
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='http://e.org/'>\n\
         <rdf:Description rdf:about='http://e.org/a'>{properties}</rdf:Description>\n</rdf:RDF>\n"
    )
}

/// JSON-LD whose second line holds the given value of `<http://e.org/p>`.
fn json(value: &str) -> String {
    format!(
        "{{\"@context\": {{\"e\": \"http://e.org/\"}}, \"@id\": \"e:a\",\n\"e:p\": {value}\n}}\n"
    )
}

/// Turtle whose second line holds the given object of `<http://e.org/p>`.
fn turtle(object: &str) -> String {
    format!("@prefix e: <http://e.org/> .\ne:a e:p {object} .\n")
}

#[track_caller]
fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "no {part:?} in: {message}");
    }
}
