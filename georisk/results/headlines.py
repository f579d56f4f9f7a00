"""The few figures that sum a run up, worded once for the terminal, the report and QGIS."""

from collections.abc import Iterator
from statistics import NormalDist
from typing import Any, TypedDict

import numpy as np
import pandas as pd

from georisk.errors import counted
from georisk.fragility.curves import ALL_STATES
from georisk.results.themes import compact, spaced

COST, REPAIRS, DAMAGED = "Repair cost", "Leaks and breaks", "Moderate damage or worse"
ANNUAL_COST, COST_ONCE_IN = "Average annual loss", "Loss exceeded once in {} years"
ANNUAL_REPAIRS, ANNUAL_DAMAGED = "Leaks and breaks a year", "Cases of moderate damage or worse a year"
# Total: its title in a scenario, and in an event set.
_ROADS = {
    "etc": ("Traffic cost", "Traffic cost a year"),
    "tnc": ("Repair and traffic cost", "Repair and traffic cost a year"),
    "cut_off_km": ("Length closed or cut off", "Length closed or cut off a year"),
}
TITLES = (
    *(title for pair in _ROADS.values() for title in pair),
    COST,
    REPAIRS,
    DAMAGED,
    ANNUAL_COST,
    COST_ONCE_IN,
    ANNUAL_REPAIRS,
    ANNUAL_DAMAGED,
)
Z_90 = NormalDist().inv_cdf(0.95)
DAMAGED_COLUMNS = [f"n_{state}" for state in ALL_STATES[2:]]


class Headline(TypedDict):
    layer: str | None
    title: str
    expected: str
    unit: str
    of: int | None  # the number of assets, where the figure counts some of them
    low: str  # 5% and 95% of the sampled totals; in an event set, the 90% confidence interval of the figure
    high: str


def headlines(summary: dict[str, Any], samples: pd.DataFrame) -> list[Headline]:
    if "event_set" in summary:
        return _annual(summary)
    found = []
    if loss := summary["totals"]["loss"]:
        low, high = (compact(loss["quantiles"][level], 2) for level in ("0.05", "0.95"))
        cost, currency = compact(loss["expected"]), summary["settings"]["currency"]
        found.append(Headline(layer=None, title=COST, expected=cost, unit=currency, of=None, low=low, high=high))
    for name, layer in summary["layers"].items():
        for title, columns, of in ((REPAIRS, ["leaks", "breaks"], None), (DAMAGED, DAMAGED_COLUMNS, layer["assessed"])):
            if columns[0] in layer["totals"]:
                sampled = samples.loc[samples["layer"] == name, columns].to_numpy(float).sum(axis=1)
                low, high = map(count, np.quantile(sampled, [0.05, 0.95], method="inverted_cdf"))
                expected = count(sum(layer["totals"][column]["expected"] for column in columns))
                found.append(Headline(layer=name, title=title, expected=expected, unit="", of=of, low=low, high=high))
    for title, unit, total in _of_roads(summary):
        low, high = (compact(total["quantiles"][level], 2) for level in ("0.05", "0.95"))
        found.append(
            Headline(
                layer="roads", title=title, expected=compact(total["expected"]), unit=unit, of=None, low=low, high=high
            )
        )
    return found


def _of_roads(summary: dict[str, Any]) -> Iterator[tuple[str, str, dict[str, Any]]]:
    is_annual = "event_set" in summary
    for key, titles in _ROADS.items():
        if total := summary.get("roads", {}).get("totals", {}).get("annual_" * is_annual + key):
            yield titles[is_annual], "km" if key.endswith("km") else summary["settings"]["currency"], total


def _annual(summary: dict[str, Any]) -> list[Headline]:
    def line(layer: str | None, title: str, unit: str, value: float, low: float, high: float) -> Headline:
        return Headline(
            layer=layer, title=title, expected=compact(value), unit=unit, of=None, low=compact(low), high=compact(high)
        )

    def mean(total: dict[str, Any]) -> tuple[float, float, float]:
        margin = Z_90 * total["standard_error"]
        return total["expected"], max(total["expected"] - margin, 0), total["expected"] + margin

    found, currency = [], summary["settings"]["currency"]
    if loss := summary["totals"]["annual_loss"]:
        found.append(line(None, ANNUAL_COST, currency, *mean(loss)))
        for row in (row for row in loss["return_periods"] if row["value"] is not None):
            found.append(line(None, COST_ONCE_IN.format(row["years"]), currency, row["value"], row["low"], row["high"]))
    for name, layer in summary["layers"].items():
        for title, key in ((ANNUAL_REPAIRS, "annual_repairs"), (ANNUAL_DAMAGED, "rate_moderate")):
            if key in layer["totals"]:
                found.append(line(name, title, "", *mean(layer["totals"][key])))
    return found + [line("roads", title, unit, *mean(total)) for title, unit, total in _of_roads(summary)]


def count(value: float | None) -> str:
    """Write an expected number of assets or repairs.

    >>> [count(value) for value in (3, 16.84, 1234.5, None)]
    ['3', '16.8', '1\\xa0234', '–']
    """
    if value is None or np.isnan(value):
        return "–"
    return spaced(f"{value:,.0f}") if value >= 100 or value == round(value) else f"{value:.1f}"


def scenario_line(summary: dict[str, Any]) -> str:
    settings = summary["settings"]
    fields = spaced(counted(settings["samples"], "field"))
    fields += " each" * ("event_set" in summary or "return_period" in summary)
    return f"{summary['hazard']['line']} · correlation {settings['hazard']['correlation']} · {fields}"
