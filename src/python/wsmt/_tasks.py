"""Waiting for the library, without the interpreter's lock and with an ear for Ctrl-C."""
from __future__ import annotations

import contextlib
import select
from collections.abc import Callable
from typing import TypeVar

from . import _core

Value = TypeVar("Value")

# A signal that another thread receives ends no wait, so Python must look for it this often.
_MILLISECONDS = 50


def _wait(task: _core.Task[Value]) -> None:
    poll = select.poll()
    poll.register(task, select.POLLIN)
    while not poll.poll(_MILLISECONDS):
        continue


def finish(task: _core.Task[Value], salvage: Callable[[Value], object] | None = None) -> Value:
    """The value of a task.

    On Ctrl-C the task is stopped, and may clear its files and processes away; a second Ctrl-C does not wait for that.
    If it has a value even so, the KeyboardInterrupt carries what `salvage` makes of it as its `result`.
    """
    try:
        _wait(task)
    except BaseException as interruption:
        if not task.stop():
            raise
        _wait(task)
        if salvage is not None and isinstance(interruption, KeyboardInterrupt):
            with contextlib.suppress(Exception):
                setattr(interruption, "result", salvage(task.outcome()))
        raise
    return task.outcome()
