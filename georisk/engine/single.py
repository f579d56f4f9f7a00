"""The results of one earthquake: chances and means, given that it happens."""

from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from georisk.arrays import Floats
from georisk.damage.base import Expected
from georisk.engine.prepare import Layer, Prepared
from georisk.fragility.curves import ALL_STATES, STATES
from georisk.geodesy import LON_LAT
from georisk.hazard.rupture import Rupture
from georisk.results.themes import shaking_column

QUANTILES = (0.05, 0.16, 0.5, 0.84, 0.95)


class Single:
    loss = "loss"
    structure_columns = (*(f"p_{state}" for state in ALL_STATES), *(f"poe_{state}" for state in STATES[:-1]))
    pipeline_columns = ("length_km", "repair_rate", "repairs", "leaks", "breaks", "p_break")
    return_periods: list[int] = []  # noqa: RUF012 (never changed)

    def __init__(self, prepared: Prepared, medians: dict[str, Floats]) -> None:
        self.rupture, self.medians = prepared.hazard.rupture, medians
        self.shaking_columns = [shaking_column(imt) for imt in prepared.imts]

    def shaking(self, layer: Layer) -> list[Floats]:
        return [layer.points.mean_along(values) for values in self.medians[layer.spec.name]]

    def expected(self, mean: Expected) -> Expected:
        return mean

    def sampled(self, totals: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        return totals

    def statistics(self, sampled: np.ndarray, expected: float) -> dict[str, Any] | None:
        """``expected`` is the sum over the assets' own results; the rest describe the sampled totals."""
        if np.isnan(sampled).any():
            return None
        return {
            "expected": float(expected),
            "mean": float(sampled.mean()),
            "standard_error": float(sampled.std(ddof=1) / np.sqrt(len(sampled))) if len(sampled) > 1 else None,
            "quantiles": dict(zip(map(str, QUANTILES), np.quantile(sampled, QUANTILES).tolist(), strict=True)),
        }

    def finish(
        self, record: dict[str, Any], losses: dict[str | None, Floats]
    ) -> tuple[dict[str, gpd.GeoDataFrame], dict[str, pd.DataFrame]]:
        return {"rupture": _rupture_layer(self.rupture)} if self.rupture else {}, {}


def _rupture_layer(rupture: Rupture) -> gpd.GeoDataFrame:
    """Return each plane's surface projection, which for a vertical one draws as a line; or the epicentre."""
    lon, lat, _ = rupture.hypocentre
    outlines = rupture.planes[..., :2].copy()
    outlines[..., 0] = lon + (outlines[..., 0] - lon + 180) % 360 - 180
    shapes = shapely.polygons(outlines) if len(outlines) else [shapely.Point(lon, lat)]
    columns = dict(zip(("magnitude", "top_km", "bottom_km"), (rupture.magnitude, *rupture.depths_km), strict=True))
    return gpd.GeoDataFrame([columns] * len(shapes), geometry=shapes, crs=LON_LAT)
