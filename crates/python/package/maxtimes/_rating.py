"""Rating alternatives, under one criterion or several."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native, _tables
from ._calls import Limits, Reading, flags, framed, record
from ._errors import InputError, warn
from ._native import Exact

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Settings(Reading, total=False):
    bounds: Any
    group: Literal["geometric-mean", "max"] | None
    classical: bool
    random_index: str | float | None
    limits: Limits | None


@dataclass(frozen=True)
class Extreme:
    """One best fit: `scores` with the top one at 1, and the `contrast` of top over bottom."""

    contrast: Exact
    scores: tuple[Exact, ...]


class _Call:
    """What one call of the compiled `rate` gave. A pickle holds only the arguments."""

    def __init__(self, arguments: tuple[Any, ...], rated: list[Any] | None = None) -> None:
        self.arguments = arguments
        self.rated: Any = rated

    def document(self, place: int) -> _native.Document:
        if self.rated is None:
            self.rated, _ = _native.rate(*self.arguments)
        document: _native.Document = self.rated[place][-1]
        return document

    def __reduce__(self) -> tuple[Any, ...]:
        return _Call, (self.arguments,)


@dataclass(frozen=True)
class Rating:
    """All the scores that fit the judgments best. `str` gives the report.

    `lambda_` is the least factor by which any scores miss some judgment, and `critical_cycle` the
    judgments that force it. `least` and `most` are the best fits that differentiate least and
    most, and `ranges` has each score's lowest and highest value over all best fits. Vectors follow
    the order of `labels`. `source` says where a matrix was found, under `each=True`.
    """

    labels: tuple[str, ...]
    lambda_: Exact
    critical_cycle: tuple[str, ...]
    unique: bool
    least: Extreme
    most: Extreme
    ranges: tuple[tuple[Exact, Exact], ...]
    _call: _Call = field(repr=False, compare=False)
    _place: int = field(repr=False, compare=False)

    @property
    def _document(self) -> _native.Document:
        return self._call.document(self._place)

    @property
    def source(self) -> dict[str, str | None] | None:
        return self.to_dict().get("source")

    def to_dict(self, *, full: bool = False, float: bool = False) -> dict[str, Any]:
        """What `maxtimes rate --json` prints, also with `--full` or `--float`.

        >>> rate([[1, 3], ["1/3", 1]]).to_dict()["least"]
        {'contrast': '3', 'scores': ['1', '1/3']}
        """
        return record(self._document, float=float, full=full)

    def certificate(self) -> str:
        """A proof of this rating, as JSON text for `verify`."""
        return self._document.certificate()

    def __str__(self) -> str:
        return self._document.text()

    def _repr_html_(self) -> str:
        return framed(self._document.page())


def _rating(figures: _native._Figures, call: _Call, place: int) -> Rating:
    labels, error, cycle, unique, least, most, ranges, _ = figures
    extremes = Extreme(least[0], tuple(least[1])), Extreme(most[0], tuple(most[1]))
    return Rating(tuple(labels), error, tuple(cycle), unique, *extremes, tuple(ranges), call, place)


@overload
def rate(table: Any, *, each: Literal[False] = False, **settings: Unpack[Settings]) -> Rating: ...
@overload
def rate(
    table: Any, *, each: Literal[True], **settings: Unpack[Settings]
) -> list[Rating | InputError]: ...
def rate(table: Any, *, each: bool = False, **settings: Any) -> Any:
    """Rates alternatives from pairwise comparisons, exactly.

    The entry in row i and column j says how many times better i is than j. One triangle is enough,
    and `None` or NaN is a pair that was not compared.

    >>> rating = rate({("Oak", "Elm"): 3, ("Elm", "Ash"): 2, ("Oak", "Ash"): 4})
    >>> rating.lambda_
    Exact('1/2*12^(1/3)')
    >>> {name: f"{score:.3f}" for name, score in zip(rating.labels, rating.least.scores)}
    {'Oak': '1.000', 'Elm': '0.382', 'Ash': '0.218'}

    `bounds` is a list of inequalities, a matrix C that demands x_i ≥ c_ij·x_j, or a path.

    >>> rate({("Oak", "Elm"): 3}, bounds=["Elm >= 1/2*Oak"]).least.scores
    (Exact('1'), Exact('1/2'))

    `each=True` gives a list with a rating for every matrix of a workbook or respondent of a survey.
    One that cannot be rated is warned of, and its error stands in its place. `group` rates their
    combination instead, and `negative` says whom a survey's −k favours.

    `classical=True` adds Saaty's eigenvector and consistency ratio to the report and to `to_dict`,
    for the `random_index` given. `limits` and the settings of the reader (`as_typed`, `sheet`,
    `range`, `encoding`, `delimiter`, `decimal`, `names`, `layout`) are as for the command.
    """
    bounds = _bounds(settings.pop("bounds")) if "bounds" in settings else None
    group, index = settings.pop("group", None), settings.pop("random_index", None)
    if settings.pop("classical", False) and index is None:
        index = "saaty-1980"
    if each and group:
        raise InputError("give either each=True or group")
    file = _tables.comparisons(table, "table")
    chosen = flags(settings.pop("limits", None), settings) if settings else []
    index = None if index is None else str(index)
    arguments = file, bounds, each, group, index, chosen
    rated, notes = _native.rate(*arguments)
    warn(notes)
    call = _Call(arguments, rated)
    ratings = [
        it if isinstance(it, InputError) else _rating(it, call, place)
        for place, it in enumerate(rated)
    ]
    return ratings if each else ratings[0]


def _bounds(bounds: Any) -> _tables.File | None:
    if (
        isinstance(bounds, str)
        and any(sign in bounds for sign in "<>=")
        and not os.path.isfile(bounds)
    ):
        bounds = [bounds]
    if isinstance(bounds, (list, tuple)) and all(isinstance(line, str) for line in bounds):
        return _tables.File("bounds", "\n".join(bounds).encode()) if bounds else None
    return None if bounds is None else _tables.table(bounds, "bounds")


class Decision:
    """The outcome under several criteria. `repr` gives the report."""

    def __init__(self, document: _native.Document) -> None:
        self._document = document

    def to_dict(self, *, float: bool = False) -> dict[str, Any]:
        """What `maxtimes decide --json` prints, also with `--float`."""
        return record(self._document, float=float)

    def __repr__(self) -> str:
        return self._document.text()

    def _repr_html_(self) -> str:
        return framed(self._document.page())


def decide(
    problem: Mapping[str, Any] | str | os.PathLike[str],
    *,
    method: Literal["weighted", "max-ordering", "lexicographic", "pareto"] = "weighted",
    limits: Limits | None = None,
    **reading: Unpack[Reading],
) -> Decision:
    """Chooses among alternatives that are compared under several criteria.

    `problem` is the path or the text of a problem file, or a dictionary with the same keys, in
    which a matrix may be any table.

    >>> problem = {
    ...     "criteria": {"strength": 3, "price": 1},
    ...     "alternatives": {"strength": {("Oak", "Elm"): 4}, "price": {("Oak", "Elm"): 0.5}},
    ... }
    >>> decide(problem).to_dict()["winners"]
    ['Oak']
    """
    if isinstance(problem, Mapping):
        file = _tables.File("problem", json.dumps(_plain(problem, "problem")).encode())
    else:
        file = _tables.document(problem, "problem")
    document, notes = _native.decide(file, method, flags(limits, reading))
    warn(notes)
    return Decision(document)


def _plain(part: Any, name: str) -> Any:
    """A part of a problem as JSON has it."""
    if isinstance(part, (str, os.PathLike)):
        return os.fspath(part)
    if _tables.is_a(part, "pandas", "Series"):
        names, weights = _tables.names_of(part.index, name), _tables.column(part)
        part = dict(zip(names, weights)) if names else weights
    if _tables.is_a(part, "pandas", "DataFrame") or (
        isinstance(part, Mapping) and any(isinstance(key, tuple) for key in part)
    ):
        # A string of several lines holds a whole table.
        written = _tables.table if name == "problem: bounds" else _tables.comparisons
        return written(part, name).contents.decode() + "\n"
    if isinstance(part, Mapping):
        return {str(key): _plain(value, f"{name}: {key}") for key, value in part.items()}
    if _tables.is_a(part, "numpy", "matrix"):
        part = part.A
    elif _tables.is_a(part, "sympy", "MatrixBase"):
        part = part.tolist()
    return [_plain(it, name) for it in part] if _tables.is_list(part) else _tables.cell(part, name)
