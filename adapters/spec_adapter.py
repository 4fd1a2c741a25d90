#!/usr/bin/env python3
"""SciPy's shortest paths, as the answer to the shipped spec `star` in min-plus.

    maxtimes audit --spec star --algebra min-plus -- python3 adapters/spec_adapter.py

With the argument `sparse`, the matrix goes through csgraph_from_dense first.

To audit your own code, replace `solve`. It gets each given of the spec as an array, by
name, and returns any of the answers, by name.
"""

import json
import sys

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import csgraph_from_dense, shortest_path

Arrays = dict[str, NDArray[np.float64]]


def solve(given: Arrays) -> Arrays:
    graph = given["A"]
    if "sparse" in sys.argv[1:]:
        graph = csgraph_from_dense(graph, null_value=np.inf)
    return {"S": shortest_path(graph, method="FW")}


if __name__ == "__main__":
    for line in sys.stdin:
        given = json.loads(line)["given"]
        # This also reads the strings "inf" and "-inf".
        arrays = {name: np.array(value, dtype=float) for name, value in given.items()}
        try:
            answers = solve(arrays).items()
            reply = {name: np.asarray(value).tolist() for name, value in answers}
        except Exception as error:  # noqa: BLE001 - any exception fails only this case
            reply = {"error": repr(error)}
        print(json.dumps(reply), flush=True)
