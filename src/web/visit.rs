//! One request, with the one catalog that answers it and what the visitor asks for.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::net::IpAddr;
use std::str::FromStr;
use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderName, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use percent_encoding::percent_decode_str;

use super::gate::Arrival;
use super::locale::Locale;
use super::negotiate::{self, Format};
use super::urls::{Url, Urls};
use super::{Site, WebError};
use crate::export::Locator;
use crate::model::{Catalog, Hosted, Language, Occasion, Preference, Reader, Vocabulary};

/// The parameters that say how the visitor wants to read, and so stay from page to page.
const CHOICES: [&str; 4] = ["lang", "ui", "audience", "date"];

pub(super) struct Visit {
    pub site: Arc<Site>,
    pub catalog: Arc<Catalog>,
    pub method: Method,
    /// Without the site's sub-path.
    pub uri: Uri,
    /// As it arrived.
    pub original_uri: Uri,
    pub client: IpAddr,
    pub urls: Urls,
    pub ui: &'static Locale,
    pub occasion: Occasion,
    pub parameters: Vec<(String, String)>,
    /// If there is one, the catalog has their drafts.
    pub editor: Option<super::edit::Editor>,
    /// Whether the answer is for this client alone: no cache may keep it, and no other site read it.
    pub is_private: bool,
    headers: HeaderMap,
    chosen: Option<Language>,
    /// From `Accept-Language`, the most wanted first.
    accepted: Vec<Language>,
}

impl FromRequestParts<Arc<Site>> for Visit {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, site: &Arc<Site>) -> Result<Self, Response> {
        let arrival = parts.extensions.remove::<Arrival>();
        let arrival = arrival.ok_or_else(|| StatusCode::INTERNAL_SERVER_ERROR.into_response())?;
        let query = parts.uri.query().unwrap_or_default();
        let mut visit = Self {
            site: Arc::clone(site),
            catalog: site.catalog(),
            method: parts.method.clone(),
            parameters: form_urlencoded::parse(query.as_bytes())
                .into_owned()
                .collect(),
            uri: parts.uri.clone(),
            original_uri: arrival.uri,
            client: arrival.client,
            urls: Urls::new(site.base_url().map_or("", |base| &base.path), Vec::new()),
            ui: Locale::best([].iter()),
            occasion: Occasion::default(),
            headers: std::mem::take(&mut parts.headers),
            editor: None,
            is_private: false,
            chosen: None,
            accepted: Vec::new(),
        };
        let mut prepared = visit.read_choices();
        if let (Some(pin), Ok(())) = (arrival.pin, &prepared) {
            let (site, asked) = (Arc::clone(site), pin.clone());
            let opened = tokio::task::spawn_blocking(move || site.catalog_at(&asked)).await;
            prepared = opened
                .unwrap_or(Err(WebError::NoPage))
                .map(|catalog| visit.catalog = catalog);
            visit.urls.pin = Some(pin);
        }
        match prepared {
            Ok(()) => Ok(visit),
            Err(error) => Err(error.into_response(&visit)),
        }
    }
}

impl Locator for Visit {
    fn site(&self, path: &str) -> String {
        self.absolute(&self.urls.path(path).done())
    }

    fn within(&self, vocabulary: &Vocabulary, path: &str) -> String {
        self.absolute(&self.urls.within(vocabulary, path).done())
    }

    fn release(&self, vocabulary: &Vocabulary, number: u32) -> String {
        self.absolute(&self.urls.release(vocabulary, number, "").done())
    }
}

impl Visit {
    fn read_choices(&mut self) -> Result<(), WebError> {
        let header = self.header(&header::ACCEPT_LANGUAGE);
        let mut ranges: Vec<_> = negotiate::weighted(&header)
            .filter(|&(_, q)| q > 0)
            .take(20)
            .collect();
        ranges.sort_by_key(|&(_, q)| Reverse(q));
        self.accepted = ranges.iter().flat_map(|(tag, _)| tag.parse()).collect();
        self.ui = Locale::best(self.parsed("ui")?.iter().chain(&self.accepted));
        // Links to Skosmos name the content language so.
        self.chosen = self
            .parsed("lang")?
            .or_else(|| self.parameter("clang")?.parse().ok());
        self.occasion = Occasion {
            audience: self.parsed("audience")?,
            date: self.parsed("date")?,
        };
        let choices = CHOICES
            .iter()
            .filter_map(|&name| Some((name, self.parameter(name)?.to_owned())));
        self.urls.choices = choices.collect();
        // Every link of a page repeats them.
        match self
            .urls
            .choices
            .iter()
            .find(|(_, value)| value.len() > 300)
        {
            Some(&(name, _)) => {
                self.urls.choices.clear();
                Err(WebError::BadRequest(format!(
                    "the parameter `{name}` is too long"
                )))
            }
            None => Ok(()),
        }
    }

    /// All the lines of a header as one. Empty if there is none.
    pub fn header(&self, name: &HeaderName) -> Cow<'_, str> {
        let mut lines = self
            .headers
            .get_all(name)
            .into_iter()
            .flat_map(|line| line.to_str());
        let first = Cow::Borrowed(lines.next().unwrap_or_default());
        lines.fold(first, |all, line| format!("{all},{line}").into())
    }

    /// Whether the client has the representation with this ETag; `None` if it does not say.
    pub fn holds(&self, tag: &str) -> Option<bool> {
        let held = Some(self.header(&header::IF_NONE_MATCH)).filter(|held| !held.is_empty())?;
        Some(
            held.split(',')
                .any(|held| [tag, "*"].contains(&held.trim().trim_start_matches("W/"))),
        )
    }

    pub fn takes_gzip(&self) -> bool {
        let accepted = self.header(&header::ACCEPT_ENCODING);
        negotiate::weighted(&accepted)
            .any(|(coding, q)| coding.eq_ignore_ascii_case("gzip") && q > 0)
    }

    /// A query parameter. An empty one, as a form sends it, counts as none.
    pub fn parameter(&self, name: &str) -> Option<&str> {
        let found = self
            .parameters
            .iter()
            .find(|(key, value)| key == name && !value.is_empty());
        found.map(|(_, value)| value.as_str())
    }

    pub fn parsed<T: FromStr<Err: std::fmt::Display>>(
        &self,
        name: &str,
    ) -> Result<Option<T>, WebError> {
        let wrong =
            |error| WebError::BadRequest(format!("the parameter `{name}` is wrong: {error}"));
        self.parameter(name)
            .map(str::parse)
            .transpose()
            .map_err(wrong)
    }

    /// Whether a parameter is given, and not as `0` or `false`.
    pub fn is_on(&self, name: &str) -> bool {
        self.parameter(name)
            .is_some_and(|value| !["0", "false"].contains(&value))
    }

    pub fn positive(&self, name: &str) -> Result<Option<usize>, WebError> {
        let wrong =
            || WebError::BadRequest(format!("the parameter `{name}` must be a number from 1 on"));
        let read = |text: &str| {
            text.parse()
                .ok()
                .filter(|&number| number > 0)
                .ok_or_else(wrong)
        };
        self.parameter(name).map(read).transpose()
    }

    /// The parameters other than these.
    pub fn parameters_but<'a>(
        &'a self,
        names: &'a [&str],
    ) -> impl Iterator<Item = (&'a str, &'a str)> {
        let all = self
            .parameters
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()));
        all.filter(|(name, _)| !names.contains(name))
    }

    /// This request's own URL, without these parameters.
    pub fn here_but(&self, names: &[&str]) -> Url {
        // Two slashes, or a backslash after one, would make a browser read a host name.
        let path = super::urls::encode_foreign(self.uri.path().trim_start_matches(['/', '\\']));
        let path = match (&self.urls.pin, path.split_once('/')) {
            (Some(pin), Some((id, rest))) => format!("/{id}/releases/{}/{rest}", pin.number),
            _ => format!("/{path}"),
        };
        self.urls.path(&path).with_all(self.parameters_but(names))
    }

    /// The path from its `skip`th segment on, decoded.
    pub fn path_after(&self, skip: usize) -> Cow<'_, str> {
        let rest = self.uri.path().splitn(skip + 2, '/').nth(skip + 1);
        percent_decode_str(rest.unwrap_or_default()).decode_utf8_lossy()
    }

    /// The vocabulary that the path begins with.
    pub fn vocabulary(&self) -> Result<&Hosted, WebError> {
        let id = self.uri.path().split('/').nth(1).unwrap_or_default();
        let id = percent_decode_str(id).decode_utf8_lossy();
        self.catalog.get(&id).ok_or(WebError::NoPage)
    }

    /// The host that the request names, if it is well-formed.
    pub fn host(&self) -> Option<Authority> {
        let named = self.original_uri.authority().cloned();
        let host = named.or_else(|| self.header(&header::HOST).to_ascii_lowercase().parse().ok());
        host.filter(|host| {
            oxiri::Iri::parse(format!("http://{host}/")).is_ok() && !host.as_str().contains('@')
        })
    }

    /// For the few places that need a whole URL. Only without a base URL is the request believed.
    pub fn absolute(&self, url: &str) -> String {
        match (self.site.base_url(), self.host()) {
            (Some(base), _) => format!("{}{url}", base.origin),
            (None, Some(host)) => format!("http://{host}{url}"),
            (None, None) => format!("{}{url}", self.site.options.local.origin),
        }
    }

    /// `?format=`, or else the offer that `Accept` wants most.
    pub fn format(&self, offers: &[Format]) -> Result<Format, WebError> {
        let chosen = match self.parameter("format") {
            Some(name) => offers.iter().copied().find(|offer| {
                offer.name() == name
                    || offer.media_type() == name
                    || Ok(*offer) == name.parse().map(Format::Rdf)
            }),
            None => negotiate::choose(
                &self.header(&header::ACCEPT),
                offers.iter().map(|&o| (o, o.media_type())),
            ),
        };
        let list = || {
            offers
                .iter()
                .map(|o| format!("{} (format={})", o.media_type(), o.name()))
        };
        chosen.ok_or_else(|| WebError::NotAcceptable(list().collect::<Vec<_>>().join(", ")))
    }

    /// Whether the client asks for HTML by name, as a browser does.
    pub fn is_browser(&self) -> bool {
        match self.parameter("format") {
            Some(format) => format == "html",
            None => matches!(
                negotiate::quality(&self.header(&header::ACCEPT), "text/html"),
                Some((1000, 2))
            ),
        }
    }

    /// The language of the content: the one chosen, else the first accepted one that the
    /// vocabulary has, else its default.
    pub fn language<'a>(&'a self, vocabulary: &'a Vocabulary) -> &'a Language {
        let offered = |wanted: &Language| {
            let preference = vocabulary.preference(wanted);
            let related = vocabulary
                .languages
                .iter()
                .filter(|own| wanted.covers(Some(own.as_str())));
            related.min_by_key(|own| preference.rank(Some(own.as_str())))
        };
        (self.chosen.as_ref())
            .or_else(|| self.accepted.iter().find_map(offered))
            .or(vocabulary.languages.first())
            .unwrap_or(&self.ui.language)
    }

    /// The language of content that belongs to no one vocabulary.
    pub fn site_language(&self) -> &Language {
        self.chosen
            .as_ref()
            .or(self.accepted.first())
            .unwrap_or(&self.ui.language)
    }

    pub fn reader<'a>(&'a self, vocabulary: &'a Hosted) -> Reader<'a> {
        let preference = Preference {
            occasion: &self.occasion,
            ..vocabulary.preference(self.language(vocabulary))
        };
        Reader::new(&self.catalog, vocabulary, preference)
    }
}
