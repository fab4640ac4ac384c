//! IMS [VDEX](https://www.imsglobal.org/vdex/) 1.0, flat or nested, whichever profile it claims.

use std::collections::{HashMap, HashSet};

use super::Reader;
use crate::import::document::Document;
use crate::import::emit::{Emit, digest};
use crate::import::error::Fault;
use crate::import::output::Output;
use crate::import::place::Place;
use crate::import::xml::{self, Element};
use crate::records::{is_iri, language};

pub(super) const READER: Reader = Reader {
    names: &["vdex"],
    extensions: &["vdex"],
    recognises: |head| xml::has_element(head, &["vdex"]),
    read,
};

struct Vocabulary<'e> {
    language: Option<&'e str>,
    /// In the order of the document, each with its identifier.
    terms: Vec<(String, &'e Element)>,
    places: HashMap<String, usize>,
    /// From a term to a broader one.
    broader: Vec<(usize, usize)>,
    /// For a non-preferred term, those to use.
    uses: HashMap<usize, Vec<usize>>,
}

fn read(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut emit = Emit::new(output, document.options, &[]);
    xml::read(document, &["vdex", "term", "relationship"], |root| {
        let mut vocabulary = Vocabulary {
            language: root.attribute("language"),
            terms: Vec::new(),
            places: HashMap::new(),
            broader: Vec::new(),
            uses: HashMap::new(),
        };
        vocabulary.gather(&root, None, &mut emit)?;
        for relationship in root.all("relationship") {
            emit.go_to(relationship);
            vocabulary.relate(relationship, &mut emit);
        }
        vocabulary.state(&root, &mut emit)
    })?;
    emit.finish()
}

impl<'e> Vocabulary<'e> {
    fn gather(
        &mut self,
        parent: &'e Element,
        above: Option<usize>,
        emit: &mut Emit<'_, '_>,
    ) -> Result<(), Fault> {
        for term in parent.all("term") {
            emit.go_to(term);
            let caption = || {
                self.strings(term, "caption")
                    .into_iter()
                    .next()
                    .map(|(text, _)| text)
            };
            let Some(mut id) = term.get("termIdentifier").or_else(caption) else {
                emit.broken("it has neither termIdentifier nor caption")?;
                self.gather(term, above, emit)?;
                continue;
            };
            // A term with several parents can only be nested by repeating it, with the same caption.
            let earlier = self
                .places
                .get(&id)
                .map(|&place| self.strings(self.terms[place].1, "caption"));
            if let Some((earlier, own)) = earlier.zip(caption()).filter(|(earlier, own)| {
                !earlier.is_empty() && earlier.iter().all(|(text, _)| text != own)
            }) {
                emit.repair(
                    format_args!("\"{}\" has the identifier {id} too", earlier[0].0),
                    "a term of its own",
                );
                id = format!("{id}-{}", digest(&[&own]));
            }
            let place = *self.places.entry(id.clone()).or_insert(self.terms.len());
            self.terms.push((id, term));
            self.broader.extend(above.map(|above| (place, above)));
            self.gather(term, Some(place), emit)?;
        }
        Ok(())
    }

    /// The texts of an element, each with its language.
    fn strings(&self, parent: &Element, name: &str) -> Vec<(String, Option<String>)> {
        let holders = parent
            .all(name)
            .flat_map(|own| own.all("langstring").chain([own]));
        let string = |holder: &Element| {
            let code = holder
                .attribute("language")
                .or(holder.attribute("lang"))
                .or(self.language);
            (
                if name == "description" {
                    holder.paragraphs()
                } else {
                    holder.text()
                },
                code.and_then(language::tag),
            )
        };
        holders
            .map(string)
            .filter(|(text, _)| !text.is_empty())
            .collect()
    }

    /// One end of a relationship: its place if it is a term here, and its IRI.
    fn end(&self, end: &Element, emit: &Emit<'_, '_>) -> Option<(Option<usize>, String)> {
        let (text, vocabulary) = (end.text(), end.attribute("vocabularyIdentifier"));
        // TemaTres has the label as the text, and the identifier in this attribute.
        let ids = end
            .attribute("vocabIdentifier")
            .into_iter()
            .chain([text.as_str()]);
        let own = { ids }.find_map(|id| self.places.get(id)).filter(|_| {
            vocabulary.is_none_or(|other| {
                self.places.contains_key(other) || !is_iri(other) || other == emit.whole()
            })
        });
        match (own, vocabulary) {
            (Some(&place), _) => Some((Some(place), emit.iri_for(&self.terms[place].0))),
            _ if is_iri(&text) => Some((None, text)),
            (_, Some(other)) if is_iri(other) => {
                let joint = if other.ends_with(['/', '#']) { "" } else { "#" };
                Some((
                    None,
                    format!("{other}{joint}{}", crate::import::emit::escaped(&text)),
                ))
            }
            _ => None,
        }
    }

    fn relate(&mut self, relationship: &Element, emit: &mut Emit<'_, '_>) {
        let ends =
            ["sourceTerm", "targetTerm"].map(|name| self.end(relationship.child(name)?, emit));
        let [Some((from, source)), Some((to, target))] = ends else {
            let [source, target] =
                ["sourceTerm", "targetTerm"].map(|name| relationship.get(name).unwrap_or_default());
            return emit.repair(
                format_args!(
                    "the relationship of \"{source}\" to \"{target}\" names a term that is not here"
                ),
                "no relationship",
            );
        };
        let kind = relationship
            .get("relationshipType")
            .unwrap_or_else(|| "RT".to_owned());
        let property = match (kind.to_lowercase().as_str(), from.zip(to)) {
            ("bt", Some(pair)) => return self.broader.push(pair),
            ("nt", Some((from, to))) => return self.broader.push((to, from)),
            ("use", Some((from, to))) => return self.prefer(from, to),
            ("uf", Some((from, to))) => return self.prefer(to, from),
            // The hierarchy says as much.
            ("tt", _) => return,
            ("rt", Some(_)) => "skos:related",
            ("bt", None) => "skos:broadMatch",
            ("nt", None) => "skos:narrowMatch",
            ("exact" | "use" | "uf", _) => "skos:exactMatch",
            ("inexact", _) => "skos:closeMatch",
            ("rt" | "partial" | "singletomultiple" | "nonexact", _) => "skos:relatedMatch",
            _ => {
                let property = format!(
                    "{}relation/{}",
                    emit.base,
                    crate::import::emit::readable(&kind)
                );
                emit.link(
                    &property,
                    "rdfs:subPropertyOf",
                    &crate::store::ns::expand("skos:semanticRelation"),
                );
                emit.text(&property, "rdfs:label", &kind, None);
                return emit.link(&source, &property, &target);
            }
        };
        emit.link(&source, property, &target);
    }

    /// A term without a caption is never the one to use. ScoLOMFR points USE at such retired terms.
    fn prefer(&mut self, from: usize, to: usize) {
        let is_named = |place: usize| !self.strings(self.terms[place].1, "caption").is_empty();
        let (from, to) = if is_named(from) && !is_named(to) {
            (to, from)
        } else {
            (from, to)
        };
        self.uses.entry(from).or_default().push(to);
    }

    fn state(&self, root: &Element, emit: &mut Emit<'_, '_>) -> Result<(), Fault> {
        let identifier = root.get("vocabIdentifier").unwrap_or_default();
        let scheme = if is_iri(&identifier) {
            identifier.clone()
        } else {
            emit.whole()
        };
        emit.place = Place::named("its vocabName".to_owned(), "");
        if scheme != identifier {
            emit.text(&scheme, "dct:identifier", &identifier, None);
        }
        for (title, tag) in self.strings(root, "vocabName") {
            emit.text(&scheme, "dct:title", &title, tag.as_deref());
        }
        let lower: HashSet<usize> = self.broader.iter().map(|&(lower, _)| lower).collect();
        for &(lower, upper) in &self.broader {
            emit.link(
                &emit.iri_for(&self.terms[lower].0),
                "skos:broader",
                &emit.iri_for(&self.terms[upper].0),
            );
        }
        for (id, term) in &self.terms {
            emit.go_to(term);
            let (place, iri, captions) = (
                self.places[id],
                emit.iri_for(id),
                self.strings(term, "caption"),
            );
            let preferred = self
                .uses
                .get(&place)
                .into_iter()
                .flatten()
                .map(|&other| emit.iri_for(&self.terms[other].0));
            let preferred: Vec<String> = preferred.collect();
            let is_nomen = !preferred.is_empty() && !captions.is_empty() && !lower.contains(&place);
            let mut described = Vec::from_iter((!is_nomen).then(|| iri.clone()));
            let mut languages = HashSet::new();
            for (text, tag) in &captions {
                if is_nomen {
                    let nomen = format!(
                        "{}term/{}",
                        emit.base,
                        digest(&[id, text, tag.as_deref().unwrap_or_default()])
                    );
                    emit.nomen(&nomen, text, tag.as_deref());
                    preferred
                        .iter()
                        .for_each(|thema| emit.link(thema, "skosxl:altLabel", &nomen));
                    described.push(nomen);
                } else {
                    let role = if languages.insert(tag) {
                        "skos:prefLabel"
                    } else {
                        "skos:altLabel"
                    };
                    emit.text(&iri, role, text, tag.as_deref());
                }
            }
            if !is_nomen {
                emit.thema(
                    &iri,
                    &scheme,
                    !lower.contains(&place) && preferred.is_empty(),
                );
                preferred
                    .iter()
                    .for_each(|successor| emit.link(&iri, "dct:isReplacedBy", successor));
                if !preferred.is_empty() {
                    emit.deprecate(&iri);
                }
            }
            described
                .iter()
                .for_each(|subject| self.describe(term, id, subject, emit));
            emit.record_done()?;
        }
        Ok(())
    }

    fn describe(&self, term: &Element, id: &str, subject: &str, emit: &mut Emit<'_, '_>) {
        if id != subject {
            emit.text(subject, "dct:identifier", id, None);
        }
        for (text, tag) in self.strings(term, "description") {
            emit.text(subject, "skos:definition", &text, tag.as_deref());
        }
        if matches!(term.attribute("validIndex"), Some("false" | "0")) {
            emit.typed(subject, "term:validIndex", "false", "xsd:boolean");
        }
        for child in &term.children {
            match child.name.to_lowercase().as_str() {
                "termidentifier" | "caption" | "description" | "term" => {}
                "mediadescriptor" => {
                    emit.link_or_text(
                        subject,
                        "rdfs:seeAlso",
                        &child.get("mediaLocator").unwrap_or_default(),
                    );
                    for (text, tag) in self.strings(child, "interpretationNote") {
                        emit.text(subject, "skos:note", &text, tag.as_deref());
                    }
                }
                _ => emit.unread(&child.name),
            }
        }
    }
}
