"""Guesses which of a layer's columns are ours, and their units."""

import re
from dataclasses import replace

import numpy as np

from georisk import numerals, units
from georisk.engine.draft.base import Guess, candidates
from georisk.inventory.columns import main_columns
from georisk.sheet import Sheet, as_text, fold, written

_WORDS = ("id", "class", "zone", "material", "joint", "susceptibility", "seismic_design", "link", "wkt")
_PRICES = ("value", "repair_cost")


def guess_columns(sheet: Sheet, guess: Guess) -> None:
    kind = guess.keys["kind"]
    for name, column in main_columns(kind).items():
        if name in ("class", "material"):
            continue
        own = sheet.column(name)
        named = [other for other in (own, *candidates(sheet, name, column)) if other]
        chosen = next((other for other in named if _fits(sheet, name, other)), "" if own and name == "id" else own)
        if named and not chosen and (as_text(sheet.frame[named[0]]) != "").any():
            why = (
                "some of its cells are empty or repeat" if name == "id" else "it does not hold numbers in a known unit"
            )
            guess.to_check.append(f"{named[0]} is not taken as {name}, as {why} (columns)")
        if chosen != own or (own and fold(name) in sheet.cut_names):
            guess.put("columns", name, chosen)
        if chosen and column.unit and (unit := _unit(sheet, name, column.unit, chosen, guess)) != column.unit:
            guess.put("units", name, unit)
        if chosen and name in _PRICES:
            guess.is_priced, money = True, units.of_name(chosen, units.MONEY)
            if money == units.MONEY:
                money = units.of_title(sheet.heading)
            if money:
                guess.put("units", name, money)
                guess.to_check.append(f"{chosen} is taken to be in {money}s (units)")
    sheet.columns = dict(sheet.columns) | guess.keys.get("columns", {})


def _fits(sheet: Sheet, name: str, column: str) -> bool:
    cells = sheet.frame[column]
    if name == "id":
        return bool(as_text(cells).is_unique and (as_text(cells) != "").all())
    if (as_text(cells) == "").all():
        return False
    if name in _PRICES and units.of_name(column, units.MONEY) is None:
        return False
    # A few bad cells leave it ours, so that the check names them.
    return (
        name in _WORDS
        or 2 * numerals.parse(written(cells).str.strip(" €ΦØDN"), ".").invalid.sum() < (as_text(cells) != "").sum()
    )


def _unit(sheet: Sheet, name: str, ours: str, column: str, guess: Guess) -> str:
    if units.IN_BRACKETS.search(column):
        if (stated := units.of_name(column, ours)) is None:
            guess.to_check.append(f"the unit of {column} is not known, and is taken as {ours} (units)")
        return stated or ours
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
