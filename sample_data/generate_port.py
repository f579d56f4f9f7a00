"""Writes the invented layout of the port demo: python sample_data/generate_port.py

It is drawn in metres along the shore and inland from it, at the scale of Thessaloniki's port but not from its plans.
"""

from itertools import pairwise
from pathlib import Path

import geopandas as gpd
import pandas as pd
import shapely
from generate import wider_land
from shapely import LineString, Point, box

FOLDER = Path(__file__).parent / "port"
CORNER, TURN_DEG = (406_700, 4_499_300), -12  # in the Greek Grid
# Pier: its west and east sides, and how far it runs out to sea.
PIERS = {
    "Pier 6": (0, 620, 620),
    "Pier 5": (900, 1130, 400),
    "Pier 4": (1350, 1550, 360),
    "Pier 3": (1770, 1950, 320),
    "Pier 2": (2170, 2330, 280),
}
# Id: pier, side, depth in m, terminal, cranes, and what each moves in an hour.
QUAYS = {
    "Q6W": ("Pier 6", 0, 12, "Containers", 4, 25),
    "Q6E": ("Pier 6", 1, 12, "Containers", 3, 22),
    "Q5W": ("Pier 5", 0, 10, "Dry bulk", 3, 220),
    "Q5E": ("Pier 5", 1, 10, "Dry bulk", 2, 180),
    "Q4W": ("Pier 4", 0, 9, "Dry bulk", 2, 160),
    "Q4E": ("Pier 4", 1, 9, "Grain and cargo", 2, 150),
    "Q3W": ("Pier 3", 0, 8.5, "Grain and cargo", 2, 110),
    "Q2W": ("Pier 2", 0, 8, "Grain and cargo", 1, 90),
}
SPINE, HIGHWAY = 130, 430
MIDDLES = {name: (west + east) / 2 for name, (west, east, _) in PIERS.items()}


def write(name: str, rows: list[dict]) -> None:
    layer = gpd.GeoDataFrame(rows, crs="EPSG:2100")
    layer = layer.set_geometry(layer.rotate(TURN_DEG, origin=(0, 0)).translate(*CORNER)).to_crs("EPSG:4326")
    if name.endswith(".csv"):
        table = pd.DataFrame(layer.drop(columns="geometry")).assign(lon=layer.geometry.x, lat=layer.geometry.y)
        table.round(6).to_csv(FOLDER / name, index=False, lineterminator="\n")
    else:
        layer.to_file(FOLDER / name, COORDINATE_PRECISION=6, DESCRIPTION="Invented sample data")


def substation_at(x: float) -> str:
    return "S-west" if x < 800 else "S-middle" if x < 1600 else "S-east"


def quays_and_cranes() -> None:
    quays, cranes = [], []
    for name, (pier, side, depth_m, terminal, count, hourly) in QUAYS.items():
        x, out_m = PIERS[pier][side], PIERS[pier][2]
        line = LineString([(x, -30), (x, 20 - out_m)])
        quays.append(
            {
                "id": name,
                "class": "thessaloniki-quay-pgd",
                "pier": pier,
                "terminal": terminal,
                "depth_m": depth_m,
                "value": line.length * 2500 * depth_m,
                "geometry": line,
            }
        )
        for number in range(count):
            y = line.interpolate((number + 0.5) / count, normalized=True).y
            crane = {
                "id": f"C{name[1:]}{number + 1}",
                "class": "thessaloniki-crane-pgd",
                "productivity": hourly,
                "substation": substation_at(x),
            }
            is_large = terminal == "Containers"
            crane |= {"backup": 0.9 * (name == "Q6W"), "value": 7e6 if is_large else 2.5e6}
            cranes.append(crane | {"geometry": Point(x + (35 if side == 0 else -35), y)})
    write("quays.geojson", quays)
    write("cranes.csv", cranes)
    areas = {
        "Containers": ("container", 110, box(20, -600, 600, 100)),
        "Dry bulk": ("bulk", 5, box(915, -380, 1115, -20)),
        "Grain and cargo": ("bulk", 7, box(1785, -300, 1935, -20)),
    }
    write(
        "terminals.geojson",
        [{"id": k, "cargo": cargo, "revenue": fee, "geometry": area} for k, (cargo, fee, area) in areas.items()],
    )


def roads() -> None:
    stops = sorted([-150, *MIDDLES.values(), 2500])
    lines = [("Port road", 9, [(a, SPINE), (b, SPINE)]) for a, b in pairwise(stops)]
    lines += [(f"{pier} road", 7, [(x, SPINE), (x, -PIERS[pier][2] / 2)]) for pier, x in MIDDLES.items()]
    lines += [
        ("West approach", 9, [(-150, SPINE), (-150, HIGHWAY)]),
        ("East approach", 7, [(2500, SPINE), (2500, HIGHWAY)]),
    ]
    write(
        "roads.geojson",
        [
            {
                "id": f"R{k}",
                "name": name,
                "class": "tertiary",
                "speed_kmh": 30,
                "capacity": 600,
                "width_m": width,
                "geometry": LineString(xy),
            }
            for k, (name, width, xy) in enumerate(lines, 1)
        ],
    )
    write(
        "gates.csv",
        [{"id": name, "geometry": Point(x, HIGHWAY)} for name, x in (("West gate", -150), ("East gate", 2500))],
    )
    bridges = [("Railway bridge", "HWB17", Point(-150, 280)), ("Stream bridge", "HWB5", Point(760, SPINE))]
    write(
        "bridges.csv",
        [
            {
                "id": k,
                "class": code,
                "spans": 3,
                "skew_deg": 0,
                "length_m": 60,
                "width_m": 11,
                "value": 1.5e6,
                "geometry": at,
            }
            for k, code, at in bridges
        ],
    )
    stores = [
        ("Silo", "C2H-low", 38, box(1868, -90, 1900, -30)),
        ("Store 1", "URML-pre", 11, box(2506, 200, 2536, 330)),
        ("Store 2", "URMM-pre", 14, box(2020, 137, 2160, 167)),
        ("Store 3", "S2L-low", 12, box(1022, -120, 1070, 20)),
        ("Store 4", "C1L-low", 9, box(1180, 160, 1340, 200)),
        ("Workshop", "S3-moderate", 8, box(420, 160, 560, 210)),
    ]
    write(
        "stores.geojson",
        [
            {"id": k, "class": code, "height_m": height, "value": round(area.area * 90 * height, -4), "geometry": area}
            for k, code, height, area in stores
        ],
    )


def utilities() -> None:
    yards = {"S-west": (200, 240), "S-middle": (1100, 240), "S-east": (1900, 240)}
    stations = [{"id": "S-grid", "class": "ESS3", "role": "source", "value": 12e6, "geometry": Point(1100, 560)}]
    stations += [
        {"id": k, "class": "ESS1" if k == "S-west" else "ESS2", "role": "demand", "value": 2e6, "geometry": Point(at)}
        for k, at in yards.items()
    ]
    write("substations.csv", stations)
    write(
        "cables.geojson",
        [
            {
                "id": f"to {k}",
                "geometry": LineString([(1100, 560), (x, 560), (x, y)] if x != 1100 else [(1100, 560), (x, y)]),
            }
            for k, (x, y) in yards.items()
        ],
    )
    xs = sorted([-60, *(x + 25 for x in MIDDLES.values()), 2400])
    mains = [("ductile iron", "rubber gasket", 300, [(a, 95), (b, 95)]) for a, b in pairwise(xs)]
    mains += [
        ("cast iron", "cement", 200, [(x + 25, 95), (x + 25, 40 - PIERS[pier][2])]) for pier, x in MIDDLES.items()
    ]
    mains += [("welded steel", "arc welded", 400, [(x, 340), (x, 95)]) for x in (-60, 2400)]
    write(
        "pipes.geojson",
        [
            {
                "id": f"P{k}",
                "material": material,
                "joint": joint,
                "diameter_mm": size,
                "repair_cost": 9000,
                "geometry": LineString(xy),
            }
            for k, (material, joint, size, xy) in enumerate(mains, 1)
        ],
    )
    write(
        "tanks.csv",
        [
            {"id": k, "class": code, "role": "source", "value": 6e5, "geometry": Point(x, 340)}
            for k, code, x in (("West tank", "PST2", -60), ("East tank", "PST1", 2400))
        ],
    )
    points = [
        {"id": f"{pier} hydrants", "demand": round(PIERS[pier][2] / 20), "geometry": Point(x + 25, 40 - PIERS[pier][2])}
        for pier, x in MIDDLES.items()
    ]
    points += [
        {"id": k, "depends_on": supply, "backup": backup, "geometry": Point(x, 250)}
        for k, supply, backup, x in (("West pump", "S-west", 0.8, -60), ("East pump", "S-east", 0, 2400))
    ]
    write("water_nodes.csv", points)
    write(
        "fuel.csv",
        [
            {
                "id": f"Fuel {k + 1}",
                "class": "PFF4" if k else "PFF1",
                "value": 3e6,
                "geometry": Point(-420 + 90 * k, 60),
            }
            for k in range(3)
        ],
    )


def backdrop() -> None:
    region = gpd.GeoSeries([wider_land()]).translate(*(-at for at in CORNER)).rotate(-TURN_DEG, origin=(0, 0))[0]
    piers = [box(west, -out, east, 0) for west, east, out in PIERS.values()]
    land = shapely.union_all([region - box(-1600, -2500, 3700, 0), box(-1600, 0, 3700, 2500), *piers])
    rows = [
        ("land", "", land),
        ("urban", "", box(-1600, HIGHWAY + 200, 3700, 3500)),
        ("road", "", LineString([(-1600, HIGHWAY), (3700, HIGHWAY)])),
    ]
    rows += [("water", pier, Point(x, -PIERS[pier][2] - 60)) for pier, x in MIDDLES.items()]
    write("backdrop.geojson", [{"kind": kind, "name": name, "geometry": shape} for kind, name, shape in rows])


if __name__ == "__main__":
    for part in (quays_and_cranes, roads, utilities, backdrop):
        part()
