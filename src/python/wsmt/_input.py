"""Reading a file."""
from __future__ import annotations

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from . import _core, _options
from ._arrays import unpacked
from ._features import name_of_crs
from ._messages import warn
from ._options import StrPath
from ._tasks import finish

if TYPE_CHECKING:
    from ._arrays import Booleans, Floats, Integers


@dataclass(frozen=True, eq=False, repr=False)
class Input:
    """A file as `read` gives it, for `solve`. Its arrays are read-only; without NumPy they are lists.

    Attributes:
        points: n x 2 in the file's own order and coordinates, or n x 3 for a network in space.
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


def read_options(crs: object = None, columns: str | None = None, layer: str | None = None, instance: str | None = None,
                 decimal: str | None = None, skip_missing: bool = False) -> _core.ReadOptions:
    return _core.ReadOptions(
        instance=_options.text("instance", instance), columns=_options.text("columns", columns),
        decimal=_options.chosen("decimal", decimal or "detect", _core.DecimalMark.__members__),
        crs=_options.text("crs", name_of_crs(crs)), layer=_options.text("layer", layer),
        skip_missing=_options.switch("skip_missing", skip_missing))


def read(path: StrPath, *, crs: object = None, columns: str | None = None, layer: str | None = None,
         instance: str | None = None, decimal: Literal["point", "comma"] | None = None,
         skip_missing: bool = False) -> Input:
    """Reads a table, a GIS file, a datafile, a result, or any other file that the programs read.

    Args:
        path: The file.
        crs: What the coordinates are, if the file does not say: "lonlat", "plane", "EPSG:N" or that code.
        columns: The layout of a table, as in "id,x,y,weight" or "x=East,y=North,weight=Demand".
        layer: The layer of a GIS file, or the sheet of a workbook.
        instance: The instance of an STP or OR-Library file.
        decimal: The decimal mark, where a number such as 1,234 leaves doubt.
        skip_missing: Skips the rows and features that have no point, with a warning.

    Raises:
        OSError: The file is not there.
        InputError: It is faulty.
    """
    options = read_options(crs, columns, layer, instance, decimal, skip_missing)
    file = _options.existing(path)
    source = finish(_core.read(_core.Origin(file, None), options, 0))
    warn(source.remarks)
    table = finish(source.columns())
    return Input(**vertices_and_edges(table), fixed=unpacked(table.fixed, "?"), crs=source.crs, _source=source,
                 _file=os.path.abspath(file))
