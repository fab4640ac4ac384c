//! The TeX in a BibTeX field that the library leaves as it stands, or misreads.

use std::sync::LazyLock;

use regex::{Captures, Regex};

static MARKUP: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r#"(?x)
        \\(?<accent>[`'^"~=.]|[uvHr]\b)\s*\\(?<dotless>[ij])\b\s*
      | \\url\{(?<url>[^{}]*)\}
      | (?<font>\\(?:text(?:it|bf|sc|tt|rm|sf|sl|up|normal|superscript|subscript)|emph|mkbibemph|mbox|underline|NoCaseChange
          |em|it|bf|sc|tt|rm|sl|sf|itshape|bfseries|scshape|ttfamily|relax|protect)\b\s*)
      | (?<kept>\\.|\$[^$]*\$|/~)
      | ~"#;
    Regex::new(pattern).expect("the pattern is valid")
});

/// Without changes of font, and with ties as spaces. Formulas stay.
pub fn plain(text: &str) -> String {
    let replace = |found: &Captures<'_>| match (found.name("accent"), found.name("url")) {
        (Some(accent), _) => format!("\\{}{{{}}}", accent.as_str(), &found["dotless"]),
        (_, Some(url)) => address(url.as_str())
            .replace('-', "{-}")
            .replace('~', "{\\textasciitilde}"),
        _ if found.name("font").is_some() => String::new(),
        _ => found
            .name("kept")
            .map_or(" ", |kept| kept.as_str())
            .to_owned(),
    };
    MARKUP.replace_all(text, replace).into_owned()
}

/// A URL or a DOI is to be taken as it stands, but many programs escape it like any text.
pub fn address(text: &str) -> String {
    let text = text.trim();
    let text = text.strip_prefix("\\url").unwrap_or(text);
    text.replace("\\textasciitilde", "~")
        .replace("\\textunderscore", "_")
        .replace(['\\', '{', '}'], "")
}

/// With each `and` between names in lower case, since BibTeX takes any.
pub fn names(text: &str) -> String {
    let mut depth = 0;
    let word = |word: &'_ str| {
        let is_joint = depth == 0 && word.eq_ignore_ascii_case("and");
        depth = (depth + word.matches('{').count()).saturating_sub(word.matches('}').count());
        if is_joint { "and" } else { word }.to_owned()
    };
    Vec::from_iter(text.split_whitespace().map(word)).join(" ")
}
