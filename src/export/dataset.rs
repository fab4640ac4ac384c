//! The site and its vocabularies described as datasets, in [VoID](https://www.w3.org/TR/void/)
//! and [DCAT](https://www.w3.org/TR/vocab-dcat-3/).

use oxigraph::model::vocab::xsd;
use oxigraph::model::{Literal, TermRef};

use super::{Draft, Syntax};
use crate::model::{Language, Resource, Vocabulary};
use crate::store::{Kind, ns};

/// The absolute URLs that a vocabulary's description points to.
pub struct DatasetLinks {
    pub home: String,
    pub endpoint: String,
    pub dumps: Vec<(Syntax, String)>,
}

fn dataset_iri(links: &DatasetLinks) -> String {
    format!("{}#dataset", links.home)
}

pub fn describe_vocabulary(vocabulary: &Vocabulary, links: &DatasetLinks) -> Vec<Draft> {
    let graph = &vocabulary.graph;
    let manifest = &vocabulary.release.manifest;
    let mut dataset = Draft::new(dataset_iri(links));
    dataset.is_a(ns::VOID, "Dataset");
    dataset.is_a(ns::DCAT, "Dataset");
    let mut titles: Vec<_> = vocabulary
        .languages
        .iter()
        .map(|l| vocabulary.title(l))
        .collect();
    titles.push(vocabulary.title(&Language::of_term("en")));
    titles.sort_by_key(|title| title.language);
    titles.dedup();
    for title in titles {
        let kind = title.language.map_or(Kind::Plain, Kind::Language);
        dataset.add(
            ns::DCT,
            "title",
            TermRef::from(crate::store::Term::new(kind, title.text)),
        );
    }
    for licence in vocabulary.licences().into_iter().map(|id| graph.term(id)) {
        if licence.kind != Kind::Blank {
            dataset.add(ns::DCT, "license", TermRef::from(licence));
        }
    }
    if let Some(subject) = vocabulary.subject().and_then(Resource::iri) {
        dataset.link(ns::VOID, "rootResource", subject);
    }
    dataset.add(
        ns::DCT,
        "modified",
        Literal::new_typed_literal(manifest.time.to_string(), xsd::DATE_TIME),
    );
    dataset.add(
        ns::VOID,
        "triples",
        Literal::from(graph.count([None; 3]) as u64),
    );
    dataset.add(
        ns::VOID,
        "entities",
        Literal::from(vocabulary.summary.whole.themata as u64),
    );
    if let Some(space) = vocabulary.uri_space() {
        dataset.add(ns::VOID, "uriSpace", Literal::from(space));
    }
    dataset.link(ns::DCAT, "landingPage", &links.home);
    dataset.link(ns::VOID, "sparqlEndpoint", &links.endpoint);
    for (_, url) in &links.dumps {
        dataset.link(ns::VOID, "dataDump", url);
    }
    let mut distributions = Vec::new();
    for (syntax, url) in &links.dumps {
        let mut distribution = Draft::new(format!("{url}#distribution"));
        distribution.is_a(ns::DCAT, "Distribution");
        distribution.link(ns::DCAT, "downloadURL", url);
        let registry = "https://www.iana.org/assignments/media-types";
        distribution.link(
            ns::DCAT,
            "mediaType",
            format!("{registry}/{}", syntax.media_type()),
        );
        dataset.link(ns::DCAT, "distribution", &distribution.subject);
        distributions.push(distribution);
    }
    [dataset].into_iter().chain(distributions).collect()
}

pub fn describe_site(name: &str, home: &str, hosted: &[(&Vocabulary, DatasetLinks)]) -> Vec<Draft> {
    let mut site = Draft::new(format!("{home}#catalog"));
    site.is_a(ns::VOID, "Dataset");
    site.is_a(ns::DCAT, "Catalog");
    site.add(ns::DCT, "title", Literal::from(name));
    site.link(ns::FOAF, "homepage", home);
    for (namespace, property) in [(ns::VOID, "subset"), (ns::DCAT, "dataset")] {
        for (_, links) in hosted {
            site.link(namespace, property, dataset_iri(links));
        }
    }
    let datasets = hosted
        .iter()
        .flat_map(|(vocabulary, links)| describe_vocabulary(vocabulary, links));
    [site].into_iter().chain(datasets).collect()
}
