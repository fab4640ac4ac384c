//! An item in one metadata format. A record holds only what is the thema's own, and no label of a
//! neighbour, so that it changes exactly when its datestamp does.

use askama::Template;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::items::{Item, set_spec};
use super::request::Fault;
use crate::export::{Inexpressible, Locator};
use crate::model::{Caption, Resource};
use crate::store::{TermId, ns};
use crate::web::Visit;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) enum Metadata {
    DublinCore,
    Skos,
}

impl Metadata {
    pub const ALL: [Self; 2] = [Self::DublinCore, Self::Skos];

    pub fn prefix(self) -> &'static str {
        ["oai_dc", "skos"][self as usize]
    }

    pub fn namespace(self) -> &'static str {
        ["http://www.openarchives.org/OAI/2.0/oai_dc/", ns::RDF][self as usize]
    }

    pub fn schema(self, visit: &Visit) -> String {
        match self {
            Self::DublinCore => "http://www.openarchives.org/OAI/2.0/oai_dc.xsd".to_owned(),
            Self::Skos => visit.site("/assets/rdf.xsd"),
        }
    }

    pub fn named(prefix: &str) -> Result<Self, Fault> {
        let found = Self::ALL
            .into_iter()
            .find(|format| format.prefix() == prefix);
        found
            .ok_or_else(|| Fault::new("cannotDisseminateFormat", "the formats are oai_dc and skos"))
    }
}

pub(super) struct Record {
    pub identifier: String,
    pub datestamp: Timestamp,
    pub set: String,
    pub deleted: bool,
    /// As XML.
    pub metadata: Option<String>,
    /// Why the item cannot be had in this format.
    pub left_out: Option<String>,
}

#[derive(Template)]
#[template(path = "oai_dc.xml")]
struct DublinCore<'a> {
    elements: Vec<(&'static str, Caption<'a>)>,
}

impl Record {
    pub fn new(visit: &Visit, item: &Item<'_>, format: Option<Metadata>) -> Self {
        let metadata = item.thema.zip(format).map(|(thema, format)| match format {
            Metadata::DublinCore => Ok(dublin_core(thema).to_string()),
            Metadata::Skos => skos(visit, item, thema),
        });
        Self {
            identifier: item.identifier(),
            datestamp: item.datestamp,
            set: set_spec(item.vocabulary),
            deleted: item.thema.is_none(),
            left_out: metadata
                .as_ref()
                .and_then(|made| made.as_ref().err())
                .map(ToString::to_string),
            metadata: metadata.and_then(Result::ok),
        }
    }
}

fn dublin_core(thema: Resource<'_>) -> DublinCore<'_> {
    let (graph, k) = (thema.graph, &thema.graph.known);
    let name = k
        .names()
        .into_iter()
        .find(|&property| thema.has(property))
        .unwrap_or(TermId::ABSENT);
    let mappings =
        ["exactMatch", "closeMatch"].map(|local| graph.iri(&format!("{}{local}", ns::SKOS)));
    let sources: [(&str, &[TermId]); 8] = [
        ("title", &[name]),
        ("subject", &[k.alt_label]),
        ("description", &[k.definition, k.scope_note]),
        ("identifier", &[k.notation]),
        ("type", &[k.a]),
        ("date", &[k.created, k.modified]),
        ("source", &[k.in_scheme]),
        (
            "relation",
            &[
                k.broader,
                k.narrower,
                k.related,
                k.replaced_by,
                mappings[0],
                mappings[1],
            ],
        ),
    ];
    let text = |id: TermId| graph.term(thema.at(id).values(k.value).next().unwrap_or(id));
    let values = sources.into_iter().flat_map(|(element, properties)| {
        let terms = properties
            .iter()
            .flat_map(|&property| thema.values(property))
            .map(text);
        terms
            .filter(|term| term.kind != crate::store::Kind::Blank)
            .map(move |term| (element, term.into()))
    });
    DublinCore {
        elements: [("identifier", thema.term().into())]
            .into_iter()
            .chain(values)
            .collect(),
    }
}

fn skos(visit: &Visit, item: &Item<'_>, thema: Resource<'_>) -> Result<String, Inexpressible> {
    let xml = crate::export::rdf_xml_of(item.vocabulary, thema.id)?;
    let (_, rest) = xml.split_once("<rdf:RDF").unwrap_or_default();
    let schema = Metadata::Skos.schema(visit).replace('&', "&amp;");
    // The envelope declares `xsi`, which a vocabulary's own prefixes might declare again.
    Ok(format!(
        "<rdf:RDF oai-xsi:schemaLocation=\"{} {schema}\" xmlns:oai-xsi=\"http://www.w3.org/2001/XMLSchema-instance\"{rest}",
        ns::RDF
    ))
}
