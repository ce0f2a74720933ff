from typing import Any, Literal

from ._errors import EvolverError, InputError, WsmtWarning
from ._input import Input
from ._paths import StrPath
from ._result import Result
from ._solve import CheckError

__all__ = ["CheckError", "EvolverError", "Input", "InputError", "Result", "WsmtWarning", "read", "solve",
           "solve_graph"]
__version__: str
# Generated functions: tests/manual/generate.py writes them from the table of options.


def read(
    path: StrPath,
    *,
    dimension: int | None = None,
    crs: object = None,
    geodesic: bool = False,
    layer: str | None = None,
    centroids: bool = False,
    skip_missing: bool = False,
    instance: str | None = None,
    columns: str | None = None,
    decimal: Literal["detect", "point", "comma"] | None = "detect",
) -> Input: ...


def solve(
    points: Any,
    weights: Any = None,
    method: Literal["film", "search", "exact", "start", "relax"] | None = "search",
    *,
    tolerance: float | None = 0.0,
    threads: int | None = None,
    effort: Literal["fast", "normal", "high", "endless"] | None = "normal",
    time_limit: float | None = None,
    seed: int | None = 1,
    existing: Any = None,
    existing_layer: str | None = None,
    zones: Any = None,
    zone_cost: str | float | None = None,
    classes: Any = None,
    zone_layer: str | None = None,
    zone_width: float | None = None,
    within: Any = None,
    within_layer: str | None = None,
    clearance: float | None = 0.0,
    inside: Literal["refuse", "exit", "skip"] | None = "refuse",
    roads: Any = None,
    road_cost: str | float | None = None,
    road_layer: str | None = None,
    snap: float | None = None,
    elevation: Any = None,
    elevation_band: str | float | None = None,
    height_unit: str | float | None = None,
    surface: str | None = None,
    critical_slope: float | None = None,
    cost_raster: Any = None,
    cost_band: str | float | None = None,
    max_gradient: str | float | None = None,
    source: str | int | None = None,
    flow_exponent: float | None = None,
    flow_base: float | None = 0.0,
    graph: bool = False,
    resume: StrPath | None = None,
    check: bool = False,
    engine: Literal["native", "evolver"] | None = "native",
    evolver: StrPath | None = None,
    script: StrPath | None = None,
    evolver_timeout: float | None = None,
    dimension: int | None = None,
    crs: object = None,
    geodesic: bool = False,
    layer: str | None = None,
    centroids: bool = False,
    skip_missing: bool = False,
    instance: str | None = None,
    columns: str | None = None,
    decimal: Literal["detect", "point", "comma"] | None = "detect",
) -> Result: ...


def solve_graph(
    graph: Any,
    terminals: Any,
    weight: str = "weight",
    *,
    method: Literal["film", "search", "exact", "start", "relax"] | None = "search",
    threads: int | None = None,
    effort: Literal["fast", "normal", "high", "endless"] | None = "normal",
    time_limit: float | None = None,
    seed: int | None = 1,
    resume: StrPath | None = None,
) -> Result: ...


# End of functions
