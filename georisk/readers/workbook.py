"""Reads the cells of an Excel workbook's sheet, as its user sees them."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from itertools import islice
from pathlib import Path
from typing import Any

from georisk import limits
from georisk.errors import Findings, InputError, counted, listing, suggestion
from georisk.readers import archive
from georisk.sheet import fold
from georisk.study.base import Dialect

SUFFIXES = (".xlsx", ".xlsm")
_MOST_ROWS = 2**20  # Excel's own
# openpyxl's streaming reader passes over these three, and each would change what a cell seems to hold.
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_HIDDEN = re.compile(rb'<(?:\w+:)?row [^<>]*hidden="(?:1|true)"')
_NEVER_COMPUTED = re.compile(rb'<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f\b[^<>]*>(?:[^<>]*</f>)?(?:<v ?/>|<v></v>)?</c>')


@contextmanager
def _sheets(path: Path, name: str) -> Iterator[dict[str, Any]]:
    import openpyxl  # slow to import

    with archive.opened(path, name, limits.TEXT_BYTES), path.open("rb") as file:
        try:
            with (
                warnings.catch_warnings(action="ignore"),  # of styles and charts, which are not read
                closing(openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)) as book,
            ):
                for sheet in book.worksheets:
                    sheet.reset_dimensions()  # some programs state them wrongly, which would drop rows
                yield {sheet.title: sheet for sheet in book.worksheets}
        except InputError:
            raise
        except Exception as error:  # openpyxl raises many kinds for a damaged file
            raise InputError(
                f"{name} cannot be read as a workbook ({str(error)[:100]}). Open it in Excel, and save it as .xlsx."
            ) from None


def _in_use(sheets: dict[str, Any]) -> list[str]:
    def is_filled(sheet: Any) -> bool:
        return any(cell is not None for row in islice(sheet.values, _MOST_ROWS) for cell in row)

    return [title for title, sheet in sheets.items() if sheet.sheet_state == "visible" and is_filled(sheet)]


def sheet_names(path: Path, name: str) -> list[str]:
    """Return the sheets that are neither hidden nor empty."""
    with _sheets(path, name) as sheets:
        return _in_use(sheets)


def read_records(
    path: Path, name: str, dialect: Dialect, findings: Findings, fits: Callable[[Iterable[list[str | float]]], bool]
) -> list[list[str | float]]:
    """Return a list for each row. A number with decimals is a float, since as text its mark could be misread.

    Of several sheets, take the one that the dialect names, or else the only one whose rows ``fits`` accepts.
    """
    with _sheets(path, name) as sheets:
        wanted = dialect.sheet
        titles = [title for title in sheets if fold(title) == fold(wanted)] if wanted else _in_use(sheets)
        if not titles and not wanted:
            return []
        if len(titles) > 1 and not wanted:
            rows = {title: ([*map(_shown, row)] for row in sheets[title].iter_rows()) for title in titles}
            if len(titles := [title for title in titles if fits(rows[title])]) == 1:
                findings.warn(f"{name}: only the sheet {titles[0]!r} has the columns needed, so that is read.")
        if len(titles) != 1:
            raise InputError(
                f"{name}: choose one of its sheets, and {dialect.advice('sheet', '...')}."
                f"{suggestion(wanted or '', sheets)} It has: {listing(list(sheets), most=20)}."
            )
        sheet, records, cells = sheets[titles[0]], [], 0
        for row in islice(sheet.iter_rows(), _MOST_ROWS):
            records.append([_shown(cell) for cell in row])
            cells += len(row)
            limits.require_cells(cells, name)
        with sheet._get_source() as file:
            source = file.read()
    if stale := [cell.decode() for cell in _NEVER_COMPUTED.findall(source)]:
        raise InputError(
            f"{name}: the formulas in {listing(stale, most=5)} have no result. Open it in Excel, and save it."
        )
    if hidden := len(_HIDDEN.findall(source)):
        findings.warn(
            f"{name}: {counted(hidden, 'hidden row')} read too. To leave rows out, use where, or delete them."
        )
    for letters, top, bottom in _MERGED.findall(source):
        column = sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1
        _fill_down(records[int(top) - 1 : int(bottom)], column)
    return records


def _shown(cell: Any) -> str | float:
    value = cell.value
    if value is None or isinstance(value, str):
        return (value or "").strip()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).lower().removesuffix(" 00:00:00" if isinstance(value, datetime) else "")
    if not float(value).is_integer() or abs(value) >= 1e17:
        return float(value)
    # The id 007 is stored as 7, with the format 000.
    width = len(cell.number_format) if value >= 0 and set(cell.number_format) == {"0"} else 0
    return str(int(value)).zfill(width)


def _fill_down(rows: list[list[str | float]], column: int) -> None:
    """Merged text holds for each row. A merged number could be each row's or their sum, so it is made unreadable."""
    if len(rows) > 1 and column < len(rows[0]) and (value := rows[0][column]) != "":
        is_number = isinstance(value, float) or re.fullmatch(r"[-+]?[\d., ]+", value)
        for row in rows:
            row.extend([""] * (column + 1 - len(row)))
            row[column] = f"{value} (merged cells)" if is_number else value
