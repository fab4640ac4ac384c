"""Pages, documents, search and dumps, against nginx serving the same bytes. Themata caches none but dumps."""

import contextlib
import json
import os
import random
import socket
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, urlsplit

from themata import get, select

from . import peers, report

ROTATION = 2000
SCRIPT = """
local requests, at = {}, 0
function init(arguments)
  for path in io.lines(arguments[1]) do requests[#requests + 1] = wrk.format("GET", path) end
end
function request() at = at % #requests + 1; return requests[at] end
function done(summary, latency)
  local e = summary.errors
  print(summary.requests * 1e6 / summary.duration, latency:percentile(99) / 1e3, e.status + e.read + e.write)
end
"""


class Turn(NamedTuple):
    rate: float
    p99: float


def wrk(site: str, paths: list[str], connections: int, seconds: int, scratch: Path) -> Turn:
    script, listing = scratch / "rotate.lua", scratch / "paths"
    script.write_text(SCRIPT)
    listing.write_text("".join(f"/{path}\n" for path in paths))
    command = ["wrk", "-t1", f"-c{connections}", f"-d{seconds}s", "-s", str(script), site, "--", str(listing)]
    rate, p99, errors = map(float, subprocess.check_output(command, text=True).splitlines()[-1].split())
    if errors:
        raise SystemExit(f"{site} failed {errors:.0f} requests")
    return Turn(rate, p99)


def workloads(site: str) -> dict[str, dict[str, str]]:
    """For each kind of request its paths, each with a text that the right answer has."""
    query = """SELECT ?g ?c (SAMPLE(?l) AS ?label) { GRAPH ?g { ?c a skos:Concept ; skos:prefLabel ?l }
        FILTER(isIRI(?c) && REGEX(STR(?g), "^urn:x-themata:[^:]+$")) } GROUP BY ?g ?c"""
    rows = sorted(
        (r["g"]["value"].split(":")[-1], r["c"]["value"], r["label"]["value"]) for r in select(site + "sparql", query)
    )
    rows = random.Random(1).sample(rows, min(ROTATION, len(rows)))
    pages = {f"{v}/page/?uri={quote(iri, safe='')}": iri for v, iri, _ in rows}
    searches = [f"search?q={quote(label[:3])}" for *_, label in rows if label[:3].isalpha()]
    return {
        "Page": pages,
        "Turtle": {f"{path}&format=ttl": "prefLabel" for path in pages},
        "JSON-LD": {f"{path}&format=jsonld": json.dumps(iri, ensure_ascii=False) for path, iri in pages.items()},
        "Search as JSON": {f"{path}&format=json": '"uri"' for path in searches},
        "Search page": dict.fromkeys(searches, 'class="hits"'),
        "Dump": {f"{rows[0][0]}/dump.ttl.gz": ""},
    }


@contextlib.contextmanager
def workers_busy(site: str) -> Iterator[None]:
    """Keeps a query that would run for hours in each worker, until its connection closes."""
    query = quote("SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER(?c != ?i || ?f = ?i) }")
    with contextlib.ExitStack() as stack:
        for client in range(2 * (os.cpu_count() or 1)):
            address = ("127.0.0.1", urlsplit(site).port or 80)
            # One client gets only a share of the workers.
            connection = socket.create_connection(address, source_address=(f"127.0.0.{client + 2}", 0))
            stack.enter_context(connection).sendall(f"GET /sparql?query={query} HTTP/1.1\r\nHost: x\r\n\r\n".encode())
        yield
    # The next measurement must not meet them while they are being replaced.
    time.sleep(1)


def measure(site: str, scratch: Path, rounds: int, seconds: int) -> None:
    root, kinds = scratch / "www", workloads(site)
    root.mkdir()
    report.heading("Requests a second", "Connections", "Themata", "p99, ms", "nginx", "p99, ms", "Themata ÷ nginx")
    with peers.nginx(root) as static:
        for number, (kind, paths) in enumerate(kinds.items()):
            files = [f"{number}-{at}" for at in range(len(paths))]
            for file, (path, expected) in zip(files, paths.items(), strict=True):
                if expected.encode() not in (body := get(site + path)):
                    raise SystemExit(f"{path} lacks {expected}")
                (root / file).write_bytes(body)
            for connections in (1, 8):
                sides = [(site, list(paths)), (static, files)]
                turns = [[wrk(*side, connections, seconds, scratch) for side in sides] for _ in range(rounds)]
                rates = [[turn[side].rate for turn in turns] for side in (0, 1)]
                slowest = [report.number(max(turn[side].p99 for turn in turns)) for side in (0, 1)]
                cells = [cell for side in (0, 1) for cell in (report.median(rates[side]), slowest[side])]
                report.row(kind, str(connections), *cells, f"{report.ratio(rates[0], rates[1]):.2f}")
    idle, busy = [], []
    for _ in range(rounds):
        idle.append(wrk(site, list(kinds["Page"]), 8, seconds, scratch).rate)
        with workers_busy(site):
            busy.append(wrk(site, list(kinds["Page"]), 8, seconds, scratch).rate)
    print(f"\nPages while every SPARQL worker is busy: {report.ratio(busy, idle):.2f} of their usual rate")
