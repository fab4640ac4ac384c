//! Keeps `STR` and `DATATYPE` true to the data.
//!
//! The engine turns a typed literal into a value before any function sees it, so `STR` of the
//! notation `"004.60"^^xsd:decimal` would be `4.6`. But it asks the dataset for that value right
//! before the call. The dataset notes the literal here, and our own functions answer from the note.

use std::cell::RefCell;

use oxigraph::model::{Literal, NamedNode, Term};
use spareval::QueryEvaluator;
use spargebra::algebra::{Expression, Function};

const STR: &str = "urn:x-themata:function:str";
const DATATYPE: &str = "urn:x-themata:function:datatype";

thread_local! {
    static LAST_READ: RefCell<Option<Literal>> = const { RefCell::new(None) };
}

/// Takes the literal that was just read if it is typed, and `None` for any other term.
pub(super) fn note(literal: Option<Literal>) {
    LAST_READ.set(literal);
}

/// Sends calls on a variable to our functions, and works out those on a constant.
pub(super) fn rewrite(expression: &mut Expression) {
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

fn custom(iri: &str) -> Function {
    Function::Custom(NamedNode::new_unchecked(iri))
}

fn as_written<T>(literal: &Literal, read: impl Fn(&Literal) -> T) -> T {
    read(LAST_READ.take().as_ref().unwrap_or(literal))
}

pub(super) fn register(evaluator: QueryEvaluator) -> QueryEvaluator {
    evaluator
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
