"""The benchmark's jobs as a NumPy, SciPy and scikit-learn user would write them.

Each takes the dictionary of inputs that org.cmckit.benchmarks.Answers wrote.
"""

import warnings

import numpy as np
from scipy import fft, linalg, signal, stats
from sklearn.decomposition import sparse_encode

LAMBDA = 0.05
RATE_HZ = 1024
BAND_BINS = slice(7, 19)  # 14-36 Hz on the 2 Hz grid

warnings.filterwarnings("ignore", "Orthogonal matching pursuit ended prematurely")


def pursue(atoms, signals, jobs=None):
    return sparse_encode(signals.T, atoms.T, algorithm="omp", n_nonzero_coefs=10, n_jobs=jobs).T


def omp(data, jobs=None):
    return pursue(data["dictionary"], data["signals"], jobs)


def lasso(data, jobs=None):
    signals, atoms = data["signals"], data["dictionary"]
    return sparse_encode(signals.T, atoms.T, algorithm="lasso_cd", alpha=LAMBDA, n_jobs=jobs).T


def lasso_gap(data, codes):
    """The duality gap: a bound on how far, relatively, the objective lies above the optimum."""
    signals, atoms = data["signals"], data["dictionary"]
    residual = signals - atoms @ codes
    objective = (residual**2).sum() / 2 + LAMBDA * np.abs(codes).sum()
    dual = residual / np.maximum(1, np.abs(atoms.T @ residual).max(axis=0) / LAMBDA)
    return abs(1 - (dual * (signals - dual / 2)).sum() / objective)


def learn(data, update):
    signals, atoms = data["signals"], data["start"].copy()
    codes = pursue(atoms, signals)
    for _ in range(int(data["iterations"])):
        residual = signals - atoms @ codes
        update(atoms, codes, residual)
        replace_useless(atoms, codes, residual)
        codes = pursue(atoms, signals)
    return atoms


def replace_useless(atoms, codes, residual):
    kept = codes.any(axis=1)
    for atom, earlier in np.argwhere(np.tril(np.abs(atoms.T @ atoms), -1) > 0.99):
        kept[atom] &= not kept[earlier]
    norms = linalg.norm(residual, axis=0)
    worst = np.argsort(-norms)[: np.count_nonzero(~kept)]
    atoms[:, ~kept] = residual[:, worst] / norms[worst]


def ksvd_update(atoms, codes, residual):
    for atom, row in enumerate(codes):
        users = np.flatnonzero(row)
        if users.size:
            error = residual[:, users] + np.outer(atoms[:, atom], row[users])
            fit = error @ row[users]
            atoms[:, atom] = fit = fit / np.sqrt(fit @ fit)
            residual[:, users] = error - np.outer(fit, fit @ error)


def blotless_update(atoms, codes, residual):
    samples, count = atoms.shape
    for first in range(0, count, samples):
        block = first + np.flatnonzero(codes[first : first + samples].any(axis=1))
        weights = codes[block]
        target = residual + atoms[:, block] @ weights
        support, norms = weights != 0, linalg.norm(weights, axis=1)
        target_gram = target.T @ target
        for _ in range(3):
            strongest = np.linalg.eigh(target_gram + weights.T @ weights)[1][:, -samples:]
            weights = weights @ strongest @ strongest.T * support
            weights *= (norms / linalg.norm(weights, axis=1))[:, None]
        normal = weights @ weights.T + np.diag(1e-6 * norms**2)
        gradient = weights @ (target - atoms[:, block] @ weights).T
        fitted = atoms[:, block] + linalg.solve(normal, gradient, assume_a="pos").T
        residual[:] = target - fitted @ weights
        atoms[:, block] = fitted / linalg.norm(fitted, axis=0)


def transform(trials):
    """Trials x frequencies x frames, with the paper's settings."""
    return signal.stft(
        trials, RATE_HZ, "hann", 128, 118, 512, detrend="constant", boundary=None, padded=False
    )[2]


def msc(x, y):
    cross = (x.conj() * y).sum(axis=0)
    return np.abs(cross) ** 2 / ((np.abs(x) ** 2).sum(axis=0) * (np.abs(y) ** 2).sum(axis=0))


def coherence_map(data, bins=slice(None)):
    return msc(transform(data["eeg"])[:, bins], transform(data["emg"])[:, bins])


def selection(data):
    """Algorithm 1: after each removal, rebuild the signals and transform the peak's frame."""
    window = signal.get_window("hann", 128)[:, None]

    def at_peak(codes):
        frame = (data["dictionary"] @ codes)[64:192]
        return fft.rfft((frame - frame.mean(axis=0)) * window, 512, axis=0)[12]

    codes = [data["eegCodes"].copy(), data["emgCodes"].copy()]
    best = msc(at_peak(codes[0]), at_peak(codes[1]))
    for own, other in codes, codes[::-1]:
        fixed = at_peak(other)
        for row in own:
            saved, row[:] = row.copy(), 0
            value = msc(at_peak(own), fixed)
            if value > best:
                best = value
            else:
                row[:] = saved
    return best


def interval_error(data, intervals, segments=1000):
    """How far SciPy's distribution puts every 25th interval's ends from 97.5% and 2.5%."""
    worst = 0
    for estimate, ends in zip(data["estimates"].ravel()[::25], intervals[::25]):
        for end, wanted in zip(ends, (0.975, 0.025)):
            mixing = stats.nbinom(segments, 1 - end)
            terms = np.arange(mixing.ppf(1e-12), mixing.ppf(1 - 1e-12) + 1) if end else np.zeros(1)
            cdf = mixing.pmf(terms) @ stats.beta.cdf(estimate, terms + 1, segments - 1)
            worst = max(worst, abs(cdf - wanted) if end else cdf - wanted)
    return worst
