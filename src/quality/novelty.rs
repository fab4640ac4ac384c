//! The findings that a change brings.

use std::collections::HashSet;

use super::{Check, Finding, check_source};
use crate::model::Resource;
use crate::store::{Graph, StoreError, Term};

pub struct Novelty {
    pub check: Check,
    /// By the names that [`Resource::find`] takes.
    pub resources: Vec<String>,
    /// Its literals and its detail.
    pub words: String,
}

fn identity<'a>(graph: &'a Graph, check: Check, finding: &Finding) -> (Check, Vec<Term<'a>>) {
    let terms = finding.resources.iter().chain(&finding.values);
    (check, terms.map(|&id| graph.term(id)).collect())
}

/// What is found in one source and in none of the earlier ones, the gravest first.
pub fn novelties(source: &Graph, earlier: &[&Graph]) -> Result<Vec<Novelty>, StoreError> {
    let earlier: Vec<_> = earlier
        .iter()
        .map(|source| check_source(source))
        .collect::<Result<_, _>>()?;
    let mut known = HashSet::new();
    for (graph, report) in &earlier {
        for (check, findings) in report.failed() {
            known.extend(
                findings
                    .iter()
                    .map(|finding| identity(graph, check, finding)),
            );
        }
    }
    let (graph, report) = check_source(source)?;
    let all = report
        .failed()
        .flat_map(|(check, findings)| findings.iter().map(move |finding| (check, finding)));
    let novelty = |(check, finding): (Check, &Finding)| {
        let values = finding
            .values
            .iter()
            .map(|&id| format!("“{}” ", graph.term(id).text));
        Novelty {
            check,
            resources: finding
                .resources
                .iter()
                .map(|&id| Resource::new(&graph, id).name())
                .collect(),
            words: values.collect::<String>() + &finding.detail,
        }
    };
    Ok(all
        .filter(|&(check, finding)| !known.contains(&identity(&graph, check, finding)))
        .map(novelty)
        .collect())
}
