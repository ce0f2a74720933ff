"""Paths as the library takes them."""
from __future__ import annotations

import os
from typing import Union

StrPath = Union[str, "os.PathLike[str]"]


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def encoded(path: StrPath) -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("a path cannot hold a null character")
    return name


def existing(path: StrPath) -> bytes:
    """Raises Python's own FileNotFoundError. To the library, `-` would be standard input."""
    os.stat(path)
    return b"./-" if (name := encoded(path)) == b"-" else name
