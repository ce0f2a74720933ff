"""Reading a file."""
from __future__ import annotations

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _core
from ._arrays import unpacked
from ._options import settings_of, with_keywords
from ._paths import StrPath, existing
from ._tasks import finish
from ._warnings import warn

if TYPE_CHECKING:
    from ._arrays import Booleans, Floats, Integers


@dataclass(frozen=True, eq=False, repr=False)
class Input:
    """A file as `read` gives it, for `solve`. Its arrays are read-only; without NumPy they are lists.

    Attributes:
        points: n x 2 in the file's own order and coordinates, or n x 3 in space.
        weights: One for each point.
        names: One for each point; empty where it has none.
        ids: The numbers that the file gives its vertices, or else 1 to n.
        fixed: Whether each is a terminal. In a list of points, all are.
        edges: Pairs of row numbers. Only a datafile or a JSON result has any.
        crs: The coordinate system, or None.
    """

    __module__ = "wsmt"
    points: Floats
    weights: Floats
    names: list[str]
    ids: Integers
    fixed: Booleans
    edges: Integers
    crs: str | None
    _source: _core.Source
    _file: bytes

    def __len__(self) -> int:
        return len(self.points)

    def __repr__(self) -> str:
        return f"<wsmt.Input: {len(self.points)} points and {len(self.edges)} edges of {os.fsdecode(self._file)!r}>"


def vertices_and_edges(columns: _core.Columns) -> dict[str, Any]:
    """The attributes that an input and a result share."""
    weights, given = unpacked(columns.weights, "d"), columns.names
    names = [""] * len(weights)
    names[:len(given)] = given[:len(names)]
    return {"points": unpacked(columns.points, "d", columns.dimension), "weights": weights, "names": names,
            "ids": unpacked(columns.ids, "q"), "edges": unpacked(columns.edges, "q", 2)}


@with_keywords(_core.read_options)
def read(path: StrPath, **options: Any) -> Input:
    """Reads a table, a GIS file, a datafile, a result, or any other file that the programs read.

    Args:
        path: The file.
        {options}

    Raises:
        OSError: The file is not there.
        InputError: It is faulty.
    """
    settings = settings_of("read", _core.read_options, options)
    file = existing(path)
    source = finish(_core.read_file(file, settings))
    warn(source.warnings(False))
    table = finish(source.columns())
    return Input(**vertices_and_edges(table), fixed=unpacked(table.fixed, "?"), crs=source.crs, _source=source,
                 _file=os.path.abspath(file))
