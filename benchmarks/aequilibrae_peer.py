"""Times AequilibraE's bi-conjugate Frank-Wolfe, in its own environment: python aequilibrae_peer.py CASE.npz GAP

It prints the solver's time and the link flows as JSON. Written for AequilibraE 1.7.2.
"""

import json
import sys
import time
import warnings

import numpy as np
import pandas as pd
from aequilibrae.matrix import AequilibraeMatrix
from aequilibrae.paths import Graph, TrafficAssignment, TrafficClass


def main(path: str, gap: float) -> None:
    case = dict(np.load(path))
    trips, is_blocked = case.pop("trips"), bool(case.pop("is_blocked"))
    links, zones = pd.DataFrame(case).assign(direction=1), np.arange(1, len(trips) + 1)
    # It refuses a free-flow time of zero, and a power under 1.
    links = links.assign(
        link_id=links.index + 1, t0=links["t0"].clip(1e-9), power=links["power"].mask(links["b"] == 0, 1)
    )
    graph = Graph()
    graph.network = links
    graph.prepare_graph(zones)
    graph.set_graph("t0")
    graph.set_blocked_centroid_flows(is_blocked)
    matrix = AequilibraeMatrix()
    matrix.create_empty(zones=len(zones), matrix_names=["trips"], memory_only=True)
    matrix.index[:], matrix.matrices[:, :, 0] = zones, trips - np.diag(np.diag(trips))
    matrix.computational_view(["trips"])
    cars, job = TrafficClass("car", graph, matrix), TrafficAssignment()
    if links["fixed"].any():
        cars.set_fixed_cost("fixed")
    job.set_classes([cars])
    job.set_vdf("BPR")
    job.set_vdf_parameters({"alpha": "b", "beta": "power"})
    job.set_capacity_field("capacity")
    job.set_time_field("t0")
    job.set_cores(1)
    job.set_algorithm("bfw")
    job.max_iter, job.rgap_target = 100_000, gap
    start = time.perf_counter()
    job.execute()
    seconds = time.perf_counter() - start
    flow = job.results()["PCE_tot"].reindex(links["link_id"]).fillna(0)
    print(json.dumps({"seconds": seconds, "gap": float(job.assignment.rgap), "flow": flow.tolist()}))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    main(sys.argv[1], float(sys.argv[2]))
