"""Times a scenario beside OpenQuake, as whole processes with warm caches. See docs/performance.md.

Set OQ_VENV to an environment that holds openquake.engine; without it, only georisk is timed.
"""

import json
import os
import tempfile
from pathlib import Path

import case
import openquake_peer
from measure import GEORISK, RUN, measure, median_of, show


def main(scratch: Path) -> None:
    inventory = case.assets(10_000)
    case.write_study(scratch / "base", inventory)
    case.write_study(scratch / "loth", inventory, "LothBaker2013")
    demo = [GEORISK, "demo", "--out", "demo", "--overwrite"]
    measure(demo, scratch)  # compiles the kernels

    show("georisk --help", median_of(9, [GEORISK, "--help"], scratch))
    show("georisk demo", median_of(3, demo, scratch))
    show("10,000 assets x 1,000 fields, LothBaker2013", median_of(3, RUN, scratch / "loth"))
    show("10,000 assets x 1,000 fields, one worker", median_of(3, [*RUN, "--workers", "1"], scratch / "base"))
    long = show("10,000 assets x 10,000 fields", median_of(3, [*RUN, "--samples", "10000"], scratch / "base"))
    base = show("10,000 assets x 1,000 fields", median_of(5, RUN, scratch / "base"))
    print(f"Ten times the samples: {long.peak_gb / base.peak_gb:.2f} times the memory")

    if "OQ_VENV" not in os.environ:
        print("OQ_VENV is not set, so OpenQuake was not run.")
        return
    venv = Path(os.environ["OQ_VENV"])
    openquake_peer.run(venv, scratch / "warm-up", inventory[:200], 10)
    peer, found = openquake_peer.run(venv, scratch / "peer", inventory, 1000)
    show(f"OpenQuake {found['version']}, 10,000 assets x 1,000 fields", peer)
    print(
        f"georisk is {peer.wall_s / base.wall_s:.1f} times as fast, in {base.peak_gb / peer.peak_gb:.0%} of the memory"
    )
    totals = json.loads((scratch / "base/out/summary.json").read_text())["layers"]["assets"]["totals"]
    print("Assets in each state: georisk, OpenQuake, and the standard error of a mean of 1,000 fields")
    for state, theirs in zip(("none", *case.STATES), found["counts"], strict=True):
        ours = totals[f"n_{state}"]
        print(f"  {state:<10} {ours['expected']:8.1f} {theirs:8.1f} {ours['standard_error']:6.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
