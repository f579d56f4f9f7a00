"""Assembles a finished simulation into layers, samples and a summary."""

from functools import partial
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd

from georisk.arrays import Floats
from georisk.damage.base import Drawn, Expected
from georisk.engine import summary, tables
from georisk.engine.annual import Annual
from georisk.engine.blocks import Simulation
from georisk.engine.curve_table import curve_table
from georisk.engine.hazards.event_set import EventSet
from georisk.engine.prepare import Layer, Prepared
from georisk.engine.single import Single
from georisk.fragility.curves import ALL_STATES
from georisk.hazard.schedule import Schedule
from georisk.hazard.shaking import Shaking
from georisk.inventory.pipelines import Pipelines
from georisk.results.headlines import headlines, scenario_line
from georisk.results.outcome import Outcome
from georisk.results.themes import chances, themes

_COUNTS = (*(f"n_{state}" for state in ALL_STATES), "leaks", "breaks")


def gather(prepared: Prepared, simulation: Simulation, drawn: dict[str, Drawn]) -> Outcome:
    reading: Single | Annual
    if isinstance(prepared.hazard, EventSet):
        reading = Annual(prepared, prepared.hazard, simulation, drawn)
    else:
        reading = Single(prepared, {name: s.median for name, s in simulation.shaking.items() if isinstance(s, Shaking)})
    layers, described, curves = {}, {}, []
    for layer in prepared.layers:
        name = layer.spec.name
        curves_id, rows = curve_table(layer)
        curves += rows
        mean = simulation.damage[name].expected(drawn[name].tally) if name in drawn else None
        sampled = drawn[name].totals if name in drawn else {}
        layers[name], described[name] = _gather_layer(layer, prepared, reading, mean, sampled, curves_id)
    priced = [name for name in sorted(layers) if described[name]["totals"][reading.loss]]
    losses: dict[str | None, Floats] = {name: drawn[name].totals["loss"] for name in priced}
    loss = None
    if priced:
        losses = {None: np.sum(list(losses.values()), axis=0), **losses}
        loss = reading.statistics(
            losses[None], sum(described[name]["totals"][reading.loss]["expected"] for name in priced)
        )
    record = summary.header(prepared) | {"totals": {reading.loss: loss}, "layers": described}

    context, further = reading.finish(record, losses)
    context |= prepared.context
    if "zones" in context:
        context["zones"] = _zone_layer(context["zones"], described)
        record["zones"] = {
            "themes": themes(
                context["zones"].drop(columns=list(Annual.structure_columns), errors="ignore"),
                [],
                prepared.study.currency,
            )
        }
    samples = _samples(list(layers), drawn, prepared.schedule)
    record |= {"scenario": scenario_line(record), "headlines": headlines(record, samples)}
    all_curves = pd.concat(curves, ignore_index=True) if curves else None
    median_at = partial(prepared.hazard.median_at, prepared.imts)
    return Outcome(layers, record, samples, further, context, all_curves, median_at)


def _gather_layer(
    layer: Layer,
    prepared: Prepared,
    reading: Single | Annual,
    mean: Expected | None,
    sampled: dict[str, np.ndarray],
    curves_id: Floats,
) -> tuple[gpd.GeoDataFrame, dict[str, Any]]:
    sheet, expected = layer.rows.sheet, reading.expected(mean) if mean else None
    zone = tables.zone_of_points(layer, prepared) if mean else None
    ours = tables.our_columns(layer, reading, expected, zone)
    if isinstance(layer.assets, Pipelines):
        ours.insert(len(ours.columns) - 1, "k_used", np.where(sheet.usable, layer.assets.k, np.nan))
        if layer.assets.ground_k is not None:
            ours.insert(len(ours.columns) - 1, "k2_used", np.where(sheet.usable, layer.assets.ground_k, np.nan))
    else:
        ours.insert(len(ours.columns) - 1, "curves_id", pd.array(curves_id, dtype="Int64"))
    of_points = pd.DataFrame(expected.of_points if expected else {})
    if "leaks" in sampled:
        sampled = {**sampled, "repairs": sampled["leaks"] + sampled["breaks"]}
    totals = {key: reading.statistics(values, of_points[key].sum()) for key, values in reading.sampled(sampled).items()}
    described = {
        "kind": layer.spec.kind,
        "assets": len(sheet),
        "assessed": int(sheet.usable.sum()),
        "with_loss": int(ours[reading.loss].notna().sum()),
        "totals": {reading.loss: None} | totals,
        "by_class": summary.grouped(layer, of_points, "class", layer.assets.classes[layer.points.asset]),
        "by_zone": [] if zone is None else summary.grouped(layer, of_points, "zone", zone),
        "chances": chances(ours),
        "themes": themes(ours, prepared.imts, prepared.study.currency, reading.return_periods),
    }
    return tables.join_input(layer, ours), described


def _zone_layer(zones: gpd.GeoDataFrame, described: dict[str, Any]) -> gpd.GeoDataFrame:
    rows = pd.DataFrame([row for layer in described.values() for row in layer["by_zone"]])
    annual = ["annual_loss", "annual_repairs", "annual_leaks", "annual_breaks", *Annual.structure_columns]
    sums = (
        rows.set_index("zone")
        .filter(["loss", "repairs", *_COUNTS, *annual])
        .astype(float)
        .groupby("zone")
        .sum(min_count=1)
    )
    return zones.join(sums, on="zone")


def _samples(names: list[str], drawn: dict[str, Drawn], schedule: Schedule) -> pd.DataFrame:
    """Return a row for each sample and layer. A count that a layer does not have is empty."""
    count = schedule.samples
    sample = np.repeat(np.arange(count), len(names))
    table = pd.DataFrame(
        {
            "sample": sample,
            "event": sample // schedule.per_event,
            "weight": schedule.weight_of(sample),
            "layer": pd.array(names, dtype="str").take(np.tile(np.arange(len(names)), count)),
        }
    )
    for column in ("loss", *_COUNTS):
        values = np.full((count, len(names)), np.nan)
        for at, name in enumerate(names):
            if name in drawn and column in drawn[name].totals:
                values[:, at] = drawn[name].totals[column]
        table[column] = values.ravel() if column == "loss" else pd.array(values.ravel(), dtype="Int64")
    return table
