#!/usr/bin/env python3
"""The star from SciPy's floyd_warshall on log λ - log A, with λ from NumPy.

    maxtimes audit -- python3 adapters/scipy_adapter.py [SLACK]

SLACK, such as 1e-12, is added to the cost of every arc.
"""

import sys

import numpy as np
from numpy_adapter import Answer, Array, cycle_mean, serve, through
from scipy.sparse.csgraph import NegativeCycleError, csgraph_from_dense, floyd_warshall

SLACK = float(sys.argv[1]) if len(sys.argv) > 1 else 0.0


def solve_max_plus(w: Array) -> Answer:
    mean = cycle_mean(w)
    costs = mean - w + SLACK
    # In a plain array, SciPy would take the costs at or near 0 for missing arcs.
    graph = csgraph_from_dense(costs, null_value=np.inf)
    try:
        return {"lambda": mean, "star": -floyd_warshall(graph)}
    except NegativeCycleError as error:
        raise ArithmeticError(error) from error


def solve(matrix: Array, algebra: str) -> Answer:
    return through(solve_max_plus, matrix, algebra)


if __name__ == "__main__":
    serve(solve)
