"""Keywords, from the library's table of options. Their types are checked here, and their values there."""
from __future__ import annotations

import inspect
import operator
import textwrap
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any, SupportsIndex, TypeVar

from . import _core
from ._features import features_text, name_of_crs
from ._paths import encoded, existing, is_path

Function = TypeVar("Function", bound=Callable[..., Any])

_ANNOTATIONS = {"flag": "bool", "whole": "int | None", "real": "float | None", "text": "str | None", "crs": "object",
                "path": "StrPath | None", "file": "StrPath | None", "polygons": "Any"}
_IN_PYTHON = {"crs": " An EPSG code or a pyproj.CRS serves too.",
              "polygons": " Give a path, a frame, a geometry, or a list of geometries and pairs (geometry, number)."}


def _written(option: _core.Option, value: Any) -> bytes | None:
    """The value as the command line would have it, or None if it leaves the option unset."""
    def require(is_suitable: bool, kind: str) -> None:
        if not is_suitable:
            raise TypeError(f"{option.keyword} must be {kind}, not {value!r:.40}")

    if option.type == "flag":
        require(not isinstance(value, str), "True or False")
        return b"" if value else None
    if option.type == "whole":
        require(isinstance(value, SupportsIndex), "a whole number")
        return b"%d" % operator.index(value)
    if option.type == "real":
        require(isinstance(value, Real), "a number")
        return b"%r" % float(value)
    if option.type == "choice":
        return (value if isinstance(value, str) else repr(value)).encode()
    if option.type in ("text", "crs"):
        require(option.type == "crs" or isinstance(value, str), "a string")
        return (name_of_crs(value) if option.type == "crs" else value).encode() or None
    return encoded(value) if option.type == "path" else existing(value)


def settings_of(function: str, table: list[_core.Option], keywords: Mapping[str, Any]) -> _core.Settings:
    """None leaves an option at its default."""
    options = {option.keyword: option for option in table}
    if unknown := sorted(keywords.keys() - options.keys()):
        raise TypeError(f"{function}() got an unexpected keyword argument {unknown[0]!r}")
    settings = _core.Settings()
    # Layers come last, as another keyword may name the property that they are written with.
    for option in sorted(table, key=lambda option: option.type == "polygons"):
        if (value := keywords.get(option.keyword)) is None:
            continue
        if option.type == "polygons" and not is_path(value):
            naming = options.get(option.property_keyword)
            key = None if naming is None else keywords.get(naming.keyword) or naming.default
            settings.set_content(option, features_text(value, key))
        elif (written := _written(option, value)) is not None:
            settings.set(option, written)
    return settings


def _parameter(option: _core.Option) -> inspect.Parameter:
    readers: dict[str, Callable[[str], object]] = {"whole": int, "real": float, "choice": str}
    default = readers[option.type](option.default) if option.default and option.type in readers else None
    annotation = _ANNOTATIONS.get(option.type) or f"Literal[{', '.join(map(repr, option.choices))}] | None"
    return inspect.Parameter(option.keyword, inspect.Parameter.KEYWORD_ONLY, annotation=annotation,
                             default=False if option.type == "flag" else default)


def _described(option: _core.Option) -> str:
    text = f"{option.keyword}: {option.help}{_IN_PYTHON.get(option.type, '')}"
    return textwrap.fill(text, 110, subsequent_indent="    ", break_on_hyphens=False)


def with_keywords(table: list[_core.Option]) -> Callable[[Function], Function]:
    """Spells a function's `**options` out in its signature, and in its docstring in place of `{options}`."""
    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        more = {option.keyword: _parameter(option) for option in table}
        own = [more.pop(name).replace(kind=parameter.kind) if name in more else parameter
               for name, parameter in signature.parameters.items() if name != "options"]
        setattr(function, "__signature__", signature.replace(parameters=[*own, *more.values()]))
        lines = textwrap.indent("\n".join(map(_described, table)), "    ").lstrip()
        function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("{options}", lines)
        return function

    return decorate
