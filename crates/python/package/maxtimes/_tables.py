"""Python's values as the files that the command reads, so that both mean the same by them."""

import contextlib
import csv
import functools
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
    # Whether every cell is a value, so that none may be taken for a name.
    bare: bool = False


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


def table(value: Any, name: str, records: bool = False) -> File:
    """A matrix, a vector or a scalar; with `records`, a DataFrame may also list pairs or arcs."""
    if is_a(value, "numpy", "ndarray"):
        return array(value, name)
    if is_a(value, "pandas", "DataFrame"):
        return frame(value, name, records)
    if is_a(value, "pandas", "Series"):
        return series(value, name)
    if isinstance(value, str) and is_number(value):
        return File(name, json.dumps([[value]]).encode(), 0, True)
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
    if is_a(value, "numpy", "ndarray"):
        return array(value, name)
    if isinstance(value, Mapping):
        value = dict(value)
        for pair, ratio in list(value.items()):
            # Whatever has no reciprocal is left for the reader to explain.
            with contextlib.suppress(InputError, ZeroDivisionError, TypeError):
                if not (isinstance(ratio, float) and may_be_shortened(ratio)):
                    value.setdefault(pair[::-1], 1 / Exact(ratio))
    return table(value, name, records=True)


def may_be_shortened(ratio: float) -> bool:
    """Whether it could stand for a fraction, which the reader points out if nothing is opposite."""
    return len(str(ratio)) > 7 or any(abs(ratio * k - 1) < 0.05 for k in (3, 6, 7, 9))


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
    if value is None or type(value).__name__ in ("MaskedConstant", "NAType"):
        return None
    if is_a(value, "numpy", "bool_"):
        return str(int(value))
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if is_a(value, "sympy", "Expr"):
        try:
            return str(Exact(value))
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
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
        return File(name, json.dumps([[cell(value, name)]]).encode(), 0, True)
    rows = list(value)
    if not any(map(is_list, rows)):
        return File(name, json.dumps(cells([rows], name)).encode(), 1, True)
    lengths = [len(row) if is_list(row) else None for row in rows]
    for i, length in enumerate(lengths, 1):
        if length is None or length != lengths[0]:
            found = "is not a list" if length is None else f"has {length}, row 1 has {lengths[0]}"
            raise InputError(f"{name}: ragged rows, of unequal length: row {i} {found}")
    return File(name, json.dumps(cells(rows, name)).encode(), 2, True)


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
    return File(name, npy_header(value.dtype, value.shape) + value.tobytes(), value.ndim, True)


@functools.lru_cache
def npy_header(dtype: Any, shape: tuple[int, ...]) -> bytes:
    """What numpy.save writes, in a fraction of its time."""
    header = f"{{'descr': '{dtype.str}', 'fortran_order': False, 'shape': {shape}}}\n"
    return b"\x93NUMPY\x01\x00" + len(header).to_bytes(2, "little") + header.encode()


def names_of(index: Any, name: str) -> list[str] | None:
    """None for the numbers that pandas makes up where there are no names."""
    labels, places = list(index), list(range(len(index)))
    if labels != places and set(labels) == set(places):
        raise InputError(
            f"{name}: pandas' row or column numbers are out of order, so they could be names or "
            "places; sort them with sort_index, or drop them with to_numpy"
        )
    return None if labels == places else [str(label) for label in labels]


def column(values: Any) -> list[Any]:
    """A Series' entries, each of its own type, with None for a missing one."""
    if values.dtype == float:
        return list(values.tolist())
    return [None if missing else x for x, missing in zip(values.array, values.isna())]


def frame(value: Any, name: str, records: bool) -> File:
    data = cells(zip(*(column(values) for _, values in value.items())), name)
    is_headed = any(isinstance(label, str) and not is_number(label) for label in value.columns)
    is_numbered = value.index.dtype.kind in "iu" and value.index.name is None
    has_names_inside = any(
        row[0] and not is_number(row[0]) for row in data if value.dtypes.iloc[0].kind == "O"
    )
    if is_headed and is_numbered and (records or has_names_inside):
        # As read_csv gives it, also once sorted or filtered: the index says nothing.
        return delimited([list(map(str, value.columns)), *data], name)
    rows, columns = (names_of(axis, name) for axis in value.axes)
    if rows is None and columns is None:
        return File(name, json.dumps(data).encode(), 2, True)
    sides = [[str(label) for label in axis] for axis in value.axes]
    if len(sides[0]) == len(sides[1]) and set(sides[0]) != set(sides[1]):
        # Names on one side of a square table stand for both.
        sides = [rows or sides[1], columns or sides[0]]
    return File(name, json.dumps({"index": sides[0], "columns": sides[1], "data": data}).encode())


def series(value: Any, name: str) -> File:
    entries, names = cells([column(value)], name), names_of(value.index, name)
    parts = {"index": ["value"], "columns": names, "data": entries}
    return File(name, json.dumps(parts if names else entries).encode(), 1, names is None)


def delimited(rows: Iterable[Iterable[str | None]], name: str) -> File:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
    return File(name, text.getvalue().encode())


def pairs(ratios: Mapping[Any, Any], name: str) -> File:
    """{(a, b): ratio} as a matrix, with whole numbers in rising order and other names as they come."""
    places: dict[Any, int] = {}
    for pair in ratios:
        if not (isinstance(pair, tuple) and len(pair) == 2):
            raise InputError(f"{name}: the key {pair!r} is not a pair such as ('Oak', 'Elm')")
        for label in pair:
            places.setdefault(label, len(places))
    if all(isinstance(label, numbers.Integral) for label in places):
        places = {label: place for place, label in enumerate(sorted(places))}
    rows: list[list[str | None]] = [[None] * len(places) for _ in places]
    for (a, b), ratio in ratios.items():
        rows[places[a]][places[b]] = cell(ratio, f"{name}: {(a, b)!r}")
    return File(name, json.dumps({"labels": list(map(str, places)), "matrix": rows}).encode())


def named(tables: Mapping[str, Any]) -> list[tuple[str, File]]:
    for name, value in tables.items():
        is_word = isinstance(value, str) and is_path(value) and not is_number(value)
        if is_word and not os.path.exists(value):
            raise InputError(f"{name}={value!r} is no setting, number, table or file")
    return [(name, table(value, name)) for name, value in tables.items()]
