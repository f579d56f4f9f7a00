"""Reads drivable roads from OpenStreetMap: an .osm file, osmnx's GraphML, or a download."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from georisk.errors import Findings, InputError, counted, listing
from georisk.geodesy import LON_LAT
from georisk.readers import xml
from georisk.readers.files import Files
from georisk.readers.roads.attributes import items, road_classes
from georisk.study.roads import NetworkTable

CREDIT = "Roads © OpenStreetMap contributors, ODbL."
CACHE = "osm_cache"
SUFFIXES = (".osm", ".graphml", ".osm.bz2", ".osm.gz", ".osm.xml")
_TAGS = ("name", "highway", "oneway", "lanes", "maxspeed", "bridge", "tunnel", "layer", "junction", "access")


def is_osm(spec: NetworkTable) -> bool:
    return spec.path.lower().endswith(SUFFIXES) if spec.path else spec.data is None


def read_osm(spec: NetworkTable, name: str, files: Files, findings: Findings) -> gpd.GeoDataFrame:
    """Return a row for each road between junctions, with its tags as text and its nodes as ``u`` and ``v``."""
    import osmnx  # slow to import

    with _settings(osmnx.settings, useful_tags_way=list(_TAGS), cache_folder=files.folder / CACHE):
        graph = _load(osmnx, spec, name, files)
    if astray := [node for node, at in graph.nodes(data=True) if not _is_on_earth(at, graph.graph.get("crs"))]:
        raise InputError(f"{name}: the nodes {listing(astray)} have no place on the earth. Export it again.")
    known = road_classes().keys() | spec.classes.keys()
    closed = [
        (u, v, key)
        for u, v, key, tags in graph.edges(keys=True, data=True)
        if not known & set(items(_text(tags.get("highway")))) or _text(tags.get("access")) in ("no", "private")
    ]
    if len(closed) == graph.number_of_edges():
        raise InputError(f"{name} has no drivable roads. Check its area, and that its ways have highway tags.")
    if closed:
        ways = counted(len({_text(graph.edges[edge].get("osmid")) for edge in closed}), "way")
        findings.warn(f"{name}: {ways} left out, as private or not for through traffic (paths, tracks, service roads).")
    graph.remove_edges_from(closed)
    graph.remove_nodes_from([node for node, degree in graph.degree if not degree])
    if not graph.graph.get("simplified"):
        # Merging across ways would spread a bridge's tag along the whole road.
        graph = osmnx.simplify_graph(graph, edge_attrs_differ=["osmid"], remove_rings=False)
    edges = osmnx.graph_to_gdfs(graph, nodes=False).to_crs(LON_LAT).reset_index()
    tags = edges.reindex(columns=["osmid", *_TAGS, "reversed"]).astype(object).map(_text)
    if (spread := tags["osmid"].str.contains(";") & ((tags["bridge"] != "") | (tags["tunnel"] != ""))).any():
        findings.warn(
            f"{name} is already simplified: on {counted(int(spread.sum()), 'edge')}, a bridge or tunnel tag covers "
            "several ways, so its place and length are too wide. Use the .osm file, or a graph that is not simplified."
        )
    # A two-way road is an edge each way, with the same way and the same shape.
    road = tags["osmid"] + shapely.to_wkb(shapely.normalize(edges.geometry.to_numpy()), hex=True)
    order = np.lexsort((edges["v"], edges["u"], tags["reversed"] == "True", tags["osmid"]))
    table = tags.assign(u=edges["u"], v=edges["v"], oneway=np.where(road.duplicated(keep=False), "no", "yes"))
    table = gpd.GeoDataFrame(table.rename(columns={"osmid": "id"}), geometry=edges.geometry)
    return table.iloc[order][~road.iloc[order].duplicated()].reset_index(drop=True)


def _is_on_earth(node: dict[str, Any], crs: Any) -> bool:
    """A GraphML file may be projected."""
    east, north = (180, 90) if str(crs).upper() == LON_LAT else (1e8, 1e8)
    return bool(abs(node.get("x", np.nan)) <= east and abs(node.get("y", np.nan)) <= north)


def _text(value: Any) -> str:
    return ";".join(sorted(map(str, value))) if isinstance(value, list) else "" if pd.isna(value) else str(value)


@contextmanager
def _settings(settings: Any, **changes: Any) -> Iterator[None]:
    """They are global, and the caller may be using osmnx too."""
    before = {key: getattr(settings, key) for key in changes}
    vars(settings).update(changes)
    try:
        yield
    finally:
        vars(settings).update(before)


def _load(osmnx: Any, spec: NetworkTable, name: str, files: Files) -> Any:
    whole = {"simplify": False, "retain_all": True}
    if spec.path is None:
        wanted = {"custom_filter": f'["highway"~"^({"|".join(road_classes())})$"]', "truncate_by_edge": True, **whole}
        try:
            return (
                osmnx.graph_from_place(spec.place, **wanted)
                if spec.place
                else osmnx.graph_from_bbox(tuple(spec.box or ()), **wanted)
            )
        except (OSError, ValueError, TypeError) as error:
            raise InputError(
                f"{name} could not be downloaded: {str(error)[:200].rstrip('.')}. Check the place or box and the "
                "connection, or give the path of an .osm file."
            ) from None
    path: Path = files.find(spec.path)
    xml.require_safe(path, name)
    try:
        return osmnx.load_graphml(path) if path.suffix.lower() == ".graphml" else osmnx.graph_from_xml(path, **whole)
    except Exception as error:  # osmnx and networkx raise many kinds for a damaged file
        raise InputError(
            f"{name} cannot be read as OpenStreetMap roads: {str(error)[:200].rstrip('.')}. Export it again."
        ) from None
