"""Files of lines and of graphs, and checks of the trees on them that share nothing with the library."""
import json
import math
import warnings
from pathlib import Path


def layer(*features, crs=None):
    """GeoJSON. A feature is a list of points, or that with its properties; one in a further list is a polygon."""
    def feature_of(item):
        points, properties = item if isinstance(item, tuple) else (item, {})
        is_polygon = isinstance(points[0][0], (list, tuple))
        geometry = {"type": "Polygon" if is_polygon else "LineString", "coordinates": points}
        return json.dumps({"type": "Feature", "properties": properties, "geometry": geometry})

    system = f'"crs": {{"type": "name", "properties": {{"name": "{crs}"}}}}, ' if crs else ""
    return f'{{"type": "FeatureCollection", {system}"features": [\n' + ",\n".join(map(feature_of, features)) + "]}\n"


def points_text(points):
    return "".join(f"{x!r} {y!r}\n" for x, y in points)


def graph_text(edges, terminals, more=""):
    nodes = max(max(a, b) for a, b, _ in edges)
    return (f"SECTION Graph\nNodes {max(nodes, *terminals)}\nEdges {len(edges)}\n"
            + "".join(f"E {a} {b} {weight}\n" for a, b, weight in edges)
            + f"END\n\nSECTION Terminals\nTerminals {len(terminals)}\n" + "".join(f"T {t}\n" for t in terminals)
            + f"END\n\n{more}EOF\n")


def read_graph(path):
    rows = [line.split() for line in Path(path).read_text().splitlines()]
    return ([(int(row[1]), int(row[2]), float(row[3])) for row in rows if row[:1] == ["E"]],
            [int(row[1]) for row in rows if row[:1] == ["T"]])


def require_forest(result):
    """One tree, or with existing lines, one for each vertex on those. Its leaves are terminals or taps."""
    vertices = {vertex["id"]: vertex for vertex in result["vertices"]}
    taps = {key for key, is_tap in zip(vertices, result.get("is_tap", [])) if is_tap}
    parents = {key: min(taps) if key in taps else key for key in vertices}
    degrees = dict.fromkeys(vertices, 0)

    def find(key):
        while parents[key] != key:
            parents[key] = parents[parents[key]]
            key = parents[key]
        return key

    for a, b in result["edges"]:
        assert find(a) != find(b), "a cycle"
        parents[find(a)] = find(b)
        degrees[a] += 1
        degrees[b] += 1
    assert len({find(key) for key in vertices}) == 1, "it is not connected"
    assert taps or "is_tap" not in result, "it taps nothing"
    for key, vertex in vertices.items():
        assert vertex["terminal"] or degrees[key] >= (1 if key in taps else 2), "a loose end"


def graph_cost(result, edges, terminals):
    """That of a result, which must be a Steiner tree of the graph."""
    require_forest(result)
    assert [vertex["id"] for vertex in result["vertices"] if vertex["terminal"]] == terminals
    used = [edges[row] for row in result["rows"]]
    assert [[a, b] for a, b, _ in used] == result["edges"]
    assert math.isclose(math.fsum(weight for *_, weight in used), result["weighted_length"], rel_tol=1e-12)
    return result["weighted_length"]


def segments_of(result):
    places = {vertex["id"]: (vertex["x"], vertex["y"]) for vertex in result["vertices"]}
    return [(places[a], places[b]) for a, b in result["edges"]]


def require_on_roads(result, roads, length=math.dist, tolerance=1e-7):
    """A result must keep to the lines, but for spurs from terminals and for links."""
    from shapely.geometry import Point, box
    from shapely.strtree import STRtree
    require_forest(result)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "STRtree")  # it gives lines in Shapely 1, and their numbers in 2
        index = STRtree(roads)

    def distance_to_roads(at, reach):
        near = index.query(box(at[0] - reach, at[1] - reach, at[0] + reach, at[1] + reach))
        return min(((line if hasattr(line, "distance") else roads[line]).distance(Point(at)) for line in near),
                   default=math.inf)

    terminals = {(vertex["x"], vertex["y"]) for vertex in result["vertices"] if vertex["terminal"]}
    for (a, b), is_spur, is_link in zip(segments_of(result), result["spurs"], result["links"]):
        if "source" in result and a not in terminals:  # its edges lead away from that
            a, b = b, a
        middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
        assert not is_spur or "is_tap" in result or a in terminals, "a spur from no terminal"
        for at in () if is_spur and "is_tap" in result else [b] if is_spur else [a, b] if is_link else [a, b, middle]:
            assert distance_to_roads(at, tolerance) <= tolerance, f"{at} is off the roads"
        if is_spur and a in terminals and length is math.dist:
            assert distance_to_roads(a, length(a, b)) >= length(a, b) - tolerance, f"a road is nearer to {a}"


def road_cost(result, roads, length=math.dist, tolerance=1e-7):
    """That of such a result."""
    require_on_roads(result, roads, length, tolerance)
    cost = sum(factor * length(*ends) for ends, factor in zip(segments_of(result), result["factors"]))
    assert math.isclose(cost * result["vertices"][0]["weight"], result["weighted_length"], rel_tol=1e-8, abs_tol=1e-12)
    return result["weighted_length"]


def ground_cost(result, layers, existing=(), tolerance=1e-7):
    """That of a result in the plane, priced afresh. A layer is a list of (shape, cost), and a barrier's cost is inf."""
    from shapely.geometry import LineString, Point
    require_forest(result)
    for vertex, is_tap in zip(result["vertices"], result.get("is_tap", [])):
        assert not is_tap or min(line.distance(Point(vertex["x"], vertex["y"])) for line in existing) < tolerance

    def top_at(point):
        return max(((number, cost) for number, own in enumerate(layers) for shape, cost in own
                    if shape.area > 0 and shape.contains(point)), default=(0, 1))

    def factor_at(x, y, across):
        tops = [top_at(Point(x + side * across[0], y + side * across[1])) for side in (-1, 1)]
        corridors = [cost for number, own in enumerate(layers) for shape, cost in own
                     if shape.area == 0 and shape.distance(Point(x, y)) < tolerance
                     and any(top < (number, math.inf) for top in tops)]
        return min([cost for _, cost in tops] + corridors)

    total = 0
    for (a, b), factor in zip(segments_of(result), result["factors"]):
        length = math.dist(a, b)
        total += factor * length
        for number, own in enumerate(layers):
            for shape, cost in own:
                meeting = shape.intersection(LineString([a, b])) if (shape.area, cost) == (0, math.inf) else Point()
                for point in () if meeting.is_empty else getattr(meeting, "geoms", [meeting]):
                    is_at_terminal = any(point.distance(Point(v["x"], v["y"])) < tolerance
                                         for v in result["vertices"] if v["terminal"])
                    is_bridged = any(other.distance(point) < tolerance and price < math.inf
                                     for later in layers[number + 1:] for other, price in later)
                    assert is_at_terminal or is_bridged, f"{a} to {b} crosses a wall"
        across = tolerance * (b[1] - a[1]) / length, tolerance * (a[0] - b[0]) / length
        for share in (0.11, 0.3, 0.52, 0.7, 0.93) if length > 1e4 * tolerance else ():
            true = factor_at(a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), across)
            assert true == factor, f"{a} to {b} costs {true}, not {factor}"
    assert math.isclose(total, result["weighted_length"], rel_tol=1e-9, abs_tol=1e-12)
    return total
