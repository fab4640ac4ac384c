//! Keeps `STR`, `DATATYPE` and `SAMPLE` true to the data.
//!
//! The engine turns a typed literal into a value before any function sees it, so `STR` of the
//! notation `"004.60"^^xsd:decimal` would be `4.6`. But it asks the dataset for that value right
//! before the call. The dataset notes the literal here, and our own functions answer from the note.

use std::cell::RefCell;

use oxigraph::model::{Literal, NamedNode, Term, Variable};
use spareval::QueryEvaluator;
use spargebra::algebra::{
    AggregateExpression, AggregateFunction, Expression, Function, GraphPattern,
};

use super::algebra::Node;

const STR: &str = "urn:x-themata:function:str";
const DATATYPE: &str = "urn:x-themata:function:datatype";

/// Also put before a datatype, to make the engine carry a literal without reading it.
const WRAP: &str = "urn:x-themata:function:wrap:";

thread_local! {
    static LAST_READ: RefCell<Option<Literal>> = const { RefCell::new(None) };
}

/// Takes the literal that was just read if it is typed, and `None` for any other term.
pub(super) fn note(literal: Option<Literal>) {
    LAST_READ.set(literal);
}

pub(super) fn rewrite(node: Node<'_>) {
    match node {
        Node::Expression(expression) => rewrite_call(expression),
        Node::Pattern(GraphPattern::Group { aggregates, .. }) => aggregates
            .iter_mut()
            .for_each(|(_, aggregate)| rewrite_aggregate(aggregate)),
        Node::Pattern(_) => {}
    }
}

/// Sends calls on a variable to our functions, and works out those on a constant.
fn rewrite_call(expression: &mut Expression) {
    let Expression::FunctionCall(function, arguments) = expression else {
        return;
    };
    match (&*function, &arguments[..]) {
        (Function::Str, [Expression::Variable(_)]) => *function = custom(STR),
        (Function::Datatype, [Expression::Variable(_)]) => *function = custom(DATATYPE),
        (Function::Str, [Expression::Literal(l)]) => *expression = Literal::from(l.value()).into(),
        (Function::Datatype, [Expression::Literal(l)]) => {
            *expression = l.datatype().into_owned().into()
        }
        _ => {}
    }
}

fn rewrite_aggregate(aggregate: &mut AggregateExpression) {
    if let AggregateExpression::FunctionCall {
        name: AggregateFunction::Sample,
        expr: variable @ Expression::Variable(_),
        ..
    } = aggregate
    {
        *variable = Expression::FunctionCall(custom(WRAP), vec![variable.clone()]);
    }
}

/// Gives a sampled literal its own datatype back.
pub(super) fn unwrap(term: Term) -> Term {
    let Term::Literal(literal) = &term else {
        return term;
    };
    match literal.datatype().as_str().strip_prefix(WRAP) {
        Some(datatype) => {
            Literal::new_typed_literal(literal.value(), NamedNode::new_unchecked(datatype)).into()
        }
        None => term,
    }
}

/// The variable of a rewritten `STR(?variable)`.
pub(super) fn stringified(expression: &Expression) -> Option<&Variable> {
    match expression {
        Expression::FunctionCall(Function::Custom(name), arguments) if name.as_str() == STR => {
            match &arguments[..] {
                [Expression::Variable(variable)] => Some(variable),
                _ => None,
            }
        }
        _ => None,
    }
}

fn custom(iri: &str) -> Function {
    Function::Custom(NamedNode::new_unchecked(iri))
}

fn as_written<T>(literal: &Literal, read: impl Fn(&Literal) -> T) -> T {
    read(LAST_READ.take().as_ref().unwrap_or(literal))
}

pub(super) fn register(evaluator: QueryEvaluator) -> QueryEvaluator {
    evaluator
        .with_custom_function(NamedNode::new_unchecked(WRAP), |arguments| {
            let wrapped = LAST_READ.take().map(|literal| {
                let datatype =
                    NamedNode::new_unchecked(format!("{WRAP}{}", literal.datatype().as_str()));
                Literal::new_typed_literal(literal.value(), datatype).into()
            });
            wrapped.or_else(|| arguments.first().cloned())
        })
        .with_custom_function(NamedNode::new_unchecked(STR), |arguments| match arguments {
            [Term::NamedNode(iri)] => Some(Literal::from(iri.as_str()).into()),
            [Term::Literal(literal)] => {
                Some(as_written(literal, |l| Literal::from(l.value())).into())
            }
            _ => None,
        })
        .with_custom_function(
            NamedNode::new_unchecked(DATATYPE),
            |arguments| match arguments {
                [Term::Literal(literal)] => {
                    Some(as_written(literal, |l| l.datatype().into_owned()).into())
                }
                _ => None,
            },
        )
}
