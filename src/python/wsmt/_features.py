"""Geometries, frames and records as JSON for the library's readers, with one item on each line."""
from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping
from typing import Any

from ._arrays import is_sequence


def is_geometry(value: object) -> bool:
    """Whether it is GeoJSON, or can give some. The type is asked first, as a frame would build all of it to answer."""
    if isinstance(value, Mapping) and isinstance(value.get("type"), str):
        return any(key in value for key in ("coordinates", "geometry", "geometries", "features"))
    return hasattr(type(value), "__geo_interface__") or hasattr(value, "__geo_interface__")


def name_of_crs(crs: Any) -> str:
    """Takes a name, an EPSG code, or an object like pyproj's CRS."""
    if crs is None or isinstance(crs, str):
        return crs or ""
    if hasattr(crs, "__index__"):
        return f"EPSG:{crs}"
    if not hasattr(crs, "to_wkt"):
        raise TypeError(f"a crs must be a name, an EPSG code or a pyproj.CRS, not {crs!r:.40}")
    code = crs.to_epsg(min_confidence=100)
    return f"EPSG:{code}" if code else str(crs.to_wkt())


def _plain(value: Any) -> Any:
    """In JSON's own types. NaN means that a value is missing."""
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    if hasattr(value, "dtype") and hasattr(value, "tolist") and type(value.tolist()) is not type(value):
        return _plain(value.tolist())
    return _plain(value.__geo_interface__) if is_geometry(value) else str(value)


def list_text(items: Iterable[object]) -> str:
    encode = json.JSONEncoder(allow_nan=False, default=_plain).encode

    def line(item: object) -> str:
        try:
            return encode(item)
        except (TypeError, ValueError):
            return encode(_plain(item))

    return "[\n" + ",\n".join(map(line, items)) + "]"


def _is_priced(item: Any) -> bool:
    """Whether it is a pair (geometry, cost)."""
    is_pair = isinstance(item, (tuple, list)) and len(item) == 2
    return is_pair and is_geometry(item[0]) and not is_geometry(item[1]) and not is_sequence(item[1])


def _feature(item: Any, row: int) -> dict[str, Any]:
    if item is not None and not is_geometry(item):
        raise TypeError(f"item {row} is no geometry, but {item!r:.40}")
    shape = getattr(item, "__geo_interface__", item)
    if shape is None or shape.get("type") != "Feature":
        return {"type": "Feature", "properties": {}, "geometry": shape}
    return {**shape, "id": None} if shape.get("id") == str(row) else dict(shape)  # a frame's default index is no name


def _priced_feature(item: Any, row: int, cost_key: str) -> dict[str, Any]:
    """JSON has no infinity, so to the library that is a cost left out."""
    feature = {**_feature(item[0], row), "properties": {cost_key: item[1]}} if _is_priced(item) else _feature(item, row)
    if isinstance(properties := feature.get("properties"), Mapping):
        feature["properties"] = {key: None if _plain(value) == "inf" else value for key, value in properties.items()}
    return feature


def _contents(geometry: Any) -> tuple[Any, Any]:
    """The features of one geometry or frame, and their system."""
    whole = getattr(geometry, "__geo_interface__", geometry)
    if not isinstance(whole, Mapping):
        raise TypeError(f"__geo_interface__ must be a dictionary, not {whole!r:.40}")
    features = whole.get("features") if whole.get("type") == "FeatureCollection" else [whole]
    stated = whole.get("crs")
    return features, stated if whole is geometry else stated or name_of_crs(getattr(geometry, "crs", None))


def _listed(value: Any, may_be_priced: bool) -> tuple[Any, Any]:
    """The items of a list or a series, and their system."""
    items = [value] if may_be_priced and _is_priced(value) else list(value) if is_sequence(value) else value
    crs = name_of_crs(getattr(value, "crs", None))
    return items, None if is_sequence(items) and all(isinstance(item, Mapping) for item in items) else crs


def features_text(value: Any, cost_key: str | None = None) -> str:
    """A FeatureCollection of a geometry, a frame or a list of geometries; with a `cost_key`, also of (geometry, cost).

    A dictionary keeps GeoJSON's rule, by which it is in degrees unless it says otherwise. An object is in the system
    that its attribute `crs` gives, and without one, in a plane.
    """
    items, crs = _contents(value) if is_geometry(value) else _listed(value, bool(cost_key))
    if not is_sequence(items):
        raise TypeError(f"expected a path, a geometry, or a list or frame of geometries, not {value!r:.40}")
    head = "" if crs is None else f'"crs": {json.dumps(_plain(crs))}, '
    features = list_text(_priced_feature(item, row, cost_key) if cost_key else _feature(item, row)
                         for row, item in enumerate(items))
    return f'{{"type": "FeatureCollection", {head}"features": {features}}}'
