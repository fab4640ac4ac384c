//! FRSAD's eleven attributes of a nomen, as fields of text.

use super::form::checked;
use super::proposal::Proposal;
use super::targets::{self, Choice};
use super::{Refusal, Setting, Value};
use crate::model::{Period, Resource};
use crate::store::{Graph, Kind, Term, TermId, ns};

/// Each code, with the bundled scheme of its usual values.
const ATTRIBUTES: [(&str, &str); 11] = [
    ("P3003", "th:NomenTypes"),
    ("P3004", ""),
    ("P3005", ""),
    ("P3006", "th:Representations"),
    ("P3007", ""),
    ("P3008", ""),
    ("P3009", ""),
    ("P3010", "th:NomenForms"),
    ("P3011", ""),
    ("P3012", ""),
    ("P3013", "th:NomenStatuses"),
];

pub struct Attribute {
    /// The name of its fields.
    pub code: &'static str,
    pub property: Value,
    /// Each as its field shows it.
    pub stated: Vec<Choice>,
    /// What holds while nothing is stated.
    pub derived: Vec<Choice>,
    pub choices: Vec<Choice>,
}

impl Attribute {
    pub fn all_of<'a>(setting: &Setting<'_>, nomen: Resource<'a>) -> Vec<Self> {
        let (graph, summary) = (nomen.graph, &setting.vocabulary.summary);
        let attribute = |(code, scheme): (&'static str, &str)| {
            let property = Value::named(&format!("{}{code}", ns::FRSAD));
            let members = |graph: &'a Graph| {
                graph
                    .subjects(graph.known.in_scheme, graph.named(scheme))
                    .map(|id| Resource::new(graph, id))
            };
            let bundled = crate::ontologies::all()
                .iter()
                .flat_map(|ontology| members(&ontology.graph));
            let id = graph.id(property.term());
            let used = graph
                .sample([None, Some(id), None], 200)
                .into_iter()
                .map(|[.., value]| value)
                .chain(nomen.values(id));
            let mut own: Vec<TermId> = used
                .filter(|&value| nomen.at(value).label(&setting.preference).is_some())
                .collect();
            match code {
                "P3004" => own.extend(summary.schemes.iter().filter_map(|scheme| scheme.id)),
                "P3012" => own.extend(&summary.audiences),
                _ => {}
            }
            let choices = setting.choices(own.into_iter().map(|id| nomen.at(id)).chain(bundled));
            let shown = |value: TermId| {
                let (resource, value) = (nomen.at(value), Value::from(graph.term(value)));
                let period = Period::of(resource)
                    .filter(|_| value.kind == Kind::Blank)
                    .map(|period| {
                        format!(
                            "{}/{}",
                            period.start.unwrap_or(".."),
                            period.end.unwrap_or("..")
                        )
                    });
                let listed = choices
                    .iter()
                    .find(|(_, listed)| *listed == value)
                    .map(|(label, _)| label.clone());
                (
                    listed
                        .or(period)
                        .unwrap_or_else(|| value.name().trim().replace(['\r', '\n'], " ")),
                    value,
                )
            };
            let (stated, derived): (Vec<_>, Vec<_>) = nomen
                .values(id)
                .partition(|&value| graph.is_stated([nomen.id, id, value]));
            Self {
                code,
                stated: stated.into_iter().map(shown).collect(),
                derived: derived.into_iter().map(shown).collect(),
                property,
                choices,
            }
        };
        ATTRIBUTES.map(attribute).into()
    }

    fn read(&self, typed: &str) -> Result<Value, Refusal> {
        let text = checked(self.code, typed)?;
        match (
            self.code,
            targets::chosen(&self.choices, &text).or_else(|| targets::iri(&text)),
        ) {
            (_, Some(value)) => Ok(value),
            ("P3007", _) if text.parse::<crate::model::Language>().is_err() => {
                Err(Refusal::at(self.code, "refused-language"))
            }
            ("P3007", _) => Ok(Value::typed(&text, "xsd:language")),
            ("P3011", _) if Period::parse(&text).is_none() => {
                Err(Refusal::at(self.code, "refused-period"))
            }
            _ => Ok(Term::new(Kind::Plain, &text).into()),
        }
    }
}

impl<'a> Proposal<'a> {
    /// Makes the attributes that the form has read as it does. Tells whether that adds a value.
    pub fn set_attributes(&mut self, nomen: Resource<'a>) -> Result<bool, Refusal> {
        let (subject, mut has_news) = (Value::from(nomen), false);
        for attribute in Attribute::all_of(self.setting, nomen) {
            let typed: Vec<&str> = self.fields.all(attribute.code).map(str::trim).collect();
            for (_, value) in attribute
                .stated
                .iter()
                .filter(|(shown, _)| !typed.is_empty() && !typed.contains(&shown.as_str()))
            {
                let id = self.graph.id(value.term());
                self.delta.remove(
                    self.graph,
                    [subject.clone(), attribute.property.clone(), value.clone()],
                );
                if self.is_orphan(id) {
                    self.forget(id);
                }
            }
            for text in typed.iter().filter(|text| {
                !text.is_empty() && attribute.stated.iter().all(|(shown, _)| shown != *text)
            }) {
                self.state(&subject, &attribute.property.text, &attribute.read(text)?);
                has_news = true;
            }
        }
        Ok(has_news)
    }
}
