//! Labels and languages as real vocabularies have them.

use crate::support::{Server, serve};

/// What the page, the search, the tree and the index call `:a`, asked for in one language.
fn shown(server: &Server, language: &str, letter: &str, query: &str) -> [String; 4] {
    let first = |path: String, selector| server.page(&path).texts(selector).remove(0);
    [
        first(format!("/v/page/a?lang={language}"), "h1"),
        first(
            format!("/v/search?lang={language}&q={query}"),
            ".hits .name",
        ),
        first(
            format!("/v/tree?lang={language}"),
            ".tree a[href*='/page/a']",
        ),
        first(format!("/v/index/{letter}?lang={language}"), ".index a"),
    ]
}

#[test]
fn a_label_of_any_form_is_shown_everywhere() {
    for (statements, language, letter, query, expected) in [
        (
            "xl:prefLabel [ xl:literalForm 'Dog'@en ]",
            "en",
            "D",
            "dog",
            "Dog",
        ),
        (
            "xl:prefLabel [ xl:literalForm 'Dog'@en ] ; skos:prefLabel 'Hund'@de",
            "de",
            "H",
            "dog",
            "Hund",
        ),
        (
            "xl:prefLabel [ xl:literalForm 'Dog'@en ] ; skos:prefLabel 'Hund'@de",
            "en",
            "D",
            "hund",
            "Dog",
        ),
        (
            "skos:prefLabel 'água'@pt-BR, 'water'@en",
            "pt-BR",
            "A",
            "agua",
            "água",
        ),
        (
            "skos:prefLabel 'água'@pt-BR, 'water'@en",
            "pt-br",
            "A",
            "agua",
            "água",
        ),
        (
            "skos:prefLabel 'água'@pt-BR, 'water'@en",
            "pt",
            "a",
            "agua",
            "água",
        ),
        ("skos:prefLabel 'Radar'", "sw", "R", "radar", "Radar"),
        (
            "skos:prefLabel 'Radar' . :b a skos:Concept ; skos:prefLabel 'Zoo'@fi",
            "fi",
            "R",
            "radar",
            "Radar",
        ),
        (
            "skos:prefLabel ' \\t'@en ; rdfs:label 'Label'@en ; dct:title 'Title'@en",
            "en",
            "L",
            "label",
            "Label",
        ),
        ("dct:title 'Title'@en", "en", "T", "title", "Title"),
        ("skos:notation 'N1'", "en", "N", "n1", "N1"),
        ("skos:note 'Unnamed'", "en", "A", "a", "a"),
        (
            "skos:prefLabel '  Padded '@en",
            "en",
            "P",
            "padded",
            "Padded",
        ),
        ("skos:prefLabel 'Two'@en, 'One'@en", "en", "O", "two", "One"),
        (
            "skos:notation 'V.07' ; skos:prefLabel 'V.07 Trade'@en",
            "en",
            "V",
            "trade",
            "V.07 Trade",
        ),
        (
            "skos:prefLabel '<script>x</script>'@en",
            "en",
            "S",
            "script",
            "<script>x</script>",
        ),
    ] {
        let server = serve(&format!(":a a skos:Concept ; {statements} ."));
        assert_eq!(
            shown(&server, language, letter, query),
            [expected; 4],
            "{statements}"
        );
    }
}

#[test]
fn a_tag_is_shown_in_its_usual_case() {
    let server = serve(":a a skos:Concept ; skos:prefLabel 'água'@pt-BR .");
    assert_eq!(
        server
            .page("/v/page/a?lang=pt")
            .attributes("h1 bdi", "lang"),
        ["pt-BR"]
    );
    let found = server
        .get("/v/search?q=agua&language=pt&format=json")
        .json();
    assert_eq!(found["results"][0]["lang"], "pt-BR");
}

#[test]
fn fallback_takes_the_nearest_language_and_marks_any_other() {
    let server = serve(
        ":a a skos:Concept ; skos:prefLabel 'Theft'@en, 'Varkaus'@fi, '图书'@zh-Hans, '圖書'@zh-Hant ; skos:broader :b .
         :b a skos:Concept ; skos:prefLabel 'Crime'@en-GB, 'Rikos'@fi .",
    );
    assert_eq!(server.page("/v/page/a?lang=en").row("broader"), ["Crime"]);
    assert_eq!(
        server.page("/v/page/a?lang=sv").row("broader"),
        ["Rikos fi"]
    );
    for (language, heading) in [
        ("zh", "图书"),
        ("zh-SG", "图书"),
        ("zh-TW", "圖書"),
        ("zh-HK", "圖書"),
    ] {
        assert_eq!(
            server.page(&format!("/v/page/a?lang={language}")).heading(),
            heading
        );
        assert_eq!(
            server
                .get_with("/v/page/a", &[("accept-language", language)])
                .heading(),
            heading
        );
    }
}

#[test]
fn a_hidden_label_finds_its_thema_and_is_not_shown() {
    let server = serve(
        ":a a skos:Concept ; skos:prefLabel 'Acceptance'@en ; skos:hiddenLabel 'recieve'@en .",
    );
    assert_eq!(
        server.page("/v/search?q=recie").texts(".hits li"),
        ["Acceptance"]
    );
    for path in [
        "/v/page/a",
        "/v/index/R",
        "/v/search?q=recie",
        "/v/search?q=recie&format=json",
    ] {
        assert!(!server.get(path).text().contains("recieve"), "{path}");
    }
}

#[test]
fn an_ordered_collection_keeps_its_order() {
    let server = serve(
        ":list a skos:OrderedCollection ; skos:prefLabel 'Steps' ; skos:memberList (:c :a :b) .
         :a a skos:Concept . :b a skos:Concept . :c a skos:Concept .",
    );
    let page = server.page("/v/page/list");
    assert_eq!(page.texts(".around li"), ["c", "a", "b"]);
    assert_eq!(server.page("/v/page/a").row("in group"), ["Steps"]);
}

#[test]
fn right_to_left_labels_carry_their_language_and_direction() {
    let page = serve(":a a skos:Concept ; skos:prefLabel 'Water'@en, 'ماء'@ar, 'מים'@he .")
        .page("/v/page/a");
    assert_eq!(
        page.texts(".names bdi[lang=ar][dir=auto], .names bdi[lang=he][dir=auto]"),
        ["ماء", "מים"]
    );
}
