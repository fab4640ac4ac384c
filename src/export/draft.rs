//! Descriptions that the program makes itself, as against those that it reads from a release.

use oxigraph::model::{NamedNode, Term};

use crate::model::Description;
use crate::store::ns;

/// A description that owns its terms.
pub struct Draft {
    pub(super) subject: String,
    statements: Vec<(String, Term)>,
}

impl Draft {
    pub(super) fn new(subject: String) -> Self {
        Self {
            subject,
            statements: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, namespace: &str, property: &str, value: impl Into<Term>) {
        self.statements
            .push((format!("{namespace}{property}"), value.into()));
    }

    pub(super) fn link(&mut self, namespace: &str, property: &str, iri: impl Into<String>) {
        self.add(namespace, property, NamedNode::new_unchecked(iri));
    }

    pub(super) fn is_a(&mut self, namespace: &str, class: &str) {
        self.link(ns::RDF, "type", format!("{namespace}{class}"));
    }

    pub fn description(&self) -> Description<'_> {
        let statements = self.statements.iter();
        Description {
            subject: crate::store::Term::iri(&self.subject),
            statements: statements
                .map(|(p, value)| (p.as_str(), value.as_ref().into()))
                .collect(),
        }
    }
}
