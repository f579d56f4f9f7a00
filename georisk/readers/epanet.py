"""Reads the layout of an EPANET .inp file. Its hydraulics are not used."""

import re
from dataclasses import dataclass
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from georisk import numerals, units
from georisk.errors import Findings, InputError, listing
from georisk.geodesy import LON_LAT
from georisk.readers.text import read_text
from georisk.sheet import Sheet
from georisk.study.base import Dialect, LayerTable

_DAY_S, _GALLON_L, _CUBIC_FOOT_L = 86_400, 3.785411784, 28.316846592
# Litres a second. With the US units, lengths are in feet and diameters in inches; with the rest, in m and mm.
_US = {"CFS": _CUBIC_FOOT_L, "GPM": _GALLON_L / 60, "MGD": 1e6 * _GALLON_L / _DAY_S, "IMGD": 4.54609e6 / _DAY_S}
_US["AFD"] = 43_560 * _CUBIC_FOOT_L / _DAY_S
_FLOWS = _US | {"LPS": 1, "LPM": 1 / 60, "MLD": 1e6 / _DAY_S, "CMS": 1000, "CMH": 1 / 3.6, "CMD": 1000 / _DAY_S}
_WIDEST_MM = 10_000
_LINK = ("id", "from_node", "to_node")


@dataclass(frozen=True)
class Epanet:
    nodes: pd.DataFrame  # by id: role, demand in litres a second, x, y
    links: pd.DataFrame  # id, from_node, to_node, kind, oneway, closed, row; and for pipes, sizes, tag and shape


def is_epanet(path: Path) -> bool:
    return path.suffix.lower() == ".inp"


def read_epanet(path: Path, name: str, dialect: Dialect, warnings: Findings) -> Epanet:
    lines = pd.Series(re.split(r"\r\n|\r|\n", read_text(path, name, warnings, dialect)), dtype="str")
    lines = lines.str.replace(";.*", "", regex=True).str.strip()
    heading = lines.str.extract(r"^\[(\w+)\]")[0].str.upper()
    section, findings = heading.ffill().where(heading.isna() & (lines != "")), Findings()

    def table(title: str, *columns: str) -> Sheet:
        rows = lines[section == title]
        cells = rows.str.split(expand=True).reindex(columns=range(len(columns))).set_axis(columns, axis=1)
        return Sheet(
            cells.astype("str").reset_index(drop=True),
            name,
            rows.index.to_numpy() + 1,
            findings,
            dialect.decimal or numerals.PLAIN,
        )

    options = table("OPTIONS", "key", "value")
    flow = next(iter(options.texts("value")[options.texts("key").str.upper() == "UNITS"].str.upper()), "GPM")
    pipes = table("PIPES", *_LINK, "length", "diameter", "roughness", "loss", "status")
    if flow not in _FLOWS or not len(pipes):
        what = f"its units are {flow!r}, and must be one of {', '.join(_FLOWS)}" if len(pipes) else "it has no [PIPES]"
        raise InputError(f"{name} is not a usable EPANET file: {what}.")
    places, extra = table("COORDINATES", "id", "x", "y"), table("DEMANDS", "id", "demand")
    listed = pd.Series(extra.numbers("demand")).groupby(extra.texts("id")).sum()
    parts = []
    for title, role in (("JUNCTIONS", "junction"), ("RESERVOIRS", "source"), ("TANKS", "source")):
        sheet = table(title, "id", "level", "demand")
        own = sheet.numbers("demand") if role == "junction" else np.full(len(sheet), np.nan)
        demand = sheet.texts("id").map(listed).fillna(pd.Series(own)).astype(float) * _FLOWS[flow]
        roles = np.select([demand < 0, demand > 0], ["source", "demand"], role)
        parts.append(
            pd.DataFrame(
                {"id": sheet.texts("id"), "role": roles, "demand": demand.where(demand > 0), "row": sheet.rows}
            )
        )
    nodes = pd.concat(parts, ignore_index=True)
    xy = pd.DataFrame({axis: places.numbers(axis) for axis in "xy"}, places.texts("id"))
    nodes = nodes.join(xy[~xy.index.duplicated(keep="last")], on="id")
    checked = Sheet(nodes, name, nodes["row"].to_numpy(), findings)
    checked.reject(nodes["id"].duplicated(keep=False).to_numpy(), None, "two nodes have this id. Give each its own.")
    checked.reject(
        nodes[["x", "y"]].isna().any(axis=1).to_numpy(), None, "the node has no place. Add it to [COORDINATES]."
    )

    status, tags = table("STATUS", "id", "value"), table("TAGS", "of", "id", "value")
    links = []
    for kind, sheet in (
        ("pipe", pipes),
        ("pump", table("PUMPS", *_LINK)),
        ("valve", table("VALVES", *_LINK, "size", "type")),
    ):
        for end in _LINK[1:]:
            sheet.reject(
                ~sheet.texts(end).isin(nodes["id"]).to_numpy(), end, "No junction, reservoir or tank has that id."
            )
        own = (
            sheet.texts("status").where(sheet.texts("status") != "", sheet.texts("loss")).str.upper()
        )  # the loss may be left out
        later = (
            sheet.texts("id")
            .map(dict(zip(status.texts("id"), status.texts("value").str.upper(), strict=True)))
            .astype("str")
        )
        oneway = (own == "CV") | sheet.texts("type").str.upper().isin(["PRV", "PSV"]) | (kind == "pump")
        # A pump that starts switched off can be switched on.
        closed = (later.fillna(own) == "CLOSED") & (kind != "pump")
        links.append(sheet.frame[list(_LINK)].assign(kind=kind, oneway=oneway, closed=closed, row=sheet.rows))
    length, diameter = (pipes.numbers(column, low=1e-6) for column in ("length", "diameter"))
    pipes.reject(np.isnan(length + diameter) & pipes.usable, None, "a pipe needs its nodes, length and diameter.")
    bends = table("VERTICES", "id", "x", "y")
    along = pd.DataFrame({"id": bends.texts("id"), "x": bends.numbers("x"), "y": bends.numbers("y")})
    bends.reject(along.isna().any(axis=1).to_numpy() & bends.usable, None, "a vertex needs x and y.")
    findings.raise_problems()
    nodes, first = nodes.set_index("id"), links[0].reset_index()
    start, end = (first[["index", column]].join(nodes[["x", "y"]], on=column) for column in _LINK[1:])
    vertices = pd.concat([start, along.merge(first[["index", "id"]]), end]).sort_values("index", kind="stable")
    links[0] = links[0].assign(
        stated_length_m=length * units.factor("ft" if flow in _US else "m", "m"),
        diameter_mm=diameter * units.factor("inch" if flow in _US else "mm", "mm"),
        tag=first["id"]
        .map(
            dict(
                zip(*(tags.texts(key)[tags.texts("of").str.upper() == "LINK"] for key in ("id", "value")), strict=True)
            )
        )
        .astype("str"),
        shape=shapely.linestrings(vertices[["x", "y"]].to_numpy(), indices=vertices["index"].to_numpy()),
    )
    return Epanet(nodes, pd.concat(links, ignore_index=True))


def pipe_sheet(path: Path, name: str, spec: LayerTable, findings: Findings) -> Sheet:
    """Return the pipes as a layer. The format names no coordinate system."""
    pipes = read_epanet(path, name, spec, findings).links.query("kind == 'pipe'")
    frame = gpd.GeoDataFrame(
        pipes[[*_LINK, "stated_length_m", "diameter_mm", "tag"]], geometry=pipes["shape"].to_numpy()
    )
    if (unreal := frame["diameter_mm"] > _WIDEST_MM).any():
        ids = listing(frame["id"][unreal].tolist())
        findings.warn(
            f"{name}: {ids} are over {_WIDEST_MM / 1000:g} m wide, a modeller's device. "
            "Their diameter is taken as unknown."
        )
        frame.loc[unreal, "diameter_mm"] = np.nan
    if spec.crs is None and (np.abs(frame.total_bounds) <= [180, 90, 180, 90]).all():
        findings.warn(f"{name}: its coordinates are taken as longitude and latitude. If they are not, set crs.")
        frame = frame.set_crs(LON_LAT)
    return Sheet(frame, name, pipes["row"].to_numpy(), findings, ".")
