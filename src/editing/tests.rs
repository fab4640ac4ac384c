//! Random forms on a vocabulary that states things in every way, held against a whole derivation.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::model::{Catalog, Language, Resource, Summary};
use crate::pipeline::{Shelf, amend};
use crate::quality::Severity;
use crate::search::themata_named;
use crate::store::{Graph, Source, Store, TermId, Writer};

const MIXED: &str = "
    :s a skos:ConceptScheme ; dct:title 'S'@en ; skos:hasTopConcept :a ; frsad:P3013 th:accepted .
    :short rdfs:subPropertyOf skos:altLabel . :Kind rdfs:subClassOf skos:Concept .
    :a a skos:Concept ; skos:prefLabel 'a'@en, 'ä'@de ; :short 'aa'@en ; skos:narrower :b, :c ; skos:notation '01' .
    :b a :Kind ; xl:prefLabel :b1 ; xl:altLabel :b2, :shared ; skos:prefLabel 'b'@en ; skos:broader :a ; skos:inScheme :s .
    :b1 xl:literalForm 'b'@en ; frsad:P3012 'experts' . :b2 xl:literalForm 'bb'@en ; th:synonym :b1 .
    :shared xl:literalForm 'both'@en ; th:components (:b1 :b2) .
    :c xl:prefLabel [ xl:literalForm 'c'@en ] ; xl:altLabel :shared ; skos:note [ rdf:value 'of c' ] .
    :d a skos:Concept ; skos:prefLabel 'd'@en ; isothes:broaderGeneric :b ; skos:related :c ; :own 1 .
    :e a skos:Concept ; skos:prefLabel 'e'@en ; skos:topConceptOf :s ; skos:definition 'E'@en .
    :g a skos:Collection ; skos:prefLabel 'g'@en ; skos:member :d .
    :l a skos:OrderedCollection ; skos:prefLabel 'l'@en ; skos:memberList (:a :e) .";

fn pick<T: Clone>(random: &mut fastrand::Rng, all: &[T]) -> Option<T> {
    random.choice(all).cloned()
}

/// The page's resource, and a form that is plausible there.
fn random_form(random: &mut fastrand::Rng, setting: &Setting<'_>) -> Option<(String, Fields)> {
    let graph = &setting.vocabulary.graph;
    let all: Vec<Resource<'_>> = graph
        .ids()
        .map(|id| Resource::new(graph, id))
        .filter(|r| r.is_thema() || r.is_group())
        .collect();
    let (own, other) = (pick(random, &all)?, pick(random, &all)?);
    let actions = "create-thema create-group add-name add-name change-name change-name prefer remove-name add add add change remove remove raise move merge deprecate restore delete";
    let action = pick(random, &Vec::from_iter(actions.split(' ')))?;
    let name = pick(random, &Name::all_of(own))?;
    let mut fields = BTreeMap::from([
        ("action", action.to_owned()),
        ("text", format!("n{}", random.u8(..30))),
        ("language", pick(random, &["en", "de", "fr"])?.to_owned()),
        (
            "role",
            ROLES[pick(random, &[name.standing as usize, 0, 1, 2, 3])?]
                .0
                .to_owned(),
        ),
        (
            "value",
            pick(random, &[other.name(), other.name(), String::new()])?,
        ),
        ("P3013", pick(random, &["", "obsolete"])?.to_owned()),
        ("seen", name.version()),
        (
            "old",
            own.links(graph.known.broader)
                .next()
                .map(|parent| Value::from(parent).to_string())
                .unwrap_or_default(),
        ),
    ]);
    let is_row = ["add", "change", "remove", "raise"].contains(&action);
    let subject = if is_row && random.u8(..4) > 0 {
        own
    } else {
        name.nomen
    };
    if subject.id != own.id {
        fields.insert("nomen", name.nomen.name());
    }
    if is_row {
        let section = pick(random, &Section::of(subject, setting))?;
        let (property, old) = match (action, section) {
            ("add", Section::NomenRelations) if random.bool() => {
                let either = pick(random, &["th:hasComponent", "th:componentOf"])?;
                (crate::store::ns::expand(either), own.id)
            }
            ("add", _) => (
                random.choice(section.properties(setting).into_iter().take(5))?,
                own.id,
            ),
            _ => pick(random, &section.rows(setting, subject))?,
        };
        let first = section
            .list(subject, &property)
            .and_then(|list| list.items().first().copied());
        fields.extend(first.map(|first| ("before", Value::from(own.at(first)).to_string())));
        fields.extend([
            ("section", section.name().to_owned()),
            ("property", property),
            ("old", Value::from(own.at(old)).to_string()),
        ]);
        fields.extend(
            pick(random, &section.choices(setting, subject)).map(|(label, _)| ("value", label)),
        );
    }
    Some((
        own.name(),
        Fields(
            fields
                .into_iter()
                .map(|(name, value)| (name.to_owned(), value))
                .collect(),
        ),
    ))
}

fn marked(graph: &Graph) -> BTreeSet<String> {
    let line = |triple| {
        format!(
            "{:?} {}",
            graph
                .spell(triple)
                .map(|term| Value::from(term).to_string()),
            graph.is_stated(triple)
        )
    };
    graph.matching([None; 3]).map(line).collect()
}

fn assert_reads_as_its_release_would(opened: &Opened, story: &str) {
    let source = opened
        .draft
        .delta
        .applied_to(&opened.base.release.source().unwrap())
        .finish_labelled()
        .unwrap();
    let (whole, view) = (
        crate::derive::published(&source.graph).flatten().unwrap(),
        &opened.view,
    );
    let (ours, theirs) = (marked(&view.graph), marked(&whole));
    assert!(
        ours == theirs,
        "extra {:#?}, lacking {:#?} after {story}",
        ours.difference(&theirs),
        theirs.difference(&ours)
    );
    let facts = |graph: &Graph, summary: &Summary| {
        let names = |ids: &[TermId]| {
            BTreeSet::from_iter(ids.iter().map(|&id| graph.term(id).text.to_owned()))
        };
        (
            names(summary.roots(&summary.whole)),
            summary.whole.themata,
            summary.nomina,
            summary.groups,
            summary.deprecated,
        )
    };
    assert_eq!(
        facts(&view.graph, &view.summary),
        facts(&whole, &Summary::of(&whole)),
        "{story}"
    );
    for (id, label) in view.graph.pairs(view.graph.known.pref_label) {
        let is_found = themata_named(view, view.graph.term(label).text, None).contains(&id);
        assert_eq!(
            is_found,
            view.resource(id).is_thema() && !view.resource(id).is_deprecated(),
            "{story}"
        );
    }
    assert!(
        whole.count([None, Some(whole.iri("http://ex.org/own")), None]) == 1,
        "{story}"
    );
    for link in [whole.known.member_list, whole.known.components] {
        assert!(
            whole
                .pairs(link)
                .all(|(_, head)| whole.list(head).is_some()),
            "{story}"
        );
    }
    // Review shows these: mappings that clash with each other or with the hierarchy, and the shared nomen merged elsewhere.
    let errors = opened
        .findings()
        .unwrap()
        .iter()
        .map(|novelty| novelty.check.about())
        .filter(|about| about.severity == Severity::Error);
    let has_mappings = |name| whole.count([None, Some(whole.named(name)), None]) > 0;
    let is_mapped = ["skos:relatedMatch", "skos:broadMatch", "skos:narrowMatch"]
        .into_iter()
        .any(has_mappings);
    let errors: Vec<&str> = errors
        .map(|about| about.id)
        .filter(|id| !["mapping-clash", "shared-nomen"].contains(id))
        .filter(|&id| id != "related-in-hierarchy" || !is_mapped)
        .collect();
    assert!(errors.is_empty(), "{errors:?} after {story}");
}

#[test]
fn a_draft_reads_as_its_release_would_and_stays_sound() {
    let (folder, mut done) = (tempfile::tempdir().unwrap(), BTreeSet::new());
    let shelf = Shelf {
        store: Store::at(folder.path()).unwrap(),
        settings: BTreeMap::new(),
        is_read_only: false,
    };
    let release = amend(
        Writer::lock(&shelf.store).unwrap(),
        &"v".parse().unwrap(),
        None,
        &Source::parse(MIXED),
        String::new(),
    )
    .unwrap();
    let (base, english) = (shelf.open(&release).unwrap(), Language::of_term("en"));
    let (catalog, preference) = (Catalog::new(&[]), base.preference(&english));
    let seeds = std::env::var("EDITING_SEEDS").map_or(5, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let (mut random, desk, mut story) = (
            fastrand::Rng::with_seed(seed),
            Desk::new(shelf.store.clone()),
            format!("seed {seed}"),
        );
        journal(&shelf.store, base.id()).delete().unwrap();
        for _ in 0..50 {
            let before = desk.open(&base).unwrap();
            let (step, outcome) =
                match pick(&mut random, &before.draft.edits).filter(|_| random.u8(..8) == 0) {
                    Some(edit) => (
                        format!("undo {}", edit.change.added.len()),
                        desk.undo(&base, &preference, &edit.id, "test"),
                    ),
                    None => {
                        let Some((subject, fields)) = random_form(
                            &mut random,
                            &Setting::new(&before.view, &catalog, preference),
                        ) else {
                            continue;
                        };
                        (
                            format!("{} {subject} {:?}", fields.get("action"), fields.0),
                            desk.save(
                                &base,
                                (&catalog, preference),
                                Some(&subject),
                                &fields,
                                "test",
                            )
                            .map(drop),
                        )
                    }
                };
            let after = desk.open(&base).unwrap();
            match outcome {
                Err(EditError::Refused(_)) => assert_eq!(after.draft.version, before.draft.version),
                outcome => {
                    story += &format!("\n{step}");
                    assert!(
                        outcome.is_ok() && after.draft.conflicts.is_empty(),
                        "{story}"
                    );
                    assert_reads_as_its_release_would(&after, &story);
                    done.extend(step.split(' ').next().map(str::to_owned));
                }
            }
        }
        assert_reads_as_its_release_would(
            &Desk::new(shelf.store.clone()).open(&base).unwrap(),
            &format!("{story}\nrestart"),
        );
    }
    assert!(done.len() >= 12, "only {done:?}");
}

#[test]
fn a_term_survives_the_journal() {
    for text in [
        r#""004.60"^^<http://www.w3.org/2001/XMLSchema#decimal>"#,
        r#""a\n\"\\\u0001 "@es-x-a"#,
        "_:b00ff",
        "<http://ex.org/ü>",
        "\"\"",
    ] {
        assert_eq!(text.parse::<Value>().unwrap().to_string(), text);
    }
}
