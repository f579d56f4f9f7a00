"""The keys of a study's [hazard] table."""

import math
from typing import Annotated, Any, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from georisk.errors import InputError
from georisk.hazard import correlation, gmm
from georisk.hazard.rupture import Rupture
from georisk.imt import PGD, Imt
from georisk.study.base import FilePath, Raster, RasterTable, RowsTable, Table, listed
from georisk.study.ground_failure import GroundFailureTable

_NEEDS_SIZE = "Give both magnitude and rake (-90 normal, 90 reverse, 0 strike-slip)."


def _position(value: list[float]) -> list[float]:
    if len(value) != 3 or not (-180 <= value[0] <= 360 and abs(value[1]) <= 90 and 0 <= value[2] <= 700):
        raise ValueError("Write [longitude, latitude, depth], in degrees and in km below the surface.")
    return value


def _place(value: list[float]) -> list[float]:
    if len(value) != 2 or not (-180 <= value[0] <= 360 and abs(value[1]) <= 90):
        raise ValueError("Write [longitude, latitude], in degrees.")
    return value


Position = Annotated[list[float], AfterValidator(_position)]
Place = Annotated[list[float], AfterValidator(_place)]


class RuptureTable(Table):
    path: FilePath | None = None
    magnitude: float | None = Field(None, ge=1, le=10)
    rake: float | None = Field(None, ge=-180, le=180)
    hypocentre: Position | None = None
    strike: float | None = Field(None, ge=0, le=360)
    dip: float | None = Field(None, ge=1, le=90)
    corners: list[Position] | None = Field(None, min_length=4, max_length=4)
    top_edge: list[Place] | None = Field(None, min_length=2, max_length=2)
    aspect_ratio: float = Field(1.5, ge=0.1, le=100)
    upper_depth_km: float = Field(0, ge=0)
    lower_depth_km: float | None = Field(None, gt=0)

    @model_validator(mode="after")
    def _one_geometry(self) -> Self:
        given = {
            key for key in ("hypocentre", "strike", "dip", "corners", "top_edge") if getattr(self, key) is not None
        }
        if self.path is not None:
            if given:
                raise ValueError("The file gives the geometry. Beside path, only magnitude and rake may be given.")
        elif given != {"hypocentre", "strike", "dip"} and given - {"hypocentre"} not in (
            {"corners"},
            {"top_edge", "dip"},
        ):
            raise ValueError("Give hypocentre, strike and dip together; or top_edge and dip; or corners alone.")
        elif self.magnitude is None or self.rake is None:
            raise ValueError(_NEEDS_SIZE)
        return self

    def build(self) -> Rupture:
        """Return the rupture that the keys give, where there is no file."""
        if self.magnitude is None or self.rake is None:
            raise InputError(_NEEDS_SIZE)
        hypocentre = None if self.hypocentre is None else np.array(self.hypocentre)
        if self.corners is not None:
            return Rupture.from_corners(self.magnitude, self.rake, np.array(self.corners), hypocentre)
        shape: dict[str, Any] = {
            "hypocentre": hypocentre,
            "dip_deg": self.dip,
            "upper_depth_km": self.upper_depth_km,
            "lower_depth_km": self.lower_depth_km,
        }
        if self.top_edge is not None:
            return Rupture.from_top_edge(self.magnitude, self.rake, np.array(self.top_edge), **shape)
        shape |= {"strike_deg": self.strike, "aspect_ratio": self.aspect_ratio}
        return Rupture.from_hypocentre(self.magnitude, self.rake, **shape)


class GmmOptions(Table):
    region: int = Field(0, ge=0, le=5)
    sigma_mu_epsilon: float = Field(0, ge=-5, le=5)
    c3_epsilon: float = Field(0, ge=-5, le=5)
    backarc: bool = False


class ShakeMapTable(Table):
    grid: FilePath
    uncertainty: FilePath | None = None
    sigma: float = Field(0.6, ge=0, le=3)


class SourcesTable(RowsTable):
    also: list[RowsTable] = []
    years: float | None = Field(None, ge=1)
    return_periods: Annotated[list[Annotated[int, Field(ge=1, le=1_000_000)]], BeforeValidator(listed)] = Field(
        [100, 475, 975, 2475], min_length=1, max_length=20
    )
    max_distance_km: float = Field(300, ge=10, le=1000)


class HazardTable(Table):
    gmm: str | dict[str, float] | None = None
    gmm_options: GmmOptions = Field(default_factory=lambda: GmmOptions.model_validate({}))
    correlation: str = "LothBaker2013"
    vs30: float | FilePath | None = Field(None, union_mode="left_to_right")
    vs30_measured: bool = False
    truncation: float | None = Field(None, ge=0.01)
    between_share: float = Field(0.33, ge=0, le=1)
    rupture: RuptureTable | None = None
    shakemap: ShakeMapTable | None = None
    rasters: dict[str, Raster] | None = Field(None, min_length=1)
    sources: SourcesTable | None = None
    magnitude: float | None = Field(None, ge=1, le=10)
    ground_failure: GroundFailureTable | None = None

    @model_validator(mode="before")
    @classmethod
    def _lift_from_rasters(cls, keys: Any) -> Any:
        """Two keys of [hazard.rasters] are not measures of shaking, and are kept where they act."""
        if not isinstance(keys, dict) or not isinstance(keys.get("rasters"), dict):
            return keys
        keys, rasters = dict(keys), dict(keys["rasters"])
        if "magnitude" in rasters:
            keys["magnitude"] = rasters.pop("magnitude")
        failure = keys.get("ground_failure") or {}
        if "pgd" in rasters and isinstance(failure, dict) and "displacement" not in failure:
            keys["ground_failure"] = failure | {"displacement": rasters.pop("pgd")}
        if not rasters:
            raise ValueError("[hazard.rasters] needs a measure of shaking, such as pga = 0.3.")
        return keys | {"rasters": rasters}

    @property
    def weights(self) -> dict[str, float]:
        """The models that can be drawn, by name, so that their order in the file does not matter."""
        given = {self.gmm: 1.0} if isinstance(self.gmm, str) else self.gmm or {}
        return {name: given[name] / sum(given.values()) for name in sorted(given) if given[name]}

    @field_validator("gmm")
    @classmethod
    def _known_gmm(cls, given: str | dict[str, float] | None) -> str | dict[str, float] | None:
        for name in [given] if isinstance(given, str) else given or []:
            gmm.model(name)
        if isinstance(given, dict) and not (
            math.isclose(sum(given.values()), 1, abs_tol=1.001e-3) and min(given.values()) >= 0
        ):
            raise ValueError(
                f"The weights sum to {sum(given.values()):g}. They must sum to 1, and none may be negative."
            )
        return given

    @field_validator("correlation")
    @classmethod
    def _known_correlation(cls, name: str) -> str:
        correlation.require_model(name)
        return name

    @field_validator("rasters")
    @classmethod
    def _known_measures(cls, tables: dict[str, RasterTable] | None) -> dict[str, RasterTable] | None:
        imts = [Imt.parse(key) for key in tables or ()]
        if PGD in imts or len(set(imts)) < len(imts):
            raise ValueError("Give each measure once, as pga, pgv, pgd, or a period such as sa_1p0.")
        return tables

    @model_validator(mode="after")
    def _one_hazard(self) -> Self:
        if sum(table is not None for table in (self.rupture, self.shakemap, self.rasters, self.sources)) != 1:
            raise ValueError(
                "Give exactly one of [hazard.rupture], [hazard.shakemap], [hazard.rasters] and [hazard.sources]."
            )
        if (self.rupture or self.sources) and self.gmm is None:
            what = "A rupture" if self.rupture else "An event set"
            raise ValueError(f"{what} needs gmm: one of {', '.join(sorted(gmm.models()))}.")
        if self.sources and self.ground_failure and self.ground_failure.displacement:
            raise ValueError(
                "A given displacement belongs to one earthquake, and would recur in every event of [hazard.sources]. "
                "Use liquefaction or landslides."
            )
        if self.magnitude is not None and self.rasters is None:
            raise ValueError("magnitude belongs in [hazard.rupture], or in [hazard.rasters].")
        for name, value in self.gmm_options:
            # The sources may name further models, so an event set checks its own options.
            if value and not self.sources and not any(name in gmm.model(model).defaults for model in self.weights):
                raise ValueError(
                    f"{' or '.join(self.weights) or 'A map'} has no option {name}. Remove it from gmm_options."
                )
        return self
