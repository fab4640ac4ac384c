//! The findings about one graph.

use std::collections::BTreeMap;

use super::{Check, Severity};
use crate::store::{Graph, TermId};

/// One fault. Its ids are those of the graph that was checked.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    /// The one to mend comes first.
    pub resources: Vec<TermId>,
    /// The literals at fault. They are never part of the detail, so that a page can withhold one.
    pub values: Vec<TermId>,
    /// May be empty, where the check's title says all.
    pub detail: String,
}

impl Finding {
    /// Whether a term is the text or the nomen of a hidden label, which no page shows.
    pub fn is_hidden(graph: &Graph, id: TermId) -> bool {
        let known = &graph.known;
        [known.hidden_label, known.xl_hidden_label]
            .iter()
            .any(|&role| graph.subjects(role, id).next().is_some())
    }
}

pub struct Report(BTreeMap<Check, Vec<Finding>>);

impl Report {
    pub(super) fn new(mut found: BTreeMap<Check, Vec<Finding>>) -> Self {
        for findings in found.values_mut() {
            findings.sort_unstable();
            findings.dedup();
        }
        Self(found)
    }

    /// The checks that found something, the gravest first.
    pub fn failed(&self) -> impl Iterator<Item = (Check, &[Finding])> {
        self.0.iter().map(|(&check, all)| (check, all.as_slice()))
    }

    pub fn findings(&self, check: Check) -> &[Finding] {
        self.0.get(&check).map_or(&[], Vec::as_slice)
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.failed()
            .filter(|(check, _)| check.about().severity == severity)
            .map(|(_, findings)| findings.len())
            .sum()
    }

    pub fn retain(&mut self, wanted: impl Fn(Check) -> bool) {
        self.0.retain(|&check, _| wanted(check));
    }
}
