"""A tree with its figures."""
from __future__ import annotations

import importlib
import json
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

from . import _core
from ._arrays import unpacked
from ._input import vertices_and_edges
from ._paths import StrPath, encoded
from ._tasks import finish

if TYPE_CHECKING:
    from ._arrays import Booleans, Floats, Integers

# A larger picture would slow a notebook down.
_MOST_DRAWN = 20_000


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A tree, as `solve` gives it. Its arrays are read-only; without NumPy they are lists.

    The figures have the names of the programs' JSON, and are None where that has none. A notebook shows the picture,
    and `print` the summary. It can be pickled.

    Attributes:
        points: n x 2 in the input's coordinates, terminals first; n x 3 over heights and in space; NaN for a graph
            that has none.
        edges: Pairs of row numbers of `points`.
        weights: One for each point. A Steiner point has the least of its full component, and with flows 0.
        names: One for each point; empty where it has none.
        ids: The number of each point in saved files.
        method: The method that was run.
        engine: "native" or "evolver".
        terminals: How many there are.
        steiner_points: How many there are.
        length: The sum of the edges' lengths.
        weighted_length: The cost.
        start: The totals of the starting tree.
        check: The `status` of the cross-check, with its `reason` and the figures of `evolver`.
        warnings: What went wrong on the way without spoiling the tree.
        film_weighted_length: The paper's total, for "film".
        steps: The moves of "film", counted by their kind.
        film: The film's totals, for "search" and "exact".
        stopped_early: Whether "search" or "exact" was stopped before its end.
        optimal: Whether "exact", or a search in a graph or on roads, has proved that no tree is cheaper.
        lower_bound: What those have proved that every tree costs.
        runs: For "search" at unequal weights, the `count` of its independent runs, how many ended `at_best`, and
            their `spread` above it.
        energy: For "relax", over zones and terrain, on roads, and with flows.
        densities: One for each edge, for "relax".
        bends: Over zones and terrain, on roads and in graphs, how many points have two edges, and are no terminals.
        factors: Over zones and terrain, on roads, and with flows, the cost of each edge for its length.
        exits: With inside="exit", whether each edge leads out of a barrier.
        skipped: With inside="skip", the `id`, `x`, `y` and `name` of each point that is left out.
        spurs: On roads, whether each edge leads straight to a terminal or to an existing line.
        links: On roads, whether each edge joins two of their pieces.
        taps: With `existing`, how many points are on those lines, and are no terminals.
        is_tap: With `existing`, whether each point is on those lines.
        is_steep: With `max_gradient`, whether each edge is too steep, and winds.
        source: With flows, the id of the terminal that feeds the others.
        flows: With `source`, what each edge carries from its first end to its second.
        shortest_tree: With `source`, for "search" and "exact", the totals of the shortest tree that was found.
        shortest_paths: The same for the tree of shortest ways from the source.
        dimension: 3 for a tree in space.
        rows: In a graph, the position of each edge among the graph's.
        nodes: From `solve_graph`, the graph's node for each point.
        crs: The coordinate system of `points`.
        units: "geodesic metres", if the points were projected.
        projection: The plane that they were solved in.
        figures: All the figures by their names, those of any model too.
        vertex_columns: What the model says of each point, by name.
        edge_columns: What it says of each edge, as in `edge_columns["factor"]`.
    """

    __module__ = "wsmt"
    points: Floats
    edges: Integers
    weights: Floats
    names: list[str]
    ids: Integers
    method: str
    engine: str
    terminals: int
    steiner_points: int
    length: float
    weighted_length: float
    start: dict[str, float]
    check: dict[str, Any]
    warnings: list[str]
    film_weighted_length: float | None
    steps: dict[str, int] | None
    film: dict[str, float] | None
    stopped_early: bool | None
    optimal: bool | None
    lower_bound: float | None
    energy: float | None
    densities: Floats | None
    bends: int | None
    factors: Floats | None
    crs: str | None
    units: str | None
    projection: dict[str, Any] | None
    exits: Booleans | None
    skipped: list[dict[str, Any]] | None
    runs: dict[str, Any] | None
    figures: dict[str, Any]
    vertex_columns: dict[str, Floats]
    edge_columns: dict[str, Floats]
    spurs: Booleans | None
    links: Booleans | None
    taps: int | None
    is_tap: Booleans | None
    rows: Integers | None
    nodes: list[Any] | None
    is_steep: Booleans | None
    dimension: int | None
    source: int | None
    flows: Floats | None
    shortest_tree: dict[str, float] | None
    shortest_paths: dict[str, float] | None
    _summary: str
    _solution: _core.Solution | None
    _files: list[bytes]

    def save(self, path: StrPath) -> None:
        """Writes the file whole, or not at all.

        Args:
            path: It ends in .fe, .json, .csv, .geojson, .gpkg, .shp, .kml, .obj, .vtk, .svg or .html.

        Raises:
            ValueError: There is no such format, it cannot hold this tree, or the file is one of the inputs.
            OSError: The file cannot be written.
        """
        finish(self._native().save(encoded(path), self._files))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The saved GeoJSON: a point for each vertex, then a line for each edge."""
        collection: dict[str, Any] = json.loads(self._rendered(".geojson"))
        return collection

    def vertices_frame(self) -> Any:
        """The vertices as a GeoPandas frame in their system, with the columns of a saved GIS file."""
        return self._frame(slice(len(self.points)), ["id", "weight", "terminal", "name"])

    def edges_frame(self) -> Any:
        """The same for the edges. Their `from` and `to` are ids of vertices."""
        return self._frame(slice(len(self.points), None), ["id", "from", "to", "length", "cost"]).drop(
            columns="terminal", errors="ignore")

    def _frame(self, rows: slice, columns: list[str]) -> Any:
        geopandas = importlib.import_module("geopandas")
        collection = self.__geo_interface__
        features = collection["features"][rows]
        columns = list(dict.fromkeys([*columns, *(features[0]["properties"] if features else ()), "geometry"]))
        frame = geopandas.GeoDataFrame.from_features(features, columns=columns)
        # GeoJSON names every system but that of its standard.
        return frame if self.crs is None else frame.set_crs(self.crs if "crs" in collection else "EPSG:4326")

    def _native(self) -> _core.Solution:
        if self._solution is None:
            raise ValueError("this pickle holds only the attributes of its result; solve again to save or draw it")
        return self._solution

    def _rendered(self, extension: str) -> str:
        return finish(self._native().render(extension))

    def _repr_svg_(self) -> str | None:
        return self._rendered(".svg") if self._solution is not None and len(self.points) <= _MOST_DRAWN else None

    def __str__(self) -> str:
        return self._summary

    def __repr__(self) -> str:
        return (f"<wsmt.Result of {self.method}: {self.terminals} terminals, {self.steiner_points} Steiner points, "
                f"weighted length {self.weighted_length:.10g}>")


def result_of(solution: _core.Solution, files: list[bytes], threads: int) -> Result:
    """`files` are those that were read, and must not be overwritten."""
    columns = finish(solution.columns(threads))
    figures = json.loads(solution.figures)
    known: Any = {"warnings": [], **figures, **vertices_and_edges(columns), "figures": figures, "vertex_columns": {},
                  "edge_columns": {}, "_summary": solution.summary.rstrip(), "_solution": solution, "_files": files}
    for kind, named in (("vertex_columns", columns.of_vertices), ("edge_columns", columns.of_edges)):
        for name, plural, values, code in named:
            known[kind][name] = known[plural] = unpacked(values, code)
    return Result(*(known.get(field.name) for field in fields(Result)))
