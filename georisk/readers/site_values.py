"""Reads a property of the ground at the points of a layer."""

import numpy as np
import pandas as pd
import shapely

from georisk.arrays import Floats
from georisk.errors import Findings, InputError
from georisk.geodesy import polygons_at, unwrapped
from georisk.hazard.ground_failure import susceptibilities, susceptibility_codes
from georisk.inventory.places import to_lon_lat
from georisk.inventory.sites import Points
from georisk.readers.files import Files
from georisk.readers.layer import read_geometry, read_layer
from georisk.readers.raster import sample_raster
from georisk.sheet import Sheet, translate
from georisk.study.base import LayerTable
from georisk.study.ground_failure import SiteTable

_LIMITS = {
    "susceptibility": (0, 5),
    "water_depth_m": (0, 1000),
    "precipitation_mm": (0, 15_000),
    "water_distance_km": (0, 2000),
    "critical_accel_g": (0, 5),
    "vs30": (50, 5000),
}


class SiteValues:
    """An asset's own column wins; then the polygons or raster; then the value for elsewhere; else NaN."""

    def __init__(self, name: str, spec: SiteTable, files: Files, findings: Findings) -> None:
        self.name, self.spec = name, spec
        given = Sheet(
            pd.DataFrame({name: [spec.elsewhere]}), f"hazard.ground_failure.{name}", np.ones(1, int), findings, "."
        )
        self.elsewhere = self._column(given)[0]
        self.raster = files.find(spec.path) if spec.path and not spec.column else None
        self.polygons, self.of_polygon = np.empty(0, object), np.empty(0)
        if spec.path and spec.column:
            origin = LayerTable.model_validate(spec.model_dump(exclude={"column", "elsewhere"}))
            sheet = read_layer(origin, spec.path, files, findings, [spec.column, "wkt"])
            if sheet.find(spec.column) is None:
                raise InputError(sheet.missing(spec.column, f"The study reads {name} from it."))
            sheet.columns = {name: spec.column}
            shapes = to_lon_lat(read_geometry(sheet, spec.crs), sheet)
            sheet.reject(sheet.usable & (shapely.get_dimensions(shapes) != 2), None, "it must be a polygon.")
            self.polygons, self.of_polygon = shapely.make_valid(unwrapped(shapes)), self._column(sheet)

    def _column(self, sheet: Sheet) -> Floats:
        if self.name != "susceptibility":
            low, high = _LIMITS[self.name]
            return sheet.numbers(self.name, low=low, high=high, unit="m/s" if self.name == "vs30" else "")
        codes = susceptibility_codes()
        known = {word: str(code) for word, code in codes.items()} | {str(code): str(code) for code in codes.values()}
        found, unknown = translate(sheet.texts(self.name), {}, known)
        sheet.reject(unknown, self.name, f"Write one of {', '.join(susceptibilities())}, or 0 to 5 in that order.")
        return np.where(found == "", "nan", found).astype(float)

    def at(self, sheet: Sheet, points: Points) -> Floats:
        mapped = np.full(len(points.lon), np.nan)
        if self.raster is not None:
            mapped = sample_raster(self.raster, str(self.spec.path), points.lon, points.lat)
            low, high = _LIMITS[self.name]
            wrong = (mapped < low) | (mapped > high) | ((self.name == "susceptibility") & (mapped % 1 > 0))
            if wrong.any():
                raise InputError(
                    f"{self.spec.path} holds {mapped[wrong][0]:g} at an asset, "
                    f"but {self.name} runs from {low:g} to {high:g}."
                )
        elif len(self.polygons):
            polygon, point = polygons_at(self.polygons, points.lon, points.lat)
            if len(mapped) and not len(point):
                sheet.findings.warn(f"{self.spec.path} covers none of {sheet.source}. Check the coordinates of both.")
            # Where polygons overlap, the worse ground governs.
            worse = np.fmax if self.name in ("susceptibility", "precipitation_mm") else np.fmin
            worse.at(mapped, point, self.of_polygon[polygon])
        own = self._column(sheet)[points.asset]
        return np.where(np.isnan(own), np.where(np.isnan(mapped), self.elsewhere, mapped), own)
