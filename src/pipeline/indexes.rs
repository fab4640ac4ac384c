//! All that is built from a source, and can be built from it again.

use std::sync::LazyLock;

use xxhash_rust::xxh3::Xxh3Default;

use crate::model::{Alphabet, Summary};
use crate::search::TextIndex;
use crate::store::{Counts, Graph, IndexWriter, Release, StoreError, Writer};
use crate::{derive, ontologies};

/// Raise this whenever a rule or a section of the index changes. A test insists.
const INDEX_FORMAT: u32 = 1;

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

/// Gives the published graph too.
pub(super) fn build(
    source: &Graph,
    index: &mut IndexWriter,
) -> Result<(Graph, Counts), StoreError> {
    let graph = derive::published(source).flatten()?;
    let (saved, summary) = rayon::join(|| graph.save(index), || Summary::of(&graph));
    saved?;
    summary.save(index)?;
    Alphabet::write(&graph, &summary, index)?;
    TextIndex::write(&graph, index)?;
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
