//! A report as text and as JSON.

use std::ops::Range;

use indicatif::HumanCount;
use serde::Serialize;

use super::{Check, Finding, Report, Severity};
use crate::model::Resource;
use crate::store::{Graph, TermId};

#[derive(Serialize)]
pub struct JsonReport<'a> {
    errors: usize,
    warnings: usize,
    notices: usize,
    checks: Vec<JsonCheck<'a>>,
}

#[derive(Serialize)]
struct JsonCheck<'a> {
    id: &'static str,
    severity: Severity,
    title: &'static str,
    advice: &'static str,
    count: usize,
    findings: Vec<JsonFinding<'a>>,
}

#[derive(Serialize)]
struct JsonFinding<'a> {
    resources: Vec<String>,
    values: Vec<String>,
    detail: &'a str,
}

/// In N-Triples, whose quotes and escapes make white space visible.
fn written(graph: &Graph, id: TermId) -> String {
    let mut text = String::new();
    graph.term(id).write(&mut text);
    text
}

impl Report {
    /// All the checks that failed, or only one, each with its findings in `range`.
    pub fn json(&self, graph: &Graph, only: Option<Check>, range: &Range<usize>) -> JsonReport<'_> {
        let wanted = self
            .failed()
            .filter(|&(check, _)| only.is_none_or(|only| only == check));
        let checks = wanted.map(|(check, all)| {
            let about = check.about();
            let shown = all.iter().skip(range.start).take(range.len());
            JsonCheck {
                id: about.id,
                severity: about.severity,
                title: about.title,
                advice: about.advice,
                count: all.len(),
                findings: shown.map(|finding| finding.json(graph)).collect(),
            }
        });
        JsonReport {
            errors: self.count(Severity::Error),
            warnings: self.count(Severity::Warning),
            notices: self.count(Severity::Notice),
            checks: checks.collect(),
        }
    }

    /// Shows at most `most` findings of a check, and as many terms of a finding.
    pub fn text(&self, graph: &Graph, most: usize) -> String {
        let mut text = String::new();
        for (check, findings) in self.failed() {
            let about = check.about();
            let (severity, count) = (about.severity.name(), HumanCount(findings.len() as u64));
            text += &format!("{severity}[{}]: {}: {count}\n", about.id, about.title);
            for finding in findings.iter().take(most) {
                text += &format!("  {}\n", finding.line(graph, most));
            }
            if findings.len() > most {
                text += &format!(
                    "  and {} more\n",
                    HumanCount((findings.len() - most) as u64)
                );
            }
            text += &format!("  What to do: {}\n\n", about.advice);
        }
        text
    }

    /// As in `1 error, 0 warnings, 12 notices`.
    pub fn totals(&self) -> String {
        let total = |severity: Severity| match self.count(severity) {
            1 => format!("1 {}", severity.name()),
            count => format!("{} {}s", HumanCount(count as u64), severity.name()),
        };
        Severity::ALL.map(total).join(", ")
    }
}

impl Finding {
    fn json(&self, graph: &Graph) -> JsonFinding<'_> {
        let name = |&id: &TermId| Resource::new(graph, id).name();
        JsonFinding {
            resources: self.resources.iter().map(name).collect(),
            values: self.values.iter().map(|&id| written(graph, id)).collect(),
            detail: &self.detail,
        }
    }

    fn line(&self, graph: &Graph, most: usize) -> String {
        let mut words = Vec::new();
        for terms in [&self.resources, &self.values] {
            words.extend(terms.iter().take(most).map(|&id| written(graph, id)));
            words.extend((terms.len() > most).then(|| format!("and {} more", terms.len() - most)));
        }
        words.extend((!self.detail.is_empty()).then(|| format!("({})", self.detail)));
        words.join(" ")
    }
}
