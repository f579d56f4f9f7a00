"""The keys of a study file. docs/study-file.md describes each."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    ValidationError,
    field_validator,
    model_validator,
)

from georisk.errors import InputError
from georisk.study.base import FilePath, LayerTable, RowsTable, Table, listed
from georisk.study.hazard import HazardTable
from georisk.study.messages import describe

DEFAULT_SAMPLES, MOST_SAMPLES = 1000, 10_000_000
RESERVED_LAYERS = ("rupture", "sources", "zones", "backdrop", "curves", "layer_styles")

Kind = Literal["bridge", "tunnel", "pipeline", "tank", "road", "quay", "crane", "substation", "building", "other"]


def _layer_name(name: str) -> str:
    if not re.fullmatch(r"[^\W_][^\x00-\x1f/\\|]{0,79}", name) or name != name.strip():
        raise ValueError("A name starts with a letter or digit, has at most 80 characters, and none of / \\ |.")
    if name.casefold() in RESERVED_LAYERS or name.casefold().startswith(("gpkg", "sqlite_", "rtree_")):
        raise ValueError("The results use that name for something else. Choose another.")
    return name


class AssetsTable(RowsTable):
    name: Annotated[str, AfterValidator(_layer_name)]
    kind: Kind
    classes: dict[str, str] = {}
    joints: dict[str, str] = {}
    piece_length_m: float = Field(100, ge=1, le=10_000)
    repair_model: Literal["ALA2001", "Hazus"] = "ALA2001"


class ZonesTable(LayerTable):
    column: str = "name"


class ReportTable(Table):
    backdrop: FilePath | None = None
    credit: str = ""


class Study(Table):
    """A study, from the same keys as a study file. Relative paths start at the working directory."""

    title: str = "Seismic risk study"
    description: str = ""
    seed: int = Field(42, ge=0)
    samples: int = Field(DEFAULT_SAMPLES, ge=1, le=MOST_SAMPLES)
    currency: str = "EUR"
    fragility: Annotated[list[FilePath], BeforeValidator(listed)] = []
    hazard: HazardTable
    assets: list[AssetsTable] = Field(min_length=1)
    zones: ZonesTable | None = None
    report: ReportTable = Field(default_factory=ReportTable)

    def __init__(self, /, **keys: Any) -> None:
        try:
            super().__init__(**keys)
        except ValidationError as error:
            raise InputError(*describe(error, Study)) from None

    @model_validator(mode="after")
    def _default_samples(self) -> Self:
        if "samples" not in self.model_fields_set:  # through __dict__, so that it still counts as not given
            self.__dict__["samples"] = 1 if self.hazard.sources else DEFAULT_SAMPLES
        return self

    @field_validator("assets")
    @classmethod
    def _distinct_names(cls, tables: list[AssetsTable]) -> list[AssetsTable]:
        names = [table.name.casefold() for table in tables]
        if repeated := [table.name for table in tables if names.count(table.name.casefold()) > 1]:
            raise ValueError(f"Two layers are named {repeated[0]!r}. Give each its own name.")
        return tables
