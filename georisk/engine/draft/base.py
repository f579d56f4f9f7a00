"""What is guessed of a layer, and how its columns are searched."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from georisk.arrays import Floats
from georisk.inventory.columns import Column
from georisk.sheet import Sheet, as_text
from georisk.units import IN_BRACKETS

MOST_WORDS = 60  # a column with more different values does not hold classes or materials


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


def letters(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFD", text.casefold()))


def attributes(sheet: Sheet) -> list[str]:
    return [name for name in sheet.frame.columns if name != getattr(sheet.frame, "active_geometry_name", None)]


def candidates(sheet: Sheet, name: str, column: Column) -> list[str]:
    """Return the columns that may be one of ours, the likeliest first. A shapefile keeps ten letters of a name."""
    found = [
        other
        for wanted in (name, *column.also_called)
        for other in attributes(sheet)
        if letters(IN_BRACKETS.sub("", other)) == letters(wanted)
        or (len(other) == 10 and letters(other) == letters(wanted[:10]))
    ]
    return list(dict.fromkeys(found))


def worded(sheet: Sheet) -> Iterator[tuple[str, pd.Series]]:
    """Yield each column of a few different words, with the rows of each."""
    for column, cells in sheet.frame.select_dtypes(["str", object]).items():
        if len(counts := as_text(cells).value_counts()) <= MOST_WORDS:
            yield str(column), counts
