"""Times the workbench's first traces, and its pages, on 64 channels at 2 kHz in a 2 GB heap."""

import json
import os
import statistics
import subprocess
import sys
import time
import urllib.request
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import commands

ROWS = ["open"]
CHANNELS = 64
RATE_HZ = 2000
MINUTES = 10
HEAP = "2g"
TURNS = 5
# What a laptop's screen shows.
PAGE = {"channels": [f"EEG {number}" for number in range(24)], "columns": 900}
PAGE_S = 10
PAGES = 100
CLIENT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Visit(NamedTuple):
    first_s: float
    page_s: float


def recording(minutes: int, folder: Path) -> Path:
    """An EDF file in which one minute of noise repeats, in a folder of its own."""
    path = folder / f"open-{minutes}" / "cap.edf"
    path.parent.mkdir()
    labels = [f"EEG {number}" for number in range(CHANNELS)]
    start = [(0, 8), ("", 160), ("01.01.00", 8), ("00.00.00", 8), (256 * (CHANNELS + 1), 8)]
    start += [("", 44), (60 * minutes, 8), (1, 8), (CHANNELS, 4)]
    each = [("", 80), ("uV", 8), (-3276.8, 8), (3276.7, 8), (-32768, 8), (32767, 8), ("", 80)]
    each += [(RATE_HZ, 8), ("", 32)]
    fields = start + [(label, 16) for label in labels] + [one for one in each for _ in labels]
    minute = np.random.default_rng(1).normal(0, 200, 60 * CHANNELS * RATE_HZ).astype("<i2")
    with path.open("wb") as file:
        file.write("".join(str(value).ljust(width) for value, width in fields).encode())
        for _ in range(minutes):
            minute.tofile(file)
    return path


def read_s(path: Path) -> float:
    """The bytes alone, without decoding them."""
    start = time.perf_counter()
    path.read_bytes()
    return time.perf_counter() - start


def visit(cmc: Path, path: Path, minutes: int) -> Visit:
    """Asks as the page does, from the launcher's start. The browser's own drawing is not timed."""
    environment = {**os.environ, "JAVA_OPTS": f"-Xmx{HEAP}"}
    command = [str(cmc), "open", str(path), "--no-browser"]
    start = time.perf_counter()
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().strip() if server.stdout else ""

            def ask(name: str, **request: Any) -> Any:
                body = json.dumps({"options": {"file": path.name}, **request}).encode()
                return json.load(CLIENT.open(f"{address.replace('?token=', '')}/{name}", body))

            def page_s(from_s: float) -> float:
                asked = time.perf_counter()
                rows = ask("page", fromS=from_s, toS=from_s + PAGE_S, **PAGE)["rows"]
                if not all(19 < row["usual"] < 21 and row["highs"] for row in rows):
                    sys.exit("A page does not show the file's 20 microvolts.")
                return time.perf_counter() - asked

            CLIENT.open(address).read()
            for name in ("start", "forms", "files", "recording", "marks"):
                ask(name)
            page_s(0)
            first_s = time.perf_counter() - start
            places = np.random.default_rng(1).uniform(0, 60 * minutes - PAGE_S, PAGES)
            return Visit(first_s, statistics.median(page_s(place) for place in places))
        finally:
            server.terminate()


def spread(ratios: list[float], beside: str) -> str:
    return f"{statistics.median(ratios):.2f}x {beside} ({min(ratios):.2f} to {max(ratios):.2f})"


def run(cmc: Path, folder: Path) -> None:
    """Prints the table. The sides take turns, since a shared machine's speed drifts."""
    print("Timing open", file=sys.stderr)
    short, long = recording(MINUTES, folder), recording(10 * MINUTES, folder)
    commands.launch([cmc, "info", short], HEAP)
    turns = [
        (
            commands.launch([cmc, "info", short], HEAP).seconds + read_s(short),
            visit(cmc, short, MINUTES),
            visit(cmc, long, 10 * MINUTES),
        )
        for _ in range(TURNS)
    ]
    first_s = statistics.median(usual.first_s for _, usual, _ in turns)
    page_ms = 1000 * statistics.median(longer.page_s for _, _, longer in turns)
    firsts = spread([usual.first_s / least for least, usual, _ in turns], "`cmc info` and a read")
    pages = spread([longer.page_s / usual.page_s for _, usual, longer in turns], "one of 10")
    print("\n| Row | Command | Time | Comparison |\n|---|---|--:|---|")
    print(f"| `open` | The first traces of 10 minutes at 2 kHz | {first_s:.2f} s | {firsts} |")
    print(f"| `open` | A page of 100 minutes | {page_ms:.1f} ms | {pages} |")
