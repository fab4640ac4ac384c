//! The forms for a resource's nomina, and for the attributes of one.

use super::form::{Block, Control, Form, Row};
use super::resource::Bench;
use crate::editing::{Attribute, Name, ROLES};
use crate::model::{Resource, Standing};
use crate::web::view::{Link, Text};

fn role(bench: &Bench<'_>, name: &str) -> String {
    bench
        .lens
        .visit
        .ui
        .named(&format!("edit-role-{name}"))
        .to_owned()
}

fn with_role(bench: &Bench<'_>, form: Form, standing: Standing) -> Form {
    let roles = ROLES.map(|(name, ..)| (name.to_owned(), role(bench, name)));
    form.field(
        "role",
        bench.sheet.t("edit-role"),
        Control::Select(roles.into()),
        ROLES[standing as usize].0,
    )
}

fn about(bench: &Bench<'_>, name: Name<'_>) -> Form {
    bench
        .sheet
        .form(&name.nomen.name())
        .hidden("nomen", name.nomen.name())
        .hidden("seen", name.version())
}

pub(super) fn block<'a>(bench: &Bench<'a>, owner: Resource<'a>) -> Block<'a> {
    let t = |id| bench.sheet.t(id);
    let row = |name: Name<'a>| {
        let form = match name.standing {
            Standing::Alternative | Standing::Hidden => {
                about(bench, name).button("prefer", t("edit-prefer"))
            }
            _ => about(bench, name),
        };
        let text = Text::unmarked(name.form.into());
        let source = text.language.clone().map(Text::plain);
        let link = bench.link(bench.url(owner).with("nomen", &name.nomen.name()), text);
        Row {
            label: match (name.standing, name.form.language()) {
                (Standing::Other, Some(_)) => t("other-names").to_owned(),
                (standing, _) => role(bench, ROLES[standing as usize].0),
            },
            value: Some(Link { source, ..link }),
            form: Some(form.button("remove-name", t("edit-remove"))),
        }
    };
    let adding =
        with_role(bench, bench.naming("name"), Standing::Alternative).button("add-name", t("add"));
    Block {
        id: "nomina",
        rows: Name::all_of(owner).into_iter().map(row).collect(),
        forms: vec![adding],
    }
}

pub(super) fn details<'a>(bench: &Bench<'a>, name: Name<'a>) -> Block<'a> {
    let (sheet, vocabulary) = (&bench.sheet, bench.setting.vocabulary);
    let form = about(bench, name).field(
        "text",
        sheet.t("edit-name"),
        Control::Line,
        name.form.text.trim(),
    );
    let mut form = with_role(
        bench,
        sheet.language(form, Some(vocabulary), name.form.language()),
        name.standing,
    );
    for attribute in Attribute::all_of(&bench.setting, name.nomen) {
        let label = super::rows::property_name(bench, &attribute.property.text);
        let control = || {
            Control::List(
                attribute
                    .choices
                    .iter()
                    .map(|(label, _)| (label.clone(), String::new()))
                    .collect(),
            )
        };
        for (shown, _) in &attribute.stated {
            form = form.field(attribute.code, &label, control(), shown);
        }
        // A name may have several sources and audiences.
        if attribute.stated.is_empty() || ["P3005", "P3012"].contains(&attribute.code) {
            let derived = Vec::from_iter(attribute.derived.iter().map(|(shown, _)| shown.as_str()))
                .join("; ");
            form = form
                .field(attribute.code, &label, control(), "")
                .hint(derived);
        }
    }
    Block::of(
        "attributes",
        [form.button("change-name", sheet.t("edit-save"))],
    )
}
