//! Renders the home pages and every document, and then whatever they link to.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;

use axum::http::StatusCode;
use hashbrown::HashMap;
use indicatif::ProgressBar;

use super::folder::Folder;
use super::html::{self, Fate};
use super::plan::{Kind, Plan, Target};
use super::source::{Source, failure};
use super::{ExportError, Result, description};
use crate::web::Site;

pub(super) struct Crawl<'a> {
    site: &'a Arc<Site>,
    plan: &'a Plan<'a>,
    folder: &'a Folder,
    /// The file of each page that is known, with whether it belongs in the sitemap.
    pages: Mutex<BTreeMap<String, bool>>,
    waiting: Mutex<Vec<Target>>,
    /// Each other file, with whether it could be made.
    files: Mutex<HashMap<String, Arc<OnceLock<bool>>>>,
    error: Mutex<Option<ExportError>>,
    progress: ProgressBar,
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Crawl<'a> {
    pub fn new(site: &'a Arc<Site>, plan: &'a Plan<'a>, folder: &'a Folder) -> Self {
        Self {
            site,
            plan,
            folder,
            pages: Mutex::default(),
            waiting: Mutex::default(),
            files: Mutex::default(),
            error: Mutex::default(),
            progress: ProgressBar::new(0),
        }
    }

    pub fn run(&self) -> Result<()> {
        let Plan { sections, urls, .. } = self.plan;
        let start = |url: &str, languages: &[crate::model::Language]| {
            let targets = languages
                .iter()
                .filter_map(|l| self.plan.target(url, l.as_str()));
            targets.for_each(|(page, _)| self.enqueue(page));
        };
        start("/", &self.plan.languages);
        for section in sections {
            start(
                &urls.within(section.vocabulary, "").done(),
                &section.languages,
            );
            for iri in &section.documents {
                start(
                    &urls.document(section.vocabulary, iri).done(),
                    &section.languages,
                );
            }
        }
        self.not_found()?;
        // Plain threads: one that waits for a file must not hold up a pool that a handler needs.
        thread::scope(|scope| {
            for _ in 0..thread::available_parallelism().map_or(1, NonZeroUsize::get) {
                scope.spawn(|| self.work().unwrap_or_else(|error| self.fail(error)));
            }
        });
        self.progress.finish_and_clear();
        lock(&self.error).take().map_or(Ok(()), Err)
    }

    /// The files for the sitemap, sorted.
    pub fn listed(&self) -> Vec<String> {
        let pages = std::mem::take(&mut *lock(&self.pages)).into_iter();
        pages
            .filter_map(|(file, listed)| listed.then_some(file))
            .collect()
    }

    fn fail(&self, error: ExportError) {
        lock(&self.error).get_or_insert(error);
    }

    fn enqueue(&self, page: Target) {
        if lock(&self.pages)
            .insert(page.file.clone(), page.listed)
            .is_none()
        {
            self.progress.inc_length(1);
            lock(&self.waiting).push(page);
        }
    }

    fn work(&self) -> Result<()> {
        let source = Source::new(self.site)?;
        let next = || {
            lock(&self.waiting)
                .pop()
                .filter(|_| lock(&self.error).is_none())
        };
        while let Some(mut page) = next() {
            self.page(&source, &page, StatusCode::OK)?;
            if page.kind == Kind::Branch {
                page.file
                    .insert_str(page.file.len() - ".html".len(), ".part");
                page.request.push_str("&part=branch");
                self.page(&source, &page, StatusCode::OK)?;
            }
            self.progress.inc(1);
        }
        Ok(())
    }

    fn not_found(&self) -> Result<()> {
        let page = Target {
            file: "404.html".to_owned(),
            request: "/404.html".to_owned(),
            language: self.plan.languages.first().cloned(),
            kind: Kind::Page,
            listed: false,
        };
        self.page(&Source::new(self.site)?, &page, StatusCode::NOT_FOUND)
    }

    fn page(&self, source: &Source, page: &Target, status: StatusCode) -> Result<()> {
        let language = page
            .language
            .as_ref()
            .map_or("", |language| language.as_str());
        let operators = &self.site.options.branding.links;
        let fate = |url: &str| {
            let ours = url
                .strip_prefix(&self.plan.base.path)
                .filter(|rest| rest.starts_with('/'));
            match ours.filter(|_| operators.values().all(|link| link != url)) {
                Some(url) => self
                    .link(source, url, language)
                    .map_or(Fate::Gone, Fate::Moved),
                None => Fate::Kept,
            }
        };
        let served = source.text(page, status)?;
        self.folder
            .write(&page.file, html::rewrite(&served, &self.plan.base, fate))
    }

    /// Where a URL of the server leads in the static site. It sees to it that the file will exist.
    fn link(&self, source: &Source, url: &str, language: &str) -> Option<String> {
        let (url, given) = url
            .split_once('#')
            .map_or((url, None), |(url, at)| (url, Some(at)));
        let (target, implied) = self.plan.target(url, language)?;
        let mut href = self.plan.href(&target.file);
        href.extend(
            given
                .or(implied.as_deref())
                .into_iter()
                .flat_map(|at| ["#", at]),
        );
        if target.language.is_some() {
            self.enqueue(target);
            return Some(href);
        }
        // It is made at once, since not every syntax can express every document.
        let made = Arc::clone(lock(&self.files).entry(target.file.clone()).or_default());
        let make = || self.file(source, &target).map_err(|error| self.fail(error)) == Ok(true);
        made.get_or_init(make).then_some(href)
    }

    fn file(&self, source: &Source, target: &Target) -> Result<bool> {
        let response = source.get(target)?;
        let refusal = match (response.status(), target.kind) {
            (StatusCode::OK, Kind::Description(syntax)) => {
                let link = |url: &str| {
                    // A description names the home pages and other descriptions as they are.
                    let (other, _) = self.plan.target(url, "")?;
                    match other.kind {
                        Kind::Description(_) => Some(self.plan.href(&other.file)),
                        _ if url.ends_with('/') => Some(self.plan.href(&other.file)),
                        _ => self.link(source, url, ""),
                    }
                };
                match description::rewrite(&source.read(response)?, syntax, self.plan, link)? {
                    Ok(text) => return self.folder.write(&target.file, text).map(|()| true),
                    Err(refusal) => refusal.to_string(),
                }
            }
            (StatusCode::OK, _) => {
                self.folder
                    .write_with(&target.file, |file| source.copy(response, file))?;
                return Ok(true);
            }
            (StatusCode::NOT_ACCEPTABLE, _) => source.read(response)?,
            (status, _) => return Err(failure(target, &status)),
        };
        tracing::warn!("{} is left out: {}", target.file, refusal.trim_end());
        Ok(false)
    }
}
