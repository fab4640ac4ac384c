//! Accounts, sessions and tokens, and that every way to write is shut to those without the right.

use std::collections::BTreeSet;
use std::os::unix::fs::PermissionsExt;

use crate::support::{Editor, Form, PASSWORD, Project, Run, eventually};

const V: &str = ":a a skos:Concept ; skos:prefLabel 'a'@en ; skos:altLabel 'aa'@en ; skos:note 'n' . :b skos:broader :a ; skos:prefLabel 'b'@en ; owl:deprecated true .";
const INSERT: &str = "INSERT DATA { GRAPH <urn:x-themata:v> { <urn:a:1> <urn:a:2> <urn:a:3> } }";

fn project() -> Project {
    Project::with(&[("v", V), ("w", ":x a skos:Concept .")])
        .user("keeper", "--publisher v,new")
        .clone()
}

#[test]
fn editing_is_off_without_an_account_and_on_a_replica() {
    for (project, arguments) in [
        (Project::with(&[("v", V)]), &[][..]),
        (project(), &["--read-only"]),
    ] {
        let server = project.serve(arguments);
        for path in ["/login", "/edit/", "/edit/v/", "/edit/v/review", "/account"] {
            server.get(path).has_status(404);
            server
                .send("POST", path, &[], "action=publish")
                .has_status(404);
        }
        server
            .send(
                "POST",
                "/sparql",
                &[("content-type", "application/sparql-update")],
                INSERT,
            )
            .has_status(403);
        server
            .send("DELETE", "/sparql?graph=urn:x-themata:v", &[], "")
            .has_status(405);
    }
}

/// A form for each action, on each route that takes one.
fn every_form(keeper: &Editor<'_>, new: &str) -> Vec<Form> {
    let pages = [
        "/edit",
        "/edit/",
        "/edit/v/",
        "/edit/v/review",
        "/account",
        "/login",
        &Editor::at("a"),
        &Editor::at("b"),
        new,
        &keeper.name("a", "aa"),
    ]
    .map(str::to_owned);
    let forms: Vec<Form> = pages
        .iter()
        .flat_map(|path| Form::all(path, &keeper.get(path)))
        .collect();
    let routes = include_str!("../../src/web/routes.rs")
        .split("edit::route(")
        .filter_map(|before| {
            Some(
                before
                    .trim_end()
                    .strip_suffix("\",")?
                    .rsplit('"')
                    .next()?
                    .replace("{v}", "v"),
            )
        });
    assert_eq!(
        BTreeSet::from_iter(routes),
        forms
            .iter()
            .map(|form| form.path.split('?').next().unwrap().to_owned())
            .collect()
    );
    assert_eq!(
        BTreeSet::from_iter(forms.iter().map(|form| form.get("action"))).len(),
        21
    );
    forms
}

#[test]
fn every_form_refuses_strangers_other_editors_and_other_sites() {
    let server = project()
        .user("other", "--publisher w")
        .user("helper", "--editor v")
        .serve(&[]);
    let (keeper, other, helper) = (
        server.sign_in("keeper"),
        server.sign_in("other"),
        server.sign_in("helper"),
    );
    let new = Editor::at(&keeper.save("/edit/v/", &["create-thema"], &[("text", "c")]));
    let forms = every_form(&keeper, &new);
    let journal = || {
        std::fs::read(
            server
                .project
                .path("themata-store/private/drafts/v.journal"),
        )
        .unwrap()
    };
    let (before, cookie) = (journal(), ("cookie", keeper.cookie.as_str()));
    let [theirs, helpers] = [&other, &helper].map(|editor| {
        editor
            .form("/account", &["password"])
            .get("token")
            .to_owned()
    });
    for form in &forms {
        let form = if form.get("action") == "create" {
            form.clone().with(&[("id", "new"), ("text", "New")])
        } else {
            form.clone()
        };
        let as_user =
            |editor: &Editor<'_>, token| editor.send(&form.clone().with(&[("token", token)]));
        let mut answers = [
            ("origin", "https://evil.example"),
            ("origin", "null"),
            ("sec-fetch-site", "cross-site"),
            ("sec-fetch-site", "same-site"),
        ]
        .map(|from| form.send(&server, &[cookie, from]))
        .into_iter()
        .collect::<Vec<_>>();
        if form.path != "/login" {
            answers.extend([
                form.send(&server, &[]),
                form.send(&server, &[("cookie", "themata-session=0")]),
                as_user(&keeper, ""),
                as_user(&keeper, &theirs),
            ]);
        }
        answers.extend(
            form.path
                .starts_with("/edit")
                .then(|| as_user(&other, &theirs)),
        );
        answers.extend(
            ["publish", "discard", "create"]
                .contains(&form.get("action"))
                .then(|| as_user(&helper, &helpers)),
        );
        for answer in answers {
            assert_eq!(
                (answer.status, answer.header("access-control-allow-origin")),
                (403, ""),
                "{form:?}"
            );
        }
        assert_eq!(
            server
                .send("OPTIONS", &form.path, &[], "")
                .header("access-control-allow-origin"),
            ""
        );
    }
    for path in forms
        .iter()
        .map(|form| &form.path)
        .filter(|path| path.starts_with("/edit/v"))
    {
        other.get(path).has_status(403);
        assert!(
            server
                .send("GET", path, &[], "")
                .header("location")
                .starts_with("/login?next=")
        );
    }
    assert_eq!(
        (journal(), server.project.stored("manifest.json").len()),
        (before, 2)
    );
    helper.save(&new, &["add-name"], &[("text", "cc")]);
}

#[test]
fn every_write_of_a_script_needs_a_token_for_its_vocabulary() {
    let project = project();
    project.user("other", "--publisher w --editor v");
    let (server, own, confined, other) = (
        project.serve(&[]),
        project.token(&["keeper"]),
        project.token(&["keeper", "--vocabulary", "new"]),
        project.token(&["other"]),
    );
    let (cookie, graph) = (
        server.sign_in("keeper").cookie,
        "/sparql?graph=urn:x-themata:v",
    );
    let writes = [
        ("POST", "/sparql", "application/sparql-update", INSERT),
        (
            "POST",
            "/sparql",
            "application/x-www-form-urlencoded",
            "update=CLEAR+GRAPH+<urn:x-themata:v>",
        ),
        ("POST", graph, "text/turtle", "<urn:a:1> <urn:a:2> 1 ."),
        ("PUT", graph, "text/turtle", "<urn:a:1> <urn:a:2> 2 ."),
        ("DELETE", graph, "text/turtle", ""),
    ];
    for (releases, (method, path, media_type, body)) in (2..).zip(writes) {
        let send = |headers: &[(&str, &str)]| {
            server
                .send(
                    method,
                    path,
                    &[headers, &[("content-type", media_type)]].concat(),
                    body,
                )
                .status
        };
        let refused = [
            send(&[]),
            send(&[("cookie", &cookie)]),
            send(&[("authorization", "Bearer themata_0")]),
            send(&[("authorization", &other)]),
            send(&[("authorization", &confined)]),
            send(&[("authorization", &own), ("origin", "https://evil.example")]),
        ];
        assert_eq!(
            (refused, project.stored("manifest.json").len()),
            ([401, 401, 401, 403, 403, 403], releases),
            "{method} {body}"
        );
        assert!([201, 204].contains(&send(&[("authorization", &own)])));
    }
    let update = format!("/sparql?update={}", crate::support::encode(INSERT));
    server
        .send("GET", &update, &[("authorization", &own)], "")
        .has_status(403);
    project
        .run(&["token", "remove", &project.run(&["token", "list"]).out[..8]])
        .succeeds();
    server
        .send("DELETE", graph, &[("authorization", &own)], "")
        .has_status(401);
    project
        .run(&["token", "add", "other", "--vocabulary", "v"])
        .fails(1, &["must be a publisher"]);
}

#[test]
fn no_secret_is_kept_in_the_clear_and_no_hash_outside_the_private_folder() {
    let project = project();
    let (server, token) = (project.serve(&[]), project.token(&["keeper"]));
    let editor = server.sign_in("keeper");
    editor.save(&Editor::at("a"), &["add-name"], &[("text", "new")]);
    editor.publish();
    server
        .send(
            "POST",
            "/sparql",
            &[
                ("authorization", &token),
                ("content-type", "application/sparql-update"),
            ],
            INSERT,
        )
        .has_status(204);
    assert!(
        !server
            .try_password("keeper", "mistyped secret")
            .has_status(403)
            .text()
            .contains("mistyped")
    );
    eventually("the log has it all", || server.log().contains("/login 403"));
    let mut hashes = Vec::new();
    for file in walkdir::WalkDir::new(project.path(""))
        .into_iter()
        .flatten()
        .filter(|entry| entry.file_type().is_file())
    {
        let text = String::from_utf8_lossy(&std::fs::read(file.path()).unwrap()).into_owned();
        assert!(
            ![PASSWORD, "mistyped", &token[15..], &editor.cookie[16..]]
                .iter()
                .any(|secret| text.contains(secret)),
            "{file:?}"
        );
        hashes.extend(text.contains("$argon2id$").then(|| file.path().to_owned()));
    }
    assert_eq!(
        hashes,
        [project.path("themata-store/private/accounts.json")]
    );
    assert_eq!(
        [&hashes[0], hashes[0].parent().unwrap()].map(|path| path
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o077),
        [0, 0]
    );
}

#[test]
fn a_session_ends_with_signing_out_a_new_password_or_the_account() {
    let project = project();
    let server = project.serve(&[]);
    let is_in = |editor: &Editor<'_>| editor.get("/edit/").texts("h1") == ["Editing"];
    let (first, second, third) = (
        server.sign_in("keeper"),
        server.sign_in("keeper"),
        server.sign_in("keeper"),
    );
    first.save("/edit/", &[""], &[]);
    assert!(!is_in(&first) && is_in(&second));
    second
        .submit(
            "/account",
            &["password"],
            &[("password", "wrong"), ("new", "another password")],
        )
        .has_status(403);
    second.save(
        "/account",
        &["password"],
        &[("password", PASSWORD), ("new", "another password")],
    );
    assert!(!is_in(&third));
    server
        .try_password("keeper", "another password")
        .has_status(303);
    Run::of(&mut project.command(&["user", "passwd", "keeper"]), "short").fails(1, &["8 to"]);
    Run::of(
        &mut project.command(&["user", "passwd", "keeper"]),
        PASSWORD,
    )
    .succeeds();
    let editor = server.sign_in("keeper");
    project
        .user("other", "--editor *")
        .run(&["user", "roles", "keeper", "--editor", "w"])
        .succeeds();
    assert_eq!(
        project.run(&["user", "list"]).out,
        "keeper: editor of w\nother: editor of *\n"
    );
    editor.get("/edit/v/").has_status(403);
    project.run(&["user", "remove", "keeper"]).succeeds();
    assert!(!is_in(&editor));
}

#[test]
fn the_cookie_is_guarded_and_the_login_leads_nowhere_else() {
    let server = project().serve(&["--base-url", "https://example.org/vocab/"]);
    for (next, location) in [
        ("/vocab/v/", "/vocab/v/"),
        ("//evil.example/", "/vocab/edit/"),
        ("https://evil.example/", "/vocab/edit/"),
    ] {
        let form = Form::all(
            &format!("/vocab/login?next={next}"),
            &server.page("/vocab/login"),
        )
        .remove(0);
        let answer = form
            .with(&[("user", "keeper"), ("password", PASSWORD)])
            .send(&server, &[("origin", "https://example.org")]);
        assert_eq!(
            answer.header("location"),
            format!("https://example.org{location}")
        );
        assert!(
            answer
                .header("set-cookie")
                .ends_with("; HttpOnly; SameSite=Lax; Secure; Path=/vocab")
        );
    }
}

#[test]
fn guessing_is_slowed() {
    let server = project().serve(&[]);
    let waiting = (0..12)
        .map(|_| server.try_password("keeper", "a guess"))
        .find(|answer| answer.status != 403)
        .unwrap();
    assert!(waiting.status == 429 && waiting.header("retry-after").parse::<u8>().is_ok());
    eventually("the right password works again", || {
        server.try_password("keeper", PASSWORD).status == 303
    });
}
