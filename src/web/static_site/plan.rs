//! Which of the server's URLs become files, and the name of each. A route that is not listed
//! here is left out, along with every link to it.

use percent_encoding::percent_decode_str;

use super::names;
use super::section::{Section, bearer, distinct, is_meant, nearest};
use super::{ExportError, Result};
use crate::export::Syntax;
use crate::model::{Catalog, Language, Resource, local_name};
use crate::web::locale::Locale;
use crate::web::urls::{Url, Urls};
use crate::web::{BaseUrl, Site};

/// The HTTP library takes no URL over 64 KB.
const LONGEST_URL: usize = 60_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Page,
    /// A level of the hierarchy, which a script may also ask for without its page.
    Branch,
    /// VoID and DCAT, which name other URLs of the site.
    Description(Syntax),
    /// Anything that is saved as it is served.
    Verbatim,
}

/// A file of the site.
#[derive(Clone)]
pub(super) struct Target {
    pub file: String,
    /// What the server is asked for, without the sub-path.
    pub request: String,
    pub language: Option<Language>,
    pub kind: Kind,
    /// Whether it belongs in the sitemap.
    pub listed: bool,
}

pub(super) struct Plan<'a> {
    pub base: BaseUrl,
    pub catalog: &'a Catalog,
    pub sections: Vec<Section<'a>>,
    /// Those of the pages outside any vocabulary. Never empty.
    pub languages: Vec<Language>,
    /// Builds URLs without the sub-path.
    pub urls: Urls,
    logo: Option<&'static str>,
}

/// A URL of the server, taken apart.
struct Address<'u> {
    path: &'u str,
    parameters: Vec<(String, String)>,
}

impl Address<'_> {
    fn get(&self, name: &str) -> Option<&str> {
        let found = self.parameters.iter().find(|(key, _)| key == name);
        found.map(|(_, value)| value.as_str())
    }

    /// Whether it has no parameters but these and the choice of language.
    fn only(&self, names: &[&str]) -> Option<()> {
        let known = |name: &str| names.contains(&name) || ["lang", "ui"].contains(&name);
        self.parameters
            .iter()
            .all(|(name, _)| known(name))
            .then_some(())
    }

    fn request(&self, urls: &Urls) -> Url {
        let kept = self
            .parameters
            .iter()
            .filter(|(name, _)| name != "lang" && name != "ui");
        urls.path(self.path)
            .with_all(kept.map(|(name, value)| (name.as_str(), value.as_str())))
    }
}

impl<'a> Plan<'a> {
    pub fn new(
        site: &Site,
        catalog: &'a Catalog,
        base: BaseUrl,
        wanted: &[Language],
    ) -> Result<Self> {
        let vocabularies = catalog.vocabularies.iter();
        let sections: Vec<_> = vocabularies.map(|v| Section::new(v, wanted)).collect();
        let content = || sections.iter().flat_map(|section| &section.languages);
        if let Some(unknown) = wanted
            .iter()
            .find(|tag| !content().any(|own| is_meant(tag, own)))
        {
            return Err(ExportError::Language(unknown.clone()));
        }
        let defaults = sections
            .iter()
            .filter_map(|section| section.languages.first());
        let first = Locale::best(wanted.iter().chain(defaults));
        let others = content().map(|language| Locale::best([language].into_iter()));
        Ok(Self {
            base,
            catalog,
            languages: distinct([first].into_iter().chain(others).map(|ui| &ui.language)),
            sections,
            urls: Urls::new("", Vec::new()),
            logo: (site.options.branding.logo.as_ref())
                .and_then(|(media_type, _)| media_type.split(['/', '+']).nth(1)),
        })
    }

    /// The link to a file, from the root of the host.
    pub fn href(&self, file: &str) -> String {
        href(&self.base, file)
    }

    /// The file for a URL that is given without the sub-path or a fragment, and the fragment
    /// that stands for it there, if any. `language` applies unless the URL names another.
    pub fn target(&self, url: &str, language: &str) -> Option<(Target, Option<String>)> {
        let (path, query) = url.split_once('?').unwrap_or((url, ""));
        let parameters = form_urlencoded::parse(query.as_bytes())
            .into_owned()
            .collect();
        let address = Address { path, parameters };
        let switch = address
            .get("lang")
            .filter(|tag| !tag.eq_ignore_ascii_case(language));
        let lacks = |section: &Section<'_>, tag: &str| {
            section
                .languages
                .iter()
                .all(|own| !own.as_str().eq_ignore_ascii_case(tag))
        };
        let language = switch.unwrap_or(language);
        let path = path.strip_prefix('/').filter(|_| url.len() < LONGEST_URL)?;
        let path = percent_decode_str(path).decode_utf8().ok()?;
        let within = path.split_once('/').and_then(|(id, rest)| {
            let section = self
                .sections
                .iter()
                .find(|s| s.vocabulary.id().as_str() == id);
            Some((section?, rest))
        });
        match within {
            // In a vocabulary, the interface follows the content.
            Some(_) if address.get("ui").is_some() => None,
            Some((section, _)) if switch.is_some_and(|tag| lacks(section, tag)) => None,
            Some((section, rest)) => match rest.strip_prefix("page/") {
                Some(local) => self.document(section, local, &address, language),
                None => Some((self.of_vocabulary(section, rest, &address, language)?, None)),
            },
            None => Some((self.of_site(&path, &address, language)?, None)),
        }
    }

    fn of_site(&self, path: &str, address: &Address<'_>, language: &str) -> Option<Target> {
        let chosen = address.get("ui");
        if chosen.is_some_and(|tag| self.languages.iter().all(|own| own.as_str() != tag)) {
            return None;
        }
        let language = nearest(&self.languages, chosen.unwrap_or(language));
        let (stem, parameters): (String, &[&str]) = match path.split_once('/').unwrap_or((path, ""))
        {
            ("", "") => ("index".to_owned(), &["format"]),
            ("search", "") => ("search".to_owned(), &[]),
            ("ontology", "") => ("ontology/index".to_owned(), &[]),
            ("ontology", name) => {
                crate::ontologies::all()
                    .iter()
                    .find(|ontology| ontology.name == name)?;
                (format!("ontology/{}", names::segment(name)), &["format"])
            }
            ("assets", "logo") => {
                return Some(self.verbatim(format!("{path}.{}", self.logo?), address));
            }
            ("assets", _) => return Some(self.verbatim(path.to_owned(), address)),
            ("dump.nq" | "dump.nq.gz", "") => return self.dump("", path, address),
            _ => return None,
        };
        address.only(parameters)?;
        self.representation(&stem, path.is_empty(), address, language)
    }

    fn of_vocabulary(
        &self,
        section: &Section<'_>,
        rest: &str,
        address: &Address<'_>,
        language: &str,
    ) -> Option<Target> {
        let (scheme, under) = (address.get("scheme"), address.get("under"));
        let (stem, parameters): (String, &[&str]) = match rest.split_once('/').unwrap_or((rest, ""))
        {
            ("", "") => ("index".to_owned(), &["format"]),
            ("search", "") => ("search".to_owned(), &[]),
            ("works", "") => match address.get("kind") {
                Some("agents") => ("agents".to_owned(), &["kind", "page"]),
                _ => ("works".to_owned(), &["page"]),
            },
            ("groups", "") => ("groups".to_owned(), &["page"]),
            ("recent", "") => match address.get("show") {
                Some(list) => (
                    format!("recent-{}", names::segment(list)),
                    &["show", "page"],
                ),
                None => ("recent".to_owned(), &["page"]),
            },
            ("index", "") => ("alphabetical".to_owned(), &["page"]),
            ("index", letter) => (
                format!("alphabetical/{}", names::hashed(letter, letter)),
                &["page"],
            ),
            ("tree", "") => match under.or(scheme) {
                Some(name) => {
                    let both = [scheme, under].map(Option::unwrap_or_default).join(" ");
                    let name = names::hashed(local_name(name), &both);
                    (format!("tree/{name}"), &["scheme", "under", "page"])
                }
                None => ("tree".to_owned(), &["page"]),
            },
            _ => return self.dump(&format!("{}/", section.folder), rest, address),
        };
        address.only(parameters)?;
        let stem = format!("{}/{stem}", section.folder);
        let language = nearest(&section.languages, language);
        let mut target = self.representation(&stem, rest.is_empty(), address, language)?;
        if under.is_some() {
            (target.kind, target.listed) = (Kind::Branch, false);
        }
        Some(target)
    }

    fn document(
        &self,
        section: &Section<'_>,
        local: &str,
        address: &Address<'_>,
        language: &str,
    ) -> Option<(Target, Option<String>)> {
        address.only(&["uri", "format", "page"])?;
        let vocabulary = section.vocabulary;
        let name = match local {
            "" => address.get("uri")?.to_owned(),
            local => format!("{}{local}", vocabulary.uri_space()?),
        };
        let resource = Resource::find(&vocabulary.graph, &name);
        if let Some(bearer) = resource
            .and_then(bearer)
            .filter(|&named| bearer(named).is_none())
        {
            let url = self.urls.document(vocabulary, &bearer.name()).done();
            let fragment = name
                .split_once('#')
                .map(|(_, fragment)| fragment.to_owned());
            let fragment =
                fragment.filter(|text| text.starts_with("nomen-") && names::is_plain(text));
            return Some((self.target(&url, language)?.0, fragment));
        }
        let language = nearest(&section.languages, language);
        let mut target = self.representation(&section.stem(&name), false, address, language)?;
        target.listed &= resource.is_none_or(|r| r.iri().is_some() && !r.is_nomen());
        Some((target, None))
    }

    /// The page with this stem, or the RDF that `?format=` asks for.
    fn representation(
        &self,
        stem: &str,
        is_home: bool,
        address: &Address<'_>,
        (language, suffix): (&Language, String),
    ) -> Option<Target> {
        if let Some(format) = address.get("format").filter(|&format| format != "html") {
            let syntax = Syntax::GRAPHS
                .into_iter()
                .find(|s| s.extension() == format)?;
            let mut target = self.verbatim(format!("{stem}.{format}"), address);
            if is_home {
                target.request = self.urls.path(address.path).with("format", "nt").done();
                target.kind = Kind::Description(syntax);
            }
            return Some(target);
        }
        let page = match address
            .get("page")
            .map_or(Ok(1), str::parse::<usize>)
            .ok()?
        {
            1 => String::new(),
            number => format!("~p{number}"),
        };
        Some(Target {
            file: format!("{stem}{page}{suffix}.html"),
            request: address
                .request(&self.urls)
                .with("lang", &language.to_string())
                .done(),
            language: Some(language.clone()),
            kind: Kind::Page,
            listed: page.is_empty() && !address.path.ends_with("/search"),
        })
    }

    fn dump(&self, folder: &str, name: &str, address: &Address<'_>) -> Option<Target> {
        address.only(&["view"])?;
        let ending = name.strip_prefix("dump.")?;
        ending.trim_end_matches(".gz").parse::<Syntax>().ok()?;
        let view = if address.get("view") == Some("source") {
            "~source"
        } else {
            ""
        };
        Some(self.verbatim(format!("{folder}dump{view}.{ending}"), address))
    }

    fn verbatim(&self, file: String, address: &Address<'_>) -> Target {
        Target {
            file,
            request: address.request(&self.urls).done(),
            language: None,
            kind: Kind::Verbatim,
            listed: false,
        }
    }
}

/// The link to a file, from the root of the host. Home pages go by their folders.
pub(super) fn href(base: &BaseUrl, file: &str) -> String {
    let is_home = |folder: &&str| folder.is_empty() || folder.find('/') == Some(folder.len() - 1);
    let path = file
        .strip_suffix("index.html")
        .filter(is_home)
        .unwrap_or(file);
    format!("{}/{path}", base.path)
}
