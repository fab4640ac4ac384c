//! `serve --watch`: loads a vocabulary again when its files change.
//!
//! It polls, which also works on network drives and with editors that save by renaming.

use std::path::PathBuf;
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use super::load::perform;
use crate::import::{self, Input};
use crate::pipeline::{Load, Shelf};
use crate::web::BaseUrl;

const INTERVAL: Duration = Duration::from_millis(250);

/// Each file with its length and time of change.
type State = Vec<(PathBuf, Option<(u64, SystemTime)>)>;

pub(super) struct Watched {
    load: Load,
    loaded: State,
    last_seen: State,
}

fn state(load: &Load) -> State {
    let files = load.inputs.iter().flat_map(|input| match input {
        Input::Path(path) if path.is_dir() => import::files(path),
        Input::Path(path) => vec![path.clone()],
        _ => Vec::new(),
    });
    let stamp = |path: PathBuf| {
        let stamp = path
            .metadata()
            .and_then(|file| Ok((file.len(), file.modified()?)));
        (path, stamp.ok())
    };
    files.map(stamp).collect()
}

impl Watched {
    /// To be made before the first load, so that an edit during it is noticed.
    pub fn new(load: &Load) -> Self {
        let loaded = state(load);
        Self {
            // The id is settled by the first load, whatever the file comes to hold.
            load: Load {
                chosen: true,
                ..load.clone()
            },
            last_seen: loaded.clone(),
            loaded,
        }
    }

    /// Whether the files have changed and then stayed the same for one interval.
    fn is_due(&mut self) -> bool {
        let now = state(&self.load);
        let due = now == self.last_seen && now != self.loaded;
        if due {
            self.loaded.clone_from(&now);
        }
        self.last_seen = now;
        due
    }
}

pub(super) fn spawn(mut watched: Vec<Watched>, shelf: Shelf, base_url: Option<BaseUrl>) {
    thread::spawn(move || {
        loop {
            let began = Instant::now();
            let due: Vec<&Load> = watched
                .iter_mut()
                .filter_map(|w| w.is_due().then_some(&w.load))
                .collect();
            // A folder of many files must not keep a core busy.
            let pause = INTERVAL.max(began.elapsed() * 10);
            for load in due {
                match perform(load, &shelf, base_url.as_ref()) {
                    Ok(summary) => tracing::info!("{summary}"),
                    Err(error) => {
                        tracing::error!("{error}\n`{}` keeps its current release", load.id)
                    }
                }
            }
            thread::sleep(pause);
        }
    });
}
