//! Publications as CERIF-XML, in OpenAIRE's profile 1.2. That has no element for a list, so several
//! come as it harvests them: in an answer of OAI-PMH.

use std::io::{self, Write};
use std::sync::LazyLock;

use regex::Regex;
use xxhash_rust::xxh3::xxh3_64;

use super::Job;
use crate::export::xml::Xml;
use crate::model::{Hosted, local_name};
use crate::ontologies::coar_of_type;
use crate::records::{Agent, Contribution, Field, Publication};
use crate::store::{TermId, ns};

const NAMESPACE: &str = "https://www.openaire.eu/cerif-profile/1.2/";
const TYPES: &str = "https://www.openaire.eu/cerif-profile/vocab/COAR_Publication_Types";

pub fn write(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut xml = Xml::document();
    if let [(set, id)] = job.items[..] {
        entity(&mut xml, job, set, id);
        return xml.finish(out);
    }
    let time = job.vocabulary.since().to_string();
    xml.start(
        "OAI-PMH",
        &[("xmlns", "http://www.openarchives.org/OAI/2.0/")],
    );
    xml.leaf("responseDate", &[], &time);
    xml.leaf(
        "request",
        &[
            ("verb", "ListRecords"),
            ("metadataPrefix", "oai_cerif_openaire_v1_2"),
        ],
        &job.vocabulary.graph_name(),
    );
    xml.start("ListRecords", &[]);
    for &(set, id) in &job.items {
        xml.element("record", &[], |xml| {
            xml.element("header", &[], |xml| {
                xml.leaf(
                    "identifier",
                    &[],
                    &format!(
                        "oai:{}:{}",
                        set.id(),
                        identifier("Publications", &set.resource(id).name())
                    ),
                );
                xml.leaf("datestamp", &[], &time);
            });
            xml.element("metadata", &[], |xml| entity(xml, job, set, id));
        });
        xml.flush(out)?;
    }
    xml.finish(out)
}

/// At most 128 characters, and different for each IRI.
fn identifier(kind: &str, iri: &str) -> String {
    let local: String = local_name(iri)
        .chars()
        .filter(|c| c.is_ascii_alphanumeric() || *c == '-')
        .take(60)
        .collect();
    format!("{kind}/{local}-{:08x}", xxh3_64(iri.as_bytes()) as u32)
}

fn kind(xml: &mut Xml, local: Option<&str>) {
    let text = format!("{}c_18cf", ns::COAR);
    xml.leaf(
        "Type",
        &[("xmlns", TYPES)],
        local.and_then(coar_of_type).unwrap_or(&text),
    );
}

/// The schema takes these only in their standard forms.
fn is_valid(field: Field, text: &str) -> bool {
    static FORMS: LazyLock<[(Field, Regex); 4]> = LazyLock::new(|| {
        let forms = [
            (
                Field::Date,
                r"^[12]\d{3}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?$",
            ),
            (Field::Doi, r"^10\.\d{4,}(\.\d+)*/\S+$"),
            (Field::Issn, r"^\d{4}-?\d{3}[\dX]$"),
            (Field::Isbn, r"^(97[89]\d{10}|\d{9}[\dX])$"),
        ];
        forms.map(|(field, form)| (field, Regex::new(form).expect("the pattern is valid")))
    });
    FORMS
        .iter()
        .all(|(own, form)| *own != field || form.is_match(text))
}

fn entity(xml: &mut Xml, job: &Job<'_>, set: &Hosted, id: TermId) {
    let publication = &set.publication(job.catalog, id);
    let texts = |xml: &mut Xml, name, field, origin| {
        publication.all(field).for_each(|value| {
            xml.leaf(
                name,
                &[
                    ("xml:lang", value.language.as_deref().unwrap_or_default()),
                    ("trans", origin),
                ],
                &value.text,
            )
        })
    };
    let values = |xml: &mut Xml, name, field, most| {
        let all = publication.all(field).map(|value| {
            if field == Field::Isbn {
                value.text.replace(['-', ' '], "")
            } else {
                value.text.clone()
            }
        });
        all.filter(|text| is_valid(field, text))
            .take(most)
            .for_each(|text| xml.leaf(name, &[], &text));
    };
    xml.start(
        "Publication",
        &[
            ("xmlns", NAMESPACE),
            ("id", &identifier("Publications", &set.resource(id).name())),
        ],
    );
    kind(xml, publication.kind.as_deref());
    values(xml, "Language", Field::Language, 1);
    texts(xml, "Title", Field::Title, "");
    texts(xml, "Title", Field::TranslatedTitle, "h");
    texts(xml, "Subtitle", Field::Subtitle, "");
    texts(xml, "NameAbbreviation", Field::ShortTitle, "");
    if let Some(title) = publication.get(Field::Container) {
        let whole = match publication.kind.as_deref() {
            Some("proceedings-paper") => "proceedings",
            Some("book-chapter" | "collection-paper") => "book",
            _ => "journal",
        };
        xml.element("PublishedIn", &[], |xml| {
            xml.element("Publication", &[], |xml| {
                kind(xml, Some(whole));
                xml.leaf("Title", &[], title);
            })
        });
    }
    let singles = [
        ("PublicationDate", Field::Date),
        ("Number", Field::Number),
        ("Volume", Field::Volume),
        ("Issue", Field::Issue),
        ("Edition", Field::Edition),
        ("StartPage", Field::FirstPage),
        ("EndPage", Field::LastPage),
        ("DOI", Field::Doi),
    ];
    singles
        .into_iter()
        .for_each(|(name, field)| values(xml, name, field, 1));
    values(xml, "ISSN", Field::Issn, usize::MAX);
    values(xml, "ISBN", Field::Isbn, usize::MAX);
    values(xml, "URL", Field::Url, 1);
    for (list, item, roles) in [
        ("Authors", "Author", Contribution::AUTHORS),
        ("Editors", "Editor", &["editor"]),
        ("Publishers", "Publisher", &["publisher"]),
    ] {
        xml.element(list, &[], |xml| {
            publication
                .credited(roles)
                .for_each(|credit| xml.element(item, &[], |xml| contribution(xml, credit)))
        });
    }
    subjects(xml, publication);
    texts(xml, "Abstract", Field::Abstract, "");
    related(xml, job, set, id);
    xml.end();
}

fn contribution(xml: &mut Xml, credit: &Contribution) {
    agent(xml, &credit.agent);
    for body in credit
        .affiliations
        .iter()
        .filter(|_| credit.agent.is_person && credit.role != "publisher")
    {
        xml.element("Affiliation", &[], |xml| agent(xml, body));
    }
}

fn agent(xml: &mut Xml, agent: &Agent) {
    let id = |kind| {
        agent
            .identifier
            .as_deref()
            .map(|iri| identifier(kind, iri))
            .unwrap_or_default()
    };
    match agent.is_person {
        true => xml.element("Person", &[("id", &id("Persons"))], |xml| {
            xml.element("PersonName", &[], |xml| {
                xml.leaf("FamilyNames", &[], &agent.name);
                xml.leaf("FirstNames", &[], &agent.given);
            })
        }),
        false => xml.element("OrgUnit", &[("id", &id("OrgUnits"))], |xml| {
            xml.leaf("Name", &[], &agent.name)
        }),
    }
}

fn subjects(xml: &mut Xml, publication: &Publication) {
    for iri in publication
        .headings
        .iter()
        .flat_map(|heading| &heading.identifiers)
    {
        xml.leaf(
            "Subject",
            &[(
                "scheme",
                iri.strip_suffix(local_name(iri))
                    .filter(|scheme| !scheme.is_empty())
                    .unwrap_or(iri),
            )],
            iri,
        );
    }
    for heading in publication
        .headings
        .iter()
        .filter(|heading| heading.identifiers.is_empty())
    {
        xml.leaf(
            "Keyword",
            &[("xml:lang", heading.language.as_deref().unwrap_or_default())],
            &heading.text(),
        );
    }
}

/// Its projects, and then what it cites.
fn related(xml: &mut Xml, job: &Job<'_>, set: &Hosted, id: TermId) {
    let ties = set.ties(id, true);
    let name = |id| set.plain_name(job.catalog, id).unwrap_or_default();
    for tie in ties
        .iter()
        .filter(|tie| tie.other.is_a(set.graph.named("pub:Project")))
    {
        xml.element("OriginatesFrom", &[], |xml| {
            xml.element(
                "Project",
                &[("id", &identifier("Projects", &tie.other.name()))],
                |xml| xml.leaf("Title", &[], &name(tie.other.id)),
            )
        });
    }
    for cited in set.resource(id).links(set.graph.named("cito:cites")) {
        xml.element("References", &[], |xml| {
            xml.element(
                "Publication",
                &[("id", &identifier("Publications", &cited.name()))],
                |xml| {
                    let kinds = cited
                        .values(set.graph.named("dct:type"))
                        .map(|kind| set.graph.term(kind).text);
                    kind(
                        xml,
                        { kinds }.find_map(|kind| kind.strip_prefix(ns::PUBLICATION_TYPES)),
                    );
                    xml.leaf("Title", &[], &name(cited.id));
                },
            )
        });
    }
}
