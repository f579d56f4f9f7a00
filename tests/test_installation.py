"""The package as users get it. Its dependencies are borrowed from the environment that runs the tests."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT


@pytest.mark.parametrize("origin", ["wheel", pytest.param("git", marks=pytest.mark.thorough)])
def test_the_demo_runs_from_an_installed_package(origin, tmp_path):
    def run(*command, **keys):
        result = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, **keys)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    if origin == "wheel":
        run(sys.executable, "-m", "build", "--outdir", "dist", ROOT)  # by way of the source archive
        source = next((tmp_path / "dist").glob("*.whl"))
    elif (ROOT / ".git").exists() and shutil.which("git"):
        source = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("needs git and a checkout")
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", "site", source)
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    assert str(tmp_path) in run(sys.executable, "-c", "import georisk; print(georisk.__file__)", env=environment)
    run(shutil.which("georisk", path=tmp_path / "site/bin"), "demo", "--out", "out", env=environment)
    assert (tmp_path / "out/report.html").stat().st_size > 100_000
    assert (tmp_path / "site/georisk/py.typed").exists()
