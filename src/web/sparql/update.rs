//! SPARQL Update and the writing half of the Graph Store Protocol, for scripts that have a token.

use std::sync::Arc;

use axum::body::Body;
use axum::http::{Method, StatusCode, header};
use axum::response::Response;
use base64::Engine;

use super::request::all;
use crate::access::{Rights, Role};
use crate::model::Catalog;
use crate::pipeline::amend;
use crate::sparql::{Difference, Failure, Request, Write};
use crate::store::{Source, VocabularyId, Writer};
use crate::web::{Answer, Site, Visit, WebError, body, edit, is_reserved};

struct Caller {
    user: String,
    rights: Rights,
}

/// A cookie counts for nothing here. Clients that know only Basic give the token as the password.
fn caller(visit: &mut Visit) -> Result<Caller, WebError> {
    let accounts = visit.site.accounts()?.ok_or(Failure::Update)?;
    visit.is_private = true;
    edit::refuse_other_sites(visit)?;
    let authorization = visit.header(&header::AUTHORIZATION);
    let secret = match authorization.split_once(' ') {
        Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => {
            Some(token.trim().to_owned())
        }
        Some((scheme, pair)) if scheme.eq_ignore_ascii_case("basic") => {
            let pair = base64::prelude::BASE64_STANDARD
                .decode(pair.trim())
                .unwrap_or_default();
            String::from_utf8_lossy(&pair)
                .split_once(':')
                .map(|(_, token)| token.to_owned())
        }
        _ => None,
    };
    let (user, rights) = secret
        .and_then(|secret| accounts.bearer(&secret))
        .ok_or(WebError::NoToken)?;
    Ok(Caller {
        user: user.to_owned(),
        rights,
    })
}

impl Caller {
    /// The graph of the one vocabulary that it may change, if there is just one.
    fn default_graph(&self, catalog: &Catalog) -> Option<String> {
        let mut own = catalog
            .vocabularies
            .iter()
            .filter(|hosted| self.rights.allow(hosted.id(), Role::Publisher));
        own.next()
            .filter(|_| own.next().is_none())
            .map(|hosted| hosted.graph_name())
    }

    fn vocabulary(&self, catalog: &Catalog, graph: &str) -> Result<VocabularyId, WebError> {
        let hosted = catalog
            .vocabularies
            .iter()
            .find(|hosted| hosted.graph_name() == graph)
            .map(|hosted| hosted.id().clone());
        let new = || {
            graph
                .strip_prefix("urn:x-themata:")
                .filter(|id| !is_reserved(id) && catalog.get(id).is_none())?
                .parse()
                .ok()
        };
        let id = hosted.or_else(new).ok_or_else(|| {
            WebError::BadRequest(format!(
                "<{graph}> is no vocabulary's graph; a new one is named <urn:x-themata:ID>"
            ))
        })?;
        match self.rights.allow(&id, Role::Publisher) {
            true => Ok(id),
            false => Err(WebError::Forbidden(format!(
                "this token may not change `{id}`"
            ))),
        }
    }
}

/// The parameter `update`, from a POST.
pub(super) async fn update(visit: &mut Visit) -> Answer {
    let caller = caller(visit)?;
    let Ok([query]) = <[String; 1]>::try_from(all(visit, "update")) else {
        return Err(WebError::BadRequest("give exactly one update".to_owned()));
    };
    let request = Request {
        query,
        default_graphs: all(visit, "using-graph-uri"),
        named_graphs: all(visit, "using-named-graph-uri"),
        write: Some(Write::Update),
        target: caller.default_graph(&visit.catalog),
        ..Request::default()
    };
    perform(visit, caller, request, "SPARQL Update").await
}

/// A PUT, a POST or a DELETE of `?graph=` or `?default`.
pub(super) async fn graph(visit: &mut Visit, body: Body) -> Answer {
    let caller = caller(visit)?;
    let graph = visit.parameter("graph").map(str::to_owned).or_else(|| {
        caller
            .default_graph(&visit.catalog)
            .filter(|_| super::graph_store::is_asked(visit))
    });
    let graph = graph
        .ok_or_else(|| WebError::BadRequest("name a vocabulary's graph with ?graph=".to_owned()))?;
    let id = caller.vocabulary(&visit.catalog, &graph)?;
    let (query, write) = if visit.method == Method::DELETE {
        visit
            .catalog
            .get(id.as_str())
            .filter(|hosted| !hosted.is_empty())
            .ok_or_else(|| WebError::NoResource(graph.clone()))?;
        ("CLEAR DEFAULT".to_owned(), Write::Update)
    } else {
        let (media_type, limit) = (
            visit.header(&header::CONTENT_TYPE).into_owned(),
            visit.site.pool.limits.upload_mb.get(),
        );
        oxigraph::io::RdfFormat::from_media_type(&media_type).ok_or(WebError::UnsupportedBody(
            "send Turtle, N-Triples, RDF/XML or JSON-LD, with its media type",
        ))?;
        let bytes = body::read(visit, body, limit as usize * (1 << 20))
            .await?
            .ok_or_else(|| {
                WebError::TooLong(format!(
                    "a graph may have {limit} MB; `themata load` takes larger ones"
                ))
            })?;
        let text = String::from_utf8(bytes.into()).map_err(|error| {
            WebError::BadRequest(format!("the body is not in UTF-8: {}", error.utf8_error()))
        })?;
        (
            text,
            Write::Upload {
                media_type,
                replaces: visit.method == Method::PUT,
            },
        )
    };
    let means = format!("Graph Store {}", visit.method);
    perform(
        visit,
        caller,
        Request {
            query,
            write: Some(write),
            target: Some(graph),
            ..Request::default()
        },
        &means,
    )
    .await
}

async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, WebError> {
    Ok(tokio::task::spawn_blocking(work)
        .await
        .map_err(std::io::Error::other)?)
}

async fn perform(visit: &mut Visit, caller: Caller, request: Request, means: &str) -> Answer {
    let site = Arc::clone(&visit.site);
    // Each must see what the one before it published, even if that one's client has left.
    let turn = Arc::clone(&site.updates).lock_owned().await;
    visit.catalog = blocking({
        let site = Arc::clone(&site);
        move || site.fresh_catalog()
    })
    .await?;
    let request = Request {
        base: Some(visit.absolute(&visit.urls.path("/sparql").done())),
        ..request
    };
    let bytes = super::run(visit, &request).await?.whole().await?;
    let (catalog, label) = (
        Arc::clone(&visit.catalog),
        format!(
            "{:.200} ({})",
            visit.parameter("label").unwrap_or(means),
            caller.user
        ),
    );
    let is_new = blocking(move || {
        let _turn = turn;
        Difference::read(&bytes)?.map_or(Ok(false), |difference| {
            publish(&site, &catalog, &caller, &difference, label)
        })
    });
    let is_made = is_new.await?? && matches!(request.write, Some(Write::Upload { .. }));
    Ok(Response::builder()
        .status(if is_made {
            StatusCode::CREATED
        } else {
            StatusCode::NO_CONTENT
        })
        .body(Body::empty())?)
}

/// Tells whether the graph had no triples before.
fn publish(
    site: &Site,
    catalog: &Catalog,
    caller: &Caller,
    difference: &Difference,
    label: String,
) -> Result<bool, WebError> {
    let (id, store) = (
        caller.vocabulary(catalog, &difference.graph_name)?,
        &site.shelf.store,
    );
    let (removed, added, hosted) = (
        &difference.removed.graph,
        &difference.added.graph,
        catalog.get(id.as_str()),
    );
    if removed.count([None; 3]) + added.count([None; 3]) == 0 {
        return Ok(false);
    }
    let current = hosted.map(|hosted| &hosted.release);
    let source = current
        .map_or_else(Source::empty, crate::store::Release::source)?
        .amended(removed.spelled(), added.spelled())
        .finish(id.as_str())?;
    let writer = Writer::lock(store)?;
    if store.history(&id).ok().map(|history| history.current)
        != current.map(|release| release.name.clone())
    {
        return Err(WebError::Conflict(format!(
            "`{id}` got another release meanwhile, so nothing was changed; send this again"
        )));
    }
    amend(writer, &id, current, &source, label)?;
    site.after_publishing(&id)?;
    Ok(hosted.is_none_or(|hosted| hosted.is_empty()))
}
