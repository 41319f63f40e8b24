"""Times the JMH jobs and their peers on the same data, and checks that the answers agree."""

import json
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import partial
from typing import Callable, Optional

import numpy as np
import scipy
import sklearn
from scipy.io import loadmat

import multitaper
import peers


def largest_difference(data, ours, theirs):
    return np.abs(ours - theirs).max()


@dataclass(frozen=True)
class Row:
    job: str
    peer_name: str
    peer: Optional[Callable]
    disagreement: Callable = largest_difference
    tolerance: float = 1e-8
    per_iteration: bool = False
    variant: Optional[tuple[str, dict[str, object]]] = None
    turns: int = 1


IN_TWO_PROCESSES = ("`n_jobs=2`", {"jobs": 2})
ROWS = {
    "omp": Row("OMP, 10 atoms", "scikit-learn `sparse_encode`", peers.omp, variant=IN_TWO_PROCESSES),
    "admm": Row(
        "ADMM, lambda 0.05",
        "scikit-learn `lasso_cd`",
        peers.lasso,
        lambda data, ours, theirs: peers.lasso_gap(data, ours),
        tolerance=1e-4,
        variant=IN_TWO_PROCESSES,
    ),
    "ksvd": Row(
        "One K-SVD iteration",
        "NumPy, with scikit-learn's OMP",
        partial(peers.learn, update=peers.ksvd_update),
        per_iteration=True,
    ),
    "blotless": Row(
        "One BLOTLESS iteration, 3 inner steps",
        "NumPy `eigh`, with scikit-learn's OMP",
        partial(peers.learn, update=peers.blotless_update),
        per_iteration=True,
    ),
    "map": Row("Time-frequency MSC, all frequencies", "SciPy `stft`", peers.coherence_map),
    "band": Row(
        "Time-frequency MSC, 14-36 Hz",
        "SciPy `stft`",
        partial(peers.coherence_map, bins=peers.BAND_BINS),
    ),
    "pairs": Row(
        "Multitaper MSC, 64 x 8 pairs",
        "SciPy `rfft` on two threads, batched `@`",
        multitaper.pairs,
        variant=("NumPy's `rfft`", {"rfft": np.fft.rfft}),
        turns=5,
    ),
    "selection": Row("Row-wise selection", "Algorithm 1 in NumPy", peers.selection),
    "intervals": Row(
        "Exact intervals, 2500 frequencies, n = 1000",
        "",
        None,
        lambda data, ours, theirs: peers.interval_error(data, ours),
        tolerance=1e-6,
    ),
}


def time_peer(job):
    """The median time in ms and the answer. A job of under 8 s is first run once to warm up."""
    times = []
    while sum(times) < 4 or (len(times) < 3 and times[0] < 8):
        start = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times[1:] or times), answer


def time_cmckit(name, java, folder):
    """The median of JMH's measurements, in ms."""
    result = folder / f"{name}.json"
    options = [rf"Jobs\.{name}$", "-foe", "true", "-rf", "json", "-rff", result]
    subprocess.run([*java, "org.openjdk.jmh.Main", *options], check=True, stdout=subprocess.DEVNULL)
    return json.loads(result.read_text())[0]["primaryMetric"]["scorePercentiles"]["50.0"]


def duration(ms):
    return f"{ms / 1000:.3g} s" if ms >= 999.5 else f"{ms:.3g} ms"


def ratio(value):
    return f"{value:.1f}x" if value < 100 else f"{value:.0f}x"


def compared(theirs: list[float], ours: list[float]) -> list[str]:
    """The peer's median time, and the median of the turns' ratios."""
    ratios = sorted(peer / own for peer, own in zip(theirs, ours))
    spread = f" ({ratios[0]:.1f} to {ratios[-1]:.1f})" if len(ratios) > 1 else ""
    return [duration(statistics.median(theirs)), ratio(statistics.median(ratios)) + spread]


def measure(name, data, java, folder):
    """The table's lines for one job, and whether the answers agree."""
    row = ROWS[name]
    ours, theirs, varied, answer = [], [], [], None
    for _ in range(row.turns):
        ours.append(time_cmckit(name, java, folder))
        if row.peer:
            ms, answer = time_peer(lambda: row.peer(data))
            theirs.append(ms / int(data["iterations"]) if row.per_iteration else ms)
        if row.variant:
            varied.append(time_peer(lambda: row.peer(data, **row.variant[1]))[0])
    cells = [row.peer_name, *compared(theirs, ours)] if row.peer else ["", "", ""]
    error = row.disagreement(data, data[name], answer)
    agrees = bool(error <= row.tolerance)
    difference = f"{error:.0e}" + ("" if agrees else " **DIFFERS**")
    lines = [[row.job, duration(statistics.median(ours)), *cells, difference]]
    if row.variant:
        lines.append(["", "", f"the same with {row.variant[0]}", *compared(varied, ours), ""])
    return lines, agrees


def run(names, classpath, folder):
    """Prints the table, and returns whether all answers agree."""
    java = ["java", "-cp", classpath]
    subprocess.run([*java, "org.cmckit.benchmarks.Answers", folder / "data.mat"], check=True)
    data = loadmat(folder / "data.mat", squeeze_me=True)
    data = {name: np.array(value, order="C") for name, value in data.items()}
    table, all_agree = [], True
    for name in names:
        print(f"Timing {name}", file=sys.stderr)
        lines, agrees = measure(name, data, java, folder)
        table += lines
        all_agree &= agrees
    print(
        f"Java {data['java']} on {data['backend']}; NumPy {np.__version__},"
        f" SciPy {scipy.__version__}, scikit-learn {sklearn.__version__}.\n"
    )
    print("| Job | cmckit | Peer | Peer's time | Ratio | Difference |")
    print("|---|--:|---|--:|--:|--:|")
    for line in table:
        print("| " + " | ".join(line) + " |")
    print(flush=True)
    return all_agree
