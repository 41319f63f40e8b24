"""The folder that runs without an installed Java, and its archive."""

from __future__ import annotations

import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from typing import NamedTuple

from . import runtime

ROOT = Path(__file__).resolve().parents[2]


class Application(NamedTuple):
    """An unpacked cmckit with its runtime. The platform is named as in the plain archive."""

    home: Path
    version: str
    platform: str


def assemble(folder: Path) -> Application:
    """Builds the application from this checkout, in folder/cmckit."""
    maven = shutil.which("mvn") or sys.exit("There is no mvn. Install Maven.")
    built = ROOT / "app" / "target" / "dist"
    # Maven would leave old jars there.
    shutil.rmtree(built, ignore_errors=True)
    build = [maven, *"-B -q -Dquick -Dmaven.test.skip -pl app -am package".split()]
    if subprocess.run(build, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr).returncode:
        sys.exit("Maven failed; its reason is above.")
    home = folder / "cmckit"
    shutil.copytree(built / "cmckit", home)
    runtime.add_to(home)
    (core,) = home.glob("lib/cmckit-core-*.jar")
    (native,) = home.glob("lib/javacpp-*-*-*.jar")
    return Application(home, core.stem.split("-", 2)[2], native.stem.split("-", 2)[2])


def write(app: Application, folder: Path) -> Path:
    """Packs the application as its platform's users expect."""
    name = f"cmckit-{app.version}-{app.platform}-standalone"
    if app.platform.startswith("windows"):
        return Path(shutil.make_archive(str(folder / name), "zip", app.home.parent, app.home.name))
    file = folder / f"{name}.tar.gz"
    with tarfile.open(file, "w:gz", compresslevel=6) as archive:
        archive.add(app.home, app.home.name, filter=_ownerless)
    return file


def _ownerless(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    entry.mode = 0o755 if entry.mode & 0o100 else 0o644
    return entry
