//! Content negotiation, after [RFC 9110](https://www.rfc-editor.org/rfc/rfc9110#section-12).

use crate::export::Syntax;

/// A representation of a document.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Html,
    Rdf(Syntax),
    /// For a resource, its JSON-LD under the plain media type.
    Json,
    Patch,
    Atom,
}

impl Format {
    pub const DOCUMENTS: [Self; 6] = [
        Self::Html,
        Self::Rdf(Syntax::Turtle),
        Self::Rdf(Syntax::JsonLd),
        Self::Rdf(Syntax::RdfXml),
        Self::Rdf(Syntax::NTriples),
        Self::Json,
    ];

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Html => "text/html",
            Self::Rdf(syntax) => syntax.media_type(),
            Self::Json => "application/json",
            Self::Patch => "application/rdf-patch",
            Self::Atom => "application/atom+xml",
        }
    }

    /// The value of `?format=`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Html => "html",
            Self::Rdf(syntax) => syntax.extension(),
            Self::Json => "json",
            Self::Patch => "patch",
            Self::Atom => "atom",
        }
    }

    pub fn syntax(self) -> Option<Syntax> {
        match self {
            Self::Html | Self::Patch | Self::Atom => None,
            Self::Rdf(syntax) => Some(syntax),
            Self::Json => Some(Syntax::JsonLd),
        }
    }
}

/// The items of a header such as `Accept`, each with its q-value in thousandths.
pub(super) fn weighted(header: &str) -> impl Iterator<Item = (&str, u16)> {
    header.split(',').filter_map(|item| {
        let mut parts = item.split(';').map(str::trim);
        let name = parts.next().filter(|name| !name.is_empty())?;
        let q = parts.find_map(|part| {
            part.strip_prefix(['q', 'Q'])?
                .trim_start()
                .strip_prefix('=')
        });
        let q = q.and_then(|q| q.trim().parse::<f32>().ok()).unwrap_or(1.0);
        Some((name, (q.clamp(0.0, 1.0) * 1000.0).round() as u16))
    })
}

/// How much a header wants a media type, and how specific its range for it is.
pub(super) fn quality(accept: &str, media_type: &str) -> Option<(u16, u8)> {
    let (main, _) = media_type.split_once('/')?;
    let specificity = |range: &str| match range.split_once('/').unwrap_or((range, "*")) {
        ("*", _) => Some(0),
        (other, "*") => other.eq_ignore_ascii_case(main).then_some(1),
        _ => range.eq_ignore_ascii_case(media_type).then_some(2),
    };
    let ranges = weighted(accept).filter_map(|(range, q)| Some((specificity(range)?, q)));
    ranges
        .max()
        .map(|(specificity, q)| (q, specificity))
        .filter(|&(q, _)| q > 0)
}

/// The offer that the header wants most. Among equals the one it names, and then the first.
pub(super) fn choose<T: Copy>(
    accept: &str,
    offers: impl DoubleEndedIterator<Item = (T, &'static str)>,
) -> Option<T> {
    let accept = if accept.trim().is_empty() {
        "*/*"
    } else {
        accept
    };
    let rated = offers
        .rev()
        .filter_map(|(offer, media_type)| Some((quality(accept, media_type)?, offer)));
    rated
        .max_by_key(|&(quality, _)| quality)
        .map(|(_, offer)| offer)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn q_values_and_specificity_decide() {
        for (accept, expected) in [
            ("", Some("html")),
            ("*/*", Some("html")),
            ("text/turtle, */*", Some("ttl")),
            ("text/html;q=0.2, TEXT/Turtle ; q=0.9", Some("ttl")),
            ("text/*, text/html;q=0", Some("ttl")),
            ("application/*", Some("jsonld")),
            (
                "application/ld+json;profile=\"x\";q=0.5, application/rdf+xml;q=0.4",
                Some("jsonld"),
            ),
            ("text/html, image/gif, *; q=.2, */*; q=.2", Some("html")),
            ("image/png", None),
            ("*/*;q=0", None),
        ] {
            let offers = Format::DOCUMENTS
                .into_iter()
                .map(|format| (format.name(), format.media_type()));
            assert_eq!(choose(accept, offers), expected, "{accept}");
        }
    }
}
