//! Serves a cached file as a file server would: with validators, and a range at a time.

use std::io::{self, Write};
use std::ops::Range;

use axum::body::Body;
use axum::http::{StatusCode, header};
use axum::response::Response;
use jiff::Timestamp;
use jiff::fmt::rfc2822::{DateTimeParser, DateTimePrinter};

use super::urls::encode_foreign;
use super::{Answer, Visit};
use crate::store::{Cache, Cached, StoreError};

#[derive(Clone)]
pub(super) struct Download {
    pub file: Cached,
    pub media_type: &'static str,
    /// Whether the file is the gzip of what the media type says.
    pub encoded: bool,
    pub name: String,
    pub modified: Timestamp,
}

/// Where the store cannot be written, the file goes to a folder that lasts as long as the server.
pub(super) fn made_once(
    visit: &Visit,
    cache: &Cache,
    name: &str,
    make: impl Fn(&mut dyn Write) -> io::Result<()>,
) -> Result<Cached, StoreError> {
    let denied = |error: &io::Error| {
        matches!(
            error.kind(),
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem
        )
    };
    if visit.site.shelf.is_read_only {
        let elsewhere = cache.moved_to(visit.site.scratch().unwrap_or(&std::env::temp_dir()));
        return elsewhere.get_or_make(name, &make);
    }
    match cache.get_or_make(name, &make) {
        Err(StoreError::Io { cause, .. })
            if denied(&cause)
                && let Some(scratch) = visit.site.scratch() =>
        {
            cache.moved_to(scratch).get_or_make(name, &make)
        }
        made => made,
    }
}

impl Download {
    pub fn send(self, visit: &Visit) -> Answer {
        let Self {
            file,
            media_type,
            encoded,
            name,
            modified,
        } = self;
        let tag = format!("\"{}\"", file.sha256);
        let date = DateTimePrinter::new()
            .timestamp_to_rfc9110_string(&modified)
            .unwrap_or_default();
        let disposition = match name.is_ascii() {
            true => format!("attachment; filename=\"{name}\""),
            false => format!("attachment; filename*=UTF-8''{}", encode_foreign(&name)),
        };
        let mut response = Response::builder()
            .header(header::CONTENT_TYPE, super::reply::content_type(media_type))
            .header(header::CONTENT_DISPOSITION, disposition)
            .header(header::ETAG, &tag)
            .header(header::LAST_MODIFIED, &date)
            .header(header::ACCEPT_RANGES, "bytes")
            .header(header::CACHE_CONTROL, "no-cache")
            .header(header::VARY, super::reply::VARY);
        let since =
            DateTimeParser::new().parse_timestamp(&*visit.header(&header::IF_MODIFIED_SINCE));
        if visit
            .holds(&tag)
            .unwrap_or_else(|| since.is_ok_and(|since| modified <= since))
        {
            return Ok(response
                .status(StatusCode::NOT_MODIFIED)
                .body(Body::empty())?);
        }
        if encoded {
            response = response.header(header::CONTENT_ENCODING, "gzip");
        }
        let length = file.bytes.len();
        let unchanged = ["", &tag, &date].contains(&&*visit.header(&header::IF_RANGE));
        let response = match range(&visit.header(&header::RANGE), length).filter(|_| unchanged) {
            None => response.body(file.bytes.into()),
            Some(range) if range.is_empty() => response
                .status(StatusCode::RANGE_NOT_SATISFIABLE)
                .header(header::CONTENT_RANGE, format!("bytes */{length}"))
                .body(Body::empty()),
            Some(range) => response
                .status(StatusCode::PARTIAL_CONTENT)
                .header(
                    header::CONTENT_RANGE,
                    format!("bytes {}-{}/{length}", range.start, range.end - 1),
                )
                .body(file.bytes.slice(range).into()),
        };
        Ok(response?)
    }
}

/// The one range that a header asks for, empty if it lies past the end. Several get the whole file.
fn range(header: &str, length: usize) -> Option<Range<usize>> {
    let (first, last) = header.strip_prefix("bytes=")?.trim().split_once('-')?;
    match (first.parse::<usize>(), last.parse::<usize>()) {
        (Ok(first), Ok(last)) if first <= last => Some(first..length.min(last.saturating_add(1))),
        (Ok(first), _) if last.is_empty() => Some(first..length),
        (_, Ok(count)) if first.is_empty() => Some(length.saturating_sub(count)..length),
        _ => None,
    }
}
