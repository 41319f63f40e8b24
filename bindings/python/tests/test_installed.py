"""The archive and the wheel as they lie on a user's machine."""

import base64
import hashlib
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.request
from importlib import metadata
from pathlib import Path

import pytest

import cmckit_app

ARCHIVE = Path(os.environ["CMCKIT_ARCHIVE"])
HOME = Path(cmckit_app.__file__).parent / "home"
DOCS = Path(__file__).resolve().parents[3] / "docs"
NOBODY = 65534


def blocks(language):
    pages = "".join((DOCS / page).read_text() for page in ("install.md", "matlab-python.md"))
    found = re.findall(rf"(?ms)^```{language}\n(.*?)^```", pages)
    assert found
    return "\n".join(found)


def test_the_manuals_commands_ran_the_demo_without_java():
    assert shutil.which("java") is None
    demo = ARCHIVE.parent / "cmc-demo"
    result = json.loads((demo / "result.json").read_text())
    assert result["verdict"] == "coupled" and result["software"]["backend"] == "openblas"
    assert (demo / "report.html").exists() and (ARCHIVE / "lib/cmckit.jsa").exists()


def test_the_wheel_works_for_a_user_who_cannot_write_to_it_and_shares_classes():
    # The permissions do not bind root.
    user = {"user": NOBODY, "group": NOBODY} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        os.chmod(folder, 0o777)
        options = f"-Xshare:on -Xmx40g -Duser.home={folder} -Xlog:class+load:file=classes.txt"
        job = "import cmckit; print(cmckit.stats(segments=101)['limit'])"
        environment = {**os.environ, "JAVA_OPTS": options}
        said = subprocess.check_output(
            [sys.executable, "-c", job], cwd=folder, env=environment, **user
        )
        loaded = Path(folder, "classes.txt").read_text()
    assert float(said) == pytest.approx(1 - 0.05 ** (1 / 100))
    # The JDK's own archive lacks this class.
    assert "java.math.BigDecimal source: shared objects file" in loaded


@pytest.mark.parametrize("cmc", [ARCHIVE / "bin/cmc", "cmc"])
def test_the_workbench_runs_and_its_python_call_gives_the_same_result(cmc, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    subprocess.run([cmc, "simulate", "a.mat", "--trials", "20", "--fs", "128"], check=True)
    client = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with subprocess.Popen([cmc, "open", "--no-browser"], stdout=subprocess.PIPE) as server:
        try:
            address = server.stdout.readline().decode().strip()
            base = address.replace("?token=", "") + "/"

            def ask(name, **request):
                return json.load(client.open(base + name, json.dumps(request).encode()))

            assert b"main.js" in client.open(address).read() and client.open(base + "main.js")
            options = {"file": "a.mat", "eeg": "eeg", "emg": "emg", "max-lag": "0.05"}
            ask("run", command="detect", options=options)
            while (run := ask("progress"))["status"] == "running":
                time.sleep(0.1)
            assert run["status"] == "done", run
            call = ask("result", folder=run["folder"])["scripts"]["python"]
        finally:
            server.terminate()
    exec("import cmckit\n" + call, {})
    first, again = (Path(run["folder"] + end, "result.json").read_text() for end in ("", "-again"))
    assert again == first


def test_the_runtime_has_what_plug_ins_charsets_and_locales_need():
    listed = subprocess.check_output([HOME / "runtime/bin/java", "--list-modules"], text=True)
    modules = {line.split("@")[0] for line in listed.split()}
    assert {"java.sql", "java.xml", "jdk.charsets", "jdk.localedata", "jdk.unsupported"} <= modules
    assert "jdk.compiler" not in modules


def test_the_wheel_is_for_this_platform_and_whole():
    wheel = metadata.distribution("cmckit")
    tag = re.search(r"Tag: py3-none-manylinux_2_(\d+)_(\w+)", wheel.read_text("WHEEL"))
    assert tag[2] == platform.machine()
    assert 17 <= int(tag[1]) <= int(platform.libc_ver()[1].split(".")[1])
    assert wheel.requires[0].startswith("numpy") and all("extra" in r for r in wheel.requires[1:])
    for file in wheel.files:
        if file.hash and file.parts[0] != "..":
            digest = hashlib.sha256(file.read_binary()).digest()
            assert base64.urlsafe_b64encode(digest).rstrip(b"=").decode() == file.hash.value
    assert (HOME / "runtime/lib/jspawnhelper").stat().st_mode & 0o111
    assert (HOME.parents[1] / "cmckit/py.typed").exists()


def test_all_that_is_bundled_has_its_licence():
    table = metadata.distribution("cmckit").read_text("licenses/THIRD-PARTY.md")
    named = tuple(re.findall(r"`([^`]+)`", table))
    assert [jar.name for jar in HOME.glob("lib/*.jar") if not jar.name.startswith(named)] == [
        jar.name for jar in HOME.glob("lib/cmckit-*.jar")
    ]
    shipped = {file.name for file in HOME.glob("legal/*.txt")}
    assert set(re.findall(r"\((\S+\.txt)\)", table)) == shipped
    assert "CLASSPATH" in (HOME / "runtime/legal/java.base/LICENSE").read_text()


def test_arrays_need_only_numpy():
    job = """if True:
        import sys
        sys.modules.update(mne=None, scipy=None)
        import cmckit, numpy
        print(cmckit.info(numpy.ones((2, 100)), fs=100)["channels"][1]["name"])"""
    assert subprocess.check_output([sys.executable, "-c", job]) == b"ch2\n"


def test_the_manuals_python(epochs, capsys):
    exec(blocks("python"), {"epochs": epochs})
    assert "Coupled" in capsys.readouterr().out


def test_the_manuals_matlab_twice():
    Path("page.m").write_text(blocks("matlab"))
    os.symlink(ARCHIVE, "cmckit")
    # A FieldTrip structure, as the page expects.
    given = """
        [~] = cmckit.simulate('given.mat', 'trials', 30, 'fs', 128, 'duration', 1, 'snr', 0);
        load('given.mat');
        data.label = {'C3'; 'FDI'};
        data.trial = squeeze(num2cell(permute(cat(3, eeg, emg), [3 2 1]), [1 2])).';
        data.time = repmat({(0:127) / fs}, 1, 30);
        data.trialinfo = repmat([1; 2], 15, 1);"""
    job = f"addpath('cmckit/matlab'); {given} rmpath('cmckit/matlab'); page; page"
    # Its own archive's cmc, not the PATH's.
    environment = {**os.environ, "PATH": os.environ["PATH"].split(os.pathsep, 1)[1]}
    octave = ["octave-cli", "-q", "--norc", "--no-history", "--eval", job]
    assert subprocess.check_output(octave, text=True, env=environment).count("Coupled") == 2
