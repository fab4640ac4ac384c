//! The configuration for nginx and Apache: media types, negotiation, and 303 from an IRI.
//!
//! Most files are named as their IRIs end, so one rule serves a whole vocabulary. Each other IRI
//! has a rule of its own. The data reaches these files only through [`pattern`].

use std::collections::BTreeMap;

use askama::Template;
use percent_encoding::percent_decode_str;

use super::folder::Folder;
use super::plan::Plan;
use super::section::Section;
use super::{ExportError, Result, names};
use crate::export::Syntax;
use crate::model::Home;
use crate::store::Term;
use crate::web::BaseUrl;
use crate::web::reply::CONTENT_SECURITY_POLICY;

/// nginx reads no word over 4 KB.
const LONGEST_PATTERN: usize = 3000;

const OTHER_TYPES: [(&str, &str); 12] = [
    ("application/n-quads", "nq"),
    ("application/gzip", "gz"),
    ("application/json", "json"),
    ("application/xml", "xml"),
    ("text/plain", "txt"),
    ("text/css", "css"),
    ("text/javascript", "js"),
    ("image/svg+xml", "svg"),
    ("image/png", "png"),
    ("image/jpeg", "jpeg"),
    ("image/gif", "gif"),
    ("image/webp", "webp"),
];

struct Rules {
    /// The base URL, less its last slash.
    url: String,
    /// Its path, decoded as both servers see it, and as a regular expression.
    path: String,
    path_pattern: String,
    /// Tells the sites of one server apart.
    name: String,
    policy: &'static str,
    /// Media type and extension of the formats of a document, and of every file.
    formats: Vec<(&'static str, &'static str)>,
    types: Vec<(&'static str, &'static str)>,
    /// Patterns for `Accept` that capture a media type, from the lowest quality to the highest.
    qualities: Vec<String>,
    /// The pattern of each URI space, and the folder of its vocabulary.
    spaces: Vec<(String, String)>,
    /// The pattern of each other IRI, and the stem of its document.
    singles: BTreeMap<String, String>,
}

#[derive(Template)]
#[template(path = "static/nginx.conf", escape = "none")]
struct Nginx<'a> {
    rules: &'a Rules,
}

#[derive(Template)]
#[template(path = "static/apache.conf", escape = "none")]
struct Apache<'a> {
    rules: &'a Rules,
}

/// The base URL is written into the rules, where neither server has an escape for everything.
pub(super) fn check(base: &BaseUrl) -> Result<()> {
    let only = |text: &str, signs: &str| {
        text.chars()
            .all(|c| c.is_alphanumeric() || signs.contains(c))
    };
    let path = percent_decode_str(&base.path).decode_utf8_lossy();
    let folded = path.split('/').any(|segment| matches!(segment, "." | ".."));
    let fine = only(base.host(), "-._~:[]") && only(&path, "-._~/") && !folded;
    fine.then_some(()).ok_or(ExportError::BaseUrl)
}

pub(super) fn write(plan: &Plan<'_>, folder: &Folder) -> Result<()> {
    let base = &plan.base;
    let rdf = Syntax::GRAPHS.map(|syntax| (syntax.media_type(), syntax.extension()));
    let formats: Vec<_> = [("text/html", "html")].into_iter().chain(rdf).collect();
    let spaces = plan
        .sections
        .iter()
        .filter_map(|section| Some((space(section)?, section.folder.clone())));
    let rules = &Rules {
        url: format!("{}{}", base.origin, base.path),
        path: percent_decode_str(&base.path)
            .decode_utf8_lossy()
            .into_owned(),
        path_pattern: pattern(&base.path),
        name: names::hashed("themata", &base.path).replace('~', "_"),
        policy: CONTENT_SECURITY_POLICY,
        qualities: qualities(&formats),
        types: formats.iter().copied().chain(OTHER_TYPES).collect(),
        formats,
        spaces: spaces.collect(),
        singles: singles(plan),
    };
    for (name, text) in [
        ("nginx.conf", Nginx { rules }.render()),
        (".htaccess", Apache { rules }.render()),
    ] {
        let text = text.map_err(|error| ExportError::Render(name.to_owned(), error.to_string()))?;
        folder.write(name, text + "\n")?;
    }
    Ok(())
}

/// Neither server can compare numbers here, so each tenth of quality has a pattern.
/// The capture has a name, because nginx would escape the `+` in a numbered one.
fn qualities(formats: &[(&str, &str)]) -> Vec<String> {
    let offered: Vec<_> = formats
        .iter()
        .map(|(media_type, _)| media_type.replace('+', "[+]"))
        .collect();
    let range = format!(r"(?:^|,)\s*(?<themata_offer>{})\s*", offered.join("|"));
    let tenths = (1..=9).map(|tenth| tenth.to_string());
    let lower = ["0+[1-9]".to_owned()].into_iter().chain(tenths);
    let lower = lower.map(|digits| format!(r"{range}(?:;[^,]*)?;\s*q=0[.]{digits}"));
    lower
        .chain([format!(r"{range}(?![^,]*;\s*q=0)(?:[;,]|$)")])
        .collect()
}

/// A regular expression for exactly this part of a URL, decoded, with no sign that a
/// configuration file gives a meaning.
fn pattern(text: &str) -> String {
    let escape = |byte: u8| match byte {
        b'.' => r"\.".to_owned(),
        _ if byte.is_ascii_alphanumeric() || b"/-_".contains(&byte) => char::from(byte).to_string(),
        _ => format!(r"\x{byte:02x}"),
    };
    percent_decode_str(text).map(escape).collect()
}

/// The host, less its port, and the path of an IRI that a request can spell.
fn address(iri: &str) -> Option<(String, &str)> {
    let rest = iri
        .strip_prefix("http://")
        .or_else(|| iri.strip_prefix("https://"));
    let rest = rest.filter(|rest| !rest.contains(['?', '#']))?;
    let (authority, path) = rest.find('/').map_or((rest, "/"), |at| rest.split_at(at));
    let port = authority
        .rsplit_once(':')
        .filter(|(_, port)| !port.ends_with(']'));
    Some((
        port.map_or(authority, |(host, _)| host)
            .to_ascii_lowercase(),
        path,
    ))
}

fn address_pattern(iri: &str) -> Option<String> {
    let (host, path) = address(iri)?;
    Some(pattern(&(host + path))).filter(|pattern| pattern.len() <= LONGEST_PATTERN)
}

fn space(section: &Section<'_>) -> Option<String> {
    address_pattern(section.vocabulary.uri_space()?)
}

fn singles(plan: &Plan<'_>) -> BTreeMap<String, String> {
    let host = |iri: &str| Some(address(iri.split('#').next()?)?.0);
    let mut singles = BTreeMap::new();
    for section in &plan.sections {
        let hosts = [
            host(&plan.base.origin),
            section.vocabulary.uri_space().and_then(host),
        ];
        let has_rule = space(section).is_some();
        for &iri in &section.documents {
            let term = Term::iri(iri);
            let shared = plan.catalog.describing(term).nth(1).is_some();
            if (has_rule && !shared && section.plain(iri).is_some()) || !hosts.contains(&host(iri))
            {
                continue;
            }
            let home = match plan.catalog.home(term) {
                Some((Home::Vocabulary(home), _)) => Some(home),
                Some((Home::Ontology(_), _)) => None,
                None => plan.catalog.hash_namespace(iri),
            };
            if home.is_some_and(|home| home.id() == section.vocabulary.id()) {
                singles.extend(address_pattern(iri).map(|pattern| (pattern, section.stem(iri))));
            }
        }
    }
    singles
}
