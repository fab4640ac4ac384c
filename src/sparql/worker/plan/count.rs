//! Counts over a pattern or a join, taken from the index and handed to the engine as VALUES.

use hashbrown::{HashMap, HashSet};
use oxigraph::model::{Literal, Term, TermRef, Variable};
use spargebra::algebra::{AggregateExpression, AggregateFunction, Expression, GraphPattern};
use spargebra::term::GroundTerm;

use super::super::dataset::{Dataset, Row};
use super::super::value::Value;
use super::leading::Leading;
use super::rows::Rows;

/// Beyond this, the engine's own groups take less memory.
const MOST_GROUPS: usize = 100_000;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key<'a> {
    Unbound,
    Term(Value<'a>),
    Language(&'a str),
}

/// A column, and whether it is its language that counts.
fn key_of(rows: &Rows<'_, '_>, variable: &Variable) -> Option<(usize, bool)> {
    match rows.language {
        Some((own, of)) if own == variable => Some((rows.column(of)?, true)),
        _ => Some((rows.column(variable)?, false)),
    }
}

/// The column whose distinct terms an aggregate counts, or `Some(None)` if it counts rows.
fn counted(rows: &Rows<'_, '_>, aggregate: &AggregateExpression) -> Option<Option<usize>> {
    match aggregate {
        AggregateExpression::CountSolutions { distinct: false } => Some(None),
        AggregateExpression::FunctionCall {
            name: AggregateFunction::Count,
            expr: Expression::Variable(variable),
            distinct,
        } => rows
            .column(variable)
            .map(|column| distinct.then_some(column)),
        _ => None,
    }
}

fn key<'a>(row: &Row<'a>, (column, language): (usize, bool)) -> Key<'a> {
    match (&row[column], language) {
        (Some(value), false) => Key::Term(value.clone()),
        (&Some(Value::Stored(graph, id)), true) if graph.is_literal(id) => {
            Key::Language(graph.kind(id).language().unwrap_or_default())
        }
        _ => Key::Unbound,
    }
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
    leading: Option<&Leading>,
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
    let rows = Rows::of(inner, dataset)?;
    let keys: Vec<_> = variables
        .iter()
        .map(|variable| key_of(&rows, variable))
        .collect::<Option<_>>()?;
    let counted: Vec<_> = aggregates
        .iter()
        .map(|(_, aggregate)| counted(&rows, aggregate))
        .collect::<Option<_>>()?;

    let mut places: HashMap<Vec<Key<'_>>, usize> = HashMap::new();
    let mut tallies: Vec<Vec<usize>> = Vec::new();
    let mut seen: HashSet<(usize, usize, Value<'_>)> = HashSet::new();
    let (mut current, mut place) = (Vec::new(), 0);
    if keys.is_empty() {
        places.insert(Vec::new(), 0);
        tallies.push(vec![0; counted.len()]);
    }
    let needed = keys
        .iter()
        .map(|&(column, _)| column)
        .chain(counted.iter().flatten().copied());
    rows.each(dataset, needed, &mut |row, weight| {
        // Triples come sorted, so the group is mostly that of the one before.
        if !keys
            .iter()
            .map(|&of| key(row, of))
            .eq(current.iter().cloned())
        {
            current.clear();
            current.extend(keys.iter().map(|&of| key(row, of)));
            place = places.get(&current).copied().unwrap_or_else(|| {
                places.insert(current.clone(), tallies.len());
                tallies.push(vec![0; counted.len()]);
                tallies.len() - 1
            });
        }
        for (at, distinct) in counted.iter().enumerate() {
            let value = distinct.and_then(|column| row[column].as_ref());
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
    if let Some(leading) = leading
        && let Some(at) = aggregates
            .iter()
            .position(|(variable, _)| *variable == leading.key)
    {
        leading.keep(&mut groups, |&(_, &place)| tallies[place][at]);
    }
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
