"""Prints the seconds that SciPy takes for the time-frequency map of a file from `cmc simulate`."""

import sys

import numpy as np
from scipy.io import loadmat

import kernels
import peers


def seconds(path: str) -> float:
    stored = loadmat(path)
    data = {side: np.ascontiguousarray(stored[side]) for side in ("eeg", "emg")}
    milliseconds, _ = kernels.time_peer(lambda: peers.coherence_map(data))
    return float(milliseconds) / 1000


if __name__ == "__main__":
    print(seconds(sys.argv[1]))
