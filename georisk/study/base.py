"""What the tables of a study have in common."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

FilePath = Annotated[str, BeforeValidator(lambda value: str(value) if isinstance(value, Path) else value)]
Cell = str | bool | int | float


class Table(BaseModel):
    model_config = ConfigDict(
        extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True, validate_assignment=True, defer_build=True
    )


def listed(value: Any) -> Any:
    return list(value) if isinstance(value, list | tuple) else [value]


class LayerTable(Table):
    """Where a layer comes from: a file, or in Python a GeoDataFrame."""

    path: FilePath | None = None
    data: Any = Field(None, exclude=True, repr=False)
    layer: str | None = None
    crs: str | None = None
    encoding: str | None = None

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if (self.path is None) == (self.data is None):
            raise ValueError("Give the path of the layer's file (or in Python, a GeoDataFrame as data).")
        return self


class RowsTable(LayerTable):
    """A layer whose columns are read by our names."""

    columns: dict[str, str] = {}
    defaults: dict[str, Cell] = {}
    where: dict[str, Annotated[list[Cell], BeforeValidator(listed)]] = {}
    units: dict[str, str] = {}
    decimal: Literal[".", ","] | None = None


class RasterTable(Table):
    path: FilePath | None = None
    value: float | None = Field(None, ge=0)
    unit: str | None = None
    sigma: float = Field(0, ge=0, le=3)

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if (self.path is None) == (self.value is None):
            raise ValueError("Give the path of a raster, or a uniform value.")
        return self


def _as_raster(given: Any) -> Any:
    return {"value": given} if isinstance(given, int | float) else {"path": given} if isinstance(given, str) else given


Raster = Annotated[RasterTable, BeforeValidator(_as_raster)]
