//! Signing in and out, and changing one's password.

use std::time::Instant;

use axum::http::{HeaderName, HeaderValue, StatusCode, header};
use cookie::{Cookie, SameSite};

use super::form::{Block, Control, Sheet};
use super::{COOKIE, Call};
use crate::access::{AccessError, Accounts, Session, User};
use crate::editing::{EditError, Refusal};
use crate::web::view::Frame;
use crate::web::{Answer, WebError, reply};

/// Sends the browser on with a session's cookie, or with none.
fn with_cookie(call: &Call<'_>, url: String, secret: Option<String>) -> Answer {
    let (visit, base) = (call.visit, call.visit.site.base_url());
    let schemes = [
        base.map_or("", |base| &base.origin),
        &visit.header(&header::ORIGIN),
        &visit.header(&HeaderName::from_static("x-forwarded-proto")),
    ];
    let path = base
        .map(|base| base.path.clone())
        .filter(|path| !path.is_empty())
        .unwrap_or_else(|| "/".to_owned());
    let is_ending = secret.is_none();
    let mut cookie = Cookie::build((COOKIE, secret.unwrap_or_default()))
        .path(path)
        .http_only(true)
        .same_site(SameSite::Lax)
        .secure(schemes.iter().any(|scheme| scheme.starts_with("https")))
        .build();
    if is_ending {
        cookie.make_removal();
    }
    let mut response = reply::redirect(visit, StatusCode::SEE_OTHER, url)?;
    response.headers_mut().insert(
        header::SET_COOKIE,
        HeaderValue::try_from(cookie.to_string()).map_err(axum::http::Error::from)?,
    );
    Ok(response)
}

fn verify<'a>(call: &'a Call<'_>, name: &str) -> Result<&'a User, EditError> {
    let (throttle, client) = (&call.visit.site.throttle, call.visit.client);
    throttle
        .admit(name, client, Instant::now())
        .map_err(|wait| {
            Refusal::at("password", "refused-wait").about((wait.as_secs() + 1).to_string())
        })?;
    let user = call
        .accounts
        .verify(name, call.fields.all("password").next().unwrap_or_default());
    Ok(user
        .inspect(|_| throttle.forgive(name, client))
        .ok_or(Refusal::at("password", "refused-password"))?)
}

/// Only a path of this site, which no browser could take for another host.
fn next(call: &Call<'_>) -> String {
    let (urls, asked) = (&call.visit.urls, call.visit.parameter("next"));
    let is_ours = |path: &&str| {
        path.starts_with(&urls.path("/").done())
            && !path.starts_with("//")
            && path
                .bytes()
                .all(|byte| byte.is_ascii_graphic() && byte != b'\\')
    };
    asked
        .filter(is_ours)
        .map_or_else(|| urls.link(urls.path("/edit/")).done(), str::to_owned)
}

pub(in crate::web) fn login(call: &Call<'_>) -> Answer {
    let name = call.fields.get("user");
    let error = match call.is_post().then(|| verify(call, name)) {
        Some(Ok(user)) => {
            return with_cookie(
                call,
                next(call),
                Some(Session::begin(&call.visit.site.shelf.store, name, user)?),
            );
        }
        other => other.and_then(Result::err),
    };
    let sheet = Sheet::new(call, error)?;
    let form = sheet
        .form("login")
        .field("user", sheet.t("edit-user"), Control::Line, "")
        .field(
            "password",
            sheet.t("edit-password"),
            Control::Password("current-password"),
            "",
        );
    sheet.render(
        Frame::new(call.visit, sheet.t("edit-sign-in")),
        Vec::new(),
        vec![Block::of(
            "",
            [form.button("login", sheet.t("edit-sign-in"))],
        )],
    )
}

pub(in crate::web) fn logout(call: &Call<'_>) -> Answer {
    call.signed_in(|editor| {
        if !call.is_post() {
            return call.see(call.visit.urls.path("/account"));
        }
        editor.session.end()?;
        with_cookie(call, call.visit.urls.path("/").done(), None)
    })
}

/// Gives a new session, since the change ends all.
fn change_password(call: &Call<'_>, name: &str) -> Result<String, EditError> {
    let store = &call.visit.site.shelf.store;
    verify(call, name)?;
    let changed = Accounts::change(store, |accounts| {
        accounts.set_password(name, call.fields.all("new").next().unwrap_or_default())?;
        Ok(Session::begin(store, name, accounts.user(name)?)?)
    });
    changed.map_err(|error| match error {
        AccessError::Refused(_) => Refusal::at("new", "refused-short").into(),
        AccessError::Store(error) => error.into(),
    })
}

pub(in crate::web) fn show(call: &Call<'_>) -> Answer {
    call.signed_in(|editor| -> Result<_, WebError> {
        let error = match call
            .is_post()
            .then(|| change_password(call, &editor.session.user))
        {
            Some(Ok(secret)) => {
                return with_cookie(
                    call,
                    call.visit
                        .urls
                        .link(call.visit.urls.path("/account"))
                        .with("saved", "edit-password")
                        .done(),
                    Some(secret),
                );
            }
            other => other.and_then(Result::err),
        };
        let sheet = Sheet::new(call, error)?;
        let form = sheet
            .form("password")
            .field(
                "password",
                sheet.t("edit-password"),
                Control::Password("current-password"),
                "",
            )
            .field(
                "new",
                sheet.t("edit-new-password"),
                Control::Password("new-password"),
                "",
            );
        sheet.render(
            Frame::new(call.visit, editor.session.user.as_str()),
            Vec::new(),
            vec![Block::of(
                "edit-password",
                [form.button("password", sheet.t("edit-save"))],
            )],
        )
    })
}
