"""Each query on each engine, over one connection. All engines hold Themata's published triples."""

import contextlib
import http.client
import json
import statistics
import time
from pathlib import Path
from urllib.parse import quote, urlsplit

from themata import get, select

from . import peers, queries, report

TURN_SECONDS = 0.1
Rows = list[list[tuple[str, str, str]]]


class Client:
    def __init__(self, endpoint: str) -> None:
        address = urlsplit(endpoint)
        self.connection = http.client.HTTPConnection(address.netloc, timeout=300)
        self.prefix = f"{address.path}?{address.query}query="

    def ask(self, encoded: str) -> bytes | None:
        self.connection.request("GET", self.prefix + encoded, headers={"Accept": "application/sparql-results+json"})
        response = self.connection.getresponse()
        body = response.read()
        return body if response.status == 200 else None

    def rows(self, query: str) -> Rows | None:
        """Sorted, and without what engines may differ in: datatypes of counts, and blank node labels."""
        self.connection.close()
        if (body := self.ask(quote(query))) is None:
            return None
        return sorted(
            sorted((name, "" if t["type"] == "bnode" else t["value"], t.get("xml:lang", "")) for name, t in row.items())
            for row in json.loads(body)["results"]["bindings"]
        )

    def milliseconds(self, query: str) -> float:
        self.connection.close()
        self.connection.connect()
        encoded, times = quote(query), list[float]()
        while sum(times) < TURN_SECONDS:
            began = time.perf_counter()
            if self.ask(encoded) is None:
                raise SystemExit(f"{self.prefix} failed on {query}")
            times.append(time.perf_counter() - began)
        return statistics.median(times) * 1e3


def add_mapped_vocabulary(binary: Path, store: Path, site: str) -> None:
    """Publishes a second vocabulary, so that there are mappings to follow and the default graph is a union."""
    query = "SELECT ?c { ?c skos:broader ?p . ?d skos:broader ?c FILTER(isIRI(?c)) } GROUP BY ?c ORDER BY ?c LIMIT 2000"
    concept = '<urn:x-mapped:{0}> a skos:Concept ; skos:prefLabel "mapped {0}"@en ; skos:exactMatch <{1}> .\n'
    concepts = [concept.format(at, row["c"]["value"]) for at, row in enumerate(select(site + "sparql", query))]
    file = store.parent / "mapped.ttl"
    file.write_text(queries.PREFIXES + "".join(concepts))
    peers.quietly([binary, "load", "--store", store, file])
    while "mapped" not in vocabularies(site):
        time.sleep(0.1)


def vocabularies(site: str) -> list[str]:
    query = 'SELECT ?g { GRAPH ?g {} FILTER(REGEX(STR(?g), "^urn:x-themata:[^:]+$")) }'
    return [row["g"]["value"].split(":")[-1] for row in select(site + "sparql", query)]


def published_triples(site: str, scratch: Path) -> Path:
    file = scratch / "published.nt"
    with file.open("wb") as out:
        for vocabulary in vocabularies(site):
            out.write(get(f"{site}{vocabulary}/dump.nt"))
    return file


def measure(site: str, scratch: Path, engines: list[str], rounds: int) -> None:
    triples = published_triples(site, scratch)
    with contextlib.ExitStack() as stack:
        others = {name: Client(stack.enter_context(peers.ENGINES[name](triples))) for name in engines}
        ours, ratios = Client(site + "sparql?"), {name: list[float]() for name in engines}
        report.heading("Milliseconds", "Rows", "Themata", *engines, "Fastest peer ÷ Themata")
        for name, query in queries.for_data(site + "sparql").items():
            expected = ours.rows(query)
            agreeing = {peer: client for peer, client in others.items() if client.rows(query) == expected}
            if expected is None or set(engines) - set(agreeing) - {"virtuoso"}:
                raise SystemExit(f"Themata and Oxigraph differ on {query}")
            clients = {"themata": ours} | agreeing
            turns = [{engine: client.milliseconds(query) for engine, client in clients.items()} for _ in range(rounds)]
            times = {engine: [turn[engine] for turn in turns] for engine in clients}
            for peer in agreeing:
                ratios[peer].append(report.ratio(times[peer], times["themata"]))
            cells = [report.median(times[engine]) if engine in times else "differs" for engine in ["themata", *engines]]
            closest = min((ratios[peer][-1] for peer in agreeing), default=float("nan"))
            report.row(name, str(len(expected)), *cells, f"{closest:.2f}")
        means = [f"{statistics.geometric_mean(ratios[peer]):.1f}" for peer in engines]
        report.row("Peer ÷ Themata, geometric mean", "", "", *means, "")
