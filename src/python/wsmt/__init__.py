"""Weighted Steiner trees: in the plane, on maps, along roads, over terrain and in space.

`solve` joins weighted points by a cheap tree, where an edge costs its length times the mean weight of its ends, or
with `source`, by the flow that it carries. `solve_graph` joins some nodes of a graph. `read` opens any file that the
programs read.

>>> import wsmt
>>> tree = wsmt.solve([(0, 0), (0, 2), (2, 2), (2, 0)], weights=[7, 1, 1, 7])
>>> round(tree.weighted_length, 6)
12.392305
"""
from . import _core
from ._errors import EvolverError, InputError, WsmtWarning
from ._graphs import solve_graph
from ._input import Input, read
from ._result import Result
from ._solve import CheckError, solve

__all__ = ["CheckError", "EvolverError", "Input", "InputError", "Result", "WsmtWarning", "read", "solve",
           "solve_graph"]
__version__ = _core.version
