"""All the earthquakes that a set of sources can give, each with its annual rate."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import shapely
from scipy.spatial import KDTree

from georisk.engine.hazards.base import Ground, Wording
from georisk.engine.hazards.modelled import RUPTURE_AREA, ModelledHazard
from georisk.errors import Findings, InputError, counted
from georisk.fragility.curves import Source
from georisk.geodesy import cartesian_km
from georisk.hazard import gmm
from georisk.hazard.event_shaking import EventShaking
from georisk.hazard.events import Events, allot, draw_events
from georisk.hazard.schedule import Schedule
from georisk.hazard.sources import FaultSource, SeismicSource
from georisk.imt import Imt
from georisk.inventory.sites import Points
from georisk.readers.files import Files
from georisk.readers.sources import read_sources
from georisk.results.themes import compact, spaced
from georisk.sheet import Sheet
from georisk.study.hazard import HazardTable, SourcesTable
from georisk.study.schema import MOST_SAMPLES

DEFAULT_EVENTS = 20_000
_OUTLINE_STEP_DEG = 0.01


class EventSet(ModelledHazard):
    events: Events

    def __init__(self, spec: HazardTable, table: SourcesTable, files: Files, findings: Findings) -> None:
        super().__init__(spec, files, findings)
        self.table = table
        self.layers = read_sources([table, *table.also], files, findings)
        self.all_sources = self.layers.sources
        names = {name for source in self.all_sources for name in self._names_for(source)}
        self.models = [gmm.model(name) for name in sorted(names)]
        for name, value in spec.gmm_options:
            if value and not any(name in model.defaults for model in self.models):
                findings.problem(f"{' or '.join(sorted(names))} has no option {name}. Remove it from gmm_options.")
        self.footprints = np.array([source.footprint for source in self.all_sources], object)
        outline, self.owner = shapely.get_coordinates(
            shapely.segmentize(self.footprints, _OUTLINE_STEP_DEG), return_index=True
        )
        self.outline_km = cartesian_km(*outline.T)
        self.nearest_km = np.full(len(self.all_sources), np.inf)  # from each source to any asset

    def _names_for(self, source: SeismicSource) -> list[str]:
        return [source.gmm] if source.gmm else list(self.spec.weights)

    def ground(self, sheet: Sheet, points: Points) -> Ground:
        if len(points.asset):
            reach_km, places_km = self.table.max_distance_km, cartesian_km(points.lon, points.lat)
            np.minimum.at(self.nearest_km, self.owner, KDTree(places_km).query(self.outline_km)[0])
            remote = KDTree(self.outline_km).query(places_km, eps=0.01)[0] > reach_km
            for lon in ((points.lon + 180) % 360 - 180, points.lon % 360):  # a source may cross the antimeridian
                source, point = shapely.STRtree(shapely.points(lon, points.lat)).query(self.footprints, "intersects")
                self.nearest_km[source], remote[point] = 0, False
            reason = f"no source is within {reach_km:g} km of it; check its coordinates, and the sources"
            sheet.skip(points.any_of(remote, len(sheet)), reason)
        return {"lon": points.lon, "lat": points.lat} | self.soil(sheet, points)

    def vet(self, sheet: Sheet, points: Points, ground: Ground, imts: Sequence[Imt]) -> None:
        for model in self.models:
            for limit, outside in model.out_of_range({"vs30": ground["vs30"], "mag": np.nan, "rake": 0}).items():
                text = f"outside the range of {model.name} ({limit}), so the shaking is extrapolated"
                sheet.note(points.any_of(outside, len(sheet)), text)

    def require_near(self) -> None:
        if self.table.max_distance_km < self.nearest_km.min() < np.inf:
            raise InputError(
                f"Every asset is far from the sources: the nearest is {self.nearest_km.min():,.0f} km from one. Check "
                "that longitude comes first in each layer, and check each layer's crs."
            )

    def schedule(self, seed: int, samples: int) -> Schedule:
        self.used = self.nearest_km <= self.table.max_distance_km
        if not self.used.any():  # no asset could be read, which is reported where it was found
            return Schedule(np.ones(1), np.full(1, self.all_sources[0].max_mag), samples)
        self.layers.note(~self.used, f"left out, as it is over {self.table.max_distance_km:g} km from every asset")
        sources = [source for source, used in zip(self.all_sources, self.used, strict=True) if used]
        self.rate = sum(source.rate_over(source.min_mag) for source in sources)
        wanted = DEFAULT_EVENTS if self.table.years is None else round(self.rate * self.table.years)
        counts = allot(sources, self.nearest_km[self.used], min(wanted, MOST_SAMPLES + 1))
        if (total := max(int(counts.sum()), wanted)) * samples > MOST_SAMPLES:
            raise InputError(
                f"hazard.sources: {total:,} events with {counted(samples, 'sample')} each pass the limit of "
                f"{MOST_SAMPLES:,} fields. Lower years or samples, or raise the sources' min_mag."
            )
        self.events = draw_events(sources, counts, seed)
        self._vet_events()
        return Schedule(self.events.weight, self.events.magnitude, samples)

    def _vet_events(self) -> None:
        events, row = self.events, np.flatnonzero(self.used)[self.events.source]
        inputs = {"mag": events.magnitude, "rake": events.rake, "ztor": events.ruptures.top_km}
        inputs["hypo_depth"] = events.ruptures.hypocentre[:, 2]
        for model in self.models:
            follows = np.array([model.name in self._names_for(source) for source in self.all_sources])
            for limit, outside in model.out_of_range(inputs).items():
                flagged = follows & (np.bincount(row[outside], minlength=len(follows)) > 0)
                text = f"it passes the range of {model.name} ({limit}), so its shaking is extrapolated"
                self.layers.note(flagged, text)

    def shaking(self, imts: Sequence[Imt], ground: Ground) -> EventShaking:
        spec, reach_km = self.spec, self.table.max_distance_km
        return EventShaking(imts, self.events, spec.weights, dict(spec.gmm_options), ground, spec.truncation, reach_km)

    def wording(self, imts: Sequence[Imt]) -> Wording:
        events, sources = self.events, self.events.sources
        faults = sum(isinstance(source, FaultSource) for source in sources)
        kinds = [counted(n, noun) for n, noun in ((len(sources) - faults, "area source"), (faults, "fault")) if n]
        least, most = min(source.min_mag for source in sources), max(source.max_mag for source in sources)
        size = spaced(counted(len(events), "earthquake"))
        description = (
            f"Together, {' and '.join(kinds)} give {compact(self.rate)} earthquakes a year, of magnitude {least:g} to "
            f"{most:g}. The run draws {size}, as many as in {compact(len(events) / self.rate)} years. It draws large "
            "and near ones more often than they happen, and weights each by the annual rate that it stands for."
        )
        reach_km = self.table.max_distance_km
        assumptions = [
            "Earthquakes occur independently and at steady rates, by a truncated Gutenberg-Richter law. There are no "
            "aftershocks, and assets are repaired before the next earthquake.",
            f"Earthquakes under magnitude {least:g} are left out, and none shakes a place over {reach_km:g} km away. "
            "Pipe repair rates have no threshold, so annual repairs depend on both limits.",
            *self.assumptions(imts),
        ]
        if own := sorted({source.gmm for source in sources} - {""}):
            assumptions.append(f"A source that names its own model ({', '.join(own)}) follows that one.")
        for model in self.models:
            if (fitted_km := max(model.limits.get(name, (0, 0))[1] for name in ("rjb", "rrup", "rhypo"))) < reach_km:
                assumptions.append(f"{model.name} is extrapolated beyond {fitted_km:g} km.")
        line = f"{size} from {counted(len(sources), 'source')} · ground motion {self.model_names}"
        return Wording(line=line, description=description, assumptions=assumptions)

    def sources(self) -> list[Source]:
        names = [Path(table.path or "a layer given in Python").name for table in (self.table, *self.table.also)]
        return [*super().sources(), *(Source("Seismic sources", name, "user") for name in names), RUPTURE_AREA]
