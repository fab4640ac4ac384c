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
use crate::export::{Dump, Part, Syntax, check_rdf_xml};
use crate::model::View;
use crate::pipeline::Shelf;

#[derive(Args)]
pub(super) struct Export {
    /// The vocabulary, or ID@RELEASE
    #[arg(value_name = "ID")]
    release: ReleaseRef,
    /// ttl, jsonld, rdf, nt or nq [default: from the output's name, or ttl]
    #[arg(long, value_name = "F")]
    format: Option<Syntax>,
    /// `source` is what was loaded; `published` adds what follows from it
    #[arg(long, default_value = "published", env = "THEMATA_VIEW")]
    view: View,
    /// Write to this file, compressed if its name ends in .gz
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Export {
    pub fn run(self, context: &Context) -> Result<(), CliError> {
        let shelf = context.shelf()?;
        let Some(path) = &self.output else {
            return self.write(&shelf, &mut io::stdout().lock());
        };
        self.write_file(&shelf, path).map_err(|error| match error {
            CliError::Io(cause) => {
                CliError::Failed(format!("cannot write {}: {cause}", path.display()))
            }
            error => error,
        })
    }

    /// A file is replaced only by a whole export. A device, a pipe or a link is written through.
    fn write_file(&self, shelf: &Shelf, path: &Path) -> Result<(), CliError> {
        let existing = path.symlink_metadata().ok();
        if existing
            .as_ref()
            .is_some_and(|existing| !existing.is_file())
        {
            return self.write(shelf, &mut File::create(path)?);
        }
        let permissions = existing.map_or(Permissions::from_mode(0o666), |file| file.permissions());
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut file = tempfile::Builder::new()
            .permissions(permissions)
            .tempfile_in(folder)?;
        self.write(shelf, &mut file)?;
        file.persist(path).map_err(|failed| failed.error)?;
        Ok(())
    }

    fn write(&self, shelf: &Shelf, out: &mut impl Write) -> Result<(), CliError> {
        let name = self
            .output
            .as_deref()
            .unwrap_or(Path::new(""))
            .to_string_lossy();
        let plain = name.strip_suffix(".gz");
        let named = plain
            .unwrap_or(&name)
            .rsplit_once('.')
            .and_then(|(_, end)| end.parse().ok());
        let (syntax, gzip) = (
            self.format.or(named).unwrap_or(Syntax::Turtle),
            plain.is_some(),
        );

        let release = self.release.find(&shelf.store)?;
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
