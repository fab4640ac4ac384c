//! Example queries that fit what is hosted.

use crate::export::Prefixes;
use crate::model::{Hosted, Resource};
use crate::store::{Term, TermId};
use crate::web::Visit;

const GENERAL: &str = include_str!("../../../templates/examples.rq");

macro_rules! tasks {
    ($($file:literal),*) => { [$(include_str!(concat!("../../../data/tasks/", $file, ".rq"))),*] };
}

/// FRSAD's user tasks as the tutorial does them, for a site that has the demo.
const DEMO_TASKS: [&str; 11] = tasks![
    "01-find-themata",
    "02-find-nomina",
    "03-identify-a-thema",
    "04-identify-a-nomen",
    "05-select-a-thema",
    "06-select-a-nomen",
    "07-explore-themata",
    "08-explore-nomina",
    "09-themata-across-vocabularies",
    "10-nomina-across-vocabularies",
    "11-explore-a-domain"
];

pub(super) struct Example {
    pub title: &'static str,
    pub query: String,
    pub is_task: bool,
}

/// The vocabulary that `?vocab=` names; else the one with the most themata, which the demo's is not
/// while there is another.
fn chosen(visit: &Visit) -> Option<&Hosted> {
    let all = visit
        .catalog
        .vocabularies
        .iter()
        .filter(|v| v.summary.whole.themata > 0);
    let named = visit
        .parameter("vocab")
        .and_then(|id| visit.catalog.get(id));
    named.or_else(|| {
        all.rev()
            .max_by_key(|v| (!v.is_demo(), v.summary.whole.themata))
    })
}

/// A labelled thema in the middle of the hierarchy, if there is one among the first few.
fn sample(vocabulary: &Hosted) -> Option<Resource<'_>> {
    let k = &vocabulary.graph.known;
    let themata = vocabulary
        .graph
        .subjects(k.a, k.thema)
        .take(500)
        .map(|id| vocabulary.resource(id));
    let usable = themata.filter(|thema| thema.iri().is_some() && !thema.is_deprecated());
    usable.min_by_key(|thema| {
        [k.pref_label, k.broader, k.narrower, k.alt_label].map(|link| !thema.has(link))
    })
}

fn written(term: Term<'_>) -> String {
    let mut text = String::new();
    term.write(&mut text);
    text
}

pub(super) fn all(visit: &Visit) -> Vec<Example> {
    let Some((vocabulary, thema)) = chosen(visit).and_then(|v| Some((v, sample(v)?))) else {
        return Vec::new();
    };
    let (graph, language) = (&vocabulary.graph, visit.language(vocabulary));
    let name = vocabulary
        .preference(language)
        .choose(graph, thema.values(graph.known.pref_label));
    let parent = thema
        .links(graph.known.broader)
        .find(|parent| parent.iri().is_some())
        .unwrap_or(thema);
    let other_language = vocabulary
        .languages
        .iter()
        .rfind(|&other| other != language);
    let values = [
        ("THEMA", written(thema.term())),
        ("PARENT", written(parent.term())),
        (
            "NAME",
            name.map_or_else(|| "\"a\"".to_owned(), |name| written(graph.term(name))),
        ),
        ("LANGUAGE", format!("\"{}\"", language.as_str())),
        (
            "OTHER_LANGUAGE",
            format!("\"{}\"", other_language.unwrap_or(language).as_str()),
        ),
        ("GRAPH", format!("<{}>", vocabulary.graph_name())),
    ];
    let is_there = |need: &str| match Prefixes::common().expand(need) {
        Some(iri) => {
            graph.count([
                None,
                Some(graph.find(Term::iri(&iri)).unwrap_or(TermId::ABSENT)),
                None,
            ]) > 0
        }
        None => other_language.is_some(),
    };
    let example = |section: &'static str| {
        let (head, body) = section.split_once('\n')?;
        let mut words = head.split(' ');
        let (id, mut needs) = (words.next()?, words.peekable());
        let task = id
            .strip_prefix("task-")
            .and_then(|number| number.parse::<usize>().ok());
        let query = match task.filter(|_| vocabulary.is_demo()) {
            Some(number) => DEMO_TASKS[number - 1].to_owned(),
            None if needs.peek().is_none() || needs.any(is_there) => fill(body.trim_end(), &values),
            None => return None,
        };
        Some(Example {
            title: visit.ui.text(id),
            query,
            is_task: task.is_some(),
        })
    };
    GENERAL
        .split("\n### ")
        .skip(1)
        .filter_map(example)
        .collect()
}

/// In one pass, so that a `$` within a value stays as it is.
fn fill(template: &str, values: &[(&str, String)]) -> String {
    let mut pieces = template.split('$');
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let found = values
            .iter()
            .find_map(|(name, value)| Some([value.as_str(), piece.strip_prefix(name)?]));
        filled.extend(found.unwrap_or(["$", piece]));
    }
    filled
}
