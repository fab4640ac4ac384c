//! RDF documents, dumps, and the HTTP around them.

use std::io::Read;

use flate2::read::GzDecoder;
use oxigraph::io::RdfFormat;

use crate::support::{Project, Triples, many, serve, triples, turtle};

const DATA: &str = "
    :a a skos:Concept ; skos:prefLabel 'Dog'@en, 'Hund'@de ; skos:broader :b ; xl:altLabel :hound ;
       skos:notation '004.60'^^xsd:decimal, '007'^^xsd:integer, '5'^^xsd:int ;
       skos:note [ rdf:value 'A note' ; dct:source [ dct:title 'A book' ] ] .
    :hound xl:literalForm 'Hound'@en ; dct:created '2020' .
    :b a skos:Concept ; skos:prefLabel 'Animal'@en ; skos:definition 'Far away'@en .";

const SYNTAXES: [(&str, &str); 4] = [
    ("ttl", "text/turtle"),
    ("jsonld", "application/ld+json"),
    ("rdf", "application/rdf+xml"),
    ("nt", "application/n-triples"),
];

fn ground(statements: &str) -> Triples {
    let mut all = triples(RdfFormat::Turtle, turtle(statements).as_bytes());
    all.retain(|triple| !triple.contains("_:"));
    all
}

fn gunzip(bytes: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    GzDecoder::new(bytes).read_to_end(&mut plain).unwrap();
    plain
}

#[test]
fn a_document_holds_nomina_blank_nodes_and_the_labels_of_neighbours_in_every_syntax() {
    let server = serve(DATA);
    let document = server.get("/v/page/a?format=nt").triples();
    let expected = DATA
        .replace(":b a skos:Concept ;", ":b")
        .replace("; skos:definition 'Far away'@en", "");
    assert!(document.is_superset(&ground(&expected)));
    assert!(document.iter().any(|triple| triple.ends_with("\"A book\"")));
    assert!(!document.iter().any(|triple| triple.contains("Far away")));
    assert!(document.is_subset(&server.get("/v/dump.nt").triples()));
    for (name, media_type) in SYNTAXES {
        let negotiated =
            server.get_with("/entity?uri=http://ex.org/v/a", &[("accept", media_type)]);
        assert_eq!(
            (negotiated.media_type(), &negotiated.triples()),
            (media_type, &document)
        );
        let forced = server.get_with(
            &format!("/v/page/a?format={name}"),
            &[("accept", "text/html")],
        );
        assert_eq!(forced.body, negotiated.body);
    }
}

#[test]
fn turtle_is_prefixed_and_declares_only_what_it_uses() {
    let turtle = serve(DATA).get("/v/page/b?format=ttl&view=source");
    let expected = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n@prefix v: <http://ex.org/v/> .\n\n\
        v:b\n    a skos:Concept ;\n    skos:prefLabel \"Animal\"@en ;\n    skos:definition \"Far away\"@en .\n";
    assert!(turtle.text().starts_with(expected), "{}", turtle.text());
}

#[test]
fn json_ld_works_as_plain_json_and_is_embedded_in_the_page() {
    let server = serve(DATA);
    let json = server.get("/v/page/a?format=json").json();
    assert_eq!(json["uri"], "http://ex.org/v/a");
    assert_eq!(json["prefLabel"]["de"], "Hund");
    assert_eq!(json["altLabel"]["en"][0], "Hound");
    assert_eq!(json["broader"][0]["prefLabel"]["en"], "Animal");
    let embedded = server
        .page("/v/page/a")
        .texts("script[type='application/ld+json']")
        .remove(0);
    assert_eq!(
        triples(
            RdfFormat::from_extension("jsonld").unwrap(),
            embedded.as_bytes()
        ),
        server.get("/v/page/a?format=nt").triples()
    );
}

#[test]
fn an_iri_whose_scheme_looks_like_a_prefix_survives_json_ld() {
    let server = serve(
        ":a a skos:Concept ; dct:date '2020'^^<xsd:date>, '2020'^^xsd:gYear ; dct:relation <skos:x> .",
    );
    for path in ["/v/page/a?format=", "/v/dump."] {
        assert_eq!(
            server.get(&format!("{path}jsonld")).triples(),
            server.get(&format!("{path}nt")).triples()
        );
    }
}

#[test]
fn dumps_agree_with_each_other_and_with_sparql_in_both_views() {
    let server = serve(&format!("{DATA} {}", many(2100)));
    let published = server.get("/v/dump.nt").triples();
    let source = server.get("/v/dump.nt?view=source").triples();
    assert_eq!(source.len(), 17 + 2100 * 3 + 2);
    assert!(source.is_superset(&ground(DATA)) && published.is_superset(&source));
    assert_eq!(
        server
            .query("CONSTRUCT WHERE { ?s ?p ?o }", "text/turtle")
            .triples(),
        published
    );
    for (name, _) in SYNTAXES {
        let dump = server.get(&format!("/v/dump.{name}"));
        assert!(dump.triples() == published, "{name}");
        assert!(
            gunzip(&server.get(&format!("/v/dump.{name}.gz")).body) == dump.body,
            "{name}"
        );
        assert!(
            server.get(&format!("/v/dump.{name}?view=source")).triples() == source,
            "{name}"
        );
    }
    let quads = server.get("/dump.nq").triples();
    assert!(
        quads
            == published
                .iter()
                .map(|triple| format!("{triple} <urn:x-themata:v>"))
                .collect()
    );
}

#[test]
fn each_representation_has_its_own_etag_and_honours_conditions_and_head() {
    let server = serve(DATA);
    let mut tags = std::collections::HashSet::new();
    for path in [
        "/",
        "/v/",
        "/v/page/a",
        "/v/page/a?lang=de",
        "/v/page/a?format=json",
        "/v/page/a?format=jsonld",
        "/v/dump.ttl",
    ] {
        let answer = server.get(path).has_status(200);
        let tag = answer.header("etag");
        assert!(
            tag.starts_with('"') && tags.insert(tag.to_owned()),
            "{path}"
        );
        assert!(answer.header("vary").contains("Accept, Accept-Language"));
        assert_eq!(answer.header("access-control-allow-origin"), "*");
        let held = format!("\"other\", W/{tag}");
        assert_eq!(
            server.get_with(path, &[("if-none-match", &held)]).status,
            304,
            "{path}"
        );
        let head = server.send("HEAD", path, &[], "");
        assert_eq!(
            (head.status, head.header("etag"), head.body.len()),
            (200, tag, 0)
        );
    }
    let plain = server.get("/v/page/a");
    assert!(
        plain
            .header("link")
            .contains("</v/page/a?format=ttl>; rel=\"alternate\"; type=\"text/turtle\"")
    );
    let packed = server.get_with("/v/page/a", &[("accept-encoding", "gzip")]);
    assert!(gunzip(&packed.body) == plain.body && packed.header("etag") != plain.header("etag"));
}

#[test]
fn replicas_give_the_same_etag_and_a_configuration_changes_it() {
    let project = Project::with(&[("v", DATA)]);
    let tag = || {
        project
            .serve(&[])
            .get("/v/page/a")
            .header("etag")
            .to_owned()
    };
    let first = tag();
    assert_eq!(tag(), first);
    project.write("themata.toml", "[site]\nname = 'Other'");
    assert_ne!(tag(), first);
}

#[test]
fn what_cannot_be_answered_gets_its_status_and_its_cause() {
    let server = serve(&format!("{DATA} :odd <http://ex.org/1> 1 ."));
    for (path, accept, status, saying) in [
        ("/v/page/a", "image/png", 406, "text/turtle"),
        ("/v/page/a?format=pdf", "*/*", 406, "format=jsonld"),
        ("/v/page/a?format=pdf", "*/*", 406, "format=marcxml"),
        (
            "/v/page/a?format=application/marcxml%2Bxml",
            "*/*",
            200,
            "<record",
        ),
        ("/v/page/odd?format=rdf", "*/*", 406, "<http://ex.org/1>"),
        ("/v/dump.rdf", "*/*", 406, "<http://ex.org/1>"),
        ("/v/page/a?view=both", "*/*", 400, "`view`"),
        ("/v/page/a?lang=%3Cb%3E", "text/html", 400, "&#60;b&#62;"),
        ("/entity", "*/*", 400, "`uri`"),
        ("/entity?uri=x:y", "*/*", 404, "<x:y>"),
        ("/v/page/%FF", "text/html", 404, "Not found"),
        ("/nothing/here", "*/*", 404, "no page"),
    ] {
        let answer = server
            .get_with(path, &[("accept", accept)])
            .has_status(status);
        assert!(answer.text().contains(saying), "{path}: {}", answer.text());
    }
    assert_eq!(server.send("DELETE", "/v/page/a", &[], "").status, 405);
    assert_eq!(server.send("OPTIONS", "/sparql", &[], "").status, 204);
}

#[test]
fn home_pages_describe_their_datasets() {
    let server = serve(&format!(
        "{DATA} :S a skos:ConceptScheme ; dct:title 'Pets'@en . :a skos:inScheme :S ."
    ));
    for path in ["/?format=ttl", "/v/?format=jsonld"] {
        let all = server.get(path).triples();
        let dump = format!("void#dataDump> <http://{}/v/dump.ttl>", server.address);
        for ending in [
            "title> \"Pets\"@en",
            "void#uriSpace> \"http://ex.org/v/\"",
            &dump,
        ] {
            assert!(
                all.iter().any(|triple| triple.ends_with(ending)),
                "{path} lacks {ending}"
            );
        }
    }
}
