//! What a planned query needs of the dataset: guarded scans, and counts.

use std::rc::Rc;

use oxigraph::model::NamedNode;
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use super::super::scan::{Guard, Scan, Within};
use super::super::value::Value;
use super::{Dataset, Row, SCAN, resolve};
use crate::store::Triple;

impl<'a> Dataset<'a> {
    pub fn constants(&self, triple: &TriplePattern) -> [Option<Value<'a>>; 3] {
        [
            &triple.subject,
            &triple.predicate.clone().into(),
            &triple.object,
        ]
        .map(|term| match term {
            TermPattern::NamedNode(iri) => Some(self.value(iri.clone().into())),
            TermPattern::Literal(literal) => Some(self.value(literal.clone().into())),
            _ => None,
        })
    }

    /// Makes a triple pattern a scan with this guard. False if it lacks the variable, or a property.
    pub fn guard(
        &mut self,
        triple: &mut TriplePattern,
        variable: &TermPattern,
        guard: &Guard<'a>,
    ) -> bool {
        let at = [(0, &triple.subject), (2, &triple.object)]
            .into_iter()
            .find(|&(_, term)| term == variable);
        let (Some((at, _)), NamedNodePattern::NamedNode(property)) = (at, &triple.predicate) else {
            return false;
        };
        let mut scan = match self.value(property.clone().into()) {
            Value::Scan(scan) => Scan::clone(&scan),
            property => Scan {
                property,
                guards: Vec::new(),
            },
        };
        scan.guards.push((at, guard.clone()));
        triple.predicate = NamedNode::new_unchecked(format!("{SCAN}{}", self.scans.len())).into();
        Rc::make_mut(&mut self.scans).push(scan.into());
        true
    }

    /// Gives each quad that fits with the weight 1, until `visit` gives `None`. If `coarse`, one
    /// quad may stand for all that have its property and graph, with their number as its weight.
    pub fn tally(
        &self,
        triple: &TriplePattern,
        graph: Option<&NamedNodePattern>,
        coarse: bool,
        visit: &mut impl FnMut(&Row<'a>, usize) -> Option<()>,
    ) -> Option<()> {
        let pattern = self.constants(triple);
        let name = match graph {
            Some(NamedNodePattern::NamedNode(name)) => Some(self.value(name.clone().into())),
            _ => None,
        };
        let members = graph.map_or_else(|| Rc::clone(&self.default), |_| self.named(name.as_ref()));
        let union = (graph.is_none() || name.is_some()).then_some(&members);
        for &position in &*members {
            let (graph_name, graph) = (
                graph.and_then(|_| self.name(position)),
                self.graph(position),
            );
            let Some(ids @ [s, p, o]) = resolve(&pattern, graph) else {
                continue;
            };
            let mut give = |triple: Triple, weight| {
                let [s, p, o] = triple.map(|id| Some(Value::Stored(graph, id)));
                visit(&[s, p, o, graph_name.clone()], weight)
            };
            let alone = union.is_none_or(|union| !self.graphs.may_repeat(position, union));
            if coarse
                && alone
                && !matches!(pattern[1], Some(Value::Scan(_)))
                && (p.is_some() || s.or(o).is_none())
            {
                for property in p.map_or_else(|| graph.predicates().collect(), |p| vec![p]) {
                    let ids = [s, Some(property), o];
                    graph
                        .matching(ids)
                        .take(1)
                        .try_for_each(|triple| give(triple, graph.count(ids)))?;
                }
            } else {
                let admits = self.admission(position, pattern[1].as_ref(), graph_name.as_ref());
                self.triples(position, ids, union)
                    .filter(|&triple| admits(triple))
                    .try_for_each(|triple| give(triple, 1))?;
            }
        }
        Some(())
    }

    /// Whether a triple passes guards within its own member, which is enough for an estimate.
    pub fn admits_alone(&self, position: usize, scan: &Scan<'a>, triple: Triple) -> bool {
        let (graphs, active) = (self.graphs, &[position]);
        scan.admits(
            Within {
                graphs,
                position,
                active,
            },
            triple,
        )
    }

    /// Whether a triple of one member passes the guards that a property may have.
    pub(super) fn admission(
        &self,
        position: usize,
        property: Option<&Value<'a>>,
        name: Option<&Value<'a>>,
    ) -> impl Fn(Triple) -> bool + use<'a> {
        let graphs = self.graphs;
        let guarded = match property {
            Some(Value::Scan(scan)) => Some((
                Rc::clone(scan),
                name.map_or_else(|| Rc::clone(&self.default), |_| self.named(name)),
            )),
            _ => None,
        };
        move |triple| {
            guarded.as_ref().is_none_or(|(scan, active)| {
                scan.admits(
                    Within {
                        graphs,
                        position,
                        active,
                    },
                    triple,
                )
            })
        }
    }
}
