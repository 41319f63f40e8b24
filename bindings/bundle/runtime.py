"""Gives the application a Java runtime of its own."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# A plug-in may use any of Java SE. The rest are found at run time, where jdeps cannot see them.
MODULES = {
    "java.se",
    "jdk.charsets",
    "jdk.crypto.ec",
    "jdk.httpserver",
    "jdk.localedata",
    "jdk.management",
    "jdk.random",
    "jdk.unsupported",
    "jdk.zipfs",
}
# These would need the system's X11, font, image and sound libraries.
LEFT_OUT = "regex:/java[.]desktop/(lib|bin)/.*"
TYPICAL_RUNS = [
    "simulate trials.mat --trials 12 --fs 128",
    "enhance trials.mat --eeg eeg --emg emg --out results",
]


def add_to(home: Path) -> None:
    """Links home/runtime from the JDK that Maven uses."""
    runtime = home / "runtime"
    listed = subprocess.check_output([_tool("java"), "--list-modules"], text=True)
    modules = sorted(MODULES & {line.split("@")[0] for line in listed.split()})
    # Compressing the modules would slow every start, and the archive is compressed anyway.
    jlink = [_tool("jlink"), "--no-header-files", "--no-man-pages", "--strip-java-debug-attributes"]
    jlink += [f"--exclude-files={LEFT_OUT}", "--add-modules", ",".join(modules)]
    if subprocess.run([*jlink, "--output", str(runtime)], stdout=sys.stderr).returncode:
        sys.exit("jlink failed. It needs the JDK's jmods, which some systems package separately.")
    _share_classes(home)


def _tool(name: str) -> str:
    jdk = os.environ.get("JAVA_HOME")
    tool = shutil.which(name, path=os.path.join(jdk, "bin") if jdk else None)
    return tool or sys.exit(f"There is no {name}. Install a JDK (17 or later), or set JAVA_HOME.")


def _share_classes(home: Path) -> None:
    """Stores the runtime's classes that cmc loads, so that it starts sooner.

    The jars' classes are left out: Java would refuse the lot once the jars had been installed
    elsewhere, or given new dates by pip.
    """
    java = [str(home / "runtime" / "bin" / "java"), "-Xlog:disable"]
    with tempfile.TemporaryDirectory() as folder:
        classes = Path(folder, "classes")
        for run in TYPICAL_RUNS:
            cmc = [f"-XX:DumpLoadedClassList={classes}", "-jar", str(home / "lib/cmckit-app.jar")]
            subprocess.run([*java, *cmc, *run.split()], cwd=folder, check=True, capture_output=True)
        # A heap above 32 GB, which a large machine gives by default, needs the second archive.
        for pointers in "-XX:+UseCompressedOops", "-XX:-UseCompressedOops":
            dump = ["-Xshare:dump", f"-XX:SharedClassListFile={classes}", pointers]
            subprocess.run([*java, *dump], cwd=folder, check=True, stdout=subprocess.DEVNULL)
