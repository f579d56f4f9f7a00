"""Samples a raster at points."""

import math
import warnings
from pathlib import Path

import numpy as np
import pyproj

from georisk import limits
from georisk.arrays import Floats
from georisk.errors import InputError
from georisk.geodesy import LON_LAT

_TILE_CELLS = 2048


def sample_raster(path: Path, name: str, lon: Floats, lat: Floats) -> Floats:
    """Return the first band's value in the cell of each point; NaN off the raster or on no-data."""
    import rasterio  # slow to import, and most studies need no raster
    from rasterio.windows import Window

    values = np.full(len(lon), np.nan)
    try:
        with warnings.catch_warnings(action="ignore"), rasterio.open(path) as raster:
            crs = pyproj.CRS.from_wkt(raster.crs.to_wkt()) if raster.crs else None
            if crs is None or not (crs.is_geographic or crs.is_projected):
                raise InputError(f"{name} has no coordinate system (CRS). Assign one in your GIS, and save it again.")
            block = max(math.prod(shape) for shape in raster.block_shapes or [(0,)])
            if raster.width * raster.height > limits.RASTER_CELLS or block > limits.RASTER_BLOCK_CELLS:
                raise InputError(
                    f"{name} has {raster.width:,} x {raster.height:,} cells, in blocks of {block:,}. The limits are "
                    f"{limits.RASTER_CELLS:,} and {limits.RASTER_BLOCK_CELLS:,}. Clip it, and save it with tiles."
                )
            to_raster = pyproj.Transformer.from_crs(LON_LAT, crs, always_xy=True)
            x, y = to_raster.transform(lon, lat)
            if crs.is_geographic:  # the raster may run from 0 to 360
                west = min(raster.bounds.left, raster.bounds.right)
                x = west + (x - west) % 360
            to_cell = ~raster.transform
            column = np.floor(to_cell.a * x + to_cell.b * y + to_cell.c)
            row = np.floor(to_cell.d * x + to_cell.e * y + to_cell.f)
            inside = np.flatnonzero((column >= 0) & (column < raster.width) & (row >= 0) & (row < raster.height))
            column, row = column[inside].astype(int), row[inside].astype(int)
            tile = row // _TILE_CELLS * raster.width + column // _TILE_CELLS
            for number in np.unique(tile):  # only the windows that hold points are read
                here = tile == number
                rows, columns = row[here], column[here]
                window = Window.from_slices((rows.min(), rows.max() + 1), (columns.min(), columns.max() + 1))
                cells = raster.read(1, window=window, masked=True)[rows - rows.min(), columns - columns.min()]
                values[inside[here]] = cells.astype(float).filled(np.nan) * raster.scales[0] + raster.offsets[0]
    except rasterio.errors.RasterioError as error:
        reason = str(error).replace(str(path), path.name).rstrip(".")
        raise InputError(f"{name} cannot be read as a raster: {reason}. Export it again as a GeoTIFF.") from None
    return values
