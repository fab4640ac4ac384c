"""Measures how often a search puts the right thema first, and among the first five.

    search_quality.py BINARY FILE... [--samples N] [--seed N]

The queries are made from each vocabulary's own labels, in all its languages. Only labels that name
one thema are used, since for a homograph no answer is the right one. Exits with 1 below the targets.
"""

import argparse
import json
import random
import sys
import unicodedata
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from themata import get, select, serving

FIRST_TARGET = 0.99
FIVE_TARGET = 0.95


class Label(NamedTuple):
    thema: str
    text: str
    language: str
    preferred: bool


def unchanged(text: str, _rng: random.Random) -> str | None:
    return text


def without_accents(text: str, _rng: random.Random) -> str | None:
    """For Arabic, this drops hamza and vowel signs; for Russian it turns ё into е and й into и."""
    plain = "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    return plain if plain != text else None


def reordered(text: str, rng: random.Random) -> str | None:
    words = text.split()
    if len(set(words)) < 2:
        return None
    while words == text.split():
        rng.shuffle(words)
    return " ".join(words)


def mistyped(text: str, rng: random.Random) -> str | None:
    """Drops, doubles, replaces or swaps one character, anywhere in a label of five or more."""
    if len(text) < 5:
        return None
    at = rng.randrange(len(text) - 1)
    before, this, following, after = text[:at], text[at], text[at + 1], text[at + 2 :]
    errors = [following, this + this + following, rng.choice(text) + following, following + this]
    typed = before + rng.choice(errors) + after
    return typed if typed.lower() != text.lower() else None


class Kind(NamedTuple):
    name: str
    preferred: bool
    query: Callable[[str, random.Random], str | None]


KINDS = [
    Kind("Preferred label", True, unchanged),
    Kind("Alternative label", False, unchanged),
    Kind("Without accents", True, without_accents),
    Kind("Words reordered", True, reordered),
    Kind("One typing error", True, mistyped),
]


def unambiguous_labels(site: str) -> list[Label]:
    query = "SELECT * { VALUES ?role { skos:prefLabel skos:altLabel } ?thema a frsad:C1001 ; ?role ?text }"
    labels = [
        Label(row["thema"]["value"], text["value"].strip(), text.get("xml:lang", ""), "pref" in row["role"]["value"])
        for row in select(site + "sparql", query)
        if (text := row["text"])["value"].strip()
    ]
    named = defaultdict(set)
    for label in labels:
        named[label.text.lower()].add(label.thema)
    return sorted(label for label in labels if len(named[label.text.lower()]) == 1)


def measure(site: str, labels: list[Label], kind: Kind, samples: int, rng: random.Random) -> tuple[int, float, float]:
    """The number of queries, and the shares that came first and among the first five."""
    queries = [(label, kind.query(label.text, rng)) for label in labels if label.preferred == kind.preferred]
    usable = [(label, query) for label, query in queries if query]
    sample = rng.sample(usable, min(samples, len(usable)))
    first = five = 0
    for label, query in sample:
        answer = json.loads(get(site + "v/search", "application/json", q=query, lang=label.language, limit="5"))
        found = [hit["uri"] for hit in answer["results"]]
        first += found[:1] == [label.thema]
        five += label.thema in found
    return len(sample), first / max(len(sample), 1), five / max(len(sample), 1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--samples", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    met = True
    print("| Vocabulary | Query | Queries | First | First five |\n|---|---|--:|--:|--:|")
    for file in arguments.files:
        with serving(arguments.binary, [file, "--id", "v"]) as (site, _):
            labels = unambiguous_labels(site)
            for kind in KINDS:
                count, first, five = measure(site, labels, kind, arguments.samples, random.Random(arguments.seed))
                if count:
                    met &= first >= FIRST_TARGET if kind.query is unchanged else five >= FIVE_TARGET
                    print(f"| {file.name.split('.')[0]} | {kind.name} | {count} | {first:.1%} | {five:.1%} |")
    return 0 if met and labels else 1


if __name__ == "__main__":
    sys.exit(main())
