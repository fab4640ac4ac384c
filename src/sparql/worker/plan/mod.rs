//! Rewrites a query so that the engine, which has no statistics, does less. No answer changes.

mod condition;
mod count;
mod estimate;
mod identity;
mod leading;
mod order;
mod pushdown;
mod rows;

use hashbrown::HashSet;
use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern};

use super::algebra;
use super::dataset::Dataset;

pub(super) fn improve(pattern: &mut GraphPattern, dataset: &mut Dataset<'_>) {
    pushdown::push_filters(pattern, dataset);
    identity::compare_by_identity(pattern, dataset);
    arrange(pattern, &Scope::default(), dataset);
}

/// What surrounds a pattern.
#[derive(Clone, Default)]
struct Scope {
    /// The variables that are likely to have a value already. It guides estimates only.
    bound: HashSet<String>,
    /// Whether the engine may run the pattern once for each row of another.
    correlated: bool,
    graph: Option<NamedNodePattern>,
}

impl Scope {
    fn after(&self, pattern: &GraphPattern) -> Self {
        let mut scope = Self {
            correlated: true,
            ..self.clone()
        };
        pattern.on_in_scope_variable(|variable| {
            scope.bound.insert(variable.as_str().to_owned());
        });
        scope
    }
}

/// A blank node in a pattern is a variable too.
fn name_of(term: &TermPattern) -> Option<String> {
    match term {
        TermPattern::Variable(variable) => Some(variable.as_str().to_owned()),
        TermPattern::BlankNode(node) => Some(node.to_string()),
        _ => None,
    }
}

fn arrange(pattern: &mut GraphPattern, scope: &Scope, dataset: &mut Dataset<'_>) {
    use GraphPattern as P;
    if !scope.correlated && scope.graph.is_none() {
        let (below, leading) = leading::below(pattern);
        if let Some(counted) = count::from_the_index(below, leading.as_ref(), dataset) {
            *below = counted;
        }
    }
    match pattern {
        P::Bgp { .. } | P::Join { .. } => {
            *pattern = order::join(std::mem::take(pattern), scope, dataset)
        }
        P::Path { .. } | P::Values { .. } | P::Service { .. } => {}
        P::LeftJoin {
            left,
            right,
            expression,
        } => {
            let within = scope.after(left);
            if let Some(expression) = expression {
                arrange_existence(expression, &within.after(right), dataset);
            }
            arrange(right, &within, dataset);
            arrange(left, scope, dataset);
        }
        P::Lateral { left, right } => {
            arrange(right, &scope.after(left), dataset);
            arrange(left, scope, dataset);
        }
        P::Union { left, right } | P::Minus { left, right } => {
            arrange(left, scope, dataset);
            arrange(right, scope, dataset);
        }
        P::Filter {
            inner,
            expr: expression,
        }
        | P::Extend {
            inner, expression, ..
        } => {
            arrange_existence(expression, &scope.after(inner), dataset);
            arrange(inner, scope, dataset);
        }
        P::Graph { name, inner } => arrange(
            inner,
            &Scope {
                graph: Some(name.clone()),
                ..scope.clone()
            },
            dataset,
        ),
        P::Project { inner, .. } => arrange(
            inner,
            &Scope {
                bound: HashSet::new(),
                ..scope.clone()
            },
            dataset,
        ),
        P::OrderBy { inner, .. }
        | P::Group { inner, .. }
        | P::Distinct { inner }
        | P::Reduced { inner }
        | P::Slice { inner, .. } => {
            arrange(inner, scope, dataset);
        }
    }
}

fn arrange_existence(expression: &mut Expression, scope: &Scope, dataset: &mut Dataset<'_>) {
    if let Expression::Exists(pattern) = expression {
        arrange(pattern, scope, dataset);
    }
    for operand in algebra::operands(expression) {
        arrange_existence(operand, scope, dataset);
    }
}
