"""Sickle harvests STW, and the protocol's own schemas judge the answers."""

import gzip
import os
import subprocess
import time
from pathlib import Path

import pytest
from conftest import SCHEMAS, SHARED, needs_shared, schema_of
from lxml import etree
from rdflib import SKOS, Graph, Literal, URIRef
from sickle import Sickle
from themata import get, select, serving

OAI = "{http://www.openarchives.org/OAI/2.0/}"
pytestmark = needs_shared


@pytest.fixture(scope="module")
def schema():
    return schema_of(*(SCHEMAS / "oai-pmh").glob("[Oo]*.xsd"), Path(__file__).parents[2] / "templates/assets/rdf.xsd")


def test_every_verb_and_error_is_valid(schema):
    with serving(Path(os.environ["THEMATA_BINARY"]), ["--demo"]) as (site, _):
        mercury = {"identifier": f"{site}id/science/mercury"}
        requests = [{"verb": verb} for verb in ["Identify", "ListSets", "ListMetadataFormats"]]
        for prefix in ["oai_dc", "skos"]:
            requests += [{"verb": verb, "metadataPrefix": prefix} for verb in ["ListRecords", "ListIdentifiers"]]
            requests.append({"verb": "GetRecord", "metadataPrefix": prefix, **mercury})
        mistakes = [{"verb": "<\x01"}, {"verb": "ListSets", "resumptionToken": "<\x01"}, {"verb": "GetRecord"}]
        for arguments in requests + mistakes:
            answer = etree.XML(get(site + "oai", **arguments))
            schema.assertValid(answer)
            assert (answer.find(OAI + "error") is not None) == (arguments in mistakes)


def test_sickle_harvests_everything_and_then_the_changes(schema, tmp_path):
    binary, store = Path(os.environ["THEMATA_BINARY"]), tmp_path / "store"
    stw = next((SHARED / "corpus/vocabularies").glob("stw*.ttl.gz"))
    with serving(binary, [stw], store) as (site, _):
        harvester = Sickle(site + "oai")
        themata = {row["t"]["value"] for row in select(site + "sparql", "SELECT ?t { ?t a skos:Concept }")}
        for prefix in ["oai_dc", "skos"]:
            records = harvester.ListRecords(metadataPrefix=prefix, set="stw")
            schema.assertValid(records.oai_response.xml)
            harvested = [record.header.identifier.removeprefix("oai:themata:stw:") for record in records]
            assert harvested == sorted(themata)

        time.sleep(1.1)
        since = harvester.harvest(verb="Identify").xml.findtext(OAI + "responseDate")
        edited, added = min(themata), "http://example.org/new"
        edit = f'<{edited}> <{SKOS.altLabel}> "Edited"@en . <{added}> a <{SKOS.Concept}> .'
        (tmp_path / "stw.ttl").write_bytes(gzip.decompress(stw.read_bytes()) + b"\n" + edit.encode())
        subprocess.run([binary, "load", tmp_path / "stw.ttl", "--store", store], check=True)
        changes = list(harvester.ListRecords(metadataPrefix="skos", **{"from": since}))
        assert [record.header.identifier for record in changes] == [f"oai:themata:stw:{t}" for t in (added, edited)]
        graph = Graph().parse(data=etree.tostring(changes[1].xml.find(OAI + "metadata")[0]), format="xml")
        assert (URIRef(edited), SKOS.altLabel, Literal("Edited", "en")) in graph

        subprocess.run([binary, "rollback", "stw", "--store", store], check=True)
        headers = harvester.ListIdentifiers(metadataPrefix="oai_dc", **{"from": since})
        schema.assertValid(headers.oai_response.xml)
        assert [header.deleted for header in headers] == [True, False]
