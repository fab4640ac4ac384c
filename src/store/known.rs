//! The terms that the program gives a meaning to.

use super::TermId;

/// Namespace IRIs.
pub mod ns {
    pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
    pub const OWL: &str = "http://www.w3.org/2002/07/owl#";
    pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
    pub const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";
    pub const XL: &str = "http://www.w3.org/2008/05/skos-xl#";
    pub const ISOTHES: &str = "http://purl.org/iso25964/skos-thes#";
    pub const FRSAD: &str = "http://iflastandards.info/ns/fr/frsad/";
    pub const THEMATA: &str = "https://w3id.org/themata/ns#";
    pub const SEARCH: &str = "https://w3id.org/themata/search#";
    pub const SD: &str = "http://www.w3.org/ns/sparql-service-description#";
    pub const DCT: &str = "http://purl.org/dc/terms/";
    pub const DC: &str = "http://purl.org/dc/elements/1.1/";
    pub const DCAT: &str = "http://www.w3.org/ns/dcat#";
    pub const VOID: &str = "http://rdfs.org/ns/void#";
    pub const FOAF: &str = "http://xmlns.com/foaf/0.1/";
    pub const SCHEMA: &str = "http://schema.org/";
    pub const SCHEMA_HTTPS: &str = "https://schema.org/";
    pub const CC: &str = "http://creativecommons.org/ns#";
    pub const FRBROO: &str = "http://iflastandards.info/ns/fr/frbr/frbroo/";
    pub const LRMOO: &str = "http://iflastandards.info/ns/lrm/lrmoo/";
    pub const CRM: &str = "http://www.cidoc-crm.org/cidoc-crm/";
    pub const PUBLICATIONS: &str = "https://w3id.org/themata/publications#";
    pub const PUBLICATION_TYPES: &str = "https://w3id.org/themata/publication-types#";
    pub const ROLES: &str = "https://w3id.org/themata/roles#";
    pub const TERMS: &str = "https://w3id.org/themata/terms#";
    pub const MADS: &str = "http://www.loc.gov/mads/rdf/v1#";
    pub const BIBO: &str = "http://purl.org/ontology/bibo/";
    pub const CITO: &str = "http://purl.org/spar/cito/";
    pub const COAR: &str = "http://purl.org/coar/resource_type/";

    /// The prefixes that the program's own code writes terms with.
    pub const PREFIXES: [(&str, &str); 22] = [
        ("rdf", RDF),
        ("rdfs", RDFS),
        ("owl", OWL),
        ("xsd", XSD),
        ("skos", SKOS),
        ("skosxl", XL),
        ("isothes", ISOTHES),
        ("frsad", FRSAD),
        ("th", THEMATA),
        ("dct", DCT),
        ("dc", DC),
        ("foaf", FOAF),
        ("frbroo", FRBROO),
        ("crm", CRM),
        ("lrmoo", LRMOO),
        ("pub", PUBLICATIONS),
        ("pubtype", PUBLICATION_TYPES),
        ("role", ROLES),
        ("term", TERMS),
        ("bibo", BIBO),
        ("cito", CITO),
        ("schema", SCHEMA),
    ];

    /// The IRI for `dct:title`. Anything else is an IRI already.
    pub fn expand(name: &str) -> String {
        let (prefix, local) = name.split_once(':').unwrap_or_default();
        let known = PREFIXES.iter().find(|(known, _)| *known == prefix);
        known.map_or_else(
            || name.to_owned(),
            |(_, namespace)| [namespace, local].concat(),
        )
    }
}

macro_rules! known {
    ($($namespace:ident { $($field:ident: $local:literal,)* })*) => {
        /// The ids that well-known IRIs have in one graph.
        #[derive(Clone, Copy)]
        pub struct Known {
            $($(pub $field: TermId,)*)*
        }

        impl Known {
            pub fn new(mut id: impl FnMut(&str) -> TermId) -> Self {
                Self { $($($field: id(&[ns::$namespace, $local].concat()),)*)* }
            }
        }
    };
}

known! {
    RDF {
        a: "type", first: "first", rest: "rest", nil: "nil", value: "value",
    }
    RDFS {
        label: "label", comment: "comment", sub_class_of: "subClassOf",
        sub_property_of: "subPropertyOf",
    }
    OWL {
        ontology: "Ontology", deprecated: "deprecated", inverse_of: "inverseOf",
        symmetric: "SymmetricProperty", equivalent_class: "equivalentClass",
        equivalent_property: "equivalentProperty",
    }
    SKOS {
        concept: "Concept", scheme: "ConceptScheme", collection: "Collection",
        pref_label: "prefLabel", alt_label: "altLabel", hidden_label: "hiddenLabel",
        notation: "notation", definition: "definition", scope_note: "scopeNote",
        note: "note", example: "example", history_note: "historyNote",
        broader: "broader", narrower: "narrower", related: "related",
        in_scheme: "inScheme", top_concept_of: "topConceptOf",
        member: "member", member_list: "memberList",
    }
    XL {
        xl_label: "Label", label_relation: "labelRelation", literal_form: "literalForm",
        xl_pref_label: "prefLabel", xl_alt_label: "altLabel", xl_hidden_label: "hiddenLabel",
    }
    ISOTHES {
        plus_uf: "plusUF", plus_use: "plusUse", sub_group: "subGroup", super_ordinate: "superOrdinate",
    }
    FRSAD {
        thema: "C1001", nomen: "C1002", has_appellation: "P2003", is_appellation_of: "P2004",
        thema_type: "P3001", nomen_type: "P3003", nomen_scheme: "P3004", source: "P3005",
        representation: "P3006", language: "P3007", script: "P3008", conversion: "P3009",
        form: "P3010", validity: "P3011", audience: "P3012", status: "P3013",
    }
    THEMATA {
        identifier: "identifier", components: "components", has_component: "hasComponent",
        content: "content",
    }
    DCT {
        title: "title", description: "description", license: "license",
        created: "created", issued: "issued", modified: "modified", replaced_by: "isReplacedBy",
    }
    DC {
        dc_title: "title", dc_description: "description",
    }
    VOID {
        dataset: "Dataset",
    }
    FOAF {
        name: "name", depiction: "depiction",
    }
    SCHEMA {
        schema_name: "name", schema_license: "license",
    }
    SCHEMA_HTTPS {
        https_name: "name", https_license: "license",
    }
    CC {
        cc_license: "license", cc_licence: "licence",
    }
}

impl Known {
    /// The properties that can name a resource, the most apt first.
    pub fn names(&self) -> [TermId; 8] {
        [
            self.pref_label,
            self.literal_form,
            self.label,
            self.title,
            self.dc_title,
            self.name,
            self.schema_name,
            self.https_name,
        ]
    }

    /// The properties that can name a vocabulary, the most apt first.
    pub fn titles(&self) -> [TermId; 6] {
        [
            self.title,
            self.pref_label,
            self.dc_title,
            self.label,
            self.schema_name,
            self.https_name,
        ]
    }

    /// Each plain label property with its SKOS-XL twin: preferred, alternative, hidden.
    pub fn label_roles(&self) -> [(TermId, TermId); 3] {
        [
            (self.pref_label, self.xl_pref_label),
            (self.alt_label, self.xl_alt_label),
            (self.hidden_label, self.xl_hidden_label),
        ]
    }

    /// FRSAD's eleven attributes of a nomen, in its order.
    pub fn nomen_attributes(&self) -> [TermId; 11] {
        [
            self.nomen_type,
            self.nomen_scheme,
            self.source,
            self.representation,
            self.language,
            self.script,
            self.conversion,
            self.form,
            self.validity,
            self.audience,
            self.status,
        ]
    }
}
