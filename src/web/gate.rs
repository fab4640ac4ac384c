//! What happens to every request: the sub-path, open CORS unless it is private, and the log.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Instant;

use axum::Router;
use axum::http::{HeaderMap, HeaderValue, Method, Request, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use hyper::service::Service;
use hyper_util::service::TowerToHyperService;

use super::archive::Pin;
use super::metrics::Requests;
use super::unread::Watched;
use super::{Site, routes};

/// How a request arrived, before its sub-path was taken off.
#[derive(Clone)]
pub(super) struct Arrival {
    pub uri: Uri,
    pub client: IpAddr,
    pub pin: Option<Pin>,
}

pub(super) struct Gate {
    site: Arc<Site>,
    router: TowerToHyperService<Router>,
}

impl Gate {
    pub fn new(site: &Arc<Site>) -> Self {
        Self {
            site: Arc::clone(site),
            router: TowerToHyperService::new(routes::router().with_state(Arc::clone(site))),
        }
    }

    pub async fn pass(&self, mut request: Request<Watched>, peer: IpAddr) -> Response {
        let began = Instant::now();
        let (method, uri) = (request.method().clone(), request.uri().clone());
        let client = client(
            peer,
            request.headers(),
            &self.site.pool.limits.trusted_proxies,
        );
        if let Some(inner) = self
            .site
            .base_url()
            .and_then(|base| within(&uri, &base.path))
        {
            *request.uri_mut() = inner;
        }
        let pin = Pin::take(request.uri()).map(|(pin, unpinned)| {
            *request.uri_mut() = unpinned;
            pin
        });
        request.extensions_mut().insert(Arrival {
            uri: uri.clone(),
            client,
            pin,
        });
        let route = Requests::route(request.uri().path());
        let is_editing =
            routes::EDITING.contains(&request.uri().path().split('/').nth(1).unwrap_or_default());
        let is_closed = is_editing && method == Method::OPTIONS;
        let mut response = match method {
            _ if is_closed => StatusCode::NO_CONTENT.into_response(),
            Method::OPTIONS => preflight(),
            _ => self.router.call(request).await.into_response(),
        };
        let is_open = !is_closed && !super::reply::is_private(&response);
        let open = [
            (header::ACCESS_CONTROL_ALLOW_ORIGIN, "*"),
            (
                header::ACCESS_CONTROL_EXPOSE_HEADERS,
                "ETag, Link, Location, Content-Range, Content-Disposition",
            ),
        ];
        for (name, value) in open
            .into_iter()
            .filter(|_| is_open)
            .chain([(header::X_CONTENT_TYPE_OPTIONS, "nosniff")])
        {
            response
                .headers_mut()
                .insert(name, HeaderValue::from_static(value));
        }
        let (status, took) = (response.status().as_u16(), began.elapsed());
        self.site.requests.count(route, status, took);
        if self.site.options.log_requests {
            let (target, ms) = (
                format!(
                    "{:.300}",
                    uri.path_and_query().map_or("", |target| target.as_str())
                ),
                took.as_secs_f64() * 1e3,
            );
            tracing::info!(%client, %method, target, status, ms, "{client} {method} {target} {status} {ms:.1} ms");
        }
        response
    }
}

/// The request less the site's sub-path. A proxy may also have taken it off already.
fn within(uri: &Uri, sub_path: &str) -> Option<Uri> {
    let rest = uri.path_and_query()?.as_str().strip_prefix(sub_path)?;
    match rest.bytes().next() {
        Some(b'/') => rest.parse().ok(),
        None | Some(b'?') => format!("/{rest}").parse().ok(),
        Some(_) => None,
    }
}

/// The nearest address that is not a trusted proxy's. Anything before it could be made up.
fn client(peer: IpAddr, headers: &HeaderMap, trusted: &[IpAddr]) -> IpAddr {
    let lines = headers.get_all("x-forwarded-for").into_iter().rev();
    let mut hops = lines.flat_map(|line| line.to_str().unwrap_or_default().rsplit(','));
    let mut client = peer.to_canonical();
    while trusted.contains(&client)
        && let Some(hop) = hops
            .next()
            .and_then(|hop| hop.trim().parse::<IpAddr>().ok())
    {
        client = hop.to_canonical();
    }
    client
}

fn preflight() -> Response {
    let methods = "GET, HEAD, POST, OPTIONS";
    let headers = [
        (header::ALLOW, methods),
        (header::ACCESS_CONTROL_ALLOW_METHODS, methods),
        (
            header::ACCESS_CONTROL_ALLOW_HEADERS,
            "Accept, Accept-Language, Content-Type, If-None-Match, Range, *",
        ),
        (header::ACCESS_CONTROL_MAX_AGE, "86400"),
    ];
    (StatusCode::NO_CONTENT, headers).into_response()
}
