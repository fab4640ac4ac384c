//! Search, in one vocabulary or in all, as a page and as JSON.

mod facets;
mod hit;
mod json;
mod opensearch;

use askama::Template;

use crate::model::Hosted;
use crate::search::{Facet, Query, Scope, Search};
use crate::web::negotiate::Format;
use crate::web::reply::Reply;
use crate::web::view::{Frame, Group, Page, Pager};
use crate::web::{Answer, Visit, WebError, entity};
use facets::Active;
use hit::HitView;
pub(in crate::web) use opensearch::description;

const PAGE: usize = 20;
const LARGEST_PAGE: usize = 200;

#[derive(Template)]
#[template(path = "search.html")]
struct SearchPage<'a> {
    frame: Frame<'a>,
    near: bool,
    hits: Vec<HitView<'a>>,
    pager: Option<Pager>,
    active: Vec<Active<'a>>,
    groups: Vec<Group<'a>>,
    everywhere: Option<String>,
}

/// `/search`
pub(in crate::web) fn everywhere(visit: &Visit) -> Answer {
    show(visit, None)
}

/// `/{v}/search`
pub(in crate::web) fn within(visit: &Visit) -> Answer {
    show(visit, Some(visit.vocabulary()?))
}

fn show(visit: &Visit, scope: Option<&Hosted>) -> Answer {
    let text = visit.parameter("q").unwrap_or_default().trim();
    if text.len() > Query::LONGEST {
        return Err(WebError::BadRequest(format!(
            "a search may be {} bytes long",
            Query::LONGEST
        )));
    }
    let format = visit.format(&[Format::Html, Format::Json])?;
    let size = visit
        .positive("limit")?
        .map_or(PAGE, |limit| limit.min(LARGEST_PAGE));
    let page = Page::of(visit, size)?;
    let pasted = text.trim_start_matches('<').trim_end_matches('>');
    if format == Format::Html
        && let Some(redirect) = pasted_page(visit, scope, pasted)
    {
        return redirect;
    }

    let query = Query::new(text);
    let vocabularies = scope.map_or(&visit.catalog.vocabularies[..], std::slice::from_ref);
    let search = Search {
        scope: match visit.parameter("kind") {
            None => Scope::Everything,
            Some("themata") => Scope::Themata,
            Some("works") => Scope::Works,
            Some(_) => {
                return Err(WebError::BadRequest(
                    "the parameter `kind` is `themata` or `works`".to_owned(),
                ));
            }
        },
        query: &query,
        vocabularies: vocabularies
            .iter()
            .map(|v| (&*v.vocabulary, visit.language(v)))
            .collect(),
        filters: Facet::ALL
            .into_iter()
            .filter_map(|facet| Some((facet, visit.parameter(facet.name())?)))
            .collect(),
    };
    let mut results = search.run();
    if format == Format::Json {
        return json::answer(visit, &search, &mut results, page, pasted);
    }
    let hits = results.hits(page.range(results.total()));
    let asked = !query.is_empty() || !search.filters.is_empty();
    let title = match (asked, results.total()) {
        (false, _) => visit.ui.text("search").to_owned(),
        (true, 0) => visit.ui.text("no-results").to_owned(),
        (true, total) => visit.ui.count("result-count", total),
    };
    let frame = Frame::new(visit, title);
    let wider = visit
        .urls
        .link(visit.urls.path("/search").with("q", text))
        .done();
    Reply::html(visit).render(&SearchPage {
        frame: scope.into_iter().fold(frame, Frame::within),
        near: hits.first().is_some_and(|hit| hit.mistyped),
        hits: hits
            .iter()
            .filter_map(|hit| HitView::new(visit, &query, hit, scope.is_none()))
            .collect(),
        pager: page.pager(visit, results.total()),
        active: facets::active(visit, &search),
        groups: facets::groups(visit, &results, scope.is_none()),
        everywhere: (scope.is_some() && !query.is_empty() && visit.catalog.vocabularies.len() > 1)
            .then_some(wider),
    })
}

/// A pasted IRI goes to its page, in this vocabulary if it has one.
fn pasted_page(visit: &Visit, scope: Option<&Hosted>, iri: &str) -> Option<Answer> {
    let own = scope.filter(|vocabulary| {
        vocabulary
            .resource(vocabulary.graph.iri(iri))
            .is_described()
    });
    match own {
        Some(vocabulary) => {
            let url = visit.urls.link(visit.urls.document(vocabulary, iri));
            Some(crate::web::reply::redirect(
                visit,
                axum::http::StatusCode::SEE_OTHER,
                url.done(),
            ))
        }
        None => {
            // A browser's address bar shows `https` for an IRI that has `http`.
            let (_, rest) = iri.split_once(':')?;
            let plain = || {
                iri.starts_with("https:")
                    .then(|| entity::see_other(visit, &format!("http:{rest}")))?
            };
            entity::see_other(visit, iri).or_else(plain)
        }
    }
}
