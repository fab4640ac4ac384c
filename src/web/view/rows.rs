//! Statements as the rows of a page: a property's name, and its values.

use std::sync::Arc;

use askama::Template;

use super::{Lens, Link, Page, Pager, Text};
use crate::model::{Home, Role, Statements};
use crate::store::{Kind, Term, TermId};
use crate::web::locale::Locale;

/// How deep blank nodes are spelled out within one another.
const MAX_DEPTH: usize = 3;
const NESTED_PAGE: usize = 200;

#[derive(Template)]
#[template(path = "parts/row.html")]
pub struct Row<'a> {
    ui: &'static Locale,
    pub role: Role,
    /// `None` for a row that is not simply the values of one property.
    pub property: Option<TermId>,
    pub name: Link<'a>,
    pub values: Vec<Value<'a>>,
    /// The values in other languages.
    pub translations: Vec<Value<'a>>,
    pub pager: Option<Pager>,
    /// Whether the values are the members of a list.
    pub ordered: bool,
    /// The number of the first value shown.
    pub first: usize,
}

#[derive(Template)]
#[template(path = "parts/value.html")]
pub enum Value<'a> {
    Text {
        text: Text<'a>,
        remark: Option<Text<'a>>,
    },
    Link {
        link: Link<'a>,
    },
    /// A blank node, or a note that is a resource, with what is said of it.
    Nested {
        text: Option<Text<'a>>,
        rows: Vec<Row<'a>>,
    },
    List {
        items: Vec<Value<'a>>,
    },
}

impl<'a> Value<'a> {
    pub fn text(text: Text<'a>) -> Self {
        Self::Text { text, remark: None }
    }
}

impl<'a> From<Link<'a>> for Value<'a> {
    fn from(link: Link<'a>) -> Self {
        Self::Link { link }
    }
}

impl<'a> Lens<'a> {
    pub fn plain_row(&self, role: Role, name: Link<'a>, values: Vec<Value<'a>>) -> Row<'a> {
        Row::new(self.visit.ui, role, name, values)
    }

    /// Everything that is said of a resource, apart from its names.
    pub fn rows(&self, subject: TermId, page: Page) -> Vec<Row<'a>> {
        let all = self.reader.statements(subject);
        all.iter()
            .map(|statements| self.row(statements, page, 0))
            .collect()
    }

    /// Links to a resource that have no inverse to show them.
    pub fn reference_rows(&self, object: TermId, page: Page) -> Vec<Row<'a>> {
        let (ui, known) = (self.visit.ui, &self.reader.vocabulary.graph.known);
        let row = |Statements {
                       property,
                       role,
                       values,
                   }| {
            let mut name = self.term_name(self.resource(property).term());
            name.text = match property == known.member {
                true => Text::plain(ui.text("in-group")),
                false => Text::plain(ui.with("value-of", &[("property", &name.text.text)])),
            };
            let links = values[page.range(values.len())]
                .iter()
                .map(|&id| self.own_link(id).into());
            Row {
                pager: page.pager(self.visit, values.len()),
                ..self.plain_row(role, name, links.collect())
            }
        };
        self.reader
            .references(object)
            .into_iter()
            .map(row)
            .collect()
    }

    /// Adds the mappings that only their other end states.
    pub fn add_mirrored_mappings(&self, id: TermId, rows: &mut Vec<Row<'a>>, page: Page) {
        let mirrored = self.reader.mirrored_mappings(id);
        for mappings in mirrored.chunk_by(|a, b| a.property == b.property) {
            let name = self.term_name(Term::iri(mappings[0].property));
            let shown = mappings[page.range(mappings.len())].iter();
            let links = shown.map(|m| self.link_to(Home::Vocabulary(m.vocabulary), m.other).into());
            let pager = page.pager(self.visit, mappings.len());
            match rows
                .iter_mut()
                .find(|row| row.name.href == name.href && row.pager.is_none())
            {
                Some(row) => {
                    row.values.extend(links);
                    row.pager = pager;
                }
                None => rows.push(Row {
                    pager,
                    ..self.plain_row(Role::Mapping, name, links.collect())
                }),
            }
        }
    }

    fn row(&self, statements: &Statements, page: Page, depth: usize) -> Row<'a> {
        let graph = &self.reader.vocabulary.graph;
        let list = match statements.values[..] {
            [head] if graph.count([Some(head), Some(graph.known.first), None]) > 0 => {
                graph.list(head)
            }
            _ => None,
        };
        let ordered = list.is_some();
        let all = list.map_or_else(|| Arc::clone(&statements.values), Arc::from);
        let shown = &all[page.range(all.len())];

        // The best language that this row has stands in for the one that was asked for.
        let tag = |&id: &TermId| self.language_of(id).filter(|_| !ordered);
        let preference = &self.reader.preference;
        let best = shown
            .iter()
            .filter_map(tag)
            .min_by_key(|&tag| preference.rank(Some(tag)));
        let primary = |tag: &'a str| tag.split('-').next();
        let (values, translations): (Vec<TermId>, Vec<TermId>) = shown
            .iter()
            .partition(|id| tag(id).is_none_or(|tag| primary(tag) == best.and_then(primary)));
        let value = |id| match statements.property == graph.known.a && graph.kind(id) == Kind::Iri {
            true => self.term_name(graph.term(id)).into(),
            false => self.value(id, depth),
        };
        let name = self.term_name(graph.term(statements.property));
        Row {
            translations: translations.into_iter().map(value).collect(),
            pager: (depth == 0)
                .then(|| page.pager(self.visit, all.len()))
                .flatten(),
            ordered,
            first: page.range(all.len()).start + 1,
            property: Some(statements.property),
            ..self.plain_row(
                statements.role,
                name,
                values.into_iter().map(value).collect(),
            )
        }
    }

    /// The language of a literal, or of the text of a note that is a resource.
    fn language_of(&self, id: TermId) -> Option<&'a str> {
        let graph = &self.reader.vocabulary.graph;
        let text = || {
            self.reader
                .preference
                .choose(graph, graph.objects(id, graph.known.value))
        };
        graph
            .kind(id)
            .language()
            .or_else(|| graph.kind(text()?).language())
    }

    pub fn value(&self, id: TermId, depth: usize) -> Value<'a> {
        let resource = self.resource(id);
        let (term, known) = (resource.term(), &resource.graph.known);
        if term.is_literal() {
            let remark = match term.kind {
                Kind::Typed(datatype) if !datatype.starts_with("http://www.w3.org/") => {
                    Some(self.term_name(Term::iri(datatype)).text)
                }
                _ => None,
            };
            return Value::Text {
                text: self.text(term),
                remark,
            };
        }
        let dependent = term.kind == Kind::Blank || resource.has(known.value);
        let size = resource.graph.count([Some(id), None, None]);
        let fits = depth < MAX_DEPTH && size <= NESTED_PAGE.min(self.budget.get());
        if !dependent || !fits || resource.is_thema() || resource.is_nomen() {
            return self.link(id).into();
        }
        self.budget.set(self.budget.get() - size);
        if let Some(items) = resource.graph.list(id) {
            if items.len() > self.budget.get() {
                return self.link(id).into();
            }
            self.budget.set(self.budget.get() - items.len());
            return Value::List {
                items: items
                    .into_iter()
                    .map(|item| self.value(item, depth + 1))
                    .collect(),
            };
        }
        self.nested(id, depth)
    }

    fn nested(&self, id: TermId, depth: usize) -> Value<'a> {
        let resource = self.resource(id);
        let known = &resource.graph.known;
        let mut statements = self.reader.statements(id);
        let sole = |s: &Statements| s.property == known.value && s.values.len() == 1;
        let text = resource
            .text(&[known.value], &self.reader.preference)
            .filter(|_| statements.iter().any(sole));
        statements.retain(|s| text.is_none() || !sole(s));
        let text = text.or_else(|| resource.text(&[known.pref_label], &self.reader.preference));
        let rows = statements
            .iter()
            .map(|s| self.row(s, Page::first(NESTED_PAGE), depth + 1));
        Value::Nested {
            text: text.map(|text| self.text(text)),
            rows: rows.collect(),
        }
    }
}

impl<'a> Row<'a> {
    pub(in crate::web) fn new(
        ui: &'static Locale,
        role: Role,
        name: Link<'a>,
        values: Vec<Value<'a>>,
    ) -> Self {
        Self {
            ui,
            role,
            property: None,
            name,
            values,
            translations: Vec::new(),
            pager: None,
            ordered: false,
            first: 1,
        }
    }
}
