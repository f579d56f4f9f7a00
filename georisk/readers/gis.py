"""Reads the vector files of GDAL, and says what it would pass over in silence."""

import json
import re
import tempfile
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pyproj
import shapely
from pyogrio import errors

from georisk.errors import Findings, InputError, listing, suggestion
from georisk.gdal_paths import plain_path
from georisk.readers import text
from georisk.sheet import Sheet, fold
from georisk.study.base import LayerTable

_TEXT = (".geojson", ".json", ".kml", ".gml")
_NAME_BYTES = 10  # of a shapefile's column
# How to draw a placemark. GDAL adds these, and some empty columns such as id, whether or not the file has them.
_KML_OWN = ("altitudeMode", "tessellate", "extrude", "visibility", "drawOrder", "icon")
# What a .dbf says when it was saved with the system's code page, whichever that was.
_NO_CODE_PAGE = (0x00, 0x01, 0x02, 0x03, 0x57, 0x58, 0x59)


@contextmanager
def _reading(path: Path, name: str, spec: LayerTable, findings: Findings) -> Iterator[None]:
    # Otherwise Greek names of fields in KML become underscores, and those of one length overwrite each other.
    pyogrio.set_gdal_config_options({"LIBKML_LAUNDER_FIELD_NAMES": False})
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            yield
    except InputError:
        raise
    except (UnicodeError, LookupError):
        raise InputError(f"{name} holds text that cannot be decoded. {text.remedy(spec)}") from None
    except UnboundLocalError:  # pyogrio's, for a coordinate system whose name is not UTF-8
        raise InputError(f"{name}: its .prj cannot be read. Remove that file, and set crs.") from None
    except (
        errors.DataSourceError,
        errors.DataLayerError,
        pyproj.exceptions.CRSError,
        shapely.errors.ShapelyError,
        ValueError,
        OverflowError,
        NotImplementedError,
    ) as error:
        reason = str(error).split(";")[0].replace(str(path), path.name).rstrip(".")[:300]
        raise InputError(f"{name} cannot be read as a GIS layer: {reason}. Export it again as a GeoPackage.") from None
    for warning in caught:
        if "Measured (M)" in str(warning.message):
            findings.warn(f"{name}: its M values are not used, and are left out of the results.")
        elif issubclass(warning.category, RuntimeWarning | UserWarning):
            findings.warn(f"{name}: {str(warning.message).replace(str(path), path.name)}")


@contextmanager
def readable(path: Path, name: str, spec: LayerTable, findings: Findings) -> Iterator[Path]:
    """Yield a path that GDAL can open. It takes GeoJSON and KML only as UTF-8, so any other is copied as that."""
    raw = text.read_bytes(path, name) if path.suffix.lower() in _TEXT else b""
    if b"\0" not in raw[:100] and text.is_utf8(raw):
        del raw
        with plain_path(path) as plain:
            yield plain
        return
    if (declared := re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", raw)) and not spec.encoding:
        spec = spec.model_copy(update={"encoding": declared[1].decode()})
    content = re.sub(r"^<\?xml[^>]*>", "", text.read_text(path, name, findings, spec))
    with tempfile.TemporaryDirectory(prefix="georisk-") as folder:
        Path(folder, f"layer{path.suffix}").write_text(content, encoding="utf-8")
        yield Path(folder, f"layer{path.suffix}")


def layer_names(path: Path, name: str, spec: LayerTable) -> list[str]:
    if path.suffix.lower() == ".shp" and not _part(path, ".shx"):
        raise InputError(f"{name} lacks its {path.stem}.shx. A shapefile is several files: keep them together.")
    with _reading(path, name, spec, Findings()):
        layers = [layer for layer, _ in pyogrio.list_layers(path) if layer != "layer_styles"]
        if path.suffix.lower() == ".kml":  # a folder that holds only folders is a layer to GDAL
            layers = [layer for layer in layers if pyogrio.read_info(path, layer, force_feature_count=True)["features"]]
        if not layers:
            raise ValueError("it holds no layer")
    return layers


def choose_layer(layers: Collection[str], name: str, spec: LayerTable) -> str:
    chosen = [layer for layer in layers if spec.layer in (None, layer)]
    chosen = chosen or [layer for layer in layers if fold(layer) == fold(spec.layer)]
    if len(chosen) != 1:
        raise InputError(
            f"{name}: choose one of its layers, and {spec.advice('layer', '...')}."
            f"{suggestion(spec.layer or '', layers)} It has: {listing(list(layers), most=20)}."
        )
    return chosen[0]


def read_gis(path: Path, name: str, spec: LayerTable, findings: Findings, expected: Collection[str]) -> Sheet:
    layer, is_shapefile = choose_layer(layer_names(path, name, spec), name, spec), path.suffix.lower() == ".shp"
    with _reading(path, name, spec, findings):
        encoding = None if path.suffix.lower() in _TEXT else spec.encoding
        if is_shapefile and not encoding:
            encoding = _shapefile_encoding(path, name, spec, findings)
        info = pyogrio.read_info(path, layer=layer, encoding=encoding)
        frame = pyogrio.read_dataframe(path, layer=layer, encoding=encoding, fid_as_index=True, on_invalid="fix")
        if "geometry" in info["fields"] and isinstance(frame, gpd.GeoDataFrame):  # the shapes took its name
            own = pyogrio.read_dataframe(path, layer, encoding, ["geometry"], read_geometry=False)
            frame["input_geometry"] = own["geometry"].to_numpy()
    listed, length_unit = _top_level(path) if info["driver"] == "GeoJSON" else (0, "")
    if listed > len(frame):
        raise InputError(
            f"{name} lists {listed:,} features, but only {len(frame):,} are valid GeoJSON. "
            'Each needs "type": "Feature".'
        )
    if is_shapefile:
        _account_for_records(path, name, len(frame), findings)
    # A GeoPackage's key is a column to its user, and is often the id.
    key = info["fid_column"]
    if key and key not in frame.columns and (key in expected or key.lower() not in ("fid", "ogc_fid")):
        frame.insert(0, key, frame.index)
    for column, dtype in zip(info["fields"], info["dtypes"], strict=True):
        if dtype.startswith(("int", "bool")) and column in frame and pd.api.types.is_float_dtype(frame[column]):
            frame[column] = frame[column].astype("boolean" if dtype == "bool" else "Int64")  # had nulls
    if "KML" in info["driver"]:
        frame = _without_kml_extras(frame)
    sheet = Sheet(frame.reset_index(drop=True), name, np.arange(len(frame)) + 1, findings, length_unit=length_unit)
    sheet.cut_names = _cut_names(sheet, expected, encoding or "utf-8", trusted=is_shapefile)
    return sheet


def _part(path: Path, suffix: str) -> Path | None:
    return next((part for part in map(path.with_suffix, (suffix, suffix.upper())) if part.is_file()), None)


def _shapefile_encoding(path: Path, name: str, spec: LayerTable, findings: Findings) -> str | None:
    """Without a .cpg GDAL reads Greek as Western letters, and says nothing. None leaves the choice to GDAL."""
    table = _part(path, ".dbf")
    if table is None or _part(path, ".cpg"):
        return None
    raw = pyogrio.read_dataframe(path, encoding="ISO-8859-1", read_geometry=False)
    words = [*raw.columns, *(word for _, cells in raw.select_dtypes("str").items() for word in cells.dropna().unique())]
    content = "\n".join(words).encode("ISO-8859-1", "replace")
    with table.open("rb") as file:
        if content.isascii() or file.read(30)[-1] not in _NO_CODE_PAGE:
            return None
    encoding = text.find_encoding(content, f"{name} (which has no .cpg)", findings, spec)
    content.decode(encoding)  # raises where it fell back on UTF-8
    return encoding


def _account_for_records(path: Path, name: str, read: int, findings: Findings) -> None:
    shapes = ((_part(path, ".shx") or path).stat().st_size - 100) // 8
    if (table := _part(path, ".dbf")) is None:
        findings.warn(f"{name} lacks its {path.stem}.dbf, and so has no columns.")
        return
    with table.open("rb") as file:
        records = int.from_bytes(file.read(8)[4:], "little")
    if records != shapes:
        raise InputError(
            f"{name} has {shapes:,} shapes, but its .dbf has {records:,} rows, so they cannot be matched. "
            "Was the .dbf edited in a spreadsheet? Go back to the original, and join your changes in a GIS."
        )
    if read < records:
        findings.warn(f"{name}: {records - read:,} of its {records:,} records are marked as deleted, and are not read.")


def _top_level(path: Path) -> tuple[int, str]:
    """Return a GeoJSON file's count of features, as GDAL passes over a malformed one; and R2D's unit of length."""

    def kept(members: dict[str, Any]) -> dict[str, Any] | None:
        return {key: members[key] for key in ("features", "units", "length") if key in members} or None

    try:
        top = json.loads(path.read_bytes(), object_hook=kept, strict=False)
        units = top.get("units")
        return len(top["features"]), str(units.get("length", "")) if isinstance(units, dict) else ""
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):  # in a dialect that only GDAL reads
        return 0, ""


def _without_kml_extras(frame: pd.DataFrame) -> pd.DataFrame:
    unused = [column for column in frame.columns[:-1] if column in _KML_OWN or frame[column].isna().all()]
    return frame.drop(columns=unused)


def _cut_names(sheet: Sheet, expected: Collection[str], encoding: str, *, trusted: bool) -> dict[str, str]:
    """Return the column that stands for each name that is too long for a shapefile. In other files, only warn."""
    claims: dict[str, list[str]] = {}
    exact = set(map(sheet.find, expected))
    for name in dict.fromkeys(expected):
        short = name.encode(encoding, "replace")[:_NAME_BYTES].decode(encoding, "ignore")
        column = sheet.find(short)
        if short != name and column and column not in exact and not sheet.find(name):
            claims.setdefault(column, []).append(name)
    taken = {column: names[0] for column, names in claims.items() if trusted and len(names) == 1}
    for column, names in claims.items():
        mapping = f'columns = {{ {names[0]} = "{column}" }}'
        if trusted and column not in taken:
            sheet.findings.problem(
                f"{sheet.source}: the column {column!r} is cut short, and could be {' or '.join(names)}. Say which, "
                f'as in {mapping}; or map each of those to "".'
            )
        elif not trusted and column != "loss_ratio":  # our own results have that one
            sheet.findings.warn(
                f"{sheet.source}: the column {column!r} is not used. If it is cut short, add {mapping}."
            )
    if taken:
        pairs = listing([f"{column} as {name}" for column, name in taken.items()], most=20)
        sheet.findings.warn(f"{sheet.source}: a shapefile cuts names at ten letters, so it is read with {pairs}.")
    return {fold(name): column for column, name in taken.items()}
