"""Weighted Steiner trees in the plane.

`solve` joins weighted points by a cheap tree, where an edge costs its length times the mean weight of its ends.
`read` opens any file that the programs wsmt2fe and wsmt-run read.

>>> import wsmt
>>> tree = wsmt.solve([(0, 0), (0, 2), (2, 2), (2, 0)], weights=[7, 1, 1, 7])
>>> round(tree.weighted_length, 6)
12.392305
"""
from . import _core
from ._errors import EvolverError, InputError, WsmtWarning
from ._input import Input, read
from ._result import Result
from ._solve import CheckError, solve

__all__ = ["CheckError", "EvolverError", "Input", "InputError", "Result", "WsmtWarning", "read", "solve"]
__version__ = _core.version
