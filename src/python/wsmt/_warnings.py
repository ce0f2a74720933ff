"""Passing the library's remarks on as warnings."""
from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from types import FrameType

from ._errors import WsmtWarning


def warn(remarks: Iterable[str]) -> None:
    """Each warning is put down to the nearest caller outside the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for remark in remarks:
        warnings.warn(remark, WsmtWarning, stacklevel=level)
