"""The one way in for tables: delimited text, or a sheet of a workbook."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from georisk import limits, numerals
from georisk.errors import Findings, InputError, listing
from georisk.readers import nbi, workbook
from georisk.readers.text import read_text
from georisk.sheet import Sheet, fold, written
from georisk.study.base import Dialect

_OTHER_WORKBOOKS = (".xls", ".xlsb", ".ods", ".numbers")
SUFFIXES = (".csv", ".tsv", ".txt", *workbook.SUFFIXES, *_OTHER_WORKBOOKS)
_DELIMITERS = ",;\t|"
_HEADER_WITHIN_ROWS = 100
# Two ways of telling a spreadsheet that a cell is text: '=x, which we write too, and ="007".
_GUARDED = r"""^(?:'([=+\-@].*)|="(.*)")$"""
# Our columns whose cells say nothing of the decimal mark: an id may be 1.2, and a list of links 12,13.
_WORDS = (
    *(
        "id",
        "osm_id",
        "custom_site_id",
        "name",
        "class",
        "retrofit_class",
        "taxonomy",
        "archetype",
        "material",
        "joint",
    ),
    *("zone", "layer", "source", "component", "record", "group", "origin", "destination", "from", "to", "o", "d"),
    *("link", "node", "from_node", "to_node", "depends_on", "terminal", "pier", "substation"),
)
# Points here prove nothing either: Greek Excel saves coordinates as they were pasted, beside sums such as 250.000.
_COORDINATES = ("lon", "lat", "longitude", "latitude", "x", "y")

csv.field_size_limit(2**31 - 1)  # a line in WKT can be long

Record = Sequence[str | float]


def read_table(
    path: Path,
    name: str,
    dialect: Dialect,
    findings: Findings,
    expected: Collection[str],
    *,
    also_in_header: Collection[str] = (),
    columns: Mapping[Any, str] | None = None,
) -> Sheet:
    """The header is the early row that holds most of the ``expected`` names. Rows keep a spreadsheet's numbers.

    ``columns`` has the user's name for any of ours.
    """
    names = {fold(column) for column in (*expected, *also_in_header)}
    records: Sequence[Record]
    if path.suffix.lower() in _OTHER_WORKBOOKS:
        raise InputError(f"{name}: workbooks of this kind are not read. Save it as .xlsx or as CSV.")
    if path.suffix.lower() in workbook.SUFFIXES:
        records = workbook.read_records(path, name, dialect, findings, lambda rows: _header(rows, names)[0][0] > 1)
        delimiter, guarded = "", False
    else:
        text = nbi.requoted(read_text(path, name, findings, dialect))
        records, delimiter = _split(text, name, names)
        guarded = '="' in text or bool(re.search(r"'[=+\-@]", text))
    header_at = _header(records, names)[1]
    frame, rows = _frame(records, header_at, name, delimiter)
    if guarded:
        frame = frame.apply(lambda cells: cells.str.replace(_GUARDED, r"\1\2", regex=True))
    above = [record for record in records[:header_at] if any(record) and not re.fullmatch("sep=.?", str(record[0]))]
    if above:
        findings.warn(f"{name}: the column names are taken from row {header_at + 1}; the rows above are left out.")
    mark = dialect.decimal or _decimal_mark(frame, delimiter, expected, columns or {})
    heading = "\n".join(",".join(map(str, record)) for record in above)
    advice = dialect.advice("decimal", ",")
    return Sheet(
        frame,
        name,
        rows,
        findings,
        mark,
        decimal_is_inferred=not dialect.decimal,
        decimal_advice=advice,
        heading=heading,
    )


def _split(text: str, name: str, names: set[str]) -> tuple[list[list[str]], str]:
    def records(part: str, delimiter: str) -> Iterable[list[str]]:
        return csv.reader(io.StringIO(part, newline=None), delimiter=delimiter, skipinitialspace=True)

    try:
        delimiter = max(_DELIMITERS, key=lambda sign: _header(records(text[:500_000], sign), names)[0])
        limits.require_cells(text.count(delimiter) + text.count("\n"), name)
        found = list(records(text, delimiter))
    except csv.Error as error:
        raise InputError(f"{name} is not a readable table: {error}. Save it as CSV.") from None
    if '"' in text and (row := _swallowing_row(found, delimiter, text)):
        raise InputError(f"{name}, row {row}: a quotation mark opens and never closes. Close or remove it.")
    return found, delimiter


def _swallowing_row(records: list[list[str]], delimiter: str, text: str) -> int:
    """A stray mark takes in the rows up to the end, or to the next mark. In the same column, no cell count shows it."""
    if text.count('"') % 2 and any("\n" in cell for cell in records[-1]):
        return len(records)
    for row, record in enumerate(records if len(records) <= text.count("\n", 0, -1) else (), 1):
        for cell in record:
            if len(record) > 2 and "\n" in cell and cell.count(delimiter) == (len(record) - 1) * cell.count("\n"):
                return row
    return 0


def _header(records: Iterable[Record], names: set[str]) -> tuple[tuple[int, ...], int]:
    """Return how well the best early row serves as a header, and its place. With no known name, it is the widest."""
    scores = []
    for at, record in enumerate(islice(records, _HEADER_WITHIN_ROWS)):
        known = len(names.intersection(map(fold, record)))
        scores.append(((known, 0 if known else min(sum(cell != "" for cell in record), 3), -at, len(record)), at))
    return max(scores, default=((0,), 0))


def _frame(records: Sequence[Record], header_at: int, name: str, delimiter: str) -> tuple[pd.DataFrame, np.ndarray]:
    """Return the rows under the header that are not blank, and their numbers. A workbook has no ``delimiter``."""
    header, body = [str(cell).strip() for cell in records[header_at]] if records else [], records[header_at + 1 :]
    widths = np.fromiter(map(len, body), int)
    if (widest := max(len(header), widths.max(initial=0))) > limits.COLUMNS or widest * len(body) > limits.CELLS:
        raise InputError(
            f"{name} has {widest:,} columns and {len(body):,} rows. The limits are {limits.COLUMNS:,} columns and "
            f"{limits.CELLS:,} cells. Remove those that the study does not need."
        )
    columns = [*zip_longest(*body, fillvalue=""), *[[""] * len(body)] * (widest - widths.max(initial=0))]
    cells = pd.DataFrame(
        {
            at: pd.Series(column, dtype="str").str.strip() if delimiter else pd.Series(column, dtype=object)
            for at, column in enumerate(columns)
        }
    )
    filled = (cells != "").to_numpy(bool)
    kept = filled.any(axis=1)
    if not kept.any():
        raise InputError(f"{name} has no rows under its column names.")
    rows = np.arange(len(body)) + header_at + 2
    if not delimiter:  # cells have their place, so an unnamed column shifts nothing
        header += [""] * (widest - len(header))
    named = [at for at, column in enumerate(header) if column or filled[:, at].any()]
    # A short row is as doubtful as a long one: a cell may be missing from its middle.
    ragged = kept & (filled[:, len(header) :].any(axis=1) | (widths <= max(named, default=0)))
    if delimiter and ragged.any():
        raise InputError(
            f"{name}, row {listing(rows[ragged].tolist(), most=5)}: the number of cells is not that of the "
            f"{len(named)} column names. Put quotation marks round text that holds {delimiter!r}, and remove notes."
        )
    header = [header[at] or f"column_{at + 1}" for at in named]
    if repeated := [column for column, count in Counter(map(fold, header)).items() if count > 1]:
        raise InputError(f"{name} has more than one column named {repeated[0]!r}. Rename one.")
    return cells.iloc[kept, named].set_axis(header, axis=1).reset_index(drop=True), rows[kept]


def _decimal_mark(
    frame: pd.DataFrame, delimiter: str, expected: Collection[str], columns: Mapping[Any, str]
) -> str | None:
    """Return the mark in cells such as 1.250, if the other numbers that we use leave no doubt."""
    words, places = ({fold(columns.get(name, name)) for name in names} for names in (_WORDS, _COORDINATES))
    used = set(map(fold, expected)) - words
    shown = {fold(name): numerals.marks_in_use([written(cells)]) for name, cells in frame.items() if fold(name) in used}
    if "," in (marks := set().union(*shown.values())):
        return None if "." in marks else ","
    if any(shown[name] for name in shown.keys() - places):
        return "." if delimiter in (",", "\t") else numerals.PLAIN  # semicolons speak for decimal commas
    return numerals.PLAIN if delimiter == "," else None
