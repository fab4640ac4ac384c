//! All that is built from a source, and can be built from it again.

use std::sync::LazyLock;

use xxhash_rust::xxh3::Xxh3Default;

use crate::model::{Alphabet, Register, Summary};
use crate::search::TextIndex;
use crate::store::{Counts, Graph, Index, IndexWriter, Release, StoreError, Writer};
use crate::{derive, ontologies};

/// Raise this whenever a rule or a section of the index changes. A test insists.
const INDEX_FORMAT: u32 = 4;

/// With more terms than this, an index goes to the disk while the rest of it is built.
const LARGE: usize = 500_000;

/// Names all that an index depends on besides its source. One with another recipe is rebuilt.
pub fn recipe() -> &'static str {
    static RECIPE: LazyLock<String> = LazyLock::new(|| {
        let mut hasher = Xxh3Default::new();
        for (_, turtle) in ontologies::FILES {
            hasher.update(turtle.as_bytes());
        }
        let byte_order = if cfg!(target_endian = "little") {
            "le"
        } else {
            "be"
        };
        format!("{INDEX_FORMAT}-{byte_order}-{:016x}", hasher.digest())
    });
    &RECIPE
}

/// Gives `writing` a thread of its own, so that no thread of the pool waits for the disk.
pub(super) fn beside<A: Send, B>(
    writing: impl FnOnce() -> A + Send,
    computing: impl FnOnce() -> B,
) -> (A, B) {
    std::thread::scope(|scope| {
        let written = scope.spawn(writing);
        let computed = computing();
        (
            written
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            computed,
        )
    })
}

/// Gives the published graph too.
pub(super) fn build(
    source: &Graph,
    index: &mut IndexWriter,
) -> Result<(Graph, Counts), StoreError> {
    let graph = derive::published(source).flatten()?;
    let (saved, (summary, alphabets, texts)) = beside(
        || {
            graph.save(index).and_then(|()| {
                if graph.term_count() > LARGE {
                    index.sync()
                } else {
                    Ok(())
                }
            })
        },
        || {
            let summary = Summary::of(&graph);
            let search = || {
                let works = Register::build(&graph, &summary.properties)?;
                Ok::<_, StoreError>((
                    TextIndex::build(&graph, summary.roots(&summary.whole), &works)?,
                    works,
                ))
            };
            let (alphabets, texts) = rayon::join(|| Alphabet::build_all(&graph, &summary), search);
            (summary, alphabets, texts)
        },
    );
    saved?;
    summary.save(index)?;
    for (language, alphabet) in alphabets {
        alphabet.save(&language, index)?;
    }
    let (texts, works) = texts?;
    texts.save(index)?;
    works.save(index)?;
    let counts = Counts {
        themata: summary.whole.themata,
        nomina: summary.nomina,
        source_triples: source.count([None; 3]),
        published_triples: graph.count([None; 3]),
    };
    Ok((graph, counts))
}

pub(super) fn rebuild(writer: Writer<'_>, release: &Release) -> Result<(), StoreError> {
    let mut index = writer.stage_index()?;
    build(&release.source()?.graph, &mut index)?;
    writer.replace_index(release, (index, recipe()))
}

/// For a store that is not to be written.
pub(super) fn rebuild_elsewhere(release: &Release) -> Result<Index, StoreError> {
    release.temporary_index(recipe(), |index| {
        build(&release.source()?.graph, index).map(drop)
    })
}
