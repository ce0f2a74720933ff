"""The library speaks of lines and flags. A caller in Python has rows and keywords."""
from __future__ import annotations

import re
import shlex
import sys
import warnings
from collections.abc import Iterable
from types import FrameType

from . import _core
from ._errors import WsmtWarning

_SWITCHES = "check|skip-missing"
_FLAGS = f"{_SWITCHES}|columns|crs|decimal|engine|instance|layer|method|script|zone-cost|zone-layer|zones"
_WORDS = "lonlat|plane|EPSG:N|NAME|comma|point|relax|search"
_LAYOUT = r"'(?:[^']|'\\'')*'|[\w.-]+(?:[,=][\w.-]+)+"
_OPTION = re.compile(rf"(?<![\w-])--({_FLAGS})\b(?: ({_LAYOUT}|(?:{_WORDS})\b))?")
_PLACE = re.compile(r"^<(points|weights|zones)>(?::(\d+))?: (?:feature \d+(?: \((.*?)\))?: )?")


def _keyword(option: re.Match[str]) -> str:
    flag, value = option.groups()
    name = flag.replace("-", "_")
    if value is not None:
        return f"{name}={shlex.split(value)[0]!r}"
    return f"{name}=True" if re.fullmatch(_SWITCHES, flag) else name


def _row(argument: str, line: str | None) -> str:
    row = int(line or 0) - _core.first_row_line
    return argument if row < 0 else f"{argument}[{row}]"


def reworded(message: str) -> str:
    if place := _PLACE.match(message):
        argument, line, name = place.groups()
        cause = re.sub(r"\bline (\d+)", lambda other: _row(argument, other[1]), message[place.end():])
        message = f"{_row(argument, line)}{f' ({name})' if name else ''}: {cause}"
    message = re.sub(r"terminal (\d+)(.*?) of <points>", lambda t: f"terminal {int(t[1]) - 1}{t[2]}", message)
    return _OPTION.sub(_keyword, message)


def warn(remarks: Iterable[str]) -> None:
    """Each warning is put down to the nearest caller outside the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for remark in remarks:
        warnings.warn(reworded(re.sub(": (warning|note): ", ": ", remark, count=1)), WsmtWarning, stacklevel=level)
