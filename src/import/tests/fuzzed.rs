//! No input makes a reader of records or tables panic, or give invalid RDF.

use super::load;
use crate::fuzzing::mutated;
use crate::records::marc::iso2709::{self, Raw};
use crate::records::marc::{Field, Record, marc8};

fn survives(input: &[u8]) -> bool {
    let outcome = load(input);
    assert!(
        !outcome
            .as_ref()
            .is_err_and(|message| message.contains("cannot follow")),
        "a reader panicked"
    );
    outcome.is_ok()
}

fn binary_records() -> Vec<Vec<u8>> {
    let record = |kind: &str, lines: &[&str]| {
        let fields = lines.iter().map(|line| {
            Field::from_line(line)
                .unwrap_or_else(|| Field::control(&line[..3], line[4..].to_owned()))
        });
        iso2709::write(&Record {
            leader: format!("00000n{kind} a2200000n  4500"),
            fields: fields.collect(),
        })
        .unwrap()
    };
    let escapes = |mut bytes: Vec<u8>| {
        bytes
            .iter_mut()
            .filter(|byte| **byte == b'~')
            .for_each(|byte| *byte = 0x1b);
        bytes[9] = b' ';
        bytes
    };
    vec![
        record(
            "z ",
            &[
                "001 sh1",
                "005 20200101000000.0",
                "008 200101",
                "053 #0 $aQL1$bQL2",
                "150 ## $aКошки$xИстория",
                "450 ## $wnne$aCats",
                "550 ## $wg$aPets$0(DLC)sh2",
                "750 #7 $aChats$2x$0http://e.org/1",
            ],
        ),
        record(
            "w ",
            &[
                "084 0# $addc$c23",
                "153 ## $z6$a98$c99$e9$hA$jB",
                "553 ## $a1$jC",
                "680 ## $iSee$a1$c2",
            ],
        ),
        escapes(record(
            "am",
            &[
                "008 010101s2001",
                "100 1# $aA, B$d1900-",
                "245 10 $a~(NkO[KI~(B ~$1!0!~(B ~g a~s &#x41;",
                "650 #0 $aCats$xHistory",
            ],
        )),
        record(
            "am",
            &[
                "100 ## $a20010101d2001    u  y0rusy0189    ca",
                "200 1# $aTitle",
                "606 ## $aA$xB",
                "700 #1 $aC$bD",
            ],
        ),
    ]
}

#[test]
fn mutated_marc_is_read_or_refused() {
    mutated(&binary_records(), 300, survives);
}

#[test]
fn mutated_records_are_decoded_or_refused() {
    mutated(&binary_records(), 20_000, |input| {
        let Ok(raw) = Raw::parse(input) else {
            return false;
        };
        let record = raw.decode(|| {
            let mut decoder = marc8::Decoder::default();
            move |text: &[u8]| decoder.decode(text)
        });
        record
            .fields
            .iter()
            .for_each(|field| drop(Field::from_line(&field.line())));
        true
    });
}

#[test]
fn mutated_samples_are_read_or_refused() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples")).unwrap();
    let mut samples: Vec<Vec<u8>> = folder
        .map(|entry| std::fs::read(entry.unwrap().path()).unwrap())
        .collect();
    samples.sort();
    mutated(&samples, 400, survives);
}
