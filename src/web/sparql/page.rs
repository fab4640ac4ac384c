//! The query page: an editor, examples, and the result as a table.

use std::collections::BTreeSet;
use std::time::Instant;

use askama::Template;

use super::examples;
use super::table::{MOST_ROWS, Outcome, cell};
use crate::export::{Prefixes, Syntax};
use crate::sparql::{Failure, Request, Table};
use crate::web::reply::{Cache, Reply};
use crate::web::view::{Frame, Value};
use crate::web::{Answer, Visit, WebError};

/// What proxies commonly take. A longer query has no link, and its downloads are by POST.
const LONGEST_URL: usize = 7000;

#[derive(Template)]
#[template(path = "sparql.html")]
struct QueryPage<'a> {
    frame: Frame<'a>,
    query: String,
    /// The dataset and the reader's choices, for the form to send along.
    hidden: Vec<(&'a str, &'a str)>,
    help: String,
    examples: Vec<(&'static str, String)>,
    tasks: Vec<(&'static str, String)>,
    graphs: Vec<String>,
    /// Prefixes and prefixed names for the editor to offer, separated by spaces.
    completions: String,
    fault: Option<Fault>,
    result: Option<ResultView<'a>>,
}

struct Fault {
    message: String,
    /// Line and column, with that line's text before the place and from it on.
    place: Option<(usize, usize, String, String)>,
}

struct ResultView<'a> {
    summary: String,
    elapsed: String,
    columns: &'a [String],
    rows: Vec<Vec<Option<Value<'a>>>>,
    /// Name and value of `format`.
    downloads: Vec<(&'static str, &'static str)>,
    share: Option<String>,
}

pub(super) async fn show(visit: &Visit, request: Option<Request>) -> Answer {
    let began = Instant::now();
    let mut outcome = None;
    if let Some(request) = request {
        let most_rows = Some(MOST_ROWS + 1);
        let request = Request {
            table: Some(Table::Json),
            graph: Some(Syntax::NTriples),
            most_rows,
            ..request
        };
        outcome = Some(async { Outcome::read(super::run(visit, &request).await?).await }.await);
    }
    render(visit, outcome.as_ref(), began.elapsed().as_secs_f64() * 1e3)
}

fn render(visit: &Visit, outcome: Option<&Result<Outcome, Failure>>, milliseconds: f64) -> Answer {
    let examples = examples::all(visit);
    let first = examples
        .get(1)
        .map_or("SELECT * WHERE {\n  ?s ?p ?o\n}\nLIMIT 10", |example| {
            &example.query
        });
    let query = visit.parameter("query").unwrap_or(first).to_owned();
    let links = |tasks: bool| {
        let chosen = examples.iter().filter(|example| example.is_task == tasks);
        let url = visit
            .urls
            .link(visit.urls.path("/sparql"))
            .with_all(visit.parameter("vocab").map(|id| ("vocab", id)));
        chosen
            .map(|example| {
                (
                    example.title,
                    url.clone().with("query", &example.query).done(),
                )
            })
            .collect()
    };
    let failure = outcome.and_then(|outcome| outcome.as_ref().err());
    let seconds = visit.site.pool.limits.timeout_seconds.to_string();
    let page = QueryPage {
        frame: Frame::new(visit, visit.ui.text("query-page")),
        hidden: visit.parameters_but(&["query", "format"]).collect(),
        help: visit.ui.with("query-help", &[("seconds", &seconds)]),
        examples: links(false),
        tasks: links(true),
        graphs: visit
            .catalog
            .vocabularies
            .iter()
            .map(|vocabulary| vocabulary.graph_name())
            .collect(),
        completions: completions(visit),
        fault: failure.map(|failure| fault(failure, &query)),
        result: outcome
            .and_then(|outcome| outcome.as_ref().ok())
            .map(|outcome| result(visit, outcome, milliseconds)),
        query,
    };
    let reply = Reply::html(visit).cache(if outcome.is_some() {
        Cache::Never
    } else {
        Cache::Revalidate
    });
    match failure {
        Some(failure) => reply
            .failing(WebError::from(failure.clone()).status())
            .render(&page),
        None => reply.render(&page),
    }
}

fn fault(failure: &Failure, query: &str) -> Fault {
    const CONTEXT: usize = 80;
    let place = match *failure {
        Failure::Syntax { line, column, .. } => {
            let text = query
                .lines()
                .nth(line.saturating_sub(1))
                .unwrap_or_default();
            let at = column.saturating_sub(1);
            let before = text.chars().take(at).skip(at.saturating_sub(CONTEXT));
            Some((
                line,
                column,
                before.collect(),
                text.chars().skip(at).take(CONTEXT).collect(),
            ))
        }
        _ => None,
    };
    Fault {
        message: WebError::from(failure.clone()).public_message(),
        place,
    }
}

fn result<'a>(visit: &'a Visit, outcome: &'a Outcome, milliseconds: f64) -> ResultView<'a> {
    let ui = visit.ui;
    let row = |row: &'a Vec<_>| {
        row.iter()
            .map(|term: &'a Option<_>| Some(cell(visit, term.as_ref()?)))
            .collect()
    };
    let tables = [
        ("JSON", "json"),
        ("XML", "xml"),
        ("CSV", "csv"),
        ("TSV", "tsv"),
        (ui.text("for-spreadsheets"), "sheet"),
    ];
    ResultView {
        summary: match (outcome.boolean, outcome.rows.len()) {
            (Some(answer), _) => ui
                .text(if answer { "answer-yes" } else { "answer-no" })
                .to_owned(),
            (None, rows @ ..=MOST_ROWS) => ui.count("row-count", rows),
            (None, _) => ui.count("first-rows", MOST_ROWS),
        },
        elapsed: ui.with(
            "elapsed",
            &[("ms", &ui.number(milliseconds.ceil() as usize))],
        ),
        columns: &outcome.columns,
        rows: outcome.rows.iter().take(MOST_ROWS).map(row).collect(),
        downloads: match outcome.is_graph {
            true => Syntax::GRAPHS
                .map(|syntax| (syntax.name(), syntax.extension()))
                .into(),
            false => tables.into(),
        },
        share: Some(visit.here_but(&["format"]).done()).filter(|url| url.len() <= LONGEST_URL),
    }
}

fn completions(visit: &Visit) -> String {
    let vocabularies = visit
        .catalog
        .vocabularies
        .iter()
        .map(|hosted| &*hosted.vocabulary);
    let prefixes: Prefixes = Prefixes::declared(vocabularies.clone()).collect();
    let own = vocabularies.flat_map(|vocabulary| {
        let classes = vocabulary.summary.classes.iter().map(|&(class, _)| class);
        vocabulary
            .summary
            .properties
            .iter()
            .copied()
            .chain(classes)
            .take(500)
            .map(|id| vocabulary.graph.term(id).text)
    });
    let bundled = crate::ontologies::all()
        .iter()
        .take_while(|ontology| ontology.name != "frbroo");
    let bundled = bundled.flat_map(|o| {
        o.graph
            .pairs(o.graph.known.label)
            .map(|(term, _)| o.graph.term(term).text)
    });
    let iris: BTreeSet<&str> = own.chain(bundled).collect();
    let names = prefixes.names().map(|name| format!("{name}:"));
    let search = ["text", "rank", "matched"].map(|local| format!("search:{local}"));
    names
        .chain(search)
        .chain(iris.into_iter().filter_map(|iri| prefixes.shorten(iri)))
        .collect::<Vec<_>>()
        .join(" ")
}
