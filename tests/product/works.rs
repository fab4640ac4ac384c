//! From themata to the works about them, and from a work to all that surrounds it.

use crate::support::{Project, Server, encode};

const SUBJECTS: &str = "
    :animals a skos:Concept ; skos:prefLabel 'Animals'@en .
    :cats a skos:Concept ; skos:prefLabel 'Cats'@en ; skos:broader :animals, :pets .
    :pets a skos:Concept ; skos:prefLabel 'Pets'@en ; skos:broader :animals .
    :art a skos:Concept ; skos:prefLabel 'Art'@en .";

const WORKS: &str = "@prefix w: <http://ex.org/w/> .
    w:topic rdfs:subPropertyOf dct:subject .
    w:a dct:title 'Alpha' ; dct:subject :cats, :pets, :art ; dct:issued '2001' ; dct:language 'en' .
    w:b dct:title 'Beta' ; <http://schema.org/about> :cats ; dct:issued '2002' ; dct:language 'ger' .
    w:c dct:title 'Gamma' ; <http://www.cidoc-crm.org/cidoc-crm/P129_is_about> :pets ; dct:type w:Map .
    w:d dct:title 'Delta' ; frsad:P2001 :animals ; dct:issued '2002' .
    w:e dct:title 'Epsilon' ; w:topic :art, :cats .";

const FRBROO: &str = "http://iflastandards.info/ns/fr/frbr/frbroo/";

fn titles(server: &Server, parameters: &str) -> Vec<String> {
    let path = format!(
        "/v/works?{}&format=json",
        parameters.replace(':', "http://ex.org/v/")
    );
    let list = server
        .get(&path.replace('~', "http://ex.org/w/"))
        .has_status(200)
        .json();
    let works = list["results"].as_array().unwrap().iter();
    let titles: Vec<String> = works
        .map(|work| work["title"].as_str().unwrap().to_owned())
        .collect();
    assert!(parameters.contains("limit") || list["total"] == titles.len());
    titles
}

fn library() -> Server {
    Project::with(&[("v", SUBJECTS), ("w", WORKS)]).serve(&[])
}

#[test]
fn every_subject_property_counts_whichever_was_loaded_first() {
    for order in [
        [("v", SUBJECTS), ("w", WORKS)],
        [("w", WORKS), ("v", SUBJECTS)],
    ] {
        let server = Project::with(&order).serve(&[]);
        assert_eq!(titles(&server, "about=:cats"), ["Beta", "Alpha", "Epsilon"]);
        assert_eq!(titles(&server, "about=:pets"), ["Alpha", "Gamma"]);
        let page = server.page("/v/page/animals");
        assert_eq!(page.texts("#works .name"), ["Delta"]);
        let wider = server.page("/v/page/animals?narrower=1");
        assert_eq!(wider.texts("#works .postings"), ["5"]);
        assert_eq!(wider.texts("#works .name").len(), 5, "each work once");
    }
}

#[test]
fn themata_and_facets_narrow_a_list() {
    let server = library();
    for (parameters, expected) in [
        ("about=:cats&about=:art", &["Alpha", "Epsilon"][..]),
        ("about=:animals&about=:art", &[]),
        (
            "about=:animals&about=:art&narrower=1",
            &["Alpha", "Epsilon"],
        ),
        ("about=:animals&narrower=1&year=2002", &["Beta", "Delta"]),
        ("about=:animals&narrower=1&year=2000-2001", &["Alpha"]),
        ("about=:animals&narrower=1&language=de", &["Beta"]),
        ("about=:animals&narrower=1&type=~Map", &["Gamma"]),
        (
            "about=:animals&narrower=1&limit=2&page=2",
            &["Alpha", "Epsilon"],
        ),
    ] {
        assert_eq!(titles(&server, parameters), expected, "{parameters}");
    }
    let years = &server.get("/w/works?facets=1&format=json").json()["facets"]["year"];
    assert_eq!(
        (&years[0]["value"], &years[0]["count"]),
        (&"2002".into(), &2.into())
    );
    let added = server.page("/v/works?about=http://ex.org/v/cats&add=art");
    assert_eq!(added.texts(".works .name"), ["Alpha", "Epsilon"]);
    server
        .get("/v/works?about=http://ex.org/v/dogs")
        .has_status(404);
}

#[test]
fn a_list_is_also_rdf_and_the_tree_can_count() {
    let server = library();
    let triples = server
        .get("/v/works?about=http://ex.org/v/pets&format=nt")
        .triples();
    let members = triples
        .iter()
        .filter(|triple| triple.contains("hydra/core#member"));
    assert_eq!(members.count(), 2);
    assert!(triples.iter().any(|triple| triple.ends_with("\"Gamma\"")));
    assert_eq!(
        server.page("/v/tree?counts=1").texts(".postings"),
        ["1 / 5", "2"]
    );
    assert_eq!(server.page("/v/tree").texts(".postings").len(), 0);
}

#[test]
fn counts_follow_a_new_release_of_the_works() {
    let server = library();
    assert_eq!(titles(&server, "about=:art").len(), 2);
    server.project.load(
        "w",
        "<http://ex.org/w/z> dct:title 'Zeta' ; dct:subject :art .",
    );
    crate::support::eventually("the list changed", || {
        titles(&server, "about=:art") == ["Zeta"]
    });
}

#[test]
fn one_query_in_ifla_terms_finds_every_spelling() {
    let spellings = [
        format!("<{FRBROO}F1> ; <{FRBROO}R3>"),
        format!("<{FRBROO}F1_Work> ; <{FRBROO}R3_is_realised_in>"),
        "<http://erlangen-crm.org/efrbroo/F14_Individual_Work> ; <http://erlangen-crm.org/efrbroo/R9_is_realised_in>".to_owned(),
        "<http://iflastandards.info/ns/lrm/lrmoo/F1_Work> ; <http://iflastandards.info/ns/lrm/lrmoo/R3_is_realised_in>".to_owned(),
    ];
    let line = |(n, spelling)| {
        format!(":w{n} dct:title 'Work {n}' ; a {spelling} :e{n} . :e{n} dct:title 'Text {n}' .")
    };
    let server = crate::support::serve(&spellings.iter().enumerate().map(line).collect::<String>());
    let query = format!("SELECT * {{ ?w a <{FRBROO}F1> ; <{FRBROO}R3> ?e }}");
    assert_eq!(server.select(&query).len(), 4);
    for n in 0..4 {
        let chain = server
            .entity(&format!("http://ex.org/v/w{n}"))
            .texts(".chain a");
        assert!(chain.contains(&format!("Text {n}")), "{chain:?}");
    }
}

#[test]
fn a_work_shows_its_chain_its_events_and_its_themata() {
    let server = Project::new().serve(&["--demo"]);
    let book = server.page("/library/page/brief-history");
    assert_eq!(
        book.texts(".chain .trait").join(" "),
        "work expression manifestation item manifestation expression manifestation"
    );
    assert_eq!(
        book.texts(".events tbody tr")[0],
        "Conception Stephen Hawking 1982, Cambridge"
    );
    assert_eq!(book.row("Subjects").len(), 5);
    assert_eq!(server.page("/library/page/copy").row("Subjects").len(), 5);
    assert_eq!(
        server
            .page("/library/page/hamlet")
            .texts(".events tbody th"),
        ["Creation", "Performance", "Recording"]
    );
    for subject in ["hawking", "brief-history"] {
        let page = server.page(&format!("/library/page/{subject}"));
        assert_eq!(page.texts("#works .name"), ["My Brief History"]);
    }
    for (words, found) in [
        ("kurze Geschichte", "Eine kurze Geschichte der Zeit"),
        ("hawking", "Stephen Hawking"),
    ] {
        let hits = server
            .get(&format!("/search?format=json&q={}", encode(words)))
            .json();
        assert_eq!(hits["results"][0]["matched"], found);
    }
}

#[test]
fn a_paper_shows_its_authors_in_order_and_citations_both_ways() {
    let server = Project::new().serve(&["--demo"]);
    let paper = server.page("/library/page/methylation");
    let authors = paper.texts(".authors > li");
    assert!(
        authors[0].starts_with("Author B (invented) 60% Example University"),
        "{authors:?}"
    );
    assert!(
        authors[1].starts_with("Author A (invented) 40% Example Institute"),
        "{authors:?}"
    );
    let ties = paper.texts(".record dt, .record dd").join(" ");
    assert!(
        ties.contains("uses the method of Sampling sediment"),
        "{ties}"
    );
    assert!(ties.contains("disagreed with by Is the smelter"), "{ties}");
    for page in ["author-a", "project"] {
        let ties = server
            .page(&format!("/library/page/{page}"))
            .texts(".ties")
            .concat();
        assert!(
            ties.contains("Methylmercury downstream") && ties.contains("Sampling"),
            "{ties}"
        );
    }
    let cited = server.select("SELECT * { ?a <http://purl.org/spar/cito/disagreesWith> ?b }");
    assert_eq!(cited.len(), 1);
}

#[test]
fn a_new_role_is_only_data() {
    let server = crate::support::serve(
        "@prefix pub: <https://w3id.org/themata/publications#> .
        :binder a skos:Concept ; skos:prefLabel 'binder'@en ; pub:shortcut dct:contributor .
        :book a pub:Publication ; dct:title 'Book' . :shop a pub:Organisation ; rdfs:label 'Shop' .
        [] a pub:Link ; pub:from :book ; pub:role :binder ; pub:to :shop ; pub:start '1990' .",
    );
    let ties = server
        .entity("http://ex.org/v/book")
        .texts(".record > div")
        .concat();
    assert!(
        ties.starts_with("binder") && ties.contains("Shop") && ties.contains("1990"),
        "{ties}"
    );
    assert_eq!(
        server.select("SELECT ?o { ?s dct:contributor ?o }"),
        ["<http://ex.org/v/shop>"]
    );
}

#[test]
fn a_text_gets_the_themata_whose_names_occur_in_it() {
    let server = crate::support::serve(
        ":a a skos:Concept ; skos:prefLabel 'black hole'@en, 'чёрная дыра'@ru, '黑洞'@zh .
        :b a skos:Concept ; skos:prefLabel 'hole'@en .
        :c a skos:Concept ; skos:prefLabel 'IT'@en, 'rautakausi'@fi .",
    );
    let post = |text: &str| {
        server.send(
            "POST",
            "/v/classify",
            &[("content-type", "text/plain")],
            text,
        )
    };
    for (text, first, passage) in [
        ("Is it true of <b>black holes</b>?", "a", "black holes"),
        ("Излучение чёрных дыр", "a", "чёрных дыр"),
        ("关于黑洞的研究", "a", "黑洞"),
        ("Löytöjä rautakausilta", "c", "rautakausilta"),
    ] {
        let found = post(text).json();
        let best = &found["results"][0];
        assert_eq!(best["uri"], format!("http://ex.org/v/{first}"), "{text}");
        let [start, end] =
            ["start", "end"].map(|key| best["passages"][0][key].as_u64().unwrap() as usize);
        assert_eq!(
            String::from_iter(text.chars().take(end).skip(start)),
            passage
        );
    }
    assert_eq!(post("It is black. Hole").json()["total"], 1);
    let page = server.page(&format!(
        "/v/classify?text={}",
        encode("<i>Black holes</i>")
    ));
    assert_eq!(page.texts(".lead mark"), ["Black holes"]);
    assert_eq!(page.texts(".lead"), ["<i>Black holes</i>"]);
    post(&"a ".repeat(10_001)).has_status(413);
}

#[test]
fn a_subject_beside_the_list_of_a_set_narrows_that_list() {
    let other = "<http://ex.org/x/a> dct:title 'Other' ; dct:subject :art .";
    let server = Project::with(&[("v", SUBJECTS), ("w", WORKS), ("x", other)]).serve(&[]);
    let narrowed = server.page("/w/works").link("Art 2");
    assert_eq!(server.page(&narrowed).heading(), "2 works");
    assert_eq!(titles(&server, "about=:art").len(), 3);
}

#[test]
fn filters_take_a_library_s_codes_and_refuse_what_is_no_year() {
    let server = library();
    assert_eq!(titles(&server, "language=ger"), ["Beta"]);
    server.get("/w/works?year=198x").has_status(400);
}

#[test]
fn records_keep_a_work_s_address_and_tell_of_further_pages() {
    let works = (0..30).map(|n| {
        format!("<http://ex.org/w/n{n}#!> a <http://purl.org/ontology/bibo/Book> ; dct:title 'T' ; dct:subject :art .")
    });
    let server = Project::with(&[("v", SUBJECTS), ("w", &String::from_iter(works))]).serve(&[]);
    let all = server.get(&server.page("/w/works").link("BibTeX"));
    assert_eq!(all.text().matches("@book{n").count(), 30);
    assert!(all.text().contains("url = {http://ex.org/w/n7#!}") && all.header("link").is_empty());
    let first = server.get("/w/works?format=bibtex");
    assert_eq!(
        first.header("link"),
        "</w/works?format=bibtex&page=2>; rel=\"next\""
    );
}

#[test]
fn a_word_is_not_taken_for_an_inflection_in_a_language_that_the_text_is_not_in() {
    let server = crate::support::serve(
        ":a a skos:Concept ; skos:prefLabel 'Andes'@en, 'Anden'@de .
         :t a skos:Concept ; skos:prefLabel 'Trade'@en . :g a skos:Concept ; skos:prefLabel 'Growth'@en .",
    );
    let found = server
        .get("/v/classify?format=json&text=Trade+and+growth")
        .json();
    assert_eq!(found["total"], 2, "{found}");
}
