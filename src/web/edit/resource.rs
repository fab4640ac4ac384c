//! `/edit/{v}/`: the forms of a vocabulary, with `?uri=` those of a resource, and with `&nomen=` too
//! those of one of its names.

use super::form::{Block, Control, Form, Sheet};
use super::{Call, names, rows};
use crate::editing::{Name, Section, Setting, Value};
use crate::model::{Hosted, Nomen, Preference, Resource};
use crate::web::urls::Url;
use crate::web::view::{Frame, Lens, Link, Text};
use crate::web::{Answer, Visit, WebError};

/// What the forms of a vocabulary are made from.
pub(super) struct Bench<'a> {
    pub sheet: Sheet<'a>,
    pub lens: Lens<'a>,
    pub setting: Setting<'a>,
}

/// Choices from the bundled ontologies read best in the language of the interface.
fn preference<'a>(visit: &'a Visit, vocabulary: &'a Hosted) -> Preference<'a> {
    vocabulary.preference(&visit.ui.language)
}

impl<'a> Bench<'a> {
    pub fn url(&self, resource: Resource<'_>) -> Url {
        self.lens
            .visit
            .urls
            .editing(self.setting.vocabulary.id(), "")
            .with("uri", &resource.name())
    }

    pub fn link(&self, url: Url, text: Text<'a>) -> Link<'a> {
        Link::to(self.lens.visit.urls.link(url).done(), text)
    }

    /// A field for a thema of this vocabulary.
    pub fn picker(&self) -> Control {
        let (urls, language) = (&self.lens.visit.urls, self.lens.reader.language());
        Control::Pick(
            urls.within(self.setting.vocabulary, "search")
                .with("kind", "themata")
                .with("lang", language.as_str())
                .done(),
        )
    }

    /// A form that begins with a name in the content language.
    pub fn naming(&self, key: &str) -> Form {
        let form = self
            .sheet
            .form(key)
            .field("text", self.sheet.t("edit-name"), Control::Line, "");
        self.sheet.language(
            form,
            Some(self.setting.vocabulary),
            Some(self.lens.reader.language().as_str()),
        )
    }

    fn sections(&self, resource: Resource<'a>, nomen: Option<&str>) -> Vec<Block<'a>> {
        Section::of(resource, &self.setting)
            .into_iter()
            .map(|section| rows::block(self, resource, section, nomen))
            .collect()
    }

    fn beginnings(&self) -> Vec<Block<'a>> {
        let (t, vocabulary) = (|id| self.sheet.t(id), self.setting.vocabulary);
        let thema = self
            .naming("thema")
            .field("value", t("edit-under"), self.picker(), "")
            .hint(t("edit-top"))
            .button("create-thema", t("edit-create"));
        vec![
            Block::of("edit-new-thema", [thema]),
            Block::of(
                "edit-new-group",
                [self
                    .naming("group")
                    .button("create-group", t("edit-create"))],
            ),
        ]
        .into_iter()
        .filter(|_| !vocabulary.works.is_a_set() || vocabulary.summary.whole.themata > 0)
        .collect()
    }

    fn fate(&self, resource: Resource<'a>, is_published: bool) -> Vec<Block<'a>> {
        let (sheet, t) = (&self.sheet, |id| self.sheet.t(id));
        let pick =
            |key: &'static str, label| sheet.form(key).field("value", t(label), self.picker(), "");
        let delete = (!is_published || (resource.is_group() && !resource.is_thema()))
            .then(|| sheet.form("delete").button("delete", t("edit-delete")));
        if resource.is_deprecated() {
            return vec![Block::of(
                "edit-retire",
                [sheet.form("restore").button("restore", t("edit-restore"))]
                    .into_iter()
                    .chain(delete),
            )];
        }
        if !resource.is_thema() {
            return Vec::from_iter(delete.map(|form| Block::of("edit-retire", [form])));
        }
        let parents = resource.links(resource.graph.known.broader).map(|parent| {
            (
                Value::from(parent).to_string(),
                self.lens.link(parent.id).text.text.into_owned(),
            )
        });
        let moving = match Vec::from_iter(parents) {
            parents if parents.is_empty() => sheet.form("move"),
            parents => {
                sheet
                    .form("move")
                    .field("old", t("edit-from"), Control::Select(parents), "")
            }
        };
        let moving = moving
            .field("value", t("edit-to"), self.picker(), "")
            .hint(t("edit-top"))
            .button("move", t("edit-move"));
        let child = self
            .naming("child")
            .hidden("value", format!("<{}>", resource.name()))
            .button("create-thema", t("edit-create"));
        let ends = [
            pick("merge", "edit-merge-into").button("merge", t("edit-merge")),
            pick("deprecate", "edit-successor").button("deprecate", t("edit-deprecate")),
        ];
        vec![
            Block::of("edit-new-child", [child]),
            Block::of("edit-move", [moving]),
            Block::of("edit-retire", ends.into_iter().chain(delete)),
        ]
    }
}

/// Where to go once a form is saved.
fn onward(call: &Call<'_>, vocabulary: &Hosted, subject: &Value) -> Answer {
    let (urls, fields) = (&call.visit.urls, &call.fields);
    let url = urls.link(urls.editing(vocabulary.id(), ""));
    let block = match (fields.get("section"), fields.get("action")) {
        (_, "delete") => return call.see(urls.editing(vocabulary.id(), "")),
        (_, "merge") => return call.see(urls.editing(vocabulary.id(), "review")),
        ("", "move") => Section::Relations.name(),
        ("", "deprecate" | "restore") => "edit-retire",
        ("", _) => "nomina",
        (section, _) => section,
    };
    let nomen = call
        .visit
        .parameter("nomen")
        .filter(|_| block == Section::NomenRelations.name());
    let url = url
        .with("uri", &subject.name())
        .with_all(nomen.map(|nomen| ("nomen", nomen)))
        .with("saved", block);
    crate::web::reply::redirect(
        call.visit,
        axum::http::StatusCode::SEE_OTHER,
        if block == "nomina" {
            url.done()
        } else {
            url.at(block)
        },
    )
}

pub(in crate::web) fn show(call: &Call<'_>) -> Answer {
    call.signed_in(|editor| {
        let (visit, (vocabulary, base)) = (call.visit, call.vocabulary(editor)?);
        let (asked, preference) = (visit.parameter("uri"), preference(visit, vocabulary));
        let error = match call.is_post().then(|| {
            visit.site.desk.save(
                base,
                (&visit.catalog, preference),
                asked,
                &call.fields,
                &editor.session.user,
            )
        }) {
            Some(Ok(subject)) => return onward(call, vocabulary, &subject),
            other => other.and_then(Result::err),
        };
        let bench = Bench {
            sheet: Sheet::new(call, error)?,
            lens: Lens::new(visit, vocabulary),
            setting: Setting::new(vocabulary, &visit.catalog, preference),
        };
        let (sheet, lens) = (&bench.sheet, &bench.lens);
        let frame = |title: Text<'_>| Frame::new(visit, title.text.into_owned()).within(vocabulary);
        let Some(resource) = asked
            .and_then(|name| Resource::find(&vocabulary.graph, name))
            .filter(|resource| resource.is_described())
        else {
            if let Some(name) = asked.filter(|_| !call.is_post()) {
                return Err(WebError::NoResource(name.to_owned()));
            }
            let about = vocabulary
                .subject()
                .map(|whole| bench.link(bench.url(whole), Text::plain(sheet.t("about"))));
            return sheet.render(
                frame(Text::plain(sheet.t("edit-home"))),
                Vec::from_iter(about),
                bench.beginnings(),
            );
        };
        if let Some((_, owner)) = Nomen(resource).named().next().filter(|_| !call.is_post()) {
            return call.see(bench.url(owner).with("nomen", &resource.name()));
        }
        let title = lens.own_link(resource.id).text;
        if let Some(name) = visit
            .parameter("nomen")
            .and_then(|nomen| Name::find(resource, nomen))
        {
            let blocks = [names::details(&bench, name)]
                .into_iter()
                .chain(bench.sections(name.nomen, Some(&name.nomen.name())));
            return sheet.render(
                frame(lens.text(name.form)),
                vec![bench.link(bench.url(resource), title)],
                blocks.collect(),
            );
        }
        let named = (resource.is_thema()
            || resource.is_group()
            || resource.has(resource.graph.known.pref_label))
        .then(|| names::block(&bench, resource));
        let is_published = Value::from(resource).within(&base.graph).is_described();
        let blocks = named
            .into_iter()
            .chain(bench.sections(resource, None))
            .chain(bench.fate(resource, is_published));
        sheet.render(
            frame(title),
            vec![Link {
                text: Text::plain(sheet.t("edit-view")),
                notation: None,
                ..lens.own_link(resource.id)
            }],
            blocks.collect(),
        )
    })
}
