//! What each property of a vocabulary is for, going by the axioms that are known for it.

use hashbrown::HashMap;

use super::Vocabulary;
use crate::ontologies::PropertyAxioms;
use crate::store::{TermId, ns};

/// The part that a property plays on a page. Pages show them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Definition,
    Note,
    Broader,
    Narrower,
    Related,
    Member,
    /// A label, a notation or a link to a nomen.
    Name,
    HiddenName,
    NomenAttribute,
    NomenRelation,
    Mapping,
    Other,
}

impl Role {
    /// The role of a property, or else of the nearest one that it implies.
    pub fn through(property: &str, axioms: &PropertyAxioms<'_>) -> Self {
        let implied = axioms.implied(property, NEAREST).into_iter();
        implied
            .filter(|(_, flipped)| !flipped)
            .find_map(|(iri, _)| Self::of(iri))
            .unwrap_or(Self::Other)
    }

    fn of(iri: &str) -> Option<Self> {
        let namespaces = [
            ns::SKOS,
            ns::XL,
            ns::FRSAD,
            ns::RDFS,
            ns::DCT,
            ns::DC,
            ns::ISOTHES,
            ns::THEMATA,
            ns::TERMS,
        ];
        let (namespace, local) =
            (namespaces.iter()).find_map(|&ns| Some((ns, iri.strip_prefix(ns)?)))?;
        Some(match (namespace, local) {
            (ns::SKOS, "definition")
            | (ns::DCT | ns::DC, "description")
            | (ns::DCT, "abstract") => Self::Definition,
            (ns::SKOS, "scopeNote" | "note" | "example" | "historyNote")
            | (ns::FRSAD, "P3002")
            | (ns::RDFS, "comment") => Self::Note,
            (ns::SKOS, "broader")
            | (ns::TERMS, "broaderHeading")
            | (ns::ISOTHES, "superGroup" | "superOrdinate") => Self::Broader,
            (ns::SKOS, "narrower" | "hasTopConcept")
            | (ns::TERMS, "narrowerHeading")
            | (ns::ISOTHES, "subGroup" | "subordinateArray") => Self::Narrower,
            (ns::SKOS, "related")
            | (ns::TERMS, "relatedHeading")
            | (ns::DCT, "isReplacedBy" | "replaces") => Self::Related,
            (ns::SKOS, "member" | "memberList") => Self::Member,
            (ns::SKOS | ns::XL, "prefLabel" | "altLabel" | "notation" | "literalForm")
            | (ns::FRSAD, "P2003" | "P2004") => Self::Name,
            (ns::SKOS | ns::XL, "hiddenLabel") => Self::HiddenName,
            (ns::FRSAD, code) if ("P3003"..="P3013").contains(&code) => Self::NomenAttribute,
            (ns::XL, "labelRelation") | (ns::THEMATA, "components") => Self::NomenRelation,
            (ns::SKOS, name) if name.ends_with("Match") || name == "mappingRelation" => {
                Self::Mapping
            }
            _ => return None,
        })
    }
}

/// Far more super-properties than real ones have. Following all could take quadratic time.
const NEAREST: usize = 64;

pub struct Property {
    pub role: Role,
    /// The properties of the vocabulary that imply this one and so say more. Sorted.
    pub refinements: Vec<TermId>,
    /// For a mapping, the SKOS property that says the same from the other end.
    pub mirror: Option<String>,
}

pub(super) fn of(
    vocabulary: &Vocabulary,
    axioms: &PropertyAxioms<'_>,
) -> HashMap<TermId, Property> {
    let graph = &vocabulary.graph;
    let mut properties = HashMap::new();
    let mut refined: Vec<(TermId, TermId)> = Vec::new();
    for &id in &vocabulary.summary.properties {
        let implied = axioms.implied(graph.term(id).text, NEAREST).into_iter();
        let wider: Vec<&str> = implied
            .filter(|(_, flipped)| !flipped)
            .map(|(iri, _)| iri)
            .collect();
        let root = wider.iter().find_map(|&iri| Some((iri, Role::of(iri)?)));
        let property = Property {
            role: root.map_or(Role::Other, |(_, role)| role),
            refinements: Vec::new(),
            mirror: root
                .filter(|&(_, role)| role == Role::Mapping)
                .map(|(iri, _)| mirror(iri)),
        };
        properties.insert(id, property);
        refined.extend(wider[1..].iter().map(|iri| (graph.iri(iri), id)));
    }
    refined.sort_unstable();
    for &(wide, narrow) in &refined {
        // Of two equivalent properties, one has to stay.
        let equivalent = refined.binary_search(&(narrow, wide)).is_ok();
        if let Some(property) = properties
            .get_mut(&wide)
            .filter(|_| !equivalent || narrow < wide)
        {
            property.refinements.push(narrow);
        }
    }
    properties
}

/// The properties of a vocabulary that are, or imply, "has as subject".
pub(super) fn of_subjects(vocabulary: &Vocabulary, axioms: &PropertyAxioms<'_>) -> Vec<TermId> {
    let wanted = super::works::SUBJECT_PROPERTIES.map(ns::expand);
    let implies_one = |&id: &TermId| {
        let implied = axioms.implied(vocabulary.graph.term(id).text, NEAREST);
        implied
            .iter()
            .any(|&(iri, flipped)| !flipped && wanted.iter().any(|wanted| wanted == iri))
    };
    vocabulary
        .summary
        .properties
        .iter()
        .copied()
        .filter(implies_one)
        .collect()
}

fn mirror(mapping: &str) -> String {
    match mapping.strip_prefix(ns::SKOS) {
        Some("broadMatch") => format!("{}narrowMatch", ns::SKOS),
        Some("narrowMatch") => format!("{}broadMatch", ns::SKOS),
        _ => mapping.to_owned(),
    }
}
