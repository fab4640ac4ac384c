//! FRSAD on the pages: kinds of relation, mappings, and names as things of their own.

use crate::support::{Project, encode, serve};

#[test]
fn each_kind_of_relation_is_shown_once_under_its_own_name() {
    let page = serve(
        ":a a skos:Concept ; frsad:P3001 :bone ; isothes:broaderGeneric :b ; isothes:broaderPartitive :c ;
            skos:broader :b, :d ; :guards :e ; th:hasEffect :f .
         :guards rdfs:subPropertyOf skos:related ; rdfs:label 'protects'@en ; rdfs:comment 'Keeps from harm.'@en .
         :b a skos:Concept . :c a skos:Concept . :d a skos:Concept . :e a skos:Concept . :f a skos:Concept .
         :bone skos:prefLabel 'Bone' .",
    )
    .page("/v/page/a");
    let names = [
        "broader (generic)",
        "broader (whole)",
        "broader",
        "protects",
        "effect",
        "related",
    ];
    assert_eq!(
        names.map(|name| page.row(name).concat()),
        ["b", "c", "d", "e", "f", ""]
    );
    assert_eq!(
        page.attributes("dt a[href='/v/page/guards']", "title"),
        ["Keeps from harm."]
    );
    assert_eq!(page.texts(".kinds span"), ["Thema", "Bone"]);
}

#[test]
fn an_ontology_that_is_hosted_beside_a_vocabulary_names_its_properties() {
    let ontology =
        "<http://o.example/eats> rdfs:subPropertyOf skos:related ; rdfs:label 'feeds on'@en .";
    let data = ":a a skos:Concept ; <http://o.example/eats> :b . :b a skos:Concept .";
    let server = Project::with(&[("v", data), ("o", ontology)]).serve(&[]);
    assert_eq!(server.page("/v/page/a").row("feeds on"), ["b"]);
    assert!(!server.get("/v/dump.nt").text().contains("feeds on"));
}

#[test]
fn a_mapping_shows_on_both_sides_with_its_label_and_is_in_one_dump() {
    let ours = ":cat a skos:Concept ; skos:prefLabel 'Cat' ; skos:broadMatch <http://w.example/pets> ; skos:exactMatch <http://w.example/cats> .";
    let theirs = "<http://w.example/pets> a skos:Concept ; skos:prefLabel 'Pets' .
        <http://w.example/cats> a skos:Concept ; skos:prefLabel 'Cats' ; skos:exactMatch :cat .";
    let server = Project::with(&[("v", ours), ("w", theirs)]).serve(&[]);
    let cat = server.page("/v/page/cat");
    assert_eq!(
        (cat.row("broader match"), cat.row("exact match")),
        (vec!["Pets w".into()], vec!["Cats w".into()])
    );
    assert_eq!(
        server.page(&cat.link("Pets")).row("narrower match"),
        ["Cat v"]
    );
    assert!(!server.get("/dump.nq").text().contains("narrowMatch"));
}

const NAMED: &str = "
    :S a skos:ConceptScheme ; dct:title 'Metals' ; frsad:P3013 th:accepted .
    :a a skos:Concept ; skos:inScheme :S ; skos:prefLabel 'mercury'@en ; xl:altLabel :n ; skos:notation '669.71' ;
       skos:hiddenLabel 'mercurie'@en .
    :n xl:literalForm 'ртуть'@ru ; frsad:P3003 th:controlledName ; frsad:P3005 'A dictionary' ;
       frsad:P3006 th:alphanumeric ; frsad:P3009 'none' ; frsad:P3010 th:fullName ; frsad:P3011 '1945/1967' ;
       frsad:P3012 'chemists' ; th:hasAbbreviation :short .
    :short xl:literalForm 'рт.'@ru ; isothes:status 'deprecated' ; dct:source 'A list' ; dct:created '1990' .";

#[test]
fn a_nomen_has_a_page_and_a_document_with_all_eleven_attributes() {
    let server = serve(NAMED);
    let page = server.page(&server.page("/v/page/a").link("ртуть"));
    let attributes = "controlled name|Metals|A dictionary|alphanumeric|Russian ru|Cyrillic Cyrl|none|full name|1945 – 1967|chemists|accepted";
    assert_eq!(page.texts(".attributes dd").join("|"), attributes);
    assert_eq!(page.row("alternative name of"), ["669.71 mercury"]);
    assert_eq!(page.row("abbreviation"), ["рт. ru"]);
    let document = server.get("/v/page/n?format=nt").triples();
    for number in 3..=13 {
        let start =
            format!("<http://ex.org/v/n> <http://iflastandards.info/ns/fr/frsad/P30{number:02}>");
        assert!(
            document.iter().any(|triple| triple.starts_with(&start)),
            "{start}"
        );
    }
}

#[test]
fn attributes_in_other_terms_are_shown_too() {
    let page = serve(NAMED).page("/v/page/short");
    assert_eq!(page.row("has status of nomen"), ["deprecated"]);
    assert_eq!(page.row("has reference source of nomen"), ["A list"]);
    assert_eq!(page.row("created"), ["1990"]);
    assert_eq!(page.row("abbreviation of"), ["ртуть ru"]);
}

#[test]
fn a_notation_is_a_nomen_and_a_minted_iri_leads_to_its_place() {
    let server = serve(NAMED);
    let thema = server.page("/v/page/a");
    let notation = server.page(&thema.link("669.71"));
    assert_eq!(notation.row("has type of nomen"), ["identifier"]);
    let iri = notation.texts(".iri").remove(0);
    let (concept, fragment) = iri.split_once('#').unwrap();
    assert_eq!(
        server.entity(concept).texts(&format!("#{fragment} > a")),
        ["669.71"]
    );
    assert!(
        !thema.text().contains("mercurie"),
        "a hidden label is shown"
    );
}

#[test]
fn a_nomen_lists_the_themata_anywhere_that_go_by_its_string() {
    let planets = "<http://p.example/1> a skos:Concept ; skos:prefLabel 'First planet'@en ; skos:altLabel 'Mercury'@la .
        <http://p.example/2> a skos:Concept ; skos:prefLabel 'Mercury program'@en ; skos:hiddenLabel 'mercury'@en .";
    let server = Project::with(&[("v", NAMED), ("planets", planets)]).serve(&[]);
    let nomen = server
        .page("/v/page/a")
        .attributes(".preferred a", "href")
        .remove(0);
    assert_eq!(
        server.page(&nomen).texts(".namesakes li"),
        ["First planet planets"]
    );
}

#[test]
fn headings_keep_the_order_of_their_components_and_compounds_lead_to_their_parts() {
    let server = serve(
        ":heading xl:literalForm 'Unions -- Germany' ; th:components (:unions :germany) .
         :unions xl:literalForm 'Unions' . :germany xl:literalForm 'Germany' .
         :split xl:literalForm 'German unions' . :both isothes:plusUF :split ; isothes:plusUse :unions, :germany .",
    );
    assert_eq!(
        server.page("/v/page/heading").row("components in order"),
        ["Unions", "Germany"]
    );
    assert_eq!(server.page("/v/page/heading").row("component").len(), 0);
    assert_eq!(
        server.page("/v/page/germany").row("component of"),
        ["Unions -- Germany"]
    );
    assert_eq!(
        server.page("/v/page/split").row("use in combination"),
        ["Germany", "Unions"]
    );
    assert_eq!(
        server.page("/v/page/both").heading(),
        "German unions / Germany + Unions"
    );
}

#[test]
fn a_picture_or_a_sound_is_embedded_only_from_within_the_data() {
    let page = serve(
        ":n xl:literalForm 'sign' ; th:content <data:image/png;base64,AA==>, <data:audio/wav;base64,AA==>,
            <https://media.example/sign.png>, <javascript:alert(1)>, <data:text/html,x> .",
    )
    .page("/v/page/n");
    assert_eq!(
        page.attributes("img, audio", "src"),
        ["data:audio/wav;base64,AA==", "data:image/png;base64,AA=="]
    );
    assert_eq!(
        page.attributes(".media a", "href"),
        ["https://media.example/sign.png"]
    );
}

#[test]
fn the_table_of_nomina_folds_away_most_of_175_languages() {
    let letter = |n: u32| char::from_u32('a' as u32 + n).unwrap();
    let labels: Vec<String> = (0..175)
        .map(|n| format!("'name {n}'@q{}{}", letter(n / 26), letter(n % 26)))
        .collect();
    let page = serve(&format!(
        ":a a skos:Concept ; skos:prefLabel {} .",
        labels.join(", ")
    ))
    .page("/v/page/a?lang=qga");
    let open = page.texts("main > .names .preferred");
    assert_eq!((open.len(), open[0].as_str()), (8, "name 156"));
    assert_eq!(page.texts("details .names .preferred").len(), 167);
}

#[test]
fn the_preferred_name_follows_the_audience_and_the_date() {
    let server = Project::new().serve(&["--demo"]);
    let children = encode(&format!("http://{}/id/science/children", server.address));
    for (request, heading) in [
        ("saint-petersburg", "Saint Petersburg"),
        ("saint-petersburg?date=1800", "Saint Petersburg"),
        ("saint-petersburg?date=1920", "Petrograd"),
        ("saint-petersburg?date=1950-05-11&lang=ru", "Ленинград"),
        (
            "saint-petersburg?date=2000&audience=scientists",
            "Saint Petersburg",
        ),
        ("saint-petersburg?date=1500", "Saint Petersburg"),
        ("thailand?date=1900", "Siam"),
        ("thailand?date=1960", "Thailand"),
        ("ladybirds?audience=scientists", "coccinellids"),
        ("ladybirds?audience=children", "ladybirds"),
        (&format!("cats?audience={children}&lang=zh"), "猫咪"),
    ] {
        assert_eq!(
            server.page(&format!("/science/page/{request}")).heading(),
            heading,
            "{request}"
        );
    }
    let insects = server.page("/science/page/insects?audience=scientists");
    assert!(
        insects
            .link("coccinellids")
            .ends_with("/ladybirds?audience=scientists")
    );
    assert_eq!(insects.texts("option[selected]"), ["scientists"]);
    server
        .get("/science/page/cats?date=yesterday")
        .has_status(400);
}

#[test]
fn a_thema_in_pure_frsad_is_named_by_its_nomina() {
    let server = serve(
        ":t a frsad:C1001 ; frsad:P2003 :n, :sign . :n xl:literalForm 'Tee'@en . :sign frsad:P3006 th:graphic .",
    );
    assert_eq!(server.page("/v/page/t").heading(), "Tee");
    assert_eq!(
        server.page("/v/page/sign").texts(".attributes dd").len(),
        11
    );
}

#[test]
fn an_obsolete_name_does_not_take_the_place_of_a_current_one() {
    let server = serve(
        ":a a skos:Concept ; skos:prefLabel 'Current'@en ; xl:altLabel :old .
         :old xl:literalForm 'Old'@en ; frsad:P3012 'scientists' ; frsad:P3013 th:obsolete ; frsad:P3011 '1900/1950' .",
    );
    assert_eq!(
        server.page("/v/page/a?audience=scientists").heading(),
        "Current"
    );
    assert_eq!(
        server
            .page("/v/page/a?audience=scientists&date=1920")
            .heading(),
        "Old"
    );
}

#[test]
fn thousands_of_names_are_paged() {
    let labels: Vec<String> = (0..2500).map(|n| format!("'name {n}'@en")).collect();
    let page = serve(&format!(
        ":a a skos:Concept ; skos:altLabel {} .",
        labels.join(", ")
    ))
    .page("/v/page/a?page=3");
    assert_eq!(page.texts(".names td a").len(), 500);
    assert!(page.body.len() < 150_000);
}
