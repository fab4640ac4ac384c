"""skosmos-client makes every call that it has, and our answers are held against those recorded from Skosmos."""

import csv
import json
import urllib.error
from functools import partialmethod

import pytest
from conftest import SHARED, needs_shared
from rdflib import SKOS, BNode, Graph, URIRef
from skosmos_client import SkosmosClient
from themata import get, serving

RECORDED = SHARED / "corpus/skosmos-responses"
STW = """[vocabularies.stw]
languages = ["en", "de"]
skosmos.search_by_notation = true
skosmos.show_top_concepts = true
"""
KNOWN_DIFFERENCES = {
    "vocabularyStatistics.json": "descriptors that STW types only by a subclass of skos:Concept count here",
    "index.json": "alternative labels give letters here, so that every entry of the index can be reached",
    "mappings.json": "its `graph` is a JSON-LD document in a string, which we lay out in another way",
}


def test_the_python_client(binary, monkeypatch):
    # The client asks for RDF/XML and parses it with no format, which RDFLib 6 and later take for Turtle.
    monkeypatch.setattr(Graph, "parse", partialmethod(Graph.parse, format="xml"))
    with serving(binary, ["--demo"]) as (site, _):
        client, mercury = SkosmosClient(api_base=site + "rest/v1/"), site + "id/science/mercury"
        assert "science" in [vocabulary["id"] for vocabulary in client.vocabularies("en")]
        hits = client.search("quick*", lang="en", vocabs=["science"], unique=True)
        assert [(hit["uri"], hit["altLabel"]) for hit in hits] == [(mercury, "quicksilver")]
        for graph in [client.data(mercury), client.data(mercury, "science")]:
            assert len(list(graph.objects(URIRef(mercury), SKOS.broader))) == 2
        assert str(SKOS.Concept) in [kind["uri"] for kind in client.types("en") + client.types("en", "science")]
        assert client.get_vocabulary("science")["defaultLanguage"] == "en"
        assert "chemistry" in [top["label"] for top in client.top_concepts("science")]
        assert client.lookup("science", "РТУТЬ")[0]["uri"] == mercury
        assert client.groups("science")[0]["hasMembers"]
        concept = client.get_concept("science", mercury)
        assert concept.label("ru") == "ртуть"
        assert {parent["prefLabel"] for parent in concept.broader()} == {"heavy metals", "transition elements"}
        assert concept.narrower() == [] and concept.related()
        assert len(concept.broaderTransitive()) == 5 and list(concept.narrowerTransitive()) == [mercury]
        with pytest.raises(ValueError):
            client.lookup("science", "no such label")


def unordered(value, ranked=False):
    if isinstance(value, dict):
        return {
            key: unordered(inner, key in ("results", "indexConcepts", "indexLetters")) for key, inner in value.items()
        }
    if isinstance(value, list):
        items = [unordered(item) for item in value]
        return items if ranked else sorted(items, key=lambda item: json.dumps(item, sort_keys=True))
    return value


def statements(data, syntax):
    """What SKOS says of the recorded concept, apart from notes that are blank nodes."""
    about = Graph().parse(data=data, format=syntax).predicate_objects(URIRef("http://zbw.eu/stw/descriptor/10773-2"))
    return {(name, value) for name, value in about if name in SKOS and not isinstance(value, BNode)}


@needs_shared
def test_the_recorded_answers(binary, tmp_path):
    (tmp_path / "themata.toml").write_text(STW)
    stw = next((SHARED / "corpus/vocabularies").glob("stw*.ttl.gz"))
    differing = set()
    with serving(binary, [stw, "--config", tmp_path / "themata.toml"]) as (site, _):
        for row in csv.DictReader((RECORDED / "INDEX.tsv").read_text().splitlines(), delimiter="\t"):
            name, theirs = row["file"], (RECORDED / row["file"]).read_text().replace("\\/", "/")
            try:
                status, ours = 200, get(site + row["request"][1:]).decode()
            except urllib.error.HTTPError as error:
                status, ours = error.code, error.read().decode()
            assert status == int(row["status"]), name
            if status != 200:
                assert ours == theirs
            elif "data" in name:
                syntax = {"ttl": "turtle", "rdf": "xml", "json": "json-ld"}[name.split(".")[1]]
                assert statements(ours, syntax) == statements(theirs, syntax) != set()
            else:
                ours, theirs = json.loads(ours), json.loads(theirs.replace("http://127.0.0.1:18080/", site))
                assert theirs.pop("@context", {}).items() <= ours.pop("@context", {}).items(), name
                if unordered(ours) != unordered(theirs):
                    differing.add(name)
                    (tmp_path / name).write_text(json.dumps(ours))
    assert differing == set(KNOWN_DIFFERENCES)
