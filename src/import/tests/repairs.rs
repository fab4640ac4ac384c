use super::{assert_mentions, json, load, load_with, quads, strict, turtle, xml};
use crate::import::{Options, repair};

fn with_iri(iri: &str) -> [String; 4] {
    [
        turtle(&format!("<{iri}>")),
        format!("\n<http://e.org/a> <http://e.org/p> <{iri}> .\n"),
        xml(&format!("<e:p rdf:resource='{iri}'/>")),
        json(&format!("{{\"@id\": {iri:?}}}")),
    ]
}

#[track_caller]
fn assert_repaired(document: &str, expected: &str) {
    let (lines, report) = load(document).unwrap();
    assert_mentions(&lines[0], &[expected]);
    assert_eq!(report.warning_count, 1, "{document}");
    assert_mentions(&report.warnings[0], &["data, line 2,"]);
    let refusal = load_with("data", document, &strict()).unwrap_err();
    assert_mentions(&refusal, &["data, line 2,", "--strict"]);
}

#[test]
fn illegal_characters_in_iris_are_encoded_in_every_syntax() {
    for (flawed, mended) in [
        ("http://e.org/a b", "http://e.org/a%20b"),
        ("http://e.org/é|{}^`\"", "http://e.org/é%7C%7B%7D%5E%60%22"),
        ("http://e.org/a\\b", "http://e.org/a%5Cb"),
        ("http://e.org/100%/%41", "http://e.org/100%25/%41"),
        ("http://e.org/?a[]=1#b#c", "http://e.org/?a%5B%5D=1#b%23c"),
        ("http://e.org:port/", "http://e.org%3Aport/"),
        ("http://[::1]:80/ ", "http://[::1]:80/%20"),
        (" urn:x:1", "urn:x:1"),
    ] {
        for document in with_iri(flawed) {
            assert_repaired(&document, &format!("<{mended}>"));
        }
    }
}

#[test]
fn ill_formed_language_tags_are_repaired_in_every_syntax() {
    for (flawed, mended) in [
        ("es-a", "es-x-a"),
        ("en_GB", "en-gb"),
        ("en-", "en"),
        ("en-GB-US", "en-gb-x-us"),
        ("de-x-muchtoolong", "de-x-muchtool-ong"),
        ("q", "und-x-q"),
    ] {
        for document in [
            turtle(&format!("'x'@{flawed}")),
            format!("\n<http://e.org/a> <http://e.org/p> \"x\"@{flawed} .\n"),
            xml(&format!("<e:p xml:lang='{flawed}'>x</e:p>")),
            json(&format!(r#"{{"@value": "x", "@language": "{flawed}"}}"#)),
        ] {
            assert_repaired(&document, &format!("\"x\"@{mended} ."));
        }
    }
}

#[test]
fn a_language_string_without_a_language_becomes_a_plain_one() {
    let object = "'x'^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>";
    assert_repaired(&turtle(object), "\"x\" .");
}

#[test]
fn well_formed_tags_are_only_lower_cased() {
    assert_mentions(&quads(turtle("'x'@zh-Hant-TW")), &["@zh-hant-tw"]);
}

#[test]
fn whatever_is_repaired_is_valid() {
    let pieces = [
        "a", "x", "en", "1", "-", "_", " ", "/", "//", ":", "@", "#", "?", "%", "[", "]", "é",
        "\u{e000}",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let text: String = (0..random.usize(..8))
            .filter_map(|_| random.choice(pieces))
            .collect();
        assert!(repair::is_well_formed(&repair::language(&text)), "{text}");
        for iri in [format!("http://{text}"), format!("urn:{text}")] {
            let mended = repair::iri(&iri).expect(&iri);
            let is_valid = oxiri::Iri::parse(iri.as_str()).is_ok();
            assert_eq!(mended == iri, is_valid, "{iri}");
            assert!(is_valid || !repair::is_plain_iri(&iri), "{iri}");
        }
    }
}

#[test]
fn a_relative_iri_needs_a_base_that_is_not_a_file() {
    let base = |iri: &str| Options {
        base: Some(iri.into()),
        ..Options::default()
    };
    for document in with_iri("../b") {
        assert_mentions(
            &load(&document).unwrap_err(),
            &["line 2,", "../b", "--base"],
        );
        let (lines, _) = load_with("data", &document, &base("http://e.org/v/w/")).unwrap();
        assert_mentions(&lines[0], &["<http://e.org/v/b>"]);
        for unusable in ["file:///home/", "e.org"] {
            let refusal = load_with("data", &document, &base(unusable)).unwrap_err();
            assert_mentions(&refusal, &["--base", unusable]);
        }
    }
}

#[test]
fn a_flaw_is_reported_once_and_only_the_first_warnings_are_kept() {
    let objects = (0..300).map(|n| format!("<http://e.org/a {n}>, '{n}'@es-a"));
    let (_, report) = load(turtle(&objects.collect::<Vec<_>>().join(",\n"))).unwrap();
    assert_eq!((report.warning_count, report.warnings.len()), (301, 100));
}
