//! Forms and the page that holds them. A refused form comes back as it was typed, with the reason
//! beside the field.

use std::cell::Cell;

use askama::Template;
use axum::http::StatusCode;

use super::Call;
use crate::editing::{EditError, Refusal};
use crate::model::Vocabulary;
use crate::web::reply::Reply;
use crate::web::view::{Frame, Link};
use crate::web::{Answer, WebError};

pub(super) enum Control {
    Line,
    Area,
    /// With its value for `autocomplete`.
    Password(&'static str),
    Check,
    /// Each value with its label.
    Select(Vec<(String, String)>),
    /// Free text, with suggestions.
    List(Vec<(String, String)>),
    /// Free text, which a script completes from the search at this URL.
    Pick(String),
}

pub(super) struct Field {
    name: &'static str,
    label: String,
    control: Control,
    value: String,
    hint: String,
    error: Option<String>,
}

#[derive(Template)]
#[template(path = "parts/form.html")]
pub(super) struct Form {
    /// Unique on its page.
    key: String,
    hidden: Vec<(&'static str, String)>,
    fields: Vec<Field>,
    /// Each action with its label. Enter presses the first.
    buttons: Vec<(&'static str, &'static str)>,
    /// One that is about no field that shows.
    error: Option<String>,
}

impl Form {
    pub fn hidden(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.hidden.push((name, value.into()));
        self
    }

    pub fn field(
        mut self,
        name: &'static str,
        label: impl Into<String>,
        control: Control,
        value: impl Into<String>,
    ) -> Self {
        self.fields.push(Field {
            name,
            label: label.into(),
            control,
            value: value.into(),
            hint: String::new(),
            error: None,
        });
        self
    }

    /// For the last field: what it stands for while it is blank.
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        if let Some(field) = self.fields.last_mut() {
            field.hint = hint.into();
        }
        self
    }

    pub fn button(mut self, action: &'static str, label: &'static str) -> Self {
        self.buttons.push((action, label));
        self
    }
}

pub(super) struct Row<'a> {
    pub label: String,
    pub value: Option<Link<'a>>,
    pub form: Option<Form>,
}

pub(super) struct Block<'a> {
    /// That of its heading's message, and its fragment.
    pub id: &'static str,
    pub rows: Vec<Row<'a>>,
    pub forms: Vec<Form>,
}

impl Block<'_> {
    pub fn of(id: &'static str, forms: impl IntoIterator<Item = Form>) -> Self {
        Self {
            id,
            rows: Vec::new(),
            forms: forms.into_iter().collect(),
        }
    }
}

/// A refusal that no form of the page can show, with all that was typed.
#[derive(Template)]
#[template(path = "parts/refusal.html")]
pub(super) struct Notice<'a> {
    message: String,
    heading: &'static str,
    typed: Vec<&'a str>,
}

#[derive(Template)]
#[template(path = "edit.html")]
struct EditPage<'a> {
    frame: Frame<'a>,
    links: Vec<Link<'a>>,
    notice: Option<Notice<'a>>,
    /// The block in which something was just saved.
    saved: &'a str,
    blocks: Vec<Block<'a>>,
}

/// Makes the forms of one page.
pub(super) struct Sheet<'a> {
    pub call: &'a Call<'a>,
    refusal: Option<Refusal>,
    is_shown: Cell<bool>,
}

impl<'a> Sheet<'a> {
    pub fn new(call: &'a Call<'a>, error: Option<EditError>) -> Result<Self, WebError> {
        let refusal = match error {
            Some(EditError::Store(error)) => return Err(error.into()),
            Some(EditError::Refused(refusal)) => Some(refusal),
            None => None,
        };
        Ok(Self {
            call,
            refusal,
            is_shown: Cell::new(false),
        })
    }

    pub fn t(&self, id: &'static str) -> &'static str {
        self.call.visit.ui.text(id)
    }

    pub fn form(&self, key: &str) -> Form {
        let key = format!("f{}", &crate::store::checksum(key.as_bytes())[..10]);
        let token = self
            .call
            .visit
            .editor
            .iter()
            .map(|editor| ("token", editor.session.form_token.clone()));
        Form {
            hidden: token.chain([("form", key.clone())]).collect(),
            key,
            fields: Vec::new(),
            buttons: Vec::new(),
            error: None,
        }
    }

    /// Adds the field for a text's language, which offers the vocabulary's.
    pub fn language(&self, form: Form, vocabulary: Option<&Vocabulary>, tag: Option<&str>) -> Form {
        let offered = vocabulary
            .iter()
            .flat_map(|vocabulary| &vocabulary.languages);
        let offered = offered.map(|language| {
            (
                language.to_string(),
                self.call
                    .visit
                    .ui
                    .language_name(language.as_str())
                    .to_string(),
            )
        });
        form.field(
            "language",
            self.t("language"),
            Control::List(offered.collect()),
            tag.map(|tag| crate::model::Language::of_term(tag).to_string())
                .unwrap_or_default(),
        )
    }

    fn message(&self, refusal: &Refusal) -> String {
        format!("{} {}", self.t(refusal.message), refusal.detail)
            .trim_end()
            .to_owned()
    }

    /// After a conflict a form shows what holds now. Filled in again, it would overwrite that unseen.
    pub fn finish(&self, mut form: Form) -> Form {
        let fields = &self.call.fields;
        let Some(refusal) = self
            .refusal
            .as_ref()
            .filter(|refusal| refusal.field.is_some() && fields.get("form") == form.key)
        else {
            return form;
        };
        let mut message = Some(self.message(refusal));
        for place in 0..form.fields.len() {
            let earlier = form.fields[..place]
                .iter()
                .filter(|other| other.name == form.fields[place].name)
                .count();
            let field = &mut form.fields[place];
            if !matches!(field.control, Control::Password(_)) {
                fields
                    .all(field.name)
                    .nth(earlier)
                    .unwrap_or_default()
                    .clone_into(&mut field.value);
            }
            field.error = message.take_if(|_| refusal.field.as_deref() == Some(field.name));
        }
        self.is_shown.set(true);
        Form {
            error: message,
            ..form
        }
    }

    /// To be asked once every form is finished.
    pub fn notice(&self) -> Option<Notice<'a>> {
        let refusal = self.refusal.as_ref().filter(|_| !self.is_shown.get())?;
        let is_typed =
            |name: &str| ["text", "value", "note"].contains(&name) || name.starts_with("P30");
        let typed = self
            .call
            .fields
            .0
            .iter()
            .filter(|(name, value)| is_typed(name) && !value.trim().is_empty());
        Some(Notice {
            message: self.message(refusal),
            heading: self.t("edit-typed"),
            typed: typed.map(|(_, value)| value.as_str()).collect(),
        })
    }

    pub fn reply(&self) -> Reply<'a> {
        let reply = Reply::html(self.call.visit);
        match &self.refusal {
            None => reply,
            Some(Refusal { field: None, .. }) => reply.failing(StatusCode::CONFLICT),
            Some(Refusal {
                message: "refused-password",
                ..
            }) => reply.failing(StatusCode::FORBIDDEN),
            Some(Refusal {
                message: "refused-wait",
                detail,
                ..
            }) => reply
                .failing(StatusCode::TOO_MANY_REQUESTS)
                .header(axum::http::header::RETRY_AFTER, detail),
            Some(_) => reply.failing(StatusCode::UNPROCESSABLE_ENTITY),
        }
    }

    pub fn render(
        &self,
        frame: Frame<'a>,
        links: Vec<Link<'a>>,
        mut blocks: Vec<Block<'a>>,
    ) -> Answer {
        for block in &mut blocks {
            block.forms = block
                .forms
                .drain(..)
                .map(|form| self.finish(form))
                .collect();
            block
                .rows
                .iter_mut()
                .for_each(|row| row.form = row.form.take().map(|form| self.finish(form)));
        }
        let saved = self
            .call
            .visit
            .parameter("saved")
            .filter(|_| self.refusal.is_none())
            .unwrap_or_default();
        self.reply().render(&EditPage {
            frame,
            links,
            notice: self.notice(),
            saved,
            blocks,
        })
    }
}
