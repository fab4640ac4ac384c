//! The endpoint's [service description](https://www.w3.org/TR/sparql11-service-description/).

use oxigraph::model::Literal;

use super::Draft;
use crate::model::Catalog;
use crate::ontologies;
use crate::store::ns;

const FORMATS: &str = "SPARQL_Results_JSON SPARQL_Results_XML SPARQL_Results_CSV SPARQL_Results_TSV \
                       Turtle JSON-LD RDF_XML N-Triples";

pub fn describe_service(endpoint: &str, catalog: &Catalog) -> Vec<Draft> {
    let mut service = Draft::new(endpoint.to_owned());
    service.is_a(ns::SD, "Service");
    service.link(ns::SD, "endpoint", endpoint);
    for language in ["SPARQL10Query", "SPARQL11Query"] {
        service.link(ns::SD, "supportedLanguage", format!("{}{language}", ns::SD));
    }
    for format in FORMATS.split(' ') {
        service.link(
            ns::SD,
            "resultFormat",
            format!("http://www.w3.org/ns/formats/{format}"),
        );
    }
    service.link(ns::SD, "propertyFeature", format!("{}text", ns::SEARCH));
    service.link(ns::SD, "defaultDataset", format!("{endpoint}#dataset"));

    let mut dataset = Draft::new(format!("{endpoint}#dataset"));
    dataset.is_a(ns::SD, "Dataset");
    dataset.link(ns::SD, "defaultGraph", format!("{endpoint}#default"));
    let mut default = Draft::new(format!("{endpoint}#default"));
    default.is_a(ns::SD, "Graph");

    let hosted = catalog
        .vocabularies
        .iter()
        .map(|vocabulary| (vocabulary.graph_name(), &vocabulary.graph));
    let bundled = ontologies::all()
        .iter()
        .map(|ontology| (ontology.graph_name(), &ontology.graph));
    let mut graphs = Vec::new();
    for ((name, graph), number) in hosted.chain(bundled).zip(1..) {
        let [mut named, mut content] =
            ["name", "graph"].map(|part| Draft::new(format!("{endpoint}#{part}-{number}")));
        dataset.link(ns::SD, "namedGraph", &named.subject);
        named.is_a(ns::SD, "NamedGraph");
        named.link(ns::SD, "name", name);
        named.link(ns::SD, "graph", &content.subject);
        content.is_a(ns::SD, "Graph");
        content.add(
            ns::VOID,
            "triples",
            Literal::from(graph.count([None; 3]) as u64),
        );
        graphs.extend([named, content]);
    }
    [service, dataset, default]
        .into_iter()
        .chain(graphs)
        .collect()
}
