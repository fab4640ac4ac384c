//! A term's record in each schema. Those that have no terms give the record of its thema.

use super::{Diagnostic, Problem, WHOLE};
use crate::export::{Xml, authority, marc, rdf_xml_of, zthes};
use crate::model::{Catalog, TermKey, Thesaurus};
use crate::records::zthes::{ADMINISTRATIVE, Term};

#[derive(Clone, Copy, PartialEq)]
pub enum Schema {
    Zthes,
    MarcXml,
    Skos,
    /// ISO 2709.
    Marc,
    /// Plain text.
    Sutrs,
}

impl Schema {
    /// Those that are XML, each with its short name, its identifier and its title.
    pub const XML: [(Self, &str, &str, &str); 3] = [
        (
            Self::Zthes,
            "zthes",
            "http://zthes.z3950.org/xml/1.0/",
            "Zthes 1.0",
        ),
        (
            Self::MarcXml,
            "marcxml",
            "info:srw/schema/1/marcxml-v1.1",
            "MARC 21 authority",
        ),
        (
            Self::Skos,
            "skos",
            "http://www.w3.org/2004/02/skos/core",
            "SKOS in RDF/XML",
        ),
    ];

    pub fn named(name: &str) -> Option<Self> {
        let plain = |text: &str| text.trim_end_matches(['/', '#']).to_lowercase();
        let found = Self::XML.iter().find(|(_, short, identifier, _)| {
            [plain(short), plain(identifier)].contains(&plain(name))
        });
        found.map(|(schema, ..)| *schema)
    }

    /// A brief record has no relations and no administrative data.
    pub fn record(
        self,
        catalog: &Catalog,
        thesaurus: &Thesaurus<'_>,
        key: TermKey,
        is_brief: bool,
    ) -> Result<Vec<u8>, Diagnostic> {
        let (vocabulary, mut xml) = (thesaurus.vocabulary, Xml::default());
        let term = || {
            let mut term = if is_brief {
                thesaurus.brief(key)
            } else {
                zthes::with_postings(catalog, thesaurus, key)
            };
            term.fields.retain(|(element, _)| {
                !is_brief || ADMINISTRATIVE.iter().all(|(other, _)| other != element)
            });
            term
        };
        let owner = || match (key, thesaurus.owners(key).first(), vocabulary.subject()) {
            (WHOLE, _, Some(subject)) if self == Self::Skos => Ok(subject.id),
            (_, Some(&owner), _) => Ok(owner),
            _ => Problem::NotInSchema.about("it names no thema"),
        };
        match self {
            Self::Zthes => xml.element("Zthes", &[], |xml| {
                if key == WHOLE {
                    zthes::whole(xml, thesaurus)
                } else {
                    zthes::term(xml, &term())
                }
            }),
            Self::MarcXml => marc::record(&mut xml, &authority::record(vocabulary, owner()?), true),
            Self::Skos => {
                return rdf_xml_of(vocabulary, owner()?)
                    .map(String::into_bytes)
                    .or_else(|cause| Problem::NotInSchema.about(cause));
            }
            Self::Marc => {
                return marc::binary(authority::record(vocabulary, owner()?))
                    .or_else(|cause| Problem::RecordSize.about(cause));
            }
            Self::Sutrs if key == WHOLE => {
                return Ok(
                    format!("{}\n", vocabulary.title(&vocabulary.main_language()).text).into(),
                );
            }
            Self::Sutrs => return Ok(text(&term()).into()),
        }
        Ok(xml.into_text().into())
    }
}

/// As a printed thesaurus has it.
fn text(term: &Term) -> String {
    let mut lines = vec![format!("{} [{}]", term.full_name(), term.id)];
    let facts = [("termType", &term.kind), ("termLanguage", &term.language)]
        .into_iter()
        .chain(term.fields.iter().map(|(element, text)| (*element, text)));
    lines.extend(
        facts
            .filter(|(_, text)| !text.is_empty())
            .map(|(element, text)| format!("  {}: {text}", element.trim_start_matches("term"))),
    );
    lines.extend(term.notes.iter().map(|note| {
        format!(
            "  {}: {}",
            if note.label.is_empty() {
                "SN"
            } else {
                &note.label
            },
            note.text
        )
    }));
    lines.extend(
        term.postings
            .iter()
            .map(|[database, _, hits]| format!("  Postings: {hits} in {database}")),
    );
    lines.extend(term.relations.iter().map(|relation| {
        format!(
            "  {} {} [{}]",
            relation.kind,
            relation.target.full_name(),
            relation.target.id
        )
    }));
    lines
        .into_iter()
        .map(|line| line.replace(char::is_control, " ") + "\n")
        .collect()
}
