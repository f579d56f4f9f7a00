"""The curves that each asset was given, after any modifiers, as a table for people and for plotting."""

import numpy as np
import pandas as pd
from scipy.special import ndtri

from georisk.arrays import Floats
from georisk.engine.layer import Layer
from georisk.fragility.curves import STATES
from georisk.inventory.structures import Structures

PERCENTS = (1, 2, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 98, 99)


def curve_table(layer: Layer) -> tuple[Floats, list[pd.DataFrame]]:
    """Return each asset's ``curves_id``, and the rows of the curves. Assets with equal curves share an id."""
    ids, tables, used = np.full(len(layer.rows.sheet), np.nan), [], 0
    for curves in layer.assets.curve_sets if isinstance(layer.assets, Structures) else []:
        if not curves.gives_state:
            continue
        code, _ = pd.factorize(
            pd.util.hash_pandas_object(pd.DataFrame(np.hstack([curves.medians, curves.betas])), index=False)
        )
        first = np.unique(code, return_index=True)[1]
        ids[curves.asset] = used + 1 + code
        median, beta = curves.medians[first].ravel(), curves.betas[first].ravel()
        columns = {
            "layer": layer.spec.name,
            "curves_id": np.repeat(used + 1 + np.arange(len(first)), len(curves.states)),
            "imt": [str(imt) for imt in curves.imts] * len(first),
            "unit": [imt.unit for imt in curves.imts] * len(first),
            "median_column": [f"{imt.key}_median" for imt in curves.imts] * len(first),
            "state": [STATES[state] for state in curves.states] * len(first),
            "median": median,
            "beta": beta,
        }
        if curves.irregular:
            levels = {
                f"at_{percent}": np.array([curve.level(percent / 100) for curve in curves.irregular])
                for percent in PERCENTS
            }
        else:
            levels = {f"at_{percent}": median * np.exp(beta * ndtri(percent / 100)) for percent in PERCENTS}
        tables.append(pd.DataFrame(columns | levels))
        used += len(first)
    return ids, tables
