//! A diff as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::{Change, Diff, Kind};
use crate::model::{Caption, Preference, Resource, local_name};
use crate::store::{Graph, TermId};

impl Diff {
    /// What to call a value: a literal or a note by its text, anything else by its name.
    pub fn caption<'a>(
        graph: &'a Graph,
        id: TermId,
        preference: &Preference<'_>,
    ) -> Option<Caption<'a>> {
        let resource = Resource::new(graph, id);
        let literal = resource.term().is_literal().then(|| resource.term().into());
        literal
            .or_else(|| resource.text(&[graph.known.value], preference))
            .or_else(|| resource.label(preference))
    }

    pub fn write_text(&self, preference: &Preference<'_>, out: &mut dyn Write) -> io::Result<()> {
        if self.changes.is_empty() {
            return writeln!(out, "No changes.");
        }
        for (position, same) in self.changes.chunk_by(|a, b| a.kind == b.kind).enumerate() {
            let gap = if position > 0 { "\n" } else { "" };
            writeln!(out, "{gap}{} ({})", same[0].kind.heading(), same.len())?;
            for change in same {
                writeln!(
                    out,
                    "  {}",
                    self.line(change, preference).replace(char::is_control, " ")
                )?;
            }
        }
        Ok(())
    }

    fn line(&self, change: &Change, preference: &Preference<'_>) -> String {
        let spell = |graph: &Graph, id: TermId| {
            let (resource, mut text) = (Resource::new(graph, id), String::new());
            match Self::caption(graph, id, preference) {
                Some(caption) if !resource.term().is_literal() => text.push_str(caption.text),
                _ => resource.term().write(&mut text),
            }
            text
        };
        let [old, new] =
            [(&self.old, &change.old), (&self.new, &change.new)].map(|(graph, ids)| {
                ids.iter()
                    .map(|&id| spell(graph, id))
                    .collect::<Vec<_>>()
                    .join(", ")
            });
        let subject = self.subject(change);
        let property = change
            .property
            .as_deref()
            .map(|iri| format!("{} ", local_name(iri)))
            .unwrap_or_default();
        let detail = match (change.kind, old.as_str(), new.as_str()) {
            (_, "", "") => String::new(),
            (Kind::ThemaAdded | Kind::ThemaRemoved, ..) => format!(": under {old}{new}"),
            (Kind::ThemaDeprecated | Kind::ThemaRestored, ..) => format!(": use {new}"),
            (Kind::ThemaMoved, ..) => {
                let place = |parents: &str| {
                    if parents.is_empty() {
                        "the top".to_owned()
                    } else {
                        parents.to_owned()
                    }
                };
                format!(": from {} to {}", place(&old), place(&new))
            }
            (_, "", new) => format!(": + {property}{new}"),
            (_, old, "") => format!(": - {property}{old}"),
            (Kind::NomenChanged, old, new) if old == new => {
                format!(": {property}{new}, in its role or attributes")
            }
            (_, old, new) => format!(": {property}{old} -> {new}"),
        };
        format!(
            "{} <{}>{detail}",
            subject.caption(preference).text,
            subject.name()
        )
    }

    pub fn to_json<'a>(
        &self,
        changes: impl Iterator<Item = &'a Change>,
        preference: &Preference<'_>,
    ) -> Value {
        let value = |graph: &Graph, id: TermId| {
            let (resource, caption) = (
                Resource::new(graph, id),
                Self::caption(graph, id, preference),
            );
            match resource.term() {
                literal if literal.is_literal() => {
                    json!({ "value": literal.text, "lang": literal.language() })
                }
                _ => {
                    json!({ "uri": resource.name(), "label": caption.map(|caption| caption.text) })
                }
            }
        };
        let change = |change: &Change| {
            let subject = self.subject(change);
            json!({
                "kind": change.kind,
                "uri": subject.name(),
                "label": subject.caption(preference).text,
                "property": change.property,
                "old": Value::from_iter(change.old.iter().map(|&id| value(&self.old, id))),
                "new": Value::from_iter(change.new.iter().map(|&id| value(&self.new, id))),
            })
        };
        json!({ "counts": self.counts(), "changes": Value::from_iter(changes.map(change)) })
    }
}
