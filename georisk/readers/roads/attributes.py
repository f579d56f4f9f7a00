"""The class, direction, speed and capacity of roads, from columns as OpenStreetMap and GIS layers have them."""

import re
from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from georisk import published
from georisk.arrays import Floats
from georisk.fragility.curves import Source
from georisk.sheet import Sheet, fold, translate

COLUMNS = (
    *("id", "name", "class", "oneway", "lanes", "speed_kmh", "capacity", "time_min", "length_km", "width_m"),
    *("bpr_b", "bpr_power", "bridge", "tunnel", "level", "sensitive", "wkt"),
)
# What OpenStreetMap and its common exports call our columns.
ALSO_CALLED = {"id": ("osm_id",), "class": ("highway", "fclass"), "speed_kmh": ("maxspeed",), "level": ("layer",)}
DEFAULTS = Source("Speeds and capacities of roads without their own", "georisk's own round figures", "unverified")
_BPR_B, _BPR_POWER = 0.15, 4.0  # the Bureau of Public Roads' values, as in the TNTP test networks
_LANE_M = 3.5
_NOT_FOR_CARS = {
    *("footway", "path", "steps", "cycleway", "pedestrian", "bridleway", "service", "construction", "proposed"),
    *("track", *(f"track grade{grade}" for grade in range(1, 6)), "busway", "raceway", "corridor", "platform"),
}
_NO, _KM_A_MILE = {"", "no", "false", "f", "n", "0", "όχι", "οχι", "building passage", "culvert"}, 1.609344
_DIRECTIONS = dict.fromkeys(("", "no", "false", "n", "0", "b", "both", "όχι", "οχι", "reversible", "alternating"), 0)
_DIRECTIONS |= dict.fromkeys(("yes", "true", "y", "1", "ft", "ναι"), 1) | dict.fromkeys(("-1", "reverse", "tf"), -1)


def road_classes() -> dict[str, dict[str, str]]:
    return {row["class"]: row for row in published.rows("georisk.systems", "road_classes")}


def items(text: str) -> list[str]:
    """Split a cell that holds several values.

    >>> items("['50', '30 mph']"), items("2;3"), items("1,5")
    (['50', '30 mph'], ['2', '3'], ['1,5'])
    """
    parts = re.split(r"[;|,]" if text.startswith("[") else r"[;|]", text.strip("[]"))
    return [item for part in parts if (item := part.strip(" '\"")) and item != "nan"]


def speed_kmh(text: str) -> float:
    """Several speeds along one road count equally in its time.

    >>> [round(speed_kmh(text), 1) for text in ("50", "30 mph", "GR:urban", "DE:zone30", "30;60", "signals")]
    [50.0, 48.3, 50.0, 30.0, 40.0, nan]
    """
    implicit = {row["word"]: float(row["speed_kmh"]) for row in published.rows("georisk.systems", "implicit_speeds")}
    speeds = []
    for item in items(text.lower()):
        if match := re.fullmatch(r"(?:[a-z-]+:zone:?)?([0-9]+(?:[.,][0-9]{1,2})?) *(mph|km/h|kmh|kph)?", item):
            speeds.append(float(match[1].replace(",", ".")) * (_KM_A_MILE if match[2] == "mph" else 1))
        else:
            speeds.append(implicit.get(item.split(":")[-1], 0))
    known = [speed for speed in speeds if 1 <= speed <= 200]
    return len(known) / sum(1 / speed for speed in known) if known else np.nan


def _lanes(text: str) -> float:
    counts = [float(item.replace(",", ".")) for item in items(text) if re.fullmatch(r"[0-9]{1,2}([.,][0-9])?", item)]
    return min((count for count in counts if 0 < count <= 20), default=np.nan)


def _each(cells: pd.Series, read: Callable[[str], object]) -> np.ndarray:
    codes, words = pd.factorize(cells)
    return np.array([read(word) for word in words])[codes]


def _tagged(sheet: Sheet, name: str) -> np.ndarray:
    return _each(sheet.texts(name), lambda text: any(fold(item) not in _NO for item in items(text)))


def read_attributes(sheet: Sheet, mapping: Mapping[str, str]) -> tuple[pd.DataFrame, bool]:
    """Return a row for each of the sheet's, and whether any took a default. Ways that are not for cars are skipped."""
    known = road_classes()
    cells = pd.Series(
        _each(sheet.texts("class"), lambda text: text if text in mapping else _humblest(text)), dtype="str"
    )
    names, unknown = translate(cells, mapping, {fold(name): name for name in known})
    walkways = unknown & _each(cells, lambda text: fold(text) in _NOT_FOR_CARS)
    sheet.skip(walkways, "its class is not for through traffic, so it is left out of the network")
    remedy = f'Map your values with classes = {{ "..." = "primary" }}. Ours are: {", ".join(known)}.'
    sheet.reject(unknown & ~walkways, "class", remedy, most=20)
    usual = pd.DataFrame([known[name] for name in known], index=list(known)).drop(columns="class").astype(float)
    usual = usual.loc[np.where(names == "", "unclassified", names)].reset_index(drop=True)

    direction = _direction(sheet)
    speed = _each(sheet.texts("speed_kmh"), speed_kmh) * (_KM_A_MILE if sheet.units.get("speed_kmh") == "mph" else 1)
    if sheet.units.get("speed_kmh", "km/h") not in ("km/h", "mph"):
        sheet.findings.problem(
            f"{sheet.source}, units.speed_kmh: found {sheet.units['speed_kmh']!r}. Write km/h or mph."
        )
    lanes = _each(sheet.texts("lanes"), _lanes) / np.where(direction == 0, 2, 1)
    time_min = sheet.numbers("time_min", low=0, high=1e4)
    capacity = sheet.numbers("capacity", low=1, high=1e6)
    for name, values in (("speed_kmh", speed), ("lanes", lanes)):
        unread = np.isnan(values) & ~sheet.texts(name).isin(["", "0"]).to_numpy()
        sheet.note(unread, f"its {sheet.column(name) or name} is not understood, so that of its class is used")
    defaulted = (np.isnan(speed) & np.isnan(time_min)) | np.isnan(capacity)
    sheet.note(defaulted & (names == ""), "it has no class, so what it lacks is that of an unclassified road")

    is_bridge, is_tunnel = _tagged(sheet, "bridge"), _tagged(sheet, "tunnel")
    level = pd.to_numeric(sheet.texts("level"), errors="coerce").fillna(0).to_numpy()
    table = {
        "name": sheet.texts("name"),
        "class": pd.Series(names, dtype="str"),
        "direction": direction,
        "speed_kmh": _or(speed, usual["speed_kmh"]),
        "capacity": _or(capacity, _or(lanes, usual["lanes"]) * usual["lane_capacity"]),
        "time_min": time_min,
        "length_km": sheet.numbers("length_km", low=0, high=1e4, unit="km"),
        "width_m": _or(
            sheet.numbers("width_m", low=1, high=200, unit="m"),
            _LANE_M * _or(lanes, usual["lanes"]) * np.where(direction == 0, 2, 1),
        ),
        "bpr_b": _or(sheet.numbers("bpr_b", low=0, high=1e3), _BPR_B),
        "bpr_power": _or(sheet.numbers("bpr_power", low=0, high=20), _BPR_POWER),
        "carries": pd.Series(np.select([is_bridge, is_tunnel], ["bridge", "tunnel"], ""), dtype="str"),
        "level": np.where(level != 0, level, 1.0 * is_bridge - is_tunnel),
        "sensitive": sheet.flags("sensitive") == 1,
    }
    return pd.DataFrame(table), bool((defaulted & sheet.usable).any())


def _or(values: Floats, otherwise: pd.Series | float) -> Floats:
    return np.where(np.isnan(values), otherwise, values)


def _humblest(text: str) -> str:
    """Of the classes along one road, the one with least capacity."""
    known = road_classes()
    return min(items(text) or [""], key=lambda name: float(known[name]["lane_capacity"]) if name in known else np.inf)


def _direction(sheet: Sheet) -> Floats:
    """Return 1 along the line, -1 against it, and 0 for both."""
    cells = sheet.texts("oneway").str.casefold()
    # F and T mean forward and backward in Geofabrik's files, which also have B; elsewhere, false and true.
    words = _DIRECTIONS | ({"f": 1, "t": -1} if (cells == "b").any() else {})
    direction = cells.map(words).to_numpy(float, na_value=np.nan)
    sheet.reject(np.isnan(direction) & sheet.usable, "oneway", "Write yes (along the line), -1 (against it), or no.")
    return direction
