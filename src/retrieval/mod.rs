//! Searching a thesaurus as libraries do. SRU and Z39.50 each translate their queries into the one
//! model here, whose results are the terms of the [Zthes](https://zthes.z3950.org/) profile.

pub mod cql;
mod evaluate;
mod pattern;
mod present;
mod scan;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use evaluate::search;
pub use pattern::Pattern;
pub use present::Schema;
pub use scan::scan;

use crate::model::TermKey;

/// In one query.
pub const MOST_BOOLEANS: usize = 32;

/// Stands for the record of the thesaurus itself.
pub const WHOLE: TermKey = TermKey {
    owner: crate::store::TermId::ABSENT,
    nomen: crate::store::TermId::ABSENT,
};

#[derive(Debug)]
pub enum Query {
    Clause(Clause),
    Boolean(Box<Self>, Boolean, Box<Self>),
    /// An earlier result.
    Set(Arc<[TermKey]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Boolean {
    And,
    Or,
    Not,
}

#[derive(Debug)]
pub struct Clause {
    pub index: Index,
    pub relation: Relation,
    pub pattern: Pattern,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Index {
    Id,
    Name,
    Note,
    /// Names, notes, notations and the id.
    Anywhere,
    /// One element of the record, such as `termQualifier`.
    Element(&'static str),
    /// The targets of the relations of this type that the term with this id has.
    Related(String),
    /// `start` or `whole`.
    Admin,
    AllRecords,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Exact,
    /// The words, one after another.
    Phrase,
    AllWords,
    AnyWord,
    /// The whole text compares with the pattern in one of these ways: less, equal, greater.
    Order([bool; 3]),
}

/// Why a query has no answer, with the part of it that is at fault.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(pub Problem, pub String);

macro_rules! problems {
    ($($name:ident: $sru:literal, $bib1:literal, $message:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Problem { $($name,)* }

        impl Problem {
            /// Its numbers in SRU and in Bib-1, and its words.
            pub fn facts(self) -> (u16, u16, &'static str) {
                match self { $(Self::$name => ($sru, $bib1, $message),)* }
            }
        }
    };
}

problems! {
    System: 1, 2, "General system error";
    Operation: 4, 100, "Unsupported operation";
    Version: 5, 100, "Unsupported version";
    Value: 6, 100, "Unsupported parameter value";
    Missing: 7, 100, "Mandatory parameter not supplied";
    Parameter: 8, 100, "Unsupported parameter";
    Syntax: 10, 108, "Query syntax error";
    QueryType: 11, 107, "Unsupported query type";
    TooLong: 12, 11, "Too many characters in query";
    Parentheses: 13, 108, "Invalid or unsupported use of parentheses";
    Quotes: 14, 108, "Invalid or unsupported use of quotes";
    ContextSet: 15, 121, "Unsupported context set";
    Index: 16, 114, "Unsupported index";
    Relation: 19, 117, "Unsupported relation";
    Modifier: 20, 113, "Unsupported relation modifier";
    Combination: 22, 123, "Unsupported combination of relation and index";
    EmptyTerm: 27, 125, "Empty term unsupported";
    Truncation: 28, 120, "Masking character not supported";
    Anchor: 32, 119, "Anchoring character in unsupported position";
    Term: 36, 125, "Term in invalid format for index or relation";
    Booleans: 38, 6, "Too many boolean operators in query";
    Proximity: 39, 110, "Proximity not supported";
    BooleanModifier: 46, 110, "Unsupported boolean modifier";
    NoSet: 51, 30, "Result set does not exist";
    SetExists: 50, 21, "Result set exists";
    TooMuch: 60, 31, "Result set not created: too many matching records";
    Start: 61, 13, "First record position out of range";
    Schema: 66, 239, "Unknown schema for retrieval";
    ElementSet: 66, 25, "Unknown element set";
    NotInSchema: 67, 238, "Record not available in this schema";
    RecordSize: 70, 17, "Record too large to send";
    Packing: 71, 100, "Unsupported record packing";
    XPath: 72, 100, "XPath retrieval unsupported";
    Sorting: 80, 100, "Sort not supported";
    Stylesheet: 110, 100, "Stylesheets not supported";
    ScanPosition: 120, 233, "Response position out of range";
    ScanStep: 6, 205, "Only a step of zero is supported";
    Database: 235, 235, "Database does not exist";
    Databases: 235, 111, "Too many databases";
}

impl Problem {
    pub fn about<T>(self, details: impl std::fmt::Display) -> Result<T, Diagnostic> {
        Err(Diagnostic(self, details.to_string()))
    }
}
