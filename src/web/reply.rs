//! Bodies into responses: ETags, conditional requests, compression, and the headers of a page.

use std::io::{self, Write};

use askama::Template;
use axum::body::Body;
use axum::http::response::Builder;
use axum::http::{Method, StatusCode, header};
use axum::response::Response;
use flate2::Compression;
use flate2::write::GzEncoder;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::negotiate::Format;
use super::urls::Url;
use super::{Answer, Visit};

/// Nothing inline, and nothing from another host.
pub(super) const CONTENT_SECURITY_POLICY: &str = "default-src 'none'; style-src 'self'; script-src 'self'; \
    img-src 'self' data:; media-src data:; connect-src 'self'; form-action 'self'; \
    base-uri 'none'; frame-ancestors 'self'";

pub(super) const VARY: &str = "Accept, Accept-Language, Accept-Encoding";

const PRIVATE: &str = "private, no-store";

const SMALLEST_COMPRESSED: usize = 1024;
/// Proxies allow about 4 KB for all the headers together.
const LONGEST_LINKED_URL: usize = 400;

#[derive(Clone, Copy)]
pub(super) enum Cache {
    /// May be kept, but a new release can come at any time.
    Revalidate,
    /// The URL names the content.
    Forever,
    Never,
}

pub(super) struct Reply<'a> {
    visit: &'a Visit,
    builder: Builder,
    conditional: bool,
    cache: Cache,
}

impl<'a> Reply<'a> {
    pub fn new(visit: &'a Visit, media_type: &str) -> Self {
        let mut builder = Response::builder()
            .header(header::CONTENT_TYPE, content_type(media_type))
            .header(header::VARY, VARY);
        if matches!(media_type, "text/html" | "image/svg+xml") {
            builder = builder.header(header::CONTENT_SECURITY_POLICY, CONTENT_SECURITY_POLICY);
        }
        Self {
            visit,
            builder,
            conditional: visit.method != Method::POST && !visit.is_private,
            cache: Cache::Revalidate,
        }
    }

    pub fn html(visit: &'a Visit) -> Self {
        Self::new(visit, "text/html")
    }

    /// As JSONP if the request has a `callback`, which must be no more than a name.
    pub fn json_or_script(visit: &'a Visit, media_type: &str, json: &serde_json::Value) -> Answer {
        let is_name = |name: &str| {
            name.len() < 200
                && name
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "_$.".contains(c))
        };
        match visit.parameter("callback") {
            None => Self::new(visit, media_type).body(json.to_string()),
            Some(name) if is_name(name) => {
                Self::new(visit, "application/javascript; charset=utf-8")
                    .body(format!("{name}({json});"))
            }
            Some(_) => Err(super::WebError::BadRequest(
                "the parameter `callback` must be a function's name".to_owned(),
            )),
        }
    }

    /// Lets any site show the page in a frame.
    pub fn for_any_frame(mut self) -> Self {
        self.builder
            .headers_mut()
            .map(|headers| headers.remove(header::CONTENT_SECURITY_POLICY));
        self.header(
            header::CONTENT_SECURITY_POLICY,
            CONTENT_SECURITY_POLICY.trim_end_matches("; frame-ancestors 'self'"),
        )
    }

    pub fn header(mut self, name: header::HeaderName, value: &str) -> Self {
        self.builder = self.builder.header(name, value);
        self
    }

    pub fn cache(self, cache: Cache) -> Self {
        Self { cache, ..self }
    }

    pub fn failing(mut self, status: StatusCode) -> Self {
        self.builder = self.builder.status(status);
        Self {
            conditional: false,
            cache: Cache::Never,
            ..self
        }
    }

    /// Names the document's other representations.
    pub fn alternates(self, document: &Url, current: Format) -> Self {
        let others = Format::DOCUMENTS
            .into_iter()
            .filter(|&format| format != current && format != Format::Json);
        let mut links = Vec::new();
        for format in others {
            let url = document.clone().with("format", format.name()).done();
            if url.len() > LONGEST_LINKED_URL {
                return self;
            }
            links.push(
                [
                    "<",
                    &url,
                    ">; rel=\"alternate\"; type=\"",
                    format.media_type(),
                    "\"",
                ]
                .concat(),
            );
        }
        self.header(header::LINK, &links.join(", "))
    }

    pub fn render(self, template: &impl Template) -> Answer {
        let mut page = String::with_capacity(32 * 1024);
        template.render_into(&mut page)?;
        self.body(page)
    }

    /// XML has no way to write most control characters, which data may hold.
    pub fn render_xml(self, template: &impl Template) -> Answer {
        let forbidden = |c: char| {
            (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{fffe}' | '\u{ffff}')
        };
        self.body(template.render()?.replace(forbidden, "\u{fffd}"))
    }

    pub fn body(self, body: impl Into<Vec<u8>>) -> Answer {
        let body = body.into();
        // The compressed size of a page would give its form token away, bit by bit.
        let gzip =
            body.len() >= SMALLEST_COMPRESSED && self.visit.takes_gzip() && !self.visit.is_private;
        let hash = self.hash(&body);
        self.finish(hash, gzip, || {
            if !gzip {
                return Ok(body.into());
            }
            let mut encoder = GzEncoder::new(Vec::new(), Compression::new(2));
            encoder.write_all(&body)?;
            Ok(encoder.finish()?.into())
        })
    }

    /// A body that is made as it is sent. `identity` must differ wherever its bytes do.
    pub fn stream(self, identity: &str, gzip: bool, body: Body) -> Answer {
        let hash = self.hash(identity.as_bytes());
        self.finish(hash, gzip, || Ok(body))
    }

    /// Covers the content, its media type, the catalog, the configuration and the program's version.
    fn hash(&self, content: &[u8]) -> u64 {
        let media_type = self
            .builder
            .headers_ref()
            .and_then(|headers| headers.get(header::CONTENT_TYPE));
        let seed = self.visit.site.fingerprint ^ self.visit.catalog.fingerprint;
        let seed = xxh3_64_with_seed(media_type.map_or(&[], |value| value.as_bytes()), seed);
        xxh3_64_with_seed(content, seed)
    }

    fn finish(self, hash: u64, gzip: bool, body: impl FnOnce() -> io::Result<Body>) -> Answer {
        let Self {
            visit,
            mut builder,
            conditional,
            cache,
        } = self;
        builder = builder.header(
            header::CACHE_CONTROL,
            match cache {
                Cache::Revalidate => "no-cache",
                Cache::Forever => "public, max-age=31536000, immutable",
                Cache::Never => "no-store",
            },
        );
        if conditional && !matches!(cache, Cache::Never) {
            let tag = format!("\"{hash:016x}{}\"", if gzip { "-gzip" } else { "" });
            let fresh = visit.holds(&tag) == Some(true);
            builder = builder.header(header::ETAG, tag);
            if fresh {
                return Ok(builder
                    .status(StatusCode::NOT_MODIFIED)
                    .body(Body::empty())?);
            }
        }
        if gzip {
            builder = builder.header(header::CONTENT_ENCODING, "gzip");
        }
        Ok(builder.body(body()?)?)
    }
}

pub(super) fn content_type(media_type: &str) -> String {
    [
        media_type,
        if media_type.starts_with("text/") {
            "; charset=utf-8"
        } else {
            ""
        },
    ]
    .concat()
}

/// The last step of every answer to a visit that may be private.
pub(super) fn seal(visit: &Visit, mut response: Response) -> Response {
    if visit.is_private {
        response.headers_mut().insert(
            header::CACHE_CONTROL,
            header::HeaderValue::from_static(PRIVATE),
        );
    }
    response
}

pub(super) fn is_private(response: &Response) -> bool {
    response
        .headers()
        .get(header::CACHE_CONTROL)
        .is_some_and(|value| value == PRIVATE)
}

/// Sends the client on to a URL of this site.
pub(super) fn redirect(visit: &Visit, status: StatusCode, url: String) -> Answer {
    let location = visit
        .site
        .base_url()
        .map(|_| visit.absolute(&url))
        .unwrap_or(url);
    let response = Response::builder()
        .status(status)
        .header(header::LOCATION, location)
        .header(header::VARY, "Accept")
        .header(header::CACHE_CONTROL, "no-cache");
    Ok(response.body(Body::empty())?)
}
