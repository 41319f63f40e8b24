"""Writes reference.txt, SciPy's answers for the spectral and filter tests: a name and values a line."""

from pathlib import Path

import numpy as np
import scipy
from scipy import signal

FS = 200
WINDOWS = {
    "hann": "hann",
    "hamming": "hamming",
    "blackman": "blackman",
    "rectangular": "boxcar",
    "kaiser:10": ("kaiser", 10),
    "tukey:0.25": ("tukey", 0.25),
}
# Window, symmetric, samples in a segment, samples of overlap, trials.
CASES = [
    ("hamming", False, 200, 140, 1),
    ("hamming", True, 64, 32, 1),
    ("hann", False, 51, 0, 1),
    ("blackman", False, 97, 77, 1),
    ("kaiser:10", False, 40, 36, 1),
    ("rectangular", False, 50, 25, 1),
    ("hann", False, 60, 42, 4),
]
FILTERS = {
    "high": (4, 10, "highpass"),
    "low": (3, 40, "lowpass"),
    "band": (4, [10, 45], "bandpass"),
    "notch": (2, [49, 51], "bandstop"),
}

random = np.random.default_rng(1)
x = np.round(signal.lfilter([1], [1, -0.8], random.standard_normal(600)) + 5, 4)
y = np.round(0.5 * np.roll(x, 3) + random.standard_normal(600), 4)
rows = {"x": x, "y": y}
for name, spec in WINDOWS.items():
    for length in (8, 9):
        rows[f"window/{name}/false/{length}"] = signal.get_window(spec, length)
        rows[f"window/{name}/true/{length}"] = signal.get_window(spec, length, fftbins=False)
for name, symmetric, length, overlap, trials in CASES:
    key = f"{name}/{str(symmetric).lower()}/{length}/{overlap}/{trials}"
    window = signal.get_window(WINDOWS[name], length, fftbins=not symmetric)
    a, b = x.reshape(trials, -1), y.reshape(trials, -1)
    xx, yy, xy = (
        signal.csd(u, v, FS, window, noverlap=overlap)[1].mean(0) for u, v in ((a, a), (b, b), (a, b))
    )
    pooled = abs(xy) ** 2 / (xx * yy).real
    rows[f"msc/{key}"] = pooled if trials > 1 else signal.coherence(x, y, FS, window, noverlap=overlap)[1]
    rows[f"phase/{key}"], rows[f"x/{key}"], rows[f"y/{key}"] = np.angle(xy), xx.real, yy.real
for name, (order, edges, kind) in FILTERS.items():
    sections = signal.butter(order, edges, kind, fs=FS, output="sos")
    rows[f"filter/{name}"] = signal.sosfiltfilt(sections, x[:150], padlen=149)

lines = [f"# Written by make_reference.py with SciPy {scipy.__version__}."]
lines += [" ".join([name, *(f"{v:.13g}" for v in values)]) for name, values in rows.items()]
Path(__file__).with_name("reference.txt").write_text("\n".join(lines) + "\n")
