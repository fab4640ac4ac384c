//! Bibliographic records as FRBRoo: each is a manifestation, of an expression, of a work.
//!
//! `docs/works.md` gives the rule by which editions are gathered into one work.

use std::collections::HashMap;

use super::Options;
use super::emit::{Emit, digest, readable, slug};
use super::error::Fault;
use super::output::Output;
use crate::ontologies::type_and_broader;
use crate::records::{Agent, Contribution, Field, Heading, Publication, is_web_address};
use crate::store::ns;

/// Titles that many different books of one author share.
const COLLECTIVE_TITLES: &str = "works novels poems plays essays stories short-stories letters correspondence speeches selections \
    selected-works collected-works complete-works selected-poems collected-poems werke gedichte briefe oeuvres obras opere \
    сочинения избранное стихотворения рассказы повести письма собрание-сочинении избранные-произведения твори вибране";

pub struct Library<'o, 'a> {
    pub emit: Emit<'o, 'a>,
}

/// Between two entities. The role is a local name in the bundled scheme, or an IRI.
pub struct Link<'a> {
    pub from: &'a str,
    pub role: &'a str,
    pub to: &'a str,
    pub order: Option<usize>,
}

impl<'o, 'a> Library<'o, 'a> {
    pub fn new(output: &'o mut Output<'a>, options: &Options) -> Self {
        Self {
            emit: Emit::new(output, options, &["pub", "role", "pubtype", "bibo"]),
        }
    }

    pub fn iri(&self, kind: &str, key: &str) -> String {
        format!("{}{kind}/{key}", self.emit.base)
    }

    /// # Errors
    ///
    /// Fails as the output does, and on a record without a title under `--strict`.
    pub fn add(&mut self, publication: &Publication) -> Result<(), Fault> {
        let title = publication
            .get(Field::Title)
            .or(publication.uniform_title.as_deref());
        if title.is_none() && publication.fields.is_empty() && publication.contributions.is_empty()
        {
            return self.emit.broken("it describes nothing");
        }
        let key = self.key(publication);
        let iri = self.iri("publication", &key);
        self.emit.is_a(&iri, "pub:Publication");
        if let Some(kind) = &publication.kind {
            self.emit.link(
                &iri,
                "dct:type",
                &format!("{}{kind}", ns::PUBLICATION_TYPES),
            );
        }
        for (field, value) in &publication.fields {
            self.field(&iri, *field, &value.text, value.language.as_deref());
        }
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for Contribution {
            role,
            agent,
            affiliations,
        } in &publication.contributions
        {
            let order = *counts
                .entry(role)
                .and_modify(|count| *count += 1)
                .or_insert(1);
            let agent = self.agent(agent);
            let link = self.link(&Link {
                from: &iri,
                role,
                to: &agent,
                order: Some(order),
            });
            for affiliation in affiliations {
                let organisation = self.agent(affiliation);
                self.emit.link(&link, "pub:affiliation", &organisation);
            }
        }
        let work = self.place_in_a_work(publication, &iri, &key);
        publication
            .headings
            .iter()
            .for_each(|heading| self.heading(&work, heading));
        self.emit.record_done()
    }

    pub fn field(&mut self, iri: &str, field: Field, text: &str, language: Option<&str>) {
        match field {
            Field::Date => self.emit.date(iri, field.property(), text),
            Field::Url => self.emit.link_or_text(iri, field.property(), text),
            _ => self.emit.text(iri, field.property(), text, language),
        }
    }

    /// The record's own key, or else a digest of what identifies it. No two records share one.
    fn key(&mut self, publication: &Publication) -> String {
        let identity = || {
            let facts = [
                Field::Title,
                Field::Subtitle,
                Field::Date,
                Field::Container,
                Field::Edition,
                Field::Volume,
                Field::Isbn,
            ]
            .map(|field| publication.get(field).unwrap_or_default());
            let author = publication
                .contributions
                .first()
                .map_or("", |first| &first.agent.name);
            digest(&[&facts.join("\n"), author])
        };
        let own = publication.key.as_deref().or(publication.get(Field::Doi));
        let first = own.map_or_else(identity, readable);
        if self.emit.is_new(&first) {
            return first;
        }
        if let Some(own) = own {
            self.emit.warn(&format!(
                "an earlier record has the identifier {own} too; both are kept"
            ));
        }
        let texts = publication
            .fields
            .iter()
            .map(|(_, value)| &value.text)
            .chain(
                publication
                    .headings
                    .iter()
                    .flat_map(|heading| heading.parts.iter().chain(&heading.identifiers)),
            );
        let mut key = format!(
            "{first}-{}",
            digest(&texts.map(String::as_str).collect::<Vec<_>>())
        );
        // Records that are alike in every way go by their places.
        if !self.emit.is_new(&key) {
            key = format!("{first}-{}", digest(&[&key, &self.emit.place.to_string()]));
        }
        key
    }

    /// Gives the work's IRI.
    fn place_in_a_work(&mut self, publication: &Publication, iri: &str, key: &str) -> String {
        let title = publication
            .uniform_title
            .as_deref()
            .or(publication.get(Field::Title))
            .unwrap_or_default();
        let languages: Vec<&str> = publication
            .all(Field::Language)
            .map(|language| language.text.as_str())
            .collect();
        let translators: Vec<&Agent> = publication
            .credited(&["translator"])
            .map(|credit| &credit.agent)
            .collect();
        let gathered = gathering(publication);
        let (work_key, expression_key) = match &gathered {
            None => (key.to_owned(), key.to_owned()),
            Some((_, identity)) => {
                let work = readable(identity);
                let names = translators.iter().map(|translator| slug(&translator.name));
                let form = publication
                    .kind
                    .as_deref()
                    .filter(|&kind| kind == "sound-recording")
                    .unwrap_or_default();
                let traits = [
                    languages.join("-"),
                    names.collect::<Vec<_>>().join("-"),
                    form.to_owned(),
                ]
                .join(" ");
                (work.clone(), format!("{work}-{}", readable(&slug(&traits))))
            }
        };
        let (work, expression) = self.chain(iri, &work_key, &expression_key);
        if self.emit.is_new(&work) {
            let language = publication
                .all(Field::Title)
                .next()
                .filter(|_| publication.uniform_title.is_none())
                .and_then(|title| title.language.as_deref());
            self.emit.text(&work, "dct:title", title, language);
            if let Some((author, _)) = gathered {
                self.event("frbroo:F27", "frbroo:R16", &work, &[author]);
            }
        }
        if self.emit.is_new(&expression) {
            languages
                .iter()
                .for_each(|language| self.emit.text(&expression, "dct:language", language, None));
            if !translators.is_empty() {
                self.event("frbroo:F28", "frbroo:R17", &expression, &translators);
            }
        }
        work
    }

    /// Joins a publication to an expression and that to a work, and gives their IRIs.
    pub fn chain(
        &mut self,
        publication: &str,
        work_key: &str,
        expression_key: &str,
    ) -> (String, String) {
        let (work, expression) = (
            self.iri("work", work_key),
            self.iri("expression", expression_key),
        );
        self.emit.is_a(&work, "frbroo:F1");
        self.emit.is_a(&expression, "frbroo:F22");
        self.emit.link(&work, "frbroo:R3", &expression);
        self.emit.link(&expression, "frbroo:R4", publication);
        (work, expression)
    }

    fn event(&mut self, class: &str, property: &str, product: &str, actors: &[&Agent]) {
        let event = self.iri("event", &digest(&[&product[self.emit.base.len()..]]));
        self.emit.is_a(&event, class);
        self.emit.link(&event, property, product);
        for actor in actors {
            let actor = self.agent(actor);
            self.emit.link(&event, "crm:P14_carried_out_by", &actor);
        }
    }

    /// One person or body for each identifier, and otherwise for each name with its dates.
    pub fn agent(&mut self, agent: &Agent) -> String {
        let (kind, class) = if agent.is_person {
            ("person", "pub:Person")
        } else {
            ("organisation", "pub:Organisation")
        };
        let name = || {
            slug(
                &[&agent.name, &agent.given, &agent.dates]
                    .map(String::as_str)
                    .join(" "),
            )
        };
        let iri = self.iri(
            kind,
            &readable(&agent.identifier.clone().unwrap_or_else(name)),
        );
        if self.emit.is_new(&iri) {
            self.emit.is_a(&iri, class);
            self.emit.text(&iri, "foaf:name", &agent.full_name(), None);
            if !agent.given.is_empty() {
                self.emit.text(&iri, "foaf:familyName", &agent.name, None);
                self.emit.text(&iri, "foaf:givenName", &agent.given, None);
            }
            self.emit.text(&iri, "pub:dates", &agent.dates, None);
            if let Some(identifier) = &agent.identifier {
                self.emit.link_or_text(&iri, "dct:identifier", identifier);
            }
        }
        iri
    }

    /// Gives the link's IRI.
    pub fn link(
        &mut self,
        &Link {
            from,
            role,
            to,
            order,
        }: &Link<'_>,
    ) -> String {
        let order = order.map(|order| order.to_string());
        let local = |iri: &'_ str| iri.strip_prefix(&self.emit.base).unwrap_or(iri).to_owned();
        let link = self.iri(
            "link",
            &digest(&[
                &local(from),
                role,
                &local(to),
                order.as_deref().unwrap_or_default(),
            ]),
        );
        self.emit.is_a(&link, "pub:Link");
        self.emit.link(&link, "pub:from", from);
        self.emit.link(&link, "pub:to", to);
        self.emit.link(
            &link,
            "pub:role",
            &if role.contains(':') {
                role.to_owned()
            } else {
                format!("{}{role}", ns::ROLES)
            },
        );
        if let Some(order) = order {
            self.emit.typed(&link, "pub:order", &order, "xsd:integer");
        }
        link
    }

    /// An IRI that the record gives is a subject at once. The rest is linked after the import.
    pub fn heading(&mut self, work: &str, heading: &Heading) {
        for iri in heading
            .identifiers
            .iter()
            .filter(|identifier| is_web_address(identifier) || heading.parts.is_empty())
        {
            self.emit.link(work, "dct:subject", iri);
        }
        let (text, language) = (heading.text(), heading.language.as_deref());
        if text.is_empty() {
            return;
        }
        let scheme = heading.scheme.as_deref().unwrap_or_default();
        let iri = self.iri(
            "heading",
            &digest(&[
                &text,
                language.unwrap_or_default(),
                scheme,
                &heading.identifiers.join(" "),
            ]),
        );
        self.emit.link(work, "pub:heading", &iri);
        if self.emit.is_new(&iri) {
            self.emit.is_a(&iri, "pub:Heading");
            self.emit.text(&iri, "rdfs:label", &text, language);
            self.emit.text(&iri, "pub:headingScheme", scheme, None);
            if let [main, _, ..] = &heading.parts[..] {
                self.emit.text(&iri, "pub:mainHeading", main, language);
            }
            heading
                .identifiers
                .iter()
                .for_each(|identifier| self.emit.text(&iri, "dct:identifier", identifier, None));
        }
    }
}

/// The first author, and what all editions of the work have in common. `None` for a record that stands alone.
fn gathering(publication: &Publication) -> Option<(&Agent, String)> {
    let author = &publication.credited(Contribution::AUTHORS).next()?.agent;
    let mut kinds = type_and_broader(publication.kind.as_deref()?);
    kinds.find(|kind| ["book", "sound-recording", "computer-file", "score"].contains(kind))?;
    let own = || {
        Some(
            [
                publication.get(Field::Title)?,
                publication.get(Field::Subtitle).unwrap_or_default(),
                publication.get(Field::Volume).unwrap_or_default(),
            ]
            .join(" "),
        )
    };
    let title = slug(
        &publication
            .uniform_title
            .clone()
            .or_else(own)?
            .replace('&', " and "),
    );
    let is_collective = |word: &str| {
        title == word
            || (publication.uniform_title.is_some() && title.starts_with(&format!("{word}-")))
    };
    let is_distinct = !title.is_empty()
        && !title.ends_with("-selections")
        && !COLLECTIVE_TITLES.split_whitespace().any(is_collective);
    is_distinct.then(|| {
        (
            author,
            format!(
                "{}--{title}",
                slug(&format!("{} {}", author.name, author.given))
            ),
        )
    })
}
