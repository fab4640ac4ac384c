//! Progress, warnings and the request log, all on standard error.

use std::{fmt, io};

use tracing::{Event, Level, Subscriber};
use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};
use tracing_subscriber::fmt::format::Writer;
use tracing_subscriber::fmt::writer::BoxMakeWriter;
use tracing_subscriber::fmt::{FmtContext, FormatEvent, FormatFields};
use tracing_subscriber::registry::LookupSpan;

/// A server's log has times, and a thread of its own so that a slow reader delays no request.
/// Dropping the guard writes what is left.
pub(super) fn start(serving: bool) -> Option<WorkerGuard> {
    let (writer, guard) = if serving {
        let builder = NonBlockingBuilder::default().buffered_lines_limit(8192);
        let (writer, guard) = builder.finish(io::BufWriter::new(io::stderr()));
        (BoxMakeWriter::new(writer), Some(guard))
    } else {
        (BoxMakeWriter::new(io::stderr), None)
    };
    let format = Lines { timed: serving };
    tracing_subscriber::fmt()
        .event_format(format)
        .with_writer(writer)
        .try_init()
        .ok();
    guard
}

struct Lines {
    timed: bool,
}

impl<S, N> FormatEvent<S, N> for Lines
where
    S: Subscriber + for<'a> LookupSpan<'a>,
    N: for<'a> FormatFields<'a> + 'static,
{
    fn format_event(
        &self,
        context: &FmtContext<'_, S, N>,
        mut out: Writer<'_>,
        event: &Event<'_>,
    ) -> fmt::Result {
        if self.timed {
            write!(out, "{:.3} ", jiff::Timestamp::now())?;
        }
        match *event.metadata().level() {
            Level::ERROR => out.write_str("error: ")?,
            Level::WARN => out.write_str("warning: ")?,
            _ => {}
        }
        context.format_fields(out.by_ref(), event)?;
        writeln!(out)
    }
}
