"""What docs/deployment.md describes: replicas behind its nginx, a restore, and real outside engines."""

import contextlib
import http.client
import json
import os
import re
import shutil
import subprocess
import time
import urllib.error
from pathlib import Path

import pytest
from benchmark.peers import empty_virtuoso, free_port, running
from themata import get, select, serving

MANUAL = (Path(__file__).parents[2] / "docs/deployment.md").read_text()


def vocabulary(path, name, size=3000):
    lines = [f':c{n} a skos:Concept ; skos:prefLabel "{name} «{n}»"@en ; skos:note [ :n "{n}" ] .' for n in range(size)]
    prefixes = "@prefix : <http://example.org/id/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> ."
    path.write_text("\n".join([prefixes, *lines, ":c1 skos:broader :c0 ."]))
    return path


def fetch(port, path):
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port)) as client:
        client.request("GET", path, headers={"Host": "example.org"})
        answer = client.getresponse()
        return answer.status, answer.getheader("ETag") or answer.getheader("Location"), answer.read()


def test_two_replicas_serve_through_an_update(binary, run, tmp_path):
    run("load", vocabulary(tmp_path / "v.ttl", "Old"))
    options = re.search(r"rsync (.*) main:", MANUAL)[1].split()
    copies, front = [tmp_path / "a", tmp_path / "b"], free_port()
    with contextlib.ExitStack() as stack:
        ports = []
        for copy in copies:
            subprocess.run(["rsync", *options, f"{tmp_path}/themata-store/", copy], check=True)
            ports.append(free_port())
            command = [binary, "serve", "--read-only", "--store", copy, "--base-url", "http://example.org/vocab/"]
            stack.enter_context(running([*command, "--listen", f"127.0.0.1:{ports[-1]}"], ports[-1], tmp_path))
        site = re.search(r"```nginx\n(.*?)```", MANUAL, re.S)[1].replace("listen 80", f"listen 127.0.0.1:{front}")
        site = site.replace(":8080;", f":{ports[0]};").replace(":8081;", f":{ports[1]};")
        temporary = "".join(
            f"{kind}_temp_path {kind};" for kind in ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
        )
        config = (
            f"daemon off; pid nginx.pid; events {{}} http {{ access_log off; proxy_buffering off; {temporary} {site} }}"
        )
        (tmp_path / "nginx.conf").write_text(config)
        stack.enter_context(running(["nginx", "-e", "stderr", "-p", tmp_path, "-c", "nginx.conf"], front, tmp_path))
        assert fetch(front, "/id/c1")[1].endswith("/vocab/entity?uri=http://example.org/id/c1")

        run("load", vocabulary(tmp_path / "v.ttl", "New"), "--keep", "1")
        # The worst order: the history first, and then the release, slowly.
        for copy in copies:
            shutil.copy2(tmp_path / "themata-store/vocabularies/v/history", copy / "vocabularies/v/history.new")
            (copy / "vocabularies/v/history.new").replace(copy / "vocabularies/v/history")
        slowly = ["rsync", *options, "--bwlimit=1500", "--partial", f"{tmp_path}/themata-store/"]
        updates = [stack.enter_context(subprocess.Popen([*slowly, copy])) for copy in copies]
        paths = ["/vocab/v/page/c1", "/vocab/v/search?q=1", "/vocab/sparql?query=SELECT+*+%7B?a+skos:broader+?b%7D"]
        tags, deadline = {}, time.monotonic() + 60
        while any(update.poll() is None for update in updates) or any(b"Old" in fetch(p, paths[0])[2] for p in ports):
            assert time.monotonic() < deadline
            for path in paths * 2:
                status, tag, body = fetch(front, path)
                assert status == 200, body
                tags.setdefault(path, set()).add(tag)
            time.sleep(0.01)
        for path in [*paths, "/vocab/v/dump.nt"]:
            assert fetch(ports[0], path) == fetch(ports[1], path) == fetch(front, path)
            assert len(tags.get(path, set()) | {fetch(front, path)[1]}) == (2 if path in paths else 1)
        assert not list(tmp_path.glob("[ab]/**/cache"))


def test_a_backup_without_indexes_is_restored(run, tmp_path):
    run("load", vocabulary(tmp_path / "v.ttl", "Kept", 10))
    shutil.copytree(
        tmp_path / "themata-store", tmp_path / "restored", ignore=shutil.ignore_patterns("index.bin", "cache")
    )
    for command in [["query", "ASK {}"], ["verify"]]:
        run(*command, "--store", "restored")
    assert run("export", "v", "--store", "restored") == run("export", "v")


@pytest.fixture(params=["oxigraph", "virtuoso"])
def engine(request, tmp_path, monkeypatch):
    """The addresses of its graph store and its endpoint, and the rest of its settings."""
    if request.param == "virtuoso":
        monkeypatch.setenv("THEMATA_ENGINE_SECRET", "dba")
        with empty_virtuoso(tmp_path, 10_000) as (_, port):
            yield f"http://127.0.0.1:{port}/sparql-graph-crud-auth", f"http://127.0.0.1:{port}/sparql", "user = 'dba'"
    else:
        port = free_port()
        with running(["oxigraph", "serve", "--bind", f"127.0.0.1:{port}"], port, tmp_path):
            yield f"http://127.0.0.1:{port}/store", f"http://127.0.0.1:{port}/query", ""


def failure(site, query):
    with pytest.raises(urllib.error.HTTPError) as raised:
        get(site + "sparql", query=query)
    return raised.value.code


def test_push_forward_and_load(binary, run, engine, tmp_path):
    store, endpoint, user = engine
    (tmp_path / "themata.toml").write_text(
        f"[engine]\ngraph_store = '{store}'\nendpoint = '{endpoint}'\nforward = true\n{user}"
    )
    run("load", vocabulary(tmp_path / "v.ttl", "There"), vocabulary(tmp_path / "secret.ttl", "Secret", 2))
    assert run("push", "--view", "source").count(b"all counted there") == 2
    run("load", store, "--graph", "urn:x-themata:v", "--id", "v", "--store", "back")
    assert run("export", "v", "--view", "source", "--store", "back") == run("export", "v", "--view", "source")
    assert b"all counted there" in run("push", "v")

    run("remove", "secret")
    run("load", vocabulary(tmp_path / "v.ttl", "Here", 2))
    with serving(binary, ["--config", tmp_path / "themata.toml"], tmp_path / "themata-store") as (site, _):
        rows = select(
            site + "sparql", "SELECT ?name (COUNT(?c) AS ?n) { ?c skos:broader/skos:prefLabel ?name } GROUP BY ?name"
        )
        assert [(row["name"]["value"], row["n"]["value"]) for row in rows] == [("There «0»", "1")]
        assert select(site + "sparql", "SELECT * { GRAPH <urn:x-themata:secret> { ?s ?p ?o } }") == []
        assert json.loads(get(site + "sparql", "application/json", query="ASK { ?s skos:narrower ?o }"))["boolean"]
        built = get(site + "sparql", "application/n-triples", query="CONSTRUCT WHERE { ?s skos:narrower ?o }")
        assert built.count(b"\n") == 1
        assert failure(site, "CLEAR ALL") == 403
        assert failure(site, "SELECT (<bif:sys_stat>('st_dbms_ver') AS ?v) {}") == 400
        if user:
            assert failure(site, "CONSTRUCT WHERE { ?s ?p ?o }") == 503

    wrong = subprocess.run(
        [binary, "push"] + ([] if user else ["--graph-store", store.replace("/store", "/nowhere")]),
        cwd=tmp_path,
        env=os.environ | {"THEMATA_ENGINE_SECRET": "wrong"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert wrong.returncode == 1 and "Nothing has changed here" in wrong.stderr and "answered 4" in wrong.stderr
