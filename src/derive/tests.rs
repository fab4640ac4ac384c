use super::script::script;
use crate::store::{Graph, Source, Term};

fn publish(turtle: &str) -> Graph {
    super::published(&Source::parse(turtle).graph)
}

fn triples(graph: &Graph) -> Vec<[Term<'_>; 3]> {
    let spell = |triple: crate::store::Triple| triple.map(|id| graph.term(id));
    graph.matching([None; 3]).map(spell).collect()
}

#[track_caller]
fn check(source: &str, follows: &str, does_not_follow: &str) {
    let published = publish(source);
    let published = triples(&published);
    for triple in triples(&Source::parse(follows).graph) {
        assert!(published.contains(&triple), "lacks {triple:?}");
    }
    for triple in triples(&Source::parse(does_not_follow).graph) {
        assert!(!published.contains(&triple), "has {triple:?}");
    }
}

/// The first 12 digits of `printf '"Dog"@en' | sha256sum`.
const DOG: &str = "nomen-d0118ea1db4e";

#[test]
fn sub_classes_and_sub_properties_reach_skos() {
    check(
        ":D rdfs:subClassOf :E . :E rdfs:subClassOf skos:Concept, :D, owl:Thing .
         :kindOf rdfs:subPropertyOf isothes:broaderGeneric . :a a :D ; :kindOf :b .",
        ":a a :E, skos:Concept, frsad:C1001 ; isothes:broaderGeneric :b ; skos:broader :b .
         :b isothes:narrowerGeneric :a ; skos:narrower :a .",
        ":a a owl:Thing ; skos:broaderTransitive :b . :b a skos:Concept, frsad:C1001 .",
    );
}

#[test]
fn inference_stops_at_skos_even_where_the_data_repeats_its_axioms() {
    check(
        "skos:broadMatch rdfs:subPropertyOf skos:broader ; owl:inverseOf skos:narrowMatch .
         skos:hiddenLabel rdfs:subPropertyOf rdfs:label . skos:Concept rdfs:subClassOf :Any .
         skos:exactMatch a owl:SymmetricProperty . :p rdfs:domain :C .
         :a a skos:Concept ; skos:broadMatch :x ; skos:exactMatch :x ; skos:hiddenLabel 'h' ; :p 1 .",
        ":a a frsad:C1001 .",
        ":a a :Any, :C ; skos:broader :x ; rdfs:label 'h' . :x skos:narrowMatch :a ; skos:exactMatch :a .",
    );
}

#[test]
fn links_get_their_inverses_but_no_transitive_closure() {
    check(
        ":a skos:broader :b ; skos:related :r . :c skos:narrower :b . :S skos:hasTopConcept :c .",
        ":b skos:narrower :a ; skos:broader :c . :r skos:related :a . :c skos:topConceptOf :S .",
        ":a skos:broader :c . :S a frsad:C1001 .",
    );
}

#[test]
fn a_literal_never_becomes_a_subject() {
    let published = publish(":a skos:related 'x' ; xl:prefLabel 'y' ; th:components ('z') .");
    assert!(
        triples(&published)
            .iter()
            .all(|[subject, ..]| !subject.is_literal())
    );
}

#[test]
fn a_minted_label_keeps_its_iri_in_any_role() {
    for (concept, joint) in [("http://ex.org/a", '#'), ("http://ex.org/v#a", '-')] {
        for role in ["prefLabel", "altLabel", "hiddenLabel"] {
            let nomen = format!("<{concept}{joint}{DOG}>");
            check(
                &format!("<{concept}> a skos:Concept ; skos:{role} 'Dog'@en ."),
                &format!(
                    "<{concept}> xl:{role} {nomen} ; frsad:P2003 {nomen} .
                     {nomen} a xl:Label, frsad:C1002 ; xl:literalForm 'Dog'@en ; frsad:P2004 <{concept}> ."
                ),
                "",
            );
        }
    }
}

#[test]
fn a_stated_label_gives_a_plain_one_and_is_not_minted_again() {
    check(
        ":a a skos:Concept ; xl:prefLabel :n ; skos:prefLabel 'Dog'@en ; xl:altLabel :m .
         :n xl:literalForm 'Dog'@en . :m xl:literalForm 'Hound'@en .",
        ":a skos:altLabel 'Hound'@en ; frsad:P2003 :n, :m . :n a frsad:C1002 ; frsad:P2004 :a .",
        &format!(":a xl:prefLabel <http://ex.org/a#{DOG}> ."),
    );
}

#[test]
fn a_blank_concept_gets_blank_labels() {
    let published = publish("[] a skos:Concept ; skos:prefLabel 'Dog'@en .");
    let (_, label) = published
        .pairs(published.known.xl_pref_label)
        .next()
        .unwrap();
    assert_eq!(published.kind(label), crate::store::Kind::Blank);
}

#[test]
fn a_notation_is_an_identifier_joined_by_appellation_alone() {
    let published = publish(":a a skos:Concept ; skos:notation '004.60'^^xsd:decimal .");
    let known = published.known;
    let (_, nomen) = published.pairs(known.has_appellation).next().unwrap();
    assert!(published.contains([nomen, known.nomen_type, known.identifier]));
    assert_eq!(published.count([None, None, Some(nomen)]), 1);
    let form = published.objects(nomen, known.literal_form).next().unwrap();
    assert_eq!(published.term(form).text, "004.60");
}

#[test]
fn a_nomen_inherits_from_its_scheme_what_it_does_not_state() {
    check(
        ":S frsad:P3013 th:accepted ; frsad:P3012 :adults .
         :a a skos:Concept ; skos:inScheme :S ; xl:prefLabel :n ; xl:altLabel :m, :o .
         :o xl:literalForm 'old' ; isothes:status 'obsolete' .
         :n xl:literalForm 'ртуть'@ru .
         :m xl:literalForm 'rtut'@ru ; frsad:P3013 th:obsolete ; frsad:P3008 :latin .",
        ":n frsad:P3004 :S ; frsad:P3007 'ru'^^xsd:language ; frsad:P3008 'Cyrl' ; frsad:P3013 th:accepted .
         :m frsad:P3012 :adults .",
        ":m frsad:P3013 th:accepted ; frsad:P3008 'Latn' . :o frsad:P3013 th:accepted .",
    );
}

#[test]
fn components_and_compounds_become_direct_links() {
    check(
        ":h th:components (:x :y) . [] isothes:plusUF :split ; isothes:plusUse :x, :y .",
        ":h th:hasComponent :x, :y ; xl:labelRelation :x . :y th:componentOf :h .
         :split isothes:plusUseTerm :x, :y . :x isothes:plusUFTerm :split .",
        ":x th:hasComponent :h .",
    );
}

#[test]
fn the_script_follows_from_the_tag_and_the_text() {
    for (text, tag, expected) in [
        ("iron", None, Some("Latn")),
        ("ДНК-тест x", Some("ru"), Some("Cyrl")),
        ("汞", Some("zh"), Some("Hani")),
        ("汞", Some("zh-tw"), Some("Hant")),
        ("汞", Some("zh-hans-cn"), Some("Hans")),
        ("水銀です", Some("ja"), Some("Jpan")),
        ("1996", Some("de-1996"), None),
    ] {
        assert_eq!(script(text, tag).as_deref(), expected, "{text}");
    }
}
