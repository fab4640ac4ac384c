//! What is wrong with a vocabulary, and what to do about it.
//!
//! The rules come from three places: the integrity conditions of the
//! [SKOS Reference](https://www.w3.org/TR/skos-reference/), cited by their numbers; FRSAD's rules
//! for nomina; and the faults that keepers usually look for. `checks.rs` lists them all, and each
//! family has a file. They read the published view, so a fault is found in whichever direction, and
//! through whichever sub-property, it was stated.

mod ancestry;
mod checks;
mod classes;
mod clusters;
mod hierarchy;
mod labels;
mod links;
mod mappings;
mod nomina;
mod novelty;
mod output;
mod partition;
mod report;
mod spelling;
mod survey;

pub use checks::{About, Check, Severity};
pub use novelty::{Novelty, novelties};
pub use report::{Finding, Report};

use crate::derive;
use crate::store::{Graph, StoreError};
use survey::Survey;

/// Runs every check on a published graph.
pub fn check(graph: &Graph) -> Report {
    let mut survey = Survey::new(graph);
    classes::check(&mut survey);
    labels::check(&mut survey);
    nomina::check(&mut survey);
    hierarchy::check(&mut survey);
    clusters::check(&mut survey);
    links::check(&mut survey);
    mappings::check(&mut survey);
    spelling::check(&mut survey);
    survey.finish()
}

/// The graph that a release of this source would hold, and its report.
pub fn check_source(source: &Graph) -> Result<(Graph, Report), StoreError> {
    // Flattening gives the ids of a release, and so the same order of findings.
    let graph = derive::published(source).flatten()?;
    let report = check(&graph);
    Ok((graph, report))
}
