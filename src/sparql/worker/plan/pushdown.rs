//! Moves filters into the scans of the triple patterns that give their variable its value.

use hashbrown::HashMap;
use oxigraph::model::Variable;
use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern};

use super::super::algebra::{self, Node};
use super::super::dataset::Dataset;
use super::super::scan::Guard;
use super::condition;

/// How many places of the query can give each variable a value.
type Census = HashMap<Variable, usize>;

pub(super) fn push_filters(pattern: &mut GraphPattern, dataset: &mut Dataset<'_>) {
    let census = census(pattern);
    algebra::walk(pattern, &mut |node| match node {
        Node::Pattern(GraphPattern::LeftJoin {
            right, expression, ..
        }) => {
            *expression = expression
                .take()
                .and_then(|condition| push(condition, right, &census, dataset));
        }
        Node::Pattern(pattern @ GraphPattern::Filter { .. }) => {
            if let GraphPattern::Filter { expr, mut inner } = std::mem::take(pattern) {
                *pattern = match push(expr, &mut inner, &census, dataset) {
                    Some(expr) => GraphPattern::Filter { expr, inner },
                    None => *inner,
                };
            }
        }
        _ => {}
    });
}

fn census(pattern: &mut GraphPattern) -> Census {
    use GraphPattern as P;
    let mut census = Census::new();
    let mut note = |variable: &Variable| *census.entry(variable.clone()).or_default() += 1;
    algebra::walk(pattern, &mut |node| match node {
        Node::Pattern(leaf @ (P::Bgp { .. } | P::Path { .. } | P::Values { .. })) => {
            leaf.on_in_scope_variable(&mut note)
        }
        Node::Pattern(
            P::Extend { variable, .. }
            | P::Graph {
                name: NamedNodePattern::Variable(variable),
                ..
            },
        ) => note(variable),
        Node::Pattern(P::Group { aggregates, .. }) => {
            aggregates.iter().for_each(|(variable, _)| note(variable))
        }
        _ => {}
    });
    census
}

/// Gives what remains of the condition.
fn push(
    condition: Expression,
    into: &mut GraphPattern,
    census: &Census,
    dataset: &mut Dataset<'_>,
) -> Option<Expression> {
    if let Expression::And(a, b) = condition {
        let rest = [*a, *b].map(|part| push(part, into, census, dataset));
        return rest
            .into_iter()
            .flatten()
            .reduce(|a, b| Expression::And(a.into(), b.into()));
    }
    let test = condition::compile(&condition).map(|(variable, test)| (variable, Guard::Test(test)));
    let guard = test.or_else(|| link(&condition, true, census, dataset));
    let moved =
        guard.is_some_and(|(variable, guard)| attach(into, &variable.into(), &guard, dataset));
    (!moved).then_some(condition)
}

/// For an EXISTS with a single triple pattern, of which one end is all that depends on the row.
fn link<'a>(
    condition: &Expression,
    wanted: bool,
    census: &Census,
    dataset: &Dataset<'a>,
) -> Option<(Variable, Guard<'a>)> {
    let triple = match condition {
        Expression::Not(inner) => return link(inner, !wanted, census, dataset),
        Expression::Exists(pattern) => match &**pattern {
            GraphPattern::Bgp { patterns } if patterns.len() == 1 => &patterns[0],
            _ => return None,
        },
        _ => return None,
    };
    let shared = |term: &TermPattern| match term {
        TermPattern::Variable(variable) if census.get(variable) != Some(&1) => {
            Some(variable.clone())
        }
        _ => None,
    };
    let (variable, end) = match (shared(&triple.subject), shared(&triple.object)) {
        (Some(variable), None) => (variable, 0),
        (None, Some(variable)) => (variable, 2),
        _ => return None,
    };
    let pattern = dataset.constants(triple);
    pattern[1]
        .is_some()
        .then_some((variable, Guard::link(pattern, end, wanted)))
}

/// Guards the triple patterns that a row must match. True if that leaves no row unchecked.
fn attach<'a>(
    pattern: &mut GraphPattern,
    variable: &TermPattern,
    guard: &Guard<'a>,
    dataset: &mut Dataset<'a>,
) -> bool {
    use GraphPattern as P;
    match pattern {
        P::Bgp { patterns } => patterns.iter_mut().fold(false, |any, triple| {
            any | dataset.guard(triple, variable, guard)
        }),
        P::Join { left, right } => {
            attach(left, variable, guard, dataset) | attach(right, variable, guard, dataset)
        }
        P::Union { left, right } => {
            attach(left, variable, guard, dataset) & attach(right, variable, guard, dataset)
        }
        P::LeftJoin { left: inner, .. }
        | P::Minus { left: inner, .. }
        | P::Filter { inner, .. }
        | P::Extend { inner, .. } => attach(inner, variable, guard, dataset),
        // A link would be looked for in the wrong graph.
        P::Graph { inner, .. } => {
            matches!(guard, Guard::Test(_)) && attach(inner, variable, guard, dataset)
        }
        _ => false,
    }
}
