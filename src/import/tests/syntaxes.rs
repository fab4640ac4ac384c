use std::fs;

use super::{TRIPLE, assert_mentions, json, load, load_with, quads, turtle, xml};
use crate::import::{Format, Options};

#[test]
fn the_format_is_found_from_the_content_whatever_the_name() {
    let documents = [
        TRIPLE.to_owned(),
        turtle("'x'"),
        format!("# {}\n{}", "-".repeat(100_000), turtle("'x'")),
        "prefix e: <http://e.org/> e:a e:p 'x' .".to_owned(),
        format!("{{ {TRIPLE} }}"),
        xml("<e:p>x</e:p>"),
        format!(
            "\n<?xml version='1.0'?><!-- <html> -->{}",
            xml("<e:p>x</e:p>")
        ),
        json("\"x\""),
        r#"[{"@id": "http://e.org/a", "http://e.org/p": [{"@value": "x"}]}]"#.to_owned(),
    ];
    for document in &documents {
        for name in ["data", "data.TTL", "data.xml", "data.txt", "data.jsonld"] {
            let (lines, _) = load_with(name, document, &Options::default()).unwrap();
            assert_eq!(lines, [TRIPLE], "{name}: {document}");
        }
    }
}

#[test]
fn a_start_like_n_triples_can_go_on_as_any_of_its_family() {
    let quad = "<http://e.org/a> <http://e.org/p> \"x\" <http://e.org/g> .\n";
    for (rest, last) in [
        (quad.to_owned(), quad),
        (turtle("'x'"), TRIPLE),
        (format!("<http://e.org/g>\n{{ {TRIPLE} }}"), quad),
    ] {
        let (lines, _) = load(TRIPLE.repeat(5000) + &rest).unwrap();
        assert_eq!((lines.len(), lines[5000].as_str()), (5001, last));
    }
    let (lines, _) = load("_:b <http://e.org/p> \"x\" .\n_:b <http://e.org/p> 'x' .").unwrap();
    assert_eq!(
        lines[0], lines[1],
        "a blank node outlives the change of parser"
    );
}

#[test]
fn a_named_format_is_enforced() {
    let options = Options {
        format: Some("N-Triples".parse().unwrap()),
        ..Options::default()
    };
    assert!(load_with("data", TRIPLE, &options).is_ok());
    assert!(load_with("data", turtle("'x'"), &options).is_err());
    assert_mentions(&"pdf".parse::<Format>().unwrap_err(), &["ttl", "jsonld"]);
}

#[test]
fn lexical_forms_are_kept() {
    let decimal = "http://www.w3.org/2001/XMLSchema#decimal";
    for document in [
        turtle("004.60"),
        xml(&format!("<e:p rdf:datatype='{decimal}'>004.60</e:p>")),
        json(&format!(r#"{{"@value": "004.60", "@type": "{decimal}"}}"#)),
    ] {
        assert_mentions(&quads(document), &[&format!("\"004.60\"^^<{decimal}>")]);
    }
}

#[test]
fn brackets_and_quotes_in_names_strings_and_comments_are_only_text() {
    for (object, expected) in [
        (r"e:it\'s\(\#", "<http://e.org/it's(#>"),
        ("'''a''b\n\"#<'''", r##""a''b\n\"#<""##),
        (r#""\"@a_b\\""#, r#""\"@a_b\\""#),
        ("# it's <\n''", "\"\""),
        ("<http://e.org/'\\u00e9>", "<http://e.org/'é>"),
    ] {
        assert_mentions(&quads(turtle(object)), &[expected]);
    }
}

#[test]
fn long_lines_and_long_literals_are_read_whole() {
    let list: Vec<String> = (0..30_000).map(|n| format!("\"é{n}\"@en")).collect();
    assert_eq!(load(turtle(&list.join(","))).unwrap().0.len(), list.len());
    let long = format!("'''{}'''", "é\n".repeat(500_000));
    assert_eq!(
        load(turtle(&long) + &TRIPLE.repeat(1000)).unwrap().0.len(),
        1001
    );
}

#[test]
fn xml_text_is_whole_however_it_is_written() {
    let empty_literal = "\"\"^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral>";
    for (properties, expected) in [
        (
            "<e:p> <![CDATA[a<]]> b<!-- c -->&#233;&amp;</e:p>",
            "\" a< bé&\"",
        ),
        ("<e:p>a&#13;b</e:p>", "\"a\\rb\""),
        ("<e:p e:q='a\nb&#10;\"'/>", "\"a b\\n\\\"\""),
        ("<e:p xml:lang=''>x</e:p>", "\"x\" ."),
        ("<e:p rdf:parseType='Literal'/>", empty_literal),
        ("<e:p rdf:parseType='literal'>a<b>c</b></e:p>", "c</b>\"^^"),
        (
            "<e:p xml:base='http://e.org/v/'><e:C xml:base='w/' rdf:about='c'/></e:p>",
            "<http://e.org/v/w/c>",
        ),
    ] {
        assert_mentions(&quads(xml(properties)), &[expected]);
    }
}

#[test]
fn namespace_entities_work() {
    let doctype = "<!DOCTYPE rdf:RDF [<!-- <!ENTITY v 'no'> --><!ENTITY v '&e;v/'>\n\
                   <!ENTITY e \"http://e.org/\">]>";
    let document = doctype.to_owned() + &xml("<v:p xmlns:v='&v;' rdf:resource='&v;b'/>");
    let (lines, report) = load(document).unwrap();
    assert_mentions(&lines[0], &["<http://e.org/v/p> <http://e.org/v/b>"]);
    assert_eq!(report.prefixes["v"], "http://e.org/v/");
}

#[test]
fn the_first_usable_declaration_of_a_prefix_is_reported() {
    for document in [
        turtle("'x'") + "@prefix e: <http://other.org/> . @prefix r: <r#> . e:a e:p 1 .",
        xml("<e:p xmlns:e='http://other.org/' xmlns:_u='http://u.org/'>x</e:p>"),
        json(r#"{"@context": {"e": "http://other.org/", "1 a": "http://u.org/"}, "@id": "e:b"}"#),
    ] {
        let mut prefixes = load(document).unwrap().1.prefixes;
        prefixes.remove("rdf");
        assert_eq!(
            Vec::from_iter(prefixes),
            [("e".into(), "http://e.org/".into())]
        );
    }
}

#[test]
fn a_large_json_ld_graph_keeps_its_context_name_and_blank_nodes() {
    let nodes = (0..4000).map(|n| format!(r#"{{"@id": "e:{n}", "e:p": {{"@id": "_:a b"}}}}"#));
    let graph = format!("\"@graph\": [{}]", nodes.collect::<Vec<_>>().join(","));
    let context = r#""@context": {"e": "http://e.org/"}"#;
    for (document, ending) in [
        (format!("{{{context}, {graph}}}"), "_:d1xa_20b .\n"),
        (format!("{{{graph}, {context}}}"), "_:d1xa_20b .\n"),
        (
            format!(r#"{{{context}, {graph}, "@id": "e:g"}}"#),
            "<http://e.org/g> .\n",
        ),
    ] {
        let (lines, _) = load(document).unwrap();
        assert_eq!(lines.len(), 4000);
        assert!(
            lines
                .iter()
                .all(|line| line.starts_with("<http://e.org/") && line.ends_with(ending))
        );
    }
}

#[test]
fn a_json_ld_key_without_meaning_is_reported_and_gives_no_triple() {
    let context = r#"{"p": {"@id": "http://e.org/p", "@container": "@language"}}"#;
    for (unknown, key) in [
        (
            r#""note": {"@id": "b", "p": {"en": "y"}, "text": 1}"#,
            "\"note\"",
        ),
        (r#""@label": "y""#, "\"@label\""),
        (r#""@graph": {"@context": null, "p": "y"}"#, "\"p\""),
    ] {
        let document =
            format!("{{\"@context\": {context},\n{unknown}, \"\\u0070\": {{\"en\": \"x\"}}}}");
        let (lines, report) = load(document).unwrap();
        assert_eq!(lines.len(), 1, "{unknown}");
        assert_mentions(&lines[0], &["\"x\"@en"]);
        assert_mentions(&report.warnings[0], &[key, "not in the @context"]);
    }
}

#[test]
fn the_keys_of_a_json_literal_are_data() {
    let document = json(r#"{"@type": "@json", "@value": {"e:a": {"b": 1}}}"#);
    assert_mentions(&quads(document), &[r#"{\"b\":1}"#]);
}

#[test]
fn a_remote_context_comes_only_from_a_local_copy() {
    let url = "https://context.invalid/";
    let document = format!(r#"{{"@context": "{url}", "@id": "e:a", "e:p": "x"}}"#);
    assert_mentions(&load(&document).unwrap_err(), &[url, "--context URL=FILE"]);

    let copy = tempfile::NamedTempFile::new().unwrap();
    fs::write(&copy, "\u{feff}{\"@context\": {\"e\": \"http://e.org/\"}}").unwrap();
    let options = Options {
        contexts: vec![(url.into(), copy.path().into())],
        ..Options::default()
    };
    assert_eq!(load_with("data", &document, &options).unwrap().0, [TRIPLE]);
}
