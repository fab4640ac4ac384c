"""Exported publications are valid by the schemas of their formats."""

import pytest
from conftest import SHARED, needs_shared, schema_of
from lxml import etree
from themata import get, serving

pytestmark = needs_shared
SETS = [
    "marc-bib/dnb.xml",
    "marc-bib/loc_general.xml",
    "marc-bib/rusmarc-nlr.mrc",
    "cerif",
    "citations",
    "mods/perseus-singletons.xml.gz",
    "rdf/doremus-efrbroo.ttl.gz",
]


def assert_valid(mods, cerif):
    schema_of("mods-mads/mods-3-6.xsd").assertValid(etree.XML(mods))
    profile = schema_of("cerif-openaire-1.2/openaire-cerif-profile.xsd")
    publications = etree.XML(cerif).xpath("//*[local-name()='Publication'][not(ancestor::*[@id])]")
    assert len(publications) == len(etree.XML(mods)) > 0
    for publication in publications:
        profile.assertValid(publication)


@pytest.mark.parametrize("name", SETS)
def test_real_records(run, name):
    run("load", SHARED / "corpus/library" / name, "--id", "w")
    assert_valid(*(run("export", "w", "--format", syntax) for syntax in ["mods", "cerif"]))


def test_the_demo(binary):
    with serving(binary, ["--demo"]) as (site, _):
        assert_valid(*(get(f"{site}library/dump.{syntax}.xml") for syntax in ["mods", "cerif"]))
