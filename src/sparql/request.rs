//! A query, with the dataset and the formats that its client asks for.

use oxigraph::sparql::results::QueryResultsFormat;
use serde::{Deserialize, Serialize};

use crate::export::Syntax;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Request {
    pub query: String,
    /// What relative IRIs are resolved against, unless the query has a BASE.
    pub base: Option<String>,
    /// Ends the result after this many rows or triples.
    pub most_rows: Option<usize>,
    /// If either list has a graph, the two replace the query's FROM and FROM NAMED.
    pub default_graphs: Vec<String>,
    pub named_graphs: Vec<String>,
    /// The format for SELECT and ASK. Which of the two applies is known only after parsing.
    pub table: Option<Table>,
    /// The format for CONSTRUCT and DESCRIBE.
    pub graph: Option<Syntax>,
    /// If so, the text is no query, and the answer is a [`super::Difference`].
    pub write: Option<Write>,
    /// The graph that is written where the text names none.
    pub target: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Write {
    Update,
    /// The text is RDF.
    Upload {
        media_type: String,
        replaces: bool,
    },
}

impl Request {
    /// What a format's name means for a table and for a graph. `json` and `xml` fit both.
    pub fn formats_named(name: &str) -> Option<(Option<Table>, Option<Syntax>)> {
        let standard =
            QueryResultsFormat::from_extension(name).or(QueryResultsFormat::from_media_type(name));
        let table = Table::STANDARD
            .into_iter()
            .find(|table| Some(table.standard()) == standard);
        let table = table.or((name == "sheet").then_some(Table::Sheet));
        let graph = match name {
            "json" => Some(Syntax::JsonLd),
            "xml" => Some(Syntax::RdfXml),
            name => name.parse().ok(),
        };
        (table.is_some() || graph.is_some()).then_some((table, graph))
    }
}

/// The formats of solutions and booleans.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Table {
    Json,
    Xml,
    Csv,
    Tsv,
    /// CSV in which no cell is a formula.
    Sheet,
}

impl Table {
    pub const STANDARD: [Self; 4] = [Self::Json, Self::Xml, Self::Csv, Self::Tsv];

    pub(super) fn standard(self) -> QueryResultsFormat {
        match self {
            Self::Json => QueryResultsFormat::Json,
            Self::Xml => QueryResultsFormat::Xml,
            Self::Csv | Self::Sheet => QueryResultsFormat::Csv,
            Self::Tsv => QueryResultsFormat::Tsv,
        }
    }

    pub fn media_type(self) -> &'static str {
        let with_charset = self.standard().media_type();
        with_charset.split(';').next().unwrap_or(with_charset)
    }
}
