//! A term as the engine holds it.
//!
//! Each release has its own dictionary, yet equal terms must be equal and hash alike wherever they
//! come from. So the hash is that of the content, which releases store, and the text is compared
//! only when the hashes of terms from different places agree.

use std::hash::{Hash, Hasher};
use std::ptr;
use std::rc::Rc;

use super::scan::Scan;
use crate::store::{Graph, Term, TermId};

#[derive(Clone)]
pub(super) enum Value<'a> {
    Stored(&'a Graph, TermId),
    /// A constant of the query or a result of an expression, with its content hash.
    Computed(Rc<(oxigraph::model::Term, u32)>),
    /// A property in a triple pattern, with conditions. It equals the property.
    Scan(Rc<Scan<'a>>),
}

impl Value<'_> {
    pub fn computed(term: oxigraph::model::Term) -> Self {
        let hash = Term::from(term.as_ref()).content_hash();
        Self::Computed(Rc::new((term, hash)))
    }

    pub fn term(&self) -> Term<'_> {
        match self {
            Self::Stored(graph, id) => graph.term(*id),
            Self::Computed(computed) => computed.0.as_ref().into(),
            Self::Scan(scan) => scan.property.term(),
        }
    }

    pub fn content_hash(&self) -> u32 {
        match self {
            Self::Stored(graph, id) => graph.content_hash(*id),
            Self::Computed(computed) => computed.1,
            Self::Scan(scan) => scan.property.content_hash(),
        }
    }

    pub fn id_in(&self, graph: &Graph) -> Option<TermId> {
        match *self {
            Self::Stored(home, id) if ptr::eq(home, graph) => Some(id),
            Self::Scan(ref scan) => scan.property.id_in(graph),
            _ => graph.find_hashed(self.term(), self.content_hash()),
        }
    }
}

impl PartialEq for Value<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Stored(a, here), Self::Stored(b, there)) if ptr::eq(*a, *b) => here == there,
            (Self::Scan(scan), value) | (value, Self::Scan(scan)) => scan.property == *value,
            _ => self.content_hash() == other.content_hash() && self.term() == other.term(),
        }
    }
}

impl Eq for Value<'_> {}

impl Hash for Value<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.content_hash());
    }
}
