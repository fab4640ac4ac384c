//! The order of a join. The engine would reorder a plain join, and keeps a lateral one as it is.

use hashbrown::HashSet;
use spargebra::algebra::GraphPattern;
use spargebra::term::TriplePattern;

use super::super::dataset::Dataset;
use super::super::scan::Guard;
use super::estimate::Estimate;
use super::{Scope, arrange, name_of};

/// The engine reads all of VALUES for each row that comes in, so a longer one must come first.
const FEW_VALUES: usize = 20;
/// Up to this many parts, each is tried as the first.
const FEW_PARTS: usize = 12;

fn flatten(pattern: GraphPattern, parts: &mut Vec<GraphPattern>) {
    match pattern {
        GraphPattern::Join { left, right } => {
            flatten(*left, parts);
            flatten(*right, parts);
        }
        GraphPattern::Bgp { patterns } if !patterns.is_empty() => {
            parts.extend(patterns.into_iter().map(|triple| GraphPattern::Bgp {
                patterns: vec![triple],
            }));
        }
        other => parts.push(other),
    }
}

fn is_long(part: &GraphPattern) -> bool {
    matches!(part, GraphPattern::Values { bindings, .. } if bindings.len() > FEW_VALUES)
}

fn joined(parts: impl IntoIterator<Item = GraphPattern>) -> GraphPattern {
    let join = |left, right| GraphPattern::Join {
        left: Box::new(left),
        right: Box::new(right),
    };
    parts.into_iter().reduce(join).unwrap_or_default()
}

pub(super) fn join(
    pattern: GraphPattern,
    scope: &Scope,
    dataset: &mut Dataset<'_>,
) -> GraphPattern {
    let mut parts = Vec::new();
    flatten(pattern, &mut parts);
    // An empty group adds only the name of its graph, as any triple pattern does.
    let is_empty = |part: &GraphPattern| *part == GraphPattern::default();
    if scope.graph.is_none()
        || parts
            .iter()
            .any(|part| matches!(part, GraphPattern::Bgp { .. }) && !is_empty(part))
    {
        parts.retain(|part| !is_empty(part));
    }
    if parts.len() < 2
        && parts
            .iter()
            .all(|part| matches!(part, GraphPattern::Bgp { .. }))
    {
        return joined(parts);
    }
    let estimates: Option<Vec<_>> = parts
        .iter()
        .map(|part| Estimate::of(part, scope.graph.is_some(), dataset))
        .collect();
    let Some(estimates) =
        estimates.filter(|_| parts.iter().filter(|part| is_long(part)).count() < 2)
    else {
        return joined(
            parts
                .into_iter()
                .map(|part| left_to_the_engine(part, scope, dataset)),
        );
    };
    let mut waiting: Vec<usize> = (0..parts.len()).collect();
    let mut groups = Vec::new();
    while !waiting.is_empty() {
        let long = waiting.iter().copied().find(|&part| is_long(&parts[part]));
        let order = cheapest(long, &waiting, &estimates, scope);
        waiting.retain(|part| !order.contains(part));
        groups.push(chain(
            order.iter().map(|&part| std::mem::take(&mut parts[part])),
            dataset,
        ));
    }
    joined(groups)
}

fn left_to_the_engine(
    mut part: GraphPattern,
    scope: &Scope,
    dataset: &mut Dataset<'_>,
) -> GraphPattern {
    match &part {
        // As a subquery it gets a hash join.
        GraphPattern::Values { variables, .. } if is_long(&part) => GraphPattern::Project {
            variables: variables.clone(),
            inner: part.into(),
        },
        _ => {
            arrange(&mut part, scope, dataset);
            part
        }
    }
}

/// An order for some parts that variables connect.
fn cheapest(
    first: Option<usize>,
    waiting: &[usize],
    estimates: &[Estimate],
    scope: &Scope,
) -> Vec<usize> {
    let bound: HashSet<&str> = scope.bound.iter().map(String::as_str).collect();
    let mut starts = first.map_or_else(|| waiting.to_vec(), |first| vec![first]);
    if starts.len() > FEW_PARTS {
        starts.sort_by(|&a, &b| {
            estimates[a]
                .given(&bound)
                .1
                .total_cmp(&estimates[b].given(&bound).1)
        });
        starts.truncate(1);
    }
    let plans = starts
        .into_iter()
        .map(|start| greedy(start, waiting.to_vec(), estimates, bound.clone()));
    plans
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, order)| order)
        .unwrap_or_default()
}

/// Goes on with whatever connected part gives the fewest rows. Also gives the work of that order.
fn greedy<'a>(
    start: usize,
    mut waiting: Vec<usize>,
    estimates: &'a [Estimate],
    mut bound: HashSet<&'a str>,
) -> (f64, Vec<usize>) {
    let (mut rows, mut work, mut order, mut next) = (1.0, 0.0, Vec::new(), Some(start));
    while let Some(part) = next {
        let (each, effort) = estimates[part].given(&bound);
        (work, rows) = (work + rows * effort, rows * each);
        bound.extend(
            estimates[part]
                .variables
                .iter()
                .flatten()
                .map(String::as_str),
        );
        order.push(part);
        waiting.retain(|&other| other != part);
        let connected = waiting
            .iter()
            .copied()
            .filter(|&other| estimates[other].touches(&bound));
        next = connected.min_by(|&a, &b| {
            estimates[a]
                .given(&bound)
                .0
                .total_cmp(&estimates[b].given(&bound).0)
        });
    }
    (work, order)
}

fn chain(parts: impl Iterator<Item = GraphPattern>, dataset: &mut Dataset<'_>) -> GraphPattern {
    let mut kept: Vec<GraphPattern> = Vec::new();
    for part in parts {
        let absorbs = |earlier: &mut GraphPattern| match (earlier, &part) {
            (GraphPattern::Bgp { patterns: earlier }, GraphPattern::Bgp { patterns }) => {
                absorb(&mut earlier[0], &patterns[0], dataset)
            }
            _ => false,
        };
        if !kept.iter_mut().any(absorbs) {
            kept.push(part);
        }
    }
    let lateral = |left, right| GraphPattern::Lateral {
        left: Box::new(left),
        right: Box::new(right),
    };
    kept.into_iter().reduce(lateral).unwrap_or_default()
}

/// Makes a pattern with one variable, such as `?c a skos:Concept`, a guard of another that has it.
pub(super) fn absorb(
    into: &mut TriplePattern,
    check: &TriplePattern,
    dataset: &mut Dataset<'_>,
) -> bool {
    let (variable, end) = match (name_of(&check.subject), name_of(&check.object)) {
        (Some(_), None) => (&check.subject, 0),
        (None, Some(_)) => (&check.object, 2),
        _ => return false,
    };
    let pattern = dataset.constants(check);
    pattern[1].is_some() && dataset.guard(into, variable, &Guard::link(pattern, end, true))
}
