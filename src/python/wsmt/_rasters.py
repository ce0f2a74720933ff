"""Rasters in memory, from an array with its transform."""
from __future__ import annotations

from array import array
from numbers import Real
from typing import Any

from ._arrays import append_number, is_sequence, numeric
from ._errors import InputError
from ._features import name_of_crs


def _in_gdal_order(transform: Any, name: str) -> list[float]:
    """Six plain numbers come in either order. In a raster that is not turned, the zeros tell which."""
    if hasattr(transform, "to_gdal"):
        return list(map(float, transform.to_gdal()))
    items = list(transform) if is_sequence(transform) else []
    if len(items) not in (6, 9) or not all(isinstance(item, Real) for item in items):
        raise TypeError(f"{name}: the transform must be an Affine, or GDAL's six numbers, not {transform!r:.60}")
    numbers = list(map(float, items))
    if len(numbers) == 9 or (numbers[1] == numbers[3] == 0 and numbers[0] != 0):
        return [numbers[i] for i in (2, 0, 1, 5, 3, 4)]
    return numbers


def _cells(values: Any, name: str) -> tuple[int, int, memoryview]:
    if (doubles := numeric(values)) is not None:
        if doubles.ndim != 2 and not (doubles.ndim == 3 and len(doubles) == 1):
            raise InputError(f"{name}: the shape is {doubles.shape}, but must be (rows, columns); pick one band")
        return doubles.shape[-2], doubles.shape[-1], doubles.reshape(-1).data
    if not is_sequence(values):
        raise TypeError(f"{name}: the cells must be an array or a list of rows, not {values!r:.40}")
    rows = [list(row) if is_sequence(row) else None for row in values]
    numbers, width = array("d"), len(rows[0] or ()) if rows else 0
    for number, row in enumerate(rows):
        if row is None or len(row) != width:
            raise InputError(f"{name}[{number}]: expected a row of numbers, as long as the first")
        for value in row:
            append_number(numbers, float("nan") if value is None else value, name, number)
    return len(rows), width, memoryview(numbers)


def raster_content(raster: Any, name: str) -> bytes:
    """Of (array, transform) or (array, transform, crs), as the library reads it."""
    if not isinstance(raster, (tuple, list)) or len(raster) not in (2, 3):
        raise TypeError(f"{name} must be a path, (array, transform) or (array, transform, crs), not {raster!r:.40}")
    transform = _in_gdal_order(raster[1], name)
    rows, columns, cells = _cells(raster[0], name)
    crs = name_of_crs(raster[2]) if len(raster) == 3 and raster[2] is not None else ""
    header = " ".join(map(repr, (rows, columns, *transform))) + "\n" + " ".join(crs.splitlines()) + "\n"
    return b"".join((header.encode(), cells))
