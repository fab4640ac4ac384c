//! Progress, warnings and the request log, all on standard error.

use std::{fmt, io};

use serde_json::{Map, Value};
use tracing::field::{Field, Visit};
use tracing::{Event, Level, Subscriber};
use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};
use tracing_subscriber::fmt::format::Writer;
use tracing_subscriber::fmt::writer::BoxMakeWriter;
use tracing_subscriber::fmt::{FmtContext, FormatEvent, FormatFields};
use tracing_subscriber::registry::LookupSpan;

/// A server's log has times, and a thread of its own so that a slow reader delays no request.
/// Dropping the guard writes what is left.
pub(super) fn start(serving: bool, format: Format) -> Option<WorkerGuard> {
    let (writer, guard) = if serving {
        let builder = NonBlockingBuilder::default().buffered_lines_limit(8192);
        let (writer, guard) = builder.finish(io::BufWriter::new(io::stderr()));
        (BoxMakeWriter::new(writer), Some(guard))
    } else {
        (BoxMakeWriter::new(io::stderr), None)
    };
    let format = Lines {
        timed: serving,
        format,
    };
    tracing_subscriber::fmt()
        // It would report a closed standard error there, and panic.
        .log_internal_errors(false)
        .event_format(format)
        .with_writer(writer)
        .try_init()
        .ok();
    guard
}

struct Lines {
    timed: bool,
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
}

impl Format {
    /// As text, a line has only its message.
    pub fn line(self, level: Level, mut fields: Map<String, Value>, timed: bool) -> String {
        let time = format!("{:.3}", jiff::Timestamp::now());
        if let Self::Json = self {
            fields.extend(
                [("time", time), ("level", level.as_str().to_lowercase())]
                    .map(|(name, value)| (name.to_owned(), value.into())),
            );
            return Value::Object(fields).to_string();
        }
        let mark = match level {
            Level::ERROR => "error: ",
            Level::WARN => "warning: ",
            _ => "",
        };
        let message = fields
            .get("message")
            .and_then(Value::as_str)
            .unwrap_or_default();
        if timed {
            format!("{time} {mark}{message}")
        } else {
            [mark, message].concat()
        }
    }
}

#[derive(Default)]
struct Fields(Map<String, Value>);

impl Visit for Fields {
    fn record_debug(&mut self, field: &Field, value: &dyn fmt::Debug) {
        self.record_str(field, &format!("{value:?}"));
    }

    fn record_str(&mut self, field: &Field, value: &str) {
        // Text from a file must not drive the terminal.
        let value = value.replace(
            |c: char| c.is_control() && !matches!(c, '\n' | '\t'),
            "\u{fffd}",
        );
        self.0.insert(field.name().to_owned(), value.into());
    }

    fn record_u64(&mut self, field: &Field, value: u64) {
        self.0.insert(field.name().to_owned(), value.into());
    }

    fn record_f64(&mut self, field: &Field, value: f64) {
        self.0.insert(field.name().to_owned(), value.into());
    }
}

impl<S, N> FormatEvent<S, N> for Lines
where
    S: Subscriber + for<'a> LookupSpan<'a>,
    N: for<'a> FormatFields<'a> + 'static,
{
    fn format_event(
        &self,
        _: &FmtContext<'_, S, N>,
        mut out: Writer<'_>,
        event: &Event<'_>,
    ) -> fmt::Result {
        let mut fields = Fields::default();
        event.record(&mut fields);
        writeln!(
            out,
            "{}",
            self.format
                .line(*event.metadata().level(), fields.0, self.timed)
        )
    }
}
