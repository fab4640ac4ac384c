//! Downloads a URL that the operator names. This is the import's only use of the network.

use std::io::{self, Read};
use std::time::Duration;

use ureq::{Agent, BodyReader, ResponseExt};

use super::error::{Fault, ImportError};
use super::repair;

const ACCEPT: &str = "text/turtle, application/n-triples, application/trig, application/n-quads, \
    application/rdf+xml;q=0.9, application/ld+json;q=0.8, */*;q=0.1";
const REDIRECTS: u32 = 10;
const CONNECT_TIMEOUT: Duration = Duration::from_secs(30);
const SILENCE_TIMEOUT: Duration = Duration::from_secs(120);

/// A response whose body is still to be read.
pub struct Download {
    /// The URL after redirects, which is the document's base IRI.
    pub base: Option<String>,
    body: BodyReader<'static>,
}

impl Download {
    /// Asks for RDF at `url`.
    ///
    /// # Errors
    ///
    /// Fails if the server cannot be reached or does not answer with success.
    pub fn start(url: &str) -> Result<Self, ImportError> {
        let agent: Agent = Agent::config_builder()
            .user_agent(concat!("themata/", env!("CARGO_PKG_VERSION")))
            .max_redirects(REDIRECTS)
            .timeout_resolve(Some(CONNECT_TIMEOUT))
            .timeout_connect(Some(CONNECT_TIMEOUT))
            .timeout_per_read(Some(SILENCE_TIMEOUT))
            .timeout_per_write(Some(SILENCE_TIMEOUT))
            .build()
            .into();
        let request = agent.get(url).header("Accept", ACCEPT);
        let response = request.call().map_err(|error| ImportError::Fetch {
            url: without_password(url),
            cause: match error {
                ureq::Error::StatusCode(status) => format!("the server answered HTTP {status}"),
                other => format!("cannot be fetched: {other}"),
            },
        })?;
        let is_virtuoso = response
            .headers()
            .get("server")
            .is_some_and(|name| name.as_bytes().starts_with(b"Virtuoso"));
        if is_virtuoso && url.contains("/sparql-graph-crud") {
            let cause = "Virtuoso cuts a large graph short without a word; name the graph with --graph IRI, which checks for that".to_owned();
            return Err(ImportError::Fetch {
                url: without_password(url),
                cause,
            });
        }
        Ok(Self {
            base: repair::iri(&without_password(&response.get_uri().to_string())),
            body: response.into_body().into_reader(),
        })
    }
}

impl Read for Download {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.body.read(buffer).map_err(|error| {
            Fault::new(format!("the download broke off: {error}"), "Try again.").into()
        })
    }
}

/// Drops a URL's user and password, which must reach neither messages nor published IRIs.
pub fn without_password(url: &str) -> String {
    let Some((scheme, rest)) = url.split_once("://") else {
        return url.to_owned();
    };
    let authority = rest.split(['/', '?', '#']).next().unwrap_or(rest);
    let host = authority.rfind('@').map_or(0, |at| at + 1);
    format!("{scheme}://{}", &rest[host..])
}
