//! Carries published edits over a load: a three-way merge of what was last loaded, what the edits
//! made of it, and the new files.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::LoadError;
use crate::import::Report;
use crate::quality::{self, Severity};
use crate::store::{Graph, Release, Source, Term, ns};

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Edits {
    /// Keep them, and refuse files that contradict them
    #[default]
    Merge,
    /// Keep them, even where the files contradict them
    Keep,
    /// Publish the files alone
    Discard,
}

type Spelled<'a> = [Term<'a>; 3];

/// A subject and a property, in one language.
type Slot<'a> = (Term<'a>, Term<'a>, Option<&'a str>);

#[derive(Default, PartialEq)]
struct Change<'a> {
    removed: BTreeSet<Spelled<'a>>,
    added: BTreeSet<Spelled<'a>>,
}

fn changes<'a>(old: &'a Graph, new: &'a Graph) -> HashMap<Slot<'a>, Change<'a>> {
    let mut slots: HashMap<Slot<'a>, Change<'a>> = HashMap::new();
    for triple @ [s, p, o] in old.spelled().filter(|&triple| !new.holds(triple)) {
        slots
            .entry((s, p, o.language()))
            .or_default()
            .removed
            .insert(triple);
    }
    for triple @ [s, p, o] in new.spelled().filter(|&triple| !old.holds(triple)) {
        slots
            .entry((s, p, o.language()))
            .or_default()
            .added
            .insert(triple);
    }
    slots
}

impl Change<'_> {
    /// Whether both put something else in the place of one value, or fill a slot that has room for one.
    fn contradicts(&self, other: &Self, property: Term<'_>) -> bool {
        let is_single = ["skos:prefLabel", "skosxl:literalForm", "dct:modified"]
            .iter()
            .any(|name| ns::expand(name) == property.text);
        let differ = !self.added.is_subset(&other.added) && !other.added.is_subset(&self.added);
        let is_replaced_and_removed = self.added.is_empty() != other.added.is_empty();
        let same_value = !self.removed.is_disjoint(&other.removed);
        (differ && (is_single || same_value)) || (same_value && is_replaced_and_removed)
    }
}

/// The files with the edits of `current`; `None` if there are none that the files lack.
pub(super) fn over(
    current: &Release,
    files: &Source,
    edits: Edits,
    report: &mut Report,
) -> Result<Option<Source>, LoadError> {
    let id = &current.vocabulary;
    if current.manifest.loaded.is_none() || edits == Edits::Discard {
        return Ok(None);
    }
    let (loaded, edited) = (current.as_loaded()?, current.source()?);
    let (ours, theirs) = (
        changes(&loaded.graph, &edited.graph),
        changes(&loaded.graph, &files.graph),
    );
    let (mut conflicts, mut removed, mut added) = (BTreeSet::new(), HashSet::new(), HashSet::new());
    let describes = |graph: &Graph, term| graph.about(graph.id(term)).next().is_some();
    for (slot @ (subject, property, _), change) in &ours {
        if let Some(other) = theirs
            .get(slot)
            .filter(|other| change.contradicts(other, *property))
        {
            removed.extend(other.added.iter().copied());
            if property.text != ns::expand("dct:modified") {
                conflicts.insert(format!(
                    "  both change <{}> of <{}>",
                    property.text, subject.text
                ));
            }
        }
        let ends = change.added.iter().flat_map(|&[s, _, o]| [s, o]);
        let gone = ends.filter(|&end| {
            describes(&loaded.graph, end)
                && describes(&edited.graph, end)
                && !describes(&files.graph, end)
        });
        conflicts.extend(
            gone.map(|end| format!("  the files drop <{}>, which an edit speaks of", end.text)),
        );
        removed.extend(
            change
                .removed
                .iter()
                .copied()
                .filter(|&triple| files.graph.holds(triple)),
        );
        added.extend(
            change
                .added
                .iter()
                .copied()
                .filter(|&triple| !files.graph.holds(triple)),
        );
    }
    let lost = lost_twins([&loaded.graph, &edited.graph, &files.graph]);
    conflicts.extend(lost.map(|[owner, _, name]| {
        format!(
            "  the files drop the name {:?} of <{}>, which an edit speaks of",
            name.text, owner.text
        )
    }));
    let carried = removed.len() + added.len();
    let merged = files
        .amended(removed.into_iter(), added.into_iter())
        .finish(id.as_str())?;
    if edits == Edits::Merge && conflicts.is_empty() && carried > 0 && !theirs.is_empty() {
        let found = quality::novelties(&merged.graph, &[&edited.graph, &files.graph])?;
        let errors = found
            .iter()
            .filter(|novelty| novelty.check.about().severity == Severity::Error);
        conflicts.extend(errors.map(|novelty| {
            format!(
                "  together they fail `{}` at <{}>",
                novelty.check.about().id,
                novelty.resources.join(">, <")
            )
        }));
    }
    if edits == Edits::Merge && !conflicts.is_empty() {
        let more = (conflicts.len() > 10).then(|| format!("  and {} more", conflicts.len() - 10));
        return Err(LoadError::Contradicted(
            id.clone(),
            Vec::from_iter(conflicts.into_iter().take(10).chain(more)).join("\n"),
        ));
    }
    if carried > 0 {
        report.sum_up(&format!("{id}: published edits are kept, so it differs from the files in {carried} triples; `--edits discard` publishes the files alone"));
    }
    // Triples that are the same in both may lie in other graphs, which only the release itself has right.
    Ok((carried > 0).then(|| {
        if loaded.digest() == files.digest() {
            edited
        } else {
            merged
        }
    }))
}

/// The plain labels that an edit gave a nomen, and that the files no longer have.
fn lost_twins<'a>([loaded, edited, files]: [&'a Graph; 3]) -> impl Iterator<Item = Spelled<'a>> {
    let known = &edited.known;
    let roles = known
        .label_roles()
        .into_iter()
        .chain([(known.notation, known.has_appellation)]);
    roles.flat_map(move |(plain, link)| {
        let new = edited
            .pairs(link)
            .filter(move |&(owner, nomen)| !loaded.holds(edited.spell([owner, link, nomen])));
        let twins = new.flat_map(move |(owner, nomen)| {
            edited
                .objects(nomen, known.literal_form)
                .map(move |form| [owner, plain, form])
        });
        twins
            .filter(|&twin| edited.contains(twin))
            .map(|twin| edited.spell(twin))
            .filter(|&twin| loaded.holds(twin) && !files.holds(twin))
    })
}
