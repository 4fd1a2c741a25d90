#!/usr/bin/env python3
"""A sound solver in NumPy, for every algebra.

    maxtimes audit -- python3 adapters/numpy_adapter.py

To audit your own code, keep `serve` and replace `solve`. It gets the matrix as it
stands and the name of the algebra, and what it returns is printed unchanged.
"""

import json
import sys
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Answer = dict[str, Array | float]


def cycle_mean(w: Array) -> float:
    """Karp's greatest cycle mean, from walks that may start anywhere."""
    n = len(w)
    walks = np.zeros((n + 1, n))
    for k in range(n):
        walks[k + 1] = (w + walks[k]).max(axis=1)
    alive = np.isfinite(walks[n])
    means = (walks[n, alive] - walks[:n, alive]) / np.arange(n, 0, -1)[:, None]
    return float(means.min(axis=0).max())


def solve_max_plus(w: Array) -> Answer:
    """Everything in max-plus: the weights are logarithms, and -inf is no arc."""
    mean = cycle_mean(w)
    star = w - mean
    for k in range(len(w)):
        star = np.maximum(star, star[:, [k]] + star[[k], :])
    np.fill_diagonal(star, 0)
    collinear = star + star.T >= -1e-12 * np.abs(w[np.isfinite(w)]).max()
    return {
        "lambda": mean,
        "star": star,
        "scores": star.max(axis=1),
        "least": -star.max(axis=0),
        "most": star[:, star.min(axis=0).argmin()],
        "generators": star.T[~np.tril(collinear, -1).any(axis=1)],
    }


def through(solver: Callable[[Array], Answer], matrix: Array, algebra: str) -> Answer:
    """Solves a problem of any algebra with a max-plus solver."""
    if algebra == "max-plus":
        return solver(matrix)
    if algebra == "min-plus":
        return {key: -value for key, value in solver(-matrix).items()}
    with np.errstate(divide="ignore"):
        logs = np.log(matrix)
    return {key: np.exp(value) for key, value in solver(logs).items()}


def solve(matrix: Array, algebra: str) -> Answer:
    """Any of the keys. `algebra` is "max-times" unless the audit is given --algebra."""
    return through(solve_max_plus, matrix, algebra)


def serve(solver: Callable[[Array, str], Answer]) -> None:
    """Answers each line of standard input with what `solver` returns."""
    for line in sys.stdin:
        case = json.loads(line)
        matrix = np.array(case["matrix"], dtype=float)  # also reads the string "-inf"
        try:
            answer = solver(matrix, case["algebra"])
            reply = {key: np.asarray(value).tolist() for key, value in answer.items()}
        except ArithmeticError as error:
            reply = {"error": str(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    serve(solve)
