"""Exact values of expressions, and of problems on graphs."""

from __future__ import annotations

import io
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from . import _native, _tables
from ._calls import Algebra, Limits, Reading, flags, record
from ._errors import InputError, warn
from ._native import Exact

if TYPE_CHECKING:
    from typing_extensions import Unpack


_MULTIPLIED = (
    "weights are multiplied, as the algebra is max-times; if they add up, as delays and distances "
    "do, give algebra='max-plus' or algebra='min-plus'"
)


@dataclass(frozen=True)
class Cones:
    """A set of vectors: the union of cones, each given by its minimal generators."""

    generators: tuple[tuple[tuple[Exact, ...], ...], ...]


def evaluate(
    expression: str,
    /,
    *,
    algebra: Algebra | None = None,
    limits: Limits | None = None,
    **given: Any,
) -> Any:
    """The exact value of an expression in the claims language. Other keywords define its names.

    A scalar comes as an `Exact`, a column as a tuple, a matrix as a tuple of rows, a family as a
    list, a set as `Cones` and a condition as a `bool`. Saaty's numbers are mostly no roots of
    fractions, and then come as correctly rounded floats. A one-dimensional input is a column.

    >>> import numpy
    >>> a = numpy.array([[3, 7], [2, 4]])
    >>> evaluate("radius(A)", algebra="max-plus", A=a)
    Exact('9/2')
    >>> numpy.asarray(evaluate("star(A / radius(A))", algebra="max-plus", A=a), float)
    array([[ 0. ,  2.5],
           [-2.5,  0. ]])
    """
    files = _tables.named(given)
    value, notes = _native.evaluate(expression, algebra, files, Cones, flags(limits))
    warn(notes)
    return value


class Solution:
    """The answer to a problem on a graph. `repr` gives the report."""

    def __init__(self, document: _native.Document) -> None:
        self._document = document

    @property
    def value(self) -> Any:
        """The best mean or ratio or the eigenvalue, as an `Exact`; for cycle times, a tuple."""
        parts = self.to_dict()
        return (
            Exact(parts["value"]) if "value" in parts else tuple(map(Exact, parts["cycle_times"]))
        )

    def to_dict(self, *, float: bool = False) -> dict[str, Any]:
        """What `maxtimes solve --json` prints, also with `--float`."""
        return record(self._document, float=float)

    def certificate(self) -> str:
        """A proof of a best mean or ratio, as JSON text for `verify`."""
        return self._document.certificate()

    def __repr__(self) -> str:
        return self._document.text()


def solve(
    problem: Literal["radius", "ratio", "cycle-times", "eigen"],
    graph: Any,
    *,
    algebra: Algebra | None = None,
    limits: Limits | None = None,
    **reading: Unpack[Reading],
) -> Solution:
    """Solves a problem on a graph, in time and memory that follow its arcs.

    `graph` is a SciPy sparse matrix, a path, a dictionary `{(from, to): weight}`, a list of arcs
    `(from, to, weight)` or `(from, to, weight, time)`, or a matrix. Three arcs of three numbers
    look like a matrix, so such a list needs `layout="arcs"` or `layout="matrix"`.

    >>> solve("radius", [("a", "b", 5), ("b", "a", 7)], algebra="max-plus").value
    Exact('6')
    >>> best = solve("ratio", [(1, 2, 5, 1), (2, 1, 7, 4)], algebra="max-plus")
    >>> best.value, best.to_dict()["critical_cycle"]
    (Exact('12/5'), ['1', '2'])
    """
    file = _graph(graph, reading.get("layout"))
    document, notes = _native.solve(problem, file, algebra or "max-times", flags(limits, reading))
    warn(notes if algebra else [*notes, _MULTIPLIED])
    return Solution(document)


def _graph(graph: Any, layout: str | None) -> _tables.File:
    if _tables.is_sparse(graph):
        from scipy import sparse

        if graph.format in ("bsr", "dia"):
            raise InputError(
                f"graph: a {graph.format.upper()} matrix is padded with zeros that may or may not "
                "be arcs; give a CSR, CSC or COO one"
            )
        archive = io.BytesIO()
        sparse.save_npz(archive, graph.tocoo(), compressed=False)
        return _tables.File("graph", archive.getvalue())
    if isinstance(graph, Mapping):
        return _arcs([(*arc, w) if isinstance(arc, tuple) else (arc,) for arc, w in graph.items()])
    if _tables.is_a(graph, "numpy", "ndarray") and layout == "arcs":
        return _arcs(list(graph))
    if isinstance(graph, (list, tuple)) and graph and all(map(_tables.is_list, graph)):
        width, square = len(graph[0]), all(len(row) == len(graph) for row in graph)
        if layout is None and square and width in (3, 4):
            raise InputError(
                f"graph: these could be {width} arcs or the rows of a matrix; "
                "give layout='arcs' or layout='matrix'"
            )
        if layout == "arcs" or (layout is None and width in (3, 4)):
            return _arcs(graph)
    return _tables.table(graph, "graph", records=True)


def _arcs(arcs: Any) -> _tables.File:
    width = len(arcs[0]) if len(arcs) else 3
    for number, arc in enumerate(arcs, 1):
        if len(arc) != width or width not in (3, 4):
            raise InputError(
                f"graph: arc {number} must be like the first: from, to, weight[, time]"
            )
    rows = (
        [_node(arc[0]), _node(arc[1]), *(_tables.cell(x, f"graph: arc {number}") for x in arc[2:])]
        for number, arc in enumerate(arcs, 1)
    )
    return _tables.delimited([["from", "to", "weight", "time"][:width], *rows], "graph")


def _node(node: Any) -> str:
    """An array of floats holds node 3 as 3.0."""
    return str(int(node) if isinstance(node, float) and node.is_integer() else node)
