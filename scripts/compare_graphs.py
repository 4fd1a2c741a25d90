"""The tables on sparse graphs: the whole process beside LEMON's, and the cost of a proof."""

import json
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path

import graph_workloads
from measuring import Cost, compiled, cost, expect_close, ms, row, table

SIZES = (100_000, 1_000_000)
# LEMON is exact on whole numbers, and needs doubles for these.
IN_DOUBLES = ("doubles", "neartie")
LEMON_TIMEOUT = 40
TIMED_OUT = 124


def draw(path: Path, family: str, nodes: int, seed: int) -> None:
    path.write_text(graph_workloads.dimacs(family, nodes, seed))


def lemon_cost(lemon: Path, graph: Path) -> Cost | None:
    try:
        return cost("timeout", str(LEMON_TIMEOUT), lemon, graph)
    except subprocess.CalledProcessError as error:
        if error.returncode != TIMED_OUT:
            raise
        return None


def expect_same(family: str, ours: Cost, theirs: Cost) -> None:
    exact = Fraction(json.loads(ours.printed)["value"])
    weight, length = theirs.printed.split()
    if family in IN_DOUBLES:
        expect_close(float(exact), float(weight) / int(length), family)
    elif exact != Fraction(weight) / int(length):
        sys.exit(f"{family}: maxtimes gives {exact}, LEMON {weight}/{length}")
    if family == "neartie" and exact != 20000 + Fraction(1, 3 * 10**30):
        sys.exit(f"neartie: maxtimes gives {exact}, which is not the heavier triangle")


def compare(maxtimes: str, folder: Path, seed: int, families: list[str]) -> None:
    in_words = compiled("lemon_mean.cpp", folder / "lemon_words", "-llemon")
    in_doubles = compiled("lemon_mean.cpp", folder / "lemon_doubles", "-DWEIGHT=double", "-llemon")
    graphs = {(family, n): folder / f"{family}-{n}.d" for n in SIZES for family in families}
    with ProcessPoolExecutor() as pool:
        for drawn in [pool.submit(draw, path, *key, seed) for key, path in graphs.items()]:
            drawn.result()

    def solve(graph: Path) -> list[str | Path]:
        return [maxtimes, "solve", "radius", graph, "--algebra", "max-plus", "--json"]

    solving: dict[Path, Cost] = {}
    table("graph", "nodes", "`solve radius`", "LEMON", "time ratio", "memory ratio")
    for (family, n), graph in graphs.items():
        ours = solving[graph] = cost(*solve(graph))
        theirs = lemon_cost(in_doubles if family in IN_DOUBLES else in_words, graph)
        if theirs is None:
            row(f"`{family}`", f"{n:,}", ours, f"no answer in {LEMON_TIMEOUT} s", "", "")
            continue
        expect_same(family, ours, theirs)
        ratios = ours.seconds / theirs.seconds, ours.megabytes / theirs.megabytes
        row(f"`{family}`", f"{n:,}", ours, theirs, *(f"{ratio:.2f}" for ratio in ratios))

    proof = folder / "graph-proof.json"
    table("graph", "nodes", "`solve --certificate`", "`verify`", "over that", "over `solve` alone")
    for (family, n), graph in graphs.items():
        proving = cost(*solve(graph), "--certificate", proof).seconds
        checking = cost(maxtimes, "verify", proof).seconds
        ratios = checking / proving, checking / solving[graph].seconds
        row(
            f"`{family}`",
            f"{n:,}",
            ms(proving),
            ms(checking),
            *(f"{ratio:.2f}" for ratio in ratios),
        )
