//! The RDF syntaxes that Themata writes.

use std::str::FromStr;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::prefixes::Shortener;
use super::{Inexpressible, Prefixes, json_ld, n_triples, rdf_xml, turtle};
use crate::model::Description;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Syntax {
    Turtle,
    JsonLd,
    RdfXml,
    NTriples,
    NQuads,
}

impl Syntax {
    /// Those in which one graph is offered.
    pub const GRAPHS: [Self; 4] = [Self::Turtle, Self::JsonLd, Self::RdfXml, Self::NTriples];

    /// Name, file extension, and media type.
    fn facts(self) -> [&'static str; 3] {
        match self {
            Self::Turtle => ["Turtle", "ttl", "text/turtle"],
            Self::JsonLd => ["JSON-LD", "jsonld", "application/ld+json"],
            Self::RdfXml => ["RDF/XML", "rdf", "application/rdf+xml"],
            Self::NTriples => ["N-Triples", "nt", "application/n-triples"],
            Self::NQuads => ["N-Quads", "nq", "application/n-quads"],
        }
    }

    pub fn name(self) -> &'static str {
        self.facts()[0]
    }

    pub fn extension(self) -> &'static str {
        self.facts()[1]
    }

    pub fn media_type(self) -> &'static str {
        self.facts()[2]
    }

    /// A whole document, which declares only the prefixes that it uses.
    pub fn document(
        self,
        descriptions: &[Description<'_>],
        prefixes: &Arc<Prefixes>,
    ) -> Result<String, Inexpressible> {
        let mut serializer = Serializer::with(self, Shortener::new(Arc::clone(prefixes), false));
        if self == Self::JsonLd {
            return Ok(json_ld::document(descriptions, &serializer.names));
        }
        let mut body = String::with_capacity(4096);
        for description in descriptions {
            serializer.describe(description, &mut body)?;
        }
        Ok([&serializer.head(), &body, serializer.foot()].concat())
    }
}

impl FromStr for Syntax {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let letters = |text: &str| text.to_lowercase().replace(['-', '/'], "");
        let mut all = Self::GRAPHS.into_iter().chain([Self::NQuads]);
        all.find(|syntax| syntax.facts().map(letters).contains(&letters(text)))
            .ok_or_else(|| format!("`{text}` is no RDF syntax; use ttl, jsonld, rdf, nt or nq"))
    }
}

/// Writes a graph piece by piece: the head, any number of descriptions, the foot.
pub struct Serializer {
    syntax: Syntax,
    names: Shortener,
    begun: bool,
    /// The name of the graph, for N-Quads.
    pub graph_name: Option<String>,
}

impl Serializer {
    pub fn new(syntax: Syntax, prefixes: Arc<Prefixes>) -> Self {
        Self::with(syntax, Shortener::new(prefixes, true))
    }

    fn with(syntax: Syntax, names: Shortener) -> Self {
        Self {
            syntax,
            names,
            begun: false,
            graph_name: None,
        }
    }

    pub fn head(&self) -> String {
        match self.syntax {
            Syntax::Turtle => turtle::head(&self.names),
            Syntax::JsonLd => json_ld::head(&self.names),
            Syntax::RdfXml => rdf_xml::head(&self.names),
            Syntax::NTriples | Syntax::NQuads => String::new(),
        }
    }

    pub fn describe(
        &mut self,
        about: &Description<'_>,
        out: &mut String,
    ) -> Result<(), Inexpressible> {
        match self.syntax {
            Syntax::Turtle => turtle::describe(about, &self.names, out),
            Syntax::JsonLd => json_ld::describe(about, &self.names, self.begun, out),
            Syntax::RdfXml => rdf_xml::describe(about, &self.names, out)?,
            Syntax::NTriples => n_triples::describe(about, None, out),
            Syntax::NQuads => n_triples::describe(about, self.graph_name.as_deref(), out),
        }
        self.begun = true;
        Ok(())
    }

    pub fn foot(&self) -> &'static str {
        match self.syntax {
            Syntax::JsonLd => "\n]}\n",
            Syntax::RdfXml => "</rdf:RDF>\n",
            _ => "",
        }
    }
}
