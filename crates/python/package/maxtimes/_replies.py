"""What floating-point code returned, as the JSON line that an audited program would print."""

import json
import numbers
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from . import _tables
from ._errors import InputError
from ._native import Exact


def returned(reply: Mapping[str, Any]) -> tuple[str, list[tuple[str, list[list[str] | None]]]]:
    """The line, and the names along the axes of each part that has any.

    Every float keeps the very value that it has, whatever its width.
    """
    parts, names = {}, []
    for name, value in reply.items():
        if _tables.is_a(value, "pandas", "Series") or _tables.is_a(value, "pandas", "DataFrame"):
            names.append((str(name), [_tables.names_of(axis, name) for axis in value.axes]))
        elif isinstance(value, Mapping) and not any(map(_tables.is_list, value.values())):
            names.append((str(name), [[str(label) for label in value]]))
            value = list(value.values())
        parts[str(name)] = _part(value, f"`{name}`")
    return json.dumps(parts), names


def _part(value: Any, name: str) -> Any:
    if _tables.is_a(value, "numpy", "ndarray") or _tables.is_a(value, "numpy", "generic"):
        if value.dtype.char in "efd":
            return value.tolist()
        value = value.tolist()
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, Mapping):
        return {str(key): _part(part, name) for key, part in value.items()}
    if _tables.is_sparse(value):
        raise InputError(f"{name} is a sparse matrix; give a dense one, with the algebra's zero")
    if hasattr(value, "__array__") and not isinstance(value, numbers.Real):
        return _part(value.__array__(), name)
    if isinstance(value, (set, frozenset)):
        value = list(value)
    if _tables.is_list(value):
        return [_part(entry, name) for entry in value]
    if isinstance(value, (numbers.Real, Decimal, Exact)):
        try:
            return float(value)
        except OverflowError:
            raise InputError(f"{name} holds a number beyond the range of floats") from None
    raise InputError(f"{name} holds a {type(value).__name__}, where a real number belongs")


def is_single(*values: Any) -> bool:
    """Whether any of these is held in single precision."""
    frames = [value for value in values if _tables.is_a(value, "pandas", "DataFrame")]
    dtypes = [getattr(value, "dtype", None) for value in values]
    dtypes += [dtype for frame in frames for dtype in frame.dtypes]
    return any(getattr(dtype, "char", None) == "f" for dtype in dtypes)
