//! One release as it is published: its triples, its summary, and the operator's overrides.

use std::any::Any;
use std::sync::Arc;

use serde::Deserialize;

use super::remembered::Remembered;
use super::{
    Caption, Language, Occasion, Preference, Register, Resource, Scheme, SortOrder, Summary,
};
use crate::ontologies::StandIn;
use crate::store::{Graph, History, Index, Release, StoreError, TermId, VocabularyId};

/// What the configuration may say in place of what is found in the data.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub title: Option<String>,
    /// The content languages to offer. The first is the default.
    pub languages: Vec<Language>,
    pub uri_space: Option<String>,
    /// The IRIs of the schemes to offer. The first gives the title and description.
    pub schemes: Vec<String>,
    pub sort: Option<SortOrder>,
    /// The name of its graph in SPARQL.
    pub graph: Option<String>,
    pub skosmos: SkosmosSettings,
}

/// What only Skosmos's API goes by.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SkosmosSettings {
    pub marc_source: Option<String>,
    /// The class that `groups` lists, if not every collection.
    pub group_class: Option<String>,
    pub search_by_notation: bool,
    pub show_deprecated: bool,
    pub show_deprecated_changes: bool,
    pub show_top_concepts: bool,
}

pub struct Vocabulary {
    pub release: Release,
    /// As it was when the release was opened.
    pub history: History,
    pub index: Index,
    pub graph: Graph,
    /// The properties other than FRSAD's that give a status.
    pub(super) statuses: Vec<TermId>,
    pub summary: Summary,
    pub works: Register,
    /// The default first.
    pub languages: Vec<Language>,
    pub settings: Settings,
    /// For a draft, the resources that read otherwise than in its release. Sorted.
    pub drafted: Option<Vec<TermId>>,
    remembered: Remembered,
}

impl Vocabulary {
    /// The label of the releases that `serve --demo` makes.
    pub const DEMO_LABEL: &str = "Themata demo";

    pub fn open(
        release: Release,
        index: Index,
        settings: Settings,
    ) -> Result<Arc<Self>, StoreError> {
        let (graph, summary) = (Graph::open(&index)?, Summary::open(&index)?);
        let history = release.history()?;
        Ok(Arc::new(Self::of(
            release, history, index, graph, summary, settings,
        )?))
    }

    /// This release under an overlay, which changes the triples of the `touched` resources alone.
    pub fn draft(&self, graph: Graph, touched: Vec<TermId>) -> Result<Arc<Self>, StoreError> {
        let summary = Summary::open(&self.index)?.amended(&self.graph, &graph, &touched);
        let draft = Self::of(
            self.release.clone(),
            self.history.clone(),
            self.index.clone(),
            graph,
            summary,
            self.settings.clone(),
        )?;
        Ok(Arc::new(Self {
            drafted: Some(touched),
            ..draft
        }))
    }

    fn of(
        release: Release,
        history: History,
        index: Index,
        graph: Graph,
        summary: Summary,
        settings: Settings,
    ) -> Result<Self, StoreError> {
        let gives_status = |&id: &TermId| StandIn::of(graph.term(id).text) == Some(StandIn::Status);
        let mut languages = settings.languages.clone();
        if languages.is_empty() {
            // A language that has only a few alternative labels is nothing to read the site in.
            let used = summary.languages.iter().filter(|c| c.preferred > 0);
            languages.extend(used.map(|c| c.language.clone()));
        }
        Ok(Self {
            history,
            drafted: None,
            works: Register::open(&index, &graph, &summary.properties)?,
            release,
            index,
            statuses: summary
                .properties
                .iter()
                .copied()
                .filter(gives_status)
                .collect(),
            graph,
            summary,
            languages,
            settings,
            remembered: Remembered::default(),
        })
    }

    pub fn id(&self) -> &VocabularyId {
        &self.release.vocabulary
    }

    /// Lets a higher layer keep one value of each type for as long as the release is open.
    pub fn remembered<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        self.remembered.get(make)
    }

    /// Whether anything in it has a status, in FRSAD's terms or in others.
    pub fn has_statuses(&self) -> bool {
        !self.statuses.is_empty() || self.summary.properties.contains(&self.graph.known.status)
    }

    /// The place in the history of the step that last made this release current.
    pub fn step(&self) -> usize {
        self.history
            .step_of(self.release.name.number)
            .unwrap_or_default()
    }

    /// The time of that step.
    pub fn since(&self) -> jiff::Timestamp {
        self.history.steps[self.step()].time
    }

    /// As it is after a script has deleted its graph.
    pub fn is_empty(&self) -> bool {
        self.release.manifest.counts.source_triples == 0
    }

    pub fn is_demo(&self) -> bool {
        self.release.manifest.label.as_deref() == Some(Self::DEMO_LABEL)
    }

    pub fn resource(&self, id: TermId) -> Resource<'_> {
        Resource::new(&self.graph, id)
    }

    /// A resource's label, or the name that it goes by as a work or an event, or the end of its IRI.
    pub fn caption<'a>(&self, resource: Resource<'a>, preference: &Preference<'_>) -> Caption<'a> {
        let name = resource
            .label(preference)
            .or_else(|| self.works.name(resource, preference));
        name.unwrap_or_else(|| resource.caption(preference))
    }

    /// The described resources whose IRIs are `iri`, a `#` and a fragment, other than nomina.
    pub fn sharing(&self, iri: &str) -> impl Iterator<Item = Resource<'_>> + use<'_> {
        let resources = self
            .graph
            .iris_starting_with(&format!("{iri}#"))
            .map(|id| self.resource(id));
        resources.filter(|resource| resource.is_described() && !resource.is_nomen())
    }

    pub fn graph_name(&self) -> String {
        let configured = self.settings.graph.clone();
        configured.unwrap_or_else(|| format!("urn:x-themata:{}", self.id()))
    }

    pub fn uri_space(&self) -> Option<&str> {
        let configured = self.settings.uri_space.as_deref();
        configured.or(self.summary.uri_space.as_deref())
    }

    /// Whether a resource is blank or within the URI space.
    pub fn owns(&self, resource: Resource<'_>) -> bool {
        resource
            .iri()
            .is_none_or(|iri| self.uri_space().is_some_and(|space| iri.starts_with(space)))
    }

    pub fn preference<'a>(&'a self, language: &'a Language) -> Preference<'a> {
        Preference {
            language,
            fallback: &self.languages,
            occasion: Occasion::ANY,
        }
    }

    /// The resource that stands for the vocabulary as a whole.
    pub fn subject(&self) -> Option<Resource<'_>> {
        let configured = self.settings.schemes.first();
        let configured = configured.and_then(|iri| Resource::find(&self.graph, iri));
        configured.or(self.summary.subject.map(|id| self.resource(id)))
    }

    pub fn title(&self, language: &Language) -> Caption<'_> {
        let titles = self.graph.known.titles();
        let plain = |text| Caption {
            text,
            language: None,
        };
        (self.settings.title.as_deref().map(plain))
            .or_else(|| self.subject()?.text(&titles, &self.preference(language)))
            .unwrap_or_else(|| plain(self.id().as_str()))
    }

    pub fn description(&self, language: &Language) -> Option<Caption<'_>> {
        let k = &self.graph.known;
        let descriptions = [
            k.description,
            k.dc_description,
            k.definition,
            k.comment,
            k.scope_note,
        ];
        self.subject()?
            .text(&descriptions, &self.preference(language))
    }

    pub fn licences(&self) -> Vec<TermId> {
        let known = &self.graph.known;
        let properties = [
            known.license,
            known.cc_license,
            known.cc_licence,
            known.schema_license,
            known.https_license,
        ];
        let licences = self
            .subject()
            .into_iter()
            .flat_map(|subject| properties.map(|p| subject.values(p)))
            .flatten();
        let mut licences: Vec<TermId> = licences.collect();
        licences.sort_unstable();
        licences.dedup();
        licences
    }

    /// The schemes to offer, largest first unless they are configured.
    pub fn schemes(&self) -> Vec<&Scheme> {
        if self.settings.schemes.is_empty() {
            return self.summary.schemes.iter().collect();
        }
        let configured = self.settings.schemes.iter();
        (configured.filter_map(|iri| self.summary.scheme(self.graph.iri(iri)))).collect()
    }

    /// The order of a thema among its siblings, which is that of its scheme.
    pub fn order_of(&self, thema: TermId) -> SortOrder {
        self.settings.sort.unwrap_or_else(|| {
            let several = self.summary.schemes.len() > 1;
            let scheme = several.then(|| self.resource(thema).schemes().next());
            let scheme = scheme.flatten().and_then(|id| self.summary.scheme(id));
            scheme.unwrap_or(&self.summary.whole).order
        })
    }
}
