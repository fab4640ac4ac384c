//! `themata export`

use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use clap::Args;
use flate2::Compression;
use flate2::read::GzEncoder;

use super::context::ReleaseRef;
use super::{CliError, Context};
use crate::export::{Dump, Exchange, Part, Syntax, check_rdf_xml};
use crate::model::{Catalog, View};
use crate::pipeline::Shelf;
use crate::store::Release;

#[derive(Args)]
pub(super) struct Export {
    /// The vocabulary, or ID@RELEASE
    #[arg(value_name = "ID")]
    release: ReleaseRef,
    /// RDF as ttl, jsonld, rdf, nt or nq; themata as csv, xlsx, zthes, marcxml, marc, mads, mods-subjects, vdex or vdex-nested; publications as bibtex, mods or cerif [default: from the output's name, or ttl]
    #[arg(long, value_name = "F")]
    format: Option<Output>,
    /// `source` is what was loaded; `published` adds what follows from it
    #[arg(long, default_value = "published", env = "THEMATA_VIEW")]
    view: View,
    /// Write to this file, compressed if its name ends in .gz
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy)]
enum Output {
    Rdf(Syntax),
    Other(&'static Exchange),
}

impl std::str::FromStr for Output {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let others: Vec<&str> = Exchange::ALL.iter().map(|format| format.name).collect();
        let found = name
            .parse()
            .map(Self::Rdf)
            .ok()
            .or(Exchange::named(name).map(Self::Other));
        found.ok_or_else(|| {
            format!(
                "`{name}` is no format; use ttl, jsonld, rdf, nt, nq, {}",
                others.join(", ")
            )
        })
    }
}

impl Export {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let shelf = context.shelf()?;
        let Some(path) = &self.output else {
            return self.write(&shelf, &mut io::stdout().lock());
        };
        replace_file(path, |mut out| self.write(&shelf, &mut out))
    }

    fn write(&self, shelf: &Shelf, out: &mut impl Write) -> Result<(), CliError> {
        let name = self
            .output
            .as_deref()
            .unwrap_or(Path::new(""))
            .to_string_lossy();
        let plain = name.strip_suffix(".gz");
        let stem = plain.unwrap_or(&name);
        let named = stem
            .match_indices('.')
            .find_map(|(at, _)| stem[at + 1..].parse().ok());
        if self.format.or(named).is_none() && Path::new(stem).extension().is_some() {
            tracing::warn!("{name} names no format, so it is Turtle; --format chooses another");
        }
        let (release, gzip) = (self.release.find(&shelf.store)?, plain.is_some());
        let syntax = match self.format.or(named).unwrap_or(Output::Rdf(Syntax::Turtle)) {
            Output::Rdf(syntax) => syntax,
            Output::Other(format) if gzip => {
                let mut packed = flate2::write::GzEncoder::new(out, Compression::default());
                write_other(shelf, &release, format, &mut packed)?;
                return Ok(packed.finish()?.flush()?);
            }
            Output::Other(format) => return write_other(shelf, &release, format, out),
        };
        if (syntax, self.view) == (Syntax::NQuads, View::Source) {
            let mut quads = release.source_text()?;
            match gzip {
                true => io::copy(&mut GzEncoder::new(quads, Compression::default()), out)?,
                false => io::copy(&mut quads, out)?,
            };
            return Ok(out.flush()?);
        }
        let vocabulary = shelf.open(&release)?;
        if syntax == Syntax::RdfXml {
            check_rdf_xml(&vocabulary)?;
        }
        for chunk in Dump::new(vec![Part::whole(&vocabulary)], syntax, self.view, gzip) {
            out.write_all(&chunk?)?;
        }
        Ok(out.flush()?)
    }
}

/// Postings, and the names of subjects, come from the other vocabularies of the store.
fn write_other(
    shelf: &Shelf,
    release: &Release,
    format: &Exchange,
    out: &mut dyn Write,
) -> Result<(), CliError> {
    let id = &release.vocabulary;
    let others = shelf
        .catalog(None)?
        .0
        .vocabularies
        .into_iter()
        .map(|hosted| hosted.vocabulary)
        .filter(|other| other.id() != id);
    let catalog = Catalog::new(&others.chain([shelf.open(release)?]).collect::<Vec<_>>());
    let nothing = || CliError::Failed(format!("`{id}` has nothing that {} can hold", format.title));
    let vocabulary = catalog
        .get(id.as_str())
        .filter(|vocabulary| format.suits(vocabulary))
        .ok_or_else(nothing)?;
    let mut out = io::BufWriter::new(out);
    format.write_all(&catalog, vocabulary, &mut out)?;
    Ok(out.flush()?)
}

/// A file is replaced only by the whole of its new content. A device, a pipe or a link is written through.
pub(super) fn replace_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<(), CliError>,
) -> Result<(), CliError> {
    let replace = || {
        let existing = path.symlink_metadata().ok();
        if existing
            .as_ref()
            .is_some_and(|existing| !existing.is_file())
        {
            return write(&mut File::create(path)?);
        }
        let permissions = existing.map_or(Permissions::from_mode(0o666), |file| file.permissions());
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut file = tempfile::Builder::new()
            .permissions(permissions)
            .tempfile_in(folder)?;
        write(&mut file)?;
        file.persist(path).map_err(|failed| failed.error)?;
        Ok(())
    };
    replace().map_err(|error| match error {
        CliError::Io(cause) => {
            CliError::Failed(format!("cannot write {}: {cause}", path.display()))
        }
        error => error,
    })
}
