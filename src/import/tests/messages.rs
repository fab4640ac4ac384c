use std::ffi::OsStr;

use super::{TRIPLE, assert_mentions, json, load, load_inputs, load_with, turtle, xml};
use crate::import::{Input, Options};

#[test]
fn a_syntax_error_gives_file_line_column_and_text() {
    let (triples, elements) = (TRIPLE.repeat(2061), "<e:p>x</e:p>\n".repeat(2061));
    for (document, column, text) in [
        (triples.clone() + &turtle("oops:b"), 9, "e:a e:p oops:b ."),
        (
            triples.clone() + &turtle("\"open") + &turtle("\"x\""),
            9,
            "e:a e:p \"open .",
        ),
        (
            triples + "\n<http://e.org/a <http://e.org/p> 1 .",
            1,
            "<http://e.org/a <",
        ),
        (
            turtle(&format!("'''{}''' oops", "\n".repeat(2061))),
            5,
            "''' oops",
        ),
        (
            xml(&format!("{elements} <oops:p>x</oops:p>")),
            2,
            "<oops:p>",
        ),
        (xml(&format!("{elements}<e:p>x</e:q>")), 7, "</e:q>"),
        (
            json(&format!("[{}\"é\", oops]", "1,\n".repeat(2061))),
            6,
            "oops]",
        ),
    ] {
        for ending in ["\n", "\r\n"] {
            let message = load(document.replace('\n', ending)).unwrap_err();
            assert_mentions(
                &message,
                &[&format!("data, line 2063, column {column}:"), text],
            );
        }
    }
}

#[test]
fn a_document_that_is_cut_off_is_refused() {
    for (document, cut) in [
        (turtle("'x', 'y'"), ", 'y'"),
        (turtle("'x', '''y'''"), "y'''"),
        (xml("<e:p>x</e:p>"), "</rdf:Description>"),
        (json("[1, 2]"), "2]"),
    ] {
        let message = load(document.split_once(cut).unwrap().0).unwrap_err();
        assert_mentions(&message, &["data, line 2,"]);
    }
}

#[test]
fn a_file_without_triples_is_told_why() {
    let cases: &[(&[u8], &str)] = &[
        (b"", "it is empty"),
        (b"\xef\xbb\xbf\r\n", "it is empty"),
        (b"@prefix e: <http://e.org/> .", "only prefixes"),
        (b"<!DOCTYPE html>\n<html><body>Not found", "HTML"),
        (b"<html><head><title>404</title></head></html>", "HTML"),
        (
            b"<?xml version='1.0'?><records><record/></records>",
            "another kind of XML",
        ),
        (b"{\"error\": \"not found\"}", "plain JSON"),
        (b"x,y\n1,2\n3,4\n", "a table without"),
        (b"%PDF-1.7", "PDF"),
        (b"BZh91AY&SY", "bzip2"),
        (b"\xfd7zXZ\0\0", "xz"),
        (b"\0\0\0\x01", "binary"),
    ];
    for (bytes, cause) in cases {
        let message = load_with("data.rdf", bytes, &Options::default()).unwrap_err();
        assert_mentions(&message, &["data.rdf", cause]);
    }
}

#[test]
fn a_missing_file_is_named() {
    let message = load_inputs(&[Input::Path("no/such.ttl".into())], &Options::default());
    assert_mentions(&message.unwrap_err(), &["no/such.ttl", "cannot be read"]);
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    assert!(!load(turtle("\u{1b}[2J")).unwrap_err().contains('\u{1b}'));
}

#[test]
fn an_invisible_character_is_named() {
    let message = load(turtle("\u{a0}1")).unwrap_err();
    assert_mentions(&message, &["no-break space"]);
}

#[test]
fn an_input_is_named_by_its_last_segment() {
    for (argument, name) in [
        ("-", None),
        ("a/stw-9.06.ttl.gz", Some("stw-9.06.ttl.gz")),
        ("a/b/", Some("b")),
        (
            "https://e.org/v/my%20terms.ttl?raw=a/b#c",
            Some("my terms.ttl"),
        ),
        ("HTTP://user:secret@e.org/", Some("e.org")),
    ] {
        let input = Input::from_argument(OsStr::new(argument));
        assert_eq!(input.name().as_deref(), name);
        assert!(!input.to_string().contains("secret"));
    }
    assert_ne!(Input::Path(".".into()).name().unwrap(), ".");
}
