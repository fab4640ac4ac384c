use super::containers::gzip;
use super::{TRIPLE, assert_mentions, json, load, turtle, xml};
use crate::import::limits::{MIB, TOKEN_BYTES};
use crate::import::{Input, Options, read};

fn nested(depth: usize) -> [String; 5] {
    let wrap =
        |open: &str, core: &str, close: &str| open.repeat(depth) + core + &close.repeat(depth);
    [
        turtle(&wrap("[ e:p ", "1", "]")),
        turtle(&wrap("(", "1", ")")),
        xml(&wrap("<e:p rdf:parseType='Resource'>", "", "</e:p>")),
        json(&wrap("{\"e:p\": ", "1", "}")),
        json(&wrap("[", "1", "]")),
    ]
}

#[test]
fn deep_nesting_is_read_up_to_a_limit() {
    for document in nested(240) {
        assert!(load(document).is_ok());
    }
    for document in nested(20_000) {
        assert_mentions(
            &load(document).unwrap_err(),
            &["line 2,", "nested more than"],
        );
    }
}

#[test]
fn a_huge_token_is_refused() {
    let text = "x".repeat(TOKEN_BYTES + MIB);
    for document in [
        turtle(&format!("'{text}'")),
        turtle(&format!("#{text}")),
        xml(&format!("<e:p>{text}</e:p>")),
        json(&format!("\"{text}\"")),
    ] {
        assert_mentions(
            &load(document).unwrap_err(),
            &["line 2,", "longer than 8 MiB"],
        );
    }
}

#[test]
fn entities_can_neither_explode_nor_reach_outside() {
    let tenfold = |n: usize| format!("<!ENTITY a{n} '{}'>", format!("&a{};", n + 1).repeat(10));
    let laughs: String = (0..9).map(tenfold).collect();
    for (declarations, cause) in [
        (format!("{laughs}<!ENTITY a9 'ha'>"), "entity expansion"),
        (format!("{laughs}<!ENTITY a9 ''>"), "entity expansion"),
        ("<!ENTITY a0 '&a0;'>".to_owned(), "entity expansion"),
        ("<!ENTITY a0 SYSTEM 'other.txt'>".to_owned(), "never loaded"),
        (
            "<!ENTITY % d SYSTEM 'other.dtd'> %d;".to_owned(),
            "not declared",
        ),
    ] {
        for properties in ["<e:p>&a0;</e:p>", "<e:p e:q='&a0;'/>"] {
            let document = format!("<!DOCTYPE r [{declarations}]>{}", xml(properties));
            assert_mentions(&load(document).unwrap_err(), &["line 2,", cause]);
        }
    }
}

#[test]
fn a_long_chain_of_json_ld_terms_is_refused() {
    let terms = (0..100).map(|n| format!("\"t{n}\": \"t{}:x/\"", n + 1));
    let document = format!(
        "{{\"@context\": {{{}}}}}",
        terms.collect::<Vec<_>>().join(",")
    );
    assert_mentions(&load(document).unwrap_err(), &["defined through"]);
}

#[test]
fn a_decompression_bomb_is_refused() {
    let comment = format!("#{}\n", "x".repeat(MIB));
    let bomb = gzip(comment).repeat(500);
    assert_mentions(&load(bomb).unwrap_err(), &["decompression bomb"]);
}

#[test]
fn archives_within_archives_are_read_up_to_a_limit() {
    let pack = |depth| (0..depth).fold(TRIPLE.as_bytes().to_vec(), |bytes, _| gzip(bytes));
    assert!(load(pack(4)).is_ok());
    assert_mentions(&load(pack(5)).unwrap_err(), &["nested more than 4"]);
}

#[test]
fn a_long_subject_cannot_multiply_a_small_file() {
    let subject = "x".repeat(100_000);
    let document = format!("_:{subject} <http://e.org/p> {}1 .", "1,".repeat(5000));
    let input = Input::Embedded {
        name: "data",
        bytes: document.into_bytes().leak(),
    };
    let outcome = read(&[input], &Options::default(), &mut |_| {});
    assert_mentions(&outcome.unwrap_err().to_string(), &["times its size"]);
}
