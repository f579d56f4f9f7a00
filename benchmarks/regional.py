"""Times inventories of up to a million assets, beside OpenQuake on 10,000. See docs/performance.md.

Set OQ_VENV to an environment that holds openquake.engine; without it, only georisk is timed.
"""

import os
import tempfile
import time
from pathlib import Path

import case
import geopandas as gpd
import numpy as np
import openquake_peer
import shapely
from measure import RUN, measure, median_of, show

import georisk

PIPES = """[[assets]]
name = "pipes"
kind = "pipeline"
path = "pipes.gpkg"
defaults = { material = "cast iron", joint = "cement" }
"""


def floor_s(assets: int) -> float:
    """The time that one thread takes to draw a normal number for each asset, field and measure."""
    rng, block = np.random.Generator(np.random.SFC64(case.SEED)), np.empty(3 * assets, np.float32)
    start = time.perf_counter()
    for _ in range(1000):
        rng.standard_normal(dtype=np.float32, out=block)
    return time.perf_counter() - start


def computing_s(folder: Path, workers: int) -> float:
    """The time from the end of reading to the last field: the part of a run that workers share."""
    last = {}
    georisk.run(
        folder / "study.toml", workers=workers, progress=lambda stage, *_: last.update({stage: time.perf_counter()})
    )
    return last["sampling"] - last["preparing"]


def pipelines(folder: Path) -> None:
    """10,000 invented lines of 1 km, cut into pieces of at most 100 m."""
    case.write_study(folder, [])
    rng = np.random.default_rng(case.SEED)
    start, turn = (
        rng.uniform(-50_000, 50_000, (10_000, 2)) + np.array([411_000, 4_499_000]),
        rng.uniform(0, 6.28, 10_000),
    )
    ends = np.stack([start, start + 999 * np.column_stack([np.cos(turn), np.sin(turn)])], axis=1)
    gpd.GeoDataFrame({"id": range(10_000), "vs30": 400}, geometry=shapely.linestrings(ends), crs=2100).to_file(
        folder / "pipes.gpkg"
    )
    (folder / "study.toml").write_text((folder / "study.toml").read_text().partition("[[assets]]")[0] + PIPES)
    measure([*RUN, "--samples", "1"], folder)  # compiles the kernels
    show("10,000 km of pipeline", measure(RUN, folder))


def main(scratch: Path) -> None:
    pipelines(scratch / "pipes")
    for count in (10_000, 100_000, 1_000_000):
        folder = scratch / str(count)
        case.write_study(folder, case.assets(count))
        if count == 10_000:
            measure(RUN, folder)
        ours = show(f"{count:,} assets", median_of(1 if count > 100_000 else 3, RUN, folder))
        print(f"  drawing that many normal numbers, on one thread: {floor_s(count):.2f} s")
        if count == 100_000:
            one = show("  with one worker", median_of(3, [*RUN, "--workers", "1"], folder))
            print(f"  two workers are {one.wall_s / ours.wall_s:.2f} times as fast")
            _, alone_s, shared_s = (computing_s(folder, workers) for workers in (2, 1, 2))
            print(
                f"  factors and fields alone: {alone_s:.1f} s and {shared_s:.1f} s, or {alone_s / shared_s:.2f} times"
            )
    (folder / "study.toml").write_text((folder / "study.toml").read_text().replace("JayaramBaker2009", "LothBaker2013"))
    show("1,000,000 assets, LothBaker2013", measure(RUN, folder))
    if "OQ_VENV" in os.environ:
        venv, inventory = Path(os.environ["OQ_VENV"]), case.assets(10_000)
        openquake_peer.run(venv, scratch / "warm-up", inventory[:200], 10)
        peer, found = openquake_peer.run(venv, scratch / "peer", inventory, 1000)
        show(f"OpenQuake {found['version']}, 10,000 assets", peer)
        print(f"A hundred times the assets take georisk {ours.wall_s / peer.wall_s:.2f} times as long")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
