//! What an SRU database offers, as a [ZeeRex](http://explain.z3950.org/) record.

use super::{MOST_RECORDS, RECORDS};
use crate::export::{Locator, Xml};
use crate::model::Hosted;
use crate::retrieval::{Index, Schema, cql};
use crate::web::Visit;

pub(super) fn record(visit: &Visit, vocabulary: &Hosted) -> String {
    let url: axum::http::Uri = visit.within(vocabulary, "sru").parse().unwrap_or_default();
    let (transport, language) = (
        url.scheme_str().unwrap_or("http"),
        visit.language(vocabulary),
    );
    let mut xml = Xml::default();
    xml.start("explain", &[("xmlns", "http://explain.z3950.org/dtd/2.0/")]);
    xml.element(
        "serverInfo",
        &[
            ("protocol", "SRU"),
            ("version", "1.2"),
            ("transport", transport),
        ],
        |xml| {
            xml.leaf("host", &[], url.host().unwrap_or_default());
            xml.leaf(
                "port",
                &[],
                &url.port_u16()
                    .unwrap_or(if transport == "https" { 443 } else { 80 })
                    .to_string(),
            );
            xml.leaf("database", &[], url.path().trim_start_matches('/'));
        },
    );
    xml.element("databaseInfo", &[], |xml| {
        for (name, text) in [
            ("title", Some(vocabulary.title(language))),
            ("description", vocabulary.description(language)),
        ] {
            text.into_iter().for_each(|text| {
                xml.leaf(
                    name,
                    &[
                        ("lang", text.language.unwrap_or_default()),
                        ("primary", "true"),
                    ],
                    text.text,
                )
            });
        }
    });
    xml.element("indexInfo", &[], |xml| {
        for (name, start, version) in cql::SETS {
            xml.element(
                "set",
                &[("name", name), ("identifier", &[start, version].concat())],
                |_| {},
            );
        }
        for (set, name, index) in cql::indexes() {
            let scans = matches!(index, Index::Name | Index::Anywhere).to_string();
            xml.element("index", &[("search", "true"), ("scan", &scans)], |xml| {
                xml.leaf("title", &[], &format!("{set}.{name}"));
                xml.element("map", &[], |xml| xml.leaf("name", &[("set", set)], name));
            });
        }
    });
    xml.element("schemaInfo", &[], |xml| {
        for (_, name, identifier, title) in Schema::XML {
            xml.element(
                "schema",
                &[
                    ("identifier", identifier),
                    ("name", name),
                    ("retrieve", "true"),
                ],
                |xml| xml.leaf("title", &[], title),
            );
        }
    });
    xml.element("configInfo", &[], |xml| {
        xml.leaf(
            "default",
            &[("type", "numberOfRecords")],
            &RECORDS.to_string(),
        );
        xml.leaf("default", &[("type", "retrieveSchema")], "zthes");
        xml.leaf(
            "setting",
            &[("type", "maximumRecords")],
            &MOST_RECORDS.to_string(),
        );
        xml.leaf(
            "supports",
            &[("type", "profile")],
            "http://zthes.z3950.org/srw/1.0/",
        );
    });
    xml.into_text()
}
