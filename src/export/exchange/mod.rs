//! The formats in which libraries exchange thesauri and bibliographic records.
//!
//! A new one is a module with a `write` function, and a line in the list below.

pub mod authority;
mod bibtex;
mod cerif;
mod mads;
pub mod marc;
mod mods;
mod table;
mod vdex;
pub mod zthes;

use std::io::{self, Write};

use crate::model::{Catalog, Hosted, Level, Resource};
use crate::store::TermId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    Publications,
    Themata,
    /// Only the vocabulary as a whole.
    Vocabulary,
}

pub struct Exchange {
    /// The value of `--format` and of `?format=`.
    pub name: &'static str,
    pub title: &'static str,
    pub extension: &'static str,
    pub media_type: &'static str,
    pub holds: Holds,
    write: fn(&Job<'_>, &mut dyn Write) -> io::Result<()>,
}

/// What to write.
pub struct Job<'a> {
    pub catalog: &'a Catalog,
    pub vocabulary: &'a Hosted,
    /// Themata or publications, each with the vocabulary that describes it.
    pub items: Vec<(&'a Hosted, TermId)>,
    /// Whether they are all that the vocabulary has.
    pub is_whole: bool,
}

const fn format(
    holds: Holds,
    [name, title, extension, media_type]: [&'static str; 4],
    write: fn(&Job<'_>, &mut dyn Write) -> io::Result<()>,
) -> Exchange {
    Exchange {
        name,
        title,
        extension,
        media_type,
        holds,
        write,
    }
}

impl Exchange {
    pub const ALL: &[Self] = &[
        format(
            Holds::Vocabulary,
            ["csv", "CSV", "csv", "text/csv"],
            table::write_csv,
        ),
        format(
            Holds::Vocabulary,
            [
                "xlsx",
                "Excel",
                "xlsx",
                "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            ],
            table::write_xlsx,
        ),
        format(
            Holds::Themata,
            ["zthes", "Zthes", "zthes.xml", "application/xml"],
            zthes::write,
        ),
        format(
            Holds::Themata,
            ["marcxml", "MARCXML", "marc.xml", "application/marcxml+xml"],
            marc::write_xml,
        ),
        format(
            Holds::Themata,
            ["marc", "MARC 21", "mrc", "application/marc"],
            marc::write_binary,
        ),
        format(
            Holds::Themata,
            ["mads", "MADS", "mads.xml", "application/mads+xml"],
            mads::write,
        ),
        format(
            Holds::Themata,
            ["mods-subjects", "MODS", "subjects.xml", "application/xml"],
            mads::write_subjects,
        ),
        format(
            Holds::Vocabulary,
            ["vdex", "VDEX", "vdex", "application/xml"],
            vdex::write_flat,
        ),
        format(
            Holds::Vocabulary,
            [
                "vdex-nested",
                "VDEX (nested)",
                "nested.vdex",
                "application/xml",
            ],
            vdex::write_nested,
        ),
        format(
            Holds::Publications,
            ["bibtex", "BibTeX", "bib", "application/x-bibtex"],
            bibtex::write,
        ),
        format(
            Holds::Publications,
            ["mods", "MODS", "mods.xml", "application/mods+xml"],
            mods::write,
        ),
        format(
            Holds::Publications,
            ["cerif", "CERIF-XML", "cerif.xml", "application/xml"],
            cerif::write,
        ),
    ];

    /// By its name or its extension.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|format| {
            format.name.eq_ignore_ascii_case(name) || format.extension.eq_ignore_ascii_case(name)
        })
    }

    /// Whether a vocabulary has anything to write in it.
    pub fn suits(&self, vocabulary: &Hosted) -> bool {
        match self.holds {
            Holds::Publications => vocabulary.works.totals.works > 0,
            Holds::Themata | Holds::Vocabulary => vocabulary.summary.whole.themata > 0,
        }
    }

    /// Whether it can be the format of one resource.
    pub fn takes(&self, vocabulary: &Hosted, resource: Resource<'_>) -> bool {
        match self.holds {
            Holds::Publications => {
                self.suits(vocabulary)
                    && !matches!(
                        vocabulary.works.level(resource.id),
                        Level::Item
                            | Level::Person
                            | Level::Organisation
                            | Level::Research
                            | Level::Event
                            | Level::Other
                    )
            }
            Holds::Themata => resource.is_thema(),
            Holds::Vocabulary => false,
        }
    }

    /// Writes some themata or works of the catalog.
    pub fn write<'a>(
        &self,
        catalog: &'a Catalog,
        vocabulary: &'a Hosted,
        chosen: impl Iterator<Item = (&'a Hosted, TermId)>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        (self.write)(
            &Job {
                catalog,
                vocabulary,
                items: self.items(chosen),
                is_whole: false,
            },
            out,
        )
    }

    fn items<'a>(
        &self,
        chosen: impl Iterator<Item = (&'a Hosted, TermId)>,
    ) -> Vec<(&'a Hosted, TermId)> {
        let mut seen = hashbrown::HashSet::new();
        let items = chosen.flat_map(|(hosted, id)| {
            let ids = if self.holds == Holds::Publications {
                hosted.publications_of(id)
            } else {
                vec![id]
            };
            ids.into_iter().map(move |id| (hosted, id))
        });
        items
            .filter(|&(hosted, id)| seen.insert((hosted.id(), id)))
            .collect()
    }

    pub fn write_all(
        &self,
        catalog: &Catalog,
        vocabulary: &Hosted,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let graph = &vocabulary.graph;
        let ids: Vec<TermId> = match self.holds {
            Holds::Publications => vocabulary
                .works
                .members
                .iter()
                .filter(|member| member.is_listed())
                .map(|member| member.id)
                .collect(),
            Holds::Themata | Holds::Vocabulary => {
                graph.subjects(graph.known.a, graph.known.thema).collect()
            }
        };
        let items = self.items(ids.into_iter().map(|id| (vocabulary, id)));
        (self.write)(
            &Job {
                catalog,
                vocabulary,
                items,
                is_whole: true,
            },
            out,
        )
    }
}
