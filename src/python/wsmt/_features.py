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
    if type(crs) is dict:  # as older releases of Fiona give it
        return str(crs.get("init") or " ".join(f"+{key}={value}" for key, value in crs.items()))
    if not hasattr(crs, "to_wkt"):
        raise TypeError(f"a crs must be a name, an EPSG code or a pyproj.CRS, not {crs!r:.40}")
    code = crs.to_epsg(min_confidence=100) if type(crs).__module__.startswith("pyproj") else None
    return f"EPSG:{code}" if code else str(crs.to_wkt())


def is_missing(value: Any) -> bool:
    """None, NaN, or pandas' NA or NaT."""
    return value is None or type(value).__name__ in ("NAType", "NaTType") or isinstance(value, float) and value != value


def _plain(value: Any) -> Any:
    """In JSON's own types."""
    if is_missing(value):
        return None
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if isinstance(value, (str, int, float)):
        return value
    if hasattr(type(value), "__geo_interface__"):
        return _plain(value.__geo_interface__)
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


def feature_of(item: Any, row: int) -> dict[str, Any]:
    if is_missing(item):
        item = None
    elif not is_geometry(item):
        raise TypeError(f"item {row} is no geometry, but {item!r:.40}")
    shape = getattr(item, "__geo_interface__", item)
    if shape is None or shape.get("type") != "Feature":
        return {"type": "Feature", "properties": {}, "geometry": shape}
    return dict(shape)


def record_features(records: list[Any], key: Any) -> list[dict[str, Any]]:
    """Of records that hold their geometries under a key."""
    return [{**feature_of(record.get(key), row), "properties": {own: record[own] for own in record if own != key}}
            for row, record in enumerate(records)]


def geometry_key(records: list[Any]) -> Any:
    """The one key under which records hold geometries, or None."""
    for record in records:
        keys = [key for key, value in record.items() if is_geometry(value)] if isinstance(record, Mapping) else []
        if keys:
            return "geometry" if "geometry" in keys else keys[0] if len(keys) == 1 else None
        if isinstance(record, Mapping) and not any(map(is_missing, record.values())):
            break
    return None


def _contents(geometry: Any) -> tuple[Any, Any]:
    """The features of one geometry or frame, and their system."""
    whole = getattr(geometry, "__geo_interface__", geometry)
    if not isinstance(whole, Mapping):
        raise TypeError(f"__geo_interface__ must be a dictionary, not {whole!r:.40}")
    features = whole.get("features") if whole.get("type") == "FeatureCollection" else [whole]
    stated = whole.get("crs")
    return features, stated if whole is geometry else stated or name_of_crs(getattr(geometry, "crs", None))


def items_and_system(value: Any) -> tuple[list[Any], Any]:
    """Of a geometry, a frame, or a list or collection of geometries.

    A dictionary keeps GeoJSON's rule, by which it is in degrees unless it says otherwise; its system is then None. An
    object is in the system that its attribute `crs` gives, and without one, in a plane.
    """
    if is_geometry(value):
        items, crs = _contents(value)
    else:
        items = list(value) if is_sequence(value) else value
        crs = name_of_crs(getattr(value, "crs", None) or getattr(getattr(value, "array", None), "crs", None))
        if not hasattr(value, "crs") and is_sequence(items) and all(isinstance(item, dict) for item in items):
            crs = None
    if not is_sequence(items):
        raise TypeError(f"expected a path, a geometry, or a list or frame of geometries, not {value!r:.40}")
    return list(items), crs


def collection_text(features: list[dict[str, Any]], crs: Any) -> str:
    """Ids that only count the rows, as a frame's default index does, are no names."""
    if all(feature.get("id") == str(row) for row, feature in enumerate(features)):
        features = [{**feature, "id": None} for feature in features]
    head = "" if crs is None else f'"crs": {json.dumps(_plain(crs))}, '
    return f'{{"type": "FeatureCollection", {head}"features": {list_text(features)}}}'


def features_text(value: Any) -> str:
    items, crs = items_and_system(value)
    return collection_text([feature_of(item, row) for row, item in enumerate(items)], crs)
