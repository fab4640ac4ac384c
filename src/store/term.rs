//! RDF terms as the store keeps them: a kind, and text that is never interpreted.

use bytemuck::{Pod, Zeroable};
use oxigraph::model::vocab::xsd;
use oxigraph::model::{BlankNodeRef, LiteralRef, NamedNodeRef, TermRef};
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// A term's number in one graph's dictionary. It means nothing in another graph.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable, Serialize, Deserialize,
)]
#[repr(transparent)]
pub struct TermId(pub(super) u32);

impl TermId {
    /// Stands for a term that the graph lacks, and so matches no triple.
    pub const ABSENT: Self = Self(u32::MAX);

    pub fn at(index: usize) -> Self {
        u32::try_from(index).map_or(Self::ABSENT, Self)
    }

    /// The position in a table that has one row a term.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Subject, predicate and object.
pub type Triple = [TermId; 3];

/// What a term's text is. Dictionaries sort by kind first, so each kind is one range of ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Kind<S> {
    Iri,
    Blank,
    /// A string with no language.
    Plain,
    /// A string with this lower-case language tag.
    Language(S),
    /// A literal with this datatype IRI.
    Typed(S),
}

impl<S: AsRef<str>> Kind<S> {
    pub fn map<'a, T>(&'a self, convert: impl FnOnce(&'a str) -> T) -> Kind<T> {
        match self {
            Self::Iri => Kind::Iri,
            Self::Blank => Kind::Blank,
            Self::Plain => Kind::Plain,
            Self::Language(tag) => Kind::Language(convert(tag.as_ref())),
            Self::Typed(datatype) => Kind::Typed(convert(datatype.as_ref())),
        }
    }
}

impl<'a> Kind<&'a str> {
    pub fn language(self) -> Option<&'a str> {
        match self {
            Self::Language(tag) => Some(tag),
            _ => None,
        }
    }
}

/// An RDF term, borrowed from where it is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term<'a> {
    pub kind: Kind<&'a str>,
    /// The IRI, the blank node's label, or the literal's lexical form.
    pub text: &'a str,
}

impl<'a> Term<'a> {
    pub const fn new(kind: Kind<&'a str>, text: &'a str) -> Self {
        Self { kind, text }
    }

    pub const fn iri(text: &'a str) -> Self {
        Self::new(Kind::Iri, text)
    }

    pub fn is_literal(self) -> bool {
        !matches!(self.kind, Kind::Iri | Kind::Blank)
    }

    pub fn as_iri(self) -> Option<&'a str> {
        matches!(self.kind, Kind::Iri).then_some(self.text)
    }

    pub fn language(self) -> Option<&'a str> {
        self.kind.language()
    }

    /// A hash of the content: equal terms have the same one in every release.
    pub fn content_hash(self) -> u32 {
        let seed = match self.kind {
            Kind::Iri => 0,
            Kind::Blank => 1,
            Kind::Plain => 2,
            Kind::Language(tag) => xxh3_64_with_seed(tag.as_bytes(), 3),
            Kind::Typed(datatype) => xxh3_64_with_seed(datatype.as_bytes(), 4),
        };
        xxh3_64_with_seed(self.text.as_bytes(), seed) as u32
    }

    /// Appends the term in [N-Triples](https://www.w3.org/TR/n-triples/) syntax.
    pub fn write(self, out: &mut String) {
        match self.kind {
            Kind::Iri => out.extend(["<", self.text, ">"]),
            Kind::Blank => out.extend(["_:", self.text]),
            _ => write_quoted(self.text, out),
        }
        match self.kind {
            Kind::Language(tag) => out.extend(["@", tag]),
            Kind::Typed(datatype) => out.extend(["^^<", datatype, ">"]),
            _ => {}
        }
    }
}

fn write_quoted(mut text: &str, out: &mut String) {
    let special = |byte: u8| byte < 0x20 || matches!(byte, b'"' | b'\\' | 0x7f);
    out.push('"');
    // Without an early exit, the compiler tests many bytes at once.
    let has_any = text.bytes().fold(false, |any, byte| any | special(byte));
    while has_any && let Some(at) = text.bytes().position(special) {
        out.push_str(&text[..at]);
        match text.as_bytes()[at] {
            b'"' => out.push_str("\\\""),
            b'\\' => out.push_str("\\\\"),
            b'\n' => out.push_str("\\n"),
            b'\r' => out.push_str("\\r"),
            b'\t' => out.push_str("\\t"),
            control => out.push_str(&format!("\\u{control:04X}")),
        }
        text = &text[at + 1..];
    }
    out.extend([text, "\""]);
}

impl<'a> From<TermRef<'a>> for Term<'a> {
    fn from(term: TermRef<'a>) -> Self {
        match term {
            TermRef::NamedNode(node) => Self::iri(node.as_str()),
            TermRef::BlankNode(node) => Self::new(Kind::Blank, node.as_str()),
            TermRef::Literal(literal) => {
                let kind = match literal.language() {
                    Some(tag) => Kind::Language(tag),
                    None if literal.datatype() == xsd::STRING => Kind::Plain,
                    None => Kind::Typed(literal.datatype().as_str()),
                };
                Self::new(kind, literal.value())
            }
        }
    }
}

impl<'a> From<Term<'a>> for TermRef<'a> {
    fn from(Term { kind, text }: Term<'a>) -> Self {
        match kind {
            Kind::Iri => NamedNodeRef::new_unchecked(text).into(),
            Kind::Blank => BlankNodeRef::new_unchecked(text).into(),
            Kind::Plain => LiteralRef::new_simple_literal(text).into(),
            Kind::Language(tag) => {
                LiteralRef::new_language_tagged_literal_unchecked(text, tag).into()
            }
            Kind::Typed(datatype) => {
                LiteralRef::new_typed_literal(text, NamedNodeRef::new_unchecked(datatype)).into()
            }
        }
    }
}
