"""Running a method."""
from __future__ import annotations

from collections.abc import Callable
from typing import Any

from . import _core
from ._arrays import flat_weights
from ._errors import EvolverError
from ._input import Input
from ._options import settings_of, with_keywords
from ._result import Result, result_of
from ._sources import files_of, source_of
from ._tasks import finish
from ._warnings import warn

DEFAULT_METHOD = next(option.default for option in _core.run_options if option.keyword == "method")


class CheckError(EvolverError):
    """The cross-check found a difference. `result` has the tree, and Evolver's figures in its `check`."""

    __module__ = "wsmt"
    result: Result


def _with_weight_column(columns: str | None, heading: str) -> str:
    item = f"weight={heading}".replace('"', '""')
    return f'{columns},"{item}"' if columns else f'"{item}"'


@with_keywords(_core.run_options)
def solve(points: Any, weights: Any = None, method: str | None = None, **options: Any) -> Result:
    """Joins the points by a cheap tree: the one that wsmt-run gives with the same options.

    Other threads run meanwhile. Ctrl-C raises KeyboardInterrupt, and if a search had a tree by then, that is its
    attribute `result`. Points at one spot merge into the first, with a warning.

    Args:
        points: An array or list of rows (x, y) or (x, y, weight), and with dimension=3, (x, y, z) or
            (x, y, z, weight); a frame, or a list of dictionaries or named tuples; anything with `__geo_interface__`,
            or a list of such; a path; what `read` gives; or a result to go on from.
        weights: A positive number for each point, or the name of the column that has them. The default is the
            points' own, or 1. With `source` they are demands, and may be 0.
        {options}

    Raises:
        InputError: The points, the weights or a layer are faulty.
        ValueError: An option is out of range, or contradicts another.
        TypeError: An argument is of the wrong kind.
        EvolverError: Evolver was asked for, and gave no answer.
        CheckError: It gave another answer.
    """
    options["method"] = DEFAULT_METHOD if method is None else method
    if isinstance(weights, str):
        options["columns"], weights = _with_weight_column(options.get("columns"), weights), None
    settings = settings_of("solve", _core.run_options, options)
    job = _core.Job(settings)
    numbers = None if weights is None else flat_weights(weights)
    files = files_of(points, *job.input_files)

    source = source_of(points, settings)
    if not isinstance(points, Input):
        warn(source.warnings(numbers is not None))
    return run(job, source, numbers, files)


def run(job: _core.Job, source: _core.Source, weights: memoryview | None, files: list[bytes],
        complete: Callable[[Result], Result] = lambda result: result) -> Result:
    """`complete` is applied to any result, also to that of a search which Ctrl-C stops."""
    remarks = finish(job.pose(source, weights))
    warn(remarks)
    solution = finish(job.solve(), salvage=lambda best: complete(result_of(best, files, job.threads)))
    result = complete(result_of(solution, files, job.threads))
    warn(result.warnings)
    if result.check["status"] == "differ":
        error = CheckError(f"the engines differ: {result.check['reason']}")
        error.result = result
        raise error
    return result
