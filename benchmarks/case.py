"""The invented case that both programs run: random sites in a 100 km square, under an M 6.5 normal rupture."""

import json
import math
import random
from pathlib import Path

STATES = ("slight", "moderate", "extensive", "complete")
MEDIANS_G = {"PGA": (0.12, 0.25, 0.45, 0.80), "SA(0.3)": (0.25, 0.50, 0.90, 1.60), "SA(1.0)": (0.12, 0.25, 0.40, 0.70)}
BETA, MAGNITUDE, RAKE, STRIKE, DIP, SEED = 0.6, 6.5, -90.0, 90.0, 50.0, 42
_KM_PER_DEGREE = 6371.0 * math.pi / 180

Asset = tuple[str, float, float, int, str]  # id, lon, lat, vs30, class


def lon_lat(east_km: float, north_km: float) -> tuple[float, float]:
    lon = 22.95 + east_km / (_KM_PER_DEGREE * math.cos(math.radians(40.64)))
    return round(lon, 5), round(40.64 + north_km / _KM_PER_DEGREE, 5)


# 24 km by 12 km, with its top at 2 km.
_ACROSS_KM, _BOTTOM_KM = 12 * math.cos(math.radians(DIP)), round(2 + 12 * math.sin(math.radians(DIP)), 3)
HYPOCENTRE = [*lon_lat(0, 10 - _ACROSS_KM / 2), round((2 + _BOTTOM_KM) / 2, 3)]
CORNERS = {
    "topLeft": [*lon_lat(-12, 10), 2.0],
    "topRight": [*lon_lat(12, 10), 2.0],
    "bottomRight": [*lon_lat(12, 10 - _ACROSS_KM), _BOTTOM_KM],
    "bottomLeft": [*lon_lat(-12, 10 - _ACROSS_KM), _BOTTOM_KM],
}


# In place of that rupture, for an event set: one area source over the square.
AREA = [lon_lat(east, north) for east, north in ((-50, -50), (50, -50), (50, 50), (-50, 50))]
SOURCE = {"a": 4.0, "b": 1.0, "min_mag": 5.0, "max_mag": 7.0, "rake": RAKE, "dip": DIP, "strike": STRIKE}
SOURCE |= {"upper_depth_km": 0, "lower_depth_km": 20, "hypo_depth_km": 10, "aspect_ratio": 1.5}
EVENTS_A_YEAR = 10**-1 - 10**-3


def assets(count: int, classes: int = 3) -> list[Asset]:
    rng, places = random.Random(SEED), {}
    while len(places) < count:
        places[lon_lat(rng.uniform(-50, 50), rng.uniform(-50, 50))] = round(rng.uniform(200, 800))
    return [(f"a{i}", lon, lat, vs30, f"c{i % classes}") for i, ((lon, lat), vs30) in enumerate(places.items())]


def write_study(folder: Path, inventory: list[Asset], correlation: str = "JayaramBaker2009", events: int = 0) -> None:
    folder.mkdir()
    hazard = f"[hazard.rupture]\nmagnitude = {MAGNITUDE}\nrake = {RAKE}\nhypocentre = {HYPOCENTRE}\n"
    hazard += f"corners = {list(CORNERS.values())}"
    if events:
        area = {"type": "Polygon", "coordinates": [[*AREA, AREA[0]]]}
        feature = {"type": "Feature", "geometry": area, "properties": {"id": "area", **SOURCE}}
        (folder / "sources.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}))
        hazard = f'[hazard.sources]\npath = "sources.geojson"\nyears = {events / EVENTS_A_YEAR}'
    rows = "".join(",".join(map(str, asset)) + ",1\n" for asset in inventory)
    (folder / "assets.csv").write_text("id,lon,lat,vs30,class,value\n" + rows)
    curves = [
        f"c{number},{imt},{state},{median},{BETA},{ratio}\n"
        for number, (imt, medians) in enumerate(MEDIANS_G.items())
        for state, median, ratio in zip(STATES, medians, (0.02, 0.1, 0.5, 1), strict=True)
    ]
    (folder / "curves.csv").write_text("class,imt,state,median,beta,loss_ratio\n" + "".join(curves))
    (folder / "study.toml").write_text(f"""seed = {SEED}
fragility = ["curves.csv"]
[hazard]
gmm = "BooreEtAl2014"
correlation = "{correlation}"
{hazard}
[[assets]]
name = "assets"
kind = "other"
path = "assets.csv"
""")
