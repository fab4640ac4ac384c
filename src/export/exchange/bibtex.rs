//! Publications as BibTeX, in UTF-8.

use std::io::{self, Write};

use hashbrown::HashMap;

use super::Job;
use crate::model::local_name;
use crate::ontologies::type_and_broader;
use crate::records::{Agent, Contribution, Field, Heading, Publication, year_in};

fn escaped(text: &str) -> String {
    let mut out = String::new();
    for character in crate::records::tidy(text).chars() {
        match character {
            '\\' => out.push_str("{\\textbackslash}"),
            '~' => out.push_str("{\\textasciitilde}"),
            '^' => out.push_str("{\\textasciicircum}"),
            // BibTeX counts braces even after a backslash.
            '{' => out.push_str("{\\textbraceleft}"),
            '}' => out.push_str("{\\textbraceright}"),
            '%' | '&' | '$' | '#' | '_' => out.extend(['\\', character]),
            _ => out.push(character),
        }
    }
    out
}

fn name(agent: &Agent) -> String {
    let whole = |text: &str| match text.contains(',')
        || text.split(' ').any(|word| word.eq_ignore_ascii_case("and"))
    {
        true => format!("{{{}}}", escaped(text)),
        false => escaped(text),
    };
    match agent.given.is_empty() {
        true => format!("{{{}}}", escaped(&agent.name)),
        false => format!("{}, {}", whole(&agent.name), whole(&agent.given)),
    }
}

fn entry_type(publication: &Publication) -> &'static str {
    let known = |kind: &str| {
        Some(match kind {
            "journal-article" | "editorial" | "book-review" | "short-communication" => "article",
            "manual" => "manual",
            "book" => "book",
            "book-chapter" => "inbook",
            "collection-paper" => "incollection",
            "proceedings-paper" => "inproceedings",
            "proceedings" => "proceedings",
            "masters-thesis" => "mastersthesis",
            "thesis" => "phdthesis",
            "report" => "techreport",
            "manuscript" | "preprint" => "unpublished",
            _ => return None,
        })
    };
    type_and_broader(publication.kind.as_deref().unwrap_or_default())
        .find_map(known)
        .unwrap_or("misc")
}

fn fields(publication: &Publication, kind: &str) -> Vec<(&'static str, String)> {
    let people = |roles: &[&str]| {
        publication
            .credited(roles)
            .map(|credit| name(&credit.agent))
            .collect::<Vec<_>>()
            .join(" and ")
    };
    let bodies = |role: &str| {
        escaped(
            &publication
                .credited(&[role])
                .map(|credit| credit.agent.full_name())
                .collect::<Vec<_>>()
                .join("; "),
        )
    };
    let text = |field: Field| escaped(publication.get(field).unwrap_or_default());
    let verbatim = |field: Field| {
        publication
            .get(field)
            .unwrap_or_default()
            .replace('{', "%7B")
            .replace('}', "%7D")
            .replace('\\', "%5C")
            .replace(char::is_whitespace, "%20")
    };
    let date = publication.get(Field::Date).unwrap_or_default();
    let month = date
        .split('-')
        .nth(1)
        .and_then(|month| month.parse::<u8>().ok())
        .filter(|month| (1..=12).contains(month));
    let pages = [Field::FirstPage, Field::LastPage].map(text).join("--");
    let keywords: Vec<String> = publication
        .headings
        .iter()
        .map(Heading::text)
        .filter(|text| !text.is_empty())
        .collect();
    vec![
        ("author", people(Contribution::AUTHORS)),
        ("editor", people(&["editor"])),
        ("translator", people(&["translator"])),
        ("title", text(Field::Title)),
        ("subtitle", text(Field::Subtitle)),
        (
            if kind == "article" {
                "journal"
            } else {
                "booktitle"
            },
            text(Field::Container),
        ),
        ("series", text(Field::Series)),
        ("volume", text(Field::Volume)),
        (
            "number",
            text(if kind == "article" {
                Field::Issue
            } else {
                Field::Number
            }),
        ),
        ("edition", text(Field::Edition)),
        ("pages", pages.trim_matches('-').to_owned()),
        ("publisher", bodies("publisher")),
        (
            if kind.ends_with("thesis") {
                "school"
            } else {
                "institution"
            },
            bodies("institution"),
        ),
        ("organization", bodies("sponsor")),
        ("address", text(Field::Place)),
        ("year", escaped(year_in(date).unwrap_or(date))),
        (
            "month",
            month.map(|month| month.to_string()).unwrap_or_default(),
        ),
        ("isbn", text(Field::Isbn)),
        ("issn", text(Field::Issn)),
        ("doi", verbatim(Field::Doi)),
        ("url", verbatim(Field::Url)),
        ("language", text(Field::Language)),
        (
            "keywords",
            escaped(&keywords.join("; ")).replace("--", "-{}-"),
        ),
        ("abstract", text(Field::Abstract)),
        ("note", text(Field::Note)),
    ]
}

pub fn write(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut keys: HashMap<String, usize> = HashMap::new();
    for &(set, id) in &job.items {
        let publication = set.publication(job.catalog, id);
        let iri = publication.key.as_deref().unwrap_or_default();
        let own = publication.get(Field::CitationKey);
        let own =
            own.unwrap_or_else(|| local_name(iri.trim_end_matches(|c: char| !c.is_alphanumeric())));
        let mut key = own.replace(|c: char| !c.is_alphanumeric() && !"-_:./".contains(c), "");
        let uses = keys
            .entry(key.to_lowercase())
            .and_modify(|uses| *uses += 1)
            .or_insert(1);
        if *uses > 1 || key.is_empty() {
            key = format!("{key}+{uses}");
        }
        let kind = entry_type(&publication);
        writeln!(out, "@{kind}{{{key},")?;
        for (name, value) in fields(&publication, kind)
            .iter()
            .filter(|(_, value)| !value.is_empty())
        {
            writeln!(out, "  {name} = {{{value}}},")?;
        }
        writeln!(out, "}}\n")?;
    }
    Ok(())
}
