//! [Sitemaps](https://www.sitemaps.org/protocol.html) and `robots.txt`.

use askama::Template;
use jiff::Timestamp;

use super::reply::Reply;
use super::view::Page;
use super::{Answer, Visit, WebError};
use crate::changes::Ledger;
use crate::model::{Hosted, Resource};
use crate::store::{Known, TermId};

/// The protocol allows 50,000 URLs and 50 MB. This many fit in that size at any length allowed.
const URLS: usize = 20_000;
const LONGEST_URL: usize = 2047;

#[derive(Template)]
#[template(path = "sitemap.xml")]
struct Sitemap {
    /// The names of the root element and of each entry.
    elements: (&'static str, &'static str),
    entries: Vec<(String, Timestamp)>,
}

/// A nomen is reached from its thema.
fn listed_classes(known: &Known) -> [TermId; 3] {
    [known.scheme, known.collection, known.thema]
}

fn listed(vocabulary: &Hosted) -> impl Iterator<Item = Resource<'_>> {
    let (graph, known) = (&vocabulary.graph, &vocabulary.graph.known);
    let ids = listed_classes(known)
        .into_iter()
        .flat_map(|class| graph.subjects(known.a, class));
    ids.map(|id| vocabulary.resource(id))
}

fn length(vocabulary: &Hosted) -> usize {
    let (graph, known) = (&vocabulary.graph, &vocabulary.graph.known);
    let members =
        listed_classes(known).map(|class| graph.count([None, Some(known.a), Some(class)]));
    1 + members.iter().sum::<usize>()
}

/// `/sitemap.xml`
pub(super) fn index(visit: &Visit) -> Answer {
    let sitemaps = visit.catalog.vocabularies.iter().flat_map(|vocabulary| {
        (1..=length(vocabulary).div_ceil(URLS)).map(move |page| {
            let url = visit
                .urls
                .within(vocabulary, "sitemap.xml")
                .with("page", &page.to_string());
            (visit.absolute(&url.done()), vocabulary.since())
        })
    });
    Reply::new(visit, "application/xml").render(&Sitemap {
        elements: ("sitemapindex", "sitemap"),
        entries: sitemaps.collect(),
    })
}

/// `/{v}/sitemap.xml`
pub(super) fn sitemap(visit: &Visit) -> Answer {
    let vocabulary = visit.vocabulary()?;
    let shown =
        Some(Page::of(visit, URLS)?.unclamped()).filter(|shown| shown.start < length(vocabulary));
    let ledger = Ledger::of(vocabulary);
    let entry = |resource: Option<Resource<'_>>| {
        let (url, time) = match resource {
            None => (visit.urls.within(vocabulary, ""), vocabulary.since()),
            Some(thema) if thema.is_thema() => (
                visit.urls.document(vocabulary, thema.iri()?),
                ledger.datestamp(thema.iri()?),
            ),
            Some(other) => (
                visit.urls.document(vocabulary, other.iri()?),
                vocabulary.since(),
            ),
        };
        Some((visit.absolute(&url.done()), time)).filter(|(url, _)| url.len() <= LONGEST_URL)
    };
    let all = [None].into_iter().chain(listed(vocabulary).map(Some));
    let entries = all
        .skip(shown.ok_or(WebError::NoPage)?.start)
        .take(URLS)
        .filter_map(entry)
        .collect();
    Reply::new(visit, "application/xml").render(&Sitemap {
        elements: ("urlset", "url"),
        entries,
    })
}

/// Keeps crawlers to one copy of each page, and away from what is computed for each request.
pub(super) fn robots(visit: &Visit) -> Answer {
    let per_vocabulary = visit.catalog.vocabularies.iter().flat_map(|vocabulary| {
        ["search?", "releases/"].map(|path| visit.urls.within(vocabulary, "").done() + path)
    });
    let site_wide = [
        "/search?",
        "/sparql?",
        "/*?*ui=",
        "/*?*audience=",
        "/*?*date=",
    ]
    .map(|path| visit.urls.path(path).done());
    let rules: String = site_wide
        .into_iter()
        .chain(per_vocabulary)
        .map(|path| format!("Disallow: {path}\n"))
        .collect();
    let sitemap = visit.absolute(&visit.urls.path("/sitemap.xml").done());
    Reply::new(visit, "text/plain").body(format!("User-agent: *\n{rules}\nSitemap: {sitemap}\n"))
}
