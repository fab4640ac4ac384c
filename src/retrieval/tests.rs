use super::{Query, cql, scan, search};
use crate::fuzzing::{catalog, mutated};
use crate::model::Thesaurus;

/// Each query with the ids that it finds, or with `!` and the number of its diagnostic.
const CASES: [(&str, &str); 45] = [
    ("cats", "2 10"),
    ("dc.title == cats", "2"),
    ("DC.Title = \"КОШКИ\"", "2ru"),
    ("кош*", "2ru"),
    ("*шки", "2ru"),
    ("c?ts not wild", "2"),
    ("\"^wild c*\"", "10"),
    ("\"^cats\"", "2"),
    ("\"cats^\"", "2 10"),
    ("\"cats wild\"", ""),
    ("dc.title all \"cats wild\"", "10"),
    ("title any \"cats felines\"", "2 3 10"),
    ("\"cat\\*\"", ""),
    ("猫", "2zh"),
    ("dc.title == jaguar", "5"),
    ("dc.title exact \"Jaguar (animal)\"", "5"),
    ("zthes.qual = animal", "5"),
    ("rec.identifier = 2ru", "2ru"),
    ("rec.id = \"2*\" and rec.languageCode = rus", "2ru"),
    ("cql.anywhere = purring", "2"),
    ("zthes.nt = 1", "4"),
    ("zthes.nt = 4", "2 5"),
    ("zthes.nt = 1ru", "4"),
    ("zthes.nt any \"1 4\"", "4 2 5"),
    ("zthes.bt = 10", "2"),
    ("zthes.use = 3", "2"),
    ("zthes.uf = 2", "3 6"),
    ("zthes.le = 2", "2ru 2zh"),
    ("zthes.admin = start", "1"),
    ("zthes.type = NL or (zthes.cat = pets and cats)", "4 2"),
    ("rec.creationDate < 2002", "2"),
    ("moggies", ""),
    ("moggies and zthes.status = deactivated", "6"),
    ("> t = \"http://zthes.z3950.org/cql/1.0/\" t.rt = 2", "5"),
    ("dc.author = x", "!16"),
    ("x.title = x", "!15"),
    ("title within x", "!19"),
    ("title =/fuzzy x", "!20"),
    ("a prox b", "!39"),
    ("a and/x b", "!46"),
    ("(a", "!13"),
    ("\"a", "!14"),
    ("a and", "!10"),
    ("\"\"", "!27"),
    ("a sortby title", "!80"),
];

#[test]
fn queries_find_their_terms_or_name_their_fault() {
    let (catalog, _folder) = catalog();
    let thesaurus = Thesaurus::new(&catalog.vocabularies[0]);
    let long = [
        ("(".repeat(40), "!13"),
        ("a or ".repeat(40) + "a", "!38"),
        ("a".repeat(4001), "!12"),
    ];
    for (query, expected) in CASES
        .into_iter()
        .chain(long.iter().map(|(query, fault)| (query.as_str(), *fault)))
    {
        let found = match cql::parse(query).and_then(|query| search(&thesaurus, &query)) {
            Ok(terms) => Vec::from_iter(terms.into_iter().map(|term| thesaurus.id(term))).join(" "),
            Err(diagnostic) => format!("!{}", diagnostic.0.facts().0),
        };
        assert_eq!(found, expected, "{query}");
    }
}

#[test]
fn a_scan_puts_its_starting_point_where_it_is_asked_to() {
    let (catalog, _folder) = catalog();
    let thesaurus = Thesaurus::new(&catalog.vocabularies[0]);
    let Ok(Query::Clause(clause)) = cql::parse("title = felines") else {
        panic!("no clause")
    };
    for (position, expected) in [
        (0, ["Jaguar (animal)", "Wild cats"]),
        (1, ["Felines", "Jaguar (animal)"]),
        (2, ["Cats", "Felines"]),
        (3, ["Animals", "Cats"]),
    ] {
        let names = scan(&thesaurus, &clause, position, 2).unwrap().names;
        assert_eq!(names, expected.map(|name| (name, 1)));
    }
}

#[test]
fn mutated_queries_are_answered_or_refused() {
    let (catalog, _folder) = catalog();
    let thesaurus = Thesaurus::new(&catalog.vocabularies[0]);
    mutated(&CASES.map(|(query, _)| query.into()), 5000, |input| {
        let query = cql::parse(&String::from_utf8_lossy(input));
        if let Ok(Query::Clause(clause)) = &query {
            scan(&thesaurus, clause, input.len() % 4, 3).ok();
        }
        query.and_then(|query| search(&thesaurus, &query)).is_ok()
    });
}
