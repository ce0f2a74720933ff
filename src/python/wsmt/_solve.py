"""Running a method."""
from __future__ import annotations

import time
from typing import Any, Literal

from . import _core, _options
from ._arrays import flat_weights
from ._errors import CheckError
from ._input import Input
from ._messages import warn
from ._options import StrPath
from ._result import Result, result_of
from ._sources import files_of, origin_of_zones, source_of
from ._tasks import finish


def _with_weight_column(columns: str | None, heading: str) -> str:
    item = f"weight={heading}".replace('"', '""')
    return f'{columns},"{item}"' if columns else f'"{item}"'


def solve(points: Any, weights: Any = None, method: Literal["search", "exact", "film", "relax", "start"] = "search", *,
          effort: Literal["fast", "normal", "high", "endless"] = "normal", seed: int = 1,
          time_limit: float | None = None, threads: int | None = None, tolerance: float = 0,
          crs: object = None, columns: str | None = None, skip_missing: bool = False,
          zones: Any = None, zone_cost: str | None = None, zone_layer: str | None = None,
          check: bool = False, engine: Literal["native", "evolver"] = "native", evolver: StrPath | None = None,
          script: StrPath | None = None, evolver_timeout: float | None = None) -> Result:
    """Joins the points by a cheap tree: the one that wsmt-run gives with the same options.

    Other threads run meanwhile. Ctrl-C raises KeyboardInterrupt, and if a search had a tree by then, that is its
    attribute `result`. Points at one spot merge into the first, with a warning.

    Args:
        points: An array or list of rows (x, y) or (x, y, weight); a frame, or a list of dictionaries or named
            tuples; anything with `__geo_interface__`, or a list of such; a path; what `read` gives; or a result to
            go on from.
        weights: A positive number for each point, or the name of the column that has them. The default is the
            points' own, or 1.
        method: "search" for the cheapest tree that can be found, "exact" for the proven cheapest, "film" for the
            soap film, "relax" for the same edges at the least energy, or "start" for the starting tree.
        effort: The budget of the search, also of the one that a stopped "exact" falls back on. "endless" goes on
            until the time limit or Ctrl-C.
        seed: The same seed and effort give the same tree.
        time_limit: The seconds after which "search" and "exact" return the best tree so far.
        threads: The most to use. The tree does not depend on it.
        tolerance: The film leaves an angle alone if it is within so many percent of 120 degrees.
        crs: What the coordinates are, if the points do not say: "lonlat", "plane", "EPSG:N" or that code.
        columns: Which columns of a frame or a file to take, as in "x=East,y=North".
        skip_missing: Skips the rows of a frame or a file that have no point, with a warning.
        zones: Polygons as a path, a frame, a geometry, or a list of geometries and pairs (geometry, cost). The cost
            is a factor on length, and a polygon without one is a barrier.
        zone_cost: The column that holds the cost, if not "cost".
        zone_layer: The layer of a GIS file of zones.
        check: Has the real Surface Evolver confirm the result.
        engine: "evolver" gives Evolver's own answer to "film", "relax" or "start".
        evolver: The program, if not $WSMT_EVOLVER or evolver on the PATH.
        script: Your own script h for Evolver.
        evolver_timeout: The seconds after which Evolver is stopped. The default goes by the input's size.

    Raises:
        InputError: The points, the weights or the zones are faulty.
        ValueError: An option is out of range, or contradicts another.
        TypeError: An argument is of the wrong kind.
        EvolverError: Evolver was asked for, and gave no answer.
        CheckError: It gave another answer.
    """
    deadline = time.monotonic() + _options.seconds("time_limit", time_limit)
    cores = 0 if threads is None else _options.whole("threads", threads, 1, 4096)
    settings: dict[str, Any] = {
        "method": _options.chosen("method", method, _core.Method.__members__),
        "effort": _options.chosen("effort", effort, _core.Effort.__members__),
        "engine": _options.chosen("engine", engine, _core.Engine.__members__),
        "seed": _options.whole("seed", seed, 0, 2**64 - 1),
        "tolerance": _options.real("tolerance", tolerance, 0, 100),
        "check": _options.switch("check", check),
        "evolver": b"" if evolver is None else _options.encoded(evolver),
        "script": b"" if script is None else _options.existing(script),
        "evolver_timeout": _options.seconds("evolver_timeout", evolver_timeout)}
    zone_keys = _options.text("zone_cost", zone_cost), _options.text("zone_layer", zone_layer)
    ground = origin_of_zones(zones, *zone_keys)
    if isinstance(weights, str):
        columns, weights = _with_weight_column(columns, weights), None
    numbers = None if weights is None else flat_weights(weights)
    files = files_of(points, zones, script)

    source = source_of(points, crs, columns, skip_missing, cores)
    if not isinstance(points, Input):
        warn(remark for remark in source.remarks if numbers is None or "all weights are 1" not in remark)
    options = _core.JobOptions(**settings, time_limit=max(deadline - time.monotonic(), 1e-9))
    posed = finish(_core.pose(options, source, numbers, ground, _core.ZoneOptions(*zone_keys), cores))
    warn(posed.remarks)
    solution = finish(posed.solve(cores), salvage=lambda best: result_of(best, files, cores))
    result = result_of(solution, files, cores)
    warn(result.warnings)
    if result.check["status"] == "differ":
        error = CheckError(f"the engines differ: {result.check['reason']}")
        error.result = result
        raise error
    return result
