//! The rows under a `GROUP BY`, where the dataset can give them without the engine.

use oxigraph::model::Variable;
use spargebra::algebra::{Expression, Function, GraphPattern};
use spargebra::term::{NamedNodePattern, TriplePattern};

use super::super::dataset::{Dataset, Row, Slot, Step};
use super::estimate::Estimate;
use super::order::{self, absorb};
use super::{Scope, name_of};

/// A scan may read this many times the rows of the most selective pattern.
const SCAN_RATIO: f64 = 20.0;

pub(super) struct Rows<'p, 'a> {
    origin: Origin<'p, 'a>,
    /// The first is the language of the second.
    pub language: Option<(&'p Variable, &'p Variable)>,
    /// The variable of each.
    columns: Vec<Option<String>>,
}

enum Origin<'p, 'a> {
    /// One pattern, perhaps in a graph. The columns are subject, predicate, object and graph.
    Scan(Box<TriplePattern>, Option<&'p NamedNodePattern>),
    Join(Vec<Step<'a>>),
}

/// Two variables, and whether they are to be the same term.
type Comparison<'p> = (&'p Variable, &'p Variable, bool);

impl<'p, 'a> Rows<'p, 'a> {
    pub fn of(mut pattern: &'p GraphPattern, dataset: &mut Dataset<'a>) -> Option<Self> {
        let (mut graph, mut language, mut comparisons) = (None, None, Vec::new());
        let triples = loop {
            pattern = match pattern {
                GraphPattern::Bgp { patterns } => break patterns,
                GraphPattern::Graph { name, inner }
                    if graph.is_none() && dataset.from_named.is_none() =>
                {
                    graph = Some(name);
                    inner
                }
                GraphPattern::Extend {
                    inner,
                    variable,
                    expression: Expression::FunctionCall(Function::Lang, arguments),
                } => {
                    let ([Expression::Variable(of)], None) = (&arguments[..], language) else {
                        return None;
                    };
                    language = Some((variable, of));
                    inner
                }
                GraphPattern::Filter { expr, inner } => {
                    gather(expr, true, &mut comparisons)?;
                    inner
                }
                _ => return None,
            };
        };
        let scan = comparisons
            .is_empty()
            .then(|| scan(triples, graph, dataset))
            .flatten();
        let (origin, columns) = scan.or_else(|| {
            graph
                .is_none()
                .then(|| join(triples, &comparisons, dataset))?
        })?;
        let mut names = std::collections::HashSet::new();
        let own = language.map(|(variable, _)| variable.as_str());
        let distinct = columns
            .iter()
            .flatten()
            .map(String::as_str)
            .chain(own)
            .all(|name| names.insert(name));
        distinct.then_some(Self {
            origin,
            language,
            columns,
        })
    }

    pub fn column(&self, variable: &Variable) -> Option<usize> {
        column(&self.columns, variable.as_str())
    }

    /// Gives each row with a weight, until `visit` gives `None`. One may stand for all that agree
    /// with it in the columns that are `needed`, with their number as its weight.
    pub fn each(
        &self,
        dataset: &Dataset<'a>,
        mut needed: impl Iterator<Item = usize>,
        visit: &mut impl FnMut(&Row<'a>, usize) -> Option<()>,
    ) -> Option<()> {
        match &self.origin {
            Origin::Scan(triple, graph) => {
                dataset.tally(triple, *graph, needed.all(|column| column % 2 == 1), visit)
            }
            Origin::Join(steps) => {
                dataset.join(steps, &mut vec![None; self.columns.len()], &mut |row| {
                    visit(row, 1)
                })
            }
        }
    }
}

fn column(columns: &[Option<String>], name: &str) -> Option<usize> {
    columns.iter().position(|own| own.as_deref() == Some(name))
}

/// `None` unless a condition is nothing but comparisons of variables by identity.
fn gather<'p>(
    condition: &'p Expression,
    wanted: bool,
    found: &mut Vec<Comparison<'p>>,
) -> Option<()> {
    match condition {
        Expression::Not(inner) => gather(inner, !wanted, found),
        Expression::And(a, b) if wanted => gather(a, true, found).and(gather(b, true, found)),
        Expression::SameTerm(a, b) => match (&**a, &**b) {
            (Expression::Variable(a), Expression::Variable(b)) => {
                found.push((a, b, wanted));
                Some(())
            }
            _ => None,
        },
        _ => None,
    }
}

/// One of the patterns, if the others can be its guards.
fn scan<'p, 'a>(
    triples: &[TriplePattern],
    graph: Option<&'p NamedNodePattern>,
    dataset: &mut Dataset<'a>,
) -> Option<(Origin<'p, 'a>, Vec<Option<String>>)> {
    let estimates: Vec<_> = triples
        .iter()
        .map(|triple| Estimate::of_triple(triple, graph.is_some(), dataset))
        .collect();
    let main =
        (0..triples.len()).max_by_key(|&at| estimates[at].variables.iter().flatten().count())?;
    let mut triple = triples[main].clone();
    for at in (0..triples.len()).filter(|&at| at != main) {
        let worthwhile = estimates[main].rows <= SCAN_RATIO * (estimates[at].rows + 1.0);
        (worthwhile && absorb(&mut triple, &triples[at], dataset)).then_some(())?;
    }
    let mut columns = estimates[main].variables.clone();
    columns.push(match graph {
        Some(NamedNodePattern::Variable(name)) => Some(name.as_str().to_owned()),
        _ => None,
    });
    Some((Origin::Scan(triple.into(), graph), columns))
}

/// The patterns in their best order, if variables connect them all.
fn join<'p, 'a>(
    triples: &[TriplePattern],
    comparisons: &[Comparison<'_>],
    dataset: &mut Dataset<'a>,
) -> Option<(Origin<'p, 'a>, Vec<Option<String>>)> {
    let mut planned = order::join(
        GraphPattern::Bgp {
            patterns: triples.to_vec(),
        },
        &Scope::default(),
        dataset,
    );
    let mut parts = Vec::new();
    while let GraphPattern::Lateral { left, right } = planned {
        parts.push(*right);
        planned = *left;
    }
    let (mut steps, mut columns, mut waiting) = (Vec::new(), Vec::new(), comparisons.to_vec());
    for part in parts.into_iter().chain([planned]).rev() {
        let GraphPattern::Bgp { patterns } = part else {
            return None;
        };
        let triple = patterns.first()?;
        let (bound, mut constants) = (columns.len(), dataset.constants(triple).into_iter());
        let slots = [
            &triple.subject,
            &triple.predicate.clone().into(),
            &triple.object,
        ]
        .map(|term| {
            let (constant, name) = (constants.next().flatten(), name_of(term));
            constant
                .map(Slot::Constant)
                .or_else(|| column(&columns[..bound], name.as_ref()?).map(Slot::Read))
                .unwrap_or_else(|| {
                    columns.push(name);
                    Slot::Bind(columns.len() - 1)
                })
        });
        let mut comparisons = Vec::new();
        waiting.retain(|&(a, b, same)| {
            let both = column(&columns, a.as_str()).zip(column(&columns, b.as_str()));
            comparisons.extend(both.map(|(a, b)| (a, b, same)));
            both.is_none()
        });
        steps.push(Step { slots, comparisons });
    }
    waiting.is_empty().then_some((Origin::Join(steps), columns))
}
