"""Packs what users would store with this version, for later versions to open: python -m tests.keep

The sample studies are run with few earthquakes and fields, to keep the archives small. All of their data is invented.
"""

import re
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from georisk.cli.studies import copy_demo
from georisk.results.outcome import FORMAT_VERSION
from tests.real_qgis import find_qgis
from tests.support import ROOT

TARGET = ROOT / "tests/kept" / f"format-{FORMAT_VERSION}"


def anonymous(member):
    return member.replace(uid=0, gid=0, uname="", gname="", mtime=0, deep=False)


def keep_results(name, scratch):
    path = copy_demo(name if name != "batch" else "scenario", scratch / name, overwrite=False, report=True)
    text = re.sub(r"(?m)^years = 100000\b", "years = 2000", path.read_text(encoding="utf-8"))
    path.write_text(re.sub(r"(?m)^samples = 1000\b", "samples = 32", text), encoding="utf-8")
    command = {"buildings": "building-loss", "batch": "batch"}.get(name, "run")
    # One keeps its report and maps, which are most of a folder's size.
    options = ["--out", name, *["--no-report"] * (name != "scenario")]
    subprocess.run(
        [sys.executable, "-m", "georisk", command, path.relative_to(scratch), *options], cwd=scratch, check=True
    )
    with tarfile.open(TARGET / f"{name}.tar.xz", "w:xz") as archive:
        archive.add(scratch / name, name, filter=anonymous)


def keep_settings(scratch):
    subprocess.run([sys.executable, ROOT / "qgis_plugin/build.py", scratch / "plugin.zip"], check=True)
    told = find_qgis("installed").desktop(scratch / "plugin.zip", scratch, ["kept_settings"])["kept_settings"]
    text = re.sub(r'"[^"]*/bundled/', '"./', told["facts"]["saved"])  # the example lies in the profile
    (TARGET / "settings.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    TARGET.mkdir(parents=True)  # fails if this format is kept already
    with tempfile.TemporaryDirectory() as folder:
        for sample in ("scenario", "annual", "roads", "port", "buildings", "batch"):
            keep_results(sample, Path(folder))
        keep_settings(Path(folder))
