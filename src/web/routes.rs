//! Every route. What none of them answers may still be a resource's own IRI.

use std::sync::Arc;

use axum::Router;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get};

use super::pages::{
    changes, classify, groups, home, index, ontology, quality, recent, releases, resource, search,
    tree, vocabulary, works,
};
use super::{
    Answer, BaseUrl, Site, Visit, WebError, api, assets, crawling, dumps, entity, exchange,
    metrics, oai, reconcile, rest, sparql, sru,
};
use crate::export::{Exchange, Syntax};
use crate::model::Vocabulary;
use crate::store::VocabularyId;

type Handler = fn(&Visit) -> Answer;
type Route = MethodRouter<Arc<Site>>;

/// Those under `/{v}/` also answer under `/{v}/releases/{n}/`.
fn table() -> Vec<(String, Route)> {
    let routes = [
        ("/", quick(home::show)),
        ("/.well-known/void", quick(home::void)),
        ("/api", quick(api::page)),
        ("/api/openapi.json", quick(api::description)),
        ("/assets/{file}", quick(assets::serve)),
        ("/entity", quick(entity::by_parameter)),
        ("/health", quick(home::health)),
        ("/metrics", quick(metrics::show)),
        ("/oai", get(oai::handle).post(oai::handle)),
        ("/ontology", quick(ontology::list)),
        ("/ontology/", quick(ontology::list)),
        ("/ontology/{name}", quick(ontology::show)),
        ("/opensearch.xml", quick(search::description)),
        ("/rest/v1/", slow(rest::handle)),
        ("/rest/v1/{*path}", slow(rest::handle)),
        ("/robots.txt", quick(crawling::robots)),
        ("/search", quick(search::everywhere)),
        ("/sitemap.xml", quick(crawling::index)),
        ("/sparql", get(sparql::handle).post(sparql::handle)),
        ("/{v}/", quick(vocabulary::show)),
        ("/{v}/changes", slow(changes::show)),
        ("/{v}/changes.atom", slow(releases::feed)),
        (
            "/{v}/classify",
            get(classify::handle).post(classify::handle),
        ),
        ("/{v}/groups", quick(groups::show)),
        ("/{v}/headings", slow(works::headings)),
        ("/{v}/index", quick(index::show)),
        ("/{v}/index/", quick(index::show)),
        ("/{v}/index/{letter}", quick(index::show)),
        ("/{v}/opensearch.xml", quick(search::description)),
        ("/{v}/page/", quick(resource::show)),
        ("/{v}/page/{*local}", quick(resource::show)),
        ("/{v}/quality", slow(quality::show)),
        ("/{v}/recent", slow(recent::show)),
        (
            "/{v}/reconcile",
            get(reconcile::handle).post(reconcile::handle),
        ),
        ("/{v}/reconcile/preview", quick(reconcile::suggest::preview)),
        (
            "/{v}/reconcile/properties",
            slow(reconcile::suggest::properties),
        ),
        (
            "/{v}/reconcile/suggest/{kind}",
            slow(reconcile::suggest::suggest),
        ),
        ("/{v}/releases", slow(releases::show)),
        ("/{v}/search", quick(search::within)),
        ("/{v}/sitemap.xml", slow(crawling::sitemap)),
        ("/{v}/sru", get(sru::handle).post(sru::handle)),
        ("/{v}/tree", quick(tree::show)),
        ("/{v}/works", slow(works::show)),
    ];
    let dumps = Syntax::GRAPHS.map(|syntax| {
        (
            format!("/{{v}}/dump.{}", syntax.extension()),
            dumps::vocabulary as Handler,
        )
    });
    let dumps = dumps
        .into_iter()
        .chain([("/dump.nq".to_owned(), dumps::site as Handler)]);
    let dumps = dumps.flat_map(|(path, handler)| {
        ["", ".gz", ".sha256", ".gz.sha256"]
            .map(|ending| (format!("{path}{ending}"), slow(handler)))
    });
    routes
        .into_iter()
        .map(|(path, route)| (path.to_owned(), route))
        .chain(dumps)
        .chain(Exchange::ALL.iter().map(|format| {
            (
                format!("/{{v}}/dump.{}", format.extension),
                slow(exchange::dump),
            )
        }))
        .collect()
}

pub(super) fn router() -> Router<Arc<Site>> {
    let router = Router::new().fallback(quick(|_| Err(WebError::NoPage)));
    table()
        .into_iter()
        .fold(router, |router, (path, route)| router.route(&path, route))
}

fn finish(visit: &Visit, answer: Answer) -> Response {
    let answer = answer.or_else(
        |error| match error.is_not_found() && visit.urls.pin.is_none() {
            true => entity::by_own_iri(visit)
                .or_else(|| rest::redirects::of_page(visit))
                .unwrap_or(Err(error)),
            false => Err(error),
        },
    );
    answer.unwrap_or_else(|error| error.into_response(visit))
}

/// For a handler that only reads what is mapped.
fn quick(handler: Handler) -> Route {
    get(async move |visit: Visit| finish(&visit, handler(&visit)))
}

/// For one that may open files or go through a whole vocabulary.
fn slow(handler: Handler) -> Route {
    get(async move |visit: Visit| off_the_runtime(visit, move |visit| handler(visit)).await)
}

pub(super) async fn off_the_runtime(
    mut visit: Visit,
    handler: impl FnOnce(&mut Visit) -> Answer + Send + 'static,
) -> Response {
    let task = tokio::task::spawn_blocking(move || {
        let answer = handler(&mut visit);
        finish(&visit, answer)
    });
    task.await
        .unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
}

/// Whether a vocabulary with this id would collide with a route, or with one that is planned.
pub fn is_reserved(id: &str) -> bool {
    let first_segment = |path: &str| path.split('/').nth(1) == Some(id);
    table().iter().any(|(path, _)| first_segment(path))
        || "account edit login logout"
            .split(' ')
            .any(|name| name == id)
}

/// The IRIs of a vocabulary that a route would answer for, each with that route.
pub fn shadowed_iris(
    vocabulary: &Vocabulary,
    ids: &[VocabularyId],
    base_url: Option<&BaseUrl>,
) -> Vec<(String, String)> {
    let own_origin = vocabulary.uri_space().and_then(|space| {
        space
            .parse::<BaseUrl>()
            .ok()
            .or_else(|| space.split('#').next()?.parse().ok())
    });
    let sub_path = base_url.map_or("", |base| &base.path);
    let mut hosts: Vec<&str> = own_origin
        .iter()
        .chain(base_url)
        .map(BaseUrl::host)
        .collect();
    hosts.dedup();
    let roots = hosts
        .iter()
        .flat_map(|host| ["http", "https"].map(|scheme| format!("{scheme}://{host}{sub_path}")));
    let roots: Vec<String> = roots.collect();

    let paths = table().into_iter().map(|(path, _)| path);
    let paths = paths.flat_map(|path| match path.strip_prefix("/{v}") {
        Some(rest) => ids.iter().map(|id| format!("/{id}{rest}")).collect(),
        None => vec![path],
    });
    let described = |iri: &String| {
        vocabulary
            .resource(vocabulary.graph.iri(iri))
            .is_described()
            || vocabulary.sharing(iri).next().is_some()
    };
    // A route with a variable part gives way where it finds nothing itself.
    let fixed = paths.filter(|path| !path.contains('{'));
    let candidates = fixed.flat_map(|path| {
        roots
            .iter()
            .map(move |root| (format!("{root}{path}"), path.clone()))
    });
    candidates.filter(|(iri, _)| described(iri)).collect()
}
