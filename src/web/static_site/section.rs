//! What is exported of one vocabulary: its documents and its languages.

use super::names::{self, Twins};
use crate::model::{Hosted, Language, Nomen, Resource, local_name};
use crate::web::locale::Locale;

/// A vocabulary's part of the site.
pub(super) struct Section<'a> {
    pub vocabulary: &'a Hosted,
    pub folder: String,
    /// Never empty. The pages in the first have no language in their names.
    pub languages: Vec<Language>,
    /// The IRIs that have a document, whether or not a page links to it.
    pub documents: Vec<&'a str>,
    twins: Twins<'a>,
}

/// The exported language that is nearest to the wanted one, and what it adds to a file's name.
pub(super) fn nearest<'l>(languages: &'l [Language], wanted: &str) -> (&'l Language, String) {
    let wanted = Language::of_term(&wanted.to_ascii_lowercase());
    let related = || {
        languages
            .iter()
            .position(|own| own.primary() == wanted.primary())
    };
    match languages
        .iter()
        .position(|own| *own == wanted)
        .or_else(related)
    {
        None | Some(0) => (&languages[0], String::new()),
        Some(at) => (
            &languages[at],
            format!("~{}", names::segment(languages[at].as_str())),
        ),
    }
}

/// The thema or other resource on whose page a minted nomen is shown, as it has none of its own.
pub(super) fn bearer(resource: Resource<'_>) -> Option<Resource<'_>> {
    let graph = resource.graph;
    let minted = resource.is_nomen()
        && !graph
            .about(resource.id)
            .any(|triple| graph.is_stated(triple));
    let nomen = minted.then_some(Nomen(resource))?;
    nomen.named().next().map(|(_, named)| named)
}

impl<'a> Section<'a> {
    pub fn new(vocabulary: &'a Hosted, wanted: &[Language]) -> Self {
        let own = &vocabulary.languages;
        let asked = wanted
            .iter()
            .flat_map(|tag| own.iter().filter(move |own| is_meant(tag, own)));
        let mut languages = distinct(asked.chain(own.iter().filter(|_| wanted.is_empty())));
        if languages.is_empty() {
            let fallback = own.first().unwrap_or(&Locale::best(wanted.iter()).language);
            languages.push(fallback.clone());
        }
        let mut documents = Vec::new();
        for resource in vocabulary.graph.ids().map(|id| vocabulary.resource(id)) {
            if let Some(iri) = resource.iri()
                && resource.is_described()
                && bearer(resource).is_none()
            {
                documents.push(iri);
                let namespace = iri.split_once('#').filter(|_| !resource.is_nomen());
                documents.extend(namespace.map(|(namespace, _)| namespace));
            }
        }
        documents.sort_unstable();
        documents.dedup();
        let locals = documents
            .iter()
            .filter_map(|iri| iri.strip_prefix(vocabulary.uri_space()?));
        Self {
            vocabulary,
            folder: names::segment(vocabulary.id().as_str()),
            languages,
            twins: Twins::among(locals),
            documents,
        }
    }

    /// The local name of an IRI, if that is also the name of its files.
    pub fn plain<'n>(&self, name: &'n str) -> Option<&'n str> {
        let local = name.strip_prefix(self.vocabulary.uri_space()?);
        local.filter(|local| self.twins.spare(local))
    }

    /// The path of a document, less its language and extension.
    pub fn stem(&self, name: &str) -> String {
        let hashed = || names::hashed(local_name(name), name);
        let local = self.plain(name).map_or_else(hashed, str::to_owned);
        format!("{}/page/{local}", self.folder)
    }
}

/// `pt` asks for `pt-BR` too.
pub(super) fn is_meant(asked: &Language, own: &Language) -> bool {
    asked == own || asked.as_str() == own.primary()
}

pub(super) fn distinct<'l>(languages: impl Iterator<Item = &'l Language>) -> Vec<Language> {
    let mut seen = hashbrown::HashSet::new();
    languages
        .filter(|&language| seen.insert(language))
        .cloned()
        .collect()
}
