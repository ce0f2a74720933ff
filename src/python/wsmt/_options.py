"""Keywords, from the library's table of options. Their types are checked here, and their values there."""
from __future__ import annotations

import inspect
import operator
import textwrap
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any, SupportsIndex, TypeVar

from . import _core
from ._features import name_of_crs
from ._layers import Layer, classes_text, cost_text, has_priced_items, layer_text, layers_in
from ._paths import encoded, existing, is_path
from ._rasters import raster_content

Function = TypeVar("Function", bound=Callable[..., Any])

_ANNOTATIONS = {"flag": "bool", "whole": "int | None", "real": "float | None", "text": "str | None", "crs": "object",
                "path": "StrPath | None", "file": "StrPath | None", "polygons": "Any", "lines": "Any",
                "property": "str | float | None", "classes": "Any", "raster": "Any", "formula": "str | None",
                "terminal": "str | int | None"}
_IN_PYTHON = {"crs": " An EPSG code or a pyproj.CRS serves too.",
              "classes": " A dictionary serves too.",
              "raster": " Give a path, (array, transform) or (array, transform, crs).",
              "polygons": " Give a path, a frame, a series, a geometry, or a list of geometries."}
_IN_PYTHON["lines"] = _IN_PYTHON["polygons"]
_SEVERAL = " A list may also hold pairs (geometry, cost), layers, and pairs (layer, cost)."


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
    if option.type == "property":
        require(isinstance(value, (str, Real)) and not isinstance(value, bool), "a name or a number")
        return cost_text(value).encode() or None
    if option.type == "terminal":
        require(isinstance(value, (str, SupportsIndex)) and not isinstance(value, bool), "a name or an id")
        return value.encode() if isinstance(value, str) else b"%d" % operator.index(value)
    if option.type == "classes":
        require(is_path(value), "a dictionary, a string or a path")
        return encoded(value) if "=" in str(value) else existing(value)
    if option.type in ("text", "crs", "formula"):
        require(option.type == "crs" or isinstance(value, str), "a string")
        return (name_of_crs(value) if option.type == "crs" else value).encode() or None
    return encoded(value) if option.type == "path" else existing(value)


def _set(settings: _core.Settings, option: _core.Option, value: Any) -> None:
    if option.type == "classes" and hasattr(value, "items"):
        settings.set_content(option, option.keyword, classes_text(value))
    elif option.type == "raster" and value is not None and not is_path(value):
        settings.set_content(option, option.keyword, raster_content(value, option.keyword))
    elif value is not None and (written := _written(option, value)) is not None:
        settings.set(option, written)


def _set_layer(settings: _core.Settings, option: _core.Option, layer: Layer, members: list[_core.Option],
               keywords: Mapping[str, Any]) -> None:
    """What was given with the layer takes the place of the keywords, which otherwise hold for every layer."""
    if unknown := sorted(layer.keywords.keys() - {member.keyword for member in members}, key=str):
        raise TypeError(f"{layer.name}: {unknown[0]!r} is no keyword of a layer; "
                        "give classes as (layer, property, classes)")
    values = {member: layer.keywords.get(member.keyword, keywords.get(member.keyword)) for member in members}
    if layer.cost is not None:
        own = {"property": layer.cost, "classes": layer.classes}
        values = {member: own.get(member.type, value) for member, value in values.items()}
    if is_path(layer.source):
        settings.set(option, existing(layer.source))
    else:
        key, usual_cost = "cost", None
        for member in (member for member in members if member.type == "property"):
            key = values[member] if isinstance(values[member], str) and values[member] else key
            if isinstance(values[member], Real) and has_priced_items(layer.source):
                usual_cost, values[member] = values[member], None
            if values[member] is None and not member.default and has_priced_items(layer.source):
                values[member] = key
        settings.set_content(option, layer.name, layer_text(layer.source, layer.name, key, usual_cost))
    for member, value in values.items():
        _set(settings, member, value)


def settings_of(function: str, table: list[_core.Option], keywords: Mapping[str, Any]) -> _core.Settings:
    """None leaves an option at its default."""
    options = {option.keyword: option for option in table}
    if unknown := sorted(keywords.keys() - options.keys()):
        raise TypeError(f"{function}() got an unexpected keyword argument {unknown[0]!r}")
    settings = _core.Settings()
    # A keyword that serves several kinds of layer is for the last of those that are given.
    owners = {option.keyword: owner for option in table for owner in option.layer_keywords
              if keywords.get(owner) is not None}
    for option in table:
        value = keywords.get(option.keyword)
        members = [member for member in table if option.keyword in member.layer_keywords]
        shared = {name: keywords.get(name) for name, owner in owners.items() if owner == option.keyword}
        if option.type in ("polygons", "lines") and value is not None:
            for layer in layers_in(value, option.keyword) if option.is_repeatable else [Layer(value, option.keyword)]:
                _set_layer(settings, option, layer, members, shared)
        elif option.keyword not in owners:
            _set(settings, option, value)
            for name, own in shared.items():
                _set(settings, options[name], own)
    return settings


def _parameter(option: _core.Option) -> inspect.Parameter:
    readers: dict[str, Callable[[str], object]] = {"whole": int, "real": float, "choice": str}
    default = readers[option.type](option.default) if option.default and option.type in readers else None
    annotation = _ANNOTATIONS.get(option.type) or f"Literal[{', '.join(map(repr, option.choices))}] | None"
    return inspect.Parameter(option.keyword, inspect.Parameter.KEYWORD_ONLY, annotation=annotation,
                             default=False if option.type == "flag" else default)


def _described(option: _core.Option) -> str:
    text = f"{option.keyword}: {option.help}{_IN_PYTHON.get(option.type, '')}{_SEVERAL * option.is_repeatable}"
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
