//! The habits of other programs that write bibliographic records and thesauri.

use crate::support::{Project, Run};

/// The source as N-Triples, with each IRI cut to its last part.
fn load(name: &str, content: &str) -> (String, Run) {
    let project = Project::new();
    let run = project
        .write(name, content)
        .run(&["load", name, "--id", "v"])
        .succeeds();
    let short = |term: &'_ str| match term.strip_prefix('<').and_then(|iri| iri.strip_suffix('>')) {
        Some(iri) => iri.rsplit(['/', '#', ':']).next().unwrap().to_owned(),
        None => term.to_owned(),
    };
    let source = project.source("v");
    let lines = source
        .lines()
        .map(|line| Vec::from_iter(line.split(' ').map(short)).join(" ") + "\n");
    (lines.collect(), run)
}

#[track_caller]
fn assert_states(name: &str, content: &str, statements: &[&str]) -> Run {
    let (source, run) = load(name, content);
    for statement in statements {
        assert!(
            source.contains(statement),
            "{statement} in\n{source}{}",
            run.err
        );
    }
    run
}

/// Each record is a leader and then fields, a line each, with `$` before each subfield.
fn marcxml(records: &[&str]) -> String {
    let field = |line: &str| match line.split_once(" $") {
        None => format!(
            "<controlfield tag='{}'>{}</controlfield>",
            &line[..3],
            &line[4..]
        ),
        Some((tag, subfields)) => {
            let subfield =
                |text: &str| format!("<subfield code='{}'>{}</subfield>", &text[..1], &text[1..]);
            format!(
                "<datafield tag='{tag}'>{}</datafield>",
                String::from_iter(subfields.split('$').map(subfield))
            )
        }
    };
    let record = |record: &&str| {
        let (leader, fields) = record.split_once('\n').unwrap();
        let fields = String::from_iter(fields.lines().map(str::trim).map(field));
        format!("<record><leader>00000{leader}</leader>{fields}</record>")
    };
    format!(
        "<collection>{}</collection>",
        String::from_iter(records.iter().map(record))
    )
}

#[test]
fn tex_becomes_text_and_addresses_stay_as_they_are() {
    assert_states(
        "v.bib",
        r#"@article{de la Cruz2020,
            title = {\textit{E. coli} {\em in vivo}, Fig.~1},
            author = {Garc{\'\i}a, Ana AND Mar\'\i a Ruiz and Ji\v r\'\i{} Vesel\'y and Li Wei 0002 and {Salt AND Sea}},
            doi = {10.1/a\_1}, url = {https://e.org/~u/a\_b--c}, note = {At \url{http://e.org/~u--v}},
            langid = {ngerman}, author_keywords = {cats; dogs}}"#,
        &[
            r#"title "E. coli in vivo, Fig. 1""#,
            r#"name "Ana García""#,
            r#"name "María Ruiz""#,
            r#"name "Jiří Veselý""#,
            r#"familyName "Wei""#,
            r#"name "Salt AND Sea""#,
            r#"doi "10.1/a_1""#,
            "page a_b--c ",
            r#"comment "At http://e.org/~u--v""#,
            r#"language "de""#,
            r#"label "dogs""#,
            r#"citationKey "delaCruz2020""#,
        ],
    );
}

#[test]
fn several_values_of_one_ris_tag_stay_apart() {
    assert_states(
        "v.ris",
        "TY  - JOUR\nTI  - T\nAU\u{a0} – Roe, Rita, Jr.\nSN  - 1111-2222\n3333-4444 (ISSN); 978-316148410-0 (ISBN)\n\
         UR  - https://e.org/a\nhttps://e.org/b\nER  - ",
        &[
            r#"issn "1111-2222""#,
            r#"issn "3333-4444""#,
            r#"isbn "978-316148410-0""#,
            "page a ",
            "page b ",
            r#"name "Rita Roe Jr.""#,
        ],
    );
}

#[test]
fn marc_records_of_both_families_are_read_whole_from_one_file() {
    let run = assert_states(
        "v.xml",
        &marcxml(&[
            "nab\n001 1\n245 $a&lt;&lt;Die&gt;&gt; Katze\n653 $acats$adogs\n700 $aRoe, R.$eeditor,$etranslator.
             773 $tPets$gVol. 3, no. 2, p. 10-20$x1234-5679\n880 $6700-01$aРоу, Р.",
            "nam\n001 2\n008 900101\n100 $a19900101d1990\n200 $a\u{88}L'\u{89}altra faccia$hTome 1$iLa mer",
        ]),
        &[
            r#"title "Die Katze""#,
            r#"label "cats""#,
            r#"label "dogs""#,
            "role editor",
            "role translator",
            r#"volume "3""#,
            r#"issue "2""#,
            r#"pageEnd "20""#,
            r#"issn "1234-5679""#,
            r#"title "L'altra faccia. Tome 1, La mer""#,
        ],
    );
    assert!(run.err.contains("880 for 700"), "{run:?}");
}

#[test]
fn a_deleted_record_and_a_partial_harvest_are_reported() {
    let records = marcxml(&["nam\n245 $aKept", "dam\n245 $aWithdrawn"]);
    let harvest = |token| {
        format!(
            "<OAI-PMH><ListRecords>{records}<resumptionToken>{token}</resumptionToken>\n</ListRecords></OAI-PMH>"
        )
    };
    let (source, run) = load("v.xml", &harvest("more"));
    assert!(source.contains("Kept") && !source.contains("Withdrawn"));
    assert!(
        run.err.contains("marked as deleted") && run.err.contains("one page of a longer"),
        "{run:?}"
    );
    assert!(!load("v.xml", &harvest("")).1.err.contains("one page"));

    let packed =
        "<searchRetrieveResponse><recordData>&lt;record/&gt;</recordData></searchRetrieveResponse>";
    Project::new()
        .write("v.xml", packed)
        .run(&["load", "v.xml"])
        .fails(1, &["recordPacking=xml"]);
}

#[test]
fn a_class_that_lists_all_its_ancestors_is_under_the_last() {
    assert_states(
        "v.xml",
        &marcxml(&[
            "nw\n153 $aA$jGeneral",
            "nw\n153 $aAA$jLists$eA$hGeneral",
            "nw\n153 $aAA1$jJournals$eA$hGeneral$eAA$hLists",
        ]),
        &["AA1 broader AA ", "AA broader A "],
    );
}

#[test]
fn markup_inside_a_text_and_empty_elements_lose_nothing() {
    assert_states(
        "v.xml",
        "<mods><titleInfo><title><i>E. coli</i> <b>grows</b></title></titleInfo><abstract><p>One <i>two</i>.</p><p>Three</p></abstract>
         <subject valueURI='http://e.org/cats'/><relatedItem type='host'><identifier type='issn'>1</identifier></relatedItem></mods>",
        &[r#"title "E. coli grows""#, r#"abstract "One two. Three""#, "subject cats", "type journal-article"],
    );
    assert_states(
        "v.xml",
        "<Publication xmlns='https://www.openaire.eu/cerif-profile/1.1/' id='1'><Authors>
         <Author><DisplayName>Roe, R.</DisplayName><Person/></Author><Author><DisplayName>Doe, J.</DisplayName><Person/></Author>
         </Authors></Publication>",
        &[r#"name "R. Roe""#, r#"name "J. Doe""#],
    );
}

#[test]
fn a_zthes_variant_without_a_record_is_in_the_language_of_its_term() {
    assert_states(
        "v.xml",
        "<Zthes><term><termId>1</termId><termName>Gato</termName><termLanguage>es</termLanguage>
         <relation><relationType>UF</relationType><termId>2</termId><termName>Minino</termName></relation></term></Zthes>",
        &[r#""Minino"@es"#],
    );
}

#[test]
fn a_reference_manager_s_table_is_one_of_works() {
    assert_states(
        "v.csv",
        "Key,Publication Year,Author,Title,Publication Title,Date,Manual Tags\nK1,2020,\"Doe, J; Roe,\nR\",On cats,Pets,2020-05,cats; pets",
        &[
            "K1 type Publication",
            r#"name "J Doe""#,
            r#"container "Pets""#,
            r#"label "pets""#,
        ],
    );
}

#[test]
fn a_term_to_use_may_be_several_or_missing() {
    let run = assert_states(
        "v.csv",
        "Term,USE\nCats,\nFood,\nCat food,Cats + Food\nMoggies,Catz",
        &[
            r#"Cats altLabel "Cat food""#,
            r#"Food altLabel "Cat food""#,
            r#"Moggies prefLabel "Moggies""#,
            "Moggies deprecated",
        ],
    );
    assert!(run.err.contains("Catz"), "{run:?}");
}

#[test]
fn skos_play_s_options_are_no_part_of_a_property() {
    let run = assert_states(
        "v.csv",
        "URI,skos:prefLabel,dct:hasPart(lookupColumn=skos:prefLabel),\"dct:date(subjectColumn=\"\"C\"\")\"\n\
         http://e.org/a,A,B,2020\nhttp://e.org/b,B",
        &["a hasPart b "],
    );
    assert!(
        run.err.contains("column D has the unknown header"),
        "{run:?}"
    );
}

#[test]
fn tags_under_a_term_may_go_on_over_lines() {
    let run = assert_states(
        "v.txt",
        "Cats, wild\n  SN Not tame,\n     and never were.\n  UF Felines\n     Wildcats\n  RT: Dogs\n  XY: odd\n\nMoggies\n  USE Cats, wild\n",
        &[
            r#"scopeNote "Not tame, and never were.""#,
            r#"altLabel "Wildcats""#,
            r#"altLabel "Moggies""#,
            "related Dogs",
            r#"prefLabel "Cats, wild""#,
        ],
    );
    assert!(run.err.contains("\"XY\""), "{run:?}");
}

#[test]
fn a_vocexcel_workbook_s_help_is_no_thema() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, rows) in [
        ("Documentation", "Term|Definition\nIRI|How a thing is known"),
        (
            "Concept Scheme",
            "Property|Value|Notes\nVocabulary IRI*|http://e.org/s|Its IRI\nPreferred Label*|Pets|Title\nDefinition*|All|Note",
        ),
        (
            "Concepts",
            "Concept IRI*|Preferred Label*|Alternate Label|Broader Concept IRI\nIts own IRI|What it is called\nex:a|Animals\nex:c|Cats|Felines, Moggies|ex:a",
        ),
        (
            "Additional Concept Properties",
            "Concept IRI|Exact Match IRI\nex:c|http://o.org/cat",
        ),
        (
            "Collections",
            "Collection IRI*|Preferred Label*|Members IRIs*\n|What it is called\nex:g|Group|ex:a, ex:c",
        ),
        ("Prefixes", "Prefix|Namespace\nex|http://e.org/"),
    ] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        for (row, number) in rows.lines().zip(0..) {
            sheet.write_row(number, 0, row.split('|')).unwrap();
        }
    }
    let project = Project::new();
    let run = project
        .write("v.xlsx", workbook.save_to_buffer().unwrap())
        .run(&["load", "v.xlsx"])
        .succeeds();
    assert!(
        run.out.contains("2 themata") && run.out.contains("1 warning"),
        "{run:?}"
    );
    assert_eq!(
        crate::tables::outline(&project, "v"),
        "Animals; Cats <Animals =Felines =Moggies"
    );
    let source = project.source("v");
    assert!(
        source.contains("exactMatch> <http://o.org/cat>")
            && source.contains("member> <http://e.org/c>")
    );
}
