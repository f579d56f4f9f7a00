"""What earlier releases wrote still opens whole. keep.py packed it; the plugin's tests open it too."""

import json
import tarfile

import pandas as pd
import pytest

import georisk
from georisk.errors import Findings
from georisk.readers.study import read_file_of
from georisk.report.folder import open_results
from georisk.results.outcome import FORMAT_VERSION
from georisk.study.workshop import BuildingsFile
from tests.support import ROOT, cli, layer, points, study, write_study

KEPT = sorted((ROOT / "tests/kept").glob("*/*.tar.xz"))
each_kept = pytest.mark.parametrize("archive", KEPT, ids=lambda path: f"{path.parent.name}-{path.name}")


def unpacked(archive, folder):
    with tarfile.open(archive) as file:
        file.extractall(folder, filter="data")
    return folder / archive.name.partition(".")[0]


def test_every_sample_is_kept_in_the_current_format():
    samples = {path.parent.name for path in (ROOT / "sample_data").glob("*/*.toml")}
    assert samples < {path.name.partition(".")[0] for path in KEPT if path.parent.name == f"format-{FORMAT_VERSION}"}


@each_kept
def test_kept_results_open_are_mapped_and_can_be_replaced(archive, tmp_path):
    folder = unpacked(archive, tmp_path)
    summary, opened = json.loads((folder / "summary.json").read_text(encoding="utf-8")), open_results(folder)
    assert summary["layers"]
    for name, described in summary["layers"].items():
        assert len(opened.layers[name]) == described["assets"]
        for column in ("loss", "annual_loss"):
            if "analysis" not in summary and described["totals"].get(column):
                assert opened.layers[name][column].sum() == pytest.approx(described["totals"][column]["expected"])
    theme = next(iter(summary["layers"].values()))["themes"][0]["column"]
    done = cli("map", folder, "--theme", theme, "--format", "svg")
    assert done.exit_code == 0, done.stderr
    assert done.stdout.count(f"_{theme}.svg") >= 1

    assert cli("run", write_study(tmp_path), "--out", folder, "--overwrite", "--no-report").exit_code == 0
    left = {path.relative_to(folder).parts[0] for path in folder.rglob("*") if path.is_file()}
    assert left - {"cases"} == {"input", "project.qgz", "results.gpkg", "samples.parquet", "summary.json"}


@each_kept
def test_kept_studies_and_curves_are_still_read(archive, tmp_path):
    folder = unpacked(archive, tmp_path)
    (path,) = folder.glob("input/*.toml")
    if folder.name != "buildings":
        assert cli("check", path).exit_code == 0
        return
    assert read_file_of(BuildingsFile, path, Findings()).archetypes
    for file in (folder / "fragility.csv", folder / "vulnerability.csv"):
        name = pd.read_csv(file)["class"][0]
        found = georisk.run(study(layer(points(1, class_=name), "building"), fragility=file)).layers["assets"]
        assert found["class"].item() == name
