"""Writes the small recordings in this folder with MNE, SciPy, h5py, NumPy and Octave.

Channel c of trial t holds wave(c, t) at 200 Hz, which OtherProgramsTest computes again.
"""
import itertools
import os
import subprocess

import h5py
import mne
import numpy as np
from scipy.io import savemat

os.chdir(os.path.dirname(os.path.abspath(__file__)))
mne.set_log_level("ERROR")
FS, SAMPLES, TRIALS = 200.0, 100, 9
NAMES = ["C3", "C4", "FDI"]
serial = itertools.count()


def wave(channel, trial, samples=SAMPLES):
    return 100 * channel + 10 * trial + 5 * np.sin(0.05 * np.arange(samples) * (channel + 1) + 2 * trial)


cube = np.array([[wave(c, t) for c in range(3)] for t in range(TRIALS)], dtype=np.float32)
long = np.array([wave(c, 0, 400) for c in range(3)], dtype=np.float32)
times = -0.1 + np.arange(SAMPLES) / FS


def cells(items):
    array = np.empty(len(items), dtype=object)
    for i, item in enumerate(items):
        array[i] = item
    return array


class Structs(list):
    """A struct array."""


def for_scipy(value):
    if isinstance(value, Structs):
        array = np.empty(len(value), dtype=[(field, object) for field in value[0]])
        for i, element in enumerate(value):
            array[i] = tuple(for_scipy(item) for item in element.values())
        return array
    if isinstance(value, dict):
        return {key: for_scipy(item) for key, item in value.items()}
    return cells([for_scipy(item) for item in value]) if isinstance(value, list) else value


def put(group, name, value):
    def references(items):
        store = group.file.require_group("#refs#")
        return np.array([[put(store, str(next(serial)), item).ref] for item in items], dtype=h5py.ref_dtype)

    if isinstance(value, Structs):
        node, kind = group.create_group(name), "struct"
        for field in value[0]:
            node[field] = references([element[field] for element in value])
    elif isinstance(value, dict):
        node, kind = group.create_group(name), "struct"
        for field, item in value.items():
            put(node, field, item)
    elif isinstance(value, list):
        node, kind = group.create_dataset(name, data=references(value)), "cell"
    elif isinstance(value, str):
        node, kind = group.create_dataset(name, data=np.array([[ord(c)] for c in value], "u2")), "char"
    else:
        array = np.atleast_2d(value).T
        chunks = tuple(min(n, 2 if n == 3 else 64) for n in array.shape) if array.size > 50 else None
        node = group.create_dataset(name, data=array, chunks=chunks, compression=chunks and "gzip")
        kind = {"float64": "double", "float32": "single"}.get(array.dtype.name, array.dtype.name)
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


def twins(name, variables):
    stem, extension = os.path.splitext(name)
    savemat(stem + "-v7" + extension, for_scipy(variables), do_compression=True, appendmat=False)
    with h5py.File(stem + "-v73" + extension, "w", userblock_size=512) as file:
        for key, value in variables.items():
            put(file, key, value)
    with open(stem + "-v73" + extension, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


twins("matrices.mat", {"C3": cube[:, 0].T, "C4": cube[:, 1].T, "FDI": cube[:, 2], "srate": FS, "t": times})
twins("cube.mat", {"x": cube.transpose(1, 2, 0), "chans": NAMES, "time_ms": 1000 * times})
twins("struct.mat", {"rec": {"C3": long[0], "C4": long[1], "FDI": long[2]}, "params": {"Fs": FS}})
twins("fieldtrip.mat", {"data": {"label": NAMES, "trial": list(cube), "time": [times] * TRIALS,
                                 "trialinfo": np.arange(TRIALS)[:, None] % 2.0}})
twins("flat.set", {"data": cube.transpose(1, 2, 0), "srate": FS, "nbchan": 3.0, "pnts": 100.0,
                   "trials": 9.0, "xmin": -0.1, "chanlocs": Structs({"labels": n} for n in NAMES),
                   "event": Structs({"type": t % 2.0, "latency": 21.0 + 100 * t} for t in range(TRIALS))})
spike2 = {"run_Ch%d" % c: {"title": NAMES[c], "interval": 1 / FS, "scale": 0.01, "offset": 100.0 * c,
                           "units": "mV", "start": 0.0,
                           "values": np.round((long[c, :, None] - 100 * c) * 100).astype("i2")}
          for c in range(3)}
twins("spike2.mat", {**spike2, "run_Ch31": {"title": "Keyboard", "times": np.array([[0.5], [1.25]]),
                                            "codes": np.array([[103, 0, 0, 0], [115, 0, 0, 0]], "u1")}})
savemat("struct-array.mat", for_scipy({"trial": Structs(
    {**dict(zip(NAMES, trial)), "fs": FS, "t": times} for trial in cube)}))
subprocess.run(["octave", "-q", "--eval", """
  load('matrices-v7.mat'); note = 'grip'; z = [1+2i 3]; mask = sparse([1 0; 0 1]); fs = int16(200);
  save('-v6', 'octave-v6.mat', 'C3', 'C4', 'FDI', 't', 'fs', 'note', 'z', 'mask');"""], check=True)

np.savez_compressed("mne-style.npz", data=cube, ch_names=NAMES, sfreq=FS, times=times)
np.savez("columns.npz", signals=long.T.astype(">f8", order="C"), labels=np.array(NAMES, "S"), fs=200)
np.save("fortran.npy", np.asfortranarray(cube))
np.save("pickled.npy", {"eeg": [1.0, 2.0]})

info = mne.create_info(NAMES + ["a bad channel's long name", "STI 014"], FS, ["eeg", "eeg", "emg", "eeg", "stim"])
info["bads"] = ["a bad channel's long name"]
extra = np.zeros((2, 400))
extra[1, 50:55], extra[1, 250:252] = 3, 7
raw = mne.io.RawArray(np.vstack([long, extra]), info, first_samp=1234)
raw.set_annotations(mne.Annotations([0.5, 1.5], [0, 0.25], ["go: left", "BAD_blink"]))
raw.save("short_raw.fif", buffer_size_sec=0.3, overwrite=True)
raw.set_annotations(mne.Annotations([1.0], [0.5], ["BAD_ACQ_SKIP"]))
raw.save("skip_raw.fif", buffer_size_sec=0.25, fmt="double", overwrite=True)
events = np.c_[1000 * np.arange(TRIALS), np.zeros(TRIALS), 1 + np.arange(TRIALS) % 2].astype(int)
mne.EpochsArray(cube, mne.create_info(NAMES, FS, "eeg"), events, -0.1, {"0": 1, "1": 2}).save(
    "short-epo.fif", overwrite=True)
