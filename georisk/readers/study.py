"""Reads a study file, and the other files of keys."""

import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from georisk import limits
from georisk.errors import Findings, InputError
from georisk.readers.text import read_text
from georisk.study.base import TableFile, listed
from georisk.study.hazard import HazardTable
from georisk.study.messages import describe
from georisk.study.schema import AssetsTable, ReportTable, Study, ZonesTable

Change = Callable[[dict[str, Any]], None]
T = TypeVar("T", bound=BaseModel)
# Comments and the other kinds of string are matched too, so that a quotation mark inside one starts nothing.
_STRING = re.compile(
    r"""#[^\n]*|\"{3}(?s:.*?)\"{3}|'{3}(?s:.*?)'{3}|'[^'\n]*'|"""
    r'(?P<prose>(?:title|description|credit) *= *)?"(?P<text>(?:[^"\\\n]|\\.)*+)"'
)


def _keys(path: Path, name: str, findings: Findings) -> dict[str, Any]:
    text = read_text(path, name, findings, most_bytes=limits.KEYS_BYTES)
    try:
        return tomllib.loads(_STRING.sub(_with_windows_path, text) if "\\" in text else text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{name} is not valid TOML: {error}. Text goes in straight quotation marks, and decimals take a point."
        ) from None


def _with_windows_path(found: re.Match[str]) -> str:
    r"""In "data\tanks.csv", TOML would find a tab. A file's name with a lone backslash is taken letter for letter."""
    text = found["text"] or ""
    is_path = re.search(r"\.[A-Za-z]\w{1,9}$", text) and not found["prose"]
    if is_path and "\\" in re.sub(r'\\(\\|"|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})', "", text):
        return '"' + text.replace("\\", "\\\\") + '"'
    return found[0]


def read_file_of(schema: type[T], path: Path, findings: Findings) -> T:
    try:
        return schema.model_validate(_keys(path, str(path), findings))
    except ValidationError as error:
        raise InputError(*(f"{path}, {problem}" for problem in describe(error, schema))) from None


def read_study(path: Path, name: str, findings: Findings, change: Change | None = None) -> Study:
    """Return the study. If it has problems, record them and return its sound parts, to be checked in turn.

    Such a study may have no layers, and None for its hazard.
    """
    keys = _keys(path, name, findings)
    if "archetypes" in keys or "district" in keys:
        raise InputError(f"{name} describes archetypes, and is not a study. Run it with: georisk building-loss {name}")
    if change is not None:
        change(keys)
    try:
        return Study(**keys)
    except InputError as error:
        for problem in error.problems:
            findings.problem(f"{name}, {problem}")

    sound: dict[str, Any] = {"hazard": None, "assets": [], "fragility": []}
    for key, schema in (("hazard", HazardTable), ("zones", ZonesTable), ("report", ReportTable)):
        with suppress(ValidationError):
            sound[key] = schema.model_validate(keys.get(key))
    for table in listed(keys.get("fragility", [])):
        with suppress(ValidationError):
            sound["fragility"].append(TableFile.model_validate(table))
    for table in keys["assets"] if isinstance(keys.get("assets"), list) else []:
        with suppress(ValidationError):
            sound["assets"].append(AssetsTable.model_validate(table))
    return Study.model_construct(**sound)
