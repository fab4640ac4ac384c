//! Conditions on one variable, as tests that read a stored term in place.

use std::borrow::Cow;
use std::cell::Cell;
use std::rc::Rc;

use oxigraph::model::vocab::xsd;
use oxigraph::model::{Term, Variable};
use regex::RegexBuilder;
use spargebra::algebra::{Expression, Function};

use super::super::scan::Test;
use crate::store::{self, Graph, Kind, TermId};

/// The engine's own limit.
const LARGEST_REGEX: usize = 1_000_000;

/// The text of a string, and whether it is without a language. `None` is an error.
type Reading = Box<dyn for<'g> Fn(&'g Graph, TermId) -> Option<(Cow<'g, str>, bool)>>;

type OnText = Box<dyn Fn(&str, bool) -> Option<bool>>;

/// `None` if the condition has other variables, or something that is left to the engine.
pub(super) fn compile(condition: &Expression) -> Option<(Variable, Test)> {
    let mut compiler = Compiler::default();
    let test = compiler.test(condition)?;
    let test = if compiler.reads_text {
        test
    } else {
        once_for_a_kind(test)
    };
    Some((compiler.variable?, test))
}

/// A scan meets the terms of one language in a row, and this tests only the first of them.
fn once_for_a_kind(test: Test) -> Test {
    let last = Cell::new((std::ptr::null::<Graph>(), 0, 0, None));
    Rc::new(move |graph, id| {
        let (home, start, end, outcome) = last.get();
        if std::ptr::eq(home, graph) && (start..end).contains(&id.index()) {
            return outcome;
        }
        let (alike, outcome) = (graph.of_same_kind(id), test(graph, id));
        last.set((graph, alike.start, alike.end, outcome));
        outcome
    })
}

#[derive(Default)]
struct Compiler {
    variable: Option<Variable>,
    /// If not, a term's kind decides.
    reads_text: bool,
}

fn simple(expression: &Expression) -> Option<String> {
    match expression {
        Expression::Literal(literal) if literal.datatype() == xsd::STRING => {
            Some(literal.value().to_owned())
        }
        _ => None,
    }
}

/// `||` if `decisive` is true, and `&&` if it is false. That value wins even over an error.
fn connect(tests: Vec<Test>, decisive: bool) -> Test {
    Rc::new(move |graph, id| {
        let mut outcome = Some(!decisive);
        for test in &tests {
            match test(graph, id) {
                Some(value) if value == decisive => return Some(decisive),
                Some(_) => {}
                None => outcome = None,
            }
        }
        outcome
    })
}

fn in_range(tag: &str, range: &str) -> bool {
    let head = tag
        .get(..range.len())
        .is_some_and(|head| head.eq_ignore_ascii_case(range));
    match range {
        "*" => !tag.is_empty(),
        _ => head && matches!(tag.as_bytes().get(range.len()), None | Some(b'-')),
    }
}

impl Compiler {
    fn variable(&mut self, expression: &Expression) -> Option<()> {
        let Expression::Variable(variable) = expression else {
            return None;
        };
        (self.variable.get_or_insert_with(|| variable.clone()) == variable).then_some(())
    }

    fn test(&mut self, condition: &Expression) -> Option<Test> {
        match condition {
            Expression::Not(inner) => {
                let inner = self.test(inner)?;
                Some(Rc::new(move |graph, id| {
                    inner(graph, id).map(|holds| !holds)
                }))
            }
            Expression::And(a, b) => Some(connect(vec![self.test(a)?, self.test(b)?], false)),
            Expression::Or(a, b) => Some(connect(vec![self.test(a)?, self.test(b)?], true)),
            Expression::Equal(a, b) => self.equal(a, b).or_else(|| self.equal(b, a)),
            Expression::In(a, list) if !list.is_empty() => Some(connect(
                list.iter()
                    .map(|b| self.equal(a, b))
                    .collect::<Option<_>>()?,
                true,
            )),
            Expression::FunctionCall(function, arguments) => self.call(function, arguments),
            _ => None,
        }
    }

    fn equal(&mut self, left: &Expression, right: &Expression) -> Option<Test> {
        // These have no value but themselves, so they equal no other term.
        let constant: Term = match right {
            Expression::NamedNode(iri) => iri.clone().into(),
            Expression::Literal(literal) if literal.language().is_some() => literal.clone().into(),
            _ => {
                let wanted = simple(right).filter(|_| !matches!(left, Expression::Variable(_)))?;
                let read = self.reading(left)?;
                return Some(Rc::new(move |graph, id| {
                    read(graph, id).map(|(text, plain)| plain && text == wanted)
                }));
            }
        };
        self.variable(left)?;
        self.reads_text = true;
        let hash = store::Term::from(constant.as_ref()).content_hash();
        Some(Rc::new(move |graph, id| {
            Some(graph.content_hash(id) == hash && graph.term(id) == constant.as_ref().into())
        }))
    }

    fn call(&mut self, function: &Function, arguments: &[Expression]) -> Option<Test> {
        let is: fn(Kind<&str>) -> bool = match function {
            Function::IsIri => |kind| kind == Kind::Iri,
            Function::IsBlank => |kind| kind == Kind::Blank,
            Function::IsLiteral => |kind| !matches!(kind, Kind::Iri | Kind::Blank),
            _ => return self.call_on_text(function, arguments),
        };
        self.variable(arguments.first()?)?;
        Some(Rc::new(move |graph, id| Some(is(graph.kind(id)))))
    }

    fn call_on_text(&mut self, function: &Function, arguments: &[Expression]) -> Option<Test> {
        let (read, other) = (
            self.reading(arguments.first()?)?,
            simple(arguments.get(1)?)?,
        );
        let on_text = |holds: OnText| -> Test {
            Rc::new(move |graph, id| read(graph, id).and_then(|(text, plain)| holds(&text, plain)))
        };
        Some(on_text(match function {
            Function::Contains => {
                let finder = memchr::memmem::Finder::new(&other).into_owned();
                Box::new(move |text, _| Some(finder.find(text.as_bytes()).is_some()))
            }
            Function::StrStarts => Box::new(move |text, _| Some(text.starts_with(&other))),
            Function::StrEnds => Box::new(move |text, _| Some(text.ends_with(&other))),
            Function::LangMatches => {
                Box::new(move |tag, plain| plain.then(|| in_range(tag, &other)))
            }
            Function::Regex => {
                let flags = arguments.get(2).map_or(Some(String::new()), simple);
                let caseless = flags.filter(|flags| ["", "i"].contains(&flags.as_str()))? == "i";
                let regex = RegexBuilder::new(&other)
                    .case_insensitive(caseless)
                    .size_limit(LARGEST_REGEX)
                    .build()
                    .ok()?;
                Box::new(move |text, _| Some(regex.is_match(text)))
            }
            _ => return None,
        }))
    }

    fn reading(&mut self, expression: &Expression) -> Option<Reading> {
        let Expression::FunctionCall(function, arguments) = expression else {
            self.variable(expression)?;
            self.reads_text = true;
            return Some(Box::new(|graph, id| {
                let term = graph.term(id);
                matches!(term.kind, Kind::Plain | Kind::Language(_))
                    .then_some((term.text.into(), term.kind == Kind::Plain))
            }));
        };
        match (function, arguments.first()?) {
            (Function::Lang, argument) => {
                self.variable(argument)?;
                Some(Box::new(|graph, id| match graph.kind(id) {
                    Kind::Iri | Kind::Blank => None,
                    kind => Some((kind.language().unwrap_or_default().into(), true)),
                }))
            }
            (Function::Str, argument) => {
                self.variable(argument)?;
                self.reads_text = true;
                Some(Box::new(|graph, id| {
                    let term = graph.term(id);
                    (term.kind != Kind::Blank).then_some((term.text.into(), true))
                }))
            }
            (Function::LCase | Function::UCase, argument) => {
                let read = self.reading(argument)?;
                let convert = if *function == Function::LCase {
                    str::to_lowercase
                } else {
                    str::to_uppercase
                };
                Some(Box::new(move |graph, id| {
                    read(graph, id).map(|(text, plain)| (convert(&text).into(), plain))
                }))
            }
            _ => None,
        }
    }
}
