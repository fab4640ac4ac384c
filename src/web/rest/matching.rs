//! What Skosmos's search finds: whole labels against a pattern with asterisks, in any case, and unranked.

use hashbrown::HashSet;

use super::{Call, Refusal, bad, concept, context, is_in, texts_in};
use crate::model::{Caption, Hosted, Language, Resource};
use crate::search::{List, Lookup, composed, fold};
use crate::store::{TermId, ns};

/// As in Skosmos with a text index.
const MOST_HITS: usize = 100_000;
/// In the order in which `unique` prefers them.
pub(super) const ROLES: [&str; 4] = ["prefLabel", "altLabel", "notation", "hiddenLabel"];

pub(super) struct Hit<'a> {
    pub vocabulary: &'a Hosted,
    pub resource: Resource<'a>,
    pub role: usize,
    pub matched: Caption<'a>,
}

pub(super) struct Search<'c, 'a> {
    pub call: &'c Call<'a>,
    /// In lower case, as the asterisks split it.
    pieces: Vec<String>,
    /// Of the labels that are matched, and of those that are returned.
    pub language: Option<Language>,
    pub label_language: Option<Language>,
    pub addressed: Vec<&'a Hosted>,
}

fn fits(pieces: &[String], label: &str) -> bool {
    let label = composed(label.trim()).to_lowercase();
    let [first, middle @ .., last] = pieces else {
        return pieces[0] == label;
    };
    let rest = label
        .strip_prefix(first.as_str())
        .and_then(|rest| rest.strip_suffix(last.as_str()));
    rest.and_then(|rest| {
        middle
            .iter()
            .try_fold(rest, |rest, piece| Some(rest.split_once(piece.as_str())?.1))
    })
    .is_some()
}

impl<'c, 'a> Search<'c, 'a> {
    pub fn new(call: &'c Call<'a>, pattern: &str) -> Result<Self, Refusal> {
        let tag = |name: &str| {
            call.visit
                .parameter(name)
                .map(str::parse)
                .transpose()
                .map_err(|_| bad(format!("{name} parameter is invalid")))
        };
        let mut pieces: Vec<String> = composed(pattern.trim())
            .to_lowercase()
            .split('*')
            .map(str::to_owned)
            .collect();
        pieces.dedup_by(|a, b| a.is_empty() && b.is_empty());
        if pieces == [""] {
            pieces.push(String::new());
        }
        Ok(Self {
            call,
            pieces,
            language: tag("lang")?,
            label_language: tag("labellang")?.or(call.language.clone()),
            addressed: call.addressed()?,
        })
    }

    fn is_open(&self) -> bool {
        self.pieces.iter().all(String::is_empty)
    }

    /// The themata that the index has a likely name for, and what else is of the classes.
    fn candidates(
        &self,
        own: &'a Hosted,
        classes: &[TermId],
        within: Option<&HashSet<TermId>>,
    ) -> Vec<TermId> {
        let (graph, prefix) = (&own.graph, fold(&self.pieces[0]));
        let mut found: Vec<TermId> = match (within, Lookup::new(own, List::Names)) {
            (Some(within), _) => within.iter().copied().collect(),
            (None, Some(names)) if !self.is_open() => {
                let listed = names
                    .at(names.starting_with(&prefix))
                    .into_iter()
                    .filter(|listed| fits(&self.pieces, graph.term(listed.text).text));
                let others = classes
                    .iter()
                    .filter(|&&class| class != graph.known.concept)
                    .flat_map(|&class| graph.subjects(graph.known.a, class));
                listed
                    .map(|listed| listed.thema)
                    .chain(others.filter(|&id| !own.resource(id).is_thema()))
                    .collect()
            }
            _ => Vec::new(),
        };
        found.sort_unstable();
        found.dedup();
        found
    }

    fn within(&self, own: &'a Hosted) -> Vec<Hit<'a>> {
        let (call, graph, known, settings) = (
            self.call,
            &own.graph,
            &own.graph.known,
            &own.settings.skosmos,
        );
        let class = |name: &str| {
            let prefixed = name.split_once(':').and_then(|(prefix, local)| {
                Some(
                    context::PREFIXES
                        .iter()
                        .find(|(own, _)| *own == prefix)?
                        .1
                        .to_owned()
                        + local,
                )
            });
            graph.iri(&prefixed.unwrap_or_else(|| ns::expand(name)))
        };
        let mut classes: Vec<TermId> = call
            .list("type")
            .flat_map(|names| names.split('+'))
            .map(class)
            .collect();
        if classes.is_empty() {
            classes = [known.concept]
                .into_iter()
                .chain((self.addressed.len() == 1).then_some(known.collection))
                .collect();
        }
        let schemes: Vec<TermId> = call.list("scheme").map(|iri| graph.iri(iri)).collect();
        let is_wanted = |resource: &Resource<'a>| {
            classes.iter().any(|&class| resource.is_a(class))
                && (schemes.is_empty()
                    || resource.schemes().any(|scheme| schemes.contains(&scheme)))
                && (!resource.is_deprecated()
                    || (settings.show_deprecated && self.addressed.len() == 1))
        };
        let roles = [
            known.pref_label,
            known.alt_label,
            known.notation,
            known.hidden_label,
        ]
        .into_iter()
        .enumerate();
        let roles = roles.filter(|&(role, _)| {
            role == 0
                || (!self.is_open()
                    && (role != 2 || (settings.search_by_notation && !self.addressed.is_empty())))
        });
        let hits = |resource: Resource<'a>| {
            let language = if self.is_open() {
                self.language.as_ref().or(self.label_language.as_ref())
            } else {
                self.language.as_ref()
            };
            let labels = roles.clone().flat_map(|(role, property)| {
                texts_in(resource, property, language)
                    .into_iter()
                    .map(move |matched| Hit {
                        vocabulary: own,
                        resource,
                        role,
                        matched,
                    })
            });
            let mut hits: Vec<Hit<'a>> = labels
                .filter(|hit| fits(&self.pieces, hit.matched.text))
                .collect();
            if call.flag("unique", false) {
                hits.sort_by_key(|hit| {
                    (
                        hit.role,
                        !is_in(hit.matched.language, self.label_language.as_ref()),
                    )
                });
                hits.truncate(1);
            }
            hits
        };
        self.candidates(own, &classes, self.scope(own).as_ref())
            .into_iter()
            .map(|id| own.resource(id))
            .filter(is_wanted)
            .flat_map(hits)
            .collect()
    }

    /// What `parent` and `group` confine a search to.
    fn scope(&self, own: &'a Hosted) -> Option<HashSet<TermId>> {
        let (call, graph, known) = (self.call, &own.graph, &own.graph.known);
        let named = |name| {
            call.visit
                .parameter(name)
                .map(|iri| own.resource(graph.iri(iri.trim())))
        };
        let below = named("parent").map(|parent| {
            HashSet::from_iter(
                concept::reach(parent, known.narrower, usize::MAX)[1..]
                    .iter()
                    .map(|lower| lower.id),
            )
        });
        let members = named("group").map(|group| {
            group
                .values(known.member)
                .filter(|id| below.as_ref().is_none_or(|below| below.contains(id)))
                .collect()
        });
        members.or(below)
    }

    pub fn hits(&self) -> Result<Vec<Hit<'a>>, Refusal> {
        let mut hits: Vec<Hit<'a>> = self
            .call
            .vocabularies()?
            .into_iter()
            .flat_map(|own| self.within(own))
            .collect();
        hits.sort_by_cached_key(|hit| (hit.matched.text.to_lowercase(), hit.matched.language));
        hits.truncate(MOST_HITS);
        Ok(hits)
    }
}
