"""Markdown tables of medians."""

import statistics
from collections.abc import Sequence


def heading(*names: str) -> None:
    print("\n| " + " | ".join(names) + " |\n|---|" + "--:|" * (len(names) - 1))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def median(values: Sequence[float]) -> str:
    """With half the range of the rounds, as a share of the median."""
    middle = statistics.median(values)
    spread = (max(values) - min(values)) / 2 / middle
    return number(middle) + (f" ±{spread:.0%}" if len(values) > 1 else "")


def ratio(ours: Sequence[float], theirs: Sequence[float]) -> float:
    """The median of the ratios within each round."""
    return statistics.median(a / b for a, b in zip(ours, theirs, strict=True))
