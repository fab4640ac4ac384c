//! Requests to the engine, with whichever authentication it asks for.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::time::Duration;

use base64::Engine as _;
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsParser, ReaderQueryResultsParserOutput,
};
use ureq::http::{Method, Request, Response, Uri};
use ureq::{Agent, AsSendBody, Body};

use super::{Engine, EngineError};

/// A server may be silent for long while it takes a graph in.
const SILENCE: Duration = Duration::from_secs(3600);

pub struct Rows {
    pub results: ReaderQueryResultsParserOutput<Box<dyn Read>>,
    /// What the server says, if it has left rows out.
    pub shortfall: Option<String>,
}

fn header<'r>(response: &'r Response<Body>, name: &str) -> Option<&'r str> {
    response.headers().get(name)?.to_str().ok()
}

pub(super) fn is_virtuoso(response: &Response<Body>) -> bool {
    header(response, "server").is_some_and(|name| name.starts_with("Virtuoso"))
}

/// Virtuoso's JSON, which has a row to a line, with its blank nodes given labels that RDF allows.
struct Relabelled<R> {
    lines: R,
    line: Cursor<String>,
}

impl<R: BufRead> Read for Relabelled<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.fill_buf()?.is_empty() {
            let mut line = String::new();
            self.lines.read_line(&mut line)?;
            // No literal can hold this text, since its quotes would be escaped.
            self.line = Cursor::new(
                line.replace(r#""bnode", "value": "nodeID://"#, r#""bnode", "value": ""#),
            );
        }
        self.line.read(buffer)
    }
}

/// Redirects are not followed, since they would take a password along or drop a body.
fn send(
    method: &Method,
    url: &str,
    headers: &[(&str, &str)],
    body: impl AsSendBody,
) -> Result<Response<Body>, EngineError> {
    let config = Agent::config_builder()
        .user_agent(concat!("themata/", env!("CARGO_PKG_VERSION")))
        .http_status_as_error(false)
        .max_redirects(0);
    let agent: Agent = config
        .timeout_connect(Some(Duration::from_secs(30)))
        .timeout_per_read(Some(SILENCE))
        .timeout_per_write(Some(SILENCE))
        .build()
        .into();
    let request = headers.iter().fold(
        Request::builder().method(method).uri(url),
        |request, (name, value)| request.header(*name, *value),
    );
    let failed =
        |error: &dyn std::fmt::Display| EngineError(format!("{url} cannot be reached: {error}"));
    agent
        .run(request.body(body).map_err(|error| failed(&error))?)
        .map_err(|error| failed(&error))
}

impl Engine {
    /// An answer to the challenge of a 401, if there are credentials.
    fn authorization(
        &self,
        method: &Method,
        url: &str,
        refusal: &Response<Body>,
    ) -> Option<String> {
        let secret = self.secret.as_ref()?;
        let Some(user) = &self.user else {
            return Some(format!("Bearer {secret}"));
        };
        let mut challenges = refusal
            .headers()
            .get_all("www-authenticate")
            .iter()
            .filter_map(|value| value.to_str().ok());
        let Some(challenge) = challenges.find(|challenge| challenge.starts_with("Digest")) else {
            return Some(format!(
                "Basic {}",
                base64::prelude::BASE64_STANDARD.encode(format!("{user}:{secret}"))
            ));
        };
        let target = url.parse::<Uri>().ok()?.path_and_query()?.to_string();
        let context = digest_auth::AuthContext::new_with_method(
            user,
            secret,
            target,
            None::<&[u8]>,
            method.as_str().into(),
        );
        Some(
            digest_auth::parse(challenge)
                .ok()?
                .respond(&context)
                .ok()?
                .to_header_string(),
        )
    }

    /// Fails unless the server answers with success. A body is sent once, after a HEAD has fetched any challenge.
    pub(super) fn call(
        &self,
        method: &Method,
        url: &str,
        headers: &[(&str, &str)],
        body: impl AsSendBody,
    ) -> Result<Response<Body>, EngineError> {
        let challenge = self
            .secret
            .as_ref()
            .map(|_| send(&Method::HEAD, url, &[], ()))
            .transpose()?;
        let authorization =
            challenge.and_then(|challenge| self.authorization(method, url, &challenge));
        let headers = [
            headers,
            &Vec::from_iter(
                authorization
                    .as_deref()
                    .map(|value| ("authorization", value)),
            ),
        ]
        .concat();
        let mut response = send(method, url, &headers, body)?;
        if response.status().is_success() {
            return Ok(response);
        }
        let mut words = Vec::new();
        response
            .body_mut()
            .as_reader()
            .take(400)
            .read_to_end(&mut words)
            .ok();
        let advice = match response.status().as_u16() {
            401 | 403 => "check the user and the secret".to_owned(),
            413 => "raise its limit on the size of a request".to_owned(),
            301..=308 => format!(
                "give the address that it leads to, {}",
                header(&response, "location").unwrap_or_default()
            ),
            _ => crate::records::tidy(&String::from_utf8_lossy(&words)),
        };
        Err(EngineError(format!(
            "{url} answered {}: {advice}",
            response.status()
        )))
    }

    /// For a SELECT or an ASK.
    pub fn query(&self, query: &str) -> Result<Rows, EngineError> {
        let url = self
            .endpoint
            .as_deref()
            .ok_or_else(|| EngineError("the engine has no `endpoint`".to_owned()))?;
        let form = form_urlencoded::Serializer::new(String::new())
            .append_pair("query", query)
            .finish();
        let headers = [
            ("content-type", "application/x-www-form-urlencoded"),
            ("accept", "application/sparql-results+json"),
        ];
        let response = self.call(&Method::POST, url, &headers, form)?;
        // Virtuoso cuts a result at its limit on rows or on time, and says so only in these headers.
        let shortfall = ["x-sparql-maxrows", "x-sql-state"]
            .into_iter()
            .find_map(|name| Some(format!("{name}: {}", header(&response, name)?)));
        let body: Box<dyn Read> = match is_virtuoso(&response) {
            true => Box::new(Relabelled {
                lines: BufReader::new(response.into_body().into_reader()),
                line: Cursor::default(),
            }),
            false => Box::new(response.into_body().into_reader()),
        };
        let results = QueryResultsParser::from_format(QueryResultsFormat::Json).for_reader(body);
        Ok(Rows {
            results: results
                .map_err(|error| EngineError(format!("{url} gave no SPARQL result: {error}")))?,
            shortfall,
        })
    }
}
