//! A signed-in browser without JavaScript: it sends the forms that the pages really have.

use scraper::{ElementRef, Html, Selector};

use super::{Answer, Project, Run, Server, encode};

pub const PASSWORD: &str = "correct horse";

impl Project {
    /// `roles` are as on the command line.
    pub fn user(&self, name: &str, roles: &str) -> &Self {
        let arguments = Vec::from_iter(["user", "add", name].into_iter().chain(roles.split(' ')));
        Run::of(&mut self.command(&arguments), &format!("{PASSWORD}\n")).succeeds();
        self
    }

    /// The value of `Authorization` for a new token.
    pub fn token(&self, arguments: &[&str]) -> String {
        format!(
            "Bearer {}",
            self.run(&[&["token", "add"], arguments].concat())
                .succeeds()
                .out
                .trim()
        )
    }
}

#[derive(Clone, Debug)]
pub struct Form {
    pub path: String,
    pub fields: Vec<(String, String)>,
}

fn within<'a>(element: ElementRef<'a>, selector: &str) -> Vec<ElementRef<'a>> {
    element
        .select(&Selector::parse(selector).unwrap())
        .collect()
}

impl Form {
    /// One for each button of a page that posts.
    pub fn all(path: &str, page: &Answer) -> Vec<Self> {
        let (html, mut forms) = (Html::parse_document(page.text()), Vec::new());
        for form in within(html.root_element(), "form[method=post]") {
            let field = |control: ElementRef<'_>| {
                let value = match control.value().name() {
                    "textarea" => control.text().collect(),
                    "select" => [within(control, "[selected]"), within(control, "option")].concat()
                        [0]
                    .attr("value")
                    .unwrap()
                    .to_owned(),
                    _ => control.attr("value").unwrap_or_default().to_owned(),
                };
                (control.attr("name").unwrap_or("action").to_owned(), value)
            };
            for button in within(form, "button") {
                let fields = within(form, "input, textarea, select")
                    .into_iter()
                    .chain([button])
                    .map(field)
                    .collect();
                forms.push(Self {
                    path: form.attr("action").unwrap_or(path).to_owned(),
                    fields,
                });
            }
        }
        forms
    }

    pub fn get(&self, name: &str) -> &str {
        self.fields
            .iter()
            .find(|(key, _)| key == name)
            .map_or("", |(_, value)| value)
    }

    #[track_caller]
    pub fn with(mut self, typed: &[(&str, &str)]) -> Self {
        for (name, value) in typed {
            let field = self.fields.iter_mut().find(|(key, _)| key == name);
            field.unwrap_or_else(|| panic!("no field `{name}`")).1 = (*value).to_owned();
        }
        self
    }

    pub fn body(&self) -> String {
        form_urlencoded::Serializer::new(String::new())
            .extend_pairs(&self.fields)
            .finish()
    }

    pub fn send(&self, server: &Server, headers: &[(&str, &str)]) -> Answer {
        let headers = [
            headers,
            &[("content-type", "application/x-www-form-urlencoded")],
        ]
        .concat();
        server.send("POST", &self.path, &headers, &self.body())
    }
}

pub struct Editor<'a> {
    pub server: &'a Server,
    pub cookie: String,
}

impl Server {
    pub fn try_password(&self, name: &str, password: &str) -> Answer {
        Form::all("/login", &self.page("/login"))
            .remove(0)
            .with(&[("user", name), ("password", password)])
            .send(self, &[])
    }

    #[track_caller]
    pub fn sign_in(&self, name: &str) -> Editor<'_> {
        let answer = self.try_password(name, PASSWORD).has_status(303);
        Editor {
            server: self,
            cookie: answer
                .header("set-cookie")
                .split(';')
                .next()
                .unwrap()
                .to_owned(),
        }
    }
}

impl Editor<'_> {
    /// The forms of a resource of `v`, by its local name or its IRI.
    pub fn at(name: &str) -> String {
        format!(
            "/edit/v/?uri={}",
            encode(&if name.contains(':') {
                name.to_owned()
            } else {
                format!("http://ex.org/v/{name}")
            })
        )
    }

    pub fn get(&self, path: &str) -> Answer {
        self.server
            .get_with(path, &[("cookie", &self.cookie), ("accept", "text/html")])
    }

    /// The forms of the name with this text.
    #[track_caller]
    pub fn name(&self, owner: &str, text: &str) -> String {
        let html = Html::parse_document(self.get(&Self::at(owner)).text());
        let is_it =
            |link: &ElementRef<'_>| within(*link, "bdi")[0].text().collect::<String>() == text;
        within(html.root_element(), "#nomina dd a")
            .into_iter()
            .find(is_it)
            .expect(text)
            .attr("href")
            .unwrap()
            .to_owned()
    }

    /// The first form of a page that has all these values, each in any field.
    #[track_caller]
    pub fn form(&self, path: &str, having: &[&str]) -> Form {
        let has = |form: &Form, wanted: &str| form.fields.iter().any(|(_, value)| value == wanted);
        let found = Form::all(path, &self.get(path).has_status(200))
            .into_iter()
            .find(|form| having.iter().all(|wanted| has(form, wanted)));
        found.unwrap_or_else(|| panic!("{path} has no form with {having:?}"))
    }

    pub fn send(&self, form: &Form) -> Answer {
        form.send(
            self.server,
            &[
                ("cookie", &self.cookie),
                ("origin", &format!("http://{}", self.server.address)),
            ],
        )
    }

    #[track_caller]
    pub fn submit(&self, path: &str, having: &[&str], typed: &[(&str, &str)]) -> Answer {
        self.send(&self.form(path, having).with(typed))
    }

    /// Submits a form that must be saved, and gives the IRI of the resource that it leads to.
    #[track_caller]
    pub fn save(&self, path: &str, having: &[&str], typed: &[(&str, &str)]) -> String {
        let answer = self.submit(path, having, typed);
        assert_eq!(
            answer.status,
            303,
            "{:?}",
            answer.texts(".error, .notice, .message")
        );
        let query = answer
            .header("location")
            .split(['?', '#'])
            .nth(1)
            .unwrap_or_default();
        form_urlencoded::parse(query.as_bytes())
            .find(|(name, _)| name == "uri")
            .map(|(_, iri)| iri.into())
            .unwrap_or_default()
    }

    #[track_caller]
    pub fn publish(&self) {
        self.save("/edit/v/review", &["publish"], &[("note", "Edited")]);
    }
}
