//! The hierarchy on a page: breadcrumbs, and branches of the tree.

use askama::Template;

use super::{Escaped, Lens, Link};
use crate::model::Scheme;
use crate::store::TermId;
use crate::web::locale::Locale;
use crate::web::urls::Url;
use crate::works::Postings;

const MOST_PATHS: usize = 4;
/// A longer path loses its middle.
const LONGEST_PATH: usize = 16;
/// Siblings shown around the open one.
const WINDOW: usize = 30;
/// Further up there are fewer, so that the ancestors stay in sight.
const UPPER_WINDOW: usize = 12;
pub const TREE_PAGE: usize = 200;

#[derive(Default)]
pub struct Crumbs<'a> {
    /// The ancestors on each path, from the top. `None` stands for those left out.
    pub paths: Vec<Vec<Option<Link<'a>>>>,
    pub more: bool,
    pub in_cycle: bool,
    /// The shortest path, with the thema itself.
    pub shortest: Vec<TermId>,
}

/// Sibling themata, of which one may be open.
#[derive(Template)]
#[template(path = "parts/branch.html")]
pub struct Branch<'a> {
    ui: &'static Locale,
    nodes: Vec<Node<'a>>,
    /// The way to the siblings that are left out before and after, with their number.
    before: Option<(String, String)>,
    after: Option<(String, String)>,
}

struct Node<'a> {
    link: Link<'a>,
    /// The page of its children, if it has any.
    below: Option<String>,
    open: Option<Branch<'a>>,
    current: bool,
    /// Where they are asked for: the numbers of works, and the way to them.
    postings: Option<(String, String)>,
}

impl<'a> Lens<'a> {
    pub fn crumbs(&self, scheme: &Scheme, thema: TermId) -> Crumbs<'a> {
        let paths = self.reader.paths(scheme, thema, MOST_PATHS);
        let spell = |path: &Vec<TermId>| {
            let above = &path[..path.len() - 1];
            let left_out = 2..above.len().saturating_sub(LONGEST_PATH - 2);
            let kept = above
                .iter()
                .enumerate()
                .filter(|(at, _)| *at == 2 || !left_out.contains(at));
            kept.map(|(at, &id)| (!left_out.contains(&at)).then(|| self.own_link(id)))
                .collect()
        };
        Crumbs {
            paths: paths
                .found
                .iter()
                .filter(|path| path.len() > 1)
                .map(spell)
                .collect(),
            more: paths.more,
            in_cycle: paths.in_cycle,
            shortest: paths.found.into_iter().next().unwrap_or_default(),
        }
    }

    /// The tree page for the children of a thema, or for the roots.
    pub(in crate::web) fn tree_url(&self, scheme: &Scheme, under: Option<TermId>) -> Url {
        self.tree_urls(scheme)(under)
    }

    fn tree_urls(&self, scheme: &Scheme) -> impl Fn(Option<TermId>) -> Url {
        let urls = &self.visit.urls;
        let naming = |url: Url, name: &str, id: Option<TermId>| match id.map(|id| self.resource(id))
        {
            Some(resource) => match resource.iri() {
                Some(iri) => url.with(name, iri),
                None => url.with(name, &resource.name()),
            },
            None => url,
        };
        let tree = naming(
            urls.within(self.reader.vocabulary, "tree"),
            "scheme",
            scheme.id,
        );
        let counts = self.visit.is_on("counts").then_some(("counts", "1"));
        move |under| urls.link(naming(tree.clone(), "under", under).with_all(counts))
    }

    fn postings(&self, thema: TermId) -> Option<(String, String)> {
        let (visit, vocabulary) = (self.visit, self.reader.vocabulary);
        let [own, all] = [false, true].map(|with_narrower| {
            Postings::of(&visit.catalog)
                .about(vocabulary, thema, with_narrower)
                .len()
        });
        let url = visit
            .urls
            .within(vocabulary, "works")
            .with("about", &self.resource(thema).name())
            .with("narrower", "1");
        let text = if own == all {
            visit.ui.number(all)
        } else {
            format!("{} / {}", visit.ui.number(own), visit.ui.number(all))
        };
        (all > 0).then(|| (text, visit.urls.link(url).done()))
    }

    /// A stretch of the sorted children of `parent`, or of the roots.
    pub fn branch(
        &self,
        scheme: &Scheme,
        parent: Option<TermId>,
        siblings: &[TermId],
        shown: std::ops::Range<usize>,
    ) -> Branch<'a> {
        let hierarchy = self.reader.hierarchy(scheme);
        hierarchy.warm(&siblings[shown.clone()]);
        let is_counted = self.visit.is_on("counts");
        let tree_url = self.tree_urls(scheme);
        let node = |&id: &TermId| Node {
            link: self.own_link(id),
            below: hierarchy
                .children(id)
                .next()
                .map(|_| tree_url(Some(id)).done()),
            open: None,
            current: false,
            postings: is_counted.then(|| self.postings(id)).flatten(),
        };
        let more = |count: usize, position: usize| {
            let url = tree_url(parent).with("page", &(position / TREE_PAGE + 1).to_string());
            (url.done(), self.visit.ui.count("more", count))
        };
        Branch {
            ui: self.visit.ui,
            before: (shown.start > 0).then(|| more(shown.start, shown.start - 1)),
            after: (shown.end < siblings.len())
                .then(|| more(siblings.len() - shown.end, shown.end)),
            nodes: siblings[shown].iter().map(node).collect(),
        }
    }

    /// The tree opened along a path, down to the children of its last thema.
    pub fn opened_tree(&self, scheme: &Scheme, path: &[TermId]) -> Option<Branch<'a>> {
        let &thema = path.last()?;
        let children = self.reader.children(scheme, thema);
        let first = 0..children.len().min(WINDOW);
        let mut inner =
            (!children.is_empty()).then(|| self.branch(scheme, Some(thema), &children, first));
        for (level, &id) in path.iter().enumerate().rev().take(LONGEST_PATH) {
            let parent = level.checked_sub(1).map(|above| path[above]);
            let mut siblings = parent.map_or_else(
                || self.reader.roots(scheme),
                |p| self.reader.children(scheme, p),
            );
            let position = siblings
                .iter()
                .position(|&sibling| sibling == id)
                .unwrap_or_else(|| {
                    siblings = [id].into();
                    0
                });
            let window = if id == thema { WINDOW } else { UPPER_WINDOW };
            let start = position
                .saturating_sub(window / 2)
                .min(siblings.len().saturating_sub(window));
            let mut branch = self.branch(
                scheme,
                parent,
                &siblings,
                start..siblings.len().min(start + window),
            );
            let node = &mut branch.nodes[position - start];
            (node.open, node.current) = (inner, id == thema);
            inner = Some(branch);
        }
        inner
    }
}

impl Branch<'_> {
    /// For a page that has a pager, and is no thema's own.
    pub fn for_the_tree_page(mut self) -> Self {
        self.nodes.iter_mut().for_each(|node| node.current = false);
        Self {
            before: None,
            after: None,
            ..self
        }
    }
}
