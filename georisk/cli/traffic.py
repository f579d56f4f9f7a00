"""The traffic command."""

import json
import math
import re
import time
from pathlib import Path

import numpy as np

from georisk.cli.console import Console
from georisk.errors import InputError
from georisk.readers.files import Files
from georisk.readers.roads import tntp
from georisk.systems.roads.traffic import MOST_ROUNDS, make_pairs, solve


def assign(
    console: Console, net: Path, trips: Path, gap: float, close: str, toll_weight: float, distance_weight: float
) -> None:
    if not 1e-14 <= gap < 1:
        raise InputError(f"--gap: found {gap:g}. It must be from 1e-14 to under 1.")
    if not (0 <= toll_weight < math.inf and 0 <= distance_weight < math.inf):
        raise InputError("--toll-weight and --distance-weight must be numbers of at least 0.")
    files = Files(Path.cwd())
    network = tntp.read_net(files.find(str(net)), str(net), toll_weight, distance_weight)
    supply, pairs = network.supply, make_pairs(*tntp.read_trips(files.find(str(trips)), str(trips), network.zones))
    share = np.ones(len(supply.free_time))
    for item in filter(None, map(str.strip, close.split(","))):
        ends = re.fullmatch(r"([0-9]{1,9}) *- *([0-9]{1,9})", item)
        arcs = ends and (supply.graph.tail + 1 == int(ends[1])) & (supply.graph.head + 1 == int(ends[2]))
        if arcs is None or not np.any(arcs):
            raise InputError(
                f"--close: {net} has no link {item!r}. Write each direction by its nodes, such as 3-4,4-3."
            )
        share[arcs] = 0
    nobody = np.zeros(0, int)
    solve(supply, make_pairs(nobody, nobody, np.zeros(0)), gap)  # loads the kernels, outside the timing
    start = time.perf_counter()
    found = solve(supply, pairs, gap, share)
    seconds = time.perf_counter() - start
    if found.gap > gap:
        console.warn([f"The gap is still {found.gap:.2g} after {MOST_ROUNDS} rounds."])
    facts = {"total_time": found.total_time, "objective": found.objective, "gap": found.gap}
    console.done(json.dumps(facts | {"lost_trips": float(found.lost.sum()), "solve_seconds": seconds}))
