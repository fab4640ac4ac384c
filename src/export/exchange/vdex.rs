//! Themata as IMS [VDEX](https://www.imsglobal.org/vdex/) 1.0: a flat thesaurus, or nested terms.

use std::collections::BTreeMap;
use std::io::{self, Write};

use hashbrown::{HashMap, HashSet};

use super::Job;
use crate::export::xml::Xml;
use crate::model::{Caption, Resource, Thesaurus};
use crate::store::TermId;

const RELATIONS: &str = "http://www.imsglobal.org/vocabularies/iso2788_relations.xml";
const EQUIVALENCES: &str = "http://www.imsglobal.org/vocabularies/iso5964_equivalences.xml";
const TYPES: [(&str, &str, &str); 8] = [
    ("skos:broader", "BT", RELATIONS),
    ("skos:narrower", "NT", RELATIONS),
    ("skos:related", "RT", RELATIONS),
    ("skos:broadMatch", "BT", RELATIONS),
    ("skos:narrowMatch", "NT", RELATIONS),
    ("skos:exactMatch", "exact", EQUIVALENCES),
    ("skos:closeMatch", "inexact", EQUIVALENCES),
    ("skos:relatedMatch", "partial", EQUIVALENCES),
];
/// XML parsers refuse much more. Below it, relationships give the hierarchy.
const DEEPEST: usize = 200;

pub fn write_flat(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    write(job, 0, out)
}

pub fn write_nested(job: &Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    write(job, DEEPEST, out)
}

struct Writer<'a> {
    thesaurus: Thesaurus<'a>,
    xml: Xml,
    /// Each thema that is written, with the one that it is nested in.
    written: HashMap<TermId, Option<TermId>>,
}

fn write(job: &Job<'_>, depth: usize, out: &mut dyn Write) -> io::Result<()> {
    let (vocabulary, graph) = (job.vocabulary, &job.vocabulary.graph);
    let mut writer = Writer {
        thesaurus: Thesaurus::new(vocabulary),
        xml: Xml::document(),
        written: HashMap::new(),
    };
    let profile = if depth == 0 { "thesaurus" } else { "lax" };
    writer.xml.start(
        "vdex",
        &[
            ("xmlns", "http://www.imsglobal.org/xsd/imsvdex_v1p0"),
            ("profileType", profile),
        ],
    );
    let titles = vocabulary
        .subject()
        .into_iter()
        .flat_map(|subject| subject.texts(graph.known.title));
    let titles = Some(Vec::from_iter(titles)).filter(|titles| !titles.is_empty());
    writer.strings(
        "vocabName",
        titles.unwrap_or_else(|| vec![vocabulary.title(&vocabulary.main_language())]),
    );
    writer.xml.leaf(
        "vocabIdentifier",
        &[],
        &vocabulary
            .subject()
            .map_or_else(|| vocabulary.graph_name(), Resource::name),
    );
    let themata = job.items.iter().map(|&(_, id)| vocabulary.resource(id));
    let (lower, tops): (Vec<_>, Vec<_>) = themata
        .clone()
        .partition(|thema| thema.has(graph.known.broader));
    for thema in tops.into_iter().chain(lower) {
        writer.term(thema, None, depth);
        writer.xml.flush(out)?;
    }
    let mut seen = HashSet::new();
    for key in themata
        .clone()
        .flat_map(|thema| writer.variants(thema))
        .collect::<Vec<_>>()
    {
        if seen.insert(key) {
            writer.xml.start("term", &[]);
            writer
                .xml
                .leaf("termIdentifier", &[], &writer.thesaurus.id(key));
            writer.strings("caption", [writer.thesaurus.name(key)]);
            writer.xml.end();
            writer.xml.flush(out)?;
        }
    }
    for thema in themata {
        writer.relationships(thema);
        writer.xml.flush(out)?;
    }
    writer.xml.finish(out)
}

impl<'a> Writer<'a> {
    /// VDEX has one string a language.
    fn strings<'t>(&mut self, name: &'static str, texts: impl IntoIterator<Item = Caption<'t>>) {
        let mut by_language: BTreeMap<_, Vec<&str>> = BTreeMap::new();
        texts.into_iter().for_each(|text| {
            by_language
                .entry(text.language)
                .or_default()
                .push(text.text)
        });
        self.xml.element(name, &[], |xml| {
            for (language, texts) in by_language {
                xml.leaf(
                    "langstring",
                    &[("language", language.unwrap_or_default())],
                    &texts.join("\n"),
                );
            }
        });
    }

    fn variants(&self, thema: Resource<'a>) -> Vec<crate::model::TermKey> {
        let others = thema
            .links(thema.graph.known.xl_alt_label)
            .map(|nomen| self.thesaurus.term(thema.id, nomen.id));
        others
            .filter(|&key| !self.thesaurus.is_preferred(key))
            .collect()
    }

    fn term(&mut self, thema: Resource<'a>, parent: Option<TermId>, depth: usize) {
        if !thema.is_thema() || self.written.try_insert(thema.id, parent).is_err() {
            return;
        }
        let known = &thema.graph.known;
        let is_invalid = thema.is_deprecated()
            || thema
                .texts(thema.graph.named("term:validIndex"))
                .any(|flag| flag.text == "false");
        self.xml.start(
            "term",
            &[("validIndex", if is_invalid { "false" } else { "" })],
        );
        self.xml.leaf("termIdentifier", &[], &thema.name());
        self.strings("caption", thema.texts(known.pref_label));
        self.strings(
            "description",
            thema
                .texts(known.definition)
                .chain(thema.texts(known.scope_note)),
        );
        for child in thema.links(known.narrower).filter(|_| depth > 0) {
            self.term(child, Some(thema.id), depth - 1);
        }
        self.xml.end();
    }

    fn relationship(
        &mut self,
        [source, target]: [&str; 2],
        elsewhere: &str,
        kind: &str,
        list: &str,
    ) {
        self.xml.element("relationship", &[], |xml| {
            xml.leaf("sourceTerm", &[], source);
            xml.leaf("targetTerm", &[("vocabularyIdentifier", elsewhere)], target);
            xml.leaf("relationshipType", &[("source", list)], kind);
        });
    }

    fn relationships(&mut self, thema: Resource<'a>) {
        let own = thema.name();
        for (property, kind, list) in TYPES {
            for target in thema.links(thema.graph.named(property)) {
                let [lower, upper] = if kind == "BT" {
                    [thema.id, target.id]
                } else {
                    [target.id, thema.id]
                };
                let is_nested = matches!(property, "skos:broader" | "skos:narrower")
                    && self.written.get(&lower) == Some(&Some(upper));
                let name = target.name();
                let elsewhere = if self.written.contains_key(&target.id) {
                    ""
                } else {
                    &name[..name.rfind(['/', '#', ':']).map_or(0, |at| at + 1)]
                };
                if !is_nested {
                    self.relationship([&own, &name], elsewhere, kind, list);
                }
            }
        }
        for key in self.variants(thema) {
            let variant = self.thesaurus.id(key);
            self.relationship([&own, &variant], "", "UF", RELATIONS);
            self.relationship([&variant, &own], "", "USE", RELATIONS);
        }
    }
}
