"""The tests use the installed wheel; .ci/check-bindings builds and installs it."""

import os
import tempfile

import mne
import numpy as np
import pytest
from scipy.io import loadmat

from support import cmc


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "ignore::cmckit.CmcWarning")
    mne.set_log_level("error")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Each test works in an empty folder, and fails if it leaves a temporary file."""
    temporary = tmp_path / "temp 'a' \"b\" $HOME ü"
    temporary.mkdir()
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    yield temporary
    assert os.listdir(temporary) == []


@pytest.fixture(scope="session")
def cap(tmp_path_factory):
    """60 s of a cap and a muscle, as channels x samples at 128 Hz, and their labels."""
    file = tmp_path_factory.mktemp("cap") / "cap.mat"
    cmc("simulate", file, *"--channels 10 --trials 1 --duration 60 --fs 128 --snr 0".split())
    saved = loadmat(file, squeeze_me=True)
    return saved["data"], [str(label).strip() for label in saved["labels"]]


@pytest.fixture
def raw(cap):
    """With a bad channel, an eye channel, positions, triggers and a late first sample."""
    data, labels = cap
    extra = np.zeros((2, data.shape[1]))
    extra[0] = np.random.default_rng(1).normal(size=data.shape[1]) * 1e-5
    extra[1, 64:-128:128] = np.resize([1, 2], extra[1, 64:-128:128].size)
    names = [*labels[:-1], "FDI", "blinks", "STI 014"]
    info = mne.create_info(names, 128, ["eeg"] * (len(labels) - 1) + ["emg", "eog", "stim"])
    recording = mne.io.RawArray(np.vstack([data * 1e-6, extra]), info, first_samp=1000)
    recording.set_montage("standard_1005")
    recording.info["bads"] = [next(name for name in names if name != "C3")]
    return recording


@pytest.fixture
def epochs(raw):
    events = mne.find_events(raw)
    return mne.Epochs(raw, events, {"grip": 1, "rest": 2}, -0.25, 0.75 - 1 / 128, baseline=None)
