//! The ontologies that are compiled into the program.
//!
//! Derivation follows their axioms, and pages take the names of properties and classes from them.

mod axioms;
mod schemes;
mod spellings;
mod stand_ins;

use std::sync::LazyLock;

use oxigraph::io::{RdfFormat, RdfParser};

use crate::store::{Graph, SourceBuilder};
pub use axioms::{ClassAxioms, PropertyAxioms};
pub use schemes::{coar_of_type, shortcut, type_and_broader, type_of_coar};
pub use spellings::{canonical, code};
pub use stand_ins::StandIn;

macro_rules! files {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../ontologies/", $name, ".ttl")))),*]
    };
}

/// Each name with its Turtle. Where two describe a term, the earlier one is its home.
pub const FILES: [(&str, &str); 13] = files![
    "skos",
    "skos-xl",
    "iso-thes",
    "frsad",
    "themata",
    "frbroo",
    "crm",
    "common",
    "publications",
    "publication-types",
    "roles",
    "terms",
    "alignment"
];

pub struct Ontology {
    pub name: &'static str,
    pub turtle: &'static str,
    pub graph: Graph,
}

impl Ontology {
    fn parse((name, turtle): (&'static str, &'static str)) -> Self {
        let mut source = SourceBuilder::default();
        let parser = RdfParser::from_format(RdfFormat::Turtle).lenient();
        for quad in parser.for_slice(turtle) {
            source.add(quad.expect("a bundled ontology is valid Turtle").as_ref());
        }
        let source = source.finish(&format!("ontology/{name}"));
        let graph = source.expect("a bundled ontology is small").graph;
        Self {
            name,
            turtle,
            graph,
        }
    }

    /// Its name in SPARQL.
    pub fn graph_name(&self) -> String {
        format!("urn:x-themata:ontology:{}", self.name)
    }
}

pub fn all() -> &'static [Ontology] {
    static ALL: LazyLock<[Ontology; FILES.len()]> = LazyLock::new(|| FILES.map(Ontology::parse));
    &*ALL
}
