//! Counts over one triple pattern, taken from the index and handed to the engine as VALUES.

use hashbrown::{HashMap, HashSet};
use oxigraph::model::{Literal, Term, TermRef, Variable};
use spargebra::algebra::{
    AggregateExpression, AggregateFunction, Expression, Function, GraphPattern,
};
use spargebra::term::{GroundTerm, NamedNodePattern, TriplePattern};

use super::super::dataset::{Dataset, Quad};
use super::super::value::Value;
use super::estimate::Estimate;
use super::order::absorb;

/// Beyond this, the engine's own groups take less memory.
const MOST_GROUPS: usize = 100_000;
/// A scan may read this many times the rows of the most selective pattern.
const SCAN_RATIO: f64 = 20.0;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key<'a> {
    Unbound,
    Term(Value<'a>),
    Language(&'a str),
}

/// What is grouped: a triple pattern, perhaps in a graph, and the language of one of its terms.
struct Source<'p> {
    triple: TriplePattern,
    graph: Option<&'p NamedNodePattern>,
    /// The first is the language of the second.
    language: Option<(&'p Variable, &'p Variable)>,
    /// The variables of subject, predicate, object and graph.
    columns: Vec<Option<String>>,
}

impl<'p> Source<'p> {
    fn of(mut pattern: &'p GraphPattern, dataset: &mut Dataset<'_>) -> Option<Self> {
        let (mut graph, mut language) = (None, None);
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
                _ => return None,
            };
        };
        let estimates: Vec<_> = triples
            .iter()
            .map(|triple| Estimate::of_triple(triple, graph.is_some(), dataset))
            .collect();
        let main = (0..triples.len())
            .max_by_key(|&at| estimates[at].variables.iter().flatten().count())?;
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
        let mut names = std::collections::HashSet::new();
        let own = language.map(|(variable, _)| variable.as_str());
        let distinct = columns
            .iter()
            .flatten()
            .map(String::as_str)
            .chain(own)
            .all(|name| names.insert(name));
        distinct.then_some(Self {
            triple,
            graph,
            language,
            columns,
        })
    }

    fn column(&self, variable: &Variable) -> Option<usize> {
        self.columns
            .iter()
            .position(|name| name.as_deref() == Some(variable.as_str()))
    }

    /// A column, and whether it is its language that counts.
    fn key(&self, variable: &Variable) -> Option<(usize, bool)> {
        match self.language {
            Some((own, of)) if own == variable => Some((self.column(of)?, true)),
            _ => Some((self.column(variable)?, false)),
        }
    }

    /// The column whose distinct terms an aggregate counts, or `Some(None)` if it counts rows.
    fn counted(&self, aggregate: &AggregateExpression) -> Option<Option<usize>> {
        match aggregate {
            AggregateExpression::CountSolutions { distinct: false } => Some(None),
            AggregateExpression::FunctionCall {
                name: AggregateFunction::Count,
                expr: Expression::Variable(variable),
                distinct,
            } => self
                .column(variable)
                .map(|column| distinct.then_some(column)),
            _ => None,
        }
    }
}

fn key<'a>(quad: &Quad<'a>, (column, language): (usize, bool)) -> Key<'a> {
    match (cell(quad, column), language) {
        (Some(value), false) => Key::Term(value.clone()),
        (Some(&Value::Stored(graph, id)), true) if graph.is_literal(id) => {
            Key::Language(graph.kind(id).language().unwrap_or_default())
        }
        _ => Key::Unbound,
    }
}

fn cell<'q, 'a>(quad: &'q Quad<'a>, column: usize) -> Option<&'q Value<'a>> {
    [
        Some(&quad.subject),
        Some(&quad.predicate),
        Some(&quad.object),
        quad.graph_name.as_ref(),
    ][column]
}

/// `None` for a blank node, which VALUES cannot hold.
fn ground(key: &Key<'_>) -> Option<Option<GroundTerm>> {
    match key {
        Key::Unbound => Some(None),
        Key::Language(tag) => Some(Some(Literal::from(*tag).into())),
        Key::Term(value) => Term::from(TermRef::from(value.term()))
            .try_into()
            .ok()
            .map(Some),
    }
}

pub(super) fn from_the_index(
    pattern: &GraphPattern,
    dataset: &mut Dataset<'_>,
) -> Option<GraphPattern> {
    let GraphPattern::Group {
        inner,
        variables,
        aggregates,
    } = pattern
    else {
        return None;
    };
    let source = Source::of(inner, dataset)?;
    let keys: Vec<_> = variables
        .iter()
        .map(|variable| source.key(variable))
        .collect::<Option<_>>()?;
    let counted: Vec<_> = aggregates
        .iter()
        .map(|(_, aggregate)| source.counted(aggregate))
        .collect::<Option<_>>()?;

    let mut places: HashMap<Vec<Key<'_>>, usize> = HashMap::new();
    let mut tallies: Vec<Vec<usize>> = Vec::new();
    let mut seen: HashSet<(usize, usize, Value<'_>)> = HashSet::new();
    let (mut current, mut place) = (Vec::new(), 0);
    if keys.is_empty() {
        places.insert(Vec::new(), 0);
        tallies.push(vec![0; counted.len()]);
    }
    let coarse = keys
        .iter()
        .map(|&(column, _)| column)
        .chain(counted.iter().flatten().copied())
        .all(|column| column % 2 == 1);
    dataset.tally(&source.triple, source.graph, coarse, &mut |quad, weight| {
        // Triples come sorted, so the group is mostly that of the one before.
        if !keys
            .iter()
            .map(|&of| key(quad, of))
            .eq(current.iter().cloned())
        {
            current.clear();
            current.extend(keys.iter().map(|&of| key(quad, of)));
            place = places.get(&current).copied().unwrap_or_else(|| {
                places.insert(current.clone(), tallies.len());
                tallies.push(vec![0; counted.len()]);
                tallies.len() - 1
            });
        }
        for (at, distinct) in counted.iter().enumerate() {
            let value = distinct.and_then(|column| cell(quad, column));
            tallies[place][at] += value.map_or(weight, |value| {
                seen.insert((place, at, value.clone())).into()
            });
        }
        (tallies.len() <= MOST_GROUPS).then_some(())
    })?;

    let row = |(keys, &place): (&Vec<Key<'_>>, &usize)| {
        let counts = tallies[place]
            .iter()
            .map(|&count| Some(Some(Literal::from(count as u64).into())));
        keys.iter().map(ground).chain(counts).collect()
    };
    let mut groups: Vec<_> = places.iter().collect();
    groups.sort_unstable_by_key(|&(_, &place)| place);
    let variables: Vec<_> = variables
        .iter()
        .chain(aggregates.iter().map(|(variable, _)| variable))
        .cloned()
        .collect();
    Some(GraphPattern::Values {
        variables,
        bindings: groups.into_iter().map(row).collect::<Option<_>>()?,
    })
}
