//! The source: exactly the quads that the user gave, in one canonical order and spelling.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use flate2::Compression;
use flate2::write::GzEncoder;
use oxigraph::model::{GraphNameRef, QuadRef, TermRef};

use super::checksum::Summing;
use super::dictionary::{Dictionary, MAX_TEXT};
use super::error::Context;
use super::interner::Interner;
use super::release::Checksums;
use super::sorting::sort_statements;
use super::tables::Tables;
use super::{Graph, Kind, StoreError, Term, TermId, Triple, blank};

/// A triple and its graph's name, which is [`TermId::ABSENT`] for the default graph.
pub(super) type Quad = [TermId; 4];

/// Collects quads as a parser finds them.
#[derive(Default)]
pub struct SourceBuilder {
    terms: Interner,
    quads: Vec<Quad>,
}

impl SourceBuilder {
    pub fn add(&mut self, quad: QuadRef<'_>) {
        if self.terms.text_len() > MAX_TEXT {
            // Finishing will refuse the whole, so memory need not grow until then.
            return;
        }
        let mut intern = |term: TermRef<'_>| self.terms.intern(term.into());
        let graph = match quad.graph_name {
            GraphNameRef::NamedNode(name) => intern(name.into()),
            GraphNameRef::BlankNode(name) => intern(name.into()),
            GraphNameRef::DefaultGraph => TermId::ABSENT,
        };
        let [p, o] = [quad.predicate.into(), quad.object].map(intern);
        let subject = TermRef::from(quad.subject).into();
        let repeated = self
            .quads
            .last()
            .map(|last| last[0])
            .filter(|&last| self.terms.term(last) == subject);
        let s = repeated.unwrap_or_else(|| self.terms.intern(subject));
        self.quads.push([s, p, o, graph]);
    }

    /// Adds to the default graph.
    pub fn add_triple(&mut self, triple: [Term<'_>; 3]) {
        let [s, p, o] = triple.map(|term| self.terms.intern(term));
        self.quads.push([s, p, o, TermId::ABSENT]);
    }

    /// Gives blank nodes their lasting labels, which differ from one `scope` to another.
    pub fn finish(self, scope: &str) -> Result<Source, StoreError> {
        let labels = blank::labels(&self.quads, &self.terms, scope);
        self.sort(&labels)
    }

    /// For quads whose blank nodes have their lasting labels already.
    pub fn finish_labelled(self) -> Result<Source, StoreError> {
        self.sort(&HashMap::new())
    }

    fn sort(self, labels: &HashMap<TermId, String>) -> Result<Source, StoreError> {
        let Self { terms, mut quads } = self;
        if terms.text_len() > MAX_TEXT {
            return Err(StoreError::TooLarge);
        }
        let labelled = (0..terms.len())
            .map(TermId::at)
            .map(|id| match labels.get(&id) {
                Some(label) => Term::new(Kind::Blank, label),
                None => terms.term(id),
            });
        let (dictionary, new_ids) = Dictionary::build(labelled)?;
        drop(terms);
        for id in quads.as_flattened_mut() {
            *id = new_ids.get(id.index()).copied().unwrap_or(TermId::ABSENT);
        }
        sort_statements(&mut quads, dictionary.len());
        let triples = quads
            .chunk_by(|a, b| a[..3] == b[..3])
            .map(|same| [same[0][0], same[0][1], same[0][2]]);
        let graph = Graph::new(
            Arc::new(Tables::build(dictionary, triples, Vec::new())?),
            None,
        );
        Ok(Source { graph, quads })
    }
}

pub struct Source {
    /// The triples of all the graphs, merged.
    pub graph: Graph,
    pub(super) quads: Vec<Quad>,
}

impl Source {
    /// Its quads again, so that more can be added.
    pub fn reopen(&self) -> SourceBuilder {
        let mut terms = Interner::default();
        // Taken in order, the terms keep their ids.
        for id in self.graph.ids() {
            terms.intern(self.graph.term(id));
        }
        SourceBuilder {
            terms,
            quads: self.quads.clone(),
        }
    }

    /// Its quads less some triples, in whichever graph they are, and with those others that it lacks.
    pub fn amended<'t>(
        &self,
        removed: impl Iterator<Item = [Term<'t>; 3]>,
        added: impl Iterator<Item = [Term<'t>; 3]>,
    ) -> SourceBuilder {
        let removed: hashbrown::HashSet<Triple> = removed
            .map(|triple| triple.map(|term| self.graph.id(term)))
            .collect();
        let mut builder = SourceBuilder::default();
        for quad in self
            .quads
            .iter()
            .filter(|&&[s, p, o, _]| !removed.contains(&[s, p, o]))
        {
            builder.quads.push(quad.map(|id| match id {
                TermId::ABSENT => id,
                id => builder.terms.intern(self.graph.term(id)),
            }));
        }
        for triple in added {
            let ids = triple.map(|term| self.graph.id(term));
            if !self.graph.contains(ids) || removed.contains(&ids) {
                builder.add_triple(triple);
            }
        }
        builder
    }

    pub fn empty() -> Result<Self, StoreError> {
        SourceBuilder::default().finish_labelled()
    }

    /// As sorted N-Quads.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let mut text = String::new();
        for quads in self.quads.chunks(256) {
            self.graph.warm(quads.iter().map(|quad| quad[2]));
            text.clear();
            for quad in quads {
                for &id in quad.iter().filter(|&&id| id != TermId::ABSENT) {
                    self.graph.term(id).write(&mut text);
                    text.push(' ');
                }
                text.push_str(".\n");
            }
            out.write_all(text.as_bytes())?;
        }
        Ok(())
    }

    /// The SHA-256 of the N-Quads. It does not depend on the order or the syntax of the input.
    pub fn digest(&self) -> String {
        let mut sum = Summing::new(io::sink());
        // A sink takes everything.
        self.write(&mut sum).ok();
        sum.checksum()
    }

    pub(super) fn save(&self, path: &Path) -> Result<Checksums, StoreError> {
        let file = Summing::new(File::create(path).on("create", path)?);
        let mut text = Summing::new(GzEncoder::new(file, Compression::new(2)));
        self.write(&mut text).on("write", path)?;
        let digest = text.checksum();
        let file = text.inner.finish().on("write", path)?;
        file.inner.sync_all().on("write", path)?;
        let sha256 = file.checksum();
        Ok(Checksums { digest, sha256 })
    }
}

#[cfg(test)]
impl Source {
    /// Reads TriG, in which `:` and the usual prefixes are declared.
    pub fn parse(trig: &str) -> Self {
        use super::ns;
        use oxigraph::io::{RdfFormat, RdfParser};

        let prefixes = [
            ("", "http://ex.org/"),
            ("rdf", ns::RDF),
            ("rdfs", ns::RDFS),
            ("owl", ns::OWL),
            ("xsd", ns::XSD),
            ("skos", ns::SKOS),
            ("xl", ns::XL),
            ("isothes", ns::ISOTHES),
            ("frsad", ns::FRSAD),
            ("th", ns::THEMATA),
            ("dct", ns::DCT),
        ];
        let prefixes = prefixes.map(|(name, iri)| format!("@prefix {name}: <{iri}> .\n"));
        let mut builder = SourceBuilder::default();
        let text = prefixes.concat() + trig;
        for quad in RdfParser::from_format(RdfFormat::TriG).for_slice(&text) {
            builder.add(quad.unwrap().as_ref());
        }
        builder.finish("test").unwrap()
    }
}
