//! Seeded properties of releases, checked against plain sets of triples.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::*;

pub fn random_source(rng: &mut Rng) -> Source {
    let objects = [
        "''",
        "'a'",
        "'a'@en",
        "'a'@en-GB",
        r"'\u0000\t\r\n\\\u007F\u0022 ά 图'",
        "'004.60'^^xsd:decimal",
        "'4.6'^^xsd:decimal",
        "'007'^^xsd:integer",
        "'7'^^xsd:int",
        "'http://ex.org/r0'",
        "'x'^^:r0",
    ];
    let node = |rng: &mut Rng| format!("{}{}", [":r", ":r", "_:b"][rng.usize(..3)], rng.u8(..4));
    let lines = (0..rng.usize(..60)).map(|_| {
        let object = match rng.bool() {
            true => node(rng),
            false => objects[rng.usize(..objects.len())].to_owned(),
        };
        let graph = ["", "", ":g"][rng.usize(..3)];
        format!("{graph} {{ {} :r{} {object} }}\n", node(rng), rng.u8(..3))
    });
    Source::parse(&lines.collect::<String>())
}

fn spelled<'a>(graph: &'a Graph, triples: impl Iterator<Item = Triple>) -> Vec<[Term<'a>; 3]> {
    let mut triples: Vec<_> = triples.map(|t| t.map(|id| graph.term(id))).collect();
    triples.sort();
    triples
}

fn all(graph: &Graph) -> Vec<[Term<'_>; 3]> {
    spelled(graph, graph.matching([None; 3]))
}

fn assert_patterns_match_a_scan(graph: &Graph, triples: &BTreeSet<Triple>, rng: &mut Rng) {
    let ids: Vec<TermId> = graph.ids().chain([TermId::ABSENT]).collect();
    let random: Vec<Triple> = (0..10)
        .map(|_| [(); 3].map(|()| ids[rng.usize(..ids.len())]))
        .collect();
    for probe in triples.iter().chain(&random) {
        for bound in 0..8 {
            let pattern = [0, 1, 2].map(|i| (bound >> i & 1 == 1).then_some(probe[i]));
            let fits =
                |triple: &Triple| (0..3).all(|i| pattern[i].is_none_or(|id| id == triple[i]));
            let scanned: Vec<Triple> = triples.iter().copied().filter(fits).collect();
            let mut found: Vec<Triple> = graph.matching(pattern).collect();
            found.sort();
            assert_eq!(found, scanned, "{pattern:?}");
            assert_eq!(graph.count(pattern), scanned.len(), "{pattern:?}");
        }
        let [s, p, o] = *probe;
        let objects = graph
            .matching([Some(s), Some(p), None])
            .map(|triple| triple[2]);
        let subjects = graph
            .matching([None, Some(p), Some(o)])
            .map(|triple| triple[0]);
        assert!(graph.objects(s, p).eq(objects) && graph.subjects(p, o).eq(subjects));
        assert_eq!(graph.contains(*probe), triples.contains(probe));
    }
    let predicates: BTreeSet<TermId> = triples.iter().map(|triple| triple[1]).collect();
    assert!(graph.predicates().eq(predicates));
    for id in graph.ids() {
        assert_eq!(graph.find(graph.term(id)), Some(id));
        assert_eq!(graph.content_hash(id), graph.term(id).content_hash());
        let mut alike = graph.of_same_kind(id);
        assert!(alike.contains(&id.index()));
        assert!(alike.all(|other| graph.kind(TermId::at(other)) == graph.kind(id)));
    }
}

/// Makes a release of a source as it is, with nothing derived.
pub fn publish_plainly(store: &Store, source: &Source) -> Release {
    let writer = Writer::lock(store).unwrap();
    let mut index = writer.stage_index().unwrap();
    source.graph.save(&mut index).unwrap();
    let counts = Counts {
        themata: 0,
        nomina: 0,
        source_triples: 0,
        published_triples: 0,
    };
    let checksums = writer.stage_source(source).unwrap();
    let manifest = Manifest::new(None, counts, checksums, BTreeMap::new());
    let id = "v".parse().unwrap();
    writer
        .publish(&id, (index, "recipe"), &manifest, b"{}")
        .unwrap()
}

#[test]
fn any_triples_come_back_from_a_release_and_every_pattern_matches_a_scan() {
    let mut rng = Rng::with_seed(2);
    let folder = tempfile::tempdir().unwrap();
    let store = Store::at(folder.path()).unwrap();
    for _ in 0..30 {
        let source = random_source(&mut rng);
        let release = publish_plainly(&store, &source);
        let mapped = Graph::open(&release.index("recipe").unwrap()).unwrap();
        assert_eq!(all(&mapped), all(&source.graph));
        assert_eq!(release.source().unwrap().digest(), source.digest());
        assert_patterns_match_a_scan(&mapped, &mapped.matching([None; 3]).collect(), &mut rng);
    }
}

#[test]
fn an_overlay_reads_like_the_changed_set_and_flattens_to_it() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..30 {
        let (base, other) = (random_source(&mut rng).graph, random_source(&mut rng).graph);
        let mut expected: BTreeSet<Triple> = base.matching([None; 3]).collect();
        let mut changes = base.change();
        for triple in other.matching([None; 3]) {
            let triple = triple.map(|id| changes.intern(other.term(id)));
            changes.add(triple);
            expected.insert(triple);
        }
        for triple in base.matching([None; 3]).filter(|_| rng.bool()) {
            changes.remove(triple);
            expected.remove(&triple);
        }
        let changed = changes.apply();
        assert_patterns_match_a_scan(&changed, &expected, &mut rng);

        let flat = changed.clone().flatten().unwrap();
        assert_eq!(all(&flat), all(&changed));
        let kept = expected.iter().copied().filter(|&t| base.contains(t));
        let stated = flat.matching([None; 3]).filter(|&t| flat.is_stated(t));
        assert_eq!(spelled(&flat, stated), spelled(&base, kept));
    }
}

#[test]
fn verify_finds_every_altered_byte() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::at(folder.path()).unwrap();
    publish_plainly(&store, &Source::parse(":a :p 1 ."));
    publish_plainly(&store, &Source::parse(":a :p 2 ."));
    let cached = store
        .cache("edition".to_owned())
        .get_or_make("dump", |out| out.write_all(b"text"));
    assert_eq!(cached.unwrap().bytes, "text");
    let sound = || {
        let verified = Store::open(folder.path()).and_then(|store| store.verify());
        verified.is_ok_and(|(_, faults)| faults.is_empty())
    };
    let entries = walkdir::WalkDir::new(folder.path()).into_iter().flatten();
    let files: Vec<_> = entries
        .filter(|entry| entry.file_type().is_file())
        .collect();
    assert_eq!(files.len(), 13);
    for file in files {
        let original = std::fs::read(file.path()).unwrap();
        for position in 0..original.len() {
            let mut altered = original.clone();
            altered[position] ^= [1, 3, 0x20][position % 3];
            std::fs::write(file.path(), altered).unwrap();
            assert!(!sound(), "byte {position} of {:?}", file.path());
        }
        std::fs::write(file.path(), original).unwrap();
    }
    assert!(sound());
}

#[test]
fn a_corrupt_index_is_refused_or_read_without_a_panic() {
    let mut rng = Rng::with_seed(4);
    let folder = tempfile::tempdir().unwrap();
    let release = publish_plainly(&Store::at(folder.path()).unwrap(), &random_source(&mut rng));
    let path = release.folder.join(release::INDEX);
    let original = std::fs::read(&path).unwrap();
    let mut opened = 0;
    for _ in 0..300 {
        let mut altered = original.clone();
        for _ in 0..4 {
            altered[rng.usize(..original.len())] = rng.u8(..);
        }
        std::fs::write(&path, altered).unwrap();
        if let Ok(graph) = release
            .index("recipe")
            .and_then(|index| Graph::open(&index))
        {
            opened += 1;
            for triple in graph.matching([None; 3]) {
                graph.find(graph.term(triple[2]));
                graph.subjects(triple[1], triple[2]).count();
                graph.is_stated(triple);
            }
        }
    }
    assert!(opened > 0);
}

#[test]
fn fragments_are_found_whether_or_not_their_document_is_a_term() {
    let graph =
        Source::parse("<x:a> <x:a!> <x:a#1>, <x:a#2>, <x:a/b>, <x:b#1>, <x:c>, 'x:c#1' .").graph;
    let found = |prefix| {
        Vec::from_iter(
            graph
                .iris_starting_with(prefix)
                .map(|id| graph.term(id).text),
        )
    };
    assert_eq!(
        ["x:a#", "x:b#", "x:c#", "x:a/", "y"].map(found),
        [&["x:a#1", "x:a#2"][..], &["x:b#1"], &[], &["x:a/b"], &[]]
    );
}

#[test]
fn only_well_formed_lists_are_lists() {
    let source = Source::parse(
        ":a :good (1 2 1) ; :loop _:l ; :fork _:f ; :open [ rdf:first 1 ] .
         _:l rdf:first 1 ; rdf:rest _:l . _:f rdf:first 1, 2 ; rdf:rest () .",
    );
    let graph = &source.graph;
    let length = |property: &str| {
        let property = graph.iri(&format!("http://ex.org/{property}"));
        let (_, head) = graph.pairs(property).next().unwrap();
        graph.list(head).map(|members| members.len())
    };
    assert_eq!(
        ["good", "loop", "fork", "open"].map(length),
        [Some(3), None, None, None]
    );
}
