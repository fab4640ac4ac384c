//! One subject as a JSON object.

use hashbrown::HashMap;

use super::context::{Context, Shape};
use crate::export::json::{push_string, push_unquoted};
use crate::model::Description;
use crate::store::{Kind, Term, ns};

/// Deeper nodes, as in a long list, go to the top level instead.
const MAX_DEPTH: usize = 6;

pub(super) struct Writer<'a, 'b> {
    pub context: Context<'b>,
    /// The descriptions that are not written yet.
    pending: HashMap<Term<'a>, &'a Description<'a>>,
    pub out: &'b mut String,
}

fn is_text(value: &Term<'_>) -> bool {
    matches!(value.kind, Kind::Plain | Kind::Language(_))
}

impl<'a, 'b> Writer<'a, 'b> {
    /// Each of `nestable` is written where it is first mentioned.
    pub fn new(context: Context<'b>, nestable: &'a [Description<'a>], out: &'b mut String) -> Self {
        Self {
            context,
            pending: nestable
                .iter()
                .map(|about| (about.subject, about))
                .collect(),
            out,
        }
    }

    /// The description of a subject, unless it was taken before.
    pub fn take(&mut self, subject: Term<'a>) -> Option<&'a Description<'a>> {
        self.pending.remove(&subject)
    }

    pub fn node(&mut self, about: &Description<'a>, depth: usize) {
        self.out.push('{');
        self.members(about, depth);
        self.out.push('}');
    }

    /// A node without its braces.
    pub fn members(&mut self, about: &Description<'a>, depth: usize) {
        self.out.push_str("\"uri\":");
        self.identifier(about.subject);
        for statements in about.statements.chunk_by(|a, b| a.0 == b.0) {
            let values = statements.iter().map(|&(_, value)| value);
            self.property(statements[0].0, values, depth);
        }
    }

    fn identifier(&mut self, term: Term<'_>) {
        let opening = if term.kind == Kind::Blank {
            "\"_:"
        } else {
            "\""
        };
        self.out.push_str(opening);
        push_unquoted(term.text, self.out);
        self.out.push('"');
    }

    fn compact(&mut self, term: Term<'_>) {
        match term.as_iri().and_then(|iri| self.context.names.split(iri)) {
            Some((prefix, local)) => self.out.extend(["\"", prefix, ":", local, "\""]),
            None => self.identifier(term),
        }
    }

    fn separated<T>(
        &mut self,
        [opening, closing]: [char; 2],
        items: impl Iterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        self.out.push(opening);
        for (place, item) in items.enumerate() {
            if place > 0 {
                self.out.push(',');
            }
            write(self, item);
        }
        self.out.push(closing);
    }

    /// Writes the values of one property: under its plain key those that fit it, the rest in full.
    fn property(
        &mut self,
        property: &str,
        values: impl Iterator<Item = Term<'a>> + Clone,
        depth: usize,
    ) {
        let has_texts = values.clone().any(|value| is_text(&value));
        let is_left: fn(&Term<'_>) -> bool = if property.strip_prefix(ns::RDF) == Some("type") {
            self.out.push_str(",\"type\":");
            let classes = values.clone().filter(|class| !class.is_literal());
            self.separated(['[', ']'], classes, Self::compact);
            |value| value.is_literal()
        } else if let Some(key) = self.context.key(property, has_texts) {
            self.out.extend([",\"", key.name, "\":"]);
            if key.shape == Shape::Set {
                return self.array(values, depth);
            }
            self.language_map(values.clone().filter(is_text).collect(), key.shape);
            |value| !is_text(value)
        } else {
            |_| true
        };
        let rest = values.filter(is_left);
        let mut ahead = rest.clone();
        let Some(first) = ahead.next() else {
            return;
        };
        self.out.push(',');
        self.compact(Term::iri(property));
        self.out.push(':');
        if ahead.next().is_some() {
            return self.array(rest, depth);
        }
        let nested = self.claim(first, depth);
        self.value((first, nested), depth);
    }

    /// The node to nest for a value, if this is the first place that mentions it.
    fn claim(&mut self, value: Term<'a>, depth: usize) -> Option<&'a Description<'a>> {
        let is_nestable = depth < MAX_DEPTH && !value.is_literal() && !self.pending.is_empty();
        is_nestable.then(|| self.take(value))?
    }

    fn array(&mut self, values: impl Iterator<Item = Term<'a>>, depth: usize) {
        // Claiming all first keeps one value from being nested inside its own sibling.
        let claimed: Vec<_> = values
            .map(|value| (value, self.claim(value, depth)))
            .collect();
        self.separated(['[', ']'], claimed.into_iter(), |writer, value| {
            writer.value(value, depth);
        });
    }

    fn value(&mut self, (value, nested): (Term<'a>, Option<&'a Description<'a>>), depth: usize) {
        match (nested, value.kind) {
            (Some(about), _) => return self.node(about, depth + 1),
            (_, Kind::Plain) => return push_string(value.text, self.out),
            (_, Kind::Iri | Kind::Blank) => {
                self.out.push_str("{\"uri\":");
                self.identifier(value);
            }
            (_, Kind::Language(tag)) => {
                self.lexical_form(value.text, ",\"@language\":");
                push_string(tag, self.out);
            }
            (_, Kind::Typed(datatype)) => {
                self.lexical_form(value.text, ",\"type\":");
                self.compact(Term::iri(datatype));
            }
        }
        self.out.push('}');
    }

    fn lexical_form(&mut self, text: &str, next_key: &str) {
        self.out.push_str("{\"@value\":");
        push_string(text, self.out);
        self.out.push_str(next_key);
    }

    fn language_map(&mut self, mut texts: Vec<Term<'_>>, shape: Shape) {
        texts.sort_by_key(|text| text.kind);
        let languages = texts.chunk_by(|a, b| a.kind == b.kind);
        self.separated(['{', '}'], languages, |writer, texts| {
            push_string(texts[0].language().unwrap_or("@none"), writer.out);
            writer.out.push(':');
            match (texts, shape) {
                ([only], Shape::Text) => push_string(only.text, writer.out),
                _ => writer.separated(['[', ']'], texts.iter(), |writer, text| {
                    push_string(text.text, writer.out);
                }),
            }
        });
    }
}
