//! Stylesheets, scripts and pictures: those compiled into the program, and the operator's.

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::reply::{Cache, Reply};
use super::{Answer, Branding, Visit, WebError};

macro_rules! asset {
    ($name:literal, $media_type:literal) => {
        (
            $name,
            $media_type,
            include_str!(concat!("../../templates/assets/", $name)),
        )
    };
}

const ASSETS: &[(&str, &str, &str)] = &[
    asset!("themata.css", "text/css"),
    asset!("themata.js", "text/javascript"),
    asset!("suggest.js", "text/javascript"),
    asset!("editor.js", "text/javascript"),
    asset!("rdf.xsd", "application/xml"),
    asset!("icon.svg", "image/svg+xml"),
];

/// Name, media type and content of each asset, the operator's own included.
fn all(branding: &Branding) -> impl Iterator<Item = (&str, &str, &[u8])> {
    let bundled = ASSETS
        .iter()
        .map(|&(name, media_type, text)| (name, media_type, text.as_bytes()));
    let stylesheet = branding
        .stylesheet
        .iter()
        .map(|css| ("site.css", "text/css", &css[..]));
    let logo = branding
        .logo
        .iter()
        .map(|(media_type, bytes)| ("logo", *media_type, &bytes[..]));
    bundled.chain(stylesheet).chain(logo)
}

pub(super) fn version(branding: &Branding) -> String {
    let hash = all(branding).fold(0, |seed, (.., content)| xxh3_64_with_seed(content, seed));
    format!("{:08x}", hash as u32)
}

pub(super) fn serve(visit: &Visit) -> Answer {
    let name = visit.path_after(1);
    let found = all(&visit.site.options.branding).find(|asset| asset.0 == name);
    let (_, media_type, content) = found.ok_or(WebError::NoPage)?;
    let current = visit.parameter("v") == Some(&visit.site.assets_version);
    let cache = if current {
        Cache::Forever
    } else {
        Cache::Revalidate
    };
    Reply::new(visit, media_type).cache(cache).body(content)
}
