//! Opens gzip, zip and tar files, known by their first bytes, down to single documents.
//!
//! No member is written under its own name, so a name in an archive is only ever a label.

use std::io::{self, BufReader, Read, Seek};

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;
use zip::result::ZipError;

use super::error::{Fault, ImportError};
use super::limits::ARCHIVE_DEPTH;
use super::meter::{Meter, damaged};
use super::place::printable;
use super::run::Run;
use super::{document, folder, foreign};

/// How much of a file is looked at to tell what it is.
pub const HEAD_BYTES: usize = 64 << 10;

const GZIP: &str = "gzip file";
const TAR: &str = "tar archive";
const ZIP: &str = "zip archive";

/// Where some bytes come from.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    /// The path or URL, followed by the path within each archive.
    pub name: &'a str,
    /// Whether they were found in a folder or archive, rather than named by the operator.
    pub is_member: bool,
    /// The IRI that relative IRIs are resolved against.
    pub base: Option<&'a str>,
    /// How many containers are around them.
    pub depth: usize,
    /// The sizes of the outermost file.
    pub meter: &'a Meter,
}

/// Reads every document in `bytes`.
///
/// # Errors
///
/// Fails on a damaged container, on one past the limits, and on a flawed document.
pub fn unpack(
    run: &mut Run<'_>,
    mut origin: Origin<'_>,
    bytes: &mut dyn Read,
) -> Result<(), ImportError> {
    let named = |fault: Fault| fault.in_file(origin.name);
    let mut head = Vec::with_capacity(HEAD_BYTES);
    let read = bytes.take(HEAD_BYTES as u64).read_to_end(&mut head);
    read.map_err(|error| named(error.into()))?;
    // A terminal would wait for a second end of input.
    let rest = bytes.take(if head.len() < HEAD_BYTES { 0 } else { u64::MAX });
    let mut bytes = head.as_slice().chain(rest);

    let open = match head.as_slice() {
        [0x1f, 0x8b, ..] => gzip,
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => zip,
        _ if matches!(head.get(257..263), Some(b"ustar\0" | b"ustar "))
            && head[..257].contains(&0) =>
        {
            tar
        }
        _ => return document::read(run, origin, &head, &mut bytes),
    };
    if origin.depth == ARCHIVE_DEPTH {
        let cause = format!("archives are nested more than {ARCHIVE_DEPTH} deep");
        return Err(named(Fault::limit(cause)));
    }
    origin.depth += 1;
    open(run, origin, &mut bytes)
}

fn gzip(run: &mut Run<'_>, origin: Origin<'_>, bytes: &mut dyn Read) -> Result<(), ImportError> {
    let mut content = origin.meter.unpacked(MultiGzDecoder::new(bytes), GZIP);
    unpack(run, origin, &mut content)
}

fn tar(run: &mut Run<'_>, origin: Origin<'_>, bytes: &mut dyn Read) -> Result<(), ImportError> {
    let broken = |error| damaged(TAR, error).in_file(origin.name);
    let mut archive = tar::Archive::new(bytes);
    // Archives that were joined end to end have zeros between them.
    archive.set_ignore_zeros(true);
    for entry in archive.entries().map_err(broken)? {
        let mut entry = entry.map_err(broken)?;
        let path = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
        let kind = entry.header().entry_type();
        if kind.is_dir() || kind.is_pax_global_extensions() {
            continue;
        }
        let size = entry.size();
        let mut content = (&mut entry).take(size);
        let is_file = kind.is_file() || kind.is_contiguous();
        let outcome = member(run, origin, &path, is_file.then_some(&mut content));
        // A cut member ends without an error, and would be blamed for its syntax.
        if outcome.is_err() && content.limit() > 0 && matches!(content.read(&mut [0]), Ok(0)) {
            return Err(broken(io::ErrorKind::UnexpectedEof.into()));
        }
        outcome?;
    }
    Ok(())
}

fn zip(run: &mut Run<'_>, origin: Origin<'_>, bytes: &mut dyn Read) -> Result<(), ImportError> {
    let broken = |error| zip_fault(error).in_file(origin.name);
    // The list of members comes last, and a pipe or download cannot seek.
    let copy = tempfile::tempfile()
        .and_then(|mut copy| io::copy(bytes, &mut copy).map(|_| copy))
        .map_err(|error| Fault::from(error).in_file(origin.name))?;
    let mut archive = ZipArchive::new(BufReader::new(copy)).map_err(broken)?;
    if let Some(kind) = archive.file_names_raw().find_map(foreign::zipped) {
        return document::refuse(run, origin, kind);
    }
    if archive.file_names_raw().any(foreign::is_of_workbook) {
        // Its reader does not count what it unpacks.
        for index in 0..archive.len() {
            let mut content = origin
                .meter
                .unpacked(archive.by_index(index).map_err(broken)?, ZIP);
            io::copy(&mut content, &mut io::sink())
                .map_err(|error| Fault::from(error).in_file(origin.name))?;
        }
        let mut whole = archive.into_inner();
        whole.rewind().map_err(|error| broken(error.into()))?;
        return document::read(run, origin, b"PK\x03\x04", &mut whole);
    }
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(broken)?;
        if !entry.is_dir() {
            let (path, is_file) = (entry.name().map_err(broken)?.into_owned(), entry.is_file());
            let mut content = origin.meter.unpacked(entry, ZIP);
            member(run, origin, &path, is_file.then_some(&mut content))?;
        }
    }
    Ok(())
}

fn zip_fault(error: ZipError) -> Fault {
    match error {
        ZipError::Io(_) | ZipError::InvalidArchive(_) => damaged(ZIP, error.into()),
        _ => Fault::new(
            format!("the {ZIP} cannot be opened ({error})"),
            "Unpack it, and load the folder.",
        ),
    }
}

fn member(
    run: &mut Run<'_>,
    archive: Origin<'_>,
    path: &str,
    content: Option<&mut dyn Read>,
) -> Result<(), ImportError> {
    if path.split(['/', '\\']).any(folder::is_hidden) {
        return Ok(());
    }
    let name = format!("{}/{}", archive.name, printable(path, 1000));
    let origin = Origin {
        name: &name,
        is_member: true,
        ..archive
    };
    match content {
        Some(content) => unpack(run, origin, content),
        None => {
            run.skip(&name, "it is a link or special file");
            Ok(())
        }
    }
}
