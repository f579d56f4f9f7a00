"""The one way in for delimited text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection
from itertools import islice, zip_longest
from pathlib import Path

import numpy as np
import pandas as pd

from georisk import numerals
from georisk.errors import Findings, InputError, listing
from georisk.readers.files import read_text
from georisk.sheet import Sheet, fold

SUFFIXES = (".csv", ".tsv", ".txt")
_DELIMITERS = ",;\t|"
_HEADER_WITHIN_ROWS = 30

csv.field_size_limit(2**31 - 1)  # a line in WKT can be long


def read_table(
    path: Path,
    name: str,
    findings: Findings,
    expected: Collection[str],
    *,
    encoding: str | None = None,
    remedy: str = "Save it as CSV UTF-8.",
    also_in_header: Collection[str] = (),
) -> Sheet:
    """Read every cell as text. The header is the early row that holds most of the ``expected`` names."""
    text = read_text(path, name, encoding, remedy)
    try:
        delimiter, header_at = _find_header(text, {fold(column) for column in (*expected, *also_in_header)})
        reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
        records = list(reader)
    except csv.Error as error:
        raise InputError(f"{name} is not a readable table: {error}. Save it as CSV.") from None
    if text.count('"') % 2 and any("\n" in cell for record in records[-1:] for cell in record):
        raise InputError(f"{name}, row {len(records)}: a quotation mark opens and never closes. Close or remove it.")
    header = [cell.strip() for cell in records[header_at]] if records else []
    body = records[header_at + 1 :]
    above = [record for record in records[:header_at] if any(record) and not re.fullmatch("sep=.?", record[0])]
    if above:
        findings.warn(f"{name}: the column names are taken from row {header_at + 1}; the rows above are left out.")

    columns = zip_longest(*body, fillvalue="")
    cells = pd.DataFrame({at: pd.Series(column, dtype="str").str.strip() for at, column in enumerate(columns)})
    filled = (cells != "").to_numpy()
    kept = filled.any(axis=1)
    if not kept.any():
        raise InputError(f"{name} has no rows under its column names.")
    rows = np.arange(len(body)) + header_at + 2
    while header and not header[-1] and not filled[:, len(header) - 1 : len(header)].any():
        header.pop()
    # A short row is as doubtful as a long one: a cell may be missing from its middle.
    ragged = kept & (filled[:, len(header) :].any(axis=1) | (np.fromiter(map(len, body), int) < len(header)))
    if ragged.any():
        raise InputError(
            f"{name}, row {listing(rows[ragged].tolist(), most=5)}: the number of cells is not that of the "
            f"{len(header)} column names. Put quotation marks round text that holds {delimiter!r}, and remove notes."
        )
    header = [column or f"column_{number}" for number, column in enumerate(header, 1)]
    if repeated := [column for column, count in Counter(map(fold, header)).items() if count > 1]:
        raise InputError(f"{name} has more than one column named {repeated[0]!r}. Rename one.")
    frame = cells.iloc[kept, : len(header)].set_axis(header, axis=1).reset_index(drop=True)
    return Sheet(frame, name, rows[kept], findings, _decimal_mark(frame, delimiter, expected))


def _find_header(text: str, expected: set[str]) -> tuple[str, int]:
    candidates = []
    for delimiter in _DELIMITERS:
        reader = csv.reader(io.StringIO(text[:200_000], newline=None), delimiter=delimiter, skipinitialspace=True)
        for at, record in enumerate(islice(reader, _HEADER_WITHIN_ROWS)):
            known = len(expected.intersection(map(fold, record)))
            candidates.append(((known, any(record), -at, len(record)), delimiter, at))
    return max(candidates, key=lambda candidate: candidate[0])[1:] if candidates else (",", 0)


def _decimal_mark(frame: pd.DataFrame, delimiter: str, expected: Collection[str]) -> str | None:
    """Return the mark in cells such as 1.250, if the other cells of the columns that we use leave no doubt."""
    used = {fold(column) for column in expected} - {"id", "class", "zone", "source"}
    marks = numerals.marks_in_use(frame[column] for column in frame.columns if fold(column) in used)
    if "," in marks:
        return None if "." in marks else ","
    return numerals.PLAIN if marks or delimiter == "," else None
