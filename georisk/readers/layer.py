"""Reads a layer: a GIS file, a table with coordinates, an exposure model, or a GeoDataFrame."""

import json
import warnings
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyogrio
import pyproj
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from georisk.arrays import only
from georisk.errors import Findings, InputError, listing, suggestion
from georisk.geodesy import LON_LAT
from georisk.readers import epanet, table
from georisk.readers.files import Files
from georisk.readers.nrml.exposure import read_exposure
from georisk.readers.nrml.nodes import is_nrml
from georisk.sheet import Sheet
from georisk.study.base import LayerTable

COORDINATE_COLUMNS = ("lon", "lat", "x", "y", "wkt")
_ENCODING_REMEDY = 'Save it as UTF-8, or name its code page in the study, such as encoding = "windows-1253" for Greek.'


def read_layer(spec: LayerTable, name: str, files: Files, findings: Findings, expected: Collection[str]) -> Sheet:
    """Return the layer's rows. The frame is a GeoDataFrame if the source has geometry of its own."""
    if spec.path is None:
        if not isinstance(spec.data, pd.DataFrame):
            raise InputError(f"{name}: data is a {type(spec.data).__name__}. Give a GeoDataFrame, or a file as path.")
        frame = spec.data.rename(columns=str)
        frame = frame.reset_index(drop=frame.index.name is None or frame.index.name in frame.columns)
    else:
        path = files.find(spec.path)
        name = spec.path + (f" (layer {spec.layer})" if spec.layer else "")
        if path.suffix.lower() in table.SUFFIXES:
            return table.read_table(path, name, findings, expected, encoding=spec.encoding, remedy=_ENCODING_REMEDY)
        if epanet.is_epanet(path):
            return epanet.pipe_sheet(path, name, spec, findings)
        if is_nrml(path):
            return read_exposure(path, spec.path, files, findings, spec.encoding)
        is_parquet = path.suffix.lower() in (".parquet", ".geoparquet")
        frame = _read_parquet(path, name) if is_parquet else _read_gis(path, name, spec, findings, expected)
    if frame.empty:
        raise InputError(f"{name} has no rows.")
    if frame.columns.has_duplicates:
        raise InputError(f"{name} has two columns named {frame.columns[frame.columns.duplicated()][0]!r}. Rename one.")
    return Sheet(frame, name, np.arange(len(frame)) + 1, findings)


def _read_parquet(path: Path, name: str) -> pd.DataFrame:
    """GeoParquet, or a plain table with coordinates."""
    try:
        frame = gpd.read_parquet(path) if b"geo" in (pq.read_schema(path).metadata or {}) else pd.read_parquet(path)
    except (OSError, ValueError, KeyError, pa.ArrowException, shapely.errors.ShapelyError, pyproj.exceptions.CRSError):
        raise InputError(f"{name} cannot be read as Parquet. Export it again, as one file.") from None
    return frame.reset_index(drop=frame.index.name is None or frame.index.name in frame.columns)


def _read_gis(path: Path, name: str, spec: LayerTable, findings: Findings, expected: Collection[str]) -> pd.DataFrame:
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            layers = [layer for layer, _ in pyogrio.list_layers(path) if layer != "layer_styles"]
            if not layers:
                raise ValueError("it holds no layer")
            if (spec.layer not in layers) if spec.layer else len(layers) != 1:
                raise InputError(
                    f'{name}: choose one of its layers with layer = "...".{suggestion(spec.layer or "", layers)} '
                    f"It has: {listing(layers, most=20)}."
                )
            layer = spec.layer or layers[0]
            info = pyogrio.read_info(path, layer=layer, encoding=spec.encoding)
            frame = pyogrio.read_dataframe(
                path, layer=layer, encoding=spec.encoding, fid_as_index=True, on_invalid="warn"
            )
            if "geometry" in info["fields"] and isinstance(frame, gpd.GeoDataFrame):  # the shapes took its name
                own = pyogrio.read_dataframe(path, layer, spec.encoding, ["geometry"], read_geometry=False)
                frame["input_geometry"] = own["geometry"].to_numpy()
    except (UnicodeError, LookupError):
        raise InputError(f"{name} holds text that cannot be decoded. {_ENCODING_REMEDY}") from None
    except (DataSourceError, DataLayerError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        reason = str(error).split(";")[0].replace(str(path), path.name).rstrip(".")
        raise InputError(f"{name} cannot be read as a GIS layer: {reason}. Export it again as a GeoPackage.") from None
    if info["driver"] == "GeoJSON" and (written := _count_features(path)) > len(frame):
        raise InputError(
            f"{name} lists {written:,} features, but only {len(frame):,} are valid GeoJSON. "
            'Each needs "type": "Feature".'
        )
    for warning in caught:
        if issubclass(warning.category, RuntimeWarning | UserWarning):
            findings.warn(f"{name}: {warning.message}")
    # A GeoPackage's key is a column to its user, and is often the id.
    key = info["fid_column"]
    if key and key not in frame.columns and (key in expected or key.lower() not in ("fid", "ogc_fid")):
        frame.insert(0, key, frame.index)
    for column, dtype in zip(info["fields"], info["dtypes"], strict=True):
        if dtype.startswith(("int", "bool")) and pd.api.types.is_float_dtype(frame[column]):
            frame[column] = frame[column].astype("boolean" if dtype == "bool" else "Int64")  # had nulls
    return frame.reset_index(drop=True)


def _count_features(path: Path) -> int:
    """GDAL passes over a malformed feature in silence, so they are counted apart."""

    def count(members: dict[str, Any]) -> int:
        return len(members["features"]) if isinstance(members.get("features"), list) else 0

    try:
        return int(json.loads(path.read_bytes(), object_hook=count, strict=False))
    except (ValueError, TypeError, OSError):  # zipped, or in a dialect that only GDAL reads
        return 0


def read_geometry(sheet: Sheet, stated_crs: str | None) -> gpd.GeoSeries:
    """Return the rows' geometry, with a known coordinate system."""
    crs = _parse_crs(stated_crs, sheet.source) if stated_crs else None
    if isinstance(sheet.frame, gpd.GeoDataFrame) and sheet.frame.active_geometry_name:
        geometry = sheet.frame.geometry
        if crs and geometry.crs and not crs.equals(geometry.crs, ignore_axis_order=True):
            sheet.findings.warn(f"{sheet.source} says it is in {geometry.crs.name}, but is read as {crs.name}.")
    elif sheet.has("wkt"):
        cells = sheet.texts("wkt")
        with np.errstate(invalid="ignore"):
            geometry = gpd.GeoSeries(shapely.from_wkt(cells.to_numpy(object), on_invalid="ignore"))
        sheet.reject((geometry.isna() & (cells != "")).to_numpy(), None, "the wkt is not a geometry. Mend or empty it.")
    elif sheet.has("lon") and sheet.has("lat"):
        geometry = _points(sheet, "lon", "lat").set_crs(LON_LAT)
    elif sheet.has("x") and sheet.has("y"):
        geometry = _points(sheet, "x", "y")
    else:
        remedy = 'A table needs lon and lat, x and y, or wkt: map yours with columns = { lon = "...", lat = "..." }.'
        raise InputError(sheet.missing("lat" if sheet.has("lon") else "lon", remedy))
    crs = crs or geometry.crs
    if crs is None and sheet.has("wkt") and (np.nan_to_num(np.abs(geometry.total_bounds)) <= [180, 90, 180, 90]).all():
        sheet.findings.warn(f"{sheet.source}: wkt is taken as longitude and latitude. If it is not, set crs.")
        crs = pyproj.CRS(LON_LAT)
    if crs is None or not (crs.is_geographic or crs.is_projected) or crs.name.lower().startswith("undefined"):
        raise InputError(
            f'{sheet.source} has no coordinate system (CRS). Name it in the study: crs = "EPSG:4326" for '
            'longitude and latitude, crs = "EPSG:2100" for the Greek Grid.'
        )
    return geometry.set_crs(crs, allow_override=True)


def _parse_crs(text: str, source: str) -> pyproj.CRS:
    # PROJ would take a bare word for the nearest name that it knows, on whatever datum.
    if text.isdigit() or any(sign in text for sign in ":[="):
        with suppress(pyproj.exceptions.CRSError):
            return pyproj.CRS.from_user_input(text)
    raise InputError(f'{source}: {text!r} is not a coordinate system\'s code. Write, say, "EPSG:2100".')


def _points(sheet: Sheet, east: str, north: str) -> gpd.GeoSeries:
    x, y = sheet.numbers(east), sheet.numbers(north)
    return gpd.GeoSeries(only(shapely.points(np.nan_to_num(x), np.nan_to_num(y)), ~np.isnan(x + y)))
