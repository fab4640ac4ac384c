use std::collections::BTreeSet;

use super::{Diff, Journal};
use crate::derive;
use crate::model::{Language, Occasion, Preference};
use crate::store::{Graph, Source, random_source};

const BASE: &str = ":top a skos:Concept ; skos:prefLabel 'Top'@en . :side a skos:Concept ; skos:prefLabel 'Side'@en .
                    :a a skos:Concept ; rdfs:label 'A' .";

fn published(turtle: &str) -> Graph {
    derive::published(&Source::parse(&format!("{BASE} {turtle}")).graph)
        .flatten()
        .unwrap()
}

fn report(old: &str, new: &str) -> String {
    let language = Language::of_term("en");
    let preference = Preference {
        language: &language,
        fallback: &[],
        occasion: Occasion::ANY,
    };
    let mut text = Vec::new();
    Diff::between(&published(old), &published(new))
        .write_text(&preference, &mut text)
        .unwrap();
    let text = String::from_utf8(text)
        .unwrap()
        .replace("http://ex.org/", "");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_change_is_told_once_in_a_keepers_terms() {
    let dog = ":n xl:literalForm 'Dog'@en . :a xl:altLabel :n .";
    for (old, new, expected) in [
        (
            "",
            ":b skos:broader :top ; skos:prefLabel 'B' .",
            "Themata added (1) B <b>: under Top",
        ),
        (
            ":top skos:narrower :b . :b a skos:Concept ; skos:note 'x' .",
            "",
            "Themata removed (1) b <b>: under Top",
        ),
        (
            "",
            ":a owl:deprecated true ; dct:isReplacedBy :top .",
            "Themata deprecated (1) A <a>: use Top",
        ),
        (
            ":a owl:deprecated true .",
            "",
            "Themata no longer deprecated (1) A <a>",
        ),
        (
            ":a skos:broader :top .",
            ":side skos:narrower :a .",
            "Themata moved (1) A <a>: from Top to Side",
        ),
        (
            "",
            ":a skos:altLabel 'x'@de .",
            "Nomina added (1) A <a>: + altLabel \"x\"@de",
        ),
        (
            ":a skos:notation '1' .",
            "",
            "Nomina removed (1) A <a>: - notation \"1\"",
        ),
        (
            ":a skos:prefLabel 'x'@de .",
            ":a skos:prefLabel 'y'@de .",
            "Nomina changed (1) y <a>: prefLabel \"x\"@de -> \"y\"@de",
        ),
        (
            ":a skos:altLabel 'x' .",
            ":a skos:hiddenLabel 'x' .",
            "Nomina changed (1) A <a>: hiddenLabel \"x\", in its role or attributes",
        ),
        (
            dog,
            &dog.replace("Dog", "Hound"),
            "Nomina changed (1) A <a>: altLabel \"Dog\"@en -> \"Hound\"@en",
        ),
        (
            dog,
            &format!("{dog} :n frsad:P3013 th:obsolete ."),
            "Nomina changed (1) A <a>: altLabel \"Dog\"@en, in its role or attributes",
        ),
        (
            ":a skos:scopeNote [ rdf:value 'x' ] .",
            ":a skos:scopeNote [ rdf:value 'y' ] .",
            "Notes (1) A <a>: scopeNote x -> y",
        ),
        (
            ":a skos:changeNote :n . :n rdf:value 'x' .",
            ":a skos:changeNote :n . :n rdf:value 'y' .",
            "Notes (1) A <a>: changeNote x -> y",
        ),
        (
            "",
            ":a skos:related :top .",
            "Associations and members (1) A <a>: + related Top",
        ),
        (
            ":a skos:closeMatch <x:1> .",
            "",
            "Mappings (1) A <a>: - closeMatch <x:1>",
        ),
        (
            ":a skos:broader :top .",
            ":a isothes:broaderGeneric :top .",
            "Other statements (1) A <a>: + broaderGeneric Top",
        ),
        (
            ":S dct:title 'Old' .",
            ":S dct:title 'New' .",
            "Other statements (1) New <S>: title \"Old\" -> \"New\"",
        ),
    ] {
        assert_eq!(report(old, new), expected);
    }
}

#[test]
fn blank_nodes_order_and_another_way_of_saying_it_are_no_change() {
    for (old, new) in [
        (
            ":a skos:note _:x, [ rdf:value 2 ] . _:x rdf:value 1 .",
            ":a skos:note [ rdf:value 2 ], [ rdf:value 1 ] .",
        ),
        (":a skos:broader :top .", ":top skos:narrower :a ."),
        (
            ":a skos:altLabel 'x' .",
            ":a xl:altLabel [ xl:literalForm 'x' ] .",
        ),
    ] {
        assert_eq!(report(old, new), "No changes.", "{new}");
    }
}

#[test]
fn a_journal_names_the_themata_whose_own_description_changed() {
    let old = published(
        ":a skos:broader :top ; xl:altLabel :n . :n xl:literalForm 'x' . :b skos:broader :side .",
    );
    let new = published(
        ":a skos:broader :top ; xl:altLabel :n . :n xl:literalForm 'x' ; dct:source 'y' .",
    );
    let journal = Journal::between(Some(&old), &new);
    assert_eq!(journal.altered, ["http://ex.org/a", "http://ex.org/side"]);
    assert_eq!(
        (journal.removed, journal.gone),
        (
            vec!["http://ex.org/b".to_owned()],
            vec!["http://ex.org/b".to_owned()]
        )
    );
}

#[test]
fn the_old_source_plus_the_patch_is_the_new_source() {
    let mut rng = fastrand::Rng::with_seed(7);
    let rows = |from: &Source, to: &Source| {
        let mut patch = Vec::new();
        from.write_patch(to, &mut patch).unwrap();
        String::from_utf8(patch).unwrap()
    };
    let quads = |source: &Source| -> BTreeSet<String> {
        let mut text = Vec::new();
        source.write(&mut text).unwrap();
        String::from_utf8(text)
            .unwrap()
            .lines()
            .map(str::to_owned)
            .collect()
    };
    for _ in 0..200 {
        let (old, new) = (random_source(&mut rng), random_source(&mut rng));
        let mut held = quads(&old);
        let patch = rows(&old, &new);
        for row in patch
            .strip_prefix("TX .\n")
            .unwrap()
            .strip_suffix("TC .\n")
            .unwrap()
            .lines()
        {
            match row.split_once(' ').unwrap() {
                ("A", quad) => assert!(held.insert(quad.to_owned()), "{quad} was there"),
                ("D", quad) => assert!(held.remove(quad), "{quad} was not there"),
                _ => panic!("{row}"),
            }
        }
        assert_eq!(held, quads(&new));
        assert_eq!(rows(&new, &new), "TX .\nTC .\n");
    }
}
