//! What tells machines about the site: VoID, DCAT, schema.org, sitemaps and `robots.txt`.

use oxigraph::io::RdfFormat;
use oxigraph::sparql::{QueryResults, SparqlEvaluator};
use oxigraph::store::Store;
use serde_json::{Value, json};

use crate::support::{Project, many, serve};

const DATA: &str = ": a skos:ConceptScheme ; dct:title 'Metals </script>'@en ; dct:license <http://ex.org/licence> .
    :iron a skos:Concept ; skos:inScheme : ; skos:prefLabel 'iron'@en ; skos:notation 'Fe' ;
        skos:exactMatch <http://other.org/id/1>, <http://other.org/id/2> .
    :tin a skos:Concept ; skos:inScheme : ; skos:prefLabel 'tin'@en .";

#[test]
fn a_description_has_the_true_counts_and_working_downloads() {
    let server = Project::with(&[("v", &many(1)), ("v", DATA)]).serve(&[]);
    let triples = server.get("/v/dump.nt").triples().len();
    for path in ["/.well-known/void", "/?format=ttl", "/v/?format=ttl"] {
        let store = Store::new().unwrap();
        let description = server
            .get_with(path, &[("accept", "text/turtle")])
            .has_status(200);
        store
            .load_from_slice(RdfFormat::Turtle, &description.body)
            .unwrap();
        let query = format!(
            "PREFIX void: <http://rdfs.org/ns/void#> PREFIX dcat: <http://www.w3.org/ns/dcat#>
            PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
            SELECT DISTINCT ?url {{ ?v a void:Dataset, dcat:Dataset ; void:triples {triples} ; void:entities 2 ;
                void:uriSpace 'http://ex.org/v/' ; void:exampleResource <http://ex.org/v/iron> ;
                <http://purl.org/dc/terms/license> <http://ex.org/licence> ; void:sparqlEndpoint [] ;
                void:classPartition [ void:class skos:Concept ; void:entities 2 ] ;
                void:propertyPartition [ void:property skos:notation ; void:triples 1 ] ;
                void:subset [ void:linkPredicate skos:exactMatch ; void:triples 2 ;
                    void:objectsTarget [ void:uriSpace 'http://other.org/id/' ] ] ;
                dcat:version '2' ; dcat:hasVersion [ dcat:version '1' ] ; dcat:distribution/dcat:downloadURL ?url }}"
        );
        let prepared = SparqlEvaluator::new().parse_query(&query).unwrap();
        let QueryResults::Solutions(rows) = prepared.on_store(&store).execute().unwrap() else {
            panic!("no table");
        };
        let urls: Vec<String> = rows.map(|row| row.unwrap()["url"].to_string()).collect();
        assert_eq!(urls.len(), 8, "{}", description.text());
        for url in urls {
            server
                .get(
                    url.trim_end_matches('>')
                        .split(&server.address)
                        .nth(1)
                        .unwrap(),
                )
                .has_status(200);
        }
    }
}

#[test]
fn pages_have_schema_org_markup_in_which_text_stays_text() {
    let server = serve(DATA);
    let markup = |path| {
        let scripts = server
            .page(path)
            .texts("script[type='application/ld+json']");
        let mut nodes = scripts
            .iter()
            .map(|text| serde_json::from_str::<Value>(text).unwrap());
        nodes
            .find(|node| node["@context"]["@vocab"] == "https://schema.org/")
            .unwrap()
    };
    assert_eq!(markup("/")["dataset"][0]["name"], "Metals </script>");
    assert_eq!(markup("/v/")["license"], json!(["http://ex.org/licence"]));
    let iron = markup("/v/page/iron");
    assert_eq!(
        [&iron["@type"], &iron["name"], &iron["termCode"]],
        ["DefinedTerm", "iron", "Fe"]
    );
}

#[test]
fn sitemaps_are_split_and_list_every_thema_once() {
    let themata: String = (0..20_500)
        .map(|n| format!(":c{n} a skos:Concept .\n"))
        .collect();
    let server = Project::with(&[("v", &themata)]).serve(&["--base-url", "https://ex.org/sub/"]);
    let locations = |url: &str| {
        server
            .get(url.strip_prefix("https://ex.org").unwrap())
            .has_status(200)
            .texts("loc")
    };
    let robots = server.get("/sub/robots.txt");
    assert!(robots.text().contains("Disallow: /sub/v/releases/\n"));
    let index = robots.text().split("Sitemap: ").nth(1).unwrap().trim();
    let sitemaps: Vec<_> = locations(index).iter().map(|url| locations(url)).collect();
    assert_eq!(
        sitemaps.iter().map(Vec::len).collect::<Vec<_>>(),
        [20_000, 501]
    );
    let distinct: std::collections::BTreeSet<_> = sitemaps.concat().into_iter().collect();
    assert_eq!(distinct.len(), 20_501);
    assert!(distinct.contains("https://ex.org/sub/v/page/c20499"));
    server.get("/sub/v/sitemap.xml?page=3").has_status(404);
}
