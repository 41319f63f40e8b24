"""What the tests compare the package with: the installed command."""

import json
import subprocess

import numpy as np

NAME_FILES = ("file", "runs", "sha256")


def cmc(*arguments):
    """The command's result."""
    words = ["cmc", *map(str, arguments), "--json"]
    done = subprocess.run(words, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return json.loads(done.stdout)


def numbers(result):
    """All of a result, from the package or the command, but what depends on the file's name."""
    text = result.files["result.json"] if hasattr(result, "files") else json.dumps(result)
    keys = json.loads(text)
    for key in "settings", "paths", "files":
        keys.pop(key, None)
    return _without_files(keys)


def _without_files(node):
    if isinstance(node, dict):
        return {k: _without_files(v) for k, v in node.items() if k not in NAME_FILES}
    return [_without_files(item) for item in node] if isinstance(node, list) else node


def msc(x, y):
    """The coherence of trials x samples under a periodic Hamming window, from its definition."""
    window = np.hamming(x.shape[1] + 1)[:-1]
    a, b = (np.fft.rfft((s - s.mean(axis=1, keepdims=True)) * window) for s in (x, y))
    power = (abs(a) ** 2).sum(axis=0) * (abs(b) ** 2).sum(axis=0)
    return abs((a.conj() * b).sum(axis=0)) ** 2 / power
