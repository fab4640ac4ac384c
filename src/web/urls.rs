//! The one place that builds the site's URLs. They begin at the root of the host, so no header of
//! a request can change where a link leads.

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};

use super::archive::Pin;
use crate::export::Prefixes;
use crate::model::{Home, Resource, Vocabulary};

const VALUE: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~')
    .remove(b':')
    .remove(b'/');

fn push_encoded(url: &mut String, text: &str) {
    // Without an early exit, the compiler tests many bytes at once.
    let is_plain = |b: u8| b.is_ascii_alphabetic() | (b'-'..=b':').contains(&b) | (b == b'_');
    match text.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        true => url.push_str(text),
        false => url.extend(utf8_percent_encode(text, VALUE)),
    }
}

/// Percent-encodes what is not ASCII, which turns an IRI into a URL.
pub(super) fn encode_foreign(iri: &str) -> String {
    utf8_percent_encode(iri, CONTROLS).to_string()
}

/// A URL in the making.
#[derive(Clone)]
pub(super) struct Url(String);

impl Url {
    /// Adds a query parameter.
    pub fn with(mut self, name: &str, value: &str) -> Self {
        self.0.push(if self.0.contains('?') { '&' } else { '?' });
        push_encoded(&mut self.0, name);
        self.0.push('=');
        push_encoded(&mut self.0, value);
        self
    }

    pub fn with_all<'a>(self, parameters: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        parameters
            .into_iter()
            .fold(self, |url, (name, value)| url.with(name, value))
    }

    pub fn at(self, fragment: &str) -> String {
        format!("{}#{}", self.0, utf8_percent_encode(fragment, VALUE))
    }

    pub fn done(self) -> String {
        self.0
    }
}

pub(super) struct Urls {
    /// Empty, or the sub-path.
    root: String,
    /// The reader's choices, which links between pages keep.
    pub choices: Vec<(&'static str, String)>,
    /// The earlier release that links within its vocabulary stay in.
    pub pin: Option<Pin>,
}

impl Urls {
    pub fn new(root: &str, choices: Vec<(&'static str, String)>) -> Self {
        Self {
            root: root.to_owned(),
            choices,
            pin: None,
        }
    }

    /// A path of the site that is encoded already.
    pub fn path(&self, path: &str) -> Url {
        Url([&self.root, path].concat())
    }

    /// A path within a vocabulary, such as `tree`.
    pub fn within(&self, vocabulary: &Vocabulary, path: &str) -> Url {
        match self
            .pin
            .as_ref()
            .filter(|pin| pin.vocabulary == *vocabulary.id())
        {
            Some(pin) => self.release(vocabulary, pin.number, path),
            None => self.current(vocabulary, path),
        }
    }

    /// The same in whichever release is current.
    pub fn current(&self, vocabulary: &Vocabulary, path: &str) -> Url {
        let mut url = String::with_capacity(128);
        url.extend([&self.root, "/"]);
        push_encoded(&mut url, vocabulary.id().as_str());
        url.push('/');
        push_encoded(&mut url, path);
        Url(url)
    }

    /// The same in one release, for good.
    pub fn release(&self, vocabulary: &Vocabulary, number: u32, path: &str) -> Url {
        self.current(vocabulary, &format!("releases/{number}/{path}"))
    }

    /// One of the editors' pages of a vocabulary.
    pub fn editing(&self, id: &crate::store::VocabularyId, page: &str) -> Url {
        let mut url = self.path("/edit/");
        push_encoded(&mut url.0, &format!("{id}/{page}"));
        url
    }

    /// The document of an IRI, or of `_:` and a blank node's label.
    pub fn document(&self, vocabulary: &Vocabulary, name: &str) -> Url {
        let mut url = self.within(vocabulary, "page/");
        // Browsers and proxies fold these segments away.
        let survives = |local: &&str| {
            local
                .split('/')
                .all(|segment| !matches!(segment, "" | "." | ".."))
        };
        match vocabulary
            .uri_space()
            .and_then(|space| name.strip_prefix(space))
            .filter(survives)
        {
            Some(local) => push_encoded(&mut url.0, local),
            None => url = url.with("uri", name),
        }
        url
    }

    /// The URL with the reader's choices.
    pub fn link(&self, url: Url) -> Url {
        url.with_all(
            self.choices
                .iter()
                .map(|(name, value)| (*name, value.as_str())),
        )
    }

    /// The page of a resource, with parameters.
    pub fn page(
        &self,
        home: Home<'_>,
        resource: Resource<'_>,
        add: impl FnOnce(Url) -> Url,
    ) -> String {
        match (home, resource.iri()) {
            (Home::Vocabulary(vocabulary), Some(iri)) => add(self.document(vocabulary, iri)).done(),
            (Home::Vocabulary(vocabulary), None) => {
                add(self.document(vocabulary, &resource.name())).done()
            }
            (Home::Ontology(ontology), _) => {
                add(self.path(&format!("/ontology/{}", ontology.name))).at(&anchor(resource))
            }
        }
    }
}

/// Where a term is on the page of its ontology.
pub(super) fn anchor(term: Resource<'_>) -> String {
    let iri = term.term().text;
    Prefixes::common()
        .shorten(iri)
        .unwrap_or_else(|| iri.to_owned())
}
