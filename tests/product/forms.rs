//! What each form does to the source, and what it refuses.

use crate::support::{Editor, Project, Server};

const BIRDS: &str = "
    :s a skos:ConceptScheme ; dct:title 'Birds'@en ; skos:hasTopConcept :birds .
    :birds a skos:Concept ; skos:prefLabel 'birds'@en ; skos:inScheme :s ; skos:narrower :owls .
    :owls a skos:Concept ; skos:prefLabel 'owls'@en ; xl:prefLabel :owls-en ; skos:broader :birds ; skos:inScheme :s ;
        :wingspan '01.50'^^xsd:decimal ; dct:modified '2001-01-01T00:00:00Z'^^xsd:dateTime .
    :owls-en xl:literalForm 'owls'@en ; :checked true .
    :gulls a skos:Concept ; skos:prefLabel 'gulls'@en, 'Möwen'@de ; skos:altLabel 'mews'@en ; isothes:broaderGeneric :birds ;
        skos:definition 'Seabirds.'@en ; skos:exactMatch <http://other.example/gulls> .
    :kittiwakes a skos:Concept ; skos:prefLabel 'kittiwakes'@en ; skos:broader :gulls .";

fn serve() -> Server {
    Project::with(&[("v", BIRDS)])
        .user("keeper", "--publisher *")
        .serve(&[])
}

/// The source after publishing, with each IRI cut to its local name.
fn published(editor: &Editor<'_>) -> Vec<String> {
    editor.publish();
    let short = |term: &str| {
        term.strip_suffix('>')
            .map_or(term, |iri| iri.rsplit(['/', '#']).next().unwrap())
            .to_owned()
    };
    let source = editor.server.project.source("v");
    source
        .lines()
        .map(|line| Vec::from_iter(line.trim_end_matches(" .").split(' ').map(short)).join(" "))
        .collect()
}

#[track_caller]
fn assert_source(source: &[String], has: &[&str], lacks: &[&str]) {
    for (lines, wanted) in [(has, true), (lacks, false)] {
        for line in lines {
            assert_eq!(
                source.iter().any(|own| own.contains(line)),
                wanted,
                "{line} in {source:#?}"
            );
        }
    }
}

#[test]
fn a_changed_name_leaves_no_twin_and_nothing_else_moves() {
    let server = serve();
    let editor = server.sign_in("keeper");
    editor.save(
        &editor.name("owls", "owls"),
        &["change-name"],
        &[("text", "true owls")],
    );
    editor.save(
        &Editor::at("owls"),
        &["add-name"],
        &[("text", "Eulen"), ("language", "DE"), ("role", "preferred")],
    );
    editor.save(&Editor::at("gulls"), &["prefer"], &[]);
    let source = published(&editor);
    let has = [
        "owls prefLabel \"true owls\"@en",
        "owls-en literalForm \"true owls\"@en",
        "owls-en checked",
        "owls prefLabel \"Eulen\"@de",
        "literalForm \"Eulen\"@de",
        "gulls prefLabel \"mews\"",
        "gulls altLabel \"gulls\"",
        "gulls modified",
        "s modified",
    ];
    assert_source(
        &source,
        &has,
        &[
            "\"owls\"@en",
            "gulls altLabel \"mews\"",
            "literalForm \"mews\"",
            "kittiwakes modified",
        ],
    );
    let text = server.project.source("v");
    assert!(
        text.contains("\"01.50\"") && text.contains("#dateTime") && !text.contains("2001-01-01")
    );
}

#[test]
fn a_plain_label_gets_attributes_and_relations_and_keeps_its_iri() {
    let server = serve();
    let editor = server.sign_in("keeper");
    let name = editor.name("gulls", "mews");
    editor.save(
        &name,
        &["change-name"],
        &[
            ("P3013", "obsolete"),
            ("P3011", "../1900"),
            ("P3012", "poets"),
            ("P3005", "https://example.org/book"),
        ],
    );
    editor.save(
        &name,
        &["add"],
        &[
            ("property", "https://w3id.org/themata/ns#replacedBy"),
            ("value", "gulls [en]"),
        ],
    );
    editor.save(
        &name,
        &["change-name"],
        &[("text", "sea mews"), ("P3012", "")],
    );
    editor.save(&Editor::at("gulls"), &["add-name"], &[("text", "mews")]);
    let source = published(&editor);
    assert_source(
        &source,
        &[
            "P3013 obsolete",
            "P3011 \"../1900\"",
            "P3005 book",
            "replacedBy nomen-",
            "gulls altLabel \"sea mews\"",
            "gulls altLabel \"mews\"",
        ],
        &["P3012"],
    );
    assert_eq!(server.select("SELECT ?f { ?n frsad:P3013 th:obsolete ; skosxl:literalForm ?f ; th:replacedBy/skosxl:literalForm 'gulls'@en }"), ["\"sea mews\"@en"]);
    editor.save(&name, &["change-name"], &[("P3013", "")]);
}

#[test]
fn notes_types_notations_relations_mappings_and_groups() {
    let server = serve();
    let (editor, gulls) = (server.sign_in("keeper"), Editor::at("gulls"));
    editor.save(
        &gulls,
        &["change"],
        &[("value", "<b>Grey</b>\r\nand white.")],
    );
    editor.save(&gulls, &["edit-types", "add"], &[("value", "family")]);
    editor.save(
        &gulls,
        &["add-name"],
        &[("text", "007"), ("role", "notation")],
    );
    editor.save(
        &Editor::at("owls"),
        &["edit-relations", "add"],
        &[
            ("property", "https://w3id.org/themata/ns#hasEffect"),
            ("value", "007"),
        ],
    );
    editor.save(&gulls, &["mappings", "remove"], &[]);
    editor.save(
        &gulls,
        &["mappings", "add"],
        &[("value", "Laridae <http://other.example/laridae>")],
    );
    editor.save("/edit/v/", &["create-group"], &[("text", "coast")]);
    editor.save(&gulls, &["groups", "add"], &[("value", "Coast")]);
    assert_eq!(
        editor.get("/v/page/gulls").texts(".lead"),
        ["<b>Grey</b> and white."]
    );
    let has = [
        "definition \"<b>Grey</b>\\nand white.\"@en",
        "gulls P3001 \"family\"",
        "gulls notation \"007\"",
        "owls hasEffect gulls",
        "gulls exactMatch laridae",
        "member gulls",
    ];
    assert_source(&published(&editor), &has, &["Seabirds", "exactMatch gulls"]);
}

#[test]
fn moving_merging_and_deprecating() {
    let server = serve();
    let editor = server.sign_in("keeper");
    editor.save(&Editor::at("owls"), &["move"], &[]);
    editor.save(&Editor::at("gulls"), &["move"], &[("value", "owls")]);
    assert_source(
        &published(&editor),
        &["owls topConceptOf s", "gulls broaderGeneric owls"],
        &["birds narrower owls", "owls broader birds"],
    );
    editor.save(&Editor::at("gulls"), &["merge"], &[("value", "owls")]);
    editor.save(&Editor::at("birds"), &["deprecate"], &[("value", "owls")]);
    let has = [
        "owls altLabel \"gulls\"",
        "owls prefLabel \"Möwen\"",
        "owls definition",
        "owls exactMatch",
        "kittiwakes broader owls",
        "gulls isReplacedBy owls",
        "gulls prefLabel \"gulls\"",
        "gulls deprecated",
        "birds isReplacedBy owls",
    ];
    assert_source(
        &published(&editor),
        &has,
        &["gulls altLabel", "broaderGeneric", "owls broader owls"],
    );
    editor.save(&Editor::at("birds"), &["restore"], &[]);
    assert_source(
        &published(&editor),
        &[],
        &["birds deprecated", "birds isReplacedBy"],
    );
}

#[test]
fn only_an_unpublished_thema_can_be_deleted() {
    let server = serve();
    let (editor, before) = (server.sign_in("keeper"), server.project.source("v"));
    let new = editor.save(
        &Editor::at("owls"),
        &["create-thema"],
        &[("text", "barn owls")],
    );
    assert!(new.starts_with("http://ex.org/v/c"));
    let mut form = editor.form(&Editor::at(&new), &["delete"]);
    assert_eq!(editor.send(&form).status, 303);
    form.path = Editor::at("kittiwakes");
    assert!(
        editor
            .send(&form)
            .has_status(422)
            .text()
            .contains("deprecated, not deleted")
    );
    assert_eq!(
        published(&editor)
            .iter()
            .filter(|line| !line.contains("modified"))
            .count(),
        before.lines().count() - 1
    );
}

#[test]
fn a_breach_of_integrity_is_refused_beside_its_field() {
    let server = serve();
    let editor = server.sign_in("keeper");
    for (path, having, typed, field, reason) in [
        (
            Editor::at("birds"),
            &["move"][..],
            &[("value", "kittiwakes")][..],
            "value",
            "cycle",
        ),
        (
            Editor::at("birds"),
            &["edit-relations", "add"],
            &[("value", "kittiwakes")],
            "value",
            "cycle",
        ),
        (
            Editor::at("birds"),
            &["edit-relations", "add"],
            &[
                ("property", "http://www.w3.org/2004/02/skos/core#related"),
                ("value", "kittiwakes"),
            ],
            "value",
            "above the other",
        ),
        (
            Editor::at("owls"),
            &["add-name"],
            &[("role", "preferred"), ("text", "\"night\" <birds>")],
            "text",
            "preferred name in this language already: owls",
        ),
        (
            Editor::at("owls"),
            &["add-name"],
            &[("text", "Mews")],
            "text",
            "another thema: gulls",
        ),
        (
            Editor::at("owls"),
            &["add-name"],
            &[("text", "x"), ("language", "English")],
            "language",
            "language code",
        ),
        (
            Editor::at("gulls"),
            &["deprecate"],
            &[("value", "owls")],
            "value",
            "kittiwakes",
        ),
        (
            editor.name("owls", "owls"),
            &["change-name"],
            &[("text", "strigs"), ("P3011", "long ago")],
            "P3011",
            "period",
        ),
        (
            "/edit/v/".to_owned(),
            &["create-thema"],
            &[("text", "terns"), ("value", "seabirds")],
            "value",
            "Nothing that fits",
        ),
    ] {
        let answer = editor.submit(&path, having, typed).has_status(422);
        let error = answer.texts(&format!(".field:has([name={field}][aria-invalid]) .error"));
        assert!(
            error.len() == 1 && error[0].contains(reason),
            "{typed:?}: {error:?}"
        );
        let forms = crate::support::Form::all(&path, &answer);
        assert!(
            forms
                .iter()
                .any(|form| typed.iter().all(|(name, value)| form.get(name) == *value)),
            "{typed:?}"
        );
    }
    assert!(
        editor
            .get("/edit/v/review")
            .text()
            .contains("has no changes")
    );
}

#[test]
fn two_editors_of_one_thing_get_a_conflict() {
    let server = serve();
    let editor = server.sign_in("keeper");
    let (gulls, name) = (Editor::at("gulls"), editor.name("gulls", "mews"));
    for (path, action, field, first, second) in [
        (&gulls, "change", "value", "One.", "Two."),
        (&name, "change-name", "P3012", "poets", "sailors"),
        (&name, "change-name", "text", "sea mews", "cobs"),
        (&gulls, "move", "value", "owls", ""),
    ] {
        let stale = editor.form(path, &[action]).with(&[(field, second)]);
        editor.save(path, &[action], &[(field, first)]);
        let answer = editor.send(&stale).has_status(409);
        assert!(
            second.is_empty()
                || answer
                    .texts(".notice blockquote")
                    .contains(&second.to_owned())
        );
    }
    let other = editor
        .form(&editor.name("gulls", "Möwen"), &["change-name"])
        .with(&[("text", "Möven")]);
    editor.save(
        &editor.name("gulls", "gulls"),
        &["change-name"],
        &[("text", "seagulls")],
    );
    editor.send(&other).has_status(303);
    assert_source(
        &published(&editor),
        &["One.", "poets", "sea mews", "Möven", "seagulls"],
        &["Two.", "sailors", "cobs"],
    );
}

#[test]
fn a_work_gets_a_thema_of_another_vocabulary() {
    let work = "<http://ex.org/w/1> a <http://iflastandards.info/ns/fr/frbr/frbroo/F1> ; dct:title 'Night birds'@en .";
    let server = Project::with(&[("v", BIRDS), ("w", work)])
        .user("keeper", "--publisher w")
        .serve(&[]);
    let editor = server.sign_in("keeper");
    editor.save(
        "/edit/w/?uri=http://ex.org/w/1",
        &["subjects", "add"],
        &[("value", "owls")],
    );
    assert!(editor.get("/v/page/owls").text().contains("Night birds"));
    assert!(!server.page("/v/page/owls").text().contains("Night birds"));
    editor.save("/edit/w/review", &["publish"], &[("note", "Indexed")]);
    assert!(server.page("/v/page/owls").text().contains("Night birds"));
}

#[test]
fn a_merge_loses_nothing_that_is_said_of_a_name_and_its_heir_stays() {
    let server = serve();
    let editor = server.sign_in("keeper");
    let new = editor.save("/edit/v/", &["create-thema"], &[("text", "larids")]);
    editor.save(
        &Editor::at("kittiwakes"),
        &["merge"],
        &[("value", "larids")],
    );
    assert!(
        editor
            .submit(&Editor::at(&new), &["delete"], &[])
            .has_status(422)
            .text()
            .contains("successor of: kittiwakes")
    );
    editor.save(&Editor::at(&new), &["merge"], &[("value", "gulls")]);
    assert_source(
        &published(&editor),
        &[
            "kittiwakes isReplacedBy gulls",
            "gulls altLabel \"kittiwakes\"",
        ],
        &[&new[16..]],
    );

    server.project.run(&["remove", "v"]).succeeds();
    server
        .project
        .load("v", &format!("{BIRDS} :gulls skos:altLabel 'owls'@en ."));
    crate::support::eventually("the new load shows", || {
        editor
            .get("/v/page/gulls")
            .texts("table")
            .concat()
            .contains("owls")
    });
    editor.save(&Editor::at("owls"), &["merge"], &[("value", "gulls")]);
    assert_source(
        &published(&editor),
        &["checked", "gulls altLabel nomen-"],
        &["owls-en"],
    );
}

#[test]
fn no_current_thema_is_left_under_deprecated_ones() {
    let server = serve();
    let (editor, kittiwakes) = (server.sign_in("keeper"), Editor::at("kittiwakes"));
    editor.save(
        &kittiwakes,
        &["edit-relations", "add"],
        &[("value", "owls")],
    );
    editor.save(&Editor::at("owls"), &["deprecate"], &[]);
    editor
        .submit(&Editor::at("gulls"), &["deprecate"], &[])
        .has_status(422);
    editor.save(&kittiwakes, &["deprecate"], &[]);
    editor.save(&Editor::at("gulls"), &["deprecate"], &[]);
    editor
        .submit(&kittiwakes, &["restore"], &[])
        .has_status(422);
}

fn serve_also(statements: &str) -> Server {
    Project::with(&[("v", &format!("{BIRDS} {statements}"))])
        .user("keeper", "--publisher *")
        .serve(&[])
}

#[test]
fn a_branch_is_not_moved_under_a_thema_that_one_of_it_is_related_to() {
    let server = serve_also(":kittiwakes skos:related :owls .");
    let editor = server.sign_in("keeper");
    let refused = editor.submit(&Editor::at("gulls"), &["move"], &[("value", "owls")]);
    assert!(
        refused
            .text()
            .contains("cannot also be related. (owls; kittiwakes)"),
        "{}",
        refused.text()
    );
    assert_eq!(editor.get("/v/page/gulls").texts(".crumbs a"), ["birds"]);
}

#[test]
fn an_ordered_collection_gains_and_loses_members_and_keeps_their_order() {
    let server = serve_also(
        ":tour a skos:OrderedCollection ; skos:prefLabel 'tour'@en ; skos:memberList (:owls :gulls :birds) .",
    );
    let editor = server.sign_in("keeper");
    let listed = |page: crate::support::Answer| page.texts("main dd ol a");
    editor.save(
        &Editor::at("tour"),
        &["edit-members", "add"],
        &[("value", "kittiwakes")],
    );
    editor.save(&Editor::at("owls"), &["groups", "remove"], &[]);
    assert_eq!(
        listed(editor.get("/v/page/tour")),
        ["gulls", "birds", "kittiwakes"]
    );
    assert_eq!(
        listed(server.get("/v/page/tour")),
        ["owls", "gulls", "birds"]
    );

    let raising = editor.form(&Editor::at("tour"), &["raise"]);
    editor.send(&raising).has_status(303);
    editor.send(&raising).has_status(409);

    editor.save(&Editor::at("kittiwakes"), &["merge"], &[("value", "owls")]);
    let source = published(&editor);
    assert_eq!(
        listed(server.get("/v/page/tour")),
        ["birds", "gulls", "owls"]
    );
    let count = |property: &str| source.iter().filter(|line| line.contains(property)).count();
    assert_eq!([" first ", " rest ", " member "].map(count), [3, 3, 0]);
}

const HAS_COMPONENT: &str = "https://w3id.org/themata/ns#hasComponent";

fn components(server: &Server) -> Vec<String> {
    server.get("/v/page/owls-en").texts("main dd ol a")
}

#[test]
fn a_name_gains_and_loses_components_in_order() {
    let server = serve();
    let editor = server.sign_in("keeper");
    let heading = editor.name("owls", "owls");
    for part in ["gulls", "birds", "kittiwakes"] {
        let typed = [("property", HAS_COMPONENT), ("value", part)];
        editor.save(&heading, &["edit-nomen-relations", "add"], &typed);
    }
    editor.save(&heading, &["raise"], &[]);
    editor.publish();
    assert_eq!(components(&server), ["birds", "gulls", "kittiwakes"]);

    let removal = ["edit-nomen-relations", "remove"];
    editor.save(&editor.name("gulls", "gulls"), &removal, &[]);
    editor.publish();
    assert_eq!(components(&server), ["birds", "kittiwakes"]);
    editor.save(&heading, &removal, &[]);
    editor.save(&heading, &removal, &[]);
    assert_source(&published(&editor), &[], &["omponent", " first ", " rest "]);
}

#[test]
fn a_removed_name_stays_a_component_of_the_heading_that_was_built_with_it() {
    let server = serve_also(
        ":owls-en th:components (:night :hunters) . :hunters xl:literalForm 'hunters'@en .
        :kittiwakes xl:altLabel :night . :night xl:literalForm 'night'@en .",
    );
    let editor = server.sign_in("keeper");
    editor.save(
        &Editor::at("kittiwakes"),
        &["remove-name", "http://ex.org/v/night"],
        &[],
    );
    assert_source(&published(&editor), &[], &["kittiwakes altLabel"]);
    assert_eq!(components(&server), ["night", "hunters"]);
}

#[test]
fn undoing_brings_back_no_link_to_a_name_that_a_later_change_removed() {
    let server = serve_also(
        ":owls xl:altLabel :both . :gulls xl:altLabel :both . :both xl:literalForm 'fowl'@en .",
    );
    let editor = server.sign_in("keeper");
    let removal = ["remove-name", "http://ex.org/v/both"];
    editor.save(&Editor::at("owls"), &removal, &[]);
    let undoing = editor.form("/edit/v/review", &["undo"]);
    editor.save(&Editor::at("gulls"), &removal, &[]);
    let refusal = editor.send(&undoing);
    assert!(
        refusal.texts("[role=alert]").concat().contains('2'),
        "{}",
        refusal.text()
    );
    assert_source(&published(&editor), &[], &["both", "fowl"]);
}
