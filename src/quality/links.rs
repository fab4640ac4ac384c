//! The far ends of links: literals, unknown or deprecated resources, and missing inverses.

use super::Check;
use super::survey::{Survey, grouped};
use crate::store::TermId;

/// The object properties of SKOS and SKOS-XL, and FRSAD's link to a nomen.
const LINKS: &str = "skos:broader skos:narrower skos:related skos:broaderTransitive \
    skos:narrowerTransitive skos:semanticRelation skos:exactMatch skos:closeMatch skos:broadMatch \
    skos:narrowMatch skos:relatedMatch skos:mappingRelation skos:inScheme skos:topConceptOf \
    skos:hasTopConcept skos:member skos:memberList skosxl:prefLabel skosxl:altLabel \
    skosxl:hiddenLabel skosxl:labelRelation frsad:P2003";

/// The links that put a thema of this vocabulary to use.
const USES: [&str; 5] = [
    "skos:broader",
    "skos:narrower",
    "skos:related",
    "skos:hasTopConcept",
    "skos:member",
];

pub(super) fn check(survey: &mut Survey<'_>) {
    literals(survey);
    targets(survey);
    deprecated(survey);
    one_way(survey, Check::OneWayRelated, "skos:related", "skos:related");
    one_way(
        survey,
        Check::OneWayHierarchy,
        "skos:broader",
        "skos:narrower",
    );
    one_way(
        survey,
        Check::OneWayHierarchy,
        "skos:narrower",
        "skos:broader",
    );
}

fn literals(survey: &mut Survey<'_>) {
    let graph = survey.graph;
    let literal = |name| {
        let pairs = graph.pairs(survey.term(name));
        pairs
            .filter(|&(_, value)| graph.is_literal(value))
            .map(move |pair| (pair, name))
    };
    let found: Vec<_> = grouped(LINKS.split(' ').flat_map(literal)).collect();
    for ((subject, value), names) in found {
        // One statement can imply others, as `topConceptOf` implies `inScheme`.
        let is_stated = |name: &&&str| graph.is_stated([subject, survey.term(name), value]);
        let mut stated: Vec<&&str> = names.iter().filter(is_stated).collect();
        if stated.is_empty() {
            stated.extend(names.first());
        }
        for name in stated {
            survey.note(Check::LiteralForLink, &[subject], &[value], name);
        }
    }
}

fn targets(survey: &mut Survey<'_>) {
    let by_target = |name| survey.links(name).map(move |(from, to)| (to, (from, name)));
    // Asked once a target, since the answer can take a look at every link to it.
    let unknown: Vec<_> = grouped(USES.into_iter().flat_map(by_target))
        .filter(|&(target, _)| !survey.resource(target).is_described())
        .collect();
    for (target, links) in unknown {
        let mut names: Vec<&str> = links.iter().map(|&(_, name)| name).collect();
        names.sort_unstable();
        names.dedup();
        let mut resources = vec![target];
        resources.extend(links.iter().map(|&(from, _)| from));
        resources.dedup();
        let detail = format!("the first is the target of {}", names.join(" and "));
        survey.note(Check::DanglingTarget, &resources, &[], &detail);
    }
    let members = survey
        .links("skos:inScheme")
        .map(|(member, scheme)| (scheme, member));
    for (scheme, _) in grouped(members) {
        if !survey.resource(scheme).is_scheme() {
            survey.note(Check::UndeclaredScheme, &[scheme], &[], "");
        }
    }
}

fn deprecated(survey: &mut Survey<'_>) {
    for name in USES.into_iter().chain(["dct:subject", "frsad:P2001"]) {
        let detail = format!("the first has the second as {name}");
        for (user, used) in survey.links(name) {
            // A deprecated thema may still say where it stood.
            let link = [user, survey.term(name), used];
            if name == "skos:narrower" && !survey.graph.is_stated(link) {
                continue;
            }
            if survey.resource(used).is_deprecated() && !survey.resource(user).is_deprecated() {
                survey.note(Check::DeprecatedInUse, &[user, used], &[], &detail);
            }
        }
    }
}

/// Publishing adds the inverses, so it is a fault only where the source means to state them.
fn one_way(survey: &mut Survey<'_>, check: Check, name: &str, inverse: &str) {
    let (graph, forth, back) = (survey.graph, survey.term(name), survey.term(inverse));
    let stated = survey
        .links(name)
        .filter(|&(a, b)| a != b && graph.is_stated([a, forth, b]));
    let (both, single): (Vec<(TermId, TermId)>, Vec<_>) =
        stated.partition(|&(a, b)| graph.is_stated([b, back, a]));
    if !both.is_empty() {
        let detail = format!("the first has the second as {name}");
        for (a, b) in single {
            survey.note(check, &[a, b], &[], &detail);
        }
    }
}
