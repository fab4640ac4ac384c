//! The forms of one section: a row for each value, and a form that adds one.

use std::collections::HashMap;

use super::form::{Block, Control, Form, Row};
use super::resource::Bench;
use crate::editing::{List, Section, Value};
use crate::model::Resource;
use crate::store::{Term, TermId};
use crate::web::view::{Link, Text};

/// A link beyond these can be removed from its other end.
const MOST_ROWS: usize = 300;

pub(super) fn property_name(bench: &Bench<'_>, iri: &str) -> String {
    let visit = bench.lens.visit;
    crate::web::view::Lens::new(visit, bench.lens.reader.vocabulary)
        .term_name(Term::iri(iri))
        .text
        .text
        .into_owned()
}

/// `before` is the value that precedes it in a list.
fn row<'a>(
    bench: &Bench<'a>,
    section: Section,
    form: Form,
    (property, id): (&str, TermId),
    before: Option<TermId>,
) -> Row<'a> {
    let (sheet, lens, value) = (&bench.sheet, &bench.lens, bench.lens.resource(id));
    let form = form
        .hidden("property", property)
        .hidden("old", Value::from(value));
    let (shown, form) = match value.term() {
        text if text.is_literal() && section.is_text() => {
            let form = form.field("value", sheet.t("edit-text"), Control::Area, text.text);
            (
                None,
                sheet
                    .language(form, Some(bench.setting.vocabulary), text.language())
                    .button("change", sheet.t("edit-save")),
            )
        }
        text if text.is_literal() => (
            Some(Link {
                text: lens.text(text),
                ..Link::default()
            }),
            form,
        ),
        _ if value.is_thema() || value.is_group() || value.is_nomen() => (
            Some(Link {
                href: Some(lens.visit.urls.link(bench.url(value)).done()),
                ..lens.own_link(id)
            }),
            form,
        ),
        _ => match value.text(&[value.graph.known.value], &lens.reader.preference) {
            Some(note) => (
                Some(Link {
                    text: Text::unmarked(note),
                    ..lens.link(id)
                }),
                form,
            ),
            None => (Some(lens.link(id)), form),
        },
    };
    let form = match before {
        Some(before) => form
            .hidden("before", Value::from(value.at(before)))
            .button("raise", sheet.t("edit-raise")),
        None => form,
    };
    let label = if section == Section::Groups {
        sheet.t("in-group").to_owned()
    } else {
        property_name(bench, property)
    };
    Row {
        label,
        value: shown,
        form: Some(form.button("remove", sheet.t("edit-remove"))),
    }
}

/// `nomen` is the resource's name, if it is a name of the page's own resource.
pub(super) fn block<'a>(
    bench: &Bench<'a>,
    resource: Resource<'a>,
    section: Section,
    nomen: Option<&str>,
) -> Block<'a> {
    let (sheet, setting, visit) = (&bench.sheet, &bench.setting, bench.lens.visit);
    let form = |key: &str| {
        sheet
            .form(&format!("{} {key}", section.name()))
            .hidden("section", section.name())
            .hidden("nomen", nomen.unwrap_or_default())
    };
    let rows = section.rows(setting, resource).into_iter().take(MOST_ROWS);
    let mut lists = HashMap::new();
    let rows = rows.map(|(property, id)| {
        let items: &Vec<TermId> = lists.entry(property.clone()).or_insert_with(|| {
            section
                .list(resource, &property)
                .map(List::items)
                .unwrap_or_default()
        });
        let before = items
            .windows(2)
            .find(|pair| pair[1] == id)
            .map(|pair| pair[0]);
        row(
            bench,
            section,
            form(&format!("{property} {}", Value::from(resource.at(id)))),
            (&property, id),
            before,
        )
    });
    let adding = match &section.properties(setting)[..] {
        [only] => form("").hidden("property", only),
        several => form("").field(
            "property",
            sheet.t("edit-kind"),
            Control::Select(
                several
                    .iter()
                    .map(|iri| (iri.clone(), property_name(bench, iri)))
                    .collect(),
            ),
            "",
        ),
    };
    let adding = match section {
        Section::About | Section::Notes => sheet.language(
            adding.field("value", sheet.t("edit-text"), Control::Area, ""),
            Some(setting.vocabulary),
            Some(bench.lens.reader.language().as_str()),
        ),
        Section::Relations | Section::Members => {
            adding.field("value", sheet.t("edit-thema"), bench.picker(), "")
        }
        Section::Mappings | Section::Subjects => adding.field(
            "value",
            sheet.t("edit-thema-or-iri"),
            Control::Pick(visit.urls.path("/search").with("kind", "themata").done()),
            "",
        ),
        Section::Types | Section::Groups | Section::NomenRelations => {
            let choices = section
                .choices(setting, resource)
                .into_iter()
                .map(|(label, _)| (label, String::new()));
            adding.field(
                "value",
                sheet.t("edit-name"),
                Control::List(choices.collect()),
                "",
            )
        }
    };
    Block {
        id: section.name(),
        rows: rows.collect(),
        forms: vec![adding.button("add", sheet.t("add"))],
    }
}
