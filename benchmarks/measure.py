"""Wall time and peak memory of a whole process. Needs Linux."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

GEORISK = Path(sys.executable).with_name("georisk")
RUN = [GEORISK, "run", "study.toml", "--out", "out", "--overwrite", "--no-report"]


class Cost(NamedTuple):
    wall_s: float
    cpu_s: float
    peak_gb: float


def measure(command: Sequence[str | Path], folder: Path, environment: dict[str, str] | None = None) -> Cost:
    with tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, env=os.environ | (environment or {}), stdout=log, stderr=log)
        _, status, usage = os.wait4(child.pid, 0)
        wall_s = time.perf_counter() - start
        if status:
            log.seek(0)
            raise SystemExit(f"{command[0]} failed:\n{log.read()[-3000:]}")
    return Cost(wall_s, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e9)


def median_of(runs: int, command: Sequence[str | Path], folder: Path) -> Cost:
    return sorted(measure(command, folder) for _ in range(runs))[runs // 2]


def show(label: str, cost: Cost) -> Cost:
    print(f"{label:<58} {cost.wall_s:7.2f} s  {cost.cpu_s:7.2f} s CPU  {cost.peak_gb:5.2f} GB", flush=True)
    return cost
