//! The site and its vocabularies described as datasets, in [VoID](https://www.w3.org/TR/void/)
//! and [DCAT](https://www.w3.org/TR/vocab-dcat-3/).

use jiff::Timestamp;
use oxigraph::model::vocab::xsd;
use oxigraph::model::{Literal, TermRef};

use super::{Draft, Syntax};
use crate::model::{Caption, Catalog, Hosted, Language, Resource, Vocabulary};
use crate::store::{Kind, Term, ns};

const MEDIA_TYPES: &str = "https://www.iana.org/assignments/media-types";

/// Gives the absolute URLs that descriptions point to.
pub trait Locator {
    /// A path from the root of the site.
    fn site(&self, path: &str) -> String;
    /// A path within a vocabulary, such as `dump.ttl`.
    fn within(&self, vocabulary: &Vocabulary, path: &str) -> String;
    /// The permanent URL of a release.
    fn release(&self, vocabulary: &Vocabulary, number: u32) -> String;
}

fn dataset_iri(vocabulary: &Vocabulary, urls: &dyn Locator) -> String {
    urls.within(vocabulary, "") + "#dataset"
}

fn number(count: usize) -> Literal {
    Literal::from(count as u64)
}

fn time(time: Timestamp) -> Literal {
    Literal::new_typed_literal(time.to_string(), xsd::DATE_TIME)
}

pub fn describe_site(name: &str, catalog: &Catalog, urls: &dyn Locator) -> Vec<Draft> {
    let mut site = Draft::new(urls.site("/#catalog"));
    site.is_a(ns::VOID, "Dataset");
    site.is_a(ns::DCAT, "Catalog");
    site.add(ns::DCT, "title", Literal::from(name));
    site.link(ns::FOAF, "homepage", urls.site("/"));
    site.link(ns::VOID, "sparqlEndpoint", urls.site("/sparql"));
    site.link(ns::VOID, "dataDump", urls.site("/dump.nq.gz"));
    site.link(ns::VOID, "uriLookupEndpoint", urls.site("/entity?uri="));
    site.link(
        ns::VOID,
        "openSearchDescription",
        urls.site("/opensearch.xml"),
    );
    site.link(ns::DCAT, "service", urls.site("/sparql"));
    for vocabulary in &catalog.vocabularies {
        site.link(ns::VOID, "subset", dataset_iri(vocabulary, urls));
        site.link(ns::DCAT, "dataset", dataset_iri(vocabulary, urls));
    }
    let mut service = Draft::new(urls.site("/sparql"));
    service.is_a(ns::DCAT, "DataService");
    service.link(ns::DCAT, "endpointURL", urls.site("/sparql"));
    let datasets = catalog
        .vocabularies
        .iter()
        .flat_map(|vocabulary| describe_vocabulary(vocabulary, catalog, urls));
    [site, service].into_iter().chain(datasets).collect()
}

/// The dataset, and then its parts.
pub fn describe_vocabulary(
    vocabulary: &Hosted,
    catalog: &Catalog,
    urls: &dyn Locator,
) -> Vec<Draft> {
    let mut dataset = Draft::new(dataset_iri(vocabulary, urls));
    dataset.is_a(ns::VOID, "Dataset");
    dataset.is_a(ns::DCAT, "Dataset");
    identify(vocabulary, &mut dataset);
    dataset.link(ns::DCAT, "landingPage", urls.within(vocabulary, ""));
    dataset.link(ns::VOID, "sparqlEndpoint", urls.site("/sparql"));
    let parts = [
        distributions(vocabulary, urls, &mut dataset),
        partitions(vocabulary, &mut dataset),
        link_sets(vocabulary, catalog, urls, &mut dataset),
        versions(vocabulary, urls, &mut dataset),
    ];
    [dataset]
        .into_iter()
        .chain(parts.into_iter().flatten())
        .collect()
}

fn identify(vocabulary: &Vocabulary, dataset: &mut Draft) {
    let (graph, english) = (&vocabulary.graph, Language::of_term("en"));
    let text = |caption: Caption<'_>| {
        TermRef::from(Term::new(
            caption.language.map_or(Kind::Plain, Kind::Language),
            caption.text,
        ))
        .into_owned()
    };
    for language in vocabulary.languages.iter().chain([&english]) {
        dataset.add(ns::DCT, "title", text(vocabulary.title(language)));
        vocabulary
            .description(language)
            .into_iter()
            .for_each(|about| dataset.add(ns::DCT, "description", text(about)));
    }
    for language in &vocabulary.languages {
        dataset.add(
            ns::DCT,
            "language",
            Literal::new_typed_literal(language.to_string(), xsd::LANGUAGE),
        );
    }
    let licences = vocabulary.licences().into_iter().map(|id| graph.term(id));
    licences
        .filter(|licence| licence.kind != Kind::Blank)
        .for_each(|licence| dataset.add(ns::DCT, "license", TermRef::from(licence)));
    dataset.add(ns::DCT, "modified", time(vocabulary.since()));
    if let Some(space) = vocabulary.uri_space() {
        dataset.add(ns::VOID, "uriSpace", Literal::from(space));
    }
    if let Some(subject) = vocabulary.subject().and_then(Resource::iri) {
        dataset.link(ns::VOID, "rootResource", subject);
    }
    let themata = graph
        .subjects(graph.known.a, graph.known.thema)
        .map(|id| vocabulary.resource(id));
    for example in themata
        .take(1000)
        .filter(|thema| !thema.is_deprecated())
        .filter_map(Resource::iri)
        .take(3)
    {
        dataset.link(ns::VOID, "exampleResource", example);
    }
}

fn distributions(vocabulary: &Vocabulary, urls: &dyn Locator, dataset: &mut Draft) -> Vec<Draft> {
    let files = Syntax::GRAPHS
        .into_iter()
        .flat_map(|syntax| ["", ".gz"].map(|ending| (syntax, ending)));
    let distribution = |(syntax, ending): (Syntax, &str)| {
        let url = urls.within(vocabulary, &format!("dump.{}{ending}", syntax.extension()));
        let mut distribution =
            dataset.part(ns::DCAT, "distribution", format!("{url}#distribution"));
        distribution.is_a(ns::DCAT, "Distribution");
        distribution.link(ns::DCAT, "downloadURL", &url);
        distribution.link(ns::DCAT, "accessURL", &url);
        distribution.link(
            ns::DCAT,
            "mediaType",
            format!("{MEDIA_TYPES}/{}", syntax.media_type()),
        );
        if !ending.is_empty() {
            distribution.link(
                ns::DCAT,
                "compressFormat",
                format!("{MEDIA_TYPES}/application/gzip"),
            );
        }
        dataset.link(ns::VOID, "dataDump", url);
        distribution
    };
    files.map(distribution).collect()
}

fn partitions(vocabulary: &Vocabulary, dataset: &mut Draft) -> Vec<Draft> {
    const MOST_PROPERTIES: usize = 500;
    let (graph, summary) = (&vocabulary.graph, &vocabulary.summary);
    for (property, count) in [
        ("triples", graph.count([None; 3])),
        ("entities", summary.whole.themata),
        ("classes", summary.statistics.classes),
        ("properties", summary.properties.len()),
        ("distinctSubjects", summary.statistics.subjects),
        ("distinctObjects", summary.statistics.objects),
    ] {
        dataset.add(ns::VOID, property, number(count));
    }
    let classes = summary
        .classes
        .iter()
        .map(|&(class, members)| ("class", class, "entities", members));
    let properties = summary.properties.iter().take(MOST_PROPERTIES);
    let properties = properties.map(|&id| {
        (
            "property",
            id,
            "triples",
            graph.count([None, Some(id), None]),
        )
    });
    let partition = |(position, (kind, term, measure, count))| {
        let mut partition = dataset.part(
            ns::VOID,
            &format!("{kind}Partition"),
            format!("{}-{kind}-{position}", dataset.subject),
        );
        partition.link(ns::VOID, kind, graph.term(term).text);
        partition.add(ns::VOID, measure, number(count));
        partition
    };
    classes
        .enumerate()
        .chain(properties.enumerate())
        .map(partition)
        .collect()
}

fn link_sets(
    vocabulary: &Vocabulary,
    catalog: &Catalog,
    urls: &dyn Locator,
    dataset: &mut Draft,
) -> Vec<Draft> {
    let mut drafts = Vec::new();
    for (position, set) in vocabulary.summary.statistics.link_sets.iter().enumerate() {
        let mut links = dataset.part(
            ns::VOID,
            "subset",
            format!("{}-links-{position}", dataset.subject),
        );
        links.is_a(ns::VOID, "Linkset");
        links.link(
            ns::VOID,
            "linkPredicate",
            vocabulary.graph.term(set.property).text,
        );
        links.add(ns::VOID, "triples", number(set.links));
        links.link(ns::VOID, "subjectsTarget", &dataset.subject);
        let holds = |other: &&Hosted| {
            other
                .uri_space()
                .is_some_and(|space| set.namespace.starts_with(space))
        };
        match catalog.vocabularies.iter().find(holds) {
            Some(hosted) => links.link(ns::VOID, "objectsTarget", dataset_iri(hosted, urls)),
            None => {
                let mut target = links.part(
                    ns::VOID,
                    "objectsTarget",
                    format!("{}-target", links.subject),
                );
                target.is_a(ns::VOID, "Dataset");
                target.add(ns::VOID, "uriSpace", Literal::from(set.namespace.as_str()));
                drafts.push(target);
            }
        }
        drafts.push(links);
    }
    drafts
}

fn versions(vocabulary: &Vocabulary, urls: &dyn Locator, dataset: &mut Draft) -> Vec<Draft> {
    const MOST_VERSIONS: usize = 100;
    let history = &vocabulary.history;
    let iri = |number| urls.release(vocabulary, number) + "#dataset";
    dataset.add(
        ns::DCAT,
        "version",
        Literal::from(vocabulary.release.name.number.to_string()),
    );
    if vocabulary.release.name != history.current {
        return Vec::new();
    }
    dataset.link(ns::DCAT, "hasCurrentVersion", iri(history.current.number));
    let releases = history.releases().into_iter().rev().take(MOST_VERSIONS);
    let others = releases
        .filter(|name| iri(name.number) != dataset.subject)
        .collect::<Vec<_>>();
    let version = |name: &crate::store::ReleaseName| {
        let mut version = dataset.part(ns::DCAT, "hasVersion", iri(name.number));
        version.is_a(ns::DCAT, "Dataset");
        version.add(ns::DCAT, "version", Literal::from(name.number.to_string()));
        let first = history.steps.iter().find(|step| step.release == *name);
        first
            .into_iter()
            .for_each(|step| version.add(ns::DCT, "issued", time(step.time)));
        version
    };
    others.into_iter().map(version).collect()
}
