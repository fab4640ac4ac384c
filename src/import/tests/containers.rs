use std::io::{BufRead, BufReader, Cursor, Write};
use std::net::TcpListener;
use std::{fs, thread};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{Outcome, TRIPLE, assert_mentions, load, load_inputs, quads};
use crate::import::{Input, Options, files};

type Members<'a> = &'a [(&'a str, &'a str)];

const BLANK: &str = "_:b <http://e.org/p> \"x\" .\n";

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn tar(members: Members<'_>) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, text) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        archive
            .append_data(&mut header, name, text.as_bytes())
            .unwrap();
    }
    archive.into_inner().unwrap()
}

fn zip(members: Members<'_>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        archive
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn folder(members: Members<'_>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in members {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn load_in_each_container(members: Members<'_>) -> [Outcome; 4] {
    let folder = folder(members);
    [
        load_inputs(&[Input::Path(folder.path().into())], &Options::default()),
        load(zip(members)),
        load(tar(members)),
        load(gzip(tar(members))),
    ]
}

#[test]
fn blank_nodes_of_different_files_stay_apart() {
    for outcome in load_in_each_container(&[("a.ttl", BLANK), ("sub/b", BLANK)]) {
        let (lines, _) = outcome.unwrap();
        assert_ne!(lines[0], lines[1]);
    }
}

#[test]
fn what_lies_beside_the_data_is_skipped() {
    let members = [
        ("data.txt", TRIPLE),
        (".git/config.ttl", "broken"),
        ("__MACOSX/data.ttl", "broken"),
        ("README.md", "# Title\n[![badge](x)](y)"),
        ("NOTES", "Base vocabulary: see <http://e.org/>"),
        ("LICENSE", "<https://e.org/licence> applies."),
        (
            "logo.svg",
            "<svg xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/>",
        ),
        ("package.json", "{\"needs\": {\"@scope/name\": \"1\"}}"),
        ("data.ttl~", BLANK),
        ("empty.ttl", ""),
    ];
    for outcome in load_in_each_container(&members) {
        let (lines, report) = outcome.unwrap();
        assert_eq!(lines, [TRIPLE]);
        assert_eq!(report.warning_count, 7);
        assert_mentions(
            &report.warnings.concat(),
            &["README.md: skipped", "picture"],
        );
    }
}

#[test]
fn a_broken_rdf_file_among_good_ones_is_an_error() {
    for broken in [
        ("b.ttl", "oops"),
        ("b.rdf", "<html><body>Not found</body></html>"),
        ("b.txt", "@prefix e: oops"),
        ("b.json", "{\"@context\": oops}"),
    ] {
        for outcome in load_in_each_container(&[("a.ttl", TRIPLE), broken]) {
            assert_mentions(&outcome.unwrap_err(), &[broken.0]);
        }
    }
}

#[test]
fn a_container_without_rdf_says_what_it_holds() {
    for outcome in load_in_each_container(&[("README", "Hello")]) {
        assert_mentions(&outcome.unwrap_err(), &["no triples", "README"]);
    }
    let workbook = zip(&[("xl/workbook.xml", "<workbook/>")]);
    assert_mentions(
        &load(workbook).unwrap_err(),
        &["the workbook cannot be read"],
    );
}

#[test]
fn a_folder_is_listed_in_order_without_hidden_files_or_a_store() {
    let names = [
        "b.ttl",
        "a/c.ttl",
        ".d.ttl",
        "s/themata-store.json",
        "s/v/source.nq",
    ];
    let folder = folder(&names.map(|name| (name, TRIPLE)));
    let expected = ["a/c.ttl", "b.ttl"].map(|name| folder.path().join(name));
    assert_eq!(files(folder.path()), expected);
}

#[test]
fn every_member_of_a_gzip_file_is_read() {
    assert_eq!(quads(gzip(TRIPLE).repeat(3)), TRIPLE.repeat(3));
}

#[test]
fn a_container_that_is_cut_off_is_refused() {
    let lines = (0..20_000).map(|n| TRIPLE.replace('x', &format!("{n:025}")));
    let text: String = lines.collect();
    let members = [("a.nt", text.as_str())];
    for whole in [
        gzip(&text),
        zip(&members),
        tar(&members),
        gzip(tar(&members)),
    ] {
        // The first cut leaves a tar member with whole lines only.
        for length in [1024, whole.len() / 2 + 1, whole.len() - 1100] {
            assert_mentions(
                &load(&whole[..length]).unwrap_err(),
                &["cut off or damaged"],
            );
        }
    }
}

/// Reads a URL from a server that gives these responses in turn. Returns its address too.
fn download(responses: &[&str]) -> (Outcome, String) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let responses: Vec<String> = responses.iter().map(|&response| response.into()).collect();
    thread::spawn(move || {
        for (response, stream) in responses.iter().zip(listener.incoming()) {
            let mut stream = stream.unwrap();
            let lines = BufReader::new(&stream).lines().map(Result::unwrap);
            let request: String = lines.take_while(|line| !line.is_empty()).collect();
            assert_mentions(&request, &["text/turtle"]);
            write!(stream, "HTTP/1.0 {response}").unwrap();
        }
    });
    let url = Input::Url(format!("http://user:secret@{address}/old"));
    (load_inputs(&[url], &Options::default()), address)
}

#[test]
fn a_download_is_resolved_against_its_final_url() {
    let (outcome, address) = download(&[
        "303 See Other\r\nLocation: /new/v\r\nContent-Length: 0\r\n\r\n",
        "200 OK\r\n\r\n<a> <http://e.org/p> 1 .",
    ]);
    assert_mentions(
        &outcome.unwrap().0[0],
        &[&format!("<http://{address}/new/a>")],
    );
}

#[test]
fn a_failed_download_is_an_error() {
    let short = format!("200 OK\r\nContent-Length: 999\r\n\r\n{TRIPLE}");
    for (response, cause) in [("404 Not Found\r\n\r\n", "HTTP 404"), (&short, "broke off")] {
        assert_mentions(&download(&[response]).0.unwrap_err(), &[cause]);
    }
}
