//! [MODS](https://www.loc.gov/standards/mods/), alone, in a collection, or inside OAI-PMH or SRU.

use super::{Reader, relators};
use crate::import::document::Document;
use crate::import::emit::Emit;
use crate::import::error::Fault;
use crate::import::library::Library;
use crate::import::output::Output;
use crate::import::xml::{self, Element};
use crate::records::{
    Agent, Field, Heading, Publication, is_web_address, language, unpunctuated, year_in,
};
use crate::store::ns;

pub(super) const READER: Reader = Reader {
    names: &["mods"],
    extensions: &["mods"],
    recognises: |head| xml::has_element(head, &["mods", "modsCollection"]),
    read,
};

fn read(document: Document<'_>, output: &mut Output<'_>) -> Result<(), Fault> {
    let mut library = Library::new(output, document.options);
    xml::read(document, &["mods"], |mods| {
        library.emit.go_to(&mods);
        let publication = publication(&mods, &mut library.emit);
        library.add(&publication)
    })?;
    library.emit.finish()
}

fn language_of(element: &Element) -> Option<String> {
    element.attribute("lang").and_then(language::tag)
}

fn publication(mods: &Element, emit: &mut Emit<'_, '_>) -> Publication {
    let mut publication = Publication {
        kind: kind(mods),
        ..Publication::default()
    };
    for child in &mods.children {
        let mut add = |field, text: &str| publication.add_in(field, text, language_of(child));
        match child.name.as_str() {
            "abstract" => add(Field::Abstract, &child.text()),
            "note" if child.attribute("type") == Some("statement of responsibility") => {
                add(Field::Responsibility, unpunctuated(&child.text()))
            }
            "note" | "tableOfContents" => add(Field::Note, &child.text()),
            "classification" => add(
                Field::ClassNumber,
                &format!(
                    "{} {}",
                    child.attribute("authority").unwrap_or_default(),
                    child.text()
                ),
            ),
            "language"
                if child
                    .attribute("objectPart")
                    .is_none_or(|part| part == "text") =>
            {
                child
                    .all("languageTerm")
                    .filter_map(|term| language::tag(&term.text()))
                    .for_each(|tag| publication.add(Field::Language, &tag));
            }
            "physicalDescription" => child
                .all("extent")
                .for_each(|extent| publication.add(Field::Extent, &extent.text())),
            "location" => child
                .all("url")
                .for_each(|url| publication.add(Field::Url, &url.text())),
            "recordInfo" => publication.key = child.get("recordIdentifier"),
            "titleInfo" => add_title(child, &mut publication),
            "name" => add_name(child, &mut publication),
            "originInfo" => add_origin(child, &mut publication),
            "identifier" => add_identifier(child, &mut publication),
            "part" => add_part(child, &mut publication),
            "subject" => publication.headings.extend(heading(child)),
            "relatedItem" => add_related(child, &mut publication, emit),
            "typeOfResource" | "genre" | "language" => {}
            other => emit.unread(other),
        }
    }
    if let (None, Some(title)) = (
        publication.get(Field::Title),
        publication.uniform_title.clone(),
    ) {
        publication.add(Field::Title, &title);
    }
    publication
}

fn kind(mods: &Element) -> Option<String> {
    let ours = mods.all("genre").find_map(|genre| {
        genre
            .attribute("valueURI")?
            .strip_prefix(ns::PUBLICATION_TYPES)
    });
    let genres = mods.all("genre").map(|genre| genre.text().to_lowercase());
    let by_genre = { genres }.find_map(|genre| match genre.as_str() {
        "article" | "journal article" | "journalarticle" => Some("journal-article"),
        "conference paper" | "conference publication" | "conferencepaper" => {
            Some("proceedings-paper")
        }
        "thesis" | "theses" | "dissertation" => Some("thesis"),
        "periodical" | "journal" => Some("journal"),
        "technical report" | "report" => Some("report"),
        _ => None,
    });
    let host = mods
        .all("relatedItem")
        .find(|item| item.attribute("type") == Some("host"));
    let is_journal = |host: &Element| {
        host.all("identifier")
            .any(|number| number.attribute("type") == Some("issn"))
            || host.all("genre").any(|genre| {
                ["journal", "academic journal", "periodical"].contains(&&*genre.text())
            })
    };
    let by_resource = match mods
        .get("typeOfResource")
        .unwrap_or_default()
        .to_lowercase()
        .as_str()
    {
        "text" | "" if host.is_some_and(is_journal) => Some("journal-article"),
        "text" | "" if host.is_some() => Some("book-chapter"),
        "text" => Some("book"),
        "cartographic" => Some("map"),
        "notated music" => Some("score"),
        "still image" => Some("picture"),
        "moving image" => Some("film"),
        "software, multimedia" => Some("computer-file"),
        other => other
            .starts_with("sound recording")
            .then_some("sound-recording"),
    };
    ours.or(by_genre)
        .or(by_resource)
        .map(crate::import::emit::escaped)
}

fn title(info: &Element) -> String {
    let article = info.get("nonSort").map(|article| {
        if article.ends_with(['\'', '’', '-']) {
            article
        } else {
            article + " "
        }
    });
    let parts = ["title", "partNumber", "partName"]
        .into_iter()
        .filter_map(|name| info.get(name));
    article.unwrap_or_default()
        + &parts
            .map(|part| unpunctuated(&part).to_owned())
            .collect::<Vec<_>>()
            .join(". ")
}

fn add_title(info: &Element, publication: &mut Publication) {
    let field = match info.attribute("type") {
        Some("uniform") => {
            return publication.uniform_title = Some(title(info)).filter(|title| !title.is_empty());
        }
        Some("abbreviated") => Field::ShortTitle,
        Some("translated") => Field::TranslatedTitle,
        None if publication
            .all(Field::Title)
            .all(|title| title.language != language_of(info)) =>
        {
            Field::Title
        }
        _ => Field::OtherTitle,
    };
    publication.add_in(field, &title(info), language_of(info));
    if let (Field::Title, Some(subtitle)) = (field, info.get("subTitle")) {
        publication.add_in(Field::Subtitle, unpunctuated(&subtitle), language_of(info));
    }
}

fn agent(name: &Element) -> Agent {
    let part = |kind: Option<&str>, joint: &str| {
        let parts = name
            .all("namePart")
            .filter(|part| part.attribute("type") == kind);
        parts.map(Element::text).collect::<Vec<_>>().join(joint)
    };
    let whole = |joint| {
        Some(part(None, joint))
            .filter(|text| !text.is_empty())
            .or_else(|| name.get("displayForm"))
            .unwrap_or_default()
    };
    let mut agent = match (name.attribute("type"), part(Some("family"), " ")) {
        (Some("corporate" | "conference"), _) => Agent::organisation(&whole(". ")),
        (_, family) if family.is_empty() => Agent::person(&whole(" ")),
        (_, family) => Agent {
            is_person: true,
            name: family,
            given: part(Some("given"), " "),
            ..Agent::default()
        },
    };
    agent.dates = unpunctuated(&part(Some("date"), " ")).to_owned();
    let identifier = name
        .attribute("valueURI")
        .map(str::to_owned)
        .or_else(|| name.get("nameIdentifier"));
    agent.identifier = identifier.map(|identifier| identifier.trim_end_matches('/').to_owned());
    agent
}

fn add_name(name: &Element, publication: &mut Publication) {
    let terms: Vec<String> = name
        .all("role")
        .flat_map(|role| role.all("roleTerm"))
        .map(Element::text)
        .collect();
    let unstated = if terms.is_empty()
        && (name.attribute("usage").is_some() || publication.contributions.is_empty())
    {
        "author"
    } else {
        "contributor"
    };
    let mut roles: Vec<&str> = terms
        .iter()
        .filter_map(|term| relators::role(term))
        .collect();
    roles.dedup();
    roles.extend(roles.is_empty().then_some(unstated));
    let agent = agent(name);
    for role in roles.into_iter().filter(|_| !agent.name.is_empty()) {
        let affiliations = name
            .all("affiliation")
            .map(|body| Agent::organisation(&body.text()))
            .filter(|body| !body.name.is_empty());
        publication
            .contributions
            .push(crate::records::Contribution {
                role: role.to_owned(),
                agent: agent.clone(),
                affiliations: affiliations.collect(),
            });
    }
}

fn add_origin(origin: &Element, publication: &mut Publication) {
    let places = origin
        .all("place")
        .flat_map(|place| place.all("placeTerm"))
        .filter(|term| term.attribute("type") != Some("code"));
    places.for_each(|place| publication.add(Field::Place, unpunctuated(&place.text())));
    let agents = origin.all("agent").flat_map(|agent| agent.all("namePart"));
    origin
        .all("publisher")
        .chain(agents)
        .for_each(|name| publication.credit("publisher", Agent::organisation(&name.text())));
    origin
        .all("edition")
        .for_each(|edition| publication.add(Field::Edition, &edition.text()));
    let date = ["dateIssued", "copyrightDate", "dateCreated"]
        .into_iter()
        .find_map(|name| origin.get(name));
    if let (Some(date), None) = (date, publication.get(Field::Date)) {
        let is_exact =
            date.len() > 4 && date.parse::<crate::model::Date>().is_ok() && date.contains('-');
        publication.add(
            Field::Date,
            year_in(&date).filter(|_| !is_exact).unwrap_or(&date),
        );
    }
}

fn add_identifier(identifier: &Element, publication: &mut Publication) {
    let (kind, text) = (
        identifier
            .attribute("type")
            .unwrap_or_default()
            .to_lowercase(),
        identifier.text(),
    );
    match kind.as_str() {
        _ if identifier.attribute("invalid").is_some() || text.is_empty() => {}
        "isbn" => publication.add(Field::Isbn, &text),
        "issn" => publication.add(Field::Issn, &text),
        "doi" => publication.add(Field::Doi, &text),
        "citekey" => publication.add(Field::CitationKey, &text),
        _ if kind.is_empty() || is_web_address(&text) => publication.add(Field::Identifier, &text),
        _ => publication.add(Field::Identifier, &format!("({kind}){text}")),
    }
}

fn add_part(part: &Element, publication: &mut Publication) {
    for detail in part.all("detail") {
        let field = match detail.attribute("type") {
            Some("volume") => Field::Volume,
            Some("issue") => Field::Issue,
            _ => Field::Number,
        };
        publication.add(field, &detail.get("number").unwrap_or_default());
    }
    for extent in part.all("extent").filter(|extent| {
        extent
            .attribute("unit")
            .is_none_or(|unit| unit.starts_with("page"))
    }) {
        for (name, field) in [
            ("start", Field::FirstPage),
            ("end", Field::LastPage),
            ("total", Field::PageCount),
        ] {
            publication.add(field, &extent.get(name).unwrap_or_default());
        }
    }
}

fn add_related(item: &Element, publication: &mut Publication, emit: &mut Emit<'_, '_>) {
    let name = item.child("titleInfo").map(title).unwrap_or_default();
    match item.attribute("type") {
        Some("series") => publication.add(Field::Series, &name),
        Some("constituent") => publication.add(Field::OtherTitle, &name),
        Some("host") => {
            publication.add(Field::Container, &name);
            item.all("part")
                .for_each(|part| add_part(part, publication));
            item.all("originInfo")
                .for_each(|origin| add_origin(origin, publication));
            item.all("identifier")
                .for_each(|identifier| add_identifier(identifier, publication));
        }
        other => emit.unread(&format!("relatedItem {}", other.unwrap_or_default())),
    }
}

fn heading(subject: &Element) -> Option<Heading> {
    let text = |part: &Element| match part.name.as_str() {
        "name" => part
            .all("namePart")
            .map(|part| unpunctuated(&part.text()).to_owned())
            .collect::<Vec<_>>()
            .join(", "),
        "titleInfo" => title(part),
        "geographicCode" | "cartographics" => String::new(),
        _ => unpunctuated(
            &part
                .descendants()
                .map(Element::text)
                .filter(|text| !text.is_empty())
                .collect::<Vec<_>>()
                .join("--"),
        )
        .to_owned(),
    };
    let sole = Some(&subject.children[..])
        .filter(|parts| parts.len() == 1)
        .unwrap_or_default();
    let identifiers = [subject]
        .into_iter()
        .chain(sole)
        .filter_map(|element| element.attribute("valueURI"));
    let heading = Heading {
        parts: subject
            .children
            .iter()
            .map(text)
            .filter(|part| !part.is_empty())
            .collect(),
        language: language_of(subject),
        scheme: subject.attribute("authority").map(str::to_owned),
        identifiers: identifiers.map(str::to_owned).collect(),
    };
    (!heading.parts.is_empty() || heading.identifiers.iter().any(|iri| is_web_address(iri)))
        .then_some(heading)
}
