//! The envelope of SRU, and the bounds of Z39.50. Real clients try both in `tests/clients`.

use std::io::{Read, Write};
use std::net::TcpStream;

use crate::support::{Project, sample};

#[test]
fn sru_pages_and_gives_the_standard_diagnostics() {
    let project = Project::new();
    project
        .run(&["load", &sample("animals.zthes.xml"), "--id", "v"])
        .succeeds();
    let server = project.serve(&[]);
    for (parameters, expected) in [
        ("query=cats&maximumRecords=1", "<srw:nextRecordPosition>2<"),
        ("query=cats&startRecord=2", "<termName>Wild cats<"),
        (
            "query=felines&recordSchema=marcxml",
            "<subfield code=\"a\">Cats<",
        ),
        (
            "query=cats&recordSchema=skos&recordPacking=string",
            "&lt;skos:prefLabel",
        ),
        ("query=zthes.admin%3Dwhole", "<dc:title>Animals<"),
        (
            "query=zthes.admin%3Dwhole&recordSchema=marcxml",
            "diagnostic/1/67<",
        ),
        ("query=cats&startRecord=3", "diagnostic/1/61<"),
        ("query=cats&maximumRecords=-1", "diagnostic/1/6<"),
        ("query=cats&recordSchema=onix", "diagnostic/1/66<"),
        ("query=cats&colour=red", "diagnostic/1/8<"),
        ("query=%3Cb%3E", "diagnostic/1/10<"),
        ("", "diagnostic/1/7<"),
    ] {
        let answer = server
            .get(&format!(
                "/v/sru?version=1.2&operation=searchRetrieve&{parameters}"
            ))
            .has_status(200);
        assert!(
            answer.text().contains(expected),
            "{parameters}: {}",
            answer.text()
        );
    }
    let form = [("content-type", "application/x-www-form-urlencoded")];
    assert!(
        server
            .send(
                "POST",
                "/v/sru",
                &form,
                "version=1.2&operation=scan&scanClause=w"
            )
            .text()
            .contains("<srw:value>Wild cats<")
    );
    assert!(
        server
            .get("/v/sru?version=1.0")
            .text()
            .contains("diagnostic/1/5<")
    );
    assert!(
        server
            .get("/v/sru?operation=update")
            .text()
            .contains("diagnostic/1/4<")
    );
}

#[test]
fn z3950_bounds_connections_idle_time_and_messages() {
    let project = Project::new();
    project.write(
        "themata.toml",
        "[z3950]\nlisten = '127.0.0.1:0'\nconnections = 1\nidle_seconds = 2",
    );
    let server = project.serve(&[]);
    let address = server
        .announcement
        .lines()
        .last()
        .unwrap()
        .strip_prefix("Z39.50 is at ")
        .unwrap();
    let connect = || TcpStream::connect(address).unwrap();
    let last_words = |mut stream: TcpStream| {
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        String::from_utf8_lossy(&bytes).into_owned()
    };
    let idle = connect();
    assert!(last_words(connect()).ends_with("too many connections"));
    assert!(last_words(idle).ends_with("came in time"));
    crate::support::eventually("a vast message is refused", || {
        let mut stream = connect();
        stream.write_all(b"\xb4\x84\x7f\xff\xff\xff").unwrap();
        let mut bytes = [0; 100];
        stream
            .read(&mut bytes)
            .is_ok_and(|read| bytes[..read].ends_with(b"too long"))
    });
}
