"""Multitaper coherence of many pairs, vectorised as a NumPy user would write it."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray
from scipy import fft, signal

SAMPLES = 1024
BRAIN_CHANNELS = 64
NW = 4

Transform = Callable[[NDArray[np.float64]], NDArray[np.complex128]]
ON_TWO_THREADS: Transform = partial(fft.rfft, workers=2)


def coefficients(trials: NDArray[np.float64], rfft: Transform) -> NDArray[np.complex128]:
    """From channels x trials x samples to frequencies x channels x trials and tapers."""
    tapers = signal.windows.dpss(SAMPLES, NW, 2 * NW - 1)
    centred = trials - trials.mean(axis=-1, keepdims=True)
    spectra = rfft(centred[:, :, None] * tapers)
    rows = spectra.reshape(len(trials), -1, SAMPLES // 2 + 1)
    return np.ascontiguousarray(rows.transpose(2, 0, 1))


def power(values: NDArray[np.complex128]) -> NDArray[np.float64]:
    parts = values.view(np.float64)
    return np.asarray(np.einsum("fcr,fcr->fc", parts, parts))


def pairs(
    data: dict[str, NDArray[np.float64]], rfft: Transform = ON_TWO_THREADS
) -> NDArray[np.float64]:
    """The MSC as pairs x frequencies, with the muscle running fastest."""
    trials = data["channels"].reshape(len(data["channels"]), -1, SAMPLES)
    x, y = coefficients(trials[:BRAIN_CHANNELS], rfft), coefficients(trials[BRAIN_CHANNELS:], rfft)
    cross = x @ y.conj().transpose(0, 2, 1)
    msc = np.abs(cross) ** 2 / (power(x)[:, :, None] * power(y)[:, None, :])
    return np.asarray(msc.reshape(len(msc), -1).T)
