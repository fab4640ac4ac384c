//! Dumps as a harvester fetches them.

use std::io::Read;

use oxigraph::io::RdfFormat;
use sha2::{Digest, Sha256};

use crate::support::{Project, eventually, many, serve, triples};

#[test]
fn every_dump_of_every_release_is_its_export_and_has_a_checksum() {
    let project = Project::with(&[("v", &many(2)), ("v", &many(3))]);
    let server = project.serve(&[]);
    for (folder, release) in [("/v", "v@2"), ("/v/releases/1", "v@1")] {
        for view in ["published", "source"] {
            let export = project.run(&["export", release, "--view", view, "--format", "nt"]);
            let expected = triples(RdfFormat::NTriples, export.out.as_bytes());
            for extension in ["ttl", "nt", "rdf", "jsonld"] {
                let get = |ending| {
                    server
                        .get(&format!("{folder}/dump.{extension}{ending}?view={view}"))
                        .has_status(200)
                };
                let (plain, packed) = (get(""), get(".gz"));
                assert_eq!(plain.triples(), expected, "{}", plain.path);
                let mut unpacked = Vec::new();
                flate2::read::MultiGzDecoder::new(&packed.body[..])
                    .read_to_end(&mut unpacked)
                    .unwrap();
                assert_eq!(unpacked, plain.body);
                let sum: String = Sha256::digest(&packed.body)
                    .iter()
                    .map(|byte| format!("{byte:02x}"))
                    .collect();
                assert_eq!(
                    get(".gz.sha256").text(),
                    format!("{sum}  v.{extension}.gz\n")
                );
            }
        }
    }
}

#[test]
fn two_stores_of_the_same_triples_give_the_same_bytes() {
    let statements = many(20) + "\n:top skos:note [ rdf:value 'a' ], [ rdf:value 'b' ] .";
    let reversed: Vec<&str> = statements.lines().rev().collect();
    let (one, other) = (serve(&statements), serve(&reversed.join("\n")));
    for path in [
        "/v/dump.ttl",
        "/v/dump.rdf.gz",
        "/v/dump.jsonld",
        "/dump.nq.gz",
    ] {
        let (here, there) = (one.get(path).has_status(200), other.get(path));
        assert_eq!(
            (&here.body, here.header("etag")),
            (&there.body, there.header("etag")),
            "{path}"
        );
    }
}

#[test]
fn a_download_resumes_unless_the_dump_has_changed() {
    let server = serve(&many(50));
    let whole = server.get("/v/dump.nt");
    let (length, tag, date) = (
        whole.body.len(),
        whole.header("etag"),
        whole.header("last-modified"),
    );
    let get = |headers: &[(&str, &str)]| server.get_with("/v/dump.nt", headers);
    for (range, bytes) in [
        ("bytes=100-", 100..length),
        ("bytes=3-9", 3..10),
        ("bytes=-5", length - 5..length),
    ] {
        let part = get(&[("range", range), ("if-range", tag)]).has_status(206);
        assert_eq!(
            part.header("content-range"),
            format!("bytes {}-{}/{length}", bytes.start, bytes.end - 1)
        );
        assert_eq!(part.body, whole.body[bytes]);
    }
    assert_eq!(
        get(&[("range", "bytes=100-"), ("if-range", "\"other\"")])
            .has_status(200)
            .body,
        whole.body
    );
    get(&[("range", &format!("bytes={length}-"))]).has_status(416);
    get(&[("if-none-match", tag)]).has_status(304);
    get(&[("if-modified-since", date)]).has_status(304);
    get(&[("if-modified-since", "Sat, 01 Jan 2000 00:00:00 GMT")]).has_status(200);
}

#[test]
fn a_dump_is_made_once_and_outlives_the_server() {
    let project = Project::with(&[("v", &many(5))]);
    let files = || -> Vec<_> {
        let all = walkdir::WalkDir::new(project.path("themata-store"))
            .into_iter()
            .flatten();
        all.filter(|entry| entry.file_name().to_string_lossy().contains(".ttl"))
            .map(|entry| {
                (
                    entry.path().to_owned(),
                    entry.metadata().unwrap().modified().unwrap(),
                )
            })
            .collect()
    };
    let server = project.serve(&[]);
    std::thread::scope(|threads| {
        for _ in 0..8 {
            threads.spawn(|| server.get("/v/dump.ttl").has_status(200));
        }
    });
    let made = files();
    assert!(!made.is_empty());
    drop(server);
    project.serve(&[]).get("/v/dump.ttl").has_status(200);
    assert_eq!(files(), made);
    project.run(&["verify"]).succeeds();
}

#[test]
fn a_dump_that_is_asked_for_again_follows_the_release_and_the_encoding() {
    let project = Project::with(&[("v", &many(2))]);
    let server = project.serve(&[]);
    let get = |encoding| server.get_with("/v/dump.nt", &[("accept-encoding", encoding)]);
    let (plain, packed) = (get("identity"), get("gzip"));
    assert_ne!(plain.header("etag"), packed.header("etag"));
    assert_eq!(get("identity").body, plain.body);
    assert_eq!(get("gzip").header("etag"), packed.header("etag"));
    project.load("v", &many(3));
    eventually("the new dump", || {
        get("identity").body.len() > plain.body.len()
    });
    assert_eq!(server.get("/v/releases/1/dump.nt").body, plain.body);
}
