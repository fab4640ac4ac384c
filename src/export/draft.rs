//! Descriptions that the program makes itself, as against those that it reads from a release.

use std::collections::HashMap;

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

    /// Links to a new resource, and gives its description to fill in.
    pub(super) fn part(&mut self, namespace: &str, property: &str, iri: String) -> Self {
        self.link(namespace, property, &iri);
        Self::new(iri)
    }

    /// One page of a list, and the list as a whole.
    pub fn collection<'a>(
        iri: String,
        total: usize,
        members: impl Iterator<Item = crate::store::Term<'a>>,
        page: String,
        next: Option<String>,
    ) -> [Self; 2] {
        const HYDRA: &str = "http://www.w3.org/ns/hydra/core#";
        let mut list = Self::new(iri);
        list.is_a(HYDRA, "Collection");
        list.add(
            HYDRA,
            "totalItems",
            oxigraph::model::Literal::from(total as u64),
        );
        members
            .for_each(|member| list.add(HYDRA, "member", oxigraph::model::TermRef::from(member)));
        let mut view = list.part(HYDRA, "view", page);
        view.is_a(HYDRA, "PartialCollectionView");
        next.into_iter()
            .for_each(|next| view.link(HYDRA, "next", next));
        [list, view]
    }

    pub fn description(&self) -> Description<'_> {
        // Each property stays where it first came, with all its values, each once.
        let mut places = HashMap::new();
        let mut statements: Vec<(&str, crate::store::Term<'_>)> = self
            .statements
            .iter()
            .map(|(p, value)| (p.as_str(), value.as_ref().into()))
            .collect();
        for (place, &(property, _)) in statements.iter().enumerate() {
            places.entry(property).or_insert(place);
        }
        statements.sort_by_key(|&(property, value)| (places[property], value));
        statements.dedup();

        Description {
            subject: crate::store::Term::iri(&self.subject),
            statements,
        }
    }
}
