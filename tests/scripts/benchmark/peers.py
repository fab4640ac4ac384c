"""Finds or installs the peers, and runs each on loopback from a scratch folder."""

import contextlib
import http.client
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

GRAPH = "urn:x-benchmark"
DEBIAN = {"nginx": "nginx-light", "wrk": "wrk", "virtuoso-t": "virtuoso-opensource-7-bin"}
TOOLS = Path(__file__).parents[3] / "target/benchmark"


def install() -> None:
    os.environ["PATH"] += f":/usr/sbin:{TOOLS}/bin"
    if missing := [package for program, package in DEBIAN.items() if not shutil.which(program)]:
        subprocess.run(["apt-get", "install", "-y", "-qq", *missing], check=True, stdout=sys.stderr)
    if not shutil.which("oxigraph"):
        subprocess.run([sys.executable, "-m", "venv", TOOLS], check=True)
        subprocess.run([TOOLS / "bin/pip", "install", "--quiet", "oxigraph==0.5.13"], check=True)


def quietly(command: Sequence[str | Path]) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port: int = probe.getsockname()[1]
        return port


@contextlib.contextmanager
def running(command: Sequence[str | Path], port: int, folder: Path) -> Iterator[None]:
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            deadline = time.monotonic() + 120
            while True:
                with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                if server.poll() is not None or time.monotonic() > deadline:
                    raise SystemExit(f"{command[0]} did not start")
                time.sleep(0.1)
            yield
        finally:
            server.terminate()


@contextlib.contextmanager
def nginx(root: Path) -> Iterator[str]:
    port, config = free_port(), root.parent / "nginx.conf"
    temporary = "".join(f"{kind}_temp_path {kind};" for kind in ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"])
    config.write_text(f"""daemon off; worker_processes auto; pid nginx.pid; events {{}}
        http {{ access_log off; sendfile on; tcp_nopush on; keepalive_requests 1000000; {temporary}
            server {{ listen 127.0.0.1:{port}; root "{root}"; }} }}""")
    with running(["nginx", "-e", "stderr", "-p", root.parent, "-c", config], port, root.parent):
        yield f"http://127.0.0.1:{port}/"


@contextlib.contextmanager
def oxigraph_on_disk(triples: Path) -> Iterator[str]:
    port, location = free_port(), ["--location", str(triples.parent / "rocksdb")]
    quietly(["oxigraph", "load", *location, "--file", triples])
    quietly(["oxigraph", "optimize", *location])
    with running(["oxigraph", "serve-read-only", *location, "--bind", f"127.0.0.1:{port}"], port, triples.parent):
        yield f"http://127.0.0.1:{port}/query?"


@contextlib.contextmanager
def oxigraph_in_memory(triples: Path) -> Iterator[str]:
    port = free_port()
    with running(["oxigraph", "serve", "--bind", f"127.0.0.1:{port}"], port, triples.parent):
        with triples.open("rb") as body, contextlib.closing(http.client.HTTPConnection("127.0.0.1", port)) as client:
            headers = {"Content-Type": "application/n-triples", "Content-Length": str(triples.stat().st_size)}
            client.request("POST", "/store?default&no_transaction", body, headers)
            if (status := client.getresponse().status) >= 300:
                raise SystemExit(f"Oxigraph refused the triples with {status}")
        yield f"http://127.0.0.1:{port}/query?"


@contextlib.contextmanager
def empty_virtuoso(parent: Path, most_rows: int) -> Iterator[tuple[int, int]]:
    """Gives its ports for SQL and for HTTP."""
    sql, port, folder = free_port(), free_port(), parent / "virtuoso"
    folder.mkdir()
    (folder / "virtuoso.ini").write_text(
        f"[Database]\nDatabaseFile = virtuoso.db\n[Parameters]\nServerPort = 127.0.0.1:{sql}\nDisableUnixSocket = 1\n"
        f"DirsAllowed = {parent}\nNumberOfBuffers = 170000\nMaxDirtyBuffers = 130000\nMaxQueryMem = 1G\n"
        f"[HTTPServer]\nServerPort = 127.0.0.1:{port}\nServerThreads = 10\nMaxKeepAlives = 10\nKeepAliveTimeout = 600\n"
        f"[SPARQL]\nResultSetMaxRows = {most_rows}\nMaxQueryExecutionTime = 120\n"
    )
    with running(["virtuoso-t", "+foreground"], port, folder):
        yield sql, port


@contextlib.contextmanager
def virtuoso(triples: Path) -> Iterator[str]:
    with empty_virtuoso(triples.parent, 1_000_000) as (sql, port):
        load = f"exec=ld_add('{triples}', '{GRAPH}'); rdf_loader_run(); checkpoint;"
        quietly(["isql-vt", f"127.0.0.1:{sql}", "dba", "dba", load])
        yield f"http://127.0.0.1:{port}/sparql?default-graph-uri={GRAPH}&"


# Each loads a file of N-Triples, and gives a URL to which `query=…` can be added.
ENGINES: dict[str, Callable[[Path], contextlib.AbstractContextManager[str]]] = {
    "rocksdb": oxigraph_on_disk,
    "memory": oxigraph_in_memory,
    "virtuoso": virtuoso,
}
