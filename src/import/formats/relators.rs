//! The words and codes by which records say what someone did.

/// Each of our roles, with MARC's codes, UNIMARC's numbers, and the usual words.
const ROLES: &[(&str, &[&str])] = &[
    (
        "author",
        &[
            "aut",
            "070",
            "author",
            "joint author",
            "verfasser",
            "verfasserin",
            "auteur",
            "автор",
        ],
    ),
    (
        "creator",
        &[
            "cre",
            "cmp",
            "art",
            "pht",
            "230",
            "creator",
            "composer",
            "artist",
            "photographer",
        ],
    ),
    (
        "editor",
        &[
            "edt",
            "340",
            "editor",
            "ed",
            "eds",
            "joint editor",
            "herausgeber",
            "herausgeberin",
            "hrsg",
            "ред",
        ],
    ),
    (
        "translator",
        &[
            "trl",
            "730",
            "translator",
            "tr",
            "trans",
            "übersetzer",
            "übersetzerin",
            "übers",
            "пер",
        ],
    ),
    ("compiler", &["com", "220", "compiler", "comp", "сост"]),
    ("illustrator", &["ill", "440", "illustrator", "illus"]),
    (
        "performer",
        &["prf", "nrt", "act", "590", "performer", "narrator", "actor"],
    ),
    ("reviewer", &["rev", "675", "reviewer"]),
    ("publisher", &["pbl", "650", "publisher"]),
    ("sponsor", &["spn", "fnd", "723", "sponsor", "funder"]),
    ("rights-holder", &["cph", "copyright holder"]),
    ("curator", &["cur", "curator"]),
    ("contributor", &["ctb", "205", "contributor"]),
];

pub fn role(text: &str) -> Option<&'static str> {
    let text = crate::model::local_name(text)
        .trim_matches(|c: char| !c.is_alphanumeric())
        .to_lowercase();
    let found = ROLES
        .iter()
        .find(|(_, words)| words.contains(&text.as_str()));
    found.map(|(role, _)| *role)
}
