"""Runs cmc on a request, in a folder that is gone afterwards."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

import cmckit_app

from ._errors import CmcError, CmcWarning, InputError
from ._mne import conditions
from ._request import Data, Request
from ._result import Result

BAD_INPUT = 2
SECONDS_TO_STOP = 5


def run(command: str, data: Sequence[Data], options: Mapping[str, object]) -> Result:
    with tempfile.TemporaryDirectory(prefix="cmckit-") as name:
        exchange = Path(name)
        Request(exchange).write(command, data, options)
        status, said = _execute(exchange)
        if not (exchange / "reply.json").exists():
            if status == BAD_INPUT:
                raise InputError(said.removeprefix("Error: "))
            raise CmcError(said.removeprefix("Error: ") or f"cmc stopped with status {status}.")
        reply = json.loads((exchange / "reply.json").read_bytes())
        events = conditions(data[0]) if len(data) == 1 else None
        result = Result(Path(reply["folder"]), reply["kept"], reply["summary"], events)
    for warning in result["warnings"]:
        warnings.warn(f"{warning['message']} [{warning['code']}]", CmcWarning, stacklevel=3)
    if status:
        raise CmcError(f"Part of the work failed.\n{result}")
    return result


def _execute(exchange: Path) -> tuple[int, str]:
    """The exit status and any message. A terminal gets the progress bar."""
    on_terminal = sys.stderr is not None and sys.stderr is sys.__stderr__ and sys.stderr.isatty()
    with subprocess.Popen(
        [*cmckit_app.command(), "--call", str(exchange)],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=None if on_terminal else subprocess.STDOUT,
    ) as process:
        try:
            said = process.communicate()[0]
        except BaseException:
            # Asked first, so that it can remove what it has half written.
            process.terminate()
            try:
                process.wait(SECONDS_TO_STOP)
            finally:
                process.kill()
            raise
    return process.returncode, said.decode(errors="replace").strip()
