"""SPARQLWrapper and rdflib's SPARQL store, against a server with the demo."""

import os
from pathlib import Path

import pytest
from rdflib import SKOS, Graph, Literal, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import CSV, GET, JSON, POST, POSTDIRECTLY, RDFXML, TURTLE, URLENCODED, XML, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed
from themata import serving

NAME = 'SELECT ?name { ?thema skos:prefLabel "lilac"@en, ?name FILTER(LANG(?name) = "zh") }'


@pytest.fixture(scope="module")
def site():
    with serving(Path(os.environ["THEMATA_BINARY"]), ["--demo"]) as (url, _):
        yield url


def ask(site, query, result_format, method=GET, encoding=URLENCODED):
    client = SPARQLWrapper(site + "sparql", returnFormat=result_format)
    client.setMethod(method)
    client.setRequestMethod(encoding)
    client.setQuery(query)
    return client.queryAndConvert()


@pytest.mark.parametrize(("method", "encoding"), [(GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY)])
def test_sparqlwrapper_selects_by_every_method(site, method, encoding):
    rows = ask(site, NAME, JSON, method, encoding)["results"]["bindings"]
    assert rows == [{"name": {"type": "literal", "value": "欧丁香", "xml:lang": "zh"}}]


def test_sparqlwrapper_reads_every_format(site):
    assert ask(site, NAME, XML).getElementsByTagName("literal")[0].firstChild.data == "欧丁香"
    assert ask(site, NAME, CSV).decode() == "name\r\n欧丁香\r\n"
    assert ask(site, "ASK { ?s skos:broader ?o }", JSON)["boolean"] is True
    describe = f"DESCRIBE <{site}id/science/lilac>"
    from_turtle = Graph().parse(data=ask(site, describe, TURTLE), format="turtle")
    assert set(ask(site, describe, RDFXML)) == set(from_turtle)
    assert Literal("lilac", lang="en") in from_turtle.objects(predicate=SKOS.prefLabel)


def test_sparqlwrapper_raises_on_a_syntax_error(site):
    with pytest.raises(QueryBadFormed, match="line 1"):
        ask(site, "SELECT * { ?s }", JSON)


@pytest.mark.parametrize("method", ["GET", "POST", "POST_FORM"])
@pytest.mark.parametrize("result_format", ["xml", "json"])
def test_rdflib_walks_a_graph(site, method, result_format):
    store = SPARQLStore(site + "sparql", method=method, returnFormat=result_format)
    science = Graph(store, URIRef("urn:x-themata:science"))
    mercury = science.value(predicate=SKOS.prefLabel, object=Literal("ртуть", lang="ru"))
    parents = {str(parent).rsplit("/", 1)[1] for parent in science.objects(mercury, SKOS.broader)}
    assert parents == {"heavy-metals", "transition-elements"}
    assert len(science) == len(Graph().parse(site + "science/dump.nt"))


def test_rdflib_lists_the_graphs(site):
    names = {str(name) for name in SPARQLStore(site + "sparql").contexts()}
    assert {"urn:x-themata:science", "urn:x-themata:ontology:frsad"} <= names
