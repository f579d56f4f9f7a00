"""Reads USGS ShakeMap grids, versions 3.5 and 4."""

import io
import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element  # nosec B405: only for annotations

import numpy as np
import pandas as pd

from georisk import limits, units
from georisk.arrays import Floats
from georisk.errors import Findings, InputError
from georisk.hazard.grid import Grid
from georisk.hazard.shaking import HIGHEST_MEDIAN, LEAST_MOTION
from georisk.imt import Imt
from georisk.readers.xml import read_xml

_FIELD = re.compile(r"(STD)?(PGA|PGV|PSA(\d\d))")
_HIGHEST_SIGMA = 3.0


@dataclass(frozen=True)
class ShakeMap:
    """A grid file. An uncertainty file is one with sigmas only."""

    event: dict[str, str]
    ln_medians: dict[Imt, Grid]
    sigmas: dict[Imt, Grid]  # of the natural logarithm, whatever unit the file names


def read_shakemap(path: Path, name: str, member: str, findings: Findings) -> ShakeMap:
    root = read_xml(path, name, member)
    specification, event = root.find("grid_specification"), root.find("event")
    if root.tag != "shakemap_grid" or specification is None:
        raise InputError(f"{name} is not a ShakeMap grid. Name the file that the USGS calls {member}.")
    try:
        west, south, east, north = (
            float(specification.attrib[key]) for key in ("lon_min", "lat_min", "lon_max", "lat_max")
        )
        shape = int(specification.attrib["nlat"]), int(specification.attrib["nlon"])
        fields = sorted(root.iter("grid_field"), key=lambda field: int(field.attrib["index"]))
        names = [field.attrib["name"].upper() for field in fields]
    except (KeyError, ValueError) as error:
        raise InputError(
            f"{name}: its grid_specification or grid_field lacks a value ({error}). Download it again."
        ) from None
    if shape[0] * shape[1] > limits.GRID_NODES:
        raise InputError(
            f"{name} declares {shape[1]:,} x {shape[0]:,} nodes; the limit is {limits.GRID_NODES:,}. "
            "Download a smaller or coarser grid."
        )
    east += 360 * (east < west)  # across the antimeridian
    table = _table(root, name, names, shape)
    _require_nodes(table, name, (west, south, east, north), shape)

    found, unitless = ShakeMap({} if event is None else dict(event.attrib), {}, {}), []
    for column, field in zip(names, fields, strict=True):
        if not (match := _FIELD.fullmatch(column)):
            continue
        imt = Imt("SA", int(match[3]) / 10) if match[3] else Imt(match[2])
        values = table[column].to_numpy().reshape(shape)
        values = np.where(values >= 0, values, np.nan)
        if match[1]:
            _require_below(values, _HIGHEST_SIGMA, name, column, "as the sigma of a natural logarithm")
            found.sigmas[imt] = Grid(west, south, east, north, values)
            continue
        unit = field.get("units", "").strip()
        unitless += [column] * (not unit)
        try:
            values = values * units.factor(unit or ("%g" if imt.unit == "g" else imt.unit), imt.unit)
        except InputError as error:
            raise InputError(f"{name}, field {column}: {error}") from None
        _require_below(values, HIGHEST_MEDIAN[imt.kind], name, column, imt.unit)
        found.ln_medians[imt] = Grid(west, south, east, north, np.log(np.maximum(values, LEAST_MOTION)))
    if unitless:
        findings.warn(f"{name} gives no unit for {', '.join(unitless)}; ShakeMap's usual %g and cm/s are taken.")
    return found


def _table(root: Element, name: str, columns: list[str], shape: tuple[int, int]) -> pd.DataFrame:
    text = root.findtext("grid_data", "").strip()
    try:
        # Without names, and with only "nan" for no data, a short or long row is an error and not padded.
        table = pd.read_csv(
            io.StringIO(text), sep=r"\s+", header=None, dtype=float, keep_default_na=False, na_values=["nan", "NaN"]
        )
    except ValueError as error:
        raise InputError(
            f"{name}: grid_data is not a table of numbers ({str(error).strip()}). Download it again."
        ) from None
    if min(shape) < 2 or table.shape != (shape[0] * shape[1], len(columns)) or len(set(columns)) < len(columns):
        raise InputError(
            f"{name} is inconsistent: it declares {shape[1]} x {shape[0]} nodes and {len(columns)} fields, but holds "
            f"{len(table):,} rows of {table.shape[1]}. Download it again."
        )
    return table.set_axis(columns, axis=1)


def _require_nodes(
    table: pd.DataFrame, name: str, bounds: tuple[float, float, float, float], shape: tuple[int, int]
) -> None:
    """The nominal spacing is rounded, so nodes are placed by the bounds and counts; the rows must agree."""
    west, south, east, north = bounds
    lon, lat = np.meshgrid(np.linspace(west, east, shape[1]), np.linspace(north, south, shape[0]))
    if not {"LON", "LAT"} <= set(table.columns) or not (west < east and south < north):
        raise InputError(f"{name} lacks the fields LON and LAT, or has empty bounds. Download it again.")
    off_east = np.abs((table["LON"].to_numpy() - lon.ravel() + 180) % 360 - 180) / (east - west) * (shape[1] - 1)
    off_north = np.abs(table["LAT"].to_numpy() - lat.ravel()) / (north - south) * (shape[0] - 1)
    if (astray := np.flatnonzero(~(np.maximum(off_east, off_north) < 0.25))).size:
        raise InputError(
            f"{name} is inconsistent: row {astray[0] + 1} of grid_data is not at the node that grid_specification "
            "implies. Rows must run west to east, then north to south. Download it again."
        )


def _require_below(values: Floats, limit: float, name: str, column: str, unit: str) -> None:
    if (values > limit).any():
        raise InputError(
            f"{name}, field {column}: it reaches {np.nanmax(values):g} {unit}, which is not credible. Check its units."
        )
