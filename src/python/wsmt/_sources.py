"""Telling apart what a caller may give as points and as zones."""
from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from . import _core, _options
from ._arrays import flat_rows, is_sequence, numeric
from ._errors import InputError
from ._features import features_text, is_geometry, list_text, name_of_crs
from ._input import Input, read_options
from ._result import Result
from ._tasks import finish


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def files_of(*arguments: Any) -> list[bytes]:
    """The files that the arguments were or will be read from."""
    files = []
    for argument in arguments:
        if is_path(argument):
            files.append(os.path.abspath(_options.encoded(argument)))
        elif isinstance(argument, Input):
            files.append(argument._file)
        elif isinstance(argument, Result):
            files += argument._files
    return files


def _records(table: Any) -> list[Any] | None:
    """The rows of a frame or a structured array that has headings, which say more than the order of its columns."""
    if headings := getattr(getattr(table, "dtype", None), "names", None):
        return [dict(zip(headings, row)) for row in table.tolist()]
    headings = list(getattr(table, "columns", ()))
    if not any(isinstance(heading, str) for heading in headings):
        return None
    if len(set(map(str, headings))) < len(headings):
        raise InputError("points: two columns have the same heading")
    return [dict(zip(headings, row)) for row in zip(*(table[heading] for heading in headings))]


def _text_or_rows(points: Any) -> Any:
    """JSON for whatever has geometries or headings, and otherwise the rows of numbers."""
    if isinstance(points, Result):
        return points._rendered(".json")
    if is_geometry(points):
        return features_text(points)
    if (records := _records(points)) is not None:
        return list_text(records)
    if (doubles := numeric(points)) is not None:
        return doubles
    if not is_sequence(points):
        raise TypeError(f"points must be rows of numbers, geometries, a frame or a path, not {points!r:.40}")
    rows = list(points.to_numpy() if hasattr(points, "to_numpy") else points)
    first = next((row for row in rows if row is not None), None)
    if is_geometry(first):
        return features_text(points if hasattr(points, "crs") else rows)
    if hasattr(first, "_fields"):
        return list_text(row._asdict() if hasattr(row, "_asdict") else row for row in rows)
    return list_text(rows) if isinstance(first, Mapping) else rows


def source_of(points: Any, crs: object, columns: str | None, skip_missing: bool, threads: int) -> _core.Source:
    if isinstance(points, Input):
        if crs is not None or columns is not None or skip_missing:
            raise ValueError("this input is read already; give crs, columns and skip_missing to wsmt.read")
        return points._source.copy()
    options = read_options(crs, columns, skip_missing=skip_missing)
    if is_path(points):
        return finish(_core.read(_core.Origin(_options.existing(points), None), options, threads))
    content = _text_or_rows(points)
    if isinstance(content, str):
        return finish(_core.read(_core.Origin(b"<points>", content), options, threads))
    if columns is not None or skip_missing:
        raise ValueError("rows of numbers take neither columns, skip_missing nor the name of a column as weights")
    return finish(_core.read_rows(*flat_rows(content), name_of_crs(crs), threads))


def origin_of_zones(zones: Any, cost_key: str, layer: str) -> _core.Origin | None:
    if is_path(zones):
        return _core.Origin(_options.existing(zones), None)
    if layer or (cost_key and zones is None):
        raise ValueError("zone_layer needs a file of zones" if layer else "zone_cost needs zones")
    return None if zones is None else _core.Origin(b"<zones>", features_text(zones, cost_key or "cost"))
