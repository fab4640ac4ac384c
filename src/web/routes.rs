//! Every route. What none of them answers may still be a resource's own IRI.

use std::sync::Arc;

use axum::Router;
use axum::routing::{MethodRouter, get};

use super::pages::{groups, home, index, ontology, recent, resource, search, tree, vocabulary};
use super::{Answer, BaseUrl, Site, Visit, WebError, assets, dumps, entity, sparql};
use crate::export::Syntax;
use crate::model::Vocabulary;
use crate::store::VocabularyId;

type Handler = fn(&Visit) -> Answer;

fn table() -> Vec<(String, Handler)> {
    let routes: [(&str, Handler); _] = [
        ("/", home::show),
        ("/entity", entity::by_parameter),
        ("/health", home::health),
        ("/search", search::everywhere),
        ("/opensearch.xml", search::description),
        ("/assets/{file}", assets::serve),
        ("/ontology", ontology::list),
        ("/ontology/", ontology::list),
        ("/ontology/{name}", ontology::show),
        ("/dump.nq", dumps::site),
        ("/dump.nq.gz", dumps::site),
        ("/{v}/", vocabulary::show),
        ("/{v}/page/", resource::show),
        ("/{v}/page/{*local}", resource::show),
        ("/{v}/tree", tree::show),
        ("/{v}/index", index::show),
        ("/{v}/index/", index::show),
        ("/{v}/index/{letter}", index::show),
        ("/{v}/groups", groups::show),
        ("/{v}/recent", recent::show),
        ("/{v}/search", search::within),
        ("/{v}/opensearch.xml", search::description),
    ];
    let dumps = Syntax::GRAPHS.into_iter().flat_map(|syntax| {
        ["", ".gz"].map(|gz| {
            (
                format!("/{{v}}/dump.{}{gz}", syntax.extension()),
                dumps::vocabulary as Handler,
            )
        })
    });
    routes
        .into_iter()
        .map(|(path, handler)| (path.to_owned(), handler))
        .chain(dumps)
        .collect()
}

pub(super) fn router() -> Router<Arc<Site>> {
    let router = Router::new()
        .route("/sparql", get(sparql::handle).post(sparql::handle))
        .fallback(reading(|_| Err(WebError::NoPage)));
    table().into_iter().fold(router, |router, (path, handler)| {
        router.route(&path, reading(handler))
    })
}

fn reading(handler: Handler) -> MethodRouter<Arc<Site>> {
    get(async move |visit: Visit| {
        let answer = handler(&visit).or_else(|error| match error.is_not_found() {
            true => entity::by_own_iri(&visit).unwrap_or(Err(error)),
            false => Err(error),
        });
        answer.unwrap_or_else(|error| error.into_response(&visit))
    })
}

/// Whether a vocabulary with this id would collide with a route, or with one that is planned.
pub fn is_reserved(id: &str) -> bool {
    let first_segment = |path: &str| path.split('/').nth(1) == Some(id);
    table().iter().any(|(path, _)| first_segment(path))
        || "sparql metrics oai rest api account edit login logout"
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

    let paths = table()
        .into_iter()
        .map(|(path, _)| path)
        .chain(["/sparql".to_owned()]);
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
