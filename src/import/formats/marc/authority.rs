//! MARC 21 [authority](https://www.loc.gov/marc/authority/) records as themata.

use super::file::{AuthorityFile, Link};
use crate::import::emit::{Emit, digest, escaped};
use crate::import::error::Fault;
use crate::records::authority::{self, Heading};
use crate::records::marc::{Field, Record};
use crate::records::{is_iri, is_web_address, language};
use crate::store::ns;

struct Thema<'t, 'o, 'a> {
    emit: &'t mut Emit<'o, 'a>,
    iri: String,
    language: String,
    /// The IRI of its preferred nomen, if that has one.
    nomen: Option<String>,
}

/// The record's number, and the IRI that it has outside.
fn identity(record: &Record) -> (Option<String>, Option<String>) {
    let agency = record
        .get("003", ' ')
        .or(record.get("040", 'a'))
        .unwrap_or_default()
        .trim();
    let national = record
        .tagged("016")
        .find_map(|field| Some((field.get('2').unwrap_or(agency), field.get('a')?)));
    let numbers = [
        national,
        record.get("010", 'a').map(|number| ("lccn", number)),
        record.get("001", ' ').map(|number| (agency, number)),
    ];
    let own = record.get("001", ' ').map(str::trim);
    let stated = record
        .tagged("024")
        .flat_map(|field| field.all("a0"))
        .find(|iri| is_iri(iri) && own.is_some_and(|own| iri.ends_with(own)));
    let known = || {
        // Outside persons, the GND's numbers differ from those of the library that keeps it.
        let gnd = record
            .tagged("035")
            .filter_map(|field| field.get('a'))
            .find(|number| number.starts_with("(DE-588)"));
        let gnd = gnd
            .filter(|_| agency == "DE-101")
            .and_then(authority::iri_of);
        gnd.or_else(|| {
            numbers
                .iter()
                .flatten()
                .find_map(|(agency, number)| authority::iri(agency, number))
        })
    };
    let number = numbers.iter().flatten().next().map(|(_, number)| {
        match record.get("010", 'a') == Some(number) {
            true => number.replace(' ', ""),
            false => number.trim().to_owned(),
        }
    });
    (number, stated.map(str::to_owned).or_else(known))
}

pub fn read(
    record: &Record,
    file: &mut AuthorityFile,
    emit: &mut Emit<'_, '_>,
) -> Result<(), Fault> {
    let mut headings = record
        .fields
        .iter()
        .filter(|field| field.tag.starts_with('1'))
        .map(Heading::of);
    let Some(heading) = headings.find(|heading| !heading.parts.is_empty()) else {
        return emit.broken("it has no heading in a 1XX field");
    };
    let (number, outside) = identity(record);
    let key = number
        .clone()
        .unwrap_or_else(|| crate::import::emit::readable(&heading.text()));
    let scheme = outside.as_deref().and_then(authority::scheme);
    let (iri, scheme) = file.place(&key, outside, scheme, emit);
    let mut thema = Thema {
        language: file.begin(record, &iri, number.as_deref(), emit),
        iri,
        nomen: None,
        emit,
    };
    thema.emit.thema(&thema.iri, &scheme, false);
    if let Some(class) = authority::class(&heading.field.tag) {
        thema.emit.is_a(&thema.iri, &format!("{}{class}", ns::MADS));
    }
    file.name(heading.key(), &thema.iri);
    let needs_nomen = record
        .fields
        .iter()
        .any(|field| field.tag.starts_with('7') || authority::classification(field).is_some());
    thema.nomen = thema.name(&heading, "prefLabel", needs_nomen);
    let mut languages = vec![Some(thema.language.clone()).filter(|tag| !tag.is_empty())];
    for field in record
        .fields
        .iter()
        .filter(|&field| !std::ptr::eq(field, heading.field))
    {
        match field.tag.as_str() {
            "001" | "003" | "005" | "008" | "010" | "016" | "035" | "040" => {}
            "024" => thema.identifier(field),
            "072" => thema
                .emit
                .text(&thema.iri, "term:category", &field.joined("ax"), None),
            _ if authority::classification(field).is_some() => thema.class_number(field),
            tag if tag.starts_with(['1', '4']) => thema.variant(field),
            tag if tag.starts_with('5') => thema.tracing(field, file),
            tag if tag.starts_with('7') => thema.equivalent(field, &mut languages),
            tag => match authority::NOTES.iter().find(|(own, _)| *own == tag) {
                Some((_, property)) => thema.note(field, property),
                None => thema.emit.unread(tag),
            },
        }
    }
    emit.record_done()
}

impl Thema<'_, '_, '_> {
    fn language_of(&self, field: &Field) -> Option<String> {
        let own = authority::language_code(field).map(language::tag);
        own.unwrap_or_else(|| Some(self.language.clone()).filter(|tag| !tag.is_empty()))
    }

    /// `marks` tell it from others of the same text.
    fn nomen(&mut self, text: &str, language: Option<&str>, marks: &str) -> String {
        let iri = format!(
            "{}nomen/{}",
            self.emit.base,
            digest(&[text, language.unwrap_or_default(), marks])
        );
        self.emit.nomen(&iri, text, language);
        iri
    }

    /// A plain label, unless there is more to say. Then it gives the nomen's IRI.
    fn name(&mut self, heading: &Heading<'_>, role: &str, needs_nomen: bool) -> Option<String> {
        let (text, language) = (heading.text(), self.language_of(heading.field));
        if !needs_nomen && heading.is_plain() {
            self.emit.text(
                &self.iri,
                &format!("skos:{role}"),
                &text,
                language.as_deref(),
            );
            return None;
        }
        let owner = self.iri.strip_prefix(&self.emit.base).unwrap_or(&self.iri);
        let nomen = self.nomen(
            &text,
            language.as_deref(),
            &format!("{owner} {}", heading.field.tag),
        );
        self.emit.link(&self.iri, &format!("skosxl:{role}"), &nomen);
        if !heading.is_plain() {
            self.emit
                .text(&nomen, "term:marcField", &heading.field.line(), None);
        }
        if heading.parts.len() > 1 && self.emit.is_new(&nomen) {
            let parts: Vec<String> = heading
                .parts
                .iter()
                .map(|(_, part)| self.nomen(part, language.as_deref(), ""))
                .collect();
            self.emit.list(&nomen, "th:components", &parts);
        }
        Some(nomen)
    }

    fn variant(&mut self, field: &Field) {
        let (heading, control) = (
            Heading::of(field),
            field.get('w').unwrap_or_default().as_bytes(),
        );
        let is_earlier =
            control.first() == Some(&b'a') || matches!(control.get(2), Some(b'a' | b'e' | b'o'));
        let is_acronym = control.first() == Some(&b'd');
        let role = if control == b"nnna" {
            "hiddenLabel"
        } else {
            "altLabel"
        };
        if !heading.parts.is_empty()
            && let Some(nomen) = self.name(&heading, role, is_earlier || is_acronym)
        {
            for (holds, property, value) in [
                (is_earlier, "frsad:P3013", "th:obsolete"),
                (is_acronym, "frsad:P3010", "th:acronym"),
            ] {
                if holds {
                    self.emit.link(&nomen, property, &ns::expand(value));
                }
            }
        }
    }

    fn note(&mut self, field: &Field, property: &str) {
        let (text, language) = (field.joined("abitu"), self.language_of(field));
        match (field.tag.as_str(), is_web_address(&text)) {
            ("670", true) => self.emit.link(&self.iri, property, &text),
            ("675", _) => self.emit.text(
                &self.iri,
                property,
                &format!("Not found in: {text}"),
                Some("en"),
            ),
            _ => self
                .emit
                .text(&self.iri, property, &text, language.as_deref()),
        }
    }

    fn identifier(&mut self, field: &Field) {
        let (number, source) = (
            field.get('a').unwrap_or_default().trim(),
            field.get('2').unwrap_or_default(),
        );
        let stated = field.all("a01").find(|iri| is_iri(iri)).map(str::to_owned);
        match stated.or_else(|| authority::iri(source, number)) {
            Some(iri) if iri == self.iri => {}
            Some(iri) => self.emit.link(&self.iri, "skos:exactMatch", &iri),
            None if source == "local" => self.emit.text(&self.iri, "skos:notation", number, None),
            None => self.emit.text(
                &self.iri,
                "dct:identifier",
                format!("({source}){number}").trim_start_matches("()"),
                None,
            ),
        }
    }

    /// A 5XX leads to a record by its `$0`, or else by its heading.
    fn tracing(&mut self, field: &Field, file: &mut AuthorityFile) {
        let heading = Heading::of(field);
        let relation = match field.get('w').and_then(|control| control.chars().next()) {
            Some('g' | 't') => "skos:broader",
            Some('h') => "skos:narrower",
            Some('a') => "dct:replaces",
            Some('b') => "dct:isReplacedBy",
            // The GND's codes for its kinds of broader term.
            _ if field
                .all("4")
                .any(|code| ["obal", "obge", "obin", "obpa"].contains(&code)) =>
            {
                "skos:broader"
            }
            _ => "skos:related",
        };
        let property = field.all("4").find(|code| is_web_address(code));
        if let Some(property) = property {
            self.emit.text(
                property,
                "rdfs:label",
                field
                    .get('i')
                    .unwrap_or_default()
                    .trim_end_matches([':', ' ']),
                Some(&self.language),
            );
        }
        file.links.push(Link {
            from: self.iri.clone(),
            relation,
            property: property.map(str::to_owned),
            keys: field
                .all("0")
                .map(AuthorityFile::number_key)
                .chain([heading.key()])
                .collect(),
            outside: authority::iri_in(field),
            text: heading.text(),
            language: self.language_of(field),
        });
    }

    fn in_other_scheme(
        &mut self,
        text: &str,
        language: Option<&str>,
        scheme: &str,
    ) -> Option<String> {
        let own = self.nomen.clone().filter(|_| !text.is_empty())?;
        let nomen = self.nomen(text, language, &format!("in {scheme}"));
        self.emit.text(&nomen, "frsad:P3004", scheme, None);
        self.emit.link(&own, "th:equivalentInOtherScheme", &nomen);
        Some(nomen)
    }

    /// A 7XX is a mapping. One with only a language is the name in that language.
    fn equivalent(&mut self, field: &Field, languages: &mut Vec<Option<String>>) {
        let (heading, scheme) = (Heading::of(field), authority::scheme_code(field));
        let (target, language) = (authority::iri_in(field), self.language_of(field));
        if let Some(target) = &target {
            let mapping = authority::MAPPING_CODES
                .iter()
                .find(|(code, _)| field.all("4").any(|own| own == *code));
            let property = field
                .all("4")
                .find(|code| code.starts_with(ns::SKOS))
                .or(mapping.map(|(_, property)| *property));
            self.emit
                .link(&self.iri, property.unwrap_or("skos:closeMatch"), target);
        }
        match (scheme, target) {
            (None, None) if !languages.contains(&language) => {
                languages.push(language);
                self.name(&heading, "prefLabel", false);
            }
            (_, Some(target)) if heading.text() == target => {}
            _ => {
                let language = authority::language_code(field).and_then(language::tag);
                self.in_other_scheme(
                    &heading.text(),
                    language.as_deref(),
                    scheme.unwrap_or("unspecified"),
                );
            }
        }
    }

    fn class_number(&mut self, field: &Field) {
        let Some((scheme, number)) = authority::classification(field) else {
            return;
        };
        if let Some(nomen) = self.in_other_scheme(&number, None, &scheme) {
            self.emit
                .link(&nomen, "frsad:P3003", &ns::expand("th:identifier"));
        }
        if let Some(class) = authority::class_iri(&scheme, &escaped(&number), field.get('2')) {
            self.emit.link(&self.iri, "skos:closeMatch", &class);
        }
    }
}
