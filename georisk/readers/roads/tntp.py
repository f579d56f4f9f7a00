"""Reads the TNTP files of traffic research: a network, and its trips."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from georisk import limits, numerals
from georisk.arrays import Floats, Ints
from georisk.errors import Findings, InputError
from georisk.readers.text import read_text
from georisk.sheet import Sheet
from georisk.systems.graph import make_graph
from georisk.systems.roads.traffic import Supply

_COLUMNS = ("init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll")
_ORIGIN, _TRIPS = re.compile(r"^[ \t]*origin\b[ \t]*(\S*)", re.I | re.M), re.compile(r"([^\s:;]+)\s*:\s*([^\s:;]+)")


@dataclass(frozen=True)
class Tntp:
    """Nodes count from 0 here, and from 1 in the file. The first ones are the zones."""

    supply: Supply
    zones: int


def is_tntp(path: Path) -> bool:
    return path.suffix.lower() == ".tntp"


def text_of(path: Path, name: str) -> str:
    return read_text(path, name, Findings())  # only comments can be in a code page, so which one is of no concern


def _parts(path: Path, name: str) -> tuple[dict[str, str], str]:
    """Return the metadata, and the rest without comments; its lines keep their numbers."""
    text = text_of(path, name).replace("\r\n", "\n").replace("\r", "\n")
    if not (end := re.search(r"<END OF METADATA>", text, re.I)):
        raise InputError(f"{name} has no <END OF METADATA>, so it is not a TNTP network or trip table.")
    tags = {
        tag.strip().upper(): value.strip() for tag, value in re.findall(r"<([^<>\n]+)>([^\n~]*)", text[: end.start()])
    }
    return tags, "\n" * text.count("\n", 0, end.end()) + re.sub(r"~[^\n]*", "", text[end.end() :])


def _count(tags: dict[str, str], tag: str, name: str, high: int = limits.NETWORK_NODES) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", tags.get(tag, "")) or int(tags[tag]) > high:
        raise InputError(f"{name}: <{tag}> is {tags.get(tag) or 'missing'}. It must be a whole number up to {high:,}.")
    return int(tags[tag])


def read_net(path: Path, name: str, toll_weight: float = 0.0, distance_weight: float = 0.0) -> Tntp:
    tags, body = _parts(path, name)
    nodes = _count(tags, "NUMBER OF NODES", name)
    zones, first_thru = _count(tags, "NUMBER OF ZONES", name, nodes), _count(tags, "FIRST THRU NODE", name, nodes + 1)
    records = pd.Series(body.split("\n"), dtype="str").str.split(";").explode().str.strip()
    records = records[records != ""]
    if len(records) != (links := _count(tags, "NUMBER OF LINKS", name, 10 * limits.NETWORK_NODES)) or not links:
        raise InputError(f"{name} says that it has {links:,} links, and lists {len(records):,}. It may be cut short.")
    cells = records.str.split(expand=True).reindex(columns=range(len(_COLUMNS))).set_axis(_COLUMNS, axis=1)
    sheet = Sheet(
        cells.astype("str").reset_index(drop=True), name, records.index.to_numpy() + 1, Findings(), numerals.PLAIN
    )
    tail, head = (sheet.numbers(column, low=1, high=nodes, whole=True) for column in _COLUMNS[:2])
    values = {column: sheet.numbers(column, low=0, high=1e12) for column in _COLUMNS[2:] if column != "speed"}
    needed = [tail, head, *(values[column] for column in values if column != "toll" or toll_weight)]
    sheet.reject(
        sheet.usable & np.isnan(needed).any(axis=0),
        None,
        f"a link needs: {', '.join(_COLUMNS[:7])}" + ", speed, toll" * bool(toll_weight) + ".",
    )
    congestible = (values["b"] > 0) & (values["free_flow_time"] > 0)
    sheet.reject(congestible & (values["capacity"] == 0), "capacity", "It must be above 0. To close a link, remove it.")
    sheet.reject(values["power"] > 20, "power", "It must be from 0 to 20.")
    sheet.findings.raise_problems()
    graph = make_graph((tail - 1).astype(int), (head - 1).astype(int), np.arange(1, nodes + 1) >= first_thru)
    fixed = toll_weight * np.nan_to_num(values["toll"]) + distance_weight * values["length"]
    capacity = np.where(values["capacity"] > 0, values["capacity"], 1.0)
    return Tntp(Supply(graph, values["free_flow_time"], capacity, values["b"], values["power"], fixed), zones)


def read_trips(path: Path, name: str, zones: int) -> tuple[Ints, Ints, Floats]:
    """Return origins, destinations and trips."""
    tags, body = _parts(path, name)
    if (own := _count(tags, "NUMBER OF ZONES", name)) != zones:
        raise InputError(f"{name} has {own:,} zones, and the network has {zones:,}. Name the matching files.")
    lead, *blocks = _ORIGIN.split(body)
    found = [np.empty((0, 3))]
    for origin, block in (("", lead), *zip(blocks[::2], blocks[1::2], strict=True)):
        entries, stray = _TRIPS.findall(block), _TRIPS.sub("", block).replace(";", " ").split()
        try:
            rows = np.array([(origin, *entry) for entry in entries], float).reshape(-1, 3)
        except ValueError as error:
            rows, stray = found[0], [str(error).split(": ")[-1].strip("'")]
        ends = rows[:, :2]
        wrong = ~((ends >= 1) & (ends <= zones) & (np.floor(ends) == ends)).all(axis=1) | ~(
            (rows[:, 2] >= 0) & (rows[:, 2] < 1e12)
        )
        wrong |= pd.Series(rows[:, 1]).duplicated().to_numpy()
        if stray or wrong.any():
            text = stray[0] if stray else " : ".join(entries[wrong.argmax()])
            raise InputError(
                f"{name}, {f'origin {origin}' if origin else 'before the first origin'}: found {text[:40]!r}. Write "
                f"'zone : trips;' once for each destination, with zones from 1 to {zones} and no negative trips."
            )
        found.append(rows)
    origin_zone, destination, trips = np.concatenate(found).T
    stated = pd.to_numeric(tags.get("TOTAL OD FLOW", ""), errors="coerce")
    if abs(trips.sum() - stated) > 1e-3 * stated + 0.5:
        raise InputError(
            f"{name} says that it has {stated:,.1f} trips, and lists {trips.sum():,.1f}. It may be cut short; if you "
            "have edited it, correct <TOTAL OD FLOW>."
        )
    return origin_zone.astype(int) - 1, destination.astype(int) - 1, trips
