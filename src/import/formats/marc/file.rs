//! What authority and classification records share: their IRIs, their dates, and links that can
//! be resolved only when the whole file is read.

use std::collections::HashMap;

use crate::import::emit::{Emit, digest};
use crate::records::marc::Record;
use crate::records::{authority, language};

#[derive(Default)]
pub struct AuthorityFile {
    /// By heading and by number. `None` where several records have the key.
    records: HashMap<String, Option<String>>,
    pub links: Vec<Link>,
    /// The classification and the edition that the last record named.
    pub classification: (String, String),
}

pub struct Link {
    pub from: String,
    pub relation: &'static str,
    /// A more precise one, from `$4`.
    pub property: Option<String>,
    /// To try in turn.
    pub keys: Vec<String>,
    /// The target's IRI, if it has no record here.
    pub outside: Option<String>,
    pub text: String,
    pub language: Option<String>,
}

impl AuthorityFile {
    pub fn number_key(number: &str) -> String {
        format!("#{}", number.replace(' ', ""))
    }

    pub fn name(&mut self, key: String, iri: &str) {
        let known = self
            .records
            .entry(key)
            .or_insert_with(|| Some(iri.to_owned()));
        known.take_if(|known| known != iri);
    }

    /// A record's IRI and that of its scheme. Those that it has outside count unless there is a `--base`.
    pub fn place(
        &mut self,
        key: &str,
        outside: Option<String>,
        scheme: Option<String>,
        emit: &mut Emit<'_, '_>,
    ) -> (String, String) {
        let mut iri = outside
            .clone()
            .filter(|_| !emit.has_base)
            .unwrap_or_else(|| emit.iri_for(key));
        if !emit.is_new(&iri) {
            emit.warn(&format!(
                "an earlier record has the identifier {key} too; both are kept"
            ));
            iri = format!("{iri}-{}", digest(&[&emit.place.to_string()]));
        }
        if let Some(outside) = outside {
            self.name(Self::number_key(&outside), &iri);
            if outside != iri {
                emit.link(&iri, "skos:exactMatch", &outside);
            }
        }
        (
            iri,
            scheme
                .filter(|_| !emit.has_base)
                .unwrap_or_else(|| emit.whole()),
        )
    }

    /// States what the control fields say, and gives the language of the record.
    pub fn begin(
        &mut self,
        record: &Record,
        iri: &str,
        number: Option<&str>,
        emit: &mut Emit<'_, '_>,
    ) -> String {
        let own = record.get("001", ' ').unwrap_or_default();
        let with_agency = record
            .get("003", ' ')
            .map(|agency| format!("({}){own}", agency.trim()));
        let others = record
            .tagged("010 016 035")
            .filter_map(|field| field.get('a'));
        for number in others
            .chain([own])
            .chain(with_agency.as_deref())
            .filter(|number| !number.is_empty())
        {
            self.name(Self::number_key(number), iri);
        }
        emit.text(iri, "dct:identifier", number.unwrap_or_default(), None);
        // MARC is no older than 1968.
        let created = record
            .coded("008", ' ', 0..6)
            .map(|date| format!("{}{date}", if date.as_str() < "68" { 20 } else { 19 }));
        for (property, date) in [
            ("dct:created", created),
            ("dct:modified", record.coded("005", ' ', 0..8)),
        ] {
            if let Some(date) = date.and_then(|date| date.parse::<jiff::civil::Date>().ok()) {
                emit.date(iri, property, &date.to_string());
            }
        }
        let is_invalid = record.leader_at(6) == 'w'
            && matches!(record.coded("008", ' ', 8..9).as_deref(), Some("d" | "e"));
        if is_invalid || matches!(record.leader_at(5), 'd' | 'o' | 's' | 'x') {
            emit.deprecate(iri);
        }
        language::tag(record.get("040", 'b').unwrap_or("eng")).unwrap_or_default()
    }

    pub fn finish(self, emit: &mut Emit<'_, '_>) {
        let (all, mut open) = (self.links.len(), 0);
        for link in self.links {
            let inside = link
                .keys
                .iter()
                .find_map(|key| self.records.get(key)?.as_ref());
            let language = link.language.as_deref();
            let Some(target) = inside.or(link.outside.as_ref()) else {
                open += 1;
                let as_text = authority::HEADING_LINKS
                    .iter()
                    .find(|(relation, ..)| *relation == link.relation);
                let property = link
                    .property
                    .as_deref()
                    .unwrap_or(as_text.map_or(link.relation, |(_, property, _)| property));
                emit.text(&link.from, property, &link.text, language);
                continue;
            };
            for property in [link.relation].into_iter().chain(link.property.as_deref()) {
                emit.link(&link.from, property, target);
            }
            if inside.is_none() && link.text != *target {
                emit.text(target, "rdfs:label", &link.text, language);
            }
        }
        if open > 0 {
            emit.remark(&format!("{open} of {all} references lead to no single record in this file, and are kept as text"));
        }
    }
}
