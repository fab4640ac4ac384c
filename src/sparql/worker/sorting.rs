//! A query's final ORDER BY. The engine copies both terms for each comparison, and keeps every row
//! whatever the LIMIT.

use std::cmp::Ordering;

use hashbrown::HashSet;
use oxigraph::model::vocab::xsd;
use oxigraph::model::{Term, Variable};
use spareval::{ExpressionTerm, QueryEvaluationError, QuerySolution, QuerySolutionIter};
use spargebra::algebra::{Expression, GraphPattern, OrderExpression};

/// The engine holds more rows than this in less memory.
const MOST_ROWS: usize = 200_000;

pub(super) struct Sorting {
    /// The query without its order, and with a column for each key.
    pub unsorted: GraphPattern,
    shown: Vec<Variable>,
    keys: Vec<Key>,
    distinct: bool,
    start: usize,
    length: usize,
}

struct Key {
    column: usize,
    descending: bool,
    /// Whether it is the `STR` of the column.
    as_text: bool,
}

/// Its terms, and the value of each key that is a typed literal.
type Row = (QuerySolution, Vec<Option<ExpressionTerm>>);

impl Sorting {
    pub fn of(mut pattern: &GraphPattern) -> Option<Self> {
        let (mut first, mut most, mut distinct) = (0, None, false);
        if let GraphPattern::Slice {
            inner,
            start,
            length,
        } = pattern
        {
            (pattern, first, most) = (inner, *start, *length);
        }
        if let GraphPattern::Distinct { inner } = pattern {
            (pattern, distinct) = (inner, true);
        }
        let GraphPattern::Project {
            inner,
            variables: shown,
        } = pattern
        else {
            return None;
        };
        let GraphPattern::OrderBy { inner, expression } = &**inner else {
            return None;
        };
        let (mut inner, mut variables, mut keys) = (inner.clone(), shown.clone(), Vec::new());
        for order in expression {
            let (OrderExpression::Asc(key) | OrderExpression::Desc(key)) = order;
            let text_of = super::lexical::stringified(key);
            let variable = match (key, text_of) {
                (Expression::Variable(variable), _) | (_, Some(variable)) => variable.clone(),
                _ => {
                    let variable = Variable::new_unchecked(format!("key {}", keys.len()));
                    inner = GraphPattern::Extend {
                        inner,
                        variable: variable.clone(),
                        expression: key.clone(),
                    }
                    .into();
                    variable
                }
            };
            let column = variables
                .iter()
                .position(|other| *other == variable)
                .unwrap_or(variables.len());
            variables.extend((column == variables.len()).then_some(variable));
            keys.push(Key {
                column,
                descending: matches!(order, OrderExpression::Desc(_)),
                as_text: text_of.is_some(),
            });
        }
        Some(Self {
            unsorted: GraphPattern::Project { inner, variables },
            shown: shown.clone(),
            keys,
            distinct,
            start: first,
            length: most.unwrap_or(usize::MAX),
        })
    }

    /// `None` if it must be left to the engine: there are too many rows, or one key has literals of
    /// several types, between which the order is the engine's to choose.
    pub fn apply<'a>(
        self,
        solutions: QuerySolutionIter<'_>,
    ) -> Result<Option<QuerySolutionIter<'a>>, QueryEvaluationError> {
        let needed = if self.distinct {
            usize::MAX
        } else {
            self.start.saturating_add(self.length)
        };
        let mut families = vec![None; self.keys.len()];
        let mut rows: Vec<Row> = Vec::new();
        for solution in solutions {
            let (terms, mut values) = (solution?, Vec::new());
            for (at, key) in self.keys.iter().enumerate() {
                let Some(Term::Literal(literal)) = terms.get(key.column).filter(|_| !key.as_text)
                else {
                    continue;
                };
                let typed = literal.language().is_none() && literal.datatype() != xsd::STRING;
                let value = typed.then(|| ExpressionTerm::from(Term::from(literal.clone())));
                let own = value.as_ref().map_or(Some(Family::Text), Family::of);
                if own.is_none_or(|own| *families[at].get_or_insert(own) != own) {
                    return Ok(None);
                }
                if typed {
                    values.resize(at, None);
                    values.push(value);
                }
            }
            rows.push((terms, values));
            if rows.len() > needed.saturating_mul(2).max(64) {
                rows.select_nth_unstable_by(needed, |a, b| self.compare(a, b));
                rows.truncate(needed);
            } else if rows.len() > MOST_ROWS {
                return Ok(None);
            }
        }
        rows.sort_unstable_by(|a, b| self.compare(a, b));
        let (width, mut seen) = (self.shown.len(), HashSet::new());
        let shown = rows
            .into_iter()
            .map(move |(terms, _)| terms.values()[..width].to_vec());
        let kept = shown.filter(move |terms| !self.distinct || seen.insert(terms.clone()));
        Ok(Some(QuerySolutionIter::from_tuples(
            self.shown.into(),
            kept.skip(self.start).take(self.length).map(Ok),
        )))
    }

    fn compare(&self, a: &Row, b: &Row) -> Ordering {
        use ExpressionTerm as V;
        let by_key = self.keys.iter().enumerate().map(|(at, key)| {
            let by_value = match (
                a.1.get(at).and_then(Option::as_ref),
                b.1.get(at).and_then(Option::as_ref),
            ) {
                (Some(V::IntegerLiteral(a)), Some(V::IntegerLiteral(b))) => a.partial_cmp(b),
                (Some(V::DecimalLiteral(a)), Some(V::DecimalLiteral(b))) => a.partial_cmp(b),
                (Some(V::DateLiteral(a)), Some(V::DateLiteral(b))) => a.partial_cmp(b),
                (Some(V::DateTimeLiteral(a)), Some(V::DateTimeLiteral(b))) => a.partial_cmp(b),
                _ => None,
            };
            let order = by_value.unwrap_or_else(|| key.spelling(a).cmp(&key.spelling(b)));
            if key.descending {
                order.reverse()
            } else {
                order
            }
        });
        by_key
            .into_iter()
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    }
}

/// Literals that have a total order among them.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Text,
    Integer,
    Decimal,
    /// With a time zone, or without.
    Date(bool),
    DateTime(bool),
}

impl Family {
    fn of(value: &ExpressionTerm) -> Option<Self> {
        match value {
            ExpressionTerm::IntegerLiteral(_) => Some(Self::Integer),
            ExpressionTerm::DecimalLiteral(_) => Some(Self::Decimal),
            ExpressionTerm::DateLiteral(date) => Some(Self::Date(date.timezone().is_some())),
            ExpressionTerm::DateTimeLiteral(time) => {
                Some(Self::DateTime(time.timezone().is_some()))
            }
            _ => None,
        }
    }
}

impl Key {
    /// Sorts as the engine does: by kind and text, and a text in a language before the same in none.
    fn spelling<'r>(&self, row: &'r Row) -> (u8, &'r str, bool, Option<&'r str>) {
        match (row.0.get(self.column), self.as_text) {
            (None, _) | (Some(Term::BlankNode(_)), true) => (0, "", false, None),
            (Some(Term::BlankNode(node)), _) => (1, node.as_str(), false, None),
            (Some(Term::NamedNode(iri)), _) => (2, iri.as_str(), false, None),
            (Some(Term::Literal(literal)), true) => (2, literal.value(), false, None),
            (Some(Term::Literal(literal)), _) => (
                3,
                literal.value(),
                literal.language().is_none(),
                literal.language(),
            ),
        }
    }
}
