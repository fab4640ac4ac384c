"""Runs Themata beside nginx, Oxigraph and Virtuoso on loopback, in turns, and prints tables.

    PYTHONPATH=tests/scripts python3 -m benchmark BINARY PATH... [--parts load,web,sparql]

Each PATH is measured by itself: a vocabulary file, or a folder with one file for each vocabulary.
"""

import argparse
import tempfile
from pathlib import Path

from themata import serving

from . import loading, peers, sparql, web


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("paths", type=Path, nargs="+")
    parser.add_argument("--parts", default="load,web,sparql")
    parser.add_argument("--engines", default=",".join(peers.ENGINES), help="the SPARQL peers")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--seconds", type=int, default=2, help="of each turn of wrk")
    options = parser.parse_args()
    parts = options.parts.split(",")
    peers.install()
    for path in options.paths:
        files = sorted(path.iterdir()) if path.is_dir() else [path]
        print(f"\n## {path.name}", flush=True)
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            # The workers of nginx run as another user.
            scratch.chmod(0o755)
            store = loading.measure(options.binary, files, scratch, options.rounds if "load" in parts else 0)
            with serving(options.binary, [], store) as (site, process):
                if "web" in parts:
                    web.measure(site, scratch, options.rounds, options.seconds)
                if "sparql" in parts:
                    sparql.add_mapped_vocabulary(options.binary, store, site)
                    sparql.measure(site, scratch, options.engines.split(","), options.rounds)
                print(f"\nServing memory afterwards, workers included: {loading.proportional_mb(process):.0f} MB")


main()
