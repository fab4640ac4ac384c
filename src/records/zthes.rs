//! A term of a [Zthes](https://zthes.z3950.org/) thesaurus. Zthes has a record for every name, where
//! SKOS has one for every concept.

/// The elements of plain text that come before a term's notes, each with the property of its nomen.
pub const BEFORE_NOTES: [(&str, &str); 7] = [
    ("termVocabulary", "term:vocabulary"),
    ("termCategory", "term:category"),
    ("termStatus", "frsad:P3013"),
    ("termApproval", "term:approval"),
    ("termSortkey", "term:sortKey"),
    ("termNormName", "term:normalName"),
    ("termLinkID", "term:linkId"),
];

/// Those that come after.
pub const ADMINISTRATIVE: [(&str, &str); 4] = [
    ("termCreatedDate", "dct:created"),
    ("termCreatedBy", "dct:creator"),
    ("termModifiedDate", "dct:modified"),
    ("termModifiedBy", "term:modifiedBy"),
];

/// This one stands before the name.
pub const UPDATE: (&str, &str) = ("termUpdate", "term:update");

/// The labels of the notes that SKOS has a property for.
pub const NOTES: [(&str, &str); 9] = [
    ("", "skos:scopeNote"),
    ("Definition", "skos:definition"),
    ("Note", "skos:note"),
    ("Example", "skos:example"),
    ("History", "skos:historyNote"),
    ("Editorial", "skos:editorialNote"),
    ("Change", "skos:changeNote"),
    ("Source", "dct:source"),
    ("Notation", "skos:notation"),
];

/// The elements of the record of a whole thesaurus.
pub const DUBLIN_CORE: &str = "title creator subject description publisher contributor date type format identifier source language relation coverage rights";

/// The category of a term that is a hidden label.
pub const HIDDEN: &str = "X-hidden";

/// An empty text is an absent element.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Term {
    pub id: String,
    pub name: String,
    pub qualifier: String,
    pub kind: String,
    pub language: String,
    /// Each with the name of its element.
    pub fields: Vec<(&'static str, String)>,
    pub notes: Vec<Note>,
    /// The database, the field and the number of records.
    pub postings: Vec<[String; 3]>,
    pub relations: Vec<Relation>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Note {
    pub label: String,
    pub vocab: String,
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Relation {
    /// What the target is to the term.
    pub kind: String,
    pub weight: String,
    pub database: String,
    pub target: Term,
}

/// Each element of plain text with its property.
pub fn fields() -> impl Iterator<Item = (&'static str, &'static str)> {
    [UPDATE]
        .into_iter()
        .chain(BEFORE_NOTES)
        .chain(ADMINISTRATIVE)
}

impl Term {
    pub fn all<'a>(&'a self, element: &'a str) -> impl Iterator<Item = &'a str> {
        let own = self.fields.iter().filter(move |(name, _)| *name == element);
        own.map(|(_, text)| text.as_str())
    }

    pub fn has(&self, element: &str, values: &[&str]) -> bool {
        self.all(element)
            .any(|text| values.iter().any(|value| value.eq_ignore_ascii_case(text)))
    }

    /// With its qualifier, as in `Mercury (planet)`.
    pub fn full_name(&self) -> String {
        match self.qualifier.as_str() {
            "" => self.name.clone(),
            qualifier => format!("{} ({qualifier})", self.name),
        }
    }

    /// `TT` and `NT` are a dialect's top terms and other descriptors.
    pub fn is_typed_as_preferred(&self) -> bool {
        ["PT", "TT", "NT"].contains(&self.kind.as_str())
    }
}
