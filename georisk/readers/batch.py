"""Lists the cases of a batch: many studies, or one with its earthquake or a layer changed."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from georisk.errors import Findings, InputError, listing
from georisk.escaping import file_stem
from georisk.readers.files import Files
from georisk.readers.layer import LAYER_FILES
from georisk.readers.study import Change
from georisk.readers.table import read_table
from georisk.study.base import Dialect

_ORIGINS = ("rupture", "shakemap", "rasters", "sources", "fault_pieces", "maps")
_SCENARIO = ("magnitude", "lon", "lat", "depth_km", "rake", "strike", "dip")
_SIDE_FILES = (".dbf", ".shx", ".prj", ".cpg", ".qix", ".qml", ".qmd")


class BatchCase(NamedTuple):
    name: str
    study: Path
    change: Change | None = None

    @property
    def folder(self) -> str:
        return file_stem(self.name[:80], also=".-")


def of_studies(studies: Sequence[Path]) -> list[BatchCase]:
    """Files of one name, such as study.toml, go by their folders'."""
    stems = [path.stem for path in studies]
    return [
        BatchCase(path.stem if stems.count(path.stem) == 1 else f"{path.absolute().parent.name}-{path.stem}", path)
        for path in studies
    ]


def require_distinct(cases: Sequence[BatchCase]) -> None:
    folders = [case.folder.casefold() for case in cases]
    if repeated := [case.name for case in cases if folders.count(case.folder.casefold()) > 1]:
        raise InputError(f"The cases {listing(repeated)} would share a folder. Give each its own name.")


def _set_hazard(origin: str, table: dict[str, Any], keys: dict[str, Any]) -> None:
    hazard = keys.get("hazard", {})
    if isinstance(hazard, dict):  # else the study's own check says what is wrong
        if origin == "shakemap" and isinstance(hazard.get(origin), dict):
            table = {key: value for key, value in hazard[origin].items() if key not in ("grid", "uncertainty")} | table
        unused = (*_ORIGINS, *["gmm"] * (origin == "shakemap"))
        keys["hazard"] = {key: value for key, value in hazard.items() if key not in unused} | {origin: table}


def of_scenarios(study: Path, table: Path, dialect: Dialect, findings: Findings) -> list[BatchCase]:
    sheet = read_table(Files(Path.cwd()).find(str(table)), str(table), dialect, findings, ("name", *_SCENARIO))
    if absent := [name for name in ("name", *_SCENARIO) if not sheet.has(name)]:
        raise InputError(sheet.missing(absent[0], f"A scenario needs name, {', '.join(_SCENARIO)}."))
    sheet.reject((sheet.texts("name") == "").to_numpy(), "name", "Fill it in.")
    rows = np.column_stack([sheet.numbers(name, required=True) for name in _SCENARIO]).tolist()
    findings.raise_problems()
    cases = []
    for name, (magnitude, *hypocentre, rake, strike, dip) in zip(sheet.texts("name"), rows, strict=True):
        rupture = {"magnitude": magnitude, "hypocentre": hypocentre, "rake": rake, "strike": strike, "dip": dip}
        cases.append(BatchCase(name, study, partial(_set_hazard, "rupture", rupture)))
    return cases


def _entries(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Check the path.")
    return sorted(path for path in folder.absolute().iterdir() if not path.name.startswith("."))


def _found(cases: list[BatchCase], folder: Path, others: list[str], remedy: str, findings: Findings) -> list[BatchCase]:
    if not cases:
        raise InputError(f"{folder} holds no case. {remedy}")
    if others:
        findings.warn(f"{folder}: {listing(others)} left out. {remedy}")
    return cases


def of_shakemaps(study: Path, folder: Path, findings: Findings) -> list[BatchCase]:
    cases, others = [], []
    for path in _entries(folder):
        if path.is_dir():
            files = ((key, path / f"{key}.xml{end}") for end in (".zip", "") for key in ("grid", "uncertainty"))
            table = {key: str(file) for key, file in files if file.exists()}
        else:
            is_grid = path.suffix.lower() in (".xml", ".zip") and "uncertainty" not in path.name.lower()
            table = {"grid": str(path)} if is_grid else {}
        if "grid" in table:
            name = path.name if path.is_dir() else path.stem.removesuffix(".xml")
            cases.append(BatchCase(name, study, partial(_set_hazard, "shakemap", table)))
        else:
            others.append(path.name)
    remedy = "A case is a grid's file, or a folder with grid.xml and any uncertainty.xml."
    return _found(cases, folder, others, remedy, findings)


def _set_layer(name: str | None, path: Path, keys: dict[str, Any]) -> None:
    tables = (
        [table for table in keys["assets"] if isinstance(table, dict)] if isinstance(keys.get("assets"), list) else []
    )
    chosen = [table for table in tables if name in (None, table.get("name"))]
    if len(chosen) != 1:
        known = listing([table.get("name") for table in tables])
        raise InputError(f"Say with --layer which of the study's layers the inventories replace: {known}.")
    chosen[0]["path"] = str(path)


def of_inventories(study: Path, folder: Path, layer: str | None, findings: Findings) -> list[BatchCase]:
    entries = [path for path in _entries(folder) if path.suffix.lower() not in _SIDE_FILES]
    layers = [path for path in entries if path.suffix.lower() in LAYER_FILES]
    cases = [BatchCase(path.stem, study, partial(_set_layer, layer, path)) for path in layers]
    others = [path.name for path in entries if path not in layers]
    return _found(cases, folder, others, f"A case is a file that ends in {', '.join(LAYER_FILES)}.", findings)
