//! Thesauri in spreadsheets.

use std::io::Write;

use crate::support::{Project, Run};

/// Each thema as `name < parents = other names`, in order.
pub fn outline(project: &Project, id: &str) -> String {
    let query = format!(
        "SELECT ?name ?other FROM <urn:x-themata:{id}> {{ ?c a skos:Concept ; skos:prefLabel ?name FILTER(LANG(?name) IN ('', 'en'))
           {{}} UNION {{ ?c skos:broader/skos:prefLabel ?up FILTER(LANG(?up) IN ('', 'en')) BIND(CONCAT('<', ?up) AS ?other) }}
           UNION {{ ?c skos:altLabel ?alt BIND(CONCAT('=', ?alt) AS ?other) }} }} ORDER BY STR(?name) ?other"
    );
    let rows = project
        .run(&["query", &query, "--format", "tsv"])
        .succeeds()
        .out
        .replace('"', "")
        .replace("@en", "");
    let part = |row: &str| match row.split_once('\t').unwrap() {
        (name, "") => format!("; {name}"),
        (_, other) => format!(" {other}"),
    };
    rows.lines()
        .skip(1)
        .map(part)
        .collect::<String>()
        .split_off(2)
}

fn load(name: &str, content: impl AsRef<[u8]>) -> (Project, Run) {
    let project = Project::new();
    let run = project.write(name, content).run(&[
        "load",
        name,
        "--id",
        "v",
        "--base",
        "http://ex.org/v/",
    ]);
    (project, run)
}

#[test]
fn every_layout_gives_the_same_hierarchy() {
    for table in [
        "id,prefLabel@en,broader\n1,Animals,\n2,Cats,1\n3,Lions,2\n4,Dogs,1",
        "My thesaurus;;\n;;\n TERM ;Broader Term;SN\nLions;cats;\n\nCats;Animals;\nDogs;Animals;\nAnimals;;",
        "Term\tNT\nAnimals\tCats; Dogs\nCats\tLions\nDogs\nLions",
        "Code,Label (en),Parent code\n1,Animals,\n1.1,Cats,1\n1.10,Dogs,1\n1.1.1,Lions,1.1",
        "URI,skos:prefLabel@en,^skos:broader\nhttp://e.org/a,Animals,\"http://e.org/c, http://e.org/d\"\nhttp://e.org/c,Cats,http://e.org/l\nhttp://e.org/d,Dogs\nhttp://e.org/l,Lions",
        "Level 1,Level 2,Level 3\nAnimals,Cats,Lions\nAnimals,Dogs,",
        "id,L1,L2,L3\na,Animals\nc,,Cats\nl,,,Lions\nd,,Dogs",
        "concept,concept,concept\nAnimals\n,Cats\n,,Lions\n,Dogs",
        "level,term\n1,Animals\n2,Cats\n3,Lions\n2,Dogs",
        "Animals\n\tCats\n\t\tLions\n\tDogs",
        "Animals\n  Cats\n    Lions\n  Dogs",
        "Level 1 Name,Level 2 Name,Level 3 Term\nAnimals,Cats,Lions\nAnimals,Dogs,",
        "Term,Relationship,Related term\nAnimals,NT,Cats\n,NT,Dogs\nLions,BT,Cats",
        "Related term,Note,Relationship,Term\nCats,,NT,Animals\nAnimals,tame,BT,Dogs\nCats,,BT,Lions",
        "Animals\n  NT Cats\n     Dogs\n\nLions\n  BT Cats",
        "1 Animals\n1.1 Cats\n1.1.1 Lions\n1.2 Dogs",
        "Term\nAnimals\n. Cats\n.. Lions\n. Dogs",
    ] {
        let (project, run) = load(
            if table.starts_with("Animals") || table.starts_with("1 ") {
                "v.txt"
            } else {
                "v.csv"
            },
            table,
        );
        run.succeeds();
        assert_eq!(
            outline(&project, "v"),
            "Animals; Cats <Animals; Dogs <Animals; Lions <Cats",
            "{table}"
        );
    }
}

#[test]
fn non_preferred_rows_and_lists_become_names() {
    let (project, _) = load(
        "v.csv",
        "Term,UF,USE,BT\n\"Cats, wild\",Lynxes; Pumas,,\nWildcats,,\"Cats, wild\",\nManuls,,,\"Cats, wild\"",
    );
    assert_eq!(
        outline(&project, "v"),
        "Cats, wild =Lynxes =Pumas =Wildcats; Manuls <Cats, wild"
    );
}

#[test]
fn codes_stay_text_and_iris_do_not_depend_on_the_order_of_rows() {
    for (header, rows) in [
        ("id,label,notation", ["007,Bond,1.10", "7,Seven,1.1"]),
        ("term,bt", ["Black holes,Café", "Café,"]),
    ] {
        let (project, _) = load("v.csv", [header, rows[0], rows[1]].join("\n"));
        assert_eq!(
            project.source("v"),
            load("v.csv", [header, rows[1], rows[0]].join("\r\n"))
                .0
                .source("v")
        );
        assert!(
            header != "id,label,notation"
                || project
                    .source("v")
                    .contains("v/007> <http://www.w3.org/2004/02/skos/core#notation> \"1.10\" .")
        );
    }
}

#[test]
fn what_is_ambiguous_or_unknown_is_named_with_its_cell() {
    for (table, saying) in [
        (
            "id,label,broader\n1,Mercury,\n2,Mercury,\n\n3,Ore,Mercury",
            ["row 5, column C", "row 2 or that in row 3"],
        ),
        (
            "id,label\n1,Cats\n1,Dogs",
            ["row 3, column B", "\"Cats\" in row 2"],
        ),
        (
            "level 1,level 2,level 3\nAnimals,,Lions",
            ["row 2, column C", "nothing in the level above"],
        ),
    ] {
        load("v.csv", table).1.fails(1, &saying);
    }
    let (project, run) = load("v.csv", "term,colour,bt\nCats,black,Pets");
    let warnings = run.succeeds().err;
    assert!(
        warnings.contains("column B has the unknown header \"colour\"")
            && warnings.contains("row 2, column C: no row has"),
        "{warnings}"
    );
    assert!(project.source("v").contains("broaderHeading> \"Pets\""));
    project
        .run(&["load", "v.csv", "--strict"])
        .fails(1, &["colour"]);
}

#[test]
fn a_workbook_is_read_as_it_shows() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let format = rust_xlsxwriter::Format::new;
    workbook
        .add_worksheet()
        .write(0, 0, "Read me first")
        .unwrap();
    let sheet = workbook.add_worksheet().set_name("Terms").unwrap();
    sheet.write_row(1, 1, ["ID", "Term", "Notation"]).unwrap();
    for (row, name, indent) in [(2, "Animals", 0), (3, "Cats", 1)] {
        sheet
            .write_with_format(row, 1, row + 4, &format().set_num_format("000"))
            .unwrap();
        sheet
            .write_with_format(row, 2, name, &format().set_indent(indent))
            .unwrap();
    }
    sheet
        .write_with_format(3, 3, 1.1, &format().set_num_format("0.00"))
        .unwrap();

    let cell = |text: &str| format!("<t:table-cell o:value='1'><x:p>{text}</x:p></t:table-cell>");
    let rows = [
        ["ID", "Term", "Notation"],
        ["006", "Animals", ""],
        ["007", "<x:s x:c='2'/>C<x:span>at</x:span>s", "1.10"],
    ];
    let rows = rows.map(|row| {
        format!(
            "<t:table-row>{}<t:table-cell t:number-columns-repeated='16000'/></t:table-row>",
            row.map(cell).concat()
        )
    });
    let mut ods = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in [
        ("META-INF/manifest.xml", String::new()),
        (
            "content.xml",
            format!(
                "<t:table t:name='Terms'>{}<t:table-row t:number-rows-repeated='1000000'/></t:table>",
                rows.concat()
            ),
        ),
    ] {
        ods.start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        ods.write_all(content.as_bytes()).unwrap();
    }
    for bytes in [
        workbook.save_to_buffer().unwrap(),
        ods.finish().unwrap().into_inner(),
    ] {
        let (project, run) = load("book", bytes);
        run.succeeds();
        assert_eq!(outline(&project, "v"), "Animals; Cats <Animals");
        assert!(
            project
                .source("v")
                .contains("v/007> <http://www.w3.org/2004/02/skos/core#notation> \"1.10\" .")
        );
    }
}

#[test]
fn no_exported_cell_is_a_formula() {
    let project = Project::with(&[(
        "v",
        ":a a skos:Concept ; skos:prefLabel '=1+1'@en ; skos:notation '-0943' .",
    )]);
    let csv = project
        .run(&["export", "v", "--format", "csv"])
        .succeeds()
        .out;
    assert!(csv.contains(",'=1+1,'-0943,"), "{csv}");
}
