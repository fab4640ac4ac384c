"""Every JSON answer fits our OpenAPI description, and reconciliation fits its own schemas and a real client."""

import json

import pandas
import pytest
import reconciler
from conftest import SAMPLES, SCHEMAS, needs_shared
from jsonschema import Draft7Validator, Draft202012Validator
from openapi_spec_validator import validate
from referencing import Registry, Resource
from themata import get, serving


@pytest.fixture(scope="module")
def site(binary):
    with serving(binary, ["--demo", SAMPLES / "books.marcxml"]) as (url, _):
        yield url


def ask(url, **parameters):
    return json.loads(get(url, "application/json", **parameters))


def test_every_route_answers_as_described(site):
    description = ask(site + "api/openapi.json")
    validate(description)
    thema = site + "id/science/mercury"
    usual = {
        "q": "mer",
        "facets": "true",
        "uri": thema,
        "lang": "en",
        "text": "mercury",
        "prefix": "mer",
        "query": "*er*",
    }
    usual |= {"label": "quicksilver", "fields": "broader prefLabel", "queries": '{"a": {"query": "mercury"}}'}
    special = {
        "/sparql": {"query": "SELECT * { ?s ?p ?o } LIMIT 1"},
        "/rest/v1/{v}/groupMembers": {"uri": "environment-and-health"},
        "/rest/v1/{v}/children": {"uri": site + "id/science/heavy-metals"},
    }
    for path, item in description["paths"].items():
        url = site + path[1:].format(
            v="books" if "headings" in path else "science", local="mercury", letter="m", kind="entity"
        )
        names = [parameter["name"] for parameter in item["get"]["parameters"]]
        answer = ask(url, **{name: value for name, value in (usual | special.get(path, {})).items() if name in names})
        schema = item["get"]["responses"]["200"]["content"]["application/json"]["schema"]
        validator = Draft202012Validator(schema | {"components": description["components"]})
        validator.validate(answer)
        assert not validator.is_valid({"unknown": 1}), path
    assert len(description["paths"]) > 40


def test_reconciler_turns_keywords_into_iris(site, monkeypatch):
    # The client fills a row without candidates with a name that NumPy 2 has dropped.
    monkeypatch.setattr("numpy.NaN", float("nan"), raising=False)
    keywords = pandas.Series(["Quicksilver", "mercury", "blak holes", "qqqq"])
    table = reconciler.reconcile(keywords, reconciliation_endpoint=site + "science/reconcile").set_index("input_value")
    assert list(table["match"][keywords]) == [True, False, False, False]
    assert list(table["id"][keywords[:3]]) == [
        f"{site}id/science/{name}" for name in ["mercury", "mercury", "black-holes"]
    ]


@needs_shared
def test_reconciliation_fits_the_schemas(site):
    schemas = {file.stem: json.loads(file.read_text()) for file in (SCHEMAS / "reconciliation-0.2").glob("*.json")}
    registry = Registry(retrieve=lambda uri: Resource.opaque(schemas[uri.split("/")[-1].removesuffix(".json")]))
    service = site + "science/reconcile"
    manifest = ask(service)
    suggest = {kind: own["service_url"] + own["service_path"] for kind, own in manifest["suggest"].items()}
    extend = {
        "ids": [site + "id/science/mercury", "unknown"],
        "properties": [{"id": "skos:broader"}, {"id": "altLabel"}],
    }
    for name, answer in {
        "manifest": manifest,
        "reconciliation-result-batch": ask(service, queries='{"a": {"query": "mercury"}, "b": {"query": "qqqq"}}'),
        "suggest-entities-response": ask(suggest["entity"], prefix="mer"),
        "suggest-types-response": ask(suggest["type"], prefix="s"),
        "suggest-properties-response": ask(suggest["property"], prefix="bro"),
        "data-extension-property-proposal": ask(service + "/properties", type="skos:Concept", limit="5"),
        "data-extension-response": ask(service, extend=json.dumps(extend)),
    }.items():
        Draft7Validator(schemas[name], registry=registry).validate(answer)
        assert answer.get("result") != []
