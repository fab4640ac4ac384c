//! How many rows a part of a join gives, from the index's exact counts and a few of its triples.

use hashbrown::HashSet;
use spargebra::algebra::{GraphPattern, PropertyPathExpression};
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use super::super::dataset::{Dataset, resolve};
use super::super::value::Value;
use super::name_of;

const SAMPLE: usize = 12;
/// The share of rows that is taken to pass a test of which nothing is known.
const PASSING: f64 = 0.3;
/// The share of triples that is taken to pass guards that none of the sample did.
const RARE: f64 = 0.005;
/// Passing over a triple in the index, against giving it to the engine.
const SKIPPING: f64 = 0.05;
/// How many times more a repeated path is taken to reach than its first step.
const REACH: f64 = 10.0;

pub(super) struct Estimate {
    /// The variables of subject, predicate and object, or the columns of VALUES.
    pub variables: Vec<Option<String>>,
    /// When no variable has a value yet.
    pub rows: f64,
    /// The triples that are read for those rows.
    read: f64,
    /// The rows for each value of each variable.
    fan_out: Vec<f64>,
}

impl Estimate {
    /// `None` for what cannot be moved, or would repeat rows more often in one place than in another.
    pub fn of(pattern: &GraphPattern, named: bool, dataset: &Dataset<'_>) -> Option<Self> {
        match pattern {
            GraphPattern::Bgp { patterns } => {
                Some(Self::of_triple(patterns.first()?, named, dataset))
            }
            GraphPattern::Path {
                subject,
                path,
                object,
            } => {
                use PropertyPathExpression as P;
                let growth = match path {
                    P::OneOrMore(_) | P::ZeroOrMore(_) => REACH,
                    P::ZeroOrOne(_) | P::Alternative(..) => 2.0,
                    _ => return None,
                };
                let mut step = Self::of_triple(&first_step(subject, path, object), named, dataset);
                step.rows = (step.rows + 1.0) * growth;
                step.fan_out
                    .iter_mut()
                    .for_each(|rows| *rows = (*rows + 1.0) * growth / 2.0);
                step.variables[1] = None;
                Some(step)
            }
            GraphPattern::Values {
                variables,
                bindings,
            } => Some(Self {
                variables: variables
                    .iter()
                    .map(|variable| Some(variable.as_str().to_owned()))
                    .collect(),
                rows: bindings.len() as f64,
                read: 0.0,
                fan_out: vec![PASSING; variables.len()],
            }),
            _ => None,
        }
    }

    pub fn of_triple(triple: &TriplePattern, named: bool, dataset: &Dataset<'_>) -> Self {
        let constants = dataset.constants(triple);
        let counts: Vec<_> = dataset
            .graphs(named)
            .filter_map(|(position, graph)| {
                resolve(&constants, graph).map(|ids| (graph.count(ids), position, graph, ids))
            })
            .collect();
        let read = counts.iter().map(|(count, ..)| *count as f64).sum::<f64>();
        let (mut passing, mut fan_out) = (1.0, vec![REACH, read / REACH, REACH]);
        if let (Some(property), Some(&(_, position, graph, ids))) = (
            &constants[1],
            counts.iter().max_by_key(|(count, ..)| *count),
        ) {
            let sample = graph.sample(ids, SAMPLE);
            let mean = |each: &dyn Fn([_; 3]) -> usize| {
                sample.iter().map(|&triple| each(triple)).sum::<usize>() as f64
                    / sample.len().max(1) as f64
            };
            if let Value::Scan(scan) = property {
                passing =
                    mean(&|triple| dataset.admits_alone(position, scan, triple).into()).max(RARE);
            }
            fan_out[0] = passing * mean(&|[s, p, _]| graph.count([Some(s), Some(p), None]));
            fan_out[2] = passing * mean(&|[_, p, o]| graph.count([None, Some(p), Some(o)]));
        }
        let predicate = match &triple.predicate {
            NamedNodePattern::Variable(variable) => Some(variable.as_str().to_owned()),
            NamedNodePattern::NamedNode(_) => None,
        };
        Self {
            variables: vec![name_of(&triple.subject), predicate, name_of(&triple.object)],
            rows: read * passing,
            read,
            fan_out,
        }
    }

    pub fn touches(&self, bound: &HashSet<&str>) -> bool {
        self.variables
            .iter()
            .flatten()
            .any(|name| bound.contains(name.as_str()))
    }

    /// The rows, and the work, for each row that comes in with these variables bound.
    pub fn given(&self, bound: &HashSet<&str>) -> (f64, f64) {
        if !self.touches(bound) {
            return (self.rows, self.rows + self.read * SKIPPING);
        }
        let is_bound = |name: &String| bound.contains(name.as_str());
        let each = self.variables.iter().zip(&self.fan_out);
        let known = each.filter(|(name, _)| name.as_ref().is_some_and(is_bound));
        let most = if self.variables.iter().flatten().all(is_bound) {
            PASSING
        } else {
            self.rows
        };
        let rows = known.fold(most, |least, (_, &rows)| least.min(rows));
        (rows, 1.0 + rows)
    }
}

fn first_step(
    subject: &TermPattern,
    mut path: &PropertyPathExpression,
    object: &TermPattern,
) -> TriplePattern {
    use PropertyPathExpression as P;
    let predicate = loop {
        match path {
            P::NamedNode(iri) => break iri.clone().into(),
            P::OneOrMore(inner)
            | P::ZeroOrMore(inner)
            | P::ZeroOrOne(inner)
            | P::Alternative(inner, _) => path = inner,
            _ => break oxigraph::model::Variable::new_unchecked("any").into(),
        }
    };
    TriplePattern {
        subject: subject.clone(),
        predicate,
        object: object.clone(),
    }
}
