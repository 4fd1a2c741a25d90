"""What is raised, and what is warned of."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class InputError(ValueError):
    """The input is wrong or could be read in two ways. The message names the place and the cause."""

    __module__ = "maxtimes"


class LimitError(Exception):
    """The work would pass a limit. That says nothing about true or false."""

    __module__ = "maxtimes"


class Note(UserWarning):
    """Something in the input was left out or reinterpreted."""

    __module__ = "maxtimes"


def warn(notes: Iterable[str]) -> None:
    """Issues each note from the line of the user's code that called into the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(note, Note, stacklevel=level)
