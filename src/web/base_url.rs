//! The public address of a site.

use std::fmt;
use std::net::{Ipv4Addr, SocketAddr};
use std::str::FromStr;

use oxiri::Iri;
use serde::Deserialize;

use super::urls::encode_foreign;

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct BaseUrl {
    /// Such as `https://example.org`.
    pub origin: String,
    /// Empty, or such as `/beta/vocab`.
    pub path: String,
}

impl BaseUrl {
    /// Where a browser on this machine finds a listener.
    pub fn local(mut address: SocketAddr) -> Self {
        if address.ip().is_unspecified() {
            address.set_ip(Ipv4Addr::LOCALHOST.into());
        }
        Self {
            origin: format!("http://{address}"),
            path: String::new(),
        }
    }

    pub fn host(&self) -> &str {
        self.origin.split_once("://").map_or("", |(_, host)| host)
    }
}

impl FromStr for BaseUrl {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let read = || {
            let url = Iri::parse(text).ok()?;
            let scheme = url.scheme().to_ascii_lowercase();
            let host = url
                .authority()
                .filter(|host| !host.is_empty() && host.is_ascii() && !host.contains('@'))?;
            let plain =
                url.query().is_none() && url.fragment().is_none() && !url.path().contains("//");
            (plain && ["http", "https"].contains(&scheme.as_str())).then(|| Self {
                origin: format!("{scheme}://{}", host.to_ascii_lowercase()),
                path: encode_foreign(url.path().trim_end_matches('/')),
            })
        };
        read().ok_or_else(|| {
            format!("`{text}` is no base URL; write one like https://example.org/vocab/")
        })
    }
}

impl TryFrom<String> for BaseUrl {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl fmt::Display for BaseUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}/", self.origin, self.path)
    }
}
