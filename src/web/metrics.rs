//! Figures for [Prometheus](https://prometheus.io/docs/instrumenting/exposition_formats/).

use std::fmt::Write;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use super::reply::{Cache, Reply};
use super::{Answer, Visit};

/// A fixed list, so that no request can add a series.
const ROUTES: [&str; 11] = [
    "page",
    "search",
    "sparql",
    "rest",
    "reconcile",
    "sru",
    "oai",
    "works",
    "edit",
    "dump",
    "other",
];
const BOUNDS: [f64; 10] = [
    0.0005, 0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1.0, 5.0, 30.0,
];

#[derive(Default)]
pub(super) struct Requests([Route; ROUTES.len()]);

#[derive(Default)]
struct Route {
    /// From 1xx to 5xx.
    statuses: [AtomicU64; 5],
    /// The last is for what is slower than all the bounds.
    buckets: [AtomicU64; BOUNDS.len() + 1],
    microseconds: AtomicU64,
}

impl Requests {
    /// The place of a path's route.
    pub fn route(path: &str) -> usize {
        let mut segments = path
            .split('/')
            .skip(1)
            .take(2)
            .map(|segment| segment.split('.').next().unwrap_or_default());
        segments
            .find_map(|segment| ROUTES.iter().position(|&route| route == segment))
            .unwrap_or(ROUTES.len() - 1)
    }

    pub fn count(&self, route: usize, status: u16, took: Duration) {
        let route = &self.0[route];
        route.statuses[usize::from(status / 100).clamp(1, 5) - 1].fetch_add(1, Relaxed);
        route.buckets[BOUNDS.partition_point(|&bound| bound < took.as_secs_f64())]
            .fetch_add(1, Relaxed);
        route
            .microseconds
            .fetch_add(took.as_micros() as u64, Relaxed);
    }

    fn durations(&self) -> Vec<(String, f64)> {
        let mut samples = Vec::new();
        for (name, route) in ROUTES.iter().zip(&self.0) {
            let mut count = 0.0;
            for (bound, bucket) in BOUNDS
                .map(|bound| bound.to_string())
                .into_iter()
                .chain(["+Inf".to_owned()])
                .zip(&route.buckets)
            {
                count += bucket.load(Relaxed) as f64;
                samples.push((format!("_bucket{{route=\"{name}\",le=\"{bound}\"}}"), count));
            }
            samples.push((
                format!("_sum{{route=\"{name}\"}}"),
                route.microseconds.load(Relaxed) as f64 / 1e6,
            ));
            samples.push((format!("_count{{route=\"{name}\"}}"), count));
        }
        samples
    }
}

/// `/metrics`
pub(super) fn show(visit: &Visit) -> Answer {
    let (site, mut text) = (&visit.site, String::new());
    let mut family = |name: &str, kind: &str, help: &str, samples: Vec<(String, f64)>| {
        writeln!(
            text,
            "# HELP themata_{name} {help}\n# TYPE themata_{name} {kind}"
        )
        .ok();
        text.extend(
            samples
                .iter()
                .map(|(rest, value)| format!("themata_{name}{rest} {value}\n")),
        );
    };
    let statuses = ROUTES
        .iter()
        .zip(&site.requests.0)
        .flat_map(|(name, route)| {
            route
                .statuses
                .iter()
                .zip(1..)
                .skip(1)
                .map(move |(count, class)| {
                    (
                        format!("{{route=\"{name}\",status=\"{class}xx\"}}"),
                        count.load(Relaxed) as f64,
                    )
                })
        });
    family(
        "http_requests_total",
        "counter",
        "Requests that were answered.",
        statuses.collect(),
    );
    family(
        "http_request_duration_seconds",
        "histogram",
        "The time to the head of an answer.",
        site.requests.durations(),
    );
    let (usage, one) = (site.pool.usage(), |value: usize| {
        vec![(String::new(), value as f64)]
    });
    family(
        "sparql_running",
        "gauge",
        "Queries at a worker.",
        one(usage.running),
    );
    family(
        "sparql_queued",
        "gauge",
        "Queries that wait for a worker.",
        one(usage.queued),
    );
    family(
        "sparql_kills_total",
        "counter",
        "Workers that ended in a query: past a limit, or since its client left.",
        one(usage.kills),
    );
    family(
        "release_faults",
        "gauge",
        "Vocabularies whose current release cannot be opened.",
        one(site.faults.load(Relaxed)),
    );
    let each = |value: fn(&crate::model::Hosted) -> f64| {
        visit
            .catalog
            .vocabularies
            .iter()
            .map(|own| (format!("{{vocabulary=\"{}\"}}", own.id()), value(own)))
            .collect()
    };
    family(
        "release",
        "gauge",
        "The number of the release that is served.",
        each(|own| own.release.name.number.into()),
    );
    family(
        "release_timestamp_seconds",
        "gauge",
        "When it became current.",
        each(|own| own.since().as_second() as f64),
    );
    family(
        "release_themata",
        "gauge",
        "Its themata.",
        each(|own| own.summary.whole.themata as f64),
    );
    Reply::new(visit, "text/plain; version=0.0.4")
        .cache(Cache::Never)
        .body(text)
}
