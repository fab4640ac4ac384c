"""Measures precision and recall at five of /{v}/classify, beside a plain exact match.

    classify_quality.py BINARY VOCABULARY TITLES [--half tuning|held-out]

TITLES has a title, a tab, and subject IRIs in angle brackets on each line. A checksum of the title
puts it in one half. Exits with 1 unless both measures beat those of the exact match.
"""

import argparse
import json
import re
import sys
import zlib
from collections.abc import Callable
from pathlib import Path

from themata import get, select, serving

Suggest = Callable[[str], list[str]]


def exact_match(site: str) -> Suggest:
    """Any label that stands in the title as whole words, in any case. The longest comes first."""
    rows = select(site + "sparql", "SELECT * { ?thema a skos:Concept ; skos:prefLabel|skos:altLabel ?text }")
    labels = sorted({(row["text"]["value"].lower(), row["thema"]["value"]) for row in rows})
    labels.sort(key=lambda label: -len(label[0]))

    def suggest(title: str) -> list[str]:
        text = title.lower()
        found = (t for name, t in labels if name in text and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text))
        return list(dict.fromkeys(found))[:5]

    return suggest


def classifier(site: str) -> Suggest:
    def suggest(title: str) -> list[str]:
        answer = json.loads(get(site + "v/classify", "application/json", text=title, limit="5"))
        return [result["uri"] for result in answer["results"]]

    return suggest


def measure(suggest: Suggest, titles: list[tuple[str, set[str]]]) -> tuple[float, float, float, float]:
    """Precision and recall at five as means over titles, the share of suggestions that are right, and coverage."""
    outcomes = [(set(suggest(title)), subjects) for title, subjects in titles]
    right = sum(len(found & subjects) for found, subjects in outcomes)
    return (
        right / 5 / len(titles),
        sum(len(found & subjects) / len(subjects) for found, subjects in outcomes) / len(titles),
        right / max(sum(len(found) for found, _ in outcomes), 1),
        sum(bool(found) for found, _ in outcomes) / len(titles),
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("vocabulary", type=Path)
    parser.add_argument("titles", type=Path)
    parser.add_argument("--half", choices=["tuning", "held-out"], default="held-out")
    arguments = parser.parse_args()
    lines = (line.partition("\t") for line in arguments.titles.read_text().splitlines())
    titles = [
        (title, set(re.findall("<(.*?)>", subjects)))
        for title, _, subjects in lines
        if subjects and zlib.crc32(title.encode()) % 2 == (arguments.half == "held-out")
    ]
    with serving(arguments.binary, [arguments.vocabulary, "--id", "v"]) as (site, _):
        baseline, ours = (measure(method(site), titles) for method in (exact_match, classifier))
    print(f"| {len(titles)} titles | Precision at 5 | Recall at 5 | Suggestions that are right | Titles with any |")
    print("|---|--:|--:|--:|--:|")
    for name, figures in [("Exact match", baseline), ("Themata", ours)]:
        print(f"| {name} | {' | '.join(f'{figure:.3f}' for figure in figures)} |")
    return 0 if ours[0] > baseline[0] and ours[1] > baseline[1] else 1


if __name__ == "__main__":
    sys.exit(main())
