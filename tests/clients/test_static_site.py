"""The static site behind real nginx and Apache servers, and behind a host that only serves files."""

import contextlib
import http.client
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import quote, urldefrag, urljoin, urlsplit
from xml.etree import ElementTree

import pytest
from rdflib import SKOS, Graph, URIRef, namespace

DATA = Path(__file__).parents[2] / "data"
OWN = "http://terms.example/t/"
ODD = [
    "Abc",
    "abc",
    "ABC",
    "Sub/1",
    "sub",
    "dir/1",
    "004.6",
    "CON",
    "a.php",
    "ά",
    "a%28b%29",
    "$host;'x",
    "a%22%7B%0A",
    "x" * 300,
]
FORMATS = {"text/turtle": "turtle", "application/ld+json": "json-ld", "application/rdf+xml": "xml"}
FORMATS["application/n-triples"] = "nt"

NGINX = """daemon off; master_process off; pid {folder}/pid; error_log stderr; events {{}}
http {{
    access_log off;
    client_body_temp_path {folder}/t; proxy_temp_path {folder}/t; fastcgi_temp_path {folder}/t;
    uwsgi_temp_path {folder}/t; scgi_temp_path {folder}/t;
    server {{ listen 127.0.0.1:{port}; root {folder}/www; include "{site}/nginx.conf"; {rest} }}
}}"""

APACHE = """ServerName localhost
Listen 127.0.0.1:{port}
PidFile {folder}/pid
ErrorLog {folder}/errors
TypesConfig /dev/null
DocumentRoot {folder}/www
<Directory {folder}/www>
    Options Indexes FollowSymLinks
    AllowOverride FileInfo Indexes Options=Indexes,MultiViews
</Directory>
<VirtualHost *>
</VirtualHost>
<VirtualHost *>
    ServerName terms.example
    Include "{site}/.htaccess"
</VirtualHost>
"""


def program(name):
    found = shutil.which(name, path=os.environ["PATH"] + ":/usr/sbin")
    assert found, f"{name} is not installed"
    return found


def command(server, folder, site, port):
    config = folder / "config"
    if server == "nginx":
        hint = (site / "nginx.conf").read_text().partition("add: ")[2].partition("\n")[0]
        config.write_text(NGINX.format(folder=folder, site=site, port=port, rest=hint))
        return [program("nginx"), "-e", "stderr", "-p", folder, "-c", config]
    if server == "apache":
        modules = ["mpm_event", "authz_core", "mime", "dir", "headers", "rewrite"]
        loads = "".join(f"LoadModule {name}_module /usr/lib/apache2/modules/mod_{name}.so\n" for name in modules)
        user = "User nobody\nGroup nogroup\n" if os.getuid() == 0 else ""
        config.write_text(loads + user + APACHE.format(folder=folder, site=site, port=port))
        return [program("apache2"), "-d", folder, "-f", config, "-DFOREGROUND"]
    return [sys.executable, "-m", "http.server", "--bind", "127.0.0.1", "--directory", folder / "www", str(port)]


def export(folder, site, base):
    def themata(*arguments):
        subprocess.run([Path(os.environ["THEMATA_BINARY"]).resolve(), *arguments], cwd=folder, check=True, umask=0o22)

    concept = "<{}> a <{skos}Concept> ; <{skos}prefLabel> 'Name {}'@en .\n"
    (folder / "odd.ttl").write_text("".join(concept.format(OWN + local, n, skos=SKOS) for n, local in enumerate(ODD)))
    themata("load", "odd.ttl", DATA / "science.ttl", DATA / "classes.ttl", "--base", base)
    themata("site", "--out", site, "--base-url", base, "--languages", "en,ru")


@contextlib.contextmanager
def hosted(server, path):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        folder.chmod(0o755)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        base, site = f"http://127.0.0.1:{port}{quote(path)}", folder / f"www{path}"
        export(folder, site, base)
        # Apache signals its whole process group when it ends.
        quiet = subprocess.DEVNULL if server == "plain" else None
        with subprocess.Popen(command(server, folder, site, port), start_new_session=True, stderr=quiet) as process:
            try:
                for _ in range(300):
                    assert process.poll() is None, f"{server} did not start"
                    with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                        break
                    time.sleep(0.05)
                yield base
            finally:
                process.terminate()


@pytest.fixture(scope="module", params=["nginx /", "nginx /beta/wörter/", "apache /", "apache /beta/wörter/"])
def base(request):
    with hosted(*request.param.split()) as url:
        yield url


def get(url, **headers):
    parts = urlsplit(url)
    assert parts.hostname == "127.0.0.1"
    with contextlib.closing(http.client.HTTPConnection(parts.netloc, timeout=30)) as connection:
        connection.request("GET", parts.path, headers=headers)
        response = connection.getresponse()
        return response.status, response.headers, response.read()


class Page(HTMLParser):
    def __init__(self, body):
        super().__init__()
        self.links, self.ids = [], set()
        self.feed(body.decode())

    def handle_starttag(self, tag, attrs):
        found = dict(attrs)
        self.ids.add(found.get("id"))
        if "outward" not in (found.get("class") or ""):
            self.links += [found[name] for name in ("href", "src", "action") if name in found]


def crawl(base):
    """Follows every link from the home page, and returns the URLs that it found."""
    waiting, ids, fragments = [(base, "")], {}, set()
    while waiting:
        url, referrer = waiting.pop()
        if url in ids:
            continue
        assert url.startswith(base) and "?" not in url, f"{url} in {referrer}"
        status, headers, body = get(url)
        assert status == 200, f"{url} in {referrer}"
        page = Page(body if headers.get_content_type() == "text/html" else b"")
        ids[url] = page.ids
        for link in page.links:
            target, fragment = urldefrag(urljoin(url, link))
            if urlsplit(target).netloc == urlsplit(base).netloc:
                waiting.append((target, url))
                fragments.add((target, fragment))
    assert not [(url, fragment) for url, fragment in fragments if fragment and fragment not in ids[url]]
    return set(ids)


def test_a_crawl_finds_no_broken_link(base):
    found = crawl(base)
    for path in ["science/page/mercury~ru.html", "science/page/mercury.ttl", "classes/dump~source.nt", "dump.nq.gz"]:
        assert base + path in found


def test_a_host_without_rules_has_no_broken_link_either():
    with hosted("plain", "/vocab/") as url:
        assert len(crawl(url)) > 500


def test_the_sitemap_and_the_description_name_only_what_exists(base):
    def locations(url):
        return [element.text for element in ElementTree.fromstring(get(url)[2]).findall(".//{*}loc")]

    assert f"Sitemap: {base}sitemap.xml" in get(base + "robots.txt")[2].decode()
    pages = [page for part in locations(base + "sitemap.xml") for page in locations(part)]
    assert base + "science/page/mercury.html" in pages
    description = Graph().parse(data=get(base, Accept="text/turtle")[2], format="turtle")
    assert (None, namespace.VOID.sparqlEndpoint, None) not in description
    assert (None, namespace.DCAT.downloadURL, URIRef(base + "science/dump.ttl")) in description
    named = {str(term) for term in description.all_nodes() if isinstance(term, URIRef) and str(term).startswith(base)}
    assert [url for url in [*pages, *named] if get(url)[0] not in (200, 303)] == []


@pytest.mark.parametrize("media_type", FORMATS)
def test_an_iri_leads_to_its_document_in_each_syntax(base, media_type):
    status, headers, _ = get(base + "id/science/mercury", Accept=media_type)
    assert (status, headers["Location"]) == (303, base + "science/page/mercury")
    status, headers, body = get(headers["Location"], Accept=media_type)
    assert (status, headers.get_content_type()) == (200, media_type)
    assert "Accept" in headers["Vary"] and headers["Access-Control-Allow-Origin"] == "*"
    graph = Graph().parse(data=body, format=FORMATS[media_type])
    assert (URIRef(base + "id/science/mercury"), SKOS.prefLabel, None) in graph


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("*/*", "text/html"),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/html"),
        ("text/html;q=0.2, text/turtle;q=0.9", "text/turtle"),
        ("text/turtle;q=0.5, application/rdf+xml", "application/rdf+xml"),
        ("text/turtle;q=0, application/n-triples;q=0.05", "application/n-triples"),
        ('text/html;q=0.9, application/ld+json;profile="x";q=1.0', "application/ld+json"),
    ],
)
def test_negotiation_weighs_qualities(base, accept, expected):
    for path in ["", "science/", "science/page/mercury"]:
        status, headers, _ = get(base + path, Accept=accept)
        assert (status, headers.get_content_type()) == (200, expected)


@pytest.mark.parametrize("local", ODD, ids=lambda local: local[:12])
def test_any_iri_resolves_on_the_vocabularys_own_host(base, local):
    status, headers, _ = get(urljoin(base, "/t/") + quote(local, safe="/%$;'"), Host="terms.example")
    assert status == 303
    graph = Graph().parse(data=get(headers["Location"], Accept="application/n-triples")[2], format="nt")
    assert (URIRef(OWN + local), SKOS.prefLabel, None) in graph


def test_pages_keep_their_policy_and_errors_their_status(base):
    assert "default-src 'none'" in get(base + "science/")[1]["Content-Security-Policy"]
    status, _, body = get(base + "science/nothing")
    assert status == 404 and b"<h1>" in body and b"themata.css" in body
    assert get(base + "science/tree", Accept="text/turtle")[0] == 406
    assert get(base + "odd")[1]["Location"] == base + "odd/"
    if urlsplit(base).path != "/":
        assert get(base[:-1])[1]["Location"] == base
    headers = get(base + "science/dump.ttl.gz")[1]
    assert (headers.get_content_type(), headers["Content-Encoding"]) == ("application/gzip", None)
