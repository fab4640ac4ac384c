use super::LONGEST_REQUEST;
use super::ber::{Flaw, SEQUENCE, Value, group, integer, oid, plain, universal};
use super::session::Session;
use crate::fuzzing::{catalog, mutated};

fn read(bytes: &[u8]) -> Result<Value, Flaw> {
    Value::read(&mut { bytes }, LONGEST_REQUEST)
}

fn init() -> Vec<u8> {
    group(
        20,
        &[
            plain(2, "mine"),
            plain(3, [0, 0xe0]),
            plain(4, [0, 0xff, 0xff]),
            plain(5, integer(1 << 20)),
            plain(6, integer(1 << 20)),
        ],
    )
}

fn operand(attributes: &[(usize, usize)], term: &str) -> Vec<u8> {
    let element = |&(kind, value)| {
        universal(
            SEQUENCE,
            &[plain(120, integer(kind)), plain(121, integer(value))].concat(),
        )
    };
    group(
        102,
        &[
            group(44, &Vec::from_iter(attributes.iter().map(element))),
            plain(45, term),
        ],
    )
}

fn search(name: &str, structure: Vec<u8>) -> Vec<u8> {
    let query = group(21, &[group(1, &[oid(&[3, 1]), structure])]);
    group(
        22,
        &[
            plain(13, [0]),
            plain(14, [1]),
            plain(15, [0]),
            plain(16, [1]),
            plain(17, name),
            group(18, &[plain(105, "v")]),
            query,
        ],
    )
}

fn present(name: &str, start: usize, syntax: &[u8]) -> Vec<u8> {
    let syntax = plain(104, &oid(syntax)[2..]);
    group(
        24,
        &[
            plain(31, name),
            plain(30, integer(start)),
            plain(29, [2]),
            group(19, &[plain(0, "F")]),
            syntax,
        ],
    )
}

fn requests() -> Vec<Vec<u8>> {
    let cats = group(0, &[operand(&[(1, 4), (5, 1)], "cat")]);
    let narrowed = group(
        1,
        &[
            group(0, &[plain(31, "1")]),
            group(0, &[operand(&[(1, 12)], "2")]),
            group(46, &[plain(2, "")]),
        ],
    );
    vec![
        init(),
        search("1", cats),
        search("2", narrowed),
        present("1", 1, &[5, 10]),
        present("2", 1, &[5, 101]),
        present("1", 2, &[5, 109, 10]),
        group(
            35,
            &[
                group(3, &[plain(105, "v")]),
                oid(&[3, 1]),
                operand(&[(1, 4)], "c"),
                plain(6, [3]),
                plain(7, [2]),
            ],
        ),
    ]
}

#[test]
fn a_session_searches_presents_and_keeps_only_its_last_sets() {
    let ((catalog, _folder), mut session) = (catalog(), Session::default());
    assert!(
        session
            .answer(&read(&requests()[1]).unwrap(), &catalog)
            .is_err(),
        "init comes first"
    );
    let mut ask =
        |request: &[u8]| read(&session.answer(&read(request).unwrap(), &catalog).unwrap()).unwrap();
    let answers: Vec<Value> = requests().iter().map(|request| ask(request)).collect();
    let number = |answer: usize, tag| answers[answer].get(tag).and_then(Value::number);
    assert_eq!(answers[0].get(2).unwrap().text(), "mine");
    assert_eq!(
        [
            number(1, 23),
            number(2, 23),
            number(3, 24),
            number(4, 24),
            number(6, 5)
        ],
        [2, 1, 2, 1, 3].map(Some)
    );
    for name in 3..20 {
        ask(&search(
            &name.to_string(),
            group(0, &[operand(&[], "cats")]),
        ));
    }
    for (request, condition) in [
        (present("1", 1, &[5, 10]), 30),
        (present("19", 3, &[5, 10]), 13),
        (present("19", 1, &[5, 105]), 239),
        (search("x", group(0, &[operand(&[(1, 7)], "1")])), 114),
        (search("x", group(0, &[operand(&[(5, 102)], "1")])), 120),
    ] {
        assert_eq!(
            ask(&request).get(130).unwrap().children[1].number(),
            Some(condition)
        );
    }
}

#[test]
fn lengths_may_be_indefinite_and_size_and_depth_are_bounded() {
    assert_eq!(
        read(b"\xb4\x80\x82\x01x\0\0")
            .unwrap()
            .get(2)
            .unwrap()
            .text(),
        "x"
    );
    let whole = init();
    (0..whole.len()).for_each(|cut| assert_eq!(read(&whole[..cut]).unwrap_err(), Flaw::Short));
    for flawed in [
        b"\xb4\x80".repeat(100),
        b"\xb4\x84\x7f\xff\xff\xff".to_vec(),
        [&b"\xb4\x80"[..], &b"\x82\0".repeat(LONGEST_REQUEST)].concat(),
        b"\xb4\x02\x82\x05".to_vec(),
    ] {
        assert!(matches!(read(&flawed), Err(Flaw::Malformed(_))));
    }
}

#[test]
fn mutated_requests_get_a_well_formed_answer() {
    let ((catalog, _folder), mut session, requests) = (catalog(), Session::default(), requests());
    mutated(&requests, 10_000, |input| {
        let Ok(request) = read(input) else {
            return false;
        };
        for first in &requests[..2] {
            session.answer(&read(first).unwrap(), &catalog).unwrap();
        }
        let (Ok(answer) | Err(answer)) = session.answer(&request, &catalog);
        Value::read(&mut &answer[..], usize::MAX).unwrap();
        true
    });
}
