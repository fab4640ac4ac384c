//! Real vocabularies, which are not part of the repository.

use std::collections::BTreeSet;
use std::fs::File;

use flate2::read::GzDecoder;
use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::sparql::{QueryResults, SparqlEvaluator};
use oxigraph::store::Store;

use crate::support::{Project, shared};

const REMOTE_CONTEXT: &str = "openactive-activity-list.jsonld.gz";

fn vocabulary(name: &str) -> String {
    shared("corpus/vocabularies")
        .join(name)
        .display()
        .to_string()
}

#[test]
#[ignore = "needs the shared corpus"]
fn a_remote_context_is_named_with_the_option_that_replaces_it() {
    Project::new()
        .run(&["load", &vocabulary(REMOTE_CONTEXT)])
        .fails(1, &["https://openactive.io/", "--context"]);
}

#[test]
#[ignore = "needs the shared corpus"]
fn with_everything_in_one_store_a_join_across_the_italian_vocabularies_is_right() {
    let project = Project::new();
    for entry in shared("corpus/vocabularies").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if (name.ends_with(".gz") || name.ends_with(".rdf")) && name != REMOTE_CONTEXT {
            project.run(&["load", &vocabulary(&name)]).succeeds();
        }
    }
    let oracle = Store::new().unwrap();
    for (name, syntax) in [
        ("it-academic-disciplines.jsonld.gz", "jsonld"),
        ("it-subject-disciplines.rdf.gz", "rdf"),
    ] {
        let parser = RdfParser::from_format(RdfFormat::from_extension(syntax).unwrap());
        oracle
            .load_from_reader(
                parser,
                GzDecoder::new(File::open(vocabulary(name)).unwrap()),
            )
            .unwrap();
    }
    let query = "PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
        SELECT ?a ?b ?here ?there {
          ?a skos:relatedMatch ?b ; skos:prefLabel ?here . ?b skos:prefLabel ?there .
          FILTER(STRSTARTS(STR(?a), 'https://w3id.org/italia/') && LANG(?here) = 'it' && LANG(?there) = 'it')
        }";
    let evaluated = SparqlEvaluator::new()
        .parse_query(query)
        .unwrap()
        .on_store(&oracle)
        .execute();
    let Ok(QueryResults::Solutions(solutions)) = evaluated else {
        panic!("the oracle gave no solutions");
    };
    let row = |solution: oxigraph::sparql::QuerySolution| {
        solution
            .iter()
            .map(|(_, term)| term.to_string())
            .collect::<Vec<_>>()
            .join("\t")
    };
    let expected: BTreeSet<String> = solutions.map(|solution| row(solution.unwrap())).collect();
    assert_eq!(expected.len(), 447);

    let server = project.serve(&[]);
    assert_eq!(server.get("/health").json()["vocabularies"], 16);
    let mut rows = server.select(query);
    rows.sort();
    assert_eq!(rows, Vec::from_iter(expected));
}
