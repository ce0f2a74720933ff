#!/usr/bin/python3
"""Rewrites what comes from the table of options: the man pages, docs/commands.md and the package's stub.

It needs the build that tests/run.sh makes. With --check it only names the files that are out of date.
"""
import importlib
import inspect
import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("WSMT_BUILD", ROOT / "build"))
Option = dict[str, str]


def groups_of(options: list[Option]) -> dict[str, list[Option]]:
    return {group: [option for option in options if option["group"] == group]
            for group in dict.fromkeys(option["group"] for option in options)}


def flags_of(option: Option) -> list[str]:
    return [f"-{letter}" for letter in option["letter"]] + [f"--{option['name']} {option['value']}".strip()]


def markdown(options: list[Option]) -> Iterator[str]:
    for group, members in groups_of(options).items():
        yield f"\n| {group or 'General'} options | effect |\n| --- | --- |\n"
        for option in members:
            flags = ", ".join(f"`{flag}`" for flag in flags_of(option)).replace("|", "\\|")
            yield f"| {flags} | {option['help']} |\n"
    yield "\n"


def roff(options: list[Option]) -> Iterator[str]:
    for group, members in groups_of(options).items():
        if group:
            yield f".SS {group}\n"
        for option in members:
            yield f".TP\n.B {', '.join(flags_of(option))}\n{option['help']}\n".replace("-", "\\-")


def stub() -> Iterator[str]:
    sys.path.insert(0, str(BUILD / "python"))
    package = importlib.import_module("wsmt")
    for function in (package.read, package.solve, package.solve_graph):
        signature = inspect.signature(function)
        yield f"\n\ndef {function.__name__}(\n"
        previous = None
        for parameter in signature.parameters.values():
            if parameter.kind == parameter.KEYWORD_ONLY != previous:
                yield "    *,\n"
            default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
            yield f"    {parameter.name}: {parameter.annotation}{default},\n".replace("'", '"')
            previous = parameter.kind
        yield f") -> {signature.return_annotation}: ...\n"
    yield "\n\n"


def with_part(text: str, name: str, lines: Iterator[str]) -> str:
    """The part lies between two lines that name it."""
    begin, end = re.finditer(rf"^.*(?:Generated|End of) {name}\b.*\n", text, re.MULTILINE)
    return text[:begin.end()] + "".join(lines) + text[end.start():]


def main() -> int:
    table = json.loads(subprocess.check_output([BUILD / "tests/option_table"]))
    parts = [("src/python/wsmt/__init__.pyi", "functions", stub())]
    for program, options in table.items():
        parts += [(f"docs/man/{program}.1", "options", roff(options)),
                  ("docs/commands.md", f"options of {program}", markdown(options))]
    status = 0
    for file, name, lines in parts:
        old = (ROOT / file).read_text()
        if (new := with_part(old, name, lines)) == old:
            continue
        if "--check" in sys.argv:
            print(f"{file} is out of date; run tests/manual/generate.py")
            status = 1
        else:
            (ROOT / file).write_text(new)
    return status


if __name__ == "__main__":
    sys.exit(main())
