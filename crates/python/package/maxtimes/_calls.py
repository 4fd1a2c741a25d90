"""What every call into the compiled module has in common."""

import html
import json
from collections.abc import Mapping
from typing import Any, Literal, TypedDict

from ._native import Document

Algebra = Literal["max-times", "max-plus", "min-plus"]
Limits = Mapping[str, int]


class Reading(TypedDict, total=False):
    """The settings that settle what a table leaves open."""

    as_typed: bool
    sheet: str | int
    range: str
    encoding: str
    delimiter: str
    decimal: Literal["point", "comma"]
    names: Literal["none", "top", "left", "both"]
    negative: Literal["first", "second"]
    layout: Literal["matrix", "pairs", "upper", "lower", "arcs"]


def flags(limits: Limits | None, reading: Mapping[str, object] | None = None) -> list[str]:
    """Keywords as the command's flags, so that one parser serves both."""
    unknown = (reading or {}).keys() - Reading.__optional_keys__
    if unknown:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    return [
        f"--{key.replace('_', '-')}" + ("" if value is True else f"={value}")
        for key, value in {**(limits or {}), **(reading or {})}.items()
        if value is not None and value is not False
    ]


def record(document: Document, *, float: bool = False, full: bool = False) -> dict[str, Any]:
    parsed: dict[str, Any] = json.loads(document.json(float, full))
    return parsed


def framed(page: str) -> str:
    """A page in a frame, which keeps its styles to itself."""
    style = "width: 100%; height: 640px; border: 0; resize: vertical"
    return (
        f'<iframe sandbox title="maxtimes" style="{style}" srcdoc="{html.escape(page)}"></iframe>'
    )
