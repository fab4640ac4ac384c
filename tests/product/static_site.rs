//! `themata site`. Real web servers and a browser have their turn in the other test folders.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::os::unix::fs::symlink;

use scraper::{Html, Selector};

use crate::support::{Project, Run, many};

const METALS: &str =
    ":iron a skos:Concept ; skos:prefLabel 'Iron'@en, 'Eisen'@de ; skos:hiddenLabel 'Irn'@en .";

fn export(project: &Project, more: &[&str]) -> Run {
    let arguments = ["site", "--out", "out", "--base-url", "https://ex.org/sub/"];
    project.run(&[&arguments, more].concat())
}

fn files(project: &Project) -> BTreeMap<String, Vec<u8>> {
    let root = project.path("out");
    let entries = walkdir::WalkDir::new(&root).into_iter().flatten();
    let read = |entry: walkdir::DirEntry| {
        let name = entry.path().strip_prefix(&root).unwrap().to_str().unwrap();
        (name.to_owned(), fs::read(entry.path()).unwrap())
    };
    entries
        .filter(|entry| entry.file_type().is_file())
        .map(read)
        .collect()
}

fn text(project: &Project, name: &str) -> String {
    fs::read_to_string(project.path(&format!("out/{name}"))).unwrap()
}

#[track_caller]
fn assert_links_lead_to_files(files: &BTreeMap<String, Vec<u8>>) {
    let linking = Selector::parse("[href], [src], [action]").unwrap();
    for (name, content) in files.iter().filter(|(name, _)| name.ends_with(".html")) {
        for element in Html::parse_document(str::from_utf8(content).unwrap()).select(&linking) {
            let url = ["href", "src", "action"]
                .iter()
                .find_map(|a| element.attr(a))
                .unwrap();
            if url.starts_with('/') {
                let file = url
                    .strip_prefix("/sub/")
                    .unwrap()
                    .split('#')
                    .next()
                    .unwrap();
                let found =
                    files.contains_key(file) || files.contains_key(&format!("{file}index.html"));
                assert!(found, "{url} in {name}");
            }
        }
    }
}

#[test]
fn every_iri_gets_files_of_its_own_that_any_file_system_can_hold() {
    let long = "x".repeat(5000);
    let locals = [
        "abc",
        "Abc",
        "ABC",
        "A/b",
        "a/c",
        "a",
        "a.html",
        "a.html/b",
        "a~de",
        "..",
        "../../../up",
        "%2e%2e%2fup",
        "CON",
        "nul.1",
        "end.",
        "\u{e9}",
        "e\u{301}",
        "a%20b",
        "a:b",
        "a?b=c",
        "index",
        ".htaccess",
        "h#1",
        &long,
    ];
    let concept = |(n, local)| {
        format!("<http://ex.org/v/{local}> a skos:Concept ; skos:prefLabel 'N{n}N'@en, 'D'@de .")
    };
    let statements: String = locals.iter().enumerate().map(concept).collect();
    let project = Project::with(&[(
        "v",
        &(statements + "<urn:x:1> a skos:Concept . [] a skos:Concept ."),
    )]);
    export(&project, &[]).succeeds();

    let files = files(&project);
    let mut spellings = BTreeMap::new();
    for name in files.keys() {
        assert!(
            name.len() < 160
                && name
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "/-_.~".contains(c)),
            "{name}"
        );
        for end in name
            .match_indices('/')
            .map(|(at, _)| at)
            .chain([name.len()])
        {
            let path = &name[..end];
            assert_eq!(*spellings.entry(path.to_lowercase()).or_insert(path), path);
            let stem = path.rsplit('/').next().unwrap().split('.').next().unwrap();
            assert!(
                !["con", "nul"].contains(&&*stem.to_lowercase()) && !path.ends_with('.'),
                "{name}"
            );
        }
    }
    let pages: Vec<_> = files
        .values()
        .map(|page| String::from_utf8_lossy(page))
        .collect();
    for (n, local) in locals.iter().enumerate() {
        assert!(
            pages
                .iter()
                .any(|page| page.contains(&format!("<title>N{n}N"))),
            "{local}"
        );
    }
    assert_links_lead_to_files(&files);
    let beside: BTreeSet<_> = fs::read_dir(project.path(""))
        .unwrap()
        .map(|e| e.unwrap().file_name())
        .collect();
    assert_eq!(
        beside,
        ["input.ttl", "out", "themata-store"].map(Into::into).into()
    );

    export(&project, &[]).succeeds();
    assert!(files == self::files(&project), "a second export differs");
}

#[test]
fn documents_and_dumps_are_those_of_the_server() {
    let project = Project::with(&[("v", METALS)]);
    export(&project, &[]).succeeds();
    for (file, view) in [("v/dump.nt", "published"), ("v/dump~source.nt", "source")] {
        let dump = project.run(&["export", "v", "--format", "nt", "--view", view]);
        assert_eq!(text(&project, file), dump.out);
    }
    assert!(text(&project, "v/page/iron.ttl").contains("\"Eisen\"@de"));
    let description = text(&project, "v/index.nt");
    assert!(
        description.contains("<https://ex.org/sub/v/dump.ttl>")
            && !description.contains("/sparql>")
    );
}

#[test]
fn the_interface_follows_the_content_and_offers_nothing_that_needs_a_server() {
    let project = Project::with(&[("v", METALS)]);
    export(&project, &["--languages", "de,en"]).succeeds();
    let page = text(&project, "v/page/iron.html");
    assert!(page.contains("<html lang=\"de\">") && page.contains("<title>Eisen"));
    assert!(
        page.contains("/sub/v/page/iron~en.html") && page.contains("/sub/v/page/iron.html#nomen-")
    );
    for absent in ["SPARQL", "opensearch", "id=\"interface\"", "Irn"] {
        assert!(!page.contains(absent), "{absent}");
    }
    let pages = |project| {
        files(project)
            .into_keys()
            .filter(|name| name.starts_with("v/page/"))
            .count()
    };
    assert_eq!(pages(&project), 2 + 4);

    export(&project, &["--languages", "en"]).succeeds();
    assert_eq!(pages(&project), 1 + 4);
    assert!(!text(&project, "v/page/iron.html").contains("id=\"language\""));
    export(&project, &["--languages", "fi"]).fails(2, &["no vocabulary has the language `fi`"]);
}

#[test]
fn long_lists_keep_their_further_pages() {
    let project = Project::with(&[("v", &many(210))]);
    export(&project, &[]).succeeds();
    assert!(text(&project, "v/page/top~p2.html").contains("rel=\"prev\""));
    assert_links_lead_to_files(&files(&project));
}

#[test]
fn a_syntax_that_cannot_hold_the_data_is_left_out_with_a_warning() {
    let project = Project::with(&[("v", &format!("{METALS} :iron <http://ex.org/p/1> 2 ."))]);
    let run = export(&project, &[]).succeeds();
    assert!(
        run.err.contains("v/page/iron.rdf is left out")
            && run.err.contains("v/dump.rdf is left out")
    );
    assert!(!text(&project, "index.ttl").contains("dump.rdf"));
    assert_links_lead_to_files(&files(&project));
}

#[test]
fn an_export_replaces_its_own_files_and_no_others() {
    let project = Project::with(&[("v", METALS), ("w", ":tin a skos:Concept .")]);
    project.write("out/CNAME", "mine");
    export(&project, &[]).fails(1, &["neither empty nor an earlier export"]);
    assert_eq!(files(&project).len(), 1);

    fs::remove_file(project.path("out/CNAME")).unwrap();
    export(&project, &[]).succeeds();
    project
        .write("out/CNAME", "mine")
        .write("out/v/page/lead.html", "mine");
    project.run(&["remove", "w"]).succeeds();
    export(&project, &[]).succeeds();
    assert!(!project.path("out/w").exists());

    let before = files(&project);
    project.load("v", &format!("{METALS} :lead a skos:Concept ."));
    export(&project, &[]).fails(1, &["lead.html is in the way"]);
    assert!(before == files(&project) && before["CNAME"] == b"mine");
}

#[test]
fn nothing_outside_the_folder_changes_through_a_link_or_a_false_list() {
    let project = Project::with(&[("v", METALS)]);
    export(&project, &[]).succeeds();
    project.write("elsewhere/iron.html", "mine");
    let list = text(&project, ".themata-site") + "../elsewhere/iron.html\ndoor/iron.html\n";
    project.write("out/.themata-site", list);
    fs::remove_file(project.path("out/index.html")).unwrap();
    symlink(
        project.path("elsewhere/iron.html"),
        project.path("out/index.html"),
    )
    .unwrap();
    for name in ["out/door", "out/.themata-site-new"] {
        symlink(project.path("elsewhere"), project.path(name)).unwrap();
    }
    export(&project, &[]).succeeds();

    fs::remove_dir_all(project.path("out/v/page")).unwrap();
    symlink(project.path("elsewhere"), project.path("out/v/page")).unwrap();
    export(&project, &[]).fails(1, &["page is in the way"]);
    assert_eq!(fs::read_dir(project.path("elsewhere")).unwrap().count(), 1);
    assert_eq!(
        fs::read(project.path("elsewhere/iron.html")).unwrap(),
        b"mine"
    );
}

#[test]
fn the_operators_logo_and_links_are_kept() {
    let project = Project::with(&[("v", METALS)]);
    let config =
        "base_url = 'https://ex.org/'\n[site]\nlogo = 'l.svg'\nlinks = { Imprint = '/imprint' }";
    project
        .write("l.svg", "<svg/>")
        .write("themata.toml", config);
    project.run(&["site", "--out", "out"]).succeeds();
    let home = text(&project, "index.html");
    assert!(home.contains("src=\"/assets/logo.svg\"") && home.contains("href=\"/imprint\""));
    assert_eq!(text(&project, "assets/logo.svg"), "<svg/>");
}

#[test]
fn the_base_url_is_needed_and_must_be_harmless_in_a_configuration() {
    let project = Project::with(&[("v", METALS)]);
    project
        .run(&["site", "--out", "out"])
        .fails(2, &["--base-url"]);
    for url in [
        "https://ex.org/$uri/",
        "https://ex.org/a%22;/",
        "https://ex.org/../",
    ] {
        project
            .run(&["site", "--out", "out", "--base-url", url])
            .fails(2, &["base URL"]);
    }
    assert!(!project.path("out").exists());
}
