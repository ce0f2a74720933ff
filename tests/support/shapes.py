"""Judging a saved tree among layers by Shapely and pyproj, which share nothing with the solver."""
from __future__ import annotations

import json
import math
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyproj
from shapely.geometry import LineString, box, shape
from shapely.ops import nearest_points, unary_union
from shapely.prepared import prep
from shapely.validation import make_valid

warnings.filterwarnings("ignore", module="shapely")
EARTH = pyproj.Geod(ellps="WGS84")


@dataclass
class Findings:
    """In metres for degrees. Exits count only in the cost."""
    cost: float = 0
    depth: float = 0  # of the deepest point in a barrier, or off the area
    clearance: float = math.inf
    is_tree: bool = False


def parts_of(geometry: Any, kind: str) -> Iterator[Any]:
    if geometry.geom_type == kind and not geometry.is_empty:
        yield geometry
    for part in getattr(geometry, "geoms", ()):
        yield from parts_of(part, kind)


def polygons_in(file: Path) -> list[Any]:
    features = json.loads(Path(file).read_text())["features"]
    rings = [polygon for one in features for polygon in (
        [one["geometry"]["coordinates"]] if one["geometry"]["type"] == "Polygon" else one["geometry"]["coordinates"])]
    shapes = [shape({"type": "Polygon", "coordinates": polygon}) for polygon in rings if len(polygon[0]) > 3]
    return [part for one in shapes for part in parts_of(one if one.is_valid else make_valid(one), "Polygon")]


def ground_of(layers: Sequence[tuple[list[Any], float]]) -> dict[float, Any]:
    """The region of each cost, where a later layer overrides an earlier one."""
    regions: dict[float, Any] = {}
    for polygons, cost in layers:
        whole = unary_union(polygons)
        regions = {own: region.difference(whole) for own, region in regions.items()}
        regions[cost] = whole.union(regions[cost]) if cost in regions else whole
    return regions


def judged(saved: Path, layers: Sequence[tuple[list[Any], float]], area: list[Any] | None = None,
           in_degrees: bool = False, reach: float = 0) -> Findings:
    """The saved file is GeoJSON in the coordinates of the layers. The clearance is sought as far as `reach`."""
    def length(line: Any) -> float:
        return float(EARTH.geometry_length(line) if in_degrees else line.length)

    def gap(one: Any, other: Any) -> float:
        if not in_degrees:
            return float(one.distance(other))
        lon, lat = one.centroid.coords[0]
        plane = pyproj.Proj(proj="aeqd", lon_0=lon, lat_0=lat, ellps="WGS84")
        return float(min((mapped(one, plane).distance(mapped(line, plane)) for line in parts_of(other, "LineString")),
                         default=math.inf))

    def mapped(line: Any, plane: Any) -> Any:
        count = max(len(line.coords), 2) * 8
        points = [line.interpolate(i / count, normalized=True).coords[0] for i in range(count + 1)]
        ordered = sorted([*points, *line.coords],
                         key=lambda p: line.project(shape({"type": "Point", "coordinates": p})))
        return LineString([plane(*point) for point in ordered])

    features = json.loads(Path(saved).read_text())["features"]
    edges = [one for one in features if "from" in one["properties"]]
    regions = ground_of(layers)
    barriers = list(parts_of(regions.get(math.inf, LineString()), "Polygon"))
    forbidden = list(barriers)
    if area is not None:
        frame = box(*unary_union([*area, *(shape(one["geometry"]) for one in features)]).buffer(1).bounds)
        forbidden += parts_of(frame.difference(unary_union(area)), "Polygon")
    prepared = [(prep(polygon), polygon) for polygon in forbidden]
    found = Findings(is_tree=is_tree(features, edges))
    for edge in edges:
        for line in parts_of(shape(edge["geometry"]), "LineString"):
            if edge["properties"].get("exit"):
                found.cost += length(line)
                continue
            found.cost += length(line) * (factor_of(line, regions) if regions.keys() - {math.inf} else 1)
            for polygon in (polygon for quick, polygon in prepared if quick.intersects(line)):
                for piece in parts_of(line.intersection(polygon), "LineString"):
                    middle = piece.interpolate(0.5, normalized=True)
                    found.depth = max(found.depth, length(LineString(nearest_points(middle, polygon.boundary))))
            near = line.buffer(reach / 3e4 if in_degrees else reach, 2) if reach else None
            for quick, polygon in prepared[:len(barriers)] if near else ():
                if quick.intersects(near):
                    found.clearance = min(found.clearance, gap(line, polygon.boundary.intersection(near)))
    return found


def factor_of(line: Any, regions: dict[float, Any]) -> float:
    """The mean over places along a line, each with its cheaper side. The barriers are among the regions."""
    (ax, ay), (bx, by) = line.coords[0], line.coords[-1]
    aside = 1e-6 * (ay - by), 1e-6 * (bx - ax)

    def at(x: float, y: float) -> float:
        point = shape({"type": "Point", "coordinates": (x, y)})
        return next((cost for cost, region in regions.items() if region.contains(point)), 1)

    places = [line.interpolate(share, normalized=True).coords[0] for share in (0.21, 0.52, 0.83)]
    return sum(min(at(x + aside[0], y + aside[1]), at(x - aside[0], y - aside[1])) for x, y in places) / 3


def is_tree(features: list[Any], edges: list[Any]) -> bool:
    parts = {one["properties"]["id"]: {one["properties"]["id"]} for one in features if "from" not in one["properties"]}
    for edge in edges:
        small, large = sorted((parts[edge["properties"][end]] for end in ("from", "to")), key=len)
        if small is large:
            return False
        large |= small
        parts.update(dict.fromkeys(small, large))
    return len(edges) + 1 == len(parts)
