//! What surrounds every page: the title, the navigation, and the choice of language.

use std::borrow::Cow;
use std::sync::Arc;

use super::Text;
use super::workbar::Workbar;
use crate::export::Syntax;
use crate::model::{Hosted, Language};
use crate::web::locale::Locale;
use crate::web::urls::Url;
use crate::web::{Branding, Visit};
use crate::works::Postings;

pub struct Frame<'a> {
    visit: &'a Visit,
    pub(in crate::web) ui: &'static Locale,
    pub title: Cow<'a, str>,
    pub vocabulary: Option<Bar<'a>>,
    pub workbar: Option<Workbar<'a>>,
    /// The page's content as RDF.
    pub alternates: Vec<(Syntax, String)>,
    /// The same in other formats, each with its title.
    pub exports: Vec<(&'static str, String)>,
}

/// The bar that names a vocabulary and leads through it.
pub struct Bar<'a> {
    id: &'a str,
    right_to_left: bool,
    /// For a release that is not current: a notice, and the same page in the current one.
    pub archived: Option<(String, String)>,
    pub title: Text<'a>,
    pub href: String,
    /// The path of the vocabulary, to which `search` can be added.
    pub root: String,
    pub sections: Vec<Choice>,
    pub language: Arc<str>,
    pub languages: Vec<Choice>,
}

/// One of several links, of which one is the page itself.
pub struct Choice {
    pub name: Arc<str>,
    pub href: String,
    pub current: bool,
    pub language: Option<String>,
}

impl<'a> Frame<'a> {
    pub(in crate::web) fn new(visit: &'a Visit, title: impl Into<Cow<'a, str>>) -> Self {
        Self {
            visit,
            ui: visit.ui,
            title: title.into(),
            vocabulary: None,
            workbar: Workbar::of(visit, None),
            alternates: Vec::new(),
            exports: Vec::new(),
        }
    }

    pub fn within(self, vocabulary: &'a Hosted) -> Self {
        let Self { visit, ui, .. } = self;
        let language = visit.language(vocabulary);
        let href = |path| visit.urls.link(visit.urls.within(vocabulary, path)).done();
        let here = visit.path_after(1);
        let has_themata = vocabulary.summary.whole.themata > 0;
        let sections = [
            ("", "overview", true),
            ("tree", "hierarchy", has_themata),
            ("index/", "alphabetical", has_themata),
            ("groups", "groups", vocabulary.summary.groups > 0),
            (
                "works",
                "works",
                vocabulary.works.is_a_set() || Postings::of(&visit.catalog).reach(vocabulary),
            ),
            ("headings", "headings", vocabulary.works.totals.headings > 0),
            ("classify", "classify", has_themata),
            ("recent", "recent", vocabulary.summary.has_history),
            ("releases", "releases", true),
            ("quality", "quality", has_themata),
        ];
        let sections =
            sections
                .into_iter()
                .filter(|&(.., offered)| offered)
                .map(|(path, name, _)| Choice {
                    name: ui.text(name).into(),
                    href: href(path),
                    current: here.split('/').next() == path.split('/').next()
                        && !visit.uri.path().starts_with("/edit/"),
                    language: None,
                });
        // Another language has other letters.
        let elsewhere = match here.starts_with("index/") {
            true => visit
                .urls
                .within(vocabulary, "index/")
                .with_all(visit.parameters_but(&["lang", "page"])),
            false => visit.here_but(&["lang", "page"]),
        };
        let choice = |offered: &Language| Choice {
            name: ui.language_name(offered.as_str()),
            href: elsewhere.clone().with("lang", &offered.to_string()).done(),
            current: offered == language,
            language: Some(offered.to_string()),
        };
        let mut languages: Vec<Choice> = vocabulary.languages.iter().map(choice).collect();
        languages.sort_by(|a, b| ui.compare(&a.name, &b.name));
        let archived = visit
            .urls
            .pin
            .as_ref()
            .filter(|pin| pin.number != vocabulary.history.current.number)
            .map(|pin| {
                let current = visit
                    .urls
                    .current(vocabulary, &here)
                    .with_all(visit.parameters_but(&[]));
                (
                    ui.with("archived", &[("n", &pin.number.to_string())]),
                    current.done(),
                )
            });
        let bar = Bar {
            archived,
            id: vocabulary.id().as_str(),
            right_to_left: language.is_right_to_left(),
            title: Text::unmarked(vocabulary.title(language)),
            href: href(""),
            root: visit.urls.within(vocabulary, "").done(),
            sections: sections.collect(),
            language: ui.language_name(language.as_str()),
            languages,
        };
        Self {
            vocabulary: Some(bar),
            workbar: Workbar::of(visit, Some(vocabulary)),
            ..self
        }
    }

    pub(in crate::web) fn with_alternates(self, document: &Url) -> Self {
        let alternate = |syntax: Syntax| {
            (
                syntax,
                document.clone().with("format", syntax.extension()).done(),
            )
        };
        Self {
            alternates: Syntax::GRAPHS.map(alternate).into(),
            ..self
        }
    }

    pub fn with_exports(self, exports: Vec<(&'static str, String)>) -> Self {
        Self { exports, ..self }
    }

    /// A URL of the vocabulary if the page is in one, and otherwise of the site.
    pub fn nearest(&self, path: &str) -> String {
        let root = self
            .vocabulary
            .as_ref()
            .map_or_else(|| self.url("/"), |bar| bar.root.clone());
        root + path
    }

    /// The forms of a resource, for who may edit it.
    pub fn forms(&self, name: &str) -> Option<String> {
        Some(self.workbar.as_ref()?.draft.as_ref()?.href(Some(name)))
    }

    /// For a list of names in the content language.
    pub fn direction(&self) -> &'static str {
        if self
            .vocabulary
            .as_ref()
            .is_some_and(|bar| bar.right_to_left)
        {
            "rtl"
        } else {
            "ltr"
        }
    }

    /// The query page, with the examples of this vocabulary.
    pub fn query_page(&self) -> String {
        let url = self.visit.urls.link(self.visit.urls.path("/sparql"));
        url.with_all(self.vocabulary.as_ref().map(|bar| ("vocab", bar.id)))
            .done()
    }

    pub fn search_scope(&self) -> &'static str {
        self.t(if self.vocabulary.is_some() {
            "search-here"
        } else {
            "search-everywhere"
        })
    }

    /// What was searched for, to stand in the search box.
    pub fn query(&self) -> &str {
        self.visit.parameter("q").unwrap_or_default()
    }

    /// The reader's choices, for a form to send along.
    pub fn choices(&self) -> &[(&'static str, String)] {
        &self.visit.urls.choices
    }

    pub fn interface_languages(&self) -> Vec<Choice> {
        let elsewhere = self.visit.here_but(&["ui"]);
        let choice = |locale: &'static Locale| Choice {
            name: locale.text("own-name").into(),
            href: elsewhere
                .clone()
                .with("ui", locale.language.as_str())
                .done(),
            current: std::ptr::eq(locale, self.ui),
            language: Some(locale.language.to_string()),
        };
        Locale::all().iter().map(choice).collect()
    }

    pub fn branding(&self) -> &Branding {
        &self.visit.site.options.branding
    }

    pub fn site_name(&self) -> &str {
        self.visit.site.name()
    }

    /// The text of the browser's tab.
    pub fn full_title(&self) -> String {
        let around = self
            .vocabulary
            .as_ref()
            .map(|bar| &*bar.title.text)
            .filter(|&title| title != self.title);
        match around.unwrap_or(self.site_name()) {
            same if same == self.title => same.to_owned(),
            around => format!("{} · {around}", self.title),
        }
    }

    /// A page of the site, with the reader's choices.
    pub fn href(&self, path: &str) -> String {
        self.visit.urls.link(self.visit.urls.path(path)).done()
    }

    /// A URL of the site that is not a page.
    pub fn url(&self, path: &str) -> String {
        self.visit.urls.path(path).done()
    }

    pub fn asset(&self, name: &str) -> String {
        self.visit
            .urls
            .path(&["/assets/", name].concat())
            .with("v", &self.visit.site.assets_version)
            .done()
    }

    pub fn t(&self, id: &'static str) -> &'static str {
        self.ui.text(id)
    }
}
