//! The vocabularies that `serve --demo` publishes.

use crate::import::{Input, Options};
use crate::model::Vocabulary;
use crate::pipeline::Load;
use crate::store::{Store, VocabularyId};

const FILES: [(&str, &[u8]); 4] = [
    ("science.ttl", include_bytes!("../../data/science.ttl")),
    ("classes.ttl", include_bytes!("../../data/classes.ttl")),
    ("headings.ttl", include_bytes!("../../data/headings.ttl")),
    ("library.ttl", include_bytes!("../../data/library.ttl")),
];

/// Their IRIs are relative, and resolved against the server's own URL, so that each leads there.
pub(super) fn loads(store: &Store, base_url: &str) -> Vec<Load> {
    let load = |(name, bytes): (&'static str, &'static [u8])| {
        let id: VocabularyId = crate::pipeline::id_from_name(name)?;
        let is_ours = |label: Option<String>| label.as_deref() == Some(Vocabulary::DEMO_LABEL);
        Some(Load {
            // An earlier demo under another URL may be replaced; a user's own vocabulary may not.
            chosen: store
                .current(&id)
                .is_ok_and(|release| is_ours(release.manifest.label)),
            id,
            keep: None,
            link_to: Vec::new(),
            check: false,
            edits: Default::default(),
            inputs: vec![Input::Embedded { name, bytes }],
            label: Some(Vocabulary::DEMO_LABEL.to_owned()),
            options: Options {
                base: Some(base_url.to_owned()),
                ..Options::default()
            },
        })
    };
    FILES.into_iter().filter_map(load).collect()
}
