//! The strip that tells editors who they are, and that what they read is a draft.

use crate::model::Hosted;
use crate::web::Visit;

pub struct Workbar<'a> {
    pub user: &'a str,
    pub form_token: &'a str,
    /// Within a vocabulary that the user edits.
    pub draft: Option<DraftLinks>,
}

pub struct DraftLinks {
    pub edits: String,
    forms: crate::web::urls::Url,
    pub review: String,
}

impl<'a> Workbar<'a> {
    pub(in crate::web) fn of(visit: &'a Visit, vocabulary: Option<&Hosted>) -> Option<Self> {
        let (editor, urls) = (visit.editor.as_ref()?, &visit.urls);
        let opened =
            vocabulary.and_then(|hosted| visit.site.desk.open(editor.release(hosted.id())?).ok());
        let draft = opened.map(|opened| DraftLinks {
            edits: visit.ui.count("edit-count", opened.draft.edits.len()),
            forms: urls.link(urls.editing(opened.base.id(), "")),
            review: urls.link(urls.editing(opened.base.id(), "review")).done(),
        });
        Some(Self {
            user: &editor.session.user,
            form_token: &editor.session.form_token,
            draft,
        })
    }
}

impl DraftLinks {
    /// The forms of a resource, or of the vocabulary.
    pub fn href(&self, name: Option<&str>) -> String {
        self.forms
            .clone()
            .with_all(name.map(|name| ("uri", name)))
            .done()
    }
}
