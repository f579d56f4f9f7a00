"""Reads the user's fragility files."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from georisk import units
from georisk.arrays import Floats
from georisk.errors import Findings, InputError, suggestion
from georisk.fragility.catalogue import built_in
from georisk.fragility.curves import STATES, AssetClass, Component, Curve, Source, Vulnerability
from georisk.imt import Imt
from georisk.readers.files import Files
from georisk.readers.nrml import fragility as nrml
from georisk.readers.nrml.nodes import is_nrml
from georisk.readers.table import read_table
from georisk.sheet import Sheet, fold
from georisk.study.base import Dialect, TableFile

_CURVE_COLUMNS = ("class", "imt", "state", "median", "beta")
_VULNERABILITY_COLUMNS = ("class", "imt", "level", "loss_ratio")
_OPTIONAL_COLUMNS = ("unit", "loss_ratio", "source", "component")
_IMPLAUSIBLE_G = 15.0


def read_classes(tables: Sequence[TableFile], files: Files, findings: Findings) -> dict[str, AssetClass]:
    """Return the built-in classes and the user's. A faulty class is still listed, so that it is reported once."""
    classes = {fold(name): item for name, item in built_in().items()}
    origins: dict[str, str] = {}
    for table in (table for at, table in enumerate(tables) if table not in tables[:at]):
        written = table.path + f" (sheet {table.sheet})" * bool(table.sheet)
        with findings.collecting():
            for item in _classes_of_file(files.find(table.path), written, table, findings):
                key = fold(item.name)
                if key in origins:
                    findings.problem(f"{written}: the class {item.name!r} is also in {origins[key]}. Rename one.")
                elif key in classes:
                    findings.warn(f"{written}: its {item.name} replaces the built-in class, with any modifiers.")
                classes[key], origins[key] = item, written
    return {item.name: item for item in classes.values()}


def _classes_of_file(path: Path, name: str, dialect: Dialect, findings: Findings) -> Iterator[AssetClass]:
    if is_nrml(path):
        return nrml.read_classes(path, name, findings)
    expected = (*_CURVE_COLUMNS, *_VULNERABILITY_COLUMNS, *_OPTIONAL_COLUMNS)
    return _classes_in(read_table(path, name, dialect, findings, expected))


def _classes_in(sheet: Sheet) -> Iterator[AssetClass]:
    by_level = sheet.has("level") and not sheet.has("median")
    required = _VULNERABILITY_COLUMNS if by_level else _CURVE_COLUMNS
    if absent := [name for name in required if not sheet.has(name)]:
        raise InputError(*(sheet.missing(name, f"The file needs {', '.join(required)}.") for name in absent))
    used = {sheet.column(name) for name in (*required, *_OPTIONAL_COLUMNS)}
    for name in sheet.frame.columns.difference(list(filter(None, used))):
        if near := suggestion(name, _OPTIONAL_COLUMNS):
            sheet.findings.warn(f"{sheet.source}: the column {name!r} is not used.{near}")
    for name in required:
        sheet.reject((sheet.texts(name) == "").to_numpy(), name, "Fill it in.")
    rows = pd.DataFrame({name: sheet.texts(name) for name in ("class", "source", "component")})
    rows["imt"], to_our_unit = _measures(sheet)
    rows["ratio"] = sheet.numbers("loss_ratio", low=0, high=1)
    numeric = ("level", "ratio") if by_level else ("median", "beta")
    rows[numeric[0]] = sheet.numbers(numeric[0], low=0 if by_level else 1e-6) * to_our_unit
    if not by_level:
        rows["beta"] = sheet.numbers("beta", low=1e-3, high=3)
        rows["state"] = sheet.texts("state").map(fold).map({state: k for k, state in enumerate(STATES)})
        sheet.reject(rows["state"].isna().to_numpy() & sheet.usable, "state", f"Use one of: {', '.join(STATES)}.")
    for name in numeric:
        sheet.reject(rows[name].isna().to_numpy() & sheet.usable, name.replace("ratio", "loss_ratio"), "Fill it in.")
    rows["key"] = rows["class"].map(fold)
    identity = ["key", "level"] if by_level else ["key", "component", "imt", "state"]
    repeated = rows.duplicated(identity, keep=False).to_numpy() & sheet.usable
    sheet.reject(repeated, "class", f"These rows give the same {identity[-1]} of a class twice. Keep one.")

    for _, group in rows[rows["class"] != ""].groupby("key", sort=False):
        name = group["class"].iloc[0]
        cited = "; ".join(filter(None, group["source"].unique()))
        sources = (Source(f"Class {name}", f"{cited} ({sheet.source})" if cited else sheet.source, "user"),)
        if not sheet.usable[group.index].all():
            yield AssetClass(name, sources, (Component("", ()),))
        elif by_level:
            yield AssetClass(name, sources, vulnerability=_vulnerability(sheet, name, group.sort_values("level")))
        else:
            parts = group.groupby("component", sort=False)
            yield AssetClass(name, sources, tuple(_component(sheet, name, part) for _, part in parts))


def _measures(sheet: Sheet) -> tuple[pd.Series, Floats]:
    """Return each row's measure, and the factor from its unit to ours."""
    written = pd.DataFrame({"imt": sheet.texts("imt"), "unit": sheet.texts("unit")})
    imts, factors = np.full(len(sheet), None), np.full(len(sheet), np.nan)
    for (text, unit), group in written[written["imt"] != ""].groupby(["imt", "unit"]):
        try:
            imts[group.index] = imt = Imt.parse(text)
            factors[group.index] = units.factor(unit or imt.unit, imt.unit)
        except InputError as error:
            sheet.reject(written.index.isin(group.index), None, str(error))
    return pd.Series(imts), factors


def _component(sheet: Sheet, name: str, rows: pd.DataFrame) -> Component:
    rows = rows.sort_values("state", kind="stable")
    curves = tuple(Curve(row.imt, int(row.state), row.median, row.beta) for row in rows.itertuples())
    ratios = rows.groupby("state")["ratio"]
    if (ratios.nunique() > 1).any():
        sheet.reject(
            np.isin(np.arange(len(sheet)), rows.index),
            "loss_ratio",
            "Give a state the same ratio on each row.",
        )
    if not all(medians.is_monotonic_increasing for _, medians in rows.groupby("imt", sort=False)["median"]):
        sheet.findings.warn(
            f"{sheet.source}: the medians of {name} do not rise with the state; the worse state governs."
        )
    if any(curve.imt.unit == "g" and curve.median > _IMPLAUSIBLE_G for curve in curves):
        sheet.findings.warn(
            f"{sheet.source}: {name} has a median over {_IMPLAUSIBLE_G:g} g. If it is not in g, add a unit column."
        )
    by_state = ratios.first()
    return Component(rows["component"].iloc[0], curves, tuple(by_state.get(k, math.nan) for k in range(len(STATES))))


def _vulnerability(sheet: Sheet, name: str, rows: pd.DataFrame) -> Vulnerability:
    if rows["imt"].nunique() > 1:
        sheet.findings.problem(
            f"{sheet.source}: {name} uses several intensity measures. A vulnerability curve has one."
        )
    return Vulnerability(rows["imt"].iloc[0], tuple(rows["level"]), tuple(rows["ratio"]))
