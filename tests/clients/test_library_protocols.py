"""yaz-client and sruthi search a thesaurus, and pymarc and the schemas judge its exports."""

import contextlib
import io
import subprocess

import openpyxl
import pymarc
import pytest
import sruthi
from conftest import SAMPLES, SHARED, needs_shared, schema_of
from lxml import etree
from themata import get


@pytest.fixture(scope="module")
def addresses(binary, tmp_path_factory):
    """The URL of the site, and the address of Z39.50."""
    command = [binary, "serve", SAMPLES / "animals.zthes.xml", "--demo", "--quiet", "--listen", "127.0.0.1:0"]
    command += ["--z3950", "127.0.0.1:0", "--store", tmp_path_factory.mktemp("store")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, contextlib.ExitStack() as stack:
        stack.callback(server.terminate)
        yield [server.stdout.readline().split()[-1] for _ in range(2)]


def yaz(*commands):
    script = "\n".join([*commands, "quit", ""])
    said = subprocess.run(["yaz-client"], input=script.encode(), capture_output=True, timeout=60, check=True)
    return said.stdout.decode(errors="replace")


def assert_in_order(text, *parts):
    for part in parts:
        assert part in text
        text = text.split(part, 1)[1]


def test_yaz_walks_from_a_cyrillic_term_over_z3950(addresses):
    said = yaz(
        f"open {addresses[1]}/animals",
        "format xml",
        "find @attr XD-1 1=1 кошки",
        "show 1",
        "find @attr Zthes 1=4 @attr 2=NT 2ru",
        "format sutrs",
        "show 1+2",
        "format usmarc",
        "show 2",
        "find @and @attr 1=21 @attr 5=1 cat @not @attr 1=1016 cats @attr 1=4 wild",
        "scan @attr 1=4 кош",
        "find @attr 1=7 x",
        "close",
    )
    assert_in_order(
        said,
        "Connection accepted by v3 target",
        "Number of hits: 1",
        "<termName>Кошки</termName>",
        "Number of hits: 2",
        "Wild cats [10]",
        "150    $a Манулы",
        "Number of hits: 1",
        "* Кошки (1)",
        "[114] Unsupported Use attribute",
        "Reason: finished",
    )


def test_yaz_walks_from_a_cyrillic_term_over_sru(addresses):
    said = yaz(
        "sru get 1.2",
        f"open {addresses[0]}animals/sru",
        "querytype cql",
        "find dc.title=кошки",
        "show 1",
        "find zthes.nt=2ru",
        "show 2",
        "scan dc.title=кош",
        "find dc.author=x",
    )
    parts = [
        "Number of hits: 1",
        "<termId>2ru<",
        "Number of hits: 2",
        "<termName>Манулы<",
        "Кошки: 1",
        "diagnostic/1/16",
    ]
    assert_in_order(said, *parts)


def test_sruthi_explains_and_pages(addresses):
    client = sruthi.Client(f"{addresses[0]}science/sru", maximum_records=7)
    assert "nt" in client.explain().index["zthes"]
    records = client.searchretrieve("m*")
    texts = [str(record) for record in records]
    assert len(set(texts)) == len(texts) == records.count > 21


@needs_shared
def test_sru_answers_are_valid(addresses):
    schema = schema_of("sru-1.1/srw-types.xsd")
    for asked in [
        {},
        {"query": "cats"},
        {"query": "("},
        {"query": "cats", "recordSchema": "skos"},
        {"scanClause": "c"},
    ]:
        schema.assertValid(etree.XML(get(f"{addresses[0]}animals/sru", version="1.1", **asked)))


@needs_shared
@pytest.mark.parametrize(
    "name",
    [
        "vocabularies/nwbib.ttl.gz",
        "vocabularies/coar-resource-types-xl.rdf.gz",
        "library/marc-authority/lc-subjects-genres-64.mrc",
        "library/marc-authority/loc-names-20.xml",
        "library/marc-authority/loc-subjects-20.xml",
    ],
)
def test_exports_are_valid_and_other_programs_read_them(run, name):
    run("load", SHARED / "corpus" / name, "--id", "v")
    themata = int(run("query", "SELECT (COUNT(*) AS ?n) { ?t a skos:Concept }", "--format", "csv").split()[1])
    exports = {
        name: run("export", "v", "--format", name) for name in ["marc", "marcxml", "mads", "mods-subjects", "xlsx"]
    }
    schemas = {
        "marcxml": "marc/MARC21slim",
        "mads": "mods-mads/mads-2-0-tamboti",
        "mods-subjects": "mods-mads/mods-3-6",
    }
    for name, schema in schemas.items():
        schema_of(f"{schema}.xsd").assertValid(etree.XML(exports[name]))
    binary = [record.as_dict()["fields"] for record in pymarc.MARCReader(exports["marc"])]
    assert binary == [
        record.as_dict()["fields"] for record in pymarc.parse_xml_to_array(io.BytesIO(exports["marcxml"]))
    ]
    assert len(binary) == themata
    cells = [cell for row in openpyxl.load_workbook(io.BytesIO(exports["xlsx"])).active for cell in row if cell.value]
    assert len(cells) > themata and {cell.data_type for cell in cells} == {"s"}
