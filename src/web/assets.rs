//! The stylesheet, the script and the icon, which are compiled into the program.

use std::sync::LazyLock;

use xxhash_rust::xxh3::xxh3_64;

use super::reply::{Cache, Reply};
use super::{Answer, Visit, WebError};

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
    asset!("icon.svg", "image/svg+xml"),
];

/// Part of each asset's URL, so that browsers may keep them for good.
pub(super) fn version() -> &'static str {
    static VERSION: LazyLock<String> = LazyLock::new(|| {
        let all: String = ASSETS.iter().map(|&(.., text)| text).collect();
        format!("{:08x}", xxh3_64(all.as_bytes()) as u32)
    });
    &VERSION
}

pub(super) fn serve(visit: &Visit) -> Answer {
    let name = visit.path_after(1);
    let &(_, media_type, text) = ASSETS
        .iter()
        .find(|asset| asset.0 == name)
        .ok_or(WebError::NoPage)?;
    let cache = if visit.parameter("v") == Some(version()) {
        Cache::Forever
    } else {
        Cache::Revalidate
    };
    Reply::new(visit, media_type).cache(cache).body(text)
}
