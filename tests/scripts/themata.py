"""Starts a Themata server on loopback, for the scripts beside this file."""

import contextlib
import json
import subprocess
import tempfile
import urllib.parse
import urllib.request
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

NO_PROXY = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@contextlib.contextmanager
def serving(binary: Path, arguments: Sequence[str | Path], store: Path | None = None) -> Iterator[tuple[str, int]]:
    """Yields the base URL and the process id of `themata serve`, by default with a scratch store."""
    with tempfile.TemporaryDirectory() as scratch:
        command = [binary, "serve", "--quiet", "--listen", "127.0.0.1:0", "--store", store or scratch, *arguments]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                announcement = server.stdout.readline() if server.stdout else ""
                if not announcement:
                    raise SystemExit(f"the server did not start: {' '.join(map(str, command))}")
                yield announcement.split()[-1], server.pid
            finally:
                server.terminate()


def get(url: str, accept: str = "*/*", **parameters: str) -> bytes:
    query = "?" + urllib.parse.urlencode(parameters) if parameters else ""
    with NO_PROXY.open(urllib.request.Request(url + query, headers={"Accept": accept}), timeout=300) as response:
        body: bytes = response.read()
        return body


def select(endpoint: str, query: str) -> list[dict[str, Any]]:
    answer = json.loads(get(endpoint, "application/sparql-results+json", query=query))
    rows: list[dict[str, Any]] = answer["results"]["bindings"]
    return rows
