//! `themata from-skosmos`: a `config.ttl` as a `themata.toml`.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use oxigraph::model::TermRef;

use super::CliError;
use crate::import::{self, Input, Options};
use crate::model::{Resource, local_name};
use crate::pipeline::LoadError;
use crate::store::{Graph, SourceBuilder, Term, VocabularyId, ns};

const SKOSMOS: &str = "http://purl.org/net/skosmos#";
const FLAGS: [(&str, &str); 4] = [
    ("searchByNotation", "search_by_notation"),
    ("showDeprecated", "show_deprecated"),
    ("showDeprecatedChanges", "show_deprecated_changes"),
    ("showTopConcepts", "show_top_concepts"),
];

#[derive(Args)]
pub(super) struct FromSkosmos {
    /// Skosmos's config.ttl
    file: PathBuf,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// A configuration or a vocabulary, which remembers what was read of it.
struct Section<'a> {
    resource: Resource<'a>,
    read: BTreeSet<String>,
    lines: Vec<String>,
    /// What is left out of a setting that was read.
    remarks: Vec<&'a str>,
}

/// A JSON string or array of strings is one in TOML too.
fn toml(value: impl Into<serde_json::Value>) -> String {
    value.into().to_string().replace('\u{7f}', "\\u007f")
}

impl<'a> Section<'a> {
    fn all(graph: &'a Graph, class: &str) -> Vec<Self> {
        let members = graph.subjects(graph.known.a, graph.iri(&[SKOSMOS, class].concat()));
        members
            .map(|id| Self {
                resource: Resource::new(graph, id),
                read: BTreeSet::from([ns::expand("rdf:type")]),
                lines: Vec::new(),
                remarks: Vec::new(),
            })
            .collect()
    }

    /// Those in English, or in no language, first.
    fn values(&mut self, key: &str) -> Vec<&'a str> {
        let iri = if key.contains(':') {
            ns::expand(key)
        } else {
            [SKOSMOS, key].concat()
        };
        let mut values = Vec::from_iter(self.resource.texts(self.resource.graph.iri(&iri)));
        values.sort_by_key(|value| value.language.is_some_and(|tag| tag != "en"));
        self.read.insert(iri);
        values.into_iter().map(|value| value.text).collect()
    }

    fn copy(&mut self, theirs: &str, ours: &str) {
        let values = self.values(theirs);
        self.remarks
            .extend((values.len() > 1).then_some("titles and names in further languages"));
        let line = values
            .first()
            .map(|&value| format!("{ours} = {}", toml(value)));
        self.lines.extend(line);
    }

    fn left_out(&self) -> Vec<&'a str> {
        let graph = self.resource.graph;
        let keys = graph
            .properties_of(self.resource.id)
            .into_iter()
            .map(|property| graph.term(property).text);
        keys.filter(|&key| !self.read.contains(key))
            .map(local_name)
            .chain(self.remarks.iter().copied())
            .collect()
    }

    fn site(&mut self) {
        match self
            .values("baseHref")
            .iter()
            .all(|url| url.parse::<crate::web::BaseUrl>().is_ok())
        {
            true => self.copy("baseHref", "base_url"),
            false => self.remarks.push("baseHref, which is no whole URL"),
        }
        self.lines.push("\n[site]".to_owned());
        self.copy("serviceName", "name");
        self.copy("feedbackAddress", "email");
        let seconds = self
            .values("sparqlTimeout")
            .first()
            .and_then(|text| text.parse::<std::num::NonZeroU32>().ok());
        self.lines
            .extend(seconds.map(|seconds| format!("\n[sparql]\ntimeout_seconds = {seconds}")));
    }

    /// `offered` are its languages in the order of the file, where the first is the default.
    fn vocabulary(&mut self, id: &VocabularyId, offered: &[&str]) {
        self.lines.push(format!(
            "\n[vocabularies.{}]",
            if id.as_str().is_ascii() {
                id.to_string()
            } else {
                toml(id.as_str())
            }
        ));
        let source = match (
            self.values(&format!("{}dataDump", ns::VOID)).first(),
            self.values("sparqlGraph").first(),
        ) {
            (Some(dump), _) => toml(*dump),
            (None, Some(graph)) => format!("GRAPH_STORE_URL --graph {}", toml(*graph)),
            (None, None) => "FILE".to_owned(),
        };
        self.lines
            .push(format!("# themata load {source} --id {id}"));
        self.copy("dct:title", "title");
        self.copy(&format!("{}uriSpace", ns::VOID), "uri_space");
        self.copy("sparqlGraph", "graph");
        let mut languages = self.values("defaultLanguage");
        let mut others = self.values("language");
        others.sort_by_key(|tag| offered.iter().position(|listed| listed == tag));
        languages.extend(
            others
                .into_iter()
                .filter(|tag| !languages.contains(tag))
                .collect::<Vec<_>>(),
        );
        for (key, values) in [
            ("languages", languages),
            ("schemes", self.values("mainConceptScheme")),
        ] {
            self.lines
                .extend((!values.is_empty()).then(|| format!("{key} = {}", toml(values))));
        }
        let order = self
            .values("sortByNotation")
            .first()
            .map(|&order| match order {
                "natural" => "natural",
                "lexical" | "true" => "decimal",
                _ => "label",
            });
        self.lines
            .extend(order.map(|order| format!("sort = \"{order}\"")));
        self.copy("marcSourceCode", "skosmos.marc_source");
        self.copy("groupClass", "skosmos.group_class");
        for (theirs, ours) in FLAGS {
            let is_on = self
                .values(theirs)
                .iter()
                .any(|flag| ["true", "1"].contains(flag));
            self.lines
                .extend(is_on.then(|| format!("skosmos.{ours} = true")));
        }
    }
}

impl FromSkosmos {
    pub fn run(self) -> Result<(), CliError> {
        let (mut builder, options) = (
            SourceBuilder::default(),
            Options {
                base: Some("http://localhost/config.ttl".to_owned()),
                ..Options::default()
            },
        );
        if let Some(path) = self.output.as_ref().filter(|path| path.exists()) {
            return Err(CliError::Failed(format!(
                "{} exists; move it away, or write to another name",
                path.display()
            )));
        }
        let mut languages = Vec::new();
        import::read(&[Input::Path(self.file.clone())], &options, &mut |quad| {
            if quad.predicate.as_str().strip_prefix(SKOSMOS) == Some("language") {
                languages.push(
                    [quad.subject.into(), quad.object]
                        .map(|term: TermRef<'_>| Term::from(term).text.to_owned()),
                );
            }
            builder.add(quad);
        })
        .map_err(LoadError::from)?;
        let graph = builder.finish("config")?.graph;
        let mut sections: Vec<(String, Section<'_>)> = Section::all(&graph, "Configuration")
            .into_iter()
            .take(1)
            .map(|site| ("the site".to_owned(), site))
            .collect();
        sections.iter_mut().for_each(|(_, site)| site.site());
        for mut section in Section::all(&graph, "Vocabulary") {
            let name = local_name(section.resource.term().text);
            let id: VocabularyId = name.to_lowercase().parse().map_err(|cause| {
                CliError::Failed(format!("rename the vocabulary `{name}`: {cause}"))
            })?;
            if crate::web::is_reserved(id.as_str())
                || sections
                    .iter()
                    .any(|(other, _)| *other == format!("`{id}`"))
            {
                return Err(CliError::Failed(format!(
                    "rename the vocabulary `{name}`: the id `{id}` is taken by a route or by another"
                )));
            }
            if name != id.as_str() {
                tracing::warn!("`{name}` becomes `{id}`, and its pages redirect there");
            }
            let own = languages
                .iter()
                .filter(|[subject, _]| subject == section.resource.term().text);
            section.vocabulary(&id, &Vec::from_iter(own.map(|[_, tag]| tag.as_str())));
            sections.push((format!("`{id}`"), section));
        }
        if sections.is_empty() {
            return Err(CliError::Failed(format!(
                "{} has no skosmos:Configuration and no skosmos:Vocabulary",
                self.file.display()
            )));
        }
        let mut text = String::new();
        for (name, section) in &sections {
            text += &(section.lines.join("\n") + "\n");
            if let Some(keys) = Some(section.left_out().join(", ")).filter(|keys| !keys.is_empty())
            {
                tracing::warn!("left out of {name}: {keys}");
                text += &format!("# Left out: {keys}\n");
            }
        }
        crate::config::Config::parse(text.clone(), std::path::Path::new("")).map_err(|fault| {
            CliError::Failed(format!(
                "{} has a value that Themata cannot take: {fault}",
                self.file.display()
            ))
        })?;
        let Some(path) = &self.output else {
            return Ok(io::stdout().write_all(text.as_bytes())?);
        };
        super::export::replace_file(path, |out| Ok(out.write_all(text.as_bytes())?))
    }
}
