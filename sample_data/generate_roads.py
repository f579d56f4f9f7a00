"""Writes the invented network of the roads demo: python sample_data/generate_roads.py"""

from itertools import pairwise
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from generate import GREEK_GRID, LAND, ROADS, curve, metres
from shapely.ops import substring

FOLDER = Path(__file__).parent / "roads"

# fmt: off
# Class, lanes in both directions together, and speed in km/h.
MAIN = {
    "Ring road": ("trunk", 6, 90), "West motorway": ("motorway", 6, 110), "North bypass": ("motorway", 4, 120),
    "Chalkidiki road": ("trunk", 4, 100), "Valley road": ("primary", 2, 70), "Coast road": ("primary", 4, 70),
    "Edessa road": ("primary", 4, 70), "Hill road": ("secondary", 2, 50), "City avenue": ("primary", 6, 45),
}
# Class, and vertices. An end near another road is moved onto it.
LOCAL = {
    "Seafront": ("primary", [(22.93, 40.640), (22.942, 40.632), (22.951, 40.622), (22.953, 40.60), (22.947, 40.586),
                             (22.958, 40.575), (22.975, 40.570)]),
    "Upper city road": ("secondary", [(22.905, 40.647), (22.92, 40.656), (22.945, 40.648), (22.962, 40.636),
                                      (22.974, 40.615), (22.977, 40.595), (22.975, 40.570)]),
    "West city road": ("secondary", [(22.868, 40.655), (22.893, 40.668), (22.925, 40.670), (22.95, 40.662),
                                     (22.974, 40.655)]),
    "Langadas street": ("primary", [(22.93, 40.640), (22.935, 40.662), (22.94, 40.686), (22.948, 40.706)]),
    "Evosmos street": ("secondary", [(22.905, 40.647), (22.907, 40.668), (22.912, 40.685), (22.916, 40.73)]),
    "Sykies street": ("tertiary", [(22.942, 40.632), (22.95, 40.648), (22.958, 40.676)]),
    "Triandria street": ("secondary", [(22.951, 40.622), (22.966, 40.624), (22.986, 40.628)]),
    "Toumba street": ("secondary", [(22.953, 40.606), (22.974, 40.609), (22.994, 40.612)]),
    "Panorama road": ("secondary", [(22.952, 40.597), (22.976, 40.597), (22.997, 40.596), (23.03, 40.588),
                                    (23.055, 40.60), (23.065, 40.622)]),
    "Kalamaria street": ("secondary", [(22.948, 40.586), (22.965, 40.584), (22.989, 40.583)]),
    "Thermi road": ("secondary", [(23.03, 40.589), (23.025, 40.565), (23.02, 40.547), (23.022, 40.538)]),
    "Pylaia road": ("tertiary", [(22.989, 40.583), (23.005, 40.566), (23.021, 40.55)]),
    "Rysio road": ("tertiary", [(22.95, 40.501), (22.985, 40.492), (23.012, 40.495), (23.05, 40.50), (23.08, 40.508)]),
    "Hill villages road": ("tertiary", [(23.08, 40.508), (23.085, 40.55), (23.055, 40.60)]),
    "Airport road": ("secondary", [(22.985, 40.511), (22.982, 40.522)]),
    "Sindos road": ("secondary", [(22.79, 40.646), (22.80, 40.67), (22.812, 40.69), (22.825, 40.703)]),
    "Kalochori road": ("tertiary", [(22.80, 40.67), (22.835, 40.668), (22.853, 40.645), (22.88, 40.643),
                                    (22.90, 40.648)]),
    "Chalastra road": ("tertiary", [(22.735, 40.638), (22.735, 40.625), (22.765, 40.655), (22.80, 40.67)]),
    "Oraiokastro road": ("tertiary", [(22.845, 40.694), (22.875, 40.72), (22.916, 40.73), (22.96, 40.715)]),
    "Langadas road": ("tertiary", [(23.0, 40.652), (23.01, 40.69), (23.04, 40.72), (23.068, 40.75)]),
}
LOCAL_LANES = {"primary": 4, "secondary": 4, "tertiary": 2}
# Middle, and thousands of people.
ZONES = {
    "Centre": (22.945, 40.636, 95), "Sykies": (22.951, 40.655, 80), "Stavroupoli": (22.936, 40.669, 95),
    "Evosmos": (22.907, 40.667, 100), "Ampelokipoi": (22.92, 40.652, 55), "Triandria": (22.968, 40.624, 60),
    "Toumba": (22.974, 40.608, 85), "Faliro": (22.954, 40.606, 90), "Kalamaria": (22.955, 40.583, 90),
    "Pylaia": (22.99, 40.592, 35), "Panorama": (23.03, 40.589, 18), "Thermi": (23.021, 40.549, 22),
    "Peraia": (22.92, 40.497, 30), "Rysio": (23.012, 40.492, 12), "Vasilika": (23.12, 40.49, 9),
    "Chortiatis": (23.08, 40.617, 7), "Asvestochori": (23.005, 40.652, 20), "Langadas": (23.06, 40.742, 18),
    "Oraiokastro": (22.916, 40.728, 25), "Diavata": (22.86, 40.688, 16), "Sindos": (22.80, 40.67, 14),
    "Kalochori": (22.855, 40.645, 6), "Chalastra": (22.737, 40.63, 9),
}
PLACES = [
    ("Central hospital", "hospital", 22.96, 40.630), ("East hospital", "hospital", 22.962, 40.610),
    ("North hospital", "hospital", 22.957, 40.675), ("South hospital", "hospital", 22.964, 40.584),
    ("Port", "port", 22.915, 40.643), ("Airport", "airport", 22.982, 40.522), ("Freight yard", "rail", 22.83, 40.668),
]
# fmt: on


def lines() -> dict[str, shapely.LineString]:
    drawn = {name: ROADS[name] for name in ("West motorway", "North bypass", *ROADS)} | {
        name: shapely.LineString(curve(road[1])) for name, road in LOCAL.items()
    }
    done: dict[str, shapely.LineString] = {}
    for name, line in drawn.items():
        xy, others = shapely.get_coordinates(line), shapely.union_all(list(done.values()))
        for end in (0, -1):
            if done and shapely.distance(shapely.Point(xy[end]), others) < 700:
                corners = shapely.get_coordinates([shapely.boundary(other) for other in done.values()])
                nearest = corners[np.hypot(*(corners - xy[end]).T).argmin()]
                foot = shapely.get_coordinates(shapely.shortest_line(others, shapely.Point(xy[end])))[0]
                onto = nearest if np.hypot(*(nearest - foot)) < 200 else foot
                xy = (
                    np.vstack([onto, xy] if end == 0 else [xy, onto])
                    if name in ROADS
                    else np.vstack([onto, xy[1:]] if end == 0 else [xy[:-1], onto])
                )
        done[name] = shapely.remove_repeated_points(shapely.LineString(xy), 0.5)
    return done


def network() -> gpd.GeoDataFrame:
    """Every crossing is a junction."""
    drawn, rows = lines(), []
    for name, line in drawn.items():
        others = [other for key, other in drawn.items() if key != name]
        meeting = shapely.get_coordinates([*shapely.intersection(line, others), *shapely.boundary(others)])
        at_m = line.project(shapely.points(meeting)[shapely.distance(line, shapely.points(meeting)) < 0.5])
        cuts = np.unique([0, *at_m, line.length])
        kind, lanes, speed = MAIN.get(name) or (
            LOCAL[name][0],
            LOCAL_LANES[LOCAL[name][0]],
            40 if LOCAL[name][0] != "tertiary" else 50,
        )
        for start, end in pairwise(cuts[np.diff(cuts, prepend=-9) > 1]):
            rows.append(
                {
                    "name": name,
                    "class": kind,
                    "lanes": lanes,
                    "speed_kmh": speed,
                    "geometry": substring(line, start, end),
                }
            )
    table = gpd.GeoDataFrame(rows, crs=GREEK_GRID)
    table.insert(0, "id", [f"R{number:03d}" for number in range(1, len(table) + 1)])
    table["sensitive"] = table["name"].isin(["Seafront", "Upper city road", "Kalochori road"])
    return table


def zones(roads: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    seeds = shapely.points(metres([zone[:2] for zone in ZONES.values()]))
    ground = shapely.concave_hull(roads.union_all(), 0.4).buffer(1500, quad_segs=3) & LAND
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(seeds), extend_to=ground, ordered=True))
    columns = {"id": list(ZONES), "population": [1000 * zone[2] for zone in ZONES.values()]}
    return gpd.GeoDataFrame(columns, geometry=shapely.intersection(cells, ground), crs=GREEK_GRID)


if __name__ == "__main__":
    roads = network()
    for file, layer in (("roads.geojson", roads), ("traffic_zones.geojson", zones(roads))):
        layer.to_crs("EPSG:4326").to_file(FOLDER / file, COORDINATE_PRECISION=6, DESCRIPTION="Invented sample data")
    pd.DataFrame(PLACES, columns=["id", "kind", "lon", "lat"]).to_csv(
        FOLDER / "places.csv", index=False, lineterminator="\n"
    )
