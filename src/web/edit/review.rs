//! `/edit/{v}/review`: the draft as a diff, with its new findings, to undo or to publish.

use std::sync::Arc;

use askama::Template;

use super::form::{Control, Form, Notice, Sheet};
use super::{Call, Editor, lacks};
use crate::access::Role;
use crate::editing::{Edit, EditError, Opened, Refusal, Statement, Value};
use crate::model::{Resource, Vocabulary};
use crate::quality::{About, Novelty};
use crate::store::{Term, ns};
use crate::web::urls::Url;
use crate::web::view::{Frame, Lens, Link, Page, Pager, Text};
use crate::web::{Answer, WebError};

const PAGE: usize = 100;
const MOST_LINES: usize = 60;
const MOST_FINDINGS: usize = 200;

#[derive(Template)]
#[template(path = "review.html")]
struct ReviewPage<'a> {
    frame: Frame<'a>,
    notice: Option<Notice<'a>>,
    /// The latest first.
    entries: Vec<Entry<'a>>,
    pager: Option<Pager>,
    findings: Vec<(&'static About, Vec<Link<'a>>, &'a str)>,
    /// A publisher's.
    forms: Vec<Form>,
}

struct Entry<'a> {
    number: usize,
    edit: &'a Edit,
    action: &'a str,
    subject: Link<'a>,
    is_conflict: bool,
    lines: Vec<Line<'a>>,
    more: Option<String>,
    undo: Form,
}

struct Line<'a> {
    is_added: bool,
    /// `None` for the edit's own.
    subject: Option<Text<'a>>,
    property: Text<'a>,
    value: Text<'a>,
}

struct Review<'a> {
    sheet: Sheet<'a>,
    lens: Lens<'a>,
    opened: &'a Opened,
}

impl<'a> Review<'a> {
    /// As the draft names it, or else the release, or else an edit that gave it a name.
    fn text(&self, value: &'a Value) -> Text<'a> {
        let (lens, term) = (&self.lens, value.term());
        let label = |vocabulary: &'a Vocabulary| {
            Some(value.within(&vocabulary.graph))
                .filter(|own| own.is_described())
                .map(|own| vocabulary.caption(own, &lens.reader.preference))
        };
        let foreign = || {
            lens.reader
                .catalog
                .home(term)
                .and_then(|(_, resource)| resource.label(&lens.reader.preference))
        };
        let given = || {
            let mut added = self
                .opened
                .draft
                .edits
                .iter()
                .flat_map(|edit| &edit.change.added);
            added
                .find(|[subject, property, name]| {
                    subject == value
                        && name.term().is_literal()
                        && (property.text.ends_with("Label")
                            || property.text.ends_with("literalForm"))
                })
                .map(|[.., name]| name.term().into())
        };
        match term.is_literal() {
            true => Text {
                marked: true,
                ..lens.text(term)
            },
            false => label(&self.opened.view)
                .or_else(|| label(&self.opened.base))
                .or_else(foreign)
                .or_else(given)
                .map_or_else(|| Text::plain(value.name()), Text::unmarked),
        }
    }

    fn link(&self, resource: Resource<'_>, text: Text<'a>) -> Link<'a> {
        let urls = &self.lens.visit.urls;
        let href = resource.is_described().then(|| {
            urls.link(
                urls.editing(self.opened.base.id(), "")
                    .with("uri", &resource.name()),
            )
            .done()
        });
        Link {
            href,
            text,
            ..Link::default()
        }
    }

    fn entry(&self, (place, edit): (usize, &'a Edit)) -> Entry<'a> {
        let ui = self.lens.visit.ui;
        let line = |(is_added, [subject, property, value]): (bool, &'a Statement)| Line {
            is_added,
            subject: (*subject != edit.subject).then(|| self.text(subject)),
            property: self.lens.term_name(Term::iri(&property.text)).text,
            value: self.text(value),
        };
        let all = edit
            .change
            .removed
            .iter()
            .map(|removed| (false, removed))
            .chain(edit.change.added.iter().map(|added| (true, added)));
        let all: Vec<_> = all
            .filter(|(_, [.., value])| value.text.strip_prefix(ns::XL) != Some("Label"))
            .collect();
        Entry {
            number: place + 1,
            action: ui.named(&format!("did-{}", edit.action.name())),
            subject: self.link(
                edit.subject.within(&self.opened.view.graph),
                self.text(&edit.subject),
            ),
            is_conflict: self.opened.draft.conflicts.contains(&edit.id),
            more: (all.len() > MOST_LINES).then(|| ui.count("more", all.len() - MOST_LINES)),
            lines: all.into_iter().take(MOST_LINES).map(line).collect(),
            undo: self.sheet.finish(
                self.sheet
                    .form(&edit.id)
                    .hidden("edit", &edit.id)
                    .button("undo", ui.text("edit-undo")),
            ),
            edit,
        }
    }

    fn finding(&self, novelty: &'a Novelty) -> (&'static About, Vec<Link<'a>>, &'a str) {
        let resources = novelty
            .resources
            .iter()
            .take(12)
            .filter_map(|name| Resource::find(&self.opened.view.graph, name));
        (
            novelty.check.about(),
            resources
                .map(|resource| {
                    self.link(
                        resource,
                        Text::unmarked(resource.caption(&self.lens.reader.preference)),
                    )
                })
                .collect(),
            &novelty.words,
        )
    }

    fn forms(&self) -> Result<Vec<Form>, WebError> {
        let (sheet, version) = (&self.sheet, &self.opened.draft.version);
        let mut publish = sheet.form("publish").hidden("seen", version).field(
            "note",
            sheet.t("edit-note"),
            Control::Line,
            "",
        );
        if self.opened.has_errors()? {
            publish = publish.field("anyway", sheet.t("edit-anyway"), Control::Check, "");
        }
        let discard = sheet.form("discard").hidden("seen", version).field(
            "sure",
            sheet.t("edit-sure"),
            Control::Check,
            "",
        );
        Ok([
            publish.button("publish", sheet.t("edit-publish")),
            discard.button("discard", sheet.t("edit-discard")),
        ]
        .map(|form| sheet.finish(form))
        .into())
    }
}

/// Gives the page to go on to.
fn act(
    call: &Call<'_>,
    editor: &Editor,
    base: &Arc<Vocabulary>,
) -> Result<Result<Url, EditError>, WebError> {
    let (site, urls, fields, user) = (
        &call.visit.site,
        &call.visit.urls,
        &call.fields,
        &editor.session.user,
    );
    let here = urls.editing(base.id(), "review");
    Ok(match fields.get("action") {
        "undo" => site
            .desk
            .undo(
                base,
                &base.preference(call.visit.language(base)),
                fields.get("edit"),
                user,
            )
            .map(|()| here),
        _ if !editor.session.rights.allow(base.id(), Role::Publisher) => {
            return Err(lacks("a publisher", base.id()));
        }
        "discard" if fields.get("sure").is_empty() => {
            Err(Refusal::at("sure", "refused-empty").into())
        }
        "discard" => site.desk.discard(base, fields).map(|()| here),
        "publish" => {
            let release = site.desk.publish(base, fields, user);
            site.after_publishing(base.id())?;
            release.map(|_| urls.within(base, "releases"))
        }
        _ => {
            return Err(WebError::BadRequest(
                "`action` is `undo`, `publish` or `discard`".to_owned(),
            ));
        }
    })
}

pub(in crate::web) fn show(call: &Call<'_>) -> Answer {
    call.signed_in(|editor| {
        let (visit, (vocabulary, base)) = (call.visit, call.vocabulary(editor)?);
        let error = match call
            .is_post()
            .then(|| act(call, editor, base))
            .transpose()?
        {
            Some(Ok(url)) => return call.see(url),
            other => other.and_then(Result::err),
        };
        let (opened, page) = (visit.site.desk.open(base)?, Page::of(visit, PAGE)?);
        let review = Review {
            sheet: Sheet::new(call, error)?,
            lens: Lens::new(visit, vocabulary),
            opened: &opened,
        };
        let (edits, shown) = (&opened.draft.edits, page.range(opened.draft.edits.len()));
        let entries = edits
            .iter()
            .enumerate()
            .rev()
            .skip(shown.start)
            .take(PAGE)
            .map(|edit| review.entry(edit))
            .collect();
        let forms = if !edits.is_empty() && editor.session.rights.allow(base.id(), Role::Publisher)
        {
            review.forms()?
        } else {
            Vec::new()
        };
        review.sheet.reply().render(&ReviewPage {
            frame: Frame::new(visit, visit.ui.text("edit-review")).within(vocabulary),
            findings: opened
                .findings()?
                .iter()
                .take(MOST_FINDINGS)
                .map(|novelty| review.finding(novelty))
                .collect(),
            notice: review.sheet.notice(),
            pager: page.pager(visit, edits.len()),
            entries,
            forms,
        })
    })
}
