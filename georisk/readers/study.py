"""Reads a study file, and the other files of keys."""

import tomllib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from georisk.errors import Findings, InputError
from georisk.readers.files import read_text
from georisk.study.hazard import HazardTable
from georisk.study.messages import describe
from georisk.study.schema import AssetsTable, ReportTable, Study, ZonesTable

Change = Callable[[dict[str, Any]], None]
T = TypeVar("T", bound=BaseModel)


def _keys(path: Path, name: str) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path, name))
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{name} is not valid TOML: {error}. Text goes in quotation marks, decimals take a point, and "
            "paths take forward slashes."
        ) from None


def read_file_of(schema: type[T], path: Path) -> T:
    try:
        return schema.model_validate(_keys(path, str(path)))
    except ValidationError as error:
        raise InputError(*(f"{path}, {problem}" for problem in describe(error, schema))) from None


def read_study(path: Path, name: str, findings: Findings, change: Change | None = None) -> Study:
    """Return the study. If it has problems, record them and return its sound parts, to be checked in turn.

    Such a study may have no layers, and None for its hazard.
    """
    keys = _keys(path, name)
    if "archetypes" in keys or "district" in keys:
        raise InputError(f"{name} describes archetypes, and is not a study. Run it with: georisk building-loss {name}")
    if change is not None:
        change(keys)
    try:
        return Study(**keys)
    except InputError as error:
        for problem in error.problems:
            findings.problem(f"{name}, {problem}")

    sound: dict[str, Any] = {"hazard": None, "assets": []}
    for key, schema in (("hazard", HazardTable), ("zones", ZonesTable), ("report", ReportTable)):
        with suppress(ValidationError):
            sound[key] = schema.model_validate(keys.get(key))
    own_classes = keys.get("fragility", [])
    sound["fragility"] = [str(path) for path in (own_classes if isinstance(own_classes, list) else [own_classes])]
    for table in keys["assets"] if isinstance(keys.get("assets"), list) else []:
        with suppress(ValidationError):
            sound["assets"].append(AssetsTable.model_validate(table))
    return Study.model_construct(**sound)
