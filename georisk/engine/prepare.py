"""Reads and checks everything that a study names. Nothing is sampled here."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import geopandas as gpd
import numpy as np

from georisk.arrays import Bools, Floats
from georisk.engine.failure import GroundFailure
from georisk.engine.hazards import open_hazard
from georisk.engine.hazards.base import Ground, Hazard
from georisk.errors import Findings, InputError, counted
from georisk.fragility.curves import AssetClass
from georisk.fragility.pipes import repair_models
from georisk.hazard import correlation
from georisk.hazard.schedule import Schedule
from georisk.imt import PGD, Imt
from georisk.inventory import sites
from georisk.inventory.pipelines import Pipelines, read_pipelines
from georisk.inventory.structures import Structures, read_structures
from georisk.readers.assets import read_assets
from georisk.readers.context import read_backdrop, read_zones
from georisk.readers.files import Files
from georisk.readers.fragility import read_classes
from georisk.readers.rows import Rows
from georisk.readers.study import read_study
from georisk.sheet import Sheet
from georisk.study.schema import AssetsTable, Study

StudyLike = Study | str | PathLike[str]


@dataclass(frozen=True)
class Layer:
    spec: AssetsTable
    rows: Rows
    assets: Structures | Pipelines
    value: Floats
    points: sites.Points  # of the assets that are assessed
    ground: Ground
    failing_ground: Ground | None  # what ground failure depends on, if the layer's assets feel it
    shaking_only: Bools  # rows that ground failure could damage, but for which it is not wholly known


@dataclass(frozen=True)
class Prepared:
    study: Study
    hazard: Hazard
    schedule: Schedule
    failure: GroundFailure | None
    imts: list[Imt]
    layers: list[Layer]
    context: dict[str, gpd.GeoDataFrame]
    files: Files
    findings: Findings


def prepare(source: StudyLike, *, samples: int | None = None, seed: int | None = None) -> Prepared:
    """Return the checked study, or raise one InputError with all of its problems."""
    findings = Findings()
    if isinstance(source, Study):
        study, files = source, Files(Path.cwd())
    else:
        path = Files(Path.cwd()).find(str(source))
        files = Files(path.parent)
        study = read_study(files.find(path.name), path.name, findings)
    overrides = {key: value for key, value in (("samples", samples), ("seed", seed)) if value is not None}
    if not findings.problems:
        with findings.collecting():
            study = Study(**{**dict(study), **overrides})

    hazard = failure = None
    if study.hazard is not None:
        with findings.collecting():
            hazard = open_hazard(study.hazard, files, findings)
            if study.hazard.ground_failure is not None:
                failure = GroundFailure(study.hazard, study.hazard.ground_failure, files, findings)
    library = read_classes(study.fragility, files, findings)
    layers = []
    for spec in study.assets:
        with findings.collecting():
            layers += _prepare_layer(spec, library, hazard, failure, files, findings)
    for sheet in (layer.rows.sheet for layer in layers):
        if sheet.currency and sheet.currency.casefold() != study.currency.casefold():
            findings.problem(
                f"{sheet.source}: its costs are in {sheet.currency}, and the study's are in {study.currency}. "
                f'Nothing is converted, so set currency = "{sheet.currency}".'
            )
    context = {}
    with findings.collecting():
        if study.zones is not None:
            context["zones"] = read_zones(study.zones, files, findings)
    with findings.collecting():
        if study.report.backdrop is not None:
            context["backdrop"] = read_backdrop(study.report.backdrop, files, findings)

    imts = sorted({imt for layer in layers if len(layer.points.asset) for imt in _shaking_for(layer.assets, failure)})
    schedule = None
    if hazard is not None:
        with findings.collecting():
            hazard.require_near()
            schedule = hazard.schedule(study.seed, study.samples)
            if failure is not None:
                failure.vet(schedule.magnitudes)
    if findings.problems or hazard is None or schedule is None:
        raise InputError(*findings.problems)
    if not any(len(layer.points.asset) for layer in layers):
        raise InputError(" ".join(["No asset can be assessed.", *findings.warnings]))
    if not imts:  # a given displacement is all that the assets feel; the results still show some shaking
        imts = [hazard.any_measure()]
    for caveat in correlation.caveats(study.hazard.correlation, imts):
        findings.warn(caveat)
    if failure is not None and all(layer.failing_ground is None for layer in layers):
        findings.warn("Ground failure changes nothing here: no asset on ground that it covers has curves on PGD.")
        failure = None
    cited = dict.fromkeys(source for layer in layers for source in layer.assets.sources)
    cited |= dict.fromkeys(failure.sources() if failure else [])
    if unverified := [source.topic for source in cited if source.status == "unverified"]:
        findings.warn(
            f"Unverified figures are in use; check them before relying on the results: {'; '.join(unverified)}."
        )
    return Prepared(study, hazard, schedule, failure, imts, layers, context, files, findings)


def _shaking_for(assets: Structures | Pipelines, failure: GroundFailure | None) -> set[Imt]:
    return assets.imts - {PGD} | (failure.imts if failure and PGD in assets.imts else set())


def _prepare_layer(
    spec: AssetsTable,
    library: dict[str, AssetClass],
    hazard: Hazard | None,
    failure: GroundFailure | None,
    files: Files,
    findings: Findings,
) -> list[Layer]:
    """Return the layer; or nothing, once it is checked, if there is no sound hazard to put it under."""
    rows = read_assets(spec, files, findings)
    sheet = rows.sheet
    shapes = sites.to_lon_lat(rows.geometry, sheet)
    is_pipeline, is_line = spec.kind == "pipeline", spec.kind in ("pipeline", "road")
    points = sites.pieces(shapes, sheet, spec.piece_length_m) if is_line else sites.single_sites(shapes, sheet)
    ground = None
    if hazard is not None:
        with findings.collecting():
            ground = hazard.ground(sheet, points)
    value = sheet.numbers("value", low=0)
    failing, unknown_ground = failure.ground(sheet, points) if failure else ({}, np.ones(len(sheet), bool))
    assets: Structures | Pipelines
    if is_pipeline:
        assets = read_pipelines(
            sheet, repair_models()[spec.repair_model], spec.classes, spec.joints, failure is not None
        )
    else:
        assets = read_structures(sheet, spec.kind, points, library, spec.classes, ~unknown_ground)
    if hazard is None or ground is None:
        return []
    imts = sorted(_shaking_for(assets, failure))
    unavailable = Findings()
    for imt in imts:
        with unavailable.collecting():
            hazard.require(imt)
    unavailable.raise_problems()
    hazard.vet(sheet, points, ground, imts)
    if isinstance(assets, Structures):
        assets = assets.only(sheet.usable)
    shaking_only = (unknown_ground if isinstance(assets, Pipelines) else assets.shaking_only) & sheet.usable
    _note_shaking_only(sheet, shaking_only, failure)
    kept = sheet.usable[points.asset]
    points, ground = points.take(kept), {name: values[kept] for name, values in ground.items()}
    price, cost = ("repair_cost", assets.repair_cost) if isinstance(assets, Pipelines) else ("value", value)
    if sheet.has(price):
        sheet.note(np.isnan(cost), f"{price} is empty, so its loss is unknown and is left out of the totals")
    elif sheet.usable.any():
        findings.warn(f"{sheet.source} has no {price} column or default, so its loss is unknown.")
    failing_ground = {name: values[kept] for name, values in failing.items()} if PGD in assets.imts else None
    return [Layer(spec, rows, assets, value, points, ground, failing_ground, shaking_only)]


def _note_shaking_only(sheet: Sheet, exposed: Bools, failure: GroundFailure | None) -> None:
    if failure is not None:
        sheet.note(exposed, "the ground-failure input does not cover all of it, so that cause is left out there")
    elif exposed.any():
        sheet.findings.warn(
            f"{sheet.source}: {counted(int(exposed.sum()), 'asset')} can also be damaged by ground failure, but "
            "only shaking is assessed, as the study has no [hazard.ground_failure]."
        )
