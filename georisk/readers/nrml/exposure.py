"""Reads an NRML exposure model, with its assets inside it or in CSV files beside it."""

import posixpath
from dataclasses import replace
from pathlib import Path
from xml.etree.ElementTree import Element  # nosec B405: only the type

import numpy as np
import pandas as pd

from georisk.errors import Findings, InputError
from georisk.readers.files import Files
from georisk.readers.nrml.nodes import child, read_model
from georisk.readers.table import read_table
from georisk.sheet import Sheet
from georisk.study.base import Dialect

_NEEDED = ("id", "lon", "lat", "taxonomy")
_BASES = ("aggregated", "per_asset", "per_area")


def read_exposure(path: Path, name: str, files: Files, findings: Findings, dialect: Dialect) -> Sheet:
    """Return a row an asset, with each cost as the row's total. ``value`` is the structural cost."""
    model = read_model(path, name, "exposureModel")
    costs = {node.get("name", ""): node for node in model.findall("conversions/costTypes/costType")}
    assets = child(model, "assets", name)
    listed = (assets.text or "").split()
    if bool(listed) == bool(len(assets)):
        raise InputError(f"{name}: <assets> must hold either <asset> elements or the names of CSV files.")
    if listed:
        theirs = _field_names(model)
        expected = [*_NEEDED, "number", "area", *costs, *theirs.values()]
        beside = [posixpath.join(posixpath.dirname(name.replace("\\", "/")), other) for other in listed]
        sheets = [read_table(files.find(other), other, dialect, findings, expected) for other in beside]
        sheets = [replace(sheet, columns=theirs) for sheet in sheets]
    else:
        frame = pd.DataFrame([_cells(asset, name) for asset in assets], dtype="str")
        sheets = [Sheet(frame, name, np.arange(len(frame)) + 1, findings, ".")]
    frame = pd.concat([_with_totals(sheet, model, costs, name) for sheet in sheets], ignore_index=True)
    if (frame["number"] != 1).any():
        findings.warn(
            f"{name}: its {len(frame):,} rows stand for {frame['number'].sum():,.0f} units. Each row is assessed as "
            "one asset with the value of all its units: counts of damage are of rows, whose units share one state."
        )
    currency = costs["structural"].get("unit", "") if "structural" in costs else ""
    if len(sheets) == 1:
        return Sheet(frame, sheets[0].source, sheets[0].rows, findings, sheets[0].decimal, currency=currency)
    return Sheet(frame, name, np.arange(len(frame)) + 1, findings, currency=currency)


def _field_names(model: Element) -> dict[str, str]:
    """Return the CSV's own name for each of OpenQuake's columns."""
    fields = model.findall("exposureFields/field")
    return {node.get("type") or node.get("oq", ""): node.get("input", "") for node in fields}


def _cells(asset: Element, name: str) -> dict[str, str]:
    where = f"{name}, asset {asset.get('id')!r}"
    tags = {key: value for node in asset.findall("tags") for key, value in node.attrib.items()}
    costs = {node.get("type", ""): node.get("value", "") for node in asset.findall("costs/cost")}
    people = {node.get("period", ""): node.get("occupants", "") for node in asset.findall("occupancies/occupancy")}
    return tags | people | costs | {"number": "1"} | asset.attrib | child(asset, "location", where).attrib


def _with_totals(sheet: Sheet, model: Element, costs: dict[str, Element], name: str) -> pd.DataFrame:
    area = model.find("conversions/area")
    bases = {key: node.get("type") for key, node in costs.items()}
    by_area, area_basis = "per_area" in bases.values(), None if area is None else area.get("type")
    if not set(bases.values()) <= set(_BASES) or (by_area and area_basis not in _BASES[:2]):
        raise InputError(
            f"{name}: a costType's type must be one of {', '.join(_BASES)}. "
            "With per_area, <area> needs the type aggregated or per_asset."
        )
    needed = [*_NEEDED, "number", *costs, *["area"] * by_area]
    if absent := [key for key in needed if sheet.column(key) is None]:
        raise InputError(*(sheet.missing(sheet.columns.get(key, key), f"{name} needs it.") for key in absent))
    count = sheet.numbers("number", low=0)
    sheet.reject(np.isnan(count) & sheet.usable, "number", "Say how many units the row stands for.")
    factors = {"aggregated": np.ones(len(sheet)), "per_asset": count}
    if by_area:
        factors["per_area"] = sheet.numbers("area", low=0) * factors[str(area_basis)]
    ours = {"id": sheet.texts("id"), "class": sheet.texts("taxonomy"), "number": count}
    ours |= {key: sheet.numbers(key) for key in ("lon", "lat")}
    ours |= {key: sheet.numbers(key, low=0) * factors[str(basis)] for key, basis in bases.items()}
    if "structural" in costs:
        ours["value"] = ours["structural"]
    # What the file calls by one of these names is kept, under another.
    frame = sheet.frame.drop(columns=[sheet.column(key) for key in ("id", "lon", "lat", "number")])
    clashes = {column: f"input_{column}" for column in frame.columns if column.casefold() in ours}
    return pd.concat([pd.DataFrame(ours), frame.rename(columns=clashes)], axis=1)
