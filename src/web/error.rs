//! Every early end of a request, and the one place that turns it into a status and a body.

use askama::Template;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};

use super::Visit;
use super::reply::Reply;
use super::view::Frame;
use crate::export::Inexpressible;
use crate::sparql::Failure;

#[derive(Debug, thiserror::Error)]
pub(super) enum WebError {
    /// No route and no hosted IRI has this address.
    #[error("there is no page at this address")]
    NoPage,
    /// Nothing hosted describes the IRI.
    #[error("nothing is known about <{0}>")]
    NoResource(String),
    /// It was published once. `last` is the URL of its last version, if that is kept.
    #[error("{what} is no longer published{}", last.as_ref().map(|url| format!("; its last version is at {url}")).unwrap_or_default())]
    Gone { what: String, last: Option<String> },
    /// A release or a cached file cannot be read or written.
    #[error(transparent)]
    Store(#[from] crate::store::StoreError),
    /// A parameter is missing or makes no sense.
    #[error("{0}")]
    BadRequest(String),
    /// The caller may not do this.
    #[error("{0}")]
    Forbidden(String),
    /// A script would write, and has no token that holds.
    #[error("changing anything takes a valid token, as `Authorization: Bearer …`")]
    NoToken,
    /// Another writer came first.
    #[error("{0}")]
    Conflict(String),
    /// The client takes none of these formats.
    #[error("this is available as {0}")]
    NotAcceptable(String),
    /// The body is of a type that the route does not take.
    #[error("{0}")]
    UnsupportedBody(&'static str),
    /// The request is past a limit on size.
    #[error("{0}")]
    TooLong(String),
    /// The body did not arrive in time.
    #[error("the request took too long to arrive")]
    SlowBody,
    /// The format asked for cannot hold the data.
    #[error(transparent)]
    Inexpressible(#[from] Inexpressible),
    /// A query has no answer.
    #[error(transparent)]
    Query(#[from] Failure),
    /// A template failed.
    #[error("cannot render the page: {0}")]
    Template(#[from] askama::Error),
    /// A header had a value that HTTP forbids.
    #[error("cannot build the response: {0}")]
    Http(#[from] axum::http::Error),
    /// Compression failed.
    #[error("cannot write the response: {0}")]
    Io(#[from] std::io::Error),
}

#[derive(Template)]
#[template(path = "error.html")]
struct ErrorPage<'a> {
    frame: Frame<'a>,
    status: u16,
    message: String,
    last: Option<String>,
}

impl WebError {
    pub fn is_not_found(&self) -> bool {
        matches!(self, Self::NoPage | Self::NoResource(_))
    }

    pub fn status(&self) -> StatusCode {
        use Failure as F;
        match self {
            Self::NoPage | Self::NoResource(_) => StatusCode::NOT_FOUND,
            Self::Gone { .. } => StatusCode::GONE,
            Self::BadRequest(_)
            | Self::Query(
                F::Syntax { .. } | F::Invalid(_) | F::Service | F::TooDeep(_) | F::TooComplex,
            ) => StatusCode::BAD_REQUEST,
            Self::NotAcceptable(_) | Self::Inexpressible(_) | Self::Query(F::NoFormat(_)) => {
                StatusCode::NOT_ACCEPTABLE
            }
            Self::Io(error) if error.kind() == std::io::ErrorKind::Unsupported => {
                StatusCode::NOT_ACCEPTABLE
            }
            Self::UnsupportedBody(_) => StatusCode::UNSUPPORTED_MEDIA_TYPE,
            Self::SlowBody => StatusCode::REQUEST_TIMEOUT,
            Self::NoToken => StatusCode::UNAUTHORIZED,
            Self::Conflict(_) => StatusCode::CONFLICT,
            Self::Forbidden(_) | Self::Query(F::Update | F::Load) => StatusCode::FORBIDDEN,
            Self::TooLong(_) | Self::Query(F::TooLong(_)) => StatusCode::PAYLOAD_TOO_LARGE,
            Self::Query(F::TooMany) => StatusCode::TOO_MANY_REQUESTS,
            Self::Query(F::Timeout(_) | F::Memory(_) | F::TooLarge(_) | F::Cut(_) | F::Busy) => {
                StatusCode::SERVICE_UNAVAILABLE
            }
            Self::Query(F::Engine(_)) => StatusCode::BAD_GATEWAY,
            Self::Query(F::Store(_) | F::Worker(_))
            | Self::Store(_)
            | Self::Template(_)
            | Self::Http(_)
            | Self::Io(_) => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    /// What a visitor is told. The cause of a fault of ours may name files or hosts, so it goes to the log.
    pub fn public_message(&self) -> String {
        if [StatusCode::INTERNAL_SERVER_ERROR, StatusCode::BAD_GATEWAY].contains(&self.status()) {
            tracing::error!("{self}");
            return "the server failed to answer; its log has the cause".to_owned();
        }
        self.to_string()
    }

    pub fn into_response(self, visit: &Visit) -> Response {
        let (status, message) = (self.status(), self.public_message());
        let media_type = if visit.is_browser() {
            "text/html"
        } else {
            "text/plain"
        };
        let mut reply = Reply::new(visit, media_type).failing(status);
        if matches!(self, Self::Query(Failure::Busy | Failure::TooMany)) {
            reply = reply.header(header::RETRY_AFTER, "5");
        }
        if matches!(self, Self::NoToken) {
            reply = reply.header(header::WWW_AUTHENTICATE, "Bearer");
        }
        let last = if let Self::Gone { last, .. } = &self {
            last.clone()
        } else {
            None
        };
        if let Some(url) = &last {
            reply = reply.header(
                header::LINK,
                &format!("<{url}>; rel=\"predecessor-version\""),
            );
        }
        let answer = if visit.is_browser() {
            let title = visit.ui.text(match status {
                StatusCode::NOT_FOUND => "not-found",
                StatusCode::GONE => "gone",
                _ => "cannot-answer",
            });
            let frame = Frame::new(visit, title);
            reply.render(&ErrorPage {
                frame,
                status: status.as_u16(),
                message,
                last,
            })
        } else {
            reply.body(message + "\n")
        };
        answer.unwrap_or_else(|_| status.into_response())
    }
}
