"""The functions that say whether something holds."""

from __future__ import annotations

import inspect
import json
import os
import threading
import traceback
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native, _replies, _tables
from ._calls import Algebra, Limits, Reading, flags
from ._errors import InputError, warn

if TYPE_CHECKING:
    from typing_extensions import Unpack

Source = str | os.PathLike[str]

# Holds the last report that tested false, for the pytest plugin.
LAST = threading.local()


class Report:
    """A verdict. It is true if everything held, and its `repr` is what the command prints."""

    def __init__(self, verdict: tuple[bool, str, str]) -> None:
        self._passed, self._text, self._json = verdict

    def to_dict(self) -> dict[str, Any]:
        """What the command prints under `--json`."""
        parsed: dict[str, Any] = json.loads(self._json)
        return parsed

    def __bool__(self) -> bool:
        LAST.failed = None if self._passed else self
        return self._passed

    def __repr__(self) -> str:
        return self._text


def reproduce(
    claims: Source, /, *, algebra: Algebra | None = None, limits: Limits | None = None, **given: Any
) -> Report:
    """Checks a claims file, a folder of them, or their text. Other keywords define names.

    >>> print(reproduce('claim "radius": radius(A) ~ 1.415', A=[[1, 4], ["1/2", 1]]), end="")
    claims
      1  FALSE    radius: exactly 2^(1/2) ≈ 1.414214, claimed 1.415
    <BLANKLINE>
    0 claims true, 1 false
    """
    return judged(claims, algebra, limits, given)[0]


def judged(
    claims: Source, algebra: Algebra | None, limits: Limits | None, given: Mapping[str, Any]
) -> tuple[Report, list[tuple[str, int, str | None]]]:
    """Also each claim's title and line, and its part of the report if it failed."""
    if os.path.isdir(claims):
        paths = sorted(Path(claims).rglob("*.[cC][lL][aA][iI][mM][sS]"))
        files = [_tables.document(path, "claims") for path in paths if not path.is_dir()]
        if not files:
            raise InputError(f"{os.fspath(claims)} holds no .claims file")
    else:
        files = [_source(claims, "claims")]
    verdict, each, notes = _native.reproduce(files, algebra, _tables.named(given), flags(limits))
    warn(notes)
    return Report(verdict), each


def _source(source: Source, name: str) -> _tables.File:
    """Text in the claims language has spaces, so one line of it is told from a missing file."""
    is_line = isinstance(source, str) and " " in source and any(sign in source for sign in ":=")
    if is_line and not os.path.isfile(source):
        return _tables.File(name, os.fspath(source).encode())
    return _tables.document(source, name)


def _spec(spec: Source) -> _tables.File | str:
    """A word with no dot or slash is the name of a shipped spec."""
    if isinstance(spec, str) and spec.replace("-", "").replace("_", "").isalnum():
        return spec
    return _source(spec, "spec")


def _spelt(reply: Mapping[str, Any], spec: Source | None) -> Mapping[str, Any]:
    """`lambda` is a keyword, so Python code writes `lambda_`, as a `Rating` does."""
    if spec is not None or "lambda" in reply:
        return reply
    return {"lambda" if key == "lambda_" else key: value for key, value in reply.items()}


def check(
    given: Any,
    answer: Mapping[str, Any],
    *,
    spec: Source | None = None,
    algebra: Algebra | None = None,
    tolerance: float | None = None,
    f32: bool | None = None,
    limits: Limits | None = None,
    **reading: Unpack[Reading],
) -> Report:
    """Judges a floating-point answer against the exact solution set.

    `given` is a table of comparisons, and `answer` has any of the keys `lambda` (or `lambda_`),
    `star`, `scores`, `least`, `most` and `generators`.

    >>> bool(check([[1, 4], ["1/4", 1]], {"lambda": 1.0, "scores": [0.8, 0.2]}))
    True

    With a `spec` (a shipped name, a path or text), both are dictionaries with the spec's names.

    >>> distances = {"S": [[0, 3], [1, 0]]}
    >>> bool(check({"A": [[9, 3], [1, 9]]}, distances, spec="star", algebra="min-plus"))
    True

    `tolerance` is the largest relative error that passes: 1e-9, or 1e-4 with `f32`, which is
    assumed if an array is of float32.
    """
    if not isinstance(answer, Mapping):
        raise InputError("answer: expected a dictionary, such as {'scores': x}")
    if spec is not None and not isinstance(given, Mapping):
        raise InputError("given: with a spec, expected a dictionary, such as {'A': a}")
    values = [*(given.values() if spec is not None else [given]), *answer.values()]
    judging = algebra, tolerance, _replies.is_single(*values) if f32 is None else bool(f32)
    returned, chosen = _replies.returned(_spelt(answer, spec)), flags(limits, reading)
    if spec is None:
        as_typed = reading.get("as_typed", False) or algebra not in (None, "max-times")
        table = (_tables.table if as_typed else _tables.comparisons)(given, "table")
        verdict, notes = _native.check_rating(table, returned, judging, as_typed, chosen)
    else:
        files = _tables.named(given)
        verdict, notes = _native.check_spec(_spec(spec), False, files, returned, judging, chosen)
    warn(notes)
    return Report(verdict)


def audit(
    function: Callable[..., Any],
    spec: Source | None = None,
    *,
    algebra: Algebra | None = None,
    tolerance: float | None = None,
    f32: bool = False,
    cases: int = 200,
    seed: int = 0,
    max_size: int = 12,
    tag: str | Iterable[str] = (),
    skip: str | Iterable[str] = (),
    limits: Limits | None = None,
) -> Report:
    """Tests a floating-point function on seeded cases that expose common mistakes.

    `spec` is a shipped name, a path or text. The function gets the spec's givens as keyword
    arrays: in C order, in Fortran order and as strided views in turn. It returns a dictionary of
    answers, or the bare value if the spec has one. Without a spec it gets a `matrix` of
    comparisons, and returns a dictionary as for `check`. An exception fails that case.

    >>> def product(A, B):
    ...     return (A[:, :, None] + B).max(axis=1)
    >>> bool(audit(product, "product", algebra="max-plus"))
    True
    >>> audit(lambda A, B: product(A, B).clip(0), "product", algebra="max-plus").to_dict()["verdict"]
    'fail'

    A failure is shrunk, and shown with the call that replays it. `tag` draws only the kinds of
    case that it names, and `skip` leaves them out. No size passes `max_size`, so raise that above
    the blocks of a blocked kernel.
    """
    if not callable(function):
        raise TypeError("audit takes the function first, and then the spec")
    if min(cases, max_size) < 1 or not 0 <= seed < 2**64:
        raise InputError("cases and max_size must be above 0, and seed from 0 to 2**64 - 1")
    hints: set[str] = set()

    def call(arrays: list[tuple[str, list[int], list[float]]], layout: str, keys: list[str]) -> str:
        given = {name: _laid_out(entries, shape, layout, f32) for name, shape, entries in arrays}
        try:
            reply = function(**given)
        except Exception as error:  # noqa: BLE001 - any of them fails the case
            _require_parameters(function, given)
            frames = error.__traceback__ and error.__traceback__.tb_next
            lines = traceback.format_exception(type(error), error, frames)
            return json.dumps({"error": "".join(lines).rstrip()})
        if not f32 and _replies.is_single(
            *(reply.values() if isinstance(reply, Mapping) else [reply])
        ):
            hints.add("the function answers in float32; to judge it as such, give f32=True")
        try:
            if not isinstance(reply, Mapping) and len(keys) > 1:
                raise InputError(f"the function must return a dictionary with any of {keys}")
            named = _spelt(reply, spec) if isinstance(reply, Mapping) else {keys[0]: reply}
            return _replies.returned(named)[0]
        except InputError as error:
            return json.dumps({"error": str(error)})

    name = getattr(function, "__name__", "")
    drawn, skipped = ([tags] if isinstance(tags, str) else list(tags) for tags in (tag, skip))
    verdict, notes = _native.audit(
        call,
        name if name.isidentifier() else "function",
        None if spec is None else _spec(spec),
        (algebra, tolerance, bool(f32)),
        (cases, seed, max_size, drawn, skipped),
        flags(limits),
    )
    warn(notes if verdict[0] else [*notes, *hints])
    return Report(verdict)


def _require_parameters(function: Callable[..., Any], given: Mapping[str, Any]) -> None:
    """A function that cannot be called has no fault to look for."""
    try:
        signature = inspect.signature(function, follow_wrapped=False)
    except (TypeError, ValueError):
        return
    try:
        signature.bind(**given)
    except TypeError:
        names = ", ".join(given)
        raise InputError(f"the function must take the keywords {names}, not {signature}") from None


def _laid_out(entries: list[float], shape: list[int], layout: str, f32: bool) -> Any:
    import numpy

    array = numpy.array(entries, "float32" if f32 else "float64").reshape(shape)
    if not shape:
        return array[()] if f32 else entries[0]
    if layout == "strided":
        return array.repeat(2, -1)[..., ::2]
    return array.copy(order="F") if layout == "F" else array


def verify(certificate: Source | Mapping[str, Any], *, limits: Limits | None = None) -> Report:
    """Checks a certificate, given as a path, as text or parsed, without solving anything.

    >>> from maxtimes import rate
    >>> verify(rate([[1, 3], ["1/3", 1]]).certificate())
    Accepted. Every field of the result is proved: 2 alternatives, λ = 1.
    <BLANKLINE>
    """
    source = json.dumps(certificate) if isinstance(certificate, Mapping) else certificate
    return Report(_native.verify(_tables.document(source, "certificate"), flags(limits)))
