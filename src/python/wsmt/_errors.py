"""The package's own exceptions and its warning."""
from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Result


class InputError(ValueError):
    """Points, weights, zones or a file are faulty. The message names the row, or the file and the line."""

    __module__ = "wsmt"


class EvolverError(RuntimeError):
    """Surface Evolver was asked for, and is missing, failed or timed out."""

    __module__ = "wsmt"


class CheckError(EvolverError):
    """The cross-check found a difference. `result` has the tree, and Evolver's figures in its `check`."""

    __module__ = "wsmt"
    result: Result


class WsmtWarning(UserWarning):
    """What the programs print as a warning or a note."""

    __module__ = "wsmt"
