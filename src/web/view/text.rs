//! A text in some language, and a link that has one.

use std::borrow::Cow;
use std::fmt;

use askama::filters::{Escaper, Html, HtmlSafe};
use askama::{FastWritable, Template, Values};

use crate::model::{Caption, Language};

/// Prints as a plain string does, but quickly sees that there is nothing to escape. It is for the
/// parts that a page has hundreds of.
pub struct Escaped<T>(pub T);

impl<T: AsRef<str>> HtmlSafe for Escaped<T> {}

impl<T: AsRef<str>> FastWritable for Escaped<T> {
    fn write_into(&self, page: &mut dyn fmt::Write, _: &dyn Values) -> askama::Result<()> {
        let text = self.0.as_ref();
        let is_markup =
            |b: u8| (b == b'"') | (b == b'&') | (b == b'\'') | (b == b'<') | (b == b'>');
        Ok(match crate::sift::any(text.as_bytes(), is_markup) {
            true => Html.write_escaped_str(page, text),
            false => page.write_str(text),
        }?)
    }
}

impl<T: AsRef<str>> fmt::Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Html.write_escaped_str(f, self.0.as_ref())
    }
}

#[derive(Clone, Default, Template)]
#[template(path = "parts/text.html")]
pub struct Text<'a> {
    pub text: Cow<'a, str>,
    pub language: Option<Cow<'a, str>>,
    /// Whether to show the tag, since the text is not in the language that was asked for.
    pub marked: bool,
}

impl<'a> Text<'a> {
    pub fn plain(text: impl Into<Cow<'a, str>>) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
    }

    pub fn unmarked(caption: Caption<'a>) -> Self {
        let conventional = |tag: &'a str| match tag.contains('-') {
            true => Language::of_term(tag).to_string().into(),
            false => tag.into(),
        };
        Self {
            text: caption.text.into(),
            language: caption.language.map(conventional),
            marked: false,
        }
    }

    pub fn new(caption: Caption<'a>, wanted: &Language) -> Self {
        Self {
            marked: !wanted.covers(caption.language),
            ..Self::unmarked(caption)
        }
    }
}

#[derive(Clone, Default, Template)]
#[template(path = "parts/link.html")]
pub struct Link<'a> {
    /// `None` where there is nothing safe to link to.
    pub href: Option<String>,
    pub notation: Option<&'a str>,
    pub text: Text<'a>,
    /// The other vocabulary, or the other host, that the link leads to.
    pub source: Option<Text<'a>>,
    /// Help, shown on hover.
    pub hint: Option<&'a str>,
    pub outward: bool,
    pub deprecated: bool,
}

impl<'a> Link<'a> {
    pub fn to(href: String, text: Text<'a>) -> Self {
        Self {
            href: Some(href),
            text,
            ..Self::default()
        }
    }

    /// An IRI that is not hosted here. Only schemes that cannot run code become links.
    pub fn outward(iri: &'a str, label: Option<Text<'a>>) -> Self {
        let (scheme, rest) = iri.split_once(':').unwrap_or_default();
        let safe = ["http", "https", "mailto", "ftp"]
            .iter()
            .any(|safe| scheme.eq_ignore_ascii_case(safe));
        let host = rest
            .strip_prefix("//")
            .and_then(|rest| rest.split(['/', '?', '#']).next());
        let shown = match iri.char_indices().nth(200) {
            Some((cut, _)) => Text::plain(format!("{}…", &iri[..cut])),
            None => Text::plain(iri),
        };
        Self {
            href: safe.then(|| iri.to_owned()),
            source: label
                .as_ref()
                .map(|_| host.map_or_else(|| shown.clone(), Text::plain)),
            text: label.unwrap_or(shown),
            outward: true,
            ..Self::default()
        }
    }
}

/// One filter beside a list.
pub struct Group<'a> {
    pub title: &'static str,
    /// Name, link and number of what each value would leave.
    pub values: Vec<(Text<'a>, String, String)>,
}
