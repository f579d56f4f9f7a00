"""What hazards share whose shaking comes from ground-motion models: the models, and the soil."""

from collections.abc import Sequence

import numpy as np

from georisk.arrays import Floats
from georisk.engine.hazards.base import Ground, Hazard
from georisk.errors import Findings, InputError
from georisk.fragility.curves import Source
from georisk.hazard import gmm
from georisk.imt import Imt
from georisk.inventory.sites import Points
from georisk.readers.files import Files
from georisk.readers.raster import sample_raster
from georisk.sheet import Sheet
from georisk.study.hazard import HazardTable

VS30_LIMITS = (50.0, 5000.0)
_VIA_OPENQUAKE = "coefficients as tabulated in OpenQuake"
RUPTURE_AREA = Source("Rupture area", f"Wells and Coppersmith (1994); {_VIA_OPENQUAKE}", "one_source")


class ModelledHazard(Hazard):
    def __init__(self, spec: HazardTable, files: Files, findings: Findings) -> None:
        self.spec, self.findings = spec, findings
        self.models = [gmm.model(name) for name in spec.weights]
        self.raster = None
        with findings.collecting():
            if isinstance(spec.vs30, str) and len(spec.vs30) < 4:
                raise InputError(
                    f"hazard.vs30: found {spec.vs30!r}. Give a number in m/s, unquoted, or a raster's path."
                )
            if isinstance(spec.vs30, str):
                self.raster = files.find(spec.vs30)
            elif spec.vs30 is not None and not VS30_LIMITS[0] <= spec.vs30 <= VS30_LIMITS[1]:
                raise InputError(
                    "hazard.vs30: found {:g}. It must be from {:g} to {:g} m/s.".format(spec.vs30, *VS30_LIMITS)
                )

    def soil(self, sheet: Sheet, points: Points) -> Ground:
        vs30 = sheet.numbers("vs30", low=VS30_LIMITS[0], high=VS30_LIMITS[1], unit="m/s")[points.asset]
        lacking = np.isnan(vs30)
        vs30[lacking] = self._study_vs30(points.lon[lacking], points.lat[lacking])
        unknown = points.any_of(np.isnan(vs30), len(sheet))
        if self.raster is not None:
            sheet.skip(unknown, "{} has no vs30 of {:g} to {:g} m/s at its place".format(self.spec.vs30, *VS30_LIMITS))
        elif self.spec.vs30 is None and not sheet.has("vs30"):
            sheet.findings.problem(sheet.missing("vs30", "Add it, or give vs30 in [hazard] as a number or a raster."))
        elif self.spec.vs30 is None:
            sheet.skip(unknown, "its vs30 is empty, and [hazard] gives none")
        measured = np.nan_to_num(sheet.flags("vs30_measured"), nan=self.spec.vs30_measured)[points.asset]
        return {"vs30": vs30, "vs30measured": measured}

    def _study_vs30(self, lon: Floats, lat: Floats) -> Floats:
        if self.raster is None or not len(lon):
            return np.full(len(lon), self.spec.vs30 if isinstance(self.spec.vs30, float) else np.nan)
        vs30 = sample_raster(self.raster, str(self.spec.vs30), lon, lat)
        return np.where((vs30 >= VS30_LIMITS[0]) & (vs30 <= VS30_LIMITS[1]), vs30, np.nan)

    def require(self, imt: Imt) -> None:
        for model in self.models:
            model.coefficients(imt)

    @property
    def model_names(self) -> str:
        weights = self.spec.weights
        return " + ".join(f"{weight:g} {name}" if len(weights) > 1 else name for name, weight in weights.items())

    def assumptions(self, imts: Sequence[Imt]) -> list[str]:
        soil = f"read from {self.spec.vs30}" if self.raster else f"{self.spec.vs30:g} m/s" if self.spec.vs30 else ""
        drawn = ", one model drawn by weight for each field" * (len(self.spec.weights) > 1)
        return [
            f"Shaking ({', '.join(map(str, imts))}) follows {self.model_names}{drawn}, with its full scatter.",
            f"Soil stiffness (vs30) is each asset's own{f' where it has one, else {soil}' if soil else ''}. "
            "Basin and topographic effects are not modelled.",
        ]

    def sources(self) -> list[Source]:
        return [Source("Ground motion", f"{model.source}; {_VIA_OPENQUAKE}", "one_source") for model in self.models]
