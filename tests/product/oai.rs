//! OAI-PMH. `tests/clients` has a real harvester and the protocol's schemas.

use std::time::Duration;

use crate::support::{Answer, Project, Server, encode, many, serve};

fn ask(server: &Server, arguments: &str) -> Answer {
    server.get(&format!("/oai?{arguments}")).has_status(200)
}

/// The local names of the items in a list, with `-` before a deleted one.
fn items(answer: &Answer) -> Vec<String> {
    let deleted = answer.texts("header[status=deleted] identifier");
    let name = |identifier: &String| {
        let mark = if deleted.contains(identifier) {
            "-"
        } else {
            ""
        };
        format!("{mark}{}", identifier.rsplit('/').next().unwrap())
    };
    answer.texts("header identifier").iter().map(name).collect()
}

/// The time of a response, in a later second than all that came before it.
fn next_second(server: &Server) -> String {
    std::thread::sleep(Duration::from_millis(1100));
    ask(server, "verb=Identify").texts("responsedate").remove(0)
}

#[test]
fn each_mistake_has_the_protocols_error() {
    let server = serve(&many(1));
    let list = "verb=ListRecords&metadataPrefix=oai_dc";
    for (arguments, code) in [
        ("", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&set=v", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        (&format!("{list}&from=yesterday"), "badArgument"),
        (
            &format!("{list}&from=2020-01-01&until=2030-01-01T00:00:00Z"),
            "badArgument",
        ),
        (&format!("{list}&resumptionToken=00"), "badArgument"),
        (&format!("{list}&until=2000-01-01"), "noRecordsMatch"),
        (&format!("{list}&set=other"), "noRecordsMatch"),
        (
            "verb=ListRecords&resumptionToken=%3Cx",
            "badResumptionToken",
        ),
        (
            "verb=ListRecords&metadataPrefix=marc",
            "cannotDisseminateFormat",
        ),
        (
            "verb=GetRecord&metadataPrefix=skos&identifier=oai:x",
            "idDoesNotExist",
        ),
    ] {
        assert_eq!(
            ask(&server, arguments).attributes("error", "code"),
            [code],
            "{arguments}"
        );
    }
}

#[test]
fn a_datestamp_moves_only_when_its_record_changes() {
    let server = serve(&(many(3) + ":lone a skos:Concept ."));
    let changed = |from: &str| {
        items(&ask(
            &server,
            &format!("verb=ListIdentifiers&metadataPrefix=skos&from={from}"),
        ))
    };
    let from = next_second(&server);
    assert!(changed(&from).is_empty());
    server.project.load(
        "v",
        &(many(3) + ":c1 skos:altLabel 'One'@en . :new a skos:Concept ."),
    );
    assert_eq!(changed(&from), ["c1", "-lone", "new"]);
    let lone = format!(
        "verb=GetRecord&metadataPrefix=oai_dc&identifier={}",
        encode("oai:themata:v:http://ex.org/v/lone")
    );
    assert_eq!(items(&ask(&server, &lone)), ["-lone"]);
    let from = next_second(&server);
    server.project.run(&["rollback", "v"]).succeeds();
    assert_eq!(changed(&from), ["c1", "lone", "-new"]);
}

#[test]
fn a_token_neither_skips_nor_repeats_across_a_release() {
    let server = Project::with(&[("v", &many(700)), ("w", ":other a skos:Concept .")]).serve(&[]);
    let first = ask(&server, "verb=ListIdentifiers&metadataPrefix=oai_dc&set=v");
    let token = first.texts("resumptiontoken").remove(0);
    // Both edits come before the token's place, and would shift an offset.
    server.project.load(
        "v",
        &(many(700) + ":a a skos:Concept . :b a skos:Concept ."),
    );
    let form = [("content-type", "application/x-www-form-urlencoded")];
    let rest = server.send(
        "POST",
        "/oai",
        &form,
        &format!("verb=ListIdentifiers&resumptionToken={token}"),
    );
    let mut expected: Vec<String> = (0..700)
        .map(|n| format!("c{n}"))
        .chain(["top".to_owned()])
        .collect();
    expected.sort();
    assert_eq!([items(&first), items(&rest)].concat(), expected);
}
