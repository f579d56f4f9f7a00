"""Guesses what a layer holds: its kind, coordinate system, columns, units and classes."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, get_args

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from georisk import numerals, units
from georisk.arrays import Floats
from georisk.errors import Findings, InputError, counted, listing
from georisk.fragility.catalogue import built_in
from georisk.geodesy import LON_LAT, likely_crs
from georisk.inventory.columns import KIND_WORDS, PLACE, Column, main_columns
from georisk.inventory.materials import recognise
from georisk.inventory.places import to_lon_lat
from georisk.readers import nbi
from georisk.readers.assets import known_columns
from georisk.readers.files import Files
from georisk.readers.layer import read_geometry, read_layer
from georisk.sheet import Sheet, as_text, fold, written
from georisk.study.base import LayerTable
from georisk.study.schema import Kind

# They only make the draft run. Each is a common, weak class of its kind.
_STAND_INS = {
    "bridge": "HWB28",
    "tunnel": "HTU2",
    "tank": "PST2",
    "road": "HRD2",
    "quay": "thessaloniki-quay",
    "crane": "PEQ2",
    "substation": "ESS4",
    "building": "C1M-low",
    "other": "C1M-low",
}
_MOST_WORDS = 60  # a column with more different values does not hold classes or materials
_WORDS = ("id", "class", "zone", "material", "joint", "susceptibility", "seismic_design", "link", "wkt")
_IN_BRACKETS = re.compile(r"\s*[(\[]([^)\]]*)[)\]]\s*$")


@dataclass
class Guess:
    """One ``[[assets]]`` table. ``stand_ins`` counts the rows of each value that only got a stand-in."""

    keys: dict[str, Any]
    lon_lat: Floats
    currency: str
    to_check: list[str] = field(default_factory=list)
    stand_ins: dict[str, int] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)
    is_priced: bool = False

    def put(self, table: str, key: str, value: Any) -> None:
        self.keys.setdefault(table, {})[key] = value


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFD", text.casefold()))


def _attributes(sheet: Sheet) -> list[str]:
    return [name for name in sheet.frame.columns if name != getattr(sheet.frame, "active_geometry_name", None)]


def _candidates(sheet: Sheet, name: str, column: Column) -> list[str]:
    """Return the columns that may be one of ours, the likeliest first. A shapefile keeps ten letters of a name."""
    found = [
        other
        for wanted in (name, *column.also_called)
        for other in _attributes(sheet)
        if _letters(_IN_BRACKETS.sub("", other)) == _letters(wanted)
        or (len(other) == 10 and _letters(other) == _letters(wanted[:10]))
    ]
    return list(dict.fromkeys(found))


def guess_layers(spec: LayerTable, title: str, kind: str | None, files: Files) -> Iterator[Guess]:
    """Yield a guess for the layer; or one for each kind, where a column tells several apart."""
    kinds = {name: column for kind in get_args(Kind) for name, column in main_columns(kind).items()} | PLACE
    expected = [
        *known_columns("bridge"),
        *nbi.ITEMS,
        *(word for name in kinds for word in (name, *kinds[name].also_called)),
    ]
    sheet = read_layer(spec, title, files, Findings(), expected)
    if nbi.is_nbi(sheet):
        sheet, kind = nbi.with_our_columns(sheet), "bridge"
    column, by_kind = (None, {}) if kind else _kinds_by_column(sheet)
    parts = {own: np.flatnonzero(as_text(sheet.frame[column]).isin(values)) for own, values in by_kind.items()} or {
        kind: np.arange(len(sheet))
    }
    for own, rows in parts.items():
        part = replace(sheet.take(rows), findings=Findings())
        keys = {"name": f"{own}s" if len(parts) > 1 else title, "kind": own} | spec.model_dump(exclude_none=True)
        guess = Guess(
            keys | ({"where": {column: by_kind[own]}} if len(parts) > 1 else {}), np.empty((0, 2)), sheet.currency
        )
        part.frame = part.frame.drop(columns=[column] if column and fold(column) != "class" else [])
        is_line = _place(part, guess)
        guess.keys["kind"] = own or _kind(part, title, is_line, guess)
        _columns(part, guess)
        (_materials if guess.keys["kind"] == "pipeline" else _classes)(part, guess)
        read = {*map(part.column, known_columns(guess.keys["kind"])), *guess.keys.get("columns", {}).values()}
        guess.unused = [] if nbi.is_nbi(part) else [name for name in _attributes(part) if name not in read]
        yield guess


def _kind_in(text: str) -> str | None:
    return next((kind for kind, stems in KIND_WORDS.items() if any(stem in _letters(text) for stem in stems)), None)


def _worded(sheet: Sheet) -> Iterator[tuple[str, pd.Series]]:
    """Yield each column of a few different words, with the rows of each."""
    for column, cells in sheet.frame.select_dtypes(["str", object]).items():
        if len(counts := as_text(cells).value_counts()) <= _MOST_WORDS:
            yield str(column), counts


def _kinds_by_column(sheet: Sheet) -> tuple[str | None, dict[str | None, list[str]]]:
    for column, counts in _worded(sheet):
        kinds = {word: _kind_in(word) for word in sorted(counts.index)}
        if None not in kinds.values() and len(set(kinds.values())) > 1 and all(word.isalpha() for word in kinds):
            return column, {kind: [word for word in kinds if kinds[word] == kind] for kind in kinds.values()}
    return None, {}


def _place(sheet: Sheet, guess: Guess) -> bool:
    """Find the coordinates and their system. Return whether most shapes are lines."""
    if isinstance(sheet.frame, gpd.GeoDataFrame):
        shapes, crs = sheet.frame.geometry.to_numpy(), sheet.frame.crs
    else:
        found = {name: first for name, column in PLACE.items() for first in _candidates(sheet, name, column)[:1]}
        names = next((names for names in (("wkt",), ("lon", "lat"), ("x", "y")) if set(names) <= found.keys()), ())
        for name in (name for name in names if sheet.column(name) != found[name]):
            guess.put("columns", name, found[name])
        sheet.columns = dict(sheet.columns) | guess.keys.get("columns", {})
        shapes, crs = read_geometry(replace(sheet), LON_LAT).to_numpy(), None
        if names == ("x", "y") and likely_crs(shapes) is None:  # as degrees, 410.000 was 410
            shapes = read_geometry(replace(sheet), "EPSG:3857").to_numpy()
        crs = LON_LAT if names == ("lon", "lat") and likely_crs(shapes) == LON_LAT else None
    if "crs" not in guess.keys and (
        crs is None or (gpd.GeoSeries(crs=crs).crs.is_geographic and likely_crs(shapes) != LON_LAT)
    ):
        if not shapely.get_coordinates(shapes).any():
            raise InputError(f"No row of {sheet.source} has a place. Check its coordinates.")
        if (fitting := likely_crs(shapes)) is None:
            raise InputError(
                f"{sheet.source} does not say what system its coordinates are in. Add, say, --crs EPSG:32634."
            )
        guess.keys["crs"] = fitting
        guess.to_check.append(f"its coordinates are taken to be in {fitting} (crs)")
    placed = to_lon_lat(read_geometry(replace(sheet), guess.keys.get("crs")), replace(sheet))
    guess.lon_lat = shapely.get_coordinates(placed)
    return bool(2 * (shapely.get_dimensions(placed) == 1).sum() > (shapely.get_dimensions(placed) >= 0).sum())


def _class_column(sheet: Sheet) -> tuple[str | None, pd.Series]:
    """Return the column with the most rows of built-in classes, and those rows by kind."""
    kinds = {fold(name): item.kind for name, item in built_in().items()}
    found = {
        column: counts.groupby([kinds.get(fold(word)) for word in counts.index]).sum()
        for column, counts in _worded(sheet)
    }
    best = max((column for column in found if len(found[column])), key=lambda column: found[column].sum(), default=None)
    return best, found[best] if best else pd.Series()


def _kind(sheet: Sheet, title: str, is_line: bool, guess: Guess) -> str:
    _, by_kind = _class_column(sheet)
    if len(by_kind):
        return str(by_kind.index[0]) if len(by_kind) == 1 else "other"
    bridge = main_columns("bridge")
    by_columns = "bridge" if any(_candidates(sheet, name, bridge[name]) for name in ("spans", "nbi_class")) else None
    kind = _kind_in(title) or by_columns
    if kind is None or (kind in ("pipeline", "road") and not is_line):
        kind = "pipeline" if is_line else "other"
        guess.to_check.append(f'nothing shows what its assets are, so its kind is "{kind}"')
    return kind


def _columns(sheet: Sheet, guess: Guess) -> None:
    kind = guess.keys["kind"]
    for name, column in main_columns(kind).items():
        if name in ("class", "material"):
            continue
        own = sheet.column(name)
        named = [other for other in (own, *_candidates(sheet, name, column)) if other]
        chosen = next((other for other in named if _fits(sheet, name, other)), "" if own and name == "id" else own)
        if named and not chosen and (as_text(sheet.frame[named[0]]) != "").any():
            why = "some of its cells are empty or repeat" if name == "id" else "it does not hold numbers"
            guess.to_check.append(f"{named[0]} is not taken as {name}, as {why} (columns)")
        if chosen != own or (own and fold(name) in sheet.cut_names):
            guess.put("columns", name, chosen)
        if chosen and column.unit and (unit := _unit(sheet, name, column.unit, chosen, guess)) != column.unit:
            guess.put("units", name, unit)
        guess.is_priced |= bool(chosen) and name in ("value", "repair_cost")
    sheet.columns = dict(sheet.columns) | guess.keys.get("columns", {})


def _fits(sheet: Sheet, name: str, column: str) -> bool:
    cells = sheet.frame[column]
    if name == "id":
        return bool(as_text(cells).is_unique and (as_text(cells) != "").all())
    if (as_text(cells) == "").all():
        return False
    # A few bad cells leave it ours, so that the check names them.
    return name in _WORDS or 2 * numerals.parse(written(cells), ".").invalid.sum() < (as_text(cells) != "").sum()


def _unit(sheet: Sheet, name: str, ours: str, column: str, guess: Guess) -> str:
    if stated := _IN_BRACKETS.search(column):
        with suppress(InputError):
            units.factor(stated[1], ours)
            return stated[1].strip()
    if ours == "m" and sheet.length_unit:
        return sheet.length_unit
    if name == "diameter_mm":
        sizes = replace(sheet, columns={name: column}).numbers(name)
        if (sizes > 0).any() and (usual := np.median(sizes[sizes > 0])) < 25:
            unit = "m" if usual < 1.5 else "inch"
            guess.to_check.append(f"its diameters are mostly about {usual:g}, so their unit is taken as {unit} (units)")
            return unit
    elif ours == "m" and not re.search(r"(?i)_mt?($|_\d)", column):
        guess.to_check.append(f"{column} is taken to be in metres (units)")
    return ours


def _choose(sheet: Sheet, name: str, column: str | None, guess: Guess) -> pd.Series:
    """Take a column for one of ours, and return the rows of each of its values."""
    if column != sheet.column(name):
        guess.put("columns", name, column or "")
    return as_text(sheet.frame[column]).value_counts().sort_index() if column else pd.Series({"": len(sheet)})


def _stand_in(name: str, stand_in: str, counts: pd.Series, unknown: Sequence[str], guess: Guess) -> None:
    if "" in counts.index:
        guess.put("defaults", name, stand_in)
        guess.to_check.append(f"with no {name} given, {stand_in} stands in on {counted(counts[''], 'row')} (defaults)")
    for word in filter(None, unknown):
        guess.put("classes", word, stand_in)
        guess.stand_ins[word] = int(counts[word])
    if guess.stand_ins:
        words = listing([repr(word) for word in guess.stand_ins], most=4)
        guess.to_check.append(f"{stand_in} stands in for the {name} {words} (classes)")


def _materials(sheet: Sheet, guess: Guess) -> None:
    if sheet.has("k1"):
        return
    known = {
        column: sum(rows for word, rows in counts.items() if recognise(str(word))) for column, counts in _worded(sheet)
    }
    named = [
        column for column in _candidates(sheet, "material", main_columns("pipeline")["material"]) if column in known
    ]
    best = max(
        [*named, *(column for column in known if 2 * known[column] > len(sheet))], key=known.__getitem__, default=None
    )
    counts = _choose(sheet, "material", best, guess)
    _stand_in("material", "unknown", counts, [word for word in counts.index if not recognise(word)], guess)


def _classes(sheet: Sheet, guess: Guess) -> None:
    kind, (column, _) = guess.keys["kind"], _class_column(sheet)
    if column is None and sheet.has("imt"):  # each row has curves of its own
        return
    sized = sheet.has("length_m") and sheet.has("spans") and sheet.has("max_span_m")
    if kind == "bridge" and sheet.has("nbi_class") and sized:
        _choose(sheet, "class", column, guess)
        if not (sheet.has("seismic_design") or (sheet.has("state_code") and sheet.has("year_built"))):
            guess.put("defaults", "seismic_design", False)
            guess.to_check.append("no bridge is taken to be designed for earthquakes (defaults)")
        return
    few = dict(_worded(sheet))
    named = _candidates(sheet, "class", main_columns(kind)["class"])
    column = column or next(
        (other for other in named if other in few or sheet.frame[other].nunique() <= _MOST_WORDS), None
    )
    counts, known = _choose(sheet, "class", column, guess), set(map(fold, built_in()))
    _stand_in("class", _STAND_INS[kind], counts, [word for word in counts.index if fold(word) not in known], guess)
