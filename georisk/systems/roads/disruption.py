"""Runs a network through the phases of many samples. Each distinct state is solved once."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from georisk.arrays import Floats, Ints
from georisk.systems.roads.performance import Indicators, Performance, State
from georisk.systems.roads.recovery import Phases, Recovery

_BATCH = 256


@dataclass(frozen=True)
class Course:
    """What each sample goes through, in the intervals between ``days``."""

    days: Floats
    state: Ints  # (samples, intervals)
    values: Floats  # (states, indicators)
    is_intact: np.ndarray  # of each state

    def of(self, indicator: str) -> Floats:
        return self.values[:, Indicators._fields.index(indicator)][self.state]

    def over_time(self, indicator: str) -> Floats:
        return (self.of(indicator) * np.diff(self.days)).sum(axis=1)

    @property
    def days_to_recover(self) -> Floats:
        return (~self.is_intact[self.state] * self.days[1:]).max(axis=1)


class Tallies:
    """Weighted sums over the samples: of the first phase, or of days."""

    def __init__(self, links: int, zones: int, nodes: int) -> None:
        self.closed, self.days_closed, self.cut_off, self.days_cut_off, self.flow = np.zeros((5, links))
        self.isolated, self.days_isolated = np.zeros((2, zones))
        self.served, self.no_access, self.access_min = np.zeros((3, nodes))
        self.disrupted = 0.0  # the weight of the samples in which some link starts below its capacity

    def add(self, state: State, closed: Ints, at_first: float, days: float, with_flow: bool) -> None:
        cut_off = np.flatnonzero(state.cut_off)
        self.days_closed[closed] += days
        self.days_cut_off[cut_off] += days
        self.days_isolated += days * state.isolated
        if not at_first:
            return
        self.closed[closed] += at_first
        self.cut_off[cut_off] += at_first
        self.isolated += at_first * state.isolated
        if with_flow and state.flow is not None:
            self.flow += at_first * state.flow
        if state.access_min is not None:
            served = np.isfinite(state.access_min)
            self.no_access += at_first * ~served
            self.served += at_first * with_flow * served
            self.access_min += at_first * with_flow * np.where(served, state.access_min, 0)
        self.disrupted += at_first * with_flow


class Disruption:
    """Every state starts from the intact solution, so its result does not depend on what was solved before."""

    def __init__(self, performance: Performance, recovery: Recovery, workers: int) -> None:
        self.performance, self.recovery, self.workers = performance, recovery, workers
        self.known: dict[int, Indicators] = {}

    def course(self, states: csr_array, tell: Callable[[int, int], None] | None = None) -> Course:
        phases = self.recovery.phases(states)
        new = np.flatnonzero([key not in self.known for key in phases.keys.tolist()])
        for _ in self._solve(phases, new, tell):
            pass
        return self._course(phases)

    def in_detail(
        self, states: csr_array, weights: Floats, tell: Callable[[int, int], None], *, given_damage: bool
    ) -> tuple[Course, Tallies]:
        """With ``given_damage``, flows and times are tallied only over the samples that lose some capacity."""
        phases, performance = self.recovery.phases(states), self.performance
        count, network = len(phases.keys), performance.network
        at_first = np.bincount(phases.state[:, 0], weights, count)
        days = np.bincount(phases.state.ravel(), np.outer(weights, np.diff(self.recovery.days)).ravel(), count)
        tallies = Tallies(len(network.links), len(performance.zones.node), len(network.nodes))
        for number, state in self._solve(phases, np.arange(count), tell):
            link, share = phases.reduced(number)
            counts = not given_damage or bool(phases.keys[number])
            tallies.add(state, link[share == 0], float(at_first[number]), float(days[number]), counts)
        return self._course(phases), tallies

    def _course(self, phases: Phases) -> Course:
        values = np.array([self.known[key] for key in phases.keys.tolist()])
        return Course(self.recovery.days, phases.state, values, phases.keys == 0)

    def _solve(
        self, phases: Phases, wanted: Ints, tell: Callable[[int, int], None] | None
    ) -> Iterator[tuple[int, State]]:
        def solve(number: int) -> State:
            link, share = phases.reduced(number)
            link_share = np.ones(len(self.performance.network.links))
            link_share[link] = share
            return self.performance.state(link_share)

        pool = ThreadPoolExecutor(self.workers)
        try:
            for start in range(0, len(wanted), _BATCH):  # so that few whole states are ever held
                batch = wanted[start : start + _BATCH].tolist()
                for done, (number, state) in enumerate(zip(batch, pool.map(solve, batch), strict=True), start + 1):
                    self.known[int(phases.keys[number])] = state.indicators
                    yield number, state
                    if tell:
                        tell(done, len(wanted))
        finally:
            pool.shutdown(cancel_futures=True)
