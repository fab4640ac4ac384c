//! [SRU](https://www.loc.gov/standards/sru/) 1.1 and 1.2, by the Zthes profile.
//!
//! The envelope has a prefix, since Zthes records are in no namespace.

mod explain;

use axum::body::Body;
use axum::http::Method;
use axum::response::Response;

use super::handling::off_the_runtime;
use super::reply::Reply;
use super::{Answer, Visit, body};
use crate::export::Xml;
use crate::model::Thesaurus;
use crate::retrieval::{self, Diagnostic, Problem, Query, Schema, cql};

const RECORDS: usize = 10;
const MOST_RECORDS: usize = 200;
const TERMS: usize = 20;

type Outcome = Result<(), Diagnostic>;

/// `/{v}/sru`
pub(super) async fn handle(mut visit: Visit, body: Body) -> Response {
    let read = match visit.method == Method::POST {
        true => body::read_parameters(&mut visit, body, 64 << 10, "query").await,
        false => Ok(()),
    };
    off_the_runtime(visit, |visit| read.and_then(|()| answer(visit))).await
}

fn answer(visit: &Visit) -> Answer {
    let thesaurus = Thesaurus::new(visit.vocabulary()?);
    let implied = [("query", "searchRetrieve"), ("scanClause", "scan")]
        .into_iter()
        .find(|(name, _)| visit.parameter(name).is_some());
    let operation = visit
        .parameter("operation")
        .or(implied.map(|(_, operation)| operation))
        .unwrap_or("explain");
    let (root, own): (_, &[&str]) = match operation {
        "searchRetrieve" => (
            "srw:searchRetrieveResponse",
            &[
                "query",
                "startRecord",
                "maximumRecords",
                "recordSchema",
                "recordPacking",
                "resultSetTTL",
            ],
        ),
        "scan" => (
            "srw:scanResponse",
            &["scanClause", "responsePosition", "maximumTerms"],
        ),
        _ => ("srw:explainResponse", &["recordPacking"]),
    };
    // yaz-client crashes on white space between the terms of a scan.
    let mut xml = Xml::compact();
    xml.start(root, &[("xmlns:srw", "http://www.loc.gov/zing/srw/")]);
    xml.leaf(
        "srw:version",
        &[],
        if visit.parameter("version") == Some("1.1") {
            "1.1"
        } else {
            "1.2"
        },
    );
    let checked = check(visit, own);
    let outcome = match operation {
        "searchRetrieve" => search(visit, &thesaurus, checked, &mut xml),
        "scan" => checked.and_then(|()| scan(visit, &thesaurus, &mut xml)),
        other => {
            let (schema, description) = (
                "http://explain.z3950.org/dtd/2.0/",
                explain::record(visit, thesaurus.vocabulary),
            );
            record(visit, &mut xml, schema, &description, None);
            if other == "explain" {
                checked
            } else {
                Problem::Operation.about(other)
            }
        }
    };
    if let Err(found) = outcome {
        xml.element("srw:diagnostics", &[], |xml| diagnostic(xml, &found));
    }
    Reply::new(visit, "text/xml").body(xml.into_text())
}

fn check(visit: &Visit, own: &[&str]) -> Outcome {
    for (name, value) in visit.parameters_but(own).chain(
        visit
            .parameter("recordPacking")
            .map(|packing| ("recordPacking", packing)),
    ) {
        match name {
            _ if value.is_empty() || name.starts_with("x-") || name == "operation" => {}
            "version" if value.parse::<f32>().is_ok_and(|version| version >= 1.1) => {}
            "version" => return Problem::Version.about("1.2"),
            "recordPacking" if ["xml", "string"].contains(&value) => {}
            "recordPacking" => return Problem::Packing.about(value),
            "stylesheet" => return Problem::Stylesheet.about(value),
            "recordXPath" => return Problem::XPath.about(value),
            "sortKeys" => return Problem::Sorting.about(value),
            _ => return Problem::Parameter.about(name),
        }
    }
    match (visit.parameter("operation"), visit.parameter("version")) {
        (Some("searchRetrieve" | "scan"), None) => Problem::Missing.about("version"),
        _ => Ok(()),
    }
}

fn number(visit: &Visit, name: &str, least: usize, usual: usize) -> Result<usize, Diagnostic> {
    let read = |text: &str| {
        text.parse()
            .ok()
            .filter(|&number| number >= least)
            .map_or_else(|| Problem::Value.about(name), Ok)
    };
    visit.parameter(name).map_or(Ok(usual), read)
}

fn query(visit: &Visit, name: &str) -> Result<Query, Diagnostic> {
    visit
        .parameter(name)
        .map_or_else(|| Problem::Missing.about(name), cql::parse)
}

fn diagnostic(xml: &mut Xml, Diagnostic(problem, details): &Diagnostic) {
    let (number, _, message) = problem.facts();
    xml.element(
        "diagnostic",
        &[("xmlns", "http://www.loc.gov/zing/srw/diagnostic/")],
        |xml| {
            xml.leaf("uri", &[], &format!("info:srw/diagnostic/1/{number}"));
            xml.leaf("details", &[], details);
            xml.leaf("message", &[], message);
        },
    );
}

fn record(visit: &Visit, xml: &mut Xml, schema: &str, data: &str, position: Option<usize>) {
    let packing = visit
        .parameter("recordPacking")
        .filter(|&packing| packing == "string");
    xml.element("srw:record", &[], |xml| {
        xml.leaf("srw:recordSchema", &[], schema);
        xml.leaf("srw:recordPacking", &[], packing.unwrap_or("xml"));
        match packing {
            Some(_) => xml.leaf("srw:recordData", &[], data),
            None => xml.element("srw:recordData", &[], |xml| xml.markup(data)),
        }
        xml.leaf(
            "srw:recordPosition",
            &[],
            &position
                .map(|position| position.to_string())
                .unwrap_or_default(),
        );
    });
}

fn search(visit: &Visit, thesaurus: &Thesaurus<'_>, checked: Outcome, xml: &mut Xml) -> Outcome {
    let found = checked.and_then(|()| retrieval::search(thesaurus, &query(visit, "query")?));
    xml.leaf(
        "srw:numberOfRecords",
        &[],
        &found.as_ref().map_or(0, Vec::len).to_string(),
    );
    let found = found?;
    let (start, count) = (
        number(visit, "startRecord", 1, 1)?,
        number(visit, "maximumRecords", 0, RECORDS)?.min(MOST_RECORDS),
    );
    let name = visit.parameter("recordSchema").unwrap_or("zthes");
    let Some(&(schema, _, identifier, _)) = Schema::XML
        .iter()
        .find(|(own, ..)| Some(*own) == Schema::named(name))
    else {
        return Problem::Schema.about(name);
    };
    if start > found.len().max(1) && count > 0 {
        return Problem::Start.about(start);
    }
    xml.element("srw:records", &[], |xml| {
        for (place, &key) in found.iter().enumerate().skip(start - 1).take(count) {
            match schema.record(&visit.catalog, thesaurus, key, false) {
                Ok(data) => record(
                    visit,
                    xml,
                    identifier,
                    &String::from_utf8_lossy(&data),
                    Some(place + 1),
                ),
                Err(cause) => {
                    let mut surrogate = Xml::default();
                    diagnostic(&mut surrogate, &cause);
                    record(
                        visit,
                        xml,
                        "info:srw/schema/1/diagnostics-v1.1",
                        &surrogate.into_text(),
                        Some(place + 1),
                    );
                }
            }
        }
    });
    if count > 0 && start + count <= found.len() {
        xml.leaf("srw:nextRecordPosition", &[], &(start + count).to_string());
    }
    Ok(())
}

fn scan(visit: &Visit, thesaurus: &Thesaurus<'_>, xml: &mut Xml) -> Outcome {
    let Query::Clause(clause) = query(visit, "scanClause")? else {
        return Problem::Syntax.about("a scan takes one clause");
    };
    let stretch = retrieval::scan(
        thesaurus,
        &clause,
        number(visit, "responsePosition", 0, 1)?,
        number(visit, "maximumTerms", 1, TERMS)?,
    )?;
    xml.element("srw:terms", &[], |xml| {
        for (name, records) in stretch.names {
            xml.element("srw:term", &[], |xml| {
                xml.leaf("srw:value", &[], name);
                xml.leaf("srw:numberOfRecords", &[], &records.to_string());
            });
        }
    });
    Ok(())
}
