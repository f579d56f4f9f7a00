"""Times an event set beside OpenQuake, as whole processes with warm caches. See docs/performance.md.

Set OQ_VENV to an environment that holds openquake.engine; without it, only georisk is timed.
"""

import os
import tempfile
from pathlib import Path

import case
import openquake_peer
from measure import RUN, measure, show

PEER_EVENTS = 100  # it factors the correlation anew for each, so more would take hours


def main(scratch: Path) -> None:
    inventory, costs = case.assets(5000, classes=1), {}
    for events in (PEER_EVENTS, 25_000, 50_000, 100_000):
        case.write_study(scratch / str(events), inventory, events=events)
    measure(RUN, scratch / str(PEER_EVENTS))  # compiles the kernels
    for events in (PEER_EVENTS, 25_000, 50_000, 100_000):
        costs[events] = show(f"5,000 assets x {events:,} events", measure(RUN, scratch / str(events)))
    alone = show("5,000 assets x 100,000 events, one worker", measure([*RUN, "--workers", "1"], scratch / "100000"))
    for events in (25_000, 50_000, 100_000):
        each_ms = 1000 * (costs[events].wall_s - costs[PEER_EVENTS].wall_s) / (events - PEER_EVENTS)
        print(f"{each_ms:.3f} ms an event beyond the start, at {events:,}")

    if "OQ_VENV" not in os.environ:
        print("OQ_VENV is not set, so OpenQuake was not run.")
        return
    venv = Path(os.environ["OQ_VENV"])
    start, few = openquake_peer.run(venv, scratch / "warm-up", inventory[:200], 20, event_set=True)
    peer, found = openquake_peer.run(venv, scratch / "peer", inventory, PEER_EVENTS, event_set=True)
    show(f"OpenQuake {found['version']}, 200 assets x {few['events']} events", start)
    show(f"OpenQuake {found['version']}, 5,000 assets x {found['events']} events", peer)
    ratio = (peer.wall_s - start.wall_s) / found["events"] / (alone.wall_s / 100_000)
    print(f"In one process, and without OpenQuake's start, georisk is {ratio:,.0f} times as fast for each event")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
