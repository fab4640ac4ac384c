//! Type-1 queries, with the access points of the Zthes profile and the common ones of Bib-1.

use std::sync::Arc;

use super::ber::Value;
use crate::model::TermKey;
use crate::retrieval::{
    Boolean, Clause, Diagnostic, Index, MOST_BOOLEANS, Pattern, Problem, Query, Relation,
};

const BIB_1: &[u8] = &[3, 1];
const UTILITY: &[u8] = &[3, 11];
const CROSS_DOMAIN: &[u8] = &[3, 12];
const ZTHES: &[u8] = &[3, 13];
const LONGEST_TERM: usize = 1000;

type Sets<'s> = &'s dyn Fn(&str) -> Option<Arc<[TermKey]>>;

fn malformed<T>(what: &str) -> Result<T, Diagnostic> {
    Problem::Syntax.about(what)
}

pub fn query(query: &Value, sets: Sets<'_>) -> Result<Query, Diagnostic> {
    let Some(rpn) = query.get(1).or(query.get(101)) else {
        return Problem::QueryType.about("only type-1 queries are taken");
    };
    match &rpn.children[..] {
        [set, root] => structure(root, set.oid().unwrap_or_default(), sets, &mut 0),
        _ => malformed("a query has an attribute set and a structure"),
    }
}

fn structure(
    node: &Value,
    set: &[u8],
    sets: Sets<'_>,
    booleans: &mut usize,
) -> Result<Query, Diagnostic> {
    match (node.tag, &node.children[..]) {
        (Some(0), [operand]) if operand.tag == Some(31) => sets(&operand.text()).map_or_else(
            || Problem::NoSet.about(operand.text()),
            |set| Ok(Query::Set(set)),
        ),
        (Some(0), [operand]) if operand.tag == Some(102) => clause(operand, set).map(Query::Clause),
        (Some(1), _) if *booleans == MOST_BOOLEANS => Problem::Booleans.about(MOST_BOOLEANS),
        (Some(1), [left, right, operator]) => {
            *booleans += 1;
            let boolean = match operator.children.first().and_then(|own| own.tag) {
                Some(0) => Boolean::And,
                Some(1) => Boolean::Or,
                Some(2) => Boolean::Not,
                _ => return Problem::Proximity.about("proximity"),
            };
            Ok(Query::Boolean(
                structure(left, set, sets, booleans)?.into(),
                boolean,
                structure(right, set, sets, booleans)?.into(),
            ))
        }
        _ => malformed("this is neither a term, a result set nor an operation"),
    }
}

struct Attribute<'v> {
    set: &'v [u8],
    kind: usize,
    /// A number in digits, or a string.
    value: String,
}

fn attribute<'v>(element: &'v Value, set: &'v [u8]) -> Option<Attribute<'v>> {
    let value = element
        .get(121)
        .or_else(|| element.get(224)?.get(1)?.children.first())?;
    Some(Attribute {
        set: element
            .get(1)
            .map_or(set, |own| own.oid().unwrap_or_default()),
        kind: element.get(120)?.number()?,
        value: if value.tag == Some(1) {
            value.text()
        } else {
            value.number()?.to_string()
        },
    })
}

/// `qualifier` is a type of relation, or whether a date is that of creation or modification.
fn access_point(
    Attribute { set, value, .. }: &Attribute<'_>,
    qualifier: &str,
) -> Result<Index, Diagnostic> {
    let is_created = qualifier.eq_ignore_ascii_case("creation");
    Ok(match (*set, value.parse::<u16>().unwrap_or(0)) {
        (BIB_1, 1..=4 | 21 | 25 | 27 | 47 | 58 | 1002 | 1017) | (CROSS_DOMAIN, 1) => Index::Name,
        (BIB_1, 12 | 1007) | (UTILITY, 4) => Index::Id,
        (BIB_1, 1016 | 1035) | (UTILITY, 10 | 11) => Index::Anywhere,
        (BIB_1, 62 | 63) | (CROSS_DOMAIN, 4) => Index::Note,
        (BIB_1, 54) | (UTILITY, 3) => Index::Element("termLanguage"),
        (UTILITY, 1) => Index::Element(if is_created {
            "termCreatedDate"
        } else {
            "termModifiedDate"
        }),
        (UTILITY, 2) => Index::Element(if is_created {
            "termCreatedBy"
        } else {
            "termModifiedBy"
        }),
        (ZTHES, 3) => Index::Admin,
        (ZTHES, 4) if qualifier.is_empty() => {
            return Problem::Combination.about("attribute 2 must give the type of relation");
        }
        (ZTHES, 4) => Index::Related(qualifier.to_owned()),
        (ZTHES, number @ (1 | 2 | 5..=9)) => Index::Element(
            [
                "termQualifier",
                "termType",
                "",
                "",
                "termVocabulary",
                "termCategory",
                "termStatus",
                "termApproval",
                "termSortkey",
            ][usize::from(number) - 1],
        ),
        _ => return Problem::Index.about(value),
    })
}

/// From an AttributesPlusTerm.
pub fn clause(operand: &Value, set: &[u8]) -> Result<Clause, Diagnostic> {
    let attributes = operand.get(44).and_then(|list| {
        list.children
            .iter()
            .map(|element| attribute(element, set))
            .collect::<Option<Vec<_>>>()
    });
    let term = operand
        .get(45)
        .or(operand.get(216))
        .map(|term| term.bytes.clone())
        .or_else(|| Some(operand.get(215)?.number()?.to_string().into()));
    let Some((attributes, term)) = attributes.zip(term) else {
        return malformed("an operand has attributes and a term");
    };
    let term = match String::from_utf8(term) {
        Ok(term) if term.len() > LONGEST_TERM => return Problem::TooLong.about(LONGEST_TERM),
        Ok(term) => term,
        Err(_) => return Problem::Term.about("the term is not in UTF-8"),
    };
    let (mut relation, mut pattern, mut truncation, mut qualifier) =
        (Relation::Phrase, Pattern::default(), "100", "");
    for Attribute { set, kind, value } in &attributes {
        match (*kind, value.as_str()) {
            _ if ![BIB_1, UTILITY, CROSS_DOMAIN, ZTHES].contains(set) => {
                return Problem::ContextSet.about("");
            }
            (2 | 12, word) if word.parse::<u32>().is_err() => qualifier = word,
            (1, _)
            | (2 | 8, "3" | "102")
            | (3, "3")
            | (4, "1" | "2" | "101" | "105" | "106" | "107" | "108")
            | (6, "1") => {}
            (2 | 8, code @ ("1" | "2" | "4" | "5" | "6")) => {
                relation = Relation::Order(["126", "24", "456"].map(|codes| codes.contains(code)))
            }
            (2 | 8, other) => return Problem::Relation.about(other),
            (3, "1" | "2") => pattern.anchors[0] = true,
            (4, "6") => relation = Relation::AllWords,
            (4, "3") | (6, "2" | "3") => relation = Relation::Exact,
            (5, code @ ("1" | "2" | "3" | "100" | "101" | "104")) => truncation = code,
            (5, other) => return Problem::Truncation.about(other),
            (kind, value) => return Problem::Modifier.about(format_args!("{kind}={value}")),
        }
    }
    let masked = match truncation {
        "1" => format!("{term}\0"),
        "2" => format!("\0{term}"),
        "3" => format!("\0{term}\0"),
        "101" => term.replace('#', "\0"),
        "104" => term.replace('?', "\0").replace('#', "\u{1}"),
        _ => term,
    };
    for piece in masked.split_inclusive(['\0', '\u{1}']) {
        pattern.push_text(piece.trim_end_matches(['\0', '\u{1}']));
        if piece.ends_with(['\0', '\u{1}']) {
            pattern.push_mask(piece.ends_with('\0'));
        }
    }
    let index = attributes
        .iter()
        .find(|attribute| attribute.kind == 1)
        .map_or(Ok(Index::Name), |point| access_point(point, qualifier))?;
    Ok(Clause {
        index,
        relation,
        pattern,
    })
}

/// The set of a scan that names none.
pub const USUAL_SET: &[u8] = BIB_1;
