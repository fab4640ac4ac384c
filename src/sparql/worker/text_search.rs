//! The search index inside queries, as three properties that any SPARQL 1.1 parser accepts:
//!
//! ```sparql
//! ?thema search:text "exchange rat"@en ; search:rank ?rank ; search:matched ?name .
//! ```
//!
//! Before planning, each such group is replaced by a VALUES block of its hits.

use oxigraph::model::vocab::rdf;
use oxigraph::model::{Literal, NamedNode, Variable};
use spargebra::algebra::GraphPattern;
use spargebra::term::{GroundTerm, NamedNodePattern, TermPattern, TriplePattern};

use super::algebra::{self, Node};
use super::dataset::Dataset;
use crate::model::{Language, Vocabulary};
use crate::search::{Facet, Hit, Query, Search};
use crate::sparql::Failure;
use crate::store::ns;

const USAGE: &str = "write a text search as `?thema search:text \"words\"`, with a constant text, and if \
                     wanted `; search:rank ?rank ; search:matched ?name` in the same group";

fn property(triple: &TriplePattern) -> Option<&str> {
    match &triple.predicate {
        NamedNodePattern::NamedNode(iri) => iri.as_str().strip_prefix(ns::SEARCH),
        NamedNodePattern::Variable(_) => None,
    }
}

pub(super) fn expand(pattern: &mut GraphPattern, dataset: &Dataset<'_>) -> Result<(), Failure> {
    let mut outcome = Ok(());
    let mut expand_in = |pattern: &mut GraphPattern, graph: Option<&NamedNodePattern>| {
        algebra::walk(pattern, &mut |node| {
            if let (Node::Pattern(pattern), Ok(())) = (node, &outcome) {
                outcome = expand_group(pattern, dataset, graph);
            }
        });
    };
    // Inner GRAPH clauses come first, so each search is expanded in the nearest one around it.
    algebra::walk(pattern, &mut |node| {
        if let Node::Pattern(GraphPattern::Graph { name, inner }) = node {
            expand_in(inner, Some(name));
        }
    });
    expand_in(pattern, None);
    outcome
}

fn expand_group(
    pattern: &mut GraphPattern,
    dataset: &Dataset<'_>,
    graph: Option<&NamedNodePattern>,
) -> Result<(), Failure> {
    let GraphPattern::Bgp { patterns } = pattern else {
        return Ok(());
    };
    let mut special: Vec<_> = patterns
        .extract_if(.., |triple| property(triple).is_some())
        .collect();
    while let Some(position) = special
        .iter()
        .position(|triple| property(triple) == Some("text"))
    {
        let search = special.remove(position);
        let about_hit = |triple: &mut TriplePattern| {
            triple.subject == search.subject && property(triple) != Some("text")
        };
        let asked: Vec<_> = special.extract_if(.., about_hit).collect();
        let hits = values(&search, &asked, dataset, graph)
            .ok_or_else(|| Failure::Invalid(USAGE.to_owned()))?;
        // A subquery may hide the graph's variable. Then this keeps each hit to its own graph.
        let own_graph = graph.map(|_| TriplePattern {
            subject: search.subject.clone(),
            predicate: rdf::TYPE.into_owned().into(),
            object: NamedNode::new_unchecked(format!("{}C1001", ns::FRSAD)).into(),
        });
        let rest = GraphPattern::Join {
            left: GraphPattern::Bgp {
                patterns: own_graph.into_iter().collect(),
            }
            .into(),
            right: std::mem::take(pattern).into(),
        };
        *pattern = GraphPattern::Join {
            left: hits.into(),
            right: rest.into(),
        };
    }
    special
        .is_empty()
        .then_some(())
        .ok_or_else(|| Failure::Invalid(USAGE.to_owned()))
}

/// What to bind to one variable for a hit at some place of the ranking.
type Cell = fn(&Hit<'_>, u64) -> Option<GroundTerm>;

fn values(
    search: &TriplePattern,
    asked: &[TriplePattern],
    dataset: &Dataset<'_>,
    graph: Option<&NamedNodePattern>,
) -> Option<GraphPattern> {
    let (TermPattern::Variable(thema), TermPattern::Literal(text)) =
        (&search.subject, &search.object)
    else {
        return None;
    };
    let mut columns: Vec<(Variable, Cell)> = vec![(thema.clone(), |hit, _| {
        Some(NamedNode::new_unchecked(hit.thema.iri()?).into())
    })];
    for triple in asked {
        let cell: Cell = match property(triple)? {
            "rank" => |_, place| Some(Literal::from(place).into()),
            "matched" => |hit, _| Some(matched(hit).into()),
            _ => return None,
        };
        let TermPattern::Variable(variable) = &triple.object else {
            return None;
        };
        columns.push((variable.clone(), cell));
    }
    let vocabularies: Vec<&Vocabulary> = match graph {
        None => dataset.default_vocabularies().collect(),
        Some(NamedNodePattern::NamedNode(name)) => dataset
            .vocabularies()
            .filter(|v| v.graph_name() == name.as_str())
            .collect(),
        Some(NamedNodePattern::Variable(name)) => {
            columns.push((name.clone(), |hit, _| {
                Some(NamedNode::new_unchecked(hit.vocabulary.graph_name()).into())
            }));
            dataset.vocabularies().collect()
        }
    };

    let query = Query::new(Some(text.value()).filter(|text| text.len() <= Query::LONGEST)?);
    let language = Language::of_term(text.language().unwrap_or("und"));
    let search = Search {
        scope: crate::search::Scope::Themata,
        query: &query,
        vocabularies: vocabularies
            .into_iter()
            .map(|vocabulary| (vocabulary, &language))
            .collect(),
        filters: Vec::from_iter(
            text.language()
                .filter(|_| !query.is_empty())
                .map(|tag| (Facet::Language, tag)),
        ),
    };
    let mut hits = search.run().hits(0..usize::MAX);
    // The default graph is a union, so a thema that two vocabularies have is one hit there.
    let mut seen = hashbrown::HashSet::new();
    hits.retain(|hit| {
        hit.thema
            .iri()
            .is_some_and(|iri| graph.is_some() || seen.insert(iri))
    });
    let row = |(hit, place)| columns.iter().map(|(_, cell)| cell(hit, place)).collect();
    Some(GraphPattern::Values {
        bindings: hits.iter().zip(1..).map(row).collect(),
        variables: columns
            .iter()
            .map(|(variable, _)| variable.clone())
            .collect(),
    })
}

fn matched(hit: &Hit<'_>) -> Literal {
    match hit.matched.language {
        Some(tag) => Literal::new_language_tagged_literal_unchecked(hit.matched.text, tag),
        None => Literal::from(hit.matched.text),
    }
}
