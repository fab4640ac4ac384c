//! Publications as [MODS](https://www.loc.gov/standards/mods/) 3.

use std::io::{self, Write};

use super::Job;
use crate::export::xml::Xml;
use crate::model::local_name;
use crate::records::{Contribution, Field, Publication, Text};
use crate::store::ns;

pub const NAMESPACE: &str = "http://www.loc.gov/mods/v3";

pub fn write(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut xml = Xml::document();
    xml.start("modsCollection", &[("xmlns", NAMESPACE)]);
    for &(set, id) in &job.items {
        let publication = set.publication(job.catalog, id);
        xml.element("mods", &[("version", "3.6")], |xml| {
            record(xml, &publication)
        });
        xml.flush(out)?;
    }
    xml.finish(out)
}

fn language(text: &Text) -> (&'static str, &str) {
    ("xml:lang", text.language.as_deref().unwrap_or_default())
}

fn leaves(xml: &mut Xml, publication: &Publication, field: Field, name: &str, kind: &str) {
    publication
        .all(field)
        .for_each(|value| xml.leaf(name, &[("type", kind), language(value)], &value.text));
}

fn record(xml: &mut Xml, publication: &Publication) {
    titles(xml, publication);
    publication
        .contributions
        .iter()
        .filter(|credit| credit.role != "publisher")
        .for_each(|credit| name(xml, credit));
    if let Some(kind) = &publication.kind {
        xml.leaf(
            "genre",
            &[("valueURI", &format!("{}{kind}", ns::PUBLICATION_TYPES))],
            &kind.replace('-', " "),
        );
    }
    xml.element("originInfo", &[], |xml| {
        publication.all(Field::Place).for_each(|place| {
            xml.element("place", &[], |xml| {
                xml.leaf("placeTerm", &[("type", "text")], &place.text)
            })
        });
        publication
            .credited(&["publisher"])
            .for_each(|credit| xml.leaf("publisher", &[], &credit.agent.full_name()));
        leaves(xml, publication, Field::Date, "dateIssued", "");
        leaves(xml, publication, Field::Edition, "edition", "");
    });
    for tag in publication.all(Field::Language) {
        xml.element("language", &[], |xml| {
            xml.leaf(
                "languageTerm",
                &[("type", "code"), ("authority", "rfc5646")],
                &tag.text,
            )
        });
    }
    xml.element("physicalDescription", &[], |xml| {
        leaves(xml, publication, Field::Extent, "extent", "")
    });
    leaves(xml, publication, Field::Abstract, "abstract", "");
    leaves(
        xml,
        publication,
        Field::Responsibility,
        "note",
        "statement of responsibility",
    );
    leaves(xml, publication, Field::Note, "note", "");
    subjects(xml, publication);
    relations(xml, publication);
}

fn subjects(xml: &mut Xml, publication: &Publication) {
    for heading in &publication.headings {
        let [scheme, iri, tag] = [
            heading.scheme.as_ref(),
            heading.identifiers.first(),
            heading.language.as_ref(),
        ]
        .map(|value| value.map_or("", String::as_str));
        xml.element(
            "subject",
            &[("authority", scheme), ("valueURI", iri), ("xml:lang", tag)],
            |xml| {
                heading
                    .parts
                    .iter()
                    .for_each(|part| xml.leaf("topic", &[], part))
            },
        );
    }
}

/// What it is a part of, and what it is known by.
fn relations(xml: &mut Xml, publication: &Publication) {
    for number in publication.all(Field::ClassNumber) {
        let (scheme, number) = number.text.split_once(' ').unwrap_or(("", &number.text));
        xml.leaf("classification", &[("authority", scheme)], number);
    }
    for (field, kind) in [(Field::Container, "host"), (Field::Series, "series")] {
        for title in publication.all(field) {
            xml.element("relatedItem", &[("type", kind)], |xml| {
                xml.element("titleInfo", &[], |xml| xml.leaf("title", &[], &title.text))
            });
        }
    }
    for (field, kind) in [
        (Field::Isbn, "isbn"),
        (Field::Issn, "issn"),
        (Field::Doi, "doi"),
        (Field::CitationKey, "citekey"),
        (Field::Identifier, ""),
    ] {
        leaves(xml, publication, field, "identifier", kind);
    }
    xml.element("location", &[], |xml| {
        publication
            .all(Field::Url)
            // Validators refuse an empty port, as in `http://http://…`.
            .filter(|url| {
                oxiri::Iri::parse(url.text.as_str())
                    .is_ok_and(|iri| !iri.authority().is_some_and(|host| host.ends_with(':')))
            })
            .for_each(|url| xml.leaf("url", &[], &url.text))
    });
    xml.element("part", &[], |xml| part(xml, publication));
    xml.element("recordInfo", &[], |xml| {
        xml.leaf(
            "recordIdentifier",
            &[],
            local_name(publication.key.as_deref().unwrap_or_default()),
        )
    });
}

fn titles(xml: &mut Xml, publication: &Publication) {
    for (field, kind) in [
        (Field::Title, ""),
        (Field::ShortTitle, "abbreviated"),
        (Field::TranslatedTitle, "translated"),
        (Field::OtherTitle, "alternative"),
    ] {
        for title in publication.all(field) {
            xml.element("titleInfo", &[("type", kind), language(title)], |xml| {
                xml.leaf("title", &[], &title.text);
                let subtitles = publication.all(Field::Subtitle).filter(|subtitle| {
                    field == Field::Title && subtitle.language == title.language
                });
                subtitles.for_each(|subtitle| xml.leaf("subTitle", &[], &subtitle.text));
            });
        }
    }
    if let Some(title) = &publication.uniform_title {
        xml.element("titleInfo", &[("type", "uniform")], |xml| {
            xml.leaf("title", &[], title)
        });
    }
}

fn name(
    xml: &mut Xml,
    Contribution {
        role,
        agent,
        affiliations,
    }: &Contribution,
) {
    let kind = if agent.is_person {
        "personal"
    } else {
        "corporate"
    };
    xml.element(
        "name",
        &[
            ("type", kind),
            ("valueURI", agent.identifier.as_deref().unwrap_or_default()),
        ],
        |xml| {
            xml.leaf(
                "namePart",
                &[("type", if agent.given.is_empty() { "" } else { "family" })],
                &agent.name,
            );
            xml.leaf("namePart", &[("type", "given")], &agent.given);
            xml.leaf("namePart", &[("type", "date")], &agent.dates);
            affiliations
                .iter()
                .for_each(|body| xml.leaf("affiliation", &[], &body.name));
            xml.element("role", &[], |xml| {
                xml.leaf(
                    "roleTerm",
                    &[
                        ("type", "text"),
                        ("valueURI", &format!("{}{role}", ns::ROLES)),
                    ],
                    &role.replace('-', " "),
                )
            });
        },
    );
}

fn part(xml: &mut Xml, publication: &Publication) {
    for (field, kind) in [
        (Field::Volume, "volume"),
        (Field::Issue, "issue"),
        (Field::Number, "number"),
    ] {
        publication.all(field).for_each(|number| {
            xml.element("detail", &[("type", kind)], |xml| {
                xml.leaf("number", &[], &number.text)
            })
        });
    }
    let [start, end, total] = [Field::FirstPage, Field::LastPage, Field::PageCount]
        .map(|field| publication.get(field).unwrap_or_default());
    let total = if total.parse::<std::num::NonZeroU32>().is_ok() {
        total
    } else {
        ""
    };
    if [start, end, total] != [""; 3] {
        xml.element("extent", &[("unit", "pages")], |xml| {
            [("start", start), ("end", end), ("total", total)]
                .iter()
                .for_each(|(name, text)| xml.leaf(name, &[], text))
        });
    }
}
