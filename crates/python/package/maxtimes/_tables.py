"""Python's values as the files that the command reads, so that both mean the same by them."""

import contextlib
import csv
import io
import json
import numbers
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from ._errors import InputError
from ._native import Exact


class File(NamedTuple):
    name: str
    contents: bytes
    # 0 for a scalar, 1 for a vector, and otherwise 2.
    dimensions: int = 2


def is_a(value: object, module: str, name: str) -> bool:
    """Like isinstance, but imports nothing: whoever holds such a value has done that."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_path(value: object) -> bool:
    if isinstance(value, str):
        return "\n" not in value and not value.lstrip().startswith(("[", "{"))
    return isinstance(value, os.PathLike)


def document(value: Any, name: str) -> File:
    """A file by its path, or its text or bytes."""
    if is_path(value):
        with open(value, "rb") as file:
            return File(os.fsdecode(value), file.read())
    if not isinstance(value, (str, bytes)):
        raise InputError(f"{name}: expected a path or text, found {type(value).__name__}")
    return File(name, value.encode() if isinstance(value, str) else value)


def table(value: Any, name: str) -> File:
    """A matrix, a vector or a scalar in any of the forms that the package takes."""
    if is_a(value, "numpy", "ndarray"):
        return array(value, name)
    if is_a(value, "pandas", "DataFrame"):
        return frame(value, name)
    if is_a(value, "pandas", "Series"):
        return series(value, name)
    if isinstance(value, str) and is_number(value):
        return File(name, json.dumps([[value]]).encode(), 0)
    if isinstance(value, (str, bytes, os.PathLike)):
        return document(value, name)
    if isinstance(value, Mapping):
        return pairs(value, name)
    if is_sparse(value):
        raise InputError(f"{name}: a sparse matrix goes to maxtimes.solve; this needs a dense one")
    if is_a(value, "sympy", "MatrixBase"):
        return nested(value.tolist(), name)
    if hasattr(value, "__array__") and not is_a(value, "numpy", "generic"):
        return array(value.__array__(), name)
    return nested(value, name)


def comparisons(value: Any, name: str) -> File:
    """A table in which a pair speaks for its opposite too, as it does in a file of pairs."""
    if isinstance(value, Mapping):
        value = dict(value)
        for pair, ratio in list(value.items()):
            # Whatever has no reciprocal is left for the reader to explain.
            with contextlib.suppress(InputError, ZeroDivisionError, TypeError):
                value.setdefault(pair[::-1], 1 / Exact(ratio))
    return table(value, name)


def is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def is_number(text: str) -> bool:
    try:
        Exact(text)
    except InputError:
        return False
    return not os.path.isfile(text)


def is_list(value: object) -> bool:
    if isinstance(value, Sequence):
        return not isinstance(value, (str, bytes))
    return bool(getattr(value, "ndim", 0))


def cell(value: Any, place: str) -> str | None:
    """The text of one entry. A float's is its shortest decimal, as in an npy file."""
    if isinstance(value, (float, str, Exact, Decimal)) or is_a(value, "numpy", "floating"):
        return str(value)
    if isinstance(value, numbers.Rational):
        # Decimal writes integers of any length, which str refuses.
        top, bottom = (f"{Decimal(int(n)):f}" for n in (value.numerator, value.denominator))
        return top if bottom == "1" else f"{top}/{bottom}"
    if value is None or is_a(value, "numpy.ma.core", "MaskedConstant"):
        return None
    if is_a(value, "numpy", "bool_"):
        return str(int(value))
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if is_a(value, "sympy", "Expr"):
        return str(value).replace("**", "^").replace("oo", "inf")
    if isinstance(value, numbers.Complex):
        raise InputError(f"{place}: {value} is complex, and tropical numbers are real")
    if is_list(value):
        raise InputError(f"{place} holds a list: the input has more than two dimensions")
    raise InputError(f"{place}: a {type(value).__name__} is not a number")


def cells(rows: Iterable[Iterable[Any]], name: str) -> list[list[str | None]]:
    return [
        [
            repr(value) if type(value) is float else cell(value, f"{name}: row {i}, column {j}")
            for j, value in enumerate(row, 1)
        ]
        for i, row in enumerate(rows, 1)
    ]


def nested(value: Any, name: str) -> File:
    if not is_list(value):
        return File(name, json.dumps([[cell(value, name)]]).encode(), 0)
    rows = list(value)
    if not any(map(is_list, rows)):
        return File(name, json.dumps(cells([rows], name)).encode(), 1)
    lengths = [len(row) if is_list(row) else None for row in rows]
    for i, length in enumerate(lengths, 1):
        if length is None or length != lengths[0]:
            found = "is not a list" if length is None else f"has {length}, row 1 has {lengths[0]}"
            raise InputError(f"{name}: ragged rows, of unequal length: row {i} {found}")
    return File(name, json.dumps(cells(rows, name)).encode())


def array(value: Any, name: str) -> File:
    import numpy

    kind = value.dtype.kind
    if value.ndim > 2:
        raise InputError(f"{name}: the array has {value.ndim} dimensions, where a matrix has 2")
    if kind == "c":
        raise InputError(f"{name}: the array is complex, and tropical numbers are real")
    if kind not in "fiubUSOT":
        raise InputError(f"{name}: the array holds {value.dtype}, and not numbers")
    if type(value) is not numpy.ndarray:
        mask, value = numpy.ma.getmaskarray(value), numpy.asarray(value)
        if mask.any():
            entries = [None if hidden else x for x, hidden in zip(value.flat, mask.flat)]
            value = numpy.array(entries, object).reshape(value.shape)
    if value.ndim == 0 or not (value.dtype.kind in "iu" or value.dtype.char in "fd"):
        return nested(value[()], name)
    # What numpy.save writes, in a fraction of its time.
    header = f"{{'descr': '{value.dtype.str}', 'fortran_order': False, 'shape': {value.shape}}}\n"
    start = b"\x93NUMPY\x01\x00" + len(header).to_bytes(2, "little") + header.encode()
    return File(name, start + value.tobytes(), value.ndim)


def names_of(index: Any) -> list[str] | None:
    """None for the numbers that pandas makes up where there are no names."""
    return None if list(index) == list(range(len(index))) else [str(label) for label in index]


def column(values: Any) -> list[Any]:
    """A Series' entries, each of its own type, with None for a missing one."""
    if values.dtype == float:
        return list(values.tolist())
    return [None if missing else x for x, missing in zip(values.array, values.isna())]


def frame(value: Any, name: str) -> File:
    rows, columns = names_of(value.index), names_of(value.columns)
    data = cells(zip(*(column(values) for _, values in value.items())), name)
    if rows is None and columns is None:
        return File(name, json.dumps(data).encode())
    if rows is None and any(isinstance(label, str) for label in value.columns):
        # As read_csv gives it: a list of pairs, a survey, or names in the first column.
        return delimited([columns or [], *data], name)
    sides = [[str(label) for label in axis] for axis in value.axes]
    if len(sides[0]) == len(sides[1]) and set(sides[0]) != set(sides[1]):
        # Names on one side of a square table stand for both.
        sides = [rows or sides[1], columns or sides[0]]
    return File(name, json.dumps({"index": sides[0], "columns": sides[1], "data": data}).encode())


def series(value: Any, name: str) -> File:
    entries, names = cells([column(value)], name), names_of(value.index)
    parts = {"index": ["value"], "columns": names, "data": entries}
    return File(name, json.dumps(parts if names else entries).encode(), 1)


def delimited(rows: Iterable[Iterable[str | None]], name: str) -> File:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
    return File(name, text.getvalue().encode())


def pairs(ratios: Mapping[Any, Any], name: str) -> File:
    """{(a, b): ratio} as a matrix, with the names in the order in which they first appear."""
    places: dict[Any, int] = {}
    for pair in ratios:
        if not (isinstance(pair, tuple) and len(pair) == 2):
            raise InputError(f"{name}: the key {pair!r} is not a pair such as ('Oak', 'Elm')")
        for label in pair:
            places.setdefault(label, len(places))
    rows: list[list[str | None]] = [[None] * len(places) for _ in places]
    for (a, b), ratio in ratios.items():
        rows[places[a]][places[b]] = cell(ratio, f"{name}: {(a, b)!r}")
    return File(name, json.dumps({"labels": list(map(str, places)), "matrix": rows}).encode())


def named(tables: Mapping[str, Any]) -> list[tuple[str, File]]:
    return [(name, table(value, name)) for name, value in tables.items()]
