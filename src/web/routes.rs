//! Every route. What none of them answers may still be a resource's own IRI.

use std::sync::Arc;

use axum::Router;
use axum::routing::get;

use super::handling::{Handler, Route, browsing, download, quick, signed, slow, slow_browsing};
use super::pages::{
    changes, classify, groups, home, index, ontology, quality, recent, releases, resource, search,
    tree, vocabulary, works,
};
use super::{
    BaseUrl, Site, WebError, api, assets, crawling, dumps, edit, entity, exchange, metrics, oai,
    reconcile, rest, sparql, sru,
};
use crate::export::{Exchange, Syntax};
use crate::model::Vocabulary;
use crate::store::VocabularyId;

/// The first segments of the editors' routes.
pub(super) const EDITING: [&str; 4] = ["account", "edit", "login", "logout"];

/// Those under `/{v}/` also answer under `/{v}/releases/{n}/`.
fn table() -> Vec<(String, Route)> {
    let routes = [
        ("/", browsing(home::show)),
        ("/.well-known/void", quick(home::void)),
        ("/account", edit::route(edit::account::show)),
        ("/api", quick(api::page)),
        ("/api/openapi.json", quick(api::description)),
        ("/assets/{file}", quick(assets::serve)),
        ("/edit", edit::route(edit::home::show)),
        ("/edit/", edit::route(edit::home::show)),
        ("/edit/{v}/", edit::route(edit::resource::show)),
        ("/edit/{v}/review", edit::route(edit::review::show)),
        ("/entity", browsing(entity::by_parameter)),
        ("/health", quick(home::health)),
        ("/login", edit::route(edit::account::login)),
        ("/logout", edit::route(edit::account::logout)),
        ("/metrics", quick(metrics::show)),
        ("/oai", get(oai::handle).post(oai::handle)),
        ("/ontology", quick(ontology::list)),
        ("/ontology/", quick(ontology::list)),
        ("/ontology/{name}", quick(ontology::show)),
        ("/opensearch.xml", quick(search::description)),
        ("/rest/v1/", slow(rest::handle)),
        ("/rest/v1/{*path}", slow(rest::handle)),
        ("/robots.txt", quick(crawling::robots)),
        ("/search", browsing(search::everywhere)),
        ("/sitemap.xml", quick(crawling::index)),
        (
            "/sparql",
            get(sparql::handle)
                .post(sparql::handle)
                .put(sparql::handle)
                .delete(sparql::handle),
        ),
        ("/{v}/", browsing(vocabulary::show)),
        ("/{v}/changes", signed(changes::show)),
        ("/{v}/changes.atom", slow(releases::feed)),
        (
            "/{v}/classify",
            get(classify::handle).post(classify::handle),
        ),
        ("/{v}/groups", browsing(groups::show)),
        ("/{v}/headings", slow(works::headings)),
        ("/{v}/index", browsing(index::show)),
        ("/{v}/index/", browsing(index::show)),
        ("/{v}/index/{letter}", browsing(index::show)),
        ("/{v}/opensearch.xml", quick(search::description)),
        ("/{v}/page/", browsing(resource::show)),
        ("/{v}/page/{*local}", browsing(resource::show)),
        ("/{v}/quality", signed(quality::show)),
        ("/{v}/recent", slow_browsing(recent::show)),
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
        ("/{v}/releases", signed(releases::show)),
        ("/{v}/search", browsing(search::within)),
        ("/{v}/sitemap.xml", slow(crawling::sitemap)),
        ("/{v}/sru", get(sru::handle).post(sru::handle)),
        ("/{v}/tree", browsing(tree::show)),
        ("/{v}/works", slow_browsing(works::show)),
    ];
    let routes = routes
        .into_iter()
        .map(|(path, route)| (path.to_owned(), route));
    routes.chain(dump_routes()).collect()
}

fn dump_routes() -> impl Iterator<Item = (String, Route)> {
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
            .map(|ending| (format!("{path}{ending}"), download(handler)))
    });
    dumps.chain(Exchange::ALL.iter().map(|format| {
        (
            format!("/{{v}}/dump.{}", format.extension),
            download(exchange::dump),
        )
    }))
}

pub(super) fn router() -> Router<Arc<Site>> {
    let router = Router::new().fallback(browsing(|_| Err(WebError::NoPage)));
    table()
        .into_iter()
        .fold(router, |router, (path, route)| router.route(&path, route))
}

/// Whether a vocabulary with this id would collide with a route.
pub fn is_reserved(id: &str) -> bool {
    let first_segment = |path: &str| path.split('/').nth(1) == Some(id);
    table().iter().any(|(path, _)| first_segment(path))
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
