//! `/edit/`: the vocabularies that an editor keeps, and the form for a new one.

use super::form::{Block, Control, Row, Sheet};
use super::{Call, Editor, lacks};
use crate::access::{EVERY, Role};
use crate::editing::{EditError, Refusal, found};
use crate::store::VocabularyId;
use crate::web::view::{Frame, Link, Text};
use crate::web::{Answer, WebError, is_reserved};

fn create(call: &Call<'_>, editor: &Editor) -> Result<Result<VocabularyId, EditError>, WebError> {
    let (visit, fields) = (call.visit, &call.fields);
    let Some(id) = fields
        .get("id")
        .parse::<VocabularyId>()
        .ok()
        .filter(|id| !is_reserved(id.as_str()))
    else {
        return Ok(Err(Refusal::at("id", "refused-id").into()));
    };
    if !editor.session.rights.allow(&id, Role::Publisher) {
        return Err(lacks("a publisher", &id));
    }
    let namespace = match fields.get("namespace") {
        "" => visit.absolute(&visit.urls.path(&format!("/id/{id}/")).done()),
        given => given.to_owned(),
    };
    Ok(found(
        &visit.site.shelf.store,
        &id,
        &namespace,
        fields,
        &editor.session.user,
    )
    .map(|_| id))
}

pub(in crate::web) fn show(call: &Call<'_>) -> Answer {
    call.signed_in(|editor| {
        let visit = call.visit;
        let error = match call.is_post().then(|| create(call, editor)).transpose()? {
            Some(Ok(id)) => {
                return visit
                    .site
                    .after_publishing(&id)
                    .and_then(|()| call.see(visit.urls.editing(&id, "")));
            }
            other => other.and_then(Result::err),
        };
        let (sheet, mut rows) = (Sheet::new(call, error)?, Vec::new());
        for base in visit
            .catalog
            .vocabularies
            .iter()
            .filter_map(|hosted| editor.release(hosted.id()))
        {
            let (href, edits) = (
                visit.urls.link(visit.urls.editing(base.id(), "")).done(),
                visit.site.desk.open(base)?.draft.edits.len(),
            );
            let link = Link {
                source: Some(Text::plain(base.id().as_str())),
                ..Link::to(href, Text::unmarked(base.title(visit.language(base))))
            };
            rows.push(Row {
                label: visit.ui.count("edit-count", edits),
                value: Some(link),
                form: None,
            });
        }
        let mut blocks = Vec::from_iter((!rows.is_empty()).then(|| Block {
            id: "vocabularies",
            rows,
            forms: Vec::new(),
        }));
        if editor.session.rights.0.iter().any(|(id, &role)| {
            role == Role::Publisher && (id == EVERY || visit.catalog.get(id).is_none())
        }) {
            let form =
                sheet
                    .form("vocabulary")
                    .field("text", sheet.t("edit-title"), Control::Line, "");
            let form = sheet
                .language(form, None, Some(visit.ui.language.as_str()))
                .field("id", sheet.t("edit-id"), Control::Line, "");
            let form = form
                .field("namespace", sheet.t("uri-space"), Control::Line, "")
                .hint(visit.absolute(&visit.urls.path("/id/…/").done()));
            blocks.push(Block::of(
                "edit-new-vocabulary",
                [form.button("create", sheet.t("edit-create"))],
            ));
        }
        sheet.render(Frame::new(visit, sheet.t("edit-home")), Vec::new(), blocks)
    })
}
