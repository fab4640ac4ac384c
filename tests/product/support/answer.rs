use std::collections::BTreeSet;
use std::io::Read;

use oxigraph::io::{RdfFormat, RdfParser};
use scraper::{ElementRef, Html, Selector};
use ureq::http::{HeaderMap, Response};

/// Each in N-Quads syntax, without the final dot.
pub type Triples = BTreeSet<String>;

#[track_caller]
pub fn triples(format: RdfFormat, bytes: &[u8]) -> Triples {
    let quads = RdfParser::from_format(format).for_slice(bytes);
    quads.map(|quad| quad.unwrap().to_string()).collect()
}

pub struct Answer {
    pub path: String,
    pub status: u16,
    pub body: Vec<u8>,
    /// False if the connection broke before the end of the body.
    pub complete: bool,
    headers: HeaderMap,
}

impl Answer {
    pub(super) fn read(path: &str, response: Response<ureq::Body>) -> Self {
        let (head, body) = response.into_parts();
        let mut bytes = Vec::new();
        Self {
            path: path.to_owned(),
            status: head.status.as_u16(),
            complete: body.into_reader().read_to_end(&mut bytes).is_ok(),
            body: bytes,
            headers: head.headers,
        }
    }

    #[track_caller]
    pub fn has_status(self, status: u16) -> Self {
        assert_eq!(
            self.status,
            status,
            "{}: {:.600}",
            self.path,
            String::from_utf8_lossy(&self.body)
        );
        self
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers
            .get(name)
            .map_or("", |value| value.to_str().unwrap())
    }

    pub fn media_type(&self) -> &str {
        self.header("content-type").split(';').next().unwrap()
    }

    pub fn text(&self) -> &str {
        str::from_utf8(&self.body).unwrap()
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_slice(&self.body).unwrap()
    }

    #[track_caller]
    pub fn triples(&self) -> Triples {
        assert_eq!(self.status, 200, "{}", self.text());
        triples(
            RdfFormat::from_media_type(self.media_type()).unwrap(),
            &self.body,
        )
    }

    fn each<T>(&self, selector: &str, read: impl Fn(ElementRef<'_>) -> Option<T>) -> Vec<T> {
        let page = Html::parse_document(self.text());
        page.select(&Selector::parse(selector).unwrap())
            .filter_map(read)
            .collect()
    }

    /// The text of each element that a CSS selector finds, with its white space folded.
    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.each(selector, |element| Some(folded(element)))
    }

    pub fn attributes(&self, selector: &str, name: &str) -> Vec<String> {
        self.each(selector, |element| element.attr(name).map(str::to_owned))
    }

    #[track_caller]
    pub fn heading(&self) -> String {
        self.texts("h1").remove(0)
    }

    /// The target of the first link with this text.
    #[track_caller]
    pub fn link(&self, text: &str) -> String {
        let found = self.each("a", |a| {
            a.attr("href")
                .filter(|_| folded(a) == text)
                .map(str::to_owned)
        });
        found
            .into_iter()
            .next()
            .unwrap_or_else(|| panic!("no link `{text}` on {}", self.path))
    }

    /// The values that the page's rows with this name show at once.
    pub fn row(&self, name: &str) -> Vec<String> {
        let rows = self.each("main .rows > div", |row| {
            let [term, values] = row.child_elements().collect::<Vec<_>>()[..] else {
                return None;
            };
            let list = values
                .child_elements()
                .find(|child| matches!(child.value().name(), "ul" | "ol"));
            let items = list.map_or_else(
                || vec![folded(values)],
                |list| list.child_elements().map(folded).collect(),
            );
            (folded(term) == name).then_some(items)
        });
        rows.concat()
    }
}

fn folded(element: ElementRef<'_>) -> String {
    element
        .text()
        .collect::<String>()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}
