"""The exceptions that the library raises, and the package's warning."""


class InputError(ValueError):
    """Points, weights, a layer or a file are faulty. The message names the row, or the file and the line."""

    __module__ = "wsmt"


class EvolverError(RuntimeError):
    """Surface Evolver was asked for, and is missing, failed or timed out."""

    __module__ = "wsmt"


class WsmtWarning(UserWarning):
    """What the programs print as a warning or a note."""

    __module__ = "wsmt"
