"""The wheel: the Python packages, and the application inside one of them."""

from __future__ import annotations

import base64
import hashlib
import platform
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from .archive import ROOT, Application

METADATA = """\
Metadata-Version: 2.1
Name: cmckit
Version: {version}
Summary: Cortico-muscular coherence: detection, statistics, delay and enhancement
License: MIT; the bundled Java runtime and libraries have their own, see THIRD-PARTY.md
Classifier: Typing :: Typed
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Provides-Extra: mne
Requires-Dist: mne>=1.3; extra == "mne"
Description-Content-Type: text/markdown

{manual}"""
WHEEL = "Wheel-Version: 1.0\nGenerator: cmckit\nRoot-Is-Purelib: false\nTag: {tag}\n"
ENTRY_POINTS = "[console_scripts]\ncmc = cmckit_app:main\n"


def write(app: Application, folder: Path) -> Path:
    """Writes the wheel into this folder."""
    version = app.version.replace("-SNAPSHOT", ".dev0")
    tag = f"py3-none-{_platform_tag(app)}"
    info = f"cmckit-{version}.dist-info"
    manual = (ROOT / "docs" / "matlab-python.md").read_text(encoding="utf-8")
    files = {
        **dict(_within(ROOT / "bindings" / "python", "cmckit*/*", "")),
        **dict(_within(app.home, "**/*", "cmckit_app/home/")),
        **dict(_within(app.home / "legal", "*", f"{info}/licenses/")),
        f"{info}/licenses/LICENSE": app.home / "LICENSE",
    }
    texts = {
        f"{info}/METADATA": METADATA.format(version=version, manual=manual),
        f"{info}/WHEEL": WHEEL.format(tag=tag),
        f"{info}/entry_points.txt": ENTRY_POINTS,
    }
    wheel = folder / f"cmckit-{version}-{tag}.whl"
    with zipfile.ZipFile(wheel, "w") as packed:
        record = [
            _add(packed, name, file.read_bytes(), bool(file.stat().st_mode & 0o100))
            for name, file in files.items()
        ]
        record += [_add(packed, name, text.encode()) for name, text in texts.items()]
        _add(packed, f"{info}/RECORD", "".join([*record, f"{info}/RECORD,,\n"]).encode())
    return wheel


def _within(folder: Path, pattern: str, prefix: str) -> Iterator[tuple[str, Path]]:
    for file in sorted(folder.glob(pattern)):
        if file.is_file():
            yield prefix + file.relative_to(folder).as_posix(), file


def _add(packed: zipfile.ZipFile, name: str, data: bytes, executable: bool = False) -> str:
    """Returns the file's line of RECORD."""
    entry = zipfile.ZipInfo(name)
    entry.external_attr = (0o100755 if executable else 0o100644) << 16
    packed.writestr(entry, data, zipfile.ZIP_DEFLATED)
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def _platform_tag(app: Application) -> str:
    """Goes by the runtime: this Python may be built for other systems, or another processor."""
    system, processor = app.platform.split("-")
    if system == "windows":
        return "win_amd64"
    if system == "macosx":
        return f"macosx_{platform.mac_ver()[0].split('.')[0]}_0_{processor}"
    processor = processor.replace("arm64", "aarch64")
    glibc = [
        int(minor)
        for file in (app.home / "runtime").rglob("*")
        if file.is_file() and (data := file.read_bytes()).startswith(b"\x7fELF")
        for minor in re.findall(rb"\0GLIBC_2\.(\d+)", data)
    ]
    return f"manylinux_2_{max(17, *glibc)}_{processor}" if glibc else f"linux_{processor}"
