//! Makes a dataset description name only what the static site has.

use std::io;

use hashbrown::HashSet;
use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::{NamedNode, Term};

use super::plan::Plan;
use crate::export::{Inexpressible, Prefixes, Syntax};
use crate::model::Description;
use crate::store;

type Statement = (Term, NamedNode, Term);

/// `link` gives the place of a URL of the server, if it has one.
pub(super) fn rewrite(
    n_triples: &str,
    syntax: Syntax,
    plan: &Plan<'_>,
    link: impl Fn(&str) -> Option<String>,
) -> io::Result<Result<String, Inexpressible>> {
    let root = format!("{}{}", plan.base.origin, plan.base.path);
    let moved = |term: Term| {
        let Term::NamedNode(node) = &term else {
            return Some(term);
        };
        // The data's own IRIs may lie under the base URL too.
        let is_data = plan
            .catalog
            .mentioning(store::Term::iri(node.as_str()))
            .next()
            .is_some();
        let ours = node.as_str().strip_prefix(&root);
        let Some(url) =
            ours.filter(|url| url.starts_with('/') && !is_data && !is_space(node, plan))
        else {
            return Some(term);
        };
        let (url, fragment) = url.split_at(url.find('#').unwrap_or(url.len()));
        let iri = format!("{}{}{fragment}", plan.base.origin, link(url)?);
        Some(NamedNode::new_unchecked(iri).into())
    };
    let mut statements: Vec<Statement> = Vec::new();
    for quad in RdfParser::from_format(RdfFormat::NTriples)
        .lenient()
        .for_slice(n_triples)
    {
        let quad = quad.map_err(io::Error::other)?;
        if let Some((subject, object)) = moved(quad.subject.into()).zip(moved(quad.object)) {
            statements.push((subject, quad.predicate, object));
        }
    }
    drop_orphans(&mut statements);
    let descriptions: Vec<_> = statements
        .chunk_by(|a, b| a.0 == b.0)
        .map(describe)
        .collect();
    Ok(syntax.document(&descriptions, Prefixes::common()))
}

/// A namespace, as `void:vocabulary` names one, need not be a page.
fn is_space(node: &NamedNode, plan: &Plan<'_>) -> bool {
    let mut vocabularies = plan.catalog.vocabularies.iter();
    vocabularies.any(|vocabulary| vocabulary.uri_space() == Some(node.as_str()))
}

/// Drops the blank nodes that only something left out led to.
fn drop_orphans(statements: &mut Vec<Statement>) {
    loop {
        let objects: HashSet<Term> = statements
            .iter()
            .map(|(.., object)| object.clone())
            .collect();
        let before = statements.len();
        statements.retain(|(subject, ..)| !subject.is_blank_node() || objects.contains(subject));
        if statements.len() == before {
            return;
        }
    }
}

fn describe(same: &[Statement]) -> Description<'_> {
    let statements = same.iter().map(|(_, p, o)| (p.as_str(), o.as_ref().into()));
    Description {
        subject: same[0].0.as_ref().into(),
        statements: statements.collect(),
    }
}
