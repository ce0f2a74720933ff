"""Frames and other tables with headings, without importing pandas."""
from __future__ import annotations

from typing import Any

from ._errors import InputError
from ._features import collection_text, is_missing, name_of_crs, record_features


def records_of(table: Any, argument: str) -> list[Any] | None:
    """The rows of a frame or a structured array that has headings, which say more than the order of its columns."""
    if headings := getattr(getattr(table, "dtype", None), "names", None):
        return [dict(zip(headings, row)) for row in table.tolist()]
    headings = list(getattr(table, "columns", ()))
    if not any(isinstance(heading, str) for heading in headings):
        return None
    if len(set(map(str, headings))) < len(headings):
        raise InputError(f"{argument}: two columns have the same heading")
    return [dict(zip(headings, row)) for row in zip(*(table[heading] for heading in headings))]


def records_as_features(table: Any, records: list[Any], key: Any) -> str:
    """A plain frame that was made from one of GeoPandas still has the system in its column of geometries."""
    column = getattr(table[key], "array", None) if hasattr(table, "columns") else None
    is_geojson = all(isinstance(record.get(key), dict) for record in records)
    return collection_text(record_features(records, key),
                           None if is_geojson else name_of_crs(getattr(column, "crs", None)))


def index_names(table: Any) -> list[str]:
    """The labels of a frame's or a series' rows, unless they only count them."""
    index = getattr(table, "index", None)
    if index is None or callable(index):
        return []
    names = ["" if is_missing(label) else str(label) for label in index]
    return [] if all(name == str(row) for row, name in enumerate(names)) else names
