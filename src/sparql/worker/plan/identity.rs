//! Turns `=` into `sameTerm` where one side is never a literal, so that ids are compared.

use hashbrown::HashSet;
use oxigraph::model::Variable;
use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{TermPattern, TriplePattern};

use super::super::algebra::{self, Node};
use super::super::dataset::{Dataset, resolve};

pub(super) fn compare_by_identity(pattern: &mut GraphPattern, dataset: &Dataset<'_>) {
    let mut compares = false;
    algebra::walk(pattern, &mut |node| {
        compares |= matches!(node, Node::Expression(Expression::Equal(..)))
    });
    if !compares {
        return;
    }
    let literal = may_be_literal(pattern, dataset);
    let never_literal = |side: &Expression| matches!(side, Expression::Variable(variable) if !literal.contains(variable));
    algebra::walk(pattern, &mut |node| {
        if let Node::Expression(expression) = node
            && let Expression::Equal(a, b) = expression
            && (never_literal(a) || never_literal(b))
        {
            *expression = Expression::SameTerm(a.clone(), b.clone());
        }
    });
}

fn may_be_literal(pattern: &mut GraphPattern, dataset: &Dataset<'_>) -> HashSet<Variable> {
    use GraphPattern as P;
    // Literals sort last, and a property's triples are sorted by object.
    let has_literals = |triple: &TriplePattern| {
        let [_, property, _] = dataset.constants(triple);
        let pattern = [None, property, None];
        pattern[1].is_none()
            || dataset.graphs(true).any(|(_, graph)| {
                let last = resolve(&pattern, graph).and_then(|ids| graph.last(ids));
                last.is_some_and(|[.., object]| graph.is_literal(object))
            })
    };
    let mut found = HashSet::new();
    let mut note = |variable: &Variable| found.extend([variable.clone()]);
    algebra::walk(pattern, &mut |node| match node {
        Node::Pattern(P::Bgp { patterns }) => {
            for triple in patterns {
                if let TermPattern::Variable(object) = &triple.object
                    && has_literals(triple)
                {
                    note(object);
                }
            }
        }
        Node::Pattern(leaf @ (P::Path { .. } | P::Values { .. })) => {
            leaf.on_in_scope_variable(&mut note)
        }
        Node::Pattern(P::Extend { variable, .. }) => note(variable),
        Node::Pattern(P::Group { aggregates, .. }) => {
            aggregates.iter().for_each(|(variable, _)| note(variable))
        }
        _ => {}
    });
    found
}
