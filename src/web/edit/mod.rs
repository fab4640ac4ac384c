//! The editors' pages. Every one of them passes [`route`], which keeps out other sites, and all but
//! the login pass [`signed_in`], which keeps out strangers and forged forms.

pub(super) mod account;
mod form;
pub(super) mod home;
mod names;
pub(super) mod resource;
pub(super) mod review;
mod rows;

use std::sync::Arc;

use axum::body::Body;
use axum::http::{HeaderName, Method, StatusCode, header};
use axum::routing::get;

use super::handling::{Route, off_the_runtime};
use super::urls::Url;
use super::{Answer, Visit, WebError, body, reply};
use crate::access::{Accounts, Role, Session, same};
use crate::editing::Fields;
use crate::model::{Hosted, Vocabulary};
use crate::store::VocabularyId;

pub(super) const COOKIE: &str = "themata-session";
const LARGEST_FORM: usize = 1 << 20;

/// A request to one of these pages. What a form sends is kept apart from the visit's parameters,
/// which links repeat.
pub(super) struct Call<'a> {
    pub visit: &'a Visit,
    pub accounts: Accounts,
    pub fields: Fields,
}

pub(super) fn route(handler: fn(&Call<'_>) -> Answer) -> Route {
    let handle = async move |visit: Visit, body: Body| {
        let bytes = body::read(&visit, body, LARGEST_FORM).await;
        off_the_runtime(visit, move |visit| {
            let accounts = visit
                .site
                .accounts()?
                .filter(|_| visit.urls.pin.is_none())
                .ok_or(WebError::NoPage)?;
            visit.is_private = true;
            let mut fields = Fields::default();
            if visit.method == Method::POST {
                refuse_other_sites(visit)?;
                let bytes =
                    bytes?.ok_or_else(|| WebError::TooLong("a form may have 1 MB".to_owned()))?;
                fields.0.extend(form_urlencoded::parse(&bytes).into_owned());
                visit.catalog = visit.site.fresh_catalog();
            }
            recognise(visit, &accounts)?;
            handler(&Call {
                visit,
                accounts,
                fields,
            })
        })
        .await
    };
    get(handle).post(handle)
}

/// Browsers say where a request comes from. Other clients have no cookies but their user's own.
pub(super) fn refuse_other_sites(visit: &Visit) -> Result<(), WebError> {
    let (origin, site) = (
        visit.header(&header::ORIGIN),
        visit.header(&HeaderName::from_static("sec-fetch-site")),
    );
    let is_ours = |host: &str| {
        visit
            .site
            .base_url()
            .is_some_and(|base| base.origin == *origin)
            || visit.host().is_some_and(|own| own == host)
    };
    match &*site {
        "same-origin" | "none" => Ok(()),
        "" if origin.is_empty()
            || origin
                .split_once("://")
                .is_some_and(|(_, host)| is_ours(host)) =>
        {
            Ok(())
        }
        _ => Err(WebError::Forbidden(
            "a request from another site cannot change anything".to_owned(),
        )),
    }
}

/// If the cookie is an editor's, the visit gets the drafts that are theirs to see.
pub(super) fn recognise(visit: &mut Visit, accounts: &Accounts) -> Result<(), WebError> {
    let cookies = visit.header(&header::COOKIE).replace(',', ";");
    let mut ours = cookie::Cookie::split_parse(cookies)
        .flatten()
        .filter(|cookie| cookie.name() == COOKIE);
    if let Some(session) =
        ours.find_map(|cookie| Session::find(&visit.site.shelf.store, accounts, cookie.value()))
    {
        visit.is_private = true;
        let drafted = visit
            .site
            .desk
            .catalog(&visit.catalog, |id| session.rights.allow(id, Role::Editor))?;
        let public = std::mem::replace(&mut visit.catalog, drafted);
        visit.editor = Some(Editor { session, public });
    }
    Ok(())
}

pub(super) struct Editor {
    pub session: Session,
    /// The releases beneath the drafts.
    public: Arc<crate::model::Catalog>,
}

impl Editor {
    /// The release of a vocabulary that this editor may change.
    pub fn release(&self, id: &VocabularyId) -> Option<&Arc<Vocabulary>> {
        self.public
            .get(id.as_str())
            .filter(|_| self.session.rights.allow(id, Role::Editor))
            .map(|hosted| &hosted.vocabulary)
    }
}

impl<'a> Call<'a> {
    pub fn is_post(&self) -> bool {
        self.visit.method == Method::POST
    }

    pub fn see(&self, url: Url) -> Answer {
        reply::redirect(
            self.visit,
            StatusCode::SEE_OTHER,
            self.visit.urls.link(url).done(),
        )
    }

    /// Runs `page` for an editor. Anyone else who only asks to read is sent to the login.
    pub fn signed_in(&self, page: impl FnOnce(&'a Editor) -> Answer) -> Answer {
        let visit = self.visit;
        match &visit.editor {
            Some(editor) if !self.is_post() || same(self.fields.get("token"), &editor.session.form_token) => page(editor),
            Some(_) => Err(WebError::Forbidden("this form is from another session; go back, copy what you typed, and load it again".to_owned())),
            None if self.is_post() => Err(WebError::Forbidden("you are not signed in; sign in at /login in another tab, then load the form again".to_owned())),
            None => self.see(visit.urls.path("/login").with("next", &visit.here_but(&[]).done())),
        }
    }

    /// The vocabulary of `/edit/{v}/…`, as it is with its draft and without.
    pub fn vocabulary(
        &self,
        editor: &'a Editor,
    ) -> Result<(&'a Hosted, &'a Arc<Vocabulary>), WebError> {
        let path = self.visit.path_after(1);
        let hosted = self
            .visit
            .catalog
            .get(path.split('/').next().unwrap_or_default())
            .ok_or(WebError::NoPage)?;
        Ok((
            hosted,
            editor
                .release(hosted.id())
                .ok_or_else(|| lacks("an editor", hosted.id()))?,
        ))
    }
}

fn lacks(role: &str, id: &VocabularyId) -> WebError {
    WebError::Forbidden(format!("you are not {role} of `{id}`"))
}
