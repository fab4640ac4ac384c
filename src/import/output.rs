//! The gate that every quad passes, whatever its syntax: only valid RDF 1.1 gets through.
//!
//! The parsers run leniently, since their strict modes stop at a flaw that can be repaired or,
//! in JSON-LD, drop the triple in silence.

use oxigraph::model::vocab::{rdf, xsd};
use oxigraph::model::{GraphNameRef, LiteralRef, QuadRef, TermRef};
use oxiri::Iri;

use super::batch::{Batcher, Part};
use super::error::Fault;
use super::meter::Meter;
use super::place::Place;
use super::repair;
use super::report::Log;

/// Finds where the document spells a flawed term. It is asked only when there is one.
pub type Locate<'a> = &'a dyn Fn(&str) -> Place;

/// Takes the quads of one document.
pub struct Output<'a> {
    /// Where the quads go.
    pub batcher: &'a mut Batcher,
    /// Where repairs are reported.
    pub log: &'a Log<'a>,
    /// The sizes of the file that holds the document.
    pub meter: &'a Meter,
    /// Hashes of the IRIs and keys that the import has minted.
    pub minted: &'a mut hashbrown::HashSet<u128>,
    /// Resolves the relative IRIs that the parser leaves.
    pub base: Option<&'a str>,
}

impl Output<'_> {
    /// Checks a quad, repairs it if need be, and passes it on.
    ///
    /// # Errors
    ///
    /// Fails on a relative IRI without a base, and on any flaw under `--strict`.
    pub fn quad(&mut self, quad: QuadRef<'_>, locate: Locate<'_>) -> Result<(), Fault> {
        self.term(quad.subject.into(), locate)?;
        self.iri(quad.predicate.as_str(), locate)?;
        self.term(quad.object, locate)?;
        match quad.graph_name {
            GraphNameRef::NamedNode(name) => self.iri(name.as_str(), locate)?,
            GraphNameRef::BlankNode(name) => self.batcher.push_blank(name.as_str()),
            GraphNameRef::DefaultGraph => self.batcher.push(Part::Absent, ""),
        }
        self.meter.expanded(self.batcher.end_quad())
    }

    fn term(&mut self, term: TermRef<'_>, locate: Locate<'_>) -> Result<(), Fault> {
        match term {
            TermRef::NamedNode(node) => self.iri(node.as_str(), locate),
            TermRef::Literal(literal) => self.literal(literal, locate),
            TermRef::BlankNode(node) => {
                self.batcher.push_blank(node.as_str());
                Ok(())
            }
        }
    }

    fn iri(&mut self, iri: &str, locate: Locate<'_>) -> Result<(), Fault> {
        if repair::is_plain_iri(iri) {
            self.batcher.push(Part::Iri, iri);
        } else if let Ok(valid) = Iri::parse(iri) {
            if valid.scheme().eq_ignore_ascii_case("file") {
                let message = "the data has file: IRIs, which are kept as written";
                self.log.warn(message, || locate(iri));
            }
            self.batcher.push(Part::Iri, iri);
        } else if let Some(mended) = repair::iri(iri) {
            let flaw = format_args!("the IRI <{iri}> has an illegal character");
            self.log
                .repair(flaw, format_args!("<{mended}>"), || locate(iri))?;
            self.batcher.push(Part::Iri, &mended);
        } else {
            let resolved = self.resolve(iri).map_err(|fault| fault.at(locate(iri)))?;
            return self.iri(&resolved, &|_| locate(iri));
        }
        Ok(())
    }

    /// Gives an IRI that is absolute, though perhaps still in need of repair.
    fn resolve(&self, iri: &str) -> Result<String, Fault> {
        if iri.starts_with("_:") {
            let cause = format!("the blank node {iri} stands where RDF needs an IRI");
            return Err(Fault::syntax(cause));
        }
        let Some(base) = self.base else {
            return Err(Fault::new(
                format!("the IRI <{iri}> is relative, and there is no base to resolve it against"),
                "Give the vocabulary's address with --base IRI.",
            ));
        };
        let resolved = Iri::parse_unchecked(base).resolve_unchecked(iri);
        Some(resolved.into_inner())
            .filter(|resolved| repair::iri(resolved).is_some())
            .ok_or_else(|| Fault::syntax(format!("<{iri}> is not an IRI")))
    }

    fn literal(&mut self, literal: LiteralRef<'_>, locate: Locate<'_>) -> Result<(), Fault> {
        self.batcher.push(Part::Value, literal.value());
        match (literal.language(), literal.datatype()) {
            // An empty xml:lang cancels an inherited one.
            (Some(""), _) | (None, xsd::STRING) => self.batcher.push(Part::Absent, ""),
            (Some(tag), _) if repair::is_well_formed(tag) => {
                if tag.bytes().any(|byte| byte.is_ascii_uppercase()) {
                    self.batcher.push(Part::Language, &tag.to_ascii_lowercase());
                } else {
                    self.batcher.push(Part::Language, tag);
                }
            }
            (Some(tag), _) => {
                let mended = mend_language(tag, self.log, || locate(tag))?;
                self.batcher.push(Part::Language, &mended);
            }
            (None, rdf::LANG_STRING) => {
                let flaw = "a literal of type rdf:langString has no language";
                self.log
                    .repair(flaw, "a plain string", || locate(rdf::LANG_STRING.as_str()))?;
                self.batcher.push(Part::Absent, "");
            }
            (None, datatype) => self.iri(datatype.as_str(), locate)?,
        }
        Ok(())
    }
}

/// Repairs an ill-formed language tag, and reports it.
///
/// # Errors
///
/// Refuses under `--strict`.
pub fn mend_language(
    tag: &str,
    log: &Log<'_>,
    place: impl FnOnce() -> Place,
) -> Result<String, Fault> {
    let mended = repair::language(tag);
    let flaw = format_args!("the language tag \"{tag}\" is ill-formed");
    log.repair(flaw, format_args!("\"{mended}\""), place)?;
    Ok(mended)
}
