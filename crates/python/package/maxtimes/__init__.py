"""Exact max-times algebra, and ratings from pairwise comparisons, with proof.

Each function does what the command of its name does, and its keywords are that command's flags.
`maxtimes.testing` has assertions.

A table may be a list of rows, an array, a DataFrame, a dictionary `{(a, b): ratio}`, a path, or
text such as `"[1 3; 1/3 1]"`. `int`, `Fraction`, `Decimal` and text such as `"1/3"` are exact, and
a float stands for its shortest decimal.

Bad input raises `InputError`, a passed limit raises `LimitError`, and whatever was left out or
reinterpreted is warned of as a `Note`. `limits={"max_bits": 2**30}` raises a limit.
"""

from ._algebra import Cones, Solution, evaluate, solve
from ._errors import InputError, LimitError, Note
from ._native import Exact, __version__
from ._rating import Decision, Extreme, Rating, decide, rate
from ._verdicts import Report, audit, check, reproduce, verify

__all__ = [
    "Cones",
    "Decision",
    "Exact",
    "Extreme",
    "InputError",
    "LimitError",
    "Note",
    "Rating",
    "Report",
    "Solution",
    "__version__",
    "audit",
    "check",
    "decide",
    "evaluate",
    "rate",
    "reproduce",
    "solve",
    "verify",
]
