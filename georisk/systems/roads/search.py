"""Finds the set of measures that avoids most loss within a budget, where measures interact."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from georisk.arrays import Bools, Floats

MOST_TRIALS = 600
_LEAST_POOL = 16


def best_scheme(
    benefit: Callable[[Bools], float],
    cost: Floats,
    budget: float,
    alone: Floats,
    last: Floats,
    starts: Sequence[Bools] = (),
) -> Bools:
    """``alone`` is each measure's benefit by itself, and ``last`` what it adds to all the others.

    Bridges in series show their worth only in the second, and those in parallel only in the first. Knapsacks on
    these give the starts; each is then improved by the moves that its own marginal benefits favour.
    """
    budget *= 1 + 1e-12
    promise = np.maximum(alone, last)
    ranked = np.argsort(-promise / np.maximum(cost, 1e-300), kind="stable")
    ranked = ranked[((cost <= budget) & (promise > 0))[ranked]]
    pool = np.zeros(len(cost), bool)
    pool[ranked[: max(_LEAST_POOL, np.searchsorted(np.cumsum(cost[ranked]), 3 * budget) + 1)]] = True
    tried: dict[bytes, float] = {}

    def value(scheme: Bools) -> float:
        if scheme.tobytes() not in tried:
            tried[scheme.tobytes()] = benefit(scheme)
        return tried[scheme.tobytes()]

    def best_of(schemes: Iterable[Bools]) -> Bools:
        return max((scheme for scheme in schemes if cost @ scheme <= budget), key=lambda s: (value(s), -cost @ s))

    def improve(scheme: Bools) -> Bools:
        while len(tried) < MOST_TRIALS:
            flips = [scheme ^ (np.arange(len(cost)) == at) for at in np.flatnonzero(pool | scheme)]
            margin = np.zeros(len(cost))
            margin[pool | scheme] = [value(flip) - value(scheme) for flip in flips]
            margin[scheme] *= -1
            # Forcing each measure in or out, and refilling the budget, reaches swaps of any size.
            moves = [_knapsack(gain, cost, budget) for gain in (margin, (margin + pool * last) / 2)]
            for at in np.flatnonzero(pool | scheme):
                moves.append(
                    _knapsack(np.where(np.arange(len(cost)) == at, 0, margin), cost, budget - cost[at] * ~scheme[at])
                )
                moves[-1][at] = ~scheme[at]
            if (better := best_of([scheme, *flips, *moves])) is scheme:
                break
            scheme = better
        return scheme

    first = [_knapsack(pool * gain, cost, budget) for gain in (alone, last, alone + last)]
    first += [scheme for scheme in starts if cost @ scheme <= budget]
    return best_of([improve(scheme) for scheme in sorted(first, key=value, reverse=True)])


def _knapsack(gain: Floats, cost: Floats, budget: float) -> Bools:
    chosen, useful = np.zeros(len(cost), bool), np.flatnonzero((gain > 0) & (cost <= budget))
    if cost[useful].sum() <= budget:
        chosen[useful] = True
    elif len(useful):
        within = LinearConstraint(cost[useful] / budget, ub=1)
        found = milp(
            -gain[useful] / gain.max(),
            constraints=within,
            integrality=1,
            bounds=Bounds(0, 1),
            options={"node_limit": 1000},
        )
        chosen[useful] = found.x > 0.5
    return chosen & (cost @ chosen <= budget)  # the solver's tolerance can let it pass the budget
