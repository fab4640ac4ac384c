//! Every check, with its severity and its advice. Scripts rely on the ids, so they never change.

use serde::Serialize;

/// The gravest sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Breaks a rule of SKOS or FRSAD, or loses what the data means to say.
    Error,
    /// Allowed, but usually a mistake.
    Warning,
    /// May well be meant.
    Notice,
}

impl Severity {
    pub const ALL: [Self; 3] = [Self::Error, Self::Warning, Self::Notice];

    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Notice => "notice",
        }
    }
}

pub struct About {
    pub id: &'static str,
    pub severity: Severity,
    pub title: &'static str,
    pub advice: &'static str,
}

macro_rules! checks {
    ($($name:ident: $id:literal, $severity:ident, $title:literal, $advice:literal;)*) => {
        /// In the order of a report.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Check {
            $($name,)*
        }

        impl Check {
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            pub fn about(self) -> &'static About {
                match self {
                    $(Self::$name => &About {
                        id: $id,
                        severity: Severity::$severity,
                        title: $title,
                        advice: $advice,
                    },)*
                }
            }
        }
    };
}

checks! {
    ConceptAndScheme: "concept-and-scheme", Error,
        "A concept is also a concept scheme (S9)",
        "Give the scheme an IRI of its own, and join the two with skos:inScheme or skos:topConceptOf.";
    CollectionClash: "collection-clash", Error,
        "A collection is also a concept or a scheme (S37)",
        "Keep collections out of semantic relations, and link their members instead.";
    LabelClassClash: "label-class-clash", Error,
        "A SKOS-XL label is also a concept, a scheme or a collection (S48)",
        "Give the label an IRI of its own, and relate labels with skosxl:labelRelation.";
    LabelRoleClash: "label-role-clash", Error,
        "One label has two roles (S13, S58)",
        "Keep it as only one of preferred, alternative and hidden.";
    TwoPreferredLabels: "two-preferred-labels", Error,
        "Several preferred labels in one language (S14)",
        "Keep one, and make the others alternative labels.";
    LiteralFormCount: "literal-form-count", Error,
        "A SKOS-XL label has no literal form, or several (S52)",
        "Give each label exactly one skosxl:literalForm. A translation is another label.";
    NotText: "not-text", Error,
        "A label is not plain text, or a notation is not a literal (S12, S15, S51)",
        "Write a label as a string with a language tag. Link a label resource with the SKOS-XL properties.";
    MemberList: "member-list", Error,
        "An ordered collection has a broken list, or two lists that differ (S34, S35)",
        "Give it one skos:memberList, whose cells each have one rdf:first and one rdf:rest and end in rdf:nil.";
    RelatedInHierarchy: "related-in-hierarchy", Error,
        "Related themata of which one is above the other (S27)",
        "Remove the associative link, or the hierarchical one if that is wrong.";
    MappingClash: "mapping-clash", Error,
        "An exact match is also a broader, narrower or related match (S46)",
        "Keep one kind of mapping. Exact matches are transitive, so use skos:closeMatch for a doubtful one.";
    NoNomen: "no-nomen", Error,
        "A thema has no nomen",
        "Give it a preferred label or a notation.";
    SharedNomen: "shared-nomen", Error,
        "One nomen names several themata of a scheme",
        "Give each thema a nomen of its own, with a qualifier if they are homographs.";
    Cycle: "cycle", Error,
        "The hierarchy has a cycle",
        "Remove or reverse one of the broader links between these themata.";
    LiteralForLink: "literal-for-link", Error,
        "A literal stands where a link belongs",
        "Write the target as an IRI: in angle brackets in Turtle, as rdf:resource in RDF/XML, as @id in JSON-LD.";
    UnknownTerm: "unknown-term", Error,
        "A term that SKOS does not define",
        "Correct the spelling, or use a term of another namespace. As it stands, SKOS software ignores it.";
    NoPreferredLabel: "no-preferred-label", Warning,
        "A thema has no preferred label",
        "Add a skos:prefLabel or a skosxl:prefLabel.";
    EmptyLabel: "empty-label", Warning,
        "A label is empty",
        "Fill it in or remove it.";
    PaddedLabel: "padded-label", Warning,
        "A label begins or ends with white space",
        "Trim it, so that exact look-ups find it.";
    UntaggedLabel: "untagged-label", Warning,
        "A label has no language tag",
        "Add the tag of its language, or zxx if it is in none.";
    SamePreferredLabel: "same-preferred-label", Warning,
        "Themata of a scheme have the same preferred label",
        "Tell them apart with a qualifier, as in Mercury (planet), or merge them.";
    DuplicateNotation: "duplicate-notation", Warning,
        "Themata of a scheme have the same notation",
        "Give each its own, or give each system of notation its own datatype.";
    Orphan: "orphan", Warning,
        "A thema has no broader, narrower or related thema",
        "Place it in the hierarchy, relate it to another, or declare it a top concept.";
    RedundantBroader: "redundant-broader", Warning,
        "A broader link repeats a longer path",
        "Remove the direct link. skos:broader is for the next level only.";
    TopWithParent: "top-with-parent", Warning,
        "A top concept has a parent in its scheme",
        "Remove the broader link, or no longer declare it a top concept.";
    SelfRelated: "self-related", Warning,
        "A thema is related to itself",
        "Remove the link, or correct its target.";
    DanglingTarget: "dangling-target", Warning,
        "A link leads to something that is not described",
        "Correct the IRI, or describe the resource. For a thema of another vocabulary, use a mapping.";
    UndeclaredScheme: "undeclared-scheme", Warning,
        "A scheme is used but not declared",
        "Type it skos:ConceptScheme and give it a title, or correct the IRI.";
    DeprecatedInUse: "deprecated-in-use", Warning,
        "A deprecated thema is still in use",
        "Point the link at its successor, or remove it.";
    MappingWithinScheme: "mapping-within-scheme", Warning,
        "A mapping stays within one scheme",
        "Use skos:broader, skos:narrower or skos:related. Mappings are for links between schemes.";
    ExactMatchChain: "exact-match-chain", Warning,
        "Exact matches make themata of a scheme equivalent",
        "Merge the themata, or weaken a mapping to skos:closeMatch or skos:broadMatch.";
    AmbiguousLabel: "ambiguous-label", Notice,
        "An alternative label also names another thema of the scheme",
        "Add a qualifier, unless the label is meant to lead to all of them.";
    LanguageGap: "language-gap", Notice,
        "A thema lacks a language that at least half of them have",
        "Add a preferred label in that language.";
    Cluster: "disconnected-cluster", Notice,
        "A cluster of themata is cut off from the rest",
        "Link it to the other themata, or declare its head a top concept.";
    UndeclaredTop: "undeclared-top", Notice,
        "A thema has no parent and is not a top concept",
        "Give it a broader thema, or declare it with skos:topConceptOf.";
    NoScheme: "no-scheme", Notice,
        "A thema is in no scheme",
        "Add skos:inScheme. It does not follow from the hierarchy.";
    OneWayRelated: "one-way-related", Notice,
        "A related link is stated one way, where others are stated both ways",
        "Add the inverse, or remove what is left of a deleted link.";
    OneWayHierarchy: "one-way-hierarchy", Notice,
        "A hierarchical link is stated one way, where others are stated both ways",
        "Add the inverse, or remove what is left of a deleted link.";
}

impl std::str::FromStr for Check {
    type Err = String;

    fn from_str(id: &str) -> Result<Self, String> {
        let mut all = Self::ALL.iter().copied();
        all.find(|check| check.about().id == id).ok_or_else(|| {
            let ids: Vec<&str> = Self::ALL.iter().map(|check| check.about().id).collect();
            format!("the checks are {}", ids.join(", "))
        })
    }
}
