//! The language of the interface, and what an operator can make their own.

use crate::support::{Project, serve};

#[test]
fn interface_and_content_languages_are_chosen_separately() {
    let server = serve(
        ":a a skos:Concept ; skos:prefLabel 'Dog'@en, 'Hund'@de ; skos:broader :b . :b a skos:Concept .",
    );
    for (query, accepted, interface, heading) in [
        ("", "de-AT", "de", "Hund"),
        ("", "ja, uk;q=0.5", "uk", "Dog"),
        ("?ui=ru", "de", "ru", "Hund"),
        ("?ui=zh-CN&lang=de", "fr", "zh", "Hund"),
        ("?lang=de", "", "en", "Hund"),
    ] {
        let page = server.get_with(
            &format!("/v/page/a{query}"),
            &[("accept-language", accepted)],
        );
        assert_eq!(
            (page.attributes("html", "lang"), page.heading()),
            (vec![interface.into()], heading.into())
        );
    }
    let russian = server.page(&server.page("/v/page/a?lang=de").link("Русский"));
    assert_eq!(russian.link("b"), "/v/page/b?lang=de&ui=ru");
    assert!(!russian.texts(".around dt")[0].is_ascii());
}

#[test]
fn an_operator_sets_name_logo_colour_footer_and_stylesheet() {
    let project = Project::new();
    let settings = "[site]\nname = 'Our <terms>'\nlogo = 'logo.svg'\ncolour = '#1d5c8c'\nfooter = '© The library'\n\
                    stylesheet = 'extra.css'\nlinks = { Privacy = 'https://example.org/privacy' }";
    project
        .write("etc/site.toml", settings)
        .write("etc/logo.svg", "<svg/>")
        .write("etc/extra.css", "h1 { color: red }");
    let server = project.serve(&["--config", "etc/site.toml"]);
    let page = server.page("/");
    assert_eq!(
        page.texts("title, .brand, footer span"),
        ["Our <terms>", "Our <terms>", "© The library"]
    );
    assert_eq!(page.link("Privacy"), "https://example.org/privacy");
    let logo = server.get(&page.attributes(".brand img", "src")[0]);
    assert_eq!(
        (logo.media_type(), logo.text()),
        ("image/svg+xml", "<svg/>")
    );
    let css = server.get(&page.attributes("[rel=stylesheet]", "href")[1]);
    assert!(css.text().contains("color: red") && css.text().contains("--brand: #1d5c8c"));

    for (setting, saying) in [
        ("colour = 'blue; }'", "#1d5c8c"),
        ("logo = 'none.png'", "none.png"),
    ] {
        project
            .write("themata.toml", format!("[site]\n{setting}"))
            .run(&["serve"])
            .fails(1, &[saying]);
    }
}
