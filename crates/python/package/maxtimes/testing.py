"""Assertions that judge floating-point results against exact ones."""

import numbers
from typing import Any

from . import _native, _replies, _tables
from ._calls import Algebra, Limits, flags
from ._errors import InputError, warn
from ._verdicts import check

__all__ = ["assert_exact", "assert_optimal"]

# Keeps this file out of pytest's tracebacks.
__tracebackhide__ = True


def assert_exact(
    actual: Any,
    expression: str,
    /,
    *,
    algebra: Algebra | None = None,
    tolerance: float | None = None,
    f32: bool | None = None,
    limits: Limits | None = None,
    **given: Any,
) -> None:
    """Asserts that `actual` is the value of an expression, within the tolerance of `check`.

    Other keywords define the expression's names. A number that it does not use, such as `rtol`, is
    refused.

    >>> assert_exact([0.30000000000000004], "A * x", algebra="max-plus", A=[[0.1, 0]], x=[0.2, 0])
    """
    files = _tables.named({name: value for name, value in given.items() if name in expression})
    for name in sorted(given.keys() - dict(files)):
        if isinstance(given.pop(name), numbers.Number):
            raise InputError(f"the expression has no {name}; the allowed error is set by tolerance")
    single = _replies.is_single(actual, *given.values()) if f32 is None else bool(f32)
    (passed, text, _), notes = _native.check_spec(
        _tables.File("expression", expression.encode()),
        True,
        files,
        _replies.returned({"value": actual}),
        (algebra, tolerance, single),
        flags(limits),
    )
    warn(notes)
    if not passed:
        raise AssertionError(f"{expression}\n{text.rstrip()}")


def assert_optimal(table: Any, scores: Any, **settings: Any) -> None:
    """Asserts that `scores`, at any scale, fit the comparisons as well as any can.

    Scores with names, in a Series or a dictionary, are matched by name. Keywords go to `check`.

    >>> assert_optimal({("Oak", "Elm"): 4}, {"Elm": 0.2, "Oak": 0.8})
    """
    if getattr(scores, "shape", ())[1:] == (1,):
        settings.setdefault("f32", _replies.is_single(table, scores))
        scores = (
            scores.iloc[:, 0] if hasattr(scores, "iloc") else [row[0] for row in scores.tolist()]
        )
    report = check(table, {"scores": scores}, **settings)
    if not report._passed:
        raise AssertionError(f"the scores are not optimal\n{repr(report).rstrip()}")
