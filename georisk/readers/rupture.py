"""Reads a rupture file: ShakeMap's rupture.json, or OpenQuake's."""

import json
import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from georisk.errors import Findings, InputError
from georisk.hazard.rupture import Rupture, checked_plane
from georisk.readers.nrml import rupture as nrml
from georisk.readers.nrml.nodes import is_nrml
from georisk.readers.text import read_text

_RAKES_DEG = {"SS": 0.0, "RS": 90.0, "NM": -90.0}


def read_rupture(path: Path, name: str) -> Rupture:
    rupture = (nrml.read_unchecked if is_nrml(path) else _read_json)(path, name)
    places = np.vstack([rupture.hypocentre, *rupture.planes])
    sound = (np.abs(places[:, 0]) <= 360) & (np.abs(places[:, 1]) <= 90) & (places[:, 2] >= -10) & (places[:, 2] <= 700)
    if not (sound.all() and 1 <= rupture.magnitude <= 10 and not abs(rupture.rake_deg) > 180):
        raise InputError(f"{name} has an impossible magnitude, rake, position or depth. Depths are in km.")
    rupture.hypocentre[2] = max(rupture.hypocentre[2], 0)  # depths are from sea level; our sites are at depth 0
    try:
        return replace(rupture, planes=np.array([checked_plane(plane) for plane in rupture.planes]).reshape(-1, 4, 3))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _read_json(path: Path, name: str) -> Rupture:
    try:
        document = json.loads(read_text(path, name, Findings()))
        metadata = document["metadata"]
        magnitude, hypocentre = (
            float(metadata["mag"]),
            np.array([metadata[key] for key in ("lon", "lat", "depth")], float),
        )
        rake_deg = _rake_deg(metadata)
        planes = np.array([plane for feature in document["features"] for plane in _planes(feature["geometry"])])
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, IndexError, AttributeError, RecursionError) as error:
        raise InputError(
            f"{name} is not a ShakeMap rupture file ({type(error).__name__}: {error}). It needs metadata with mag, "
            "lon, lat and depth, and a point or polygons with depths."
        ) from None
    return Rupture(magnitude, rake_deg, hypocentre, planes)


def _rake_deg(metadata: dict[str, Any]) -> float:
    """ShakeMap writes a rake of 0 when it knows none, so 0 counts only if the mechanism agrees."""
    rake_deg = float(metadata.get("rake") or 0)
    if rake_deg:
        return rake_deg - 360 * (rake_deg > 180)
    return _RAKES_DEG.get(str(metadata.get("mech")).strip().upper(), math.nan)


def _planes(geometry: dict[str, Any]) -> list[np.ndarray]:
    """A ring runs along the top edge, back along the bottom edge, and closes. Each step of it is one plane."""
    if geometry["type"] == "Point":
        return []
    polygons = geometry["coordinates"] if geometry["type"] == "MultiPolygon" else [geometry["coordinates"]]
    planes = []
    for ring in (np.array(ring, float) for polygon in polygons for ring in polygon):
        if ring.shape[1] != 3 or len(ring) < 5 or len(ring) % 2 == 0 or not np.array_equal(ring[0], ring[-1]):
            raise ValueError("a ring is not closed, or its top and bottom edges have unequal numbers of points")
        top, bottom = ring[: len(ring) // 2], ring[-2 : len(ring) // 2 - 1 : -1]
        planes += [np.array([top[k], top[k + 1], bottom[k + 1], bottom[k]]) for k in range(len(top) - 1)]
    return planes
