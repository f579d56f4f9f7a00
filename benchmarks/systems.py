"""Times the demo port under 100,000 events, and a large water network. See docs/performance.md."""

import json
import shutil
import tempfile
from pathlib import Path

import case
import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from measure import RUN, measure, show

SAMPLES = Path(__file__).parents[1] / "sample_data"
WATER = f"""[hazard]
gmm = "BooreEtAl2014"
vs30 = 300
rupture = {{ magnitude = 6.5, rake = -90, hypocentre = {case.HYPOCENTRE}, strike = 90, dip = 50 }}
ground_failure = {{ liquefaction = "Hazus", susceptibility = "moderate" }}
[[assets]]
name = "pipes"
kind = "pipeline"
path = "pipes.gpkg"
defaults = {{ material = "cast iron", joint = "cement" }}
[[networks]]
name = "water"
lines = "pipes"
nodes = {{ path = "nodes.csv" }}
"""


def port(scratch: Path) -> None:
    folder = Path(shutil.copytree(SAMPLES, scratch / "samples")) / "port"
    text, found = (folder / "study.toml").read_text(), gpd.read_file(SAMPLES / "annual/sources.geojson")
    rate = (
        10 ** (found["a"] - found["b"] * found["min_mag"]) - 10 ** (found["a"] - found["b"] * found["max_mag"])
    ).sum()
    measure(RUN, folder)  # compiles the kernels
    text = text.replace("years = 100000", f"years = {100_000 / rate}")
    plain = text[: text.index("[[port.alternatives]]")]
    for label, study in (("as it is, with two alternatives", text), ("without the alternatives", plain)):
        (folder / "study.toml").write_text(study)
        cost = measure(RUN, folder)
        events = json.loads((folder / "out/summary.json").read_text())["event_set"]["events"]
        show(f"The demo port, {events:,} events, {label}", cost)


def water(folder: Path) -> None:
    """An invented grid 16 km across, with a fifth of its pipes missing, 10 sources and 20,000 demand nodes."""
    rng, size = np.random.default_rng(case.SEED), 177
    corners = np.stack(np.meshgrid(np.linspace(22.86, 23.05, size), np.linspace(40.57, 40.714, size)), axis=-1)
    sides = [np.stack([grid[:-1], grid[1:]], axis=2).reshape(-1, 2, 2) for grid in (corners, corners.swapaxes(0, 1))]
    lines = rng.permutation(np.vstack(sides))[:50_000]
    gpd.GeoDataFrame({"id": np.arange(len(lines))}, geometry=shapely.linestrings(lines), crs=4326).to_file(
        folder / "pipes.gpkg"
    )
    nodes = pd.DataFrame(lines[:20_010, 0], columns=["lon", "lat"]).assign(
        role=["source"] * 10 + ["demand"] * 20_000, population=40
    )
    nodes.rename_axis("id").to_csv(folder / "nodes.csv")
    (folder / "study.toml").write_text(WATER)
    show("50,000 pipes, 1,000 samples, with liquefaction", measure(RUN, folder))
    summary = json.loads((folder / "out/summary.json").read_text())
    breaks, dry = (
        summary["layers"]["pipes"]["totals"]["breaks"],
        summary["networks"]["water"]["totals"]["unserved_share"],
    )
    print(f"  {breaks['expected']:,.0f} breaks and {dry['expected']:.1%} of the people unserved, on average")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        port(Path(temporary))
        water(Path(temporary))
