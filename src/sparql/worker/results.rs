//! Results in the format that a request asks for.

use std::io::Write;
use std::sync::Arc;

use oxigraph::model::vocab::xsd;
use oxigraph::model::{Literal, Term, TermRef, Triple};
use oxigraph::sparql::results::QueryResultsSerializer;
use spareval::{QueryEvaluationError, QuerySolutionIter};

use crate::export::{Prefixes, Serializer, Syntax};
use crate::model::Description;
use crate::sparql::{Failure, Request, Table};

/// Takes the media type of a result, and then its bytes.
pub(super) trait Sink: Write {
    fn begin(&mut self, media_type: &str);
}

fn begin_table(request: &Request, out: &mut dyn Sink) -> Result<QueryResultsSerializer, Failure> {
    let offer = || Failure::NoFormat(Table::STANDARD.map(Table::media_type).join(", "));
    let table = request.table.ok_or_else(offer)?;
    out.begin(table.media_type());
    if table == Table::Sheet {
        // Without a byte-order mark, Excel reads UTF-8 as a local code page.
        out.write_all("\u{feff}".as_bytes())?;
    }
    Ok(QueryResultsSerializer::from_format(table.standard()))
}

pub(super) fn boolean(value: bool, request: &Request, out: &mut dyn Sink) -> Result<(), Failure> {
    begin_table(request, out)?.serialize_boolean_to_writer(out, value)?;
    Ok(())
}

pub(super) fn solutions(
    solutions: QuerySolutionIter<'_>,
    request: &Request,
    out: &mut dyn Sink,
) -> Result<(), Failure> {
    let variables = solutions.variables().to_vec();
    let (serializer, solutions) = (
        begin_table(request, out)?,
        solutions.take(request.most_rows.unwrap_or(usize::MAX)),
    );
    if request.table == Some(Table::Json) {
        return super::json::solutions(&variables, solutions, out);
    }
    let mut table = serializer.serialize_solutions_to_writer(out, variables)?;
    for solution in solutions {
        let solution = solution?;
        if request.table == Some(Table::Sheet) {
            let cells: Vec<_> = solution
                .iter()
                .map(|(variable, term)| (variable, as_text(term)))
                .collect();
            table.serialize(cells.iter().map(|(variable, term)| (*variable, term)))?;
        } else {
            table.serialize(&solution)?;
        }
    }
    table.finish()?;
    Ok(())
}

/// Puts an apostrophe before a text that a spreadsheet would run as a formula.
fn as_text(term: &Term) -> Term {
    let Term::Literal(literal) = term else {
        return term.clone();
    };
    let text = literal.value();
    let number = [xsd::INTEGER, xsd::DECIMAL, xsd::DOUBLE].contains(&literal.datatype())
        && text.parse::<f64>().is_ok();
    let formula = text.starts_with(['\t', '\r'])
        || text
            .trim_start()
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if formula && !number {
        Literal::from(format!("'{text}")).into()
    } else {
        term.clone()
    }
}

pub(super) struct GraphOutput<'a> {
    serializer: Serializer,
    text: String,
    /// How many more triples are wanted.
    room: usize,
    out: &'a mut dyn Sink,
}

impl<'a> GraphOutput<'a> {
    pub fn begin(request: &Request, out: &'a mut dyn Sink) -> Result<Self, Failure> {
        let offer = || Failure::NoFormat(Syntax::GRAPHS.map(Syntax::media_type).join(", "));
        let syntax = request.graph.ok_or_else(offer)?;
        out.begin(syntax.media_type());
        // In JSON-LD a prefix would capture a computed IRI that has the prefix's name as its scheme.
        let prefixes = if syntax == Syntax::JsonLd {
            Arc::default()
        } else {
            Arc::clone(Prefixes::common())
        };
        let serializer = Serializer::new(syntax, prefixes);
        Ok(Self {
            text: serializer.head(),
            serializer,
            room: request.most_rows.unwrap_or(usize::MAX),
            out,
        })
    }

    pub fn is_full(&self) -> bool {
        self.room == 0
    }

    pub fn write(&mut self, mut about: Description<'_>) -> Result<(), Failure> {
        about.statements.truncate(self.room);
        self.room -= about.statements.len();
        if !about.statements.is_empty() {
            let written = self.serializer.describe(&about, &mut self.text);
            written.map_err(|inexpressible| {
                Failure::NoFormat(format!("another syntax: {inexpressible}"))
            })?;
            self.out.write_all(self.text.as_bytes())?;
            self.text.clear();
        }
        Ok(())
    }

    /// Writes triples as they come, gathering those of one subject that are adjacent.
    pub fn construct(
        mut self,
        triples: impl Iterator<Item = Result<Triple, QueryEvaluationError>>,
    ) -> Result<(), Failure> {
        let mut triples = triples.take(self.room).peekable();
        while let Some(first) = triples.next().transpose()? {
            let mut run = vec![first];
            while run.len() < 1000
                && let Some(next) =
                    triples.next_if(|t| t.as_ref().is_ok_and(|t| t.subject == run[0].subject))
            {
                run.push(next?);
            }
            run.sort_by(|a, b| a.predicate.cmp(&b.predicate));
            self.write(Description {
                subject: TermRef::from(run[0].subject.as_ref()).into(),
                statements: run
                    .iter()
                    .map(|t| (t.predicate.as_str(), t.object.as_ref().into()))
                    .collect(),
            })?;
        }
        self.finish()
    }

    pub fn finish(self) -> Result<(), Failure> {
        Ok(self
            .out
            .write_all((self.text + self.serializer.foot()).as_bytes())?)
    }
}
