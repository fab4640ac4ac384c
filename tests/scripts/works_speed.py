"""Times lists of works under top concepts with a million generated subject links: works_speed.py BINARY FILE"""

import argparse
import json
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from themata import get, select, serving

WORKS, SUBJECTS = 250_000, 4
WORK = "<http://iflastandards.info/ns/fr/frbr/frbroo/F1>"


def write_works(path: Path, themata: list[str]) -> None:
    chance = random.Random(1)
    with path.open("w") as out:
        out.write("@prefix dct: <http://purl.org/dc/terms/> .\n")
        for n in range(WORKS):
            subjects = ", ".join(f"<{iri}>" for iri in chance.sample(themata, SUBJECTS))
            out.write(f'<urn:work:{n}> a {WORK} ; dct:title "Work {n}"@en ; dct:issued "{1950 + n % 70}" ; ')
            out.write(f"dct:subject {subjects} .\n")


def timed(url: str, accept: str, **parameters: str) -> tuple[float, bytes]:
    began = time.perf_counter()
    body = get(url, accept, **parameters)
    return (time.perf_counter() - began) * 1000, body


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("file", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        store, works = Path(scratch, "store"), Path(scratch, "generated.ttl")
        with serving(options.binary, [options.file, "--id", "v"], store) as (site, _):
            themata = [
                row["c"]["value"] for row in select(site + "sparql", "SELECT DISTINCT ?c { ?c skos:broader [] }")
            ]
            tops = [
                row["c"]["value"] for row in select(site + "sparql", "SELECT ?c { ?c skos:topConceptOf [] } LIMIT 10")
            ]
        write_works(works, themata)
        subprocess.run([options.binary, "load", works, "--store", store], check=True)
        with serving(options.binary, [], store) as (site, _):
            for top in tops:
                runs = [timed(site + "v/works", "text/html", about=top, narrower="1")[0] for _ in range(6)]
                total = json.loads(get(site + "v/works", "application/json", about=top, narrower="1"))["total"]
                query = f"SELECT (COUNT(DISTINCT ?w) AS ?n) {{ ?c skos:broader* <{top}> . ?w dct:subject ?c }}"
                peer, answer = timed(site + "sparql", "text/csv", query=query)
                if int(answer.split()[1]) != total:
                    raise SystemExit(f"<{top}> lists {total} works, and SPARQL counts {answer.split()[1]!r}")
                later = statistics.median(runs[1:])
                print(
                    f"{total:7} works: first {runs[0]:.0f} ms, then {later:.0f} ms; SPARQL counts them in {peer:.0f} ms"
                )


if __name__ == "__main__":
    main()
