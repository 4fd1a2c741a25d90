"""The times of tasks that have no floating-point rival: surveys, specs and the Python package."""

import itertools
import json
import random
import sys
import warnings
from fractions import Fraction
from pathlib import Path

import numpy as np
import workloads
from measuring import ms, output, quickest, row, seconds, table
from numpy.typing import NDArray

# Answers each case with a line of the file, so that the program's own time is next to nothing.
CANNED = """import sys
for _, reply in zip(sys.stdin, open(sys.argv[1])):
    print(reply, end="", flush=True)
"""


def array(family: str, n: int, seed: int) -> NDArray[np.float64]:
    rows = workloads.matrix(family, n, seed)
    return np.array([[float(Fraction(cell or 0)) for cell in cells] for cells in rows])


def saved(path: Path, matrix: NDArray[np.float64]) -> Path:
    np.save(path, matrix)
    return path


def tasks(maxtimes: str, folder: Path, seed: int) -> None:
    table("task", "whole process")

    def time(task: str, *arguments: str | Path) -> None:
        row(task, ms(seconds(maxtimes, *arguments, runs=2)))

    rng, survey = random.Random(seed), folder / "survey.csv"
    heading = ",".join(f"{a}_{b}" for a, b in itertools.combinations("ABCDE", 2))
    scale = [*range(-9, -1), *range(1, 10)]
    for count in (10_000, 100_000):
        answers = (",".join(map(str, rng.choices(scale, k=10))) for _ in range(count))
        survey.write_text("\n".join([heading, *answers]))
        flags = "--each", "--classical", "--json", "--negative=first"
        time(f"`rate --each --classical`, {count:,} respondents, n = 5", "rate", survey, *flags)
    matrix = folder / "classical.csv"
    matrix.write_text("\n".join(map(",".join, workloads.matrix("saaty", 200, seed))))
    time("`rate --classical`, `saaty`, n = 200", "rate", matrix, "--classical", "--json")

    a, b = np.random.default_rng(seed).normal(size=(2, 256, 256))
    values = {"A": a, "B": b, "C": (a[:, :, None] + b).max(axis=1), "P": a[:200, :200]}
    files = {name: saved(folder / f"{name}.npy", value) for name, value in values.items()}
    algebra = "--algebra=max-plus"
    time("`permanent` of doubles, n = 200", "eval", algebra, f'permanent(read("{files["P"]}"))')
    time("`transient` of two billion", "eval", algebra, "transient([0, -1e9; -1e9, -1])")
    given = [f"--given={name}={files[name]}" for name in "AB"] + [f"--answer=C={files['C']}"]
    time("`check --spec product` of doubles, n = 256", "check", "--spec=product", algebra, *given)

    audits, replies = {}, folder / "replies.jsonl"
    for spec in (line.split()[0] for line in output(maxtimes, "specs").splitlines()):
        for name in ["max-times"] if spec == "perron" else ["max-times", "max-plus", "min-plus"]:
            choice = f"--spec={spec}", f"--algebra={name}"
            cases = map(json.loads, output(maxtimes, "vectors", *choice).splitlines())
            replies.write_text("".join(json.dumps(case["rounded"]) + "\n" for case in cases))
            audit = maxtimes, "audit", *choice, "--", sys.executable, "-c", CANNED, str(replies)
            audits[f"`{spec}` in {name}"] = seconds(*audit, runs=1)
    slowest = max(audits, key=audits.__getitem__)
    row(f"`audit`, 200 cases of the slowest shipped spec ({slowest})", ms(audits[slowest]))


def python(maxtimes: str, folder: Path, seed: int) -> None:
    """Measures the installed package, so install this checkout first."""
    from maxtimes import Note, rate

    def rating_seconds(arrays: list[NDArray[np.float64]]) -> float:
        return quickest(lambda: [rate(it).lambda_ for it in arrays], 3)

    warnings.simplefilter("ignore", Note)
    table("1000×1000 doubles", "`maxtimes.rate(array)`", "`rate --json` on its npy file", "ratio")
    for family in ("saaty", "decimal", "float"):
        large = array(family, 1000, seed)
        theirs = seconds(maxtimes, "rate", saved(folder / "large.npy", large), "--json", runs=3)
        ours = rating_seconds([large])
        row(f"`{family}`", ms(ours), ms(theirs), f"{ours / theirs:.2f}")
    table("a loop over 7×7 arrays", "ratings a second")
    for family in ("saaty", "float"):
        small = [array(family, 7, seed + k) for k in range(5000)]
        row(f"`{family}`", f"{len(small) / rating_seconds(small):,.0f}")
