"""Writes the invented inputs of the buildings demo and of the docs' fits: python sample_data/generate_workshop.py"""

from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

DEMO = Path(__file__).parent / "buildings"
EXAMPLES = Path(__file__).parents[1] / "docs/examples/workshop"
CORNER = (413_000, 4_494_500)  # in the Greek Grid
# Name: peak shear in kN, and the yield and ultimate displacements in m.
PUSHOVERS = {
    "low-1960s": (1150, 0.018, 0.055),
    "mid-1960s": (2100, 0.048, 0.125),
    "mid-1970s": (3300, 0.052, 0.175),
    "mid-2000s": (4300, 0.050, 0.260),
    "tall-2000s": (5200, 0.085, 0.380),
}


def pushover(peak_kn: float, yield_m: float, ultimate_m: float) -> pd.DataFrame:
    displacement_m = np.linspace(0, 1.08 * ultimate_m, 37)
    softening = np.interp(displacement_m, (0.8 * ultimate_m, 1.1 * ultimate_m), (1, 0.7))
    shear_kn = peak_kn * np.tanh((displacement_m / yield_m) ** 1.5) ** (1 / 1.5) * softening
    return pd.DataFrame({"displacement_m": displacement_m.round(4), "shear_kn": shear_kn.round()})


def save(table: gpd.GeoDataFrame, name: str) -> None:
    table.to_crs(4326).to_file(DEMO / f"{name}.geojson", COORDINATE_PRECISION=6)


def district(rng: np.random.Generator) -> None:
    """Blocks of eight plots. The west was built first."""
    block, row, plot = np.indices((8, 6, 8)).reshape(3, -1)
    x, y = CORNER[0] + 125 * block + 27 * (plot % 4), CORNER[1] + 130 * row + 56 * (plot // 4)
    year = np.clip(1960 + 6 * block + rng.normal(0, 9, len(x)), 1955, 2015).astype(int)
    storeys = np.where(year < 1985, rng.choice([2, 3, 4, 5, 6], len(x)), rng.choice([4, 5, 5, 6, 6, 7, 8, 8], len(x)))
    storeys[rng.choice(len(x), 6)] = 2
    width, depth = rng.uniform(13, 20, len(x)), rng.uniform(14, 24, len(x))
    area_m2 = (width * depth).round()
    columns = {"id": [f"B{n + 1:03d}" for n in range(len(x))], "year": year, "storeys": storeys, "area_m2": area_m2}
    columns |= {"irregularity": rng.integers(0, 3, len(x)), "value": 1000 * area_m2 * storeys}
    save(gpd.GeoDataFrame(columns, geometry=shapely.box(x, y, x + width, y + depth), crs=2100), "buildings")
    across, up = np.indices((4, 2)).reshape(2, -1)
    west, south = CORNER[0] - 12 + 250 * across, CORNER[1] - 25 + 390 * up
    names = [f"{'SN'[b]}{a + 1}" for a, b in zip(across, up, strict=True)]
    save(
        gpd.GeoDataFrame({"name": names}, geometry=shapely.box(west, south, west + 250, south + 390), crs=2100), "zones"
    )


def hazard() -> None:
    """Parabolas in log-log, through a spectrum of 475 years that is stronger on the softer south."""
    sites = gpd.GeoSeries(shapely.points(CORNER[0] + 500, [CORNER[1] + 150, CORNER[1] + 600]), crs=2100).to_crs(4326)
    levels, rows = np.array([0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5]), []
    for name, site, soil in zip(("south", "north"), sites, (1.25, 0.9), strict=True):
        for period_s, once_in_475_g in ((0.3, 0.55), (0.5, 0.45), (0.75, 0.32), (1.0, 0.24), (1.5, 0.15)):
            x = np.log(levels / (soil * once_in_475_g))
            about = {"id": name, "lon": round(site.x, 4), "lat": round(site.y, 4), "imt": f"SA({period_s})"}
            rates = [float(f"{rate:.4g}") for rate in np.exp(-2.1 * x - 0.17 * x**2) / 475]
            rows.append(pd.DataFrame(about | {"level": levels, "annual_rate": rates}))
    pd.concat(rows).to_csv(DEMO / "hazard.csv", index=False)


def examples(rng: np.random.Generator) -> None:
    record = np.repeat(np.arange(24), 4)
    pga_g = (np.tile([0.12, 0.22, 0.35, 0.55], 24) * rng.uniform(0.75, 1.3, len(record))).round(3)
    scatter = rng.normal(0, 0.35, 24)[record] + rng.normal(0, 0.25, len(record))
    table = pd.DataFrame(
        {"record": record + 1, "pga_g": pga_g, "shift_cm": (260 * pga_g**2 * np.exp(scatter)).round(1)}
    )
    table.to_csv(EXAMPLES / "analyses.csv", index=False)
    towns, rows = np.geomspace(0.06, 0.6, 10).round(2), []
    for kind, medians_g in (("masonry", (0.12, 0.2, 0.32, 0.55)), ("concrete", (0.22, 0.4, 0.7, 1.2))):
        demand_g = towns[:, None] * np.exp(rng.normal(0, 0.6, (len(towns), 120)))
        states = np.array(["none", "slight", "moderate", "extensive", "complete"])[np.searchsorted(medians_g, demand_g)]
        rows.append(pd.DataFrame({"type": kind, "pga_g": towns.repeat(120), "state": states.ravel()}))
    pd.concat(rows).value_counts(sort=False).rename("buildings").to_csv(EXAMPLES / "survey.csv")
    pushover(9000, 0.075, 0.33).to_csv(EXAMPLES / "along.csv", index=False)
    levels = np.array([0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5])
    x = np.log(levels / 0.16)
    table = pd.DataFrame({"level": levels, "annual_rate": np.exp(-2.1 * x - 0.17 * x**2) / 475})
    table.to_csv(EXAMPLES / "hazard.csv", index=False, float_format="%.4g")


if __name__ == "__main__":
    district(np.random.default_rng(7))
    hazard()
    for archetype, summary in PUSHOVERS.items():
        pushover(*summary).to_csv(DEMO / f"{archetype}.csv", index=False)
    examples(np.random.default_rng(8))
