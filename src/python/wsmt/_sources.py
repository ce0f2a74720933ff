"""Telling apart what a caller may give as points."""
from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from . import _core
from ._arrays import flat_rows, is_networkx, is_sequence, numeric
from ._features import features_text, geometry_key, is_geometry, list_text
from ._frames import index_names, records_as_features, records_of
from ._input import Input
from ._paths import encoded, existing, is_path
from ._result import Result
from ._tasks import finish


def files_of(*arguments: Any) -> list[bytes]:
    """The files that the arguments were or will be read from."""
    files = []
    for argument in arguments:
        if is_path(argument):
            files.append(os.path.abspath(encoded(argument)))
        elif isinstance(argument, Input):
            files.append(argument._file)
        elif isinstance(argument, Result):
            files += argument._files
    return files


def _records_text(table: Any, records: list[Any], settings: _core.Settings) -> str:
    key = geometry_key(records)
    if key is None or settings.finds_coordinates([str(heading) for heading in records[0] or ()]):
        return list_text(records)
    return records_as_features(table, [record or {} for record in records], key)


def _text_or_rows(points: Any, settings: _core.Settings) -> Any:
    """JSON for whatever has geometries or headings, and otherwise the rows of numbers."""
    if isinstance(points, Result):
        return points._rendered(".json")
    if is_networkx(points):
        raise TypeError("points is a graph; give it to solve_graph, with the terminals")
    if is_geometry(points):
        return features_text(points)
    if (records := records_of(points, "points")) is not None:
        return _records_text(points, records, settings)
    if (doubles := numeric(points)) is not None:
        return doubles
    if not is_sequence(points):
        raise TypeError(f"points must be rows of numbers, geometries, a frame or a path, not {points!r:.40}")
    rows = list(points.to_numpy() if hasattr(points, "to_numpy") else points)
    first = next((row for row in rows if row is not None), None)
    if is_geometry(first):
        return features_text(points if hasattr(points, "crs") or hasattr(points, "array") else rows)
    if hasattr(first, "_fields"):
        rows, first = [row._asdict() if hasattr(row, "_asdict") else row for row in rows], {}
    return _records_text(None, rows, settings) if isinstance(first, Mapping) else rows


def source_of(points: Any, settings: _core.Settings) -> _core.Source:
    given = [option.keyword for option in _core.read_options if settings.has(option)]
    if isinstance(points, Input):
        if "dimension" in given and settings.dimension == len(points.points[0]):
            given.remove("dimension")
        if given:
            raise ValueError(f"this input is read already; give {' and '.join(given)} to wsmt.read")
        return points._source.copy()
    if is_path(points):
        return finish(_core.read_file(existing(points), settings))
    content = _text_or_rows(points, settings)
    if isinstance(content, str):
        source = finish(_core.read_text(content, settings))
    elif {"columns", "skip_missing"}.intersection(given):
        raise ValueError("rows of numbers take neither columns, skip_missing nor the name of a column as weights")
    else:
        source = finish(_core.read_rows(*flat_rows(content, settings.dimension), settings))
    if names := index_names(points):
        source.name_rows(names)
    return source
