"""What the tests with real clients share: the binary, the corpus, and the standards' own schemas."""

import os
import subprocess
from pathlib import Path

import pytest
from lxml import etree

SHARED = Path(__file__).parents[3] / "shared"
SCHEMAS = SHARED / "reference/schemas"
SAMPLES = Path(__file__).parents[1] / "samples"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="needs the shared corpus and schemas")


class Catalogue(etree.Resolver):
    def resolve(self, url, _public_id, context):
        for entry in etree.parse(SCHEMAS / "catalog.xml").getroot():
            if entry.get("name") == url:
                return self.resolve_filename(str(SCHEMAS / entry.get("uri")), context)
        return None


def schema_of(*files):
    imports = "".join(
        f'<import namespace="{etree.parse(SCHEMAS / file).getroot().get("targetNamespace")}" '
        f'schemaLocation="{SCHEMAS / file}"/>'
        for file in files
    )
    parser = etree.XMLParser()
    parser.resolvers.add(Catalogue())
    return etree.XMLSchema(etree.XML(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{imports}</schema>', parser))


@pytest.fixture(scope="session")
def binary():
    return Path(os.environ["THEMATA_BINARY"])


@pytest.fixture
def run(binary, tmp_path):
    """Runs a command on a scratch store, and gives its output."""
    return lambda *words: subprocess.run([binary, *words], cwd=tmp_path, check=True, stdout=subprocess.PIPE).stdout
