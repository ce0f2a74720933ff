"""Checking keywords as the programs check their options."""
from __future__ import annotations

import math
import operator
import os
from collections.abc import Mapping
from numbers import Real
from typing import SupportsIndex, TypeVar, Union

Choice = TypeVar("Choice")
StrPath = Union[str, "os.PathLike[str]"]


def chosen(keyword: str, name: object, choices: Mapping[str, Choice]) -> Choice:
    if not isinstance(name, str) or name not in choices:
        raise ValueError(f"{keyword} must be one of {', '.join(map(repr, choices))}, not {name!r:.40}")
    return choices[name]


def text(keyword: str, value: object) -> str:
    if value is not None and not isinstance(value, str):
        raise TypeError(f"{keyword} must be a string, not {value!r:.40}")
    (value or "").encode()  # refuses half a surrogate pair
    return value or ""


def switch(keyword: str, value: object) -> bool:
    if isinstance(value, str):
        raise TypeError(f"{keyword} must be True or False, not {value!r:.40}")
    return bool(value)


def whole(keyword: str, value: object, low: int, high: int) -> int:
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{keyword} must be a whole number, not {value!r:.40}")
    if not low <= (number := operator.index(value)) <= high:
        raise ValueError(f"{keyword} must be from {low} to {high}, not {number}")
    return number


def real(keyword: str, value: object, low: float, high: float) -> float:
    if not isinstance(value, Real):
        raise TypeError(f"{keyword} must be a number, not {value!r:.40}")
    if not low <= (number := float(value)) <= high:
        raise ValueError(f"{keyword} must be from {low:g} to {high:g}, not {number:g}")
    return number


def seconds(keyword: str, value: object) -> float:
    return math.inf if value is None else real(keyword, value, 1e-9, math.inf)


def encoded(path: StrPath) -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("a path cannot hold a null character")
    return name


def existing(path: StrPath) -> bytes:
    """Raises Python's own FileNotFoundError. To the library, `-` would be standard input."""
    os.stat(path)
    return b"./-" if (name := encoded(path)) == b"-" else name
