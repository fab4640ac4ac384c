//! Terms as nomina, and their relations as those of themata.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::structure::{Part, Resolved, standard};
use crate::import::emit::{Emit, escaped, readable};
use crate::import::xml::Element;
use crate::records::zthes::{self, DUBLIN_CORE, HIDDEN, NOTES, Note, Relation};
use crate::records::{MAPPINGS, is_web_address};

/// How many node labels, within each other, a term can be from its broader term.
const MOST_NODE_LABELS: usize = 32;

pub fn describe_whole(thes: &Element, scheme: &str, emit: &mut Emit<'_, '_>) {
    for child in &thes.children {
        match DUBLIN_CORE.split(' ').find(|name| child.is(name)) {
            Some(name) => emit.text(
                scheme,
                &format!("dct:{name}"),
                &child.paragraphs(),
                child.attribute("lang"),
            ),
            None if child.is("thesNote") => {
                let label = child.attribute("label").unwrap_or_default().to_owned();
                note(
                    scheme,
                    &Note {
                        label,
                        text: child.paragraphs(),
                        ..Note::default()
                    },
                    None,
                    emit,
                );
            }
            None => emit.unread(&child.name),
        }
    }
}

/// A label that SKOS has no property for becomes a property of the thesaurus's own.
fn note(
    subject: &str,
    Note { label, vocab, text }: &Note,
    language: Option<&str>,
    emit: &mut Emit<'_, '_>,
) {
    let property = match NOTES
        .iter()
        .find(|(known, _)| known == label && vocab.is_empty())
    {
        Some((_, "skos:notation")) => return emit.text(subject, "skos:notation", text, None),
        Some((_, property)) => (*property).to_owned(),
        None => {
            let property = format!(
                "{}note/{}",
                emit.base,
                readable(format!("{label} {vocab}").trim())
            );
            let word = label.split(' ').next().unwrap_or_default();
            let is_like = |known: &str| {
                known.eq_ignore_ascii_case(word)
                    || (known.is_empty() && word.eq_ignore_ascii_case("scope"))
            };
            let wider = NOTES[..7]
                .iter()
                .find(|(known, _)| is_like(known))
                .map_or("skos:note", |(_, property)| property);
            if emit.is_new(&property) {
                emit.link(
                    &property,
                    "rdfs:subPropertyOf",
                    &crate::store::ns::expand(wider),
                );
                emit.text(&property, "rdfs:label", label, None);
                emit.text(&property, "term:valuesFrom", vocab, None);
            }
            property
        }
    };
    emit.text(subject, &property, text, language);
}

struct Writer<'w, 'o, 'a> {
    thesaurus: &'w Resolved,
    emit: &'w mut Emit<'o, 'a>,
    /// The terms whose thema has no other preferred term.
    is_alone: Vec<bool>,
    /// The node labels and terms directly above each.
    above: HashMap<usize, BTreeSet<usize>>,
}

pub fn state(thesaurus: &Resolved, scheme: &str, emit: &mut Emit<'_, '_>) {
    let mut writer = Writer {
        thesaurus,
        emit,
        is_alone: vec![true; thesaurus.terms.len()],
        above: HashMap::new(),
    };
    for (term, &leader) in thesaurus
        .leaders
        .iter()
        .enumerate()
        .filter(|&(term, &leader)| term != leader)
    {
        (writer.is_alone[term], writer.is_alone[leader]) = (false, false);
    }
    for (lower, upper) in thesaurus.both_ways("BT", "NT") {
        if ![lower, upper]
            .iter()
            .any(|&term| thesaurus.parts[term] == Part::NonPreferred)
        {
            writer
                .above
                .entry(thesaurus.leaders[lower])
                .or_default()
                .insert(thesaurus.leaders[upper]);
        }
    }
    let mut is_current = vec![false; thesaurus.terms.len()];
    for (place, term) in thesaurus.terms.iter().enumerate() {
        is_current[thesaurus.leaders[place]] |= !term
            .has("termStatus", &["deactivated", "deleted"])
            && !term.has("termUpdate", &["delete"]);
    }
    for (place, term) in thesaurus.terms.iter().enumerate() {
        writer.emit.place =
            crate::import::place::Place::named(format!("term {}", term.id), &term.name);
        writer.nomen(place);
        term.relations
            .iter()
            .for_each(|relation| writer.relation(place, relation));
        if thesaurus.leaders[place] == place && thesaurus.parts[place] != Part::NonPreferred {
            writer.thema(place, scheme, is_current[place]);
        }
    }
}

impl Writer<'_, '_, '_> {
    fn thema_iri(&self, term: usize) -> String {
        self.emit
            .iri_for(&self.thesaurus.terms[self.thesaurus.leaders[term]].id)
    }

    fn nomen_iri(&self, term: usize) -> String {
        format!(
            "{}term/{}",
            self.emit.base,
            escaped(&self.thesaurus.terms[term].id)
        )
    }

    fn nomen(&mut self, place: usize) {
        let (all, nomen) = (self.thesaurus, self.nomen_iri(place));
        let (term, part, tag) = (
            &all.terms[place],
            all.parts[place],
            all.tags[place].as_deref(),
        );
        let other = if term.has("termCategory", &[HIDDEN]) {
            "skosxl:hiddenLabel"
        } else {
            "skosxl:altLabel"
        };
        let (owners, role, implied) = match part {
            Part::Preferred => (&[place][..], "skosxl:prefLabel", "PT"),
            Part::NodeLabel => (&[place][..], "skosxl:prefLabel", "NL"),
            Part::Second => (&[place][..], other, ""),
            Part::NonPreferred => (&all.uses[place][..], other, "ND"),
        };
        let owners: Vec<String> = owners.iter().map(|&owner| self.thema_iri(owner)).collect();
        let emit = &mut *self.emit;
        owners
            .iter()
            .for_each(|owner| emit.link(owner, role, &nomen));
        emit.nomen(&nomen, &term.full_name(), tag);
        emit.text(&nomen, "term:id", &term.id, None);
        emit.text(&nomen, "term:qualifier", &term.qualifier, None);
        let kind = if part == Part::Second && term.kind.is_empty() {
            "PT"
        } else {
            &term.kind
        };
        if kind != implied {
            emit.text(&nomen, "term:type", kind, None);
        }
        if tag != Some(&term.language) {
            emit.text(&nomen, "term:language", &term.language, None);
        }
        for (element, property) in zthes::fields() {
            for text in term.all(element).filter(|&text| text != HIDDEN) {
                match element.ends_with("Date") {
                    true => emit.date(&nomen, property, text),
                    false => emit.text(&nomen, property, text, None),
                }
            }
        }
        let noted = if role == "skosxl:prefLabel" {
            &owners[0]
        } else {
            &nomen
        };
        term.notes
            .iter()
            .for_each(|own| note(noted, own, tag, emit));
        for [database, field, hits] in &term.postings {
            let postings = emit.blank(&nomen, "term:postings");
            emit.text(&postings, "term:database", database, None);
            emit.text(&postings, "term:field", field, None);
            match hits.parse::<u64>() {
                Ok(_) => emit.typed(&postings, "term:hits", hits, "xsd:integer"),
                Err(_) => emit.text(&postings, "term:hits", hits, None),
            }
        }
    }

    /// A node label is an array. The terms in it are under the term that it is under.
    fn thema(&mut self, place: usize, scheme: &str, is_current: bool) {
        let (all, iri) = (self.thesaurus, self.thema_iri(place));
        let direct = Vec::from_iter(self.above.get(&place).into_iter().flatten().copied());
        for &upper in &direct {
            let other = self.thema_iri(upper);
            match (all.is_thema(place), all.is_thema(upper)) {
                (_, false) => self.emit.link(&other, "skos:member", &iri),
                (false, true) => self.emit.link(&iri, "isothes:superOrdinate", &other),
                (true, true) => {}
            }
        }
        if !all.is_thema(place) {
            self.emit.is_a(&iri, "isothes:ThesaurusArray");
            return self.emit.link(&iri, "skos:inScheme", scheme);
        }
        let (mut pending, mut passed, mut is_top) = (direct, HashSet::new(), is_current);
        while let Some(upper) = pending.pop() {
            if all.is_thema(upper) {
                is_top = false;
                self.emit.link(&iri, "skos:broader", &self.thema_iri(upper));
            } else if passed.len() < MOST_NODE_LABELS && passed.insert(upper) {
                pending.extend(self.above.get(&upper).into_iter().flatten());
            }
        }
        self.emit.thema(&iri, scheme, is_top);
        if !is_current {
            self.emit.deprecate(&iri);
        }
    }

    fn relation(&mut self, from: usize, relation: &Relation) {
        let (all, kind, to) = (
            self.thesaurus,
            standard(relation),
            self.thesaurus.target(relation),
        );
        let is_mapping = |name: &&&str| {
            relation.kind.strip_prefix("X-") == Some(name)
                && is_web_address(&relation.target.id)
                && all.is_thema(from)
        };
        if let Some(mapping) = MAPPINGS.iter().find(is_mapping) {
            return self.emit.link(
                &self.thema_iri(from),
                &format!("skos:{mapping}"),
                &relation.target.id,
            );
        }
        match (kind, to) {
            (Some("RT"), Some(to)) if all.is_thema(from) && all.is_thema(to) => {
                self.emit
                    .link(&self.thema_iri(from), "skos:related", &self.thema_iri(to))
            }
            (Some("SYN"), Some(to)) => self.emit.link(
                &self.nomen_iri(from),
                "th:lexicalVariant",
                &self.nomen_iri(to),
            ),
            (Some("LE"), Some(to)) => {
                self.emit
                    .link(&self.nomen_iri(from), "th:translation", &self.nomen_iri(to))
            }
            _ => {}
        }
        if kind
            .zip(to)
            .is_some_and(|(kind, to)| relation.weight.is_empty() && self.is_implied(kind, from, to))
        {
            return;
        }
        let (node, target) = (
            self.emit.blank(&self.nomen_iri(from), "term:relation"),
            &relation.target,
        );
        self.emit.text(
            &node,
            "term:relationType",
            kind.unwrap_or(&relation.kind),
            None,
        );
        self.emit.text(&node, "term:weight", &relation.weight, None);
        if let Some(to) = to {
            return self.emit.link(&node, "term:target", &self.nomen_iri(to));
        }
        for (property, text) in [
            ("term:database", &relation.database),
            ("term:targetId", &target.id),
            ("term:targetName", &target.name),
            ("term:qualifier", &target.qualifier),
            ("term:type", &target.kind),
            ("term:language", &target.language),
        ] {
            self.emit.text(&node, property, text, None);
        }
    }

    /// Whether an export would find this very relation from SKOS alone.
    fn is_implied(&self, kind: &str, from: usize, to: usize) -> bool {
        let all = self.thesaurus;
        let leads_to = |from: usize, to: usize| all.tags[from] == all.tags[to] || self.is_alone[to];
        let is_in_array = |term: usize| {
            self.above
                .get(&all.leaders[term])
                .into_iter()
                .flatten()
                .take(MOST_NODE_LABELS)
                .any(|&upper| !all.is_thema(upper))
        };
        match (kind, all.parts[from], all.parts[to]) {
            ("BT", Part::Preferred, Part::Preferred) => leads_to(from, to) && !is_in_array(from),
            ("NT", Part::Preferred, Part::Preferred) => leads_to(from, to) && !is_in_array(to),
            ("RT", Part::Preferred, Part::Preferred) => leads_to(from, to),
            ("BT" | "NT", Part::Preferred | Part::NodeLabel, Part::Preferred | Part::NodeLabel) => {
                leads_to(from, to)
            }
            ("LE", Part::Preferred, Part::Preferred) => from != to,
            ("USE", Part::NonPreferred, Part::Preferred) => leads_to(from, to),
            ("UF", Part::Preferred, Part::NonPreferred) => leads_to(to, from),
            _ => false,
        }
    }
}
