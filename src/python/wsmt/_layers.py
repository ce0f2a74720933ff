"""Layers of polygons or lines, from what a caller may give for an option such as `zones`."""
from __future__ import annotations

import csv
import io
import math
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import groupby
from numbers import Real
from typing import Any

from ._arrays import is_sequence
from ._features import collection_text, feature_of, geometry_key, is_geometry, is_missing, items_and_system
from ._frames import records_as_features, records_of
from ._paths import is_path


@dataclass
class Layer:
    """A path or geometries in memory, what messages call those, and what was given with them."""

    source: Any
    name: str
    cost: Any = None
    classes: Any = None
    keywords: Mapping[str, Any] = field(default_factory=dict)


def _is_cost(value: Any) -> bool:
    return is_missing(value) or not (is_geometry(value) or is_sequence(value) or isinstance(value, Mapping))


def _ends_in_cost(pair: Any) -> bool:
    """In a list, the path of a file is a layer of its own."""
    return _is_cost(pair[1]) and not (isinstance(pair, list) and is_path(pair[1]) and os.path.exists(pair[1]))


def _is_single(value: Any) -> bool:
    """Whether it is one geometry or feature, as against a layer of them."""
    if isinstance(value, Mapping):
        return is_geometry(value) and value.get("type") != "FeatureCollection"
    return value is None or is_geometry(value) and not hasattr(value, "crs")


def _is_priced(item: Any) -> bool:
    """Whether it is a pair (geometry, cost)."""
    is_pair = isinstance(item, (tuple, list)) and len(item) == 2
    return is_pair and item[0] is not None and _is_single(item[0]) and _ends_in_cost(item)


def _is_layer(value: Any) -> bool:
    is_frame = hasattr(value, "crs") or hasattr(value, "columns") or hasattr(value, "array")
    return is_path(value) or is_frame or is_geometry(value) and not _is_single(value)


def _with_cost(item: Any, name: str) -> Layer | None:
    """Of (layer, cost), (layer, property, classes) or (layer, keywords)."""
    if not isinstance(item, (tuple, list)) or len(item) not in (2, 3):
        return None
    if not _is_layer(item[0]) and not (isinstance(item[0], list) and all(map(_is_single, item[0]))):
        return None
    if len(item) == 2 and isinstance(item[1], Mapping) and not is_geometry(item[1]):
        return Layer(item[0], name, keywords=item[1])
    return Layer(item[0], name, *item[1:]) if _ends_in_cost(item) else None


def _listed_layers(items: list[Any], keyword: str) -> Iterator[Layer]:
    are_single = [_is_single(item) or _is_priced(item) for item in items]
    if all(are_single):
        yield Layer(items, keyword)
        return
    for is_run, run in groupby(range(len(items)), are_single.__getitem__):
        rows = list(run)
        if is_run:
            yield Layer([items[row] for row in rows], f"{keyword}[{rows[0]}:{rows[-1] + 1}]")
            continue
        for row in rows:
            yield _with_cost(items[row], f"{keyword}[{row}]") or Layer(items[row], f"{keyword}[{row}]")


def layers_in(value: Any, keyword: str) -> Iterator[Layer]:
    """Each frame, series or path is a layer, and so is each run of single geometries."""
    if isinstance(value, tuple) and all(is_path(item) and os.path.exists(item) for item in value):
        value = list(value)
    if layer := _with_cost(value, keyword):
        yield layer
    elif _is_layer(value) or _is_priced(value) or not is_sequence(value):
        yield Layer([value] if _is_priced(value) else value, keyword)
    else:
        yield from _listed_layers(list(value), keyword)


def has_priced_items(source: Any) -> bool:
    return isinstance(source, list) and any(map(_is_priced, source))


def layer_text(source: Any, name: str, key: str, usual_cost: Any = None) -> str:
    """A FeatureCollection. The cost of a pair goes under the key, as does the usual cost for all others, if any."""
    records = None if is_geometry(source) else records_of(source, name)
    if records is not None and (column := geometry_key(records)) is not None:
        return records_as_features(source, records, column)
    items, crs = items_and_system(source)
    features = []
    for row, item in enumerate(items):
        is_priced = _is_priced(item)
        geometry, cost = item if is_priced else (item, usual_cost)
        feature = feature_of(geometry, row)
        if is_priced or cost is not None:
            feature["properties"] = {key: cost}
        features.append(feature)
    return collection_text(features, crs)


def cost_text(cost: Any) -> str:
    """None and NaN are no cost, and so a barrier."""
    if is_missing(cost) or cost == math.inf:
        return "barrier"
    return repr(float(cost)) if isinstance(cost, Real) and not isinstance(cost, bool) else str(cost)


def classes_text(classes: Any) -> str:
    """A dictionary or a series as CSV."""
    text = io.StringIO()
    rows = [("class", "cost"), *((str(name), cost_text(cost)) for name, cost in classes.items())]
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue()
