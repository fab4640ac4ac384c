"""Load time, peak memory, size on disk and start-up."""

import os
import shutil
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from themata import get, serving

from . import report


def timed(command: Sequence[str | Path], folder: Path) -> tuple[float, float, float]:
    """Seconds, peak memory and the size of the folder that the command makes, both in MB."""
    shutil.rmtree(folder, ignore_errors=True)
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    if process.returncode:
        raise SystemExit(f"this failed: {' '.join(map(str, command))}")
    return seconds, usage.ru_maxrss / 1e3, sum(file.stat().st_size for file in folder.rglob("*")) / 1e6


def start_up_ms(binary: Path, store: Path) -> float:
    began = time.perf_counter()
    with serving(binary, [], store) as (site, _):
        get(site + "health")
        return (time.perf_counter() - began) * 1e3


def measure(binary: Path, files: list[Path], scratch: Path, rounds: int) -> Path:
    """Leaves a loaded store, even after no rounds."""
    store, rocksdb = scratch / "store", scratch / "bulk"
    load: list[str | Path] = [binary, "load", "--store", store, *files]
    if not rounds:
        timed(load, store)
        return store
    bulk: list[str | Path] = ["oxigraph", "load", "--lenient", "--location", rocksdb, "--file", *files]
    turns = [(timed(load, store), timed(bulk, rocksdb)) for _ in range(rounds)]
    shutil.rmtree(rocksdb)
    report.heading("Load", "Themata", "Oxigraph's bulk load", "Oxigraph ÷ Themata")
    for at, name in enumerate(["Seconds", "Peak memory, MB", "On disk, MB"]):
        ours, theirs = ([turn[side][at] for turn in turns] for side in (0, 1))
        report.row(name, report.median(ours), report.median(theirs), f"{report.ratio(theirs, ours):.2f}")
    report.row("Start-up, ms", report.median([start_up_ms(binary, store) for _ in range(5)]), "", "")
    return store


def proportional_mb(process: int) -> float:
    folder = Path(f"/proc/{process}")
    try:
        own = int((folder / "smaps_rollup").read_text().split("Pss:")[1].split()[0]) / 1e3
    except (ProcessLookupError, FileNotFoundError):
        # A worker that was just killed holds nothing.
        return 0
    children = [int(child) for file in folder.glob("task/*/children") for child in file.read_text().split()]
    return own + sum(map(proportional_mb, children))
