#!/usr/bin/env python3
"""Measures maxtimes beside floating-point code, on fresh seeds, and prints Markdown tables.

Needs NumPy, SciPy, g++, LEMON (Debian: liblemon-dev) and GNU time; `gmp` also needs m4.
"""

import argparse
import json
import math
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import compare_graphs
import compare_tasks
import float_baseline
import graph_workloads
import numpy as np
import workloads
from measuring import (
    RUNS,
    build,
    compiled,
    cost,
    expect_close,
    ms,
    output,
    quickest,
    row,
    seconds,
    table,
)

# Rounding can keep LEMON switching between policies for ever.
LEMON_TIMEOUT = 30


class Bench:
    def __init__(self, folder: Path, seed: int, families: list[str]) -> None:
        self.folder, self.seed = folder, seed
        self.families = [family for family in workloads.FAMILIES if family in families]
        self.graph_families = [family for family in graph_workloads.FAMILIES if family in families]
        self.float_runs: dict[str, list[dict[str, float]]] = {}
        built = build("--bin", "maxtimes", "--example", "time_radius")
        self.maxtimes = self.kept(built["maxtimes"], "maxtimes")
        self.time_radius = built["time_radius"]

    def kept(self, executable: str, name: str) -> str:
        """A copy, which the next build does not replace."""
        return str(shutil.copy(executable, self.folder / name))

    def matrix(self, family: str, n: int) -> Path:
        path = self.folder / f"{family}-{n}.csv"
        if not path.exists():
            rows = workloads.matrix(family, n, self.seed)
            path.write_text("".join(",".join(cells) + "\n" for cells in rows))
        return path

    def rating(self, family: str, n: int) -> list[str | Path]:
        return [self.maxtimes, "rate", self.matrix(family, n), "--json", "--float"]

    def float_seconds(self, family: str) -> float:
        """The time that NumPy and SciPy compute for at n = 1000."""
        if family not in self.float_runs:
            command: list[str | Path] = [
                sys.executable,
                float_baseline.__file__,
                self.matrix(family, 1000),
            ]
            self.float_runs[family] = [json.loads(output(*command)) for _ in range(3)]
        return min(run["lambda_seconds"] + run["star_seconds"] for run in self.float_runs[family])

    def rate(self) -> None:
        native = compiled("native_rating.cpp", self.folder / "native_rating", "-ffast-math")
        table(
            "n = 1000",
            "`rate`, whole process",
            "NumPy and SciPy, computing",
            "ratio",
            "native doubles, whole process",
            "ratio",
        )
        for family in self.families:
            theirs, ours = self.float_seconds(family), cost(*self.rating(family, 1000), runs=RUNS)
            limit, rating = (
                cost(native, self.matrix(family, 1000), runs=RUNS),
                json.loads(ours.printed),
            )
            exact = rating["lambda"], rating["least"]["contrast"], rating["most"]["contrast"]
            for key, value, text in zip(("lambda", "least", "most"), exact, limit.printed.split()):
                expect_close(value, self.float_runs[family][0][key], family)
                expect_close(value, float(text), family)
            ratios = [f"{ours.seconds / other:.2f}" for other in (theirs, limit.seconds)]
            row(f"`{family}`", ours, ms(theirs), ratios[0], ms(limit.seconds), ratios[1])

    def certificate(self) -> None:
        table("n = 1000", "`rate --certificate`", "over NumPy and SciPy, computing")
        for family in self.families:
            ours = cost(*self.rating(family, 1000), "--certificate", self.folder / "proof.json")
            row(f"`{family}`", ours, f"{ours.seconds / self.float_seconds(family):.2f}")

    def check(self) -> None:
        table(
            "n = 300",
            "`rate --full --float`",
            "`check` of a star",
            "ratio",
            "`check` of generators",
            "ratio",
        )
        answer = self.folder / "answer.json"
        for family in self.families:
            rate = [*self.rating(family, 300), "--full"]
            rating, rating_time = json.loads(output(*rate)), seconds(*rate)
            cells = [ms(rating_time)]
            for key in ("star", "generators"):
                answer.write_text(json.dumps({key: rating[key]}))
                spent = seconds(self.maxtimes, "check", self.matrix(family, 300), answer)
                cells += [ms(spent), f"{spent / rating_time:.1f}"]
            row(f"`{family}`", *cells)

    def graphs(self) -> None:
        compare_graphs.compare(self.maxtimes, self.folder, self.seed, self.graph_families)

    def tasks(self) -> None:
        compare_tasks.tasks(self.maxtimes, self.folder, self.seed)

    def python(self) -> None:
        compare_tasks.python(self.maxtimes, self.folder, self.seed)

    def radius(self) -> None:
        lemon = compiled("lemon_howard.cpp", self.folder / "lemon_howard", "-llemon")
        table("n = 1000", "exact λ", "LEMON's `HowardMmc`", "ratio")
        for family in self.families:
            task: list[str | Path] = [self.matrix(family, 1000), str(RUNS)]
            exact, ours = map(float, output(self.time_radius, *task).split())
            try:
                printed = output(lemon, *task, timeout=LEMON_TIMEOUT)
            except subprocess.TimeoutExpired:
                row(f"`{family}`", ms(ours), f"no answer in {LEMON_TIMEOUT} s", "")
                continue
            approximate, theirs = map(float, printed.split())
            expect_close(exact, approximate, family)
            row(f"`{family}`", ms(ours), ms(theirs), f"{ours / theirs:.2f}")

    def batch(self) -> None:
        count, path = 100_000, self.folder / "batch.jsonl"
        matrices = [workloads.matrix("saaty", 7, self.seed * count + k) for k in range(count)]
        path.write_text("".join(json.dumps(matrix) + "\n" for matrix in matrices))
        logs = np.log(np.vectorize(float_baseline.cell)(matrices))

        def loop() -> None:
            for w in logs:
                float_baseline.star(w, float_baseline.cycle_mean(w))

        theirs = count / quickest(loop, 3)
        table("100,000 `saaty` matrices, n = 7", "a second", "NumPy and SciPy", "ratio")
        for flags in (["--batch"], ["--batch", "--float"]):
            ours = count / seconds(self.maxtimes, "rate", path, *flags, runs=3)
            row(
                f"`rate {' '.join(flags)}`",
                f"{ours:,.0f}",
                f"{theirs:,.0f}",
                f"{ours / theirs:.1f}",
            )

    def growth(self) -> None:
        table("`rate`", "n = 200", "n = 2000", "time grows as", "memory grows as")
        for family in self.families:
            small, large = (cost(*self.rating(family, n)) for n in (200, 2000))
            factors = large.seconds / small.seconds, large.megabytes / small.megabytes
            row(f"`{family}`", small, large, *(f"n^{math.log10(factor):.1f}" for factor in factors))

    def verify(self) -> None:
        table("n = 200", "`verify`", "`rate --json`", "ratio")
        certificate = self.folder / "certificate.json"
        for family in self.families:
            rate: list[str | Path] = [self.maxtimes, "rate", self.matrix(family, 200), "--json"]
            output(*rate, "--certificate", certificate)
            checking, rating = seconds(self.maxtimes, "verify", certificate), seconds(*rate)
            row(f"`{family}`", ms(checking), ms(rating), f"{checking / rating:.1f}")

    def gmp(self) -> None:
        with_gmp = self.kept(build("--features", "gmp")["maxtimes"], "maxtimes-gmp")
        work: dict[str, list[str | Path]] = {
            "`rate --json`, `decimal`, n = 1000": ["rate", self.matrix("decimal", 1000), "--json"],
            "`rate --json`, `long`, n = 1000": ["rate", self.matrix("long", 1000), "--json"],
            "`rate --full`, `long`, n = 200": ["rate", self.matrix("long", 200), "--full"],
            "`eval 3^1000000`": ["eval", "3^1000000"],
            "`eval` of a gcd of 300,000 bits": ["eval", "6^120000/15^80000 < 1"],
        }
        table("work", "default", "`gmp`", "speed-up")
        for name, arguments in work.items():
            if output(self.maxtimes, *arguments) != output(with_gmp, *arguments):
                sys.exit(f"{name}: the two builds print different results")
            plain, fast = (seconds(build, *arguments) for build in (self.maxtimes, with_gmp))
            row(name, ms(plain), ms(fast), f"{plain / fast:.1f}")


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part
    for part in (
        Bench.rate,
        Bench.radius,
        Bench.graphs,
        Bench.batch,
        Bench.growth,
        Bench.certificate,
        Bench.verify,
        Bench.check,
        Bench.tasks,
        Bench.python,
        Bench.gmp,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    families = sorted({*workloads.FAMILIES, *graph_workloads.FAMILIES})
    parser.add_argument("--families", nargs="+", choices=families, default=families)
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    arguments = parser.parse_args()
    print(f"Seed {arguments.seed}.")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.seed, arguments.families)
        for name in arguments.only:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
