"""The engine's kinds, columns, classes and models, as packed with the plugin; and guesses made from them."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Collection, Iterable
from functools import cache
from pathlib import Path
from typing import Any

from .translation import tr

BUNDLED = Path(__file__).with_name("bundled")


@cache
def words() -> dict[str, Any]:
    return json.loads((BUNDLED / "vocabulary.json").read_text(encoding="utf-8"))


def kind_titles() -> dict[str, str]:
    titles = {
        "bridge": tr("Bridges"),
        "tunnel": tr("Tunnels"),
        "pipeline": tr("Pipelines"),
        "tank": tr("Tanks"),
        "road": tr("Roads"),
        "quay": tr("Quays"),
        "crane": tr("Cranes"),
        "substation": tr("Substations"),
        "building": tr("Buildings"),
        "other": tr("Other"),
    }
    return {kind: titles.get(kind, kind) for kind in words()["kinds"]}


def _letters(text: str) -> str:
    """Only letters and digits, without case or accents."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFD", text.casefold()))


def guess_kind(layer_name: str, fields: Collection[str], is_line: bool) -> str:
    for kind, stems in words()["kind_words"].items():
        if any(stem in _letters(layer_name) for stem in stems):
            return kind
    if {"spans", "nbi_class"} & guess_columns("bridge", fields).keys():
        return "bridge"
    return "pipeline" if is_line else "other"


def guess_columns(kind: str, fields: Collection[str]) -> dict[str, str]:
    """Return the field that each of our columns most likely is."""
    theirs = {_letters(field): field for field in reversed(list(fields))}
    found = {}
    for column in words()["kinds"][kind]:
        names = (column["name"], *column["also_called"], column["name"][:10])  # a shapefile keeps ten letters
        matches = [theirs[key] for key in map(_letters, names) if key in theirs]
        if matches:
            found[column["name"]] = matches[0]
    return found


def choices(column: str, kind: str, own_classes: Iterable[str]) -> dict[str, str]:
    """Return what a class, material or joint may be, with a description of each."""
    if column != "class":
        return dict.fromkeys(words()[f"{column}s"], "")
    built_in = {name: text for name, (of, text) in words()["classes"].items() if kind in (of, "other")}
    return {**dict.fromkeys(own_classes, ""), **built_in}


def unknown(values: Iterable[str], column: str, own_classes: Iterable[str]) -> list[str]:
    """Return the values that the engine will not know. It has the last word, and refuses any that this misses."""

    def fold(text: str) -> str:
        return re.sub(r"[\s_-]+", " ", text.strip()).casefold().translate(str.maketrans("άέήίόύώ", "αεηιουω"))

    known = list(choices(column, "other", own_classes))
    if column == "material":
        known += [spelling for spellings in words()["materials"].values() for spelling in spellings]
    folded = {"", *map(fold, known)}
    return sorted(value for value in values if fold(value) not in folded)


def layer_name(wanted: str, taken: Collection[str]) -> str:
    """Return a name that the results can use."""
    stem = re.sub(r"^[\W_]+|^(gpkg|sqlite|rtree)_?", "", re.sub(r"[\x00-\x1f/\\|]", " ", wanted), flags=re.IGNORECASE)
    name = stem = stem[:70].strip(" _") or "assets"
    used, number = {other.casefold() for other in (*taken, *words()["reserved_layers"])}, 1
    while name.casefold() in used:
        number += 1
        name = f"{stem} {number}"
    return name
