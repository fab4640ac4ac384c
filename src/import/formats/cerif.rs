//! CERIF-XML in [OpenAIRE's profile](https://openaire-guidelines-for-cris-managers.readthedocs.io/),
//! 1.1 and 1.2. A link embeds its target, often in part, so entities are merged by their ids.

use super::Reader;
use crate::import::document::Document;
use crate::import::emit::{digest, readable};
use crate::import::error::Fault;
use crate::import::library::{Library, Link};
use crate::import::output::Output;
use crate::import::xml::{self, Element};
use crate::ontologies::type_of_coar;
use crate::records::{Agent, Heading, is_web_address, language};
use crate::store::ns;

pub(super) const READER: Reader = Reader {
    names: &["cerif"],
    extensions: &["cerif"],
    recognises: |head| {
        head.text.contains("openaire.eu/cerif-profile/")
            && xml::has_element(head, &ENTITIES.map(|entity| entity.0))
    },
    read,
};

/// Each element with its class.
const ENTITIES: [(&str, &str); 10] = [
    ("Publication", "Publication"),
    ("Person", "Person"),
    ("OrgUnit", "Organisation"),
    ("Project", "Project"),
    ("Event", "Event"),
    ("Funding", "Funding"),
    ("Product", "Product"),
    ("Patent", "Patent"),
    ("Equipment", "Equipment"),
    ("Service", "Service"),
];

/// The role of what each of these elements wraps.
fn role(name: &str) -> Option<&'static str> {
    Some(match name {
        "Author" => "author",
        "Editor" => "editor",
        "Publisher" => "publisher",
        "Creator" => "creator",
        "Inventor" => "inventor",
        "Holder" => "rights-holder",
        "PublishedIn" => "published-in",
        "PartOf" => "part-of",
        "OriginatesFrom" => "originates-from",
        "PresentedAt" => "presented-at",
        "OutputFrom" => "output-from",
        "Coverage" => "covers",
        "References" => "cites",
        "Predecessor" => "derived-from",
        "Affiliation" => "affiliation",
        "Coordinator" => "coordinator",
        "Partner" => "partner",
        "Contractor" => "contractor",
        "InkindContributor" => "contributor",
        "Member" => "member",
        "PrincipalInvestigator" => "principal-investigator",
        "Contact" => "contact",
        "By" | "Funder" => "funder",
        "As" => "funded-as",
        "Uses" | "GeneratedBy" => "uses-equipment",
        "Organizer" => "organiser",
        "Sponsor" => "sponsor",
        "Owner" => "owner",
        "Issuer" => "external-body",
        "Link" => "related",
        _ => return None,
    })
}

/// The property for each element that holds a text.
fn property(name: &str, is_translated: bool) -> Option<&'static str> {
    Some(match name {
        "Title" if is_translated => "pub:translatedTitle",
        "Abstract" if is_translated => "pub:translatedAbstract",
        "Keyword" if is_translated => "pub:translatedKeyword",
        "Title" => "dct:title",
        "Name" => "foaf:name",
        "Subtitle" => "pub:subtitle",
        "NameAbbreviation" => "bibo:shortTitle",
        "Acronym" => "pub:acronym",
        "Abstract" => "dct:abstract",
        "Description" => "dct:description",
        "Number" | "PatentNumber" => "bibo:number",
        "Volume" => "bibo:volume",
        "Issue" => "bibo:issue",
        "Edition" | "VersionInfo" => "bibo:edition",
        "StartPage" => "bibo:pageStart",
        "EndPage" => "bibo:pageEnd",
        "DOI" | "GrantDOI" => "bibo:doi",
        "ISBN" => "bibo:isbn",
        "ISSN" => "bibo:issn",
        "Place" => "pub:city",
        "Country" | "CountryCode" => "pub:country",
        "ElectronicAddress" => "pub:address",
        _ => return None,
    })
}

fn read(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut library = Library::new(output, document.options);
    let names: Vec<&str> = ENTITIES
        .iter()
        .map(|entity| entity.0)
        .chain(["header"])
        .collect();
    xml::read(document, &names, |element| {
        library.emit.go_to(&element);
        if element.attribute("status") == Some("deleted") {
            library.emit.warn(&format!(
                "the record {} is marked as deleted, and has nothing to publish",
                element.get("identifier").unwrap_or_default()
            ));
        } else if entity(&element, &mut library).is_none() {
            return Ok(());
        }
        library.emit.record_done()
    })?;
    library.emit.finish()
}

/// Gives its IRI, if the element is an entity.
fn entity(element: &Element, library: &mut Library<'_, '_>) -> Option<String> {
    let (_, class) = ENTITIES.iter().find(|(name, _)| element.name == *name)?;
    let key = match element.attribute("id") {
        Some(id) => readable(
            id.strip_prefix(&format!("{}s/", element.name))
                .unwrap_or(id),
        ),
        None if element.children.is_empty() => return None,
        None => {
            let texts: Vec<String> = element.descendants().map(Element::text).collect();
            digest(&Vec::from_iter(texts.iter().map(String::as_str)))
        }
    };
    let iri = library.iri(&class.to_lowercase(), &key);
    library.emit.is_a(&iri, &format!("pub:{class}"));
    let work = (*class == "Publication").then(|| library.chain(&iri, &key, &key).0);
    let subject_of = work.as_deref().unwrap_or(&iri);
    for child in &element.children {
        attribute(child, &iri, subject_of, library);
    }
    links(element, &iri, library);
    Some(iri)
}

fn attribute(child: &Element, iri: &str, work: &str, library: &mut Library<'_, '_>) {
    let (text, language) = (
        child.text(),
        child.attribute("lang").and_then(language::tag),
    );
    let is_translated = child.attribute("trans").is_some_and(|origin| origin != "o");
    let emit = &mut library.emit;
    match child.name.as_str() {
        "PersonName" => {
            let [name, given] =
                ["FamilyNames", "FirstNames"].map(|part| child.get(part).unwrap_or_default());
            emit.text(iri, "foaf:familyName", &name, None);
            emit.text(iri, "foaf:givenName", &given, None);
            emit.text(
                iri,
                "pub:otherName",
                &child.get("OtherNames").unwrap_or_default(),
                None,
            );
            emit.text(
                iri,
                "foaf:name",
                Agent {
                    name,
                    given,
                    ..Agent::default()
                }
                .full_name()
                .trim(),
                None,
            );
        }
        _ if text.is_empty() => {}
        "Type" if let Some(ours) = type_of_coar(&text) => {
            emit.link(iri, "dct:type", &format!("{}{ours}", ns::PUBLICATION_TYPES))
        }
        "Type" | "Classification" => emit.link_or_text(iri, "dct:type", &text),
        "Language" => emit.text(
            iri,
            "dct:language",
            &language::tag(&text).unwrap_or(text),
            None,
        ),
        "PublicationDate" | "ApprovalDate" => emit.date(iri, "dct:issued", &text),
        "StartDate" => emit.date(iri, "pub:start", &text),
        "EndDate" => emit.date(iri, "pub:end", &text),
        "License" => emit.link_or_text(iri, "dct:license", &text),
        "Access" => emit.link_or_text(iri, "dct:accessRights", &text),
        "URL" | "WebsiteURL" => emit.link_or_text(iri, "foaf:page", &text),
        "Subject" if is_web_address(&text) || text.starts_with("urn:") => {
            emit.link(work, "dct:subject", &text)
        }
        "Subject" | "Keyword" if !is_translated => library.heading(
            work,
            &Heading {
                parts: vec![text],
                language,
                ..Heading::default()
            },
        ),
        name if let Some(property) = property(name, is_translated) => {
            emit.text(iri, property, &text, language.as_deref());
            if property == "dct:title" {
                emit.text(work, property, &text, language.as_deref());
            }
        }
        name if [
            "Identifier",
            "ID",
            "Number",
            "Handle",
            "URN",
            "ISNI",
            "DAI",
            "ARK",
        ]
        .iter()
        .any(|end| name.ends_with(end)) =>
        {
            let is_bare = is_web_address(&text) || name == "Identifier";
            emit.link_or_text(
                iri,
                "dct:identifier",
                &if is_bare {
                    text
                } else {
                    format!("({name}){text}")
                },
            );
        }
        other => emit.unread(other),
    }
}

/// The links in an entity, or in a list such as `Authors`.
fn links(parent: &Element, iri: &str, library: &mut Library<'_, '_>) {
    let mut counts = std::collections::HashMap::new();
    for wrapper in &parent.children {
        let Some(role) = role(&wrapper.name) else {
            links(wrapper, iri, library);
            continue;
        };
        let named = |library: &mut Library<'_, '_>| {
            let name = wrapper.get("DisplayName")?;
            Some(library.agent(&if role == "publisher" {
                Agent::organisation(&name)
            } else {
                Agent::person(&name)
            }))
        };
        let Some(to) = wrapper
            .children
            .iter()
            .find_map(|target| entity(target, library))
            .or_else(|| named(library))
        else {
            continue;
        };
        let role = wrapper
            .attribute("type")
            .filter(|iri| is_web_address(iri))
            .unwrap_or(role);
        let order = *counts
            .entry(role)
            .and_modify(|count| *count += 1)
            .or_insert(1);
        let is_ordered = parent.name.strip_suffix('s') == Some(&wrapper.name);
        let link = library.link(&Link {
            from: iri,
            role,
            to: &to,
            order: is_ordered.then_some(order),
        });
        library.emit.text(
            &link,
            "pub:displayName",
            &wrapper.get("DisplayName").unwrap_or_default(),
            None,
        );
        for (name, property) in [("startDate", "pub:start"), ("endDate", "pub:end")] {
            library
                .emit
                .date(&link, property, wrapper.attribute(name).unwrap_or_default());
        }
        for affiliation in wrapper.all("Affiliation") {
            let body = affiliation
                .children
                .iter()
                .find_map(|body| entity(body, library));
            if let Some(body) = body.or_else(|| {
                Some(library.agent(&Agent::organisation(&affiliation.get("DisplayName")?)))
            }) {
                library.emit.link(&link, "pub:affiliation", &body);
            }
        }
    }
}
