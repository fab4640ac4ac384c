//! Turns a served page into a static one.
//!
//! It reads only what our templates write: attributes are in double quotes, and every `<`, `>`
//! and `"` of the data is escaped. So a search for `<` finds tags and nothing else.

use std::ops::Range;

use crate::web::BaseUrl;

/// What becomes of a link.
pub(super) enum Fate {
    Kept,
    Moved(String),
    /// Only a server could answer it.
    Gone,
}

pub(super) fn rewrite(page: &str, base: &BaseUrl, fate: impl Fn(&str) -> Fate) -> String {
    let mut out = String::with_capacity(page.len());
    let mut rest = page;
    while let Some(found) = between(rest, "<", ">") {
        out.push_str(&rest[..found.start]);
        let tag = &rest[found.clone()];
        rest = &rest[found.end..];
        let Some(value) = url_in(tag) else {
            out.push_str(tag);
            continue;
        };
        let url = tag[value.clone()]
            .replace("&#38;", "&")
            .replace("&amp;", "&");
        // In the head, a whole URL is ours. In the body it is the data's, and stays.
        let whole = tag.starts_with("<link ") && url.starts_with(&base.to_string());
        let origin = if whole { &base.origin[..] } else { "" };
        match fate(&url[origin.len()..]) {
            Fate::Kept => out.push_str(tag),
            Fate::Moved(href) => {
                out.extend([&tag[..value.start], origin, &href, &tag[value.end..]])
            }
            Fate::Gone if tag.starts_with("<a ") => rest = unlink(&mut out, rest),
            Fate::Gone if tag.starts_with("<form ") => rest = after(rest, "</form>"),
            Fate::Gone => {}
        }
    }
    out.push_str(rest);
    tidy(out, base)
}

/// From the first `open` to the next `close`, with both.
fn between(text: &str, open: &str, close: &str) -> Option<Range<usize>> {
    let start = text.find(open)?;
    let inner = start + open.len();
    Some(start..inner + text[inner..].find(close)? + close.len())
}

fn after<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or(text, |(_, rest)| rest)
}

fn url_in(tag: &str) -> Option<Range<usize>> {
    let name = match tag.split_once(' ')?.0 {
        "<a" | "<link" => " href=\"",
        "<script" | "<img" => " src=\"",
        "<form" => " action=\"",
        _ => return None,
    };
    between(tag, name, "\"").map(|found| found.start + name.len()..found.end - 1)
}

/// A value keeps its text. Any other link only offers a way, and goes, as does its list item.
fn unlink<'a>(out: &mut String, rest: &'a str) -> &'a str {
    let (text, rest) = rest.split_once("</a>").unwrap_or(("", rest));
    let before = out
        .rfind('<')
        .filter(|_| out.ends_with('>'))
        .unwrap_or(out.len());
    if out[before..].starts_with("<dd") {
        out.push_str(text);
    } else if let Some(rest) = rest.strip_prefix("</li>")
        && ["<li>", "<li "]
            .iter()
            .any(|item| out[before..].starts_with(item))
    {
        out.truncate(before);
        return rest;
    }
    rest
}

/// Takes out the controls that are left without a use, and adds the static site's script.
fn tidy(mut page: String, base: &BaseUrl) -> String {
    for (open, close) in [
        ("<form class=\"occasion\"", "</form>"),
        ("<nav class=\"facets\"", "</nav>"),
        ("<p class=\"to-filters\"", "</p>"),
        (" data-resolver=\"", "\""),
    ] {
        if let Some(found) = between(&page, open, close) {
            page.replace_range(found, "");
        }
    }
    for id in ["interface", "language"] {
        let menu = between(
            &page,
            &format!("<details class=\"menu\" id=\"{id}\""),
            "</details>",
        );
        if let Some(menu) = menu.filter(|menu| page[menu.clone()].matches("<a ").count() < 2) {
            page.replace_range(menu, "");
        }
    }
    if let Some(end) = page.find("</head>") {
        let script = format!("{}/assets/static.js", base.path);
        page.insert_str(
            end,
            &format!("<script id=\"static\" src=\"{script}\" type=\"module\"></script>\n"),
        );
    }
    page
}
