use encoding_rs::{Encoding, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use super::{TRIPLE, assert_mentions, json, load, load_with, quads, strict, turtle, xml};
use crate::import::Options;

const RUSSIAN: &str = "Публичная библиотека и её читатели";
const FRENCH: &str = "Bibliothèque publique, déjà ouverte";

fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    encoding.encode(text).0.into_owned()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marks_utf_16_and_line_endings_change_no_triple() {
    for clean in [
        turtle("'''é\n😀'''"),
        "<http://e.org/a> <http://e.org/p> '''é\n😀''' .\n".to_owned(),
        "<?xml version='1.0' encoding='UTF-16'?>".to_owned() + &xml("<e:p>é\n😀</e:p>"),
        json("\"é\\n😀\""),
    ] {
        let marked = format!("\u{feff}{clean}");
        for variant in [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&clean, u16::to_le_bytes),
            utf16(&clean, u16::to_be_bytes),
            marked.into_bytes(),
            clean.replace('\n', "\r\n").into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
        ] {
            assert_eq!(quads(variant), TRIPLE.replace('x', "é\\n😀"), "{clean}");
        }
    }
}

#[test]
fn a_carriage_return_in_a_literal_of_an_lf_file_is_content() {
    assert_mentions(&quads(turtle("'''a\r\nb\rc'''")), &["a\\r\\nb\\rc"]);
}

#[test]
fn a_byte_order_mark_between_joined_files_is_passed_over() {
    for file in [
        TRIPLE.to_owned(),
        turtle("e:b").replace(" .\n", "."),
        xml("<e:p>x</e:p>"),
    ] {
        assert_eq!(
            load(format!("\u{feff}{file}").repeat(2)).unwrap().0.len(),
            2
        );
    }
    assert_mentions(&quads(turtle("'\u{feff}x'")), &["\u{feff}x"]);
}

#[test]
fn a_declared_encoding_is_used_without_a_warning() {
    for (label, encoding, text) in [
        ("ISO-8859-1", WINDOWS_1252, FRENCH),
        ("windows-1251", WINDOWS_1251, RUSSIAN),
        ("Shift_JIS", SHIFT_JIS, "図書館"),
    ] {
        let body = xml(&format!("<e:p>{text}</e:p>"));
        let document = format!("<?xml version=\"1.0\" encoding=\"{label}\"?>{body}");
        let (lines, report) = load(encode(&document, encoding)).unwrap();
        assert_mentions(&lines[0], &[text]);
        assert_eq!(report.warning_count, 0);

        let (lines, report) = load(document).unwrap();
        assert_mentions(&lines[0], &[text]);
        assert_mentions(&report.warnings[0], &["is UTF-8 but declared"]);
    }
}

#[test]
fn a_legacy_encoding_is_named_however_late_it_shows() {
    for (encoding, text) in [(WINDOWS_1252, FRENCH), (WINDOWS_1251, RUSSIAN)] {
        let bytes = encode(
            &(TRIPLE.repeat(5000) + &TRIPLE.replace('x', text)),
            encoding,
        );
        let (lines, report) = load(&bytes).unwrap();
        assert_mentions(&lines.concat(), &[text]);
        let named = [encoding.name(), "line 5001", "--encoding"];
        assert_mentions(&report.warnings[0], &named);
        assert_mentions(&load_with("data", &bytes, &strict()).unwrap_err(), &named);

        let options = Options {
            encoding: Some(encoding.name().into()),
            ..strict()
        };
        assert_eq!(load_with("data", &bytes, &options).unwrap().0, lines);
    }
}

#[test]
fn a_mix_of_encodings_is_refused() {
    let line = TRIPLE.replace('x', FRENCH);
    let (modern, legacy) = (line.clone().into_bytes(), encode(&line, WINDOWS_1252));
    for (bytes, place) in [
        ([&*modern, &*legacy].concat(), "line 2,"),
        ([&*legacy, &*modern].concat(), "line 1,"),
        ([modern.repeat(30_000), legacy].concat(), "line 30001,"),
    ] {
        assert_mentions(&load(bytes).unwrap_err(), &[place, "UTF-8", "--encoding"]);
    }
}
