//! The one place that builds the site's URLs. They begin at the root of the host, so no header of
//! a request can change where a link leads.

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};

use super::archive::Pin;
use crate::export::Prefixes;
use crate::model::{Home, Resource, Vocabulary};
use crate::ontologies::Ontology;

const VALUE: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~')
    .remove(b':')
    .remove(b'/');

fn push_encoded(url: &mut String, text: &str) {
    let is_plain = |b: u8| b.is_ascii_alphabetic() | (b'-'..=b':').contains(&b) | (b == b'_');
    match crate::sift::any(text.as_bytes(), |byte| !is_plain(byte)) {
        false => url.push_str(text),
        true => url.extend(utf8_percent_encode(text, VALUE)),
    }
}

/// Percent-encodes what is not ASCII, which turns an IRI into a URL.
pub(super) fn encode_foreign(iri: &str) -> String {
    utf8_percent_encode(iri, CONTROLS).to_string()
}

/// A URL in the making.
pub(super) struct Url(String);

/// Enough for most, so that few have to grow.
const ROOM: usize = 160;

impl Clone for Url {
    fn clone(&self) -> Self {
        Self(String::with_capacity(ROOM) + &self.0)
    }
}

impl Url {
    /// Adds a query parameter.
    pub fn with(mut self, name: &str, value: &str) -> Self {
        let has_query = crate::sift::any(self.0.as_bytes(), |byte| byte == b'?');
        self.0.push(if has_query { '&' } else { '?' });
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

    /// Makes [`Urls::pages`] the page of one resource.
    pub fn of(mut self, vocabulary: &Vocabulary, name: &str) -> Self {
        // Browsers and proxies fold these segments away.
        let survives = |local: &&str| {
            let mut segments = local.as_bytes().split(|&byte| byte == b'/');
            segments.all(|segment| !matches!(segment, b"" | b"." | b".."))
        };
        let local = vocabulary
            .uri_space()
            .and_then(|space| name.strip_prefix(space));
        let Some(local) = local.filter(survives) else {
            return self.with("uri", name);
        };
        push_encoded(&mut self.0, local);
        self
    }

    pub fn at(mut self, fragment: &str) -> String {
        self.0.push('#');
        push_encoded(&mut self.0, fragment);
        self.0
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
        Url(String::with_capacity(ROOM) + &self.root + path)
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
        let mut url = String::with_capacity(ROOM) + &self.root;
        for piece in [vocabulary.id().as_str(), path] {
            url.push('/');
            push_encoded(&mut url, piece);
        }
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
        self.pages(vocabulary).of(vocabulary, name)
    }

    pub fn pages(&self, vocabulary: &Vocabulary) -> Url {
        self.within(vocabulary, "page/")
    }

    pub fn ontology(&self, ontology: &Ontology) -> Url {
        Url(self.path("/ontology/").0 + ontology.name)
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
            (Home::Ontology(ontology), _) => add(self.ontology(ontology)).at(&anchor(resource)),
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
