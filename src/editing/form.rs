//! What an editor typed, and why it may be refused.

use super::Value;
use crate::model::Language;
use crate::store::Kind;

/// In characters.
const LONGEST_LINE: usize = 1000;

#[derive(Debug)]
pub struct Refusal {
    /// The one at fault. `None` for a conflict: the form was made before someone else's change.
    pub field: Option<String>,
    /// The id of a message of the interface.
    pub message: &'static str,
    /// What the message is about, such as the other thema's name. May be empty.
    pub detail: String,
}

impl Refusal {
    pub const CONFLICT: Self = Self {
        field: None,
        message: "refused-conflict",
        detail: String::new(),
    };

    pub fn at(field: &str, message: &'static str) -> Self {
        Self {
            field: Some(field.to_owned()),
            message,
            detail: String::new(),
        }
    }

    pub fn about(self, detail: impl Into<String>) -> Self {
        Self {
            detail: detail.into(),
            ..self
        }
    }
}

#[derive(Default)]
pub struct Fields(pub Vec<(String, String)>);

impl Fields {
    /// As they were sent, with blank ones and spaces.
    pub fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.0
            .iter()
            .filter(move |(key, _)| key == name)
            .map(|(_, value)| value.as_str())
    }

    /// Trimmed, and empty if it is missing.
    pub fn get(&self, name: &str) -> &str {
        self.all(name).next().unwrap_or_default().trim()
    }

    /// Not blank, and with the line ends that RDF files have.
    pub fn text(&self, name: &str) -> Result<String, Refusal> {
        checked(name, self.get(name))
    }

    pub fn line(&self, name: &str) -> Result<String, Refusal> {
        let text = self.text(name)?;
        match text.chars().count() > LONGEST_LINE {
            true => Err(Refusal::at(name, "refused-long").about(LONGEST_LINE.to_string())),
            false => Ok(text),
        }
    }

    /// A text in the language of the field `language`, which may be blank.
    pub fn literal(&self, text: String) -> Result<Value, Refusal> {
        let kind = match self.get("language") {
            "" => Kind::Plain,
            tag => {
                // Any word of up to eight letters is well-formed, but “English” is a slip.
                let language = tag
                    .replace('_', "-")
                    .parse::<Language>()
                    .ok()
                    .filter(|language| language.primary().len() <= 3);
                Kind::Language(
                    language
                        .ok_or(Refusal::at("language", "refused-language"))?
                        .as_str()
                        .to_owned(),
                )
            }
        };
        Ok(Value { kind, text })
    }

    /// A term that the form itself supplied.
    pub fn term(&self, name: &str) -> Result<Value, Refusal> {
        self.get(name).parse().map_err(|_| Refusal::CONFLICT)
    }
}

pub(super) fn checked(field: &str, text: &str) -> Result<String, Refusal> {
    let text = text.trim().replace("\r\n", "\n");
    match text
        .chars()
        .find(|&c| c.is_control() && !matches!(c, '\n' | '\t'))
    {
        _ if text.is_empty() => Err(Refusal::at(field, "refused-empty")),
        Some(control) => {
            Err(Refusal::at(field, "refused-control")
                .about(format!("U+{:04X}", u32::from(control))))
        }
        None => Ok(text),
    }
}
