"""Numbers on their way to the library and back. NumPy is used where it is installed, and is not required."""
from __future__ import annotations

import math
import sys
from array import array
from collections.abc import Iterable, Mapping, Set
from typing import TYPE_CHECKING, Any, Literal

from ._errors import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Floats = NDArray[np.float64]
    Integers = NDArray[np.int64]
    Booleans = NDArray[np.bool_]

_IN_SPACE = "; rows of x, y and z need dimension=3"


def is_sequence(value: object) -> bool:
    """Whether it can be stepped through in an order that means something."""
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, bytearray, Mapping, Set))


def is_networkx(value: object) -> bool:
    return hasattr(value, "is_directed") and hasattr(value, "nodes")


def numeric(value: Any) -> Floats | None:
    """An array of real numbers as doubles, with NaN for those that are masked; None for anything else."""
    numpy = sys.modules.get("numpy")
    if numpy is None or not hasattr(value, "__array__") or numpy.asarray(value).dtype.kind not in "iuf":
        return None
    if hasattr(value, "filled"):
        value = value.astype(float).filled(math.nan)
    doubles: Floats = numpy.require(numpy.asarray(value), float, ["C", "A"])
    return doubles


def append_number(numbers: array[float], value: Any, argument: str, row: int) -> None:
    try:
        # NumPy would drop an imaginary part with no more than a warning.
        if isinstance(value, complex) or getattr(getattr(value, "dtype", None), "kind", "") == "c":
            raise TypeError
        numbers.append(value)
    except (TypeError, OverflowError):
        raise InputError(f"{argument}[{row}]: {value!r:.40} is no real number in the range of a float") from None


def flat_rows(rows: Any, dimension: int = 2) -> tuple[memoryview, int]:
    """The numbers of all rows, and how many each has."""
    widths = dimension, dimension + 1
    if (doubles := numeric(rows)) is not None and doubles.size > 0:
        if doubles.ndim != 2 or doubles.shape[1] not in widths:
            raise InputError(f"points: the shape is {doubles.shape}, but must be (n, {dimension}), or "
                             f"(n, {dimension + 1}) with the weights{_IN_SPACE * (dimension == 2)}")
        return doubles.reshape(-1).data, doubles.shape[1]
    numbers, width = array("d"), dimension
    for number, row in enumerate(rows):
        values = tuple(row) if isinstance(row, (tuple, list)) or is_sequence(row) else ()
        if len(values) not in (widths if number == 0 else (width,)):
            axes = ", ".join("xyz"[:dimension])
            expected = f"({axes}) or ({axes}, weight)" if number == 0 else f"{width} numbers, as in points[0]"
            hint = _IN_SPACE * (number == 0 and len(values) == 4)
            raise InputError(f"points[{number}]: expected {expected}, and found {row!r:.60}{hint}")
        width = len(values)
        for value in values:
            append_number(numbers, value, "points", number)
    return memoryview(numbers), width


def flat_weights(weights: Any) -> memoryview:
    if (doubles := numeric(weights)) is not None:
        if doubles.ndim != 1:
            raise InputError(f"weights: the shape is {doubles.shape}, but must be (n,)")
        return doubles.data
    if not is_sequence(weights):
        raise TypeError(f"weights must be a number for each point or the name of a column, not {weights!r:.40}")
    numbers = array("d")
    for row, weight in enumerate(weights):
        append_number(numbers, weight, "weights", row)
    return memoryview(numbers)


def unpacked(content: memoryview, code: Literal["d", "q", "?"], width: int = 1) -> Any:
    """A read-only array, or without NumPy, a list."""
    try:
        import numpy
    except ImportError:
        items: list[Any] = content.cast(code).tolist()
        return items if width == 1 else [items[i:i + width] for i in range(0, len(items), width)]
    flat = numpy.frombuffer(content, {"d": numpy.float64, "q": numpy.int64, "?": numpy.bool_}[code])
    return flat if width == 1 else flat.reshape(-1, width)
